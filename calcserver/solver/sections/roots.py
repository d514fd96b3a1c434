"""Roots of many equations at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base import Array


def first_root(
    function: Callable[[Array], Array],
    low: ArrayLike,
    high: ArrayLike,
    points: int = 24,
    rounds: int = 4,
) -> Array:
    """The first x from `low` to `high` at which `function` reaches zero from below; else NaN.

    `function` takes (equations, points) and gives the same shape. Scanning finds the first of
    several roots, as where concrete softens, and costs few calls.
    """
    start, end = np.broadcast_arrays(np.atleast_1d(low), np.atleast_1d(high))
    rows, steps = np.arange(len(start)), np.linspace(0.0, 1.0, points)
    for scan in range(rounds):
        x = start[:, None] * (1 - steps) + end[:, None] * steps
        values = function(x)
        reached = values >= 0
        if scan == 0:
            found = reached.any(axis=1)
        reached[:, -1] = True
        after = np.maximum(reached.argmax(axis=1), 1)
        start, end = x[rows, after - 1], x[rows, after]
    below, above = values[rows, after - 1], values[rows, after]
    between = (below < 0) & (above > below)
    share = np.divide(below, below - above, out=np.zeros(len(rows)), where=between)
    return np.where(found, start + np.minimum(share, 1.0) * (end - start), np.nan)
