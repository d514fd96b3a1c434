"""The kinds of input, each with its help and its rules.

One kind serves a function's argument, a column of a workbook and a parameter of a code, so
a value is read and refused in the same way wherever it is typed.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from contextlib import suppress
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from calcserver.base.arrays import Array
from calcserver.base.cells import Range, as_range, is_blank, number_in_text, refuse_cell_error
from calcserver.base.errors import InputError
from calcserver.base.messages import Label, Text, fold, joined
from calcserver.base.units import NONE, Dimension, UnitSystem

_MISSING = Text("falta el valor; se admite {allowed}", "the value is missing; allowed: {allowed}")
_NOT_VALID = Text(
    "«{value}» no es válido; se admite {allowed}", '"{value}" is not valid; allowed: {allowed}'
)
_OUT_OF_RANGE = Text(
    "{value} está fuera de rango; se admite {allowed}",
    "{value} is out of range; allowed: {allowed}",
)
_LIKELY_UNIT = Text(" (¿está en {unit}?)", " (is it in {unit}?)")
_NOT_A_LINE = Text(
    "se esperaba una fila o una columna, y el rango es de {rows} × {columns}",
    "one row or one column was expected, and the range is {rows} × {columns}",
)
_NOT_INCREASING = Text(
    "los valores deben ser crecientes (los pisos van de abajo hacia arriba); "
    "{value:g} sigue a {previous:g}",
    "the values must increase (storeys run from the bottom up); {value:g} follows {previous:g}",
)
_WRONG_COUNT = Text(
    "el rango tiene {count} valores; se admite {allowed}",
    "the range has {count} values; allowed: {allowed}",
)
# Limits are declared in mks; a value converted from other units may miss them by round-off.
_ROUND_OFF = 1e-9


def shown(cell: object) -> str:
    """A cell's value, short enough for a message."""
    text = f"{cell:.10g}" if isinstance(cell, float) else str(cell).strip()
    return text if len(text) <= 60 else text[:57] + "..."


class Kind(ABC):
    """`takes_range` is false for kinds that read one cell; those broadcast over a range."""

    takes_range = False
    dimension = NONE

    def __init__(self, help: Text) -> None:
        self.help = help

    @property
    def depends_on_system(self) -> bool:
        return self.dimension.depends_on_system

    @abstractmethod
    def allowed(self, units: UnitSystem = "mks") -> Text:
        """What may be typed, for help and errors."""

    @abstractmethod
    def convert(self, cell: Any, units: UnitSystem) -> Any:
        """The internal value of a cell that is neither blank nor an error."""

    def read(self, cell: Any, units: UnitSystem = "mks") -> Any:
        refuse_cell_error(cell)
        if is_blank(cell):
            raise InputError(_MISSING.format(allowed=self.allowed(units)))
        return self.convert(cell, units)

    def refusal(self, cell: object, units: UnitSystem = "mks") -> InputError:
        return InputError(_NOT_VALID.format(value=shown(cell), allowed=self.allowed(units)))


class Number(Kind):
    """A number from `low` to `high`, both given in mks. `above` excludes `low` itself."""

    def __init__(
        self,
        help: Text,
        low: float,
        high: float,
        dimension: Dimension = NONE,
        *,
        above: bool = False,
        whole: bool = False,
    ) -> None:
        super().__init__(help)
        self.dimension, self.above, self.whole = dimension, above, whole
        self.low, self.high = low * dimension.size(), high * dimension.size()
        self._least = self.low - (0 if above else abs(self.low) * _ROUND_OFF)
        self._most = self.high + abs(self.high) * _ROUND_OFF

    def allowed(self, units: UnitSystem = "mks") -> Text:
        size = self.dimension.size(units)
        what = Text("un entero", "a whole number") if self.whole else Text("un número", "a number")
        span = (
            Text("{what} mayor que {low:g}, hasta {high:g}", "{what} above {low:g}, up to {high:g}")
            if self.above
            else Text("{what} de {low:g} a {high:g}", "{what} from {low:g} to {high:g}")
        ).format(what=what, low=self.low / size, high=self.high / size)
        return span + f" {self.dimension.symbol(units)}".rstrip()

    def admits(self, value: Any) -> Any:
        """Whether an internal value, or each of an array, is in range."""
        low_enough = value <= self._most
        return low_enough & (value > self._least if self.above else value >= self._least)

    def convert(self, cell: Any, units: UnitSystem) -> float:
        number, unit = self._number_and_unit(cell, units)
        size = self.dimension.size_of(unit) if unit else self.dimension.size(units)
        if size is None or not math.isfinite(number) or (self.whole and number * size % 1):
            raise self.refusal(cell, units)
        if not self.admits(number * size):
            text = _OUT_OF_RANGE.format(value=shown(cell), allowed=self.allowed(units))
            raise InputError(text if unit else text + self._likely_cause(number))
        return round(number * size) if self.whole else number * size

    def _number_and_unit(self, cell: Any, units: UnitSystem) -> tuple[float, str]:
        if type(cell) is float:
            return cell, ""
        if isinstance(cell, str) and (parsed := number_in_text(cell)):
            return parsed
        if isinstance(cell, Real) and not isinstance(cell, bool):
            with suppress(OverflowError):
                return float(cell), ""
        raise self.refusal(cell, units)

    def _likely_cause(self, number: float) -> Text | str:
        for unit in self.dimension.mistaken_for:
            if self.admits(number * (self.dimension.size_of(unit) or math.nan)):
                return _LIKELY_UNIT.format(unit=unit)
        return ""


