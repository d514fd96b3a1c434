"""Shear resistance, and the horizontal steel that counts towards it.

An amount of steel is a stress: q = ph·fyh, over the gross section of the wall.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calcserver.base import Text, note, units, warn
from calcserver.base.checks import PASSING_RATIO
from calcserver.base.units import KGF_CM2
from calcserver.design.masonry import MESH_SPACING, MESH_WIRES
from calcserver_masonry.common.factors import Factors
from calcserver_masonry.ntc.editions import EDITIONS, FR_SHEAR
from calcserver_masonry.ntc.factors import MESH_WITH_WIRES

LEAST_STEEL = 3 * KGF_CM2
MOST_SPACING, MOST_COURSES = 45 * units.CM, 6
LEAST_NET_AREA_RATIO = 0.5
WIRE_FY, MESH_FY = 6000 * KGF_CM2, 5000 * KGF_CM2
ALPHA = 0.045 / KGF_CM2
# The standard's SI figures take 10 kgf/cm² for 1 MPa; either figure is within the limit.
SI_ROUNDING = units.MPA / (10 * KGF_CM2)

_TOO_STRONG = Text(
    "La fluencia del refuerzo horizontal se toma como {most:.0f} kgf/cm², el máximo de la norma.",
    "The yield stress of horizontal steel is taken as {most:.0f} kgf/cm², the standard's limit.",
)
_TOO_FAR_APART = Text(
    "El refuerzo horizontal a más de 45 cm o de seis hiladas no cuenta en la resistencia.",
    "Horizontal steel further apart than 45 cm or six courses adds no resistance.",
)
_TOO_LITTLE = Text(
    "El refuerzo horizontal con ph·fyh < {least:g} kgf/cm² no cuenta en la resistencia.",
    "Horizontal steel with ph·fyh < {least:g} kgf/cm² adds no resistance.",
)
_TOO_MUCH = Text(
    "ph·fyh supera el máximo de la norma, 0.15·fan·f'm.",
    "ph·fyh exceeds the standard's maximum, 0.15·fan·f'm.",
)
_TOO_HOLLOW = Text(
    "La norma no admite piezas con un área neta menor que el 50 % de la bruta.",
    "The standard allows no unit whose net area is under 50 % of the gross.",
)
_IN_TENSION = Text(
    "Con carga axial de tensión, la mampostería no aporta resistencia a cortante.",
    "Under axial tension, the masonry gives no shear resistance.",
)
_STEEL_COMPULSORY = Text(
    "Con v'm ≥ 10 kgf/cm², esta edición exige refuerzo horizontal.",
    "With v'm ≥ 10 kgf/cm², this edition requires horizontal steel.",
)


class Web(NamedTuple):
    height: float
    length: float
    thickness: float
    vm: float
    fm: float
    net_area_ratio: float

    @property
    def area(self) -> float:
        return self.length * self.thickness

    @property
    def effective_steel(self) -> float:
        """More steel than this adds nothing."""
        return 0.1 * self.net_area_ratio * self.fm

    @property
    def most_steel(self) -> float:
        return max(0.15 * self.net_area_ratio * self.fm, LEAST_STEEL)


class ShearResistance(NamedTuple):
    VmR: float
    VsR: float
    VR: float
    q: float
    f: float
    k0: float
    k1: float
    eta_s: float
    eta: float
    VmR_max: float


def _within(yield_stress: float, most: float) -> float:
    if yield_stress <= most * SI_ROUNDING * PASSING_RATIO:
        return yield_stress
    warn(_TOO_STRONG.format(most=most / KGF_CM2))
    return most


def widest_spacing(course_height: float | None) -> float:
    return min(MOST_SPACING, MOST_COURSES * (course_height or math.inf))


def wire_steel(
    area: float, spacing: float, fyh: float, thickness: float, course_height: float | None = None
) -> float:
    if spacing > widest_spacing(course_height) * PASSING_RATIO:
        warn(_TOO_FAR_APART)
        return 0.0
    return area * _within(fyh, WIRE_FY) / (spacing * thickness)


def mesh_wire_area(mesh: str) -> float:
    return math.pi * MESH_WIRES[mesh] ** 2 / 4


def mesh_steel(
    wire_area: float, faces: int, fy: float, thickness: float, spacing: float = MESH_SPACING
) -> float:
    return faces * wire_area * _within(fy, MESH_FY) / (spacing * thickness)


def least_steel(edition: str, *, with_mesh: bool) -> float:
    return (EDITIONS[edition].least_mesh_steel if with_mesh else None) or LEAST_STEEL


def counted_steel(edition: str, wires: float, mesh: float, factors: Factors) -> float:
    """Wires and mesh together; nil below the minimum."""
    steel = wires + (mesh * factors.of(MESH_WITH_WIRES) if wires and mesh else mesh)
    least = least_steel(edition, with_mesh=mesh > 0)
    if steel and steel * PASSING_RATIO < least:
        warn(_TOO_LITTLE.format(least=least / KGF_CM2))
        return 0.0
    return steel


def aspect_factor(height: float, length: float) -> float:
    return float(np.interp(height / length, (0.2, 1.0), (1.5, 1.0)))


def shear_resistance(
    edition: str, web: Web, axial_load: float, steel: float, *, with_mesh: bool = False
) -> ShearResistance:
    """`steel` is what `counted_steel` gives."""
    f = aspect_factor(web.height, web.length)
    most = 1.5 * FR_SHEAR * web.vm * web.area * f
    plain = min(FR_SHEAR * (0.5 * web.vm * web.area + 0.3 * axial_load) * f, most)
    effective = min(steel, web.effective_steel)
    k0 = float(np.interp(web.height / web.length, (1.0, 1.5), (1.3, 1.0)))
    k1 = 1 - ALPHA * effective
    eta_s = (EDITIONS[edition].mesh_efficiency if with_mesh else None) or float(
        np.interp(web.fm / KGF_CM2, (60, 90), (0.55, 0.75))
    )
    wires = FR_SHEAR * eta_s * effective * web.area
    if axial_load < 0:
        note(_IN_TENSION)
        plain, gain = 0.0, k1 * wires
    else:
        gain = plain * (k0 * k1 - 1) + wires
    gain = max(gain, 0.0) if steel else 0.0
    eta = gain / (FR_SHEAR * steel * web.area) if steel else 0.0
    return ShearResistance(plain, gain, plain + gain, steel, f, k0, k1, eta_s, eta, most)


def needs_steel(edition: str, vm: float) -> bool:
    return vm * PASSING_RATIO >= (EDITIONS[edition].steel_compulsory_from or math.inf)


def warn_of_limits(edition: str, web: Web, steel: float) -> None:
    if steel > web.most_steel * PASSING_RATIO:
        warn(_TOO_MUCH)
    if web.net_area_ratio < LEAST_NET_AREA_RATIO:
        warn(_TOO_HOLLOW)
    if not steel and needs_steel(edition, web.vm):
        warn(_STEEL_COMPULSORY)


def steel_needed(
    edition: str, web: Web, axial_load: float, shear: float, *, with_mesh: bool = False
) -> float | None:
    """The least amount that resists `shear`: nil if none is needed, None if none suffices."""

    def enough(steel: float) -> bool:
        resistance = shear_resistance(edition, web, axial_load, steel, with_mesh=with_mesh).VR
        return shear <= resistance * PASSING_RATIO

    if enough(0.0) and not needs_steel(edition, web.vm):
        return 0.0
    low = least_steel(edition, with_mesh=with_mesh)
    if enough(low):
        return low
    # Under tension the resistance is a parabola in the steel, whose top is at 1 / 2α.
    high = min(web.effective_steel, 1 / (2 * ALPHA) if axial_load < 0 else math.inf)
    if high <= low or not enough(high):
        return None
    while high > low * PASSING_RATIO:
        middle = (low + high) / 2
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high


def whole_courses(course_height: float) -> Iterator[float]:
    """The spacings that are allowed, from the widest."""
    most = int(widest_spacing(course_height) * PASSING_RATIO / course_height)
    return (courses * course_height for courses in range(most, 0, -1))
