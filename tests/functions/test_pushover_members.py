"""Published figures are González and Pájaro's (UCV, 2015), recomputed, unless said otherwise."""

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError, call
from calcserver.base import UNCONFIRMED, speaking
from calcserver.host.dispatcher import dispatch

KEYS = ("a", "b", "c", "IO", "LS", "CP")


def hinge(*args):
    found = call("PO_HINGE", *args)
    return [found[key] for key in KEYS]


def test_published_return_periods():
    found = call("PO_RETURN_PERIOD", [0.5, 0.2, 0.1, 0.02], 50)
    assert np.ravel(found) == approx([72.13475, 224.071, 474.5611, 2474.916])


def test_published_beam_hinge():
    index = call("PO_STEEL_INDEX", 30, 35, 0.005429 * 1050, 0.00377 * 1050, 250, 4200, 2.1e6)
    shear = call("PO_SHEAR_INDEX", 2.029, 30, 35, 250)
    assert (index, shear) == approx((0.06429343, 0.4609172), rel=1e-4)
    expected = [0.02435707, 0.04742826, 0.2, 0.009357066, 0.01871413, 0.02435707]
    assert hinge("beam", index, shear, "yes") == approx(expected)


def test_the_shear_index_is_in_psi_whatever_the_units():
    assert call("PO_SHEAR_INDEX", 300, 300, 500, 25, "si") == approx(0.4 * 12.043, rel=1e-4)


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        (("beam", -0.2, 9, "yes"), [0.02, 0.04, 0.2, 0.005, 0.01, 0.02]),
        (("beam", 0.7, 1, "no", "secondary"), [0.01, 0.015, 0.2, 0.005, 0.01, 0.015]),
        (("beam", 0.25, 4.5, "yes"), [0.02, 0.035, 0.2, 0.00625, 0.01125, 0.02]),
        (("beam", 0, 1, "no", "primary", "splice"), [0.003, 0.01, 0, 0.0015, 0.002, 0.003]),
        (("column", 0.25, 3, "yes"), [0.0175, 0.0275, 0.2, 0.004, 0.0135, 0.0175]),
        (("column", 0.05, 7, "no"), [0.005, 0.012, 0.2, 0.004, 0.004, 0.005]),
        (("column", 0.8, 1, "no", "primary", "high_axial"), [0, 0, 0, 0, 0, 0]),
        (("column", 0.2, 1, "yes", "secondary", "shear"), [0, 0, 0, 0, 0.003, 0.004]),
        (("wall", 0.175, 3, "yes"), [0.012, 0.016, 0.675, 0.004, 0.008, 0.012]),
        (("wall", 0.3, 6, "no"), [0.002, 0.004, 0.2, 0.001, 0.001, 0.002]),
        (("coupling beam", 0, 6, "no"), [0.01, 0.025, 0.25, 0.005, 0.008, 0.01]),
    ],
)
def test_rows_and_interpolation(args, expected):
    assert hinge(*args) == approx(expected)


def test_only_the_wall_table_is_flagged():
    def levels(member):
        return [note.level for note in dispatch("PO_HINGE", (member, 0.1, 2, "yes")).notes]

    assert (levels("wall"), levels("beam")) == ([UNCONFIRMED], [])


def test_published_backbone():
    found = call("PO_BACKBONE", 5.60424, 0.025, 0.05, 0.2, 1.1)
    assert np.ravel(found["rotation"]) == approx([0, 0, 0.025, 0.025, 0.05])
    assert np.ravel(found["moment"]) == approx([0, 5.60424, 6.164664, 1.120848, 1.120848])


@pytest.mark.parametrize(
    ("rotation", "state"),
    [
        *zip(
            [0.004853914, 0.009778757, 0.0147036, 0.01962889, 0.02455373],
            ["<=IO", "<=IO", "IO-LS", "IO-LS", "LS-CP"],
            strict=True,
        ),
        (0, "elastic"),
        (0.02, "IO-LS"),
        (-0.026, ">CP"),
    ],
)
def test_published_hinge_states_and_the_limits_themselves(rotation, state):
    found = call("PO_HINGE_STATE", rotation, 0.01, 0.02, 0.025)
    assert (found["state"], found["ratio"]) == (state, approx(abs(rotation) / 0.02))


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        (("uniform", [30, 10]), [0.75, 0.25]),
        (("power", [10, 10], [3, 12], 0.4), [0.2, 0.8]),
        (("power", [10, 10], [3, 12], 1.5), [1 / 9, 8 / 9]),
        (("power", [10, 10], [3, 12], 3), [1 / 17, 16 / 17]),
        (("mode", [20, 10], None, None, [-1, -3]), [0.4, 0.6]),
        (("spectral", [20, 10], None, None, [50, 30]), [0.4, 0.6]),
    ],
)
def test_load_patterns(args, expected):
    assert np.ravel(call("PO_PATTERN", *args)) == approx(expected)


