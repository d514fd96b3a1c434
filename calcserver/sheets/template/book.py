"""The empty workbook, with its example typed in: everything that a run does not write."""

import io
from collections.abc import Sequence
from datetime import datetime
from itertools import accumulate
from typing import Any

import xlsxwriter

from calcserver.base import FAIL, Text, say
from calcserver.base.messages import current_language
from calcserver.design.code import Catalogue
from calcserver.formats.grid import Area
from calcserver.sheets.filling.freshness import OUT_OF_DATE
from calcserver.sheets.filling.sketch import table_size
from calcserver.sheets.layout import (
    Block,
    Chart,
    CodeForm,
    Drawing,
    Flow,
    Form,
    InputBlock,
    InputTable,
    Paste,
    Results,
    Sheet,
    Workbook,
)
from calcserver.sheets.page import geometry, looks
from calcserver.sheets.page.geometry import Picture
from calcserver.sheets.parameter_value import ParameterValue
from calcserver.sheets.plan import (
    CHECKS,
    DRAWINGS_SHEET,
    RECORD_SHEET,
    SUMMARY,
    all_sheets,
    blocks_of,
    caption_key,
    declaration_faults,
    header_of,
)
from calcserver.sheets.record import RECORD_NAME, Stamp, record_lines
from calcserver.sheets.template import input_blocks
from calcserver.sheets.template.charts import drawing_chart, xy_chart
from calcserver.sheets.template.input_blocks import REFERENCE_SHEET
from calcserver.sheets.template.pen import Draft, Pen, full_help
from calcserver.sheets.writes import FONT

_LISTS_SHEET = "calcserver_lists"
# A fixed date gives the same bytes every time.
_CREATED = datetime(2000, 1, 1)
# The calculation engine of current Excel: it then shows the cached values without recalculating.
_CALCULATION_ID = 191029
_COLOURED_ROWS = 100_000
_PAGE = Text("Página &P de &N", "Page &P of &N")
_REFERENCE_HELP = Text(
    "Los parámetros que pide cada norma instalada. Copie los nombres a la hoja de datos. Esta hoja "
    "es de consulta y no se imprime.",
    "The parameters that each installed code asks for. Copy their names to the sheet of inputs. "
    "This sheet is for reference and is not printed.",
)
_REFERENCE_HEADERS = (
    Text("Parámetro", "Parameter"),
    Text("Ejemplo", "Example"),
    Text("Unidad", "Unit"),
    Text("Descripción", "Description"),
)


