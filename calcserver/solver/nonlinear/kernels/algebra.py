"""Sparse products, the skyline LDL' factorisation and a small dense solver."""

import numpy as np

from calcserver.solver.model import Floats
from calcserver.solver.nonlinear.kernels.compiled import called, inlined
from calcserver.solver.nonlinear.kernels.layout import Indices, Sparse


@inlined
def row_product(matrix: Sparse, row: int, vector: Floats) -> float:
    # Rows are too short to repay vectorising, which a loop with a second exit prevents.
    total = 0.0
    at, stop = np.uint64(matrix.start[row]), np.uint64(matrix.start[row + 1])
    while at != stop and at < len(matrix.weight):
        total += matrix.weight[at] * vector[matrix.column[at]]
        at += np.uint64(1)
    return total


@inlined
def tridiagonal_product(bands: Floats, vector: Floats, out: Floats) -> None:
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
def dot(left: Floats, right: Floats) -> float:
    total = 0.0
    for n in range(len(left)):
        total += left[n] * right[n]
    return total


@inlined
def _span_dot(left: Floats, at_left: int, right: Floats, at_right: int, count: int) -> float:
    total = 0.0
    for n in range(count):
        total += left[np.uint64(at_left + n)] * right[np.uint64(at_right + n)]
    return total


@called
def add_outer(
    rows: Sparse, one: int, other: int, value: float, diagonal: Indices, matrix: Floats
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
def factorise(first: Indices, diagonal: Indices, factor: Floats, inverse_pivot: Floats) -> None:
    """LDL' in place, without pivoting; the matrix need not be definite."""
    for i in range(len(first)):
        row, start = diagonal[i] - i, np.int64(first[i])
        for j in range(start + 1, i):
            shared = max(start, np.int64(first[np.uint64(j)]))
            above = diagonal[np.uint64(j)] - j
            factor[np.uint64(row + j)] -= _span_dot(
                factor, row + shared, factor, above + shared, j - shared
            )
        pivot = factor[diagonal[i]]
        for j in range(start, i):
            entry = factor[np.uint64(row + j)]
            scaled = entry * inverse_pivot[np.uint64(j)]
            factor[np.uint64(row + j)] = scaled
            pivot -= entry * scaled
        inverse_pivot[i] = 1.0 / pivot


@inlined
def _substitute_chain(factor: Floats, inverse_pivot: Floats, vector: Floats) -> None:
    """The tridiagonal case, with the running value kept out of memory."""
    size = len(vector)
    carried = vector[0]
    for i in range(size - 1):
        vector[i] = carried * inverse_pivot[i]
        carried = vector[i + 1] - factor[2 * i + 1] * carried
    carried *= inverse_pivot[size - 1]
    vector[size - 1] = carried
    for back in range(size - 1):
        i = np.uint64(size - 2 - back)
        carried = vector[i] - factor[i + i + np.uint64(1)] * carried
        vector[i] = carried


@called
def substitute(
    first: Indices, diagonal: Indices, factor: Floats, inverse_pivot: Floats, vector: Floats
) -> None:
    """Solve in place with the factors from `factorise`. No row but the first is a lone entry."""
    size = len(vector)
    if len(factor) == 2 * size - 1:
        _substitute_chain(factor, inverse_pivot, vector)
        return
    for i in range(size):
        start = np.int64(first[i])
        vector[i] -= _span_dot(factor, diagonal[i] - i + start, vector, start, i - start)
    for i in range(size):
        vector[i] *= inverse_pivot[i]
    for back in range(size):
        i = size - 1 - back
        start, value = np.int64(first[np.uint64(i)]), vector[np.uint64(i)]
        row = diagonal[np.uint64(i)] - i + start
        for n in range(i - start):
            vector[np.uint64(start + n)] -= factor[np.uint64(row + n)] * value


@called
def eliminate(table: Floats, size: int, columns: int) -> None:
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
