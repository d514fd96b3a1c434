"""What a run writes, what it leaves alone, and what it refuses to overwrite."""

import zipfile
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from lxml import etree

from calcserver.base import Check, Column, Live, Step, Steps, Table, Text, units
from calcserver.base.cells import CellError
from calcserver.formats.xlsx import XlsxFile
from calcserver.host.recalculation import recalculate_file
from calcserver.host.workbooks import calculate_workbook
from calcserver.sheets.filling.formulas import literal
from calcserver.sheets.macro import Outcome, Sketch
from calcserver.sheets.recalc.engine import evaluate_formula
from calcserver.sheets.writes import Formula, Snapshot
from support.excel_rules import assert_opens_without_repair
from support.sample_workbook import CLAUSE, SAMPLE, SampleRegistry
from support.workbooks import Book, assert_formulas_match_cache, edited, parts_of, refusal, type_in

TITLE = Text("Título", "Title")
UP_TO_DATE, OUT_OF_DATE = "corresponden a los datos actuales", "los datos cambiaron"


def giving(book, results=None, checks=()):
    """The same file, run by a macro that gives these."""
    outcome = Outcome(results or {}, checks)
    return Book(book.path, SampleRegistry(replace(SAMPLE, macro=lambda inputs, context: outcome)))


def formulas(path, sheet):
    cells = (cell for row in openpyxl.load_workbook(path)[sheet].iter_rows() for cell in row)
    return {c.coordinate: getattr(c.value, "text", c.value) for c in cells if c.data_type == "f"}


def test_results_are_in_the_sheets_units(clean):
    assert [row["force"] for row in clean.table("forces")] == pytest.approx([152, 144, 136])
    assert clean.result["verdict"] == "pass"
    assert clean.check("drift_0")["ratio"] == pytest.approx(0.75)
    assert [note["level"] for note in clean.result["notes"]] == ["unconfirmed", "remark"]


def test_formulas_refer_to_the_cells_that_a_reviewer_would_look_for(clean):
    working = formulas(clean.path, "Cálculo")
    assert working["F8"] == "=SUM('Pisos'!$C$14:$C$16)"
    assert working["F9"] == "='Datos'!$B$14*1"
    assert working["F10"] == "=$F$8*$F$9"
    assert formulas(clean.path, "Verificaciones")["E5"] == "=0.002"
    sheet = openpyxl.load_workbook(clean.path)["Cálculo"]
    assert sheet["F12"].value.t == "array" and isinstance(sheet["F8"].value, str)


def test_the_values_copy_freezes_our_functions_and_nothing_else(clean):
    live, frozen = formulas(clean.path, "Cálculo"), formulas(clean.values_path, "Cálculo")
    assert set(live) - set(frozen) == {"F11"}
    value = XlsxFile.open(clean.values_path).grid("Cálculo").get(10, 5)
    assert value == pytest.approx(0.1 / (4 * np.pi + 20 * np.pi))


def test_a_run_changes_no_part_but_those_that_show_results(book):
    with zipfile.ZipFile(book.path, "a") as archive:
        archive.writestr("customXml/item1.xml", "<mine/>")
    before, after = parts_of(book.path), parts_of(book.run().path)
    sheets = XlsxFile.open(book.path).sheet_parts
    assert list(after) == list(before)
    kept = {part for part in before if before[part] == after[part]}
    assert {sheets["Datos"], sheets["Pisos"], sheets["Pegado"], "customXml/item1.xml"} <= kept
    assert {part for part in before if "drawings/" in part} <= kept


def test_running_a_filled_workbook_again_changes_nothing(book):
    filled = book.run()
    again = filled.run()
    first, second = XlsxFile.open(filled.path), XlsxFile.open(again.path)
    assert all(first.grid(sheet) == second.grid(sheet) for sheet in first.sheet_names())
    assert first.part("xl/styles.xml") == second.part("xl/styles.xml")


