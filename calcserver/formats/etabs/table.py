"""One exported table and its rows. A number is converted, and its unit sought, when it is used."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from calcserver.base import Choice, InputError, Text, fold, joined, units
from calcserver.base.cells import is_blank, refuse_cell_error
from calcserver.base.kinds import shown
from calcserver.formats.etabs.layouts import MASS, Layout, field_name
from calcserver.formats.etabs.names import identity
from calcserver.formats.text import Dialect, dialect_of

Cells = Mapping[int, Any]

_ONLY_IF_UNSTATED = Text(
    "Solo para las tablas que no traen unidades", "Only for the tables that state no units"
)
FORCE_UNIT = Choice(
    _ONLY_IF_UNSTATED,
    ("tonf", "kgf", "kN", "N", "kip", "lb"),
    aliases={"tf": "tonf", "ton": "tonf", "t": "tonf", "kg": "kgf"},
)
LENGTH_UNIT = Choice(_ONLY_IF_UNSTATED, ("m", "cm", "mm", "in", "ft"))

_TONNES = {"kg": 0.001, "ton": 1.0, "t": 1.0}
_NO_UNIT = ("unitless", "text", "-")
_NOT_COMPUTED = ("none", "null", "nan", "n/a", "-")
_BOUND = re.compile(r"(.*\S)\s+(max|min)", re.IGNORECASE)
# Nearly every number of a text file is written so, and there may be millions.
_UNMISTAKABLE = {
    mark: re.compile(rf"-?[0-9]{{1,9}}(?:[{mark}][0-9]+)?(?:[eE][+-]?[0-9]{{1,2}})?")
    for mark in ".,"
}
_NUMBERED = re.compile(r"(.*\S)\s+(\d{1,6})")

_UNSTATED = Text(
    "la tabla «{title}» no dice la unidad de «{field}»; indique las unidades de fuerza y de "
    "longitud con que se exportó",
    'the table "{title}" does not state the unit of "{field}"; give the units of force and of '
    "length in which it was exported",
)
_WRONG_UNIT = Text(
    "«{field}» debe ser {quantity}, y su unidad es «{unit}»",
    '"{field}" must be {quantity}, and its unit is "{unit}"',
)
_BLANK = Text(
    "falta el valor de «{field}» (¿la tabla está cortada?)",
    'the value of "{field}" is missing (is the table cut short?)',
)
_NOT_A_NUMBER = Text("«{value}» no es un número", '"{value}" is not a number')
_NOT_A_NAME = Text(
    "«{value}» no es un nombre; la planilla pudo tomarlo por una fecha",
    '"{value}" is not a name; the spreadsheet may have taken it for a date',
)
_LOST_MARK = Text(
    "la tabla mezcla texto como «{text}» con enteros como {number:.0f}: al pegarla, la planilla "
    "tomó el separador decimal por el de miles. Expórtela a Excel, o use el archivo",
    'the table mixes text such as "{text}" with whole numbers such as {number:.0f}: on pasting, '
    "the spreadsheet took the decimal mark for a thousands separator. Export it to Excel, or "
    "use the file",
)


class UnstatedUnit(InputError):
    """A number was needed from a table that does not say its unit."""


class GivenUnits(NamedTuple):
    """What the engineer gives for the tables that state no units."""

    force: str | None = None
    length: str | None = None


class Source(NamedTuple):
    """A sheet or a text file. `place` names a cell of it, and a file has one `dialect`."""

    rows: Mapping[int, Cells]
    place: Callable[[int, int], Text | str]
    dialect: Dialect | None = None


class Case(NamedTuple):
    """`bound` is "max" or "min" in an envelope, and `step` numbers the results of one case."""

    name: str
    bound: str = ""
    step: float | None = None


@lru_cache(maxsize=4096)
def split_bound(name: str) -> Case:
    """Before version 18, Max and Min follow the name."""
    match = _BOUND.fullmatch(name)
    return Case(match[1], match[2].lower()) if match else Case(name)


def is_unit(cell: object) -> bool:
    if not isinstance(cell, str) or any(c.isdigit() for c in cell.strip()[:1]):
        return False
    return fold(cell) in _NO_UNIT or units.parse_unit(cell.strip("()[] ")) is not None


@dataclass
class Table:
    """`columns` and `stated` units go by field; `rows` are those of `source` that hold data."""

    layout: Layout
    source: Source
    header: int
    columns: Mapping[str, int]
    given: GivenUnits
    stated: dict[str, str] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)
    _sizes: dict[str, float] = field(default_factory=dict)

    @property
    def place(self) -> Text | str:
        return self.source.place(self.header, min(self.columns.values()))

    @cached_property
    def entries(self) -> list["Entry"]:
        return [Entry(self, row) for row in self.rows]

    @cached_property
    def by_case(self) -> dict[str, list["Entry"]]:
        """By the case's name as it is written."""
        groups: dict[str, list[Entry]] = {}
        for entry in self.entries:
            groups.setdefault(entry.text("case"), []).append(entry)
        return groups

    @cached_property
    def marks_envelopes(self) -> bool:
        """Version 9 does not tell a spectral case from a static one."""
        header = self.source.rows[self.header].get(self.columns.get("case", -1), "")
        return "step_type" in self.columns or fold(header) == "loadcase/combo"

    def size(self, key: str) -> float:
        """The internal value of one unit of that field."""
        if key not in self._sizes:
            try:
                self._sizes[key] = self._size(key)
            except InputError as error:
                raise error.at(self.source.place(self.header, self.columns[key])) from None
        return self._sizes[key]

    def _size(self, key: str) -> float:
        quantity, unit = self.layout.quantities[key], self.stated.get(key, "").strip("()[] ")
        if not unit or fold(unit) in _NO_UNIT:
            unit = quantity.unit.format(**self.given._asdict())
            if "None" in unit:
                raise UnstatedUnit(_UNSTATED.format(title=self.layout.title, field=field_name(key)))
        if quantity == MASS and unit.lower() in _TONNES:
            return _TONNES[unit.lower()]
        size = units.Dimension(quantity.unit.format(force="kN", length="m")).size_of(unit)
        if size is None:
            wrong = _WRONG_UNIT.format(field=field_name(key), quantity=quantity.name, unit=unit)
            raise InputError(wrong)
        return size

    @cached_property
    def dialect(self) -> Dialect:
        """For numbers stored as text in a sheet, the decimal mark is decided once per table."""
        if self.source.dialect:
            return self.source.dialect
        columns = [self.columns[key] for key in self.layout.quantities if key in self.columns]
        cells = [self.source.rows[row].get(column) for row in self.rows for column in columns]
        texts = [_plain(c) for c in cells if isinstance(c, str) and re.search(r"\d[.,]\d", c)]
        numbers = [abs(cell) for cell in cells if isinstance(cell, float)]
        if (
            texts
            and max(numbers, default=0) >= 1000
            and all(n % 1 == 0 or n < 1e-4 for n in numbers)
        ):
            raise InputError(_LOST_MARK.format(text=shown(texts[0]), number=max(numbers)))
        return dialect_of(["sep=;", *(f"{text};" for text in texts)])


