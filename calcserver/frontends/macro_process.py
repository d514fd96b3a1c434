"""A macro in a process of its own: a workbook's cells in, progress and then the writes out.

Both directions are JSON, one message to a line. The only argument, if any, is the folder in which
the files that the workbook names may be read. The parent cancels by closing the pipe.
"""

import json
import os
import sys
from datetime import datetime
from pathlib import Path
from typing import Any, BinaryIO

from calcserver.base import CalcError, Cancelled, Progress, Text, say
from calcserver.base.cells import CellError
from calcserver.base.limits import UNPACKED_BYTES
from calcserver.formats.grid import SHEET_COLUMNS, SHEET_ROWS, Area, Grid
from calcserver.formats.json_fields import Field
from calcserver.formats.json_text import parse_json
from calcserver.frontends.wording import finished
from calcserver.host.workbooks import calculate_workbook
from calcserver.sheets.writes import Cell, Formula, Snapshot, Write, Writes

_A_CELL = Text(
    'un número, un texto, null, {"error": "#N/A"} o {"date": "2025-01-31"}',
    'a number, text, null, {"error": "#N/A"} or {"date": "2025-01-31"}',
)
_AN_AREA = Text(
    "un rango de una de las hojas, como Hoja!A1:C9",
    "a range of one of the sheets, such as Sheet!A1:C9",
)


def read_snapshot(document: Any) -> Snapshot:
    root = Field(document)
    root.only("names", "sheets")
    grids = {name: _grid(sheet) for name, sheet in root["sheets"].entries().items()}
    areas = {}
    for name, reference in root["names"].entries().items():
        area = Area.parse(reference.text())
        if area is None or area.sheet not in grids:
            raise reference.expected(_AN_AREA)
        areas[name] = area
    return Snapshot(areas, grids)


def _grid(sheet: Field) -> Grid:
    sheet.only("cells", "formulas")
    listed = sheet.get("formulas")
    formulas = [_position(pair) for pair in (listed.items() if listed else ())]
    return Grid.from_rows(map(_row, sheet["cells"].items()), formulas=formulas)


def _position(pair: Field) -> tuple[int, int]:
    pair.numbers(length=2)
    row, column = pair.items()
    return row.integer(least=0, most=SHEET_ROWS), column.integer(least=0, most=SHEET_COLUMNS)


def _row(row: Field) -> list[Any]:
    if isinstance(row.value, list) and set(map(type, row.value)) <= {float, str}:
        return row.value
    return [_value(cell) for cell in row.items()]


def _value(cell: Field) -> Any:
    match cell.value:
        case None | str() | bool():
            return cell.value
        case int() | float():
            return cell.number()
        case {"error": str(code)}:
            return CellError(code)
        case {"date": str(moment)}:
            try:
                return datetime.fromisoformat(moment)
            except ValueError:
                pass
    raise cell.expected(_A_CELL)


def writes_as_json(writes: Writes) -> dict[str, Any]:
    """An area is [sheet, row, column, rows, columns], counted from 0."""
    return {"blocks": [_block_as_json(block) for block in writes.blocks], "names": writes.names}


def _block_as_json(block: Write) -> dict[str, Any]:
    return block._asdict() | {
        "cells": [[_cell_as_json(cell) for cell in row] for row in block.cells],
        "looks": [look._asdict() | {"areas": areas} for look, areas in block.looks.items()],
    }


def _cell_as_json(cell: Cell) -> Any:
    return cell._asdict() if isinstance(cell, Formula) else cell


def _send(pipe: BinaryIO, message: dict[str, Any]) -> None:
    try:
        pipe.write(json.dumps(message).encode() + b"\n")
        pipe.flush()
    except OSError:
        raise Cancelled from None


def _reply(pipe: BinaryIO, folder: Path | None) -> dict[str, Any]:
    def report(progress: Progress) -> None:
        _send(pipe, {"progress": progress.fraction, "stage": say(progress.stage)})

    try:
        book = read_snapshot(parse_json(sys.stdin.buffer.read(), UNPACKED_BYTES))
        calculation = calculate_workbook(book, folder, report)
    except CalcError as error:
        return {"error": str(error)}
    return {
        "message": say(finished(calculation.verdict)),
        "result": calculation.as_json(),
        "writes": writes_as_json(calculation.writes),
    }


def main() -> None:
    # Whatever a plugin or a worker prints must not reach the pipe.
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    try:
        _send(pipe, _reply(pipe, Path(sys.argv[1]) if sys.argv[1:] else None))
    except Cancelled:
        # Closing the pipe in the ordinary way would fail again.
        os._exit(1)


if __name__ == "__main__":
    main()
