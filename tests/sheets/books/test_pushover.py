import math
from dataclasses import replace

import pytest
from pytest import approx

from calcserver import call
from calcserver.base import Cancelled
from calcserver.host.registry import installed
from calcserver.host.workbooks import fill_file
from calcserver.solver import nonlinear
from support import assessment as case
from support.assessment import cantilevers
from support.workbooks import Book, assert_formulas_match_cache, refusal

ONE_AXIS = {"directions": "X", "senses": "positive", "gravity": "seismic", "roof_drift": 0.08}
COLUMN_BARS = case.BAR_DEPTHS, [3 * case.BAR_AREA, 2 * case.BAR_AREA, 3 * case.BAR_AREA]


def small(folder, pushing=None, **changes):
    return cantilevers(
        "pushover", folder, pushing=ONE_AXIS | {"steps": 400} | (pushing or {}), **changes
    )


def mechanism_shear(weight, fc=case.FC, fy=case.FY):
    moment = call("SEC_STRENGTH", case.SIDE, case.SIDE, *COLUMN_BARS, fc, fy, weight / 4, "Mn")
    return 4 * moment / case.HEIGHT


@pytest.fixture(scope="module")
def columns(tmp_path_factory):
    return small(tmp_path_factory.mktemp("columns"), assessing={"method": "FEMA 356"}).run()


def test_cantilevers_yield_at_their_section_s_strength(columns):
    curve = columns.result["curves"][0]
    assert curve["peak_shear"] == approx(mechanism_shear(columns.result["weight"]), rel=0.015)


def test_the_stiffness_is_cracked(columns):
    flexure = 300**3 / (3 * case.ELASTICITY * 0.5 * case.SIDE**4 / 12)
    stiffness = 4 / (flexure + 300 * 1.2 / (100_000 * case.SIDE**2)) / 1000
    curve = columns.result["curves"][0]
    assert curve["base_shear"][1] / curve["roof_displacement"][1] == approx(stiffness, rel=1e-3)
    period = math.tau * math.sqrt(columns.result["weight"] / (980.665 * stiffness))
    assert curve["period"] == approx(period, rel=1e-3)


def test_the_curve_goes_past_its_peak_at_the_table_s_rotation(columns):
    curve = columns.result["curves"][0]
    at_yield = curve["peak_shear"] * curve["roof_displacement"][1] / curve["base_shear"][1]
    assert curve["ending"] == "collapsed"
    assert curve["roof_displacement"][-1] == approx(at_yield + 0.02 * 300, abs=0.13)
    assert curve["base_shear"][-1] == approx(0.2 * curve["peak_shear"], rel=0.01)


def test_the_hinge_rotation_is_what_the_target_leaves_after_yield(columns):
    curve = columns.result["curves"][0]
    at_yield = curve["peak_shear"] * curve["roof_displacement"][1] / curve["base_shear"][1]
    target, check = curve["points"]["fema356"]["displacement"], columns.check("column_rotation")
    assert check["demand"] == approx((target - at_yield) / 300, rel=0.01)
    assert check["limit"] == approx(0.015)


def test_equal_periods_in_x_and_y_do_not_split_the_first_mode(columns):
    steps = {step.symbol: step.value for step in columns.outcome.results["methods"][3].steps}
    assert (steps["PF1·φ"], steps["α1"]) == approx((1, 1))


def test_cases_left_out_are_not_checked(columns):
    assert columns.check("coverage")["verdict"] == "not_checked"
    assert (columns.result["verdict"], columns.result["level"]) == ("incomplete", "undetermined")


def test_higher_modes_that_matter_leave_the_building_unproven(tmp_path, columns, monkeypatch):
    assert columns.check("higher_modes_x")["verdict"] == "pass"
    monkeypatch.setattr("calcserver.design.assessment.pushing._HIGHER_MODES", 0.9)
    check = small(tmp_path).run().check("higher_modes_x")
    assert (check["verdict"], check["informative"]) == ("not_checked", False)


def test_overstrength_recomputes_the_section(tmp_path):
    result = small(tmp_path, {"strength": "overstrength"}).run().result
    expected = mechanism_shear(result["weight"], 1.2 * case.FC, 1.25 * case.FY)
    assert result["curves"][0]["peak_shear"] == approx(expected, rel=0.015)


@pytest.mark.parametrize("pattern", ["power", "mode", "code"])
def test_a_pattern_that_grows_with_height_is_resisted_by_less_shear(tmp_path, pattern):
    book = Book.new("pushover", tmp_path, "en")
    book.set("pushing", directions="Y", senses="negative", gravity="light", pattern=pattern)
    growing, uniform = (curve["peak_shear"] for curve in book.run().result["curves"])
    # A mechanism about the base resists one overturning moment: the arms are near 0.75·H and 0.6·H.
    assert 0.7 < growing / uniform < 0.87


def test_a_short_column_fails_in_shear_although_its_curve_is_sound(tmp_path):
    filled = small(tmp_path, short=True, assessing={"hazard": 1.5}).run()
    assert filled.check("reach")["verdict"] == "pass"
    check = filled.check("column_shear")
    assert check["limit"] <= 0.53 * 250**0.5 * 40 * 35.4 * 1.15 / 1000 + 2.9
    assert (check["verdict"], filled.result["level"]) == ("fail", "none")


