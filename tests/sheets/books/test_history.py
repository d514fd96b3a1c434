import math
from collections import defaultdict
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from calcserver import call
from calcserver.base import Cancelled
from calcserver.host.workbooks import fill_file
from calcserver.sheets.books.history import macro
from calcserver.sheets.motions.listing import Listed, Listing
from calcserver.solver.motions.selection import LEAST_MISFIT
from support.assessment import cantilevers
from support.workbooks import refusal

DT = 0.005
TIME = np.arange(1201) * DT
PULSE = 0.5 * np.sin(math.tau * TIME / 0.6) * (TIME <= 1.2)


def shaken(folder, factors=(1,), **changes):
    """The cantilevers under two cycles of a sine, once for each factor."""
    np.savetxt(folder / "pulse.txt", PULSE)
    row = {"source": "file", "file": "pulse.txt", "unit": "g", "dt": DT}
    return cantilevers(
        "history",
        folder,
        motions=[{**row, "name": f"P{k}", "factor": f} for k, f in enumerate(factors)],
        scaling={"scaling_method": "unscaled", "least_motions": None},
        shaking={"loops": "bilinear"},
        **changes,
    )


def runs(filled, motion="P0"):
    return {run["case"]: run for run in filled.result["runs"] if run["motion"] == motion}


def peak(run, key="roof"):
    return max(run[f"{key}_max"], -run[f"{key}_min"])


@pytest.fixture(scope="module")
def pulsed(tmp_path_factory):
    return shaken(tmp_path_factory.mktemp("pulsed")).run()


@pytest.fixture(scope="module")
def period(pulsed):
    return next(step.value for step in pulsed.outcome.headline if "Period" in step.label.en)


def test_the_elastic_run_is_the_record_s_spectrum(pulsed, period):
    ordinate = call("GM_SPECTRUM", PULSE.tolist(), DT, period)
    elastic = runs(pulsed)["elastic"]
    assert peak(elastic, "coefficient") == approx(ordinate, rel=0.005)
    assert peak(elastic) == approx(call("PO_SD", period, ordinate), rel=0.005)


def elastoplastic_peak(period, strength):
    """By central differences, in cm, at a tenth of the record's step."""
    omega, step = math.tau / period, DT / 10
    u = velocity = force = largest = 0.0
    for ground in 980.665 * np.interp(np.arange(12000) * step, TIME, PULSE):
        velocity += step * (-ground - 0.1 * omega * velocity - force)
        u += step * velocity
        force = min(
            max(force + omega**2 * step * velocity, -980.665 * strength), 980.665 * strength
        )
        largest = max(largest, abs(u))
    return largest


@pytest.mark.parametrize("case", ["nominal", "overstrength"])
def test_the_yielding_runs_are_elastoplastic_oscillators(pulsed, period, case):
    run = runs(pulsed)[case]
    assert peak(run) == approx(elastoplastic_peak(period, peak(run, "coefficient")), rel=0.03)
    assert run["energy_error"] < 0.01


def test_a_square_building_responds_alike_along_y(tmp_path, pulsed):
    across = runs(shaken(tmp_path).set("shaking", direction="Y").run())["nominal"]
    assert (across["direction"], peak(across)) == ("Y", approx(peak(runs(pulsed)["nominal"])))


def test_a_pair_is_scaled_over_the_periods_of_both_axes():
    model = SimpleNamespace(dominant_period=(0.4, 1.0).__getitem__)
    row = {"name": "S", "source": "synthetic", "seed": 1, "duration": 10, "components": 2}
    motion = Listed(defaultdict(lambda: None, row), (), "")
    rule = {"scaling_method": "suite", "scaling_measure": "geomean", "scaling_level": 1.0}
    listing = Listing([motion], defaultdict(lambda: None, rule, motion_ranking=LEAST_MISFIT))
    target = SimpleNamespace(ordinates=lambda periods: np.minimum(0.8, 0.4 / periods))
    context = SimpleNamespace(report=lambda progress: None)
    assert macro._suite(listing, target, model, 0, context).band == approx((0.08, 1.5))


def test_overstrength_raises_the_shear(pulsed):
    nominal, raised = (
        peak(runs(pulsed)[case], "coefficient") for case in ("nominal", "overstrength")
    )
    assert 1.15 < raised / nominal < 1.25


def test_one_component_leaves_the_other_axis_unchecked(pulsed):
    assert pulsed.check("coverage")["verdict"] == "not_checked"


def test_a_collapse_is_a_failed_check_with_its_time(tmp_path):
    filled = shaken(tmp_path, factors=(1, 6)).run()
    assert [run["status"] for run in runs(filled, "P1").values()] == [
        "completed",
        "collapsed",
        "collapsed",
    ]
    collapse = filled.check("collapse")
    assert (collapse["verdict"], "t = " in collapse["place"]) == ("fail", True)
    assert filled.check("beam_shear")["verdict"] == "not_checked"
    assert "Collapse at" in filled.texts("runs")


def test_a_shear_failure_is_a_failed_check(tmp_path):
    filled = shaken(tmp_path, (2,), short=True).run()
    assert filled.check("column_shear")["verdict"] == "fail"


def test_a_suite_is_judged_by_its_worst_until_it_is_large_enough_to_average(tmp_path):
    worst = shaken(tmp_path, factors=(0.1, 0.2, 0.3)).run()
    largest = runs(worst, "P2")["nominal"]["drift"]
    assert worst.check("drift_total")["demand"] == approx(largest)
    mean = worst.set("judging", mean_from=3).run()
    assert mean.check("drift_total")["demand"] == approx(largest * 2 / 3, rel=1e-3)


def test_hinges_that_keep_their_strength_carry_a_warning(tmp_path):
    book = shaken(tmp_path).set("shaking", strength_loss="no").set("judging", level="CP")
    filled = book.run()
    assert "cannot predict a collapse" in filled.texts()
    assert filled.check("drift_total")["verdict"] == "not_checked"


def test_the_members_in_detail_can_be_named(tmp_path):
    book = shaken(tmp_path).set("showing", shown_upright="2/b")
    assert book.run().table("followed")[0]["member"] == "column 2/B, storey N1"
    assert "1/A" in refusal(book.set("showing", shown_upright="9/Z"))


def test_a_run_can_be_cancelled_during_an_analysis(tmp_path):
    def report(progress):
        if progress.stage.en == "P0, overstrength":
            raise Cancelled

    book = shaken(tmp_path)
    with pytest.raises(Cancelled):
        fill_file(book.path, tmp_path / "out.xlsx", report, {}, book.registry)
