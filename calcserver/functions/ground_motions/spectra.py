"""Response spectra of records, and the response of one yielding oscillator."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    note,
    units,
)
from calcserver.base.common_arguments import PERIOD
from calcserver.base.limits import Limit
from calcserver.functions.ground_motions.arguments import (
    Accelerations,
    ListedPeriods,
    Periods,
    Shaped,
    Spectra,
    SpectralDamping,
    Step,
    Unit,
    as_record,
    samples,
    spectra_in_rows,
)
from calcserver.solver.motions import arguments, intensity, spectra
from calcserver.solver.motions.ductility import Oscillator, Response, ductility_spectrum

Hardening = Annotated[float, arguments.HARDENING]

_EXACT = Source(
    Text(
        "Solución exacta por tramos lineales (Nigam-Jennings), con paso de T/20 o menor",
        "Exact piecewise-linear solution (Nigam-Jennings), at a step of T/20 or less",
    ),
    MECHANICS,
)
_BILINEAR = Source(
    Text(
        "Oscilador bilineal; Newmark de aceleración media, con paso de T/40 o menor",
        "Bilinear oscillator; Newmark's average acceleration, at a step of T/40 or less",
    ),
    MECHANICS,
)
_PSEUDO_ACCELERATION = Value(
    Text(
        "Seudoaceleración, en la unidad del registro", "Pseudo-acceleration, in the record's unit"
    ),
    many=True,
)
_STEPS_AT_REST = Limit(
    5_000_000,
    Text(
        "Pasos de vibración libre, ΣT/dt (revise dt, o use menos períodos o más cortos)",
        "Steps of free vibration, ΣT/dt (check dt, or use fewer or shorter periods)",
    ),
)
_MEASURE_USED = Text("medida del par: {measure}", "measure of the pair: {measure}")


@cell_function(
    "GM_SPECTRUM",
    Text("Espectro de respuesta elástico de un registro", "Elastic response spectrum of a record"),
    _EXACT,
    _PSEUDO_ACCELERATION,
)
def spectrum(
    accelerations: Accelerations, dt: Step, periods: Periods, damping: SpectralDamping = 0.05
) -> Array:
    return spectra.pseudo_accelerations(accelerations, dt, periods, damping)


@cell_function(
    "GM_SPECTRA",
    Text("Espectros Sd, PSv y PSa de un registro", "Sd, PSv and PSa spectra of a record"),
    _EXACT,
    {
        "Sd": Value(Text("Desplazamiento", "Displacement"), units.SIZE, many=True),
        "PSv": Value(
            Text("Seudovelocidad", "Pseudo-velocity"), arguments.GROUND_VELOCITY, many=True
        ),
        "PSa": Value(Text("Seudoaceleración", "Pseudo-acceleration"), units.ORDINATE, many=True),
    },
)
def three_spectra(
    accelerations: Accelerations,
    dt: Step,
    unit: Unit,
    periods: ListedPeriods,
    damping: SpectralDamping = 0.05,
) -> dict[str, Array]:
    ground = as_record(accelerations, dt, unit).acceleration
    pseudo, time = spectra.pseudo_accelerations(ground, dt, periods, damping), periods / (2 * np.pi)
    return {"Sd": pseudo * time**2, "PSv": pseudo * time, "PSa": pseudo / units.GRAVITY}


@cell_function(
    "GM_PAIR_SPECTRUM",
    Text("Espectro de dos componentes horizontales", "Spectrum of two horizontal components"),
    _EXACT,
    _PSEUDO_ACCELERATION,
)
def pair_spectrum(
    first: Annotated[Array, samples(Text("Primera componente", "First component"))],
    second: Annotated[
        Array,
        samples(Text("Segunda, con igual paso y unidad", "Second, in the same step and unit")),
    ],
    dt: Step,
    periods: Periods,
    measure: Annotated[str, arguments.MEASURE],
    damping: SpectralDamping = 0.05,
) -> Array:
    note(_MEASURE_USED.format(measure=measure))
    return spectra.pair_spectrum(first, second, dt, periods, measure, damping)


@cell_function(
    "GM_DUCTILITY_SPECTRUM",
    Text("Espectro de ductilidad constante", "Constant-ductility spectrum"),
    _BILINEAR,
    Value(
        Text(
            "La mayor Fy/m que da esa ductilidad, en la unidad del registro (Fy/W si está en g)",
            "The largest Fy/m that gives the ductility, in the record's unit (Fy/W when in g)",
        ),
        many=True,
    ),
)
def constant_ductility(
    accelerations: Accelerations,
    dt: Step,
    periods: Annotated[Array, Shaped(PERIOD, most=1000)],
    ductility: Annotated[float, arguments.DUCTILITY],
    damping: SpectralDamping = 0.05,
    hardening: Hardening = 0.0,
) -> Array:
    _STEPS_AT_REST.check(round(periods.sum() / dt))
    return ductility_spectrum(accelerations, dt, periods, ductility, damping, hardening)


OscillatorPeriod = Annotated[float, arguments.band_end(Text("Período inicial", "Initial period"))]
YieldCoefficient = Annotated[
    float, Number(Text("Resistencia / peso, Fy/W", "Strength / weight, Fy/W"), 0, 20, above=True)
]


@cell_function(
    "GM_OSCILLATOR",
    Text("Respuesta máxima de un oscilador bilineal", "Peak response of a bilinear oscillator"),
    _BILINEAR,
    {
        "peak": Value(Text("Desplazamiento máximo", "Peak displacement"), units.SIZE),
        "ductility": Value(Text("Demanda de ductilidad", "Ductility demand")),
    },
)
def oscillator(
    accelerations: Accelerations,
    dt: Step,
    unit: Unit,
    period: OscillatorPeriod,
    yield_coefficient: YieldCoefficient,
    damping: SpectralDamping = 0.05,
    hardening: Hardening = 0.0,
) -> Response:
    ground = as_record(accelerations, dt, unit).acceleration
    strength = yield_coefficient * units.GRAVITY
    return Oscillator(period, damping, hardening).respond(ground, dt, strength)


@cell_function(
    "GM_OSCILLATOR_HISTORY",
    Text("Historia de un oscilador bilineal", "History of a bilinear oscillator"),
    _BILINEAR,
    Value(Text("Desplazamiento en cada muestra", "Displacement at each sample"), units.SIZE, True),
)
def oscillator_history(
    accelerations: Accelerations,
    dt: Step,
    unit: Unit,
    period: OscillatorPeriod,
    yield_coefficient: YieldCoefficient,
    damping: SpectralDamping = 0.05,
    hardening: Hardening = 0.0,
) -> Array:
    response = oscillator(accelerations, dt, unit, period, yield_coefficient, damping, hardening)
    return response.displacements


@cell_function(
    "GM_DOMINANT_PERIOD",
    Text("Período dominante de uno o varios espectros", "Dominant period of one or more spectra"),
    Source(
        Text("Media de los períodos de máxima ordenada", "Mean of the periods of the highest Sa"),
        MECHANICS,
    ),
    Value(Text("Período dominante", "Dominant period"), units.PERIOD),
)
def dominant_period(periods: ListedPeriods, spectra: Spectra) -> float:
    return intensity.dominant_period(periods, spectra_in_rows(periods, spectra))
