import numpy as np
import pytest

import calcserver
from calcserver.base import say, units
from calcserver.host.registry import installed
from calcserver.sheets.books.compare.example import example
from support.workbooks import Book, assert_formulas_match_cache, refusal

WALLS = {"zone": 3, "soil": "C", "category": "II", "system": "muros de hormigón armado"}


def listing(book, **cases):
    """Each case is its code and its parameters."""
    book.set_rows("cases", [{"name": name, "code": code} for name, (code, _) in cases.items()])
    rows = [
        {"case": name, "parameter": key, "value": value}
        for name, (_, parameters) in cases.items()
        for key, value in parameters.items()
    ]
    return book.set_rows("parameters", rows)


def passage(filled, flow, key):
    return next(p for p in filled.outcome.results[flow] if getattr(p, "key", "") == key).values


@pytest.fixture
def book(tmp_path):
    return Book.new("compare", tmp_path)


@pytest.fixture(scope="module")
def every_code(tmp_path_factory):
    rows = [row | {"included": True} for row in example(installed())["cases"]]
    return Book.new("compare", tmp_path_factory.mktemp("every")).set_rows("cases", rows).run()


def test_the_example_lists_every_code_with_those_in_force_first():
    codes = installed().seismic_codes
    listed = [codes[row["code"]] for row in example(installed())["cases"]]

    assert sorted(code.id for code in listed) == sorted(codes)
    assert [code.in_force for code in listed] == sorted((c.in_force for c in listed), reverse=True)


def test_every_installed_code_runs_side_by_side_with_live_spectra(every_code):
    cases = every_code.result["cases"]

    assert len(cases) == len(installed().seismic_codes)
    assert all(case["base_shear"]["x"] > 0 for case in cases)
    assert len({check["id"] for check in every_code.result["checks"]}) == len(
        every_code.result["checks"]
    )
    assert f"primeros 6 casos de {len(cases)}" in every_code.texts()
    assert every_code.calculation.unlinked == []
    assert assert_formulas_match_cache(every_code.path) > 12 * len(cases)


def test_a_case_gives_what_the_building_workbook_gives_under_that_code(every_code, tmp_path):
    alone, building = Book.new("chile", tmp_path), example(installed())
    for table in ("storeys", "grid", "materials", "sections", "walls", "columns", "beams", "slabs"):
        alone.set_rows(table, building[table])
    expected = alone.set_rows("point_weights", []).run()

    case = next(case for case in every_code.result["cases"] if case["code"] == "NCh433-DS61")
    assert case["base_shear"] == pytest.approx(expected.result["base_shear"])
    drift = every_code.check("NCh433-DS61.drift_centre_y")
    assert drift["ratio"] == pytest.approx(expected.check("drift_centre_y")["ratio"])


def test_drifts_are_compared_as_shares_of_each_codes_limit(every_code):
    shares = passage(every_code, "drifts", "drift_shares_y")

    for index, case in enumerate(every_code.result["cases"]):
        ratios = [
            check["ratio"]
            for check in every_code.result["checks"]
            if check["id"].startswith(f"{case['name']}.drift")
            and check["id"].endswith("_y")
            and not check["informative"]
        ]
        assert np.nanmax(shares[f"case_{index}"]) == pytest.approx(max(ratios))
    assert "solo son comparables como fracción del límite" in every_code.texts()


def test_one_code_may_be_compared_with_itself(book):
    low = WALLS | {"zone": "1"}
    filled = listing(book, coast=("nch433-ds61", WALLS), hills=("NCh433-DS61", low)).run()
    shears = passage(filled, "shears", "base_shears_x")

    # A0 is 0.40 g in zone 3 and 0.20 g in zone 1; the earthquake's load factor is 1.4.
    assert shears["shear"][0] == pytest.approx(2 * shears["shear"][1])
    assert shears["factored"][0].value == pytest.approx(1.4 * shears["shear"][0])
    assert shears["shear"][0] / units.TF == pytest.approx(
        filled.result["cases"][0]["base_shear"]["x"]
    )
    at_04 = passage(filled, "spectra", "elastic_ordinates")["case_0"][4]
    assert at_04.value == pytest.approx(1.155, abs=5e-4)
    assert at_04.value == pytest.approx(calcserver.call("CL_NCH433_SA", 0.4, "DS61", 3, "C", "II"))


@pytest.mark.parametrize("others", [{}, {"chile": ("NCh433-DS61", WALLS)}])
def test_a_code_that_refuses_the_building_is_not_checked_and_the_others_go_on(book, others):
    # This code has no share of the live load: it must be given for each slab.
    slabs = [row | {"seismic_live": None} for row in example(installed())["slabs"]]
    mexico = "NTC-2023", installed().seismic_codes["NTC-2023"].example
    filled = listing(book.set_rows("slabs", slabs), mexico=mexico, **others).run()

    assert filled.result["verdict"] == "incomplete"
    verdicts = [case["verdict"] for case in filled.result["cases"]]
    assert verdicts == ["not_checked", *["pass"] * len(others)]
    assert filled.check("mexico.analysis")["reason"] in filled.texts()


def test_a_building_that_cannot_stand_is_a_mistake_and_not_a_refusal(book):
    assert refusal(book.set_rows("walls", []).set_rows("columns", []))


def test_every_mistake_in_the_cases_is_named_at_once(book):
    listing(
        book,
        a=("NCh433-DS61", {"zone": 9, "Zona sísmica": 3, "colour": "red", "soil": "C"}),
        b=("Eurocode", {}),
    ).set_row("parameters", 4, case="c", parameter="zone", value=3)
    message = refusal(book)

    for expected in ("«9» no es válido", "está repetido", "«colour» no es un parámetro"):
        assert expected in message
    for expected in ("le falta el parámetro «Categoría»", "«Eurocode»", "«c» no figura"):
        assert expected in message


def test_comparing_nothing_is_refused(book):
    assert "ningún caso" in refusal(listing(book))


def test_a_unit_in_a_parameters_name_is_converted(book):
    code = installed().seismic_codes["CFE-2015"]
    label = next(say(f.label) for f in code.parameters() if f.key == "rock_acceleration")
    in_metres = {k: v for k, v in code.example.items() if k != "rock_acceleration"}
    in_metres[f"{label} (m/s²)"] = code.example["rock_acceleration"] / 100
    filled = listing(book, a=(code.id, code.example), b=(code.id, in_metres)).run()

    first, second = (case["base_shear"] for case in filled.result["cases"])
    assert first == pytest.approx(second)
    assert_formulas_match_cache(filled.path)
