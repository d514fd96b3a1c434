"""Static forces, minimum shear, torsion, combinations and live loads."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    SECONDARY,
    Array,
    Check,
    Choice,
    InputError,
    Label,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
    units,
)
from calcserver.base.common_arguments import (
    BuildingPeriod,
    Height,
    Heights,
    Shear,
    StoreyShears,
    Weight,
    Weights,
)
from calcserver.design.combinations import COMBINED_VALUES, Combined
from calcserver.design.statics import at_levels, storey_actions
from calcserver_mexico.common import forces, limits
from calcserver_mexico.common.arguments import (
    OVERSTRENGTH,
    Behaviour,
    Coefficient,
    Eccentricities,
    Effect,
    LoadFactor,
    SitePeriod,
    Widths,
)
from calcserver_mexico.common.forces import StaticLaw
from calcserver_mexico.common.loads import LIVE_LOADS, LoadFactors, current_load_factors, live_loads
from calcserver_mexico.common.regularity import IRREGULAR, REGULAR
from calcserver_mexico.common.spectra import Site
from calcserver_mexico.ntc.arguments import (
    BasicOverstrength,
    Edition,
    Grade,
    Group,
    Redundancy,
    SiteRange,
    Tabulated,
    Zone,
)
from calcserver_mexico.ntc.editions import COMBINATIONS, CURRENT, clause, known_from_reissue
from calcserver_mexico.ntc.functions.spectrum import design_ordinate

_MINIMUM_SHEAR = {"2017": (0.03, 0.05), "2020": (0.04, 0.06), "2023": (0.04, 0.06)}
_LIVE_LOADS = {
    Label("offices", "oficinas", "offices"): (250, 180),
    Label("dwellings", "habitación", "dwellings"): (190, 100),
    Label("roof", "azotea", "roof"): (100, 70),
}

STATIC_PLATEAU = Unconfirmed(
    "NTC-Sismo 2017/2020 §7.2; 2023 §6.3",
    Text(
        "sin período se toma k2 = 0 y, también en 2023, un coeficiente no menor que a0/R",
        "without a period, k2 = 0 is taken and, in 2023 too, a coefficient of at least a0/R",
    ),
    "period",
)
STATIC_LONG_PERIOD = Unconfirmed(
    "NTC-Sismo 2023 §6.4",
    Text(
        "para T > Tb, k4 y el mínimo a ≥ a0 se toman de la edición anterior",
        "for T > Tb, k4 and the floor a ≥ a0 are taken from the earlier edition",
    ),
    "method",
)
MINIMUM_SHEAR_2017 = Unconfirmed(
    "NTC-Sismo 2017 §1.7",
    Text("cortante mínimo de 0.03·W a 0.05·W", "minimum shear of 0.03·W to 0.05·W"),
    "a_min",
)
MINIMUM_SHEAR_PERIOD = Unconfirmed(
    "NTC-Sismo 2020 §1.7; 2023 §7.5",
    Text(
        "el cortante mínimo usa R del período fundamental de cada dirección",
        "the minimum shear uses R at each direction's fundamental period",
    ),
    "a_min",
)
GROUP_A_FACTORS = Unconfirmed(
    "NTC-Criterios 2017 §3.4",
    Text("factores de carga 1.5 y 1.7 del grupo A", "load factors 1.5 and 1.7 of group A"),
    "dead_factor, live_factor",
)
FAVOURABLE_FACTOR = Unconfirmed(
    "NTC-Criterios 2017 §3.4",
    Text("factor 0.9 de la carga favorable", "factor 0.9 on a favourable load"),
    "favourable_factor",
)


def require_zone_of(edition: str, zone: str) -> None:
    zones = ("A", "B", "C") if edition == CURRENT else ("I", "II", "III")
    if zone not in zones:
        wrong = Text(
            "zone: «{zone}» no es una zona de {year}; se admite {zones}",
            'zone: "{zone}" is not a zone of {year}; allowed: {zones}',
        )
        raise InputError(wrong.format(zone=zone, year=edition, zones=", ".join(zones)))


def static_check(height: float, edition: str, zone: str, group: str, grade: Label) -> Check:
    require_zone_of(edition, zone)
    known_from_reissue(edition)
    barred = group != "B" or grade not in (REGULAR, IRREGULAR)
    limit = 0.0 if barred else limits.static_height_limit(grade == REGULAR, zone in ("I", "A"))
    case = Text("Grupo {group}, {grade}, zona {zone}", "Group {group}, {grade}, zone {zone}")
    case = case.format(group=group, grade=grade, zone=zone)
    return limits.static_method_check(height, limit, clause("static", edition), case)


@cell_function(
    "MX_NTC_STATIC_ALLOWED",
    Text("Si se permite el método estático", "Whether the static method is allowed"),
    clause("static"),
    limits.ALLOWED,
)
def static_allowed(
    height: Height, edition: Edition, zone: Zone, group: Group, regularity: Grade
) -> dict[str, bool | Text]:
    return limits.method_allowed(static_check(height, edition, zone, group, regularity))


def static_law(edition: str, site: Site, period: float, ordinate: float) -> StaticLaw:
    known_from_reissue(edition)
    if period > site.Tb and edition == CURRENT:
        STATIC_LONG_PERIOD.flag()
    return forces.decaying_law(site, period, ordinate)


@cell_function(
    "MX_NTC_STATIC_FORCES",
    Text(
        "Fuerzas del método estático, sin factor de carga; sin período se usa la meseta",
        "Forces of the static method, unfactored; without a period the plateau is used",
    ),
    clause("static"),
    forces.FORCES,
)
def static_forces(
    weights: Weights,
    heights: Heights,
    edition: Edition,
    site: SiteRange,
    q: Behaviour,
    r0: BasicOverstrength,
    k1: Redundancy,
    group: Group,
    regularity: Grade,
    period: BuildingPeriod | None = None,
    *,
    tabulated: Tabulated = True,
) -> dict[str, Array]:
    at = design_ordinate(
        period or site.Tb, edition, site, q, r0, k1, group, regularity, tabulated=tabulated
    )
    ordinate = float(at.a_design)
    if period is None:
        STATIC_PLATEAU.flag()
        law = StaticLaw(least=ordinate * float(at.Qprime) * site.a0 / site.c)
    else:
        law = static_law(edition, site, period, ordinate)
    return storey_actions(law.forces(ordinate, weights, heights), heights)


@cell_function(
    "MX_STATIC_FORCES",
    Text(
        "Reparte un coeficiente sísmico dado en proporción a W·h",
        "Spreads a given seismic coefficient in proportion to W·h",
    ),
    clause("static"),
    forces.FORCES,
)
def distributed_forces(
    weights: Weights, heights: Heights, coefficient: Coefficient
) -> dict[str, Array]:
    return storey_actions(StaticLaw().forces(coefficient, weights, heights), heights)


Overstrength = Annotated[float, OVERSTRENGTH]


@cell_function(
    "MX_NTC_AMIN",
    Text(
        "Coeficiente del cortante basal mínimo; r es R, o R' en 2023",
        "Coefficient of the minimum base shear; r is R, or R' in 2023",
    ),
    clause("minimum_shear"),
    forces.SCALING["a_min"],
)
def minimum_coefficient(edition: Edition, site_period: SitePeriod, r: Overstrength) -> float:
    coefficient = float(np.interp(site_period, (0.5, 1.0), _MINIMUM_SHEAR[edition]))
    if edition == "2017":
        MINIMUM_SHEAR_2017.flag()
        return coefficient
    MINIMUM_SHEAR_PERIOD.flag()
    return coefficient / r


@cell_function(
    "MX_NTC_SCALING",
    Text(
        "Cortante basal mínimo y escala del análisis modal",
        "Minimum base shear, and the scale for a modal analysis",
    ),
    clause("minimum_shear"),
    forces.SCALING,
)
def minimum_shear(
    base_shear: Shear,
    weight: Weight,
    edition: Edition,
    site_period: SitePeriod,
    r: Overstrength,
    *,
    a_min: Coefficient | None = None,
) -> dict[str, float]:
    coefficient = a_min or minimum_coefficient(edition, site_period, r)
    return forces.scaling(base_shear, weight, coefficient, displacements=False)


def accidental_eccentricities(widths: Array) -> Array:
    """From 0.05·b in the lowest storey to 0.10·b in the highest; 0.05·b for one storey."""
    return np.linspace(0.05, 0.10, len(widths)) * widths


@cell_function(
    "MX_NTC_ECCENTRICITY",
    Text(
        "Excentricidad accidental y de diseño; widths es la dimensión normal al sismo",
        "Accidental and design eccentricities; widths is the size across the earthquake",
    ),
    clause("torsion"),
    {
        "ea": Value(
            Text("Excentricidad accidental", "Accidental eccentricity"), units.LENGTH, True
        ),
        "e1": Value(Text("1.5·es + ea", "1.5·es + ea"), units.LENGTH, True),
        "e2": Value(Text("es − ea", "es − ea"), units.LENGTH, True),
        "M0": Value(
            Text("Momento accidental ± en cada nivel", "Accidental torque ± at each level"),
            units.MOMENT,
            True,
        ),
    },
)
def eccentricities(
    widths: Widths, eccentricities: Eccentricities | None = None, shears: StoreyShears | None = None
) -> dict[str, Array | None]:
    same_length(widths=widths, eccentricities=eccentricities, shears=shears)
    accidental = accidental_eccentricities(widths)
    result: dict[str, Array | None] = {"ea": accidental, "e1": None, "e2": None, "M0": None}
    if eccentricities is not None:
        result["e1"], result["e2"] = forces.design_eccentricities(eccentricities, accidental)
    if shears is not None:
        result["M0"] = at_levels(shears * accidental)
    return result


def load_factors(
    edition: str, group: str, dead: float | None, live: float | None, favourable: float | None
) -> LoadFactors:
    """The code's factors, where the engineer gave none."""
    if edition != CURRENT and group != "B" and None in (dead, live):
        GROUP_A_FACTORS.flag()
    if edition != CURRENT and favourable is None:
        FAVOURABLE_FACTOR.flag()
    return current_load_factors(group).unless_given(dead, live, favourable)


