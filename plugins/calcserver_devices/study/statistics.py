"""The runs of one version under a set of records, reduced to a few figures."""

import math
from collections.abc import Sequence
from statistics import fmean, median
from typing import NamedTuple

from calcserver.solver.nonlinear import COLLAPSED, COMPLETED
from calcserver_devices.comparison.demands import COMPARED, ratios
from calcserver_devices.study.stripes import Run


class Spread(NamedTuple):
    least: float
    mean: float
    largest: float


def spread_of(runs: Sequence[Run], key: str) -> Spread | None:
    """None unless every run completed: leaving out a collapse would flatter the version."""
    if any(run.status != COMPLETED for run in runs):
        return None
    values = [getattr(run.demands, key) for run in runs]
    return None if None in values else _spread(values)


def ratio_spreads(runs: Sequence[Run], bare: Sequence[Run]) -> tuple[int, dict[str, Spread]]:
    """How many records completed in both versions, and the ratios under those."""
    pairs = ((own.demands, other.demands) for own, other in zip(runs, bare, strict=True))
    found = [ratio for own, other in pairs if own and other and (ratio := ratios(own, other))]
    return len(found), {key: _spread([one[key] for one in found]) for key in COMPARED if found}


def drift_of(run: Run) -> float | None:
    """Infinite after a collapse; unknown if the analysis failed or did not converge."""
    if run.status == COLLAPSED:
        return math.inf
    return run.demands.drift if run.demands and run.status == COMPLETED else None


def median_drift(runs: Sequence[Run]) -> float | None:
    """With collapses counted; None if half the records collapse, or any drift is unknown."""
    drifts = [drift for run in runs if (drift := drift_of(run)) is not None]
    if len(drifts) < len(runs) or math.isinf(middle := median(drifts)):
        return None
    return middle


def _spread(values: Sequence[float]) -> Spread:
    return Spread(min(values), fmean(values), max(values))
