"""Published figures are González and Pájaro's (UCV, 2015), recomputed; the rest are by hand."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import InputError, call
from calcserver.base import say, speaking
from calcserver.host.dispatcher import dispatch
from support.assessment import (
    MASS_SHARE,
    PERIOD,
    ROOF,
    ROOF_FACTOR,
    SHEAR,
    STOREYS,
    WEIGHT,
    plateau_spectrum,
)

G = 980.665
PUBLISHED = (ROOF, SHEAR, WEIGHT, PERIOD, plateau_spectrum(), STOREYS, "other", "frame")


def notes(name, *args, **kwargs):
    with speaking("en"):
        return " ".join(say(note.text) for note in dispatch(name, args, kwargs).notes)


def sd(period, ordinate):
    return ordinate * G * (period / math.tau) ** 2


def oscillator(period, yield_ordinate, points=((50, 1.0),)):
    """A 1000 tf oscillator's curve; `points` are multiples of its yield point."""
    dy, vy = sd(period, yield_ordinate), 1000 * yield_ordinate
    return [0, dy, *(dy * d for d, _ in points)], [0, vy, *(vy * v for _, v in points)], 1000


def test_published_bilinear_fit():
    fit = call("PO_BILINEAR", ROOF, SHEAR, 17.93)
    expected = {"Ke": 134.3964, "Vy": 606.4126, "alpha": 0.04643542, "dy": 4.51212, "Vt": 690.1502}
    assert {key: fit[key] for key in expected} == approx(expected, rel=1e-6)
    assert call("PO_SHEAR_AT", ROOF, SHEAR, 17.93) == approx(690.1502)


def test_bilinear_in_si():
    metric = np.multiply(ROOF, 10).tolist(), np.multiply(SHEAR, 9.80665).tolist()
    assert call("PO_BILINEAR", *metric, 179.3, "Ke", "si") == approx(134.3964 * 0.980665)


def test_the_two_methods_start_with_different_lines():
    curve = [0, 1, 7, 20], [0, 20, 120, 120], 20
    assert call("PO_BILINEAR", *curve, method="ATC-40")["Ke"] == approx(20)
    fit = call("PO_BILINEAR", *curve)
    assert fit["Vy"] == approx(120)  # the peak, which is reached at 0.6 × 120 tf in 4.12 cm
    assert fit["Ke"] == approx(72 / 4.12)


@given(
    st.lists(st.floats(0.3, 5), min_size=2, max_size=8),
    st.lists(st.floats(0.1, 0.7), min_size=8, max_size=8),
)
def test_a_fit_keeps_the_area_and_cuts_the_curve_at_six_tenths(strides, softenings):
    d = np.append(0, np.cumsum(strides))
    v = np.append(0, np.cumsum(100 * np.cumprod(softenings)[: len(strides)] * strides))
    fit = call("PO_BILINEAR", d.tolist(), v.tolist(), float(d[-1]))
    assert np.interp(0.6 * fit["dy"], d, v) == approx(0.6 * fit["Vy"])
    if fit["Vy"] < v[-1] * (1 - 1e-9):
        area = np.trapezoid([0, fit["Vy"], v[-1]], [0, fit["dy"], d[-1]])
        assert area == approx(np.trapezoid(v, d))


def test_yield_shear_is_held_to_the_peak():
    curve = [0, 1, 10, 10, 11], [0, 100, 100, 20, 20], 11
    assert call("PO_BILINEAR", *curve, "Vy") == approx(100)
    assert "peak shear" in notes("PO_BILINEAR", *curve)


def test_a_straight_curve_has_no_yield_point():
    assert call("PO_BILINEAR", ROOF, SHEAR, 2, "Ke") == approx(518.77 / 3.86)
    with pytest.raises(InputError):
        call("PO_BILINEAR", ROOF, SHEAR, 2, "Vy")


