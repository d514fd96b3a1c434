"""One table of cases, which every front end must answer alike.

An argument that is a list of rows is a range, None is an empty cell, and ... is skipped.
"""

import math
from typing import Any, NamedTuple

import pytest
import xlsxwriter

import calcserver
from calcserver.base.cells import CellError
from calcserver.formats.grid import Area

SHEET = "Casos de prueba"
NOT_AVAILABLE = CellError("#N/A")
VALUE = CellError("#VALUE!")

_BAND = 5
_FIRST_ARGUMENT_COLUMN = 8


class Case(NamedTuple):
    """`gives` is the rectangle in a sheet; a refused case has a part of its `reason` instead."""

    id: str
    name: str
    args: list[Any]
    gives: list[list[Any]] | None = None
    reason: str = ""
    notes: str = ""

    @property
    def plain_args(self):
        """As Python, JSON and the command line write them."""
        return [_plain(argument) for argument in self.args]

    def message(self):
        with pytest.raises(calcserver.InputError) as refusal:
            calcserver.call(self.name, *self.plain_args)
        return str(refusal.value)


def _plain(argument):
    if isinstance(argument, list):
        return [_plain(item) for item in argument]
    return (
        argument.code if isinstance(argument, CellError) else None if argument is ... else argument
    )


def _column(*cells):
    return [[cell] for cell in cells]


# CQC of +100 and -80 at 1.00 and 0.95 s with 5 % damping: rho = 0.791406, so 61.1351.
_MODES = [_column(100.0, -80.0), _column(1.0, 0.95)]
_CQC = [[61.1351]]
# DS61, zone 3, soil C, I = 1: Sa = S A0 alpha, with S = 1.05, A0 = 0.4, T0 = 0.4 s, p = 1.6.
_SITE = ["DS61", 3.0, "C", "II"]
_SA = [[0.42], [1.155], [0.42 * (1 + 4.5 * 2**1.6) / 9]]

CASES = [
    Case("scalars", "CL_NCH433_SA", [0.4, *_SITE], [_SA[1]], notes="DS61"),
    Case("a real zero", "CL_NCH433_SA", [0.0, *_SITE], [_SA[0]]),
    Case("a column spills", "CL_NCH433_SA", [_column(0.0, 0.4, 0.8), *_SITE], _SA),
    Case("a row spills", "CL_NCH433_SA", [[[0.0, 0.4]], *_SITE], [[0.42, 1.155]]),
    Case("decimal comma", "CL_NCH433_SA", ["0,4", " ds61", "3", "c", "ii"], [_SA[1]]),
    Case("ranges", "DYN_COMBINE", _MODES, _CQC, notes="CQC"),
    Case("a row and a column", "DYN_COMBINE", [[[100.0, -80.0]], _MODES[1]], _CQC),
    Case("a warning", "DYN_COMBINE", [*_MODES, "SRSS"], [[math.hypot(100, 80)]], notes="10 %"),
    Case("empty optional", "DYN_COMBINE", [*_MODES, None, None], _CQC),
    Case("empty text optional", "DYN_COMBINE", [*_MODES, "", ""], _CQC),
    Case("skipped optional", "DYN_COMBINE", [*_MODES, ..., 0.05], _CQC),
    Case("skipped last", "DYN_COMBINE", [*_MODES, "CQC", ...], _CQC),
    Case(
        "several results",
        "DYN_RAYLEIGH_DAMPING",
        [1.0, 0.25, 0.05],
        [["a0", 0.16 * math.pi], ["a1", 0.01 / math.pi]],
    ),
    Case("one field", "DYN_RAYLEIGH_DAMPING", [1.0, 0.25, 0.05, "a1"], [[0.01 / math.pi]]),
    Case("accents", "CS_ECHO", ["Ñuñoa, Δ ≤ 2 ‰"], [["Ñuñoa, Δ ≤ 2 ‰"]]),
    Case("out of range", "DYN_CORRELATION", [-1.0, 1.0], reason="period_1: -1 está fuera de rango"),
    Case("zero is no default", "DYN_COMBINE", [*_MODES, "CQC", 0.0], reason="damping: 0 está"),
    Case("empty required", "CL_NCH433_SA", [None, *_SITE], reason="period: falta el valor"),
    Case("skipped required", "CL_NCH433_SA", [..., "DS61", 2.0, "C", "II"], reason="period: falta"),
    Case("empty in a range", "CL_NCH433_SA", [_column(0.4, None), *_SITE], reason="celda 2"),
    Case("two meanings", "DYN_CORRELATION", ["1,250", 1.0], reason="dos maneras"),
    Case("unknown label", "DYN_COMBINE", [*_MODES, "suma"], reason="«suma» no es válido"),
    Case("error in an optional", "DYN_COMBINE", [*_MODES, "CQC", NOT_AVAILABLE], reason="#N/A"),
    Case(
        "error in a range", "DYN_COMBINE", [_column(1.0, NOT_AVAILABLE), _MODES[1]], reason="#N/A"
    ),
]
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.id)


