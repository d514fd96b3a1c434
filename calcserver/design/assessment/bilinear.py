"""Two straight lines with the area of a capacity curve. Each method has its own first line."""

from typing import NamedTuple

import numpy as np

from calcserver.base import SECONDARY, Source, Text, Unconfirmed
from calcserver.design.assessment.curve import Curve

SOURCE = Source("FEMA 356 §3.3.3.2.4", SECONDARY)
SECANT_SHARE = 0.6
KEPT_STRENGTH = 0.8
# A curve that holds less than this share of area above its chord is a straight line, rounded.
_STRAIGHT = 1e-3

YIELD_CAP = Unconfirmed(
    SOURCE.clause,
    Text(
        "Vy se limitó al corte máximo de la curva, y las áreas no quedan iguales",
        "Vy was held to the curve's peak shear, and the areas are not equal",
    ),
)


class Bilinear(NamedTuple):
    """Through (`dy`, `Vy`) to (`dt`, `Vt`). A curve still straight at `dt` has no yield point."""

    Ki: float
    Ke: float
    dt: float
    Vt: float
    Vy: float | None = None
    dy: float | None = None
    alpha: float | None = None

    @property
    def ductility(self) -> float:
        return self.dt / self.dy if self.dy else 1.0

    @property
    def corners(self) -> tuple[list[float], list[float]]:
        if self.dy is None or self.Vy is None:
            return [0.0, self.dt], [0.0, self.Vt]
        return [0.0, self.dy, self.dt], [0.0, self.Vy, self.Vt]


def _straight(curve: Curve, target: float) -> tuple[Bilinear, float]:
    """The fit without a yield point, and twice the area above the chord: nil if there is none."""
    stiffness, shear = curve.initial_stiffness, curve.shear_at(target)
    excess = 2 * curve.area_to(target) - shear * target
    bent = excess > _STRAIGHT * shear * target
    return Bilinear(stiffness, stiffness, target, shear), excess if bent else 0.0


def _yielding(line: Bilinear, shear: float, displacement: float) -> Bilinear:
    if not 0 < displacement < line.dt:
        return line
    stiffness = shear / displacement
    alpha = (line.Vt - shear) / ((line.dt - displacement) * stiffness)
    return line._replace(Ke=stiffness, Vy=shear, dy=displacement, alpha=alpha)


def secant_fit(curve: Curve, target: float) -> Bilinear:
    """FEMA 356: the first line cuts the curve at 0.6·Vy.

    Equal areas mean Vy·dt − Vt·dy = 2A − Vt·dt. That is linear along each piece of the curve,
    so it is solved exactly, for the least Vy.
    """
    line, excess = _straight(curve, target)
    if not excess:
        return line
    reach, shears = (values / SECANT_SHARE for values in curve.ascent)
    gaps = shears * target - line.Vt * reach - excess
    if (gaps >= 0).any():
        after = int((gaps >= 0).argmax())
        piece = slice(after - 1, after + 1)
        shear, displacement = (float(np.interp(0, gaps[piece], v[piece])) for v in (shears, reach))
        if shear <= curve.peak * (1 + 1e-9):
            return _yielding(line, shear, displacement)
    YIELD_CAP.flag()
    cut = curve.rising_to(SECANT_SHARE * curve.peak) or 0.0
    return _yielding(line, curve.peak, cut / SECANT_SHARE)


def initial_slope_fit(curve: Curve, target: float) -> Bilinear:
    """ATC-40: the first line keeps the initial stiffness."""
    line, excess = _straight(curve, target)
    softening = line.Ki * target - line.Vt
    if not excess or softening <= 0:
        return line
    return _yielding(line, line.Ki * excess / softening, excess / softening)


def ultimate_fit(curve: Curve) -> Bilinear:
    """FEMA 356's, up to where a fifth of the peak is lost, or else to the end of the curve."""
    return secant_fit(curve, curve.falling_to(KEPT_STRENGTH * curve.peak) or curve.end)
