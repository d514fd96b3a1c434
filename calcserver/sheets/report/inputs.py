"""The chapter of inputs: every value as it was understood, defaults included."""

from collections.abc import Sequence

from calcserver.base import Field, Text, joined, say
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import CodeForm, Form, InputBlock, InputTable, Paste, Sheet
from calcserver.sheets.page.looks import with_unit
from calcserver.sheets.plan import CODE_LABEL, FORM_LABEL, FORM_UNIT, FORM_VALUE
from calcserver.sheets.report.numbers import as_typed
from calcserver.sheets.report.passages import MOST_ROWS, first_rows_remark
from calcserver.sheets.report.word.tables import Printed
from calcserver.sheets.report.word.writer import Writer

_TITLE = Text("Datos y supuestos", "Inputs and assumptions")
_INTRODUCTION = Text(
    "Estos son los datos del libro, tal como se leyeron. Un asterisco (*) marca el valor que se "
    "adoptó porque su celda estaba vacía. Se omiten las columnas sin datos.",
    "These are the workbook's inputs, as they were read. An asterisk (*) marks a value adopted "
    "because its cell was blank. Columns with no data are left out.",
)
_LEFT_BLANK = Text("Datos opcionales sin indicar: {names}.", "Optional inputs not given: {names}.")
_UNUSED = Text("Tablas sin datos: {names}.", "Tables with no data: {names}.")
_PASTED = Text(
    "{title}: {rows} filas pegadas en la hoja «{sheet}» del libro, que no se reproducen aquí.",
    '{title}: {rows} rows pasted into the sheet "{sheet}" of the workbook, not reproduced here.',
)


def add_inputs(writer: Writer, sheets: Sequence[Sheet], inputs: Inputs) -> None:
    by_sheet = [(s, [b for b in s.blocks if isinstance(b, InputBlock)]) for s in sheets]
    if not any(blocks for _, blocks in by_sheet):
        return
    writer.heading(_TITLE)
    writer.paragraph(_INTRODUCTION)
    unused = [
        joined([sheet.name, block.title], ": ") if len(blocks) > 1 else block.title
        for sheet, blocks in by_sheet
        for block in blocks
        if not _is_used(block, inputs)
    ]
    if unused:
        writer.paragraph(_UNUSED.format(names=joined(unused, "; ")))
    for sheet, blocks in by_sheet:
        if used := [block for block in blocks if _is_used(block, inputs)]:
            writer.heading(sheet.title, 2)
            for block in used:
                _add_block(writer, sheet, block, inputs)


def _is_used(block: InputBlock, inputs: Inputs) -> bool:
    if isinstance(block, Form):
        row = inputs.forms[block.key]
        return any(_cell(field, row) for field in block.fields)
    if isinstance(block, Paste):
        return _pasted_rows(block, inputs) > 0
    return bool((inputs.codes if isinstance(block, CodeForm) else inputs.tables).get(block.key))


def _pasted_rows(block: Paste, inputs: Inputs) -> int:
    return sum(any(cell is not None for cell in row) for row in inputs.pasted[block.key].cells)


def _add_block(writer: Writer, sheet: Sheet, block: InputBlock, inputs: Inputs) -> None:
    if isinstance(block, Form):
        _add_form(writer, block.title, block.fields, inputs.forms[block.key])
    elif isinstance(block, CodeForm):
        code, values = inputs.codes[block.key]
        writer.paragraph(joined([CODE_LABEL, code.title], ": ") + f" ({code.id}).", leads=True)
        _add_form(writer, block.title, code.parameters(site_only=block.site_only), values)
    elif isinstance(block, InputTable):
        _add_table(writer, sheet, block, inputs.tables[block.key])
    else:
        rows, name = _pasted_rows(block, inputs), inputs.pasted[block.key].sheet
        writer.paragraph(_PASTED.format(title=block.title, rows=rows, sheet=name))


def _cell(field: Field, row: Row) -> str:
    value = row.get(field.key)
    text = as_typed(value, field.kind.dimension)
    return f"{text}*" if text and value is field.default and field.key not in row.links else text


def _add_form(writer: Writer, title: Text, fields: Sequence[Field], row: Row) -> None:
    given = [field for field in fields if _cell(field, row)]
    blank = [field.label for field in fields if not _cell(field, row)]
    columns = [
        Printed(say(FORM_LABEL), [say(field.label) for field in given]),
        Printed(say(FORM_VALUE), [_cell(field, row) for field in given]),
        Printed(say(FORM_UNIT), [field.kind.dimension.symbol() for field in given]),
    ]
    remark = _LEFT_BLANK.format(names=joined(blank, "; ")) if blank else ""
    writer.table(title, [*columns[:2], *(c for c in columns[2:] if any(c.cells))], remark)


def _add_table(writer: Writer, sheet: Sheet, table: InputTable, rows: Sequence[Row]) -> None:
    columns = [
        Printed(
            say(with_unit(field.label, field.kind.dimension)),
            [_cell(field, row) for row in rows[:MOST_ROWS]],
            not any(isinstance(row.get(field.key), int | float) for row in rows),
        )
        for field in table.columns
    ]
    shown = [column for column in columns if any(column.cells)]
    writer.table(table.title, shown or columns, first_rows_remark(len(rows), sheet))
