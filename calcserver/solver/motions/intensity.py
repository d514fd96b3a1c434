"""Intensity measures of records and of spectra, in m and s; ordinates in g."""

from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, warn
from calcserver.base.units import GRAVITY
from calcserver.solver.motions.processing import integral, velocity_and_displacement
from calcserver.solver.motions.record import NO_MOTION, Record
from calcserver.solver.motions.spectra import pseudo_accelerations
from calcserver.solver.motions.target import Band, Ordinates

ASI_BAND = Band(0.1, 0.5)
HOUSNER_BAND = Band(0.1, 2.5)

_DOMINANT_PERIODS = np.arange(2, 601) / 100
_MEAN_PERIOD_HERTZ = (0.25, 20.0)
_DRIFTING_SHARE = 0.9

_DRIFTS = Text(
    "el desplazamiento del terreno termina cerca de su máximo: si no es permanente, corrija la "
    "línea base antes de usar PGV y PGD",
    "the ground displacement ends near its peak: unless it is permanent, correct the baseline "
    "before using PGV and PGD",
)


class Measures(NamedTuple):
    PGA: float
    PGV: float
    PGD: float
    ASI: float
    Housner: float
    Arias: float
    RMS: float
    D5_95: float
    D5_75: float
    CAV: float
    Tdom: float
    Tm: float | None


def spectrum_of(record: Record) -> Ordinates:
    """The record's spectrum at 5 % damping."""
    return lambda periods: pseudo_accelerations(record.in_g, record.dt, periods)


def measures_of(record: Record) -> Measures:
    acceleration, spectrum = record.acceleration, spectrum_of(record)
    share = arias_share(record)
    velocity, displacement = velocity_and_displacement(record)
    if abs(displacement[-1]) > _DRIFTING_SHARE * np.abs(displacement).max():
        warn(_DRIFTS)
    start, most, end = (_time_of(share, level) * record.dt for level in (0.05, 0.75, 0.95))
    return Measures(
        PGA=float(np.abs(acceleration).max()),
        PGV=float(np.abs(velocity).max()),
        PGD=float(np.abs(displacement).max()),
        ASI=acceleration_intensity(spectrum),
        Housner=housner_intensity(spectrum),
        Arias=np.pi / (2 * GRAVITY) * integral(acceleration**2, record.dt)[-1],
        RMS=float(np.sqrt(np.mean(acceleration**2))),
        D5_95=end - start,
        D5_75=most - start,
        CAV=integral(np.abs(acceleration), record.dt)[-1],
        Tdom=float(_DOMINANT_PERIODS[spectrum(_DOMINANT_PERIODS).argmax()]),
        Tm=mean_period(record),
    )


def arias_share(record: Record) -> Array:
    """Husid's curve: the share of the Arias intensity reached at each sample."""
    energy = integral(record.acceleration**2, record.dt)
    if not energy[-1] > 0:
        raise InputError(NO_MOTION)
    return energy / energy[-1]


def _time_of(share: Array, level: float) -> float:
    """In steps, interpolated."""
    after = int(np.searchsorted(share, level))
    return float(after - (share[after] - level) / (share[after] - share[after - 1]))


def mean_period(record: Record) -> float | None:
    """Σ(C²/f) / ΣC² over 0.25 to 20 Hz; None when the record has nothing in that band."""
    hertz = np.fft.rfftfreq(record.points, record.dt)
    inside = (hertz >= _MEAN_PERIOD_HERTZ[0]) & (hertz <= _MEAN_PERIOD_HERTZ[1])
    power = np.abs(np.fft.rfft(record.acceleration)[inside]) ** 2
    return float((power / hertz[inside]).sum() / power.sum()) if power.sum() > 0 else None


def acceleration_intensity(spectrum: Ordinates, band: Band = ASI_BAND) -> float:
    """ASI, the area under the pseudo-acceleration spectrum."""
    periods = band.even_periods()
    return _area(spectrum(periods) * GRAVITY, periods)


def housner_intensity(spectrum: Ordinates, band: Band = HOUSNER_BAND) -> float:
    """The area under the pseudo-velocity spectrum."""
    periods = band.even_periods()
    return _area(spectrum(periods) * GRAVITY * periods / (2 * np.pi), periods)


def average_ordinate(acceleration: Array, dt: float, band: Band) -> float:
    """The geometric mean over evenly spaced periods."""
    return float(np.exp(np.log(pseudo_accelerations(acceleration, dt, band.even_periods())).mean()))


def dominant_period(periods: Array, spectra: Array) -> float:
    """The mean, over spectra in rows, of the period of each one's highest ordinate."""
    return float(periods[spectra.argmax(axis=1)].mean())


def _area(values: Array, periods: Array) -> float:
    return float(np.diff(periods) @ (values[1:] + values[:-1]) / 2)
