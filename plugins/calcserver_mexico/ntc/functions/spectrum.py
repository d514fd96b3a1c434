"""The elastic spectrum, its reductions and the design spectrum. Periods may be arrays."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    InputError,
    Label,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    note,
    units,
    warn,
)
from calcserver.base.common_arguments import Damping
from calcserver_mexico.common import arguments as common
from calcserver_mexico.common import spectra
from calcserver_mexico.common.arguments import Behaviour, SitePeriod
from calcserver_mexico.common.regularity import REGULAR
from calcserver_mexico.common.spectra import Periods, Site
from calcserver_mexico.ntc.arguments import (
    BasicOverstrength,
    Discontinuous,
    Edition,
    Grade,
    Group,
    Level,
    Redundancy,
    SiteDamping,
    SiteRange,
    Tabulated,
    checked,
)
from calcserver_mexico.ntc.editions import (
    CURRENT,
    DAMAGE_LIMITATION,
    IMMEDIATE_OCCUPANCY,
    LIFE_SAFETY,
    clause,
    known_from_reissue,
)
from calcserver_mexico.ntc.regularity import Q_FACTORS

STANDARD_DAMPING = 0.05
IMMEDIATE_OCCUPANCY_SHARE = 0.75
_DISCONTINUITY_FACTOR = 0.7
_IMPORTANCE = {"A1": 1.5, "A2": 1.3, "B": 1.0}
_ZONES = ((0.5, "A"), (1.0, "B"), (math.inf, "C"))


class _DampingLaw(NamedTuple):
    site_period_up_to: float
    exponent: float
    fading: float
    reach: float = 1.0


_DAMPING_LAWS = (
    _DampingLaw(0.5, 0.40, 0.80, 2.5),
    _DampingLaw(1.0, 0.45, 0.20),
    _DampingLaw(1.5, 0.45, 0.30),
    _DampingLaw(2.0, 0.50, 1.20),
    _DampingLaw(2.5, 0.50, 1.80),
    _DampingLaw(3.0, 0.55, 3.00),
    _DampingLaw(4.0, 0.50, 4.00),
)

ZONE_BOUNDS = Unconfirmed(
    "NTC-Sismo 2023 §1.3",
    Text(
        "los límites de las zonas A, B y C (Ts = 0.5 y 1 s) se dedujeron de la ec. 3.1.1",
        "the bounds of zones A, B and C (Ts = 0.5 and 1 s) were inferred from eq. 3.1.1",
    ),
    "seismic_zone",
)
DISCONTINUITY = Unconfirmed(
    "NTC-Sismo 2023 §5.8",
    Text(
        "no se confirmó si el factor 0.7 afecta a Q o a Q'; se toma el caso más desfavorable",
        "whether the factor 0.7 acts on Q or on Q' is not confirmed; the worse is taken",
    ),
    "q",
)

_DAMPING_FROM_SASID = Text(
    "en 2023 no hay factor de amortiguamiento: los parámetros son para ζ = {given:g} y se pidió "
    "ζ = {asked:g}. Obtenga del SASID los de ese amortiguamiento e indíquelo en site_damping",
    "2023 has no damping factor: the parameters are for ζ = {given:g} and ζ = {asked:g} was asked "
    "for. Get those for that damping from SASID, and state it in site_damping",
)


@cell_function(
    "MX_NTC_SITE",
    Text("Reúne y revisa los seis parámetros del sitio", "Gathers and checks the six site values"),
    clause("spectrum"),
    Value(Text("Rango para el argumento site", "A range for the argument site"), many=True),
)
def site_range(
    a0: Annotated[float, common.GROUND_ORDINATE],
    c: Annotated[float, common.PLATEAU],
    ta: Annotated[float, common.PLATEAU_START],
    tb: Annotated[float, common.PLATEAU_END],
    k: Annotated[float, common.DECAY],
    site_period: SitePeriod,
) -> Site:
    return checked(Site(a0, c, ta, tb, k, site_period))


@cell_function(
    "MX_NTC_BETA",
    Text("Factor de amortiguamiento β; es 1 en 2023", "Damping factor β; it is 1 in 2023"),
    clause("spectrum"),
    Value(Text("Factor β", "Factor β")),
)
def damping_factor(
    period: Periods,
    edition: Edition,
    site: SiteRange,
    damping: Damping = STANDARD_DAMPING,
    *,
    site_damping: SiteDamping = STANDARD_DAMPING,
) -> Array | float:
    if edition == CURRENT:
        if not math.isclose(damping, site_damping):
            raise InputError(_DAMPING_FROM_SASID.format(given=site_damping, asked=damping))
        return 1.0
    if not math.isclose(site_damping, STANDARD_DAMPING):
        raise InputError(
            Text(
                "site_damping: antes de 2023 los parámetros del sitio son siempre para ζ = 0.05",
                "site_damping: before 2023 the site parameters are always for ζ = 0.05",
            )
        )
    if math.isclose(damping, STANDARD_DAMPING):
        return 1.0
    law = _damping_law(site.Ts)
    known_from_reissue(edition)
    if damping < STANDARD_DAMPING:
        warn(
            Text(
                "el factor β está pensado para amortiguamientos mayores que 0.05",
                "the factor β is meant for damping above 0.05",
            )
        )
    change = (STANDARD_DAMPING / damping) ** law.exponent - 1
    fading = spectra.past(law.reach * site.Tb, period) ** law.fading
    return 1 + change * spectra.before(site.Ta, period) * fading


def _damping_law(site_period: float) -> _DampingLaw:
    for law in _DAMPING_LAWS:
        if site_period <= law.site_period_up_to:
            return law
    beyond = Text(
        "Ts = {ts:g} s: la tabla 3.1.1 llega a 4 s; solo se admite ζ = 0.05",
        "Ts = {ts:g} s: Table 3.1.1 ends at 4 s; only ζ = 0.05 is allowed",
    )
    raise InputError(beyond.format(ts=site_period))


@cell_function(
    "MX_NTC_ELASTIC",
    Text("Ordenada elástica, sin factor de importancia", "Elastic ordinate, without importance"),
    clause("spectrum"),
    spectra.ELASTIC,
)
def elastic_ordinate(
    period: Periods,
    edition: Edition,
    site: SiteRange,
    damping: Damping = STANDARD_DAMPING,
    *,
    site_damping: SiteDamping = STANDARD_DAMPING,
) -> Array:
    beta = damping_factor(period, edition, site, damping, site_damping=site_damping)
    return site.ordinates(period, beta)


@cell_function(
    "MX_NTC_SD",
    Text("Desplazamiento espectral elástico", "Elastic spectral displacement"),
    clause("spectrum"),
    spectra.DISPLACEMENT,
)
def elastic_displacement(
    period: Periods,
    edition: Edition,
    site: SiteRange,
    damping: Damping = STANDARD_DAMPING,
    *,
    site_damping: SiteDamping = STANDARD_DAMPING,
) -> Array:
    ordinate = elastic_ordinate(period, edition, site, damping, site_damping=site_damping)
    return spectra.displacement(period, ordinate)


@cell_function(
    "MX_NTC_P",
    Text("Factor p de la rama descendente; 1 hasta Tb", "Factor p of the falling branch; 1 to Tb"),
    clause("spectrum"),
    Value(Text("Factor p", "Factor p")),
)
def decay_factor(period: Periods, site: SiteRange) -> Array:
    return spectra.decay(period, site.Tb, site.k)


@cell_function(
    "MX_NTC_KS",
    Text("Factor Ks del sismo frecuente", "Factor Ks of the frequent earthquake"),
    clause("frequent"),
    Value(Text("Factor Ks", "Factor Ks")),
)
def frequent_factor(site_period: SitePeriod) -> float:
    return 1 / float(np.interp(site_period, (0.5, 1.0), (6.0, 4.0)))


@cell_function(
    "MX_NTC_ZONE",
    Text("Zona sísmica de 2023 según el período del sitio", "2023 seismic zone by site period"),
    clause("zones", CURRENT),
    Value(Text("Zona A, B o C", "Zone A, B or C")),
)
def seismic_zone(site_period: SitePeriod) -> str:
    ZONE_BOUNDS.flag()
    return next(zone for up_to, zone in _ZONES if site_period <= up_to)


@cell_function(
    "MX_NTC_IMPORTANCE",
    Text("Factor de importancia; es 1 en 2023", "Importance factor; it is 1 in 2023"),
    clause("importance"),
    Value(Text("Factor de importancia", "Importance factor")),
)
def importance(group: Group, edition: Edition) -> float:
    if group == "B":
        return 1.0
    if edition == CURRENT:
        note(
            Text(
                "en 2023 el grupo A no lleva factor: se revisa ocupación inmediata con el espectro "
                "base de diseño y seguridad de vida con el infrecuente",
                "in 2023 group A has no factor: immediate occupancy is checked with the base "
                "design spectrum, and life safety with the infrequent one",
            )
        )
        return 1.0
    if group not in _IMPORTANCE:
        which = Text("group: en {year} indique A1 o A2", "group: for {year} say A1 or A2")
        raise InputError(which.format(year=edition))
    known_from_reissue(edition)
    return _IMPORTANCE[group]


@cell_function(
    "MX_NTC_QPRIME",
    Text(
        "Reducción por ductilidad Q'; sin corregir por irregularidad, salvo que se dé la clase",
        "Ductility reduction Q'; not corrected for irregularity unless the class is given",
    ),
    clause("ductility"),
    spectra.DUCTILITY,
)
def ductility(
    period: Periods,
    edition: Edition,
    site: SiteRange,
    q: Behaviour,
    *,
    regularity: Grade = REGULAR,
    damping: Damping = STANDARD_DAMPING,
    discontinuous: Discontinuous = False,
) -> Array:
    if edition != CURRENT:
        if discontinuous:
            raise only_in_2023("discontinuous")
        beta = damping_factor(period, edition, site, damping)
        return spectra.corrected(site.ductility(period, q, beta), Q_FACTORS[regularity])
    q_prime = site.ductility(period, q)
    if not discontinuous:
        return q_prime
    DISCONTINUITY.flag()
    from_lower_q = site.ductility(period, _DISCONTINUITY_FACTOR * q)
    return np.maximum(1.0, np.minimum(_DISCONTINUITY_FACTOR * q_prime, from_lower_q))


def only_in_2023(what: Label | str) -> InputError:
    only = Text("«{what}» solo existe en la edición 2023", '"{what}" exists only in 2023')
    return InputError(only.format(what=what))


def level_share(level: Label, edition: str) -> float:
    """R' over R."""
    if level != IMMEDIATE_OCCUPANCY:
        return 1.0
    if edition != CURRENT:
        raise only_in_2023(level)
    return IMMEDIATE_OCCUPANCY_SHARE


