"""Forms, tables of inputs and areas to paste into, holding the worked example."""

from collections.abc import Mapping, Sequence
from typing import Any

from calcserver.base import Field, Text, joined, say
from calcserver.design.code import Catalogue, find_code
from calcserver.formats.grid import Area, address
from calcserver.sheets.layout import CodeForm, Form, InputTable, Paste
from calcserver.sheets.page import looks
from calcserver.sheets.page.geometry import FORM_WIDTHS
from calcserver.sheets.page.measures import spans
from calcserver.sheets.plan import FORM_HELP, FORM_LABEL, FORM_UNIT, FORM_VALUE, PASTE_HINT
from calcserver.sheets.reading.forms import code_field
from calcserver.sheets.reading.typed import is_quantity
from calcserver.sheets.template.pen import INPUT_BORDER, Pen, input_look, short_help
from calcserver.sheets.writes import Look

GROWING_ROWS = 2000
_SPARE_ROWS = 3
_SPARE_PARAMETERS = 6
_FREE_INPUT = Look(colour=looks.INPUT_INK, fill=looks.INPUT_FILL)
_CHANGE_OF_CODE = Text(
    "Para cambiar de norma, elíjala aquí y agregue sus parámetros: están en la hoja «{sheet}».",
    'To change the code, pick it here and add its parameters: they are on the sheet "{sheet}".',
)
REFERENCE_SHEET = Text("Parámetros de normas", "Code parameters")


def with_key(help: Text, parameter: Field) -> Text:
    """Notes name a code's parameter by its key, which also serves as its label."""
    return joined(filter(say, [help, f"[{parameter.key}]"]), " ")


def form_spans(pen: Pen) -> list[range]:
    return spans([width * 3 // 4 for width in FORM_WIDTHS], pen.widths, fill=True)


def _write_form_header(pen: Pen, key: str) -> None:
    pen.draft.name(key, pen.area(pen.whole))
    headers = (FORM_LABEL, FORM_VALUE, FORM_UNIT, FORM_HELP)
    for span, header in zip(form_spans(pen), headers, strict=True):
        pen.put(span, header, looks.HEADER)
    pen.end_row()


def _write_field(pen: Pen, field: Field, cell: Any, help: Text | None = None) -> None:
    label, value, unit, aside = form_spans(pen)
    pen.put(label, field.label, looks.BODY)
    pen.put(value, cell, input_look(field)._replace(align="left"), boxed=True)
    pen.put(unit, field.kind.dimension.symbol(), looks.BODY)
    pen.put(aside, help or short_help(field), looks.ASIDE)
    pen.guide(pen.area(value), field)
    pen.end_row(fixed=any(len(span) > 1 for span in (label, value, aside)))


def _refuse_unknown(block: str, example: Mapping[str, Any], fields: Sequence[Field]) -> None:
    if unknown := set(example) - {field.key for field in fields}:
        raise ValueError(f"the example of {block!r} has unknown keys: {sorted(unknown)}")


def write_form(pen: Pen, form: Form, example: Mapping[str, Any]) -> None:
    _refuse_unknown(form.key, example, form.fields)
    _write_form_header(pen, form.key)
    for field in form.fields:
        _write_field(pen, field, example.get(field.key))


def write_code_form(
    pen: Pen, form: CodeForm, example: Mapping[str, Any], catalogue: Catalogue
) -> None:
    naming, code = code_field(catalogue), find_code(catalogue, example["code"])
    _refuse_unknown(form.key, example, [naming, *code.parameters()])
    _write_form_header(pen, form.key)
    _write_field(pen, naming, code.id, _CHANGE_OF_CODE.format(sheet=REFERENCE_SHEET))
    for parameter in code.parameters(site_only=form.site_only):
        _write_field(
            pen, parameter, example.get(parameter.key), with_key(short_help(parameter), parameter)
        )
    codes = catalogue.seismic_codes.values()
    labels = {say(p.label) for c in codes for p in c.parameters(site_only=form.site_only)}
    label, value, unit, _ = form_spans(pen)
    spare = pen.area(label, _SPARE_PARAMETERS)
    source = pen.draft.list_source(sorted(labels))
    rule = {"validate": "list", "source": source, "show_error": False}
    pen.worksheet.data_validation(spare.address(), rule)
    for _ in range(spare.rows):
        for span in (label, value, unit):
            pen.put(span, None, _FREE_INPUT, boxed=True)
        pen.end_row(fixed=False)


def write_table(pen: Pen, table: InputTable, example: Sequence[Mapping[str, Any]]) -> None:
    count = max(table.rows or len(example) + _SPARE_ROWS, len(example))
    pen.draft.name(table.key, pen.area(range(len(table.columns)), count + 1))
    for index, field in enumerate(table.columns):
        look = looks.header_look(not is_quantity(field))
        pen.put(range(index, index + 1), looks.with_unit(field.label, field.kind.dimension), look)
    pen.end_row()
    for row in [*example, *[{}] * (count - len(example))]:
        _refuse_unknown(table.key, row, table.columns)
        for index, field in enumerate(table.columns):
            pen.put(range(index, index + 1), row.get(field.key), input_look(field), boxed=True)
        pen.end_row(fixed=False)
    if table.rows is None:
        _prepare_further_rows(pen, table)


def _prepare_further_rows(pen: Pen, table: InputTable) -> None:
    """They take on the look of inputs as the table reaches them, so that none prints empty."""
    for index, field in enumerate(table.columns):
        plain = pen.draft.format(input_look(field)._replace(fill=""))
        pen.worksheet.set_column_pixels(index, index, pen.widths[index], plain)
    further = pen.area(range(len(table.columns)), GROWING_ROWS)
    shaded = {"bg_color": f"#{looks.INPUT_FILL}", "border": 1, "border_color": f"#{INPUT_BORDER}"}
    last = address(pen.row, further.columns - 1)
    rule = {
        "type": "formula",
        "criteria": f"=COUNTA($A{pen.row - _SPARE_ROWS + 1}:${last})>0",
        "format": pen.draft.book.add_format(shaded),
    }
    pen.worksheet.conditional_format(further.address(), rule)


def guide_table(pen: Pen, table: InputTable, tables: Mapping[str, InputTable]) -> None:
    """Once every sheet is laid out, since a drop-down may list a column of a later one."""

    def cells(of: InputTable, key: str, further: int) -> Area:
        area = pen.draft.areas[of.key]
        rows = area.rows - 1 + (further if of.rows is None else 0)
        return Area(area.sheet, area.row + 1, [f.key for f in of.columns].index(key), rows)

    for field in table.columns:
        other, _, key = table.lists.get(field.key, "").partition(".")
        source = "=" + cells(tables[other], key, 200).reference() if other in tables else None
        pen.guide(cells(table, field.key, GROWING_ROWS), field, source)


def write_paste(pen: Pen, paste: Paste, example: Sequence[Sequence[Any]]) -> None:
    pen.draft.name(paste.key, pen.area(pen.whole))
    pen.line(PASTE_HINT, _FREE_INPUT)
    style = pen.draft.book.add_format({"font_size": 9, "font_color": f"#{looks.INPUT_INK}"})
    for row in example:
        for column, cell in enumerate(row):
            if isinstance(cell, str | Text):
                pen.worksheet.write_string(pen.row, column, say(cell), style)
            elif cell is not None:
                pen.worksheet.write(pen.row, column, cell, style)
        pen.row += 1
