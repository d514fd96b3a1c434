"""Laying out tables, steps and paragraphs, one after another."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from calcserver.base import Live, Passage, Source, Step, Steps, Table, Text, say
from calcserver.sheets.filling.canvas import Canvas
from calcserver.sheets.filling.cells import constant, holds_text, look_of, readable
from calcserver.sheets.filling.formulas import Linker, Target
from calcserver.sheets.filling.table_body import Filled, TableBody, can_be_live, filled_columns
from calcserver.sheets.inputs import Link
from calcserver.sheets.macro import Outcome
from calcserver.sheets.page import looks
from calcserver.sheets.page.geometry import HEADING_HEIGHT, NUMBER_WIDTH, page_shares, page_starts
from calcserver.sheets.page.measures import (
    height_of,
    span_width,
    spans,
    widest_word,
    width_of,
)
from calcserver.sheets.plan import FORM_UNIT, FORM_VALUE, header_of

_QUANTITY = Text("Magnitud", "Quantity")
_SYMBOL = Text("Símbolo", "Symbol")
_REFERENCE = Text("Referencia", "Reference")
_CONTINUED = Text(" (continuación)", " (continued)")
_NO_ROWS = Text("Sin filas.", "No rows.")

_STEP_WIDTHS = (280, 60, 60, 60, 200)
_ROWS_KEPT_TOGETHER = 20
_WIDEST_TEXT = 360
_WHOLE_COLUMN = re.compile(r"\{(\w+)\.\w+\}")


class Paging(NamedTuple):
    """The heights of what lies above a canvas, and of a page; and tables that are never split."""

    above: Sequence[float]
    page: float
    unbroken: Container[str]


class _StepSpans(NamedTuple):
    """Symbols and references get no column where no step has one."""

    label: range
    symbol: range
    value: range
    unit: range
    source: range

    @classmethod
    def of(cls, steps: Sequence[Step], widths: Sequence[int]) -> "_StepSpans":
        label, symbol, value, unit, source = spans(_STEP_WIDTHS, widths, fill=True)
        if not any(step.symbol for step in steps):
            label, symbol = range(symbol.stop), range(0)
        if not any(step.source for step in steps):
            unit, source = range(unit.start, source.stop), range(0)
        return cls(label, symbol, value, unit, source)


class Composer:
    """Puts passages on a canvas, and tells the linker where their cells are."""

    def __init__(self, canvas: Canvas, linker: Linker, paging: Paging | None) -> None:
        self.canvas, self.linker, self.paging = canvas, linker, paging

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

    def page_starts(self) -> list[int]:
        """The rows of the canvas that start a page; those above it count as negative."""
        if self.paging is None:
            return []
        above, page, _ = self.paging
        tied = {len(above) + row for row in self.canvas.tied}
        return [row - len(above) for row in page_starts([*above, *self.canvas.heights], tied, page)]

    def add_heading(self, title: Text, source: Source | None = None) -> None:
        self.canvas.tied.add(self.canvas.add_line(constant(title), looks.HEADING, HEADING_HEIGHT))
        if source and say(source.clause):
            self.canvas.tied.add(self.canvas.add_line(say(source.cited()), looks.HELP))

    def _keep_together(self, header: int) -> None:
        """A short table is never cut, and a long one never leaves a row or two alone."""
        rows = range(header, len(self.canvas.rows) - 1)
        is_short = len(rows) <= _ROWS_KEPT_TOGETHER
        self.canvas.tied.update(rows if is_short else [*rows[:4], *rows[-2:]])

    def add_steps(self, steps: Steps, *, repeated: bool = False) -> None:
        """Steps that are `repeated` from elsewhere refer to the original where it is shown."""
        canvas, parts = self.canvas, _StepSpans.of(steps.steps, self.canvas.widths)
        self.add_heading(steps.title)
        header = canvas.add_rows(1)
        labels = (_QUANTITY, _SYMBOL, FORM_VALUE, FORM_UNIT, _REFERENCE)
        for span, label in zip(parts, labels, strict=True):
            canvas.put(header, span, [say(label)], looks.header_look(label is not FORM_VALUE))
        own: dict[str, Target] = {}
        for step in steps.steps:
            row, target = self._add_step(step, parts)
            original = self.linker.step(step.key) if repeated else None
            if original and original.link and original.value == target.value:
                canvas.make_live(row, parts.value.start, "{step}", {"step": original}.get)
                continue
            if step.formula and can_be_live(step.value):
                canvas.make_live(row, parts.value.start, step.formula, own.get)
            own[step.key] = target
            if original is None:
                self.linker.add_step(step.key, target)
        self._keep_together(header)

    def _add_step(self, step: Step, parts: _StepSpans) -> tuple[int, Target]:
        canvas, row = self.canvas, self.canvas.add_rows(1)
        plain = constant(step.value, step.dimension)
        cell = plain if step.formula else readable(step.value, step.dimension)
        unit, cited = step.dimension.symbol(), step.source and constant(step.source.cited())
        canvas.put(row, parts.label, [constant(step.label)], looks.BODY)
        canvas.put(row, parts.symbol, [step.symbol or None], looks.BODY)
        is_long = isinstance(cell, str) and not unit and width_of(cell, looks.BODY) > NUMBER_WIDTH
        if is_long:
            end = parts.unit.stop if cited else len(canvas.columns)
            canvas.put(row, range(parts.value.start, end), [cell], looks.BODY)
        else:
            canvas.put(row, parts.value, [cell], look_of(cell))
            canvas.put(row, parts.unit, [unit or None], looks.BODY)
        if cited or not is_long:
            canvas.put(row, parts.source, [cited], looks.ASIDE)
        is_usable = cell is not None and type(cell) is type(plain)
        return row, Target(plain, Link(canvas.cell(row, parts.value.start)) if is_usable else None)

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

    def _add_part(self, body: TableBody, columns: Sequence[Filled]) -> None:
        canvas, first = self.canvas, len(self.canvas.rows)
        parts = spans([_wanted_width(filled) for filled in columns], canvas.widths)
        headers = [
            (span, say(header_of(column)), looks.header_look(holds_text(column, cells)))
            for span, (column, cells, _) in zip(parts, columns, strict=True)
        ]

        def add_header() -> None:
            row = canvas.add_rows(1)
            canvas.tied.update(range(row, row + min(body.count, 4)))
            for span, text, look in headers:
                canvas.put(row, span, [text], look)

        shares: Sequence[int] = ()
        paging = self.paging
        if paging and body.count > _ROWS_KEPT_TOGETHER and body.key not in paging.unbroken:
            header = max(
                height_of(text, span_width(span, canvas.widths), looks.set_apart(look, span.start))
                for span, text, look in headers
            )
            heights = body.heights(columns, parts)
            shares = page_shares(heights, header, self._room_left(paging), paging.page)
        body.add(columns, parts, shares, add_header)
        self._keep_together(first)

    def _room_left(self, paging: Paging) -> float:
        start = max(self.page_starts(), default=-len(paging.above))
        return paging.page - sum([*paging.above, *self.canvas.heights][len(paging.above) + start :])


def _wanted_width(filled: Filled) -> int:
    header = widest_word(say(header_of(filled.column)), looks.HEADER)
    texts = (cell for cell in set(filled.cells) if isinstance(cell, str))
    longest = max((width_of(text, looks.INDENTED) for text in texts), default=0)
    return max(header, min(longest, _WIDEST_TEXT), filled.column.width)


def tables_used_as_ranges(outcome: Outcome, other_formulas: Iterable[str]) -> set[str]:
    """Their header is not repeated on later pages, since that would break the range."""
    flows = (result for result in outcome.results.values() if isinstance(result, list | tuple))
    formulas = {
        *other_formulas,
        *(text for check in outcome.checks for text in (check.demand_formula, check.limit_formula)),
        *(step.formula for step in outcome.headline),
        *(formula for flow in flows for passage in flow for formula in _formulas_in(passage)),
    }
    return {key for formula in formulas for key in _WHOLE_COLUMN.findall(formula)}


def _formulas_in(passage: object) -> Iterator[str]:
    if isinstance(passage, Steps):
        yield from (step.formula for step in passage.steps)
    elif isinstance(passage, Table):
        yield from (column.formula for column in passage.columns)
        columns = (cells for cells in passage.values.values() if isinstance(cells, list | tuple))
        yield from (cell.formula for cells in columns for cell in cells if isinstance(cell, Live))
