"""The shear resistance of a whole storey."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from calcserver.base import (
    Array,
    Check,
    InputError,
    Many,
    Step,
    Text,
    cell_function,
    check_values,
    units,
)
from calcserver.base.checks import PASSING_RATIO
from calcserver.design import masonry
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common.arguments import number
from calcserver_masonry.common.factors import NO_FACTORS, Factors
from calcserver_masonry.ntc import horizontal
from calcserver_masonry.ntc.editions import FR_SHEAR, EditionName, both_editions, source
from calcserver_masonry.ntc.factors import STOREY_STEEL, Overrides
from calcserver_masonry.ntc.functions.shear import Fyh, Spacing, WireArea, wires_of
from calcserver_masonry.ntc.horizontal import Web

STOREY_SHARE = 0.8
_MOST_STOREY_STRESS = 3.33
_MORE_THAN_ALL = Text(
    "total_area: el área de todos los muros es menor que la de los muros indicados",
    "total_area: the area of all walls is less than that of the walls listed",
)


class StoreyWall(NamedTuple):
    """`share` is the part of the wall that acts along the direction checked."""

    web: Web
    steel: float
    with_mesh: bool = False
    share: float = 1.0


def storey_resistance(
    edition: str, walls: Sequence[StoreyWall], stress: float, factors: Factors
) -> float:
    """`stress` is the unfactored weight above, over the area of all the storey's walls."""
    total = 0.0
    for web, steel, with_mesh, share in walls:
        counted = min(stress, _MOST_STOREY_STRESS * web.vm)
        total += share * FR_SHEAR * (0.5 * web.vm + 0.3 * counted) * web.area
        if steel:
            load = counted * web.area
            wall = horizontal.shear_resistance(edition, web, load, steel, with_mesh=with_mesh)
            total += share * factors.of(STOREY_STEEL) * wall.VsR
    return total


def storey_check(edition: str, shear: float, resistance: float, place: Text | str = "") -> Check:
    return Check(
        "masonry_storey_shear",
        Text("Cortante de entrepiso", "Storey shear"),
        source(edition, "storey"),
        STOREY_SHARE * shear,
        resistance,
        units.FORCE,
        place,
        "0.8·Vu ≤ VRi",
        [Step("", Text("Cortante último", "Factored shear"), shear, units.FORCE, symbol="Vu")],
    )


@cell_function(
    "MA_NTC_STOREY_SHEAR",
    Text(
        "Revisión del cortante de un entrepiso en una dirección: 0.8·Vu ≤ VRi",
        "Check of a storey's shear in one direction: 0.8·Vu ≤ VRi",
    ),
    both_editions("storey"),
    check_values(units.FORCE),
)
def storey_shear(
    edition: EditionName,
    shear: Annotated[
        float, number("Cortante factorizado, Vu", "Factored shear, Vu", 0, 5e4, units.FORCE)
    ],
    weight_above: Annotated[
        float,
        number(
            "Peso sobre el entrepiso, sin factorizar",
            "Weight over the storey, unfactored",
            0,
            1e5,
            units.FORCE,
        ),
    ],
    total_area: Annotated[
        float,
        number(
            "Área de los muros de ambas direcciones",
            "Area of the walls in both directions",
            0.02,
            1000,
            units.AREA,
        ),
    ],
    height: common.Height,
    lengths: Annotated[Array, Many(masonry.LENGTH)],
    thickness: common.Thickness,
    vm: common.Vm,
    fm: common.Fm,
    net_area_ratio: common.NetAreaRatio,
    steel_area: WireArea = 0.0,
    spacing: Spacing | None = None,
    fyh: Fyh | None = None,
    *,
    factors: Overrides = NO_FACTORS,
) -> Check:
    if lengths.sum() * thickness > total_area * PASSING_RATIO:
        raise InputError(_MORE_THAN_ALL)
    wires = wires_of(steel_area, spacing, fyh, thickness)
    steel = horizontal.counted_steel(edition, wires, 0.0, factors)
    webs = [Web(height, length, thickness, vm, fm, net_area_ratio) for length in lengths.tolist()]
    horizontal.warn_of_limits(edition, webs[0], steel)
    walls = [StoreyWall(web, steel) for web in webs]
    return storey_check(
        edition, shear, storey_resistance(edition, walls, weight_above / total_area, factors)
    )
