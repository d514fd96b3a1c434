"""The `etabs` workbook, against published figures and against the building's own design."""

import shutil
import subprocess
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError
from calcserver.base import Mistakes, collecting_notes, say, speaking
from calcserver.base.units import CM, GRAVITY, KGF_CM2, TF
from calcserver.design.concrete.building_design import Detailing, design_members
from calcserver.design.concrete.rules import find_rules
from calcserver.design.masonry import WALL_FIELDS, ConfinedWall, Forces, WallLoads
from calcserver.design.masonry import find_rules as masonry_rules
from calcserver.host.registry import installed
from calcserver.sheets.books.etabs import WORKBOOKS
from calcserver.sheets.books.etabs.example import example
from calcserver.sheets.inputs import ChosenCode, Inputs, Pasted, Row
from calcserver.sheets.layout import Form, InputTable, Paste
from calcserver.sheets.macro import Context
from calcserver.sheets.plan import blocks_of
from support import etabs_model
from support.shared import shared_path
from support.workbooks import Book, assert_formulas_match_cache, edited, refusal

(ETABS,) = WORKBOOKS
EARTHQUAKES = [{"name": "SX", "role": "sismo X"}, {"name": "SY", "role": "sismo Y"}]
NOTHING_PASTED = {"tables_1": [], "tables_2": [], "tables_3": []}
SCALED = {"spectrum_run": "design", "already_scaled": "yes"}
PLAIN = {"analysis": {"spectrum_run": "elastic"}, "concrete_walls": []}


def typed(key, fields, cells):
    spoken = {k: say(cell) if hasattr(cell, "say") else cell for k, cell in cells.items()}
    return Row({field.key: field.read(spoken.get(field.key)) for field in fields}, {}, key)


def calculate(folder=None, **changes):
    """The macro on the example with those blocks replaced, without a file; and its notes."""
    cells, blocks = {**example(installed()), **changes}, [b for _, b in blocks_of(ETABS.sheets)]
    parameters = {key: say(c) if hasattr(c, "say") else c for key, c in cells["seismic"].items()}
    code = installed().seismic_codes[parameters.pop("code")]
    inputs = Inputs(
        {
            b.key: typed(b.key, b.fields, cells.get(b.key, {}))
            for b in blocks
            if isinstance(b, Form)
        },
        {
            b.key: [typed(b.key, b.columns, row) for row in cells.get(b.key, [])]
            for b in blocks
            if isinstance(b, InputTable)
        },
        {"seismic": ChosenCode(code, Row(code.read(parameters), {}, "code"))},
        {b.key: Pasted(cells[b.key], b.key, 0, 0) for b in blocks if isinstance(b, Paste)},
        Mistakes(),
    )
    with collecting_notes() as notes:
        outcome = ETABS.macro(inputs, Context(installed(), folder))
    return replace(outcome, data={**outcome.data, "notes": " ".join(say(n.text) for n in notes)})


@pytest.fixture(autouse=True)
def in_english():
    with speaking("en"):
        yield


@cache
def as_shipped():
    return calculate()


def by_id(outcome):
    return {check.id: check for check in outcome.checks}


def steps(outcome):
    return {step.key: step.value for part in outcome.results["calculation"] for step in part.steps}


def only(*titles):
    """The example's tables of those titles, all on one sheet."""
    rows, keep, cells = [], False, example(installed())
    for row in (row for key in NOTHING_PASTED for row in cells[key]):
        if row and str(row[0]).startswith("TABLE:"):
            keep = any(title in row[0] for title in titles)
        rows += [row] * keep
    return NOTHING_PASTED | {"tables_1": rows}


def from_file(name):
    path = shared_path(f"samples/{name}")
    return {"folder": path.parent, "source": {"tables_from": "files"}, "files": [{"file": name}]}