Option = str | int
_REMEMBERED_SPELLINGS = 100


class Choice(Kind):
    """One of `options`; a Label is also known by its Spanish and English text.

    `aliases` gives other spellings, and `refused` the reason why a known name is turned down.
    """

    def __init__(
        self,
        help: Text,
        options: Iterable[Option],
        *,
        aliases: Mapping[Option, Option] | None = None,
        refused: Mapping[Option, Text] | None = None,
    ) -> None:
        super().__init__(help)
        self.options = tuple(options)
        self._refused = {fold(str(name)): why for name, why in (refused or {}).items()}
        self._spellings: dict[str | float, Option] = {}
        self._by_name: dict[str, Option] = {}
        for option in self.options:
            if isinstance(option, Label):
                self._by_name |= {fold(option.text.es): option, fold(option.text.en): option}
        self._by_name |= {fold(str(option)): option for option in self.options}
        for alias, option in (aliases or {}).items():
            self._by_name[fold(str(alias))] = self._by_name[fold(str(option))]

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return joined(self.options)

    def read(self, cell: Any, units: UnitSystem = "mks") -> Any:
        """A column of formulas repeats the same few spellings, so each is worked out once."""
        if type(cell) not in (str, float):
            return super().read(cell, units)
        if cell not in self._spellings:
            option = super().read(cell, units)
            if len(self._spellings) >= _REMEMBERED_SPELLINGS:
                return option
            self._spellings[cell] = option
        return self._spellings[cell]

    def convert(self, cell: Any, units: UnitSystem) -> Option:
        name = fold(str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell))
        if name in self._by_name:
            return self._by_name[name]
        if name in self._refused:
            raise InputError(joined([shown(cell), self._refused[name]], ": "))
        raise self.refusal(cell, units)


class Flag(Kind):
    """Yes or no. LibreOffice passes TRUE as 1."""

    _MEANINGS: Mapping[str, bool] = {
        **dict.fromkeys(("si", "yes", "true", "verdadero", "1", "1.0"), True),
        **dict.fromkeys(("no", "false", "falso", "0", "0.0"), False),
    }

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text("sí, no", "yes, no")

    def convert(self, cell: Any, units: UnitSystem) -> bool:
        meaning = self._MEANINGS.get(fold(str(cell)))
        if meaning is None:
            raise self.refusal(cell, units)
        return meaning


class Words(Kind):
    """Free text, such as a name. The number 3 is the name "3"."""

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text("un texto", "text")

    def convert(self, cell: Any, units: UnitSystem) -> str:
        if not isinstance(cell, str | Real):
            raise self.refusal(cell, units)
        return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _line(cell: Any) -> Range:
    cells = as_range(cell)
    if len(cells.shape) == 2 and min(cells.shape) > 1:
        raise InputError(_NOT_A_LINE.format(rows=cells.shape[0], columns=cells.shape[1]))
    return cells


