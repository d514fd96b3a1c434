"""LibreOffice's services, and its formulas in the syntax that files use."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import uno

SPREADSHEET = "com.sun.star.sheet.SpreadsheetDocument"

_EVERY_GROUP = 0x7FFFFFFF


def service(name: str) -> Any:
    context = uno.getComponentContext()
    return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", context)


def constant(name: str) -> int:
    return uno.getConstantByName(f"com.sun.star.{name}")


def is_spreadsheet(document: Any) -> bool:
    return hasattr(document, "supportsService") and document.supportsService(SPREADSHEET)


def open_spreadsheets() -> Iterator[Any]:
    """Also those that are hidden or still loading, which the desktop does not list."""
    context = uno.getComponentContext()
    documents = context.getByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
    return filter(is_spreadsheet, documents)


def document_of(cells: Any) -> Any:
    """A range does not know its document, but its sheet's draw page belongs to just one."""
    page, index = cells.Spreadsheet.DrawPage, cells.RangeAddress.Sheet
    for document in open_spreadsheets():
        if index < document.Sheets.Count and document.Sheets[index].DrawPage == page:
            return document
    raise LookupError(cells.AbsoluteName)


def file_syntax(document: Any) -> Any:
    """A parser and printer of formulas as an .xlsx holds them, whatever the user's settings."""
    parser = document.createInstance("com.sun.star.sheet.FormulaParser")
    parser.CompileEnglish = True
    parser.FormulaConvention = constant("sheet.AddressConvention.XL_OOX")
    mapper = service("sheet.FormulaOpCodeMapper")
    parser.OpCodeMap = mapper.getAvailableMappings(
        constant("sheet.FormulaLanguage.OOXML"), _EVERY_GROUP
    )
    return parser


def cells_with(sheet: Any, pattern: str) -> list[Any]:
    """The cells whose formula, as the user sees it, matches a regular expression."""
    search = sheet.createSearchDescriptor()
    search.SearchRegularExpression = True
    search.SearchString = pattern
    found = sheet.findAll(search)
    return list(found.Cells) if found else []


def array_of(cell: Any) -> Any:
    """The whole range of the array formula that a cell is part of."""
    cursor = cell.Spreadsheet.createCursorByRange(cell)
    cursor.collapseToCurrentArray()
    return cursor
