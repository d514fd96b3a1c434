"""The shapes of lateral load that FEMA 356 pushes with, each adding up to one."""

import numpy as np

from calcserver.base import SECONDARY, Array, InputError, Label, Source, Text, Unconfirmed

SOURCE = Source("FEMA 356 §3.3.3.2", SECONDARY)

POWER = Label("power", "w·h^k", "w·h^k")
MODE = Label("mode", "primer modo", "first mode")
SPECTRAL = Label("spectral", "espectral", "spectral")
UNIFORM = Label("uniform", "uniforme", "uniform")
CODE = Label("code", "de la norma", "the code's")

FIRST_MODE_SHARE = 0.75
LONGEST_FIRST_MODE = 1.0

EXPONENT = Unconfirmed(
    SOURCE.clause,
    Text("k = 1 hasta 0.5 s y 2 desde 2.5 s", "k = 1 up to 0.5 s and 2 from 2.5 s"),
    "exponent",
)
_NO_RESULTANT = Text(
    "las fuerzas del patrón de carga suman cero", "the load pattern's forces add up to zero"
)


def exponent_at(period: float) -> float:
    EXPONENT.flag()
    return float(np.interp(period, [0.5, 2.5], [1.0, 2.0]))


def normalised(forces: Array) -> Array:
    if abs(forces.sum()) <= 1e-9 * np.abs(forces).sum():
        raise InputError(_NO_RESULTANT)
    return forces / float(forces.sum())


def from_storey_shears(shears: Array) -> Array:
    return normalised(-np.diff(shears, append=0.0))


def first_mode_suffices(period: float, mass_ratio: float) -> bool:
    """Otherwise the pattern that goes with the uniform one must be the spectral."""
    return mass_ratio > FIRST_MODE_SHARE and period <= LONGEST_FIRST_MODE
