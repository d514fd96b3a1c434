"""Storey drifts and stability coefficients from elastic displacements."""

from typing import NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    Label,
    Number,
    Text,
    Unconfirmed,
    Value,
    same_length,
    units,
    verdict_of,
)
from calcserver.design.statics import from_above

SECOND_ORDER = Unconfirmed(
    "COVENIN 1756:2001 8.5",
    Text(
        "los efectos P-Δ se incluyen si algún θ supera 0,08, con el factor 1/(1 − θ)",
        "P-Δ effects are included if any θ exceeds 0.08, by the factor 1/(1 − θ)",
    ),
    "second_order_limit",
)
SECOND_ORDER_LIMIT = Number(
    Text("θ sobre el que se incluye P-Δ; vacío: 0,08", "θ above which P-Δ counts; blank: 0.08"),
    0,
    0.25,
    units.FRACTION,
)
_NEGLIGIBLE_THETA = 0.08

DRIFT_LIMIT = Value(Text("Deriva / altura admisible", "Allowed drift / height"), units.FRACTION)
DRIFTS = {
    "displacements": Value(Text("Desplazamiento total", "Total displacement"), units.SIZE, True),
    "ratios": Value(Text("Deriva / altura", "Drift / height"), units.FRACTION, many=True),
    "max": Value(Text("Mayor deriva / altura", "Greatest drift / height"), units.FRACTION),
    "limit": DRIFT_LIMIT,
    "verdict": Value(Text("Resultado", "Verdict")),
}


class Drifts(NamedTuple):
    displacements: Array
    ratios: Array
    max: float
    limit: float
    verdict: Label


def drifts(elastic: Array, heights: Array, factor: float, limit: float) -> Drifts:
    same_length(displacements=elastic, heights=heights)
    total = factor * elastic
    ratios = np.abs(np.diff(total, prepend=0.0)) / np.diff(heights, prepend=0.0)
    worst = float(ratios.max())
    return Drifts(total, ratios, worst, limit, verdict_of(worst / limit))


def stability_coefficients(drift_ratios: Array, weights: Array, shears: Array) -> Array:
    """θ of each storey, from its elastic drift at the centre of mass over its height."""
    return np.abs(drift_ratios) * from_above(weights) / shears


def needs_second_order(theta: float, limit: float | None) -> bool:
    if limit is None:
        SECOND_ORDER.flag()
    return theta > (_NEGLIGIBLE_THETA if limit is None else limit)
