"""Factored forces on a member, or on a group of members that share one reinforcement."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcserver.base import Array

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Loads:
    """One row for each set of forces that act together. Compression and sagging are positive.

    `moment` and `shear` act across the section's depth, which is in a wall's plane; the
    `cross_` ones act across its width. `length` is the clear span or clear height.
    `gravity_shear` is the shear that the row's gravity load gives on a simple span.
    """

    members: NDArray[Any]
    cases: NDArray[Any]
    seismic: Mask
    length: Array
    axial: Array
    moment: Array
    shear: Array
    cross_moment: Array
    cross_shear: Array
    gravity_shear: Array

    def __len__(self) -> int:
        return len(self.cases)

    def take(self, rows: Any) -> "Loads":
        return Loads(*(getattr(self, field.name)[rows] for field in fields(self)))

    @property
    def in_earthquake(self) -> Mask:
        """The seismic rows; all of them if none is."""
        return self.seismic if self.seismic.any() else ~self.seismic

    def shears(self, direction: int) -> Array:
        return np.abs(self.cross_shear if direction else self.shear)


def load_rows(
    cases: ArrayLike,
    length: ArrayLike,
    *,
    seismic: ArrayLike = True,
    members: ArrayLike = "",
    axial: ArrayLike = 0.0,
    moment: ArrayLike = 0.0,
    shear: ArrayLike = 0.0,
    cross_moment: ArrayLike = 0.0,
    cross_shear: ArrayLike = 0.0,
    gravity_shear: ArrayLike = 0.0,
) -> Loads:
    """Loads from values that broadcast together, flattened."""
    numbers = (length, axial, moment, shear, cross_moment, cross_shear, gravity_shear)
    columns = np.broadcast_arrays(
        np.asarray(members, dtype=object),
        np.asarray(cases, dtype=object),
        np.asarray(seismic, dtype=bool),
        *(np.asarray(values, dtype=float) for values in numbers),
    )
    return Loads(*(column.ravel() for column in columns))
