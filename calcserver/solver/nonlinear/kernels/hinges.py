"""The two hinges of a member in one plane of bending, solved together."""

import numpy as np

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import called, inlined
from calcserver.solver.nonlinear.kernels.layout import LEAST_TANGENT, Record, Records
from calcserver.solver.nonlinear.kernels.springs import plastic_part, respond

_TOLERANCE = 1e-12
_FULL_STEPS = 6  # then Newton's steps are halved, which ends any cycling between branches
_MOST_ITERATIONS = 100


@called
def _follow_axial_force(hinge: Record, curves: Array, force: Array) -> None:
    """Set the strengths from rows of (axial force, positive, negative), level past the ends."""
    at, last = hinge["curve_start"], hinge["curve_stop"] - 1
    if last <= at:
        return
    axial = force[hinge["axial_row"]]
    while at < last - 1 and axial > curves[at + 1, 0]:
        at += 1
    share = min(max((axial - curves[at, 0]) / (curves[at + 1, 0] - curves[at, 0]), 0.0), 1.0)
    for sense in range(2):
        below, above = curves[at, sense + 1], curves[at + 1, sense + 1]
        hinge["strength"][sense] = max(
            below + share * (above - below), hinge["least_strength"][sense]
        )


@inlined
def _jacobian(
    k: tuple[float, float, float], one: Record, slope_i: float, other: Record, slope_j: float
) -> tuple[float, float, float, float]:
    """The inverse, by rows, of how the mismatch of moments changes with the two x."""
    kii, kij, kjj = k
    plastic_i, plastic_j = 1.0 - slope_i / one["k"], 1.0 - slope_j / other["k"]
    a, b = slope_i + kii * plastic_i, kij * plastic_j
    c, d = kij * plastic_i, slope_j + kjj * plastic_j
    inverse = 1.0 / (a * d - b * c)
    return d * inverse, -b * inverse, -c * inverse, a * inverse


@called
def bend(
    row: int,
    springs: Records,
    curves: Array,
    stiffness: Array,
    before: Array,
    plastic: Array,
    force: Array,
    tangent: Array,
) -> bool:
    """Turn the elastic trial moments in `force` into the true ones. False if that fails."""
    one, other = springs[row], springs[row + 1]
    _follow_axial_force(one, curves, force)
    _follow_axial_force(other, curves, force)
    k = kii, kij, kjj = stiffness[0, row], stiffness[1, row], stiffness[0, row + 1]
    trial_i, trial_j = force[row], force[row + 1]
    xi, xj = before[row] + trial_i / one["k"], before[row + 1] + trial_j / other["k"]
    size = (one["k"] + kii) * (abs(xi) + abs(one["x"]))
    size += (other["k"] + kjj) * (abs(xj) + abs(other["x"]))
    for iteration in range(_MOST_ITERATIONS):
        moment_i, slope_i = respond(one, xi)
        moment_j, slope_j = respond(other, xj)
        turn_i = xi - moment_i / one["k"] - before[row]
        turn_j = xj - moment_j / other["k"] - before[row + 1]
        excess_i = moment_i - trial_i + kii * turn_i + kij * turn_j
        excess_j = moment_j - trial_j + kij * turn_i + kjj * turn_j
        if abs(excess_i) + abs(excess_j) <= _TOLERANCE * size:
            break
        a, b, c, d = _jacobian(k, one, slope_i, other, slope_j)
        share = 1.0 if iteration < _FULL_STEPS else 0.5
        xi -= share * (a * excess_i + b * excess_j)
        xj -= share * (c * excess_i + d * excess_j)
    else:
        return False
    force[row], force[row + 1] = moment_i, moment_j
    plastic[row] = plastic_part(one, before[row])
    plastic[row + 1] = plastic_part(other, before[row + 1])
    slope_i = np.maximum(slope_i, LEAST_TANGENT * one["k"])
    slope_j = np.maximum(slope_j, LEAST_TANGENT * other["k"])
    a, b, c, d = _jacobian(k, one, slope_i, other, slope_j)
    tangent[0, row] = slope_i * (a * kii + b * kij)
    tangent[1, row] = slope_i * (a * kij + b * kjj)
    tangent[0, row + 1] = slope_j * (c * kij + d * kjj)
    return True
