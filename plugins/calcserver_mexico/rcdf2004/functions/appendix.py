"""Appendix A: spectra from the site period, with overstrength and two limit states."""

from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    units,
)
from calcserver.base.common_arguments import BuildingPeriod, Heights, Shear, Weight, Weights
from calcserver.design.statics import storey_actions
from calcserver_mexico.common import collapse_limits, forces, spectra
from calcserver_mexico.common.arguments import Behaviour, Coefficient, Detached, Drift, QCorrection
from calcserver_mexico.common.collapse_limits import System
from calcserver_mexico.common.forces import StaticLaw
from calcserver_mexico.common.spectra import Periods, Site
from calcserver_mexico.rcdf2004.arguments import (
    IMPORTANCE,
    Beta,
    Group,
    SitePeriod,
    SoftZone,
    clause,
)

# Each parameter is a broken line through these points of (Ts, value), and flat beyond them.
_BY_SITE_PERIOD = {
    "a0": ((0.5, 0.10), (1.5, 0.25)),
    "c": ((0.5, 0.28), (1.5, 1.2), (2.5, 1.2), (3.5, 0.7)),
    "Ta": ((0.5, 0.2), (2.5, 1.5), (3.25, 1.5), (3.9, 0.85)),
    "Tb": ((1.125, 1.35), (3.5, 4.2)),
    "k": ((0.5, 1.5), (1.65, 0.35)),
}
_INTERACTION_EXPONENTS = {"II": 0.5, "III": 0.6}
_SERVICE_DIVISOR = 7
_SPECTRUM = clause("reduction", appendix=True)
_DRIFT = clause("drift", appendix=True)
_MINIMUM = clause("minimum_shear", appendix=True)

SHAPE = Unconfirmed(
    _SPECTRUM.clause,
    Text(
        "la ordenada a, Q' para T > Tb y el lugar de β se reconstruyeron de un impreso dañado",
        "the ordinate a, Q' for T > Tb and the place of β were rebuilt from a damaged print",
    ),
    "site_spectrum",
)
INTERACTION = Unconfirmed(
    "NTC-Sismo 2004 §A.6",
    Text("fórmula de β con interacción suelo-estructura", "β with soil-structure interaction"),
    "beta",
)
LEAST_SHEAR = Unconfirmed(
    _MINIMUM.clause,
    Text(
        "cortante mínimo de 0.03·W si Ts < 1 s, y 0.05·W si no; solo escala las fuerzas",
        "minimum shear of 0.03·W where Ts < 1 s, else 0.05·W; it scales forces only",
    ),
    "a_min",
)
STATIC_RULES = Unconfirmed(
    _MINIMUM.clause,
    Text(
        "las fuerzas estáticas siguen la edición de 2017, que usa este mismo espectro",
        "static forces follow the 2017 edition, which uses this same spectrum",
    ),
    "method",
)

_FACTORS = {
    "a": spectra.ELASTIC,
    "Qprime": Value(Text("Q', antes de la irregularidad", "Q', before irregularity")),
    "R": spectra.OVERSTRENGTH,
}


@cell_function(
    "MX_NTC2004A_SITE",
    Text("Parámetros del Apéndice A, grupo B", "Parameters of Appendix A, group B"),
    _SPECTRUM,
    {**spectra.SHAPE, "k": Value(Text("Parámetro k", "Parameter k"))},
)
def site_values(site_period: SitePeriod) -> Site:
    lines = (np.array(points).T for points in _BY_SITE_PERIOD.values())
    a0, c, ta, tb, k = (float(np.interp(site_period, *line)) for line in lines)
    return Site(a0, c, ta, tb, k, site_period)


class Factors(NamedTuple):
    a: Array
    Qprime: Array
    R: Array


@cell_function(
    "MX_NTC2004A_FACTORS",
    Text("Ordenada elástica, Q' y R del Apéndice A, grupo B", "a, Q' and R of Appendix A, group B"),
    _SPECTRUM,
    _FACTORS,
)
def factors(period: Periods, site_period: SitePeriod, q: Behaviour, *, beta: Beta = 1.0) -> Factors:
    SHAPE.flag()
    site = site_values(site_period)
    r = 10 / (4 + np.sqrt(spectra.before(site.Ta, period)))
    return Factors(site.ordinates(period, beta), site.ductility(period, q, beta), r)


