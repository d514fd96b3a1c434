"""The load combinations of FONDONORMA 1753:2006, Table 9-3, for gravity and earthquake."""

import math
from collections.abc import Mapping, Sequence

from calcserver.base import STANDARD, Choice, Label, Number, Source, Text, Unconfirmed, cite, units
from calcserver.design.combinations import Factors

SOURCE = cite("FONDONORMA 1753:2006 Tabla 9-3", STANDARD)
OVERSTRENGTH_SOURCE = Source("FONDONORMA 1753:2006 9.3.1", STANDARD)

THIRTY_PERCENT = Label("100/30", "100 % + 30 %", "100 % + 30 %")
SRSS = Label("srss", "raíz cuadrática", "SRSS")
DIRECTIONS = Choice(
    Text("Combinación de las dos direcciones", "How the two directions combine"),
    (THIRTY_PERCENT, SRSS),
)
LIVE_FACTOR = Number(
    Text(
        "Factor γ de la carga variable: 1; 0,5 en pisos y terrazas de viviendas",
        "Live load factor γ: 1; 0.5 on floors and terraces of housing",
    ),
    0.5,
    1,
)
VERTICAL = Number(
    Text(
        "Sismo vertical, como fracción de la carga permanente",
        "Vertical earthquake, as a share of the dead load",
    ),
    0,
    0.6,
    units.FRACTION,
)

BOTH_DIRECTIONS = Unconfirmed(
    "COVENIN 1756:2001 8.6",
    Text(
        "las direcciones se combinan con 100 % + 30 %, o con la raíz de la suma de cuadrados",
        "the directions combine as 100 % + 30 %, or as the root of the sum of squares",
    ),
    "directions",
)

_HORIZONTAL: Mapping[str, Sequence[Factors]] = {
    THIRTY_PERCENT: ({"Sx": 1.0, "Sy": 0.3}, {"Sx": 0.3, "Sy": 1.0}),
    SRSS: ({"SH": 1.0},),
}
# These have lost their signs, so each acts in its worse sense.
REVERSIBLE = ("Sx", "Sy", "SH", "ED")


def with_earthquake(gravity: Sequence[Factors], vertical: float, directions: str) -> list[Factors]:
    """Each gravity rule with the vertical earthquake down and up, and each horizontal one."""
    BOTH_DIRECTIONS.flag()
    return [
        {**rule, "CP": rule["CP"] + share, **horizontal}
        for rule in gravity
        for share in dict.fromkeys((vertical, -vertical))
        for horizontal in _HORIZONTAL[directions]
    ]


def beside_earthquake(gamma: float) -> list[Factors]:
    return [{"CP": 1.2, "CV": gamma}, {"CP": 0.9}]


def strength_rules(vertical: float, gamma: float, directions: str) -> list[Factors]:
    return [
        {"CP": 1.4},
        {"CP": 1.2, "CV": 1.6, "CVt": 0.5},
        {"CP": 1.2, "CVt": 1.6, "CV": gamma},
        *with_earthquake(beside_earthquake(gamma), vertical, directions),
    ]


def extremes(rule: Factors, effects: Factors) -> tuple[float, float]:
    """The greatest and the least value of one effect under a rule."""
    effects = {**effects, "SH": math.hypot(effects["Sx"], effects["Sy"])}
    signed = sum(k * effects[case] for case, k in rule.items() if case not in REVERSIBLE)
    spread = sum(k * abs(effects[case]) for case, k in rule.items() if case in REVERSIBLE)
    return signed + spread, signed - spread
