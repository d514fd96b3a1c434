import json
import os
import subprocess
import sys

import pytest

import calcserver
from calcserver.frontends.cli import main
from calcserver.frontends.cli.application import command_names
from calcserver.frontends.cli.output import show_table
from calcserver.host.registry import installed

TWO_MODES = ["DYN_COMBINE", "[100,-80]", "[1,0.95]"]


@pytest.fixture
def run(capsys):
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


def python(*words, **variables):
    return subprocess.run([sys.executable, *words], capture_output=True, env=os.environ | variables)


@pytest.mark.parametrize(
    ("word", "value"),
    [
        ("1.335", 1.335),
        ("-80", -80),
        ("-1e-3", -0.001),
        ("DS61", "DS61"),
        ('"a=1"', "a=1"),
        ("1,5", "1,5"),
    ],
)
def test_an_argument_that_is_json_is_that_value_and_any_other_is_text(run, word, value):
    assert json.loads(run("call", "CS_ECHO", word, "--json")[1]) == [[value]]


def test_json_output_is_the_result_alone_and_notes_go_to_standard_error(run):
    status, out, err = run("call", "--json", *TWO_MODES, "rule=SRSS")
    assert (status, json.loads(out)) == (0, pytest.approx(128.062485))
    assert "SRSS no es fiable" in err


def test_several_results_are_lines_of_label_and_value(run):
    assert (
        run("call", "DYN_RAYLEIGH_DAMPING", 1, 0.25, 0.05)[1]
        == "a0\t0.5026548246\na1\t0.003183098862\n"
    )


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["call"], "Falta el nombre"),
        (["call", "DYN_COMBIN"], "DYN_COMBINE"),
        (["call", "DYN_COMBINE", "[1,2", "[1,2]"], "JSON no válido"),
        (["call", "DYN_CORRELATION", "NaN", "1"], "«NaN» no es válido"),
        (["call", *TWO_MODES, "rule=CQC", "rule=ABS"], "dos veces"),
        (["call", *TWO_MODES, "rule=CQC", "0.05"], "después de un argumento con nombre"),
        (["call", *TWO_MODES, "--rule", "ABS"], "--rule"),
        (["call", "CS_WHY", "1"], "referencia a una celda"),
        (["functions", "[bold]x"], "«[bold]x»"),
        (["solve"], "calcserver solve --help"),
        (["solve", "absent.json"], "no existe"),
        (["frobnicate"], "No existe la orden"),
        (["plugins", "--lang", "fr"], "es, en"),
        (["install", "word"], "«word» no es válido; se admite 'excel', 'libreoffice'"),
        (["install"], "falta 'program'; se admite excel, libreoffice"),
        (["report", "a.xlsx"], "falta '--output'"),
        (["run", "a.xlsx", "--jsn"], "no existe la opción --jsn"),
        (["run", "a.xlsx", "-o"], "a la opción '-o' le falta su valor"),
        (["run", "mi", "libro.xlsx"], "sobra «libro.xlsx»"),
        (["install", "excel", "--profile", "x"], "no se aplica"),
    ],
)
def test_bad_input_is_one_message_and_status_2(run, words, reason):
    status, out, err = run(*words)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert reason in err


@pytest.mark.parametrize("words", [["--lang", "en", "call", "X"], ["call", "X", "--lang=en"]])
def test_the_language_may_come_before_or_after_the_command(run, words):
    assert run(*words)[2].startswith("there is no function")


def test_version(run):
    assert run("--version")[:2] == (0, f"calcserver {calcserver.__version__}\n")


@pytest.mark.parametrize("name", command_names())
def test_every_command_is_listed_and_has_help(run, name):
    assert f"  {name} " in run()[1]
    assert run(name, "--help")[0] == 0


def test_ctrl_c_is_a_clean_cancel(run, monkeypatch):
    def interrupted(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(calcserver, "solve", interrupted)
    assert run("solve", "model.json") == (130, "", "Cálculo cancelado.\n")


def test_the_catalogue_whole_by_prefix_and_by_name(run):
    def names(*words):
        return [item["name"] for item in json.loads(run("functions", *words, "--json")[1])]

    assert names() == list(installed().functions)
    assert names("cs_") == ["CS_ECHO", "CS_NOTES", "CS_VERSION", "CS_WHY"]
    assert run("functions", "dyn_combine")[1].startswith(
        "DYN_COMBINE(values, periods, [rule], [damping])"
    )


def test_every_plugin_is_loaded(run):
    assert {plugin["status"] for plugin in json.loads(run("plugins", "--json")[1])} == {"loaded"}
    assert "chile" in run("plugins")[1]


def test_solve_prints_what_python_returns(run, tmp_path):
    model = tmp_path / "model.json"
    storey = {"mass": 1.0, "springs": [{"law": "bilinear", "k": 400.0, "fy": 9.0, "b": 0.0}]}
    analysis = {"id": "m", "type": "modal", "modes": 1}
    model.write_text(json.dumps({"kind": "shear", "storeys": [storey], "analyses": [analysis]}))
    status, out, _ = run("solve", model, "--only", "m")
    assert (status, json.loads(out)) == (0, calcserver.solve(model))


def test_a_table_never_reads_markup(capsys):
    show_table(["[b]h"], [["[red]x[/red] :smile:"]])
    assert capsys.readouterr().out == "[b]h\n[red]x[/red] :smile:\n"


def test_a_pipe_with_a_windows_code_page_gets_utf_8():
    done = python("-m", "calcserver", "call", "CS_ECHO", "Δñ", PYTHONIOENCODING="cp1252")
    assert done.stdout.decode().strip() == "Δñ"


def test_a_cold_call_imports_nothing_heavy():
    done = python("-X", "importtime", "-m", "calcserver", "call", *TWO_MODES)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert done.returncode == 0 and "numpy" in imported
    assert not imported & {
        "typer",
        "rich",
        "scipy",
        "numba",
        "lxml",
        "shapely",
        "calcserver.sheets",
    }
