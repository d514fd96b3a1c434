"""The formula engine. This is the only module that knows formualizer."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import formualizer
import numpy as np

from calcserver.base import CalcError, InputError, Text
from calcserver.base.cells import CellError, as_range
from calcserver.formats.grid import Area, quoted
from calcserver.sheets.recalc.arrays import EACH, Lifter, one_value_at
from calcserver.sheets.recalc.rounding import MULTIPLES, ROUNDED, rounded, with_rounded_comparisons
from calcserver.sheets.recalc.syntax import called, for_engine, with_names

Rows = list[list[Any]]
Call = Callable[[str, Sequence[Any]], Rows]
"""A function by name. An argument is a cell or rows of cells; it may raise CalcError."""

FIT = "CALCSERVER_FIT"
SPILL, CIRCULAR, UNSUPPORTED = CellError("#SPILL!"), CellError("#CIRC!"), CellError("#N/IMPL!")
UNKNOWN_NAME = CellError("#NAME?")

_ERRORS = {
    "Null": CellError("#NULL!"),
    "Div": CellError("#DIV/0!"),
    "Value": CellError("#VALUE!"),
    "Ref": CellError("#REF!"),
    "Name": UNKNOWN_NAME,
    "Num": CellError("#NUM!"),
    "Na": CellError("#N/A"),
    "Calc": CellError("#CALC!"),
    "Spill": SPILL,
    "Circ": CIRCULAR,
}
_KINDS = {error: kind for kind, error in _ERRORS.items()}
_PLAIN = frozenset({float, str, bool, type(None)})
_MANY = 10**6
# The engine lacks these, and engineers use them.
_MATRIX_FUNCTIONS: Mapping[str, Callable[..., Any]] = {
    "MMULT": np.matmul,
    "MINVERSE": np.linalg.inv,
    "MDETERM": np.linalg.det,
}
_FAILED = Text(
    "no se pudieron evaluar las fórmulas del libro ({why})",
    "the formulas of the workbook could not be evaluated ({why})",
)


def _from_engine(value: Any) -> Any:
    if type(value) is list:
        return [[_from_engine(cell) for cell in row] for row in value]
    return _ERRORS.get(value["kind"], UNSUPPORTED) if type(value) is dict else value


def _to_engine(value: Any) -> Any:
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value, "Value")}
    return value


def _new_book(content: bytes | None = None) -> Any:
    # One thread: Python functions gain nothing from more, and keep the caller's language.
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False
    config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
    make = formualizer.Workbook
    book = make.from_bytes(content, config=config) if content else make(config=config)
    book.set_temporal_egress("serial")
    return book


def _rounding(book: Any) -> Any:
    book.register_function(ROUNDED, lambda value: _passed_on(rounded(value)))
    for name, operation in MULTIPLES.items():
        book.register_function(name, partial(_on_numbers, operation), allow_override_builtin=True)
    return book


def _passed_on(value: Any) -> Any:
    """The engine takes a table of one cell for an array, which would spill."""
    is_one_cell = type(value) is list and len(value) == len(value[0]) == 1
    return value[0][0] if is_one_cell else value


def _on_numbers(operation: Callable[..., Any], *arguments: Any) -> Any:
    cells = [_table(argument)[0][0] for argument in arguments]
    if error := next((cell for cell in cells if type(cell) is dict), None):
        return error
    try:
        return _to_engine(operation(*(float(cell or 0) for cell in cells)))
    except (ValueError, TypeError, OverflowError):
        return _to_engine(_ERRORS["Value"])


@cache
def is_built_in(name: str) -> bool:
    """The engine has no list of its functions, but it refuses to let one be replaced."""
    try:
        _new_book().register_function(name, print)
    except RuntimeError as refusal:
        return "conflicts" in str(refusal)
    return name in _MATRIX_FUNCTIONS


def intersected(formula: str) -> str:
    """Each reference cut down to the formula's own row or column, as older formulas take it."""
    tokens = formualizer.tokenize(f"={formula}").tokens()
    return "".join(("@" if str(t.subtype) == "Range" else "") + t.value for t in tokens)


