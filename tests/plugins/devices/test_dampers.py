"""Dampers. DMP cases: Hernández Mazariegos 2019, §4.2, recomputed with g = 981."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from calcserver import call
from support.devices import coastal_spectrum, falling_spectrum, notes_of, refused

WEIGHTS = [559.749] * 9 + [182.947]
SHAPE = [0.079, 0.22, 0.374, 0.523, 0.658, 0.773, 0.867, 0.935, 0.979, 1.0]
HEIGHTS = [2.8 * level for level in range(1, 11)]
FRAME = WEIGHTS, SHAPE, 1.53, 638.187, 127.637, 0.2220395
E = 2_024_000  # a yield strain of 0.00125 at 2530 kgf/cm²


def test_first_mode_at_any_scale():
    """DMP-01."""
    expected = {"Gamma": 1.300496, "W1": 4174.682, "height": 18.20631}
    for scale in (1, -0.03):
        shape = [scale * value for value in SHAPE]
        assert call("DV_FIRST_MODE", WEIGHTS, shape, HEIGHTS) == approx(expected, rel=1e-6)
    assert "one sign" in refused("DV_FIRST_MODE", [1, 1], [-1, 1], [3, 6])
    assert "same number" in refused("DV_FIRST_MODE", WEIGHTS, SHAPE[1:], HEIGHTS)


def test_sway_strength():
    """DMP-02."""
    beams = [25.7967] * 2 + [17.6307] * 3 + [17.6325] * 5
    found = call("DV_SWAY_STRENGTH", WEIGHTS, SHAPE, HEIGHTS, beams, 114.4991, 4, 5, 0.06)
    assert found == approx(638.1964, rel=1e-6)


def test_state_at_a_trial_displacement():
    """DMP-02 to DMP-05: the period takes D / Γ. The cases round Γ and the frame's yield."""
    expected = {
        "Dyf": 11.56464,
        "Dyd": 1.441815,
        "Dy": 9.873636,
        "mu_frame": 1.859862,
        "mu_device": 14.90985,
        "damping": 0.267266,
        "Teff": 1.904734,
    }
    found = call("DV_DAMPED_STATE", *FRAME, 21.5)
    assert {key: found[key] for key in expected} == approx(expected, rel=5e-4)


def test_an_elastic_frame_with_no_dampers_to_speak_of_keeps_its_period():
    found = call("DV_DAMPED_STATE", WEIGHTS, SHAPE, 1.53, 638.187, 1e-9, 0.22, 1.0)
    assert (found["Teff"], found["damping"]) == approx((1.53, 0.05))


def test_the_demand_is_not_divided_by_the_ductility():
    """DMP-06: 75.6 cm, where the example prints 21.6."""
    expected = {
        "D": 75.57045,
        "Teff": 3.57101,
        "damping": 0.3744038,
        "Sa": 0.1834498,
        "D_equal": 45.82228,
        "drift": 0.04156375 * 280,
    }
    found = call("DV_DAMPED_FRAME", *FRAME, **coastal_spectrum())
    assert {key: found[key] for key in expected} == approx(expected, rel=1e-3)
    strain = call("DV_PLATE_STRAIN", "TADAS", 15, 1.9, found["drift"], 0.05)
    assert (strain["demand"], strain["verdict"]) == (approx(0.09827517, rel=1e-3), "fail")


def test_plates_follow_the_storey_shear():
    assert call("DV_PLATES_PER_STOREY", [90, 90, 90], [1, 2, 3], 60, 2.1) == [29, 24, 15]
    assert call("DV_PLATES_PER_STOREY", [90, 90, 90], [1, 2, 3], 60, 2) == [30, 25, 15]


def test_tadas_yield_displacement():
    """DMP-03."""
    assert call("DV_PLATES", "TADAS", 1, 15, 10, 1.9, 2530, E, "Dp") == approx(0.2220395)


@pytest.mark.parametrize(("shape", "hinge"), [("TADAS", 0.0), ("ADAS", 7.5)])
def test_plates_against_beam_theory(shape, hinge):
    """The width and the moment both grow from the point of contraflexure, `hinge`."""
    arm = 15 - hinge
    flexibility = quad(
        lambda x: 12 * abs(x - hinge) * arm / (E * 10 * 1.9**3), 0, 15, points=[hinge]
    )[0]
    found = call("DV_PLATES", shape, 6, 15, 10, 1.9, 2530, E)
    assert found["K"] == approx(6 / flexibility / 1000)
    assert found["Vy"] == approx(6 * 2.53 * 10 * 1.9**2 / 6 / arm)
    assert found["Vp"] == approx(6 * 2.53 * 10 * 1.9**2 / 4 / arm)
    first_yield = found["Vy"] / found["K"]
    assert call("DV_PLATE_STRAIN", shape, 15, 1.9, first_yield, field="demand") == approx(0.00125)


