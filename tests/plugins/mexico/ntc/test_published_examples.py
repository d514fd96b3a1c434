"""Figures from a four-storey confined-masonry study under NTC 2017, from Nuñez, Rodríguez and
Restrepo (2026), and from hand solutions of F. J. Rivero's course; errata are corrected."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

from calcserver import call

LAKE_2017 = [0.309, 0.997, 0.96, 1.69, 0.56, 1.415]
LAKE_2023 = [0.266, 0.753, 0.8, 1.6, 0.66, 1.0]
WEIGHTS, HEIGHTS = [113.22, 113.22, 113.22, 106.29], [2.3, 4.6, 6.9, 9.2]


def close(expected):
    return approx(expected, rel=2e-5)


def masonry(periods, r0=2):
    return call("MX_NTC_DESIGN", periods, 2017, LAKE_2017, 2, r0, 1, "B", "irregular")


@pytest.mark.parametrize(
    ("period", "a", "q_prime"),
    [
        (0, 0.309, 1.0), (0.1, 0.380667, 1.1392), (0.1639, 0.426462, 1.22815), (0.3, 0.524, 1.4176),
        (0.5, 0.667333, 1.69599), (0.7, 0.810667, 1.97439), (0.9, 0.954, 2.25279),
        (1.0, 0.997, 2.33631), (1.6, 0.997, 2.33631), (1.7, 0.98022, 2.33285),
        (2.0, 0.622307, 2.24941), (2.5, 0.346747, 2.16578), (3.0, 0.221358, 2.11774),
        (4.0, 0.113642, 2.06783), (5.0, 0.0695102, 2.04392),
    ],
)  # fmt: skip
def test_elastic_ordinate_and_ductility_2017(period, a, q_prime):
    assert call("MX_NTC_ELASTIC", period, 2017, LAKE_2017) == close(a)
    assert call("MX_NTC_QPRIME", period, "2017", LAKE_2017, 2) == close(q_prime)


def test_design_ordinates_from_the_plateau_on():
    periods = [1.2, 1.7, 1.8, 2.0, 2.5, 3.0]
    found = masonry(periods)
    p = [0.994839, 0.947865, 0.874171, 0.761069, 0.699632]
    assert call("MX_NTC_P", periods[1:], LAKE_2017) == close(p)
    assert found["Qprime"] == close([1.86904, 1.86628, 1.8408, 1.79953, 1.73263, 1.69419])
    assert found["a_design"] == close([0.266714, 0.262613, 0.226273, 0.172909, 0.100064, 0.0653285])
    assert masonry(1.2, r0=1.75)["a_design"] == close(0.304816)


def test_k2_takes_the_root_of_the_period_ratio():
    periods = [0.1, 0.2, 0.3, 0.5, 0.7, 0.9]
    r = [2.33863, 2.27178, 2.22049, 2.13916, 2.07304, 2.01588]
    assert call("MX_NTC_OVERSTRENGTH", periods, 2017, LAKE_2017, 2, 1) == close(r)
    reduced = [0.162774, 0.194687, 0.208085, 0.229925, 0.247577, 0.262588]
    assert masonry(periods)["a_design"] == close(reduced)
    assert call("MX_NTC_R_FACTORS", 0.1, 2017, 0.96, "mampostería", 2)["k2"] == close(0.338626)


def test_corrected_ductility_stays_at_one():
    assert masonry(0.1639)["Qprime"] == 1


def test_base_shear_at_the_period():
    found = call(
        "MX_NTC_STATIC_FORCES", [444], [9.2], 2017, LAKE_2017, 2, 2, 1, "B", "irregular", 0.296
    )
    assert found["V"] == close([92.1688])
    assert masonry(0.296)["R"] == close(2.22236)


def test_static_forces_and_rayleigh_period():
    found = call("MX_STATIC_FORCES", WEIGHTS, HEIGHTS, 0.3)
    assert found["F"] == close([13.7143, 27.4285, 41.1428, 51.4994])
    assert found["V"] == close([133.785, 120.071, 92.6422, 51.4994])
    assert found["M"][0] == close(np.dot(found["F"], HEIGHTS))
    moves = [0.231386, 0.52825, 0.806155, 1.020667]
    assert call("DYN_RAYLEIGH_PERIOD", WEIGHTS, found["F"], moves) == approx(0.29393, rel=3e-4)


@pytest.mark.parametrize(
    ("widths", "expected"),
    [([17.6] * 4, [0.88, 1.17333, 1.46667, 1.76]), ([12] * 3, [0.6, 0.9, 1.2]), ([10], [0.5])],
)
def test_accidental_eccentricity(widths, expected):
    assert call("MX_NTC_ECCENTRICITY", widths, field="ea") == close(expected)


def test_only_the_second_storey_fails_condition_11():
    stiffness = [578, 404, 333, 240]
    found = call("MX_NTC_STIFFNESS", stiffness, 2017)
    assert found["ratios"][:2] == close([1 - 0.301038, 1 - 0.175743])
    assert found["reasons"] == "11 (pisos 2)"
    assert call("MX_NTC2017_REGULARITY", "ninguna", stiffnesses=stiffness)["alpha"] == 0.8


def test_drifts_2017():
    def demands(level, displacements, factored, limit):
        drifts = [displacement / 2300 for displacement in displacements]
        return call(
            "MX_NTC_DRIFT",
            drifts,
            factored,
            2017,
            level,
            2,
            1.13,
            2.45,
            0.25,
            limit,
            field="demand",
        )

    damage = demands("damage", [1.718, 2.176, 2.27, 1.697], False, 0.002)
    assert damage == close([0.000516987, 0.00065481, 0.000683097, 0.000510668])
    collapse = demands("colapso", [1.947, 2.455, 2.55, 1.897], True, 0.008)
    assert collapse == close([0.00414796, 0.00523022, 0.00543261, 0.00404143])


def test_minimum_shear_and_frequent_factor_2020():
    assert call("MX_NTC_AMIN", 2020, 0.3, 2.25) == close(0.0177778)
    assert call("MX_NTC_KS", [0.3, 1.0, 1.5]) == close([0.166667, 0.25, 0.25])


def test_ductility_on_a_hill_site():
    site, period = [0.12, 0.32, 0.35, 1.4, 1.5, 0.4], 1.4 / ((1.5 - 1.034) / 0.5) ** 0.5
    assert call("MX_NTC_QPRIME", period, 2017, site, 2) == close(1.83026)
    assert call("MX_NTC_QPRIME", period, 2017, site, 2, regularity="muy irregular") == close(
        1.28118
    )


@pytest.mark.parametrize(
    ("grade", "buildings"),
    [
        ("regular", ["4", "none"]),
        ("irregular", ["11", "2;4", "3;11", "4;12", "4;6", "4;8;12", "6", "3;4"]),
        ("irregular", ["3;4;6", "1;4;6", "3;4;11"]),
        ("very_irregular", ["5.3.2", "4;5.3.1", "3;4;5.3.1", "6;11", "4;11;12"]),
    ],
)  # fmt: skip
def test_classes_of_the_23_buildings(grade, buildings):
    assert {call("MX_NTC2017_REGULARITY", failed, field="class") for failed in buildings} == {grade}


def test_plateau_2023():
    found = call("MX_NTC_DESIGN", [0.94, 0.98, 1.15], 2023, LAKE_2023, 2, 1.75, 1, "B", "irregular")
    assert found["a"] == close([0.753] * 3)
    assert found["Qprime"] == close([2.23091] * 3)
    assert found["a_design"] == close([0.192874] * 3)
    assert call("MX_NTC_SCALING", 1233, 9504, 2023, 1.0, 1.75)["V_min"] == close(325.851)


def test_rising_branch_2023():
    site = [153 / 981, 636 / 981, 0.6, 1.8, 0.505, 0.9]
    found = call("MX_NTC_DESIGN", [0.5434, 0.2679, 0.12], 2023, site, 4, 2, 1, "B", "regular")
    assert 981 * np.array(found["a_design"]) == close([60.4754, 58.9999, 59.4513])


def test_group_a_shear_building_at_immediate_occupancy():
    masses, springs = np.array([3.0, 3.0, 1.5, 1.5]), np.array([150.0, 150, 75, 75])
    drift_of = np.eye(4) - np.eye(4, k=-1)
    squares, shapes = eigh(drift_of.T @ np.diag(springs) @ drift_of, np.diag(masses))
    periods = (2 * np.pi / np.sqrt(squares)).tolist()
    site = [80 / 981, 500 / 981, 0.4, 1.6, 0.605, 0.53]
    ordinates = 981 * np.array(
        call("MX_NTC_DESIGN", periods, 2023, site, 1, 1.75, 0.8, "A", "regular", "OI", "a_design")
    )
    assert ordinates == close([210.02, 476.19, 476.19, 476.19])
    ratios = call("MX_IRR_MODAL_MASS", masses, shapes, field="Ux")
    assert ratios == close([0.828094, 0.139382, 0.0241586, 0.00836559])
    forces = masses[:, None] * shapes * (masses @ shapes) * ordinates
    combined = [call("DYN_COMBINE", row, periods, "SRSS") for row in forces]
    assert combined == close([608.392, 763.304, 426.321, 601.006])
    shears = [call("DYN_COMBINE", row, periods, "SRSS") for row in forces[::-1].cumsum(axis=0)]
    factored = call("MX_NTC_COMBINATIONS", 0, 0, 0, shears, 0, 2023, "A", "max")
    assert factored == close([661.107, 1040.78, 1452.73, 1846.83])


@pytest.mark.parametrize(
    ("declared", "factor"),
    [
        ("ninguna", 1), ("5.3.2", 0.8), ("5.2.1; 5.2.3", 0.7), ("5.2.1; 5.2.3; 5.3.1", 0.6),
        ("5.2.2", 0.6), ("5.2.2; 5.3.1", 0.5), ("5.2.1; 5.2.2", 0.6), ("5.3.3", 0.33),
    ],
)  # fmt: skip
def test_factor_on_the_drift_limit(declared, factor):
    assert call("MX_NTC2023_REGULARITY", declared, field="f") == factor


@pytest.mark.parametrize(
    ("largest", "mean", "ratio", "grade"),
    [(0.53, 0.39, 1.35897, "strong"), (1.79, 1.75, 1.02286, "none")],
)
def test_torsion_depends_on_the_axes(largest, mean, ratio, grade):
    found = call("MX_NTC_TORSION_RATIO", [largest], [2 * mean - largest], 2023)
    assert (found["largest"], found["grade"]) == (close(ratio), grade)


def test_a_flexible_diaphragm_is_an_ordinary_irregularity():
    found = call("MX_NTC2023_REGULARITY", "ninguna", diaphragm_ratio=0.345 / 0.156)
    assert (found["class"], found["f"]) == ("irregular", 0.8)


def test_class_of_building_b2():
    far = [9, 31, 63, 103, 151, 203, 258, 314, 371, 426]
    near = [6, 19, 37, 61, 89, 120, 152, 185, 218, 250]
    stiffness = [
        7042.93,
        3004.08,
        2002.47,
        1495.99,
        1175.13,
        948.97,
        760.44,
        579.96,
        388.26,
        173.47,
    ]
    torsion = call("MX_NTC_TORSION_RATIO", far, near, 2023, units="si")
    assert torsion["ratios"][4:] == close([1.25833, 1.25697, 1.25854, 1.25852, 1.25976, 1.26036])
    assert torsion["grade"] == "irregular"
    ratios = [2.34445, 1.50019, 1.33856, 1.27304, 1.23832, 1.24792, 1.31119, 1.49374, 2.2382]
    assert call("MX_NTC_STIFFNESS", stiffness, 2023, "ratios") == close(ratios)
    assert call("MX_NTC2023_REGULARITY", "ninguna", torsion["ratios"], stiffness, field="f") == 0.7


def test_class_of_building_b4():
    far = [63, 86, 111, 138, 166, 195, 224, 254, 283, 312, 340]
    near = [33, 45, 58, 72, 87, 102, 118, 134, 149, 165, 181]
    torsion = call("MX_NTC_TORSION_RATIO", far, near, 2023, units="si")
    assert (torsion["largest"], torsion["grade"]) == (close(1.31429), "strong")
    found = call("MX_NTC2023_REGULARITY", "5.2.3", torsion["ratios"], [16404.94, 8170.59, 5502.88])
    assert (found["class"], found["f"], found["nonlinear"]) == ("strongly_irregular", 0.5, False)


def test_slender_walls_gain_on_the_limit():
    found = call("MX_NTC_SYSTEM", "muros de concreto", 2023, "baja", slender_walls=True)
    assert (found["drift_limit"], found["occupancy_limit"]) == (approx(0.015), 0.005)


def test_factored_base_actions():
    factored = call("MX_NTC_COMBINATIONS", 0, 0, 0, 0, [1233, 30818, 1223, 30421], 2023, "B", "max")
    assert factored == close([1356.3, 33899.8, 1345.3, 33463.1])