def test_a_shorter_run_leaves_nothing_of_the_last_one(book):
    shorter = (
        book.run(members=50)
        .set_rows("storeys", [{"name": "A", "height": 3, "weight": 9, "shift": 1}])
        .run()
    )
    assert len(shorter.table("forces")) == 1
    assert XlsxFile.open(shorter.path).grid("Elementos").extent()[0] == 5 + 2
    rows = openpyxl.load_workbook(shorter.path)["Fuerzas"].row_dimensions
    assert [rows[row].hidden for row in (9, 10, 20, 21)] == [False, True, True, False]


def test_charts_keep_no_stale_copy_of_their_data(book):
    filled = book.run().set("site", a0=0.2).run()
    charts = [xml for part, xml in parts_of(filled.path).items() if "charts/chart" in part]
    spectrum = next(etree.fromstring(xml) for xml in charts if b"Espectro" in xml)
    assert [v.text for v in spectrum.iterfind(".//{*}yVal//{*}pt/{*}v")] == ["0.2"] * 30


@pytest.mark.parametrize("name", ["=1+1", "+A1", "007", 'a<b & "c"', "_x0041_", "TRUE", "a\x01"])
def test_text_stays_text(book, name):
    filled = book.set_row("storeys", 0, name=name).run()
    for path in (filled.path, filled.values_path):
        grid = XlsxFile.open(path).grid("Fuerzas")
        assert grid.get(8, 0) == name and (8, 0) not in grid.formulas


def test_the_summary_before_and_after_a_run(book):
    assert "aún no se ha calculado" in XlsxFile.open(book.path).grid("Resumen").get(3, 0)
    texts = book.set("project", braced="no").set_rows("export", []).run().texts()
    for expected in (
        "Edificio Ñuñoa",
        "Resultado: INCOMPLETO",
        "Cumplen: 3. No cumplen: 0. Sin verificar: 1.",
        "Corte · Art. 5.9: no se pegó la tabla",
        "Advertencias\nSin muros",
        "Art. 6.2: factor de prueba",
        "Norma plana",
        "calcserver 0.",
    ):
        assert expected in texts


@pytest.mark.parametrize(
    ("sheet", "cells", "expected"),
    [
        ("Pisos", {"B15": 3.0001}, OUT_OF_DATE),
        ("Pisos", {"E14": "vivienda"}, OUT_OF_DATE),
        ("Pisos", {"B13": "Altura (cm)"}, OUT_OF_DATE),
        ("Pisos", {"C90": 5}, OUT_OF_DATE),
        ("Pisos", {"C14": CellError("#N/A")}, OUT_OF_DATE),
        ("Datos", {"B8": 0}, OUT_OF_DATE),
        ("Datos", {"B14": None}, OUT_OF_DATE),
        ("Pegado", {"F20": 1}, OUT_OF_DATE),
        ("Pisos", {"H14": "mi nota"}, UP_TO_DATE),
    ],
)
def test_the_summary_says_when_the_inputs_have_changed(book, sheet, cells, expected):
    filled = book.run()
    type_in(filled.values_path, sheet, cells)
    filled.path = recalculate_file(filled.values_path).output
    assert expected in filled.texts()


def test_ratios_and_verdicts_follow_an_input(book):
    filled = book.run().set_row("storeys", 1, shift=0.9)
    filled.path = recalculate_file(filled.path).output
    rows = filled.table("run_checks")
    assert [row["check_ratio"] for row in rows] == pytest.approx([0.75, 1.5, 0.75])
    assert [row["check_verdict"] for row in rows] == ["CUMPLE", "NO CUMPLE", "CUMPLE"]


def test_checks_with_no_capacity_or_no_number(book):
    sizes = [(5.0, 0.0), (0.0, 0.0), (np.inf, 1.0), (np.nan, 1.0), (1.0, np.inf)]
    filled = giving(book, checks=[Check("c", TITLE, CLAUSE, *pair) for pair in sizes]).run()
    verdicts = [row["check_verdict"] for row in filled.table("run_checks")]
    assert verdicts == ["NO CUMPLE", "CUMPLE", "NO CUMPLE", "NO VERIFICADO", "CUMPLE"]
    assert_formulas_match_cache(filled.path)


