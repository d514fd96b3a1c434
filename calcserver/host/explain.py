"""CS_WHY and CS_NOTES: a cell's formula is evaluated again, watching the calls that it makes.

Nothing is remembered between calls, so the answer holds for a workbook that was just opened, and
is the same in every program that can show the cells of a range.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcserver.base import CalcError, InputError, Text, joined, say
from calcserver.base.cells import CellError, as_range, refuse_cell_error
from calcserver.formats.grid import Area, address, place
from calcserver.functions.host import NEEDS_A_CELL
from calcserver.host.dispatcher import dispatch
from calcserver.host.registry import Registry, installed

INSPECTORS = ("CS_WHY", "CS_NOTES")


class Viewed(NamedTuple):
    """The cells of a range, from its corner (counted from 0).

    `formula` is the corner's, as a file stores it; in a spilled range, that of its first cell.
    """

    sheet: str
    row: int
    column: int
    values: Sequence[Sequence[Any]]
    formula: str = ""


Look = Callable[[str, str], Viewed | None]
"""The range that a reference or a defined name means on a sheet; None if it means none."""

_LONGEST_CHAIN = 50
_LONGEST_TEXT = 32_767
# Their result depends on where the formula is, or on cells that it does not name.
_PLACE_BOUND = frozenset({"INDIRECT", "OFFSET", "ROW", "COLUMN", "CELL", "ANCHORARRAY", "SINGLE"})

_NAME = r"[^\W\d][\w.]*"
_CELL = r"\$?[A-Za-z]{1,3}\$?\d+"
_OPERAND = re.compile(
    r'"(?:[^"]|"")*"|#[A-Z/0]+[!?]?'
    r"|(?<![\w.$])(?:(?P<sheet>'(?:[^']|'')+'|[\w.\[\]]+)!)?"
    rf"(?P<reference>{_CELL}(?::{_CELL}|#)?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?\d+:\$?\d+"
    rf"|{_NAME}(?:\[(?:[^\[\]]|\[[^\]]*\])*\])?)(?![\w.!])(?P<call>\()?"
)

_TYPED_ERROR = Text("la celda contiene el error {error}", "the cell holds the error {error}")
_NOT_OURS = Text(
    "el error {error} no viene de una función de calcserver",
    "the error {error} does not come from a calcserver function",
)
_UNBOUND = Text(
    "la fórmula tiene un nombre desconocido, o no está conectada a calcserver; use Reconectar",
    "the formula has an unknown name, or is not bound to calcserver; use Reconnect",
)
_ANSWERS_NOW = Text(
    "calcserver acepta estos datos y la celda muestra {error}: recalcule, revise el resto de la "
    "fórmula y el espacio para el resultado; "
    'en LibreOffice, escriba "" en vez de omitir un argumento',
    "calcserver accepts these inputs and the cell shows {error}: recalculate, check the rest of "
    "the formula and the room for its result; "
    'in LibreOffice, type "" rather than skip an argument',
)
_CANNOT_REPEAT = Text(
    "no se puede volver a evaluar «{part}»; póngalo en una celda aparte",
    '"{part}" cannot be evaluated again; put it in a cell of its own',
)
_NO_CALL = Text("la celda no usa funciones de calcserver", "the cell uses no calcserver function")


def explain(name: str, cell: Viewed | None, look: Look, registry: Registry | None = None) -> str:
    """What the function `name`, one of INSPECTORS, shows about `cell`."""
    if cell is None:
        raise InputError(NEEDS_A_CELL).at(name)
    inspector = _Inspector(look, registry or installed())
    if failed := inspector.first_error(cell):
        return say(inspector.reason(failed))[:_LONGEST_TEXT]
    return "" if name == "CS_WHY" else say(inspector.notes(cell))[:_LONGEST_TEXT]


def _error_in(value: Any) -> str | None:
    try:
        refuse_cell_error(value)
    except InputError:
        return value.code if isinstance(value, CellError) else str(value)
    return None


def _errors(cells: Viewed) -> Iterator[tuple[int, int]]:
    for row, values in enumerate(cells.values, cells.row):
        yield from ((row, c) for c, value in enumerate(values, cells.column) if _error_in(value))


@dataclass
class _Trace:
    """What one formula read and called. `obstacle` is a part of it that could not be repeated."""

    inputs: list[Viewed] = field(default_factory=list)
    explanations: list[Text] = field(default_factory=list)
    refusal: Text | None = None
    was_given_an_error: bool = False
    obstacle: str = ""


class _Inspector:
    def __init__(self, look: Look, registry: Registry) -> None:
        self._look, self._registry = look, registry

    def first_error(self, cells: Viewed) -> Viewed | None:
        for row, column in _errors(cells):
            if (row, column) == (cells.row, cells.column):
                return cells
            return self._look(cells.sheet, address(row, column))
        return None

    def reason(self, cell: Viewed) -> Text:
        """An error that was only handed on is followed to the cell where it began."""
        origin = cell
        for _ in range(_LONGEST_CHAIN):
            trace = self._trace(origin)
            is_own = trace.refusal and not trace.was_given_an_error
            upstream = (
                None if is_own else next(filter(None, map(self.first_error, trace.inputs)), None)
            )
            if upstream is None:
                break
            origin = upstream
        text = _own_reason(origin, self._trace(origin) if upstream else trace)
        return text if origin is cell else joined([place(*origin[:3]), text], ": ")

    def notes(self, cell: Viewed) -> Text:
        trace = self._trace(cell)
        if trace.obstacle and (trace.was_given_an_error or not trace.explanations):
            return _CANNOT_REPEAT.format(part=trace.obstacle)
        # A refusal that IFERROR hid is worth knowing too.
        found = [*trace.explanations, *([trace.refusal] if trace.refusal else [])]
        return joined(dict.fromkeys(found), " || ") if found else _NO_CALL

    def _trace(self, cell: Viewed) -> _Trace:
        from calcserver.sheets.recalc.engine import evaluate_formula
        from calcserver.sheets.recalc.syntax import called

        trace = _Trace()
        formula, ranges = self._with_ranges_read(cell, trace)
        names = called(formula)
        ours = set(filter(self._registry.offers, names)) - set(INSPECTORS)
        if not ours:
            trace.obstacle = ""
        elif bound := names & _PLACE_BOUND:
            trace.obstacle = min(bound)
        else:
            try:
                evaluate_formula(formula, ranges, ours, lambda n, args: self._call(n, args, trace))
            except InputError:
                trace.obstacle = cell.formula
        return trace

    def _with_ranges_read(self, cell: Viewed, trace: _Trace) -> tuple[str, dict[str, Any]]:
        """The formula with a name in place of each reference, and the cells of each name."""
        ranges: dict[str, Any] = {}

        def named(operand: re.Match[str]) -> str:
            reference = operand["reference"]
            if not reference or operand["call"] or reference.upper() in ("TRUE", "FALSE"):
                return operand[0]
            sheet = Area.parse(f"{operand['sheet']}!A1") if operand["sheet"] else None
            cells = self._look(sheet.sheet if sheet else cell.sheet, reference)
            # After "@", which cell of a range is meant depends on where the formula is.
            if cells is None or cell.formula[: operand.start()].endswith("@"):
                trace.obstacle = trace.obstacle or operand[0]
                return "NA()"
            trace.inputs.append(cells)
            name = f"range_{len(trace.inputs)}"
            ranges[name] = [[_for_engine(value) for value in row] for row in cells.values]
            return name

        return _OPERAND.sub(named, cell.formula), ranges

    def _call(self, name: str, args: Sequence[Any], trace: _Trace) -> list[list[Any]]:
        try:
            answer = dispatch(name, args, registry=self._registry)
        except CalcError as error:
            if trace.refusal is None:
                trace.refusal = error.text
                trace.was_given_an_error = any(map(_error_in, _cells_of(args)))
            raise
        trace.explanations.append(answer.explanation())
        return answer.cells()


def _cells_of(args: Sequence[Any]) -> Iterator[Any]:
    return (cell for arg in args for cell in as_range(arg).cells)


def _for_engine(value: Any) -> Any:
    if error := _error_in(value):
        return CellError(error)
    return None if value == "" else value


def _own_reason(cell: Viewed, trace: _Trace) -> Text:
    error = _error_in(cell.values[0][0])
    if not cell.formula:
        return _TYPED_ERROR.format(error=error)
    if error == "#NAME?":
        return _UNBOUND
    if trace.refusal and not (trace.obstacle and trace.was_given_an_error):
        return trace.refusal
    if trace.obstacle:
        return _CANNOT_REPEAT.format(part=trace.obstacle)
    return (_ANSWERS_NOW if trace.explanations else _NOT_OURS).format(error=error)