def test_the_24_storey_building(tmp_path):
    """github.com/ppizarror/proyecto-CI5206, Tarea 04."""
    weight = [{"name": n, "role": "peso sísmico", "share": s} for n, s in (("PP", 1), ("SC", 0.25))]
    filled = (
        Book.new("etabs", tmp_path, "en")
        .set("source", tables_from="files")
        .set_rows("files", [{"file": str(shared_path("samples/resultados-sismico.xlsx"))}])
        .set("seismic", code="NCh433-DS61", zone=3, soil="A", category="II", system="rc_walls")
        .set("analysis", spectrum_run="design", centre_joint=None)
        .set_rows("cases", [*EARTHQUAKES, *weight])
        .set_rows("concrete_walls", [])
        .run()
    )
    found = steps(filled.outcome)
    assert (found["period_x"], found["period_y"]) == (1.112, 0.744)
    assert (found["r_star_x"], found["r_star_y"]) == approx((10.5787, 10.0033), rel=1e-5)
    assert (found["q_min"] / TF, found["q_max"] / TF) == approx((705.7998, 1482.18))
    assert filled.result["weight"] == approx(11763.33)
    assert filled.result["force_factor"] == approx({"x": 705.7998 / 705.6132, "y": 1})
    assert filled.check("drift_worst_x")["demand"] == approx(0.004213 * 705.7998 / 705.6132)
    verdicts = [filled.check(id)["verdict"] for id in ("drift_centre_x", "drift_centre_y")]
    assert (verdicts, filled.check("modal_mass_x")["verdict"]) == (["fail", "pass"], "pass")
    assert_formulas_match_cache(filled.path)


def test_the_example_is_what_the_solver_gives():
    cells = example(installed())
    for key, tables in zip(NOTHING_PASTED, ("model", "result", "pier"), strict=True):
        shipped, fresh = (
            [cell for row in rows for cell in row if cell is not None]
            for rows in (cells[key][1:], getattr(etabs_model, f"{tables}_tables")())
        )
        assert shipped == [c if isinstance(c, str) else approx(c, 1e-3, 2e-6) for c in fresh]
    assert "not those of a real building" in as_shipped().data["notes"]


def test_the_tables_of_a_building_give_the_checks_of_the_building():
    design, outcome = etabs_model.design(), as_shipped()
    expected = {check.id: check.demand for check in design.all_checks() if "drift" in check.id}
    assert len(expected) == 4
    assert {id: by_id(outcome)[id].demand for id in expected} == approx(expected, abs=1e-6)
    shears = [direction.base_shear / TF for direction in design.directions]
    assert list(outcome.data["base_shear"].values()) == approx(shears, rel=1e-5)
    factors = outcome.results["scale_factors"]
    assert factors["for_forces"][0].value == approx(
        GRAVITY * shears[0] * TF / factors["shear"][0], rel=1e-5
    )


def test_piers_take_the_loads_and_the_setting_of_the_same_walls():
    design, rules = etabs_model.design(), find_rules(installed(), "NCh430-DS60")
    code = rules.provisions(rules.ductility_for({"system": "rc_walls"}))
    members = design_members(design, code, rules.bars, Detailing(*[4200 * KGF_CM2] * 2, 0.03, 0.02))
    expected = {check.id: check for check in members.checks()}
    found = by_id(calculate(concrete_walls=[{"pier": "*", "fc": "25 MPa"}]))
    walls = [id for id in found if id.startswith("wall_")]
    assert {"wall_flexure", "wall_shear"} <= set(walls) <= set(expected)
    assert found["wall_shear"].demand == approx(expected["wall_shear"].demand, rel=1e-3)


def test_a_wall_short_of_steel_fails_and_an_undescribed_one_is_not_checked():
    weak = {"edge": "4φ8", "edge_length": 30, "vertical": "2φ6@45", "horizontal": "1φ6@45"}
    checks = by_id(calculate(concrete_walls=[{"pier": "my1", "fc": 250, **weak}]))
    assert (checks["wall_flexure"].verdict, checks["wall_shear"].verdict) == ("fail", "fail")
    assert "MY1, storey Demo1" in say(checks["wall_flexure"].place)
    assert "MX1, storey Demo1" in say(checks["walls_left_out_1"].place)
    assert checks["walls_left_out_1"].verdict == "not_checked"


