"""The rows of a table of results."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from calcserver.base import Column, Live, Text
from calcserver.formats.grid import runs
from calcserver.sheets.filling.canvas import Canvas
from calcserver.sheets.filling.cells import (
    column_looks,
    constant,
    is_number,
    look_of,
    readable_column,
)
from calcserver.sheets.filling.formulas import Linker, Target
from calcserver.sheets.inputs import Link
from calcserver.sheets.page import looks
from calcserver.sheets.writes import Constant, Look

# A table with a column of this key holds a different quantity on each row.
UNIT_KEY = "unit"


class Filled(NamedTuple):
    """A column's cells, and the formula of each live one by its row."""

    column: Column
    cells: list[Constant]
    formulas: Mapping[int, str]


def filled_columns(columns: Sequence[Column], values: Mapping[str, Any]) -> list[Filled]:
    return [_filled(column, values.get(column.key)) for column in columns]


def _filled(column: Column, values: Any) -> Filled:
    items = [] if values is None else values.tolist() if hasattr(values, "tolist") else list(values)
    formulas = dict.fromkeys(range(len(items)), column.formula) if column.formula else {}
    if Live in set(map(type, items)):
        formulas |= {i: v.formula for i, v in enumerate(items) if isinstance(v, Live) and v.formula}
        items = [item.value if isinstance(item, Live) else item for item in items]
    cells = readable_column(items, column.dimension)
    for index in [index for index in formulas if not can_be_live(items[index])]:
        del formulas[index]
    for index in formulas:
        cells[index] = constant(items[index], column.dimension)
    return Filled(column, cells, formulas)


def can_be_live(value: Any) -> bool:
    cell = constant(value)
    return cell is not None and (isinstance(value, str | Text) or not isinstance(cell, str))


class _Placed(NamedTuple):
    cells: Sequence[Constant]
    rows: Sequence[int]
    column: int


class TableBody:
    """Puts a table's cells on a canvas, and tells the linker where they are."""

    def __init__(self, canvas: Canvas, linker: Linker, key: str, columns: Sequence[Filled]) -> None:
        self.canvas, self.linker, self.key = canvas, linker, key
        self.count = max(len(filled.cells) for filled in columns)
        self._is_mixed = any(filled.column.key == UNIT_KEY for filled in columns)
        self._placed: dict[str, _Placed] = {}

    def heights(self, columns: Sequence[Filled], parts: Sequence[range]) -> list[float]:
        trial = Canvas(self.canvas.sheet, 0, self.canvas.columns, self.canvas.widths)
        trial.add_rows(self.count)
        for span, filled in zip(parts, columns, strict=True):
            trial.put(0, span, filled.cells, looks.BODY)
        return trial.heights

    def add(
        self,
        columns: Sequence[Filled],
        parts: Sequence[range],
        shares: Sequence[int] = (),
        add_header: Callable[[], object] = tuple,
    ) -> None:
        """The rows go in runs of `shares`, each after a call to `add_header`."""
        rows: list[int] = []
        for share in shares or [self.count]:
            add_header()
            first = self.canvas.add_rows(share)
            rows += range(first, first + share)
        for span, filled in zip(parts, columns, strict=True):
            self._put(filled, span, rows)
            key = filled.column.key
            if key not in self._placed:
                self._placed[key] = _Placed(filled.cells, rows, span.start)
                self.linker.add_column(self.key, key, partial(self._targets, key))
            for row, formula in filled.formulas.items():
                self.canvas.make_live(rows[row], span.start, formula, partial(self._target, row))

    def _put(self, filled: Filled, span: range, rows: Sequence[int]) -> None:
        cells = filled.cells + [None] * (self.count - len(filled.cells))
        look: Look | list[Look]
        if self._is_mixed and filled.column.decimals is None and any(map(is_number, cells)):
            look = [look_of(cell) for cell in cells]
        else:
            look = column_looks(filled.column, cells)
        done = 0
        for run in runs(rows):
            part = slice(done, done := done + len(run))
            self.canvas.put(
                run.start, span, cells[part], look if isinstance(look, Look) else look[part]
            )

    def _target(self, row: int, key: str) -> Target | None:
        if key not in self._placed:
            return None
        cells, rows, column = self._placed[key]
        value = cells[row] if row < len(cells) else None
        return Target(value, Link(self.canvas.cell(rows[row], column)))

    def _targets(self, key: str) -> list[Target]:
        targets = (self._target(row, key) for row in range(len(self._placed[key].cells)))
        return [target for target in targets if target]
