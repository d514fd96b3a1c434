"""Drifts, the displacement spectrum, the roof displacement and separations."""

import math
from typing import Annotated, NamedTuple

from calcserver.base import (
    STANDARD,
    Choice,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    units,
    verdict_of,
    warn,
)
from calcserver.base.common_arguments import BuildingPeriod, Period
from calcserver_chile.common.arguments import GROUND_ACCELERATION, StoreyHeight, Zone
from calcserver_chile.nch433.arguments import EditionName, LevelHeight, SoilName
from calcserver_chile.nch433.functions.spectra import amplification
from calcserver_chile.nch433.tables import (
    DISPLACEMENT_FACTOR,
    DS61,
    EDITIONS,
    LONGEST_DISPLACEMENT_PERIOD,
)

CENTRE_DRIFT_LIMIT = 0.002
EXCESS_DRIFT_LIMIT = 0.001
ROOF_FACTOR = 1.3
CRACKED_PERIOD_FACTOR = 1.5

_LEAST_GAP, _LEAST_GAP_RATIO = 1.5 * units.CM, 0.002
_SUSPICIOUS_DRIFT = 0.01 * units.CM

PROPERTY_LINE = Label("property_line", "medianero", "property line")
BUILDING = Label("building", "otro edificio", "another building")
GAP_MULTIPLE: dict[str, int] = {PROPERTY_LINE: 1, BUILDING: 2}
NEIGHBOUR = Choice(
    Text(
        "Separación al medianero, o a otro edificio o cuerpo (el doble)",
        "Gap to the property line, or to another building or body (twice as much)",
    ),
    GAP_MULTIPLE,
)

_SOIL_E = Text(
    "el espectro de desplazamientos del suelo E requiere un estudio especial (DS61 Art. 13.2)",
    "the displacement spectrum of soil E needs a special study (DS61 Art. 13.2)",
)
_TOO_LONG = Text(
    "el espectro de desplazamientos llega hasta 5 s, y el período es {period:g} s (DS61 Art. 13.1)",
    "the displacement spectrum ends at 5 s, and the period is {period:g} s (DS61 Art. 13.1)",
)
_WORST_BELOW_CENTRE = Text(
    "la deriva del peor punto no puede ser menor que la del centro de masas",
    "the drift of the worst point cannot be less than that of the centre of mass",
)
_LOOKS_LIKE_RATIO = Text(
    "la deriva es menor que 0,1 mm: si es una razón Δ/h, use CL_NCH433_DRIFT_RATIOS",
    "the drift is below 0.1 mm: if it is a ratio Δ/h, use CL_NCH433_DRIFT_RATIOS",
)

_DRIFT_SOURCE = Source("NCh433 5.9.2, 5.9.3", STANDARD)
_DRIFT_VALUES = {
    "centre": Value(
        Text("Δ/h en el centro de masas (≤ 0,002)", "Δ/h at the mass centre (≤ 0.002)")
    ),
    "excess": Value(
        Text("Exceso de Δ/h del peor punto (≤ 0,001)", "Excess Δ/h of the worst point (≤ 0.001)")
    ),
    "ratio": Value(Text("Mayor demanda / límite", "Larger demand / limit")),
    "verdict": Value(Text("Resultado", "Verdict")),
}
_AT_CENTRE = Text(
    "Deriva del centro de masas, con el sismo reducido y torsión accidental",
    "Drift of the mass centre, under the reduced action with accidental torsion",
)
_AT_WORST = Text(
    "Deriva del peor punto, en el mismo caso de torsión",
    "Drift of the worst point, in the same torsion case",
)
_SDE = Value(Text("Desplazamiento espectral elástico", "Elastic spectral displacement"), units.SIZE)


class Drifts(NamedTuple):
    centre: float
    excess: float
    ratio: float
    verdict: Label


class Roof(NamedTuple):
    Sde: float
    du: float


@cell_function(
    "CL_NCH433_DRIFT_RATIOS",
    Text("Las dos reglas de deriva, con razones Δ/h", "Both drift rules, from ratios Δ/h"),
    _DRIFT_SOURCE,
    _DRIFT_VALUES,
)
def drift_ratio_check(
    centre_ratio: Annotated[float, Number(_AT_CENTRE + ", Δ/h", 0, 0.05, units.FRACTION)],
    worst_ratio: Annotated[float, Number(_AT_WORST + ", Δ/h", 0, 0.05, units.FRACTION)],
) -> Drifts:
    if worst_ratio < centre_ratio:
        raise InputError(_WORST_BELOW_CENTRE)
    excess = worst_ratio - centre_ratio
    ratio = max(centre_ratio / CENTRE_DRIFT_LIMIT, excess / EXCESS_DRIFT_LIMIT)
    return Drifts(centre_ratio, excess, ratio, verdict_of(ratio))


