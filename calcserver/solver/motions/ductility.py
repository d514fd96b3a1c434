"""A yielding oscillator, and the strength that holds it to a given ductility.

Strengths are yield forces per unit mass, in the unit of the accelerations given.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text
from calcserver.base.limits import Limit
from calcserver.solver.motions.record import NO_MOTION, padded
from calcserver.solver.motions.spectra import STANDARD_DAMPING, as_kernel_input, subdivisions

SPECTRUM_STEPS = Limit(
    200_000_000,
    Text(
        "Pasos de integración del espectro inelástico (use menos períodos o un tramo más corto)",
        "Integration steps of the inelastic spectrum (use fewer periods or a shorter window)",
    ),
)

_OUT_OF_REACH = Text(
    "ninguna resistencia da una ductilidad de {ductility:g} con T = {period:g} s",
    "no strength gives a ductility of {ductility:g} at T = {period:g} s",
)
_STEPS_PER_PERIOD = 40
_TRIALS = 64
_SCAN_RATIO = 0.995
_SCANS = 40
_REFINEMENTS = 2
_NEVER_YIELDS = 1e100


class Strength(NamedTuple):
    yielding: float
    elastic: float


class Response(NamedTuple):
    """`displacements` are at the record's samples; `peak` also looks between and after them."""

    displacements: Array
    peak: float
    ductility: float


@dataclass(frozen=True)
class Oscillator:
    """A unit mass on a bilinear spring with kinematic hardening, and a constant dashpot."""

    period: float
    damping: float = STANDARD_DAMPING
    hardening: float = 0.0

    @property
    def stiffness(self) -> float:
        return (2 * np.pi / self.period) ** 2

    def respond(self, ground: Array, dt: float, strength: float) -> Response:
        extended, parts = self.resolved(ground, dt)
        peaks, history = self._integrate(extended, dt, parts, np.array([strength]))
        return Response(history[: len(ground)], peaks[0], peaks[0] * self.stiffness / strength)

    def resolved(self, ground: Array, dt: float) -> tuple[Array, int]:
        """The record with a period of rest after it, and the parts to cut each step into."""
        parts = int(subdivisions(dt, np.array(self.period), _STEPS_PER_PERIOD))
        length = len(ground) + int(np.ceil(self.period / dt))
        SPECTRUM_STEPS.check(length * parts)
        return padded(ground, length), parts

    def strength_for(self, ductility: float, ground: Array, dt: float, parts: int = 1) -> Strength:
        """The largest strength that gives `ductility`: several may, and the others are unsafe."""
        peak = self._integrate(ground, dt, parts, np.array([_NEVER_YIELDS]))[0][0]
        if not peak > 0:
            raise InputError(NO_MOTION)
        elastic = float(peak * self.stiffness)
        if ductility <= 1:
            return Strength(elastic, elastic)

        def shortfall(strengths: Array) -> Array:
            peaks, _ = self._integrate(ground, dt, parts, strengths)
            return ductility - peaks * self.stiffness / strengths

        trials = elastic * _SCAN_RATIO ** np.arange(_TRIALS)
        for _ in range(_SCANS):
            if ((short := shortfall(trials)) <= 0).any():
                break
            trials = trials * _SCAN_RATIO ** (_TRIALS - 1)
        else:
            raise InputError(_OUT_OF_REACH.format(ductility=ductility, period=self.period))
        for _ in range(_REFINEMENTS):
            high, low = trials[_first_crossing(short)]
            trials = np.linspace(high, low, _TRIALS)
            short = shortfall(trials)
        crossing = _first_crossing(short)[::-1]
        return Strength(float(np.interp(0, short[crossing], trials[crossing])), elastic)

    def _integrate(
        self, ground: Array, dt: float, parts: int, strengths: Array
    ) -> tuple[Array, Array]:
        from calcserver.solver.motions import kernels

        return kernels.bilinear_peaks(
            as_kernel_input(ground),
            float(dt),
            parts,
            2 * np.pi / self.period,
            float(self.damping),
            float(self.hardening),
            as_kernel_input(strengths),
        )


def _first_crossing(shortfall: Array) -> list[int]:
    """The two trials between which the ductility is first reached."""
    reached = np.flatnonzero(shortfall <= 0)
    after = max(int(reached[0]), 1) if reached.size else len(shortfall) - 1
    return [after - 1, after]


def ductility_spectrum(
    acceleration: Array,
    dt: float,
    periods: Array,
    ductility: float,
    damping: float = STANDARD_DAMPING,
    hardening: float = 0.0,
) -> Array:
    """The yield strength for `ductility` at each period; at period zero, the peak acceleration."""
    flexible = periods[periods > 0]
    steps = (len(acceleration) + flexible / dt) * subdivisions(dt, flexible, _STEPS_PER_PERIOD)
    SPECTRUM_STEPS.check(int(steps.sum()))
    strengths = []
    for period in flexible:
        oscillator = Oscillator(float(period), damping, hardening)
        ground, parts = oscillator.resolved(acceleration, dt)
        strengths.append(oscillator.strength_for(ductility, ground, dt, parts).yielding)
    ordinates = np.full(periods.shape, np.abs(acceleration).max())
    ordinates[periods > 0] = strengths
    return ordinates