def test_published_pattern_is_its_code_s_static_forces():
    weights = [694.66, 621.91, 621.91, 604.44, 586.96, 586.96, 570.87, 554.79, 554.79, 415.48]
    lower = [9.66947, 17.31362, 25.97043, 33.65453, 40.85158, 49.0219, 55.62444, 61.78016, 69.50267]
    heights = list(range(3, 31, 3))
    forces = call("VE_COVENIN2001_FORCES", weights, heights, 0.9773, 5, "B2", "S2", 1.0, 6)
    assert np.ravel(forces) == approx([*lower, 86.52393], rel=1e-3)
    shares = call("PO_PATTERN", "power", weights[:-1], heights[:-1], exponent=1)
    assert np.ravel(shares) == approx(np.divide(lower, sum(lower)), rel=1e-5)


@pytest.mark.parametrize(
    ("name", "args", "expected"),
    [
        ("PO_BUILDING_LEVEL", ("S-3", "N-C"), "3-C"),
        ("PO_BUILDING_LEVEL", ("CP", "E"), "5-E"),
        ("PO_BUILDING_LEVEL", (3, "A"), "not_recommended"),
        ("PO_BUILDING_LEVEL", (6, "E"), "no_retrofit"),
        ("PO_ATC40_TYPE", ("average", "yes"), "C"),
        ("PO_ATC40_TYPE", ("new", "no"), "A"),
        ("PO_AXIAL_INDEX", (45, 30, 40, 250), 0.15),
        ("PO_SHEAR_WALL", (0.1, "secondary", "CP"), 0.015),
        ("PO_DRIFT_LEVEL", ([0.004, 0.009], [0.002, 0.003]), "DC"),
        ("PO_DRIFT_LEVEL", ([0.019], [0.002]), "LS"),
        ("PO_DRIFT_LEVEL", ([0.03], [0.002], [100], [1000]), "SS"),
        ("PO_DRIFT_LEVEL", ([0.034], [0.002], [100], [1000]), "none"),
        ("PO_STABILITY", (1000, 3, 50, 3, "amplifier"), 1.25),
    ],
)
def test_single_values(name, args, expected):
    assert call(name, *args) == approx(expected)


@pytest.mark.parametrize(
    ("name", "args", "said"),
    [
        ("PO_HINGE", ("wall", 0.1, 2, "yes", "primary", "splice"), "no condition"),
        ("PO_SHEAR_WALL", (0.2,), "out of range"),
        ("PO_BACKBONE", (5, 0.03, 0.02, 0.2, 1.1), "less than a"),
        ("PO_HINGE_STATE", (0.01, 0.02, 0.01, 0.03), "io ≤ ls"),
        ("PO_PATTERN", ("power", [1, 1]), "needs heights"),
        ("PO_PATTERN", ("mode", [1, 1], None, None, [1, -1]), "add up to zero"),
        ("PO_DRIFT_LEVEL", ([0.03], [0.002]), "gravity_loads"),
        ("PO_STABILITY", (1000, 15, 50, 3), "unstable"),
        ("PO_RETURN_PERIOD", (10, 50), "%"),
        ("PO_MODE_SHAPE", ([1, 1], [1, 1], 3), "only 2"),
        ("PO_ENVELOPES", ([[1, 2, 3]], [3, 6]), "2 columns"),
    ],
)
def test_refusals(name, args, said):
    with speaking("en"), pytest.raises(InputError, match=said):
        call(name, *args)


def test_modes_of_two_equal_storeys():
    golden, storeys = (1 + 5**0.5) / 2, ([98.0665] * 2, [100] * 2)  # k / m = 1000 s⁻²
    found = call("PO_MODES", *storeys)
    assert np.ravel(found["period"]) == approx(
        2 * np.pi / 1000**0.5 * np.array([golden, 1 / golden])
    )
    assert np.ravel(found["mass_ratio"]) == approx([0.947214, 0.052786], rel=1e-4)
    assert np.ravel(call("PO_MODE_SHAPE", *storeys, 2)) == approx([-golden, 1])


def test_drifts_come_from_each_instant_and_not_from_the_envelope():
    found = call("PO_ENVELOPES", [[3, 3], [-3, 3], [0, -1.5]], [3, 6])
    assert np.ravel(found["max"]) == approx([3, 3])
    assert np.ravel(found["drift_max"]) == approx([0.01, 0.02])
    assert np.ravel(found["drift_min"]) == approx([-0.01, -0.005])


@pytest.mark.parametrize(
    ("shears", "weight", "expected"),
    [
        (
            [351, -353, 226, -278, 242, -280],
            825,
            [0.425455, -0.427879, 0.273939, -0.33697, 0.293333, -0.339394],
        ),
        (
            [1206, -1138, 231, -238, 271, -273],
            791,
            [1.52465, -1.43869, 0.292035, -0.300885, 0.342604, -0.345133],
        ),
        (
            [312, -341, 202, -208, 225, -239],
            845,
            [0.369231, -0.40355, 0.239053, -0.246154, 0.266272, -0.28284],
        ),
    ],
)
def test_published_seismic_coefficients(shears, weight, expected):
    """A comparison of NCh433 with RCDF-04 after Concepción 2010, Tables 5.3 to 5.5, recomputed."""
    found = [call("PO_SEISMIC_COEFFICIENT", shears[k : k + 2], weight) for k in (0, 2, 4)]
    assert [pair[key] for pair in found for key in ("max", "min")] == approx(expected, rel=1e-5)
