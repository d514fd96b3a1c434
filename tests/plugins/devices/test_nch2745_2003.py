"""NCh2745:2003, on its own equations."""

import math

import numpy as np
import pytest
from pytest import approx

from calcserver import call
from support.devices import notes_of, refused

G = 980.665
SYSTEM = {
    "bearings": [20, 5, 0.55, 1],
    "bounds": [0.9, 1.1, 0.9, 1.1],
    "edition": 2003,
    "zone": 3,
    "soil": "II",
}
STATIC = SYSTEM | {"weights": [400, 400, 400, 300], "system": "pórticos", "height": 9}
LIMITS = SYSTEM | {
    "weight": 1500,
    "fixed_period": 0.4,
    "storeys": 4,
    "height": 19,
    "regular": True,
    "near_fault": False,
    "friction": False,
    "torsion": 1.15,
    "travel": 40,
}


@pytest.mark.parametrize(
    ("soil", "ground", "rise", "plateau", "velocity", "displacement"),
    [
        ("I", 0.40, 0.07, 1085, 50, 20),
        ("II", 0.41, 0.115, 1100, 94, 30),
        ("III", 0.45, 0.2025, 1212, 131, 33),
    ],
)
def test_spectrum(soil, ground, rise, plateau, velocity, displacement):
    expected = [
        ground,
        ground,
        (ground + plateau / G) / 2,
        2 * math.pi * velocity / 1.2 / G,
        4 * math.pi**2 * displacement / 9 / G,
    ]
    for zone, factor in ((1, 0.75), (2, 1), (3, 1.25)):
        found = call("DV_NCH2745_SA", [0, 0.03, rise, 1.2, 3], 2003, zone, soil)
        assert found == approx(factor * np.array(expected))


@pytest.mark.parametrize(
    ("soil", "corners"), [("I", (0.29, 2.51)), ("II", (0.54, 2.0)), ("III", (0.68, 1.58))]
)
def test_the_branches_meet(soil, corners):
    """NCH-02: on soil II they cross at 0.5369 and 2.0053 s."""
    for corner in corners:
        before, after = call("DV_NCH2745_SA", [corner, corner + 1e-9], 2003, 2, soil)
        assert after == approx(before, rel=0.006)


def test_damping_and_the_maximum_earthquake():
    assert call("DV_NCH2745_SA", 0.3, 2003, 2, "II", 0.2, "máximo") == approx(1.2 * 1100 / G / 1.94)
    assert call("DV_NCH2745_SA", 0.3, 2003, 2, "II", 0.5) == approx(1100 / G / 2.38)


def test_the_edition_is_explicit():
    assert "2013 edition" in notes_of("DV_NCH2745_SA", 1, 2003, 2, "II")
    assert "not available" in refused("DV_NCH2745_SA", 1, 2013, 2, "II")
    assert "site spectrum" in refused("DV_NCH2745_SA", 1, 2003, 2, "IV")
    assert "10 s" in refused("DV_NCH2745_SA", 11, 2003, 2, "II")


def test_static_procedure():
    found = call("DV_NCH2745_STATIC", **STATIC, fixed_base_shear=100)
    for level, reach in (("D", 37.5), ("M", 45)):
        moved = found[f"D{level}"]
        secant = 11 + 100 / moved
        damping = 4 * 90 * (moved - 1) / (2 * math.pi * 1.1 * secant * moved**2)
        assert 0.1 < damping < 0.15
        assert moved == approx(reach / (1.37 + 6 * (damping - 0.1)), rel=2e-4)
        assert found[f"T{level}"] == approx(2 * math.pi * math.sqrt(1500 / (G * 0.9 * secant)))
    assert found["Vb"] == approx(1.1 * (11 * found["DD"] + 100))
    assert (found["Vs"], found["Vs_min"]) == approx((found["Vb"] / 2, 1.5 * 111))
    assert found["forces"] == approx([found["Vs"] * w / 1500 for w in STATIC["weights"]])


def test_the_least_shear_and_the_advised_height():
    assert call("DV_NCH2745_STATIC", **STATIC, fixed_base_shear=300, field="Vs") == approx(300)
    assert call("DV_NCH2745_STATIC", **STATIC)["Vs"] is None
    tall = STATIC | {"system": "voladizo", "height": 11}
    assert call("DV_NCH2745_STATIC", **tall, field="RI") == 1.4
    assert "dynamic analysis is required" in notes_of("DV_NCH2745_STATIC", **tall)


def test_torsion():
    assert call("DV_NCH2745_TORSION", 20, 2003, 30, 10, [15, 2], 1) == approx([29, 22])


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({}, set()),
        ({"near_fault": True}, {"fault"}),
        ({"soil": "III", "travel": 50}, {"soil"}),
        ({"storeys": 5}, {"height"}),
        ({"height": 20}, {"height"}),
        ({"fixed_period": 0.8}, {"separation"}),
        ({"regular": False}, {"regular"}),
        ({"travel": 30}, {"travel"}),
        ({"bearings": [20, 5, 0.55, 0]}, {"friction"}),
        ({"bearings": [20, 5, 0.05, 1]}, {"period", "stiffness", "restoring"}),
    ],
)
def test_limits_of_use(change, failed):
    found = call("DV_NCH2745_LIMITS", **LIMITS | change)
    assert found.pop("verdict") == ("fail" if failed else "pass")
    assert {key for key, verdict in found.items() if verdict == "fail"} == failed


@pytest.mark.parametrize(
    ("method", "regular", "shear"),
    [
        ("spectral", True, 160),
        ("spectral", False, 200),
        ("history", True, 130),
        ("history", False, 160),
    ],
)
def test_dynamic_floors(method, regular, shear):
    found = call("DV_NCH2745_FLOORS", 2003, method, regular, 25, 30, 2, 3.6, 1.5, 400, 200, 130)
    assert found == approx({"DTD": 18, "DTM": 24 * 12 / 13, "Vb": 360, "Vs": shear})


def test_drift():
    found = call("DV_NCH2745_DRIFT", 0.0026, 2003, ["static", "spectral", "history"])
    assert (found["limit"], found["verdict"]) == ([0.002, 0.0025, 0.003], ["fail", "fail", "pass"])
