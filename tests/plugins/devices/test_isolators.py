"""Isolators. LRB cases: Hernández Mazariegos 2019, §4.1, recomputed."""

import math

import pytest
from pytest import approx

from calcserver import call
from support.devices import coastal_spectrum, falling_spectrum, notes_of, refused

G = 980.665
BEARING = 45, 10.8, 0.7, 52, 10.8
LOADED = (*BEARING, 27.2, 85.86, 85.86)
SYSTEM = {
    "weight": 1371.3,
    "bearings": [25, 0.9 * 8.245, 0.1 * 8.245 / 1.875, 1.875],
    "fixed_period": 0.41,
    "viscous_damping": 0.03,
}
COMPOUND = [[0.5, 8, 0.16], [1.0, 6, 0.14], [2.0, 5, 0.10]]


def picked(found, expected):
    return {key: found[key] for key in expected}


def test_size():
    """LRB-01, and LRB-07: 52 layers fall short."""
    expected = {
        "least_diameter": 42.68496,
        "diameter": 45,
        "least_core": math.sqrt(4 * 91.42133 / math.pi),
        "core": 10.8,
        "Fy": 8.244796,
        "Dy": 1.875,
        "Ke": 4.397224,
        "Tr": 36.8125,
        "layers": 53,
        "height": 56.5,
    }
    assert call("DV_LRB_SIZE", 1371.32, 25, 85.86, 10.8, 0.7) == approx(expected, rel=1e-6)


def test_a_chosen_size_that_is_too_small_is_reported():
    assert "diameter is below" in notes_of("DV_LRB_SIZE", 1371.32, 25, 85.86, 10.8, 0.7, 40)


def test_properties_for_design():
    """LRB-07 and LRB-09."""
    slope, strength = 10.8 * 1498.822 / 36.4e3, 8.244796
    expected = {
        "Tr": 36.4,
        "height": 55.5,
        "S": 15.14571,
        "Ec": 8597.879,
        "Qd": strength,
        "Kd": slope,
        "Dy": strength / 9 / slope,
        "Kv": 8597.879 * 1498.822 / 36.4e3,
    }
    assert picked(call("DV_BEARING", *BEARING), expected) == approx(expected, rel=2e-5)


def test_the_published_convention():
    """LRB-08."""
    found = call("DV_BEARING", *BEARING, convention="Hernández 2019")
    assert (found["S"], found["Ec"], found["Fy"]) == approx(
        (16.07143, 13410.54, 8.244796), rel=1e-6
    )
    found = call("DV_BEARING_CHECKS", *LOADED, convention="Hernández 2019")
    expected = {"Pcr": 329.3882, "overlap": 445.7015, "Pcr_displaced": 97.94943}
    assert picked(found, expected) == approx(expected, rel=1e-6)
    assert "do not design" in notes_of("DV_BEARING_CHECKS", *LOADED, convention="Hernández 2019")


def test_the_published_bearing_buckles():
    """LRB-09."""
    expected = {
        "Pcr": 263.7427,
        "Pcr_displaced": 73.91109,
        "buckling_ratio": 1 / 0.8608327,
        "gamma_c": 1.249678,
        "gamma_s": 0.7472527,
        "gamma_r": 0.1490139,
        "strain_ratio": (1.249678 + 0.7472527 + 0.1490139 / 2) / 5.5,
        "rest_buckling_ratio": 3 * 85.86 / 263.7427,
        "rest_strain_ratio": 85860 / (1498.822 * 10.8 * 15.14571) / 3,
    }
    found = call("DV_BEARING_CHECKS", *LOADED)
    assert picked(found, expected) == approx(expected, rel=2e-5)
    assert found["verdict"] == "fail"
    assert call("DV_BEARING_CHECKS", *BEARING, 15, 85.86, 85.86, "verdict") == "pass"
    notes = notes_of("DV_BEARING_CHECKS", *LOADED, least_load=-3)
    assert all(word in notes for word in ("slender", "tension", "unconfirmed: AASHTO"))