@pytest.mark.parametrize(
    ("drift", "deformation"), [(2.0, 2.0 - 20 / 102.4), (0.3, 0.3 * 102.4 / 142.4)]
)
def test_damper_on_a_chevron(drift, deformation):
    """A 3-4-5 chevron: Kb = 2 × 2000 × 20 × 0.64 / 500."""
    given = 40, 20, 20, 8, 3, drift
    found = call("DV_DAMPER_ON_CHEVRON", *given, frame_stiffness=10, es=2e6)
    series = 40 * 102.4 / 142.4
    assert found == approx(
        {
            "Kb": 102.4,
            "Ka": series,
            "brace_ratio": 2.56,
            "frame_ratio": series / 10,
            "yield_drift": 20 / series,
            "deformation": deformation,
            "ductility": deformation / 0.5,
            "brace_force": 30 / 1.6,
        }
    )
    assert "advisable" in notes_of("DV_DAMPER_ON_CHEVRON", 80, *given[1:])


@pytest.mark.parametrize(("drift", "elongation"), [(2, 4.8), (4, 6.4)])
def test_restrained_brace(drift, elongation):
    given = 30, 2500, 3.2, 4, 3, drift, 1.4, 1.1, 1.2, [[0.6, 60], [1.2, 120]]
    assert call("DV_BRB", *given, es=2e6) == approx(
        {
            "Pysc": 75,
            "design_strength": 67.5,
            "K": 2000 / (320 / 30 + 2),
            "elongation": elongation,
            "strain": elongation / 320,
            "T": 126,
            "C": 138.6,
            "unbalance": 12.6 * 0.6,
            "casing_load": 138.6,
        }
    )
    assert ("above the tested" in notes_of("DV_BRB", *given, tested_strain=0.018)) == (drift == 4)


@pytest.mark.parametrize("exponent", [0.25, 0.5, 1, 2])
def test_viscous_energy_by_integration(exponent):
    time = np.linspace(0, 0.8, 20_001)
    speed = np.abs(0.03 * 2 * np.pi / 0.8 * np.cos(2 * np.pi * time / 0.8))
    found = call("DV_VISCOUS_CYCLE", 70, exponent, 3, 0.8)
    assert found["energy"] == approx(np.trapezoid(70 * speed ** (1 + exponent), time), rel=1e-6)
    assert found["force"] == approx(70 * speed.max() ** exponent)


def test_one_linear_viscous_diagonal():
    """saengine (VD-01)."""
    found = call("DV_VISCOUS_DAMPING", [2000], [1], 0.5, [500], 0.8, 1, 20, units="si")
    assert found["damping"] == approx(0.06243107)
    assert found["force"] == approx([500 * 4 * math.pi * 0.016])
    assert call("DV_VISCOUS_CYCLE", 500, 1, 2, 0.5, "lambda") == approx(math.pi)


@pytest.mark.parametrize(("spread", "shares"), [("uniform", [1, 1, 1]), ("shear", [1, 5 / 6, 0.5])])
def test_viscous_sizing(spread, shares):
    building = [90, 90, 90], [1, 2, 3], 0.6
    constants = call("DV_VISCOUS_SIZE", *building, 0.15, 0.8, 0.5, 6, spread, "C")
    work = 3.496077 * sum(constants) * (0.8 / 3) ** 1.5
    inertia = 2 * math.pi * 0.06**0.5 * (2 * math.pi / 0.6) ** 1.5 * 140 / 9.80665
    assert work / inertia == approx(0.15, rel=1e-6)
    assert np.divide(constants, constants[0]) == approx(shares)


def test_viscous_frame_meets_its_spectrum():
    building = [90, 90, 90], [1, 2, 3], 0.6, [40, 40, 40], 0.8, 0.5
    found = call("DV_VISCOUS_FRAME", *building, falling_spectrum(0.4), "ASCE7-16-18")
    added = call("DV_VISCOUS_DAMPING", *building, found["D"], "damping")
    divisor = call("DV_DAMPING_COEFFICIENT", 0.05 + added, "ASCE7-16-18")
    assert found["D"] == approx(9 / 7 * 0.4 * 980.665 * 0.6 / (4 * math.pi**2) / divisor, rel=1e-4)


def test_stages_and_a_flexible_brace():
    assert call("DV_VISCOUS_STAGES", 0.375) == approx({"CF1": 0.8, "CF2": 0.6})
    assert "not allowed" in notes_of("DV_VISCOUS_STAGES", 0.375)
    maxwell = 1 / (1 / (300 * 4j * math.pi) + 1 / 8000)
    assert call("DV_VISCOUS_ON_BRACE", 300, 80, 0.5) == approx(maxwell.imag / (4 * math.pi))
