"""The ribbon's buttons, from the add-in's VBA through xlwings to a modelled workbook."""

import pytest

from calcserver.formats.grid import Area
from calcserver.formats.xlsx import XlsxFile
from calcserver.frontends.excel import reading
from calcserver.frontends.excel.writing import apply_writes
from calcserver.frontends.launcher import Launcher
from calcserver.sheets.writes import Formula, Write, Writes
from support.fake_com import ComError
from support.modelled_excel import ADD_IN_PATH, ModelledExcel
from support.open_books import input_cell, our_names
from support.workbooks import Book


@pytest.fixture
def press(windows):
    def pressed(excel, action, *choice):
        windows.win32api.MessageBox.reset_mock()
        excel.run("CsPress", action, excel.book, *choice)
        shown = windows.win32api.MessageBox.call_args
        return shown.args[1] if shown else ""

    return pressed


@pytest.fixture
def book(tmp_path):
    return Book.new("selftest", tmp_path)


@pytest.fixture
def excel(windows, book):
    return ModelledExcel(windows.server, book.path)


def _unquoted(entry):
    """Excel drops the quotes that a sheet's name does not need."""
    return str(entry).replace("'", "")


def entries(excel):
    """What is typed in every cell, the defined names, and the height of each row."""
    sheets = list(excel.book.Worksheets)
    typed = {
        (sheet.Name, row, column): _unquoted(entry)
        for sheet in sheets
        for row, line in enumerate(reading.rows_of(sheet.UsedRange.Formula2), sheet.UsedRange.Row)
        for column, entry in enumerate(line, sheet.UsedRange.Column)
        if entry != ""
    }
    heights = [excel.heights(sheet, 1, 60) for sheet in sheets]
    return typed, {name.Name: _unquoted(name.RefersTo) for name in excel.book.Names}, heights


def settings(excel):
    names = ("Calculation", "ScreenUpdating", "EnableEvents", "DisplayAlerts", "StatusBar")
    return [getattr(excel.application, name) for name in names]


def test_calcular_writes_what_the_command_writes(excel, book, press):
    before = settings(excel)
    assert press(excel, "calculate") == "Cálculo terminado: CUMPLE."
    filled = book.run()
    for block in filled.calculation.writes.blocks:
        written = excel.cells(block.area.address(), block.area.sheet) if block.cells else None
        formulas = reading.formulas_in(written) if written else {}
        cells = [cell for row in block.cells for cell in row]
        found = [cell for row in reading.rows_of(written.Value2) for cell in row] if written else []
        for place, cell, value in zip(block.area.positions(), cells, found, strict=True):
            if isinstance(cell, Formula):
                assert place in formulas
            else:
                assert (value, place in formulas) == (None if cell == "" else cell, False)
        for look, (area, *_) in block.looks.items():
            corner = excel.cells(area.address(), area.sheet).Cells(1, 1)
            assert (corner.NumberFormat, corner.Font.Bold) == (look.number_format, look.bold)
        for area in block.merges:
            merged = excel.cells(area.address(), area.sheet).Cells(area.rows, 1).MergeArea
            assert (merged.Rows.Count, merged.Columns.Count) == (1, area.columns)
    assert reading.ExcelBook(excel.book).names() == our_names(filled.path)
    assert settings(excel) == before


def test_bad_input_is_told_by_cell_and_changes_nothing(excel, book, press):
    sheet, cell = input_cell(book, "modes", "period")
    excel.cells(cell, sheet).Formula = "=NA()"
    before = entries(excel)
    assert f"{sheet}!{cell}" in (said := press(excel, "calculate")) and "#N/A" in said
    assert entries(excel) == before


@pytest.mark.parametrize("writes_allowed", [0, 2])
def test_a_failure_halfway_through_the_writing_is_taken_back(excel, press, writes_allowed):
    before, writes = (entries(excel), settings(excel)), iter(range(100))

    def refuse(name, value):
        if name == "Value2" and next(writes) == writes_allowed:
            raise ComError("out of memory")

    excel.refuse = refuse
    assert "out of memory" in press(excel, "calculate")
    assert (entries(excel), settings(excel)) == before


def test_a_protected_sheet_is_named_before_anything_is_written(excel, press):
    excel.book.Worksheets("Verificaciones").Protect()
    before = entries(excel)
    assert "«Verificaciones» está protegida" in press(excel, "calculate")
    assert entries(excel) == before


def test_progress_is_shown_and_escape_cancels(windows, press, tmp_path, monkeypatch):
    excel = ModelledExcel(windows.server, Book.new("chile", tmp_path).path)
    shown = []
    excel.refuse = lambda name, value: shown.append((name, value))
    monkeypatch.setattr(windows.win32gui, "GetForegroundWindow", lambda: 1)
    monkeypatch.setattr(windows.win32api, "GetAsyncKeyState", lambda key: -(len(shown) > 1))
    assert "cancelado" in press(excel, "calculate")
    assert {name for name, _ in shown} == {"StatusBar"}
    assert "%" in shown[1][1] and shown[-1][1] is False


def test_text_that_looks_like_a_formula_a_number_or_a_date_stays_text(windows):
    excel, area = ModelledExcel(windows.server), Area("Sheet1", 0, 0, 1, 4)
    texts = ("=1+1", "007", "1/2", "'quoted'")
    apply_writes(excel.book, Writes([Write("block", area, area, [texts])], {}))
    assert excel.cells("A1:D1").Value2 == (texts,)
    assert reading.formulas_in(excel.cells("A1:D1")) == {}


def test_reconnect_points_links_here_and_enters_our_formulas_again(windows, press):
    excel = ModelledExcel(windows.server)
    excel.links = [r"C:\Users\otro\XLSTART\CalcServer.xlam", r"C:\datos.xlsx"]
    excel.cells("A1:A3").Formula2 = [["=DYN_CORRELATION(1,2)"], ["=SUM(1,2)"], ['="CS_ECHO(1)"']]
    entered = []
    excel.refuse = lambda name, value: entered.append(value) if name == "Formula2" else None
    assert press(excel, "reconnect") == "Fórmulas reconectadas: 1."
    assert entered == ["=DYN_CORRELATION(1,2)"]
    assert excel.links == [ADD_IN_PATH, r"C:\datos.xlsx"]


def test_explain_cell(excel, press):
    excel.application.ActiveCell.Formula = "=1/0"
    assert "#DIV/0! no viene de" in press(excel, "explain_cell")


def test_a_new_workbook_never_replaces_a_file(excel, book, press):
    excel.save_as, before = str(book.path), book.path.read_bytes()
    assert press(excel, "new_workbook", "selftest") == ""
    assert book.path.read_bytes() == before
    assert excel.application.ActiveWorkbook.Name == "selftest (2).xlsx"
    assert "Pruebas" in XlsxFile.open(book.path.with_stem("selftest (2)")).sheet_names()


def test_the_report_is_made_from_the_saved_file(excel, book, press, monkeypatch):
    commands = []
    monkeypatch.setattr(
        Launcher, "command", lambda self, *words: (commands.append(words) is None, "")
    )
    output = book.path.with_suffix(".docx")
    assert str(output) in press(excel, "report")
    assert commands == [("report", str(book.path), "-o", str(output))]
