"""The equivalent static method."""

from typing import Annotated

from calcserver.base import Array, Number, Text, Value, cell_function, same_length, units
from calcserver.base.common_arguments import (
    BuildingPeriod,
    Height,
    Heights,
    Storeys,
    Weight,
    Weights,
)
from calcserver_venezuela.common import static
from calcserver_venezuela.common.arguments import Reduction
from calcserver_venezuela.covenin2019 import tables
from calcserver_venezuela.covenin2019.arguments import (
    CT,
    Depth,
    Fi,
    GroundA0,
    GroundA1,
    Group,
    LongPeriod,
    Redundancy,
    Soil,
    Topography,
)
from calcserver_venezuela.covenin2019.functions.spectra import site

SOURCE = tables.clause("cap. 9")

_AA = Number(
    Text("Aceleración del terreno, AA", "Ground acceleration, AA"), 0, 5, units.ORDINATE, above=True
)


@cell_function(
    "VE_COVENIN2019_TA",
    Text(
        "Período aproximado y su límite; Ct = 0,08 en pórticos de acero",
        "Approximate period and its limit; Ct = 0.08 for steel frames",
    ),
    SOURCE,
    {
        "Ta": Value(Text("Período aproximado", "Approximate period"), units.PERIOD),
        "sigma": Value(Text("Factor sobre Ta", "Factor on Ta")),
        "Tmax": Value(Text("Mayor período estático", "Longest static period"), units.PERIOD),
    },
)
def approximate_period(
    height: Height, ct: Annotated[float, CT], aa: Annotated[float, _AA]
) -> dict[str, float]:
    sigma = next(factor for most, factor in tables.PERIOD_CAPS if round(aa, 9) <= most)
    period = ct * height**0.75
    return {"Ta": period, "sigma": sigma, "Tmax": sigma * period}


@cell_function(
    "VE_COVENIN2019_BASE_SHEAR",
    Text("Cortante basal estático, con el peso total", "Static base shear, from the total weight"),
    SOURCE,
    static.BASE_SHEAR,
)
def base_shear(
    weight: Weight,
    storeys: Storeys,
    period: BuildingPeriod,
    a0: GroundA0,
    a1: GroundA1,
    tl: LongPeriod,
    group: Group,
    soil: Soil,
    depth: Depth,
    topography: Topography,
    r: Reduction,
    redundancy: Redundancy,
    fi: Fi,
) -> static.BaseShear:
    found = site(a0, a1, tl, group, soil, depth, topography)
    ordinate = float(found.design(period, r, redundancy * fi))
    return static.base_shear(weight, storeys, period / found.TC, ordinate, found.AA / r)


@cell_function(
    "VE_COVENIN2019_FORCES",
    Text("Fuerzas laterales del método estático", "Lateral forces of the static method"),
    SOURCE,
    static.FORCES,
)
def forces(
    weights: Weights,
    heights: Heights,
    period: BuildingPeriod,
    a0: GroundA0,
    a1: GroundA1,
    tl: LongPeriod,
    group: Group,
    soil: Soil,
    depth: Depth,
    topography: Topography,
    r: Reduction,
    redundancy: Redundancy,
    fi: Fi,
) -> Array:
    same_length(weights=weights, heights=heights)
    ground = (a0, a1, tl, group, soil, depth, topography)
    found = base_shear(float(weights.sum()), len(weights), period, *ground, r, redundancy, fi)
    return static.distribution(found.V0, found.Ft, weights, heights).F
