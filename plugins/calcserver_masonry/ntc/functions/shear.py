"""Shear in a wall, and the wires or mesh that it needs."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

from calcserver.base import (
    Function,
    InputError,
    Label,
    Text,
    cell_function,
    units,
)
from calcserver.base.checks import PASSING_RATIO
from calcserver.design import masonry
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common.arguments import number, value
from calcserver_masonry.common.factors import NO_FACTORS
from calcserver_masonry.ntc import horizontal
from calcserver_masonry.ntc.editions import EditionName, both_editions
from calcserver_masonry.ntc.factors import Overrides
from calcserver_masonry.ntc.horizontal import ShearResistance, Web

NOT_NEEDED = Label("not_needed", "no se requiere", "not needed")
ATTAINABLE = Label("attainable", "se alcanza", "attainable")
NOT_ATTAINABLE = Label("not_attainable", "no se alcanza", "not attainable")

_NEEDS_SPACING = Text(
    "con steel_area hay que indicar spacing y fyh", "with steel_area, give spacing and fyh too"
)

Option = TypeVar("Option")
LeastAxialLoad = Annotated[
    float,
    number(
        "Menor carga axial, sin factorizar y con sismo; compresión positiva",
        "Smallest axial load, unfactored and with earthquake; compression positive",
        -3000,
        3000,
        units.FORCE,
    ),
]
WireArea = Annotated[
    float,
    number(
        "Acero de una junta reforzada, Ash",
        "Steel in one reinforced joint, Ash",
        0,
        6,
        units.SECTION_AREA,
    ),
]
Spacing = Annotated[float, masonry.WIRE_SPACING]
Fyh = Annotated[float, masonry.WIRE_FY]
CourseHeight = Annotated[float, masonry.COURSE_HEIGHT]
MeshSteel = Annotated[
    float,
    number(
        "ph·fyh de la malla, de MA_NTC_MESH",
        "ph·fyh of mesh, from MA_NTC_MESH",
        0,
        60,
        units.STRESS,
    ),
]
Faces = Annotated[int, masonry.MESH_FACES]

_STEEL = value("Cuantía por fluencia, ph·fyh", "Steel ratio times yield, ph·fyh", units.STRESS)
_RESISTANCE = value("Resistencia a cortante, VR", "Shear resistance, VR", units.FORCE)
_FORCES = {
    "VmR": value("Aporte de la mampostería", "Share of the masonry", units.FORCE),
    "VsR": value("Aporte del refuerzo horizontal", "Share of the horizontal steel", units.FORCE),
    "VR": _RESISTANCE,
}
_OUTCOME = value("Si el refuerzo basta", "Whether reinforcement suffices")


def wires_of(
    steel_area: float,
    spacing: float | None,
    fyh: float | None,
    thickness: float,
    course_height: float | None = None,
) -> float:
    if not steel_area:
        return 0.0
    if spacing is None or fyh is None:
        raise InputError(_NEEDS_SPACING)
    return horizontal.wire_steel(steel_area, spacing, fyh, thickness, course_height)


@cell_function(
    "MA_NTC_SHEAR",
    Text(
        "Resistencia a cortante de un muro, con su refuerzo horizontal",
        "Shear resistance of a wall, with its horizontal steel",
    ),
    both_editions("shear"),
    _FORCES,
)
def shear(
    edition: EditionName,
    height: common.Height,
    length: common.Length,
    thickness: common.Thickness,
    vm: common.Vm,
    fm: common.Fm,
    net_area_ratio: common.NetAreaRatio,
    axial_load: LeastAxialLoad,
    steel_area: WireArea = 0.0,
    spacing: Spacing | None = None,
    fyh: Fyh | None = None,
    *,
    mesh_steel: MeshSteel = 0.0,
    course_height: CourseHeight | None = None,
    factors: Overrides = NO_FACTORS,
) -> ShearResistance:
    web = Web(height, length, thickness, vm, fm, net_area_ratio)
    wires = wires_of(steel_area, spacing, fyh, thickness, course_height)
    steel = horizontal.counted_steel(edition, wires, mesh_steel, factors)
    horizontal.warn_of_limits(edition, web, steel)
    return horizontal.shear_resistance(edition, web, axial_load, steel, with_mesh=mesh_steel > 0)


_SHEAR_VALUES = {
    **_FORCES,
    "q": value("ph·fyh que cuenta", "ph·fyh that counts", units.STRESS),
    "f": value("Factor por relación de aspecto", "Aspect ratio factor"),
    "k0": value("Factor k0", "Factor k0"),
    "k1": value("Factor k1", "Factor k1"),
    "eta_s": value("Eficiencia ηs", "Efficiency ηs"),
    "eta": value("Eficiencia η, sobre todo ph·fyh", "Efficiency η, on all of ph·fyh"),
    "VmR_max": value("Límite de VmR", "Limit on VmR", units.FORCE),
}
FUNCTIONS = [
    Function(
        "MA_NTC_SHEAR_STEPS",
        Text("Como MA_NTC_SHEAR, con sus valores intermedios", "As MA_NTC_SHEAR, with every step"),
        both_editions("shear"),
        _SHEAR_VALUES,
        shear,
    )
]


@cell_function(
    "MA_NTC_MESH",
    Text(
        "ph·fyh de un recubrimiento de malla soldada, para MA_NTC_SHEAR",
        "ph·fyh of a welded mesh jacket, for MA_NTC_SHEAR",
    ),
    both_editions("mesh"),
    _STEEL,
)
def mesh(
    edition: EditionName,
    thickness: common.Thickness,
    wire_area: Annotated[
        float,
        number("Área de un alambre", "Area of one wire", 0.03, 0.8, units.SECTION_AREA),
    ],
    spacing: Annotated[
        float,
        number(
            "Separación de los alambres horizontales",
            "Horizontal wire spacing",
            2.5,
            45,
            units.SIZE,
        ),
    ],
    faces: Faces,
    fyh: Fyh,
) -> float:
    return horizontal.mesh_steel(wire_area, faces, fyh, thickness, spacing)


@cell_function(
    "MA_NTC_WIRES_NEEDED",
    Text(
        "Mayor separación, en hiladas enteras, con la que unos alambres resisten el cortante",
        "Widest spacing, in whole courses, at which given wires resist the shear",
    ),
    both_editions("horizontal"),
    {
        "outcome": _OUTCOME,
        "q": value("ph·fyh necesario", "ph·fyh needed", units.STRESS),
        "courses": value("Hiladas entre juntas reforzadas", "Courses between reinforced joints"),
        "spacing": value("Separación", "Spacing", units.SIZE),
        "VR": _RESISTANCE,
    },
)
def wires_needed(
    edition: EditionName,
    height: common.Height,
    length: common.Length,
    thickness: common.Thickness,
    vm: common.Vm,
    fm: common.Fm,
    net_area_ratio: common.NetAreaRatio,
    axial_load: LeastAxialLoad,
    shear: common.Shear,
    steel_area: WireArea,
    fyh: Fyh,
    course_height: CourseHeight,
) -> dict[str, Any]:
    web = Web(height, length, thickness, vm, fm, net_area_ratio)
    options = {
        spacing: horizontal.wire_steel(steel_area, spacing, fyh, thickness)
        for spacing in horizontal.whole_courses(course_height)
    }
    found, spacing = _least_of(edition, web, axial_load, shear, options, with_mesh=False)
    courses = spacing and round(spacing / course_height)
    return found | {"courses": courses, "spacing": spacing}


@cell_function(
    "MA_NTC_MESH_NEEDED",
    Text(
        "Malla más ligera que resiste el cortante, en un muro sin otro refuerzo horizontal",
        "Lightest mesh that resists the shear, on a wall with no other horizontal steel",
    ),
    both_editions("mesh"),
    {
        "outcome": _OUTCOME,
        "q": value("ph·fyh necesario", "ph·fyh needed", units.STRESS),
        "mesh": value("Malla", "Mesh"),
        "VR": _RESISTANCE,
    },
)
def mesh_needed(
    edition: EditionName,
    height: common.Height,
    length: common.Length,
    thickness: common.Thickness,
    vm: common.Vm,
    fm: common.Fm,
    net_area_ratio: common.NetAreaRatio,
    axial_load: LeastAxialLoad,
    shear: common.Shear,
    faces: Faces,
    fyh: Fyh,
) -> dict[str, Any]:
    web = Web(height, length, thickness, vm, fm, net_area_ratio)
    options = {
        name: horizontal.mesh_steel(horizontal.mesh_wire_area(name), faces, fyh, thickness)
        for name in masonry.MESH_WIRES
    }
    found, name = _least_of(edition, web, axial_load, shear, options, with_mesh=True)
    return found | {"mesh": name}


def _least_of(
    edition: str,
    web: Web,
    axial_load: float,
    demand: float,
    options: Mapping[Option, float],
    *,
    with_mesh: bool,
) -> tuple[dict[str, Any], Option | None]:
    """`options` give their amounts of steel, from the least."""

    def resistance(steel: float) -> float:
        return horizontal.shear_resistance(edition, web, axial_load, steel, with_mesh=with_mesh).VR

    needed = horizontal.steel_needed(edition, web, axial_load, demand, with_mesh=with_mesh)
    if needed == 0:
        return {"outcome": NOT_NEEDED, "q": 0.0, "VR": resistance(0.0)}, None
    least = horizontal.least_steel(edition, with_mesh=with_mesh)
    for option, steel in options.items():
        is_allowed = least / PASSING_RATIO <= steel <= web.most_steel * PASSING_RATIO
        if is_allowed and demand <= resistance(steel) * PASSING_RATIO:
            return {"outcome": ATTAINABLE, "q": needed, "VR": resistance(steel)}, option
    return {"outcome": NOT_ATTAINABLE, "q": needed, "VR": None}, None
