"""The seismic coefficient, the limits on the base shear, and the scaling to them."""

from typing import Annotated

from calcserver.base import STANDARD, Flag, Source, Text, Value, cell_function
from calcserver.base.common_arguments import BuildingPeriod, Weight
from calcserver_chile.common import shear
from calcserver_chile.common.arguments import GROUND_ACCELERATION, BaseShear, MinimumShear, Zone
from calcserver_chile.nch433.arguments import (
    Category,
    EditionName,
    Reduction,
    SoilName,
    StaticFactor,
    WallShare,
)
from calcserver_chile.nch433.functions.parameters import maximum_coefficient_ratio
from calcserver_chile.nch433.tables import EDITIONS

ONE_STOREY_FACTOR = 0.8

ONE_STOREY = Flag(
    Text(
        "¿Usar 0,8·C? Solo con un piso y diafragma rígido (6.2.7)",
        "Use 0.8·C? Only for one storey with a rigid diaphragm (6.2.7)",
    )
)
LIMIT_TO_QMAX = Flag(
    Text(
        "¿Reducir los esfuerzos a Qmáx? Los desplazamientos no se reducen",
        "Scale forces down to Qmax? Displacements are not reduced",
    )
)


@cell_function(
    "CL_NCH433_WALL_FACTOR",
    Text("Factor f de Cmáx en edificios de muros", "Factor f on Cmax in wall buildings"),
    Source("NCh433 6.2.3.1.3", STANDARD),
    Value(Text("Factor f", "Factor f")),
)
def wall_factor(q: WallShare) -> float:
    return 1.25 - 0.5 * q


def _coefficient_limits(
    edition: str, zone: int, soil: str, r: float, q: float | None
) -> tuple[float, float]:
    tables, a0 = EDITIONS[edition], GROUND_ACCELERATION[zone]
    most = maximum_coefficient_ratio(r) * tables.soil(soil).s * a0
    return tables.soil_factor(soil) * a0 / 6, most if q is None else most * wall_factor(q)


@cell_function(
    "CL_NCH433_C",
    Text("Coeficiente sísmico del método estático", "Seismic coefficient of the static method"),
    Source("NCh433 6.2.3.1, 6.2.7; DS61 Art. 15", STANDARD),
    shear.COEFFICIENT_VALUES,
)
def coefficient(
    period: BuildingPeriod,
    edition: EditionName,
    zone: Zone,
    soil: SoilName,
    r: StaticFactor,
    q: WallShare | None = None,
    one_storey: Annotated[bool, ONE_STOREY] = False,
) -> shear.Coefficient:
    tables = EDITIONS[edition]
    ground, peak = tables.soil(soil), tables.soil_factor(soil) * GROUND_ACCELERATION[zone]
    formula = 2.75 * peak / r * (ground.t_prime / period) ** ground.n
    found = shear.bounded(formula, *_coefficient_limits(edition, zone, soil, r, q))
    return found._replace(C=ONE_STOREY_FACTOR * found.C) if one_storey else found


@cell_function(
    "CL_NCH433_SHEAR_LIMITS",
    Text("Cortes basales mínimo y máximo", "Minimum and maximum base shears"),
    Source("NCh433 6.3.7; DS61 Art. 14", STANDARD),
    shear.LIMIT_VALUES,
)
def shear_limits(
    weight: Weight,
    edition: EditionName,
    zone: Zone,
    soil: SoilName,
    category: Category,
    r: StaticFactor,
    *,
    q: WallShare | None = None,
) -> shear.ShearLimits:
    least, most = _coefficient_limits(edition, zone, soil, r, q)
    importance = EDITIONS[edition].importance(category)
    return shear.ShearLimits(importance * least * weight, importance * most * weight)


@cell_function(
    "CL_NCH433_SCALING",
    Text(
        "Factores que llevan un análisis modal a los límites del corte basal",
        "Factors that bring a modal analysis within the base shear limits",
    ),
    Source("NCh433 6.3.7; DS61 Art. 14", STANDARD),
    shear.SCALING_VALUES,
)
def scaling(
    base_shear: BaseShear,
    weight: Weight,
    edition: EditionName,
    zone: Zone,
    soil: SoilName,
    category: Category,
    r: StaticFactor,
    limit_to_qmax: Annotated[bool, LIMIT_TO_QMAX] = False,
    q: WallShare | None = None,
) -> shear.Scaling:
    least, most = shear_limits(weight, edition, zone, soil, category, r, q=q)
    return shear.scaling(base_shear, least, most if limit_to_qmax else None)


@cell_function(
    "CL_NCH433_R1",
    Text("Reducción efectiva R1, tras el corte mínimo", "Effective reduction R1, after Qmin"),
    Source("DS61 Art. 4", STANDARD),
    Value(Text("Factor R1", "Factor R1")),
)
def effective_reduction(
    r_star: Reduction, base_shear: BaseShear, minimum_shear: MinimumShear
) -> float:
    return shear.effective_reduction(r_star, base_shear, minimum_shear)
