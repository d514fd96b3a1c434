"""Asking the kernel to keep quantities, and reading them back."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array

from calcserver.base.arrays import Array, Indices
from calcserver.base.limits import Limit
from calcserver.base.messages import Text
from calcserver.solver.nonlinear.kernels import layout
from calcserver.solver.nonlinear.results import Trace

Reader = Callable[[], Trace]

SERIES_VALUES = Limit(
    100_000_000, Text("Valores guardados paso a paso", "Values kept step by step")
)
_WORTH_SKIPPING = 16  # values between two watched ranges


class Recorder:
    """Hands out slots of one vector: first the state, then gauges, which are linear in it."""

    def __init__(self, unknowns: int, rows: int, series: bool) -> None:
        sizes = [unknowns] * 3 + [rows] * 6 + [layout.TOTALS]
        self._bounds = list(pairwise(accumulate(sizes, initial=0)))
        self._size = self._bounds[-1][1]
        self.zero = self._bounds[3][1] - 1  # the deformation of the empty last row
        # Laid out as the state is. Each part ends with a zero, which the index ABSENT finds.
        parts: list[Any] = [np.arange(start, stop + 1) for start, stop in self._bounds]
        for part in parts:
            part[-1] = self.zero
        self.slots: Any = layout.State(*parts)
        self._series = series
        self._gauges: list[tuple[Indices, Indices, Array]] = []
        self._watched: list[Indices] = []
        self._picked: list[Indices] = []
        self._limits: tuple[Indices, Array] = np.empty(0, np.intp), np.empty(0)

    def gauge(self, matrix: Array | csr_array, sources: Indices) -> Indices:
        """A slot for each row of `matrix` times the values at `sources`."""
        rows, columns, weights = _entries(matrix)
        lengths = np.bincount(rows, minlength=matrix.shape[0])
        slots = np.full(len(lengths), self.zero)
        copied = (lengths[rows] == 1) & (weights == 1.0)
        slots[rows[copied]], lengths[rows[copied]] = sources[columns[copied]], 0
        summed = lengths > 0
        slots[summed] = self.add_gauges(
            lengths[summed], sources[columns[~copied]], weights[~copied]
        )
        return slots

    @property
    def next_slot(self) -> int:
        return self._size

    def add_gauges(self, lengths: Indices, sources: Indices, weights: Array) -> Indices:
        """Gauges of `lengths` terms each, which may use those before them."""
        self._gauges.append((lengths, sources, weights))
        self._size += len(lengths)
        return np.arange(self._size - len(lengths), self._size)

    def watch(
        self, slots: Indices, followed: Sequence[int] | None = None, constant: Array | None = None
    ) -> Reader:
        """Keep the extremes of `slots`, and the series of those `followed` on the first axis."""
        chosen = slice(None) if followed is None else np.asarray(followed, np.intp)
        picked = slots[chosen]
        first = sum(map(len, self._picked))
        self._watched.append(slots.ravel())
        if self._series:
            self._picked.append(picked.ravel())

        def read() -> Trace:
            tape, series = self.tape, np.empty((0, *picked.shape))
            if self._series:
                columns = tape.series[: self.steps + 1, first : first + picked.size]
                series = columns.reshape(len(columns), *picked.shape)
            extremes = tape.minimum[slots], tape.maximum[slots], tape.values[slots]
            if constant is None:
                return Trace(*extremes, series)
            least, most, last = (values + constant for values in extremes)
            return Trace(least, most, last, series + constant[chosen])

        return read

    def limit(self, slots: Indices, limits: Array) -> None:
        """Stop when the magnitude at one of `slots` passes its limit."""
        self._limits = slots, limits

    def start(self, steps: int) -> tuple[layout.Tape, layout.State]:
        picked = _indices(self._picked)
        SERIES_VALUES.check((steps + 1) * len(picked))
        lengths, sources, weights = zip(*self._gauges, strict=True)
        starts = _indices([[0], np.concatenate(lengths).cumsum()])
        values = np.zeros(self._size)
        self.steps = 0
        self.tape = layout.Tape(
            values=values,
            gauges=layout.Sparse(starts, _indices(sources), np.concatenate(weights)),
            watched=self._ranges(),
            minimum=np.zeros(self._size),
            maximum=np.zeros(self._size),
            picked=picked,
            series=np.empty((steps + 1 if len(picked) else 0, len(picked))),
            limited=_indices([self._limits[0]]),
            limits=self._limits[1],
        )
        return self.tape, layout.State(*(values[start:stop] for start, stop in self._bounds))

    def forget_extremes(self) -> None:
        self.tape.minimum[:] = self.tape.maximum[:] = self.tape.values

    def _ranges(self) -> layout.Indices:
        """(ranges, 2): the start and the length of each run of watched slots."""
        wanted = np.zeros(self._size, bool)
        wanted[np.concatenate(self._watched)] = True
        wanted[self.zero] = False
        slots = np.flatnonzero(wanted)
        gaps = np.diff(slots) > _WORTH_SKIPPING
        starts, lasts = slots[np.append(True, gaps)], slots[np.append(gaps, True)]
        return np.column_stack([starts, lasts + 1 - starts]).astype(np.uint32)


def _entries(matrix: Array | csr_array) -> tuple[Indices, Indices, Array]:
    """Rows, columns and values, row by row."""
    if isinstance(matrix, np.ndarray):
        rows, columns = matrix.nonzero()
        return rows, columns, matrix[rows, columns]
    entries = matrix.tocoo()
    return entries.row, entries.col, entries.data


def _indices(parts: Sequence[ArrayLike]) -> layout.Indices:
    return np.concatenate([np.empty(0, np.intp), *parts]).astype(np.uint32)
