"""Evaluating every formula of a workbook, and finding which of them could not be."""

from collections.abc import Callable, Collection, Container, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from calcserver.base import Text, joined
from calcserver.base.cells import CellError
from calcserver.formats.grid import Area, place
from calcserver.formats.xlsx import XlsxFile
from calcserver.sheets.filling.formulas import literal
from calcserver.sheets.recalc import syntax
from calcserver.sheets.recalc.engine import (
    CIRCULAR,
    FIT,
    SPILL,
    UNKNOWN_NAME,
    UNSUPPORTED,
    Call,
    Engine,
    Rows,
    intersected,
)
from calcserver.sheets.recalc.formulas import StoredFormula, copy_for_engine, formula_sheets

_MOST_EXPLAINED = 200
_OBSTACLES = {
    UNKNOWN_NAME: Text("usa un nombre que no se conoce", "it uses a name that is not known"),
    CIRCULAR: Text("tiene una referencia circular", "it has a circular reference"),
    UNSUPPORTED: Text(
        "usa algo que el motor de cálculo no admite", "it uses something that the engine lacks"
    ),
}
_OMITTED_NAME = Text("no se puede evaluar el nombre {name}", "the name {name} cannot be evaluated")
_NOT_AN_ARRAY = Text(
    "da varios valores y no es una fórmula matricial; vuelva a escribirla en Excel",
    "it gives several values and is not an array formula; enter it again in Excel",
)
_DEPENDS = Text("depende de {cell}", "it depends on {cell}")
_SPILL_BLOCKED = Text(
    "hay celdas ocupadas donde debe desbordarse", "there are cells in the way of its spill"
)


class Inspected(NamedTuple):
    """Cells that a formula asks about: their corner, their values and the corner's formula."""

    sheet: str
    row: int
    column: int
    values: Rows
    formula: str


Look = Callable[[str, str], Inspected | None]
"""The cells that a reference, or a defined name, means on a sheet."""


class FunctionTable(NamedTuple):
    """Our functions. `inspectors` take a reference and tell about its formula, by `inspect`."""

    offers: Callable[[str], bool]
    call: Call
    inspectors: Collection[str]
    inspect: Callable[[str, Inspected, Look], str]


class _OurNames(Container[str]):
    """Asked one by one, so that only the functions that a workbook uses are loaded."""

    def __init__(self, functions: FunctionTable) -> None:
        self._offers, self._inspectors = cache(functions.offers), functions.inspectors

    def __contains__(self, name: object) -> bool:
        return name in self._inspectors or self._offers(str(name))


class Remark(NamedTuple):
    cell: Area
    reason: Text

    def place(self) -> str:
        return place(*self.cell[:3])

    def text(self) -> Text:
        return joined([self.place(), self.reason], ": ")


