"""Static forces, torsion and the minimum shear, in the form all editions share."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Text, Value, same_length, units, warn
from calcserver_mexico.common.spectra import Site, decay

# A force along X moved towards +Y turns the floor clockwise; one along Y, the other way.
TURN = (-1.0, 1.0)
STATIC_AMPLIFICATION = 1.5

FORCES: Mapping[str, Value] = {
    "F": Value(Text("Fuerza en cada nivel", "Force at each level"), units.FORCE, many=True),
    "V": Value(Text("Cortante de entrepiso", "Storey shear"), units.FORCE, many=True),
    "M": Value(Text("Momento de volteo", "Overturning moment"), units.MOMENT, many=True),
}
SCALING: Mapping[str, Value] = {
    "a_min": Value(Text("Cortante mínimo entre peso", "Minimum shear over weight")),
    "V_min": Value(Text("Cortante basal mínimo", "Minimum base shear"), units.FORCE),
    "force_factor": Value(Text("Factor para las fuerzas", "Factor on forces")),
    "displacement_factor": Value(Text("Factor para desplazamientos", "Factor on displacements")),
}


class StaticLaw(NamedTuple):
    """The shares of the base shear that go with W·h and W·h², and the least ordinate."""

    least: float = 0.0
    linear: float = 1.0
    quadratic: float = 0.0

    def coefficient(self, ordinate: float) -> float:
        """The base shear over the weight."""
        return max(ordinate, self.least) * (self.linear + self.quadratic)

    def forces(self, ordinate: float, weights: Array, heights: Array) -> Array:
        same_length(weights=weights, heights=heights)
        first, second = weights * heights, weights * heights**2
        shape = self.linear * first / first.sum() + self.quadratic * second / second.sum()
        return max(ordinate, self.least) * weights.sum() * shape


def long_period_law(least: float, linear: float) -> StaticLaw:
    """Beyond Tb, what leaves the linear part comes back, times 1.5, as a quadratic one."""
    if linear > 1:
        warn(
            Text(
                "con k > 1 y T > Tb las fuerzas estáticas decrecen arriba; use el análisis modal",
                "with k > 1 and T > Tb the upper static forces fall; use modal analysis",
            )
        )
    return StaticLaw(least, linear, 1.5 * (1 - linear))


def decaying_law(site: Site, period: float, ordinate: float, beta: float = 1.0) -> StaticLaw:
    """Of a spectrum that decays with p; beyond Tb the design `ordinate` rests on a ≥ a0."""
    if period <= site.Tb:
        return StaticLaw()
    least = ordinate * site.a0 / float(site.ordinates(period, beta))
    return long_period_law(least, float(decay(period, site.Tb, site.k)))


def design_eccentricities(static: Array, accidental: Array) -> tuple[Array, Array]:
    """1.5·es + ea and es − ea, with ea in the sense of es."""
    along = np.where(static < 0, -accidental, accidental)
    return STATIC_AMPLIFICATION * static + along, static - along


def scaling(
    base_shear: float, weight: float, coefficient: float, *, displacements: bool
) -> dict[str, float]:
    scale = max(1.0, coefficient * weight / base_shear)
    return {
        "a_min": coefficient,
        "V_min": coefficient * weight,
        "force_factor": scale,
        "displacement_factor": scale if displacements else 1.0,
    }