@cell_function(
    "CL_NCH433_DRIFT",
    Text(
        "Las dos reglas de deriva, con desplazamientos relativos",
        "Both drift rules, from relative displacements",
    ),
    _DRIFT_SOURCE,
    _DRIFT_VALUES,
)
def drift_check(
    centre_drift: Annotated[float, Number(_AT_CENTRE, 0, 100, units.SIZE)],
    worst_drift: Annotated[float, Number(_AT_WORST, 0, 100, units.SIZE)],
    height: StoreyHeight,
) -> Drifts:
    if 0 < worst_drift < _SUSPICIOUS_DRIFT:
        warn(_LOOKS_LIKE_RATIO)
    return drift_ratio_check(centre_drift / height, worst_drift / height)


@cell_function(
    "CL_NCH433_CD",
    Text("Factor Cd* del espectro de desplazamientos", "Factor Cd* of the displacement spectrum"),
    Source("DS61 Art. 13.1", STANDARD),
    Value(Text("Factor Cd*", "Factor Cd*")),
)
def displacement_factor(period: Period, soil: SoilName) -> float:
    DS61.soil(soil)
    if soil not in DISPLACEMENT_FACTOR:
        raise InputError(_SOIL_E).at("soil")
    if period > LONGEST_DISPLACEMENT_PERIOD:
        raise InputError(_TOO_LONG.format(period=period))
    branch = next(one for one in DISPLACEMENT_FACTOR[soil] if period <= one.last_period)
    return branch.a * period**2 + branch.b * period + branch.c


@cell_function(
    "CL_NCH433_SDE",
    Text("Espectro elástico de desplazamientos (DS61)", "Elastic displacement spectrum (DS61)"),
    Source("DS61 Art. 13.1", STANDARD),
    _SDE,
)
def spectral_displacement(period: Period, zone: Zone, soil: SoilName) -> float:
    acceleration = (
        amplification(period, DS61.soil(soil)) * GROUND_ACCELERATION[zone] * units.GRAVITY
    )
    return (period / math.tau) ** 2 * acceleration * displacement_factor(period, soil)


@cell_function(
    "CL_NCH433_ROOF",
    Text(
        "Desplazamiento de diseño del techo (DS61); el período agrietado puede ser 1,5·T*",
        "Design roof displacement (DS61); the cracked period may be taken as 1.5·T*",
    ),
    Source("DS61 Art. 9.2", STANDARD),
    {
        "Sde": _SDE,
        "du": Value(Text("Desplazamiento del techo, δu", "Roof displacement, δu"), units.SIZE),
    },
)
def roof_displacement(cracked_period: BuildingPeriod, zone: Zone, soil: SoilName) -> Roof:
    spectral = spectral_displacement(cracked_period, zone, soil)
    return Roof(spectral, ROOF_FACTOR * spectral)


@cell_function(
    "CL_NCH433_SEPARATION",
    Text("Separación mínima de un nivel", "Least separation of a level"),
    Source("NCh433 5.10; DS61 Art. 10", STANDARD),
    Value(Text("Separación", "Separation"), units.SIZE),
)
def separation(
    displacement: Annotated[
        float,
        Number(
            Text(
                "Desplazamiento del nivel, con torsión accidental y corte mínimo",
                "Displacement of the level, with accidental torsion and the minimum shear",
            ),
            0,
            1e4,
            units.SIZE,
        ),
    ],
    height: LevelHeight,
    edition: EditionName,
    reduction: Annotated[
        float, Number(Text("R1 en DS61; R* en Of96", "R1 in DS61; R* in Of96"), 0, 12, above=True)
    ],
    neighbour: Annotated[str, NEIGHBOUR] = PROPERTY_LINE,
) -> float:
    factor = (2 if EDITIONS[edition].amended else 1) * reduction / 3
    return GAP_MULTIPLE[neighbour] * max(
        factor * displacement, _LEAST_GAP_RATIO * height, _LEAST_GAP
    )