def short_period_overstrength(period: spectra.Numbers, ta: float) -> Array:
    """k2."""
    return 0.5 * (1 - np.sqrt(spectra.before(ta, period)))


@cell_function(
    "MX_NTC_OVERSTRENGTH",
    Text("Sobrerresistencia R = k1·R0 + k2", "Overstrength R = k1·R0 + k2"),
    clause("overstrength"),
    spectra.OVERSTRENGTH,
)
def overstrength(
    period: Periods,
    edition: Edition,
    site: SiteRange,
    r0: BasicOverstrength,
    k1: Redundancy,
    *,
    tabulated: Tabulated = True,
) -> Array:
    known_from_reissue(edition)
    if not tabulated:
        return np.ones_like(period, dtype=float)
    if r0 not in (1.75, 2.0) or k1 not in (0.8, 1.0, 1.25):
        warn(
            Text(
                "la norma solo contempla R0 = 1.75 o 2, y k1 = 0.8, 1 o 1.25",
                "the code has only R0 = 1.75 or 2, and k1 = 0.8, 1 or 1.25",
            )
        )
    return k1 * r0 + short_period_overstrength(period, site.Ta)


class Ordinates(NamedTuple):
    T: spectra.Numbers
    a: Array
    Qprime: Array | float
    R: Array | float
    a_design: Array


