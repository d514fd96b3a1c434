"""A structure as rows (see kernels.layout), which is all that the analyses know of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from calcserver.base.arrays import Array, Indices
from calcserver.base.messages import Text
from calcserver.solver.model import Flags, LoadCase
from calcserver.solver.nonlinear import records
from calcserver.solver.nonlinear.kernels import layout
from calcserver.solver.nonlinear.kernels.layout import Records
from calcserver.solver.nonlinear.laws import FRAME, Spring, Viscous

ABSENT = -1  # as a row, the last one, which is always empty


class Kind(IntEnum):
    """In the order that the kernels expect."""

    HINGE = 0
    SPRING = 1
    DAMPER = 2
    ISOLATOR = 3
    FIBRE = 4
    CHORD = 5
    ELASTIC = 6
    UNUSED = 7


class Rows(NamedTuple):
    """`coupling` is the stiffness to the next row.

    `rayleigh` rows are damped by their stiffness, and a row with a `relative_mass` by that mass.
    """

    operator: csr_array
    kind: Indices
    stiffness: Array
    coupling: Array
    preload: Array
    rayleigh: Flags
    relative_mass: Array
    group: NDArray[np.object_]


def rows_of(operator: csr_array, kind: ArrayLike, stiffness: ArrayLike, **others: Any) -> Rows:
    """Rows whose properties are each given by row, or once for all."""
    defaults = {"coupling": 0.0, "preload": 0.0, "rayleigh": False, "relative_mass": 0.0}
    values = {"kind": kind, "stiffness": stiffness, **defaults, "group": FRAME, **others}
    types = {"kind": np.intp, "rayleigh": bool, "group": object}
    count = operator.shape[0]
    filled = {name: np.full(count, value, types.get(name, float)) for name, value in values.items()}
    return Rows(operator, **filled)


def operator_of(columns: Indices, weights: ArrayLike, size: int) -> csr_array:
    """A row from each row of `columns` and `weights`; columns out of range are fixed points."""
    weight = np.full(columns.shape, weights, float)
    kept = (columns >= 0) & (columns < size) & (weight != 0)
    starts = np.concatenate([[0], kept.sum(axis=1).cumsum()])
    return csr_array((weight[kept], columns[kept], starts), shape=(len(kept), size))


def lengths_of(operator: csr_array) -> Indices:
    """The number of entries in each row."""
    return np.asarray(operator.indptr[1:] - operator.indptr[:-1])


def spring_rows(operator: csr_array, springs: Sequence[Spring]) -> tuple[Rows, Records, Records]:
    """The rows of `springs`, the records of those that are not dampers, and those of the rest."""
    viscous = np.array([isinstance(spring.law, Viscous) for spring in springs], bool)
    laws = records.link_records([s for s in springs if not isinstance(s.law, Viscous)])
    dampers = records.damper_records([s for s in springs if isinstance(s.law, Viscous)])
    stiffness = np.zeros(len(springs))
    stiffness[~viscous] = laws["k"]
    rows = rows_of(
        operator,
        np.where(viscous, Kind.DAMPER, Kind.SPRING),
        stiffness,
        rayleigh=[spring.rayleigh for spring in springs],
        group=[spring.group for spring in springs],
    )
    return rows, laws, dampers


def ordered(blocks: Sequence[Rows], numbers: Indices) -> tuple[Rows, list[Indices]]:
    """All rows by kind, on the unknowns renumbered as `numbers`, and where each block's went."""
    operators = [block.operator for block in blocks]
    columns = np.concatenate([operator.indices for operator in operators])
    weights = np.concatenate([operator.data for operator in operators])
    lengths = np.concatenate([*(lengths_of(operator) for operator in operators), [0]])
    empty = (Kind.ELASTIC, 0.0, 0.0, 0.0, False, 0.0, FRAME)
    properties: list[Any] = [
        np.concatenate([*(block[n] for block in blocks), [last]]) for n, last in enumerate(empty, 1)
    ]
    kind = properties[0]
    order = np.argsort(kind, kind="stable")[: np.count_nonzero(kind != Kind.UNUSED)]
    position = np.full(len(kind), ABSENT)
    position[order] = np.arange(len(order))

    starts = np.concatenate([[0], lengths[order].cumsum()])
    shift = (lengths.cumsum() - lengths)[order] - starts[:-1]
    entries = np.arange(starts[-1]) + np.repeat(shift, lengths[order])
    shape = len(order), len(numbers)
    operator = csr_array((weights[entries], numbers[columns[entries]], starts), shape=shape)
    operator.sum_duplicates()
    rows = Rows(operator, *(values[order] for values in properties))
    bounds = accumulate((len(block.kind) for block in blocks), initial=0)
    return rows, [position[start:stop] for start, stop in pairwise(bounds)]


def _none(dtype: Any, *shape: int) -> Callable[[], NDArray[Any]]:
    return lambda: np.zeros((0, *shape), dtype)


@dataclass(frozen=True, eq=False)
class Members:
    """`rows` (m, 5) are the shortening and the hinges y at i, y at j, z at i, z at j.

    `end_forces` gives (12 m, rows), which turns row forces into end forces, and what to add.
    """

    rows: Indices
    end_forces: Callable[[], tuple[csr_array, Array]]
    label: Callable[[int], Text]


@dataclass(frozen=True, eq=False)
class Assembly:
    """`floors` (f, 3) numbers the floors' unknowns; `sway` (n, 2) marks translations in X and Y.

    `storey` (n,) is the highest storey under each unknown. A height is NaN where it is not known.
    `place` names an unknown, and `refuse` raises what is known of why the structure is unstable.
    A shear building has `drift_rows`, whose deformations are the drifts of its storeys.
    """

    rows: Rows
    mass: Array
    sway: Flags
    storey: Indices
    floors: Indices
    floor_cm: Array
    heights: Array
    isolated: bool
    gravity: Array
    load_vector: Callable[[LoadCase], Array]
    place: Callable[[int], Text]
    storey_label: Callable[[int], Text]
    links: Sequence[Spring]
    link_rows: Indices
    springs: Records
    dampers: Records
    members: Members | None = None
    drift_rows: Indices | None = None
    refuse: Callable[[], object] | None = None
    curves: Array = field(default_factory=_none(float, 3))
    isolators: Records = field(default_factory=_none(layout.ISOLATOR))
    fibre_ends: Records = field(default_factory=_none(layout.FIBRE_END, 2))
    fibres: Records = field(default_factory=_none(layout.FIBRE))
    chord_axial_row: Indices = field(default_factory=_none(np.intp))
    chord_per_length: Array = field(default_factory=_none(float))

    @cached_property
    def starts(self) -> list[int]:
        """The first row of each kind."""
        return np.searchsorted(self.rows.kind, np.arange(len(Kind))).tolist()

    def rows_of_kind(self, *kinds: Kind) -> Indices:
        return np.concatenate([np.arange(self.starts[k], self.starts[k + 1]) for k in kinds])

    @property
    def plane(self) -> bool:
        return bool(self.floors[0, 1] == ABSENT)

    @property
    def hinge_rows(self) -> Indices:
        """(m, 2, 2): about y and z, at i and j."""
        return (
            self.members.rows[:, 1:].reshape(-1, 2, 2) if self.members else np.zeros((0, 2, 2), int)
        )