def test_walls_wait_for_scaled_combinations():
    checks = by_id(calculate(analysis=PLAIN["analysis"]))
    assert "already scaled" in say(checks["walls"].reason)
    assert not checks["walls"].informative and "wall_shear" not in checks


@pytest.mark.parametrize(("rules", "shear"), [("NTC-Mamposteria-2017", 9), ("NCh2123", 6.5)])
def test_masonry_takes_the_combinations_that_its_standard_calls_for(rules, shear):
    material = {"fm": 60, "vm": 5, "net_area_ratio": 1}
    confinement = {"tie_column_depth": 20, "tie_column_width": 14, "bars": "4#3", "fy": 4200}
    support = {"tie_columns": 2, "position": "interior"}
    rows = [["Story", "Pier", "Load", "P (tonf)", "V2 (tonf)", "M3 (tonf-m)"]]
    for name, axials, force in (("U", (-12, -20), 9), ("S", (-11, -15), 6.5)):
        rows += [
            ["1", "=1+1", f"{name} {b}", p, force, 14]
            for b, p in zip(("Max", "Min"), axials, strict=True)
        ]
    outcome = calculate(
        analysis=SCALED,
        concrete_walls=[],
        **NOTHING_PASTED | {"tables_1": rows},
        cases=[{"name": "U", "role": "factored_seismic"}, {"name": "S", "role": "service_seismic"}],
        storeys=[{"number": 1, "name": "1", "height": 2.5}],
        masonry={"masonry_rules": rules},
        masonry_materials=[{"name": "A", **material}],
        masonry_confinements=[{"name": "K", **confinement}],
        masonry_walls=[
            {
                "pier": "*",
                "length": 4,
                "thickness": 14,
                "material": "a",
                "confinement": "k",
                **support,
            }
        ],
    )
    wall = ConfinedWall.of(4, 0.14, 2.5, typed("", WALL_FIELDS, material | confinement | support))
    axials = (12, 20) if shear == 9 else (11, 15)
    loads = WallLoads([Forces("", p * TF, shear * TF, 14 * TF) for p in axials], 11 * TF)
    for expected in masonry_rules(installed(), rules).strength_checks(wall, loads):
        found = by_id(outcome)[expected.id]
        assert (found.demand, found.limit) == approx((expected.demand, expected.limit))
    assert outcome.results["masonry_results"]["masonry_shear"] == approx([shear * TF])


def test_the_real_piers_are_designed_or_accounted_for():
    gravity, seismic = ["1.2D+1.6L+1.0LR"], ["1.4X+1.2D+1.0L", "-1.4Y+1.2D+1.0L"]
    outcome = calculate(
        **from_file("Pier_results.xlsx"),
        analysis=SCALED,
        cases=[
            {"name": n, "role": "factored" + "_seismic" * (n in seismic)} for n in gravity + seismic
        ],
        concrete_walls=[{"pier": "PFran-BL-*", "fc": 280}],
    )
    assert "PFran-BL-1" in outcome.results["concrete_results"]["name"]
    assert by_id(outcome)["walls_left_out_1"].verdict == "not_checked"


def test_the_target_displacement_of_a_real_pushover():
    options = example(installed())["performance"] | {"push_method": "ASCE 41", "push_period_x": 2.2}
    outcome = calculate(
        **from_file("711Vic_PushCurves_DES.xlsx"),
        analysis={"spectrum_run": "design", "typed_weight": "63996 kN"},
        cases=[{"name": "Push Modal X", "role": "pushover X"}],
        concrete_walls=[],
        performance=options,
    )
    (push,) = outcome.data["performance"]
    found = {step.symbol: step.value for step in outcome.results["assessments"][2].steps}
    elastic = found["Sa"] * GRAVITY * (found["Te"] / (2 * np.pi)) ** 2
    assert (push["curve_end"], found["W"], found["Ti"]) == approx((29.1198, 63996, 2.2))
    assert found["δt"] == approx(1.48 * elastic)  # C0 of nine storeys; C1 = C2 = 1 past 1 s
    assert by_id(outcome)["push_1_reach"].limit == approx(29.1198 * CM)