@pytest.mark.parametrize(
    ("roof", "shear", "said"),
    [
        (ROOF[1:], SHEAR[1:], "origin"),
        ([d + 0.3 for d in ROOF], SHEAR, "gravity"),
        ([-d for d in ROOF], SHEAR, "negative"),
        ([-d for d in ROOF], [-v for v in SHEAR], "negative"),
        ([*ROOF, 47, 48, 55], [*SHEAR, 300, 310, 320], "vertical drop"),
    ],
)
def test_curves_as_other_programs_write_them(roof, shear, said):
    assert call("PO_BILINEAR", roof, shear, 17.93, "Vy") == approx(606.4126)
    assert said in notes("PO_BILINEAR", roof, shear, 17.93)


@pytest.mark.parametrize(
    ("roof", "shear", "target", "said"),
    [
        (ROOF, SHEAR, 49, "not extrapolated"),
        (ROOF, SHEAR[:-1], 10, "same number"),
        ([0, 2, 1, 3], [0, 10, 20, 30], 2, "at point 3"),
        ([0, 1, 2, 0, 1], [0, 10, 12, 0, 10], 1, "one curve"),
        ([0, 1, 2], [0, 0, 0], 1, "growing from zero"),
        ([0, 0, 2], [0, 5, 9], 1, "growing from zero"),
    ],
)
def test_bad_curves_are_refused(roof, shear, target, said):
    with speaking("en"), pytest.raises(InputError, match=said):
        call("PO_BILINEAR", roof, shear, target)


def test_published_target_displacement():
    found = call("PO_FEMA356_TARGET", *PUBLISHED, "LS", 2)
    expected = {"Te": 0.977, "Sa": 0.5029683, "C0": 1.5, "C1": 1, "C3": 1, "Rs": 4.339204}
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-5)
    assert found["target"] == approx(17.89494 * G / 981, rel=1e-6)


def test_the_same_curve_by_asce_41():
    found = call("PO_ASCE41_TARGET", *PUBLISHED, "C")
    assert (found["target"], found["Rs"], found["C1"]) == approx((18.59, 4.34, 1.039), rel=1e-3)


@pytest.mark.parametrize(
    ("behaviour", "roof", "damping"),
    [("A", 13.87, 0.359), ("B", 17.21, 0.275), ("C", 22.47, 0.186)],
)
def test_the_same_curve_by_atc_40(behaviour, roof, damping):
    args = ROOF, SHEAR, WEIGHT, ROOF_FACTOR, MASS_SHARE, plateau_spectrum(), behaviour
    found = call("PO_PERFORMANCE_POINT", *args)
    assert (found["displacement"], found["beta_eff"]) == approx((roof, damping), rel=2e-3)


def test_the_linearisation_says_that_it_lands_on_a_jump():
    args = ROOF, SHEAR, WEIGHT, ROOF_FACTOR, MASS_SHARE, plateau_spectrum(), "FEMA 440"
    assert call("PO_PERFORMANCE_POINT", *args, "displacement") == approx(18.05, rel=1e-3)
    assert "μ = 4" in notes("PO_PERFORMANCE_POINT", *args)


def test_short_period_with_a_falling_slope():
    args = *oscillator(0.5, 0.234, [(11, 0.8)]), 0.5, plateau_spectrum(), 1, "other", "frame"
    found = call("PO_FEMA356_TARGET", *args, "CP", 1)
    c1, c2, c3 = (1 + 2 * 1.4) / 3, 1.5 - 0.3 * 4 / 6, 1 + 0.02 * 2**1.5 / 0.5
    assert found["target"] == approx(c1 * c2 * c3 * sd(0.5, 0.702))


def test_an_elastic_building_goes_to_its_spectral_displacement():
    curve, elastic = oscillator(0.5, 2.0), sd(0.5, 0.702)
    args = *curve, 0.5, plateau_spectrum(), 1, "other", "frame"
    assert call("PO_FEMA356_TARGET", *args, "LS", 2, "target") == approx(elastic)
    assert call("PO_ASCE41_TARGET", *args, "D", "target") == approx(elastic)
    assert call("PO_PERFORMANCE_POINT", *curve, 1, 1, plateau_spectrum(), "A")["Sd"] == approx(
        elastic
    )


