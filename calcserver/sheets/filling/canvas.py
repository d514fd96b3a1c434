"""The rows of one region as they are laid out, with their looks, merges and heights."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from calcserver.formats.grid import Area
from calcserver.sheets.filling.formulas import Linker, Scope, Unlinked
from calcserver.sheets.page import looks
from calcserver.sheets.page.measures import GAP_HEIGHT, ROW_HEIGHT, height_of, span_width
from calcserver.sheets.writes import Cell, Constant, Formula, Look


class _Live(NamedTuple):
    row: int
    column: int
    formula: str
    scope: Scope


class Canvas:
    """Rows and columns count from the region's corner; `columns` are the sheet's own."""

    def __init__(self, sheet: str, top: int, columns: Sequence[int], widths: Sequence[int]) -> None:
        self.sheet, self.top, self.columns, self.widths = sheet, top, columns, widths
        self.rows: list[list[Cell]] = []
        self.heights: list[float] = []
        self.looks: dict[Look, list[Area]] = defaultdict(list)
        self.merges: list[Area] = []
        self.tied: set[int] = set()
        self._live: list[_Live] = []

    @property
    def whole(self) -> range:
        return range(len(self.columns))

    def cell(self, row: int, column: int) -> Area:
        return Area(self.sheet, self.top + row, self.columns[column])

    def add_rows(self, count: int, height: float = ROW_HEIGHT) -> int:
        """Gives the first of them."""
        self.rows += [[None] * len(self.columns) for _ in range(count)]
        self.heights += [height] * count
        return len(self.rows) - count

    def add_line(self, text: Constant, look: Look, least_height: float = ROW_HEIGHT) -> int:
        """A row of text across the whole width."""
        row = self.add_rows(1, least_height)
        self.put(row, self.whole, [text], look)
        return row

    def add_gap(self) -> None:
        self.add_rows(1, GAP_HEIGHT)

    def put(
        self, first: int, span: range, cells: Sequence[Constant], look: Look | Sequence[Look]
    ) -> None:
        """Cells down a column, each merged across `span`."""
        if not cells or not span:
            return
        column = span.start
        for row, cell in zip(self.rows[first:], cells, strict=False):
            row[column] = cell
        area = Area(self.sheet, self.top + first, self.columns[column], len(cells), len(span))
        if len(span) > 1:
            _extend(self.merges, area)
        each = [looks.set_apart(look, column)] * len(cells) if isinstance(look, Look) else look
        top = area.row
        for shared, run in groupby(each):
            count = len(list(run))
            _extend(self.looks[shared], area._replace(row=top, rows=count))
            top += count
        self._fit(first, cells, span_width(span, self.widths), each[0])

    def _fit(self, first: int, cells: Sequence[Constant], width: int, look: Look) -> None:
        if str not in set(map(type, cells)):
            return
        texts = (cell for cell in set(cells) if isinstance(cell, str))
        needed: dict[Constant, float] = {text: height_of(text, width, look) for text in texts}
        if max(needed.values(), default=0) > ROW_HEIGHT:
            for row, cell in enumerate(cells, first):
                self.heights[row] = max(self.heights[row], needed.get(cell, 0))

    def make_live(self, row: int, column: int, formula: str, scope: Scope) -> None:
        self._live.append(_Live(row, column, formula, scope))

    def link(self, linker: Linker) -> Iterator[str]:
        """Write the formulas. One that cannot be linked stays a value, and its name is given."""
        for live in self._live:
            row, column = live.row, live.column
            value = self.rows[row][column]
            if isinstance(value, str | int | float):
                try:
                    self.rows[row][column] = self._formula(linker, live, value)
                except Unlinked as missing:
                    yield str(missing)

    def _formula(self, linker: Linker, live: _Live, value: Constant) -> Formula:
        cell = self.cell(live.row, live.column)
        formula = linker.linked(live.formula, value, cell, live.scope)
        if formula.is_array and any(map(cell.overlaps, self.merges)):
            raise Unlinked(f"an array formula in a merged cell: {live.formula}")
        return formula

    def masks(self) -> list[int]:
        """For each row, a bit for each cell that holds something."""
        full = 2 ** len(self.columns) - 1
        return [
            sum(1 << i for i, cell in enumerate(row) if cell is not None) if None in row else full
            for row in self.rows
        ]


def _extend(areas: list[Area], area: Area) -> None:
    """Join it to a recent area just above it: an open spreadsheet pays for each area."""
    for index in range(len(areas) - 1, max(len(areas) - 6, -1), -1):
        above = areas[index]
        if (above.bottom, above.column, above.columns) == (area.row, area.column, area.columns):
            areas[index] = above._replace(rows=above.rows + area.rows)
            return
    areas.append(area)
