"""Steel plates that yield in bending, and the chevron that holds them."""

import math
from typing import NamedTuple

from calcserver.base import SECONDARY, Check, Label, Source, Step, Text, units, warn

TADAS = Label("TADAS", "TADAS", "TADAS")
ADAS = Label("ADAS", "ADAS", "ADAS")

STEEL_MODULUS = 200_000 * units.MPA
DESIGN_STRAIN = 0.03
OVERSTRENGTH = 1.5
LEAST_BRACE_RATIO = 2.0
PLATE_STRAIN = Source("Hernández Mazariegos 2019, §1.3", SECONDARY)

# An X plate is two triangles, tip to tip.
_TRIANGLES = {TADAS: 1, ADAS: 2}

_SOFTER_ADAS = Text(
    "un ADAS real es más flexible que la fórmula; prefiera la rigidez ensayada",
    "a real ADAS is softer than the formula; prefer its tested stiffness",
)
_SOFT_BRACE = Text(
    "el contraviento es solo {ratio:.2g} veces más rígido que el dispositivo; conviene 2 o más",
    "the brace is only {ratio:.2g} times as stiff as the device; 2 or more is advisable",
)


class Plate(NamedTuple):
    """`width` is the full one, at the clamped edge."""

    shape: Label
    height: float
    width: float
    thickness: float
    fy: float
    modulus: float = STEEL_MODULUS

    @property
    def _triangle(self) -> float:
        return self.height / _TRIANGLES[self.shape]

    @property
    def plastic_force(self) -> float:
        return self.fy * self.width * self.thickness**2 / (4 * self._triangle)

    @property
    def first_yield_force(self) -> float:
        return self.plastic_force / 1.5

    @property
    def stiffness(self) -> float:
        bending = self.modulus * self.width * self.thickness**3
        return bending / (6 * self._triangle**2 * self.height)

    @property
    def yield_displacement(self) -> float:
        return self.plastic_force / self.stiffness

    def warn_of_stiffness(self) -> None:
        if self.shape == ADAS:
            warn(_SOFTER_ADAS)


def strain_check(
    shape: Label, height: float, thickness: float, deformation: float, limit: float
) -> Check:
    return Check(
        "plate_strain",
        Text("Deformación unitaria de las placas", "Strain of the plates"),
        PLATE_STRAIN,
        _TRIANGLES[shape] * deformation * thickness / height**2,
        limit,
        units.FRACTION,
        expression=f"{'2·' if shape == ADAS else ''}Δ·t/h² ≤ {limit:g}",
        steps=[
            Step("", Text("Deformación", "Deformation"), deformation, units.SIZE, symbol="Δ"),
            Step("", Text("Espesor", "Thickness"), thickness, units.SIZE, symbol="t"),
            Step("", Text("Altura", "Height"), height, units.SIZE, symbol="h"),
        ],
    )


class Chevron(NamedTuple):
    """Two diagonals from the feet of a bay to the middle of its beam."""

    span: float
    height: float

    @property
    def length(self) -> float:
        return math.hypot(self.span / 2, self.height)

    @property
    def cosine(self) -> float:
        return self.span / 2 / self.length

    def stiffness(self, area: float, modulus: float = STEEL_MODULUS) -> float:
        return 2 * modulus * area * self.cosine**2 / self.length

    def diagonal_force(self, shear: float) -> float:
        return shear / (2 * self.cosine)


def in_series(device: float, brace: float) -> float:
    if brace < LEAST_BRACE_RATIO * device * (1 - 1e-9):
        warn(_SOFT_BRACE.format(ratio=brace / device))
    return 1 / (1 / device + 1 / brace)
