"""A result as a cell holds it: in the sheet's units and language, with a format that suits it."""

import math
from collections.abc import Sequence
from numbers import Real
from typing import Any

from calcserver.base import Column, Text, joined, say
from calcserver.base.units import NONE, Dimension
from calcserver.sheets.page import looks
from calcserver.sheets.writes import Constant, Look

YES, NO = Text("sí", "yes"), Text("no", "no")

_NO_ITEMS = Text("ninguna", "none")
_LONGEST_TEXT = 32_767
_SAME_DECIMALS_UP_TO = 10


def constant(value: Any, dimension: Dimension = NONE) -> Constant:
    """NaN is an empty cell, which also breaks the line of a chart."""
    if hasattr(value, "item"):
        value = value.item()
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Real):
        number = value if isinstance(value, int) else float(value)
        if math.isfinite(number):
            return number if dimension.size() == 1 else number / dimension.size()
        return None if math.isnan(number) else "∞" if number > 0 else "-∞"
    text = say(value)
    return (text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…") or None


def readable(value: Any, dimension: Dimension = NONE) -> Constant:
    """The same, with a flag in words."""
    cell = constant(value, dimension)
    return say(YES if cell else NO) if isinstance(cell, bool) else cell


def listed(value: Any) -> Any:
    """An input of several items as one text; any other, as it is."""
    if type(value) not in (list, tuple, set, frozenset):
        return value
    items = value if isinstance(value, Sequence) else sorted(value, key=str)
    return joined(items, "; ") if items else _NO_ITEMS


def readable_column(values: Sequence[Any], dimension: Dimension) -> list[Constant]:
    """Tables have many thousands of cells, so plain numbers and names take a short way."""
    kinds, size = set(map(type, values)), dimension.size()
    if kinds == {float} and math.isfinite(sum(values)):
        return [value / size for value in values]
    if kinds == {str} and max(map(len, values)) <= _LONGEST_TEXT:
        return [value or None for value in values]
    return [readable(value, dimension) for value in values]


def is_number(cell: object) -> bool:
    return type(cell) is float or type(cell) is int


def look_of(cell: Constant) -> Look:
    """For a value on its own."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return looks.number_look(looks.own_format(cell))
    return looks.number_look("General")


def holds_text(column: Column, cells: Sequence[Constant]) -> bool:
    return column.is_text or (any(cells) and not any(map(is_number, cells)))


def column_looks(column: Column, cells: Sequence[Constant]) -> Look | list[Look]:
    """One look for a column; a look for each cell where its numbers are of different kinds."""
    if holds_text(column, cells):
        return looks.BODY
    numbers: list[Any] = [cell for cell in cells if type(cell) is float or type(cell) is int]
    largest = max(map(abs, numbers), default=0)
    if column.decimals is not None:
        decimals = column.decimals
    elif float not in set(map(type, numbers)):
        decimals = 0
    elif column.dimension is NONE and largest >= _SAME_DECIMALS_UP_TO:
        if any(number % 1 for number in numbers):
            return [look_of(cell) for cell in cells]
        decimals = 0
    else:
        decimals = looks.decimals_for(largest if largest > 1e-9 else 0)
    return looks.number_look(looks.fixed_format(largest, decimals))
