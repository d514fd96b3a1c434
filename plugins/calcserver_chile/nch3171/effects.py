"""Combinations applied to one effect in a cell: a force, a moment or a stress."""

from collections.abc import Iterable, Mapping
from typing import Annotated

from calcserver.base import Choice, Label, Number, Text, Value
from calcserver.design.combinations import COMBINED_VALUES, Combined, Factors, combine_effects
from calcserver_chile.nch3171.combinations import REVERSIBLE, unfolded

STRENGTH_DESIGN = Label("strength", "resistencia", "strength")
ALLOWABLE_STRESS = Label("allowable", "tensiones admisibles", "allowable stress")


def effect(es: str, en: str) -> Number:
    return Number(Text(f"Efecto con signo: {es}", f"Signed effect: {en}"), -1e15, 1e15)


Basis = Annotated[
    str,
    Choice(
        Text("Método de diseño", "Design method"),
        (STRENGTH_DESIGN, ALLOWABLE_STRESS),
        aliases={"LRFD": STRENGTH_DESIGN, "ASD": ALLOWABLE_STRESS},
    ),
]
Dead = Annotated[float, effect("carga permanente D", "dead load D")]
Live = Annotated[float, effect("sobrecarga de uso L", "live load L")]
QuakeX = Annotated[float, effect("sismo en X", "earthquake in X")]
QuakeY = Annotated[float, effect("sismo en Y", "earthquake in Y")]
RoofLive = Annotated[float, effect("sobrecarga de techo Lr", "roof live load Lr")]
Snow = Annotated[float, effect("nieve S", "snow S")]
Rain = Annotated[float, effect("lluvia R", "rain R")]
Wind = Annotated[float, effect("viento W", "wind W")]

ENVELOPE_VALUES = {
    "max": COMBINED_VALUES["max"],
    "min": COMBINED_VALUES["min"],
    "max_name": Value(Text("Combinación del mayor valor", "Combination of the largest value")),
    "min_name": Value(Text("Combinación del menor valor", "Combination of the least value")),
}


def combined(rules: Iterable[Factors], effects: Mapping[str, float | None]) -> Combined:
    """An effect that is None does not exist; the result is in the effects' own unit."""
    given = {case: effect for case, effect in effects.items() if effect is not None}
    return combine_effects(unfolded(rules, given), given, REVERSIBLE)


def extremes(found: Combined) -> dict[str, float | str]:
    names = (found.names[found.values.index(value)] for value in (found.max, found.min))
    return dict(zip(ENVELOPE_VALUES, (found.max, found.min, *names), strict=True))
