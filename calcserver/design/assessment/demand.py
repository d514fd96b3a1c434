"""The elastic 5 % spectrum as the assessment methods need it: with its peak and its corner."""

import math
from dataclasses import dataclass

import numpy as np

from calcserver.base import Array, Text, collecting_notes, note, units
from calcserver.design.assessment.curve import turning_point
from calcserver.design.code import Spectrum
from calcserver.solver.motions.target import Ordinates, Tabulated

_PERIODS = np.arange(1, 1001) / 100
_LONGEST = 20.0
_FLAT = 1e-6

_NO_PLATEAU = Text(
    "El espectro no tiene meseta: se tomó Ts = máx(T·Sa) / máx(Sa) = {corner:.3g} s. Puede darse "
    "otro valor.",
    "The spectrum has no plateau: Ts = max(T·Sa) / max(Sa) = {corner:.3g} s was taken. Another "
    "value can be given.",
)


@dataclass(frozen=True)
class Demand:
    """The `peak` ordinate holds up to `peak_end`. `corner` is Ts. Known up to `longest`."""

    ordinates: Ordinates
    peak: float
    peak_end: float
    corner: float
    longest: float = _LONGEST
    formula: str = ""

    def at(self, period: float) -> float:
        return float(self.ordinates(np.array([period]))[0])


def spectral_displacement(ordinate: float, period: float) -> float:
    return ordinate * units.GRAVITY * (period / math.tau) ** 2


def period_of(displacement: float, ordinate: float) -> float:
    if ordinate <= 0:
        return math.inf
    return math.tau * math.sqrt(displacement / (ordinate * units.GRAVITY))


def _shape(ordinates: Ordinates, periods: Array, corner: float | None) -> tuple[float, ...]:
    """The peak, its last period, and Ts."""
    with collecting_notes(pass_on=False):
        values = ordinates(periods)
        peak = float(values.max())
        level = peak * (1 - _FLAT)
        flat = np.flatnonzero(values >= level)
        before, after = periods[flat[-1]], periods[min(flat[-1] + 1, len(periods) - 1)]
        end = turning_point(lambda t: ordinates(np.array([t]))[0] >= level, after, before)
    end = round(float(end), 4)
    if corner is None and len(flat) == 1:
        corner = float((periods * values).max()) / peak
        note(_NO_PLATEAU.format(corner=corner))
    return peak, end, corner or end


def code_demand(spectrum: Spectrum, corner: float | None = None, scale: float = 1.0) -> Demand:
    """From a code's elastic spectrum, times `scale` for another hazard level."""

    def ordinates(periods: Array) -> Array:
        return scale * spectrum.ordinates(periods)

    formula = spectrum.formula
    if formula and scale != 1:
        formula = f"{scale!r}*({formula})"
    peak, end, corner = _shape(ordinates, _PERIODS, corner)
    return Demand(ordinates, peak, end, corner, formula=formula)


def table_demand(table: Tabulated, corner: float | None = None) -> Demand:
    peak, end, corner = _shape(table, table.periods, corner)
    return Demand(table, peak, end, corner, float(table.periods[-1]))
