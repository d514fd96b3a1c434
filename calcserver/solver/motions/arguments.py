"""The inputs of ground-motion methods, read alike in a cell function and in a workbook."""

import math
import re
from functools import lru_cache
from typing import Any

from calcserver.base import Choice, Number, Text, units
from calcserver.solver.motions import selection, spectra, synthetic

FREQUENCY = units.Dimension("Hz")
GROUND_VELOCITY = units.Dimension("cm/s")
GROUND_DISPLACEMENT = units.Dimension("cm")

UNITS = ("g", "m/s²", "cm/s²", "mm/s²", "g/10", "%g", "mg", "in/s²", "ft/s²")

_FRACTIONS_OF_G = {"g/10": 0.1, "%g": 0.01, "mg": 0.001, "g's": 1.0}


@lru_cache(maxsize=64)
def unit_size(symbol: str) -> float | None:
    """One `symbol` in m/s², however agencies spell it; None when it is no acceleration."""
    plain = re.sub(r"\s|\*\*", "", symbol.lower()).strip(".").replace("gals", "gal")
    if plain in _FRACTIONS_OF_G:
        return _FRACTIONS_OF_G[plain] * units.GRAVITY
    return units.ACCELERATION.size_of(plain)


class _Unit(Choice):
    def convert(self, cell: Any, units: Any) -> str:
        size = unit_size(str(cell))
        for option in UNITS:
            if size and math.isclose(size, unit_size(option) or 0):
                return option
        raise self.refusal(cell, units)


def band_end(help: Text) -> Number:
    return Number(help, 0.01, 20, units.PERIOD)


def count(help: Text) -> Number:
    return Number(help, 1, 1e5, whole=True)


UNIT = _Unit(Text("Unidad de las aceleraciones", "Unit of the accelerations"), UNITS)
STEP = Number(
    Text("Paso de tiempo del registro", "Time step of the record"), 1e-5, 0.5, units.PERIOD
)
FACTOR = Number(Text("Factor de escala", "Scale factor"), 0, 1000, above=True)
LEVEL = Number(
    Text(
        "Veces el espectro objetivo que se debe alcanzar, p. ej. 0.9 o 1.3",
        "Multiple of the target spectrum to be reached, such as 0.9 or 1.3",
    ),
    0.01,
    10,
    units.FRACTION,
)
MEASURE = Choice(
    Text("Cómo se combinan las dos componentes", "How the two components are combined"),
    spectra.MEASURES,
)
RANKING = Choice(
    Text("Cómo se ordenan los candidatos", "How candidates are ranked"), selection.RANKINGS
)
SEED = Number(
    Text("Sintético: la misma semilla da el mismo registro", "Synthetic: one seed, one record"),
    0,
    1e6,
    whole=True,
)
DURATION = Number(
    Text("Sintético: duración total", "Synthetic: total duration"),
    synthetic.SHORTEST_DURATION,
    synthetic.LONGEST_DURATION,
    units.PERIOD,
)
HIGH_PASS = Number(
    Text("Se quitan las frecuencias menores", "Lower frequencies are removed"), 0.001, 10, FREQUENCY
)
LOW_PASS = Number(
    Text("Se quitan las frecuencias mayores", "Higher frequencies are removed"), 0.1, 1e3, FREQUENCY
)
DUCTILITY = Number(Text("Ductilidad de desplazamiento, μ", "Displacement ductility, μ"), 1, 20)
HARDENING = Number(
    Text("Rigidez posfluencia / rigidez inicial", "Post-yield stiffness / initial stiffness"),
    0,
    0.9,
    units.FRACTION,
)

INTENSITIES = {
    "PGA": (Text("Aceleración máxima", "Peak acceleration"), units.ACCELERATION),
    "PGV": (Text("Velocidad máxima", "Peak velocity"), GROUND_VELOCITY),
    "PGD": (Text("Desplazamiento máximo", "Peak displacement"), GROUND_DISPLACEMENT),
    "ASI": (Text("∫Sa dT de 0.1 a 0.5 s", "∫Sa dT from 0.1 to 0.5 s"), GROUND_VELOCITY),
    "Housner": (Text("∫PSv dT de 0.1 a 2.5 s", "∫PSv dT from 0.1 to 2.5 s"), GROUND_DISPLACEMENT),
    "Arias": (Text("Intensidad de Arias", "Arias intensity"), units.SPEED),
    "RMS": (Text("Aceleración cuadrática media", "RMS acceleration"), units.ACCELERATION),
    "D5_95": (Text("Duración de 5 a 95 % de Arias", "Time from 5 to 95 % of Arias"), units.PERIOD),
    "D5_75": (Text("Duración de 5 a 75 % de Arias", "Time from 5 to 75 % of Arias"), units.PERIOD),
    "CAV": (Text("Velocidad absoluta acumulada", "Cumulative absolute velocity"), units.SPEED),
    "Tdom": (Text("Período de la mayor Sa", "Period of the highest Sa"), units.PERIOD),
    "Tm": (Text("Período medio de Fourier", "Mean Fourier period"), units.PERIOD),
}
"""What each field of `intensity.Measures` means, and the unit in which it is shown."""
