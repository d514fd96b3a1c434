"""LDL' of a skyline matrix, without pivoting; the matrix need not be definite.

It is either tridiagonal or, counting from the last row, made of panels of four rows that start
in the same column, so that each pass over memory serves four rows. Entry (i, j) is stored at
`diagonal[i] - i + j`.
"""

import numpy as np

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import called, inlined
from calcserver.solver.nonlinear.kernels.layout import PANEL, Indices

Four = tuple[int, int, int, int]
Column = int | np.int64


@inlined
def _panel(diagonal: Indices, top: int) -> Four:
    """Where column 0 of each row would be stored. The first panel may start above row 0."""
    a, b, c, d = max(top, 0), max(top + 1, 0), max(top + 2, 0), top + 3
    return diagonal[a] - a, diagonal[b] - b, diagonal[c] - c, diagonal[np.uint64(d)] - d


@inlined
def _four_dots(
    factor: Array, rows: Four, start: Column, stop: int, other: Array, offset: int
) -> tuple[float, float, float, float]:
    a = b = c = d = 0.0
    for j in range(start, stop):
        value = other[np.uint64(offset + j)]
        a += factor[np.uint64(rows[0] + j)] * value
        b += factor[np.uint64(rows[1] + j)] * value
        c += factor[np.uint64(rows[2] + j)] * value
        d += factor[np.uint64(rows[3] + j)] * value
    return a, b, c, d


@inlined
def _finish_row(
    i: int, top: int, start: Column, diagonal: Indices, factor: Array, inverse_pivot: Array
) -> None:
    """Eliminate with the rows from `top`, then scale the row and find its pivot."""
    row = diagonal[np.uint64(i)] - i
    for j in range(top, i):
        above, total = diagonal[np.uint64(j)] - j, 0.0
        for k in range(start, j):
            total += factor[np.uint64(row + k)] * factor[np.uint64(above + k)]
        factor[np.uint64(row + j)] -= total
    pivot = factor[np.uint64(row + i)]
    for j in range(start, i):
        entry = factor[np.uint64(row + j)]
        scaled = entry * inverse_pivot[np.uint64(j)]
        factor[np.uint64(row + j)] = scaled
        pivot -= entry * scaled
    inverse_pivot[np.uint64(i)] = 1.0 / pivot


@inlined
def factorise_chain(factor: Array, inverse_pivot: Array) -> None:
    """The tridiagonal case."""
    inverse_pivot[0] = 1.0 / factor[0]
    for i in range(1, len(inverse_pivot)):
        entry = factor[2 * i - 1]
        factor[2 * i - 1] = entry * inverse_pivot[i - 1]
        inverse_pivot[i] = 1.0 / (factor[2 * i] - entry * factor[2 * i - 1])


@called
def factorise(first: Indices, diagonal: Indices, factor: Array, inverse_pivot: Array) -> None:
    size = len(first)
    if len(factor) == 2 * size - 1:
        factorise_chain(factor, inverse_pivot)
        return
    for top in range(-(-size % PANEL), size, PANEL):
        start, rows = np.int64(first[top + 3]), _panel(diagonal, top)
        for j in range(start + 1, top):
            shared, above = max(start, np.int64(first[np.uint64(j)])), diagonal[np.uint64(j)] - j
            totals = _four_dots(factor, rows, shared, j, factor, above)
            for n in range(PANEL):
                factor[np.uint64(rows[n] + j)] -= totals[n]
        for i in range(max(top, 0), top + PANEL):
            _finish_row(i, max(top, 0), start, diagonal, factor, inverse_pivot)


@inlined
def substitute_chain(factor: Array, inverse_pivot: Array, vector: Array) -> None:
    """The tridiagonal case, with the running value kept out of memory."""
    size = len(vector)
    carried = vector[0]
    for i in range(size - 1):
        vector[i] = carried * inverse_pivot[i]
        carried = vector[i + 1] - factor[2 * i + 1] * carried
    carried *= inverse_pivot[size - 1]
    vector[size - 1] = carried
    for back in range(size - 1):
        at = np.uint64(size - 2 - back)
        carried = vector[at] - factor[at + at + np.uint64(1)] * carried
        vector[at] = carried


@inlined
def _forward(first: Indices, diagonal: Indices, factor: Array, vector: Array) -> None:
    for top in range(-(-len(vector) % PANEL), len(vector), PANEL):
        rows = _panel(diagonal, top)
        totals = _four_dots(factor, rows, np.int64(first[np.uint64(top + 3)]), top, vector, 0)
        for n in range(PANEL):
            if top + n >= 0:
                value = vector[np.uint64(top + n)] - totals[n]
                for m in range(n):
                    if top + m >= 0:
                        value -= factor[np.uint64(rows[n] + top + m)] * vector[np.uint64(top + m)]
                vector[np.uint64(top + n)] = value


@inlined
def _backward(first: Indices, diagonal: Indices, factor: Array, vector: Array) -> None:
    for top in range(len(vector) - PANEL, -PANEL, -PANEL):
        rows = _panel(diagonal, top)
        for m in (2, 1, 0):
            if top + m >= 0:
                value = vector[np.uint64(top + m)]
                for n in range(m + 1, PANEL):
                    value -= factor[np.uint64(rows[n] + top + m)] * vector[np.uint64(top + n)]
                vector[np.uint64(top + m)] = value
        if top <= 0:
            break
        a, b, c, d = vector[top], vector[top + 1], vector[top + 2], vector[top + 3]
        for j in range(np.int64(first[np.uint64(top)]), top):
            vector[np.uint64(j)] -= (
                factor[np.uint64(rows[0] + j)] * a
                + factor[np.uint64(rows[1] + j)] * b
                + factor[np.uint64(rows[2] + j)] * c
                + factor[np.uint64(rows[3] + j)] * d
            )


@called
def substitute(
    first: Indices, diagonal: Indices, factor: Array, inverse_pivot: Array, vector: Array
) -> None:
    """Solve in place with the factors from `factorise`."""
    if len(factor) == 2 * len(vector) - 1:
        substitute_chain(factor, inverse_pivot, vector)
        return
    _forward(first, diagonal, factor, vector)
    for i in range(len(vector)):
        vector[i] *= inverse_pivot[i]
    _backward(first, diagonal, factor, vector)