def test_the_example_has_a_performance_point_on_its_curve():
    shears, moves = zip(*etabs_model.pushover_steps(), strict=True)
    (push,) = as_shipped().data["performance"]
    on_curve = np.interp(push["displacement"] * CM, [move[-1] for move in moves], shears)
    assert push["shear"] * TF == approx(on_curve, rel=1e-4)
    assert by_id(as_shipped())["push_1_drift_total"].verdict == "pass"


SUBSETS = [
    ("Modal",),
    ("Story Drifts",),
    ("Story Forces", "Modal"),
    ("Centers", "Modal"),
    ("Story", "Centers", "Modal"),
]


@pytest.mark.parametrize("code", installed().seismic_codes.values(), ids=lambda code: code.id)
def test_every_code_reviews_whatever_tables_there_are(code):
    for titles in SUBSETS:
        outcome = calculate(
            **only(*titles),
            seismic={"code": code.id, **code.example},
            analysis={"spectrum_run": "design"},
            cases=EARTHQUAKES,
        )
        verdicts = {check.verdict for check in outcome.checks if "drift" in check.id}
        assert "not_checked" in {check.verdict for check in outcome.checks}
        assert "pass" not in verdicts or titles == SUBSETS[-1]


def test_a_missing_table_is_named():
    checks = by_id(calculate(**only("Story Forces"), **PLAIN, cases=EARTHQUAKES))
    assert say(checks["modal_mass_x"].reason) == "missing table: Modal Participating Mass Ratios"
    assert say(checks["walls"].reason) == "missing table: Pier Forces"
    assert "Story Drifts" in say(checks["drift_excess_y"].reason)


def test_a_drift_ratio_is_not_taken_for_a_length():
    rows = [["Story", "Label", "Load", "Drift X", "Drift Y"], ["1", "9", "SX", 0.0022, 0.0001]]
    outcome = calculate(
        **NOTHING_PASTED | {"tables_1": rows},
        analysis={"spectrum_run": "design", "centre_joint": 9},
        cases=EARTHQUAKES[:1],
        storeys=[{"number": 1, "name": "1", "height": 2.45}],
    )
    check = by_id(outcome)["drift_centre_x"]
    assert (check.demand, check.limit, check.verdict) == (0.0022, 0.002, "fail")


def test_a_soft_storey_in_the_tables_is_an_irregularity():
    code = installed().seismic_codes["NTC-2017"]
    rows = [["Story", "Load", "Stiff X (tonf/m)", "Stiff Y (tonf/m)"]]
    for storey, stiffness in zip(etabs_model.STOREYS, (2e4, 9e4, 9e4, 9e4), strict=True):
        rows += [[storey, case["name"], stiffness, stiffness] for case in EARTHQUAKES]
    tables = only("Story Def", "Story Forces", "Story Drifts", "Story Max", "Centers", "Modal")
    shared = {**PLAIN, "seismic": {"code": code.id, **code.example}, "cases": EARTHQUAKES}
    uniform = [rows[0], *([*row[:2], 9e4, 9e4] for row in rows[1:])]
    soft, regular = (calculate(**shared, **tables | {"tables_2": one}) for one in (rows, uniform))
    assert soft.data["force_factor"]["x"] > 1.1 * regular.data["force_factor"]["x"]


