"""Reading an accelerogram. `unit` and `dt` supply what it does not state, and never overrule it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Protocol

from calcserver.base import Text
from calcserver.base.cells import is_blank
from calcserver.base.limits import Limit
from calcserver.formats.records import asa, columns, cosmos, csmip, csn, fields, peer, renadic
from calcserver.formats.records.channels import Channel, Recording
from calcserver.formats.records.grids import Place, grid_of_cells, grid_of_lines
from calcserver.formats.text import naming, read_lines

LINE_LENGTH = Limit(10_000, Text("Caracteres en una línea", "Characters in a line"))


class _Format(Protocol):
    NAME: str

    def recognises(self, lines: Sequence[str]) -> bool: ...

    def read(self, lines: Sequence[str]) -> list[Channel]: ...


_FORMATS: tuple[_Format, ...] = (asa, cosmos, renadic, csmip, csn, peer)


def read_record(path: Path | str, unit: str | None = None, dt: float | None = None) -> Recording:
    lines = read_lines(path)
    with naming(path):
        return read_lines_as_record(lines, unit, dt)


def read_lines_as_record(
    lines: Sequence[str], unit: str | None = None, dt: float | None = None
) -> Recording:
    LINE_LENGTH.check(max(map(len, lines), default=0))
    if known := _format_of(lines):
        return Recording(known.NAME, known.read(lines), unit, dt)
    return Recording(columns.NAME, columns.channels_of(grid_of_lines(lines)), unit, dt)


def _in_range(row: int, column: int) -> Text:
    place = Text("fila {row}, columna {column}", "row {row}, column {column}")
    return place.format(row=row + 1, column=column + 1)


def read_cells(
    rows: Sequence[Sequence[Any]],
    unit: str | None = None,
    dt: float | None = None,
    place: Place = _in_range,
) -> Recording:
    """A range that holds columns of numbers, or the pasted text of a file."""
    top = [_as_line(row) for row in rows[: fields.HEADER_LINES]]
    if _format_of(top) or _holds_unsplit_lines(rows):
        return read_lines_as_record([_as_line(row) for row in rows], unit, dt)
    return Recording(columns.NAME, columns.channels_of(grid_of_cells(rows, place)), unit, dt)


def _format_of(lines: Sequence[str]) -> _Format | None:
    worded = [line for line in lines[: fields.HEADER_LINES] if fields.has_words(line)]
    return next((known for known in _FORMATS if known.recognises(worded)), None)


def _as_line(row: Sequence[Any]) -> str:
    return " ".join(str(cell) for cell in row if not is_blank(cell))


def _holds_unsplit_lines(rows: Sequence[Sequence[Any]]) -> bool:
    """Whether the data were pasted as text, several numbers to a cell."""
    last = next((cells for row in rows[::-1] if (cells := [c for c in row if not is_blank(c)])), [])
    return len(last) == 1 and isinstance(last[0], str) and len(fields.numbers_in(last[0])) > 1
