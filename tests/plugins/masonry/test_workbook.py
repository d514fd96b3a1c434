"""The `masonry` workbook: its 29-wall example, and a small house."""

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError
from calcserver.base import speaking
from calcserver.base.units import TF
from calcserver.design.building import Wall
from calcserver.design.structure import Structure
from support.libreoffice import assert_recalculates_to_cache, libreoffice
from support.masonry import WIRES, house
from support.workbooks import Book, assert_formulas_match_cache

STRENGTH = ("masonry_axial", "masonry_flexure", "masonry_shear")
CHILE = {"code": "NCh433-DS61", "zone": 3, "soil": "C", "category": "II"}
CHILE["system"] = "confined_masonry"


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return Book.new("masonry", tmp_path_factory.mktemp("example")).run()


@pytest.fixture(scope="module")
def house_file(tmp_path_factory):
    return house(Book.new("masonry", tmp_path_factory.mktemp("house"))).path.read_bytes()


@pytest.fixture
def small(house_file, tmp_path):
    (tmp_path / "house.xlsx").write_bytes(house_file)
    return Book(tmp_path / "house.xlsx")


def structure_of(book):
    reading = book.read()
    return Structure(reading.workbook.model(reading.inputs))


def rows_by_wall(filled):
    return {(row["wall"], row["storey"]): row for row in filled.table("wall_results")}


def test_periods_lie_between_restrained_and_uncoupled_walls(example):
    structure = structure_of(example)
    assert 0.232734 < structure.dominant_period(0) < 0.571158
    assert 0.142184 < structure.dominant_period(1) < 0.223118
    # OpenSeesPy 3.7.1 on the exported model.
    assert example.result["periods"][:4] == approx(
        [0.327053214, 0.18023322, 0.159684742, 0.102161582], rel=1e-6
    )
    # The study finds 440.0 tf by hand, and 446.0 tf in its model.
    assert 440 < example.result["weight"] < 446


@pytest.mark.parametrize("direction", [0, 1])
def test_wall_shears_sum_to_the_storey_shear(example, direction):
    structure = structure_of(example)
    response = structure.lateral(direction, [10, 20, 30, 40]) + structure.torsion([50, 0, -20, 70])
    shears = structure.member_shears(response)
    sums = np.array([shears[structure.model.storeys == k].sum(axis=0) for k in range(4)])
    assert sums == approx(np.outer([100, 90, 70, 40], np.eye(2)[direction]), abs=1e-6)


def test_the_take_down_sums_to_the_weight(example):
    first = [row for row in example.table("wall_results") if row["storey"] == "N1"]
    # The walls add up to 72.679 m, and the lower half of the first storey is not seismic weight.
    on_the_base = 72.679 * 1.15 * 0.2565
    carried = sum(row["dead"] + row["seismic_live"] for row in first)
    assert carried == approx(example.result["weight"] + on_the_base, rel=1e-5)
    assert sum(row["area"] for row in first) == approx(131.722, rel=3e-4)


def test_every_wall_of_every_storey_is_checked_and_some_fail(example):
    checks = [check for check in example.result["checks"] if check["id"] in STRENGTH]
    ratios = {
        (id, f"Muro {wall}, {storey}"): row[id.removeprefix("masonry_")]
        for (wall, storey), row in rows_by_wall(example).items()
        for id in STRENGTH
    }
    assert len(ratios) == 29 * 4 * 3
    assert len({(check["id"], check["place"].split(",")[0]) for check in checks}) == 29 * 3
    failed = {(check["id"], check["place"]) for check in checks if check["verdict"] == "fail"}
    assert failed == {key for key, ratio in ratios.items() if ratio == "∞" or ratio > 1}
    assert ("masonry_flexure", "Muro 13, N1") in failed
    assert example.result["verdict"] == "fail"
    assert sum(check["id"] == "masonry_storey_shear" for check in example.result["checks"]) == 8


def test_the_plan_colours_each_wall(example):
    failing = [row for row in example.table("wall_results") if row["verdict"] == "NO CUMPLE"]
    lines = example.outcome.results["first_plan_drawing"].lines
    assert len(lines["failing"]) == sum(row["storey"] == "N1" for row in failing)
    assert sum(len(lines[key]) for key in ("failing", "near", "at_ease")) == 29


def test_formulas_give_their_cached_values(example):
    assert not example.calculation.unlinked
    assert assert_formulas_match_cache(example.path) > 29 * 10


@pytest.mark.libreoffice
def test_libreoffice_recalculates_the_same(example, tmp_path):
    with libreoffice(tmp_path) as office:
        assert_recalculates_to_cache(office, example.path, tmp_path)


