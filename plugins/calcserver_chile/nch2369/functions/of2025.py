"""NCh2369:2025, known from an engineer's published notes on its text."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from calcserver.base import (
    SECONDARY,
    Choice,
    InputError,
    Number,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    cite,
    note,
    units,
)
from calcserver.base.common_arguments import Period, Weight
from calcserver.design.combinations import Factors
from calcserver_chile.common import shear
from calcserver_chile.common.arguments import (
    GROUND_ACCELERATION,
    ROMAN,
    BaseShear,
    MinimumShear,
    Zone,
)
from calcserver_chile.nch433.functions.base_shear import LIMIT_TO_QMAX
from calcserver_chile.nch433.functions.spectra import Periods
from calcserver_chile.nch2369.functions.shared import (
    ORDINATE,
    VERTICAL_DAMPING,
    Damping,
    damping_factor,
)
from calcserver_chile.nch3171 import effects


class Soil(NamedTuple):
    """Table 6, and the static vertical coefficient over I·Ar·S."""

    s: float
    r: float
    t0: float
    p: float
    q: float
    t1: float
    vertical: float


_SOILS = {
    "A": Soil(0.90, 4.5, 0.15, 1.85, 3.0, 0.15, 1.2),
    "B": Soil(1.00, 4.5, 0.30, 1.60, 3.0, 0.27, 1.2),
    "C": Soil(1.05, 4.5, 0.40, 1.50, 3.0, 0.35, 1.2),
    "D": Soil(1.00, 3.5, 0.60, 1.00, 2.5, 0.41, 1.1),
    "E": Soil(1.00, 3.0, 1.20, 1.00, 2.7, 0.79, 1.0),
}
_IMPORTANCE = {"I": 0.8, "II": 1.0, "III": 1.2, "IV": 1.2}
_REFERENCE_FACTOR = 1.4
_RIGID_R = 1.5
NO_MAXIMUM_UP_TO_R = 2
_VERTICAL_R = 2.0

# 4.5.2: the share of the earthquake in each direction while another acts in full.
COMPANION = 0.3

VERTICAL_R = Unconfirmed(
    "NCh2369:2025 5.4.1",
    Text("RV = 2, tomado del texto de 2023", "RV = 2, taken from the text of 2023"),
    "rv",
)

SOIL = Choice(
    Text("Tipo de suelo, A a E", "Soil type, A to E"),
    _SOILS,
    refused={"F": Text("el suelo F requiere un espectro de sitio", "soil F needs a site spectrum")},
)
CATEGORY = Choice(Text("Categoría de ocupación", "Occupancy category"), _IMPORTANCE, aliases=ROMAN)
R = Number(Text("Factor de modificación R, Tabla 7", "Response factor R, Table 7"), 1, 7)
SoilName = Annotated[str, SOIL]
Category = Annotated[str, CATEGORY]
Factor = Annotated[float, R]
Reduction = Annotated[
    float, Number(Text("Factor de reducción R*", "Reduction factor R*"), R.low, R.high)
]

_BETWEEN = Text(
    "{r:g} no es válido: R* solo está definido para R = 1 y para R ≥ 1,5",
    "{r:g} is not valid: R* is defined only for R = 1 and for R ≥ 1.5",
)
_NO_MAXIMUM = Text("con R ≤ 2 no hay corte máximo", "with R ≤ 2 there is no maximum shear")


def clause(number: str) -> Source:
    return cite(f"NCh2369:2025 {number}", SECONDARY)


def _ground_ordinate(zone: int, soil: str, category: str) -> float:
    """I·Ar·S/g."""
    return _IMPORTANCE[category] * _REFERENCE_FACTOR * GROUND_ACCELERATION[zone] * _SOILS[soil].s


def elastic_ordinates(
    period: Periods, zone: int, soil: str, category: str, damping: float
) -> Periods:
    ground = _SOILS[soil]
    ratio = period / ground.t0
    shape = (1 + ground.r * ratio**ground.p) / (1 + ratio**ground.q)
    return _ground_ordinate(zone, soil, category) * damping_factor(damping) * shape


_SITE_VALUES = {
    "Ar": Value(Text("Aceleración de referencia", "Reference acceleration"), units.ORDINATE),
    "S": Value(Text("Factor del suelo", "Soil factor")),
    "r": Value(Text("Amplificación r", "Amplification r")),
    "T0": Value(Text("Período del suelo T0", "Soil period T0"), units.PERIOD),
    "p": Value(Text("Exponente p", "Exponent p")),
    "q": Value(Text("Exponente q", "Exponent q")),
    "T1": Value(Text("Período del suelo T1", "Soil period T1"), units.PERIOD),
    "I": Value(Text("Coeficiente de importancia", "Importance factor")),
}


@cell_function(
    "CL_NCH2369_2025_SITE",
    Text("Parámetros de la zona, el suelo y la categoría", "Zone, soil and category parameters"),
    clause("4.3.2, Tablas 3, 6"),
    _SITE_VALUES,
)
def site(zone: Zone, soil: SoilName, category: Category) -> dict[str, float]:
    reference = _REFERENCE_FACTOR * GROUND_ACCELERATION[zone]
    values = (reference, *_SOILS[soil][:-1], _IMPORTANCE[category])
    return dict(zip(_SITE_VALUES, values, strict=True))


@cell_function(
    "CL_NCH2369_2025_SA",
    Text(
        "Espectro horizontal, con el R* de la dirección; sin R*, el elástico de referencia",
        "Horizontal spectrum, with the direction's R*; without R*, the elastic reference one",
    ),
    clause("5.4.1, 5.4.2"),
    ORDINATE,
)
def ordinate(
    period: Period,
    zone: Zone,
    soil: SoilName,
    category: Category,
    damping: Damping,
    r_star: Reduction = 1.0,
) -> float:
    return elastic_ordinates(period, zone, soil, category, damping) / r_star


@cell_function(
    "CL_NCH2369_2025_RSTAR",
    Text(
        "R* de una dirección, con el período T* del modo de mayor masa traslacional",
        "R* of one direction, from the period T* of the mode with most translational mass",
    ),
    clause("5.4.1"),
    Value(Text("Factor de reducción R*", "Reduction factor R*")),
)
def reduction(period: Period, soil: SoilName, r: Factor) -> float:
    if r == 1:
        return 1.0
    if r < _RIGID_R:
        raise InputError(_BETWEEN.format(r=r)).at("r")
    return min(r, _RIGID_R + (r - _RIGID_R) * period / (0.16 * r * _SOILS[soil].t1))


@cell_function(
    "CL_NCH2369_2025_SAV",
    Text("Espectro de diseño vertical", "Vertical design spectrum"),
    clause("5.4.1, 5.4.2"),
    ORDINATE,
)
def vertical_ordinate(
    period: Period,
    zone: Zone,
    soil: SoilName,
    category: Category,
    rv: Annotated[
        float,
        Number(
            Text("Reducción vertical RV; vacío toma 2", "Vertical reduction RV; blank takes 2"),
            R.low,
            R.high,
        ),
    ]
    | None = None,
    damping: Damping = VERTICAL_DAMPING,
) -> float:
    if rv is None:
        VERTICAL_R.flag()
    return (
        0.7 * elastic_ordinates(1.7 * period, zone, soil, category, damping) / (rv or _VERTICAL_R)
    )


@cell_function(
    "CL_NCH2369_2025_CV",
    Text("Coeficiente sísmico vertical estático", "Static vertical seismic coefficient"),
    clause("5.7.1"),
    Value(Text("Coeficiente sísmico vertical", "Vertical seismic coefficient")),
)
def vertical_coefficient(zone: Zone, soil: SoilName, category: Category) -> float:
    return _SOILS[soil].vertical * _ground_ordinate(zone, soil, category)


@cell_function(
    "CL_NCH2369_2025_SHEAR_LIMITS",
    Text("Cortes basales mínimo y máximo", "Minimum and maximum base shears"),
    clause("5.12, 5.13"),
    shear.LIMIT_VALUES,
)
def shear_limits(
    weight: Weight, zone: Zone, soil: SoilName, category: Category, r: Factor, damping: Damping
) -> shear.ShearLimits:
    rigid = _ground_ordinate(zone, soil, category) * weight
    if r <= NO_MAXIMUM_UP_TO_R:
        note(_NO_MAXIMUM)
        return shear.ShearLimits(0.25 * rigid, None)
    return shear.ShearLimits(0.25 * rigid, 2.75 * rigid * damping_factor(damping) / (r + 1))


@cell_function(
    "CL_NCH2369_2025_SCALING",
    Text(
        "Factor de los esfuerzos por los límites del corte; los desplazamientos no cambian",
        "Factor on forces from the base shear limits; displacements do not change",
    ),
    clause("5.12, 5.13"),
    shear.SCALING_VALUES,
)
def scaling(
    base_shear: BaseShear,
    weight: Weight,
    zone: Zone,
    soil: SoilName,
    category: Category,
    r: Factor,
    damping: Damping,
    limit_to_qmax: Annotated[bool, LIMIT_TO_QMAX] = False,
) -> shear.Scaling:
    least, most = shear_limits(weight, zone, soil, category, r, damping)
    found = shear.scaling(base_shear, least, most if limit_to_qmax else None)
    return shear.Scaling(found.force_factor)


@cell_function(
    "CL_NCH2369_2025_R1",
    Text("Reducción efectiva R1, tras el corte mínimo", "Effective reduction R1, after Qmin"),
    clause("5.14"),
    Value(Text("Factor R1", "Factor R1")),
)
def effective_reduction(
    r_star: Reduction, base_shear: BaseShear, minimum_shear: MinimumShear
) -> float:
    return shear.effective_reduction(r_star, base_shear, minimum_shear)


_SEISMIC: dict[str, tuple[Factors, ...]] = {
    effects.STRENGTH_DESIGN: ({"D": 1.2, "Ls": 1.0, "E": 1.0}, {"D": 0.9, "E": 1.0}),
    effects.ALLOWABLE_STRESS: ({"D": 1.0, "Ls": 0.75, "E": 0.7}, {"D": 1.0, "E": 0.7}),
}
_COMPONENTS = ("Ex", "Ey", "Ez")


def seismic_rules(basis: str) -> Sequence[Factors]:
    """4.5.1, with each of the three components in turn acting in full. Ls is a·L."""
    return [
        {case: k for case, k in rule.items() if case != "E"}
        | {case: rule["E"] * (1.0 if case == full else COMPANION) for case in _COMPONENTS}
        for rule in _SEISMIC[basis]
        for full in _COMPONENTS
    ]


@cell_function(
    "CL_NCH2369_2025_ENVELOPE",
    Text(
        "Envolvente sísmica de un efecto: 1,0E o 0,7E, con la regla 100/30/30",
        "Seismic envelope of one effect: 1.0E or 0.7E, with the 100/30/30 rule",
    ),
    clause("4.5.1, 4.5.2"),
    effects.ENVELOPE_VALUES,
)
def envelope(
    dead: effects.Dead,
    seismic_live: Annotated[
        float, effects.effect("sobrecarga reducida a·L", "reduced live load a·L")
    ],
    ex: effects.QuakeX,
    ey: effects.QuakeY,
    ez: Annotated[float, effects.effect("sismo vertical", "vertical earthquake")],
    basis: effects.Basis = effects.STRENGTH_DESIGN,
) -> dict[str, float | str]:
    cases = {"D": dead, "Ls": seismic_live, "Ex": ex, "Ey": ey, "Ez": ez}
    return effects.extremes(effects.combined(seismic_rules(basis), cases))
