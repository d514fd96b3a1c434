"""Running a seismic code in a test, and working out its live formulas as a sheet would."""

import re

import numpy as np
import pytest

import calcserver
from calcserver.base import Label, Live, Steps, Table, Text, collecting_notes, say
from calcserver.design.analysis import analyse
from calcserver.host.dispatcher import dispatch
from calcserver.host.registry import installed


def code_and_values(code_id, **cells):
    code = installed().seismic_codes[code_id]
    return code, code.read({**code.example, **cells})


def designed(code_id, building, **cells):
    return analyse(building, *code_and_values(code_id, **cells))


def reviewed(code_id, observed, **cells):
    code, values = code_and_values(code_id, **cells)
    return code.review(values, observed)


def steps_of(result):
    return {step.key: step.value for part in result.steps for step in part.steps}


def verdicts(result, storeys):
    drifts = [check for rule in result.drift_rules for check in rule.checks(storeys)]
    return {check.id: check.verdict for check in (*drifts, *result.checks)}


def notes_while(action, *args, **kwargs):
    with collecting_notes() as notes:
        action(*args, **kwargs)
    return " | ".join(f"{note.level}: {note.text.en}" for note in notes)


def notes_of(name, *args, **kwargs):
    return dispatch(name, args, kwargs).explanation().en


def _as_cell(value, dimension):
    if isinstance(value, Live):
        return _as_cell(value.value, dimension)
    if isinstance(value, Label | Text):
        return say(value)
    if value is None or isinstance(value, str | bool | frozenset):
        return "" if value is None else value
    return float(value) / dimension.size()


def _evaluated(formula, cells):
    source = re.sub(r"\{([\w.]+)\}", r"cells['\1']", formula.replace("{seismic.", "{"))
    source = re.sub(r"([A-Z]+_\w+)\(", r"call('\1',", source)
    built_in = {"SQRT": np.sqrt, "SUMPRODUCT": np.dot, "MAX": max}
    return eval(source, {"cells": cells, "call": calcserver.call, **built_in})


def assert_formulas_give_values(code, values, design):
    cells = {p.key: _as_cell(values[p.key], p.kind.dimension) for p in code.parameters()}
    parts = [part for part in (*design.steps, *design.details) if isinstance(part, Steps)]
    steps = [step for part in parts for step in part.steps]
    for step in steps:
        assert step.key not in cells
        cells[step.key] = _as_cell(step.value, step.dimension)
        if step.formula:
            assert _evaluated(step.formula, cells) == pytest.approx(cells[step.key]), step.key
    for spectrum in (code.elastic_spectrum(values), *(one.spectrum for one in design.directions)):
        expected = spectrum.ordinates(np.array([0.7]))[0]
        assert _evaluated(spectrum.formula, cells | {"period": 0.7}) == pytest.approx(expected)
    for table in (part for part in design.details if isinstance(part, Table)):
        columns = {
            c.key: [_as_cell(v, c.dimension) for v in table.values[c.key]] for c in table.columns
        }
        whole = {f"{table.key}.{key}": column for key, column in columns.items()}
        for entries in zip(*columns.values(), strict=True):
            row = dict(zip(columns, entries, strict=True))
            for column in (column for column in table.columns if column.formula):
                found = _evaluated(column.formula, cells | whole | row)
                assert found == pytest.approx(row[column.key]), (table.key, column.key)
