"""What a check finds, before it is given a clause: light enough for a search to make many."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Text, utilisation
from calcserver.base.checks import PASSING_RATIO


class Finding(NamedTuple):
    """`topic` is a key of `topics.TOPICS`, perhaps with a dotted variant after it.

    `row` is the governing row of the loads, and `values` go by the keys of `topics.SYMBOLS`.
    """

    topic: str
    demand: float
    limit: float
    row: int | None = None
    values: Mapping[str, float] = {}
    reason: Text | None = None

    @property
    def ratio(self) -> float:
        """Nil when the demand is not known."""
        return 0.0 if math.isnan(self.demand) else utilisation(self.demand, self.limit)


def worst_row(topic: str, demand: Array, limit: Array | float, **values: Array | float) -> Finding:
    """The row that uses most of its limit."""
    limits = np.broadcast_to(limit, demand.shape)
    row = int((demand / np.maximum(limits, 1e-300)).argmax())
    picked = {key: float(v[row] if isinstance(v, np.ndarray) else v) for key, v in values.items()}
    return Finding(topic, float(demand[row]), float(limits[row]), row, picked)


def applicable(*findings: Finding) -> list[Finding]:
    """Without the rules that the standard does not have: no least value, or no largest."""
    return [f for f in findings if f.demand > 0 and math.isfinite(f.limit)]


def worst_of_each(findings: Iterable[Finding]) -> list[Finding]:
    worst: dict[str, Finding] = {}
    for finding in findings:
        if finding.topic not in worst or finding.ratio > worst[finding.topic].ratio:
            worst[finding.topic] = finding
    return list(worst.values())


def satisfied(findings: Iterable[Finding]) -> bool:
    return all(finding.ratio <= PASSING_RATIO for finding in findings)