def _table(value: Any) -> Rows:
    return value if isinstance(value, list) else [[value]]


def _stretched(value: Any, row: int, column: int) -> Any:
    """As arrays of different sizes meet: a line repeats, and what is missing is #N/A."""
    table = _table(value)
    row, column = row * (len(table) > 1), column * (len(table[0]) > 1)
    if row >= len(table) or column >= len(table[0]):
        return _to_engine(_ERRORS["Na"])
    return table[row][column]


def _fit(value: Any, rows: float, columns: float) -> Rows:
    """The result of an array formula in exactly its cells."""
    cells = ((_stretched(value, r, c) for c in range(int(columns))) for r in range(int(rows)))
    return [[0.0 if cell is None else cell for cell in row] for row in cells]


def _each(function: str, *arguments: Any) -> Any:
    """One of the engine's own functions, repeated in a scratch book for each cell."""
    spread = [i for i in range(len(arguments)) if i in one_value_at(function)]
    rows = max(len(_table(arguments[i])) for i in spread)
    columns = max(len(_table(arguments[i])[0]) for i in spread)
    book, references = _rounding(_new_book()), []
    for index, argument in enumerate(arguments):
        table = _table(argument)
        if index in spread:
            table = [[_stretched(argument, r, c)] for r in range(rows) for c in range(columns)]
        area = Area(f"argument{index}", 0, 0, len(table), len(table[0]))
        book.add_sheet(area.sheet)
        book.set_values_batch(area.sheet, 1, 1, table)
        references.append(f"{area.sheet}!A{{0}}" if index in spread else area.reference())
    call, count = f"={function}({','.join(references)})", rows * columns
    book.add_sheet("results")
    book.set_formulas_batch("results", 1, 1, [[call.format(n + 1)] for n in range(count)])
    book.evaluate_all()
    results = [book.get_value("results", n + 1, 1) for n in range(count)]
    return (
        results[0] if count == 1 else [results[n : n + columns] for n in range(0, count, columns)]
    )


def _on_matrices(operation: Callable[..., Any], *arguments: Any) -> Any:
    tables = [_table(argument) for argument in arguments]
    if any(type(cell) is not float for table in tables for row in table for cell in row):
        return _to_engine(_ERRORS["Value"])
    try:
        return operation(*map(np.array, tables)).tolist()
    except np.linalg.LinAlgError:
        return _to_engine(_ERRORS["Num"])
    except (ValueError, TypeError):
        return _to_engine(_ERRORS["Value"])


@contextmanager
def _engine_failures() -> Iterator[None]:
    try:
        yield
    except (RuntimeError, OSError, ValueError, formualizer.ExcelEvaluationError) as error:
        raise InputError(_FAILED.format(why=str(error)[:200])) from None


