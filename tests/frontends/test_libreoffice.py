"""The real LibreOffice, one process for all of these."""

import math
import zipfile

import pytest
import xlsxwriter
from openpyxl import load_workbook
from openpyxl.comments import Comment

from calcserver.formats.xlsx import XlsxFile
from calcserver.frontends.http import address
from calcserver.frontends.http.client import stop_server
from calcserver.frontends.wording import BUTTONS
from calcserver.host.registry import installed
from calcserver.sheets.record import RECORD_SHEET
from support import frontend_cases as table
from support.libreoffice import (
    assert_recalculates_to_cache,
    cells_of,
    differences,
    libreoffice,
    saved_cells,
)
from support.open_books import input_cell, our_names
from support.workbooks import Book, edited

pytestmark = pytest.mark.libreoffice


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    with libreoffice(tmp_path_factory.mktemp("oficina de Muñoz")) as running:
        yield running


@pytest.fixture(scope="module")
def answered_cases(office, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    office.open(table.write_workbook(folder / "cases.xlsx"))
    office.recalculate()
    office.save_as(folder / "answered.xlsx")
    return XlsxFile.open(folder / "answered.xlsx").grid(table.SHEET)


def open_sheet(office, folder, cells):
    with xlsxwriter.Workbook(folder / "own.xlsx") as book:
        sheet = book.add_worksheet("S")
        for where, cell in cells.items():
            sheet.write(where, cell)
    office.open(folder / "own.xlsx")
    office.recalculate()


def test_saved_results_that_are_stale_are_recalculated_on_opening(office, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "stale.xlsx") as book:
        book.add_worksheet("Empty")
        book.add_worksheet("S").write_formula("A1", '=2*DYN_COMBINE({3,4},{1,2},"SRSS")', None, 99)
    office.open(tmp_path / "stale.xlsx")
    assert office.get("S", "A1") == 10


def visible(cells):
    return {where: cell for where, cell in cells.items() if not where.startswith(RECORD_SHEET)}


@table.each_case
def test_the_table_of_cases(case, answered_cases):
    table.assert_sheet_answers(case, answered_cases)


@pytest.mark.parametrize("name", sorted(installed().workbooks))
def test_a_filled_example_recalculates_to_its_cached_values(office, name, tmp_path):
    assert_recalculates_to_cache(office, Book.new(name, tmp_path).run().path, tmp_path)


def test_formulas_follow_an_input_and_calcular_gives_what_the_command_gives(office, tmp_path):
    book = Book.new("chile", tmp_path)
    filled = book.run()
    sheet, _, cell = filled.read().inputs.codes["seismic"].values.place("zone").rpartition("!")
    office.open(filled.path)
    office.set(sheet, cell, 1)
    followed = saved_cells(office, tmp_path)
    expected = book.set("seismic", zone=1).run(tmp_path / "zone1.xlsx")
    moved = differences(cells_of(filled.path), followed)
    assert any(
        old == pytest.approx(2 * new)
        for old, new in moved.values()
        if type(old) is type(new) is float
    )

    office.macro("Calcserver.Calcular")
    assert (
        differences(visible(cells_of(expected.path)), visible(saved_cells(office, tmp_path))) == {}
    )
    saved = tmp_path / "from-libreoffice.xlsx"
    assert our_names(saved) == our_names(expected.path)
    assert Book(saved).run().result["fingerprint"] == expected.result["fingerprint"]


def test_the_self_test_passes_on_opening_and_its_last_row_after_calcular(office, tmp_path):
    def verdicts():
        cells = saved_cells(office, tmp_path)
        return [cell for where, cell in cells.items() if where.startswith("Pruebas!D")][1:]

    office.open(Book.new("selftest", tmp_path).path)
    assert verdicts() == ["CUMPLE"] * 10 + ["NO VERIFICADO"]
    assert office.press("calculate") == "Cálculo terminado: CUMPLE."
    assert verdicts() == ["CUMPLE"] * 11


def test_calcular_reads_a_record_that_lies_beside_the_workbook(office, tmp_path):
    lines = (f"{0.01 * i:.2f} {math.sin(i / 5) / 10:.5f}\n" for i in range(1500))
    (tmp_path / "señal.txt").write_text("".join(lines))
    book = Book.new("records", tmp_path).set_rows(
        "motions", [{"name": "a", "source": "file", "file": "señal.txt", "unit": "g"}]
    )
    office.open(book.path)
    assert office.press("calculate").startswith("Cálculo terminado")


def test_calcular_is_one_step_of_undo_and_keeps_comments(office, tmp_path):
    book = Book.new("selftest", tmp_path)
    area = our_names(book.path)["calcserver_probes"]
    with edited(book.path) as workbook:
        workbook[area.sheet].cell(area.row + 2, 1).comment = Comment("revisar", "yo")
    office.open(book.path)
    office.recalculate()
    before = saved_cells(office, tmp_path)
    office.press("calculate")
    assert differences(before, saved_cells(office, tmp_path))
    saved = load_workbook(tmp_path / "from-libreoffice.xlsx")
    assert saved[area.sheet].cell(area.row + 2, 1).comment.text == "revisar"
    office.undo()
    assert differences(before, saved_cells(office, tmp_path)) == {}


@pytest.mark.parametrize("obstacle", ["bad input", "date", "protection", "array"])
def test_when_calcular_fails_the_workbook_is_as_it_was(office, tmp_path, obstacle):
    book = Book.new("selftest", tmp_path)
    sheet, cell = input_cell(book, "modes", "value")
    if obstacle == "date":
        with edited(book.path) as workbook:
            workbook[sheet][cell].number_format = "dd/mm/yyyy"
    office.open(book.path)
    if obstacle == "bad input":
        office.set(sheet, cell, "=1/0")
    elif obstacle == "protection":
        office.protect("Verificaciones")
    elif obstacle == "array":
        row = our_names(book.path)["calcserver_probes"].row + 3
        office.enter_array("Pruebas", f"D{row}:F{row}", "=1")
    before = saved_cells(office, tmp_path)
    reason = {"bad input": "#DIV/0!", "date": "fecha", "protection": "protegida", "array": "falló"}
    assert reason[obstacle] in office.press("calculate")
    assert differences(before, saved_cells(office, tmp_path)) == {}


def test_a_long_chain_of_calls_that_runs_against_the_order_of_calculation(office, tmp_path):
    open_sheet(
        office, tmp_path, {f"A{n}": f"=CS_ECHO(A{n + 1})+1" for n in range(1, 500)} | {"A500": 1}
    )
    assert office.get("S", "A1") == 500


def test_a_gap_that_cannot_be_told_from_a_zero_is_an_error(office, tmp_path):
    formula = '=CL_NCH433_SA({},"DS61",3,"C","II")'
    open_sheet(
        office, tmp_path, {"A1": formula.format(""), "A2": formula.format(0), "B2": "=CS_WHY(A2)"}
    )
    assert office.get("S", "A1") == office.get("S", "A2") == "#VALUE!"
    assert "omitir un argumento" in office.get("S", "B2")


def test_the_bridge_starts_another_server_after_one_is_stopped(office, tmp_path):
    open_sheet(office, tmp_path, {"A1": 1, "B1": "=CS_ECHO(A1)"})
    first = address.running(office.state).pid
    assert stop_server(office.state)
    office.set("S", "A1", 2.5)
    assert office.get("S", "B1") == 2.5
    assert address.running(office.state).pid != first


def test_the_report_is_written_beside_the_workbook_and_replaces_nothing(office, tmp_path):
    book = Book.new("selftest", tmp_path)
    (tmp_path / "selftest.docx").write_text("signed")
    office.open(book.path)
    office.mark_saved()
    assert "selftest (2).docx" in office.press("report")
    assert zipfile.is_zipfile(tmp_path / "selftest (2).docx")
    assert (tmp_path / "selftest.docx").read_text() == "signed"


def test_reconnect_and_explain(office, tmp_path):
    open_sheet(office, tmp_path, {"A1": "=[1]!DYN_CORRELATION(1,1)", "A2": "=_xludf.CS_ECHO(7)"})
    office.select("S", "A1")
    assert "Reconectar" in office.press("explain_cell")
    assert office.press("reconnect") == "Fórmulas reconectadas: 2."
    assert [office.get("S", "A1"), office.get("S", "A2")] == [pytest.approx(1), 7]
    assert "CQC" in office.press("explain_cell")


def test_the_menu_has_every_button_and_the_doctor_finds_this_profile_sound(office):
    assert list(map(str, (button.label for button in BUTTONS))) == list(office.menu())
    lines = office.press("diagnose").splitlines()
    assert ["bien", "libreoffice.macros"] in [line.split()[:2] for line in lines]
