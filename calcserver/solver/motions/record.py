"""One component of a ground motion."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcserver.base import Array, InputError, Text
from calcserver.base.units import GRAVITY

NO_MOTION = Text("el registro no tiene movimiento", "the record has no motion")

_STEPS_DIFFER = Text(
    "las componentes deben tener el mismo paso de tiempo, y tienen {first:g} y {other:g} s",
    "the components must have the same time step, and have {first:g} and {other:g} s",
)
_BAD_WINDOW = Text(
    "el tramo de {start:g} a {end:g} s no cabe en el registro, que va de 0 a {duration:g} s",
    "the window from {start:g} to {end:g} s is not within the record, from 0 to {duration:g} s",
)
_USABLE_SHARE = 0.8


@dataclass(frozen=True, eq=False)
class Record:
    """Accelerations in m/s² at a constant step, from time 0.

    `high_pass` is the corner, in Hz, of a filter known to have been applied.
    """

    name: str
    dt: float
    acceleration: Array
    high_pass: float | None = None

    @property
    def points(self) -> int:
        return len(self.acceleration)

    @property
    def duration(self) -> float:
        return (self.points - 1) * self.dt

    @property
    def times(self) -> Array:
        return np.arange(self.points, dtype=np.float64) * self.dt

    @property
    def in_g(self) -> Array:
        return self.acceleration / GRAVITY

    @property
    def pga(self) -> float:
        """The largest absolute acceleration, in g."""
        return float(np.abs(self.acceleration).max()) / GRAVITY

    @property
    def time_of_peak(self) -> float:
        return int(np.abs(self.acceleration).argmax()) * self.dt

    @property
    def longest_usable_period(self) -> float:
        return _USABLE_SHARE / self.high_pass if self.high_pass else np.inf

    def scaled(self, factor: float) -> "Record":
        return Record(self.name, self.dt, self.acceleration * factor, self.high_pass)

    def sampled(self, dt: float, steps: int) -> Array:
        """The acceleration at 0, dt, ... steps·dt: linear between samples, zero past the end."""
        positions = np.round(np.arange(steps + 1) * (dt / self.dt), 9)
        return np.interp(positions, np.arange(self.points), self.acceleration, right=0.0)

    def window(self, start: float, end: float) -> "Record":
        first, last = round(start / self.dt), round(end / self.dt)
        if not 0 <= first < last < self.points:
            raise InputError(_BAD_WINDOW.format(start=start, end=end, duration=self.duration))
        return replace(self, acceleration=self.acceleration[first : last + 1])


def padded(values: Array, length: int) -> Array:
    return np.pad(values, (0, length - len(values)))


def aligned(records: Sequence[Record]) -> tuple[Record, ...]:
    """Components of one motion, the shorter ones padded with zeros."""
    for record in records:
        if abs(record.dt / records[0].dt - 1) > 1e-6:
            raise InputError(_STEPS_DIFFER.format(first=records[0].dt, other=record.dt))
    length = max(record.points for record in records)
    return tuple(replace(r, acceleration=padded(r.acceleration, length)) for r in records)