def apply_proposal(filled, typed, folder):
    """Pastes the proposal under the rows `typed`; gives the walls it names, and the new run."""
    proposal = filled.table("proposal")
    (folder / "mended.xlsx").write_bytes(filled.path.read_bytes())
    again = Book(folder / "mended.xlsx").set_rows("reinforcement", [*typed, *proposal]).run()
    proposed = {
        (row["wall"], f"N{n}")
        for row in proposal
        for n in range(int(row["storey_from"][1]), int(row["storey_to"][1]) + 1)
    }
    return proposed, again


def assert_mended(before, after, proposed):
    def failing(filled):
        return {key for key, row in rows_by_wall(filled).items() if row["verdict"] != "CUMPLE"}

    assert proposed
    assert failing(after) == failing(before) - proposed
    assert failing(after) == {(row["wall"], row["storey"]) for row in before.table("advice")}
    assert not after.table("proposal")


def test_the_proposal_passes_every_wall_it_names(example, tmp_path):
    typed = [{"storey_from": "N1", "storey_to": "N4", **WIRES}]
    proposed, again = apply_proposal(example, typed, tmp_path)
    assert_mended(example, again, proposed)


@pytest.mark.parametrize(("remedy", "column"), [("wires", "wires"), ("mesh", "mesh")])
def test_bare_walls_are_given_the_steel_that_their_system_needs(small, tmp_path, remedy, column):
    small.set_rows("reinforcement", []).set("model", remedy=remedy).set("seismic", method="static")
    before = small.set_row("masonry", 0, fm=100).run()
    assert all(row[column] for row in before.table("proposal"))
    proposed, again = apply_proposal(before, [], tmp_path)
    assert_mended(before, again, proposed)
    assert_formulas_match_cache(again.path)


def test_walls_that_meet_match_opensees(small):
    """OpenSeesPy 3.7.1, modelled apart: Timoshenko columns, stiff arms and rigid diaphragms.

    A and D hold the corner tie-columns; B, C and E stand on their own centroids.
    """
    structure = structure_of(small)
    # The forces act at (3, 2).
    forces, arms = np.outer([1, 2, 3], [20, 6]), [3, 2] - structure.levels.centres
    torques = arms[:, 0] * forces[:, 1] - arms[:, 1] * forces[:, 0]
    response = structure.loaded(np.column_stack([forces, torques]))
    found = response.member_forces[structure.model.bars_of(Wall)[:5]]
    assert found[:, 0] == approx([-194.537, 91.891, 102.645, 40.797, -40.797], rel=3e-3)
    assert abs(found[:, 2]) == approx([19.835, 62.334, 36.303, 15.923, 20.098], rel=3e-3)
    assert abs(found[:, 4]) == approx([109.546, 233.372, 97.42, 160.006, 55.13], rel=3e-3)


def test_a_wall_whose_centroid_barely_moves_between_storeys_stays_plumb(small):
    row = small.read().inputs.tables["walls"][3]
    kinds = {key: row[key] for key in ("material", "confinement", "position", "tie_columns")}
    upper = {"name": "D", "storey_from": "N3", "x1": 6, "y1": 0.03, "x2": 6, "y2": 4}
    small.set_row("walls", 3, storey_to="N2").set_row("walls", 5, thickness=12, **upper, **kinds)
    model = structure_of(small).model
    assert model.frame.vertical[model.bars_of(Wall)].all()


def test_a_corner_tie_column_gives_its_steel_to_one_wall(small):
    filled = small.run()
    assert [rows_by_wall(filled)[name, "N1"]["own"] for name in "ABCDE"] == [2, 1, 1, 2, 1]
    check = next(
        c for c in filled.outcome.checks if c.id == STRENGTH[1] and "B, N1" in str(c.place)
    )
    steps = {step.key: step.value for step in check.steps}
    assert [steps["steel_area"], steps["end_steel_area"]] == approx([2.85e-4] * 2, rel=1e-3)
    assert "castillo compartido" in filled.texts()


def test_a_tributary_area_typed_is_the_one_carried(small):
    rows = rows_by_wall(small.set_row("walls", 3, tributary_area=9).run())
    own = 4 * 2.5 * 0.2565
    assert [rows["D", f"N{n}"]["dead"] for n in (1, 3)] == approx([3 * (3.6 + own), 3.6 + own])
    assert rows["D", "N1"]["live"] == approx(27 * 0.19)
    assert sum(row["area"] for row in rows.values()) == approx(72)


