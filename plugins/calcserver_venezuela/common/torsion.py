"""Storey torques, and the floor moments that produce them in a model."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from calcserver.base import Array, units
from calcserver.design.statics import at_levels, from_above

if TYPE_CHECKING:
    from calcserver.design.levels import Levels

# Round-off leaves a symmetrical building with offsets of either sign below this, in m.
_CENTRED = 1e-9


class TorsionPlan(NamedTuple):
    """Each storey's lengths for the earthquake in one direction."""

    eccentricity: Array
    inertial_radius: Array
    torsional_radius: Array
    width: Array


class Torques(NamedTuple):
    tau: Array
    tau_prime: Array
    Mt1: Array
    Mt2: Array


def torsion_plan(
    levels: "Levels", direction: int, shear_centres: Array, rigidity_centres: Array, radii: Array
) -> TorsionPlan:
    """Centres are (n, 2). The inertial radius is the level's, about the centre of shear."""
    offsets = np.abs(shear_centres - rigidity_centres)[:, 1 - direction]
    moved = ((shear_centres - levels.centres) ** 2).sum(axis=1)
    inertial = np.sqrt(levels.inertia * units.GRAVITY / levels.weights + moved)
    eccentricities = np.where(offsets < _CENTRED, 0.0, offsets)
    return TorsionPlan(eccentricities, inertial, radii, levels.width_across(direction))


def design_arms(
    eccentricity: Any, accidental: Any, tau: float, tau_prime: float
) -> tuple[Any, Any]:
    """The two distances of the shear from the centre of rigidity; numbers or arrays."""
    return tau * eccentricity + accidental, tau_prime * eccentricity - accidental


def senses(offsets: Array) -> Array:
    """+1 or -1: the side of the centre of rigidity on which each centre of shear lies."""
    return np.where(offsets < -_CENTRED, -1.0, 1.0)


def _natural_torques(forces: Array, mass_centres: Array, rigidity_centres: Array) -> Array:
    return from_above(forces * mass_centres) - from_above(forces) * rigidity_centres


def in_one_sense(
    torques: Torques, forces: Array, mass_centres: Array, rigidity_centres: Array
) -> tuple[Array, Array]:
    """Mt1 and Mt2, swapped where a storey's eccentricity lies on the other side.

    Each set then twists every storey the same way. Otherwise the storeys' twists would cancel,
    in the displacements above and in the members that span them.
    """
    natural = _natural_torques(forces, mass_centres, rigidity_centres)
    kept = senses(natural / from_above(forces)) > 0
    return np.where(kept, torques.Mt1, torques.Mt2), np.where(kept, torques.Mt2, torques.Mt1)


def moments_at_levels(
    torques: Array, forces: Array, mass_centres: Array, rigidity_centres: Array, direction: int
) -> Array:
    """Anticlockwise moments that, with `forces` at the centres of mass, give `torques`.

    The centres are coordinates across the forces. A torque is about the storey's centre of
    rigidity, and positive in the sense in which the storey's shear turns about it.
    """
    natural = _natural_torques(forces, mass_centres, rigidity_centres)
    added = senses(natural / from_above(forces)) * torques - natural
    return at_levels(added if direction else -added)