@cell_function(
    "MX_NTC2004A_SPECTRUM",
    Text(
        "Espectro del Apéndice A, con el grupo, y los factores de las distorsiones",
        "Spectrum of Appendix A, with the group, and the factors on drifts",
    ),
    _SPECTRUM,
    {
        **_FACTORS,
        "Qprime_corrected": Value(Text("Q' por el factor, no menor que 1", "Corrected Q', ≥ 1")),
        "a_design": spectra.REDUCED,
        "service_factor": Value(Text("Q'·R/7, con Q' sin corregir", "Q'·R/7, Q' uncorrected")),
        "collapse_factor": Value(Text("Q·R", "Q·R")),
    },
)
def ordinates(
    period: Periods,
    site_period: SitePeriod,
    group: Group,
    q: Behaviour,
    irregularity: QCorrection = 1.0,
    beta: Beta = 1.0,
) -> dict[str, Array]:
    a, q_prime, r = factors(period, site_period, q, beta=beta)
    a, corrected = IMPORTANCE[group] * a, spectra.corrected(q_prime, irregularity)
    return {
        "a": a,
        "Qprime": q_prime,
        "R": r,
        "Qprime_corrected": corrected,
        "a_design": a / (corrected * r),
        "service_factor": q_prime * r / _SERVICE_DIVISOR,
        "collapse_factor": q * r,
    }


@cell_function(
    "MX_NTC2004A_BETA",
    Text(
        "Factor β, con el período y el amortiguamiento de la estructura sobre base flexible",
        "Factor β, from the period and the damping of the structure on a flexible base",
    ),
    _SPECTRUM._replace(clause=INTERACTION.clause),
    Value(Text("Factor β", "Factor β")),
)
def interaction_factor(
    period: BuildingPeriod,
    damping: Annotated[
        float,
        Number(Text("Amortiguamiento efectivo", "Effective damping"), 0.05, 0.6, units.FRACTION),
    ],
    zone: SoftZone,
    site_period: SitePeriod,
) -> Array:
    INTERACTION.flag()
    change = (0.05 / damping) ** _INTERACTION_EXPONENTS[zone] - 1
    return 1 + change * spectra.past(site_values(site_period).Tb, period)


def static_law(site_period: float, period: float, ordinate: float, beta: float) -> StaticLaw:
    STATIC_RULES.flag()
    return forces.decaying_law(site_values(site_period), period, ordinate, beta)


@cell_function(
    "MX_NTC2004A_STATIC_FORCES",
    Text("Fuerzas estáticas con el espectro del Apéndice A", "Static forces under Appendix A"),
    _MINIMUM,
    forces.FORCES,
)
def static_forces(
    weights: Weights,
    heights: Heights,
    period: BuildingPeriod,
    site_period: SitePeriod,
    group: Group,
    q: Behaviour,
    irregularity: QCorrection = 1.0,
    *,
    beta: Beta = 1.0,
) -> dict[str, Array]:
    ordinate = float(ordinates(period, site_period, group, q, irregularity, beta)["a_design"])
    law = static_law(site_period, period, ordinate, beta)
    return storey_actions(law.forces(ordinate, weights, heights), heights)


@cell_function(
    "MX_NTC2004A_AMIN",
    Text("Cortante modal mínimo entre peso, Apéndice A", "Minimum shear over weight, Appendix A"),
    _MINIMUM,
    forces.SCALING["a_min"],
)
def minimum_coefficient(site_period: SitePeriod) -> float:
    LEAST_SHEAR.flag()
    return 0.03 if site_period < 1 else 0.05


@cell_function(
    "MX_NTC2004A_SCALING",
    Text("Cortante modal mínimo del Apéndice A", "Minimum modal shear of Appendix A"),
    _MINIMUM,
    forces.SCALING,
)
def minimum_shear(
    base_shear: Shear,
    weight: Weight,
    site_period: SitePeriod,
    *,
    a_min: Coefficient | None = None,
) -> dict[str, float]:
    coefficient = a_min or minimum_coefficient(site_period)
    return forces.scaling(base_shear, weight, coefficient, displacements=False)


@cell_function(
    "MX_NTC2004A_DRIFT_LIMIT",
    Text("Distorsión límite de colapso, tabla A.1", "Collapse drift limit, Table A.1"),
    _DRIFT,
    collapse_limits.LIMIT,
)
def drift_limit(system: System, q: Behaviour) -> float:
    return collapse_limits.listed_limit(collapse_limits.LIMITS_2004, system, q)


@cell_function(
    "MX_NTC2004A_DRIFT",
    Text(
        "Revisa servicio y colapso con la distorsión de las fuerzas reducidas",
        "Checks service and collapse from the drift of the reduced forces",
    ),
    _DRIFT,
    collapse_limits.TWO_CHECKS,
)
def drift_checks(
    drift: Drift,
    period: BuildingPeriod,
    site_period: SitePeriod,
    q: Behaviour,
    system: System,
    detached: Detached,
    beta: Beta = 1.0,
) -> dict[str, object]:
    at = ordinates(period, site_period, "B", q, beta=beta)
    service, collapse = (drift * float(at[f"{state}_factor"]) for state in ("service", "collapse"))
    return collapse_limits.two_checks(service, detached, collapse, drift_limit(system, q))
