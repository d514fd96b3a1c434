"""The copy that opens anywhere: each formula that calls one of our functions becomes its value."""

from collections.abc import Iterable

from calcserver.formats.grid import Area
from calcserver.formats.xlsx import Element, XlsxFile
from calcserver.sheets.recalc.syntax import called, names_in
from calcserver.sheets.stored.cells import Rows, formula_elements, freeze, has_formulas
from calcserver.sheets.stored.package import Package


def frozen_copy(source: XlsxFile, functions: Iterable[str]) -> bytes:
    """Native formulas stay live."""
    ours, package = set(functions), Package(source)
    names = source.workbook.iterfind("{*}definedNames/{*}definedName")
    ours |= {name.get("name").upper() for name in names if called(name.text or "") & ours}
    for part in source.sheet_parts.values():
        if has_formulas(source.part(part)):
            sheet = source.xml(part)
            if _freeze_sheet(sheet, ours):
                package.replace(part, sheet)
                package.drop_calculation_chain()
    return package.content()


def _freeze_sheet(sheet: Element, ours: set[str]) -> bool:
    formulas = formula_elements(sheet)
    calling = {f for f in formulas if f.text and (called(f.text) | names_in(f.text)) & ours}
    groups = {formula.get("si") for formula in calling if formula.get("t") == "shared"}
    rows = Rows(sheet) if any(":" in formula.get("ref", "") for formula in calling) else None
    for formula in formulas:
        if formula in calling or (formula.get("t") == "shared" and formula.get("si") in groups):
            freeze(formula.getparent())
            spill = Area.parse(formula.get("ref", "")) if formula.get("t") == "array" else None
            if rows and spill:
                for cell in rows.cells_in(spill):
                    freeze(cell)
    return bool(calling)
