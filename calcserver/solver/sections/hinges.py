"""Published estimates of the length of a plastic hinge, and of a wall's probable moment."""

import math
from collections.abc import Callable

import numpy as np

from calcserver.base.units import MPA

_INCH = 0.0254

HINGE_LENGTHS: dict[str, Callable[[float, float], float]] = {
    "Mattock": lambda d, z: 0.5 * d + 0.05 * z,
    "Sawyer": lambda d, z: 0.25 * d + 0.075 * z,
    "Corley": lambda d, z: 0.5 * d + 0.2 * math.sqrt(d * _INCH) * z / d,
}
"""From the effective depth, and the distance to the point of contraflexure."""


def baker_length(
    depth: float,
    reach: float,
    fc: float,
    axial_ratio: float,
    neutral_depth: float | None,
    *,
    cold_worked: bool,
) -> float:
    """For confined concrete when the `neutral_depth` at failure is given."""
    steel = 0.9 if cold_worked else 0.7
    concrete = float(np.interp(fc / MPA, [11.7, 35.2], [0.9, 0.6]))
    if neutral_depth is not None:
        return 0.8 * steel * concrete * reach / depth * neutral_depth
    return steel * (1 + 0.5 * axial_ratio) * concrete * (reach / depth) ** 0.25 * depth


def wall_probable_moment(
    length: float, steel_force: float, axial: float, axial_ratio: float
) -> tuple[float, float]:
    """Rodríguez, Restrepo and Iñiguez (2018), and x/L. `steel_force` is Ast·fy."""
    depth = 0.1 * axial_ratio + 0.01
    arm = 0.5 - depth
    return (1.25 * steel_force * (0.43 + arm / 11) + axial * arm) * length, depth