class Many(Kind):
    """A row or a column of `item`: an array for numbers, else a list. Blanks are refused."""

    takes_range = True

    def __init__(
        self, item: Kind, *, least: int = 1, most: int | None = None, increasing: bool = False
    ) -> None:
        super().__init__(item.help)
        self.item, self.dimension = item, item.dimension
        self.least, self.most, self.increasing = least, most, increasing

    def allowed(self, units: UnitSystem = "mks") -> Text:
        count = (
            Text("{least} a {most}", "{least} to {most}")
            if self.most
            else Text("{least} o más", "{least} or more")
        ).format(least=self.least, most=self.most)
        return Text(
            "una fila o columna de {count} valores, cada uno: {each}",
            "a row or column of {count} values, each: {each}",
        ).format(count=count, each=self.item.allowed(units))

    def convert(self, cell: Any, units: UnitSystem) -> Array | list[Any]:
        line = _line(cell)
        if not self.least <= len(line.cells) <= (self.most or math.inf):
            count = len(line.cells)
            raise InputError(_WRONG_COUNT.format(count=count, allowed=self.allowed(units)))
        if not isinstance(self.item, Number):
            return self._one_by_one(line, units)
        values = self._at_once(self.item, line, units)
        if self.increasing and (falls := np.flatnonzero(np.diff(values) <= 0)).size:
            previous, value = values[falls[0] : falls[0] + 2] / self.dimension.size(units)
            raise InputError(_NOT_INCREASING.format(value=value, previous=previous))
        return values

    def _at_once(self, item: Number, line: Range, units: UnitSystem) -> Array:
        """Records have millions of samples: only doubtful ranges go cell by cell."""
        if not item.whole and set(map(type, line.cells)) == {float}:
            typed = np.array(line.cells)
            with np.errstate(over="ignore"):
                values = typed * self.dimension.size(units)
            if item.admits(values).all() and typed.min() > -1e9:
                return values
        return np.array(self._one_by_one(line, units), dtype=float)

    def _one_by_one(self, line: Range, units: UnitSystem) -> list[Any]:
        values = []
        for index, cell in enumerate(line.cells):
            try:
                values.append(self.item.read(cell, units))
            except InputError as error:
                raise error.at(line.position(index)) from None
        return values


class Bundle(Kind):
    """A row or a column of named values in a fixed order; read as a dict."""

    takes_range = True

    def __init__(self, help: Text, parts: Mapping[str, Kind]) -> None:
        super().__init__(help)
        self.parts = parts

    @property
    def depends_on_system(self) -> bool:
        return any(kind.depends_on_system for kind in self.parts.values())

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text("un rango con {parts}", "a range with {parts}").format(parts=joined(self.parts))

    def convert(self, cell: Any, units: UnitSystem) -> dict[str, Any]:
        cells = _line(cell).cells
        if len(cells) != len(self.parts):
            raise InputError(_WRONG_COUNT.format(count=len(cells), allowed=self.allowed(units)))
        values = {}
        for (name, kind), part in zip(self.parts.items(), cells, strict=True):
            try:
                values[name] = kind.read(part, units)
            except InputError as error:
                raise error.at(name) from None
        return values


class Rows(Kind):
    """A table whose every row is a `Bundle` of `columns`; read as a list of dicts."""

    takes_range = True

    def __init__(self, help: Text, columns: Mapping[str, Kind]) -> None:
        super().__init__(help)
        self.row = Bundle(help, columns)

    @property
    def depends_on_system(self) -> bool:
        return self.row.depends_on_system

    def allowed(self, units: UnitSystem = "mks") -> Text:
        table = Text("una tabla con las columnas {parts}", "a table with the columns {parts}")
        return table.format(parts=joined(self.row.parts))

    def convert(self, cell: Any, units: UnitSystem) -> list[dict[str, Any]]:
        table = as_range(cell)
        rows = []
        for number, row in enumerate(table.rows() if len(table.shape) == 2 else [table.cells], 1):
            try:
                rows.append(self.row.convert(row, units))
            except InputError as error:
                raise error.at(Text("fila {n}", "row {n}").format(n=number)) from None
        return rows


class Cells(Kind):
    """Any range, as rows of raw cells, for a function that reads it in its own way."""

    takes_range = True

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text("un rango", "a range")

    def convert(self, cell: Any, units: UnitSystem) -> list[list[Any]]:
        table = as_range(cell)
        if not table.cells:
            raise self.refusal(cell, units)
        for item in table.cells:
            refuse_cell_error(item)
        return table.rows()


class _Required:
    def __repr__(self) -> str:
        return "REQUIRED"

    def __reduce__(self) -> str:
        return "REQUIRED"


REQUIRED: Any = _Required()


class Field(NamedTuple):
    """A named input. `default`, in internal units, stands for a blank; None leaves it open."""

    key: str
    label: Text
    kind: Kind
    default: Any = REQUIRED

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    def read(self, cell: Any, units: UnitSystem = "mks") -> Any:
        if self.default is not REQUIRED and is_blank(cell):
            return self.default
        return self.kind.read(cell, units)


def same_length(**ranges: Any) -> None:
    """Refuse ranges that should pair up, one value per storey or mode, and do not."""
    lengths = {name: len(values) for name, values in ranges.items() if values is not None}
    if len(set(lengths.values())) > 1:
        raise InputError(
            Text(
                "los rangos deben tener la misma cantidad de valores: {lengths}",
                "the ranges must have the same number of values: {lengths}",
            ).format(lengths=joined(f"{name} = {count}" for name, count in lengths.items()))
        )
