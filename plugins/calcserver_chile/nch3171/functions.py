"""CL_NCH3171_ functions: every combination of one effect, with snow, rain and wind."""

from typing import Annotated

from calcserver.base import STANDARD, Flag, Source, Text, cell_function
from calcserver.design.combinations import COMBINED_VALUES, Combined, Factors
from calcserver_chile.nch3171 import effects
from calcserver_chile.nch3171.combinations import ALLOWABLE, STRENGTH, replacing

_SOURCE = Source("NCh3171:2017 9.1.1, 9.2.1", STANDARD)

HalfLive = Annotated[
    bool,
    Flag(
        Text(
            "¿0,5L en vez de L? Solo con L0 ≤ 5 kN/m², salvo estacionamientos y lugares de reunión",
            "Use 0.5L for L? Only if L0 ≤ 5 kN/m², and not for parking or public assembly",
        )
    ),
]
Directionality = Annotated[
    bool,
    Flag(
        Text(
            "¿El viento incluye el factor de direccionalidad? Si no, 1,3W reemplaza a 1,6W",
            "Does the wind hold the directionality factor? If not, 1.3W replaces 1.6W",
        )
    ),
]


def _rules(basis: str, half_live: bool, directionality: bool) -> list[Factors]:
    if basis == effects.ALLOWABLE_STRESS:
        return list(ALLOWABLE)
    rules = replacing(STRENGTH, "L", {1.0: 0.5} if half_live else {})
    return replacing(rules, "W", {} if directionality else {1.6: 1.3})


@cell_function(
    "CL_NCH3171_COMBINATIONS",
    Text("Combinaciones de carga de un efecto", "Load combinations of one effect"),
    _SOURCE,
    COMBINED_VALUES,
)
def combinations(
    dead: effects.Dead,
    live: effects.Live,
    ex: effects.QuakeX | None = None,
    ey: effects.QuakeY | None = None,
    roof_live: effects.RoofLive | None = None,
    snow: effects.Snow | None = None,
    rain: effects.Rain | None = None,
    wind: effects.Wind | None = None,
    basis: effects.Basis = effects.STRENGTH_DESIGN,
    half_live: HalfLive = False,
    directionality: Directionality = True,
) -> Combined:
    cases = {"D": dead, "L": live, "Lr": roof_live, "S": snow, "R": rain, "W": wind}
    return effects.combined(_rules(basis, half_live, directionality), cases | {"Ex": ex, "Ey": ey})


@cell_function(
    "CL_NCH3171_ENVELOPE",
    Text("Envolvente de las combinaciones de un efecto", "Envelope of one effect's combinations"),
    _SOURCE,
    effects.ENVELOPE_VALUES,
)
def envelope(
    dead: effects.Dead,
    live: effects.Live,
    ex: effects.QuakeX | None = None,
    ey: effects.QuakeY | None = None,
    roof_live: effects.RoofLive | None = None,
    snow: effects.Snow | None = None,
    rain: effects.Rain | None = None,
    wind: effects.Wind | None = None,
    basis: effects.Basis = effects.STRENGTH_DESIGN,
    half_live: HalfLive = False,
    directionality: Directionality = True,
) -> dict[str, float | str]:
    return effects.extremes(
        combinations(
            dead, live, ex, ey, roof_live, snow, rain, wind, basis, half_live, directionality
        )
    )
