"""NCh433's distribution of the base shear over the height, and its accidental eccentricity."""

import numpy as np

from calcserver.base import Array

STATIC_ECCENTRICITY = 0.10
MASS_SHIFT = 0.05


def height_factors(heights: Array) -> Array:
    """Ak; they add up to 1."""
    return -np.diff(np.sqrt(1 - heights / heights[-1]), prepend=1.0)


def level_forces(weights: Array, heights: Array, base_shear: float) -> Array:
    shares = height_factors(heights) * weights
    return base_shear * shares / shares.sum()


def eccentricities(heights: Array, widths: Array) -> Array:
    """`widths` are the plan sizes across the action."""
    return STATIC_ECCENTRICITY * widths * heights / heights[-1]
