"""Every installed function, driven from its declaration: it either answers or refuses."""

import math
from random import Random

import pytest

import calcserver
from calcserver.base.cells import CellError
from calcserver.host.registry import installed
from support.declared_arguments import Draw, typed

FUNCTIONS = installed().functions
EDGES = (0, 0, 0, 0, 0, 0, 0.15, 0.15, 0.3, 1)
BLANKS = (None, " ", [[None]])
ERRORS = ("#N/A", CellError("#SPILL!"), [[1.0], ["#DIV/0!"]])
ODD_CELLS = ("abc", "0,4", "=1+1", True, 0, -1.0, 1e308, math.nan, [], [[1.0, "x"], [None, 2.0]])

each_function = pytest.mark.parametrize("name", FUNCTIONS)


def answer(name, arguments, units="mks"):
    """Its cells by result, with numbers in internal units; None when it refuses."""
    try:
        value = calcserver.call(name, **typed(arguments, units), units=units)
    except calcserver.InputError:
        return None
    cells = {}
    for key, declared in FUNCTIONS[name].results.items():
        size = declared.dimension.size(units)
        cells[key] = [
            c * size if type(c) is float else c for c in flat(value[key] if key else value)
        ]
        assert all(math.isfinite(c) for c in cells[key] if type(c) is float), typed(arguments)
    return cells


def flat(value):
    return [cell for item in value for cell in flat(item)] if isinstance(value, list) else [value]


def near(cell):
    return pytest.approx(cell, rel=1e-6, abs=1e-9) if type(cell) is float else cell


def draws(name):
    random = Random(name)
    return (Draw(random, edges).arguments(FUNCTIONS[name]) for edges in EDGES)


@each_function
def test_both_systems_of_units_agree_within_the_ranges_and_at_their_limits(name):
    for arguments in draws(name):
        mks, si = answer(name, arguments), answer(name, arguments, "si")
        assert si == (mks and {key: [*map(near, mks[key])] for key in mks}), typed(arguments)


@each_function
def test_errors_and_missing_values_are_refused_and_no_odd_cell_breaks_it(name):
    arguments = next((a for a in draws(name) if answer(name, a)), next(draws(name)))
    for argument in FUNCTIONS[name].arguments:
        if argument.key in ("field", "units"):
            continue
        for cell in ERRORS + BLANKS * argument.required:
            assert answer(name, arguments | {argument.key: cell}) is None, (argument.key, cell)
        for cell in ODD_CELLS:
            answer(name, arguments | {argument.key: cell})


def test_most_functions_accept_what_is_drawn():
    """Or the tests above would see nothing but refusals."""
    answering = [name for name in FUNCTIONS if any(answer(name, a) for a in draws(name))]
    assert len(answering) > 0.85 * len(FUNCTIONS)
