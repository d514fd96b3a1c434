"""The `devices` workbook, on one short record so that it runs quickly."""

import pytest
from pytest import approx

from calcserver import call
from calcserver.base import Cancelled, units
from calcserver.host.registry import installed
from calcserver.host.workbooks import fill_file
from support.workbooks import Book, assert_formulas_match_cache, refusal

ONE_MOTION = [{"name": "A", "source": "synthetic", "seed": 1, "duration": 12, "components": 2}]
BARE_ONLY = {"proposed": "bare", "braced": "no", "damped": "no", "isolated": "no"}


def short(folder):
    book = Book.new("devices", folder, "en").set("requirements", accidental_eccentricity=None)
    return book.set_rows("motions", ONE_MOTION)


@pytest.fixture
def book(tmp_path):
    return short(tmp_path)


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    return short(tmp_path_factory.mktemp("devices")).run()


def test_every_version_is_run_and_compared(filled):
    rows, versions = filled.table("histories"), filled.result["versions"]
    assert [row["status"] for row in rows] == ["completed"] * 6
    for row, version in zip(rows, versions, strict=True):
        assert version["mean"]["base_shear"] == approx(row["base_shear"])
        assert version["ratio"]["drift"] == approx(row["drift"] / rows[0]["drift"])
    assert "not real records" in filled.texts()


def test_the_weight_is_that_of_the_tables(filled):
    slabs = 18**2 * (4 * 0.36 + 3 * 0.3 + 0.175)
    members = 2.4 * (4 * 144 * 0.18 + 16 * 3.5 * 3.2 * 0.36)
    assert filled.result["weight"] == approx(slabs + members)


def test_the_loops_reach_the_peaks(filled):
    isolated = filled.table("histories")[4]["isolator_displacement"]
    reach = max(abs(row["move_isolated_lower"] or 0) for row in filled.table("loops"))
    assert 0.5 * isolated < reach <= isolated


def test_only_the_proposed_system_decides(filled):
    deciding = {
        check["id"].split("_")[0] for check in filled.result["checks"] if not check["informative"]
    }
    assert deciding == {"isolated", "suite", "rule"}


def test_one_pair_does_not_meet_the_rule(filled):
    assert filled.check("rule_level")["verdict"] == "pass"
    assert (filled.check("rule_count")["verdict"], filled.result["verdict"]) == ("fail", "fail")


def test_pendulums_on_a_code_with_its_own_damping_rule(book):
    book.set("seismic", code="CFE-2015", rock_acceleration=300, soil="I", group="B1")
    book.set(
        "earthquake", spectrum_source="code", spectrum_factor=1.5, suite_rule="ASCE 7-16 isolators"
    )
    book.set("comparison", braced="no", damped="no").set("scaling", scaling_level=0.9)
    filled = book.set(
        "isolators", bearing_kind="friction pendulum", isolated_braces="no", travel=None
    ).run()
    first = filled.table("target_spectrum")[0]
    assert first["target"] == approx(1.5 * call("MX_CFE_SA", first["period"], 300, "I"))
    verdicts = [filled.check(id)["verdict"] for id in ("isolated_travel", "rule_level")]
    assert verdicts == ["not_checked", "fail"]
    assert filled.check("isolated_uplift")["demand"] > 0
    assert not filled.calculation.unlinked
    assert assert_formulas_match_cache(filled.path) > 50


def test_histories_without_eccentricity_are_incomplete(filled):
    assert filled.check("isolated_eccentricity")["verdict"] == "not_checked"
    assert filled.check("isolated_least_shear")["clause"].startswith("NCh2745")


def test_the_shear_of_each_section_is_listed(filled):
    columns = [row for row in filled.cells("device_design") if "C60x60" in row]
    largest = max(cell for row in columns for cell in row if isinstance(cell, float))
    assert (len(columns), largest) == (4, approx(filled.check("isolated_column_shear")["demand"]))


def test_viscous_dampers_with_accidental_eccentricity(book):
    book.set("viscous", added_damping=0.2, viscous_exponent=0.5, viscous_stroke=10)
    book.set("requirements", accidental_eccentricity=0.05)
    book.set("earthquake", suite_rule="ASCE 7-16 dampers")
    filled = book.set("comparison", proposed="damped", braced="no", isolated="no").run()
    assert len(filled.table("histories")) == 1 + 2 * 5
    assert len(filled.result["versions"]) == 3
    assert "e = (" in filled.check("damped_drift")["place"]
    assert filled.check("damped_stroke")["verdict"] == "pass"
    assert not filled.calculation.unlinked


