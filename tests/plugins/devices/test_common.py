"""Loops, damping coefficients, bounds and damage states."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError, call
from calcserver.base import collecting_notes
from calcserver_devices.common.iteration import trial_displacements
from support.devices import notes_of, refused


@pytest.mark.parametrize(
    ("displacement", "stiffness", "damping"),
    [
        (22.5, 0.7695333, 0.2501006),
        (1.875, 8.245 / 1.875, 0),
        (0.7, 8.245 / 1.875, 0),
        (0, 8.245 / 1.875, 0),
    ],
)
def test_bilinear(displacement, stiffness, damping):
    """Hernández Mazariegos 2019, §4.1 (LRB-02, LRB-03), and below yield."""
    found = call("DV_BILINEAR", 8.245, 1.875, 0.1, displacement)
    assert (found["Keff"], found["damping"]) == approx((stiffness, damping), rel=1e-6)


def test_bilinear_in_si():
    assert call("DV_BILINEAR", 80, 20, 0.1, 200, "Keff", "si") == approx(0.4 + 72 / 200)


def test_the_energy_is_the_area_of_a_traced_loop():
    path = np.concatenate([np.linspace(a, b, 4001) for a, b in ((0, 20), (20, -20), (-20, 20))])
    forces = [0.0]
    for last, at in pairwise(path):
        forces.append(np.clip(forces[-1] + 5 * (at - last), 0.75 * at - 8.5, 0.75 * at + 8.5))
    area = np.trapezoid(forces[4000:], path[4000:])
    assert call("DV_BILINEAR", 10, 2, 0.15, 20, "energy") == approx(area / 100, rel=1e-5)


def test_mixed_devices_add_stiffness_and_energy():
    found = call("DV_EQUIVALENT", [[4, 9, 0.5, 2], [6, 0, 0.4, 0], [2, 5, 0, 0]], 20)
    stiffness, energy = 4 * 0.95 + 2.4 + 0.5, 4 * 36 * 18 + 4 * 10 * 20
    assert found["Keff"] == approx(stiffness)
    assert found["damping"] == approx(energy / (2 * math.pi * stiffness * 400))


@pytest.mark.parametrize(
    ("rule", "damping", "expected"),
    [
        ("ASCE7-16-17", 0.15, 1.35),  # saengine (ASCE-04)
        ("ASCE7-16-18", 0.30, 1.8),  # saengine (ASCE-04)
        ("ASCE7-16-17", 0.01, 0.8),
        ("ASCE7-16-17", 0.45, 1.95),
        ("ASCE7-16-17", 0.70, 2.0),
        ("ASCE7-16-18", 0.65, 2.85),
        ("ASCE7-16-18", 0.95, 3.8),
        ("FEMA 356 B1", 0.25, 1.6),
        ("FEMA 356 BS", 0.35, 2.5),
        ("NCh2745:2003", 0.40, 2.7),
    ],
)
def test_damping_coefficient(rule, damping, expected):
    assert call("DV_DAMPING_COEFFICIENT", damping, rule) == approx(expected)


def test_nch2745_coefficients_match_their_closed_form():
    """Two public NCh2745 scripts (NCH-01)."""
    found = call("DV_DAMPING_COEFFICIENT", [0.05, 0.1, 0.2, 0.3], "NCh2745:2003")
    assert found == approx([0.9999306, 1.365095, 1.936884, 2.37741], rel=0.005)


def test_a_held_or_recalled_coefficient_is_reported():
    assert "end value" in notes_of("DV_DAMPING_COEFFICIENT", 0.7, "ASCE7-16-17")
    assert "unconfirmed: FEMA" in notes_of("DV_DAMPING_COEFFICIENT", 0.2, "FEMA356-BS")
    assert "%" in refused("DV_DAMPING_COEFFICIENT", 20, "ASCE7-16-17")


FACTORS = [0.9, 1.2], [0.95, 1.15], [0.9, 1.1]


@pytest.mark.parametrize(
    ("factors", "options", "expected"),
    [
        (FACTORS, (True, "isolator"), (0.790875, 1.45475)),  # saengine (ASCE-03)
        (FACTORS, (False, "isolator"), (0.6, 1.8)),
        ([[1, 1], [1, 1.05], [0.95, 1]], (True, "damper"), (0.85, 1.2)),
        ([[1, 1], [1, 1.05], [0.95, 1]], (True, "damper", False), (0.95, 1.05)),
    ],
)
def test_bounds(factors, options, expected):
    found = call("DV_BOUNDS", 40, *factors, *options)
    assert (found["lambda_min"], found["lambda_max"]) == approx(expected, rel=1e-6)
    assert (found["lower"], found["upper"]) == approx(40 * np.array(expected), rel=1e-6)


@pytest.mark.parametrize(
    ("scale", "drifts", "states"),
    [
        (
            "performance",
            [0.0099, 0.01, 0.025, 0.05],
            ["immediate_occupancy", "life_safety", "collapse_prevention", "collapse"],
        ),
        (
            "Dutta-Mander",
            [0.003, 0.004, 0.01, 0.025, 0.05, 0.075],
            ["none", "yield", "spalling", "cover_loss", "incipient_collapse", "collapse"],
        ),
        (
            "Akbari",
            [0.0049, 0.005, 0.007, 0.015, 0.025, 0.05],
            ["none", "almost_none", "slight", "moderate", "extensive", "complete"],
        ),
    ],
)
def test_damage_states(scale, drifts, states):
    assert call("DV_DAMAGE_STATE", drifts, scale, 0.004) == states


def test_the_yield_drift_is_never_guessed():
    assert "yield_drift" in refused("DV_DAMAGE_STATE", 0.005, "Dutta-Mander")


def test_an_iteration_that_oscillates_is_bracketed():
    with collecting_notes() as notes:
        trials = trial_displacements(lambda trial: 0.027 / trial**2, 0.2)
    assert trials == [approx(0.3)]
    assert "bracketed" in next(iter(notes)).text.en


@pytest.mark.parametrize("growth", [0.5, 1.5])
def test_no_root_is_an_error(growth):
    with pytest.raises(InputError, match="10 m"):
        trial_displacements(lambda trial: growth * trial, 0.2)


@pytest.mark.parametrize(
    ("rule", "asked"),
    [
        ("ASCE 7-10", (3, "SRSS", 1.0, 0.4, 4.5)),
        ("ASCE 7-16", (11, "RotD100", 0.9, 0.4, 6.0)),
        ("ASCE 7-16 isolators", (7, "SRSS", 1.0, 1.5, 3.75)),
        ("ASCE 7-16 dampers", (7, "RotD100", 1.0, 0.4, 3.75)),
        ("NCh2745:2003", (3, "SRSS", 1.17, 1.0, 3.75)),
    ],
)
def test_each_code_s_rule_for_records(rule, asked):
    assert tuple(call("DV_SUITE_RULE", rule, [3, 2]).values()) == approx(asked)
    assert ("suite_rule" in notes_of("DV_SUITE_RULE", rule, [3, 2])) == rule.startswith("ASCE")
