"""NCh2369.Of2003."""

from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    Array,
    Choice,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    cite,
    note,
    units,
)
from calcserver.base.common_arguments import BuildingPeriod, Period, Weight
from calcserver_chile.common import shear
from calcserver_chile.common.arguments import (
    GROUND_ACCELERATION,
    ROMAN,
    BaseShear,
    MinimumShear,
    Zone,
)
from calcserver_chile.nch2369.functions.shared import (
    ORDINATE,
    VERTICAL_DAMPING,
    Damping,
    damping_factor,
)

_IMPORTANCE = {"C1": 1.2, "C2": 1.0, "C3": 0.8}
_SOILS = {"I": (0.20, 1.00), "II": (0.35, 1.33), "III": (0.62, 1.80), "IV": (1.35, 1.80)}  # T', n

# Table 5.7: Cmax in zone 3 by damping, for each R.
_TABLE_R = (1, 2, 3, 4, 5)
_MAXIMUM_COEFFICIENT = {
    0.02: (0.79, 0.60, 0.40, 0.32, 0.26),
    0.03: (0.68, 0.49, 0.34, 0.27, 0.23),
    0.05: (0.55, 0.42, 0.28, 0.22, 0.18),
}
_ZONE_SHARE = {1: 0.50, 2: 0.75, 3: 1.0}
_MINIMUM_COEFFICIENT = 0.25  # of A0/g
_VERTICAL_R = 3

_DAMPINGS: dict[str, float] = {
    Label("welded_steel", "acero soldado", "welded steel"): 0.02,
    Label("bolted_steel", "acero empernado", "bolted steel"): 0.03,
    Label("concrete", "hormigón armado", "reinforced concrete"): 0.05,
    Label("masonry", "albañilería", "masonry"): 0.05,
    Label("other", "otro", "other"): 0.02,
}
_SYSTEMS: dict[str, float] = {
    Label("elastic", "elástica", "elastic"): 1,
    Label("other", "otro", "other"): 2,
    Label("ductile_frames", "marcos dúctiles", "ductile frames"): 5,
    Label("infilled_frames", "marcos con relleno unido", "frames with attached infill"): 3,
    Label("braced_steel", "arriostrada con anclajes dúctiles", "braced with ductile anchors"): 5,
    Label("rc_walls", "muros de hormigón armado", "RC walls"): 5,
    Label("braced_shed", "nave con techo arriostrado", "shed with roof bracing"): 5,
    Label("unbraced_shed", "nave sin techo arriostrado", "shed without roof bracing"): 3,
    Label("light_shed", "nave liviana de acero", "light steel shed"): 4,
    Label("inverted_pendulum", "péndulo invertido", "inverted pendulum"): 3,
    Label("isostatic", "isostática", "isostatic"): 3,
    Label("confined_masonry", "albañilería confinada", "confined masonry"): 4,
    Label("steel_tank", "estanque de acero", "steel tank"): 4,
    Label("rc_tank", "estanque de hormigón", "RC tank"): 3,
    Label("stack", "chimenea", "stack"): 3,
}

SOIL = Choice(Text("Tipo de suelo, I a IV", "Soil type, I to IV"), _SOILS, aliases=ROMAN)
CATEGORY = Choice(
    Text("Categoría; C1 es la crítica", "Category; C1 is the critical one"), _IMPORTANCE
)
R = Number(Text("Factor de modificación R, Tabla 5.6", "Response factor R, Table 5.6"), 1, 5)
SoilName = Annotated[str, SOIL]
Category = Annotated[str, CATEGORY]
Factor = Annotated[float, R]

_INTERPOLATED = Text(
    "la Tabla 5.7 de NCh2369 no trae R = {r:g} con ξ = {damping:g}: Cmáx se interpoló linealmente",
    "Table 5.7 of NCh2369 has no R = {r:g} with ξ = {damping:g}: Cmax was interpolated linearly",
)


def clause(number: str) -> Source:
    return cite(f"NCh2369.Of2003 {number}")


@cell_function(
    "CL_NCH2369_2003_SITE",
    Text("Parámetros de la zona, el suelo y la categoría", "Zone, soil and category parameters"),
    clause("4.3.2, Tabla 5.4"),
    {
        "A0": Value(Text("Aceleración efectiva", "Effective acceleration"), units.ORDINATE),
        "Tprime": Value(Text("Período del suelo T'", "Soil period T'"), units.PERIOD),
        "n": Value(Text("Exponente n", "Exponent n")),
        "I": Value(Text("Coeficiente de importancia", "Importance factor")),
    },
)
def site(zone: Zone, soil: SoilName, category: Category) -> dict[str, float]:
    t_prime, n = _SOILS[soil]
    return {"A0": GROUND_ACCELERATION[zone], "Tprime": t_prime, "n": n, "I": _IMPORTANCE[category]}


@cell_function(
    "CL_NCH2369_2003_SYSTEM",
    Text("R y amortiguamiento de los sistemas principales", "R and damping of the main systems"),
    clause("Tablas 5.5, 5.6"),
    {"R": Value(R.help), "damping": Value(Text("Razón de amortiguamiento", "Damping ratio"))},
)
def system_factors(
    system: Annotated[str, Choice(Text("Sistema resistente", "Resisting system"), _SYSTEMS)],
    material: Annotated[str, Choice(Text("Material y uniones", "Material and joints"), _DAMPINGS)],
) -> dict[str, float]:
    return {"R": _SYSTEMS[system], "damping": _DAMPINGS[material]}


