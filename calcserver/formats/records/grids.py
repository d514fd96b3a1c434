"""Columns of numbers under optional titles, from a text file or from a range of cells."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text
from calcserver.base.cells import is_blank, refuse_cell_error
from calcserver.base.kinds import shown
from calcserver.base.limits import RECORD_SAMPLES, Limit
from calcserver.formats.text import Dialect, dialect_of, line_label

COLUMNS = Limit(200, Text("Columnas del registro", "Columns of the record"))
VALUES = Limit(10_000_000, Text("Valores del archivo", "Values in the file"))

Place = Callable[[int, int], Text | str]
"""Where a row and a column, counted from 0, are."""

_MOST_TITLE_LINES = 200
_LINES_AT_ONCE = 5000
_LAST_ROWS = 3
_DAMAGED = re.compile(
    r"[-+]?(nan|inf|infinity|null|none|#?n/[ad]|na|\d*[.,]\d\S*)|#\S+[!?]", re.IGNORECASE
)
_CLOSING_TEXT = re.compile(r"[\s*=-]*(end|fin)\b[^0-9]*|\s*#(\s.*)?", re.IGNORECASE)
_BEFORE_BRACKET = re.compile(r"\s+(?=[(\[])")

_NO_NUMBERS = Text(
    "no es un acelerograma conocido ni tiene columnas de números",
    "it is not a known accelerogram and has no columns of numbers",
)
_RAGGED = Text(
    "hay {found} valores y las líneas anteriores tienen {width}; cada columna debe ser un canal "
    "completo, sin huecos",
    "there are {found} values and the lines before have {width}; each column must be a whole "
    "channel, with no gaps",
)
_NOT_A_NUMBER = Text("«{text}» no es un número", '"{text}" is not a number')
_GAP = Text("falta un valor en medio del registro", "a value is missing inside the record")


class Grid(NamedTuple):
    """`titles` are the rows above the numbers. `place` takes a sample and a column."""

    titles: list[list[str]]
    columns: list[Array]
    place: Place
    has_empty_rows: bool


def grid_of_lines(lines: Sequence[str]) -> Grid:
    clean = _as_clean_table(lines)
    if clean is not None:
        return Grid([], list(clean.T), lambda row, _: line_label(row), has_empty_rows=False)
    dialect = dialect_of(lines)
    filled = [i for i, line in enumerate(lines) if line.strip(f' \t"{dialect.delimiter}')]
    while filled and _CLOSING_TEXT.fullmatch(lines[filled[-1]]):
        filled.pop()
    top, bottom = (
        [[dialect.value(cell) for cell in _cells(lines, index, dialect)] for index in part]
        for part in (filled[:_MOST_TITLE_LINES], filled[-_LAST_ROWS:])
    )
    remarks = _remark_columns(bottom)
    top = [_without(remarks, row) for row in top]
    start = _first_of_numbers(top)
    rows, used = filled[start:], [i for i, cell in enumerate(top[start]) if cell is not None]
    COLUMNS.check(len(used))
    RECORD_SAMPLES.check(len(rows))
    VALUES.check(len(rows) * len(used))
    table = np.vstack(
        [
            _numbers(lines, rows[first : first + _LINES_AT_ONCE], dialect, used, remarks)
            for first in range(0, len(rows), _LINES_AT_ONCE)
        ]
    )
    titles = [_title(lines[index], dialect, used, remarks) for index in filled[:start]]
    has_empty_rows = rows[-1] - rows[0] >= len(rows)
    return Grid(titles, list(table.T), lambda row, _: line_label(rows[row]), has_empty_rows)


def _as_clean_table(lines: Sequence[str]) -> Array | None:
    """The commonest file, bare numbers between blanks, needs no study of its punctuation."""
    width = len(lines[0].split()) if lines else 0
    if not 0 < width <= COLUMNS.most or len(lines) > min(RECORD_SAMPLES.most, VALUES.most // width):
        return None
    return _at_once(lines, Dialect(" ", "."))


def _cells(lines: Sequence[str], index: int, dialect: Dialect) -> list[str]:
    try:
        return dialect.split(lines[index])
    except InputError as error:
        raise error.at(line_label(index)) from None


def _title(line: str, dialect: Dialect, used: list[int], remarks: set[int]) -> list[str]:
    """A title for each column where the line has that many; else the whole line."""
    text = line.strip(" ").lstrip("#%")
    cells = dialect.split(_BEFORE_BRACKET.sub("", text) if dialect.delimiter == " " else text)
    width = max([*used, *remarks]) + 1
    if len(cells) > 1 and (
        len(cells) == width if dialect.delimiter == " " else len(cells) > used[-1]
    ):
        return [cells[index] for index in used]
    return [text.strip(f' \t"{dialect.delimiter}')]


def _remark_columns(last_rows: Sequence[Sequence[Any]]) -> set[int]:
    """Columns that hold words beside the numbers, in each of the last rows."""
    if len(last_rows) < _LAST_ROWS:
        return set()
    worded = (
        {
            column
            for column, cell in enumerate(row)
            if isinstance(cell, str) and not _is_damaged(cell)
        }
        for row in last_rows
    )
    return set.intersection(*worded)


def _without(remarks: set[int], row: Sequence[Any]) -> list[Any]:
    return [None if column in remarks else cell for column, cell in enumerate(row)]


def _is_damaged(cell: Any) -> bool:
    return isinstance(cell, str) and _DAMAGED.fullmatch(cell) is not None


def _first_of_numbers(rows: Sequence[Sequence[Any]]) -> int:
    """The first row of data. A damaged row counts as data, so that it is refused, not skipped."""
    filled = [[cell for cell in row if cell is not None] for row in rows]
    for index, (cells, below) in enumerate(zip(filled, [*filled[1:], []], strict=False)):
        if cells and all(isinstance(cell, float) or _is_damaged(cell) for cell in cells):
            return index
        like_next = len(below) == len(cells) and all(isinstance(cell, float) for cell in below)
        if cells and like_next and _holds_a_sample(cells):
            return index
    raise InputError(_NO_NUMBERS)


def _holds_a_sample(cells: Sequence[Any]) -> bool:
    """Titles may be whole numbers, such as the azimuths 0 and 90, but do not start with one."""
    if isinstance(cells[0], str) and cells[0].endswith((":", "=")):
        return False
    return isinstance(cells[0], float) or any(isinstance(c, float) and c % 1 for c in cells)


def _numbers(
    lines: Sequence[str], rows: list[int], dialect: Dialect, used: list[int], remarks: set[int]
) -> Array:
    quick = _at_once([lines[index] for index in rows], dialect)
    if quick is not None and used == list(range(quick.shape[1])):
        return quick
    table = np.empty((len(rows), len(used)))
    for position, index in enumerate(rows):
        cells = _without(remarks, _cells(lines, index, dialect))
        found = [column for column, cell in enumerate(cells) if cell]
        try:
            values = [dialect.number(cells[column]) for column in found]
            if found != used:
                raise InputError(_RAGGED.format(found=len(found), width=len(used)))
        except InputError as error:
            raise error.at(line_label(index)) from None
        table[position] = values
    return table


def _at_once(lines: Sequence[str], dialect: Dialect) -> Array | None:
    """None when some line needs a closer look."""
    if dialect.decimal == ",":
        if dialect.delimiter == "," or any("." in line for line in lines):
            return None
        lines = [line.replace(",", ".") for line in lines]
    delimiter = None if dialect.delimiter == " " else dialect.delimiter
    try:
        table = np.loadtxt(lines, delimiter=delimiter, comments=None, ndmin=2)
    except ValueError:
        return None
    return table if len(table) == len(lines) and (np.abs(table) < 1e300).all() else None


def grid_of_cells(rows: Sequence[Sequence[Any]], place: Place) -> Grid:
    """Columns may end at different rows. `place` locates a cell of `rows`."""
    texts = [cell.strip() for row in rows for cell in row if isinstance(cell, str)]
    decimal = dialect_of([f"{text};" for text in texts]).decimal if texts else "."
    dialect = Dialect(";", decimal)
    filled = [index for index, row in enumerate(rows) if not all(map(is_blank, row))]
    values = [[_value(cell, dialect) for cell in rows[index]] for index in filled]
    remarks = _remark_columns(values[-_LAST_ROWS:])
    values = [_without(remarks, row) for row in values] if remarks else values
    start = _first_of_numbers(values[:_MOST_TITLE_LINES])
    filled, data = filled[start:], values[start:]
    used = sorted({column for row in data for column, cell in enumerate(row) if cell is not None})
    COLUMNS.check(len(used))
    columns = [
        _column([_at(row, column) for row in data], lambda row, c=column: place(filled[row], c))
        for column in used
    ]
    titles = [[_as_title(_at(row, column)) for column in used] for row in values[:start]]
    has_empty_rows = filled[-1] - filled[0] >= len(filled)
    return Grid(titles, columns, lambda row, c: place(filled[row], used[c]), has_empty_rows)


def _value(cell: Any, dialect: Dialect) -> Any:
    if isinstance(cell, str):
        return dialect.value(cell.strip().replace("−", "-"))
    return float(cell) if type(cell) is int and abs(cell) < 1e300 else cell


def _at(row: Sequence[Any], column: int) -> Any:
    return row[column] if column < len(row) else None


def _as_title(cell: Any) -> str:
    return "" if cell is None else f"{cell:g}" if isinstance(cell, float) else str(cell)


def _column(cells: list[Any], place: Callable[..., Text | str]) -> Array:
    while cells[-1] is None:
        cells.pop()
    for row, cell in enumerate(cells):
        if not (isinstance(cell, float) and math.isfinite(cell) and cell > -1e9):
            try:
                refuse_cell_error(cell)
                raise InputError(_GAP if cell is None else _NOT_A_NUMBER.format(text=shown(cell)))
            except InputError as error:
                raise error.at(place(row)) from None
    return np.array(cells)
