"""What every code does alike with another program's tables, whatever they leave out."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Check, Source, Text, units
from calcserver.design.drift import AXES, DriftRule
from calcserver.design.observed import Observed
from calcserver.design.structure import modal_mass_checks

NO_SHEAR = Text(
    "las tablas no dan el corte basal de alguna dirección",
    "the tables give no base shear in some direction",
)
_NO_FACTOR = Text("no se conoce el factor de escala; ", "the scale factor is unknown; ")


class Outcome(NamedTuple):
    """Factors on one direction's observed results; None where the tables leave them unknown.

    `forces` and `displacements` give design values, and `drifts` what the code limits. `least`
    is the smallest that `drifts` could be.
    """

    checks: list[Check]
    forces: float | None = None
    displacements: float | None = None
    drifts: float | None = None
    least: float | None = None


def or_unknown(observed: Observed, values: Array | None) -> Array:
    return np.full((len(observed.storeys), 2), np.nan) if values is None else np.abs(values)


def modal_mass(observed: Observed, share: float, source: Source) -> list[Check]:
    if observed.mass_ratios is not None:
        return modal_mass_checks(observed.mass_ratios, share, source)
    checks = zip(modal_mass_checks(np.empty((0, 2)), share, source), AXES, strict=True)
    reason = observed.lacking("mass_ratios")
    return [replace(check, limit=None, place=axis, reason=reason) for check, axis in checks]


def base_shear(observed: Observed, direction: int) -> float | None:
    shear = np.nan if observed.base_shears is None else abs(float(observed.base_shears[direction]))
    return shear if shear > 0 else None


def shear_check(
    direction: int, source: Source, required: float | None, found: float | None, lacks: Text
) -> Check:
    """Whether the other program's analysis, as it ran, reaches the base shear required."""
    return Check(
        f"base_shear_{AXES[direction].lower()}",
        Text("Corte basal mínimo en el modelo", "Minimum base shear in the model"),
        source,
        required,
        found,
        units.FORCE,
        place=AXES[direction],
        expression="Vmin ≤ V0",
        reason=lacks if required is None or found is None else None,
    )


def with_factors(rule: DriftRule, outcomes: Sequence[Outcome], lacks: Text) -> DriftRule:
    """The rule on observed drifts. Without its factor, a drift is judged only if it must fail."""
    ratios, missing = rule.ratios.copy(), rule.missing
    factors, formulas = [], []
    for direction, outcome in enumerate(outcomes):
        column, own = ratios[:, direction], rule.factors[direction]
        if outcome.drifts is None and not np.isnan(column).all():
            column[column * own * (outcome.least or 0.0) <= rule.limits[direction]] = np.nan
            missing = _NO_FACTOR + lacks
        scale, formula = outcome.drifts or outcome.least or 1.0, rule.factor_formulas[direction]
        factors.append(own * scale)
        formulas.append(formula and f"({formula})*{float(scale)!r}")
    return replace(
        rule,
        ratios=ratios,
        factors=(factors[0], factors[1]),
        factor_formulas=(formulas[0], formulas[1]),
        missing=missing,
    )
