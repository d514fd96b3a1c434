import pytest

from calcserver import call
from support.libreoffice import assert_recalculates_to_cache, libreoffice
from support.workbooks import Book, assert_formulas_match_cache, refusal


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    return Book.new("concrete", tmp_path_factory.mktemp("concrete")).run()


@pytest.fixture
def book(tmp_path):
    return Book.new("concrete", tmp_path, "en")


def test_the_example_passes_with_given_and_designed_steel(filled):
    assert filled.result["verdict"] == "pass"
    assert [row["origin"] for row in filled.table("beam_results")] == ["dado", "diseñado"]
    assert filled.table("column_results")[0]["strong_column"] == pytest.approx(
        filled.check("N1.joint_strong_column")["ratio"]
    )
    assert not filled.calculation.unlinked
    assert assert_formulas_match_cache(filled.path) > 90


def test_a_column_takes_the_worst_corner_of_its_envelopes(filled):
    corners = [(p, m, c) for ps, m, c in (((150, 360), 42, 9), ((180, 330), 12, 31)) for p in ps]
    ratios = [
        call(
            "CL_RC_COLUMN",
            "DS60",
            "alta",
            60,
            70,
            3,
            "16φ22",
            "φ12@10",
            300,
            4200,
            *corner,
            field="ratio",
        )
        for corner in corners
    ]
    assert filled.check("C1.column_flexure")["ratio"] == pytest.approx(max(ratios))


def test_the_charts_hold_the_loads_and_the_curves(filled):
    points = {(round(row["x"]), round(row["y"])) for row in filled.table("wall_loads")}
    assert points == {(30, 620), *((m, p) for m in (1900, -1850) for p in (380, 640))}
    assert max(row["y"] for row in filled.table("column_design")) == pytest.approx(
        0.52 * (255 * (4200 - 60.821) + 4200 * 60.821) / 1e3, rel=1e-5
    )
    assert (
        max(row["y"] for row in filled.table("beam_negative"))
        > filled.check("V1.beam_flexure_negative")["limit"]
    )


def test_the_curve_of_a_web_that_spalls_ends_before_its_strength_is_lost(filled):
    moments = [row["y"] for row in filled.table("wall_positive")]
    assert moments[-1] >= 0.8 * max(moments)
    assert "pérdida de resistencia" in filled.texts("wall_calculation")


@pytest.mark.libreoffice
def test_libreoffice_recalculates_to_the_same_values(filled, tmp_path):
    with libreoffice(tmp_path) as office:
        assert_recalculates_to_cache(office, filled.path, tmp_path)


@pytest.mark.parametrize(
    ("rules", "level"),
    [
        ("NTC-Concreto-2004", "low"),
        ("ntc-concreto-2023", "high"),
        ("FONDONORMA-1753-2006", "medium"),
    ],
)
def test_any_standard_runs_with_live_formulas(book, rules, level):
    filled = (
        book.set("standard", rules=rules, ductility=level)
        .set("views", column="C2", wall="m2", law="Mander")
        .run()
    )
    assert filled.check("C2.column_flexure")["verdict"] == "pass"
    assert assert_formulas_match_cache(filled.path) > 40


def test_forces_pasted_with_tension_positive_and_a_replaced_factor(book):
    book.set_rows("beams", []).set_rows("walls", []).set_rows("joints", []).set(
        "signs", positive="tension"
    )
    book.set_rows(
        "columns",
        [
            {
                "name": "C",
                "width": 40,
                "depth": 40,
                "fc": 250,
                "clear_length": 3,
                "bars": "8φ20",
                "hoops": "3φ12@10",
            }
        ],
    )
    book.set_rows("forces", [{"member": "c", "case": "U1", "seismic": "no", "axial": -200}])
    filled = book.set_rows("factors", [{"name": "column.tied.cap", "value": 0.7}]).run()
    squash = (212.5 * (1600 - 25.133) + 4200 * 25.133) / 1e3
    assert filled.check("C.column_flexure")["ratio"] == pytest.approx(
        200 / (0.7 * 0.65 * squash), rel=1e-5
    )
    assert "replaced by 0.7" in filled.texts()
    assert "not on the Joints sheet" in filled.texts()


def test_a_load_beyond_the_section_fails_and_still_draws(book):
    filled = book.set_row("forces", 8, axial=5000).run()
    assert filled.check("C1.column_flexure")["verdict"] == "fail"
    assert "cannot carry" in filled.texts("column_calculation")


def test_every_mistake_is_reported_with_its_cell(book):
    book.set_row("beams", 0, bottom=None).set_row("walls", 1, elevation=40).set_row(
        "joints", 0, beam_1="C1"
    )
    book.set_row("forces", 0, member="V9").set_row("forces", 5, gravity_shear=None).set_row(
        "forces", 6, gravity_shear=None
    )
    message = refusal(book.set("views", wall="M7"))
    assert message.startswith("6 mistakes")
    for sheet in ("Beams!", "Walls!", "Joints!", "Forces!", "Standard!"):
        assert sheet in message


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda book: book.set("standard", rules="ACI"), "NCh430-DS60"),
        (lambda book: book.set("standard", ductility="low"), "allowed: high"),
        (lambda book: book.set_row("columns", 0, bars="7φ22"), "even number"),
        (lambda book: book.set_row("columns", 1, width=60), "diameter"),
    ],
)
def test_refusals(book, change, said):
    assert said in refusal(change(book))


def test_a_ductile_member_without_seismic_forces_is_warned_of(book):
    for row in (5, 6):
        book.set_row("forces", row, seismic="no")
    warned = [note.text.en for note in book.run().calculation.notes if "capacity." in note.text.en]
    assert [text.split()[0] for text in warned] == ["V2"]
