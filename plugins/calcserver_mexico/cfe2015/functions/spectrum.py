"""The elastic, service and design spectra. Periods may be arrays."""

from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    UNCONFIRMED,
    Array,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    units,
)
from calcserver_mexico.cfe2015.arguments import (
    IMPORTANCE,
    IMPORTANCE_FACTOR,
    BasicOverstrength,
    Damping,
    Decay,
    Exponent,
    Ground,
    Group,
    Plateau,
    PlateauEnd,
    PlateauStart,
    Redundancy,
    Rock,
    SecondCorner,
    ShapeRange,
    Soil,
    clause,
)
from calcserver_mexico.cfe2015.functions.site import site_range
from calcserver_mexico.common import spectra
from calcserver_mexico.common.arguments import Behaviour, QCorrection
from calcserver_mexico.common.spectra import Periods

STANDARD_DAMPING = 0.05
SERVICE_DIVISOR = 5.5
_DAMPING_EXPONENT = 0.45

GROUP_FACTORS = Unconfirmed(
    clause("groups").clause,
    Text("factores de importancia del grupo A", "importance factors of group A"),
    "importance",
)
DUCTILITY = Unconfirmed(
    "CFE MDOC-DS 2015 §3.3.1.2",
    Text(
        "en Q', T/Tb va fuera de la raíz; las fuentes discrepan y esta forma da fuerzas mayores",
        "in Q', T/Tb lies outside the root; sources disagree, and this form gives larger forces",
    ),
    "site_spectrum",
)
DAMPED_DUCTILITY = Unconfirmed(
    DUCTILITY.clause,
    Text("con ζ ≠ 0.05, β entra en la raíz de Q'", "with ζ ≠ 0.05, β enters the root of Q'"),
    "site_spectrum",
)
OVERSTRENGTH_2008 = Unconfirmed(
    "CFE MDOC-DS 2008", Text("R = R0 + 0.5·(1 − √(T/Ta))", "R = R0 + 0.5·(1 − √(T/Ta))")
)

Importance = Annotated[float, IMPORTANCE_FACTOR]


@cell_function(
    "MX_CFE_IMPORTANCE",
    Text(
        "Factor de importancia; los grupos A+ y A1 requieren un espectro de sitio",
        "Importance factor; groups A+ and A1 need a site-specific spectrum",
    ),
    clause("groups"),
    Value(IMPORTANCE_FACTOR.help),
)
def importance_factor(group: Group) -> float:
    if group.startswith("A"):
        GROUP_FACTORS.flag()
    return IMPORTANCE[group]


@cell_function(
    "MX_CFE_BETA",
    Text("Factor de amortiguamiento; multiplica la ordenada", "Damping factor; it multiplies"),
    clause("spectrum"),
    Value(Text("Factor β", "Factor β")),
)
def damping_factor(period: Periods, damping: Damping, tc: SecondCorner) -> Array:
    return (STANDARD_DAMPING / damping) ** (_DAMPING_EXPONENT * spectra.past(tc, period))


@cell_function(
    "MX_CFE_ELASTIC",
    Text("Ordenada elástica con los parámetros dados", "Elastic ordinate from given parameters"),
    clause("spectrum"),
    spectra.ELASTIC,
)
def elastic_ordinate(
    period: Periods,
    site: ShapeRange,
    damping: Damping = STANDARD_DAMPING,
    importance: Importance = 1.0,
) -> Array:
    plateau = damping_factor(period, damping, site.Tc) * site.c
    first_fall = spectra.past(site.Tb, np.minimum(period, site.Tc)) ** site.r
    second_fall = spectra.decay(period, site.Tc, site.k) * spectra.past(site.Tc, period) ** 2
    return importance * spectra.rising(period, site.a0, plateau, site.Ta) * first_fall * second_fall


