"""Formulas in Excel: the add-in's VBA, then xlwings' own UDF code, then the dispatcher."""

import sys
from decimal import Decimal
from unittest.mock import Mock

import pytest

from calcserver.base import Bundle, CalcError, Choice, Flag, Many, Number, Rows
from calcserver.host.dispatcher import dispatch
from calcserver.host.explain import INSPECTORS
from calcserver.host.registry import installed
from support.fake_com import ERROR_BASE, MISSING, UDFS, VALUE_ERROR
from support.modelled_excel import ModelledExcel


def plausible(kind, step=1):
    """Cells that pass the kind's own checks; together they may still be refused."""
    if isinstance(kind, Number):
        low, high = max(kind.low, 0) if kind.high > 0 else kind.low, kind.high
        value = (low + (high - low) * step / 50) / kind.dimension.size()
        return float(round(value)) if kind.whole else value
    if isinstance(kind, Choice):
        return kind.options[0] if isinstance(kind.options[0], str) else float(kind.options[0])
    if isinstance(kind, Many):
        return tuple(
            (plausible(kind.item, n + 1),) for n in range(max(kind.least, min(3, kind.most or 3)))
        )
    if isinstance(kind, Bundle | Rows):
        return (tuple(map(plausible, getattr(kind, "row", kind).parts.values())),)
    return True if isinstance(kind, Flag) else "a"


@pytest.mark.parametrize("name", sorted(set(installed().functions) - set(INSPECTORS)))
def test_every_function_answers_through_xlwings_as_it_does_in_python(name, windows, caplog):
    arguments = installed().function(name).arguments
    given = [plausible(a.kind) if a.required else None for a in arguments]
    try:
        rows = dispatch(name, given).cells()
        expected = rows if len(rows) > 1 else rows[0] if len(rows[0]) > 1 else rows[0][0]
    except CalcError:
        expected = VALUE_ERROR
    sent = [MISSING if cell is None else cell for cell in given]
    assert windows.server.CallUDF(UDFS, name, sent) == expected
    assert not caplog.records


@pytest.mark.parametrize("error", [2007, 2042, 2045, 2050])
def test_an_upstream_error_is_never_a_number_or_a_default(windows, error):
    """xlwings knows #DIV/0! and #N/A; it hands #SPILL! and #CALC! over as integers."""
    code = ERROR_BASE + error
    assert windows.server.CallUDF(UDFS, "DYN_CORRELATION", [1.0, 1.0, code]) == VALUE_ERROR
    in_range = [((1.0,), (code,)), ((1.0,), (2.0,))]
    assert windows.server.CallUDF(UDFS, "DYN_COMBINE", in_range) == VALUE_ERROR


def test_a_cell_formatted_as_money_is_a_number(windows):
    assert windows.server.CallUDF(UDFS, "CS_ECHO", [Decimal("1.25")]) == 1.25


def test_a_fault_in_a_plugin_is_a_real_error_and_is_logged(windows, monkeypatch, caplog):
    windows.server.CallUDF(UDFS, "CS_VERSION", [])
    monkeypatch.setattr(sys.modules[UDFS], "dispatch", Mock(side_effect=KeyError("bug")))
    assert windows.server.CallUDF(UDFS, "CS_VERSION", []) == VALUE_ERROR
    assert "KeyError" in caplog.text


@pytest.fixture
def excel(windows):
    return ModelledExcel(windows.server, functions=map(installed().function, ["CS_ECHO", "CS_WHY"]))


def test_a_reference_of_several_areas_is_an_error(excel):
    excel.cells("A1:C1").Value2 = [[1.0, 2.0, 3.0]]
    assert excel.run("CS_ECHO", excel.cells("A1:B1")) == (1, 2)
    assert excel.run("CS_ECHO", excel.cells("A1,C1")) == VALUE_ERROR.value


def test_python_starts_once_and_again_when_it_has_died(excel, windows):
    assert [excel.run("CS_ECHO", 2.5), excel.run("CS_ECHO", 3.5), excel.starts] == [2.5, 3.5, 1]
    excel.server = Mock(CallUDF=Mock(side_effect=[ConnectionError("gone"), 4.5]))
    assert [excel.run("CS_ECHO", 4.5), excel.starts] == [4.5, 2]


def test_without_python_cells_are_errors_that_cs_why_explains_and_one_start_is_tried(excel):
    excel.can_start = False
    assert [excel.run("CS_ECHO", 1.5) for _ in range(3)] == [VALUE_ERROR.value] * 3
    assert "Could not activate" in excel.run("CS_WHY", excel.cells("A1"))
    assert excel.starts == 1