def test_the_recalled_limits_can_be_replaced():
    limits = {"total_strain_limit": 2, "rest_strain_limit": 3, "rest_safety": 2}
    found = call("DV_BEARING_CHECKS", *LOADED, **limits)
    assert (found["strain_ratio"], found["rest_buckling_ratio"]) == approx(
        (1.035719, 0.651089), rel=1e-4
    )
    assert "unconfirmed: AASHTO" not in notes_of("DV_BEARING_CHECKS", *LOADED, **limits)


def test_a_bearing_without_overlap_fails():
    found = call("DV_BEARING_CHECKS", *BEARING, 50, 10, 10)
    assert (found["verdict"], found["Pcr_displaced"], found["buckling_ratio"]) == ("fail", 0, None)


def test_impossible_bearings_are_refused():
    assert "smaller than the bearing" in refused("DV_BEARING", 45, 45, 0.7, 52, 10.8)
    assert "MPa" in refused("DV_BEARING", 45, 10, 0.7, 52, 0.6)
    assert "least_load" in refused("DV_ROLLOUT", 45, 55, 0, 0.7)


def test_rollout_balances_the_two_moments():
    moved = call("DV_ROLLOUT", 45, 55, 30, 0.7)
    assert 30 * (45 - moved) == approx(0.7 * moved * 55)


@pytest.mark.parametrize(
    ("trial", "ordinate", "expected"),
    [
        (
            22.5,
            0.35,
            {"Keff": 25 * 0.7695333, "damping": 0.2673627, "Teff": 1.693666, "D_next": 24.94785},
        ),
        (
            27.21,
            0.354,
            {
                "Keff": 25 * 0.7124456,
                "damping": 0.2462479,
                "Teff": 1.760215,
                "D_next": 27.25487,
                "V": 25 * 19.41761,
            },
        ),
    ],
)
def test_one_cycle(trial, ordinate, expected):
    """LRB-02 and LRB-04, which take g as 981."""
    flat = {
        "spectrum": [[period, ordinate, ordinate] for period in (0.1, 9)],
        "dampings": [0.01, 0.3],
    }
    table = call("DV_ISOLATION_TABLE", **SYSTEM, **flat, start=trial)
    assert {key: table[key][0] for key in expected} == approx(expected, rel=3e-4)


def test_converged_displacement():
    """LRB-05."""
    expected = {
        "D": 27.5698,
        "Keff": 25 * 0.7088865,
        "Teff": 1.764628,
        "damping": 0.2447619,
        "Sa": 0.3563017,
    }
    given = SYSTEM | coastal_spectrum()
    assert picked(call("DV_ISOLATION", **given), expected) == approx(expected, rel=6e-4)
    table = call("DV_ISOLATION_TABLE", **given, start=22.5)
    assert table["D"][1:] == approx(table["D_next"][:-1])
    assert table["D"][-1] == approx(27.5698, rel=6e-4)


def test_a_linear_system_has_the_spectral_displacement():
    period = 2 * math.pi * math.sqrt(1000 / (G * 8))
    found = call(
        "DV_ISOLATION",
        1000,
        [10, 0, 0.8, 0],
        falling_spectrum(0.6),
        "ASCE7-16-17",
        viscous_damping=0.1,
    )
    assert found["D"] == approx(0.6 * G * period / (4 * math.pi**2) / 1.2)


def test_the_cap_on_damping_and_a_flexible_superstructure_are_reported():
    notes = notes_of(
        "DV_ISOLATION", 1000, [1, 120, 4, 0], falling_spectrum(0.6), "ASCE7-16-17", fixed_period=1
    )
    assert "taken at 0.30" in notes and "under 3 times" in notes


