"""Laying out tables, steps and paragraphs."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from calcserver.base import Column, Live, Passage, Source, Step, Steps, Table, Text, say
from calcserver.sheets.filling.canvas import Canvas
from calcserver.sheets.filling.cells import (
    column_looks,
    constant,
    holds_text,
    is_number,
    look_of,
    readable,
    readable_column,
)
from calcserver.sheets.filling.formulas import Linker, Target
from calcserver.sheets.inputs import Link
from calcserver.sheets.page import looks
from calcserver.sheets.page.geometry import HEADING_HEIGHT, NUMBER_WIDTH
from calcserver.sheets.page.measures import spans, widest_word, width_of
from calcserver.sheets.plan import FORM_UNIT, FORM_VALUE, header_of
from calcserver.sheets.writes import Constant

# A table with a column of this key holds a different quantity on each row.
UNIT_KEY = "unit"

_STEP_HEADERS = (
    Text("Magnitud", "Quantity"),
    Text("Símbolo", "Symbol"),
    FORM_VALUE,
    FORM_UNIT,
    Text("Referencia", "Reference"),
)
_STEP_WIDTHS = (280, 60, 60, 60, 200)
_ROWS_KEPT_TOGETHER = 16
_WIDEST_TEXT = 360
_CONTINUED = Text(" (continuación)", " (continued)")
_NO_ROWS = Text("Sin filas.", "No rows.")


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
    for index in [index for index in formulas if not _can_be_live(items[index])]:
        del formulas[index]
    for index in formulas:
        cells[index] = constant(items[index], column.dimension)
    return Filled(column, cells, formulas)


def _can_be_live(value: Any) -> bool:
    cell = constant(value)
    return cell is not None and (isinstance(value, str | Text) or not isinstance(cell, str))


class Composer:
    """Puts passages on a canvas, and tells the linker where their cells are."""

    def __init__(self, canvas: Canvas, linker: Linker) -> None:
        self.canvas, self.linker = canvas, linker

    def add(self, passages: Iterable[Passage]) -> None:
        for passage in passages:
            if self.canvas.rows:
                self.canvas.add_gap()
            if isinstance(passage, Steps):
                self.add_steps(passage)
            elif isinstance(passage, Table):
                self.add_table(passage)
            else:
                for paragraph in say(passage).split("\n"):
                    self.canvas.add_line(constant(paragraph), looks.PARAGRAPH)

    def add_heading(self, title: Text, source: Source | None = None) -> None:
        self.canvas.tied.add(self.canvas.add_line(constant(title), looks.HEADING, HEADING_HEIGHT))
        if source and say(source.clause):
            self.canvas.tied.add(self.canvas.add_line(say(source.cited()), looks.HELP))

    def _keep_together(self, header: int) -> None:
        """A short table is never cut, and a long one never leaves a row or two alone."""
        rows = range(header, len(self.canvas.rows) - 1)
        is_short = len(rows) <= _ROWS_KEPT_TOGETHER
        self.canvas.tied.update(rows if is_short else [*rows[:3], *rows[-2:]])

    def add_steps(self, steps: Steps, *, repeated: bool = False) -> None:
        """Steps that are `repeated` from elsewhere refer to the original where it is shown."""
        canvas = self.canvas
        self.add_heading(steps.title)
        parts = spans(_STEP_WIDTHS, canvas.widths, fill=True)
        header = canvas.add_rows(1)
        for span, label in zip(parts, _STEP_HEADERS, strict=True):
            look = looks.HEADER._replace(align="right" if label is FORM_VALUE else "left")
            canvas.put(header, span, [say(label)], look)
        own: dict[str, Target] = {}
        for step in steps.steps:
            row, target = self._add_step(step, parts)
            original = self.linker.step(step.key) if repeated else None
            if original and original.value == target.value:
                canvas.make_live(row, parts[2].start, "{step}", {"step": original}.get)
                continue
            if step.formula and _can_be_live(step.value):
                canvas.make_live(row, parts[2].start, step.formula, own.get)
            own[step.key] = target
            if original is None:
                self.linker.add_step(step.key, target)
        self._keep_together(header)

    def _add_step(self, step: Step, parts: Sequence[range]) -> tuple[int, Target]:
        canvas = self.canvas
        label, symbol, value, unit, source = parts
        row = canvas.add_rows(1)
        cell = (constant if step.formula else readable)(step.value, step.dimension)
        canvas.put(row, label, [constant(step.label)], looks.BODY)
        canvas.put(row, symbol, [step.symbol or None], looks.BODY)
        cited = constant(step.source.cited()) if step.source else None
        if isinstance(cell, str) and not step.formula and not step.dimension.symbol():
            is_long = width_of(cell, looks.INDENTED) > NUMBER_WIDTH
            end = (unit if cited else source).stop
        else:
            is_long, end = False, value.stop
        if is_long:
            canvas.put(row, range(value.start, end), [cell], looks.BODY)
        else:
            canvas.put(row, value, [cell], look_of(cell))
            canvas.put(row, unit, [step.dimension.symbol() or None], looks.BODY)
        if cited or not is_long:
            canvas.put(row, source, [cited], looks.ASIDE)
        plain = constant(step.value, step.dimension)
        is_usable = cell is not None and type(cell) is type(plain)
        return row, Target(plain, Link(canvas.cell(row, value.start)) if is_usable else None)

    def add_table(self, table: Table) -> None:
        """A table wider than the sheet goes in parts, each led by its first column."""
        columns, room = filled_columns(table.columns, table.values), len(self.canvas.columns) - 1
        if not any(filled.cells for filled in columns):
            self.add_heading(table.title, table.source)
            self.canvas.add_line(say(table.remark or _NO_ROWS), looks.HELP)
            return
        body = TableBody(self.canvas, self.linker, table.key, columns)
        for start in range(1, max(len(columns), 2), room):
            if start > 1:
                self.canvas.add_gap()
            self.add_heading(table.title + (_CONTINUED if start > 1 else ""), table.source)
            self._add_part(body, [columns[0], *columns[start : start + room]])
        if table.remark:
            self.canvas.tied.add(len(self.canvas.rows) - 1)
            self.canvas.add_line(constant(table.remark), looks.HELP)

    def _add_part(self, body: "TableBody", columns: Sequence[Filled]) -> None:
        parts = spans([_wanted_width(filled) for filled in columns], self.canvas.widths)
        header = self.canvas.add_rows(1)
        for span, (column, cells, _) in zip(parts, columns, strict=True):
            look = looks.HEADER._replace(align="left" if holds_text(column, cells) else "right")
            self.canvas.put(header, span, [say(header_of(column))], look)
        body.add(columns, parts)
        self._keep_together(header)


def _wanted_width(filled: Filled) -> int:
    header = widest_word(say(header_of(filled.column)), looks.HEADER)
    texts = (cell for cell in set(filled.cells) if isinstance(cell, str))
    longest = max((width_of(text, looks.INDENTED) for text in texts), default=0)
    return max(header, min(longest, _WIDEST_TEXT), filled.column.width)


class TableBody:
    """The rows of a table, under headers that are already there."""

    def __init__(self, canvas: Canvas, linker: Linker, key: str, columns: Sequence[Filled]) -> None:
        self.canvas, self.linker, self.key = canvas, linker, key
        self.count = max(len(filled.cells) for filled in columns)
        self.is_mixed = any(filled.column.key == UNIT_KEY for filled in columns)
        self._placed: dict[str, tuple[Filled, int, int]] = {}

    def add(self, columns: Sequence[Filled], parts: Sequence[range]) -> None:
        first = self.canvas.add_rows(self.count)
        for span, filled in zip(parts, columns, strict=True):
            column, cells, formulas = filled
            padded = cells + [None] * (self.count - len(cells))
            if self.is_mixed and column.decimals is None and any(map(is_number, cells)):
                self.canvas.put(first, span, padded, [look_of(cell) for cell in padded])
            else:
                self.canvas.put(first, span, padded, column_looks(column, padded))
            if column.key not in self._placed:
                self._placed[column.key] = (filled, first, span.start)
                self.linker.add_column(self.key, column.key, partial(self._targets, column.key))
            for row, formula in formulas.items():
                self.canvas.make_live(first + row, span.start, formula, partial(self._target, row))

    def _target(self, row: int, key: str) -> Target | None:
        if key not in self._placed:
            return None
        filled, first, column = self._placed[key]
        value = filled.cells[row] if row < len(filled.cells) else None
        return Target(value, Link(self.canvas.cell(first + row, column)))

    def _targets(self, key: str) -> list[Target]:
        targets = (self._target(row, key) for row in range(len(self._placed[key][0].cells)))
        return [target for target in targets if target]