def _plain(text: str) -> str:
    return " ".join(text.replace("−", "-").split()).removeprefix("'")


class Entry:
    """One row of a table. Every refusal names its cell."""

    __slots__ = ("_cells", "_row", "table")

    def __init__(self, table: Table, row: int) -> None:
        self.table, self._row, self._cells = table, row, table.source.rows[row]

    def _cell(self, key: str) -> Any:
        return self._cells.get(self.table.columns.get(key, -1))

    def has(self, key: str) -> bool:
        """A centre of rigidity that was not computed is written "None"; it is not zero."""
        cell = self._cell(key)
        if isinstance(cell, str) and not cell[-1:].isdigit():
            return not (is_blank(cell) or fold(cell) in _NOT_COMPUTED)
        return cell is not None

    def mistake(self, key: str, text: Text) -> InputError:
        column = self.table.columns.get(key, min(self.table.columns.values()))
        return InputError(joined([self.table.source.place(self._row, column), text], ": "))

    def text(self, key: str) -> str:
        """Empty for a blank. The storey 24 is "24", whether it is stored as a number or not."""
        cell = self._cell(key)
        if isinstance(cell, str):
            return " ".join(cell.split())
        if isinstance(cell, float | int):
            return f"{cell:.15g}"
        if cell is None:
            return ""
        raise self.mistake(key, _NOT_A_NAME.format(value=shown(cell)))

    def figure(self, key: str) -> float:
        """The number as the table shows it."""
        cell = self._cell(key)
        if type(cell) is float and cell > -2e9:
            return cell
        try:
            if type(cell) is str and _UNMISTAKABLE[self.table.dialect.decimal].fullmatch(cell):
                return float(cell.replace(",", "."))
            refuse_cell_error(cell)
            if is_blank(cell):
                raise InputError(_BLANK.format(field=field_name(key)))
            if isinstance(cell, str):
                return self._written(_plain(cell))
            if isinstance(cell, bool) or not isinstance(cell, int | float):
                raise InputError(_NOT_A_NUMBER.format(value=shown(cell)))
        except InputError as error:
            raise self.mistake(key, error.text) from None
        return float(cell)

    def _written(self, text: str) -> float:
        number = self.table.dialect.number(text.removesuffix("%").strip())
        return number / 100 if text.endswith("%") else number

    def number(self, key: str) -> float:
        """In internal units."""
        return self.figure(key) * self.table.size(key)

    def number_or(self, key: str, otherwise: float) -> float:
        return self.number(key) if self.has(key) else otherwise

    def verify(self) -> None:
        layout = self.table.layout
        for key in layout.keys:
            if not self.text(key):
                raise self.mistake(key, _BLANK.format(field=field_name(key)))
        for key in layout.numbers:
            self.figure(key)

    @property
    def storey(self) -> str:
        return self.text("storey") or self.text("name")

    @property
    def case(self) -> Case:
        name, bound, _ = split_bound(self.text("case"))
        step_type = fold(self.text("step_type"))
        step = self.figure("step") if self.has("step") else None
        return Case(name, step_type if step_type in ("max", "min") else bound, step)

    def case_as(self, name: str) -> Case | None:
        """The row's case if it is the one named. Before version 18, a step follows the name."""
        written = self.text("case")
        wanted = identity(split_bound(name).name)
        if identity(split_bound(written).name) == wanted:
            return self.case
        match = None if "case_type" in self.table.columns else _NUMBERED.fullmatch(written)
        if match and identity(match[1]) == wanted and "step" not in self.table.columns:
            return Case(match[1], step=float(match[2]))
        return None

    @property
    def is_mode_shape(self) -> bool:
        """Its scale is arbitrary, so it is no displacement or drift of the building."""
        if kind := fold(self.text("case_type")):
            return kind in ("linmodeigen", "linmodritz", "linmodal", "modal", "linbuckling")
        name = fold(split_bound(self.text("case")).name)
        return fold(self.text("step_type")) == "mode" or bool(re.fullmatch(r"mod(al|e)\d*", name))

    @property
    def is_signed(self) -> bool:
        """Whether it is one state of the building, and not a modal combination or an envelope."""
        kind = fold(self.text("case_type"))
        if self.case.bound or kind == "linrespspec":
            return False
        return kind == "linstatic" or self.table.marks_envelopes

    @property
    def is_top(self) -> bool:
        return fold(self.text("location")) in ("top", "superior", "arriba")

    @property
    def direction(self) -> int | None:
        """0 or 1, from "X", "Max Drift Y" or "Diaph D1 X"."""
        last = (self.text("direction") or self.text("item")).upper()[-1:]
        return {"X": 0, "Y": 1}.get(last)