def assert_gives(case, rows):
    assert len(rows) == len(case.gives)
    for row, expected in zip(rows, case.gives, strict=True):
        assert list(row) == [
            c if isinstance(c, str) else pytest.approx(c, rel=1e-6) for c in expected
        ]


class Placed(NamedTuple):
    """Where the workbook of cases has a case's formula, and its CS_WHY and CS_NOTES."""

    result: Area
    why: Area
    notes: Area


def placed(case):
    row, shape = CASES.index(case) * _BAND, case.gives or [[None]]
    result = Area(SHEET, row, 0, len(shape), len(shape[0]))
    return Placed(result, Area(SHEET, row, 4), Area(SHEET, row, 5))


def argument_areas(case):
    """The range of each argument that is typed in cells; None for one that is in the formula."""
    column = _FIRST_ARGUMENT_COLUMN
    for argument in case.args:
        if isinstance(argument, list | CellError | None):
            rows = argument if isinstance(argument, list) else [[argument]]
            yield Area(SHEET, placed(case).result.row, column, len(rows), len(rows[0])), rows
            column += len(rows[0])
        else:
            yield None, None


def _literal(argument):
    return (
        "" if argument is ... else f'"{argument}"' if isinstance(argument, str) else f"{argument:g}"
    )


def formula_of(case):
    pairs = zip(argument_areas(case), case.args, strict=True)
    texts = (area.address() if area else _literal(argument) for (area, _), argument in pairs)
    return f"={case.name}({','.join(texts)})"


def write_workbook(path):
    """Every formula has a wrong cached value, so one that is not evaluated is found out."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet(SHEET)
        for case in CASES:
            for area, rows in argument_areas(case):
                for row, column in area.positions() if area else ():
                    cell = rows[row - area.row][column - area.column]
                    sheet.write(row, column, "=NA()" if cell == NOT_AVAILABLE else cell)
            result, why, notes = placed(case)
            sheet.write_dynamic_array_formula(result.address(), formula_of(case), None, -99)
            corner = result._replace(rows=1, columns=1).address()
            sheet.write_formula(why.address(), f"=CS_WHY({corner})", None, "stale")
            sheet.write_formula(notes.address(), f"=CS_NOTES({corner})", None, "stale")
    return path


def assert_explained(case, why, notes):
    if case.gives:
        assert not why
        assert case.notes in notes and notes != "stale"
    elif case.reason == "#N/A":
        assert why.startswith(f"{SHEET}!") and "#N/A" in why
    else:
        assert why == notes == case.message()


def assert_sheet_answers(case, grid):
    result, why, notes = placed(case)
    if case.gives:
        assert_gives(case, grid.values(result))
    else:
        assert grid.values(result) == [[VALUE]]
    assert_explained(case, grid.get(why.row, why.column), grid.get(notes.row, notes.column))