class Evaluation:
    """A formula that cannot be evaluated stands for its saved value, and is in `unevaluated`."""

    def __init__(self, source: XlsxFile, functions: FunctionTable) -> None:
        self.source, self.functions = source, functions
        self._ours = _OurNames(functions)
        with source.reading():
            self.sheets = formula_sheets(source, self._ours)
            self.formulas = [formula for sheet in self.sheets for formula in sheet.formulas]
            self._by_cell = {formula.cell: formula for formula in self.formulas}
            self._blocks = [formula for formula in self.formulas if formula.block]
            called = set().union(*{formula.called for formula in self.formulas})
            self._used = {name for name in called if name in self._ours}
            if self.formulas:
                self._engine = Engine(
                    copy_for_engine(source, self.sheets),
                    self._used - set(functions.inspectors),
                    functions.call,
                )
                for name in functions.inspectors:
                    self._engine.postpone(name)
                self._evaluate()

    def _evaluate(self) -> None:
        if omitted := self._engine.omitted_names():
            for formula in self._live():
                if used := omitted & (syntax.names_in(formula.text) | formula.called):
                    self._give_up(formula, _OMITTED_NAME.format(name=min(used)))
        self._refresh()
        for step in (self._stop_spills, self._give_up_on_errors, self._answer_inspectors):
            if step():
                self._refresh()
        unknown = [f for f in self.formulas if f.obstacle and self._saved(f) is None]
        for formula, origin in self._dependents(unknown).items():
            # The engine took the missing value for zero.
            formula.obstacle = _DEPENDS.format(cell=place(*origin[:3]))

    def _saved(self, formula: StoredFormula) -> Any:
        return self.source.grid(formula.cell.sheet).get(formula.cell.row, formula.cell.column)

    def _refresh(self) -> None:
        self._engine.evaluate()
        value = self._engine.value
        for formula in self.formulas:
            formula.value = value(*formula.cell[:3])

    def _live(self) -> list[StoredFormula]:
        return [formula for formula in self.formulas if not formula.obstacle]

    def _give_up(self, formula: StoredFormula, obstacle: Text) -> None:
        formula.obstacle = obstacle
        grid = self.source.grid(formula.cell.sheet)
        for row, column in (formula.block or formula.cell).positions():
            saved = grid.get(row, column)
            self._engine.set_value(formula.cell._replace(row=row, column=column), saved)

    def _stop_spills(self) -> bool:
        """The engine spills any formula; in a file, only one that is marked as an array does."""
        engine = self._engine
        plain = (
            (s.lifter, f) for s in self.sheets for f in s.formulas if not (f.block or f.obstacle)
        )
        spilling = [
            f
            for lifter, f in plain
            if (lifter.may_spill(f.text, f.called) or not f.called.isdisjoint(engine.gave_arrays))
            and (f.value == SPILL or engine.spill(f.cell) != f.cell)
        ]
        for formula in spilling:
            text = engine.formula(formula.cell)
            if not formula.called:
                engine.set_formula(formula.cell, intersected(text))
            elif any(name in self._ours and not start for name, start, _ in syntax.calls(text)):
                engine.set_formula(formula.cell, f"{FIT}({text},1,1)")
            else:
                self._give_up(formula, _NOT_AN_ARRAY)
        return bool(spilling)

    def _give_up_on_errors(self) -> bool:
        stuck = [f for f in self._live() if f.value in _OBSTACLES and not self._is_own_error(f)]
        for formula in stuck:
            self._give_up(formula, _OBSTACLES[formula.value])
        return bool(stuck)

    def _is_own_error(self, formula: StoredFormula) -> bool:
        """#NAME? in a cell that was saved with a value is a name that only the engine lacks."""
        if formula.value != UNKNOWN_NAME:
            return False
        saved = self._saved(formula)
        return saved is None or isinstance(saved, CellError)

    def _answer_inspectors(self) -> bool:
        """They need the other cells evaluated, so each call is then replaced by its answer."""
        inspectors = set(self.functions.inspectors)
        asking = [formula for formula in self._live() if not inspectors.isdisjoint(formula.called)]
        answered = {formula: self._answered(formula) for formula in asking}
        for formula, text in answered.items():
            self._engine.set_formula(formula.cell, text)
        return bool(asking)

    def _answered(self, formula: StoredFormula) -> str:
        text = self._engine.formula(formula.cell)
        for name, start, spans in reversed(list(syntax.calls(text))):
            if name in self.functions.inspectors and spans:
                cells = self._look(formula.cell.sheet, text[slice(*spans[0])])
                answer = cells and literal(self.functions.inspect(name, cells, self._look))
                text = text[:start] + (answer or "#VALUE!") + text[spans[-1][1] + 1 :]
        return text

    def _look(self, sheet: str, reference: str) -> Inspected | None:
        names = {name.upper(): area for name, area in self.source.names().items()}
        area = Area.parse(reference.upper() if "!" not in reference else reference, sheet)
        area = area or names.get(reference.strip().upper())
        if area is None or area.sheet not in self.source.sheet_parts:
            return None
        corner = area._replace(rows=1, columns=1)
        spills = (f for f in self._blocks if f.cell.sheet == area.sheet and not f.obstacle)
        formula = self._by_cell.get(corner) or next(
            (f for f in spills if self.area_of(f).holds(area.row, area.column)), None
        )
        text = self._own_text(formula) if formula else ""
        return Inspected(*area[:3], self._engine.values(area), text)

    def _own_text(self, formula: StoredFormula) -> str:
        is_copied = formula.is_shared and not formula.obstacle
        return self._engine.formula(formula.cell) if is_copied else formula.text

    def area_of(self, formula: StoredFormula) -> Area:
        """The cells that it fills now."""
        if formula.is_dynamic:
            return self._engine.spill(formula.cell)
        return formula.block or formula.cell

    def results(self) -> Iterator[tuple[StoredFormula, Area, Rows]]:
        """Each evaluated formula, with the cells that it fills and their values."""
        for formula in self._live():
            if formula.block is None:
                yield formula, formula.cell, [[formula.value]]
            else:
                area = self.area_of(formula)
                yield formula, area, self._engine.values(area)

    def unevaluated(self) -> list[Remark]:
        """Those that keep their saved value, then those that were worked out from such a value."""
        stuck = [formula for formula in self.formulas if formula.obstacle]
        return [Remark(f.cell, f.obstacle) for f in stuck if f.obstacle] + [
            Remark(formula.cell, _DEPENDS.format(cell=place(*origin[:3])))
            for formula, origin in self._dependents(stuck).items()
        ]

    def _dependents(self, origins: Sequence[StoredFormula]) -> dict[StoredFormula, Area]:
        """The evaluated formulas that rest on any of those, each with the cell of one."""
        found: dict[StoredFormula, Area] = {}
        pending = [(formula.block or formula.cell, formula.cell) for formula in origins]
        while pending:
            area, origin = pending.pop()
            for row, column in area.positions():
                for cell in self._engine.dependents(Area(area.sheet, row, column)):
                    formula = self._by_cell.get(cell)
                    if formula and not formula.obstacle and formula not in found:
                        found[formula] = origin
                        pending.append((self.area_of(formula), origin))
        return found

    def errors(self) -> list[Remark]:
        """The formulas that give an error, with the reason when one of ours refused."""
        found = [(f, f.value) for f in self._live() if isinstance(f.value, CellError)]
        remarks: list[Remark] = []
        for formula, error in found:
            reason = joined([error.code, _SPILL_BLOCKED] if error == SPILL else [error.code], " ")
            if formula.called & self._used and len(remarks) < _MOST_EXPLAINED:
                self._engine.evaluate_again(formula.cell)
                if refusal := self._engine.last_refusal:
                    reason = joined([error.code, refusal.text], " ")
            remarks.append(Remark(formula.cell, reason))
        if found:
            self._engine.evaluate()
        return remarks
