"""Elastic response spectra, exact for an excitation that is linear between samples.

Ordinates come in the unit of the accelerations given.
"""

from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Indices, Label, Text
from calcserver.base.limits import Limit
from calcserver.solver.motions.record import padded

GEOMETRIC_MEAN = Label("geomean", "media geométrica", "geometric mean")
SRSS = Label("SRSS", "SRSS", "SRSS")
ROTD50 = Label("RotD50", "RotD50", "RotD50")
ROTD100 = Label("RotD100", "RotD100", "RotD100")
MEASURES = (GEOMETRIC_MEAN, SRSS, ROTD50, ROTD100)

STANDARD_DAMPING = 0.05
SPECTRUM_PERIODS = Limit(100_000, Text("Períodos de un espectro", "Periods in a spectrum"))

_STEPS_PER_PERIOD = 20
# An oscillator this much quicker than the record's step just follows the ground.
_RIGID_SHARE_OF_STEP = 0.01
_ANGLES = np.radians(np.arange(180.0))
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


class Peaks(NamedTuple):
    """Relative displacement and velocity; absolute and pseudo-acceleration."""

    displacement: Array
    velocity: Array
    acceleration: Array
    pseudo_acceleration: Array


def as_kernel_input(values: Array) -> Array:
    """One array type for every call, so that each kernel is compiled once."""
    values = np.ascontiguousarray(values, np.float64)
    return values if values.flags.writeable else values.copy()


def subdivisions(dt: float, periods: Array, steps_per_period: int = _STEPS_PER_PERIOD) -> Indices:
    return np.ceil(steps_per_period * dt / periods * (1 - 1e-12)).astype(np.intp)


def peaks_at_samples(acceleration: Array, dt: float, periods: Array, damping: float) -> Peaks:
    """Peaks at the record's own samples, with no free vibration after it; periods above zero."""
    omegas = 2 * np.pi / periods
    _, _, u, v, absolute = _sample_peaks(acceleration, dt, omegas, damping, every_peak=True)
    return Peaks(u, v, absolute, omegas**2 * u)


def pseudo_accelerations(
    acceleration: Array, dt: float, periods: Array, damping: float = STANDARD_DAMPING
) -> Array:
    """ω²·max|u|, looking between samples at T/20 or less, and at the free vibration after."""
    from calcserver.solver.motions import kernels

    ground = as_kernel_input(acceleration)
    flexible = periods > _RIGID_SHARE_OF_STEP * dt
    omegas, parts = 2 * np.pi / periods[flexible], subdivisions(dt, periods[flexible])
    last_u, last_v, peaks, _, _ = _sample_peaks(ground, dt, omegas, damping)
    cut = parts > 1
    peaks[cut] = kernels.subdivided_peaks(
        ground, float(dt), omegas[cut], float(damping), parts[cut], peaks[cut]
    )
    ordinates = np.full(periods.shape, np.abs(ground).max())
    ordinates[flexible] = omegas**2 * np.maximum(peaks, _free_peak(last_u, last_v, omegas, damping))
    return ordinates


def pair_spectrum(
    first: Array,
    second: Array,
    dt: float,
    periods: Array,
    measure: str,
    damping: float = STANDARD_DAMPING,
) -> Array:
    """One of MEASURES for two horizontal components; the shorter is padded with zeros."""
    length = max(len(first), len(second))
    first, second = (as_kernel_input(padded(part, length)) for part in (first, second))
    if measure in (ROTD50, ROTD100):
        rotated = [_rotated(first, second, dt, t, measure, damping) for t in periods.ravel()]
        return np.reshape(rotated, periods.shape)
    one, other = (pseudo_accelerations(part, dt, periods, damping) for part in (first, second))
    return np.hypot(one, other) if measure == SRSS else np.sqrt(one * other)


def _rotated(
    first: Array, second: Array, dt: float, period: float, measure: str, damping: float
) -> float:
    from calcserver.solver.motions import kernels

    if period <= _RIGID_SHARE_OF_STEP * dt:
        if measure == ROTD100:
            return float(np.hypot(first, second).max())
        return float(np.median([np.abs(c * first + s * second).max() for c, s in _DIRECTIONS]))
    omega, parts = 2 * np.pi / period, int(subdivisions(dt, np.array(period)))
    angles = _ANGLES if measure == ROTD50 else _ANGLES[:0]
    farthest, along, last = kernels.orbit_peaks(
        first, second, float(dt), omega, float(damping), parts, angles
    )
    last_u, last_v = (_DIRECTIONS @ np.reshape(last, (2, 2))).T
    free = _free_peak(last_u, last_v, np.array(omega), damping)
    peak = np.median(np.maximum(along, free)) if measure == ROTD50 else max(farthest, free.max())
    return float(omega**2 * peak)


def _sample_peaks(
    ground: Array, dt: float, omegas: Array, damping: float, *, every_peak: bool = False
) -> Array:
    from calcserver.solver.motions import kernels

    return kernels.sample_peaks(
        as_kernel_input(ground), float(dt), omegas, float(damping), every_peak
    )


def _free_peak(u: Array, v: Array, omegas: Array, damping: float) -> Array:
    """The first, and so the largest, extreme of the free vibration from a state."""
    root = np.sqrt(1 - damping**2)
    sine, cosine = root * u, v / omegas + damping * u
    turn = (np.arccos(damping) - np.arctan2(sine, cosine)) % np.pi
    return np.hypot(sine, cosine) * np.exp(-damping / root * turn)
