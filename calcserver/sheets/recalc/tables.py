"""References to Excel's tables, such as Storeys[[#This Row],[Height]], as plain references."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from calcserver.formats.grid import Area, column_letters, quoted
from calcserver.formats.xlsx import XlsxFile, unescaped

_ITEM = r"(?:'.|[^\[\]'])*"
_REFERENCE = re.compile(
    r"\"(?:[^\"]|\"\")*\"|'(?:[^']|'')*'|(?<![\w.!])([^\W\d][\w.]*+)(?![(!])"
    rf"(?:\[({_ITEM}|(?:\[{_ITEM}\]|[ ,:])*)\])?"
)
_ITEMS = re.compile(rf"\[({_ITEM})\]")


class _Table(NamedTuple):
    area: Area
    columns: Sequence[str]
    header_rows: int
    total_rows: int

    def reference(self, items: Sequence[str], row: int) -> str | None:
        area = self.area
        first, end = area.row + self.header_rows, area.bottom - self.total_rows
        bands = {
            "#all": range(area.row, area.bottom),
            "#data": range(first, end),
            "#headers": range(area.row, first),
            "#totals": range(end, area.bottom),
            "#this row": range(row, row + 1) if first <= row < end else range(0),
        }
        names = [re.sub("'(.)", r"\1", item) for item in items if item not in bands]
        picked = [bands[item] for item in items if item in bands] or [bands["#data"]]
        if not all(picked) or not set(names) <= set(self.columns):
            return None
        columns = [area.column + self.columns.index(name) for name in names or self.columns]
        # A row that is not locked moves with the cell, where a column shares one formula.
        lock = "" if "#this row" in items else "$"
        top, bottom = min(band.start for band in picked) + 1, max(band.stop for band in picked)
        corners = ((min(columns), top), (max(columns), bottom))
        cells = dict.fromkeys(f"${column_letters(column)}{lock}{line}" for column, line in corners)
        return f"{quoted(area.sheet)}!{':'.join(cells)}"


class Tables:
    """The engine does not read them from the file."""

    def __init__(self, source: XlsxFile) -> None:
        self._tables: dict[str, _Table] = {}
        for sheet, sheet_part in source.sheet_parts.items():
            for kind, part in source.related(sheet_part).values():
                if kind == "table":
                    self._add(source, sheet, part)

    def _add(self, source: XlsxFile, sheet: str, part: str) -> None:
        table = source.xml(part)
        columns = [unescaped(c.get("name", "")).lower() for c in table.iter("{*}tableColumn")]
        rows = (int(table.get("headerRowCount", 1)), int(table.get("totalsRowCount", 0)))
        if area := Area.parse(table.get("ref", ""), sheet):
            self._tables[table.get("displayName", "").lower()] = _Table(area, columns, *rows)

    def resolved(self, formula: str, row: int) -> str:
        """A reference that makes no sense is left as it is."""

        def plain(match: re.Match[str]) -> str:
            table, inside = self._tables.get((match[1] or "").lower()), (match[2] or "").lower()
            items = _ITEMS.findall(inside) if inside.lstrip().startswith("[") else [inside]
            return (table and table.reference([*filter(None, items)], row)) or match[0]

        return _REFERENCE.sub(plain, formula) if self._tables else formula
