"""The spectrum shape and the ductility reduction that Mexican codes share since 2004."""

from collections.abc import Mapping
from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, Value, units
from calcserver.base.common_arguments import PERIOD

Numbers = Array | float
Periods = Annotated[Numbers, PERIOD]
"""One period from a cell; an analysis passes all its periods at once."""

ELASTIC = Value(Text("Ordenada elástica", "Elastic ordinate"), units.ORDINATE)
REDUCED = Value(Text("Ordenada de diseño", "Design ordinate"), units.ORDINATE)
DUCTILITY = Value(Text("Reducción por ductilidad, Q'", "Ductility reduction, Q'"))
OVERSTRENGTH = Value(Text("Sobrerresistencia, R", "Overstrength, R"))
DISPLACEMENT = Value(Text("Desplazamiento espectral", "Spectral displacement"), units.SIZE)
SHAPE: Mapping[str, Value] = {
    "a0": Value(Text("Aceleración del terreno", "Ground acceleration"), units.ORDINATE),
    "c": Value(Text("Ordenada de la meseta", "Plateau ordinate"), units.ORDINATE),
    "Ta": Value(Text("Inicio de la meseta", "Start of the plateau"), units.PERIOD),
    "Tb": Value(Text("Fin de la meseta", "End of the plateau"), units.PERIOD),
}

_OUT_OF_ORDER = Text(
    "{small} = {low:g} debe ser menor que {large} = {high:g}",
    "{small} = {low:g} must be less than {large} = {high:g}",
)


def require_less(
    small: str, low: float, large: str, high: float, *, or_equal: bool = False
) -> None:
    if low > high or (low == high and not or_equal):
        raise InputError(_OUT_OF_ORDER.format(small=small, low=low, large=large, high=high))


def past(corner: float, periods: Numbers) -> Array:
    """corner / T beyond the corner period, and 1 up to it."""
    return corner / np.maximum(np.asarray(periods), corner)


def before(corner: float, periods: Numbers) -> Array:
    """T / corner up to the corner period, and 1 beyond it."""
    return np.minimum(np.asarray(periods) / corner, 1.0)


def decay(periods: Numbers, corner: float, k: float) -> Array:
    """p, which takes the spectral displacement to the ground's at long periods."""
    return k + (1 - k) * past(corner, periods) ** 2


def rising(periods: Numbers, a0: float, plateau: Numbers, ta: float) -> Array:
    """The line from the ground acceleration to the plateau, and the plateau after it."""
    risen = before(ta, periods)
    return a0 * (1 - risen) + plateau * risen


def ductility(
    periods: Numbers, q: float, full_at: float, tb: float, k: float, beta: Numbers = 1.0
) -> Array:
    """Q', which grows linearly up to the period `full_at`. It exceeds Q when k < 1."""
    return 1 + (q - 1) * np.sqrt(beta * decay(periods, tb, k) / k) * before(full_at, periods)


def corrected(q_prime: Numbers, irregularity: float) -> Array:
    return np.maximum(1.0, irregularity * np.asarray(q_prime))


def displacement(periods: Numbers, ordinates: Numbers) -> Array:
    return ordinates * units.GRAVITY * (np.asarray(periods) / (2 * np.pi)) ** 2


class Site(NamedTuple):
    """A Mexico City site; `Ts` is its dominant period."""

    a0: float
    c: float
    Ta: float
    Tb: float
    k: float
    Ts: float

    def ordinates(self, periods: Numbers, beta: Numbers = 1.0) -> Array:
        falling = decay(periods, self.Tb, self.k) * past(self.Tb, periods) ** 2
        return rising(periods, self.a0, beta * self.c, self.Ta) * falling

    def ductility(self, periods: Numbers, q: float, beta: Numbers = 1.0) -> Array:
        return ductility(periods, q, self.Ta, self.Tb, self.k, beta)
