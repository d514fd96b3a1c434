"""ATC-40's limits on storey drift at the performance point."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import SECONDARY, Array, Check, Label, Source, Text, Unconfirmed, units
from calcserver.base.checks import PASSING_RATIO, governing
from calcserver.design.assessment.options import CP, IO, LS

SOURCE = Source(Text("ATC-40, tabla 11-2", "ATC-40, Table 11-2"), SECONDARY)

DAMAGE_CONTROL = Label("DC", "control de daños", "damage control")
STABILITY = Label("SS", "estabilidad estructural", "structural stability")
NO_LEVEL = Label("none", "no alcanza ningún nivel", "no level is met")

STABILITY_SHARE = 0.33
STOREY_STABILITY = Unconfirmed(
    SOURCE.clause,
    Text(
        "en 0.33·V/W, V y W son el corte y la carga gravitacional del piso",
        "in 0.33·V/W, V and W are the storey's shear and gravity load",
    ),
)

_TOTAL = Text("Deriva total de piso", "Total storey drift")
_INELASTIC = Text("Deriva inelástica de piso", "Inelastic storey drift")
_STOREY = Text("{place}piso {name}", "{place}storey {name}")
_AVERAGE = Text(
    "solo se conoce la deriva media del edificio, que es una cota inferior de la de sus pisos",
    "only the building's mean drift is known, which is a lower bound on that of its storeys",
)


class DriftLimits(NamedTuple):
    total: float
    inelastic: float = math.inf


LIMITS = {
    IO: DriftLimits(0.010, 0.005),
    DAMAGE_CONTROL: DriftLimits(0.020, 0.015),
    LS: DriftLimits(0.020),
}


class StoreyDrifts(NamedTuple):
    """Drift ratios by storey, at the point and at effective yield, and shear over gravity load."""

    total: Array
    at_yield: Array
    shear_ratios: Array | None = None

    @property
    def inelastic(self) -> Array:
        return np.maximum(self.total - self.at_yield, 0.0)

    def stability_limits(self) -> Array | None:
        if self.shear_ratios is None:
            return None
        STOREY_STABILITY.flag()
        return STABILITY_SHARE * self.shear_ratios


def drift_level(drifts: StoreyDrifts) -> Label | None:
    """The best level that every storey meets; None when that needs shears that are not given."""
    for level, limits in LIMITS.items():
        ratios = drifts.total / limits.total, drifts.inelastic / limits.inelastic
        if np.max(ratios) <= PASSING_RATIO:
            return level
    stability = drifts.stability_limits()
    if stability is None:
        return None
    return STABILITY if (drifts.total <= stability * PASSING_RATIO).all() else NO_LEVEL


def drift_checks(
    drifts: StoreyDrifts, level: Label, storeys: Sequence[str], place: Text | str = ""
) -> list[Check]:
    """The worst storey. Collapse prevention is held to the limit of structural stability."""
    lead = place + ", " if place else ""

    def worst(key: str, title: Text, rule: str, demands: Array, limits: Array | float) -> Check:
        return governing(
            Check(
                key,
                title,
                SOURCE,
                float(demand),
                float(limit),
                units.FRACTION,
                _STOREY.format(place=lead, name=name),
                rule,
            )
            for name, demand, limit in zip(
                storeys, *np.broadcast_arrays(demands, limits), strict=True
            )
        )

    if level == CP:
        stability = drifts.stability_limits()
        if stability is None:
            reason = Text("faltan los cortes de piso", "the storey shears are missing")
            return [Check("drift_total", _TOTAL, SOURCE, place=place, reason=reason)]
        return [worst("drift_total", _TOTAL, "Δ / h ≤ 0.33·V / W", drifts.total, stability)]
    total, inelastic = LIMITS[level]
    checks = [worst("drift_total", _TOTAL, f"Δ / h ≤ {total:g}", drifts.total, total)]
    if math.isfinite(inelastic):
        rule = f"(Δ − Δy) / h ≤ {inelastic:g}"
        checks.append(worst("drift_inelastic", _INELASTIC, rule, drifts.inelastic, inelastic))
    return checks


def mean_drift_check(drift: float, level: Label, place: Text | str = "") -> Check:
    """From the roof's drift alone, which can prove a failure but never a pass."""
    limit = LIMITS[level].total if level in LIMITS else None
    fails = limit is not None and drift > limit * PASSING_RATIO
    reason = None if fails else _AVERAGE
    return Check("drift_total", _TOTAL, SOURCE, drift, limit, units.FRACTION, place, reason=reason)