def test_a_wall_passes_its_load_to_those_under_it(small):
    walls = small.read().inputs.tables["walls"]
    kinds = {key: walls[0][key] for key in ("material", "confinement", "position", "tie_columns")}
    below = {"thickness": 12, "storey_from": "N1", "x1": 6, "x2": 6, **kinds}
    small.set_row("walls", 3, storey_from="N2", tributary_area=5)
    small.set_row("walls", 5, name="D1", y1=0, y2=1, tributary_area=1, **below)
    rows = rows_by_wall(
        small.set_row("walls", 6, name="D2", y1=1, y2=4, tributary_area=3, **below).run()
    )
    assert [rows[name, "N1"]["live"] / 0.19 for name in ("D1", "D2")] == approx([3.5, 10.5])


def test_shear_takes_the_least_unfactored_load_and_flexure_its_own(small):
    filled = small.run()
    reading, structure = small.read(), structure_of(small)
    code, values = reading.inputs.codes["seismic"]
    cases = code.design(values, structure).cases
    bar = structure.model.bars_of(Wall)[1]
    ex, ey = (cases[name].member_forces[bar] / TF for name in ("Ex", "Ey"))
    row = rows_by_wall(filled)["B", "N1"]
    relief = max(ex[0] + 0.3 * ey[0], 0.3 * ex[0] + ey[0])
    assert row["least_axial"] == approx(row["dead"] + row["seismic_live"] - relief)
    check = next(
        c for c in filled.outcome.checks if c.id == STRENGTH[1] and "B, N1" in str(c.place)
    )
    steps = {step.key: step.value for step in check.steps}
    assert steps["combination"] == "1.1D + 1.1Ls ± 1.1Ex ± 0.33Ey"
    gravity = row["dead"] + row["seismic_live"]
    assert steps["axial_load"] / TF == approx(1.1 * (gravity + ex[0] + 0.3 * ey[0]))
    dead, live = (structure.gravity[case].member_forces[bar, 4] / TF for case in ("D", "Ls"))
    assert steps["demand"] / TF == approx(1.1 * (abs(dead + live) + ex[4] + 0.3 * ey[4]))


def test_walls_are_cracked_unless_told_otherwise(small):
    gross = small.run().result["periods"][0]
    cracked = small.set_rows("cracking", []).run(small.path.with_name("cracked.xlsx"))
    assert 1.1 * gross < cracked.result["periods"][0] < 2**0.5 * gross
    assert "0.5·Gm·Av" in cracked.texts()
    assert "Método estático" in cracked.texts("overview")


def test_a_chilean_code_brings_nch2123_and_service_loads(small):
    small.set("seismic", **CHILE).set("model", factors="shear_strength=0.125")
    filled = small.run()
    assert filled.check("masonry_shear")["clause"] == "NCh2123 6.2"
    assert filled.check("masonry_thickness")["verdict"] == "fail"
    assert "1.4" not in filled.texts("combinations") + filled.texts("wall_workings")
    assert not filled.calculation.unlinked
    assert_formulas_match_cache(filled.path)


def test_the_2023_code_brings_its_own_masonry_edition(small):
    site = {"a0": 0.266, "c": 0.753, "ta": 0.8, "tb": 1.6, "k": 0.66, "site_period": 1.0}
    building = {"group": "B", "zone": "III", "system": "confined_hollow_steel"}
    filled = small.set("seismic", code="NTC-2023", **site, **building).run()
    assert filled.check("masonry_flexure")["clause"] == "NTCM 2023 6.4.2.2"
    assert_formulas_match_cache(filled.path)


def test_own_fe_and_a_wall_too_slender_to_stand(small):
    small.set_row("walls", 0, fe=0.5).set_row("walls", 1, position="free_top")
    filled = small.run()
    assert rows_by_wall(filled)["B", "N1"]["axial"] == "∞"
    assert rows_by_wall(filled)["B", "N1"]["verdict"] == "NO CUMPLE"
    assert not filled.calculation.unlinked
    assert_formulas_match_cache(filled.path)


def test_every_mistake_is_reported_with_its_cell(small):
    small.set_row("walls", 0, confinement="K9").set_row("walls", 1, height=3)
    small.set_row("walls", 2, tie_columns=20).set("model", factors="k=1")
    small.set_row("reinforcement", 1, wall="Z", storey_from="N1")
    small.set_row("reinforcement", 2, storey_from="N1", mesh="6x6-8/8")
    small.set_row("cracking", 1, storey_from="N2", flexure=1, shear=1)
    with pytest.raises(InputError) as raised, speaking("es"):
        small.run()
    lines = str(raised.value).splitlines()[1:]
    assert sorted(line.split("!")[0].strip("- ") for line in lines) == [
        "Agrietamiento",
        *["Muros"] * 3,
        "Proyecto",
        *["Refuerzo"] * 2,
    ]


def test_allowable_stress_needs_a_code_with_such_combinations(small):
    with pytest.raises(InputError, match="NCh2123"):
        small.set("model", standard="NCh2123").run()
