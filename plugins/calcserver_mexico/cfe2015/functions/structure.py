"""Redundancy, regularity, forces and drifts."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    Array,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
    verdict_of,
    warn,
)
from calcserver.base.common_arguments import (
    BuildingPeriod,
    Heights,
    Shear,
    StoreyShears,
    StoreyStrengths,
    Weight,
    Weights,
)
from calcserver.design.statics import storey_actions
from calcserver_mexico.cfe2015.arguments import (
    AMPLIFICATION,
    CONDITIONS,
    BasicOverstrength,
    Redundancy,
    Shape,
    ShapeRange,
    clause,
)
from calcserver_mexico.cfe2015.functions.spectrum import Importance, design_ordinate
from calcserver_mexico.common import collapse_limits, eleven_conditions, forces
from calcserver_mexico.common.arguments import (
    OVERSTRENGTH,
    Behaviour,
    Coefficient,
    Detached,
    Drift,
    DriftLimit,
    QCorrection,
)
from calcserver_mexico.common.collapse_limits import System
from calcserver_mexico.common.forces import StaticLaw
from calcserver_mexico.common.regularity import (
    ConditionList,
    Finding,
    Measures,
    Regularity,
    assess,
)

_REDUNDANCY = {1: 0.8, 2: 1.0, 3: 1.25}
_UNIFORMITY = 0.35
_MODAL_SHARE = 0.8
_LIMITS = {
    **collapse_limits.LIMITS_2004,
    collapse_limits.CONFINED_SOLID_STEEL: 0.004,
    collapse_limits.CONFINED_SOLID: 0.003,
    collapse_limits.CONFINED_HOLLOW_STEEL: 0.003,
}
_SEEN_LIMITS = (
    collapse_limits.DUCTILE_FRAMES,
    collapse_limits.LIMITED_FRAMES,
    collapse_limits.WALLS_DUCTILE,
    collapse_limits.REINFORCED_HOLLOW,
)

IRREGULARITY = Unconfirmed(
    clause("regularity").clause,
    Text(
        "condiciones de regularidad, y factores 0.9, 0.8 y 0.7",
        "conditions of regularity, and the factors 0.9, 0.8 and 0.7",
    ),
    "irregularities, waived",
)
MODAL_RULES = Unconfirmed(
    clause().clause,
    Text("el cortante modal no baja de 0.8·a'·W", "the modal shear is at least 0.8·a'·W"),
    "a_min",
)
UNKNOWN_PERIOD = Unconfirmed(
    clause().clause,
    Text(
        "sin período se usa la mayor ordenada de diseño entre 0 y Tb",
        "without a period, the largest design ordinate from 0 to Tb is used",
    ),
    "period",
)
COLLAPSE_LIMIT = Unconfirmed(
    clause().clause,
    Text("distorsión límite de colapso de este sistema", "collapse drift limit of this system"),
    "drift_limit",
)
DRIFT_RULES = Unconfirmed(
    clause().clause,
    Text(
        "amplificación Q·R·ρ en colapso, y límites de servicio 0.002 y 0.004",
        "the amplification Q·R·ρ at collapse, and the service limits 0.002 and 0.004",
    ),
    "drift_factor, service_limit",
)


def _count(help: Text) -> Number:
    return Number(help, 1, 200, whole=True)


@cell_function(
    "MX_CFE_REDUNDANCY",
    Text("Factor de redundancia en una dirección", "Redundancy factor in one direction"),
    clause("redundancy"),
    Value(Text("Factor ρ", "Factor ρ")),
)
def redundancy_factor(
    frames: Annotated[int, _count(Text("Marcos paralelos", "Parallel frames"))],
    bays: Annotated[int, _count(Text("Crujías de cada marco", "Bays in each frame"))],
) -> float:
    return _REDUNDANCY[min(frames, bays, 3)]


def classify(findings: dict[str, Finding]) -> Regularity:
    IRREGULARITY.flag()
    return eleven_conditions.classify(findings, counting_twice=("10", "11"))


@cell_function(
    "MX_CFE_REGULARITY",
    Text("Clase de regularidad y factor α", "Regularity class and the factor α"),
    clause("regularity"),
    eleven_conditions.CLASSIFIED,
)
def regularity(
    irregularities: Annotated[
        frozenset[str], ConditionList(eleven_conditions.FAILED, CONDITIONS, in_range=True)
    ],
) -> dict[str, object]:
    nothing = Measures.of()
    return eleven_conditions.classified(
        classify(assess(CONDITIONS, nothing, irregularities)), nothing
    )


@cell_function(
    "MX_CFE_UNIFORMITY",
    Text("Uniformidad de la resistencia que exige Q = 4", "The even strength that Q = 4 requires"),
    clause("behaviour"),
    {
        "ratios": Value(Text("Resistencia / cortante", "Strength / shear"), many=True),
        "mean": Value(Text("Promedio de todos los entrepisos", "Mean of all storeys")),
        "deviation": Value(
            Text("|menor / promedio − 1|; hasta 0.35", "|least / mean − 1|; ≤ 0.35")
        ),
        "verdict": Value(Text("Resultado", "Verdict")),
    },
)
def uniformity(strengths: StoreyStrengths, shears: StoreyShears) -> dict[str, object]:
    same_length(strengths=strengths, shears=shears)
    ratios = strengths / shears
    under_the_top = ratios[:-1] if len(ratios) > 1 else ratios
    deviation = abs(under_the_top.min() / ratios.mean() - 1)
    verdict = verdict_of(deviation / _UNIFORMITY)
    return {"ratios": ratios, "mean": ratios.mean(), "deviation": deviation, "verdict": verdict}


def static_law(site: Shape, period: float) -> StaticLaw:
    if period > site.Tb:
        warn(
            Text(
                "para T > Tb el manual reparte las fuerzas de otro modo, que aquí no está; use el "
                "análisis modal",
                "for T > Tb the manual spreads the forces in another way, which is not here; use "
                "modal analysis",
            )
        )
    return StaticLaw()


@cell_function(
    "MX_CFE_STATIC_FORCES",
    Text("Fuerzas del método estático", "Forces of the static method"),
    clause(),
    forces.FORCES,
)
def static_forces(
    weights: Weights,
    heights: Heights,
    site: ShapeRange,
    q: Behaviour,
    r0: BasicOverstrength,
    redundancy: Redundancy,
    irregularity: QCorrection,
    importance: Importance,
    period: BuildingPeriod | None = None,
) -> dict[str, Array]:
    if period is None:
        UNKNOWN_PERIOD.flag()
    periods = [period] if period else [site.Ta, *np.linspace(0, site.Tb, 201)]
    factors = (q, r0, redundancy, irregularity, importance)
    ordinate = max(float(design_ordinate(one, site, *factors).a_design) for one in periods)
    law = static_law(site, max(periods))
    return storey_actions(law.forces(ordinate, weights, heights), heights)


@cell_function(
    "MX_CFE_AMIN",
    Text(
        "Cortante modal mínimo entre peso, dada la ordenada de diseño del período fundamental",
        "Minimum modal shear over weight, given the design ordinate at the fundamental period",
    ),
    clause(),
    forces.SCALING["a_min"],
)
def minimum_coefficient(ordinate: Coefficient) -> float:
    MODAL_RULES.flag()
    return _MODAL_SHARE * ordinate


@cell_function(
    "MX_CFE_SCALING",
    Text(
        "Escala del análisis modal, dada la ordenada de diseño del período fundamental",
        "Scale for a modal analysis, given the design ordinate at the fundamental period",
    ),
    clause(),
    forces.SCALING,
)
def minimum_shear(
    base_shear: Shear,
    weight: Weight,
    ordinate: Coefficient,
    *,
    a_min: Coefficient | None = None,
) -> dict[str, float]:
    coefficient = a_min or minimum_coefficient(ordinate)
    return forces.scaling(base_shear, weight, coefficient, displacements=True)


@cell_function(
    "MX_CFE_DRIFT_LIMIT",
    Text("Distorsión límite de colapso", "Collapse drift limit"),
    clause(),
    collapse_limits.LIMIT,
)
def listed_drift_limit(system: System, q: Behaviour) -> float:
    if system not in _SEEN_LIMITS:
        COLLAPSE_LIMIT.flag()
    if system == collapse_limits.CONCENTRIC_BRACES and q > 2:
        warn(
            Text(
                "Q > 2 con contravientos que pueden pandearse oculta un piso débil",
                "Q > 2 with braces that can buckle hides a weak storey",
            )
        )
    return collapse_limits.listed_limit(_LIMITS, system, q)


@cell_function(
    "MX_CFE_DRIFT",
    Text(
        "Revisa el colapso con la distorsión del espectro reducido, y el servicio con la de a/5.5",
        "Checks collapse from the drift of the reduced spectrum, and service from that of a/5.5",
    ),
    clause(),
    collapse_limits.TWO_CHECKS,
)
def drift_checks(
    drift: Drift,
    system: System,
    q: Behaviour,
    r: Annotated[float, OVERSTRENGTH],
    redundancy: Redundancy,
    service_drift: Drift | None = None,
    detached: Detached = False,
    *,
    drift_limit: DriftLimit | None = None,
    drift_factor: Annotated[float, AMPLIFICATION] | None = None,
    service_limit: DriftLimit | None = None,
) -> dict[str, object]:
    if None in (drift_factor, service_limit):
        DRIFT_RULES.flag()
    collapse = drift * (drift_factor or q * r * redundancy)
    limit = drift_limit or listed_drift_limit(system, q)
    return collapse_limits.two_checks(service_drift, detached, collapse, limit, service_limit)
