"""`new` and `run` on the command line, and the files that they write or leave alone."""

import json
from pathlib import Path

import pytest
import xlsxwriter

from calcserver import InputError
from calcserver.frontends.cli import main
from calcserver.host import registry, workbooks


@pytest.fixture(autouse=True)
def _sample_is_installed(book, monkeypatch):
    monkeypatch.setattr(workbooks, "installed", lambda: book.registry)
    monkeypatch.setattr(registry, "installed", lambda: book.registry)
    monkeypatch.chdir(book.path.parent)


def test_new_lists_workbooks_and_does_not_replace_one_unasked(book, capsys):
    assert main(["new"]) == 0 and "Libro de prueba" in capsys.readouterr().out
    before = book.set("project", side=20).path.read_bytes()
    assert main(["new", "sample"]) == 2 and book.path.read_bytes() == before
    assert main(["new", "other"]) == 2 and "están instalados: sample" in capsys.readouterr().err
    assert main(["new", "SAMPLE", "-o", "en.xlsx", "--lang", "en"]) == 0
    assert main(["run", "en.xlsx"]) == 0 and "Verdict: PASS" in capsys.readouterr().out


def test_new_replaces_an_untouched_example_and_anything_else_only_by_force(book, capsys):
    named = ["new", "sample", "-o", str(book.path)]
    assert main([*named, "--lang", "en"]) == 0 and main(named) == 0
    for work in (book.set("project", side=20).path.read_bytes(), b"not a workbook"):
        book.path.write_bytes(work)
        assert main(named) == 2 and "--force" in capsys.readouterr().err
        assert book.path.read_bytes() == work
    assert main([*named, "--force"]) == 0 and book.path.read_bytes() != work


def test_a_failed_check_changes_the_status_only_under_strict(book, capsys):
    book.set_row("storeys", 0, shift=5)
    assert main(["run", "sample.xlsx", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "fail"
    assert main(["run", "sample.xlsx", "--strict"]) == 1
    assert "Deriva de piso" in capsys.readouterr().out
    names = sorted(path.name for path in Path().iterdir())
    assert names == ["sample.out.values.xlsx", "sample.out.xlsx", "sample.xlsx"]


def test_the_source_is_replaced_only_when_asked(book):
    assert "Resultado: CUMPLE" in book.run(book.path).texts()
    with pytest.raises(InputError, match="reemplazaría al libro de origen"):
        workbooks.run_workbook(Path("sample.values.xlsx"), Path("sample.xlsx"))


@pytest.mark.parametrize(
    ("output", "expected"), [("no/out.xlsx", "carpeta no existe"), ("out.pdf", "terminar en .xlsx")]
)
def test_a_bad_output_is_refused(output, expected, capsys):
    assert main(["run", "sample.xlsx", "-o", output]) == 2
    assert expected in capsys.readouterr().err


def test_an_unrelated_workbook_is_pointed_to_recalc(capsys):
    xlsxwriter.Workbook("mine.xlsx").close()
    assert main(["run", "mine.xlsx"]) == 2
    assert "mine.xlsx: no es un libro de diseño" in capsys.readouterr().err
