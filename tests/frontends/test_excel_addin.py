"""The add-in file and its VBA, as far as they can be judged without Excel."""

import io
import re
import zipfile
from pathlib import PureWindowsPath
from types import SimpleNamespace
from typing import Annotated
from xml.etree import ElementTree

import pytest
from pyopenvba import check_file
from pyvbaanalysis import analyze_loose_files, analyze_module

from calcserver.base import MECHANICS, Function, Number, Source, Text, Value
from calcserver.frontends.cli import main
from calcserver.frontends.excel import addin, vba
from calcserver.frontends.excel.names import parameters
from calcserver.frontends.wording import BUTTONS
from calcserver.host.registry import installed
from support.fake_com import UDFS
from support.modelled_excel import ModelledExcel

DOCUMENT = """Attribute VB_Name = "ThisWorkbook"
Attribute VB_Base = "0{00020819-0000-0000-C000-000000000046}"
Attribute VB_PredeclaredId = True
Attribute VB_Exposed = True
"""
LONG = Text('ñΔ"~𝜉' * 80, "x")
X = Annotated[float, Number(LONG, 0, 1)]


def awkward(t: X, T: X, type: X, Δ: X, array: X = 1, *, end: X): ...


AWKWARD = Function("XX_AWKWARD", LONG, Source("1", MECHANICS), Value(LONG), awkward)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("Muñoz")
    assert main(["install", "excel", "--folder", str(folder), "--no-compile"]) == 0
    return folder / vba.ADD_IN


@pytest.fixture(scope="module")
def sources(built):
    return addin.modules_of(built)


def test_the_file_is_sound_and_has_a_wrapper_and_help_for_every_function(built, sources):
    assert check_file(built).issues == ()
    code = "".join(sources.values())
    for name in installed().functions:
        assert f"Public Function {name}(" in code and f'CsDescribe "{name}"' in code


def test_the_vba_is_linted(sources, tmp_path):
    """Help routines differ only in their text, so one of them stands for all."""
    python = PureWindowsPath("C:/")
    sample = vba.modules([AWKWARD], python, python, "0")
    linted = {name: code for name, code in sources.items() if not name.startswith("CsHelp")}
    linted |= {"CsHelp1": sample["CsHelp1"], "CsAwkward": sample["CsFunctions1"]}
    files = {
        tmp_path / f"{n}.{'cls' if n == vba.EVENTS_MODULE else 'bas'}": c for n, c in linted.items()
    }
    for file, code in files.items():
        file.write_text((DOCUMENT if file.suffix == ".cls" else "") + code, "ascii")
    assert [p.message for found in analyze_loose_files(list(files)).values() for p in found] == []


def test_the_vba_is_within_the_limits_of_its_compiler(sources):
    python = PureWindowsPath("C:/")
    for code in [*sources.values(), *vba.modules([AWKWARD], python, python, "0").values()]:
        assert code.isascii() and len(code) < 60_000
        assert max(map(len, code.splitlines()), default=0) <= 1023
        assert not re.search(r"(?:.* _\n){25}", code)


def test_argument_names_that_vba_cannot_take_are_changed():
    declared = parameters(AWKWARD)
    assert [p.name for p in declared] == ["t", "T_", "type_", "a_", "array_", "end_"]
    assert [p.is_optional for p in declared] == [False] * 4 + [True] * 2


def test_help_fits_the_function_wizard():
    for function in [AWKWARD, *installed().functions.values()]:
        helps = [vba.function_help(function), *map(vba.parameter_help, parameters(function))]
        assert all(0 < len(text) <= 255 for text in helps)


def test_no_workbook_can_choose_what_starts(windows):
    python = PureWindowsPath(r"C:\Users\José & Ñ\Δ\python.exe")
    code = vba.modules([], python, python.parent, "0")
    command = re.search(r"CsServerCommand = (.*?)\nEnd Function", code["CsSettings"], re.DOTALL)[1]
    assert ModelledExcel(windows.server).model.evaluate(command.replace(" _\n", "")) == (
        f'"{python}" -P -m calcserver.frontends.excel.com_server es $(CLSID)'
    )


def test_none_of_the_templates_configurable_code_is_left(sources):
    assert not re.search(r"GetConfig|\.conf|RunPython", "".join(sources.values()))


def test_the_ribbon_has_every_button_and_workbook(built, sources):
    with zipfile.ZipFile(built) as package:
        controls = list(ElementTree.fromstring(package.read("customUI/customUI.xml")).iter())
    tags = {control.get("tag") for control in controls} - {None}
    assert tags == {b.action for b in BUTTONS} - {"new_workbook"} | set(installed().workbooks)
    for module, routine in (c.get("onAction").split(".") for c in controls if c.get("onAction")):
        assert f"Public Sub {routine}(ByVal control As IRibbonControl)" in sources[module]


def test_install_goes_to_xlstart_and_uninstall_reverses_it(tmp_path):
    file = tmp_path / "appdata/Microsoft/Excel/XLSTART" / vba.ADD_IN
    assert main(["install", "excel", "--no-compile"]) == 0 and file.is_file()
    assert main(["uninstall", "excel"]) == 0 and not file.exists()


def test_stock_import_functions_writes_valid_vba_for_every_function(windows):
    code = io.StringIO()
    module = windows.udfs.get_udf_module(UDFS, None)
    windows.udfs.generate_vba_wrapper(UDFS, module, code, SimpleNamespace(Name="book.xlsm"))
    headers = re.findall(r"(?m)^Function (\w+)(\(.*)", code.getvalue())
    assert [name for name, _ in headers] == list(installed().functions)
    assert max(map(len, code.getvalue().splitlines())) <= 1023
    assert module.DYN_COMBINE.__xlfunc__["category"] == vba.CATEGORY
    declarations = "".join(f"Function {n}{rest}\n{n} = 1\nEnd Function\n" for n, rest in headers)
    assert [p.message for p in analyze_module(declarations) if p.severity.value == "error"] == []
