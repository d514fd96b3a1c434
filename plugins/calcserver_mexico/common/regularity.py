"""Conditions of regularity as data, and their test against what is known of a building."""

import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Array, Choice, Kind, Label, Text, fold, joined
from calcserver.base.cells import as_range, is_blank, refuse_cell_error
from calcserver.base.units import UnitSystem

REGULAR = Label("regular", "regular", "regular")
IRREGULAR = Label("irregular", "irregular", "irregular")
VERY_IRREGULAR = Label("very_irregular", "muy irregular", "very irregular")
STRONGLY_IRREGULAR = Label("strongly_irregular", "fuertemente irregular", "strongly irregular")

GRADE = Choice(
    Text("Clase de regularidad", "Regularity class"),
    (REGULAR, IRREGULAR, VERY_IRREGULAR, STRONGLY_IRREGULAR),
)

MEASURED = Label("measured", "calculado", "computed")
DECLARED = Label("declared", "declarado", "declared")
BOTH = Label("both", "calculado y declarado", "computed and declared")
WAIVED = Label("waived", "dispensado", "waived")
UNKNOWN = Label("unknown", "sin determinar", "undetermined")

_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Measures:
    """What is known of a building: by name, arrays with a row for each storey from the bottom.

    `missing` says why a measure that the engineer cannot simply declare is absent.
    """

    storeys: Sequence[str]
    values: Mapping[str, Array]
    missing: Mapping[str, Text] = field(default_factory=dict)

    @classmethod
    def of(cls, **values: Array | None) -> "Measures":
        """From ranges typed in cells; storeys go by their numbers."""
        given = {name: array for name, array in values.items() if array is not None}
        count = max(map(len, given.values()), default=0)
        return cls([str(number + 1) for number in range(count)], given)


def as_given(values: Array) -> Array:
    return values


def over_below(values: Array) -> Array:
    return values / np.concatenate([values[:1] * np.nan, values[:-1]])


def over_above(values: Array) -> Array:
    return values / np.concatenate([values[1:], values[:1] * np.nan])


def over_least_below(values: Array) -> Array:
    return values / np.concatenate([values[:1] * np.nan, np.minimum.accumulate(values)[:-1]])


def over_neighbours(values: Array) -> Array:
    """Over the mean of the storeys below and above."""
    return 2 / (1 / over_below(values) + 1 / over_above(values))


class Bound(NamedTuple):
    """A measure, compared between storeys by `compare`, must stay from `low` to `high`."""

    measure: str
    compare: Callable[[Array], Array] = as_given
    low: float = -math.inf
    high: float = math.inf
    top_exempt: bool = False

    def ratios(self, measures: Measures) -> Array:
        """(storeys, directions), NaN where the bound does not apply."""
        values = measures.values[self.measure]
        ratios = np.array(self.compare(values.reshape(len(values), -1)))
        if self.top_exempt:
            ratios[-1] = np.nan
        return ratios

    def excess(self, ratios: Array) -> Array:
        """How far outside the bounds each ratio lies; negative inside."""
        outside = np.maximum(self.low - ratios, ratios - self.high)
        return np.where(np.isnan(ratios), -np.inf, outside)


class Condition(NamedTuple):
    """`title` states what a regular building does. Without `bounds` it can only be declared."""

    id: str
    title: Text
    bounds: Sequence[Bound] = ()


class Finding(NamedTuple):
    """`worst` is the measured value furthest towards failing; `storeys` are those that fail."""

    condition: Condition
    failed: bool
    origin: Label
    worst: float | None = None
    storeys: Sequence[int] = ()
    missing: Text | None = None


def assess(
    conditions: Iterable[Condition],
    measures: Measures,
    declared: Collection[str] | None,
    waived: Collection[str] = (),
) -> dict[str, Finding]:
    """`declared` lists the conditions that the engineer says fail; None when nothing was said."""
    findings = {}
    for condition in conditions:
        finding = _measured(condition, measures)
        if declared and condition.id in declared and not finding.failed:
            finding = finding._replace(failed=True, origin=DECLARED, missing=None)
        elif finding.failed and condition.id in waived:
            finding = finding._replace(failed=False, origin=WAIVED)
        elif finding.missing or (declared is None and finding.origin != MEASURED):
            finding = finding._replace(origin=UNKNOWN)
        findings[condition.id] = finding
    return findings


