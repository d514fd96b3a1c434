"""Loads along members: what they put on the nodes, and the bending they cause in the span."""

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.solver.linear.members import BENDING_Y, BENDING_Z, Springs
from calcserver.solver.model import FrameModel, LoadCase


def fixed_end_forces(model: FrameModel, springs: Springs, loads: LoadCase) -> Array:
    """(m, 12): local end forces while the nodes are held; released ends are free to turn."""
    forces = np.zeros((len(model.ends), 12))
    if loads.member is None and loads.points is None:
        return forces
    reactions, slopes = _simply_supported(model, loads)
    down = -model.axes[:, :, 2]
    forces[:, 0:3], forces[:, 6:9] = -reactions[:, :1] * down, -reactions[:, 1:] * down

    rotations = np.zeros_like(forces)
    modulus = model.section_values("E")
    for turn, inertia, across in ((4, "Iy", -down[:, 2]), (5, "Iz", down[:, 1])):
        flexibility = across / (modulus * model.section_values(inertia))
        rotations[:, [turn, turn + 6]] = slopes * flexibility[:, None]
    undone = np.zeros_like(springs.stiffness)
    for spring, movement, weight in springs.terms:
        if spring in (BENDING_Y, BENDING_Y + 1, BENDING_Z, BENDING_Z + 1):
            undone[spring] -= weight * rotations[:, movement]
    springs.add_end_forces((springs.stiffness * undone)[..., None], forces[..., None])
    return forces


def _simply_supported(model: FrameModel, loads: LoadCase) -> tuple[Array, Array]:
    """Reactions, and end slopes times EI, both (m, 2), as if the loads were square to the span."""
    reactions, slopes = np.zeros((2, len(model.ends), 2))
    if loads.member is not None:
        total = (loads.member * model.lengths)[:, None]
        reactions += total / 2
        slopes += total * [1 / 24, -1 / 24]
    if (points := loads.points) is not None:
        a, b, force = points.position, 1 - points.position, points.force
        np.add.at(reactions, points.member, (force * np.array([b, a])).T)
        np.add.at(slopes, points.member, (force * a * b / 6 * np.array([1 + b, -1 - a])).T)
    return reactions, slopes * model.lengths[:, None] ** 2


def node_loads(model: FrameModel, loads: LoadCase, fixed_end: Array) -> Array:
    """(n, 6): the loads on the nodes, with those that the members hand to them."""
    total = np.zeros((len(model.nodes), 6)) if loads.node is None else loads.node.copy()
    if fixed_end.any():
        ends = (fixed_end.reshape(-1, 4, 3) @ model.axes).reshape(-1, 2, 6)
        if model.offsets.any():
            ends[:, :, 3:] += np.cross(model.offsets, ends[:, :, :3])
        np.subtract.at(total, model.ends, ends)
    return total


def span_moments(
    model: FrameModel, loads: LoadCase, member_forces: Array, stations: int | ArrayLike
) -> Array:
    """(..., m, stations): bending in the vertical plane of each member, sagging positive.

    `stations` is a count, evenly spaced from end i to end j, or fractions of the flexible length.
    For a column this is its bending about local y.
    """
    at = np.linspace(0, 1, stations) if isinstance(stations, int) else np.asarray(stations, float)
    at = np.broadcast_to(at, (len(model.ends), at.shape[-1]))
    roll = np.where(model.vertical, 0.0, model.angles)[:, None]
    ends = member_forces[..., [4, 10]] * np.cos(roll) - member_forces[..., [5, 11]] * np.sin(roll)
    free = np.zeros(at.shape)
    if loads.member is not None:
        free += (loads.member * model.lengths)[:, None] * at * (1 - at) / 2
    if (points := loads.points) is not None:
        here, load = at[points.member], points.position[:, None]
        influence = np.minimum(here * (1 - load), load * (1 - here))
        np.add.at(free, points.member, points.force[:, None] * influence)
    span = np.hypot(model.chords[:, :1], model.chords[:, 1:2])
    return np.asarray(ends[..., :1] * (1 - at) - ends[..., 1:] * at + free * span)
