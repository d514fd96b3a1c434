"""A check: demand, limit, ratio, verdict, clause and the values that led to them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from calcserver.base.messages import Label, Text, say
from calcserver.base.provenance import Note, Source
from calcserver.base.tables import Step
from calcserver.base.units import NONE, Dimension, UnitSystem

PASS = Label("pass", "CUMPLE", "PASS")
FAIL = Label("fail", "NO CUMPLE", "FAIL")
NOT_CHECKED = Label("not_checked", "NO VERIFICADO", "NOT CHECKED")
INCOMPLETE = Label("incomplete", "INCOMPLETO", "INCOMPLETE")

# A demand scaled to its limit exactly may land a rounding error above it.
PASSING_RATIO = 1 + 1e-9


def utilisation(demand: float, limit: float) -> float:
    """Demand over limit; infinite when something is asked of no capacity."""
    if limit > 0:
        return demand / limit
    return 0.0 if demand <= limit else math.inf


def verdict_of(ratio: float | None) -> Label:
    if ratio is None or math.isnan(ratio):
        return NOT_CHECKED
    return PASS if ratio <= PASSING_RATIO else FAIL


@dataclass(frozen=True)
class Check:
    """Passes when `demand` <= `limit`; for a minimum, the demand is what is required.

    A check with a `reason` is "not checked", whatever numbers it shows. `expression` is the
    rule in symbols, such as "Δ / h ≤ 0.002", and `steps` give each symbol its value. An
    `informative` check, such as a research proposal, is shown but decides no verdict. The
    formulas keep demand and limit live in a sheet (see `tables`).
    """

    id: str
    title: Text
    source: Source
    demand: float | None = None
    limit: float | None = None
    dimension: Dimension = NONE
    place: Text | str = ""
    expression: str = ""
    steps: Sequence[Step] = ()
    reason: Text | None = None
    notes: Sequence[Note] = ()
    informative: bool = False
    demand_formula: str = ""
    limit_formula: str = ""

    @property
    def ratio(self) -> float | None:
        if self.demand is None or self.limit is None:
            return None
        if math.isnan(self.demand) or math.isnan(self.limit):
            return None
        return float(utilisation(self.demand, self.limit))

    @property
    def verdict(self) -> Label:
        return NOT_CHECKED if self.reason else verdict_of(self.ratio)

    def as_json(self, units: UnitSystem = "mks") -> dict[str, Any]:
        size = self.dimension.size(units)
        return {
            "id": self.id,
            "title": say(self.title),
            "place": say(self.place),
            "clause": say(self.source.clause),
            "provenance": str(self.source.status),
            "demand": _finite(self.demand, size),
            "limit": _finite(self.limit, size),
            "unit": self.dimension.symbol(units),
            "ratio": _finite(self.ratio),
            "verdict": str(self.verdict),
            "reason": say(self.reason) if self.reason else None,
            "informative": self.informative,
        }


def _finite(value: float | None, size: float = 1.0) -> float | None:
    return float(value) / size if value is not None and math.isfinite(value) else None


def governing(checks: Iterable[Check]) -> Check:
    """The worst check: a failure first, then one not checked, then the largest ratio."""
    order = {PASS: 0, NOT_CHECKED: 1, FAIL: 2}
    return max(checks, key=lambda check: (order[check.verdict], check.ratio or 0.0))


def overall_verdict(checks: Iterable[Check]) -> Label:
    """What was not checked never counts as a pass, and neither does checking nothing."""
    verdicts = {check.verdict for check in checks if not check.informative}
    if FAIL in verdicts:
        return FAIL
    return PASS if verdicts == {PASS} else INCOMPLETE
