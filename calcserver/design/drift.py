"""A code's limit on storey drift, applied alike to a model and to another program's tables."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcserver.base import Array, Check, Source, Step, Text, units

AXES = ("X", "Y")
SUFFIXES = ("x", "y")  # of a key that exists once per direction

_PLACE = Text("Piso {storey}, {axis}", "Storey {storey}, {axis}")
_UNKNOWN = Text("faltan las derivas de algún piso", "the drifts of some storey are missing")


@dataclass(frozen=True)
class DriftRule:
    """Requires `factors` × `ratios` <= `limits` in every storey and both directions.

    `ratios` (n, 2) is drift over storey height as the analysis gives it, NaN where unknown;
    `missing` then says why. Factors and limits are for X and Y, and their formulas keep them
    live in a sheet.
    """

    id: str
    title: Text
    source: Source
    ratios: Array
    limits: tuple[float, float]
    factors: tuple[float, float] = (1.0, 1.0)
    expression: str = ""
    factor_formulas: tuple[str, str] = ("", "")
    limit_formulas: tuple[str, str] = ("", "")
    informative: bool = False
    missing: Text = _UNKNOWN
    symbol: str = "Δ/h"  # of `ratios`, in `expression`

    @property
    def demands(self) -> Array:
        return self.ratios * np.array(self.factors)

    def checks(self, storeys: Sequence[str]) -> list[Check]:
        """The governing storey in each direction."""
        return [self._check(direction, storeys) for direction in range(2)]

    def _check(self, direction: int, storeys: Sequence[str]) -> Check:
        axis, limit, factor = AXES[direction], self.limits[direction], self.factors[direction]
        check_id = f"{self.id}_{axis.lower()}"
        demands = self.demands[:, direction]
        if np.isnan(demands).all():
            return Check(
                check_id,
                self.title,
                self.source,
                limit=limit,
                place=axis,
                reason=self.missing,
                informative=self.informative,
            )
        worst = int(np.nanargmax(demands))
        # A storey that fails settles the matter, even if others are unknown.
        undecided = np.isnan(demands).any() and demands[worst] <= limit
        steps = [
            Step(
                "",
                Text("Deriva / altura", "Drift / height"),
                self.ratios[worst, direction],
                symbol=self.symbol,
            )
        ]
        if factor != 1:
            steps.append(Step("", Text("Amplificación", "Amplification"), factor, symbol="k"))
        return Check(
            check_id,
            self.title,
            self.source,
            float(demands[worst]),
            limit,
            units.FRACTION,
            place=_PLACE.format(storey=storeys[worst], axis=axis),
            expression=self.expression
            or f"{'k · ' if factor != 1 else ''}{self.symbol} ≤ {limit:g}",
            steps=steps,
            reason=self.missing if undecided else None,
            informative=self.informative,
        )
