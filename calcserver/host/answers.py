"""A function's result, in the caller's units, and how it lies on a sheet."""

import math
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Check, Function, InputError, Label, Note, Text, Value, joined, say
from calcserver.base.cells import as_range
from calcserver.base.declarations import result_field
from calcserver.base.provenance import note
from calcserver.base.units import UnitSystem

NO_FINITE_RESULT = Text(
    "con estos datos el cálculo no da un número finito",
    "with these inputs the calculation gives no finite number",
)
_NO_VALUE = Text("«{key}» no tiene valor con estos datos", '"{key}" has no value with these inputs')


class Answer(NamedTuple):
    """`value` is a plain value, a list, a list of rows, or a mapping of those."""

    function: Function
    value: Any
    notes: Sequence[Note]

    def cells(self) -> list[list[Any]]:
        """The rectangle that spills into a sheet.

        A list is a column. Several results are rows of label and value; when every result is
        a list, they are columns under their labels.
        """
        if not isinstance(self.value, Mapping):
            return [[_cell(item) for item in row] for row in as_range(self.value).rows()]
        lines = [[key, *map(_cell, as_range(item).cells)] for key, item in self.value.items()]
        columns = [list(row) for row in zip_longest(*lines, fillvalue="")]
        if all(isinstance(item, list) for item in self.value.values()):
            return columns
        return [list(row) for row in zip(*columns, strict=True)]

    def explanation(self) -> Text:
        """The clause and every note, as CS_NOTES shows them."""
        notes = (joined([item.level, item.text], ": ") for item in self.notes)
        return joined([self.function.source.cited(), *notes], " | ")


def _cell(item: Any) -> Any:
    if item is None:
        return ""
    return say(item) if isinstance(item, Label) else item


def present(function: Function, result: Any, field: str | None, units: UnitSystem) -> Any:
    """Convert what a function returned; a result that it left out (None) stays out."""
    if isinstance(function.returns, Value):
        return _converted(result, function.returns, units)
    if isinstance(result, Check):
        if result.reason:
            note(result.reason)
        if result.ratio == math.inf:
            # No capacity: the verdict must still reach the engineer, without a ratio.
            result = {key: result_field(result, key) for key in function.returns} | {"ratio": None}
    if field is None:
        return {
            key: _converted(result_field(result, key), value, units)
            for key, value in function.returns.items()
        }
    picked = _converted(result_field(result, field), function.returns[field], units)
    if picked is None:
        raise InputError(_NO_VALUE.format(key=field))
    return picked


def _converted(item: Any, value: Value, units: UnitSystem) -> Any:
    if isinstance(item, np.ndarray) and item.dtype.kind == "f":
        if not np.isfinite(item).all():
            raise InputError(NO_FINITE_RESULT)
        return (item / value.dimension.size(units)).tolist()
    if hasattr(item, "tolist"):
        item = item.tolist()
    if isinstance(item, list | tuple):
        return [_converted(part, value, units) for part in item]
    if isinstance(item, Text):
        return item.say()
    if item is None or isinstance(item, str | bool):
        return item
    if isinstance(item, complex) or not math.isfinite(item):
        raise InputError(NO_FINITE_RESULT)
    size = value.dimension.size(units)
    return item if size == 1 else item / size
