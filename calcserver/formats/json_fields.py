"""Typed access to a JSON document, with errors that name the key.

Positions in a path count from 1, as nodes and members do: `members[3].section`.
"""

import json
import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeVar

import numpy as np

from calcserver.base.arrays import Array, Indices
from calcserver.base.errors import InputError
from calcserver.base.messages import Text, joined

T = TypeVar("T")

LARGEST = 1e30  # far past any quantity in these units, and safe to multiply a few times

_EXPECTED = Text("se esperaba {what}, y hay {value}.", "expected {what}, found {value}.")
_MISSING = Text("falta la clave «{key}».", "the key '{key}' is missing.")
_UNKNOWN = Text(
    "clave «{key}» desconocida; se admiten: {keys}.", "unknown key '{key}'; allowed: {keys}."
)
_OBJECT = Text("un objeto", "an object")
_LIST = Text("una lista", "a list")
_LIST_OF_AT_LEAST = Text("una lista de {n} o más valores", "a list of {n} or more values")
_NUMBERS = Text("una lista de {n} números", "a list of {n} numbers")
_NUMBER = Text("un número", "a number")
_MODERATE = Text("un número de magnitud menor que 1e30", "a number below 1e30 in magnitude")
_INTEGER = Text("un número entero", "a whole number")
_FLAG = Text("true o false", "true or false")
_TEXT = Text("un texto", "a text")
_ONE_OF = Text("uno de [{options}]", "one of [{options}]")

_OPTIONS_SHOWN = 20
_NUMERIC = float, int
_ENCODER = json.JSONEncoder(ensure_ascii=False, default=str)


def _shown(value: object) -> str:
    text = _ENCODER.encode(value).encode(errors="replace").decode()
    return text if len(text) <= 60 else text[:57] + "..."


@dataclass(slots=True)
class Field:
    """A value of a JSON document, and the path that leads to it."""

    value: Any
    path: str = ""

    def error(self, text: Text) -> InputError:
        return InputError(text).at(self.path) if self.path else InputError(text)

    def expected(self, what: Text) -> InputError:
        return self.error(_EXPECTED.format(what=what, value=_shown(self.value)))

    def __getitem__(self, key: str) -> "Field":
        if key not in self._object():
            raise self.error(_MISSING.format(key=key))
        return Field(self.value[key], f"{self.path}.{key}" if self.path else key)

    def get(self, key: str) -> "Field | None":
        """An optional key; null counts as absent."""
        return None if self._object().get(key) is None else self[key]

    def only(self, *keys: str) -> "Field":
        """Refuse other keys: a misspelt optional one would change the result in silence."""
        for key in self._object():
            if key not in keys:
                raise self.error(_UNKNOWN.format(key=_shown(key)[1:-1], keys=", ".join(keys)))
        return self

    def entries(self) -> dict[str, "Field"]:
        return {key: self[key] for key in self._object()}

    def size(self, least: int = 0) -> int:
        """The length of a list."""
        if not isinstance(self.value, list) or len(self.value) < least:
            raise self.expected(_LIST_OF_AT_LEAST.format(n=least) if least else _LIST)
        return len(self.value)

    def item(self, index: int) -> "Field":
        return Field(self.value[index], f"{self.path}[{index + 1}]")

    def items(self, least: int = 0) -> list["Field"]:
        return [self.item(index) for index in range(self.size(least))]

    def flag(self) -> bool:
        if not isinstance(self.value, bool):
            raise self.expected(_FLAG)
        return self.value

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.expected(_TEXT)
        return self.value

    def choice(self, options: Collection[str]) -> str:
        if not isinstance(self.value, str) or self.value not in options:
            names = [*options][:_OPTIONS_SHOWN] + ["..."] * (len(options) > _OPTIONS_SHOWN)
            raise self.expected(_ONE_OF.format(options=", ".join(names)))
        return self.value

    def pick(self, options: Mapping[str, T]) -> T:
        return options[self.choice(options)]

    def number(
        self,
        *,
        above: float = -math.inf,
        least: float = -math.inf,
        most: float = math.inf,
        below: float = math.inf,
    ) -> float:
        value = self.value
        is_number = type(value) is not bool and isinstance(value, _NUMERIC)
        if is_number and not abs(value) < LARGEST:
            raise self.expected(_MODERATE)
        if not (is_number and above < value < below and least <= value <= most):
            raise self.expected(_bounded(_NUMBER, {">": above, "≥": least, "≤": most, "<": below}))
        return float(value)

    def integer(self, *, least: float = -math.inf, most: float = math.inf) -> int:
        value = self.value
        whole = type(value) is int or (isinstance(value, float) and value.is_integer())
        if not (whole and least <= value <= most):
            raise self.expected(_bounded(_INTEGER, {"≥": least, "≤": most}))
        return int(value)

    def index(self, count: int) -> int:
        """A number from 1 to `count`, as an index from 0."""
        return self.integer(least=1, most=count) - 1

    def indices(self, count: int) -> Indices:
        return np.array([item.index(count) for item in self.items()], np.intp)

    def numbers(self, length: int | None = None) -> Array:
        if length is not None and not (isinstance(self.value, list) and len(self.value) == length):
            raise self.expected(_NUMBERS.format(n=length))
        self.size()
        quick = plain_numbers(self.value)
        return np.array([item.number() for item in self.items()]) if quick is None else quick

    def table(self, columns: int, least: int = 0) -> Array:
        """(rows, columns), from a list of at least `least` rows of numbers."""
        self.size(least)
        quick = plain_rows(self.value, columns)
        return np.array([row.numbers(columns) for row in self.items()]) if quick is None else quick

    def _object(self) -> dict[str, Any]:
        if not isinstance(self.value, dict):
            raise self.expected(_OBJECT)
        return self.value


def analysis_field(analysis: Mapping[str, Any]) -> Field:
    """An entry of `analyses`, which errors name by its id."""
    return Field(analysis, f"analyses[{_shown(analysis.get('id'))}]")


def plain_numbers(values: list[Any]) -> Array | None:
    """A long list checked at once; None when some value needs a closer look."""
    if not set(map(type, values)) <= {int, float}:
        return None
    try:
        array = np.fromiter(values, float, len(values))
    except OverflowError:
        return None
    return array if (np.abs(array) < LARGEST).all() else None


def plain_rows(rows: list[Any], columns: int) -> Array | None:
    """As `plain_numbers`, for rows of equal length."""
    if not (set(map(type, rows)) <= {list} and set(map(len, rows)) <= {columns}):
        return None
    flat = plain_numbers(list(chain.from_iterable(rows)))
    return None if flat is None else flat.reshape(len(rows), columns)


def _bounded(what: Text, bounds: Mapping[str, float]) -> Text:
    stated = [f"{sign} {bound:.10g}" for sign, bound in bounds.items() if math.isfinite(bound)]
    return joined([what, ", ".join(stated)], " ") if stated else what
