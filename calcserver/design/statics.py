"""The statics of a stack of floors. Arrays run over the levels from the bottom."""

import numpy as np

from calcserver.base import Array, same_length


def from_above(values: Array) -> Array:
    """The sum of each level's value and those over it."""
    return np.cumsum(values[::-1], axis=0)[::-1]


def at_levels(storey_values: Array) -> Array:
    """What must act at each level for the storeys to carry these shears or torques."""
    return -np.diff(storey_values, append=0.0)


def triangular_forces(total: float, weights: Array, heights: Array) -> Array:
    """Level forces in proportion to weight × height."""
    same_length(weights=weights, heights=heights)
    return total * weights * heights / (weights @ heights)


def storey_actions(forces: Array, heights: Array) -> dict[str, Array]:
    """The level forces F, the storey shears V, and the overturning M at each storey's foot."""
    shears = from_above(forces)
    return {"F": forces, "V": shears, "M": from_above(shears * np.diff(heights, prepend=0.0))}


def shear_centres(forces: Array, mass_centres: Array) -> Array:
    """The coordinate at which the resultant of the forces over each storey acts."""
    same_length(forces=forces, mass_centres=mass_centres)
    return from_above(forces * mass_centres) / from_above(forces)
