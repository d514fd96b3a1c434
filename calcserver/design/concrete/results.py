"""A member, or a group of them, once designed or checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcserver.base import NOT_CHECKED, Check, Text, governing, joined, warn
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.findings import Finding
from calcserver.design.concrete.loads import Loads
from calcserver.design.concrete.members import WallSection
from calcserver.design.concrete.rules import Provisions
from calcserver.design.concrete.walls import WallCheck

MemberCheck = BeamCheck | ColumnCheck | WallCheck

SCOPE = Text(
    "El diseño de concreto no revisa esbeltez de columnas, torsión, anclajes ni traslapes, "
    "deflexiones, losas, fundaciones ni la flexión de los muros fuera de su plano. Los estribos "
    "de los extremos de una columna deben continuar dentro del nudo.",
    "The concrete design does not check column slenderness, torsion, anchorage or laps, "
    "deflections, slabs, foundations or the bending of walls out of their plane. The hoops of a "
    "column's ends must carry on through the joint.",
)
_SLENDER_RATIO = 40
_SLENDER = Text(
    "Hay columnas con lu/r mayor que 40: su esbeltez importa, y sus momentos no se amplificaron.",
    "Some columns have lu/r above 40: slenderness matters, and their moments were not magnified.",
)
_WALL_IN_TENSION = Text(
    "Hay muros en tracción neta. La fórmula de cortante de la norma no la descuenta, y puede "
    "sobrestimar su resistencia.",
    "Some walls are in net tension. The standard's shear formula does not allow for it, and may "
    "overrate their strength.",
)
_BEYOND_A_GUIDE = Text(
    "{title}: no pudo verificarse con la norma, y además excede el valor de referencia.",
    "{title}: it could not be checked under the standard, and it also exceeds the guide value.",
)


def governing_load(loads: Loads, finding: Finding) -> str:
    """The member and the combination of the row that governs, if one does."""
    if finding.row is None:
        return ""
    return ": ".join(
        str(name) for name in (loads.members[finding.row], loads.cases[finding.row]) if name
    )


def checks_of(code: Provisions, found: Sequence[tuple[Finding, Text | str]]) -> list[Check]:
    """Findings, each with its place, under their clauses."""
    checks = [code.check(finding, place) for finding, place in found]
    for check in checks:
        if check.verdict == NOT_CHECKED and (check.ratio or 0.0) > 1:
            warn(_BEYOND_A_GUIDE.format(title=check.title))
    return checks


def _warn_of_limits(member: MemberCheck) -> None:
    if isinstance(member, ColumnCheck):
        section = member.section
        gyration = (0.25 if section.circular else 0.3) * min(section.width, section.depth)
        if member.loads.length.max() > _SLENDER_RATIO * gyration:
            warn(_SLENDER)
    elif isinstance(member, WallCheck):
        least = float(member.loads.axial.min())
        warn_of_tension(member.code, member.section, member.aspect, least)


def warn_of_tension(code: Provisions, wall: WallSection, aspect: float, axial: float) -> None:
    """Where the standard's shear strength of a wall takes no notice of it."""
    if axial < 0:
        pulled, free = code.wall_concrete_shear(wall, aspect, np.array([axial, 0.0]), 0.0)
        if pulled >= free:
            warn(_WALL_IN_TENSION)


@dataclass(frozen=True)
class Reinforced:
    """`designed` is false when the engineer gave the steel."""

    member: MemberCheck
    place: Text | str
    designed: bool

    @cached_property
    def findings(self) -> list[Finding]:
        return self.member.findings()

    def worst(self, topic: str) -> Finding:
        """Among the findings of that topic and of its variants."""
        variants = (f for f in self.findings if f"{f.topic}.".startswith(f"{topic}."))
        return max(variants, key=lambda finding: finding.ratio)

    @cached_property
    def checks(self) -> list[Check]:
        _warn_of_limits(self.member)
        loads = self.member.loads
        places = ([self.place, governing_load(loads, finding)] for finding in self.findings)
        return checks_of(
            self.member.code,
            [
                (f, joined(filter(None, place), "; "))
                for f, place in zip(self.findings, places, strict=True)
            ],
        )


def worst_by_id(checks: Sequence[Check]) -> list[Check]:
    """One check of each kind: the one that governs."""
    by_id: dict[str, list[Check]] = {}
    for check in checks:
        by_id.setdefault(check.id, []).append(check)
    return [governing(alike) for alike in by_id.values()]