@cell_function(
    "MX_CFE_SA",
    Text(
        "Ordenada elástica del espectro regional, sin importancia",
        "Elastic ordinate of the regional spectrum, without importance",
    ),
    clause("spectrum"),
    spectra.ELASTIC,
)
def regional_ordinate(
    period: Periods,
    rock_acceleration: Rock,
    soil: Soil,
    damping: Damping = STANDARD_DAMPING,
    *,
    a0: Ground | None = None,
    c: Plateau | None = None,
    ta: PlateauStart | None = None,
    tb: PlateauEnd | None = None,
    tc: SecondCorner | None = None,
    k: Decay | None = None,
    r: Exponent | None = None,
) -> Array:
    site = site_range(rock_acceleration, soil, a0, c, ta, tb, tc, k, r)
    return elastic_ordinate(period, site, damping)


@cell_function(
    "MX_CFE_SD",
    Text("Desplazamiento espectral elástico", "Elastic spectral displacement"),
    clause("spectrum"),
    spectra.DISPLACEMENT,
)
def elastic_displacement(
    period: Periods,
    site: ShapeRange,
    damping: Damping = STANDARD_DAMPING,
    importance: Importance = 1.0,
) -> Array:
    return spectra.displacement(period, elastic_ordinate(period, site, damping, importance))


@cell_function(
    "MX_CFE_SERVICE",
    Text("Ordenada de servicio: la elástica entre 5.5", "Service ordinate: the elastic over 5.5"),
    clause("service"),
    Value(Text("Ordenada de servicio", "Service ordinate"), units.ORDINATE),
)
def service_ordinate(period: Periods, site: ShapeRange) -> Array:
    return elastic_ordinate(period, site) / SERVICE_DIVISOR


class Ordinates(NamedTuple):
    T: spectra.Numbers
    a: Array
    Qprime: Array
    R: Array
    a_design: Array


@cell_function(
    "MX_CFE_DESIGN",
    Text(
        "Ordenada de diseño, Q' y R; con un rango de períodos, la tabla del espectro",
        "Design ordinate, Q' and R; with a range of periods, the spectrum's table",
    ),
    clause("reduction"),
    {
        "T": Value(Text("Período", "Period"), units.PERIOD),
        "a": Value(
            Text("Ordenada elástica, con FIE", "Elastic ordinate, with FIE"), units.ORDINATE
        ),
        "Qprime": Value(Text("Q', antes de la irregularidad", "Q', before irregularity")),
        "R": spectra.OVERSTRENGTH,
        "a_design": spectra.REDUCED,
    },
)
def design_ordinate(
    period: Periods,
    site: ShapeRange,
    q: Behaviour,
    r0: BasicOverstrength,
    redundancy: Redundancy,
    irregularity: QCorrection,
    importance: Importance,
    damping: Damping = STANDARD_DAMPING,
) -> Ordinates:
    if q > 1 and np.min(period) < site.Tb:
        DUCTILITY.flag()
    if q > 1 and damping != STANDARD_DAMPING:
        DAMPED_DUCTILITY.flag()
    a = elastic_ordinate(period, site, damping, importance)
    beta = damping_factor(period, damping, site.Tc)
    q_prime = spectra.ductility(period, q, site.Tb, site.Tb, site.k, beta)
    r = r0 + 1 - np.sqrt(spectra.before(site.Ta, period))
    reduced = a / (spectra.corrected(q_prime, irregularity) * r * redundancy)
    return Ordinates(period, a, q_prime, r, reduced)


@cell_function(
    "MX_CFE2008_OVERSTRENGTH",
    Text(
        "Sobrerresistencia de 2008, para usar con parámetros de sitio propios",
        "Overstrength of 2008, for use with a site's own parameters",
    ),
    Source(OVERSTRENGTH_2008.clause, UNCONFIRMED),
    spectra.OVERSTRENGTH,
)
def overstrength_2008(period: Periods, ta: PlateauStart, r0: BasicOverstrength) -> Array:
    OVERSTRENGTH_2008.flag()
    return r0 + 0.5 * (1 - np.sqrt(spectra.before(ta, period)))
