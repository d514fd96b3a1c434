"""Elimination of the nodes' unknowns by a banded Cholesky factor, leaving those of the floors."""

import numpy as np
from scipy.linalg.blas import dtbsv, dtrmm, dtrsm
from scipy.linalg.lapack import dpbtrf
from scipy.sparse import csr_array

from calcserver.base.arrays import Array, Indices

_NARROWEST = 24  # a narrower band would only mean more and smaller blocks


class NotPositiveError(ArithmeticError):
    """The elimination met an unknown that has no stiffness left."""

    def __init__(self, unknown: int) -> None:
        super().__init__(unknown)
        self.unknown = unknown


class Condensation:
    """K = [[A, C], [C', F]] with A = L L' and Y = inv(L) C, so that `stiffness` = F - Y' Y.

    In LAPACK's band storage L[i, j] lies at i + j * width. Cut into squares of that width, L has
    triangles on and under its diagonal, each of them contiguous in memory: many right-hand sides
    are solved with matrix products, without copying the factor. Blocks of right-hand sides are
    held transposed, which is the layout BLAS wants.
    """

    def __init__(self, matrix: csr_array, inner: int) -> None:
        entries = matrix.tocoo()
        row, column, value = entries.row.astype(np.intp), entries.col.astype(np.intp), entries.data
        banded = (row < inner) & (column <= row)
        self._inner = inner
        self._width = max(int((row - column)[banded].max(initial=0)), _NARROWEST)
        self._blocks = -(-inner // self._width)
        self._band = self._factorise(row[banded], column[banded], value[banded])

        coupled = (row < inner) & (column >= inner)
        self._coupling = self._couple(row[coupled], column[coupled] - inner, value[coupled])
        self.stiffness: Array = matrix[inner:, inner:].toarray()
        for block in self._coupling:
            self.stiffness[: len(block), : len(block)] -= block @ block.T

    def _factorise(self, row: Indices, column: Indices, value: Array) -> Array:
        width, size = self._width, self._blocks * self._width
        band = np.zeros((width + 1) * size)
        if not size:
            return band
        band[row + column * width] = value
        band[self._inner * (width + 1) :: width + 1] = 1.0
        factor, failed = dpbtrf(band.reshape(size, width + 1).T, lower=1, overwrite_ab=1)
        if failed:
            raise NotPositiveError(failed - 1)
        return np.asarray(factor.T.ravel())

    def _square(self, row: int, column: int) -> Array:
        start = (row + column * self._width) * self._width
        return self._band[start : start + self._width**2].reshape(self._width, self._width).T

    def _couple(self, row: Indices, column: Indices, value: Array) -> list[Array]:
        """The blocks of Y', each only as tall as the floors that the elimination has reached."""
        starts = np.searchsorted(row, np.arange(self._blocks + 1) * self._width)
        blocks: list[Array] = []
        reached = 1
        for index in range(self._blocks):
            part = slice(starts[index], starts[index + 1])
            reached = max(reached, int(column[part].max(initial=0)) + 1)
            block = np.zeros((reached, self._width), order="F")
            block[column[part], row[part] - index * self._width] = value[part]
            blocks.append(self._forward_step(index, block, blocks[-1] if blocks else None))
        return blocks

    def _forward_step(self, index: int, block: Array, previous: Array | None) -> Array:
        if previous is not None:
            below = self._square(index, index - 1)
            block[: len(previous)] -= dtrmm(1.0, below, previous, side=1, lower=0, trans_a=1)
        diagonal = self._square(index, index)
        return np.asarray(dtrsm(1.0, diagonal, block, side=1, lower=1, trans_a=1, overwrite_b=1))

    def reduce(self, loads: Array) -> tuple[Array, Array]:
        """The loads (unknowns, k) as they reach the floors, and the part that `expand` needs."""
        partial = np.zeros((self._blocks, self._width, loads.shape[1]))
        partial.reshape(-1, loads.shape[1])[: self._inner] = loads[: self._inner]
        self._forward(partial)
        on_floors = loads[self._inner :].copy()
        for coupling, block in zip(self._coupling, partial, strict=True):
            on_floors[: len(coupling)] -= coupling @ block
        return on_floors, partial

    def expand(self, floors: Array, partial: Array | None = None) -> Array:
        """All the unknowns (unknowns, k), given those of the floors."""
        shape = self._blocks, self._width, floors.shape[1]
        solution = np.zeros(shape) if partial is None else partial.copy()
        for coupling, block in zip(self._coupling, solution, strict=True):
            block -= coupling.T @ floors[: len(coupling)]
        self._backward(solution)
        return np.concatenate([solution.reshape(-1, shape[2])[: self._inner], floors])

    def _forward(self, blocks: Array) -> None:
        if blocks.shape[2] == 1:
            self._substitute_one(blocks, transposed=False)
            return
        for index, block in enumerate(blocks):
            block[:] = self._forward_step(index, block.T, blocks[index - 1].T if index else None).T

    def _backward(self, blocks: Array) -> None:
        if blocks.shape[2] == 1:
            self._substitute_one(blocks, transposed=True)
            return
        for index in reversed(range(self._blocks)):
            block = blocks[index].T
            if index + 1 < self._blocks:
                below = self._square(index + 1, index)
                block -= dtrmm(1.0, below, blocks[index + 1].T, side=1, lower=0)
            block[:] = dtrsm(1.0, self._square(index, index), block, side=1, lower=1)

    def _substitute_one(self, blocks: Array, transposed: bool) -> None:
        """A single right-hand side does not repay the packing that matrix products begin with."""
        if blocks.size:
            band = self._band.reshape(-1, self._width + 1).T
            solved = dtbsv(self._width, band, blocks.ravel(), lower=1, trans=transposed)
            blocks[:] = solved.reshape(blocks.shape)
