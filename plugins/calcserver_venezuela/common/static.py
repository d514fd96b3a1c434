"""The equivalent static method, whose form is the same in both editions."""

from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Label, Text, Value, note, units
from calcserver.design.statics import storey_actions, triangular_forces

BY_SPECTRUM = Label("spectrum", "espectro", "spectrum")
BY_MINIMUM = Label("minimum", "mínimo", "minimum")

_TOP_SHARES = (0.04, 0.10)
_MINIMUM_GOVERNS = Text(
    "controla el coeficiente sísmico mínimo, {least:.4f}; el espectro da {found:.4f}",
    "the minimum seismic coefficient, {least:.4f}, governs; the spectrum gives {found:.4f}",
)

BASE_SHEAR = {
    "mu": Value(Text("Factor de corrección del cortante", "Shear correction factor")),
    "Ad": Value(Text("Ordenada del espectro de diseño", "Design ordinate"), units.ORDINATE),
    "V0": Value(Text("Cortante basal estático", "Static base shear"), units.FORCE),
    "Ft": Value(Text("Fuerza de tope", "Top force"), units.FORCE),
    "V0min": Value(Text("Cortante basal mínimo", "Minimum base shear"), units.FORCE),
    "governs": Value(Text("Qué controla", "What governs")),
    "mu1": Value(Text("μ por el número de niveles", "μ from the number of levels")),
    "mu2": Value(Text("μ por el período", "μ from the period")),
}
FORCES = Value(
    Text("Fuerza en cada nivel, con la de tope", "Force at each level, top force included"),
    units.FORCE,
    many=True,
)
DISTRIBUTION = {
    "Ft": BASE_SHEAR["Ft"],
    "F": FORCES,
    "V": Value(Text("Cortante de entrepiso", "Storey shear"), units.FORCE, many=True),
    "M": Value(Text("Momento de volcamiento", "Overturning moment"), units.MOMENT, many=True),
}


class BaseShear(NamedTuple):
    mu: float
    Ad: float
    V0: float
    Ft: float
    V0min: float
    governs: Label
    mu1: float
    mu2: float


class Distribution(NamedTuple):
    Ft: float
    F: Array
    V: Array
    M: Array


def ductile_period(r: float, corner: float) -> float:
    """T+, where the whole reduction is reached. `corner` is the end of the plateau."""
    return min(max(min(0.1 * (r - 1), 0.4), 0.25 * corner), corner)


def top_force(shear: float, period_ratio: float) -> float:
    """`period_ratio` is the period over that of the end of the plateau, here and below."""
    return shear * float(np.clip(0.06 * period_ratio - 0.02, *_TOP_SHARES))


def base_shear(
    weight: float, storeys: int, period_ratio: float, ordinate: float, least_coefficient: float
) -> BaseShear:
    by_storeys = 1.4 * (storeys + 9) / (2 * storeys + 12)
    by_period = 0.80 + (period_ratio - 1) / 20
    mu = max(by_storeys, by_period)
    governs = BY_MINIMUM if mu * ordinate < least_coefficient else BY_SPECTRUM
    if governs == BY_MINIMUM:
        note(_MINIMUM_GOVERNS.format(least=least_coefficient, found=mu * ordinate))
    shear = max(mu * ordinate, least_coefficient) * weight
    top, least = top_force(shear, period_ratio), least_coefficient * weight
    return BaseShear(mu, ordinate, shear, top, least, governs, by_storeys, by_period)


def distribution(shear: float, top: float, weights: Array, heights: Array) -> Distribution:
    forces = triangular_forces(shear - top, weights, heights)
    forces[-1] += top
    return Distribution(top, **storey_actions(forces, heights))
