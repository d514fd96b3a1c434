"""Chapter 17: the equivalent lateral force procedure for an isolated building."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, NamedTuple

import numpy as np

from calcserver.base import (
    SECONDARY,
    UNCONFIRMED,
    Array,
    Check,
    Choice,
    Flag,
    InputError,
    Label,
    Rows,
    Source,
    Text,
    Unconfirmed,
    cell_function,
    check_values,
    note,
    same_length,
    units,
    warn,
)
from calcserver.base.common_arguments import Heights, Weights
from calcserver_devices.common import arguments as shared
from calcserver_devices.common.arguments import (
    Bearings,
    BoundFactors,
    FixedPeriod,
    IsolatedWeight,
    between,
    force,
    one,
    positive,
    several,
)
from calcserver_devices.common.coefficients import ASCE_ISOLATION, coefficient
from calcserver_devices.common.conditions import RESTORING_SHARE, verdicts
from calcserver_devices.common.iteration import trial_displacements
from calcserver_devices.common.loops import Parallel, period_of, spectral_displacement
from calcserver_devices.common.spectra import MOST_DAMPING
from calcserver_devices.common.torsion import LEAST_TORSION, torsion_factor
from calcserver_devices.isolators.system import FIRST_TRIAL, PERIOD_SEPARATION

LEAST_SHEARS = Unconfirmed(
    "ASCE 7-16 §17.5.4.3",
    Text(
        "Vs no es menor que el corte con base fija, el de viento ni el que activa los aisladores",
        "Vs is no less than the fixed-base shear, the wind shear, or that which activates the "
        "isolators",
    ),
    "activation_force",
)
LIMITS_OF_USE = Unconfirmed(
    "ASCE 7-16 §17.4.1",
    Text(
        "las condiciones para el procedimiento estático", "the conditions for the static procedure"
    ),
    "longest_period",
)
LEAST_PERIOD_RATIO = Unconfirmed(
    "ASCE 7-16 §17.5",
    Text("PT no necesita tomarse menor que 1", "PT need not be taken below 1"),
    "period_ratio",
)
DRIFT_LIMIT = Unconfirmed(
    "ASCE 7-16 §17.5",
    Text("la distorsión por RI no pasa de 0.015", "the drift ratio times RI is no more than 0.015"),
    "limit",
)

_STATIC = Source("ASCE 7-16 §17.5", SECONDARY)
_LONGEST_PERIOD, _EARLIER_LONGEST_PERIOD = 5.0, 3.0
_MOST_STOREYS, _MOST_HEIGHT = 4, 19.8
_ACTIVATION_FACTOR, _MOST_DRIFT = 1.5, 0.015

Sm1 = Annotated[float, positive("SM1, sismo máximo a 1 s", "SM1, MCE at 1 s", 4, units.ORDINATE)]
Reduction = Annotated[float, between("R de la superestructura", "R of the superstructure", 1, 8)]
Abrupt = Annotated[
    bool, Flag(Text("El lazo pasa bruscamente a la fluencia", "The loop yields abruptly"))
]
_COORDINATE = between("Coordenada", "Coordinate", -500, 500, units.LENGTH)

_SHEARS = {
    "Vst": one("Corte sin reducir sobre la base", "Unreduced shear above the base", units.FORCE),
    "RI": one("Factor RI", "Factor RI"),
    "Vs": one("Corte de la superestructura", "Shear of the superstructure", units.FORCE),
    "F1": one("Fuerza en el nivel de base", "Force at the base level", units.FORCE),
}
_FORCES = several(
    "Fuerza en cada nivel sobre la base", "Force at each level above the base", units.FORCE
)
_VB = one("Corte en los aisladores y bajo ellos", "Shear at and below the isolators", units.FORCE)
_DM = one("Desplazamiento máximo", "Maximum displacement", units.SIZE)

_LONG_PERIOD = Text(
    "TM pasa de 3 s, que fue el límite de ASCE 7-10; confirme el de su edición",
    "TM is above 3 s, which was the limit of ASCE 7-10; confirm that of your edition",
)
_TOO_HEAVY = Text(
    "weight_above no puede ser mayor que weight", "weight_above cannot be more than weight"
)
_SEE_LIMITS = Text(
    "revise con DV_ASCE716_LIMITS que el procedimiento estático sea admisible",
    "check with DV_ASCE716_LIMITS that the static procedure is allowed",
)


class _Maximum(NamedTuple):
    DM: float
    TM: float
    kM: float
    damping: float
    BM: float
    Vb: float


def _reduction(r: float) -> float:
    return min(max(3 * r / 8, 1.0), 2.0)


def _maximum(weight: float, system: Parallel, sm1: float) -> _Maximum:
    def at(trial: float) -> _Maximum:
        stiffness, damping = system.stiffness(trial), system.damping(trial)
        period, divisor = period_of(weight, stiffness), coefficient(ASCE_ISOLATION, damping)
        return _Maximum(trial, period, stiffness, damping, divisor, stiffness * trial)

    def demand(trial: float) -> float:
        state = at(trial)
        return spectral_displacement(sm1 / state.TM, state.TM) / state.BM

    return at(trial_displacements(demand, FIRST_TRIAL)[-1])


@cell_function(
    "DV_ASCE716_DISPLACEMENT",
    Text("Desplazamiento máximo con un juego de propiedades", "Maximum displacement at one bound"),
    _STATIC,
    {
        "DM": _DM,
        "TM": shared.TEFF,
        "kM": shared.KEFF,
        "damping": shared.EFFECTIVE_DAMPING,
        "BM": one("Coeficiente de amortiguamiento", "Damping coefficient"),
        "Vb": _VB,
    },
)
def maximum_displacement(weight: IsolatedWeight, bearings: Bearings, sm1: Sm1) -> _Maximum:
    return _maximum(weight, shared.system_of(bearings), sm1)


@cell_function(
    "DV_ASCE716_TORSION",
    Text("Desplazamiento total de un aislador, con torsión", "A bearing's total displacement"),
    _STATIC,
    {
        "DTM": one("Desplazamiento total", "Total displacement", units.SIZE),
        "factor": one(
            "Factor de la fórmula, sin el mínimo", "The formula's factor, before its floor"
        ),
        "PT": one("Período de traslación / de torsión", "Translational over torsional period"),
    },
)
def total_displacement(
    displacement: shared.Displacement,
    positions: Annotated[
        Sequence[Mapping[str, float]],
        Rows(
            Text(
                "x, y de cada aislador desde el centro de masa",
                "Each bearing's x, y from the centre of mass",
            ),
            {"x": _COORDINATE, "y": _COORDINATE},
        ),
    ],
    size_across: shared.SizeAcross,
    size_along: shared.SizeAlong,
    distance: shared.Distance,
    eccentricity: shared.Eccentricity,
    *,
    period_ratio: Annotated[float | None, between("Reemplaza PT", "Replaces PT", 0.2, 5)] = None,
) -> dict[str, float]:
    if period_ratio is None:
        spread = np.mean([at["x"] ** 2 + at["y"] ** 2 for at in positions])
        period_ratio = math.sqrt(12 * spread / (size_across**2 + size_along**2))
        if period_ratio < 1:
            LEAST_PERIOD_RATIO.flag()
            period_ratio = 1.0
    factor = torsion_factor(distance, eccentricity, size_across, size_along, period_ratio)
    return {"DTM": max(factor, LEAST_TORSION) * displacement, "factor": factor, "PT": period_ratio}


@cell_function(
    "DV_ASCE716_SHEAR",
    Text(
        "Corte de la superestructura, antes de sus mínimos",
        "Superstructure shear, before its minima",
    ),
    _STATIC,
    _SHEARS | {"k": one("Exponente de la distribución", "Exponent of the distribution")},
)
def superstructure_shear(
    base_shear: Annotated[float, force("Corte en los aisladores, Vb", "Isolators' shear, Vb")],
    weight: IsolatedWeight,
    weight_above: Annotated[
        float, force("Peso sin el nivel de base, Ws", "Weight less the base, Ws")
    ],
    damping: Annotated[float, between("Amortiguamiento βM", "Damping βM", 0, 0.64, units.FRACTION)],
    r: Reduction,
    fixed_period: FixedPeriod,
    abrupt: Abrupt = False,
) -> dict[str, float]:
    if weight_above > weight:
        raise InputError(_TOO_HEAVY)
    unreduced = base_shear * (weight_above / weight) ** (1 - (3.5 if abrupt else 2.5) * damping)
    reduction = _reduction(r)
    return {
        "Vst": unreduced,
        "RI": reduction,
        "Vs": unreduced / reduction,
        "F1": (base_shear - unreduced) / reduction,
        "k": 14 * damping * fixed_period,
    }


@cell_function(
    "DV_ASCE716_FORCES",
    Text("Fuerzas de piso de la superestructura", "Level forces of the superstructure"),
    _STATIC,
    _FORCES,
)
def level_forces(
    weights: Weights,
    heights: Heights,
    shear: Annotated[float, force("Corte Vs", "Shear Vs")],
    exponent: Annotated[float, between("Exponente k", "Exponent k", 0, 30)],
) -> Array:
    same_length(weights=weights, heights=heights)
    shares = weights * (heights / heights[-1]) ** exponent
    return shear * shares / shares.sum()


@cell_function(
    "DV_ASCE716_STATIC",
    Text(
        "Procedimiento estático de aislamiento: envolvente de ambos límites",
        "Static procedure for isolation: the envelope of both bounds",
    ),
    _STATIC,
    {
        "DM": _DM,
        "TM_lower": one("TM con el límite inferior", "TM at the lower bound", units.PERIOD),
        "TM_upper": one("TM con el límite superior", "TM at the upper bound", units.PERIOD),
        "Vb": _VB,
        **_SHEARS,
        "forces": _FORCES,
    },
)
def static_procedure(
    weights: Weights,
    heights: Heights,
    base_weight: shared.BaseWeight,
    bearings: Bearings,
    bounds: BoundFactors,
    sm1: Sm1,
    r: Reduction,
    fixed_period: FixedPeriod,
    fixed_base_shear: shared.FixedBaseShear | None = None,
    wind_shear: shared.WindShear = 0.0,
    abrupt: Abrupt | None = None,
    *,
    activation_force: Annotated[
        float | None, force("Reemplaza la fuerza de activación", "Replaces the activation force")
    ] = None,
) -> dict[str, Any]:
    above, nominal = float(weights.sum()), shared.system_of(bearings)
    weight, systems = above + base_weight, shared.bounded(bearings, bounds)
    if abrupt is None:
        abrupt = any(loop.slides for loop in nominal.loops)
    if activation_force is None:
        LEAST_SHEARS.flag()
        activation_force = max(
            systems[1].activation_force, _ACTIVATION_FACTOR * nominal.activation_force
        )
    note(_SEE_LIMITS)

    def shears(base_shear: float, state: _Maximum) -> dict[str, float]:
        return superstructure_shear(
            base_shear, weight, above, state.damping, r, fixed_period, abrupt
        )

    states = [_maximum(weight, system, sm1) for system in systems]
    each = [shears(state.Vb, state) for state in states]
    result: dict[str, Any] = {key: max(one[key] for one in each) for key in _SHEARS} | {
        "DM": max(state.DM for state in states),
        "TM_lower": states[0].TM,
        "TM_upper": states[1].TM,
        "Vb": max(state.Vb for state in states),
    }
    if fixed_base_shear is None:
        warn(shared.NEEDS_FIXED_BASE_SHEAR)
        return result | {"Vs": None, "forces": None}
    least = max(fixed_base_shear, wind_shear, shears(activation_force, states[1])["Vst"])
    forces = [level_forces(weights, heights, max(one["Vs"], least), one["k"]) for one in each]
    return result | {"Vs": max(result["Vs"], least), "forces": np.max(forces, axis=0)}


@cell_function(
    "DV_ASCE716_DRIFT",
    Text("Revisa la distorsión de la superestructura", "Checks the superstructure's drift ratio"),
    Source(DRIFT_LIMIT.clause, UNCONFIRMED),
    check_values(),
)
def drift_check(
    drift: Annotated[
        float, between("Distorsión bajo Vs", "Drift ratio under Vs", 0, 0.1, units.FRACTION)
    ],
    r: Reduction,
    limit: Annotated[
        float | None, positive("Reemplaza el límite", "Replaces the limit", 0.05, units.FRACTION)
    ] = None,
) -> Check:
    if limit is None:
        DRIFT_LIMIT.flag()
    title, source = Text("Distorsión", "Drift ratio"), Source(DRIFT_LIMIT.clause, UNCONFIRMED)
    return Check(
        "drift", title, source, drift * _reduction(r), limit or _MOST_DRIFT, units.FRACTION
    )


@cell_function(
    "DV_ASCE716_LIMITS",
    Text("Si se admite el procedimiento estático", "Whether the static procedure is allowed"),
    Source("ASCE 7-16 §17.4.1, §17.2.4.4", UNCONFIRMED),
    {
        "verdict": shared.VERDICT,
        "site": one("Sitio de clase A a D", "Site class A to D"),
        "period": one("TM ≤ 5 s", "TM ≤ 5 s"),
        "height": one(
            "Hasta 4 pisos y 19.8 m, o sin tracción", "Up to 4 storeys and 19.8 m, or no uplift"
        ),
        "damping": one("βM ≤ 0.30", "βM ≤ 0.30"),
        "separation": one("TM > 3·Tfb", "TM > 3·Tfb"),
        "regular": one("Sin irregularidades", "No irregularity"),
        "stiffness": one("Keff(DM) > Keff(0.2·DM)/3", "Keff(DM) > Keff(0.2·DM)/3"),
        "restoring": one("F(DM) − F(DM/2) ≥ 0.025·W", "F(DM) − F(DM/2) ≥ 0.025·W"),
        "travel": one("Sin topes antes de DTM", "No stop before DTM"),
    },
)
def limits_of_use(
    weight: IsolatedWeight,
    bearings: Bearings,
    bounds: BoundFactors,
    sm1: Sm1,
    fixed_period: FixedPeriod,
    site_class: Annotated[str, Choice(Text("Clase de sitio", "Site class"), "ABCDEF")],
    storeys: shared.Storeys,
    height: shared.Height,
    regular: shared.Regular,
    uplift: Annotated[bool, Flag(Text("Algún aislador se levanta", "Some isolator lifts"))],
    total_displacement: Annotated[
        float, positive("Desplazamiento total, DTM", "Total displacement, DTM", 1000, units.SIZE)
    ],
    travel: shared.Travel,
    *,
    longest_period: Annotated[
        float, positive("Mayor TM admitido", "Longest TM allowed", 10, units.PERIOD)
    ] = _LONGEST_PERIOD,
) -> dict[str, Label]:
    LIMITS_OF_USE.flag()
    cases = [(one, _maximum(weight, one, sm1)) for one in shared.bounded(bearings, bounds)]
    periods = [state.TM for _, state in cases]
    if _EARLIER_LONGEST_PERIOD < max(periods) <= longest_period:
        warn(_LONG_PERIOD)
    return verdicts(
        {
            "site": site_class in "ABCD",
            "period": max(periods) <= longest_period,
            "height": (storeys <= _MOST_STOREYS and height <= _MOST_HEIGHT) or not uplift,
            "damping": all(state.damping <= MOST_DAMPING for _, state in cases),
            "separation": min(periods) > PERIOD_SEPARATION * fixed_period,
            "regular": regular,
            "stiffness": all(one.keeps_its_stiffness(state.DM) for one, state in cases),
            "restoring": all(
                one.restoring_force(state.DM) >= RESTORING_SHARE * weight for one, state in cases
            ),
            "travel": travel >= total_displacement,
        }
    )
