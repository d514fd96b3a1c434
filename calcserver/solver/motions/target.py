"""A spectrum as a function of the period: a code's, a record's or a table's."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text

Ordinates = Callable[[Array], Array]
"""Pseudo-accelerations, in g, at the periods given."""

_OUTSIDE_TABLE = Text(
    "se necesita el espectro de {low:g} a {high:g} s y la tabla va de {first:g} a {last:g} s; "
    "no se extrapola",
    "the spectrum is needed from {low:g} to {high:g} s and the table runs from {first:g} to "
    "{last:g} s; it is not extrapolated",
)
_BAD_BAND = Text(
    "el intervalo de períodos debe ser creciente y mayor que cero, y va de {low:g} a {high:g} s",
    "the period range must increase and be above zero, and runs from {low:g} to {high:g} s",
)
_LINEAR_STEP = 0.01
_LOG_PERIODS = 120
_FINE_PERIODS = 4000
_SHARP_BEND = 0.05  # a change of log-log slope from one fine step to the next


class Band(NamedTuple):
    """A range of periods; a single period when both ends are the same."""

    shortest: float
    longest: float

    def log_periods(self) -> Array:
        self.check()
        return np.geomspace(*self, _LOG_PERIODS if self.shortest < self.longest else 1)

    def even_periods(self) -> Array:
        """Both ends, and steps of 0.01 s or less."""
        self.check()
        steps = int(np.ceil((self.longest - self.shortest) / _LINEAR_STEP - 1e-9))
        return np.linspace(*self, steps + 1)

    def periods_with(self, others: Array) -> Array:
        """The log-spaced periods, and those of `others` that fall inside."""
        inside = others[(others >= self.shortest) & (others <= self.longest)]
        return np.union1d(self.log_periods(), inside)

    def corners_of(self, target: Ordinates) -> Array:
        """The periods where the target bends sharply or jumps."""
        self.check()
        if self.shortest == self.longest:
            return np.empty(0)
        fine = np.geomspace(*self, _FINE_PERIODS)
        bends = np.abs(np.diff(np.log(target(fine)), 2)) / np.log(fine[1] / fine[0])
        return fine[1:-1][bends > _SHARP_BEND]

    def check(self) -> None:
        if not 0 < self.shortest <= self.longest:
            raise InputError(_BAD_BAND.format(low=self.shortest, high=self.longest))


@dataclass(frozen=True)
class Tabulated:
    """Positive ordinates at increasing periods, joined log-log; linearly from period zero."""

    periods: Array
    ordinates: Array

    def __call__(self, periods: Array) -> Array:
        first, last, low, high = self.periods[0], self.periods[-1], periods.min(), periods.max()
        if low < first * (1 - 1e-9) or high > last * (1 + 1e-9):
            raise InputError(_OUTSIDE_TABLE.format(low=low, high=high, first=first, last=last))
        values = np.interp(periods, self.periods, self.ordinates)
        known = self.periods > 0
        if known.any():
            curved = periods >= self.periods[known][0]
            logs = np.log(self.periods[known]), np.log(self.ordinates[known])
            values[curved] = np.exp(np.interp(np.log(periods[curved]), *logs))
        return values