@cell_function(
    "MX_NTC_DESIGN",
    Text(
        "Ordenada de diseño y sus factores; con un rango de períodos, la tabla del espectro",
        "Design ordinate and its factors; with a range of periods, the spectrum's table",
    ),
    clause("reduction"),
    {
        "T": Value(Text("Período", "Period"), units.PERIOD),
        "a": spectra.ELASTIC,
        "Qprime": Value(Text("Q' corregido por irregularidad", "Q' corrected for irregularity")),
        "R": Value(Text("R, o R' en 2023", "R, or R' in 2023")),
        "a_design": spectra.REDUCED,
    },
)
def design_ordinate(
    period: Periods,
    edition: Edition,
    site: SiteRange,
    q: Behaviour,
    r0: BasicOverstrength,
    k1: Redundancy,
    group: Group,
    regularity: Grade,
    level: Level = LIFE_SAFETY,
    *,
    damping: Damping = STANDARD_DAMPING,
    site_damping: SiteDamping = STANDARD_DAMPING,
    tabulated: Tabulated = True,
    discontinuous: Discontinuous = False,
) -> Ordinates:
    elastic = elastic_ordinate(period, edition, site, damping, site_damping=site_damping)
    demand = importance(group, edition) * elastic
    if level == DAMAGE_LIMITATION:
        return Ordinates(period, elastic, 1.0, 1.0, frequent_factor(site.Ts) * demand)
    r = level_share(level, edition) * overstrength(
        period, edition, site, r0, k1, tabulated=tabulated
    )
    q_prime = ductility(
        period,
        edition,
        site,
        1.0 if level == IMMEDIATE_OCCUPANCY else q,
        regularity=regularity,
        damping=damping,
        discontinuous=discontinuous,
    )
    return Ordinates(period, elastic, q_prime, r, demand / (q_prime * r))
