"""The tables of a file or of pasted cells, whatever the file or the sheet is called."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from sys import intern
from typing import Any

from calcserver.base import InputError, Text, joined
from calcserver.base.cells import is_blank
from calcserver.base.limits import Limit
from calcserver.formats import grid
from calcserver.formats.etabs.finding import TITLE, tables_in
from calcserver.formats.etabs.layouts import MODES, PIER_FORCES, STOREY_DRIFTS, STOREY_FORCES
from calcserver.formats.etabs.table import Cells, GivenUnits, Source, Table
from calcserver.formats.text import (
    TEXT_CELLS,
    Dialect,
    dialect_of,
    line_label,
    lines_of,
    naming,
    read_bytes,
)
from calcserver.formats.xlsx import XlsxFile

_OFFICE_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_PAIR = re.compile(r'(?<!\S)("[^"=]{1,60}"|[^\s="]{1,60})=("[^"]*"|\S*)')
_DELIMITERS = "\t;,|"
_NO_UNITS = GivenUnits()

EXPORT_LINES = Limit(
    2**20,
    Text(
        "Líneas de las tablas (exporte menos casos, o solo las tablas necesarias)",
        "Lines of the tables (export fewer cases, or only the tables that are needed)",
    ),
)

NO_TABLES = Text(
    "no hay ninguna tabla de ETABS que se reconozca; se buscan, con su fila de encabezados, "
    "tablas como {titles}",
    "there is no ETABS table that can be recognised; tables such as {titles} are sought, with "
    "their row of headers",
).format(titles=joined([MODES, STOREY_FORCES, STOREY_DRIFTS, PIER_FORCES]))


def read_tables(path: Path, given: GivenUnits = _NO_UNITS) -> list[Table]:
    """From a workbook or a text file, told apart by their content."""
    with naming(path):
        content = read_bytes(path)
    if content.startswith(_OFFICE_SIGNATURES):
        book = XlsxFile(content, path.name)
        sources = [
            _sheet(book.grid(name).rows, name, f"[{path.name}]") for name in book.sheet_names()
        ]
    else:
        with naming(path):
            lines = lines_of(content)
            sources = [_text(lines, lambda row, _: joined([path.name, line_label(row)]))]
    tables = [table for source in sources for table in tables_in(source, given)]
    if not tables:
        raise InputError(NO_TABLES).at(str(path))
    return tables


def pasted_tables(
    cells: Iterable[Iterable[Any]], sheet: str, first_row: int = 0, given: GivenUnits = _NO_UNITS
) -> list[Table]:
    return tables_in(_sheet(grid.Grid.from_rows(cells, first_row).rows, sheet), given)


def _sheet(rows: Mapping[int, Cells], name: str, book: str = "") -> Source:
    filled = {row: kept for row, cells in rows.items() if (kept := _filled(cells.items()))}
    lone = {row: text for row, cells in filled.items() if isinstance(text := cells.get(0), str)}
    if len(lone) > 1 and sum(map(len, filled.values())) == len(lone):
        # A text file opened under other regional settings lands whole in the first column.
        lines = [lone.get(row, "") for row in range(max(lone) + 1)]
        if any(mark in line for line in lines for mark in _DELIMITERS):
            with naming(book + name):
                return _text(lines, lambda row, _: book + grid.place(name, row, 0))
    return Source(filled, lambda row, column: book + grid.place(name, row, column))


def _filled(cells: Iterable[tuple[int, Any]]) -> dict[int, Any]:
    return {column: cell for column, cell in cells if not is_blank(cell)}


def _text(lines: Sequence[str], place: Callable[[int, int], Text | str]) -> Source:
    EXPORT_LINES.check(len(lines))
    TEXT_CELLS.check(sum(line.count(mark) for line in lines for mark in _DELIMITERS + "="))
    if any(len(_PAIR.findall(line)) > 2 for line in lines[:500]) and any(map(_is_title, lines)):
        return _named_values(lines, place)
    dialect = dialect_of(["" if _is_title(line) else line for line in lines])
    rows = {}
    for row, line in enumerate(lines):
        try:
            # Names repeat on every line, and are kept once.
            cells = {c: intern(cell) for c, cell in enumerate(dialect.split(line)) if cell}
        except InputError as error:
            raise error.at(line_label(row)) from None
        if cells:
            rows[row] = {0: line} if dialect.delimiter == " " and _is_title(line) else cells
    return Source(rows, place, dialect)


def _is_title(line: str) -> bool:
    return bool(TITLE.fullmatch(line[:100]))


def _named_values(lines: Sequence[str], place: Callable[[int, int], Text | str]) -> Source:
    """The text export, where each value follows its field: `Story=Story1 Drift=0.0012`.

    Each line takes two rows, so that the header fits in the spare one after a title.
    """
    rows: dict[int, Cells] = {}
    header: dict[int, str] = {}
    columns: dict[str, int] = {}
    for index, line in _whole_lines(lines):
        if _is_title(line):
            header, columns = {}, {}
            rows[2 * index], rows[2 * index + 1] = {0: line}, header
        elif pairs := _PAIR.findall(line):
            cells = {columns.setdefault(name, len(columns)): v.strip('"') for name, v in pairs}
            header |= {column: name.strip('"') for name, column in columns.items()}
            rows[2 * index] = _filled(cells.items())
    values = [f"{value};" for cells in rows.values() for value in cells.values()]
    decimal = dialect_of(["sep=;", *values]).decimal
    return Source(rows, lambda row, column: place(row // 2, column), Dialect(";", decimal))


def _whole_lines(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    """A line that ends in " _" goes on in the next."""
    parts: list[str] = []
    for index, line in enumerate(lines):
        parts.append(line.rstrip().removesuffix(" _"))
        if not line.rstrip().endswith(" _") or index == len(lines) - 1:
            yield index + 1 - len(parts), " ".join(parts)
            parts = []