def test_a_target_past_the_curve_is_not_clipped():
    args = *oscillator(1.5, 0.1, [(2, 1)]), 1.5, plateau_spectrum(), 1, "other", "frame", "LS", 2
    found = call("PO_FEMA356_TARGET", *args)
    assert (found["target"], found["status"]) == (approx(sd(1.5, 0.702 * 0.7 / 1.5)), "exhausted")
    assert found.get("Vt") is None


def test_a_weak_building_has_no_performance_point():
    args = *oscillator(1.5, 0.05, [(1.5, 1)]), 1, 1, plateau_spectrum(), "C"
    assert call("PO_PERFORMANCE_POINT", *args, "status") == "no_point"


def test_a_meeting_after_the_strength_is_lost_does_not_move_the_point():
    sound, broken = [(4, 1)], [(4, 1), (4, 0.03), (30, 0.03)]
    spectrum = plateau_spectrum(last=30)
    before, after = (
        call("PO_PERFORMANCE_POINT", *oscillator(0.5, 0.5, points), 1, 1, spectrum, "B", "Sd")
        for points in (sound, broken)
    )
    assert after == approx(before)


def test_a_spectrum_that_stops_short_is_refused():
    args = *oscillator(0.9, 0.05), 1, 1, plateau_spectrum(last=1.0), "C"
    with speaking("en"), pytest.raises(InputError, match="ends at 1 s"):
        call("PO_PERFORMANCE_POINT", *args)


def test_largest_stable_strength_ratio():
    # From the peak at 3·dy the shear falls to 0.6·Vy over 4·dy: α2 = −0.1.
    args = *oscillator(1.2, 0.05, [(3, 1), (8, 0.5)]), 1.2, plateau_spectrum(), 1, "other", "frame"
    extra = {"near_fault": "no", "pdelta": -0.02}
    expected = 3 + (0.02 + 0.2 * 0.08) ** -(1 + 0.15 * math.log(1.2)) / 4
    assert call("PO_ASCE41_TARGET", *args, "D", "Rmax", **extra) == approx(expected)
    assert "dynamic analysis" in notes("PO_ASCE41_TARGET", *args, "D")


def test_a_curve_in_the_wrong_unit_is_doubted():
    in_metres = [d / 100 for d in ROOF]
    assert "units" in notes("PO_FEMA356_TARGET", in_metres, *PUBLISHED[1:], "LS", 2)
    assert "units" not in notes("PO_FEMA356_TARGET", *PUBLISHED, "LS", 2)


