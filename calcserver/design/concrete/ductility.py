"""The moment-curvature curve of a reinforced member, with the confinement of its own hoops."""

from typing import NamedTuple

from calcserver.design.concrete.bars import Spaced
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.layout import column_core, wall_cores
from calcserver.design.concrete.results import MemberCheck
from calcserver.solver.sections import laws, shapes
from calcserver.solver.sections.curvature import Core, Curve, FibreSection
from calcserver.solver.sections.shapes import Outline, Section

_RETAINED = 0.8  # of the peak moment: the usual end of a useful curve


class Hardening(NamedTuple):
    fsu: float
    hardening_strain: float
    ultimate_strain: float


class CurveSettings(NamedTuple):
    """`crushing` None is the spalling strain or, if the steel's ultimate strain is known, the
    strain at which a hoop breaks. It never takes an unconfined section past spalling."""

    law: str = laws.KENT_PARK
    hardening: Hardening | None = None
    crushing: float | None = None


def section_of(member: MemberCheck) -> Section:
    return member.layout.sections[0] if isinstance(member, BeamCheck) else member.layout


def cores_of(member: MemberCheck) -> list[Outline]:
    """What the hoops enclose, in the coordinates of `section_of`, from the bottom up."""
    if isinstance(member, BeamCheck):
        section = member.section
        core = shapes.rectangle(
            section.width - 2 * section.cover, section.depth - 2 * section.cover
        )
        return [shapes.shifted(core, 0.0, section_of(member).top - section.depth / 2)]
    if isinstance(member, ColumnCheck):
        return [column_core(member.section)]
    return wall_cores(member.section, member.steel) if member.steel.hoops else []


def _confinement(member: MemberCheck, hoops: Spaced, core: Outline) -> laws.Confinement:
    box = Section(core, ())
    if isinstance(member, BeamCheck):
        along, across = hoops.legs[0], 2
    elif isinstance(member, ColumnCheck):
        along, across = (2, 2) if member.section.circular else hoops.legs
    else:
        across, along = hoops.legs
    ratio = hoops.bar.area * (along / box.width + across / box.depth) / hoops.spacing
    return laws.Confinement(
        ratio, member.section.grades.fyt, min(box.width, box.depth), hoops.spacing
    )


def member_curve(
    member: MemberCheck, axial: float, settings: CurveSettings, sense: int = 0
) -> Curve:
    """With the top (0) or the bottom (1) compressed, and the nominal f'c and fy."""
    grades, es, hardening = member.section.grades, member.code.materials.es, settings.hardening
    steel = (
        laws.park_paulay(grades.fy, es, *hardening)
        if hardening
        else laws.Elastoplastic(grades.fy, es)
    )
    cores = [Section(core, ()).turned(2 * sense).outline for core in cores_of(member)]
    core, crushing = None, min(settings.crushing or laws.SPALLING_STRAIN, laws.SPALLING_STRAIN)
    if cores and member.steel.hoops:
        hoops = _confinement(member, member.steel.hoops, cores[0 if sense else -1])
        law = laws.concrete_law(settings.law, grades.fc, hoops)
        core = Core(cores, law)
        crushing = settings.crushing or laws.hoop_fracture_strain(
            hoops, law.peak, hardening.ultimate_strain if hardening else 0.0
        )
    cover = laws.concrete_law(settings.law, grades.fc)
    return FibreSection(section_of(member).turned(2 * sense), cover, steel, core).curve(
        axial, crushing, retained=_RETAINED
    )
