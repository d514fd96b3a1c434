import numpy as np
import pytest

from calcserver import InputError, call
from calcserver.base import collecting_notes
from calcserver.host.registry import installed
from calcserver.sheets.books.records import WORKBOOKS
from calcserver.sheets.macro import Context
from calcserver.sheets.motions.thinning import peak_indices
from calcserver.solver.motions.synthetic import synthesise
from support import accelerograms as made
from support.workbooks import Book, assert_formulas_match_cache

SYNTHETIC = {"name": "S", "source": "sintético", "seed": 1, "duration": 10, "components": 2}
FILE = {"name": "F", "source": "file", "file": "record.dat", "channel": "N00E"}
PASTED = {"name": "=1+1", "source": "pasted", "channel": "ns", "second_channel": 2, "dt": 0.02}
COLUMNS = [["NS (gal)", "EW (gal)"], *([a, -a / 4] for a in made.GALS.tolist())]
PEAK = np.abs(made.IN_G).max()


@pytest.fixture(scope="module")
def blank(tmp_path_factory):
    book = Book.new("records", tmp_path_factory.mktemp("records"), "en")
    site = {"code": "NCh433-DS61", "zone": 3, "soil": "C", "category": "II"}
    return book.set("site", **site).set_rows("pasted_records", COLUMNS).path.read_bytes()


@pytest.fixture
def book(blank, tmp_path):
    made.saved(tmp_path, made.asa())
    (tmp_path / "records.xlsx").write_bytes(blank)
    return Book(tmp_path / "records.xlsx")


def calculated(book, *, with_folder=True):
    context = Context(installed(), book.path.parent if with_folder else None)
    return WORKBOOKS[0].macro(book.read().inputs, context)


def factors(outcome):
    return {motion["name"]: motion["factor"] for motion in outcome.data["motions"]}


def test_every_source_in_one_suite_that_just_reaches_its_level(book):
    book.set("scaling", scaling_level=1.3).set_rows(
        "motions", [SYNTHETIC, FILE | {"factor": 2}, PASTED]
    )
    filled = book.run()
    _, from_file, pasted = filled.result["motions"]
    assert from_file["pga_g"] == pytest.approx([2 * PEAK])
    assert pasted["pga_g"] == pytest.approx(np.array([PEAK, PEAK / 4]) * pasted["factor"])
    inside = [row for row in filled.table("spectra") if isinstance(row["required"], float)]
    code = call("CL_NCH433_SA", [row["period"] for row in inside], "DS61", 3, "C", "II")
    assert (inside[0]["period"], inside[-1]["period"]) == (0.24, 1.8)
    assert min(row["mean"] / sa for row, sa in zip(inside, code, strict=True)) == pytest.approx(1.3)
    assert filled.check("suite_mean")["verdict"] == "pass"
    assert filled.check("suite_count")["verdict"] == "fail"
    assert "not real records: S" in filled.texts()
    assert "=1+1" in filled.texts("factors")
    assert_formulas_match_cache(filled.path)


def test_the_example_passes_with_factors_near_one(book):
    outcome = calculated(book)
    assert [check.verdict for check in outcome.checks] == ["pass", "pass"]
    assert list(factors(outcome).values()) == pytest.approx([1.05] * 7, abs=0.05)


def test_fixed_factors_can_fail_the_rule(book):
    outcome = calculated(book.set_rows("motions", [SYNTHETIC | {"factor": 0.5}]))
    assert outcome.checks[0].verdict == "fail"


def test_unscaled_records_below_the_target_carry_a_warning(book):
    book.set("scaling", scaling_method="unscaled").set_rows(
        "motions", [SYNTHETIC | {"factor": 0.5}]
    )
    with collecting_notes() as notes:
        calculated(book)
    assert any("not for the target spectrum" in note.text.en for note in notes)


def test_one_period_matches_the_code_there(book):
    book.set("scaling", scaling_method="one period", scaling_from=None, scaling_to=None)
    outcome = calculated(book.set("options", structure_period=0.4).set_rows("motions", [FILE]))
    assert factors(outcome)["F"] == pytest.approx(1.155 / call("GM_SPECTRUM", made.IN_G, 0.02, 0.4))


def test_the_best_motions_are_kept(book):
    book.set("scaling", kept_motions=1).set_rows("motions", [FILE, SYNTHETIC, PASTED])
    assert list(factors(calculated(book))) == ["S"]


def test_a_window_is_cut_from_the_record(book):
    book.set("scaling", scaling_method="unscaled").set_rows("motions", [FILE | {"start": 0.4}])
    [motion] = calculated(book).data["motions"]
    assert motion["pga_g"] == pytest.approx([np.abs(made.IN_G[20:]).max()])


def test_every_mistake_is_reported_at_its_cell(book):
    rows = [
        (SYNTHETIC | {"duration": None}, "E", "needs this value"),
        (SYNTHETIC | {"name": "b", "seed": 2, "unit": "g"}, "K", "not used"),
        (FILE | {"file": "absent.at2"}, "G", "does not exist"),
        (FILE | {"name": " f"}, "A", "repeated"),
        (FILE | {"name": "c", "channel": "EW"}, "H", "1 = N00E, 2 = V"),
        (FILE | {"name": "d", "high_pass": 0.01}, "O", "Nyquist"),
        (FILE | {"name": "e", "unit": "g"}, "", "leave it out"),
        (PASTED | {"dt": None}, "", "time step"),
    ]
    book.set_rows("motions", [row for row, _, _ in rows])
    with pytest.raises(InputError) as caught:
        calculated(book)
    lines = caught.value.text.en.splitlines()[1:]
    assert len(lines) == len(rows)
    for line, (_, column, words) in zip(lines, rows, strict=True):
        assert line.startswith(f"- Records!{column}")
        assert words in line


def test_a_pair_measure_refuses_a_single_component(book):
    with pytest.raises(InputError, match="dos componentes"):
        calculated(book.set("scaling", scaling_measure="SRSS").set_rows("motions", [FILE]))


def test_no_file_is_read_without_a_folder(book):
    with pytest.raises(InputError, match="no se pueden leer archivos"):
        calculated(book.set_rows("motions", [FILE]), with_folder=False)


def test_thinning_keeps_the_ends_and_the_peaks():
    values = np.random.default_rng(1).normal(size=10_007)
    kept = peak_indices(values, 300)
    assert len(kept) <= 300
    assert {0, 10_006, values.argmin(), values.argmax()} <= set(kept)


@pytest.mark.parametrize("code", installed().seismic_codes.values(), ids=lambda code: code.id)
def test_synthetic_records_follow_every_installed_code(code):
    target = code.elastic_spectrum(code.read(code.example, site_only=True)).ordinates
    made_up = synthesise(target, 1, 30)
    assert 0.75 < made_up.lowest < made_up.highest < 1.25
