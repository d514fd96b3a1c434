"""Scale factors for one record or a suite. A code's rule is given as its numbers."""

from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    Check,
    Choice,
    InputError,
    Label,
    Many,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    check_values,
    note,
    same_length,
    units,
)
from calcserver.base.common_arguments import BUILDING_PERIOD
from calcserver.base.declarations import result_field
from calcserver.functions.ground_motions.arguments import (
    Longest,
    Shortest,
    Spectra,
    TablePeriods,
    Target,
    optional_band,
    ordinate,
    spectra_in_rows,
    tabulated,
)
from calcserver.solver.motions import arguments, scaling
from calcserver.solver.motions.target import Band, Tabulated

Level = Annotated[float, arguments.LEVEL]
StructurePeriod = Annotated[float | None, BUILDING_PERIOD]

_SCALING = Source(Text("Escalamiento en amplitud", "Amplitude scaling"), MECHANICS)
_SUITE = Source(
    Text("Media aritmética ≥ nivel × objetivo", "Arithmetic mean ≥ level × target"), MECHANICS
)
_NEEDS_PERIOD = Text(
    "el método «un período» necesita «period», y no usa «shortest» ni «longest»",
    'the method "one period" needs "period", and uses neither "shortest" nor "longest"',
)
_NEEDS_BAND = Text(
    "los mínimos cuadrados necesitan «shortest» y «longest»",
    'least squares needs "shortest" and "longest"',
)
_GOVERNS = Text("gobierna T = {period:.4g} s", "T = {period:.4g} s governs")
_STATISTIC = Text(
    "con {count} registros, el valor de diseño es {which}",
    "with {count} records, the design value is {which}",
)


@cell_function(
    "GM_TARGET_INTENSITY",
    Text("ASI e intensidad de Housner de un espectro", "ASI and Housner intensity of a spectrum"),
    Source("ASI = ∫Sa dT (0.1–0.5 s); Housner = ∫PSv dT (0.1–2.5 s)", MECHANICS),
    Value(Text("ASI en cm/s, o Housner en cm", "ASI in cm/s, or Housner in cm")),
)
def target_intensity(
    periods: TablePeriods,
    target: Target,
    measure: Annotated[Label, Choice(Text("Intensidad", "Intensity"), scaling.INTENSITIES)],
    shortest: Shortest | None = None,
    longest: Longest | None = None,
) -> float:
    band = optional_band(shortest, longest) or scaling.USUAL_BANDS[measure]
    return scaling.INTENSITIES[measure](tabulated(periods, target=target), band) / units.CM


@cell_function(
    "GM_SCALE_FACTOR",
    Text("Factor que lleva un espectro al objetivo", "Factor that takes a spectrum to the target"),
    _SCALING,
    {
        "factor": Value(Text("Factor de escala", "Scale factor")),
        "misfit": Value(
            Text("Media de (ln objetivo − ln f·Sa)²", "Mean of (ln target − ln f·Sa)²")
        ),
    },
)
def scale_factor(
    periods: TablePeriods,
    spectrum: Annotated[
        Array, Many(ordinate(Text("Espectro del registro o par", "Spectrum of the record or pair")))
    ],
    target: Target,
    method: Annotated[Label, Choice(Text("Método", "Method"), scaling.METHODS)],
    shortest: Shortest | None = None,
    longest: Longest | None = None,
    period: StructurePeriod = None,
) -> scaling.Fit:
    band = optional_band(shortest, longest)
    if method == scaling.ONE_PERIOD:
        if period is None or band:
            raise InputError(_NEEDS_PERIOD)
        band = Band(period, period)
    band = band or scaling.USUAL_BANDS.get(method)
    if band is None:
        raise InputError(_NEEDS_BAND)
    record, wanted = tabulated(periods, spectrum=spectrum), tabulated(periods, target=target)
    result = scaling.fit(record, wanted, method, band)
    scaling.warn_of_factors(["f"], [result.factor])
    if period is not None:
        scaling.warn_of_period(period, band)
    return result


@cell_function(
    "GM_INTENSITY_FACTOR",
    Text("Factor que iguala una medida de intensidad", "Factor that matches an intensity measure"),
    _SCALING,
    Value(Text("Factor de escala", "Scale factor")),
)
def intensity_factor(
    intensity: Annotated[
        float, Number(Text("Intensidad del registro", "The record's intensity"), 0, 1e9, above=True)
    ],
    target: Annotated[
        float,
        Number(Text("Objetivo, en igual unidad", "Target, in the same unit"), 0, 1e9, above=True),
    ],
    measure: Annotated[str, Choice(Text("Medida", "Measure"), scaling.POWERS)],
) -> float:
    factor = float((target / intensity) ** (1 / scaling.POWERS[measure]))
    scaling.warn_of_factors(["f"], [factor])
    return factor


