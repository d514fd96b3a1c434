"""Choosing records from a catalogue: filters, then a ranking."""

import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Label, Text, fold

SMALLEST_FACTOR = Label("factor", "menor factor", "smallest factor")
NEAREST_TO_ONE = Label("nearest", "factor más cercano a 1", "factor nearest to 1")
LEAST_MISFIT = Label("misfit", "menor desajuste", "least misfit")
RANKINGS = (LEAST_MISFIT, NEAREST_TO_ONE, SMALLEST_FACTOR)

KNOWN = Label("known", "conocido", "known")
COMPARISONS: Mapping[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}

Value = float | str | None

_TOO_FEW = Text(
    "se piden {wanted} registros y solo hay {count}",
    "{wanted} records are wanted and there are only {count}",
)


class Filter(NamedTuple):
    """`comparison` is KNOWN or a key of COMPARISONS. An unknown value passes no filter."""

    values: Sequence[Value]
    comparison: str
    limit: Value = None

    def admits(self, index: int) -> bool:
        value = self.values[index]
        if value is None or self.comparison == KNOWN:
            return value is not None
        return COMPARISONS[self.comparison](_comparable(value), _comparable(self.limit))


def _comparable(value: Value) -> Value:
    return fold(value) if isinstance(value, str) else value


def survivors(count: int, filters: Sequence[Filter]) -> list[list[int]]:
    """The indices of all `count` records, then those left after each filter in turn."""
    stages = [list(range(count))]
    for rule in filters:
        stages.append([index for index in stages[-1] if rule.admits(index)])
    return stages


def best(count: int, ranking: Label, factors: Array, misfits: Array) -> list[int]:
    """The indices of the best `count` records, best first; ties keep their order."""
    if count > len(factors):
        raise InputError(_TOO_FEW.format(wanted=count, count=len(factors)))
    scores = {
        SMALLEST_FACTOR: factors,
        NEAREST_TO_ONE: np.abs(np.log(factors)),
        LEAST_MISFIT: misfits,
    }
    return np.argsort(scores[ranking], kind="stable")[:count].tolist()
