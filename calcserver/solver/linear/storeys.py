"""Storey quantities: drifts, shears, stiffness, and the centres of shear and of rigidity."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.base.errors import InputError
from calcserver.base.messages import Text

if TYPE_CHECKING:
    from calcserver.solver.linear.frame import LinearFrame

_NO_SHEAR = Text(
    "El piso {storey} no tiene corte: las fuerzas por encima de él suman cero.",
    "Storey {storey} has no shear: the forces above it add up to zero.",
)


def storey_drifts(floor_displacements: ArrayLike, floor_cm: Array, points: ArrayLike) -> Array:
    """(..., p, f, 2): drifts in X and Y (lengths) at plan `points`, from (..., f, 3).

    `points` is (p, 2), or (p, f, 2) when each storey has its own.
    """
    moves = np.asarray(floor_displacements, float)[..., None, :, :]
    at = np.asarray(points, float)
    at = at[:, None] if at.ndim == 2 else at
    twist = moves[..., 2:] * [-1.0, 1.0]
    at_origin = moves[..., :2] - twist * floor_cm[:, ::-1]
    drift, twisting = (np.diff(part, axis=-2, prepend=0.0) for part in (at_origin, twist))
    return np.asarray(drift + twisting * at[..., ::-1])


def storey_shears(floor_forces: ArrayLike, axis: int = -1) -> Array:
    """The sum of the forces at and above each floor; `axis` runs over the floors."""
    return np.flip(np.flip(np.asarray(floor_forces, float), axis).cumsum(axis), axis)


def centres_of_shear(floor_forces: ArrayLike, floor_cm: ArrayLike) -> Array:
    """(f, 2): where the resultant of the forces (f,) above each storey acts."""
    forces = np.asarray(floor_forces, float)
    moments = storey_shears(forces[:, None] * np.asarray(floor_cm, float), axis=0)
    return moments / _nonzero_shears(forces)[:, None]


def centres_of_rigidity(frame: "LinearFrame") -> Array:
    """(f, 2): the point of each floor where a force, on that floor alone, does not turn it."""
    model = frame.model
    if model.plane:
        return model.floor_cm.copy()
    each = np.arange(len(model.floor_z))
    torques = np.zeros((len(each), len(each), 3))
    torques[each, each, 2] = 1.0
    # By reciprocity, it is the point that stays still under a torque on that floor.
    ux, uy, rz = frame.floor_displacements(torques)[each, each].T
    return np.asarray(model.floor_cm + np.column_stack([-uy / rz, ux / rz]))


def storey_stiffness(frame: "LinearFrame", floor_forces: ArrayLike) -> Array:
    """(f, 2): shear over drift under forces (f,) in X, then in Y, with no floor turning.

    A plane frame has zero in Y.
    """
    forces = np.asarray(floor_forces, float)
    shears, stiffness = _nonzero_shears(forces), frame.floor_stiffness
    result = np.zeros((len(forces), 2))
    axes = 1 if frame.model.plane else 2
    sliding = np.flatnonzero(np.arange(len(stiffness)) % 3 < axes)
    moves = np.linalg.solve(
        stiffness[np.ix_(sliding, sliding)], np.kron(forces[:, None], np.eye(axes))
    )
    for axis in range(axes):
        result[:, axis] = shears / np.diff(moves[axis::axes, axis], prepend=0.0)
    return result


def _nonzero_shears(forces: Array) -> Array:
    shears = storey_shears(forces)
    if not shears.all():
        raise InputError(_NO_SHEAR.format(storey=np.abs(shears).argmin() + 1))
    return shears