@cell_function(
    "GM_PERIOD_RANGE",
    Text("Intervalo de períodos para escalar", "Range of periods for scaling"),
    Source(Text("Múltiplos que fija la norma", "Multiples that the code sets"), MECHANICS),
    {
        "shortest": Value(Text("Período más corto", "Shortest period"), units.PERIOD),
        "longest": Value(Text("Período más largo", "Longest period"), units.PERIOD),
    },
)
def period_range(
    periods: Annotated[Array, Many(BUILDING_PERIOD, most=100)],
    lower_factor: Annotated[
        float,
        Number(Text("Por el menor período, p. ej. 0.2", "On the least period, say 0.2"), 0.01, 1),
    ],
    upper_factor: Annotated[
        float,
        Number(Text("Por el mayor período, p. ej. 1.5", "On the largest period, say 1.5"), 1, 5),
    ],
    mass_period: Annotated[
        float | None,
        arguments.band_end(
            Text(
                "Período del modo que completa la masa exigida, si la norma lo incluye",
                "Period of the mode that completes the required mass, if the code includes it",
            )
        ),
    ] = None,
) -> Band:
    shortest = min(lower_factor * periods.min(), mass_period or np.inf)
    return Band(float(shortest), float(upper_factor * periods.max()))


def _suite(periods: Array, spectra: Array, target: Array, band: Band) -> tuple[Array, Array, Array]:
    """The periods to check, and there the target and the spectra, in rows."""
    checked = band.periods_with(periods)
    rows = [Tabulated(periods, row)(checked) for row in spectra_in_rows(periods, spectra)]
    return checked, tabulated(periods, target=target)(checked), np.array(rows)


@cell_function(
    "GM_SCALE_SUITE",
    Text(
        "Factores para que la media alcance el objetivo", "Factors for the mean to reach the target"
    ),
    _SUITE,
    Value(Text("Un factor por registro o par", "One factor for each record or pair"), many=True),
)
def scale_suite(
    periods: TablePeriods,
    spectra: Spectra,
    target: Target,
    shortest: Shortest,
    longest: Longest,
    level: Level,
) -> Array:
    band = Band(shortest, longest)
    checked, wanted, rows = _suite(periods, spectra, target, band)
    fits = [
        scaling.fit(
            Tabulated(checked, row), Tabulated(checked, wanted), scaling.LEAST_SQUARES, band
        )
        for row in rows
    ]
    factors = scaling.raised_to(level * wanted, rows, np.array([fit.factor for fit in fits]))
    note(_GOVERNS.format(period=scaling.least_margin(checked, wanted, rows, factors).period))
    scaling.warn_of_factors(range(1, len(rows) + 1), factors)
    return factors


@cell_function(
    "GM_CHECK_SUITE",
    Text("Revisa el espectro medio de un conjunto", "Checks the mean spectrum of a suite"),
    _SUITE,
    {
        **check_values(units.ORDINATE),
        "least_ratio": Value(Text("Menor media / objetivo", "Least mean / target")),
        "period": Value(Text("Período que gobierna", "Governing period"), units.PERIOD),
    },
)
def check_suite(
    periods: TablePeriods,
    spectra: Spectra,
    target: Target,
    shortest: Shortest,
    longest: Longest,
    level: Level,
    factors: Annotated[Array | None, Many(arguments.FACTOR)] = None,
) -> dict[str, Any]:
    checked, wanted, rows = _suite(periods, spectra, target, Band(shortest, longest))
    same_length(spectra=rows, factors=factors)
    applied = np.ones(len(rows)) if factors is None else factors
    scaling.warn_of_factors(range(1, len(rows) + 1), applied)
    margin = scaling.least_margin(checked, level * wanted, rows, applied)
    check = Check("suite_mean", scaling.SUITE_MEAN, _SUITE, margin.required, margin.mean)
    found = {key: result_field(check, key) for key in check_values()}
    return found | {"least_ratio": level * margin.ratio, "period": margin.period}


@cell_function(
    "GM_SUITE_STATISTIC",
    Text("Valor de diseño de las respuestas de un conjunto", "Design value of a suite's responses"),
    Source(Text("Máximo, o media si hay bastantes", "Maximum, or mean of enough"), MECHANICS),
    {
        "design": Value(Text("Valor de diseño", "Design value")),
        "min": Value(Text("Mínimo", "Minimum")),
        "mean": Value(Text("Media", "Mean")),
        "max": Value(Text("Máximo", "Maximum")),
    },
)
def suite_statistic(
    peaks: Annotated[
        Array,
        Many(
            Number(
                Text("Máximo con cada registro; sin signo", "Peak under each record; sign ignored"),
                -1e15,
                1e15,
            )
        ),
    ],
    mean_from: Annotated[
        int,
        arguments.count(
            Text(
                "Registros desde los que la norma admite la media, p. ej. 7",
                "Records from which the code allows the mean, such as 7",
            )
        ),
    ],
) -> dict[str, float]:
    sizes = np.abs(peaks)
    mean, most = Text("la media", "the mean"), Text("el máximo", "the maximum")
    note(_STATISTIC.format(count=len(sizes), which=mean if len(sizes) >= mean_from else most))
    design = scaling.design_value(peaks, mean_from)
    return {"design": design, "min": sizes.min(), "mean": sizes.mean(), "max": sizes.max()}