@pytest.mark.parametrize(
    ("sheet", "cell"), [("Elementos", "C15"), ("Cálculo", "J18"), ("Fuerzas", "B15")]
)
def test_a_run_refuses_to_overwrite_what_the_user_typed(book, sheet, cell):
    filled = book.run()
    type_in(filled.path, sheet, {cell: Formula('""', "")})
    assert refusal(filled, members=20).startswith(f"{sheet}!{cell}: los resultados sobrescribirían")


def test_a_row_inserted_among_the_results_is_not_overwritten(book):
    filled = book.run()
    with edited(filled.path) as workbook:
        workbook["Elementos"].insert_rows(8)
        workbook["Elementos"]["A8"] = "mío"
        workbook.defined_names["calcserver_members"].attr_text = "Elementos!$A$5:$O$12"
    assert refusal(filled).startswith("Elementos!A8:")


def test_the_users_cells_beside_and_between_the_results_are_kept_and_brought_up_to_date(book):
    filled = book.run()
    with edited(filled.path) as workbook:
        sheet = workbook["Elementos"]
        sheet.insert_cols(3)
        sheet["C5"], sheet["C6"], sheet["S7"] = "Mi columna", "nota", "=COUNT(B6:B900)"
        own = workbook.create_sheet("Mía")
        own["A1"], own["A2"] = "=2*Fuerzas!D9", "=MY_MACRO(Fuerzas!D9)"
    type_in(filled.path, "Mía", {"A2": Formula("MY_MACRO(Fuerzas!D9)", 152)})
    again = filled.set("site", a0=0.2).run(members=30)

    for path in (again.path, again.values_path):
        file = XlsxFile.open(path)
        members = file.grid("Elementos")
        assert (members.get(5, 2), members.get(6, 2), members.get(6, 18)) == ("nota", None, 30)
        assert members.get(5, 3) == pytest.approx(-3.1 / units.TF)
        assert file.grid("Mía").values() == [[pytest.approx(152)]]
    assert again.result["notes"][-1]["text"].startswith("Mía!A2: su fórmula no se actualizó")


def test_a_formula_of_the_users_that_gives_an_error_is_told_with_its_reason(book):
    with edited(book.path) as workbook:
        workbook.create_sheet("Mía")["A1"] = "=1/0"
    filled = book.run()
    assert filled.result["notes"][-1]["text"] == "Mía!A1: #DIV/0!"
    for path in (filled.path, filled.values_path):
        assert_opens_without_repair(path)


def test_a_text_in_a_formula_is_cut_into_pieces_that_excel_accepts():
    text = 'a "b" ' * 100
    assert literal(text).count("&") == 2
    assert evaluate_formula(literal(text), {}, (), None) == [[text]]


def test_results_past_the_rows_of_a_table_are_refused_and_a_cut_chart_is_told(book):
    assert "tiene 13 filas" in refusal(giving(book, {"forces": {"load": [1.0] * 13}}))
    line = [(x, x * x) for x in range(30)]
    texts = (
        giving(book, {"curve": {"t": [1.0] * 41}, "plan": Sketch({"slab": [line]})}).run().texts()
    )
    assert "muestran 40 de 41 puntos" in texts and "muestra 20 de los 30 puntos" in texts


def test_a_drawing_has_one_scale_and_a_true_scale_bar(book):
    corners = [(100, 5), (130, 5), (130, 15)]
    rows = giving(book, {"plan": Sketch({"slab": [corners]})}).run().cells("plan")
    across, up = (rows[1][0] - rows[0][0]) / 30, (rows[2][1] - rows[1][1]) / 10
    assert across == pytest.approx(up, rel=1e-3)
    assert rows[0][8] == "5 m" and rows[2][4] - rows[1][4] == pytest.approx(5 * across, rel=1e-3)


