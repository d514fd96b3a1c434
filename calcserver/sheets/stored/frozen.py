"""The copy that opens anywhere: each formula that calls one of our functions becomes its value."""

from collections.abc import Callable
from functools import cache

from calcserver.formats.grid import Area
from calcserver.formats.xlsx import Element, XlsxFile
from calcserver.sheets.recalc.syntax import called, names_in
from calcserver.sheets.stored.cells import Rows, formula_elements, freeze, has_formulas
from calcserver.sheets.stored.package import Package


def frozen_copy(source: XlsxFile, is_ours: Callable[[str], bool]) -> bytes:
    """Native formulas stay live."""
    is_ours, package = cache(is_ours), Package(source)
    defined = source.workbook.iterfind("{*}definedNames/{*}definedName")
    names = {
        name.get("name").upper() for name in defined if any(map(is_ours, called(name.text or "")))
    }

    def needs_us(formula: str) -> bool:
        return any(map(is_ours, called(formula))) or bool(names and names & names_in(formula))

    for part in source.sheet_parts.values():
        if has_formulas(source.part(part)):
            sheet = source.xml(part)
            if _freeze_sheet(sheet, needs_us):
                package.replace(part, sheet)
                package.drop_calculation_chain()
    return package.content()


def _freeze_sheet(sheet: Element, needs_us: Callable[[str], bool]) -> bool:
    formulas = formula_elements(sheet)
    calling = {formula for formula in formulas if formula.text and needs_us(formula.text)}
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