class Engine:
    """A workbook being evaluated.

    `last_refusal` is why one of our functions last failed, and `gave_arrays` names those that
    have answered with several cells.
    """

    def __init__(self, content: bytes | None, functions: Iterable[str], call: Call) -> None:
        with _engine_failures():
            self._book = _rounding(_new_book(content))
        self._call = call
        self._crash: BaseException | None = None
        self.last_refusal: CalcError | None = None
        self.gave_arrays: set[str] = set()
        self._book.register_function(FIT, _fit)
        self._book.register_function(EACH, _each)
        for name, operation in _MATRIX_FUNCTIONS.items():
            matrix = partial(_on_matrices, operation)
            self._book.register_function(name, matrix, allow_override_builtin=True)
        for name in functions:
            self._book.register_function(name, partial(self._answer, name))

    def _answer(self, name: str, *arguments: Any) -> Any:
        try:
            if self._crash is None:
                is_plain = _PLAIN.issuperset(map(type, arguments))
                cells = arguments if is_plain else [*map(_from_engine, arguments)]
                rows = self._call(name, cells)
                if len(rows) == len(rows[0]) == 1:
                    return rows[0][0]
                self.gave_arrays.add(name)
                return rows
        except CalcError as refusal:
            self.last_refusal = refusal
        except BaseException as error:
            # The engine would turn a fault, or Ctrl+C, into one more error in a cell.
            self._crash = error
        return _to_engine(_ERRORS["Value"])

    def postpone(self, name: str) -> None:
        """A function that gives empty text until its calls are replaced by their answers."""
        self._book.register_function(name, lambda *arguments: "")

    def evaluate(self) -> None:
        with _engine_failures():
            self._book.evaluate_all()
        if self._crash:
            raise self._crash

    def evaluate_again(self, cell: Area) -> None:
        self.last_refusal = None
        self.set_formula(cell, self.formula(cell))
        with _engine_failures():
            self._book.evaluate_cell(cell.sheet, cell.row + 1, cell.column + 1)

    def omitted_names(self) -> set[str]:
        """Defined names that the engine cannot evaluate, in capitals."""
        return {entry["name"].upper() for entry in self._book.name_import_diagnostics}

    def value(self, sheet: str, row: int, column: int) -> Any:
        return _from_engine(self._book.get_value(sheet, row + 1, column + 1))

    def values(self, area: Area) -> Rows:
        columns = range(area.column, area.right)
        return [
            [self.value(area.sheet, r, c) for c in columns] for r in range(area.row, area.bottom)
        ]

    def formula(self, cell: Area) -> str:
        return (self._book.get_formula(cell.sheet, cell.row + 1, cell.column + 1) or "=")[1:]

    def add_sheet(self, name: str) -> None:
        self._book.add_sheet(name)

    def set_formula(self, cell: Area, formula: str) -> None:
        with _engine_failures():
            self._book.set_formula(cell.sheet, cell.row + 1, cell.column + 1, f"={formula}")

    def set_value(self, cell: Area, value: Any) -> None:
        self._book.set_value(cell.sheet, cell.row + 1, cell.column + 1, _to_engine(value))

    def spill(self, cell: Area) -> Area:
        """The cells that a formula fills; its own, when it gives one value."""
        role = self._book.inspect_cell(_address(cell), include_values=False).cell.spill
        return (Area.parse(role.extent) if role and role.extent else None) or cell

    def dependents(self, cell: Area) -> list[Area]:
        report = self._book.dependents(_address(cell), max_results=_MANY, max_work=100 * _MANY)
        return [area for item in report.dependents if (area := Area.parse(item.cell))]


def _address(cell: Area) -> str:
    return f"{quoted(cell.sheet)}!{cell.address()}"


def evaluate_formula(
    formula: str, ranges: Mapping[str, Any], functions: Iterable[str], call: Call
) -> Rows:
    """One formula on its own, in which each key of `ranges` stands for those rows of cells.

    A skipped argument of one of `functions` reaches `call` as empty text.
    """
    ours = set(functions)
    engine, references = Engine(None, ours, call), {}
    for index, (name, rows) in enumerate(ranges.items()):
        table = as_range(rows).rows()
        area = Area(f"range{index}", 0, 0, len(table), len(table[0]))
        engine.add_sheet(area.sheet)
        for row, column in area.positions():
            if table[row][column] is not None:
                engine.set_value(Area(area.sheet, row, column), table[row][column])
        references[name.upper()] = area.reference()
    cell = Area("formula", 0, 0)
    engine.add_sheet(cell.sheet)
    text = with_names(for_engine(formula.removeprefix("="), ours), references)
    lifted = Lifter(()).lifted(text, called(text), is_array=True)
    engine.set_formula(cell, with_rounded_comparisons(lifted))
    engine.evaluate()
    return engine.values(engine.spill(cell))
