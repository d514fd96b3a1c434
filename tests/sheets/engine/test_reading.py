"""Workbooks as people save them give the clean file's result, or a message naming the cell."""

from dataclasses import replace
from datetime import datetime

import pytest

from calcserver import InputError
from calcserver.base import Field, Text, Words, units
from calcserver.base.cells import CellError
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import Form
from calcserver.sheets.reading.typed import unit_factor
from calcserver.sheets.writes import Formula
from support.sample_workbook import PROJECT, SAMPLE, SampleRegistry
from support.workbooks import Book, assert_formulas_match_cache, edited, refusal, type_in


def assert_same_result(book, clean):
    filled = book.run()
    assert filled.result["fingerprint"] == clean.result["fingerprint"]
    assert filled.result["weight"] == pytest.approx(380 + 360 + 340)
    assert filled.calculation.unlinked == []
    assert_formulas_match_cache(filled.path, book.registry)
    assert filled.run().result["fingerprint"] == clean.result["fingerprint"]
    return filled


@pytest.mark.parametrize(
    "cells",
    [
        {"B13": "  ALTURA  (M) ", "C13": "peso sismico", "D13": "Displacement [cm]:"},
        {"B13": "height", "C13": "Peso sísmico, tf", "E13": "USE", "E14": " Offices "},
        {"B14": "3", "B15": "3,0", "B16": "300 cm", "C14": "380 ton", "D14": "0,45"},
        {"D13": "Desplazamiento (mm)", "D14": 4.5, "D15": "4,5", "D16": "0.45 cm"},
        {"C13": "Peso sísmico (kgf)", "C14": 380e3, "C15": 360e3, "C16": 340e3},
        {"G13": "Altura (notas)", "G14": "revisar", "G18": "suelto"},
        {"B14": Formula("1+2", None), "B15": Formula("B14", 0), "C16": Formula("C15-20", 999)},
        {"B14": Formula('3*DYN_COMBINE({1},{0.5},"SRSS")', None)},
        {"A18": " ", "B18": Formula('""', "")},
    ],
    ids=lambda cells: str(next(iter(cells.values()))),
)
def test_retyped_cells_give_the_same_result(book, clean, cells):
    type_in(book.path, "Pisos", cells)
    assert_same_result(book, clean)


def only_save(workbook):
    """openpyxl drops every cached value and rewrites every part."""


def add_titles(workbook):
    for sheet in workbook:
        sheet.merged_cells.ranges.clear()
        sheet.insert_rows(1, 2)
        sheet["A1"] = "Oficina de cálculo"


def add_empty_rows(workbook):
    workbook["Pisos"].insert_rows(15, 2)
    workbook["Pisos"].insert_rows(13)


def add_columns(workbook):
    sheet = workbook["Pisos"]
    sheet.merged_cells.ranges.clear()
    sheet.insert_cols(2)
    sheet.insert_cols(1)
    sheet["C13"], sheet["C14"] = "Comentario", 7


def reorder_columns(workbook):
    sheet = workbook["Pisos"]
    for row in range(13, 17):
        one, other = sheet.cell(row, 2), sheet.cell(row, 4)
        one.value, other.value = other.value, one.value


def drop_names(workbook):
    workbook.defined_names.clear()


def rename_sheets(workbook):
    workbook["Pisos"].title = "Niveles d'obra"
    workbook["Fuerzas"].title = "F"


@pytest.mark.parametrize(
    "edit",
    [
        only_save,
        add_titles,
        add_empty_rows,
        add_columns,
        reorder_columns,
        drop_names,
        rename_sheets,
    ],
)
@pytest.mark.parametrize("is_filled", [False, True])
def test_edits_by_a_program_that_does_not_move_defined_names(book, clean, edit, is_filled):
    book = book.run() if is_filled else book
    with edited(book.path) as workbook:
        edit(workbook)
    assert_same_result(book, clean)


def test_the_english_workbook_has_the_same_inputs(tmp_path, clean):
    english = Book.new("sample", tmp_path, "en", clean.registry).set(
        "project", name="Edificio Ñuñoa"
    )
    assert "Verdict: PASS" in assert_same_result(english, clean).texts()
    assert "out of range" in refusal(english.set("project", side=-1))


def test_a_unit_changed_in_a_form_is_converted(book, clean):
    type_in(book.path, "Datos", {"B7": 1200, "C7": "cm"})
    assert_same_result(book, clean)


def test_every_mistake_is_told_at_once_and_nothing_is_written(book):
    cells = {"B14": "tres", "C14": None, "C15": "1,250", "D16": CellError("#REF!"), "F15": "G99"}
    type_in(book.path, "Pisos", cells | {"E16": "bodega"})
    book.set("site", a0=40)
    lines = refusal(book).split("\n- ")

    assert lines[0] == "7 errores en los datos:"
    places = sorted(line.split(":")[0] for line in lines[1:])
    assert places == ["Datos!B14", *(f"Pisos!{cell}" for cell in sorted([*cells, "E16"]))]
    assert list(book.path.parent.iterdir()) == [book.path]


def test_a_mistake_that_the_macro_raises_joins_the_others(book):
    def macro(inputs, context):
        raise inputs.forms["project"].mistake("side", Text("muy angosta", "too narrow"))

    book.registry = SampleRegistry(replace(SAMPLE, macro=macro))
    message = refusal(book.set_row("storeys", 0, height=-1))
    assert "2 errores" in message and "Datos!B7: muy angosta" in message and "Pisos!B14" in message


