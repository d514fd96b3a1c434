"""The main body: spectrum by zones, static forces, minimum shear and drift."""

from typing import NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    Check,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    check_values,
    units,
)
from calcserver.base.common_arguments import BuildingPeriod, Heights, Shear, Weight, Weights
from calcserver.design.statics import storey_actions
from calcserver_mexico.common import forces, spectra
from calcserver_mexico.common.arguments import Behaviour, Coefficient, Detached, Drift, QCorrection
from calcserver_mexico.common.forces import StaticLaw
from calcserver_mexico.common.spectra import Periods
from calcserver_mexico.rcdf2004.arguments import IMPORTANCE, Exponent, Group, Zone, clause


class ZoneValues(NamedTuple):
    c: float
    a0: float
    Ta: float
    Tb: float
    r: float


_ZONES = {
    "I": ZoneValues(0.16, 0.04, 0.20, 1.35, 1.00),
    "II": ZoneValues(0.32, 0.08, 0.20, 1.35, 1.33),
    "IIIa": ZoneValues(0.40, 0.10, 0.53, 1.80, 2.00),
    "IIIb": ZoneValues(0.45, 0.11, 0.85, 3.00, 2.00),
    "IIIc": ZoneValues(0.40, 0.10, 1.25, 4.20, 2.00),
    "IIId": ZoneValues(0.30, 0.10, 0.85, 4.20, 2.00),
}
DRIFT_LIMITS = {False: 0.006, True: 0.012}  # by whether brittle elements are detached
DRIFT_TITLE = Text("Distorsión de entrepiso", "Storey drift")
_MODAL_SHARE = 0.8

FALLING_BRANCH = Unconfirmed(
    "NTC-Sismo 2004 §3",
    Text(
        "para T > Tb el exponente de Tb/T es r de la tabla 3.1",
        "for T > Tb the exponent of Tb/T is r of Table 3.1",
    ),
    "r",
)
STATIC_RULES = Unconfirmed(
    "NTC-Sismo 2004 §8.1, §8.2",
    Text(
        "el mínimo a0 y la reducción de las fuerzas estáticas según el período",
        "the floor a0, and the reduction of static forces by the period",
    ),
    "method",
)
LEAST_SHEAR = Unconfirmed(
    "NTC-Sismo 2004 §9.3",
    Text("el cortante basal no baja de a0·W", "the base shear is at least a0·W"),
    "a_min",
)


@cell_function(
    "MX_NTC2004_ZONE",
    Text("Parámetros de la zona; a0 y c ya con el grupo", "Zone values; a0 and c hold the group"),
    clause("reduction"),
    {"c": spectra.SHAPE["c"], **spectra.SHAPE, "r": Value(Text("Exponente", "Exponent"))},
)
def zone_values(zone: Zone, group: Group) -> ZoneValues:
    listed, factor = _ZONES[zone], IMPORTANCE[group]
    return listed._replace(c=factor * listed.c, a0=factor * listed.a0)


class Ordinates(NamedTuple):
    a: Array
    Qprime: Array
    a_design: Array


@cell_function(
    "MX_NTC2004_SPECTRUM",
    Text("Espectro del cuerpo principal de 2004", "Spectrum of the 2004 main body"),
    clause("reduction"),
    {
        "a": Value(Text("Ordenada, con el grupo", "Ordinate, with the group"), units.ORDINATE),
        "Qprime": Value(Text("Q', antes de la irregularidad", "Q', before irregularity")),
        "a_design": spectra.REDUCED,
    },
)
def ordinates(
    period: Periods,
    zone: Zone,
    group: Group,
    q: Behaviour,
    irregularity: QCorrection = 1.0,
    *,
    r: Exponent | None = None,
) -> Ordinates:
    site = zone_values(zone, group)
    if r is None and np.max(period) > site.Tb:
        FALLING_BRANCH.flag()
    falling = spectra.past(site.Tb, period) ** (r or site.r)
    a = spectra.rising(period, site.a0, site.c, site.Ta) * falling
    q_prime = 1 + (q - 1) * spectra.before(site.Ta, period)
    return Ordinates(a, q_prime, a / spectra.corrected(q_prime, irregularity))


def static_law(site: ZoneValues, period: float, ordinate: float) -> StaticLaw:
    """`ordinate` is the design one: it is at least a0 or, beyond Tb, rests on a ≥ a0."""
    STATIC_RULES.flag()
    if period <= site.Tb:
        return StaticLaw(least=site.a0)
    falling = (site.Tb / period) ** site.r
    least = ordinate * site.a0 / (falling * site.c)
    return forces.long_period_law(least, 1 - 0.5 * site.r * (1 - falling))


@cell_function(
    "MX_NTC2004_STATIC_FORCES",
    Text(
        "Fuerzas del método estático de 2004; sin período se usa la meseta",
        "Forces of the 2004 static method; without a period the plateau is used",
    ),
    clause("static"),
    forces.FORCES,
)
def static_forces(
    weights: Weights,
    heights: Heights,
    zone: Zone,
    group: Group,
    q: Behaviour,
    irregularity: QCorrection = 1.0,
    period: BuildingPeriod | None = None,
    *,
    r: Exponent | None = None,
) -> dict[str, Array]:
    site = zone_values(zone, group)
    period = period or site.Tb
    ordinate = float(ordinates(period, zone, group, q, irregularity, r=r).a_design)
    law = static_law(site._replace(r=r or site.r), period, ordinate)
    return storey_actions(law.forces(ordinate, weights, heights), heights)


@cell_function(
    "MX_NTC2004_AMIN",
    Text(
        "Cortante modal mínimo entre peso, dada la ordenada de diseño del período fundamental",
        "Minimum modal shear over weight, given the design ordinate at the fundamental period",
    ),
    clause("minimum_shear"),
    forces.SCALING["a_min"],
)
def minimum_coefficient(ordinate: Coefficient, zone: Zone, group: Group) -> float:
    LEAST_SHEAR.flag()
    return max(_MODAL_SHARE * ordinate, zone_values(zone, group).a0)


@cell_function(
    "MX_NTC2004_SCALING",
    Text(
        "Cortante modal mínimo de 2004; escala fuerzas y desplazamientos",
        "Minimum modal shear of 2004; it scales forces and displacements",
    ),
    clause("minimum_shear"),
    forces.SCALING,
)
def minimum_shear(
    base_shear: Shear,
    weight: Weight,
    period: BuildingPeriod,
    zone: Zone,
    group: Group,
    q: Behaviour,
    irregularity: QCorrection = 1.0,
    *,
    a_min: Coefficient | None = None,
    r: Exponent | None = None,
) -> dict[str, float]:
    ordinate = float(ordinates(period, zone, group, q, irregularity, r=r).a_design)
    coefficient = a_min or minimum_coefficient(ordinate, zone, group)
    return forces.scaling(base_shear, weight, coefficient, displacements=True)


@cell_function(
    "MX_NTC2004_DRIFT",
    Text(
        "Revisa la distorsión de las fuerzas reducidas, cuerpo principal de 2004",
        "Checks the drift of the reduced forces, 2004 main body",
    ),
    clause("drift"),
    check_values(units.FRACTION),
)
def drift_check(drift: Drift, q: Behaviour, detached: Detached) -> Check:
    limit = DRIFT_LIMITS[detached]
    return Check(
        "drift", DRIFT_TITLE, clause("drift"), q * drift, limit, units.FRACTION, "", "Q·γe ≤ γ"
    )
