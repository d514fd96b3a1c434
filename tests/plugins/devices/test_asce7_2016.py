"""ASCE 7-16. ASCE cases: the unit tests of saengine."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from calcserver import call
from support.devices import notes_of

SQUARE = [[-5, -5], [5, -5], [5, 5], [-5, 5]]
BEARINGS, BOUNDS = [20, 5, 0.55, 1], [0.8, 1.3, 0.9, 1.2]
STATIC = {
    "weights": [400, 400, 300],
    "heights": [3, 6, 9],
    "base_weight": 400,
    "bearings": BEARINGS,
    "bounds": BOUNDS,
    "sm1": 0.9,
    "r": 8,
    "fixed_period": 0.4,
}
LIMITS = {
    "weight": 1500,
    "bearings": BEARINGS,
    "bounds": BOUNDS,
    "sm1": 0.9,
    "fixed_period": 0.4,
    "site_class": "D",
    "storeys": 4,
    "height": 19.8,
    "regular": True,
    "uplift": True,
    "total_displacement": 50,
    "travel": 50,
}


def solved(on_strength, on_slope):
    """DM, Vb and βM from §17.5, for a damping between 10 and 20 %."""
    strength, slope = 100 * on_strength, 11 * on_slope

    def damping(moved):
        return (
            2
            * strength
            * (moved - on_strength / on_slope)
            / (math.pi * (slope * moved + strength) * moved)
        )

    def gap(moved):
        period = 2 * math.pi * math.sqrt(1500 / (980.665 * (slope + strength / moved)))
        return 980.665 * 0.9 * period / (4 * math.pi**2 * (0.9 + 3 * damping(moved))) - moved

    moved = brentq(gap, 10, 100)
    assert 0.1 < damping(moved) < 0.2
    return moved, slope * moved + strength, damping(moved)


def test_displacement():
    found = call("DV_ASCE716_DISPLACEMENT", 1500, BEARINGS, 0.9)
    assert (found["DM"], found["Vb"], found["damping"]) == approx(solved(1, 1), rel=3e-4)


def test_torsion():
    """ASCE-01, where the floor of 1.15 governs; then above it."""
    expected = {"PT": 1.732051, "factor": 1.05, "DTM": 23}
    assert call("DV_ASCE716_TORSION", 20, SQUARE, 10, 10, 5, 0) == approx(expected, rel=1e-6)
    assert call("DV_ASCE716_TORSION", 20, SQUARE, 10, 10, 5, 2, "DTM") == approx(25)


def test_torsion_takes_the_accidental_share_across_the_load():
    given = 20, [[1, 1], [-1, -1]], 40, 10, 20, 0
    assert call("DV_ASCE716_TORSION", *given, "factor") == approx(1 + 20 * 12 * 2 / 1700)
    assert "PT need not" in notes_of("DV_ASCE716_TORSION", *given)


@pytest.mark.parametrize(("r", "reduction"), [(2, 1), (4, 1.5), (8, 2)])
def test_shear(r, reduction):
    """ASCE-02."""
    expected = {
        "Vst": 894.4272,
        "RI": reduction,
        "Vs": 894.4272 / reduction,
        "F1": 105.5728 / reduction,
        "k": 1.4,
    }
    assert call("DV_ASCE716_SHEAR", 1000, 1000, 800, 0.2, r, 0.5) == approx(expected, rel=1e-6)
    assert call("DV_ASCE716_SHEAR", 1000, 1000, 800, 0.2, r, 0.5, True, "Vst") == approx(
        1000 * 0.8**0.3
    )


def test_forces():
    """ASCE-02, without its base level."""
    assert call("DV_ASCE716_FORCES", [1000, 1000], [3, 6], 900, 1) == approx([300, 600])
    assert call("DV_ASCE716_FORCES", [1000, 500], [3, 6], 900, 2) == approx([300, 600])


def test_the_static_procedure_envelopes_the_bounds():
    (moved, _, _), (_, shear, damping) = solved(0.8, 0.9), solved(1.3, 1.2)
    found = call("DV_ASCE716_STATIC", **STATIC, fixed_base_shear=100)
    above = shear * (11 / 15) ** (1 - 2.5 * damping)
    assert (found["DM"], found["Vb"], found["Vs"]) == approx((moved, shear, above / 2), rel=3e-4)
    assert found["Vs"] * (1 - 1e-9) <= sum(found["forces"]) < 1.05 * found["Vs"]


def test_the_least_shears():
    assert call("DV_ASCE716_STATIC", **STATIC, fixed_base_shear=400, field="Vs") == approx(400)
    assert call(
        "DV_ASCE716_STATIC", **STATIC, fixed_base_shear=1, wind_shear=450, field="Vs"
    ) == approx(450)
    found = call(
        "DV_ASCE716_STATIC", **STATIC, fixed_base_shear=1, activation_force=500, field="Vs"
    )
    assert found == approx(500 * (11 / 15) ** (1 - 2.5 * solved(1.3, 1.2)[2]), rel=1e-4)
    assert call("DV_ASCE716_STATIC", **STATIC)["Vs"] is None


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({}, set()),
        ({"site_class": "E"}, {"site"}),
        ({"storeys": 5}, {"height"}),
        ({"height": 19.9}, {"height"}),
        ({"storeys": 9, "uplift": False}, set()),
        ({"fixed_period": 0.7}, {"separation"}),
        ({"regular": False}, {"regular"}),
        ({"travel": 49}, {"travel"}),
        ({"longest_period": 2}, {"period"}),
        ({"bearings": [20, 7, 0.05, 0]}, {"damping", "stiffness", "restoring"}),
    ],
)
def test_limits_of_use(change, failed):
    found = call("DV_ASCE716_LIMITS", **LIMITS | change)
    assert found.pop("verdict") == ("fail" if failed else "pass")
    assert {key for key, verdict in found.items() if verdict == "fail"} == failed


@pytest.mark.parametrize(("period", "fullness"), [(0.3, 1), (0.5, 0.804), (2, 0.5)])
def test_damped_structure(period, fullness):
    found = call("DV_ASCE716_DAMPED", period, 0.6, 0.07, 2.25, 200, True)
    assert found["damping"] == approx(0.03 + 0.105 + fullness * 0.61 * 5 / 9)
    assert (found["Teff"], found["Vmin"]) == approx((1.5 * period, 200 / 1.2))


def test_least_shear_and_capacity_with_dampers():
    assert call("DV_ASCE716_DAMPED", 1, 0.6, 0.27, 1, 200, [True, False], field="Vmin") == approx(
        [150, 200]
    )
    assert call("DV_ASCE716_CAPACITY", 5, 0.4, [3, 4], field="stroke") == approx([6.5, 5])


@pytest.mark.parametrize(("r", "ratio"), [(2, 0.009 / 0.015), (4, 0.9), (8, 1.2)])
def test_the_drift_is_amplified_by_ri(r, ratio):
    assert call("DV_ASCE716_DRIFT", 0.009, r)["ratio"] == approx(ratio)
