"""Applying writes to the XML of one sheet."""

from collections.abc import Callable, Container, Iterator, Sequence
from functools import lru_cache
from html import escape
from itertools import groupby

from lxml import etree

from calcserver.formats.grid import SHEET_COLUMNS, Area, column_letters
from calcserver.formats.xlsx import Element, cells_of
from calcserver.sheets.stored.cells import Rows, cached_form, position_of, put_in_order, storable
from calcserver.sheets.stored.package import child, tag_in
from calcserver.sheets.stored.styles import Styles
from calcserver.sheets.writes import Cell, Formula, Write

# The order that the file format requires of a sheet's children, as far as page breaks.
_CHILDREN = [
    "sheetData",
    "sheetCalcPr",
    "sheetProtection",
    "protectedRanges",
    "scenarios",
    "autoFilter",
    "sortState",
    "dataConsolidate",
    "customSheetViews",
    "mergeCells",
    "phoneticPr",
    "conditionalFormatting",
    "dataValidations",
    "hyperlinks",
    "printOptions",
    "pageMargins",
    "pageSetup",
    "headerFooter",
    "rowBreaks",
]
_MOST_BREAKS = 1023

Placeholder = Callable[[str], Element]


def apply_write(
    sheet: Element, write: Write, styles: Styles, placeholder: Placeholder | None = None
) -> None:
    """With `placeholder`, new rows stay as text, so nothing more may be done to the sheet."""
    rows = Rows(sheet)
    heights = {r: h for first, count, h in write.heights for r in range(first, first + count)}
    _clear(rows, write.clear, heights)
    lines = enumerate(_cells_markup(write, styles), write.area.row)
    for is_there, run in groupby(lines, key=lambda line: line[0] in rows.by_index):
        group = list(run)
        markup = "".join(f'<row r="{r + 1}"{_height(heights.get(r))}>{c}</row>' for r, c in group)
        if placeholder and not is_there and sheet.prefix is None:
            rows.adopt(group[0][0], placeholder(markup))
            for index, _ in group:
                heights.pop(index, None)
        else:
            _merge_rows(rows, group[0][0], markup)
    for index, height in heights.items():
        _set_height(rows.row(index), height)
    rows.close()
    rows.widen_to(write.area)
    _set_merges(sheet, write)
    _set_breaks(sheet, write)


def _merge_rows(rows: Rows, first: int, markup: str) -> None:
    namespace = etree.QName(rows.data).namespace
    made = etree.fromstring(f'<sheetData xmlns="{namespace}">{markup}</sheetData>')
    for index, row in enumerate(list(made), first):
        if index in rows.by_index:
            rows.by_index[index].extend(row)
            put_in_order(rows.by_index[index])
        else:
            rows.adopt(index, row)


def _clear(rows: Rows, area: Area, resized: Container[int]) -> None:
    """A row that holds nothing else, and whose height is ours too, goes altogether."""
    columns = range(area.column, area.right)
    for index in [index for index in rows.by_index if area.row <= index < area.bottom]:
        row = rows.by_index[index]
        ends = [row[0], row[-1]] if len(row) else []
        if not all(cell.get("r") and position_of(cell)[1] in columns for cell in ends):
            for column, cell in list(cells_of(row)):
                if column in columns:
                    row.remove(cell)
        elif index in resized and row.get("customFormat") not in ("1", "true"):
            row.clear()
            rows.data.remove(rows.by_index.pop(index))
        else:
            del row[:]


def _cells_markup(write: Write, styles: Styles) -> Iterator[str]:
    """Each row's cells as text: for a large table, several times quicker than elements."""
    area = write.area
    formats = [[""] * area.rows for _ in range(area.columns)]
    for look, areas in write.looks.items():
        attribute = f' s="{styles.index(look)}"'
        for part in areas:
            rows = slice(part.row - area.row, part.bottom - area.row)
            for column in formats[part.column - area.column : part.right - area.column]:
                column[rows] = [attribute] * part.rows
    numbers = [str(row + 1) for row in range(area.row, area.bottom)]
    columns = (
        _column_markup(column_letters(area.column + index), numbers, cells, formats[index])
        for index, cells in enumerate(zip(*write.cells, strict=True))
    )
    return map("".join, zip(*columns, strict=True))


def _column_markup(
    letter: str, numbers: Sequence[str], cells: Sequence[Cell], formats: Sequence[str]
) -> list[str]:
    lines = zip(numbers, cells, formats, strict=True)
    if formats[0] and set(map(type, cells)) == {float}:
        # Fifteen digits are all that a spreadsheet keeps of what it shows.
        return [f'<c r="{letter}{n}"{style}><v>{cell:.15g}</v></c>' for n, cell, style in lines]
    return [
        f'<c r="{letter}{n}"{style}{_content(cell, letter + n)}</c>'
        if style or cell is not None
        else ""
        for n, cell, style in lines
    ]


def _content(cell: Cell, where: str) -> str:
    """What follows a cell's address and format, from its type on."""
    if cell is None:
        return ">"
    if isinstance(cell, str):
        return _text_content(cell)
    formula = ""
    if isinstance(cell, Formula):
        array = f' t="array" ref="{where}"' if cell.is_array else ""
        formula = f"<f{array}>{escape(storable(cell.text), quote=False)}</f>"
    kind, text = cached_form(cell.value if isinstance(cell, Formula) else cell)
    return (f' t="{kind}"' if kind else "") + f">{formula}<v>{escape(text, quote=False)}</v>"


@lru_cache(maxsize=4096)
def _text_content(text: str) -> str:
    space = "" if text == " ".join(text.split()) else ' xml:space="preserve"'
    return f' t="inlineStr"><is><t{space}>{escape(storable(text), quote=False)}</t></is>'


@lru_cache(maxsize=256)
def _height(points: float | None) -> str:
    if points is None:
        return ""
    return f' ht="{points:g}" customHeight="1"' if points else ' hidden="1"'


def _set_height(row: Element, points: float) -> None:
    if points:
        row.attrib.update({"ht": f"{points:g}", "customHeight": "1"})
        row.attrib.pop("hidden", None)
    else:
        row.set("hidden", "1")


def _listing(sheet: Element, name: str) -> Element:
    return child(sheet, name, _CHILDREN[: _CHILDREN.index(name)])


def _set_merges(sheet: Element, write: Write) -> None:
    merges = _listing(sheet, "mergeCells")
    for merge in list(merges):
        if (area := Area.parse(merge.get("ref", ""))) and area.overlaps(write.clear):
            merges.remove(merge)
    for area in write.merges:
        for row in range(area.row, area.bottom):
            where = area._replace(row=row, rows=1).address()
            etree.SubElement(merges, tag_in(sheet, "mergeCell"), ref=where)
    merges.set("count", str(len(merges)))
    if not len(merges):
        sheet.remove(merges)


def _set_breaks(sheet: Element, write: Write) -> None:
    breaks = _listing(sheet, "rowBreaks")
    old = (int(item.get("id", 0)) for item in breaks)
    kept = {row for row in old if not write.clear.row <= row < write.clear.bottom}
    del breaks[:]
    for row in sorted(kept.union(write.breaks))[:_MOST_BREAKS]:
        attributes = {"id": str(row), "max": str(SHEET_COLUMNS - 1), "man": "1"}
        etree.SubElement(breaks, tag_in(sheet, "brk"), attributes)
    breaks.set("count", str(len(breaks)))
    breaks.set("manualBreakCount", str(len(breaks)))
    if not len(breaks):
        sheet.remove(breaks)
