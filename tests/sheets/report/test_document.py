import re
from dataclasses import replace

import pytest

from calcserver import InputError
from calcserver.base import speaking
from calcserver.frontends.cli import main
from calcserver.host.reports import write_report
from calcserver.sheets.report.word.tables import Printed, fitted
from support.reports import Report
from support.sample_workbook import SAMPLE, SampleRegistry, macro
from support.workbooks import Book


@pytest.fixture
def book(tmp_path):
    return Book.new("sample", tmp_path, registry=SampleRegistry())


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return Report(Book.new("sample", tmp_path_factory.mktemp("report"), registry=SampleRegistry()))


def test_the_chapters_run_from_the_summary_to_the_signatures(report):
    assert report.styled("Title") == ["Memoria de cálculo"]
    assert report.styled("Heading 1") == [
        "Resumen",
        "Datos y supuestos",
        "Análisis y resultados",
        "Verificaciones",
        "Advertencias y alcance",
        "Trazabilidad y firmas",
    ]
    assert "Firma y fecha" in report.text()


def test_it_names_the_job_the_code_and_the_fingerprint_of_the_summary_sheet(report, book):
    cover = dict(report.table_after("Libro de prueba"))

    assert cover["Proyecto"] == "Edificio Ñuñoa"
    assert cover["Base de cálculo"] == "Norma plana"
    assert cover["Huella de los datos"] in book.run().texts()
    assert cover["Huella de los datos"] in report.document.sections[0].footer.paragraphs[0].text


def test_inputs_are_in_the_sheets_units_and_defaults_are_marked(report):
    assert ["Deriva admisible", "0.002*", ""] in report.table_after(". Proyecto")
    assert ["Lado de la planta", "12", "m"] in report.table_after(". Proyecto")
    assert report.table_after(". Pisos")[1] == ["P1", "3", "380", "0.45", "oficinas", "G25"]


def test_results_have_the_digits_and_units_of_their_cells(report):
    assert report.table_after("Fuerzas por piso")[:2] == [
        ["Piso", "Cota (m)", "Peso (tf)", "Fuerza (tf)"],
        ["P1", "3.000", "380.0", "152.0"],
    ]
    assert ["Corte basal", "Q0", "432.0", "tf", "Art. 5.9"] in report.table_after(". Corte basal")


def test_every_chart_and_drawing_is_a_captioned_figure(report):
    figures = [caption for caption in report.styled("Caption") if caption.startswith("Figura")]

    assert figures == ["Figura 1. Espectro elástico", "Figura 2. Planta. Planta tipo; Fuerzas"]
    assert len(report.document.inline_shapes) == 2


def test_headings_number_themselves_and_table_headers_repeat(report):
    document = report.document

    assert document.styles["Heading 2"].element.xpath("w:pPr/w:numPr/w:ilvl/@w:val") == ["1"]
    captioned = [c for c in report.styled("Caption") if c.startswith("Tabla")]
    assert len(document.element.xpath("//w:tr[1]/w:trPr/w:tblHeader")) == len(captioned)


def test_a_wide_table_goes_in_parts_led_by_what_names_its_rows():
    names = [Printed("Muro", ["M1", "M1"]), Printed("Piso", ["P1", "P2"])]
    numbers = [Printed(f"M{i}", ["12345.6", "0.1"], is_text=False) for i in range(30)]
    parts = fitted([*names, *numbers], 490)

    assert len(parts) > 1
    assert all(part.columns[:2] == names and sum(part.widths) < 490.01 for part in parts)
    assert [column for part in parts for column in part.columns[2:]] == numbers


def test_a_failure_what_was_not_checked_and_the_doubts_are_all_stated(book):
    book.set("project", braced=False).set_row("storeys", 1, shift=0.9).set_rows("export", [])
    report = Report(book)
    working = dict(report.table_after("Deriva de piso"))

    assert "Resultado: NO CUMPLE. Verificaciones: 4. Cumplen: 2." in report.text()
    assert working["Cláusula"] == "Art. 5.9"
    assert working["Ubicación"] == "P2 (la más desfavorable de 3; no cumplen: 1)"
    assert working["Comparación"] == "0.003 > 0.002;  demanda / límite = 1.500"
    assert working["Resultado"] == "NO CUMPLE"
    bullets = "\n".join(report.styled("List Bullet"))
    for stated in ("no se pegó la tabla", "Sin muros", "Art. 6.2: factor de prueba"):
        assert stated in bullets


def test_a_very_long_table_is_summarised_and_says_so(tmp_path):
    def with_many_members(inputs, context):
        return macro(inputs, replace(context, options={"members": 5000}))

    registry = SampleRegistry(replace(SAMPLE, macro=with_many_members))
    report = Report(Book.new("sample", tmp_path, registry=registry))

    # From -1 to 7 kN·m.
    extremes = ["M0 (tf·m)", "-0.1020", "V0", "0.7138", "V4999"]
    assert report.table_after("valores extremos")[1] == extremes
    assert "Resumen de 5000 filas; la tabla completa está en la hoja «Elementos»" in report.text()


def test_an_english_workbook_or_reader_gets_an_english_report(book, tmp_path):
    with speaking("en"):
        asked = Report(book).text()
    english = Report(Book.new("sample", tmp_path, "en", SampleRegistry())).text()

    for text in (asked, english):
        assert "Verdict: PASS" in text
        assert not re.search(r"\b(Tabla|Figura|Resultado|de)\b", text)


@pytest.mark.parametrize("name", ["=1+1", "$x^$ \\frac", "<w:p>&amp;", "{a} {0}", "a_x0007_b"])
def test_a_users_text_stays_text(tmp_path, name):
    def naming_everything(inputs, context):
        outcome = macro(inputs, context)
        results, job = outcome.results, inputs.forms["project"]["name"]
        results["curve"]["code_id"] = [job + "\x00\ud800"]
        results["plan"] = results["plan"]._replace(labels=[((0, 0), job + "\x1b")])
        return replace(outcome, basis=name + "\x07")

    registry = SampleRegistry(replace(SAMPLE, macro=naming_everything))
    report = Report(Book.new("sample", tmp_path, registry=registry).set("project", name=name))

    assert dict(report.table_after("Libro de prueba"))["Base de cálculo"] == name + " "


def test_bad_inputs_or_a_locked_output_leave_the_last_report_as_it_was(book, tmp_path):
    output = tmp_path / "last.docx"
    output.write_bytes(b"last")
    book.set("project", side=-1)
    with pytest.raises(InputError, match="Lado de la planta"):
        write_report(book.path, output, registry=book.registry)
    (tmp_path / "~$last.docx").touch()
    with pytest.raises(InputError, match="abierto en otro programa"):
        write_report(book.path, output, registry=book.registry)

    assert output.read_bytes() == b"last"


def test_the_command_writes_the_report_and_refuses_another_suffix(tmp_path, capsys):
    book = Book.new("selftest", tmp_path)
    before = book.path.read_bytes()

    assert main(["report", str(book.path), "-o", str(book.path)]) == 2
    assert ".docx" in capsys.readouterr().err
    assert main(["report", str(book.path), "-o", str(tmp_path / "out.docx")]) == 0
    assert (tmp_path / "out.docx").read_bytes().startswith(b"PK")
    assert book.path.read_bytes() == before