def test_a_name_that_is_missing_or_means_two_things_leaves_a_plain_value(book):
    passages = [Steps(TITLE, [Step("k", "k", value)]) for value in (2.0, 3.0)]
    uses = [Step("a", "a", 4.0, formula="{k}*2"), Step("b", "b", 5.0, formula="{nothing}")]
    filled = giving(book, {"working": [*passages, Steps(TITLE, uses)]}).run()
    assert filled.calculation.unlinked == ["k", "nothing"]
    assert formulas(filled.path, "Cálculo") == {}


def long_table(key):
    columns = [Column("n", "n"), Column("twice", "2n", formula="2*{n}")]
    return Table(key, TITLE, columns, {"n": range(120), "twice": range(0, 240, 2)})


def test_each_page_of_a_long_table_starts_with_its_header(book):
    filled = giving(book, {"working": [long_table("long")]}).run()
    sheet = openpyxl.load_workbook(filled.path)["Cálculo"]
    assert [sheet.cell(item.id + 1, 1).value for item in sheet.row_breaks.brk] == ["n"] * 3
    assert assert_formulas_match_cache(filled.path) > 120


def test_a_table_that_a_formula_sums_stays_one_range(book):
    total = Steps(TITLE, [Step("sum", "sum", 7140, formula="SUM({long.n})")])
    filled = giving(book, {"working": [long_table("long"), total]}).run()
    assert "=SUM($A$8:$A$127)" in formulas(filled.path, "Cálculo").values()


def test_a_table_wider_than_the_sheet_goes_in_parts(book):
    columns = [Column(f"c{i}", f"c{i}") for i in range(14)]
    values = {f"c{i}": [i + 0.5] for i in range(13)} | {"c13": [Live("{c1}+{c12}", 14.0)]}
    filled = giving(book, {"working": [Table("wide", TITLE, columns, values)]}).run()
    numbers = [cell for row in filled.cells("working") for cell in row if isinstance(cell, float)]
    assert numbers == [*(i + 0.5 for i in range(10)), 0.5, 10.5, 11.5, 12.5, 14]
    assert_formulas_match_cache(filled.path)


def test_cells_read_from_an_open_program_give_the_same_writes(book):
    file = XlsxFile.open(book.path)
    snapshot = Snapshot(file.names(), {name: file.grid(name) for name in file.sheet_names()})
    calculation = calculate_workbook(snapshot, registry=book.registry)
    assert calculation.writes == book.run().calculation.writes
    assert not {write.area.sheet for write in calculation.writes.blocks} & {"Datos", "Pisos"}


def test_the_summary_shows_every_failure_and_the_first_checks(book):
    ratios = [0.1, *[0.9] * 10, *[1.5] * 12]
    checks = [Check("c", Text(f"n{i};", "n"), CLAUSE, ratio, 1.0) for i, ratio in enumerate(ratios)]
    texts = giving(book, checks=checks).run().texts()
    assert texts.count("\nNO CUMPLE") == 12 and "n0;" in texts and "17 tipos de 23" in texts


def test_minima_that_are_met_exactly_do_not_crowd_the_summary(book):
    ratios = [*[0.1] * 5, *[1.0] * 8, 0.6]
    checks = [Check("c", Text(f"n{i};", "n"), CLAUSE, ratio, 1.0) for i, ratio in enumerate(ratios)]
    texts = giving(book, checks=checks).run().texts()
    assert "n13;" in texts and "6 tipos de 14" in texts


def test_lines_of_a_drawing_are_broken_unless_they_meet(book):
    lines = [[(0, 0), (4, 0)], [(4, 0), (4, 3)], [(1, 1), (2, 2)]]
    rows = giving(book, {"plan": Sketch({"slab": lines})}).run().cells("plan")
    assert [row[0] is not None for row in rows[:7]] == [True, True, True, False, True, True, False]
