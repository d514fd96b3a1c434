"""One effect under the load combinations. Each earthquake acts in both senses."""

from collections.abc import Sequence
from typing import Annotated, Any

from calcserver.base import (
    STANDARD,
    UNCONFIRMED,
    Number,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
)
from calcserver.design.combinations import Factors, combination_name
from calcserver_venezuela.common import combinations
from calcserver_venezuela.common.combinations import THIRTY_PERCENT
from calcserver_venezuela.covenin2001.arguments import Form, Group, Phi, StructuralType, Zone
from calcserver_venezuela.covenin2001.functions.spectra import peak_acceleration
from calcserver_venezuela.covenin2001.tables import FORMS, OVERSTRENGTH, clause

FOUNDATIONS = Unconfirmed(
    clause("11.4").clause,
    Text(
        "fundaciones: 1,1·CP + CV ± ED ± S y 0,9·CP ± ED ± S",
        "foundations: 1.1·CP + CV ± ED ± S and 0.9·CP ± ED ± S",
    ),
    "dead_factor",
)

_COMBINED = {
    "names": Value(Text("Combinación", "Combination"), many=True),
    "most": Value(Text("Mayor valor de cada una", "Greatest value of each"), many=True),
    "least": Value(Text("Menor valor de cada una", "Least value of each"), many=True),
    "max": Value(Text("Máximo de todas", "Maximum of all")),
    "min": Value(Text("Mínimo de todas", "Minimum of all")),
}
_DEAD_FACTOR = Number(Text("Factor de CP junto con CV", "Factor on CP beside CV"), 1, 1.5)


def _effect(es: str, en: str) -> Number:
    return Number(Text(f"Efecto de {es}", f"Effect of {en}"), -1e12, 1e12)


Dead = Annotated[float, _effect("la carga permanente, CP", "the dead load, CP")]
Live = Annotated[float, _effect("la carga variable, CV", "the live load, CV")]
RoofLive = Annotated[float, _effect("la carga variable de techo, CVt", "the roof live load, CVt")]
SeismicX = Annotated[float, _effect("la acción sísmica en X", "the earthquake in X")]
SeismicY = Annotated[float, _effect("la acción sísmica en Y", "the earthquake in Y")]
Earth = Annotated[float, _effect("los empujes sísmicos, ED", "seismic earth pressure, ED")]
Vertical = Annotated[float, combinations.VERTICAL]
Gamma = Annotated[float, combinations.LIVE_FACTOR]
Directions = Annotated[str, combinations.DIRECTIONS]


def _combined(rules: Sequence[Factors], **effects: float) -> dict[str, Any]:
    most, least = zip(*(combinations.extremes(rule, effects) for rule in rules), strict=True)
    names = [combination_name(rule, combinations.REVERSIBLE) for rule in rules]
    return {"names": names, "most": most, "least": least, "max": max(most), "min": min(least)}


@cell_function(
    "VE_COVENIN2001_VERTICAL",
    Text(
        "Sismo vertical simplificado, 0,2·α·φ·β·A0", "Simplified vertical earthquake, 0.2·α·φ·β·A0"
    ),
    Source("FONDONORMA 1753:2006 (9-9); COVENIN 1756:2001 8.6", STANDARD),
    Value(combinations.VERTICAL.help),
)
def vertical_share(zone: Zone, group: Group, form: Form, phi: Phi) -> float:
    return 0.2 * FORMS[form].beta * peak_acceleration(zone, group, phi)


@cell_function(
    "VE_COVENIN2001_COMBINATIONS",
    Text(
        "Combinaciones de un efecto; «vertical» sale de VE_COVENIN2001_VERTICAL",
        'Combinations of one effect; "vertical" comes from VE_COVENIN2001_VERTICAL',
    ),
    combinations.SOURCE,
    _COMBINED,
)
def strength(
    dead: Dead,
    live: Live,
    roof_live: RoofLive,
    ex: SeismicX,
    ey: SeismicY,
    vertical: Vertical,
    gamma: Gamma = 1.0,
    directions: Directions = THIRTY_PERCENT,
) -> dict[str, Any]:
    rules = combinations.strength_rules(vertical, gamma, directions)
    return _combined(rules, CP=dead, CV=live, CVt=roof_live, Sx=ex, Sy=ey)


@cell_function(
    "VE_COVENIN2001_OVERSTRENGTH",
    Text(
        "Combinaciones con sobrerresistencia, como en columnas bajo muros discontinuos",
        "Combinations with overstrength, as for columns under discontinued walls",
    ),
    combinations.OVERSTRENGTH_SOURCE,
    _COMBINED,
)
def with_overstrength(
    dead: Dead,
    live: Live,
    ex: SeismicX,
    ey: SeismicY,
    structural_type: StructuralType,
    gamma: Gamma = 1.0,
) -> dict[str, Any]:
    rules = [
        {**rule, earthquake: OVERSTRENGTH[structural_type]}
        for rule in combinations.beside_earthquake(gamma)
        for earthquake in ("Sx", "Sy")
    ]
    return _combined(rules, CP=dead, CV=live, Sx=ex, Sy=ey)


@cell_function(
    "VE_COVENIN2001_FOUNDATIONS",
    Text("Combinaciones sísmicas para fundaciones", "Seismic combinations for foundations"),
    clause("11.4", UNCONFIRMED),
    _COMBINED,
)
def for_foundations(
    dead: Dead,
    live: Live,
    ex: SeismicX,
    ey: SeismicY,
    vertical: Vertical,
    earth: Earth = 0.0,
    directions: Directions = THIRTY_PERCENT,
    dead_factor: Annotated[float, _DEAD_FACTOR] = 1.1,
) -> dict[str, Any]:
    FOUNDATIONS.flag()
    gravity = [{"CP": dead_factor, "CV": 1.0, "ED": 1.0}, {"CP": 0.9, "ED": 1.0}]
    rules = combinations.with_earthquake(gravity, vertical, directions)
    return _combined(rules, CP=dead, CV=live, ED=earth, Sx=ex, Sy=ey)
