"""Plugins in packages of their own, found by entry point as an installed one would be."""

import json
import os
import shutil
import subprocess
import sys
import tomllib

import pytest

from calcserver.host.dispatcher import dispatch
from calcserver.host.registry import Registry
from support.shared import ROOT
from support.workbooks import Book

EXAMPLE = ROOT / "examples" / "office_plugin"

DECLARES = """
from calcserver.base import *
from calcserver.base.common_arguments import Period

@cell_function("{name}", Text("a", "a"), Source("", MECHANICS), Value(Text("a", "a")))
def body(period{annotation}):
    return -1.0

@hookimpl
def calcserver_functions():
    return [body]
"""
FAULTY = {
    "crashes": ("raise RuntimeError('boom')", "boom"),
    "exits": ("import sys; sys.exit(3)", "SystemExit"),
    "misnames_hook": (
        "from calcserver.base import hookimpl\n@hookimpl\ndef calcserver_function(): return []",
        "calcserver_function",
    ),
    "fails_late": (
        "from calcserver.base import hookimpl\n@hookimpl\ndef calcserver_workbooks(): return 1 / 0",
        "ZeroDivisionError",
    ),
    "duplicates": (
        DECLARES.format(name="DYN_COMBINE", annotation=": Period"),
        "already comes from",
    ),
    "cell_name": (DECLARES.format(name="NCH433", annotation=": Period"), "cannot name a function"),
    "untyped": (DECLARES.format(name="XX_UNTYPED", annotation=""), "no annotated Kind"),
}


def install(site, name, module):
    """What pip leaves behind."""
    record = site / f"{module}-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {module}\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text(f"[calcserver]\n{name} = {module}\n")


@pytest.fixture
def site(tmp_path, monkeypatch):
    folder = tmp_path / "site"
    folder.mkdir()
    project = tomllib.loads((EXAMPLE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    ((name, module),) = project["entry-points"]["calcserver"].items()
    shutil.copy(EXAMPLE / f"{module}.py", folder)
    install(folder, name, module)
    monkeypatch.syspath_prepend(folder)
    return folder


def test_an_offices_plugin_adds_a_function_to_the_command_line(site):
    command = [sys.executable, "-m", "calcserver", "call", "OF_BASE_SHEAR", "850", "0,12", "--json"]
    environment = os.environ | {"PYTHONPATH": str(site)}
    done = subprocess.run(command, env=environment, capture_output=True, check=True)
    assert json.loads(done.stdout) == pytest.approx(102)


def test_an_offices_code_designs_the_example_building(site, tmp_path):
    book = Book.new("chile", tmp_path, registry=Registry())
    result = book.set("seismic", code="office-1", coefficient=0.12).run().result
    assert result["base_shear"] == pytest.approx(dict.fromkeys("xy", 0.12 * result["weight"]))
    assert {check["id"] for check in result["checks"]} >= {"drift_x", "drift_y"}


@pytest.mark.parametrize("fault", FAULTY)
def test_a_faulty_plugin_is_reported_and_the_rest_still_work(site, fault):
    source, reason = FAULTY[fault]
    (site / f"plugin_{fault}.py").write_text(source)
    install(site, "faulty", f"plugin_{fault}")
    registry = Registry()
    failures = {report.name: report.failures for report in registry.reports() if report.failures}
    assert list(failures) == ["faulty"]
    assert reason in failures["faulty"][0].en
    assert dispatch("DYN_COMBINE", ([3, 4], [1, 0.2], "SRSS"), {}, registry).value == 5
    assert "Office-1" in registry.seismic_codes
