import numpy as np
import pytest
from pytest import approx

from calcserver.base import FAIL, NOT_CHECKED, PASS, Text, collecting_notes
from calcserver.design.assessment import drift_limits, options
from calcserver.design.assessment.acceptance import Usage, mean_of, worst_of
from calcserver.design.assessment.curve import capacity_curve
from calcserver.design.assessment.demand import code_demand
from calcserver.design.assessment.options import Dynamics, Options
from calcserver.design.assessment.performance import assess
from calcserver.design.code import Spectrum

UNREDUCED = Text("", "")
PLATEAU = Spectrum(lambda t: 0.8 * np.minimum(1, 0.6543 / t), UNREDUCED)


def verdicts(shears, method, factors=(1.0, 1.0)):
    """A 1000 kN oscillator of about 1.16 s, asked for about 15 cm."""
    curve = capacity_curve([0, 0.05, 0.08, 0.09, 0.5], shears)
    chosen = Options(method, framing=2, behaviour="A")
    assessment = assess(curve, Dynamics(1000, 1.16, 1, *factors), code_demand(PLATEAU), chosen)
    return {check.id: check.verdict for check in assessment.checks()}


def test_the_corner_is_the_end_of_the_plateau():
    assert code_demand(PLATEAU).corner == approx(0.6543)
    assert code_demand(PLATEAU, scale=1.5).at(2.0) == approx(1.2 * 0.6543 / 2)


def test_a_spectrum_without_a_plateau_says_which_corner_it_took():
    peaked = Spectrum(lambda t: np.minimum(t / 0.4, (0.4 / t) ** 2), UNREDUCED)
    with collecting_notes() as notes:
        assert code_demand(peaked).corner == approx(0.4)
        assert code_demand(peaked, corner=0.9).corner == 0.9
    assert len(notes) == 1


@pytest.mark.parametrize("method", options.METHODS)
def test_a_point_past_the_loss_of_strength_fails(method):
    assert set(verdicts([0, 150, 150, 150, 150], method).values()) == {PASS}
    assert FAIL in verdicts([0, 150, 150, 60, 60], method).values()


def test_a_spectral_method_without_modal_factors_is_not_checked():
    assert verdicts([0, 150, 150, 150, 150], options.ATC_40, (None, None)) == {"reach": NOT_CHECKED}


def test_the_roof_drift_can_fail_but_never_pass():
    assert drift_limits.mean_drift_check(0.021, options.LS).verdict == FAIL
    assert drift_limits.mean_drift_check(0.001, options.LS).verdict == NOT_CHECKED


def test_collapse_prevention_is_held_to_each_storey_s_stability():
    drifts = drift_limits.StoreyDrifts(np.array([0.03, 0.04]), np.zeros(2), np.array([0.08, 0.2]))
    (check,) = drift_limits.drift_checks(drifts, options.CP, ["1", "2"])
    assert (check.demand, check.limit, check.verdict) == (0.03, approx(0.0264), FAIL)


def test_usages_combine_by_their_ratios():
    first, second = (
        Usage(np.array([4.0, 1]), np.array([8.0, 0])),
        Usage(np.array([3.0, 0]), np.array([4.0, 2])),
    )
    assert worst_of([first, second]).ratio.tolist() == [0.75, np.inf]
    assert mean_of([first, second]).ratio.tolist() == [approx(0.625), np.inf]


def test_the_largest_point_does_not_hide_dynamic_instability():
    checks = verdicts([0, 150, 150, 60, 60], options.LARGEST)
    assert checks["stability"] == verdicts([0, 150, 150, 60, 60], options.ASCE_41)["stability"]