def test_the_seismic_base_may_be_above_the_model_s():
    settings = {"spectrum_run": "elastic", "first_storey": "demo2"}
    outcome = calculate(analysis=settings, cases=EARTHQUAKES, concrete_walls=[])
    levels = etabs_model.design().structure.levels
    assert outcome.data["weight"] == approx(levels.weights[1:].sum() / TF)
    shears = next(etabs_model.elastic_responses()).shears
    assert outcome.results["scale_factors"]["shear"][0] == approx(shears[1, 0])


OWN_FORCES = [["Story", "Load", "VX (kN)", "VY (kN)"], ["Piso 1", "SX", 10.5, 0.5]]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cases": [{"name": "EX", "role": "sismo X"}]}, '"EX" is not in the tables; allowed: '),
        ({"cases": [{"name": "SY", "role": "sismo X"}]}, "in the other direction"),
        ({"cases": [*EARTHQUAKES, {"name": "sx max", "role": "sismo X"}]}, "already listed"),
        ({"cases": [{"name": "SX", "role": "weight"}]}, "share of this case"),
        ({"cases": [{"name": "SX", "role": "sismo X", "share": 1}]}, "does not apply"),
        ({"files": [{"file": "a.csv"}]}, "would not be read"),
        ({"source": {"tables_from": "files"}}, "list of files is empty"),
        ({"source": {"tables_from": "files"}, "files": [{"file": "a.csv"}]}, "no file can be read"),
        (NOTHING_PASTED, "no ETABS table"),
        ({"tables_3": OWN_FORCES}, "rows of the example remain"),
        ({"storeys": [{"number": 1, "name": "Demo1", "height": 3}]}, "lacks the ETABS storeys"),
        ({"analysis": {"spectrum_run": "design", "centre_joint": "99"}}, 'the joint "99"'),
        ({"concrete_walls": [{"pier": "M9", "fc": 250}]}, 'has no pier "M9"'),
        ({"concrete_walls": [{"pier": "MX1", "fc": 250}] * 2}, "already described"),
        ({"tables_1": [["Case", "Mode", "Period", "UX", "UY"], ["Demo", 1, 0.5, 0.8, 0]]}, "no T"),
        ({"performance": {}}, "value is missing"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        calculate(**changes)


def test_a_bad_pasted_cell_is_named_and_names_stay_text(tmp_path):
    book = Book.new("etabs", tmp_path, "en").set("analysis", centre_joint=None)
    for key in ("tables_2", "tables_3", "concrete_walls"):
        book.set_rows(key, [])
    book.set_rows("cases", [{"name": "=1+1", "role": "earthquake X"}])
    book.set_rows("tables_1", [OWN_FORCES[0], ["=2+2", "=1+1", "diez", 0.5]])
    assert "Tables 1!C" in refusal(book)
    filled = book.set_rows("tables_1", [OWN_FORCES[0], ["=2+2", "=1+1", "10,5", 0.5]]).run()
    assert filled.table("scale_factors")[0]["case"] == "=1+1"
    assert filled.table("scale_factors")[0]["shear"] == approx(10.5 / TF)
    assert "=2+2" in filled.texts("readings")


def test_a_workbook_saved_again_by_openpyxl(tmp_path):
    book = Book.new("etabs", tmp_path)
    with edited(book.path):
        pass
    assert book.run().result["base_shear"] == approx(as_shipped().data["base_shear"])


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_workbook_and_an_export_saved_again_by_libreoffice(tmp_path):
    export = etabs_model.write_csv(tmp_path / "model.csv", etabs_model.model_tables())
    book = Book.new("etabs", tmp_path).set("source", tables_from="both").set_rows("tables_1", [])
    book.set_rows("files", [{"file": "model.xlsx"}])
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for path, options in ((book.path, []), (export, ["--infilter=CSV:44,34,76"])):
        convert = ["--headless", *options, "--convert-to", "xlsx", "--outdir", tmp_path / "saved"]
        subprocess.run(["soffice", profile, *convert, path], check=True, timeout=180)
    filled = Book(tmp_path / "saved" / book.path.name).run()
    assert filled.result["base_shear"] == approx(as_shipped().data["base_shear"])
