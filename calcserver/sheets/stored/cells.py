"""Cells and rows as a sheet's XML holds them."""

import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

from calcserver.base.cells import CellError
from calcserver.formats.grid import Area, Position, address, column_index
from calcserver.formats.xlsx import Element, cells_of
from calcserver.sheets.stored.package import tag_in

_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_FORMULA_TAG = re.compile(rb"f[ />](?<=[<:]f.)")
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def has_formulas(sheet: bytes) -> bool:
    """False only when it surely has none, which saves parsing a large table of results."""
    return b"\x00" in sheet[:4] or _FORMULA_TAG.search(sheet) is not None


def formula_elements(sheet: Element) -> list[Element]:
    return list(sheet.find("{*}sheetData").iter("{*}f"))


def storable(text: str) -> str:
    """Characters that XML cannot hold are stored as _x000D_."""
    return _NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def cached_form(value: Any) -> tuple[str | None, str]:
    """The type and the text of a formula's result."""
    if isinstance(value, CellError):
        return "e", value.code
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, int | float):
        return None, repr(value).removesuffix(".0")
    return "str", storable(value or "")


def set_cached(cell: Element, value: Any) -> None:
    """Replace what a cell shows, and keep its formula and format; None leaves no value."""
    for old in list(cell.iterchildren("{*}v", "{*}is")):
        cell.remove(old)
    cell.attrib.pop("vm", None)
    kind, text = (None, "") if value is None else cached_form(value)
    if kind:
        cell.set("t", kind)
    else:
        cell.attrib.pop("t", None)
    if value is not None:
        holder = etree.Element(tag_in(cell, "v"))
        holder.text = text
        if text != text.strip():
            holder.set(XML_SPACE, "preserve")
        cell.insert(len(cell.findall("{*}f")), holder)


def freeze(cell: Element) -> None:
    """Keep the cached value as a constant."""
    for formula in cell.findall("{*}f"):
        cell.remove(formula)
    cell.attrib.pop("cm", None)
    if cell.get("t") == "str":
        text = cell.findtext("{*}v")
        set_cached(cell, None)
        if text:
            cell.set("t", "inlineStr")
            holder = etree.Element(tag_in(cell, "is"))
            etree.SubElement(holder, tag_in(cell, "t"), {XML_SPACE: "preserve"}).text = text
            cell.insert(0, holder)


def numbered_rows(sheet: Element) -> Iterator[tuple[int, Element]]:
    """Each row with its index, which some programs leave out."""
    index = -1
    for row in sheet.iterfind("{*}sheetData/{*}row"):
        index = int(row.get("r", index + 2)) - 1
        yield index, row


def give_addresses(sheet: Element) -> None:
    namespaces = {"s": etree.QName(sheet).namespace}
    lacking = "count(s:sheetData/s:row/*) != count(s:sheetData/s:row[@r]/*/@r) or */s:row[not(@r)]"
    if sheet.xpath(lacking, namespaces=namespaces):
        for index, row in numbered_rows(sheet):
            row.set("r", str(index + 1))
            for column, cell in cells_of(row):
                cell.set("r", address(index, column))


def position_of(cell: Element) -> Position:
    where = cell.get("r")
    letters = where.rstrip("0123456789")
    return int(where[len(letters) :]) - 1, column_index(letters)


def put_in_order(row: Element) -> None:
    row[:] = sorted(row.iterchildren("{*}c"), key=lambda cell: position_of(cell)[1])
    row.attrib.pop("spans", None)


class Rows:
    """The rows of a sheet by index; one that is asked for and absent is made."""

    def __init__(self, sheet: Element) -> None:
        give_addresses(sheet)
        self.data = sheet.find("{*}sheetData")
        self.by_index = dict(numbered_rows(sheet))
        self._is_in_order = True

    def row(self, index: int) -> Element:
        if index not in self.by_index:
            self.adopt(index, etree.Element(tag_in(self.data, "row"), r=str(index + 1)))
        return self.by_index[index]

    def adopt(self, index: int, row: Element) -> None:
        self.by_index[index], self._is_in_order = row, False

    def cell(self, row: int, column: int) -> Element:
        line, where = self.row(row), address(row, column)
        found = line.find(f"{{*}}c[@r='{where}']")
        if found is None:
            found = etree.SubElement(line, tag_in(line, "c"), r=where)
            put_in_order(line)
        return found

    def cells_in(self, area: Area) -> Iterator[Element]:
        """Those that exist."""
        for index in range(area.row, area.bottom):
            if index in self.by_index:
                cells = cells_of(self.by_index[index])
                yield from [cell for column, cell in cells if area.column <= column < area.right]

    def widen_to(self, area: Area) -> None:
        """Streaming readers trust the size that a sheet states."""
        dimension = self.data.getparent().find("{*}dimension")
        if dimension is not None and area.rows:
            old = Area.parse(dimension.get("ref", "")) or area
            whole = Area("", 0, 0, max(old.bottom, area.bottom), max(old.right, area.right))
            dimension.set("ref", whole.address())

    def close(self) -> None:
        """Put the rows that were made in their places."""
        if not self._is_in_order:
            previous = None
            for _, row in sorted(self.by_index.items()):
                if previous is None:
                    self.data.insert(0, row)
                elif row.getparent() is not self.data:
                    previous.addnext(row)
                previous = row
