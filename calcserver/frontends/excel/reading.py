"""An open Excel workbook, read over COM."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

from calcserver.base.cells import CellError
from calcserver.base.limits import ARGUMENT_CELLS
from calcserver.formats.grid import Area, Grid
from calcserver.frontends.button_helpers import with_bare_names
from calcserver.frontends.excel.windows import excel_refusals
from calcserver.host.explain import Viewed
from calcserver.host.registry import installed
from calcserver.sheets.writes import NAME_PREFIX

# Over COM a number is always a float, and an integer is this plus the number of an error.
_ERROR_BASE = -2146828288
_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2045: "#SPILL!",
    2050: "#CALC!",
}


def plain(value: Any) -> Any:
    """A cell formatted as money arrives as a Decimal."""
    if type(value) is int and 0 <= (number := value - _ERROR_BASE) < 0x10000:
        return CellError(_ERRORS.get(number, f"#ERROR{number}!"))
    return float(value) if isinstance(value, Decimal) else value


def rows_of(content: Any) -> Sequence[Sequence[Any]]:
    """Excel gives the content of a single cell bare."""
    return content if isinstance(content, tuple | list) else [[content]]


def formula_property(cells: Any) -> str:
    """Formula2 came with spilling; in an Excel that has it, Formula would add "@" signs."""
    try:
        cells.Cells(1, 1).Formula2  # noqa: B018
    except excel_refusals():
        return "Formula"
    return "Formula2"


def formulas_in(cells: Any) -> dict[tuple[int, int], str]:
    """By row and column of the sheet, from 0. Text that starts with "=" is its own value."""
    top, left = cells.Row - 1, cells.Column - 1
    rows = zip(rows_of(getattr(cells, formula_property(cells))), rows_of(cells.Value2), strict=True)
    return {
        (row, column): formula
        for row, pair in enumerate(rows, top)
        for column, (formula, value) in enumerate(zip(*pair, strict=True), left)
        if isinstance(formula, str) and formula.startswith("=") and formula != value
    }


def viewed(cells: Any) -> Viewed:
    ARGUMENT_CELLS.check(cells.Rows.Count * cells.Columns.Count)
    corner = cells.Cells(1, 1)
    with suppress(*excel_refusals()):
        if corner.HasSpill:
            corner = corner.SpillParent
    formula = getattr(corner, formula_property(corner))[1:] if corner.HasFormula else ""
    return Viewed(
        cells.Worksheet.Name,
        cells.Row - 1,
        cells.Column - 1,
        [[plain(value) for value in row] for row in rows_of(cells.Value2)],
        with_bare_names(formula, installed().functions),
    )


class ExcelBook:
    """An OpenBook. Each sheet crosses COM once, as a block."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._grids: dict[str, Grid] = {}

    def sheet_names(self) -> Sequence[str]:
        return [sheet.Name for sheet in self._book.Worksheets]

    def names(self) -> Mapping[str, Area]:
        ours = (name for name in self._book.Names if name.Name.lower().startswith(NAME_PREFIX))
        return {name.Name: area for name in ours if (area := Area.parse(name.RefersTo))}

    def grid(self, sheet: str) -> Grid:
        if sheet not in self._grids:
            used = self._book.Worksheets(sheet).UsedRange
            rows = (map(plain, row) for row in rows_of(used.Value))
            self._grids[sheet] = Grid.from_rows(
                rows, used.Row - 1, used.Column - 1, formulas_in(used)
            )
        return self._grids[sheet]

    def look(self, sheet: str, reference: str) -> Viewed | None:
        with suppress(*excel_refusals()):
            return viewed(self._book.Worksheets(sheet).Range(reference))
        with suppress(*excel_refusals()):
            return viewed(self._book.Names(reference).RefersToRange)
        return None