@cell_function(
    "CL_NCH2369_2003_CMAX",
    Text("Coeficiente sísmico máximo", "Maximum seismic coefficient"),
    clause("Tabla 5.7"),
    shear.COEFFICIENT_VALUES["Cmax"],
)
def maximum_coefficient(zone: Zone, r: Factor, damping: Damping) -> float:
    if r not in _TABLE_R or round(damping, 12) not in _MAXIMUM_COEFFICIENT:
        note(_INTERPOLATED.format(r=r, damping=damping))
    by_damping = [np.interp(r, _TABLE_R, row) for row in _MAXIMUM_COEFFICIENT.values()]
    return _ZONE_SHARE[zone] * float(np.interp(damping, list(_MAXIMUM_COEFFICIENT), by_damping))


def _uncapped(period: float | Array, zone: int, soil: str, r: float, damping: float) -> Any:
    """Infinite at T = 0, where the cap takes over."""
    t_prime, n = _SOILS[soil]
    with np.errstate(divide="ignore", over="ignore"):
        shape = np.divide(t_prime, period) ** n
        return 2.75 * GROUND_ACCELERATION[zone] / r * damping_factor(damping) * shape


def ordinates(
    period: float | Array, zone: int, soil: str, category: str, r: float, damping: float
) -> Any:
    cap = maximum_coefficient(zone, r, damping)
    return _IMPORTANCE[category] * np.minimum(_uncapped(period, zone, soil, r, damping), cap)


@cell_function(
    "CL_NCH2369_2003_SA",
    Text("Espectro de diseño horizontal", "Horizontal design spectrum"),
    clause("5.4.2"),
    ORDINATE,
)
def ordinate(
    period: Period, zone: Zone, soil: SoilName, category: Category, r: Factor, damping: Damping
) -> float:
    return float(ordinates(period, zone, soil, category, r, damping))


@cell_function(
    "CL_NCH2369_2003_SAV",
    Text(
        "Espectro de diseño vertical: R = 3, ξ = 0,03, hasta I·A0",
        "Vertical design spectrum: R = 3, ξ = 0.03, up to I·A0",
    ),
    clause("5.5"),
    ORDINATE,
)
def vertical_ordinate(period: Period, zone: Zone, soil: SoilName, category: Category) -> float:
    uncapped = float(_uncapped(period, zone, soil, _VERTICAL_R, VERTICAL_DAMPING))
    return _IMPORTANCE[category] * min(uncapped, GROUND_ACCELERATION[zone])


@cell_function(
    "CL_NCH2369_2003_CV",
    Text(
        "Coeficientes verticales estáticos, sin I; el caso de 5.5 dice cuál aplica",
        "Static vertical coefficients, without I; the case in 5.5 says which applies",
    ),
    clause("5.5"),
    {
        "full": Value(Text("A0/g", "A0/g")),
        "reduced": Value(Text("2·A0/(3·g)", "2·A0/(3·g)")),
    },
)
def vertical_coefficients(zone: Zone) -> dict[str, float]:
    return {"full": GROUND_ACCELERATION[zone], "reduced": 2 * GROUND_ACCELERATION[zone] / 3}


@cell_function(
    "CL_NCH2369_2003_C",
    Text("Coeficiente sísmico del método estático", "Seismic coefficient of the static method"),
    clause("5.3.3"),
    shear.COEFFICIENT_VALUES,
)
def coefficient(
    period: BuildingPeriod, zone: Zone, soil: SoilName, r: Factor, damping: Damping
) -> shear.Coefficient:
    return shear.bounded(
        float(_uncapped(period, zone, soil, r, damping)),
        _MINIMUM_COEFFICIENT * GROUND_ACCELERATION[zone],
        maximum_coefficient(zone, r, damping),
    )


@cell_function(
    "CL_NCH2369_2003_QMIN",
    Text("Corte basal mínimo", "Minimum base shear"),
    clause("5.4.5"),
    shear.LIMIT_VALUES["Qmin"],
)
def minimum_shear(weight: Weight, zone: Zone, category: Category) -> float:
    return _MINIMUM_COEFFICIENT * _IMPORTANCE[category] * GROUND_ACCELERATION[zone] * weight


@cell_function(
    "CL_NCH2369_2003_SCALING",
    Text("Factores para alcanzar el corte mínimo", "Factors that reach the minimum shear"),
    clause("5.4.5"),
    shear.SCALING_VALUES,
)
def scaling(base_shear: BaseShear, weight: Weight, zone: Zone, category: Category) -> shear.Scaling:
    return shear.scaling(base_shear, minimum_shear(weight, zone, category), None)


@cell_function(
    "CL_NCH2369_2003_R1",
    Text("Factor R1 de las deformaciones, d = d0 + R1·dd", "Factor R1 on drifts, d = d0 + R1·dd"),
    clause("6.1"),
    Value(Text("Factor R1", "Factor R1")),
)
def effective_reduction(r: Factor, base_shear: BaseShear, minimum_shear: MinimumShear) -> float:
    return r * min(1.0, max(0.5, base_shear / minimum_shear))
