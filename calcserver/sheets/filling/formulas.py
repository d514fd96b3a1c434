"""Turning the names in a live formula into references to the cells where things landed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from calcserver.base import Field, Label
from calcserver.base.declarations import FUNCTION_NAME
from calcserver.formats.grid import Area
from calcserver.sheets.filling.cells import constant
from calcserver.sheets.inputs import Inputs, Link, Row
from calcserver.sheets.layout import CodeForm, Form, InputTable, Sheet
from calcserver.sheets.plan import blocks_of
from calcserver.sheets.writes import Constant, Formula

_SLOT = re.compile(r'"(?:[^"]|"")*"|\{([^\W\d]\w*)(?:\.(\w+))?(?:\[(-?\d+)\])?\}')
_TOKEN = re.compile(r"\"(?:[^\"]|\"\")*\"|'(?:[^']|'')*'|([\w.]*)\(|(\))|(\$\d+:\$[A-Z]+\$\d+)")
_TAKES_RANGES = re.compile("SUM(SQ|PRODUCT|IF)?|MAX|MIN|AVERAGE|COUNT(A|IF)?|INDEX|MATCH|LOOKUP")
_LONGEST_FORMULA = 8192

# Excel calls a file damaged when a formula holds a longer text.
_LONGEST_LITERAL = 255


class Target(NamedTuple):
    """What a name stands for: a cell where there is one that formulas can use, else a value."""

    value: Constant
    link: Link | None = None


Scope = Callable[[str], Target | None]
"""The names that are nearest to a formula: those of its own row, or of its own run of steps."""


class Unlinked(Exception):
    """A formula names something that the workbook does not show, or shows twice."""


def literal(value: Constant) -> str:
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return f"{value:.15g}".upper()
    text = value or ""
    starts = range(0, len(text) or 1, _LONGEST_LITERAL)
    pieces = ['"' + text[i : i + _LONGEST_LITERAL].replace('"', '""') + '"' for i in starts]
    return pieces[0] if len(pieces) == 1 else f"({'&'.join(pieces)})"


class Linker:
    """Knows where every input, step and column is, once all of them are laid out."""

    def __init__(self, sheets: Sequence[Sheet], inputs: Inputs) -> None:
        self._steps: dict[str, list[Target]] = defaultdict(list)
        self._fields: dict[str, list[Target]] = defaultdict(list)
        self._parts: dict[tuple[str, str], list[Callable[[], Sequence[Target]]]] = defaultdict(list)
        for _, block in blocks_of(sheets):
            if isinstance(block, Form) and block.key in inputs.forms:
                self._add_form(block.key, block.fields, inputs.forms[block.key])
            elif isinstance(block, CodeForm) and block.key in inputs.codes:
                code, values = inputs.codes[block.key]
                self._add_form(block.key, code.parameters(), values)
                self._add_field(block.key, "code", Target(code.id, values.links.get("code")))
            elif isinstance(block, InputTable):
                self._add_table(block, inputs.tables.get(block.key, ()))

    def _add_form(self, form: str, fields: Sequence[Field], row: Row) -> None:
        for field in fields:
            if field.key in row:
                self._add_field(form, field.key, _input_target(field, row))

    def _add_field(self, form: str, key: str, target: Target) -> None:
        self._fields[key].append(target)
        self.add_column(form, key, lambda: [target])

    def _add_table(self, table: InputTable, rows: Sequence[Row]) -> None:
        def add(field: Field) -> None:
            self.add_column(table.key, field.key, lambda: [_input_target(field, r) for r in rows])

        for field in table.columns:
            add(field)

    def add_step(self, key: str, target: Target) -> None:
        self._steps[key].append(target)

    def add_column(self, table: str, key: str, targets: Callable[[], Sequence[Target]]) -> None:
        """Few columns are ever referred to, so their cells are listed only on demand."""
        self._parts[table, key].append(targets)

    def step(self, key: str) -> Target | None:
        return _only(self._steps.get(key, []))

    def linked(self, formula: str, value: Constant, cell: Area, scope: Scope) -> Formula:
        def reference(slot: re.Match[str]) -> str:
            name, part, index = slot.groups()
            if name is None:
                return slot[0]
            targets = self._column(name, part, index) if part else [self._named(name, cell, scope)]
            return _reference(targets, cell)

        text = _SLOT.sub(reference, formula.removeprefix("="))
        if len(text) > _LONGEST_FORMULA:
            raise Unlinked(f"a formula of {len(text)} characters")
        return Formula(text, value, any(_ranges_in_arithmetic(text)))

    def _named(self, name: str, cell: Area, scope: Scope) -> Target:
        nearest = scope(name)
        for found in ([nearest] if nearest else [], self._steps[name], self._fields[name]):
            others = [target for target in found if not target.link or target.link.cell != cell]
            if others and (target := _only(others)):
                return target
            if others:
                break
        raise Unlinked(name)

    def _column(self, table: str, key: str, index: str | None) -> Sequence[Target]:
        found = self._parts[table, key]
        if len(found) == 1:
            targets = found[0]()
            found[0] = lambda: targets
            if index is None and targets:
                return targets
            if index is not None and -len(targets) <= int(index) < len(targets):
                return [targets[int(index)]]
        raise Unlinked(f"{table}.{key}")


def _only(targets: Sequence[Target]) -> Target | None:
    """Several cells of one name are as good as one while they agree."""
    agree = all(target.value == targets[0].value for target in targets)
    return targets[0] if targets and agree else None


def _input_target(field: Field, row: Row) -> Target:
    value: Any = row[field.key]
    plain = str(value) if isinstance(value, Label) else constant(value, field.kind.dimension)
    return Target(plain, row.links.get(field.key))


def _reference(targets: Sequence[Target], origin: Area) -> str:
    first = targets[0].link
    if len(targets) == 1:
        if first is None:
            text = literal(targets[0].value)
            return f"({text})" if text.startswith("-") else text
        text = _address(first.cell, origin)
        return text if first.factor == 1 else f"({text}*{literal(first.factor)})"
    if first and all(
        target.link == Link(first.cell._replace(row=row))
        for row, target in enumerate(targets, first.cell.row)
    ):
        return _address(first.cell._replace(rows=len(targets)), origin)
    return "{" + ";".join(literal(target.value) for target in targets) + "}"


def _address(area: Area, origin: Area) -> str:
    if area.sheet != origin.sheet:
        return area.reference()
    return area.address("" if (area.row, area.rows) == (origin.row, 1) else "$")


def _ranges_in_arithmetic(text: str) -> Iterator[bool]:
    """For each range, whether it is worked on cell by cell, as in MAX(ABS($A$1:$A$9))."""
    callers: list[str] = []
    for token in _TOKEN.finditer(text):
        opened, closed, _ = token.groups()
        if opened is not None:
            callers.append(opened.upper())
        elif closed:
            callers = callers[:-1]
        elif token[3] and ("SUMPRODUCT" not in callers or "IF" in callers):
            before = re.sub(r"('(?:[^']|'')*'!)?\$[A-Z]+$", "", text[: token.start()]).rstrip()
            is_alone = before.endswith(("(", ",")) and text[token.end() :].lstrip()[:1] in ",)"
            caller = callers[-1] if callers else ""
            if FUNCTION_NAME.fullmatch(caller):
                # One of ours may answer a range with a range, for whatever encloses it.
                yield not is_alone or len(callers) > 1
            else:
                yield not (is_alone and _TAKES_RANGES.fullmatch(caller))
