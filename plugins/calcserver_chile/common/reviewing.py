"""Checks on another program's tables that are the same under every Chilean code."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcserver.base import Array, Check, Source, Text, units
from calcserver.design.drift import AXES, DriftRule
from calcserver.design.observed import Observed
from calcserver.design.structure import modal_mass_checks
from calcserver_chile.common.steps import SUFFIXES

Factors = tuple[float | None, float | None]

_NO_SHEAR = Text(
    "las tablas no dan el corte basal de esta dirección",
    "the tables give no base shear in this direction",
)
_NO_FACTOR = Text("no se conoce el factor de escala: ", "the scale factor is unknown: ")


def base_shear(observed: Observed, direction: int) -> float | None:
    shear = np.nan if observed.base_shears is None else float(observed.base_shears[direction])
    return shear if shear > 0 else None


def or_unknown(observed: Observed, values: Array | None) -> Array:
    return np.full((len(observed.storeys), 2), np.nan) if values is None else np.abs(values)


def scaling_lacks(observed: Observed) -> Text:
    """Why a direction's results could not be brought to design values."""
    names = ("weight", "base_shears", *(("periods", "mass_ratios") if observed.elastic else ()))
    return observed.lacking(*names) or _NO_SHEAR


def modal_mass(observed: Observed, share: float, source: Source) -> list[Check]:
    if observed.mass_ratios is not None:
        return modal_mass_checks(observed.mass_ratios, share, source)
    reason = observed.lacking("mass_ratios")
    checks = modal_mass_checks(np.empty((0, 2)), share, source)
    return [
        replace(c, limit=None, place=a, reason=reason) for c, a in zip(checks, AXES, strict=True)
    ]


def shear_check(
    direction: int, source: Source, required: float | None, found: float | None, lacks: Text
) -> Check:
    """Whether the other program's analysis, as it ran, reaches the base shear required."""
    return Check(
        f"base_shear_{SUFFIXES[direction]}",
        Text("Corte basal mínimo en el modelo", "Minimum base shear in the model"),
        source,
        required,
        found,
        units.FORCE,
        place=AXES[direction],
        expression="Qmin ≤ Q0",
        reason=lacks if required is None or found is None else None,
    )


def with_factors(
    rule: DriftRule,
    observed: Observed,
    factors: Sequence[float | None],
    least: Sequence[float | None],
) -> DriftRule:
    """The rule on observed drifts. With an unknown factor, only a drift that fails even under
    the `least` possible factor is judged.
    """
    ratios, used = rule.ratios.copy(), []
    for direction, (factor, bound) in enumerate(zip(factors, least, strict=True)):
        if factor is None:
            column = ratios[:, direction]
            column[~(column * (bound or 0.0) > rule.limits[direction])] = np.nan
        used.append(factor or bound or 1.0)
    is_short = None in factors and not np.isnan(rule.ratios).all()
    missing = _NO_FACTOR + scaling_lacks(observed) if is_short else rule.missing
    return replace(rule, ratios=ratios, factors=(used[0], used[1]), missing=missing)
