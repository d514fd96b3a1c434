"""The formulas of a stored workbook, and the copy of it that the engine can evaluate."""

from collections.abc import Container, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from calcserver.base import Text, joined
from calcserver.formats.grid import TABLE_CELLS, Area
from calcserver.formats.xlsx import Element, XlsxFile, unescaped
from calcserver.sheets.recalc import syntax
from calcserver.sheets.recalc.arrays import Lifter
from calcserver.sheets.recalc.engine import FIT, is_built_in
from calcserver.sheets.recalc.rounding import with_rounded_comparisons
from calcserver.sheets.recalc.tables import Tables
from calcserver.sheets.stored.cells import (
    Rows,
    formula_elements,
    freeze,
    give_addresses,
    has_formulas,
    position_of,
    set_cached,
)
from calcserver.sheets.stored.package import Package

_UNKNOWN_FUNCTION = Text("no se conoce la función {names}", "the function {names} is not known")
_OTHER_BOOK = Text("usa celdas de otro libro", "it uses cells of another workbook")
_DATA_TABLE = Text("es una tabla de datos", "it is a data table")


@dataclass(eq=False, slots=True)
class StoredFormula:
    """`text` is its group's when it is shared. `block` is the cells of an array formula.

    One with an `obstacle` cannot be evaluated, and stands for its last saved value. `lifted`
    is the text as the engine needs it.
    """

    cell: Area
    element: Element
    holder: Element
    text: str
    lifted: str
    called: frozenset[str]
    block: Area | None = None
    is_dynamic: bool = False
    is_adapted: bool = False
    obstacle: Text | None = None
    value: Any = None

    @property
    def is_shared(self) -> bool:
        return self.element.get("t") == "shared"


class FormulaSheet:
    """A sheet's XML, with its formulas in the order in which they appear."""

    def __init__(self, source: XlsxFile, name: str, ours: Container[str], tables: Tables) -> None:
        self.name, self.part = name, source.sheet_parts[name]
        self.tree = source.xml(self.part)
        give_addresses(self.tree)
        self._ours, self.lifter = ours, Lifter(_names_of_ranges(source))
        self._tables = tables
        self._unknown: dict[frozenset[str], Text | None] = {}
        self.formulas = list(self._formulas())

    def _formulas(self) -> Iterator[StoredFormula]:
        groups: dict[str, str] = {}
        for element in formula_elements(self.tree):
            kind, written = element.get("t"), element.text
            if kind == "shared":
                written = groups.setdefault(element.get("si"), written)
            if written or kind == "dataTable":
                yield self._formula(element, kind, unescaped(written or "").removeprefix("="))

    def _formula(self, element: Element, kind: str | None, written: str) -> StoredFormula:
        holder = element.getparent()
        cell = Area(self.name, *position_of(holder))
        text = self._tables.resolved(syntax.for_engine(written, self._ours), cell.row)
        called = syntax.called(text)
        lifted = with_rounded_comparisons(
            self.lifter.lifted(text, called, is_array=kind == "array")
        )
        formula = StoredFormula(cell, element, holder, text, lifted, called)
        formula.is_adapted = lifted != written
        if kind in ("array", "dataTable"):
            formula.block = Area.parse(element.get("ref", ""), self.name) or cell
            formula.is_dynamic = holder.get("cm") is not None
            TABLE_CELLS.check(formula.block.rows * formula.block.columns)
        if kind == "dataTable":
            formula.obstacle = _DATA_TABLE
        elif syntax.links_to_another_book(text):
            formula.obstacle = _OTHER_BOOK
        formula.obstacle = self._unknown_functions(called) or formula.obstacle
        return formula

    def _unknown_functions(self, called: frozenset[str]) -> Text | None:
        """Found beforehand, because IFERROR would hide them from the results."""
        if called not in self._unknown:
            others = (n for n in called if n not in self._ours and not n.startswith("_XLPM."))
            names = sorted(name for name in others if not is_built_in(name))
            self._unknown[called] = _UNKNOWN_FUNCTION.format(names=joined(names)) if names else None
        return self._unknown[called]

    def for_engine(self) -> Element | None:
        """A copy that the engine reads as Excel would; None when the sheet will do as it is."""
        changed = [f for f in self.formulas if f.obstacle or f.block or f.is_adapted]
        if not changed:
            return None
        tree = deepcopy(self.tree)
        twins = dict(zip(formula_elements(self.tree), formula_elements(tree), strict=True))
        rows = Rows(tree)
        for formula in changed:
            _adapt(formula, twins[formula.element], rows)
        return tree


def _names_of_ranges(source: XlsxFile) -> set[str]:
    names = source.workbook.iterfind("{*}definedNames/{*}definedName")
    areas = ((name.get("name", ""), Area.parse(name.text or "")) for name in names)
    return {name.upper() for name, area in areas if not area or area.rows * area.columns > 1}


def _adapt(formula: StoredFormula, element: Element, rows: Rows) -> None:
    holder, block = element.getparent(), formula.block
    if formula.obstacle:
        for cell in rows.cells_in(block) if block else [holder]:
            freeze(cell)
        return
    if element.text:
        element.text = formula.lifted
    if block:
        # The cached cells of a spill would be in its way.
        for cell in rows.cells_in(block):
            if cell is not holder:
                set_cached(cell, None)
                freeze(cell)
        element.attrib.clear()
        holder.attrib.pop("cm", None)
        if not formula.is_dynamic:
            element.text = f"{FIT}({formula.lifted},{block.rows},{block.columns})"


def formula_sheets(source: XlsxFile, ours: Container[str]) -> list[FormulaSheet]:
    names = (name for name, part in source.sheet_parts.items() if has_formulas(source.part(part)))
    tables = Tables(source)
    return [FormulaSheet(source, name, ours, tables) for name in names]


def copy_for_engine(source: XlsxFile, sheets: Sequence[FormulaSheet]) -> bytes:
    package = Package(source)
    copies = {sheet.part: tree for sheet in sheets if (tree := sheet.for_engine()) is not None}
    for part, tree in copies.items():
        package.replace(part, tree)
    return package.content(compressed=False) if copies else source.content
