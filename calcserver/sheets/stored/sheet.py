"""Applying writes to the XML of one sheet."""

from collections.abc import Iterator
from functools import lru_cache
from xml.sax.saxutils import escape

from lxml import etree

from calcserver.formats.grid import SHEET_COLUMNS, Area, column_letters
from calcserver.formats.xlsx import Element, cells_of
from calcserver.sheets.stored.cells import Rows, cached_form, put_in_order, storable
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


def apply_write(sheet: Element, write: Write, styles: Styles) -> None:
    rows = Rows(sheet)
    _clear(rows, write.clear)
    markup = "".join(_rows_markup(write, styles))
    namespace = etree.QName(sheet).namespace
    made = etree.fromstring(f'<sheetData xmlns="{namespace}">{markup}</sheetData>')
    for index, row in enumerate(list(made), write.area.row):
        if index not in rows.by_index:
            rows.adopt(index, row)
            continue
        old = rows.by_index[index]
        is_shared = len(old) > 0
        old.extend(row)
        old.attrib.pop("spans", None)
        if is_shared:
            put_in_order(old)
    _set_heights(rows, write)
    rows.close()
    _set_merges(sheet, write)
    _set_breaks(sheet, write)
    rows.widen_to(write.area)


def _clear(rows: Rows, area: Area) -> None:
    for index, row in rows.by_index.items():
        if area.row <= index < area.bottom and len(row):
            ends = (row[0].get("r", ""), row[-1].get("r", ""))
            if all((end := Area.parse(where)) and area.holds(*end[1:3]) for where in ends):
                del row[:]
            else:
                for column, cell in list(cells_of(row)):
                    if area.column <= column < area.right:
                        row.remove(cell)


def _rows_markup(write: Write, styles: Styles) -> Iterator[str]:
    """As text: for a large table that is several times quicker than building elements."""
    area = write.area
    formats = [[""] * area.rows for _ in range(area.columns)]
    for look, areas in write.looks.items():
        attribute = f' s="{styles.index(look)}"'
        for part in areas:
            rows = slice(part.row - area.row, part.bottom - area.row)
            for column in formats[part.column - area.column : part.right - area.column]:
                column[rows] = [attribute] * part.rows
    letters = [column_letters(column) for column in range(area.column, area.right)]
    lines = zip(write.cells, zip(*formats, strict=True), strict=True)
    for number, (cells, attributes) in enumerate(lines, area.row + 1):
        yield f'<row r="{number}">'
        for letter, cell, style in zip(letters, cells, attributes, strict=True):
            if type(cell) is float:
                yield f'<c r="{letter}{number}"{style}><v>{cell!r}</v></c>'
            elif cell is not None or style:
                where = f"{letter}{number}"
                yield f'<c r="{where}"{style}{_content(cell, where)}</c>'
        yield "</row>"


def _content(cell: Cell, where: str) -> str:
    """What follows a cell's address and format, from its type on."""
    if cell is None:
        return ">"
    if isinstance(cell, str):
        return _text_content(cell)
    formula = ""
    if isinstance(cell, Formula):
        array = f' t="array" ref="{where}"' if cell.is_array else ""
        formula = f"<f{array}>{escape(storable(cell.text))}</f>"
    kind, text = cached_form(cell.value if isinstance(cell, Formula) else cell)
    return (f' t="{kind}"' if kind else "") + f">{formula}<v>{escape(text)}</v>"


@lru_cache(maxsize=4096)
def _text_content(text: str) -> str:
    space = "" if text == " ".join(text.split()) else ' xml:space="preserve"'
    return f' t="inlineStr"><is><t{space}>{escape(storable(text))}</t></is>'


def _set_heights(rows: Rows, write: Write) -> None:
    for first, count, height in write.heights:
        points = f"{height:g}"
        for row in map(rows.row, range(first, first + count)):
            if height:
                row.set("ht", points)
                row.set("customHeight", "1")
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
