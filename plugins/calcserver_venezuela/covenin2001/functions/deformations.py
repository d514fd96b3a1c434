"""Drifts, stability and separations."""

import math
from typing import Annotated

import numpy as np

from calcserver.base import (
    UNCONFIRMED,
    Array,
    Label,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
    units,
    verdict_of,
)
from calcserver.base.common_arguments import (
    Height,
    Heights,
    LevelDisplacements,
    StoreyShears,
    Weights,
    per_storey,
)
from calcserver_venezuela.common import deformations
from calcserver_venezuela.common.arguments import STABILITY_LIMIT, Reduction
from calcserver_venezuela.covenin2001.arguments import SEPARATION_FACTOR, Damageable, Group
from calcserver_venezuela.covenin2001.tables import DRIFT_LIMITS, clause

DRIFT_SOURCE = clause("10.1, Tabla 10.1")
STABILITY_SOURCE = clause("8.5", UNCONFIRMED)
SEPARATION_SOURCE = clause("10.3", UNCONFIRMED)

ELASTIC_FLOOR = Unconfirmed(
    clause("10.1").clause,
    Text("0,8·R no se toma menor que 1", "0.8·R is not taken below 1"),
    "drift_factor",
)
STABILITY = Unconfirmed(
    STABILITY_SOURCE.clause,
    Text("θ no debe superar 0,625/R ni 0,25", "θ must not exceed 0.625/R or 0.25"),
    "stability_limit",
)
SEPARATION = Unconfirmed(
    SEPARATION_SOURCE.clause,
    Text(
        "separación al lindero: (R + 1)/2 veces el desplazamiento elástico, y al menos 3,5 cm más "
        "4 ‰ de la altura sobre 6 m; entre edificios, la raíz de la suma de cuadrados",
        "gap to the property line: (R + 1)/2 times the elastic displacement, and at least 3.5 cm "
        "plus 4 ‰ of the height above 6 m; between buildings, the root of the sum of squares",
    ),
    "separation_factor, least_gap",
)

DRIFT_FACTOR = Number(
    Text(
        "Desplazamiento total / elástico; vacío: 0,8·R",
        "Total / elastic displacement; blank: 0.8·R",
    ),
    0.8,
    8,
)
NEIGHBOUR_GAP = Number(
    Text(
        "Separación al lindero que requiere el edificio vecino; vacío: no hay",
        "Gap to the property line that the next building needs; blank: there is none",
    ),
    0,
    1000,
    units.SIZE,
)
LEAST_GAP = Number(
    Text(
        "Menor separación al lindero; vacío: 3,5 cm más 4 ‰ de la altura sobre 6 m",
        "Least gap to the property line; blank: 3.5 cm plus 4 ‰ of the height above 6 m",
    ),
    0,
    1000,
    units.SIZE,
)
_DRIFT = Number(
    Text("Deriva elástica en el centro de masas", "Elastic drift at the centre of mass"),
    -100,
    100,
    units.SIZE,
)
_ROOF = Number(
    Text("Mayor desplazamiento elástico del tope", "Greatest elastic displacement of the top"),
    0,
    1000,
    units.SIZE,
)


@cell_function(
    "VE_COVENIN2001_DRIFT_FACTOR",
    Text("Factor 0,8·R de los desplazamientos", "The factor 0.8·R on displacements"),
    clause("10.1"),
    Value(Text("Desplazamiento total / elástico", "Total / elastic displacement")),
)
def total_over_elastic(
    r: Reduction, drift_factor: Annotated[float | None, DRIFT_FACTOR] = None
) -> float:
    if drift_factor is None and 0.8 * r < 1:
        ELASTIC_FLOOR.flag()
    return drift_factor or max(0.8 * r, 1.0)


