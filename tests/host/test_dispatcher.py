from importlib.metadata import EntryPoint
from types import SimpleNamespace
from typing import Annotated

import numpy as np
import pytest

from calcserver.base import (
    MECHANICS,
    Array,
    Check,
    InputError,
    Many,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    check_values,
    hookimpl,
    units,
    warn,
)
from calcserver.host.dispatcher import dispatch
from calcserver.host.registry import Registry, installed

HELP, SOURCE = Text("ayuda", "help"), Source("statics", MECHANICS)
FORCE = Number(HELP, 0, 1e4, units.FORCE)
Force = Annotated[float, FORCE]
Size = Annotated[float, Number(HELP, 0, 1e4, units.SIZE)]


@cell_function("TT_MOMENT", HELP, SOURCE, Value(HELP, units.MOMENT))
def moment(force: Force, arm: Size = 0.5):
    if arm > 10:
        warn(Text("brazo largo", "long arm"))
    return force * arm


@cell_function(
    "TT_BOTH", HELP, SOURCE, {"M": Value(HELP, units.MOMENT), "k": Value(HELP, units.STIFFNESS)}
)
def both(force: Force, arm: Size, *, factor: Annotated[float, Number(HELP, 0, 9)] = 1):
    return {"M": factor * force * arm, "k": force / arm}


@cell_function("TT_SUMS", HELP, SOURCE, Value(HELP, units.FORCE, many=True))
def sums(forces: Annotated[Array, Many(FORCE)], extra: Force = 0):
    return forces.cumsum() + extra


@cell_function("TT_CHECK", HELP, SOURCE, check_values(units.FORCE))
def shear_check(demand: Force, limit: Force):
    return Check("shear", HELP, SOURCE, demand, limit, units.FORCE)


class Plugin:
    @hookimpl
    def calcserver_functions(self):
        return [moment, both, sums, shear_check]


REGISTRY = Registry([SimpleNamespace(name="trial", dist=None, load=Plugin)])


def answer(name, *args, **kwargs):
    return dispatch(name, args, kwargs, REGISTRY)


def call(name, *args, **kwargs):
    return answer(name, *args, **kwargs).value


def test_each_system_has_its_own_units():
    assert call("TT_MOMENT", 3, 40) == pytest.approx(1.2)
    assert call(" tt_moment", 3, 400, "SI") == pytest.approx(1.2)
    assert call("TT_MOMENT", "3 tf", "40 cm", units="si") == pytest.approx(11.76798)


@pytest.mark.parametrize("blank", [None, "", " ", [[None]]])
def test_a_blank_takes_the_default_only_where_there_is_one(blank):
    assert np.ravel(call("TT_MOMENT", 3, blank)) == pytest.approx([1.5])
    with pytest.raises(InputError, match="TT_MOMENT: force: falta el valor"):
        call("TT_MOMENT", blank, 40)


@pytest.mark.parametrize("cell", ["#N/A", [40, None], [40, "#REF!"]])
def test_an_error_or_a_gap_never_becomes_the_default(cell):
    with pytest.raises(InputError, match="arm"):
        call("TT_MOMENT", 3, cell)


@pytest.mark.parametrize(
    ("force", "arm", "expected"),
    [
        ([3, 5], 40, [1.2, 2]),
        (np.array([3, 5]), [[40]], [1.2, 2]),
        ([[3], [5]], 40, [[1.2], [2]]),
        ([[3, 5]], [40, 60], [[1.2, 3]]),
        ([[3], [5]], [40, 60], [[1.2], [3]]),
        ([[3], [5]], [[40, 60]], [[1.2, 1.8], [2, 3]]),
        ([[3]], 40, [[1.2]]),
    ],
)
def test_a_range_gives_a_result_of_its_shape(force, arm, expected):
    np.testing.assert_allclose(call("TT_MOMENT", force, arm), expected, strict=True)


def test_ranges_of_different_sizes_are_refused():
    with pytest.raises(InputError, match="force 2, arm 3"):
        call("TT_MOMENT", [3, 5], [40, 50, 60])


def test_a_bad_cell_in_a_range_is_named():
    with pytest.raises(InputError, match="force, fila 2, columna 1: -7 está fuera de rango"):
        call("TT_MOMENT", [[3, 4], [-7, 5]])


def test_several_results_spill_as_label_and_value_or_are_picked():
    assert call("TT_BOTH", 3, 40) == pytest.approx({"M": 1.2, "k": 0.075})
    assert answer("TT_BOTH", 3, 40).cells() == [
        ["M", pytest.approx(1.2)],
        ["k", pytest.approx(0.075)],
    ]
    assert call("TT_BOTH", 3, 400, "m", "si", 2) == pytest.approx(2.4)
    assert call("TT_BOTH", [3, 5], 40, field="M") == pytest.approx([1.2, 2])
    assert answer("TT_BOTH", [3, 5], 40).cells()[0] == ["M", "k"]


def test_a_list_result_is_a_column_and_does_not_broadcast():
    assert np.allclose(answer("TT_SUMS", [[3, 5]], [[2]]).cells(), [[5], [10]])
    with pytest.raises(InputError, match="extra: se esperaba un solo valor"):
        call("TT_SUMS", [3, 5], [1, 2])


def test_a_formula_without_an_answer_is_an_error():
    with pytest.raises(InputError, match="número finito"):
        call("TT_BOTH", 3, 0)


def test_a_check_of_no_capacity_fails():
    result = answer("TT_CHECK", 3, 0)
    assert (result.value["verdict"], result.value["ratio"]) == ("fail", None)
    assert ["verdict", "NO CUMPLE"] in result.cells()
    with pytest.raises(InputError):
        call("TT_CHECK", 3, 0, "ratio")


def test_notes_travel_with_the_answer():
    assert answer("TT_MOMENT", 3, 2000).explanation().en == "statics | warning: long arm"
    assert not answer("TT_MOMENT", 3, 40).notes


@pytest.mark.parametrize(
    ("name", "args", "kwargs", "message"),
    [
        ("TT_MOMNT", (3,), {}, "quiso decir TT_MOMENT"),
        ("TT_MOMENT", (3, 4, "si", 5), {}, "admite 3"),
        ("TT_MOMENT", (3,), {"lever": 4}, "no existe el argumento «lever»"),
        ("TT_MOMENT", (3,), {"force": 4}, "dos veces"),
        ("TT_MOMENT", (3,), {"units": "imperial"}, "mks, si"),
    ],
)
def test_a_wrong_call_says_what_is_allowed(name, args, kwargs, message):
    with pytest.raises(InputError, match=message):
        call(name, *args, **kwargs)


def test_every_installed_plugin_loads_and_every_default_is_in_range():
    registry = installed()
    assert not [report for report in registry.reports() if report.failures]
    for function in registry.functions.values():
        for argument in function.arguments:
            if (
                isinstance(argument.kind, Number)
                and not argument.required
                and argument.default is not None
            ):
                assert argument.kind.admits(argument.default), (function.name, argument.key)


def test_a_plugin_that_cannot_be_imported_is_reported_and_the_rest_work():
    registry = Registry([EntryPoint("absent", "no_such_package", "calcserver")])
    assert dispatch("DYN_COMBINE", ([3, 4], [1, 0.2], "SRSS"), {}, registry).value == 5
    assert "no_such_package" in registry.failures[0].reason.en


def test_a_function_looked_up_alone_is_the_one_in_the_catalogue():
    alone = Registry()
    assert {name: alone.function(name) for name in installed().functions} == installed().functions
    assert alone._unasked["functions"], "some name fell back on loading every plugin"
