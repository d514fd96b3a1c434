"""Rules of modal dynamics: combining signed modal peaks, and Rayleigh's period and damping."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.base.errors import InputError
from calcserver.base.messages import Text

Rule = Literal["CQC", "SRSS", "ABS"]

_VALUES_AT_ONCE = 4096

_UNKNOWN_RULE = Text(
    "Regla de combinación «{rule}» desconocida; se admite CQC, SRSS o ABS.",
    "Unknown combination rule '{rule}'; CQC, SRSS and ABS are allowed.",
)
_ONE_PER_MODE = Text(
    "Hay {values} respuestas modales y {periods} periodos; debe haber un periodo por modo.",
    "There are {values} modal responses and {periods} periods; each mode needs one period.",
)
_NO_WORK = Text(
    "Fuerzas y desplazamientos deben tener el mismo sentido: la suma de F·u no es positiva.",
    "Forces and displacements must point the same way: the sum of F·u is not positive.",
)


def correlation(periods: ArrayLike, damping: float) -> Array:
    """(k, k): Der Kiureghian's coefficients, for the same damping ratio in every mode."""
    period = np.asarray(periods, float)
    ratio = np.minimum.outer(period, period) / np.maximum.outer(period, period)
    numerator = 8 * damping**2 * (1 + ratio) * ratio**1.5
    denominator = (1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2
    # Equal periods move together whatever the damping, also when it is zero and this is 0/0.
    return np.asarray(np.divide(numerator, denominator, out=np.ones_like(ratio), where=ratio < 1))


def combine(
    values: ArrayLike, periods: ArrayLike, rule: Rule | str = "CQC", damping: float = 0.05
) -> Array:
    """Combine `values` (k, ...) over the modes, its first axis. Form each quantity first."""
    modal = np.asarray(values, float)
    if rule == "ABS":
        return np.asarray(np.abs(modal).sum(axis=0))
    if rule == "SRSS":
        squares = np.einsum("k...,k...->...", modal, modal)
    elif rule == "CQC":
        if np.size(periods) != len(modal):
            raise InputError(_ONE_PER_MODE.format(values=len(modal), periods=np.size(periods)))
        squares = _correlated_squares(modal, correlation(periods, damping))
    else:
        raise InputError(_UNKNOWN_RULE.format(rule=rule))
    # The sum cannot be negative, but rounding takes cancelling modes just below zero.
    return np.asarray(np.sqrt(np.maximum(squares, 0.0)))


def _correlated_squares(modal: Array, coefficients: Array) -> Array:
    """A part at a time: the forces of every member in every mode are a run's largest array."""
    columns = modal.reshape(len(modal), math.prod(modal.shape[1:]))
    parts = np.array_split(columns, 1 + columns.shape[1] // _VALUES_AT_ONCE, axis=1)
    squares = [np.einsum("kn,kn->n", part, coefficients @ part) for part in parts]
    return np.concatenate(squares).reshape(modal.shape[1:])


def rayleigh_period(masses: ArrayLike, forces: ArrayLike, displacements: ArrayLike) -> float:
    """The period of the shape that lateral `forces` give the floors, by Rayleigh's quotient."""
    shape = np.asarray(displacements, float)
    work = float(np.vdot(np.asarray(forces, float), shape))
    if not work > 0:
        raise InputError(_NO_WORK)
    return float(2 * np.pi * np.sqrt(np.vdot(np.asarray(masses, float), shape**2) / work))


def rayleigh_damping(period_1: float, period_2: float, damping: float) -> tuple[float, float]:
    """a0 (1/s) and a1 (s) of C = a0 M + a1 K, for the same damping ratio at both periods."""
    first, second = 2 * np.pi / period_1, 2 * np.pi / period_2
    return 2 * damping * first * second / (first + second), 2 * damping / (first + second)
