"""Checks on another program's tables that are the same under every Chilean code."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Check, Source, Text, units, warn
from calcserver.design.calculation import Calculation
from calcserver.design.drift import AXES, DriftRule
from calcserver.design.observed import Observed
from calcserver.design.structure import modal_mass_checks
from calcserver_chile.common import steps
from calcserver_chile.common.shear import Scaling

_NO_SHEAR = Text(
    "las tablas no dan el corte basal de alguna dirección",
    "the tables give no base shear in some direction",
)
_NO_FACTOR = Text("no se conoce el factor de escala; ", "the scale factor is unknown; ")
_ALREADY_SCALED = Text(
    "sismo en {axis}: el corte coincide con un límite; si el caso ya fue escalado, R1 no es el "
    "real, y sus desplazamientos no sirven si se redujo a Qmáx",
    "earthquake in {axis}: the shear matches a limit; if the case was already scaled, R1 is not "
    "the true one, and its displacements are of no use if it was reduced to Qmax",
)
_MATCHES_LIMIT = 0.005
_MODES = ("periods", "mass_ratios")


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


def _base_shear(observed: Observed, direction: int) -> float | None:
    shear = np.nan if observed.base_shears is None else abs(float(observed.base_shears[direction]))
    return shear if shear > 0 else None


def _lacks(observed: Observed) -> Text:
    return observed.lacking("weight", "base_shears") or observed.lacking(*_MODES) or _NO_SHEAR


def _shear_check(
    observed: Observed, direction: int, source: Source, required: float | None, found: float | None
) -> Check:
    """Whether the other program's analysis, as it ran, reaches the base shear required."""
    return Check(
        f"base_shear_{steps.SUFFIXES[direction]}",
        Text("Corte basal mínimo en el modelo", "Minimum base shear in the model"),
        source,
        required,
        found,
        units.FORCE,
        place=AXES[direction],
        expression="Qmin ≤ Q0",
        reason=_lacks(observed) if required is None or found is None else None,
    )


def static(
    observed: Observed, direction: int, source: Source, static_shear: Callable[[], float]
) -> Outcome:
    """`static_shear` needs the period and the weight."""
    required = None if observed.lacking("weight", *_MODES) else static_shear()
    shear = _base_shear(observed, direction)
    factor = None if required is None or shear is None else max(1.0, required / shear)
    checks = [_shear_check(observed, direction, source, required, shear)]
    return Outcome(checks, factor, factor, factor, 1.0)


def modal(
    calculation: Calculation,
    observed: Observed,
    direction: int,
    source: Source,
    scale: Callable[[], Scaling],
    divisor: float | None = 1.0,
) -> Outcome:
    """`divisor` takes the observed results to the design spectrum; `scale` needs their shear."""
    shear, minimum = _base_shear(observed, direction), calculation.get("q_min")
    if shear is None or minimum is None or divisor is None:
        checks = [_shear_check(observed, direction, source, minimum, None)]
        return Outcome(checks, least=1 / divisor if divisor else None)
    if observed.elastic:
        # The factors found here bring the shear up to the minimum: nothing is left to check.
        steps.state_reduced_shear(calculation, direction, shear)
        checks = []
    else:
        steps.state_modal_shear(calculation, direction, shear)
        checks = [_shear_check(observed, direction, source, minimum, shear)]
        limits = filter(None, (minimum, calculation.get("q_max")))
        if any(abs(shear / limit - 1) < _MATCHES_LIMIT for limit in limits):
            warn(_ALREADY_SCALED.format(axis=AXES[direction]))
    forces, displacements = (factor / divisor for factor in scale())
    return Outcome(checks, forces, displacements, displacements, 1 / divisor)


def with_factors(rule: DriftRule, observed: Observed, outcomes: Sequence[Outcome]) -> DriftRule:
    """The rule on observed drifts. Without its factor, a drift is judged only if it must fail."""
    ratios, missing = rule.ratios.copy(), rule.missing
    for column, outcome, limit in zip(ratios.T, outcomes, rule.limits, strict=True):
        if outcome.drifts is None and not np.isnan(column).all():
            column[column * (outcome.least or 0.0) <= limit] = np.nan
            missing = _NO_FACTOR + _lacks(observed)
    x, y = (outcome.drifts or outcome.least or 1.0 for outcome in outcomes)
    return replace(rule, ratios=ratios, factors=(x, y), missing=missing)