def test_a_table_with_fixed_plates_and_moments(book):
    book.set(
        "earthquake",
        spectrum_source="table",
        damping_rule="ASCE 7-16 dampers",
        suite_rule="ASCE 7-16 dampers",
    )
    book.set_rows(
        "spectrum_table",
        [{"period": t, "ordinate": a} for t, a in ((0, 0.4), (0.1, 1), (0.5, 1), (10, 0.05))],
    )
    book.set_row("strengths", 1, ratio=None, top=None, fy=None, positive=20, negative=30)
    book.set_row("bays", 0, plates=40)
    filled = book.set("comparison", proposed="damped", braced="no", isolated="no").run()
    assert any(40 in row for row in filled.cells("device_design"))
    assert filled.check("damped_plate_strain")["verdict"] == "pass"
    assert assert_formulas_match_cache(filled.path) > 10


@pytest.mark.parametrize("code", installed().seismic_codes.values(), ids=lambda code: code.id)
def test_any_code_gives_the_model_and_the_spectrum(book, code):
    site = {p.key: code.example[p.key] for p in code.site_parameters if p.key in code.example}
    book.set("seismic", code=code.id, **site).set("comparison", **BARE_ONLY)
    book.set(
        "earthquake", spectrum_source="code", spectrum_factor=0.5, suite_rule="only as entered"
    )
    filled = book.run()
    assert filled.outcome.basis == code.title
    assert not filled.calculation.unlinked


@pytest.mark.parametrize(
    ("block", "cells", "reason"),
    [
        ("earthquake", {"spectrum_source": "code"}, "choose a table of damping coefficients"),
        ("earthquake", {"spectrum_source": "table"}, "two rows or more"),
        ("earthquake", {"nch_soil": None}, "Earthquake!"),
        ("comparison", {"isolated": "no"}, "switched off"),
        ("comparison", {"shown_motion": "B"}, "allowed: A"),
        ("earthquake", {"spectrum_factor": 1}, "takes a factor of 1.2"),
        ("viscous", {"added_damping": 0.2}, "both the damping and the exponent"),
        ("rubber", {"rubber_diameter": 20, "rubber_core": 25}, "smaller than the bearing"),
    ],
)
def test_refusals(book, block, cells, reason):
    assert reason in refusal(book.set(block, **cells))


def test_every_mistake_in_the_tables_is_reported_at_once(book):
    book.set_row("strengths", 0, positive=50).set_row("strengths", 1, name="V99")
    message = refusal(book.set_row("bays", 0, x1="Z").set("dampers", plate_fy=250))
    assert all(part in message for part in ("4 mistakes", "not both", "V99", "Bays!", "MPa"))


def test_a_run_can_be_cancelled_during_the_histories(book):
    seen = []

    def report(progress):
        seen.append(progress.fraction)
        if "bare: A" in progress.stage.en:
            raise Cancelled

    with pytest.raises(Cancelled):
        fill_file(book.path, None, report)
    assert seen == sorted(seen)


def test_the_published_floor_loads(book):
    """Hernández Mazariegos 2019, §3 (BLD-01, BLD-02); it prints a roof of 182.9 tf."""
    lines = [
        (name, axis, 8 * bay)
        for axis, names in (("X", "ABCD"), ("Y", "1234"))
        for bay, name in enumerate(names)
    ]
    book.set_rows(
        "grid", [dict(zip(("name", "axis", "position"), line, strict=True)) for line in lines]
    )
    book.set_row("slabs", 0, x2=24, y2=24, dead=130, live=170, seismic_live=170)
    book.set_row("slabs", 1, x2=24, y2=24, dead=210, live=100, seismic_live=100)
    reading = book.read()
    levels = reading.workbook.model(reading.inputs).levels
    assert levels.slab_dead[-1] == approx(328.32 * units.TF)
    loads = (levels.slab_dead + levels.live) / levels.areas / units.KGF_M2
    assert loads == approx([660, 660, 660, 670])


def test_a_bare_frame_that_collapses_gives_no_ratios(book):
    book.set_row("strengths", 0, ratio=None, fy=None, positive=4, weak=4)
    filled = book.set("comparison", proposed="bare", damped="no").run()
    assert filled.check("bare_collapse")["verdict"] == "fail"
    assert {version["ratio"]["drift"] for version in filled.result["versions"]} == {None}
    assert filled.result["base_shear"] == {"x": None, "y": None}