class Template:
    """Written in the current language."""

    def __init__(self, book: Workbook, catalogue: Catalogue) -> None:
        if faults := list(declaration_faults(book)):
            raise ValueError(f"workbook {book.name!r}: {'; '.join(faults)}")
        self.book, self.catalogue = book, catalogue
        self.sheets, self.example = all_sheets(book), book.example(catalogue)
        self._output = io.BytesIO()
        # Its digits are 7 pixels wide in every program, and column widths are counted in digits.
        font = {"font_name": FONT, "font_size": 9.5, "font_scheme": False}
        options = {"in_memory": True, "default_format_properties": font}
        self.draft = Draft(xlsxwriter.Workbook(self._output, options), _LISTS_SHEET)
        self._pens: dict[str, Pen] = {}
        self._pictures: list[tuple[Pen, Sheet, Picture, int, int]] = []
        self.picture_sizes: dict[str, list[tuple[int, int]]] = {}

    def content(self) -> bytes:
        for sheet in self.sheets:
            self._write_sheet(sheet)
            if CHECKS in sheet.blocks and self._parameter_forms():
                self._write_reference()
        tables = {table.key: table for _, table in blocks_of(self.sheets, InputTable)}
        for table in tables.values():
            input_blocks.guide_table(self._pens[table.key], table, tables)
        self._write_hidden_sheets()
        self._insert_pictures()
        workbook = self.draft.book
        workbook.set_properties({"title": say(self.book.title), "created": _CREATED})
        workbook.set_calc_mode("auto", _CALCULATION_ID)
        workbook.calc_on_load = False
        workbook.close()
        return self._output.getvalue()

    def _start_sheet(self, sheet: Sheet) -> Pen:
        worksheet = self.draft.book.add_worksheet(say(sheet.name))
        pen = Pen(self.draft, worksheet, geometry.column_widths(sheet))
        for index, width in enumerate(pen.widths):
            worksheet.set_column_pixels(index, index, width)
        worksheet.hide_gridlines(1 if any(blocks_of([sheet], Paste)) else 2)
        worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        worksheet.fit_to_pages(1, 0)
        worksheet.set_margins(*[geometry.SIDE_MARGIN] * 2, *[geometry.END_MARGIN] * 2)
        if sheet.landscape:
            worksheet.set_landscape()
        if sheet.hidden:
            worksheet.hide()
        elif any(blocks_of([sheet], InputBlock)):
            worksheet.set_tab_color("#E6B800")
        pen.line(sheet.title, looks.TITLE, geometry.TITLE_HEIGHT)
        pen.line(sheet.help, looks.HELP)
        pen.gap()
        return pen

    def _write_sheet(self, sheet: Sheet) -> None:
        pen = self._start_sheet(sheet)
        title = say(self.book.title).replace("&", "&&")[:120]
        pen.worksheet.set_footer(f"&L&8 {title} · &A&R&8{say(_PAGE)}")
        for index, band in enumerate(geometry.bands(sheet.blocks)):
            if index:
                pen.gap()
            if pictures := [block for block in band if isinstance(block, Picture)]:
                self._reserve_pictures(pen, sheet, pictures)
            else:
                self._write_block(pen, sheet, band[0])
        if not sheet.hidden and any(blocks_of([sheet], Results | Flow)):
            self._colour_verdicts(pen, is_summary=SUMMARY in sheet.blocks)

    def _write_block(self, pen: Pen, sheet: Sheet, block: Block) -> None:
        if isinstance(block, Text):
            pen.line(block, looks.PARAGRAPH)
            return
        self._pens[block.key], example = pen, self.example.get(block.key)
        if isinstance(block, Flow):
            self.draft.name(block.key, pen.area(pen.whole))
            return
        if len(sheet.blocks) > 1 or (block.title != sheet.title and block is not CHECKS):
            pen.heading(block.title)
        header = pen.row
        if isinstance(block, Form):
            input_blocks.write_form(pen, block, example or {})
        elif isinstance(block, CodeForm):
            input_blocks.write_code_form(pen, block, example or {}, self.catalogue)
        elif isinstance(block, InputTable):
            input_blocks.write_table(pen, block, example or [])
        elif isinstance(block, Paste):
            input_blocks.write_paste(pen, block, example or [])
        elif isinstance(block, Results):
            self._write_results(pen, block)
        if isinstance(block, InputTable | Results | CodeForm) and block is sheet.blocks[-1]:
            pen.worksheet.repeat_rows(header)
            if len(sheet.blocks) == 1:
                pen.worksheet.freeze_panes(header + 1, 0)

    def _write_results(self, pen: Pen, table: Results) -> None:
        self.draft.name(table.key, pen.area(range(len(table.columns)), (table.rows or 0) + 1))
        for index, column in enumerate(table.columns):
            look = looks.header_look(column.is_text)
            pen.put(range(index, index + 1), header_of(column), look)
        pen.end_row()
        pen.row += table.rows or 0

    def _reserve_pictures(self, pen: Pen, sheet: Sheet, band: Sequence[Picture]) -> None:
        half = sum(pen.widths) // 2
        for index, picture in enumerate(band):
            self._pictures.append((pen, sheet, picture, pen.row, index * half))
        pen.end_row(geometry.band_height(band, sheet))
        edges = list(accumulate(pen.widths[:-1])) or [half]
        middle = 1 + min(range(len(edges)), key=lambda index: abs(edges[index] - half))
        halves = (range(middle), range(middle, max(len(pen.widths), middle + 1)))
        for picture, span in zip(band, halves, strict=False):
            if isinstance(picture, Drawing):
                at = pen.area(span if picture.half else pen.whole)
                self.draft.name(caption_key(picture.key), at)
        if any(isinstance(picture, Drawing) for picture in band):
            pen.end_row(geometry.CAPTION_HEIGHT)

    def _insert_pictures(self) -> None:
        tables = {table.key: table for _, table in blocks_of(self.sheets, Results)}
        for pen, sheet, picture, row, left in self._pictures:
            size = geometry.picture_size(picture, sheet)
            if isinstance(picture, Chart):
                chart = xy_chart(self.draft, picture, tables, size)
            else:
                chart = drawing_chart(self.draft, picture, size)
            placing = {"x_offset": left + 1, "y_offset": 2, "description": say(picture.title)}
            pen.worksheet.insert_chart(row, 0, chart, placing | {"object_position": 2})
            self.picture_sizes.setdefault(pen.worksheet.name, []).append(size)

    def _colour_verdicts(self, pen: Pen, *, is_summary: bool) -> None:
        """By rule, so that a live verdict changes colour with its value."""
        cells = Area("", 0, 0, _COLOURED_ROWS, len(pen.widths)).address()
        colours: dict[Any, tuple[str, str]] = dict(looks.VERDICT_COLOURS)
        if is_summary:
            colours[OUT_OF_DATE] = looks.VERDICT_COLOURS[FAIL]
        for text, (ink, fill) in colours.items():
            style = {"font_color": f"#{ink}", "bg_color": f"#{fill}"}
            rule = {"type": "cell", "criteria": "==", "value": f'"{say(text)}"'}
            pen.worksheet.conditional_format(
                cells, rule | {"format": self.draft.book.add_format(style)}
            )

    def _parameter_forms(self) -> list[bool]:
        """For each block that takes a code's parameters, whether it takes only the site's."""
        columns = (c for _, table in blocks_of(self.sheets, InputTable) for c in table.columns)
        tables = [False for column in columns if isinstance(column.kind, ParameterValue)]
        return tables + [form.site_only for _, form in blocks_of(self.sheets, CodeForm)]

    def _write_reference(self) -> None:
        pen = self._start_sheet(Sheet(REFERENCE_SHEET, REFERENCE_SHEET, _REFERENCE_HELP, ()))
        site_only = all(self._parameter_forms())
        parts = input_blocks.form_spans(pen)
        for code in self.catalogue.seismic_codes.values():
            pen.heading(f"{code.id}: " + code.title)
            for span, header in zip(parts, _REFERENCE_HEADERS, strict=True):
                pen.put(span, header, looks.HEADER)
            pen.end_row()
            for field in code.parameters(site_only=site_only):
                unit = field.kind.dimension.symbol()
                cells = (
                    field.label,
                    code.example.get(field.key),
                    unit,
                    input_blocks.with_key(full_help(field), field),
                )
                for span, cell in zip(parts, cells, strict=True):
                    pen.put(span, cell, looks.BODY)
                pen.end_row()
            pen.gap()
        # A visible sheet cannot be left out of a print, but its print area can be an empty cell.
        pen.worksheet.print_area(pen.row, 0, pen.row, 0)

    def _hidden_sheet(self, name: str) -> Any:
        worksheet = self.draft.book.add_worksheet(name)
        worksheet.hide()
        return worksheet

    def _write_hidden_sheets(self) -> None:
        if drawings := [drawing for _, drawing in blocks_of(self.sheets, Drawing)]:
            self._hidden_sheet(DRAWINGS_SHEET)
            column = 0
            for drawing in drawings:
                self.draft.name(drawing.key, Area(DRAWINGS_SHEET, 0, column, *table_size(drawing)))
                column += table_size(drawing)[1]
        if self.draft.lists:
            worksheet = self._hidden_sheet(_LISTS_SHEET)
            for column, options in enumerate(self.draft.lists):
                for row, option in enumerate(options):
                    worksheet.write_string(row, column, option)
        stamp = Stamp(self.book.name, self.book.version, current_language())
        self._hidden_sheet(RECORD_SHEET).write_row(0, 0, record_lines(stamp, {})[0])
        self.draft.book.define_name(RECORD_NAME, "=" + Area(RECORD_SHEET, 0, 0).reference())
