"""Another program's analysis, as far as its tables tell, and a code's review of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcserver.base import Array, Check, Passage, Steps, Text
from calcserver.design.drift import DriftRule


@dataclass(frozen=True)
class Observed:
    """Arrays run over n storeys from the bottom, then over the earthquakes in X and in Y.

    What the tables do not give is None, or NaN inside an array. `elastic` says that the
    earthquake cases ran the code's elastic spectrum; otherwise they ran its design spectrum.
    """

    storeys: Sequence[str]
    elastic: bool
    storey_heights: Array | None = None  # (n,)
    weight: float | None = None
    weights: Array | None = None  # (n,)
    periods: Array | None = None  # (modes,)
    mass_ratios: Array | None = None  # (modes, 2) fractions
    base_shears: Array | None = None  # (2,)
    shears: Array | None = None  # (n, 2)
    centre_drift_ratios: Array | None = None  # (n, 2) at the centre of mass
    least_centre_drift_ratios: Array | None = None  # (n, 2) a lower bound on those
    worst_drift_ratios: Array | None = None  # (n, 2) at the worst point
    worst_displacements: Array | None = None  # (n, 2)
    mean_displacements: Array | None = None  # (n, 2) of the two ends of each floor
    stiffness: Array | None = None  # (n, 2)
    tables: Mapping[str, Text | str] = field(default_factory=dict)  # the source of each field

    def lacking(self, *names: str) -> Text | None:
        """Why a check that needs these fields is "not checked"; None when it has them all."""
        absent = [self.tables.get(name, name) for name in names if getattr(self, name) is None]
        if not absent:
            return None
        reason = Text("falta la tabla: ", "missing table: ") + absent[0]
        for table in dict.fromkeys(table for table in absent if table != absent[0]):
            reason = reason + "; " + table
        return reason

    def dominant_period(self, direction: int) -> float | None:
        """Of the mode with most mass in that direction, which is often not the first."""
        if self.periods is None or self.mass_ratios is None:
            return None
        return float(self.periods[self.mass_ratios[:, direction].argmax()])


@dataclass(frozen=True)
class Review:
    """The factors, for X and Y, take the observed results to design values; None if unknown.

    `checks` does not repeat those of `drift_rules`.
    """

    checks: Sequence[Check]
    drift_rules: Sequence[DriftRule] = ()
    steps: Sequence[Steps] = ()
    details: Sequence[Passage] = ()
    force_factors: tuple[float | None, float | None] = (None, None)
    displacement_factors: tuple[float | None, float | None] = (None, None)
    roof_displacements: tuple[float | None, float | None] = (None, None)
