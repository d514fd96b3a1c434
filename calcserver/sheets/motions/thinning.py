"""Fewer points for the chart of a long history."""

import numpy as np

from calcserver.base import Array, Indices


def peak_indices(values: Array, most: int) -> Indices:
    """At most `most` indices, in order: both ends, and each stretch's lowest and highest."""
    if len(values) <= most:
        return np.arange(len(values))
    size = -(-len(values) // ((most - 2) // 2))
    stretches = np.pad(values, (0, -len(values) % size), mode="edge").reshape(-1, size)
    starts = np.arange(len(stretches)) * size
    extremes = [starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)]
    return np.unique(np.concatenate([[0, len(values) - 1], *extremes]))
