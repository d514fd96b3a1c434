"""Cells of an open document, in the shapes that the server and a macro's process take."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from calcserver.frontends.libreoffice.bridge import office

_ERRORS = {
    503: "#NUM!",
    519: "#VALUE!",
    521: "#NULL!",
    524: "#REF!",
    525: "#NAME?",
    532: "#DIV/0!",
    32767: "#N/A",
}
_DAY_ZERO = datetime(1899, 12, 30)
_LAST_DAY = 2_958_465


def values(cells: Any) -> list[list[Any]]:
    """An empty cell is "", and an error is its English text."""
    rows = [list(row) for row in cells.getDataArray()]
    for r, row in enumerate(rows):
        if None in row:
            rows[r] = [_error(cells, r, c) if v is None else v for c, v in enumerate(row)]
    return rows


def _error(cells: Any, row: int, column: int) -> str:
    code = cells.getCellByPosition(column, row).getError()
    return _ERRORS.get(code, f"Err:{code}")


def viewed(cells: Any, syntax: Any) -> dict[str, Any]:
    """A range with the formula of its corner, for an explanation."""
    corner, where = cells.getCellByPosition(0, 0), cells.RangeAddress
    if corner.ArrayFormula:
        corner = office.array_of(corner).getCellByPosition(0, 0)
    return {
        "sheet": cells.Spreadsheet.Name,
        "row": where.StartRow,
        "column": where.StartColumn,
        "values": values(cells),
        "formula": syntax.printFormula(corner.Tokens, corner.CellAddress),
    }


def find_range(document: Any, sheet_name: str, reference: str) -> Any:
    """What a reference or a defined name means on a sheet; None when it means no range."""
    if not document.Sheets.hasByName(sheet_name):
        return None
    sheet = document.Sheets.getByName(sheet_name)
    for names in (sheet.NamedRanges, document.NamedRanges):
        if names.hasByName(reference):
            return names.getByName(reference).getReferredCells()
    try:
        return sheet.getCellRangeByName(reference)
    except Exception:  # UNO raises its most general exception for text that is no reference.
        return None


def snapshot(document: Any, name_prefix: str) -> dict[str, Any]:
    """Every sheet, and the defined names that a macro finds its blocks by."""
    names = {}
    for name in document.NamedRanges.ElementNames:
        if name.lower().startswith(name_prefix):
            cells = document.NamedRanges.getByName(name).getReferredCells()
            if cells:
                sheet = cells.Spreadsheet.Name.replace("'", "''")
                names[name] = f"'{sheet}'!{cells.AbsoluteName.rpartition('.')[2]}"
    return {"names": names, "sheets": {sheet.Name: _sheet(sheet) for sheet in document.Sheets}}


def _sheet(sheet: Any) -> dict[str, Any]:
    filled = _holding(sheet, "VALUE", "DATETIME", "STRING", "FORMULA")
    if not filled:
        return {"cells": []}
    right, bottom = max(a.EndColumn for a in filled), max(a.EndRow for a in filled)
    used = sheet.getCellRangeByPosition(0, 0, right, bottom)
    rows = [list(row) for row in used.getDataArray()]
    formulas = list(_positions(_holding(sheet, "FORMULA")))
    for row, column in formulas:
        if rows[row][column] is None:
            rows[row][column] = {"error": _error(used, row, column)}
    # "1/2" typed for a half becomes a date, which must not pass for a number near 46,000.
    for row, column in _positions(_holding(sheet, "DATETIME")):
        days = min(max(rows[row][column], 0), _LAST_DAY)
        rows[row][column] = {"date": (_DAY_ZERO + timedelta(days)).isoformat()}
    return {"cells": rows, "formulas": formulas}


def _holding(sheet: Any, *kinds: str) -> tuple[Any, ...]:
    flags = sum(office.constant(f"sheet.CellFlags.{kind}") for kind in kinds)
    return sheet.queryContentCells(flags).RangeAddresses


def _positions(areas: tuple[Any, ...]) -> Iterator[tuple[int, int]]:
    for area in areas:
        for row in range(area.StartRow, area.EndRow + 1):
            yield from ((row, column) for column in range(area.StartColumn, area.EndColumn + 1))
