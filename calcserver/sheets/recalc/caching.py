"""Storing an evaluation as the cached values of its workbook; nothing else changes."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from calcserver.base.cells import CellError
from calcserver.formats.grid import Area
from calcserver.formats.xlsx import Element
from calcserver.sheets.recalc.evaluation import Evaluation
from calcserver.sheets.recalc.formulas import StoredFormula
from calcserver.sheets.stored.cells import Rows, cached_form, set_cached
from calcserver.sheets.stored.package import Package

# Newer errors are stored as #VALUE!, as Excel itself does.
_STORED_ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}


def storable_value(value: Any) -> Any:
    if isinstance(value, CellError):
        return value if value.code in _STORED_ERRORS else CellError("#VALUE!")
    if isinstance(value, float) and not math.isfinite(value):
        return CellError("#NUM!")
    return 0.0 if value is None else value


def store_values(evaluation: Evaluation, package: Package) -> dict[str, list[Area]]:
    """Gives the cells whose value changed, by sheet. A sheet with none keeps its bytes."""
    sheets = {sheet.name: sheet for sheet in evaluation.sheets}
    rows: dict[str, Rows] = {}
    changed: dict[str, list[Area]] = defaultdict(list)
    results = list(evaluation.results())
    for formula, area, _ in results:
        if formula.block:
            sheet = rows[area.sheet] = rows.get(area.sheet) or Rows(sheets[area.sheet].tree)
            changed[area.sheet] += _resize(formula, area, sheet)
    for formula, area, values in results:
        if formula.block is None:
            if _update(formula.holder, storable_value(formula.value)):
                changed[area.sheet].append(area)
            continue
        for row, column in area.positions():
            value = storable_value(values[row - area.row][column - area.column])
            if _update(rows[area.sheet].cell(row, column), value):
                changed[area.sheet].append(Area(area.sheet, row, column))
    for sheet in rows.values():
        sheet.close()
    for name, areas in changed.items():
        if areas:
            package.replace(sheets[name].part, sheets[name].tree)
    return {name: areas for name, areas in changed.items() if areas}


def _resize(formula: StoredFormula, area: Area, rows: Rows) -> Iterator[Area]:
    """A spill that grew or shrank gives up its old cells first, since another may take them."""
    if formula.block and formula.block != area:
        for cell in rows.cells_in(formula.block):
            set_cached(cell, None)
        formula.element.set("ref", area.address())
        rows.widen_to(area)
        yield formula.block


def _update(cell: Element, value: Any) -> bool:
    kind, text = cached_form(value)
    last = cell[-1] if len(cell) else None
    if last is None or not last.tag.endswith("}v") or cell.get("t", "n") != (kind or "n"):
        set_cached(cell, value)
        return True
    saved = last.text or ""
    # Programs save 15 or 17 digits; that difference alone is no reason to change the file.
    if saved == text or (not kind and saved and math.isclose(float(saved), value, rel_tol=1e-14)):
        return False
    if kind:
        set_cached(cell, value)
    else:
        last.text = text
    return True