def test_a_collapse_before_the_demand_is_a_failed_check(tmp_path):
    filled = small(tmp_path, assessing={"hazard": 4}).run()
    assert filled.check("reach")["verdict"] == "fail"
    assert filled.check("column_shear")["verdict"] == "not_checked"
    assert_formulas_match_cache(filled.path)


def test_a_push_that_stops_short_proves_nothing(tmp_path):
    filled = small(tmp_path, {"roof_drift": 0.002, "steps": 20}).run()
    assert {filled.check(key)["verdict"] for key in ("reach", "column_rotation")} == {"not_checked"}
    assert filled.result["verdict"] == "incomplete"


def test_steps_too_long_for_the_elastic_branch_are_shortened(tmp_path, columns):
    coarse = small(tmp_path, {"roof_drift": 0.15, "steps": 20}).run().result["curves"][0]
    fine = columns.result["curves"][0]
    slopes = [curve["base_shear"][1] / curve["roof_displacement"][1] for curve in (coarse, fine)]
    assert slopes[0] == approx(slopes[1])


def test_a_failure_to_converge_is_stated(tmp_path, monkeypatch):
    solve = nonlinear.pushover

    def giving_up(structure, push, *args, **kwargs):
        result = solve(structure, replace(push, target=0.01), *args, **kwargs)
        return replace(result, outcome=result.outcome._replace(status=nonlinear.NOT_CONVERGED))

    monkeypatch.setattr(nonlinear, "pushover", giving_up)
    filled = small(tmp_path).run()
    assert filled.result["curves"][0]["ending"] == "not_converged"
    assert filled.check("reach")["verdict"] == "not_checked"


def test_typed_hinge_data_replace_the_table_s(tmp_path):
    row = {"name": "c55", "storey_from": "N1", "io": 0.001, "ls": 0.002, "cp": 0.003}
    filled = small(tmp_path, hinges=[row]).run()
    assert filled.check("column_rotation")["limit"] == approx(0.002)
    spliced = {"name": "C55", "storey_from": "N1", "condition": "splice"}
    assert filled.set_rows("hinges", [spliced]).run().check("column_rotation")["limit"] == 0.005


def test_mistakes_are_reported_together(tmp_path):
    book = Book.new("pushover", tmp_path, "en").set("yielding", elevation_x="Z")
    rows = [{"name": "MA", "condition": "splice"}, {"name": "C55", "a": 0.02}, {"name": "C9"}]
    message = refusal(book.set_rows("hinges", [{**row, "storey_from": "N1"} for row in rows]))
    assert all(part in message for part in ("4 mistakes", '"Z"', "a and b go together", '"C9"'))


def test_hinges_need_the_reinforcement(tmp_path):
    assert "reinforcement" in refusal(
        Book.new("pushover", tmp_path, "en").set("members", design="no")
    )


def test_members_that_cannot_yield_are_not_checked(tmp_path):
    book = small(tmp_path).set_row(
        "materials",
        1,
        name="A36",
        family="steel",
        strength=2530,
        elasticity=2.04e6,
        shear_modulus=7.8e5,
        unit_weight=7.85,
    )
    filled = book.set_row("sections", 1, material="A36").run()
    assert "V30x55" in filled.check("elastic_members")["reason"]


def test_a_run_shows_progress_and_can_be_cancelled(tmp_path):
    seen = []

    def report(progress):
        seen.append(progress.fraction)
        if "Push" in progress.stage.en and progress.fraction > 0.6:
            raise Cancelled

    book = small(tmp_path)
    with pytest.raises(Cancelled):
        fill_file(book.path, tmp_path / "out.xlsx", report, {}, book.registry)
    assert len(seen) > 5
    assert not (tmp_path / "out.xlsx").exists()


def pasted(folder, **figures):
    code = installed().seismic_codes["COVENIN-1756-2001"]
    tables = (
        "storeys",
        "grid",
        "materials",
        "sections",
        "columns",
        "beams",
        "slabs",
        "column_steel",
    )
    points = zip(case.ROOF, case.SHEAR, strict=True)
    building = {"weight": case.WEIGHT, "elastic_period": case.PERIOD, "storey_count": case.STOREYS}
    return small(
        folder,
        **{table: [] for table in tables},
        seismic={"code": code.id, **code.example},
        pasted_curve=[{"displacement": d, "shear": v} for d, v in points],
        pasted_building={**building, "roof_height": 30, **figures},
        assessing={"system": "frames"},
    )


def test_a_pasted_curve_needs_no_building(tmp_path):
    factors = {"roof_factor": case.ROOF_FACTOR, "mass_ratio": case.MASS_SHARE}
    filled = pasted(tmp_path, **factors, design_shear=449.94).run()
    points = filled.result["curves"][0]["points"]
    found = [points[key]["displacement"] for key in ("fema356", "asce41", "atc40", "fema440")]
    assert found == approx([17.89, 18.59, 17.21, 18.05], rel=1e-3)
    assert filled.check("design_shear")["ratio"] == approx(1 / 1.927057)
    assert filled.result["verdict"] == "incomplete"
    assert not filled.calculation.unlinked
    assert assert_formulas_match_cache(filled.path) > 20


def test_a_pasted_curve_needs_its_building_s_figures(tmp_path):
    message = refusal(pasted(tmp_path, weight=None, roof_factor=1.3))
    assert message.count("Pasted curve") == 2
