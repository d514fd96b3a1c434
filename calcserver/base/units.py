"""Units. Inside, every number is in kN, m, s, tonne and rad; spectral ordinates are in g."""

import math
import re
from functools import lru_cache
from typing import Literal, NamedTuple

UnitSystem = Literal["mks", "si"]

GRAVITY = 9.80665

# One of each unit, in internal units: `250 * KGF_CM2` is a stress, `fc / MPA` a number of MPa.
CM = 0.01
MM = 0.001
CM2 = 1e-4
MM2 = 1e-6
KGF = GRAVITY / 1000
TF = GRAVITY
KGF_M2 = KGF
KGF_CM2 = KGF / CM2
MPA = 1000.0


class Unit(NamedTuple):
    """A size in internal units, with its powers of force, length, time and angle."""

    size: float
    powers: tuple[int, ...]


_PLAIN, _FORCE, _LENGTH = (0, 0, 0, 0), (1, 0, 0, 0), (0, 1, 0, 0)
_TIME, _ANGLE, _STRESS, _ACCELERATION = (0, 0, 1, 0), (0, 0, 0, 1), (1, -2, 0, 0), (0, 1, -2, 0)
_POUND = 4.4482216152605e-3
_INCH = 0.0254

# Offices write kg, t and ton for forces.
_SYMBOLS = {
    symbol: Unit(size, powers)
    for symbols, size, powers in (
        ("kg kgf", KGF, _FORCE),
        ("t tf ton tonf tn", TF, _FORCE),
        ("n", 0.001, _FORCE),
        ("kn", 1.0, _FORCE),
        ("mn", 1000.0, _FORCE),
        ("lb lbf", _POUND, _FORCE),
        ("kip kips", 1000 * _POUND, _FORCE),
        ("m", 1.0, _LENGTH),
        ("cm", CM, _LENGTH),
        ("mm", MM, _LENGTH),
        ("km", 1000.0, _LENGTH),
        ("in", _INCH, _LENGTH),
        ("ft", 12 * _INCH, _LENGTH),
        ("s sec seg", 1.0, _TIME),
        ("hz", 1.0, (0, 0, -1, 0)),
        ("pa", 0.001, _STRESS),
        ("kpa", 1.0, _STRESS),
        ("mpa", MPA, _STRESS),
        ("gpa", 1000 * MPA, _STRESS),
        ("psi", _POUND / _INCH**2, _STRESS),
        ("ksi", 1000 * _POUND / _INCH**2, _STRESS),
        ("g", GRAVITY, _ACCELERATION),
        ("gal", CM, _ACCELERATION),
        ("rad", 1.0, _ANGLE),
        ("° deg", math.pi / 180, _ANGLE),
        ("1", 1.0, _PLAIN),
        ("%", 0.01, _PLAIN),
        ("‰", 0.001, _PLAIN),
    )
    for symbol in symbols.split()
}
_FACTOR = re.compile(r"([a-z]+|[°%‰1])\^?([1-6])?")
_SUPERSCRIPTS = str.maketrans("²³⁴⁶", "2346")


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit | None:
    """Read `kgf/cm²`, `tonf-m` or `kN·s/m`; None when it is not a known unit."""
    size, powers = Unit(1.0, _PLAIN)
    for position, group in enumerate(text.translate(_SUPERSCRIPTS).lower().split("/")):
        for factor in filter(None, re.split(r"[\s·*.\-]+", group)):
            match = _FACTOR.fullmatch(factor)
            if not match or match[1] not in _SYMBOLS:
                return None
            power = int(match[2] or 1) * (-1 if position else 1)
            unit = _SYMBOLS[match[1]]
            size *= unit.size**power
            powers = tuple(p + power * q for p, q in zip(powers, unit.powers, strict=True))
    return Unit(size, powers)


def _known(symbol: str) -> Unit:
    unit = parse_unit(symbol)
    if unit is None:
        raise ValueError(f"unknown unit {symbol!r}")
    return unit


class Dimension:
    """What a number measures: its unit in each system.

    `kept_in` names the internal unit where that is not made of kN, m and s. `mistaken_for`
    lists units that people type by mistake, to name the likely cause of an implausible value.
    """

    def __init__(
        self, mks: str, si: str | None = None, kept_in: str = "", mistaken_for: str = ""
    ) -> None:
        self.symbols = {"mks": mks, "si": si or mks}
        self.mistaken_for = tuple(dict.fromkeys([mks, si or mks, *mistaken_for.split()]))
        self._internal = _known(kept_in).size
        self._powers = _known(mks).powers
        self._sizes = {k: _known(v).size / self._internal for k, v in self.symbols.items()}

    @property
    def depends_on_system(self) -> bool:
        return self.symbols["mks"] != self.symbols["si"]

    def symbol(self, units: UnitSystem = "mks") -> str:
        return self.symbols[units]

    def size(self, units: UnitSystem = "mks") -> float:
        """Internal value of one unit: multiply on the way in, divide on the way out."""
        return self._sizes[units]

    def size_of(self, symbol: str) -> float | None:
        """Internal value of one `symbol`; None when it measures something else."""
        unit = parse_unit(symbol)
        return unit.size / self._internal if unit and unit.powers == self._powers else None

    def __repr__(self) -> str:
        return f"Dimension({self.symbols['mks']!r}, {self.symbols['si']!r})"


NONE = Dimension("")
FRACTION = Dimension("", mistaken_for="%")
PERIOD = Dimension("s")
ANGLE = Dimension("°")
ROTATION = Dimension("rad")
ORDINATE = Dimension("g", kept_in="g", mistaken_for="m/s² cm/s²")
ACCELERATION = Dimension("cm/s²", mistaken_for="g m/s²")
SPEED = Dimension("m/s")
FORCE = Dimension("tf", "kN", mistaken_for="kgf N")
MOMENT = Dimension("tf·m", "kN·m", mistaken_for="kgf·m kgf·cm N·mm")
LENGTH = Dimension("m", mistaken_for="cm mm")  # heights, plan sizes, wall lengths
SIZE = Dimension("cm", "mm", mistaken_for="m")  # sections, thickness, spacing, displacements
AREA = Dimension("m²", mistaken_for="cm²")
SECTION_AREA = Dimension("cm²", "mm²", mistaken_for="m²")  # steel and cross-sections
SECTION_INERTIA = Dimension("cm⁴", "mm⁴", mistaken_for="m⁴")
STRESS = Dimension("kgf/cm²", "MPa", mistaken_for="tf/m² psi kPa GPa")
STIFFNESS = Dimension("tf/cm", "kN/mm", mistaken_for="tf/m kN/m kgf/cm")
CURVATURE = Dimension("1/m")
AREA_LOAD = Dimension("kgf/m²", "kN/m²", mistaken_for="tf/m²")
LINE_LOAD = Dimension("tf/m", "kN/m", mistaken_for="kgf/m")
UNIT_WEIGHT = Dimension("tf/m³", "kN/m³", mistaken_for="kgf/m³")
MASS = Dimension("tf·s²/m", "kN·s²/m")
MASS_INERTIA = Dimension("tf·s²·m", "kN·s²·m")
