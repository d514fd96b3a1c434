"""Tables that fit the page: in smaller type if need be, and then in parts."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from calcserver.base import say
from calcserver.sheets.page.measures import POINTS_PER_PIXEL, width_of
from calcserver.sheets.report.word import markup, styles
from calcserver.sheets.writes import Look

_WIDEST_UNBROKEN = 75.0
_WIDEST_WANTED = 330.0
_MOST_SPARE = 50.0
_ROWS_KEPT_TOGETHER, _ROWS_AT_EACH_END = 18, 3
_MOST_LEADING = 3
_RIGHT = markup.setting("jc", "right")
_SET_APART = 4.0
_INDENT = f'<w:ind w:left="{_SET_APART * styles.TWIPS:.0f}"/>'


class Printed(NamedTuple):
    """A column as it is read. A cell that is a verdict takes its colour."""

    header: str
    cells: Sequence[str]
    is_text: bool = True


class Part(NamedTuple):
    """Columns that fit side by side; `widths` are in points."""

    columns: Sequence[Printed]
    widths: Sequence[float]
    style: str = styles.CELL


def fitted(columns: Sequence[Printed], room: float) -> list[Part]:
    for style in styles.CELL_SIZES:
        if _fits(columns, style, room):
            return [_part(columns, style, room)]
    return [_part(part, styles.SMALL_CELL, room) for part in _split(columns, room)]


def _fits(columns: Sequence[Printed], style: str, room: float) -> bool:
    return sum(_widths(column, style)[0] for column in columns) <= room


def _split(columns: Sequence[Printed], room: float) -> Iterator[list[Printed]]:
    """Into parts of much the same size, each led by the columns that tell the rows apart."""
    count = next((n for n in range(1, _MOST_LEADING + 1) if _tell_apart(columns[:n])), 1)
    leading, rest = columns[:count], columns[count:]
    for parts in range(2, len(rest) + 1):
        size = math.ceil(len(rest) / parts)
        groups = [[*leading, *rest[i : i + size]] for i in range(0, len(rest), size)]
        if all(_fits(group, styles.SMALL_CELL, room) for group in groups):
            yield from groups
            return
    yield list(columns)


def _tell_apart(columns: Sequence[Printed]) -> bool:
    rows = list(zip_longest(*(column.cells for column in columns)))
    return len(set(rows)) == len(rows)


def _widths(column: Printed, style: str) -> tuple[float, float]:
    """The least that breaks no word, and what would break no line."""

    def widest(texts: Sequence[str], *, bold: bool = False) -> float:
        look = Look(size=math.ceil(styles.CELL_SIZES[style]), bold=bold)
        pixels = max((width_of(text, look) for text in set(texts)), default=0)
        return pixels * POINTS_PER_PIXEL

    cells = [say(cell) for cell in column.cells]
    wanted = min(widest([line for cell in cells for line in cell.split("\n")]), _WIDEST_WANTED)
    words = widest([word for cell in cells for word in cell.split(" ")])
    least = max(words, min(wanted, _WIDEST_UNBROKEN), widest(column.header.split(), bold=True))
    apart = _SET_APART * column.is_text
    return min(least, 2 * _WIDEST_UNBROKEN) + apart, max(least, wanted) + apart


def _part(columns: Sequence[Printed], style: str, room: float) -> Part:
    """Spare room goes first to the columns whose text would wrap, then to all alike."""
    least, wanted = zip(*(_widths(column, style) for column in columns), strict=True)
    lacking = sum(wanted) - sum(least)
    share = min(1.0, max(0.0, room - sum(least)) / lacking) if lacking else 0.0
    widths = [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
    spare = min((room - sum(widths)) / len(widths), _MOST_SPARE)
    if spare < 0:
        return Part(columns, [width * room / sum(widths) for width in widths], style)
    return Part(columns, [width + spare for width in widths], style)


def table_markup(part: Part, ids: Mapping[str, str], *, keeps_with_next: bool = False) -> str:
    """The header, if any, repeats on each page. A short table is never cut."""
    has_header = any(column.header for column in part.columns)
    rows = [[column.header for column in part.columns]] * has_header
    rows += map(list, zip_longest(*(column.cells for column in part.columns), fillvalue=""))
    widths = [round(width * styles.TWIPS) for width in part.widths]
    body = []
    for index, cells in enumerate(rows):
        left = len(rows) - 1 - index
        is_tied = len(rows) <= _ROWS_KEPT_TOGETHER or min(index, left) < _ROWS_AT_EACH_END
        keep = markup.KEEP_WITH_NEXT * (is_tied if left else keeps_with_next)
        repeat = "<w:tblHeader/>" * (has_header and not index)
        row = "".join(_cells(cells, part, widths, ids, keep))
        body.append(f"<w:tr><w:trPr><w:cantSplit/>{repeat}</w:trPr>{row}</w:tr>")
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f"<w:tbl><w:tblPr>{markup.setting('tblStyle', ids[styles.TABLE])}"
        f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f'<w:tblLook w:val="{"0020" if has_header else "0000"}" w:firstRow="{has_header:d}"/>'
        f"</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(body)}</w:tbl>"
    )


def _cells(
    cells: Sequence[str], part: Part, widths: Sequence[int], ids: Mapping[str, str], keep: str
) -> Iterator[str]:
    for index, (cell, column, width) in enumerate(zip(cells, part.columns, widths, strict=True)):
        layout = (_INDENT if index else "") if column.is_text else _RIGHT
        content = markup.paragraph(words(cell, ids), ids[part.style], keep + layout)
        yield f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr>{content}</w:tc>'


def words(text: object, ids: Mapping[str, str]) -> str:
    """By identity, so that a storey that someone named "fail" stays plain."""
    style = next((name for verdict, name in styles.VERDICTS.items() if verdict is text), None)
    return markup.run(say(text), ids[style] if style else "")
