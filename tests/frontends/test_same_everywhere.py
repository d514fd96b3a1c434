"""The table of cases through each front end. LibreOffice's turn is in test_libreoffice.py."""

import json

import pytest

import calcserver
from calcserver.base.cells import as_range
from calcserver.formats.xlsx import XlsxFile
from calcserver.frontends.cli import main
from calcserver.host.registry import installed
from support import frontend_cases as table
from support.fake_com import MISSING, UDFS, VALUE_ERROR
from support.frontend_cases import assert_gives, each_case
from support.modelled_excel import ModelledExcel
from support.serving import exchange


def as_rows(value):
    return (
        [list(item) for item in value.items()]
        if isinstance(value, dict)
        else as_range(value).rows()
    )


@each_case
def test_python(case):
    if case.gives:
        assert_gives(case, as_rows(calcserver.call(case.name, *case.plain_args)))
    else:
        assert case.reason in case.message()


@each_case
def test_command_line(case, capsys):
    status = main(["call", case.name, *map(json.dumps, case.plain_args), "--json"])
    out, err = capsys.readouterr()
    if case.gives:
        assert (status, json.loads(out)) == (0, calcserver.call(case.name, *case.plain_args))
    else:
        assert (status, out, err) == (2, "", case.message() + "\n")


@each_case
def test_http(case, server):
    status, reply = exchange(server, "/call", {"name": case.name, "args": case.plain_args})
    if case.gives:
        assert (status, reply["value"]) == (200, calcserver.call(case.name, *case.plain_args))
        assert case.notes in reply["clause"] + str(reply["notes"])
    else:
        assert (status, reply) == (422, {"error": case.message()})


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    return table.write_workbook(tmp_path_factory.mktemp("cases") / "cases.xlsx")


@pytest.fixture(scope="module")
def recalculated(workbook):
    output = workbook.with_name("recalculated.xlsx")
    main(["recalc", str(workbook), "-o", str(output)])
    return output


@each_case
def test_recalc(case, recalculated):
    table.assert_sheet_answers(case, XlsxFile.open(recalculated).grid(table.SHEET))


@pytest.fixture(scope="module")
def excel(windows, recalculated):
    names = {"CS_WHY", "CS_NOTES", *(case.name for case in table.CASES)}
    return ModelledExcel(windows.server, recalculated, map(installed().function, names))


def given_in(excel, case):
    pairs = zip(table.argument_areas(case), case.args, strict=True)
    return [excel.cells(area.address()) if area else argument for (area, _), argument in pairs]


def excel_rows(result):
    if not isinstance(result, tuple | list):
        return [[result]]
    return result if isinstance(result[0], tuple | list) else [result]


@each_case
def test_the_add_in_over_xlwings(case, excel):
    given = given_in(excel, case)
    if given[0] is ...:
        # Unlike a cell, VBA itself cannot skip a required argument.
        given[0] = None
    result = excel.run(case.name, *given)
    if case.gives:
        assert_gives(case, excel_rows(result))
    else:
        assert result == VALUE_ERROR.value
    corner = excel.cells(table.placed(case).result.address()).Cells(1, 1)
    table.assert_explained(case, excel.run("CS_WHY", corner), excel.run("CS_NOTES", corner))


@each_case
def test_stock_xlwings_which_passes_ranges_as_objects(case, excel, windows):
    arguments = [MISSING if argument is ... else argument for argument in given_in(excel, case)]
    result = windows.server.CallUDF(UDFS, case.name, arguments)
    if case.gives:
        assert_gives(case, excel_rows(result))
    else:
        assert result == VALUE_ERROR
