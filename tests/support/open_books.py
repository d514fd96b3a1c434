"""Comparing what a button did to an open workbook with what `calcserver run` does to its file."""

from datetime import datetime

from calcserver.base.cells import CellError
from calcserver.formats.grid import Area
from calcserver.formats.xlsx import XlsxFile
from calcserver.sheets.writes import NAME_PREFIX


def as_request(path):
    """A stored workbook as the body of POST /run."""
    book = XlsxFile.open(path)

    def sent(cell):
        if isinstance(cell, datetime):
            return {"date": cell.isoformat()}
        return {"error": cell.code} if isinstance(cell, CellError) else cell

    def sheet(grid):
        cells = [list(map(sent, row)) for row in grid.values()]
        return {"cells": cells, "formulas": sorted(grid.formulas)}

    return {
        "names": {name: area.reference() for name, area in our_names(path).items()},
        "sheets": {name: sheet(book.grid(name)) for name in book.sheet_names()},
    }


def our_names(path):
    return {n: a for n, a in XlsxFile.open(path).names().items() if n.startswith(NAME_PREFIX)}


def input_cell(book, block, key, row=0):
    """The sheet and address of an input, in a form or in a row of a table."""
    inputs = book.read().inputs
    found = inputs.forms[block] if block in inputs.forms else inputs.tables[block][row]
    sheet, _, cell = found.place(key).rpartition("!")
    assert Area.parse(cell)
    return sheet, cell
