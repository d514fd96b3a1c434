"""Sparse products and a small dense solver."""

import numpy as np

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import called, inlined
from calcserver.solver.nonlinear.kernels.layout import Indices, Sparse


@inlined
def row_product(matrix: Sparse, row: int, vector: Array) -> float:
    # Rows are too short to repay vectorising: the inner loop is there to be unrolled instead.
    total = 0.0
    at, stop = np.uint64(matrix.start[row]), np.uint64(matrix.start[row + 1])
    while at != stop:
        for _ in range(4):
            total += matrix.weight[at] * vector[matrix.column[at]]
            at += np.uint64(1)
            if at == stop:
                break
    return total


@inlined
def row_products(matrix: Sparse, row: int, one: Array, other: Array) -> tuple[float, float]:
    """As `row_product`, with two vectors in about the time of one."""
    first = second = 0.0
    at, stop = np.uint64(matrix.start[row]), np.uint64(matrix.start[row + 1])
    while at != stop:
        for _ in range(4):
            first += matrix.weight[at] * one[matrix.column[at]]
            second += matrix.weight[at] * other[matrix.column[at]]
            at += np.uint64(1)
            if at == stop:
                break
    return first, second


@inlined
def tridiagonal_product(bands: Array, vector: Array, out: Array) -> None:
    """For a symmetric matrix of two rows or more, given as diagonal and next entry."""
    last = len(vector) - 1
    out[0] = bands[0, 0] * vector[0] + bands[1, 0] * vector[1]
    for r in range(last - 1):
        out[r + 1] = (
            bands[1, r] * vector[r]
            + bands[0, r + 1] * vector[r + 1]
            + bands[1, r + 1] * vector[r + 2]
        )
    out[last] = bands[1, last - 1] * vector[last - 1] + bands[0, last] * vector[last]


@inlined
def dot(left: Array, right: Array) -> float:
    total = 0.0
    for n in range(len(left)):
        total += left[n] * right[n]
    return total


@called
def add_outer(
    rows: Sparse, one: int, other: int, value: float, diagonal: Indices, matrix: Array
) -> None:
    """Add the lower triangle of `value` times the outer product of two rows."""
    for a in range(rows.start[one], rows.start[one + 1]):
        i = np.int64(rows.column[a])
        for b in range(rows.start[other], rows.start[other + 1]):
            j = np.int64(rows.column[b])
            if j > i:
                break
            matrix[np.uint64(diagonal[i] - i + j)] += value * rows.weight[a] * rows.weight[b]


@called
def eliminate(table: Array, size: int, columns: int) -> None:
    """Gauss-Jordan on the leading square of `table`; the columns after it get the solutions."""
    for pivot in range(size):
        best = pivot
        for row in range(pivot + 1, size):
            if abs(table[row, pivot]) > abs(table[best, pivot]):
                best = row
        inverse = 1.0 / table[best, pivot]
        for column in range(pivot, columns):
            scaled = table[best, column] * inverse
            table[best, column] = table[pivot, column]
            table[pivot, column] = scaled
        for row in range(size):
            share = table[row, pivot]
            if row != pivot and share != 0.0:
                for column in range(pivot, columns):
                    table[row, column] -= share * table[pivot, column]
