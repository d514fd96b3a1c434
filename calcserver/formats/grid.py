"""The cells of a sheet and the rectangles on it. Rows and columns count from 0."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from calcserver.base import Text
from calcserver.base.limits import Limit

SHEET_ROWS = 1_048_576
SHEET_COLUMNS = 16_384
TABLE_CELLS = Limit(20_000_000, Text("Celdas de una tabla", "Cells in a table"))

Position = tuple[int, int]

_CELL = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
_AREA = re.compile(rf"=?(?:'((?:[^']|'')+)'!|([^'!#]+)!)?{_CELL}(?::{_CELL})?")


@lru_cache(maxsize=SHEET_COLUMNS)
def column_letters(column: int) -> str:
    leading, last = divmod(column, 26)
    return (column_letters(leading - 1) if leading else "") + chr(ord("A") + last)


@lru_cache(maxsize=SHEET_COLUMNS)
def column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"not a column: {letters!r}")
    return sum((ord(c) - ord("A") + 1) * 26**power for power, c in enumerate(letters[::-1])) - 1


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def place(sheet: str, row: int, column: int) -> str:
    """A cell as messages name it: Muros!C7."""
    return f"{sheet}!{address(row, column)}"


def quoted(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'"


def runs(indices: Iterable[int]) -> Iterator[range]:
    """The indices as unbroken ranges."""
    ordered = sorted(indices)
    if ordered and ordered[-1] - ordered[0] + 1 == len(ordered):
        yield range(ordered[0], ordered[-1] + 1)
        return
    for _, pairs in groupby(enumerate(ordered), key=lambda pair: pair[1] - pair[0]):
        run = [index for _, index in pairs]
        yield range(run[0], run[-1] + 1)


class Area(NamedTuple):
    """A rectangle of cells; `bottom` and `right` are just past its end."""

    sheet: str
    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @classmethod
    def parse(cls, reference: str, sheet: str = "") -> "Area | None":
        """Read `'Hoja 1'!$A$1:$C$9` or `A1`; None for anything else, such as #REF!."""
        match = _AREA.fullmatch(reference.strip())
        if not match:
            return None
        in_quotes, bare, left, top, right, bottom = match.groups()
        row, last_row = sorted((int(top) - 1, int(bottom or top) - 1))
        column, last_column = sorted((column_index(left), column_index(right or left)))
        name = in_quotes.replace("''", "'") if in_quotes else bare or sheet
        return cls(name, row, column, last_row - row + 1, last_column - column + 1)

    @property
    def bottom(self) -> int:
        return self.row + self.rows

    @property
    def right(self) -> int:
        return self.column + self.columns

    def address(self, lock: str = "") -> str:
        """A1:C9, or with `lock` as "$", $A$1:$C$9."""
        corners = dict.fromkeys([(self.row, self.column), (self.bottom - 1, self.right - 1)])
        return ":".join(f"{lock}{column_letters(c)}{lock}{r + 1}" for r, c in corners)

    def reference(self) -> str:
        """As a formula or a defined name holds it."""
        return f"{quoted(self.sheet)}!{self.address('$')}"

    def holds(self, row: int, column: int) -> bool:
        return 0 <= row - self.row < self.rows and 0 <= column - self.column < self.columns

    def overlaps(self, other: "Area") -> bool:
        in_rows = self.row < other.bottom and other.row < self.bottom
        return in_rows and self.column < other.right and other.column < self.right

    def positions(self) -> Iterator[Position]:
        columns = range(self.column, self.right)
        return ((row, column) for row in range(self.row, self.bottom) for column in columns)


@dataclass
class Grid:
    """The cells that hold something, by row and then column.

    A value is a float, str, bool, CellError or datetime. A cell in `formulas` has its last
    result in `rows`, or nothing there when that is empty text or was not saved.
    """

    rows: dict[int, dict[int, Any]] = field(default_factory=dict)
    formulas: set[Position] = field(default_factory=set)

    @classmethod
    def from_rows(
        cls,
        rows: Iterable[Iterable[Any]],
        row: int = 0,
        column: int = 0,
        formulas: Iterable[Position] = (),
    ) -> "Grid":
        """From a rectangle that starts at `row` and `column`; None and "" are empty cells."""
        filled = (
            (r, {c: v for c, v in enumerate(cells, column) if v is not None and v != ""})
            for r, cells in enumerate(rows, row)
        )
        return cls({r: cells for r, cells in filled if cells}, set(formulas))

    def get(self, row: int, column: int) -> Any:
        cells = self.rows.get(row)
        return cells.get(column) if cells else None

    def put(self, row: int, column: int, value: Any) -> None:
        cells = self.rows.setdefault(row, {})
        cells[column] = value
        if value is None or value == "":
            del cells[column]
        if not cells:
            del self.rows[row]

    def extent(self) -> Position:
        """How many rows and columns, from A1, reach the last value."""
        columns = max((max(cells, default=-1) for cells in self.rows.values()), default=-1)
        return max(self.rows, default=-1) + 1, columns + 1

    def values(self, area: Area | None = None) -> list[list[Any]]:
        """A rectangle, with None in empty cells; without `area`, from A1 to the last value."""
        area = area or Area("", 0, 0, *self.extent())
        TABLE_CELLS.check(area.rows * area.columns)
        columns = range(area.column, area.right)
        return [list(map(self.rows.get(r, {}).get, columns)) for r in range(area.row, area.bottom)]
