"""Seeded synthetic records whose 5 % spectrum follows a target.

Noise of random phases is shaped in time by an envelope, and its Fourier amplitudes are
corrected by the ratio of the target to the spectrum obtained, over and over.
"""

from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text
from calcserver.base.units import GRAVITY
from calcserver.solver.motions.processing import integral
from calcserver.solver.motions.record import Record
from calcserver.solver.motions.spectra import pseudo_accelerations
from calcserver.solver.motions.target import Band, Ordinates

STEP = 0.01
SHORTEST_DURATION = 10.0
LONGEST_DURATION = 300.0

_SHORTEST_PERIOD = 0.04
_USUAL_LONGEST_PERIOD = 5.0
_LEAST_CYCLES = 4
_ROUNDS = 40
_DRIFT_SHARE = 0.45  # of the lowest frequency matched; anything slower is removed every round
# Shares of the duration: the rise, the end of the strong phase and the fade at each end.
_RISE, _STRONG_UNTIL, _FADE = 0.15, 0.55, 0.04
_LEVEL_AT_END = 0.05

_NOT_POSITIVE = Text(
    "el espectro objetivo debe ser mayor que cero de {low:g} a {high:g} s",
    "the target spectrum must be above zero from {low:g} to {high:g} s",
)


class Synthetic(NamedTuple):
    """`lowest` and `highest` are the extremes of spectrum / target over `band`."""

    record: Record
    band: Band
    lowest: float
    highest: float


def matched_band(duration: float, needed: float = 0.0) -> Band:
    """Up to 5 s, where site spectra often end, or to `needed`; less if the record is too short."""
    longest = max(_USUAL_LONGEST_PERIOD, needed)
    return Band(_SHORTEST_PERIOD, min(longest, duration / _LEAST_CYCLES))


def synthesise(
    target: Ordinates, seed: int, duration: float, component: int = 0, band: Band | None = None
) -> Synthetic:
    """The same arguments give the same record; each `component` of a seed is independent."""
    band = band or matched_band(duration)
    periods = band.log_periods()
    wanted = target(periods)
    if not (wanted > 0).all():
        raise InputError(_NOT_POSITIVE.format(low=band.shortest, high=band.longest))
    progress = np.linspace(0, 1, round(duration / STEP) + 1)
    length = 1 << (2 * len(progress) - 1).bit_length()
    hertz = np.maximum(np.fft.rfftfreq(length, STEP), 1e-6)

    def at_each_frequency(values: Array) -> Array:
        return np.interp(-np.log(hertz), np.log(periods), values)

    def reshaped(signal: Array, gains: Array) -> Array:
        return np.fft.irfft(np.fft.rfft(signal, length) * gains, length)[: len(progress)]

    passed = _pass_band(hertz, band)
    no_drift = 1 / np.sqrt(1 + (_DRIFT_SHARE / (hertz * band.longest)) ** 8)
    phases = np.random.Generator(np.random.PCG64([seed, component])).random(len(hertz))
    amplitudes = at_each_frequency(wanted) / np.sqrt(hertz) * passed
    noise = np.fft.irfft(amplitudes * np.exp(2j * np.pi * phases), length)[: len(progress)]
    envelope, fade = _envelope(progress), _fade(progress)
    motion, trials = noise * envelope, []
    for _ in range(_ROUNDS):
        motion = _brought_to_rest(motion * fade, envelope * fade, progress)
        ratios = pseudo_accelerations(motion, STEP, periods) / wanted
        centre = np.exp(np.log(ratios).mean())
        motion, ratios = motion / centre, ratios / centre
        trials.append((motion, ratios))
        motion = reshaped(motion, (1 + (at_each_frequency(1 / ratios) - 1) * passed) * no_drift)
    motion, ratios = min(trials, key=lambda trial: float((np.log(trial[1]) ** 4).sum()))
    record = Record("XY"[component], STEP, motion * GRAVITY)
    return Synthetic(record, band, float(ratios.min()), float(ratios.max()))


def _pass_band(hertz: Array, band: Band) -> Array:
    below, above = 0.7 / (hertz * band.longest), hertz * band.shortest / 1.2
    return 1 / np.sqrt((1 + below**8) * (1 + above**16))


def _envelope(progress: Array) -> Array:
    """Jennings, Housner and Tsai's shape: a parabolic rise, a plateau, an exponential decay."""
    decay = _LEVEL_AT_END ** (np.maximum(progress - _STRONG_UNTIL, 0) / (1 - _STRONG_UNTIL))
    return np.minimum(progress / _RISE, 1) ** 2 * decay


def _fade(progress: Array) -> Array:
    return np.sin(np.pi / 2 * np.minimum(np.minimum(progress, 1 - progress) / _FADE, 1))


def _brought_to_rest(motion: Array, envelope: Array, progress: Array) -> Array:
    """Less the slow shapes that leave the ground moving, displaced, or off centre on average."""

    def drift(acceleration: Array) -> list[float]:
        velocity = integral(acceleration, STEP)
        displacement = integral(velocity, STEP)
        return [velocity[-1], displacement[-1], displacement.mean()]

    shapes = np.array([envelope * progress**power for power in range(3)])
    weights = np.linalg.solve(np.transpose([drift(shape) for shape in shapes]), drift(motion))
    return motion - weights @ shapes
