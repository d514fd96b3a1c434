"""Load combinations as factors by case: their signs, their names, and their result in a cell."""

from collections.abc import Collection, Iterable, Mapping
from itertools import product
from typing import NamedTuple

from calcserver.base import Text, Value

Factors = Mapping[str, float]
"""By the name of the case."""

COMBINED_VALUES = {
    "names": Value(Text("Combinación", "Combination"), many=True),
    "values": Value(Text("Efecto combinado", "Combined effect"), many=True),
    "max": Value(Text("Mayor valor", "Largest value")),
    "min": Value(Text("Menor valor", "Least value")),
}


class Combined(NamedTuple):
    names: list[str]
    values: list[float]
    max: float
    min: float


def with_signs(factors: Factors, reversible: Collection[str]) -> list[Factors]:
    """The combination with each of its reversible cases in both senses."""
    options = [(k, -k) if case in reversible else (k,) for case, k in factors.items()]
    return [dict(zip(factors, picked, strict=True)) for picked in product(*options)]


def combination_name(factors: Factors, both_senses: Collection[str] = ()) -> str:
    """Such as "1.2D + L ± 1.4Ex", where Ex is among the cases that act in `both_senses`."""
    terms = []
    for case, k in factors.items():
        sign = "±" if case in both_senses else "−" if k < 0 else "+"
        terms += [sign, case if abs(k) == 1 else f"{abs(k):.4g}{case}"]
    return " ".join(terms).removeprefix("+ ")


def combine_effects(
    combinations: Iterable[Factors], effects: Mapping[str, float], reversible: Collection[str]
) -> Combined:
    """One signed effect under every combination and sense, in the effects' own unit."""
    rows = [row for factors in combinations for row in with_signs(factors, reversible)]
    values = [sum(k * effects[case] for case, k in row.items()) for row in rows]
    return Combined([combination_name(row) for row in rows], values, max(values), min(values))
