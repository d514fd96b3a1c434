"""Arguments and results that several device functions share."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    Array,
    Bundle,
    Cells,
    Choice,
    Flag,
    InputError,
    Label,
    Many,
    Number,
    Rows,
    Text,
    Value,
    units,
)
from calcserver.base.cells import is_blank
from calcserver.base.common_arguments import DAMPING, PERIOD, per_storey
from calcserver.base.units import NONE, Dimension
from calcserver.solver.motions.target import Tabulated
from calcserver_devices.common.coefficients import TABLES
from calcserver_devices.common.loops import Loop, Parallel
from calcserver_devices.common.spectra import DampedSpectrum, DividedSpectrum, SpectrumFamily


def positive(es: str, en: str, high: float, dimension: Dimension = NONE) -> Number:
    return Number(Text(es, en), 0, high, dimension, above=True)


def between(es: str, en: str, low: float, high: float, dimension: Dimension = NONE) -> Number:
    return Number(Text(es, en), low, high, dimension)


def count_of(es: str, en: str, most: int = 10_000) -> Number:
    return Number(Text(es, en), 1, most, whole=True)


def one(es: str, en: str, dimension: Dimension = NONE) -> Value:
    return Value(Text(es, en), dimension)


def several(es: str, en: str, dimension: Dimension = NONE) -> Value:
    return Value(Text(es, en), dimension, many=True)


def force(es: str, en: str) -> Number:
    return positive(es, en, 2e6, units.FORCE)


def stiffness(es: str, en: str) -> Number:
    return positive(es, en, 1e6, units.STIFFNESS)


def lower_factor(es: str, en: str) -> Number:
    return between(es, en, 0.2, 1)


def upper_factor(es: str, en: str) -> Number:
    return between(es, en, 1, 4)


HARDENING = between(
    "Rigidez posfluencia / inicial, α", "Post-yield over initial stiffness, α", 0, 1, units.FRACTION
)
STRENGTH = between("Fuerza característica, Qd", "Characteristic strength, Qd", 0, 1e6, units.FORCE)
SLOPE = between("Rigidez posfluencia, Kd", "Post-yield stiffness, Kd", 0, 1e6, units.STIFFNESS)
YIELD_DISPLACEMENT = between(
    "Desplazamiento de fluencia, Dy; 0 en un deslizador",
    "Yield displacement, Dy; 0 for a slider",
    0,
    50,
    units.SIZE,
)
ORDINATE = positive("Ordenada elástica", "Elastic ordinate", 20, units.ORDINATE)
FIXED_PERIOD = positive("Período con base fija", "Fixed-base period", 20, units.PERIOD)
QUALIFIED = Flag(
    Text(
        "Aisladores con ensayos de calificación aprobados; si no, λmin ≤ 0.6 y λmax ≥ 1.8",
        "Isolators with approved qualification tests; if not, λmin ≤ 0.6 and λmax ≥ 1.8",
    )
)
DAMPER_FLOOR = Flag(
    Text(
        "En disipadores, exigir λmin ≤ 0.85 y λmax ≥ 1.2",
        "For dampers, enforce λmin ≤ 0.85 and λmax ≥ 1.2",
    )
)
BEARING_COUNT = count_of("Cantidad de aisladores", "Number of bearings")

Displacement = Annotated[float, positive("Desplazamiento, D", "Displacement, D", 1000, units.SIZE)]
AnyDamping = Annotated[
    float, between("Amortiguamiento efectivo", "Effective damping", 0, 1.5, units.FRACTION)
]
FixedPeriod = Annotated[float, FIXED_PERIOD]
IsolatedWeight = Annotated[float, force("Peso sobre los aisladores", "Weight on the isolators")]
BaseWeight = Annotated[
    float,
    between("Peso del nivel de base aislado", "Weight of the base level", 0, 1e5, units.FORCE),
]
ModeShape = Annotated[
    Array,
    per_storey(between("Primer modo, desde abajo", "First mode, bottom up", -1e6, 1e6)),
]
Bearings = Annotated[
    Sequence[Mapping[str, float]],
    Rows(
        Text(
            "Una fila por tipo de aislador: cantidad, Qd, Kd y Dy de cada uno",
            "A row for each type of bearing: count, and Qd, Kd and Dy of one",
        ),
        {"count": BEARING_COUNT, "Qd": STRENGTH, "Kd": SLOPE, "Dy": YIELD_DISPLACEMENT},
    ),
]
BoundFactors = Annotated[
    Mapping[str, float],
    Bundle(
        Text("λmin y λmax de Qd, luego los de Kd", "λmin and λmax of Qd, then those of Kd"),
        {
            "Qd_min": lower_factor("λmin de Qd", "λmin of Qd"),
            "Qd_max": upper_factor("λmax de Qd", "λmax of Qd"),
            "Kd_min": lower_factor("λmin de Kd", "λmin of Kd"),
            "Kd_max": upper_factor("λmax de Kd", "λmax of Kd"),
        },
    ),
]
SpectrumTable = Annotated[
    Sequence[Sequence[Any]],
    Cells(
        Text(
            "Espectro elástico sin reducir: períodos y Sa (g) al 5 %, o una columna de Sa por "
            "amortiguamiento",
            "Unreduced elastic spectrum: periods and Sa (g) at 5 %, or a column of Sa for each "
            "damping",
        )
    ),
]
RULE = Choice(Text("Tabla de coeficientes B", "Table of coefficients B"), TABLES)
Rule = Annotated[Label, RULE]
Dampings = Annotated[
    Array,
    Many(
        Number(
            Text(
                "En vez de rule: el amortiguamiento de cada columna del espectro",
                "Instead of rule: the damping of each column of the spectrum",
            ),
            0,
            DAMPING.high,
            units.FRACTION,
            above=True,
        ),
        least=2,
        increasing=True,
    ),
]
Regular = Annotated[bool, Flag(Text("La superestructura es regular", "The structure is regular"))]
Storeys = Annotated[int, count_of("Pisos sobre los aisladores", "Storeys over the isolators", 200)]
Height = Annotated[
    float, positive("Altura sobre los aisladores", "Height over the isolators", 1000, units.LENGTH)
]
Travel = Annotated[
    float,
    positive("Carrera libre del sistema", "Free travel of the system", 1000, units.SIZE),
]
SizeAcross = Annotated[
    float, positive("Planta, normal a la carga", "Plan size normal to the load", 500, units.LENGTH)
]
SizeAlong = Annotated[
    float, positive("Planta, según la carga", "Plan size along the load", 500, units.LENGTH)
]
Distance = Annotated[
    float,
    between(
        "Del centro de rigidez al aislador, normal a la carga",
        "From the centre of rigidity to the bearing, normal to the load",
        0,
        500,
        units.LENGTH,
    ),
]
Eccentricity = Annotated[
    float,
    between(
        "Excentricidad real, sin la accidental",
        "Actual eccentricity, without the accidental one",
        0,
        250,
        units.LENGTH,
    ),
]
FixedBaseShear = Annotated[
    float,
    force(
        "Corte de diseño con base fija, al período aislado",
        "Fixed-base design shear, at the isolated period",
    ),
]
WindShear = Annotated[
    float, between("Corte de viento de diseño", "Design wind shear", 0, 2e6, units.FORCE)
]

KEFF = one("Rigidez efectiva", "Effective stiffness", units.STIFFNESS)
TEFF = one("Período efectivo", "Effective period", units.PERIOD)
EFFECTIVE_DAMPING = one("Amortiguamiento efectivo", "Effective damping", units.FRACTION)
QD = Value(STRENGTH.help, units.FORCE)
KD = Value(SLOPE.help, units.STIFFNESS)
DY = one("Desplazamiento de fluencia", "Yield displacement", units.SIZE)
VERDICT = one("Resultado del conjunto", "Overall verdict")

NEEDS_FIXED_BASE_SHEAR = Text(
    "sin fixed_base_shear no se conoce el corte mínimo de la superestructura, y Vs queda sin valor",
    "without fixed_base_shear the superstructure's least shear is unknown, and Vs has no value",
)
_ONE_RULE = Text(
    "indique rule (una tabla de coeficientes B) o dampings, y solo uno de los dos",
    "give rule (a table of coefficients B) or dampings, and only one of them",
)
_COLUMNS = Text(
    "spectrum: se esperaban {wanted} columnas (el período y {curves} de Sa), y hay {found}",
    "spectrum: {wanted} columns were expected (the period and {curves} of Sa), and there are "
    "{found}",
)


def system_of(bearings: Sequence[Mapping[str, float]]) -> Parallel:
    return Parallel(Loop(row["Qd"], row["Kd"], row["Dy"]).times(row["count"]) for row in bearings)


def bounded(
    bearings: Sequence[Mapping[str, float]], bounds: Mapping[str, float]
) -> tuple[Parallel, Parallel]:
    """At the lower bound, then at the upper."""
    nominal = system_of(bearings)
    return (
        nominal.modified(bounds["Qd_min"], bounds["Kd_min"]),
        nominal.modified(bounds["Qd_max"], bounds["Kd_max"]),
    )


def spectrum_of(
    table: Sequence[Sequence[Any]], rule: Label | None, dampings: Array | None
) -> DampedSpectrum:
    """Blank rows at the end of the table are left out."""
    if (rule is None) == (dampings is None):
        raise InputError(_ONE_RULE)
    rows = list(table)
    while len(rows) > 1 and all(map(is_blank, rows[-1])):
        rows.pop()
    columns = [list(column) for column in zip(*rows, strict=True)]
    count = 1 if dampings is None else len(dampings)
    if len(columns) != count + 1:
        raise InputError(_COLUMNS.format(wanted=count + 1, curves=count, found=len(columns)))
    try:
        periods = np.asarray(Many(PERIOD, least=2, increasing=True).read(columns[0]))
        curves = [Tabulated(periods, np.asarray(Many(ORDINATE).read(c))) for c in columns[1:]]
    except InputError as error:
        raise error.at("spectrum") from None
    if rule is not None:
        return DividedSpectrum(curves[0], rule)
    return SpectrumFamily(curves, np.asarray(dampings))
