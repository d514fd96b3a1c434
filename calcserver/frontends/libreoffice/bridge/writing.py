"""Applying a macro's writes to an open document: all of them, or none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import uno

from calcserver.frontends.libreoffice.bridge import office

_HUNDREDTHS_OF_MM_PER_POINT = 2540 / 72
_THIN_LINE = 9
_INDENT_STEP = 250
_NO_COLOUR = -1
_PLAIN = {
    "number_format": "General",
    "align": "left",
    "size": 9,
    "bold": False,
    "colour": "000000",
    "fill": "",
    "rule": "",
    "indent": 0,
}


@contextmanager
def one_step(document: Any, title: str) -> Iterator[None]:
    """The changes are one step of Undo, which is taken back if they fail halfway."""
    history, was_automatic = document.UndoManager, document.isAutomaticCalculationEnabled()
    steps_before = history.AllUndoActionTitles
    document.lockControllers()
    document.enableAutomaticCalculation(False)
    history.enterUndoContext(title)
    try:
        try:
            yield
        finally:
            history.leaveUndoContext()
    except BaseException:
        if history.AllUndoActionTitles != steps_before:
            history.undo()
        raise
    finally:
        document.enableAutomaticCalculation(was_automatic)
        document.unlockControllers()


def protected_sheets(document: Any, writes: dict[str, Any]) -> list[str]:
    names = dict.fromkeys(block["clear"][0] for block in writes["blocks"])
    return [name for name in names if document.Sheets.getByName(name).isProtected()]


class Writer:
    """An area is [sheet, row, column, rows, columns], counted from 0."""

    def __init__(self, document: Any, font: str) -> None:
        self._document, self._font = document, font
        self._syntax = office.file_syntax(document)

    def apply(self, writes: dict[str, Any]) -> None:
        for block in writes["blocks"]:
            self._clear(block["clear"])
            self._fill(block["area"], block["cells"])
            for look in block["looks"]:
                self._format(look["areas"], look)
            self._merge(block["merges"])
            self._arrange_rows(block)
        for name, area in writes["names"].items():
            self._define(name, self._range(area))

    def _range(self, area: Sequence[Any]) -> Any:
        name, row, column, rows, columns = area
        sheet = self._document.Sheets.getByName(name)
        return sheet.getCellRangeByPosition(column, row, column + columns - 1, row + rows - 1)

    def _clear(self, area: Sequence[Any]) -> None:
        """Formats are overwritten, not removed, so that conditional ones stay."""
        if area[3]:
            kinds = ("VALUE", "DATETIME", "STRING", "FORMULA")
            cells = self._range(area)
            cells.merge(False)
            cells.clearContents(sum(office.constant(f"sheet.CellFlags.{kind}") for kind in kinds))
            self._format([area], _PLAIN)

    def _fill(self, area: Sequence[Any], rows: Sequence[Sequence[Any]]) -> None:
        if not rows:
            return
        cells = self._range(area)
        with _keeping_comments(cells):
            # Undoing setDataArray leaves cells filled that were empty; undoing this empties them.
            cells.setArrayFormula("=0")
            cells.setArrayFormula("")
            cells.setDataArray(tuple(tuple(map(_constant, row)) for row in rows))
        for r, row in enumerate(rows):
            for c, formula in enumerate(row):
                if isinstance(formula, dict):
                    self._enter(cells.getCellByPosition(c, r), formula)

    def _enter(self, cell: Any, formula: dict[str, Any]) -> None:
        tokens = self._syntax.parseFormula(formula["text"], cell.CellAddress)
        if formula["is_array"]:
            cell.setArrayTokens(tokens)
        else:
            cell.setTokens(tokens)

    def _format(self, areas: Sequence[Sequence[Any]], look: dict[str, Any]) -> None:
        rule = uno.createUnoStruct("com.sun.star.table.BorderLine2")
        if look["rule"]:
            rule.Color, rule.LineWidth = int(look["rule"], 16), _THIN_LINE
        properties = {
            "BottomBorder": rule,
            "CellBackColor": int(look["fill"], 16) if look["fill"] else _NO_COLOUR,
            "CharColor": int(look["colour"], 16),
            "CharFontName": self._font,
            "CharHeight": float(look["size"]),
            "CharWeight": office.constant(f"awt.FontWeight.{'BOLD' if look['bold'] else 'NORMAL'}"),
            "HoriJustify": uno.Enum("com.sun.star.table.CellHoriJustify", look["align"].upper()),
            "IsTextWrapped": True,
            "NumberFormat": self._number_format(look["number_format"]),
            "ParaIndent": look["indent"] * _INDENT_STEP,
            "VertJustify": office.constant("table.CellVertJustify2.CENTER"),
        }
        cells = self._document.createInstance("com.sun.star.sheet.SheetCellRanges")
        cells.addRangeAddresses(tuple(self._range(area).RangeAddress for area in areas), False)
        cells.setPropertyValues(tuple(properties), tuple(properties.values()))

    def _number_format(self, code: str) -> int:
        """Codes are written with a decimal point, and shown with the user's own mark."""
        english = uno.createUnoStruct("com.sun.star.lang.Locale", "en", "US", "")
        own = uno.createUnoStruct("com.sun.star.lang.Locale")
        formats = self._document.NumberFormats
        key = formats.queryKey(code, english, False)
        return (
            formats.getFormatForLocale(key, own)
            if key >= 0
            else formats.addNewConverted(code, english, own)
        )

    def _merge(self, areas: Sequence[Sequence[Any]]) -> None:
        for name, first, column, rows, columns in areas:
            for row in range(first, first + rows):
                self._range((name, row, column, 1, columns)).merge(True)

    def _arrange_rows(self, block: dict[str, Any]) -> None:
        name, top, _, count, _ = block["clear"]
        sheet = self._document.Sheets.getByName(name)
        for first, how_many, points in block["heights"]:
            rows = self._range((name, first, 0, how_many, 1)).Rows
            if points:
                rows.Height = round(points * _HUNDREDTHS_OF_MM_PER_POINT)
            rows.IsVisible = bool(points)
        # Asking the sheet for its breaks would lay out every page first.
        lines = sheet.Rows
        old = {row for row in range(top, top + count) if lines.getByIndex(row).IsManualPageBreak}
        for row in old.symmetric_difference(block["breaks"]):
            lines.getByIndex(row).IsStartOfNewPage = row not in old

    def _define(self, name: str, cells: Any) -> None:
        names = self._document.NamedRanges
        if names.hasByName(name):
            names.getByName(name).setContent(cells.AbsoluteName)
        else:
            names.addNewByName(
                name, cells.AbsoluteName, cells.getCellByPosition(0, 0).CellAddress, 0
            )


def _constant(cell: Any) -> float | str:
    """Text stays text, and "" leaves a cell empty."""
    if cell is None or isinstance(cell, dict):
        return ""
    return cell if isinstance(cell, str) else float(cell)


@contextmanager
def _keeping_comments(cells: Any) -> Iterator[None]:
    """Filling a range deletes its comments."""
    comments = cells.Spreadsheet.Annotations
    before = {(note.Position.Row, note.Position.Column): note.String for note in comments}
    yield
    if comments.Count < len(before):
        kept = {(note.Position.Row, note.Position.Column) for note in comments}
        for row, column in before.keys() - kept:
            position = cells.Spreadsheet.getCellByPosition(column, row).CellAddress
            comments.insertNew(position, before[row, column])