@pytest.mark.parametrize(
    ("sheet", "cells", "expected"),
    [
        ("Pisos", {"B13": "Altura (kg)"}, "Pisos!B13: la unidad «kg» no sirve"),
        ("Pisos", {"B13": "Altura (pies)"}, "Pisos!B13: la unidad «pies» no sirve"),
        ("Pisos", {"B13": None}, "falta la columna «Altura (m)»"),
        ("Pisos", {"E13": "Usso"}, "falta la columna «Uso»; no se reconocen: «Usso»"),
        ("Pisos", {"G13": "Altura"}, "Pisos!B13, Pisos!G13: la columna «Altura» está repetida"),
        ("Pisos", dict.fromkeys(["A13", "B13", "C13", "D13"]), "fila de encabezados de «Pisos»"),
        ("Pisos", {"B14": Formula("1/0", 3)}, "Pisos!B14: Altura: la celda contiene el error #DIV"),
        ("Pisos", {"B14": Formula("MY_MACRO(1)", None)}, "Pisos!B14: no se puede evaluar"),
        ("Datos", {"A8": "Deriva admisble", "B8": 0.001}, "no se reconocen: «Deriva admisble»"),
        ("Datos", {"A16": "Color", "B16": 1}, "Datos!B16: «Color» no es un parámetro de FLAT"),
        ("Datos", {"B16": 1}, "Datos!B16: el valor no tiene nombre"),
        ("Datos", {"A16": "a0", "B16": 0.2}, "Datos!B16: «Aceleración del suelo» está repetido"),
        ("Datos", {"B13": "CORNER"}, "falta la fila «Período de esquina»; agréguela"),
        ("Datos", {"B13": "NADA"}, "Datos!B13: Norma: «NADA» no es válido; se admite FLAT, CORNER"),
    ],
)
def test_what_is_ambiguous_is_refused_by_cell(book, sheet, cells, expected):
    type_in(book.path, sheet, cells)
    assert expected in refusal(book)


def test_a_name_that_became_a_date_is_refused(book):
    with edited(book.path) as workbook:
        workbook["Pisos"]["A14"] = datetime(2026, 5, 1)
        workbook["Pisos"]["A14"].number_format = "d-mmm"
    assert "Pisos!A14: Piso: la celda contiene la fecha 01/05/2026" in refusal(book)


def test_what_is_taken_without_being_sure_is_told(book):
    cleared = dict.fromkeys(["F13", "F14", "F15", "F16"])
    type_in(book.path, "Pisos", cleared | {"B14": Formula("MY_MACRO(1)", 3)})
    texts = book.run().texts()
    assert "falta la columna «Material»; se toma como vacía" in texts
    assert "Pisos!B14: no se puede evaluar la fórmula (no se conoce la función MY_MACRO)" in texts


def test_a_parameter_of_another_code_gets_a_note(book):
    type_in(book.path, "Datos", {"B13": "corner", "B15": 1.2, "A17": "Corner period", "B17": "0,5"})
    filled = book.run()
    assert filled.calculation.inputs.codes["site"].values["corner"] == 0.5
    assert "Datos!B15: «Factor de importancia» no se usa aquí con CORNER" in filled.texts()


def test_a_table_grows_past_its_shaded_rows_and_into_the_gap_below_it(book):
    type_in(book.path, "Pisos", {"A9": "G30", "B9": 300})
    book.set_row("storeys", 300, name="P4", height=3, weight=20, shift=0.1, material="G30")
    assert book.run().result["weight"] == pytest.approx(1100)


def test_pasted_cells_are_read_raw_with_their_place(clean):
    pasted = clean.calculation.inputs.pasted["export"]
    assert pasted == ([["TABLE: Forces", None], ["Story", "V"], ["P1", 12.5]], "Pegado", 5, 0)


def test_a_deleted_sheet_is_named(book):
    with edited(book.path) as workbook:
        del workbook["Pisos"]
    assert "falta la hoja «Pisos»" in refusal(book)


def test_a_newer_version_is_refused(tmp_path):
    newer = Book.new("sample", tmp_path, "es", SampleRegistry(replace(SAMPLE, version=2)))
    with pytest.raises(InputError, match=r"versión 2 .* hasta la 1; actualice"):
        Book(newer.path, SampleRegistry()).run()


def test_an_older_version_is_migrated_or_refused(book, clean):
    def widened(inputs):
        project = Row({**inputs.forms["project"], "depth": 9.0}, {}, "")
        return Inputs({"project": project}, inputs.tables, inputs.codes, inputs.pasted)

    form = Form(
        "project", PROJECT.title, [*PROJECT.fields, PROJECT.fields[1]._replace(key="depth")]
    )
    first = SAMPLE.sheets[0]._replace(blocks=[form, *SAMPLE.sheets[0].blocks[1:]])
    second = replace(SAMPLE, version=2, sheets=[first, *SAMPLE.sheets[1:]])
    assert "ya no se puede leer" in refusal(Book(book.path, SampleRegistry(second)))

    second = replace(second, migrations={1: widened}, earlier_sheets={1: SAMPLE.sheets})
    filled = Book(book.path, SampleRegistry(second)).run()
    assert filled.calculation.inputs.forms["project"]["depth"] == 9
    assert filled.result["checks"] == clean.result["checks"]
    assert "es de la versión 1" in filled.texts()
    assert_formulas_match_cache(filled.path)


def test_a_length_typed_inside_text_admits_no_other_unit():
    kind = Words(Text("Eje o coordenada", "Grid line or coordinate"))
    kind.dimension = units.LENGTH
    field = Field("x", Text("X", "X"), kind)
    assert unit_factor(field, "M") == 1
    with pytest.raises(InputError, match="la unidad «cm» no sirve para «X»; se admite m"):
        unit_factor(field, "cm")
