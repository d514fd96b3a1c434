"""Combinations applied to one effect in a cell: a force, a moment or a stress."""

from collections.abc import Iterable, Mapping
from typing import Annotated, NamedTuple

from calcserver.base import Choice, Label, Number, Text, Value
from calcserver_chile.nch3171.combinations import Factors, name_of, unfolded, with_signs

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

TABLE_VALUES = {
    "name": Value(Text("Combinación", "Combination"), many=True),
    "value": Value(Text("Efecto combinado", "Combined effect"), many=True),
}
ENVELOPE_VALUES = {
    "max": Value(Text("Mayor valor", "Largest value")),
    "min": Value(Text("Menor valor", "Least value")),
    "max_name": Value(Text("Combinación del mayor valor", "Combination of the largest value")),
    "min_name": Value(Text("Combinación del menor valor", "Combination of the least value")),
}


class Combined(NamedTuple):
    name: list[str]
    value: list[float]

    def envelope(self) -> dict[str, float | str]:
        most, least = max(self.value), min(self.value)
        names = (self.name[self.value.index(value)] for value in (most, least))
        return dict(zip(ENVELOPE_VALUES, (most, least, *names), strict=True))


def combined(rules: Iterable[Factors], effects: Mapping[str, float | None]) -> Combined:
    """An effect that is None does not exist; the result is in the effects' own unit."""
    given = {case: effect for case, effect in effects.items() if effect is not None}
    rows = [row for factors in unfolded(rules, given) for row in with_signs(factors)]
    values = [sum(k * given[case] for case, k in row.items()) for row in rows]
    return Combined([name_of(row) for row in rows], values)