@cell_function(
    "VE_COVENIN2001_DRIFT_LIMIT",
    Text("Límite de la deriva", "Drift limit"),
    clause("Tabla 10.1"),
    deformations.DRIFT_LIMIT,
)
def drift_limit(group: Group, damageable: Damageable) -> float:
    return DRIFT_LIMITS[damageable][group]


@cell_function(
    "VE_COVENIN2001_DRIFT",
    Text(
        "Derivas, con los desplazamientos elásticos de un caso estático en el punto más alejado",
        "Drifts, from a static case's elastic displacements at the farthest point",
    ),
    DRIFT_SOURCE,
    deformations.DRIFTS,
)
def drift(
    displacements: LevelDisplacements,
    heights: Heights,
    r: Reduction,
    group: Group,
    damageable: Damageable,
    *,
    drift_factor: Annotated[float | None, DRIFT_FACTOR] = None,
) -> deformations.Drifts:
    factor = total_over_elastic(r, drift_factor)
    return deformations.drifts(displacements, heights, factor, drift_limit(group, damageable))


@cell_function(
    "VE_COVENIN2001_THETA_MAX",
    Text("Máximo coeficiente de estabilidad", "Greatest stability coefficient"),
    STABILITY_SOURCE,
    Value(Text("Máximo coeficiente de estabilidad", "Greatest stability coefficient")),
)
def theta_max(
    r: Reduction, stability_limit: Annotated[float | None, STABILITY_LIMIT] = None
) -> float:
    if stability_limit is None:
        STABILITY.flag()
    return stability_limit or min(0.625 / r, 0.25)


@cell_function(
    "VE_COVENIN2001_STABILITY",
    Text("Coeficientes de estabilidad (P-Δ)", "Stability coefficients (P-Δ)"),
    STABILITY_SOURCE,
    {
        "theta": Value(Text("θ de cada entrepiso", "θ of each storey"), many=True),
        "max": Value(Text("Mayor θ", "Greatest θ")),
        "limit": Value(Text("θ máximo", "θ allowed")),
        "second_order": Value(Text("¿Debe incluirse P-Δ?", "Must P-Δ be included?")),
        "verdict": Value(Text("Resultado", "Verdict")),
    },
)
def stability(
    drifts: Annotated[Array, per_storey(_DRIFT)],
    weights: Weights,
    shears: StoreyShears,
    heights: Heights,
    r: Reduction,
    *,
    stability_limit: Annotated[float | None, STABILITY_LIMIT] = None,
    second_order_limit: Annotated[float | None, deformations.SECOND_ORDER_LIMIT] = None,
) -> dict[str, Array | float | Label]:
    same_length(drifts=drifts, weights=weights, shears=shears, heights=heights)
    ratios = drifts / np.diff(heights, prepend=0.0)
    theta = deformations.stability_coefficients(ratios, weights, shears)
    worst, limit = float(theta.max()), theta_max(r, stability_limit)
    return {
        "theta": theta,
        "max": worst,
        "limit": limit,
        "second_order": deformations.needs_second_order(worst, second_order_limit),
        "verdict": verdict_of(worst / limit),
    }


@cell_function(
    "VE_COVENIN2001_SEPARATION",
    Text(
        "Separación al lindero, o al edificio vecino", "Gap to the property line, or next building"
    ),
    SEPARATION_SOURCE,
    Value(Text("Separación mínima", "Least gap"), units.SIZE),
)
def separation(
    displacement: Annotated[float, _ROOF],
    r: Reduction,
    height: Height,
    neighbour_gap: Annotated[float | None, NEIGHBOUR_GAP] = None,
    *,
    separation_factor: Annotated[float | None, SEPARATION_FACTOR] = None,
    least_gap: Annotated[float | None, LEAST_GAP] = None,
) -> float:
    SEPARATION.flag()
    least = 0.035 + 0.004 * max(height - 6, 0.0) if least_gap is None else least_gap
    own = max((separation_factor or (r + 1) / 2) * displacement, least)
    return math.hypot(own, neighbour_gap or 0.0)