@cell_function(
    "MX_NTC_COMBINATIONS",
    Text(
        "Combinaciones de carga, con 100 % + 30 %, y su envolvente",
        "Load combinations, with 100 % + 30 %, and their envelope",
    ),
    COMBINATIONS,
    COMBINED_VALUES,
)
def combinations(
    dead: Effect,
    live: Effect,
    seismic_live: Effect,
    ex: Effect,
    ey: Effect,
    edition: Edition,
    group: Group,
    *,
    dead_factor: LoadFactor | None = None,
    live_factor: LoadFactor | None = None,
    favourable_factor: LoadFactor | None = None,
) -> Combined:
    factors = load_factors(edition, group, dead_factor, live_factor, favourable_factor)
    return factors.combine({"D": dead, "L": live, "Ls": seismic_live, "Ex": ex, "Ey": ey})


@cell_function(
    "MX_NTC_LIVE_LOAD",
    Text("Cargas vivas de 2017 en adelante", "Live loads from 2017 on"),
    Source("NTC-Criterios", SECONDARY),
    LIVE_LOADS,
)
def live_load(
    use: Annotated[
        Label,
        Choice(
            Text("Destino; azotea con pendiente hasta 5 %", "Use; a roof slopes up to 5 %"),
            _LIVE_LOADS,
        ),
    ],
) -> dict[str, float]:
    return live_loads(*_LIVE_LOADS[use])
