"""Code values that were not seen in a source, and the one cell in which they are replaced."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Self

from calcserver.base import (
    Choice,
    InputError,
    Kind,
    Number,
    Text,
    Unconfirmed,
    joined,
    units,
    warn,
)

OVERRIDES = "factors"
HELP = Text(
    "Reemplaza valores sin confirmar, en unidades mks: nombre=valor; nombre=valor",
    "Replaces unconfirmed values, in mks units: name=value; name=value",
)
_REPLACED = Text(
    "El valor {name} de la norma se reemplazó por {value:g}.",
    "The standard's value {name} was replaced by {value:g}.",
)
_TWICE = Text("{name} aparece dos veces", "{name} is given twice")


class Factor(NamedTuple):
    name: str
    value: float
    kind: Number
    doubt: Unconfirmed


def factor(
    name: str,
    value: float,
    span: tuple[float, float],
    clause: Text | str,
    subject: Text,
    dimension: units.Dimension = units.NONE,
) -> Factor:
    """`value` and `span` are in mks; `subject` says where the value goes with "{}"."""
    shown = f"{value:g} {dimension.symbol()}".strip()
    said = Text(subject.es.format(shown), subject.en.format(shown))
    doubt = Unconfirmed(clause, said, f"{OVERRIDES}: {name}")
    return Factor(name, value * dimension.size(), Number(said, *span, dimension), doubt)


def _typed(value: float) -> str:
    """With an exponent where "1.333" could be taken for a thousand and more."""
    text = f"{value:.12g}"
    return f"{text}e0" if len(text.partition(".")[2]) == 3 and "e" not in text else text


class Factors(str):
    """The replacements. As text, it is what a live formula passes on."""

    _replaced: Mapping[Factor, float]

    def __new__(cls, replaced: Mapping[Factor, float] | None = None) -> Self:
        pairs = (replaced or {}).items()
        text = "; ".join(f"{f.name}={_typed(v / f.kind.dimension.size())}" for f, v in pairs)
        factors = super().__new__(cls, text)
        factors._replaced = dict(pairs)
        return factors

    def of(self, one: Factor) -> float:
        """The value to use, with the note that goes with it."""
        if one not in self._replaced:
            one.doubt.flag()
            return one.value
        value = self._replaced[one]
        warn(_REPLACED.format(name=one.name, value=value / one.kind.dimension.size()))
        return value


NO_FACTORS = Factors()


class FactorsKind(Kind):
    """Knows every Factor among `declared`, the values of the module that declares them."""

    def __init__(self, declared: Iterable[object]) -> None:
        super().__init__(HELP)
        self._known = {one.name: one for one in declared if isinstance(one, Factor)}
        self._name = Choice(HELP, self._known)

    def allowed(self, units: units.UnitSystem = "mks") -> Text:
        return Text("nombre=valor, con: ", "name=value, with: ") + joined(self._known)

    def convert(self, cell: Any, units: units.UnitSystem) -> Factors:
        replaced: dict[Factor, float] = {}
        for pair in filter(str.strip, str(cell).split(";")):
            name, equals, typed = pair.partition("=")
            if not equals:
                raise self.refusal(pair, units)
            one = self._known[self._name.read(name)]
            if one in replaced:
                raise InputError(_TWICE.format(name=one.name))
            try:
                replaced[one] = one.kind.read(typed)
            except InputError as error:
                raise error.at(one.name) from None
        return Factors(replaced)
