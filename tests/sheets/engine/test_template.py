from dataclasses import replace

import openpyxl
import pytest

from calcserver.formats.xlsx import XlsxFile
from calcserver.sheets.layout import Flow
from calcserver.sheets.page import looks, measures
from calcserver.sheets.page.geometry import column_widths, page_shares, page_starts
from calcserver.sheets.template.creation import create
from support.sample_workbook import CHARTS, FORCES, PROJECT, SAMPLE, STOREYS, sheet


def test_the_same_declaration_gives_the_same_bytes(book):
    assert create(SAMPLE, book.registry, "es") == book.path.read_bytes()


def test_inputs_are_shaded_guided_and_safe_from_becoming_dates(book):
    workbook = openpyxl.load_workbook(book.path)
    storeys, data = workbook["Pisos"], workbook["Datos"]
    assert storeys["B13"].value == "Altura (m)" and storeys["A14"].number_format == "@"
    assert storeys["B14"].fill.fgColor.rgb.endswith(looks.INPUT_FILL)
    lists = {str(v.sqref)[0]: v.formula1 for v in storeys.data_validations.dataValidation}
    assert lists["E"] == '"vivienda,oficinas"' and lists["F"] == "'Pisos'!$A$6:$A$8"
    assert data["D8"].value.endswith("Vacío: 0.002.")
    reference = [cell.value for cell in workbook["Parámetros de normas"]["A"]]
    assert "Período de esquina" in reference


def test_every_sheet_fits_the_width_of_the_page(book):
    workbook = openpyxl.load_workbook(book.path)
    assert workbook.sheetnames[0] == "Resumen" and workbook["Elementos"].print_title_rows == "$5:$5"
    for page in (page for page in workbook if page.sheet_state == "visible"):
        assert page.sheet_properties.pageSetUpPr.fitToPage and page.page_setup.fitToHeight == 0


@pytest.mark.parametrize(
    ("sheets", "fault"),
    [
        ([sheet("A", "A", PROJECT, PROJECT)], "is repeated"),
        ([sheet("Resumen", "A", PROJECT)], "sheet name"),
        ([sheet("A/B", "A", PROJECT)], "cannot go on a tab"),
        ([sheet("A", "A", Flow("f"), PROJECT)], "must come last"),
        ([sheet("A", "A", CHARTS[1], FORCES._replace(rows=None))], "to have rows"),
    ],
)
def test_a_faulty_declaration_is_told_to_its_author(book, sheets, fault):
    with pytest.raises(ValueError, match=fault):
        create(replace(SAMPLE, sheets=sheets), book.registry, "es")


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (7, "#,##0"),
        (1.155, "#,##0.00#"),
        (0.002, "#,##0.00####"),
        (7640.3, "#,##0.0"),
        (-2.5e7, "#,##0"),
        (3e9, "0.00E+00"),
        (4e-9, "0.00E+00"),
    ],
)
def test_a_number_shows_four_digits_and_fits_its_column(value, expected):
    assert looks.own_format(value) == expected


def test_a_column_gives_up_decimals_before_it_overflows():
    assert looks.fixed_format(123456.0, 5) == "#,##0.00"


def test_a_row_is_as_tall_as_its_wrapped_text():
    # In 9 pt Arial these words are about 45 pixels wide, so two fit on each of five lines.
    assert 5 * 11.5 < measures.height_of("palabra " * 9 + "palabra", 110, looks.BODY) < 6 * 11.5


def test_pages_break_before_a_heading_and_never_strand_a_row():
    assert page_starts([10] * 12, {3, 4}, 50) == [3, 8]
    assert page_shares([10] * 41, 10, 210, 210) == [20, 17, 4]


def test_a_preview_shows_before_the_first_run(book):
    previewed = replace(SAMPLE, preview=lambda: {"members": {"member": ["V9"]}})
    assert XlsxFile(create(previewed, book.registry, "es")).grid("Elementos").get(5, 0) == "V9"


def test_a_table_may_set_the_width_of_a_column():
    wide = STOREYS._replace(widths={"name": 400})
    assert column_widths(sheet("A", "A", wide))[0] == 400