@pytest.mark.parametrize(
    ("name", "args", "expected"),
    [
        ("PO_C0", (4, "other"), 1.35),
        ("PO_C0", (2, "shear_uniform"), 1.15),
        ("PO_C0", (30, "shear"), 1.3),
        ("PO_CM", (3, "walls", 1.0), 0.8),
        ("PO_CM", (3, "braced", 0.5), 0.9),
        ("PO_CM", (2, "walls", 0.5), 1.0),
        ("PO_CM", (8, "frame", 1.01), 1.0),
        ("PO_FEMA356_C1", (0.5, 0.6, 4), 1.15),
        ("PO_FEMA356_C1", (0.2, 0.6, 4), 1.5),
        ("PO_FEMA356_C1", (0.2, 0.6, 4, "sloping"), 1.4),
        ("PO_FEMA356_C1", (0.2, 0.6, 4, "none"), 2.5),
        ("PO_FEMA356_C1", (0.2, 0.6, 0.8), 1.0),
        ("PO_FEMA356_C2", (0.05, 0.6, "LS", 1), 1.3),
        ("PO_FEMA356_C2", (0.35, 0.6, "CP", 1), 1.35),
        ("PO_FEMA356_C2", (0.35, 0.6, "CP", 2), 1.0),
        ("PO_FEMA356_C3", (2, 5, -0.05), 1.2),
        ("PO_FEMA356_C3", (2, 5, 0.05), 1.0),
        ("PO_ASCE41_C1", (0.1, 4, "D"), 2.25),
        ("PO_ASCE41_C1", (0.5, 4, "B"), 1 + 3 / 32.5),
        ("PO_ASCE41_C1", (1.1, 4, "D"), 1.0),
        ("PO_ASCE41_C2", (0.3, 4), 1.125),
        ("PO_ASCE41_C2", (0.8, 4), 1.0),
        ("PO_SD", (2, 0.5), 49.6811),
        ("PO_ATC40_DAMPING", (1, 0.3, 1.25, 0.3, "A", "beta_eff"), 0.1774),
        ("PO_ATC40_DAMPING", (1, 0.3, 2, 0.3, "A", "kappa"), 0.875),
        ("PO_ATC40_DAMPING", (1, 0.3, 2, 0.3, "B", "kappa"), 0.622),
        ("PO_ATC40_DAMPING", (1, 0.3, 20, 0.3, "A", "SRA"), 0.333847),
        ("PO_ATC40_DAMPING", (1, 0.3, 20, 0.3, "C", "SRV"), 0.67),
        ("PO_ATC40_DAMPING", (1, 0.3, 0.5, 0.15, "C", "SRA"), 1.0),
        ("PO_FEMA440_LINEAR", (3, "beta_eff"), 0.158),
        ("PO_FEMA440_LINEAR", (3, "period_ratio"), 1.496),
        ("PO_FEMA440_LINEAR", (5, "period_ratio"), 1.8),
        ("PO_FEMA440_LINEAR", (5, "B"), 4 / (5.6 - math.log(20.28))),
        ("PO_FEMA440_LINEAR", (8, "period_ratio"), 0.89 * (math.sqrt(7 / 1.3) - 1) + 1),
        ("PO_GLOBAL_DUCTILITY", (30, 4), 7.5),
    ],
)
def test_single_values(name, args, expected):
    assert call(name, *args) == approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("curve", "design", "overstrength", "displacement"),
    [
        ((ROOF, SHEAR), 449.94, 1.927057, 3.347858),
        (
            (
                [0, 4.13, 5.62, 6.77, 9.11, 16.15, 25.72, 34.21, 41.86, 47.29],
                [
                    0,
                    542.6591,
                    694.5548,
                    749.8209,
                    796.4096,
                    860.4795,
                    925.3433,
                    978.6966,
                    1025.965,
                    1058.579,
                ],
            ),
            447.02,
            2.36808,
            3.402122,
        ),
    ],
)
def test_published_overstrength(curve, design, overstrength, displacement):
    found = call("PO_OVERSTRENGTH", *curve, design)
    assert (found["overstrength"], found["design_displacement"]) == approx(
        (overstrength, displacement)
    )


def test_published_drifts_are_taken_at_the_target_and_not_at_the_end():
    total, elastic = 17.93 / 3000, call("PO_BILINEAR", ROOF, SHEAR, 17.93, "dy") / 3000
    assert total - elastic == approx(0.004472627)
    assert call("PO_DRIFT_LEVEL", [total], [elastic]) == "IO"
    assert call("PO_DRIFT_LEVEL", [ROOF[-1] / 3000], [elastic]) == "DC"


def test_spectral_coordinates():
    factors = call("PO_MODAL_FACTORS", [100, 100], [-1, -2])
    assert factors == approx({"roof_factor": 1.2, "mass_ratio": 0.9})
    spectrum = call("PO_CAPACITY_SPECTRUM", [0, 6, 12], [0, 45, 54], 200, 1.2, 0.9)
    assert np.ravel(spectrum["Sd"]) == approx([0, 5, 10])
    assert np.ravel(spectrum["Sa"]) == approx([0, 0.25, 0.3])


def test_a_very_small_first_step_is_not_taken_for_gravity():
    fit = call("PO_BILINEAR", [0.001, 2, 10], [0.05, 100, 120], 10)
    assert (fit["Ke"], fit["Vy"], fit["alpha"]) == approx((50, 100, 0.05))


def test_the_secant_cuts_the_curve_itself_after_a_dip():
    roof, shears = [0, 1, 2, 6, 40], [0, 50, 20, 220, 220]
    fit = call("PO_BILINEAR", roof, shears, 40)
    assert np.interp(0.6 * fit["dy"], roof, shears) == approx(0.6 * fit["Vy"])