def _measured(condition: Condition, measures: Measures) -> Finding:
    known = [bound for bound in condition.bounds if bound.measure in measures.values]
    storeys: set[int] = set()
    furthest, worst = -math.inf, None
    for bound in known:
        ratios = bound.ratios(measures)
        excess = bound.excess(ratios)
        storeys.update(np.flatnonzero((excess > _ROUND_OFF).any(axis=1)).tolist())
        if excess.max() > furthest:
            furthest, worst = excess.max(), float(ratios.flat[excess.argmax()])
    if storeys:
        return Finding(condition, True, MEASURED, worst, sorted(storeys))
    reasons = (measures.missing.get(bound.measure) for bound in condition.bounds)
    origin = DECLARED if not known else MEASURED if len(known) == len(condition.bounds) else BOTH
    return Finding(condition, False, origin, worst, missing=next(filter(None, reasons), None))


def failed_in(findings: Mapping[str, Finding]) -> list[str]:
    return [name for name, finding in findings.items() if finding.failed]


def reasons(findings: Mapping[str, Finding], measures: Measures) -> Text:
    """Each failed condition, with the storeys where it was found."""
    where = Text("{id} (pisos {storeys})", "{id} (storeys {storeys})")
    parts = [
        where.format(id=name, storeys=joined(measures.storeys[i] for i in finding.storeys))
        if finding.storeys
        else name
        for name, finding in findings.items()
        if finding.failed
    ]
    return joined(parts, "; ") if parts else Text("ninguna", "none")


class Regularity(NamedTuple):
    """A class and its consequences. Q' is 1 in the lowest `unreduced_storeys`."""

    grade: Label
    findings: Mapping[str, Finding] = {}
    q_factor: float = 1.0
    limit_factor: float = 1.0
    unreduced_storeys: int = 0
    needs_nonlinear: bool = False

    def fails(self, condition: str) -> bool:
        return condition in self.findings and self.findings[condition].failed


class ConditionList(Kind):
    """Numbers of conditions, apart by commas, semicolons or spaces; or "none"."""

    _NONE = frozenset({"ninguna", "ninguno", "none", "no", "0", "-"})

    def __init__(self, help: Text, conditions: Iterable[Condition], *, in_range: bool = False):
        super().__init__(help)
        self.takes_range = in_range
        self._ids = {fold(condition.id): condition.id for condition in conditions}

    def allowed(self, units: UnitSystem = "mks") -> Text:
        some = Text(
            "«ninguna», o una lista separada por punto y coma de: {ids}",
            '"none", or a list, apart by semicolons, of: {ids}',
        )
        return some.format(ids=joined(self._ids.values(), "; "))

    def convert(self, cell: Any, units: UnitSystem) -> frozenset[str]:
        names: list[str] = []
        for item in as_range(cell).cells:
            refuse_cell_error(item)
            if not is_blank(item):
                written = f"{item:g}" if isinstance(item, float) else str(item)
                names += map(fold, filter(None, re.split(r"[,;\s]+", written)))
        if len(names) == 1 and names[0] in self._NONE:
            return frozenset()
        if not names or any(name not in self._ids for name in names):
            raise self.refusal(cell, units)
        return frozenset(self._ids[name] for name in names)


def torsion_ratios(first_end: Array, second_end: Array) -> Array:
    """The larger displacement of a floor's two ends over their mean; both keep their signs."""
    return np.maximum(abs(first_end), abs(second_end)) / abs((first_end + second_end) / 2)


def plan_measures(height: float, plan_sizes: Array) -> dict[str, Array]:
    """The measures that follow from the height and each floor's size along X and Y."""
    base = plan_sizes[0]
    return {
        "plan_sizes": plan_sizes,
        "slenderness": np.array([height / base.min()]),
        "base_aspect": np.array([base.max() / base.min()]),
    }
