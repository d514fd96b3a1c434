"""The design spectrum of NCh2745:2003."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcserver.base import STANDARD, Array, Choice, InputError, Source, Text, units, warn

MAXIMUM_FACTOR = 1.2  # MM, Tabla 3
ZONE_FACTORS = {1: 0.75, 2: 1.0, 3: 1.25}  # Tabla 5
LONGEST_PERIOD = 10.0


class Soil(NamedTuple):
    """Tabla 6, with A in g, aA in cm/s², aV in cm/s and aD in cm; CD of §7.3.1, in mm."""

    A: float
    Ta: float
    Tb: float
    Tc: float
    Td: float
    aA: float
    aV: float
    aD: float
    CD: float


SOILS = {
    "I": Soil(0.40, 0.03, 0.11, 0.29, 2.51, 1085, 50, 20, 200),
    "II": Soil(0.41, 0.03, 0.20, 0.54, 2.00, 1100, 94, 30, 300),
    "III": Soil(0.45, 0.03, 0.375, 0.68, 1.58, 1212, 131, 33, 330),
}

ZONE = Choice(Text("Zona sísmica de NCh2745", "Seismic zone of NCh2745"), ZONE_FACTORS)
SOIL = Choice(
    Text("Tipo de suelo según NCh433.Of96", "Soil type of NCh433.Of96"),
    SOILS,
    refused={"IV": Text("exige un espectro de sitio (§8.4.1)", "needs a site spectrum (§8.4.1)")},
)

_SUPERSEDED = Text(
    "NCh2745:2003 fue reemplazada por la edición de 2013: revise con ella los diseños nuevos",
    "NCh2745:2003 was replaced by the 2013 edition: check new designs against that one",
)
_TOO_LONG = Text(
    "el espectro de NCh2745 llega a 10 s, y se pide {period:g} s",
    "the NCh2745 spectrum ends at 10 s, and {period:g} s is asked for",
)


def clause(number: str) -> Source:
    return Source(f"NCh2745:2003 {number}", STANDARD)


def warn_of_edition() -> None:
    warn(_SUPERSEDED)


@dataclass(frozen=True)
class DesignSpectrum:
    """At 5 % damping, in g."""

    zone: int
    soil: str

    def __call__(self, periods: Array) -> Array:
        if periods.max() > LONGEST_PERIOD * (1 + 1e-9):
            raise InputError(_TOO_LONG.format(period=periods.max()))
        warn_of_edition()
        soil, in_g = SOILS[self.soil], units.CM / units.GRAVITY
        frequency = 2 * math.pi / np.maximum(periods, soil.Tc)
        ordinates = np.select(
            [periods <= soil.Tc, periods <= soil.Td],
            [
                np.interp(periods, [soil.Ta, soil.Tb], [soil.A, soil.aA * in_g]),
                soil.aV * in_g * frequency,
            ],
            soil.aD * in_g * frequency**2,
        )
        return ZONE_FACTORS[self.zone] * ordinates
