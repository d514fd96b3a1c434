"""A capacity curve: base shear against roof displacement, in straight pieces from the origin."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base import Array, InputError, Text, note, same_length

_BISECTIONS = 40
_ALIGNED = 0.1
_UNLOADED = 1e-3  # of the peak: the shear that other programs leave after the gravity step

_NO_RISE = Text(
    "la curva de capacidad debe partir con el desplazamiento y el corte creciendo desde cero",
    "the capacity curve must start with both displacement and shear growing from zero",
)
_OUT_OF_ORDER = Text(
    "en el punto {n} el desplazamiento retrocede sin que baje el corte; los puntos deben ir en el "
    "orden del análisis, y ser de una sola curva",
    "at point {n} the displacement goes back while the shear does not fall; the points must be "
    "in the order of the analysis, and from one curve",
)
_RESTARTS = Text(
    "en el punto {n} el corte vuelve a subir tras llegar a cero; dé una sola curva",
    "at point {n} the shear rises again after reaching zero; give one curve only",
)
_BEYOND_END = Text(
    "el desplazamiento pedido es {share:.4g} veces el último de la curva, que no se extrapola",
    "the displacement asked for is {share:.4g} times the curve's last, and it is not extrapolated",
)
_ORIGIN_ADDED = Text(
    "Se agregó el origen a la curva de capacidad.", "The origin was added to the capacity curve."
)
_GRAVITY_REMOVED = Text(
    "A la curva de capacidad se le restó el desplazamiento que tiene con corte nulo (gravedad).",
    "The displacement at zero shear (gravity) was taken off the capacity curve.",
)
_MIRRORED = Text(
    "La curva de capacidad tiene signo negativo: se tomó en el sentido del empuje.",
    "The capacity curve is negative: it was taken in the sense of the push.",
)
_SNAP_BACK = Text(
    "Donde la curva de capacidad retrocede al perder resistencia, se tomó una caída vertical.",
    "Where the capacity curve steps back as it loses strength, a vertical drop was taken.",
)


@dataclass(frozen=True, eq=False)
class Curve:
    """From (0, 0), with displacements that never fall. `capacity_curve` makes one of raw points."""

    displacements: Array
    shears: Array

    @property
    def end(self) -> float:
        return float(self.displacements[-1])

    @cached_property
    def peak(self) -> float:
        return float(self.shears.max())

    @cached_property
    def peak_displacement(self) -> float:
        """The last at which the peak is held."""
        return float(self.displacements[self.shears >= self.peak * (1 - 1e-12)][-1])

    @cached_property
    def initial_stiffness(self) -> float:
        first = np.flatnonzero(self.displacements)[0]
        return float(self.shears[first] / self.displacements[first])

    @cached_property
    def _areas(self) -> Array:
        strips = np.diff(self.displacements) * (self.shears[1:] + self.shears[:-1]) / 2
        return np.append(0.0, strips.cumsum())

    def reaches(self, displacement: float) -> bool:
        return displacement <= self.end * (1 + 1e-9)

    def locate(self, displacement: float) -> tuple[int, float]:
        """The point before a displacement, and the share of the way from it to the next."""
        if not self.reaches(displacement):
            raise InputError(_BEYOND_END.format(share=displacement / self.end))
        inside = min(displacement, self.end)
        before = max(int(np.searchsorted(self.displacements, inside)) - 1, 0)
        start, stop = self.displacements[before : before + 2]
        return before, float((inside - start) / (stop - start)) if stop > start else 0.0

    def between(self, series: Array, displacement: float) -> Array:
        """At a displacement, any quantity that has a value for each point on its first axis."""
        before, share = self.locate(displacement)
        return np.asarray((1 - share) * series[before] + share * series[before + 1])

    def shear_at(self, displacement: float) -> float:
        """At a vertical drop, the shear before it."""
        return float(self.between(self.shears, displacement))

    def peak_to(self, displacement: float) -> float:
        before, _ = self.locate(displacement)
        return max(float(self.shears[: before + 1].max()), self.shear_at(displacement))

    def area_to(self, displacement: float) -> float:
        before, _ = self.locate(displacement)
        mean = (self.shears[before] + self.shear_at(displacement)) / 2
        return float(self._areas[before] + mean * (displacement - self.displacements[before]))

    def rising_to(self, shear: float) -> float | None:
        """Where the curve first reaches a positive shear; None if it never does."""
        reached = np.flatnonzero(self.shears >= shear)
        return self._crossing(int(reached[0]), shear) if reached.size else None

    def falling_to(self, shear: float) -> float | None:
        """Where it first falls below a shear after its peak; None if it never does."""
        after_peak = np.arange(len(self.shears)) > self.shears.argmax()
        reached = np.flatnonzero(after_peak & (self.shears < shear))
        return self._crossing(int(reached[0]), shear) if reached.size else None

    @cached_property
    def ascent(self) -> tuple[Array, Array]:
        """The points of `rising_to`: after a dip it goes on from where the shear is regained."""
        d, v = self.displacements, self.shears
        highest = np.maximum.accumulate(v)
        tops = np.flatnonzero(v[1:] > highest[:-1]) + 1
        share = (highest[tops - 1] - v[tops - 1]) / (v[tops] - v[tops - 1])
        starts = d[tops - 1] + share * (d[tops] - d[tops - 1])
        return (
            np.column_stack([starts, d[tops]]).ravel(),
            np.column_stack([highest[tops - 1], v[tops]]).ravel(),
        )

    def _crossing(self, point: int, shear: float) -> float:
        (d0, d1), (v0, v1) = (v[point - 1 : point + 1] for v in (self.displacements, self.shears))
        return float(d0 + (d1 - d0) * (shear - v0) / (v1 - v0))

    def trials(self, count: int = 200) -> Array:
        """Displacements to scan: even steps, with closer ones near the origin."""
        even, early = np.linspace(0, 1, count + 1)[1:], np.geomspace(1e-6, 0.2, count // 4)
        return self.end * np.union1d(even, early)


def capacity_curve(displacements: ArrayLike, shears: ArrayLike) -> Curve:
    """From the steps of any program. The points keep their places, after the origin if added."""
    d, v = np.array(displacements, float), np.array(shears, float)
    same_length(displacements=d, shears=v)
    if not v.any():
        raise InputError(_NO_RISE)
    added = int(not _starts_unloaded(d, v))
    if added:
        note(_ORIGIN_ADDED)
        d, v = np.append(0.0, d), np.append(0.0, v)
    elif d[0]:
        note(_GRAVITY_REMOVED)
    d, v = d - d[0], v - v[0]
    moved = np.flatnonzero(np.abs(v) > 1e-6 * np.abs(v).max())[0]
    if d[moved] == 0 or np.abs(d[:moved]).max() > 1e-6 * np.abs(d).max():
        raise InputError(_NO_RISE)
    if min(d[moved], v[moved]) < 0:
        note(_MIRRORED)
    d, v = d * np.sign(d[moved]), v * np.sign(v[moved])
    d[:moved] = v[:moved] = 0.0
    return _onwards(d, v, int(moved), first_number=1 - added)


def _starts_unloaded(d: Array, v: Array) -> bool:
    """A small first shear is a first step, and not round-off, if the next step points at zero."""
    if abs(v[0]) > _UNLOADED * np.abs(v).max():
        return False
    return not (d[0] and v[0] and math.isclose(v[0] * d[1], v[1] * d[0], rel_tol=_ALIGNED))


def _onwards(d: Array, v: Array, moved: int, first_number: int) -> Curve:
    """Without steps back, and ending where the shear is spent."""
    back = np.diff(d) < 0
    if (wrong := np.flatnonzero(back & (np.diff(v) >= 0))).size:
        raise InputError(_OUT_OF_ORDER.format(n=wrong[0] + 1 + first_number))
    if back.any():
        note(_SNAP_BACK)
    d = np.maximum.accumulate(d)
    if (spent := np.flatnonzero(v[moved:] <= 0)).size:
        last = moved + spent[0]
        if (again := np.flatnonzero(v[last:] > 0)).size:
            raise InputError(_RESTARTS.format(n=last + again[0] + first_number))
        d[last] -= (d[last] - d[last - 1]) * v[last] / (v[last] - v[last - 1])
        d, v = d[: last + 1], np.append(v[:last], 0.0)
    return Curve(d, v)


def turning_point(holds: Callable[[float], bool], fails_at: float, holds_at: float) -> float:
    """Where a condition starts to hold. By bisection, since the methods' formulas have jumps."""
    for _ in range(_BISECTIONS):
        middle = (fails_at + holds_at) / 2
        fails_at, holds_at = (fails_at, middle) if holds(middle) else (middle, holds_at)
    return holds_at
