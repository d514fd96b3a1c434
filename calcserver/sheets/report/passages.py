"""Steps, tables and paragraphs of results. A very long table is summarised, and says so."""

from collections.abc import Iterable, Sequence
from typing import Any

from calcserver.base import FAIL, Passage, Steps, Table, Text, joined, say
from calcserver.sheets.filling.cells import holds_text, is_number
from calcserver.sheets.filling.table_body import UNIT_KEY, Filled, filled_columns
from calcserver.sheets.layout import Sheet
from calcserver.sheets.plan import FORM_UNIT, FORM_VALUE
from calcserver.sheets.report.numbers import alone, printed
from calcserver.sheets.report.word.tables import Printed
from calcserver.sheets.report.word.writer import Writer

MOST_ROWS = 300
_MOST_NAMING_COLUMNS = 3

_QUANTITY = Text("Magnitud", "Quantity")
_SYMBOL = Text("Símbolo", "Symbol")
REFERENCE = Text("Referencia", "Reference")
_LEAST, _GREATEST = Text("Mínimo", "Least"), Text("Máximo", "Greatest")
_WHERE = Text("Dónde", "Where")
_EXTREMES = Text(": valores extremos", ": extreme values")
_SUMMARISED = Text(
    "Resumen de {count} filas; la tabla completa está en la hoja «{sheet}» del libro.",
    'A summary of {count} rows; the whole table is on the sheet "{sheet}" of the workbook.',
)
_FAILED_ROWS = Text(" Filas que no cumplen: {count}.", " Rows that fail: {count}.")
_FIRST_ROWS = Text(
    "Primeras {shown} filas de {count}; la tabla completa está en la hoja «{sheet}» del libro.",
    'The first {shown} rows of {count}; the whole table is on the sheet "{sheet}" of the workbook.',
)


def first_rows_remark(count: int, sheet: Sheet) -> Text | str:
    if count <= MOST_ROWS:
        return ""
    return _FIRST_ROWS.format(shown=MOST_ROWS, count=count, sheet=sheet.name)


def row_count(columns: Iterable[Filled]) -> int:
    return max((len(filled.cells) for filled in columns), default=0)


def add_passages(writer: Writer, passages: Iterable[Passage], sheet: Sheet) -> None:
    for passage in passages:
        if isinstance(passage, Steps):
            add_steps(writer, passage)
        elif isinstance(passage, Table):
            add_table(writer, passage, sheet)
        else:
            for paragraph in say(passage).split("\n"):
                writer.paragraph(paragraph)


def add_steps(writer: Writer, titled: Steps) -> None:
    steps = titled.steps
    columns = [
        Printed(say(_QUANTITY), [say(step.label) for step in steps]),
        Printed(say(_SYMBOL), [step.symbol for step in steps]),
        Printed(say(FORM_VALUE), [alone(step.value, step.dimension) for step in steps], False),
        Printed(say(FORM_UNIT), [step.dimension.symbol() for step in steps]),
        Printed(say(REFERENCE), [say(s.source.cited()) if s.source else "" for s in steps]),
    ]
    if steps:
        writer.table(titled.title, [column for column in columns if any(column.cells)])


def add_table(writer: Writer, table: Table, sheet: Sheet) -> None:
    every = filled_columns(table.columns, table.values)
    columns = [filled for filled in every if any(cell is not None for cell in filled.cells)]
    if not columns:
        if table.remark:
            writer.paragraph(joined([table.title, table.remark], ": "))
        return
    count, title = row_count(columns), table.title
    is_mixed = any(filled.column.key == UNIT_KEY for filled in every)
    has_numbers = any(is_number(cell) for filled in columns for cell in filled.cells)
    length: Text | str
    if count > MOST_ROWS and has_numbers and not is_mixed:
        shown, title = _extremes(columns), title + _EXTREMES
        length = _SUMMARISED.format(count=count, sheet=sheet.name)
        if failed := max(filled.cells.count(say(FAIL)) for filled in columns):
            length += _FAILED_ROWS.format(count=failed)
    else:
        cut = (filled._replace(cells=filled.cells[:MOST_ROWS]) for filled in columns)
        shown = [printed(filled, is_mixed=is_mixed) for filled in cut]
        length = first_rows_remark(count, sheet)
    cited = table.source and say(table.source.clause) and f"{REFERENCE}: {table.source.cited()}."
    remarks = [remark for remark in (cited, table.remark, length) if remark]
    writer.table(title, shown, joined(remarks, " ") if remarks else "")


def _extremes(columns: Sequence[Filled]) -> list[Printed]:
    """The least and the greatest of each column of numbers, and the rows that hold them."""
    texts = [filled for filled in columns if holds_text(filled.column, filled.cells)]
    naming = texts[:_MOST_NAMING_COLUMNS] or columns[:1]

    def name(row: int) -> str:
        cells = (printed(f._replace(cells=f.cells[row : row + 1])).cells for f in naming)
        return " · ".join(say(cell) for one in cells for cell in one if cell)

    lines = []
    for filled in columns:
        numbers: dict[int, Any] = {i: c for i, c in enumerate(filled.cells) if is_number(c)}
        if float in map(type, numbers.values()):  # whole numbers count or name things
            low, high = (pick(numbers, key=numbers.__getitem__) for pick in (min, max))
            header, values, _ = printed(filled._replace(cells=[numbers[low], numbers[high]]))
            lines.append((header, values[0], name(low), values[1], name(high)))
    headers = (_QUANTITY, _LEAST, _WHERE, _GREATEST, _WHERE)
    return [
        Printed(say(header), [line[index] for line in lines], header not in (_LEAST, _GREATEST))
        for index, header in enumerate(headers)
    ]