@pytest.mark.parametrize(
    ("spectrum", "reason"),
    [
        ({"spectrum": falling_spectrum(0.6)}, "give rule"),
        ({"spectrum": falling_spectrum(0.6), "dampings": [0.05, 0.3]}, "3 columns"),
        ({"spectrum": [[0.1, 1], [0.5, 1]], "rule": "NCh2745:2003"}, "not extrapolated"),
        ({"spectrum": [[0.1, 1, 1], [9, 1, 1]], "dampings": [0.3, 0.4]}, "not extrapolated"),
        ({"spectrum": [[3, 1], [0.5, 1]], "rule": "NCh2745:2003"}, "must increase"),
        ({"spectrum": [[0.1, 1], [1, None], [9, 1]], "rule": "NCh2745:2003"}, "missing"),
        ({"spectrum": [[0.1, 400], [9, 40]], "rule": "NCh2745:2003"}, "cm/s²"),
    ],
)
def test_bad_spectra_are_refused(spectrum, reason):
    assert reason in refused("DV_ISOLATION", **SYSTEM, **spectrum)


def test_recentring():
    """LRB-06."""
    found = call("DV_RECENTRING", 1371.3, 10.9875, 27.2)
    assert (found["demand"], found["verdict"]) == (approx(2.520772), "pass")
    assert call("DV_RECENTRING", 1371.3, 2.5, 27.2, "verdict") == "fail"


def test_high_damping_rubber_has_an_equivalent_loop():
    found = call("DV_HDR", 60, 20, COMPOUND, 30, 1.5)
    assert (found["Keff"], found["damping"]) == approx((5.5 * math.pi * 900 / 20e3, 0.12))
    loop = call("DV_EQUIVALENT", [1, found["Qd"], found["Kd"], 1.5], 30)
    assert (loop["Keff"], loop["damping"]) == approx((found["Keff"], 0.12))
    assert "not extrapolated" in refused("DV_HDR", 60, 20, COMPOUND, 41, 1.5)
    assert "no bilinear loop" in refused("DV_HDR", 60, 20, COMPOUND, 12, 11)
    assert "rising" in refused("DV_HDR", 60, 20, COMPOUND[::-1], 30, 1.5)


def test_high_damping_isolation_meets_its_spectrum():
    given = 1500, 16, 60, 20, COMPOUND
    found = call("DV_HDR_ISOLATION", *given, falling_spectrum(0.6), "ASCE7-16-17")
    bearing = call("DV_HDR", 60, 20, COMPOUND, found["D"], 1.5)
    period, divisor = (
        2 * math.pi * math.sqrt(1500 / (G * 16 * bearing["Keff"])),
        0.9 + 3 * bearing["damping"],
    )
    assert found["D"] == approx(0.6 * G * period / (4 * math.pi**2 * divisor), rel=2e-4)
    assert "maker's table" in refused(
        "DV_HDR_ISOLATION", *given, falling_spectrum(1.5), "ASCE7-16-17"
    )


def test_pendulum():
    """Qd and Kd: saengine (FPS-01)."""
    expected = {
        "Qd": 60,
        "Kd": 0.4,
        "Keff": 0.7,
        "Teff": 2 * math.pi / math.sqrt(9.80665 * 0.7),
        "damping": 2 / math.pi * 0.06 / 0.14,
        "rise": 8,
    }
    assert call("DV_PENDULUM", 1000, 0.06, 2.5, 200, units="si") == approx(expected)
    assert "recentring" in notes_of("DV_PENDULUM", 100, 0.06, 2.5, 12)
    assert "small-angle" in notes_of("DV_PENDULUM", 100, 0.06, 2.5, 80)
    assert call("DV_PENDULUM_RADIUS", 2.2, 1.5, 10, 8) == approx(3.52)


def test_tension_enters_the_verdict_on_an_unconfirmed_limit():
    bearing = (80, 15, 0.8, 25, 4, 20, 200, 150)
    limit = 2.5 * 4 * math.pi * (80**2 - 15**2) / 4 / 1000
    assert call("DV_BEARING_CHECKS", *bearing)["tension_ratio"] is None
    pulled = call("DV_BEARING_CHECKS", *bearing, least_load=-60)
    assert (pulled["verdict"], pulled["tension_ratio"]) == ("fail", approx(60 / limit))
    assert "tension_limit" in notes_of("DV_BEARING_CHECKS", *bearing, least_load=-60)
    assert call("DV_BEARING_CHECKS", *bearing, least_load=-60, tension_limit=4)["verdict"] == "pass"
