"""The formulas that a user put in a design workbook: in its inputs, or on top of its results."""

from collections.abc import Sequence
from itertools import islice

from calcserver.base import Mistakes, Note, Text, joined
from calcserver.base.provenance import WARNING
from calcserver.formats.grid import Area, quoted
from calcserver.formats.xlsx import XlsxFile
from calcserver.sheets.recalc.caching import storable_value, store_values
from calcserver.sheets.recalc.evaluation import Evaluation, FunctionTable
from calcserver.sheets.recalc.need import is_in
from calcserver.sheets.stored.cells import set_cached
from calcserver.sheets.stored.charts import drop_chart_caches
from calcserver.sheets.stored.package import Package
from calcserver.sheets.writes import NAME_PREFIX, Writes

_MOST_ERRORS_TOLD = 20
_NO_VALUE = Text(
    "no se puede evaluar la fórmula ({reason}) y el archivo no guarda su valor; escriba el valor, "
    "o abra el libro en Excel y guárdelo",
    "the formula cannot be evaluated ({reason}) and the file does not hold its value; type the "
    "value, or open the workbook in Excel and save it",
)
_SAVED_VALUE = Text(
    "no se puede evaluar la fórmula ({reason}); se usa el último valor guardado",
    "the formula cannot be evaluated ({reason}); its last saved value is used",
)
_NOT_UPDATED = Text(
    "su fórmula no se actualizó ({reason}); recalcule el libro al abrirlo",
    "your formula was not updated ({reason}); recalculate the workbook when you open it",
)


def evaluate_inputs(source: XlsxFile, inputs: Sequence[Area], table: FunctionTable) -> list[Note]:
    """Put fresh values in the grids, since a saved one may be missing, stale or a mere 0."""
    sheets = {area.sheet for area in inputs}
    evaluation, mistakes, notes = Evaluation(source, table), Mistakes(), []
    for remark in evaluation.unevaluated():
        if is_in(inputs, *remark.cell[:3]):
            if source.grid(remark.cell.sheet).get(*remark.cell[1:3]) is None:
                mistakes.add(_NO_VALUE.format(reason=remark.reason), remark.place())
            text = joined([remark.place(), _SAVED_VALUE.format(reason=remark.reason)], ": ")
            notes.append(Note(WARNING, text))
    mistakes.raise_any()
    for formula, area, values in evaluation.results():
        if area.sheet in sheets:
            grid = source.grid(area.sheet)
            for row, column in (formula.block or area).positions():
                grid.put(row, column, None)
            for row, column in area.positions():
                grid.put(row, column, storable_value(values[row - area.row][column - area.column]))
    return notes


def update_own_formulas(
    filled: XlsxFile, writes: Writes, table: FunctionTable
) -> tuple[bytes, list[Note]]:
    """One that cannot be evaluated is told, and loses its value if that may rest on results."""
    evaluation, package = Evaluation(filled, table), Package(filled)
    changed = store_values(evaluation, package)
    drop_chart_caches(package, changed)
    moved = {write.area.sheet for write in writes.blocks} | set(changed)
    marks = [NAME_PREFIX, *(f"{name}!" for sheet in moved for name in (sheet, quoted(sheet)))]
    for sheet in evaluation.sheets:
        for formula in sheet.formulas:
            if formula.obstacle and any(mark in formula.text for mark in marks):
                set_cached(formula.holder, None)
                package.replace(sheet.part, sheet.tree)
    notes = [
        Note(WARNING, joined([remark.place(), _NOT_UPDATED.format(reason=remark.reason)], ": "))
        for remark in evaluation.unevaluated()
    ]
    ours = [write.area for write in writes.blocks]
    failing = (remark for remark in evaluation.errors() if not is_in(ours, *remark.cell[:3]))
    notes += [Note(WARNING, remark.text()) for remark in islice(failing, _MOST_ERRORS_TOLD)]
    return package.content(), notes
