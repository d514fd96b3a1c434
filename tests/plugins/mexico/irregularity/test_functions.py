"""Published figures are from Nuñez, Rodríguez and Restrepo (2026), with errata corrected."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

from calcserver import InputError, call
from support.codes import notes_of

# Levels, Ux and Uy of the mode in X, the same of the mode in Y, m1/mT, and the original λp.
BUILDINGS = [
    (13, 0.64, 0.01, 0.01, 0.64, 0.65, 1.00592), (26, 0.64, 0.01, 0.01, 0.68, 0.65, 1),
    (4, 0.9, 0, 0, 0.86, 0.86, 1), (5, 0.53, 0, 0, 0.54, 0.53, 1.32075),
    (10, 0.6, 0, 0, 0.54, 0.54, 1.22685), (16, 0.49, 0.03, 0.01, 0.54, 0.52, 1.247),
    (5, 0.65, 0, 0, 0.61, 0.61, 1.14754), (5, 0.48, 0, 0, 0.46, 0.46, 1.52174),
    (16, 0.52, 0, 0, 0.49, 0.49, 1.32334), (7, 0.46, 0, 0, 0.42, 0.42, 1.61565),
    (9, 0.44, 0, 0, 0.43, 0.43, 1.55039), (7, 0.44, 0.01, 0, 0.57, 0.45, 1.50794),
    (5, 0.49, 0.01, 0.02, 0.41, 0.43, 1.62791), (9, 0.51, 0, 0, 0.5, 0.5, 1.33333),
    (5, 0.26, 0.02, 0, 0.59, 0.28, 2), (20, 0.29, 0, 0, 0.18, 0.18, 2),
    (26, 0.33, 0.01, 0.02, 0.35, 0.34, 1.88066), (7, 0.38, 0, 0.01, 0.49, 0.38, 1.78571),
    (18, 0.34, 0, 0, 0.33, 0.33, 1.95707), (10, 0.35, 0, 0, 0.35, 0.35, 1.89286),
    (5, 0.41, 0.02, 0, 0.5, 0.43, 1.62791), (5, 0.31, 0.13, 0.11, 0.2, 0.31, 2),
    (30, 0.42, 0, 0, 0.39, 0.39, 1.63462),
    (1, 0.6, 0, 0, 1.0, 0.6, 1.66667), (1, 0.45, 0.15, 0.25, 0.75, 0.6, 1.66667),
    (1, 0.94, 0, 0, 0.99, 0.94, 1.06383),
]  # fmt: skip
TEN_LEVELS = [3.5 * level for level in range(1, 11)]


@pytest.mark.parametrize(("levels", "xx", "xy", "yx", "yy", "ratio", "original"), BUILDINGS)
def test_mass_ratio_and_penalty(levels, xx, xy, yx, yy, ratio, original):
    found = call("MX_IRR_MASS_RATIO", [[0.9, xx, xy, 0], [1.1, yx, yy, 0]])
    assert (found["mass_ratio"], found["mode_x"], found["mode_y"]) == (approx(ratio), 1, 2)
    assert call("MX_IRR_LAMBDA", levels, ratio, "original", field="lambda_p") == approx(
        original, 1e-5
    )
    assert call("MX_IRR_LAMBDA", levels, ratio, field="lambda_p") == approx(
        max(1.2, original), 1e-5
    )
    assert call("MX_IRR_LAMBDA", levels, ratio, regular=True, field="lambda_p") == 1


def test_typical_and_limiting_penalties():
    assert call("MX_IRR_LAMBDA", 15, [0.7, 0.5, 0.3], "original", field="lambda_p") == approx(
        [1, 1.3, 2]
    )
    assert call("MX_IRR_LAMBDA", 1e6, 0.61, "original", field="lambda_p") == approx(1.02459, 1e-5)


def test_uniform_cantilevers():
    at = (np.arange(400) + 0.5) / 400
    low, high = np.minimum.outer(at, at), np.maximum.outer(at, at)
    for flexibility, expected in ((low**2 * (3 * high - low), 0.613077), (low, 0.810571)):
        shape = eigh(flexibility, subset_by_index=(399, 399))[1]
        assert call("MX_IRR_MODAL_MASS", [2.5] * 400, shape, field="Ux") == approx([expected], 1e-5)


def test_modal_mass_of_a_coupled_mode():
    found = call("MX_IRR_MODAL_MASS", [2], [[3]], [[4]], [50], [[1]])
    assert [found[key][0] for key in ("Ux", "Uy", "Rz")] == approx([0.18, 0.32, 0.5])


def test_local_torsional_and_parallel_modes_are_skipped():
    modes = [
        [1.5, 0.01, 0.0, 0.0], [1.3, 0.1, 0.0, 0.6], [1.2, 0.3, 0.05, 0.1],
        [1.1, 0.45, 0.0, 0.0], [0.9, 0.02, 0.5, 0.0],
    ]  # fmt: skip
    found = call("MX_IRR_MASS_RATIO", modes)
    assert (found["mass_ratio"], found["mode_x"], found["mode_y"]) == (approx(0.35), 3, 5)
    assert call("MX_IRR_MASS_RATIO", modes, 4, 5, "mass_ratio") == approx(0.45)


@pytest.mark.parametrize(
    ("levels", "a0", "a1", "q_prime", "regular", "ratio", "first", "roof"),
    [
        (10, 0.266, 0.753, 2.23091, True, None, 0.316135, 0.76735),
        (10, 0.266, 0.753, 2.23091, False, 0.59, 0.331482, 0.92082),
        (15, 0.12, 0.311, 1.3, False, 0.37, 0.166747, 0.821201),
    ],
)
def test_floor_accelerations(levels, a0, a1, q_prime, regular, ratio, first, roof):
    heights = [3.5 * level for level in range(levels + 1)]
    found = call("MX_NTC_FLOOR_ACCEL", heights[1:], a0, a1, q_prime, regular, ratio)
    assert found == approx(np.linspace(first, roof, levels), rel=1e-5)
    assert call("MX_NTC_FLOOR_ACCEL", heights, a0, a1, q_prime, regular, ratio) == [a0, *found]


def test_profile_amplification():
    found = call("MX_NTC_FLOOR_PROFILE", TEN_LEVELS, 0.266, 0.753, 2.23091, 1.2, "Omega")
    assert (found[0], found[-1]) == approx((1.24617, 3.46173), rel=1e-5)


@pytest.mark.parametrize(
    ("levels", "ratio", "drift", "limit", "f", "proposal", "code"),
    [
        (10, 0.59, 0.0146, 0.015, 0.7, 1.168, 1.39048),
        (10, 0.48, 0.015, 0.015, 0.5, 1.38021, 2.0),
        (15, 0.37, 0.0087, 0.01, 0.5, 1.52838, 1.74),
    ],
)
def test_drift_by_the_code_and_by_the_proposal(levels, ratio, drift, limit, f, proposal, code):
    penalty = call("MX_IRR_LAMBDA", levels, ratio, field="lambda_p")
    found = call("MX_IRR_DRIFT", [drift / 2, drift], penalty, limit, f)
    assert (found["proposal_ratio"], found["code_ratio"]) == approx((proposal, code), rel=1e-5)
    assert (found["proposal_verdict"], found["code_verdict"]) == ("fail", "fail")
    assert call("MX_IRR_PENALISED", drift, penalty) == approx(proposal * limit, rel=1e-5)


def test_the_proposal_never_replaces_the_code():
    found = call("MX_IRR_DRIFT", 0.012, 1.2, 0.015, 0.7)
    assert (found["proposal_verdict"], found["code_verdict"]) == ("pass", "fail")
    assert "research" in notes_of("MX_IRR_DRIFT", 0.012, 1.2, 0.015, 0.7)
    for soft in ((0.33,), (0.7, True)):
        assert call("MX_IRR_DRIFT", 0.001, 1.2, 0.015, *soft)["proposal_verdict"] == "not_checked"


@pytest.mark.parametrize(
    ("modal", "history", "ratios"),
    [
        ([27.2, 313, 106.4], [30.2, 376.9, 114.5], [1.11029, 1.20415, 1.07613]),
        ([394, 394, 1356], [903, 1010, 4049], [2.29188, 2.56345, 2.98599]),
        ([1.07], [1.25], [1.16822]),
    ],
)
def test_validation_ratios(modal, history, ratios):
    found = call("MX_IRR_VALIDATION", modal, history, 1.25)
    assert found["over_modal"] == approx(ratios, rel=1e-5)
    assert found["over_penalised"] == approx(np.array(ratios) / 1.25, rel=1e-5)


def test_diaphragm_force():
    assert call("MX_NTC_DIAPHRAGM", 0.6, 0.3, 500, 1.5) == approx(
        {"force": 200, "minimum_governs": False}
    )
    assert call("MX_NTC_DIAPHRAGM", 0.24, 0.3, 500, 2) == approx(
        {"force": 75, "minimum_governs": True}
    )


def test_contents_fail_at_equality():
    found = call("MX_NTC_CONTENTS", 0.4, 0.4, 30, 60)
    assert (found["sliding"], found["overturning"], found["overturning_margin"]) == (
        "fail",
        "pass",
        approx(1.25),
    )
    assert call("MX_NTC_CONTENTS", 0.3, 0.4, 18, 60)["overturning"] == "fail"


def test_component_forces():
    assert call("MX_IRR_COMPONENT", 0.6, 2, 1.5) == approx(2.4)
    assert call("MX_NTC_APPENDAGE", 0.6, 2, 2.5) == approx(3)
    by_asce = call(
        "MX_IRR_ASCE_COMPONENT", 0.8, [0, 15, 30], 30, 2, 1.5, [1, 2.5, 2.5], [6, 2.5, 1.5]
    )
    assert by_asce == approx([0.3 * 2.4, 0.8 * 2.4, 1.6 * 2.4])


@pytest.mark.parametrize(
    ("call_with", "says"),
    [
        (("MX_IRR_LAMBDA", 10, 0.2), "over the cap"),
        (("MX_IRR_LAMBDA", 10, 0.4, 2023, True), "classed as regular"),
        (("MX_NTC_ROOF_ACCEL", 1, 0.3, 0.35, 3, 1), "smaller acceleration"),
    ],
)
def test_warnings(call_with, says):
    assert says in notes_of(*call_with)


def test_the_band_is_not_a_class():
    assert (
        call("MX_IRR_BAND", 0.5) == "como los edificios irregulares (no es una clase de la norma)"
    )


@pytest.mark.parametrize(
    ("call_with", "says"),
    [
        (("MX_IRR_LAMBDA", 10, 59), "%"),
        (("MX_NTC_FLOOR_ACCEL", TEN_LEVELS, 0.2, 0.7, 2, False), "mass_ratio"),
        (("MX_NTC_FLOOR_ACCEL", TEN_LEVELS[::-1], 0.2, 0.7, 2, True), "crecientes"),
        (("MX_IRR_MASS_RATIO", [[1, 0.6, 0, 0], [0.9, 0.6, 0.7, 0]]), "acumuladas"),
        (("MX_IRR_MASS_RATIO", [[1, 0.6, 0, 0], [0.3, 0.2, 0, 0]]), "indique"),
        (("MX_IRR_MODAL_MASS", [1, 1, 1], [[1, 2], [2, 1]]), "una fila por masa"),
    ],
)
def test_refusals(call_with, says):
    with pytest.raises(InputError, match=says):
        call(*call_with)
