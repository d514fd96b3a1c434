"""Amplitude scaling of records and suites. A code's rule comes as numbers: band, level, count."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Label, Text, fold, joined, warn
from calcserver.solver.motions.intensity import (
    ASI_BAND,
    HOUSNER_BAND,
    acceleration_intensity,
    housner_intensity,
)
from calcserver.solver.motions.target import Band, Ordinates

LEAST_SQUARES = Label("least_squares", "mínimos cuadrados", "least squares")
ONE_PERIOD = Label("period", "un período", "one period")
ASI = Label("ASI", "ASI", "ASI")
HOUSNER = Label("Housner", "Housner", "Housner")
METHODS = (LEAST_SQUARES, ONE_PERIOD, ASI, HOUSNER)

SUITE_MEAN = Text("Espectro medio de los registros", "Mean spectrum of the records")

USUAL_BANDS = {ASI: ASI_BAND, HOUSNER: HOUSNER_BAND}
INTENSITIES = {ASI: acceleration_intensity, HOUSNER: housner_intensity}
# The power of the scale factor by which each measure grows.
POWERS = dict.fromkeys(("PGA", "PGV", "PGD", "Sa", "ASI", "Housner", "RMS", "CAV"), 1) | {
    "Arias": 2
}

_USUAL_FACTORS = (0.25, 4.0)
_MOST_PER_EVENT = 3

_NOT_POSITIVE = Text(
    "el espectro del registro y el objetivo deben ser mayores que cero en todo el intervalo",
    "the record's spectrum and the target must be above zero over the whole range",
)
_NEEDS_A_BAND = Text(
    "el método {method} necesita un intervalo de períodos, no uno solo",
    "the method {method} needs a range of periods, not a single one",
)
_UNUSUAL_FACTORS = Text(
    "factores de escala fuera de 0.25 a 4 (práctica usual, no es un límite de norma): {which}",
    "scale factors outside 0.25 to 4 (usual practice, not a code limit): {which}",
)
_ONE_EVENT = Text(
    "{count} registros son del mismo sismo, «{event}»; lo usual es no pasar de 3",
    '{count} records are of the same event, "{event}"; 3 is the usual most',
)
_MIXED_SOURCES = Text(
    "el conjunto mezcla tipos de fuente sísmica: {kinds}", "the suite mixes source types: {kinds}"
)
_PERIOD_OUTSIDE = Text(
    "el período de la estructura, {period:.3g} s, queda fuera del intervalo de escalamiento "
    "({low:.3g} a {high:.3g} s): el factor no controla su demanda",
    "the structure's period, {period:.3g} s, is outside the scaling range ({low:.3g} to "
    "{high:.3g} s): the factor does not control its demand",
)


class Fit(NamedTuple):
    """`misfit` is the mean of (ln target − ln scaled spectrum)² over the band."""

    factor: float
    misfit: float


class Margin(NamedTuple):
    """The suite's mean and what is required of it, at the period where their ratio is least."""

    period: float
    mean: float
    required: float

    @property
    def ratio(self) -> float:
        return self.mean / self.required


def fit(spectrum: Ordinates, target: Ordinates, method: Label, band: Band) -> Fit:
    """One record's factor. Least squares on a band of one period matches that period."""
    periods = band.log_periods()
    gaps = _log_gaps(spectrum(periods), target(periods))
    if intensity := INTENSITIES.get(method):
        if len(periods) == 1:
            raise InputError(_NEEDS_A_BAND.format(method=method))
        factor = intensity(target, band) / intensity(spectrum, band)
    else:
        factor = float(np.exp(gaps.mean()))
    return Fit(factor, _misfit(gaps, factor))


def fit_of(factor: float, spectrum: Ordinates, target: Ordinates, band: Band) -> Fit:
    """The misfit that goes with a factor already chosen."""
    periods = band.log_periods()
    return Fit(factor, _misfit(_log_gaps(spectrum(periods), target(periods)), factor))


def _log_gaps(ordinates: Array, target: Array) -> Array:
    if not ((ordinates > 0).all() and (target > 0).all()):
        raise InputError(_NOT_POSITIVE)
    return np.log(target / ordinates)


def _misfit(gaps: Array, factor: float) -> float:
    return float(np.mean((gaps - np.log(factor)) ** 2))


def raised_to(required: Array, spectra: Array, factors: Array, free: Array | None = None) -> Array:
    """The factors times the one multiplier at which the suite's mean just reaches `required`.

    Spectra are in rows. With `free` (1 or 0 for each), only those records take the multiplier;
    they keep their factors where the others suffice by themselves.
    """
    moved = np.ones(len(factors)) if free is None else free
    missing = len(factors) * required - ((1 - moved) * factors) @ spectra
    if not moved.any() or missing.max() <= 0:
        return factors
    multiplier = (missing / ((moved * factors) @ spectra)).max()
    return np.where(moved, factors * multiplier, factors)


def least_margin(periods: Array, required: Array, spectra: Array, factors: Array) -> Margin:
    mean = factors @ spectra / len(factors)
    worst = int((mean / required).argmin())
    return Margin(float(periods[worst]), float(mean[worst]), float(required[worst]))


def design_value(peaks: Array, mean_from: int) -> float:
    """The mean of the absolute peaks when there are `mean_from` or more, else the largest."""
    sizes = np.abs(peaks)
    return float(sizes.mean() if len(sizes) >= mean_from else sizes.max())


def warn_of_factors(names: Iterable[object], factors: Iterable[float]) -> None:
    low, high = _USUAL_FACTORS
    unusual = [
        joined([name, f"{factor:.3g}"], " = ")
        for name, factor in zip(names, factors, strict=True)
        if not low <= factor <= high
    ]
    if unusual:
        warn(_UNUSUAL_FACTORS.format(which=joined(unusual)))


def warn_of_origins(events: Sequence[str], source_types: Sequence[str]) -> None:
    """Blank entries are unknown, and count for nothing."""
    spelling = {fold(event): event for event in events if event}
    for event, count in Counter(fold(event) for event in events if event).items():
        if count > _MOST_PER_EVENT:
            warn(_ONE_EVENT.format(count=count, event=spelling[event]))
    kinds = {fold(kind): kind for kind in source_types if kind}
    if len(kinds) > 1:
        warn(_MIXED_SOURCES.format(kinds=joined(kinds.values())))


def warn_of_period(period: float, band: Band) -> None:
    if not band.shortest <= period <= band.longest:
        warn(_PERIOD_OUTSIDE.format(period=period, low=band.shortest, high=band.longest))
