"""Every step of the published example, through the cell functions."""

import numpy as np
import pytest

from calcserver import call
from support.covenin import example


def close(value):
    return pytest.approx(value, rel=2e-6, abs=1e-9)


def test_look_ups():
    _, expected = example("parameters")
    assert call("VE_COVENIN2001_A0", 5) == expected["A0_g"]
    assert call("VE_COVENIN2001_ALPHA", "B2") == expected["alpha"]
    assert call("VE_COVENIN2001_R", "concreto", "I", "ND3") == expected["R"]
    keys = ("T_star_s", "beta", "p", "T0_s", "T_plus_s", "c")
    assert list(call("VE_COVENIN2001_CONSTANTS", "S2", 6).values()) == close(
        [expected[key] for key in keys]
    )
    assert call("VE_COVENIN2001_SITE", 5, 500, 30) == {"form": "S2", "phi": 0.9}
    assert call("VE_COVENIN2001_METHOD", 10, 30, "ninguna") == "static"


def test_plan_ratios():
    _, expected = example("geometry-ratios")
    found = call("VE_COVENIN2001_PLAN_RATIOS", 30, 33.52, 17.1, 4.7, 5.3, 496.98, 26.4)
    keys = ("slenderness", "aspect", "reentrant", "openings")
    assert [found[key] for key in keys] == close(list(expected.values()))
    assert found["classes"] == "ninguna"


@pytest.mark.parametrize(
    ("name", "r", "key"), [("elastic-spectrum", 1, "A_g"), ("design-spectrum", 6, "Ad_g")]
)
def test_spectra(name, r, key):
    given, expected = example(name)
    assert call("VE_COVENIN2001_AD", given["T_s"], 5, "B2", "S2", 1, r) == close(expected[key])
    assert call("VE_COVENIN2001_SPECTRUM", given["T_s"], 0.3, 1, 1, "S2", r) == close(expected[key])


def test_periods():
    assert call("VE_COVENIN2001_TA", 30, "I", "concrete") == close(
        {"Ta": 0.8973027, "Tmax": 1.256224}
    )
    given, expected = example("rayleigh-x")
    levels = given["W_level_tonf"], given["h_level_m"]
    assert call("VE_COVENIN2001_RAYLEIGH_LOADS", *levels) == close(expected["Q_tonf"])
    moves = given["displacement_under_Q_cm"]
    found = call("VE_COVENIN2001_RAYLEIGH_PERIOD", *levels, moves, "I", "concrete")
    # The publication takes g as 981 cm/s².
    assert found["T"] == found["rayleigh"] == close(expected["T_s"] * (981 / 980.665) ** 0.5)
    moves = example("bare-frame-x")[1]["displacement_cm"]
    found = call("VE_COVENIN2001_RAYLEIGH_PERIOD", *levels, moves, "I", "concrete")
    assert found == close({"rayleigh": 1.275119 * (981 / 980.665) ** 0.5, "T": 1.256224})


@pytest.mark.parametrize("name", ["static-x", "static-x-stated-phi"])
def test_static_forces(name):
    given, expected = example(name)
    levels = given["W_level_tonf"], given["h_level_m"]
    arguments = (*levels, given["T_s"], 5, "B2", "S2", given["phi"], 6)
    found = call("VE_COVENIN2001_SHEAR", *arguments)
    keys = ("Ad", "mu1", "mu2", "V0", "V0min", "Ft")
    assert [found[key] for key in keys] == close(list(expected.values())[:6])
    assert (found["mu"], found["governs"]) == (found["mu1"], "spectrum")
    assert call("VE_COVENIN2001_FORCES", *arguments) == close(expected["F_level_incl_Ft_tonf"])
    spread = call("VE_COVENIN2001_DISTRIBUTION", *levels, found["V0"], given["T_s"], "S2")
    assert spread["V"] == close(expected["V_storey_tonf"])
    assert spread["M"][0] == close(np.dot(expected["F_level_incl_Ft_tonf"], levels[1]))


@pytest.mark.parametrize("name", ["mass-centre-typical", "mass-centre-roof"])
def test_centres_of_mass(name):
    given, expected = example(name)
    found = call("VE_CENTRE_OF_MASS", *given.values())
    assert [found["xm"], found["ym"]] == close(list(expected.values()))


def test_centre_of_shear():
    given, expected = example("shear-centre-x")
    for axis in "xy":
        found = call("VE_CENTRE_OF_SHEAR", given["F_level_tonf"], given[f"{axis}m_m"])
        assert found == close(expected[f"{axis}c_m"])


@pytest.mark.parametrize("name", ["wilbur-first-A", "wilbur-first-axes", "wilbur-storey3"])
def test_wilbur(name):
    given, expected = example(name)
    for frame, (columns, beams) in ((k, v.values()) for k, v in given["frames"].items()):
        c = sum(width * depth**3 / 12 / 300 for depth, width in columns)
        g = sum(width * depth**3 / 12 / (100 * span) for width, depth, span in beams)
        found = call("VE_WILBUR", 252671, list(range(3, 31, 3)), [c] * 10, [g] * 10)
        assert found[given["storey"] - 1] == close(expected["K_tonf_cm"][frame])


@pytest.mark.parametrize("name", ["rigidity-storey1", "rigidity-storey2", "rigidity-storey4"])
def test_centres_of_rigidity(name):
    given, expected = example(name)
    y, kx, x, ky = given.values()
    found = call("VE_CENTRE_OF_RIGIDITY", kx, y, ky, x)
    found["Kt"] *= 100  # tf·cm
    assert list(found.values()) == close(list(expected.values()))


def test_no_soft_storey():
    stiffness = example("soft-storey")[0]["K_storey_tonf_cm"]
    found = call("VE_COVENIN2001_IRREGULARITIES", list(range(3, 31, 3)), stiffness)
    assert found == {"classes": "ninguna", "method": "static"}


@pytest.mark.parametrize("name", ["polar-origin", "inertial-radius", "inertial-radius-roof"])
def test_polar_moments(name):
    given, expected = example(name)
    x, y, a, b, load = list(given.values())[:5]
    weights = (np.multiply(a, b) * load / 1000).tolist()
    found = call("VE_CENTRE_OF_MASS", weights, x, y, a, b, *given.get("shear_centre_m", (0, 0)))
    for key, value in expected.items():
        assert found[key[0]] * (1 if key == "r_m" else 1000) == close(value)


@pytest.mark.parametrize("name", ["x-storey1", "y-storey1", "y-storey5", "y-storey10"])
def test_torsion(name):
    given, expected = example(f"torsion-{name}")
    found = call("VE_COVENIN2001_TORSION", *given.values())
    keys = ("epsilon", "Omega", "tau", "tau_prime", "Mt1", "Mt2")
    assert [found[key] for key in keys] == close(list(expected.values()))


def test_drift():
    given, expected = example("drift-x")
    found = call("VE_COVENIN2001_DRIFT", *given.values())
    assert found["displacements"] == close(expected["total_displacement_cm"])
    assert found["ratios"] == close(expected["drift_ratio"])
    assert (found["max"], found["limit"], found["verdict"]) == (close(0.00928), 0.018, "pass")


def test_storey_torques_are_not_floor_moments():
    given, expected = example("roof-twist")
    torques, stiffness, radii, arm = given.values()
    moments = call("VE_FLOOR_MOMENTS", torques, [1] * 10, [8.55] * 10, [8.55] * 10, "Y")
    carried = np.cumsum(moments[::-1])[::-1]
    corner = arm * np.sum(carried / np.multiply(stiffness, np.square(radii)))
    assert corner == close(expected["corner_displacement_cm"])
