"""From the typed building to its design, its reinforcement and the model that takes hinges."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from calcserver.base import (
    FAIL,
    MECHANICS,
    Check,
    InputError,
    Label,
    Progress,
    Source,
    Text,
    joined,
    note,
    warn,
)
from calcserver.design.analysis import analyse
from calcserver.design.assessment import hinge_tables, stiffness
from calcserver.design.assessment.hinged import HingedBuilding, members_of
from calcserver.design.assessment.members import Member, Strengths
from calcserver.design.building import Wall
from calcserver.design.code import Design
from calcserver.design.concrete.building_design import MemberDesign
from calcserver.design.concrete.results import worst_by_id
from calcserver.design.structure import Structure
from calcserver.sheets.assessment.inputs import Described
from calcserver.sheets.building import plan
from calcserver.sheets.inputs import ChosenCode
from calcserver.sheets.macro import Context
from calcserver.sheets.members.results import design_tables

PREPARED_SHARE = 0.15
MODEL = Source(Text("Modelo de rótulas", "Hinge model"), MECHANICS)

_DESIGNING = Text("Analizando y reforzando el edificio", "Analysing and reinforcing the building")
_SCOPE = Text(
    "Las rótulas están en los extremos de los elementos y solo giran: el corte y la carga axial se "
    "comparan después con su resistencia. No se modelan el acero de la losa, las rótulas dentro "
    "de la luz, la flexión biaxial, la torsión accidental, los tabiques ni las fundaciones.",
    "Hinges are at the ends of members and only rotate: shear and axial load are compared with "
    "their strengths afterwards. The slab's steel, hinges within a span, biaxial bending, "
    "accidental torsion, partitions and foundations are not modelled.",
)
_NO_HINGES = Text(
    "el edificio no tiene vigas, columnas ni muros de concreto en los que poner rótulas",
    "the building has no concrete beams, columns or walls to put hinges in",
)
_ELASTIC_MEMBERS = Text("Elementos sin rótulas", "Members without hinges")
_STAY_ELASTIC = Text(
    "estos elementos se mantuvieron elásticos y sin revisar, lo que puede sobrestimar la "
    "capacidad: {names}",
    "these members were kept elastic and unchecked, which may overstate the capacity: {names}",
)
_JOINTS = Text("Corte en los nudos", "Shear in the joints")
_NO_JOINT_RULE = Text(
    "con esta ductilidad la norma no revisa los nudos, y el modelo no ve su falla",
    "at this ductility the standard checks no joints, and the model does not see them fail",
)
_DESIGNED = Text(
    "Parte del refuerzo no se ingresó: se diseñó según la norma. En un edificio existente, "
    "ingrese el real.",
    "Some reinforcement was not typed: it was designed under the code. For an existing building, "
    "type the real one.",
)
_FAILS_DESIGN = Text(
    "Este libro no juzga el diseño, pero el edificio no cumple la norma en: {titles}.",
    "This workbook does not judge the design, but the building fails the code in: {titles}.",
)


class Prepared(NamedTuple):
    """`design` is on the typed stiffness, and `structure` on that of the nonlinear model."""

    described: Described
    design: Design
    steel: MemberDesign
    structure: Structure
    members: Sequence[Member]

    def hinged(self, gravity: Label, strengths: Strengths | None) -> HingedBuilding:
        modelling = self.described.modelling
        return HingedBuilding(self.structure, self.members, modelling, gravity, strengths)

    @property
    def results(self) -> dict[str, Any]:
        """Of the plan's sheet and the members'."""
        structure = self.design.structure
        return {
            **plan.plan_results(structure, self.described.description.plans),
            **design_tables(self.steel, structure.levels.names),
        }

    def unmodelled_checks(self) -> list[Check]:
        """The failures that no hinge shows: of joints, and of members that cannot yield."""
        hinged = {bar for member in self.members for bar in member.bars}
        names = {
            member.name if isinstance(member, Wall) else member.section.name: None
            for bar, member in enumerate(self.structure.model.members)
            if member and bar not in hinged
        }
        checks = self._joint_checks()
        if names:
            reason = _STAY_ELASTIC.format(names=joined(names))
            checks.append(Check("elastic_members", _ELASTIC_MEMBERS, MODEL, reason=reason))
        return checks

    def _joint_checks(self) -> list[Check]:
        """The design's, which take the forces of beams that have yielded."""
        kinds = {member.kind for member in self.members}
        if not kinds >= {hinge_tables.BEAM, hinge_tables.COLUMN}:
            return []
        if self.described.members.standard.code.joint is None:
            return [Check("joint_shear", _JOINTS, MODEL, reason=_NO_JOINT_RULE)]
        of_joints = (check for group in self.steel.joints for check in group.checks)
        return worst_by_id([check for check in of_joints if check.id.startswith("joint_shear")])


def prepare(described: Described, chosen: ChosenCode, context: Context) -> Prepared:
    def tell(done: float) -> None:
        context.report(Progress(PREPARED_SHARE * done, _DESIGNING))

    tell(0.0)
    building, _, mode_count, _ = described.description
    design = analyse(building, chosen.code, chosen.values, mode_count)
    steel = described.members.design(design, tell)
    members = members_of(steel, described.adjustments)
    if not members:
        raise InputError(_NO_HINGES)
    note(_SCOPE)
    if any(group.reinforced.designed for group in (*steel.beams, *steel.columns, *steel.walls)):
        note(_DESIGNED)
    checks = [*design.all_checks(), *steel.checks()]
    if failed := {c.title: None for c in checks if c.verdict == FAIL and not c.informative}:
        warn(_FAILS_DESIGN.format(titles=joined(failed, "; ")))
    structure = design.structure
    softened = stiffness.cracked(structure, mode_count) if described.is_cracked else structure
    return Prepared(described, design, steel, softened, members)


def reporter(
    context: Context, stage: Text, done: int, count: int, start: float = PREPARED_SHARE
) -> Callable[[Progress], None]:
    """For one of `count` analyses, which together take what is left of the run after `start`."""

    def report(progress: Progress) -> None:
        share = (done + progress.fraction) / count
        context.report(Progress(start + (0.95 - start) * share, stage))

    return report
