"""Both sides of each branch, by hand, and the refusals."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import InputError, call
from support.codes import notes_of

FORMS = st.sampled_from(["S1", "S2", "S3", "S4"])


def ve(name, *args, **kwargs):
    return call(f"VE_COVENIN2001_{name}", *args, **kwargs)


@pytest.mark.parametrize(
    ("velocity", "depth", "zone_4", "zone_5"),
    [
        (501, 80, "S1 0.85", "S1 1"),
        (500, 29, "S1 0.85", "S1 1"),
        (401, 50, "S2 0.8", "S2 0.9"),
        (401, 51, "S3 0.7", "S2 0.9"),
        (400, 14, "S1 0.8", "S1 1"),
        (400, 15, "S2 0.8", "S2 0.9"),
        (250, 51, "S3 0.75", "S2 0.9"),
        (249, 50, "S3 0.7", "S2 0.95"),
        (170, 51, "S3 0.7", "S3 0.75"),
        (169, 15, "S3 0.7", "S2 0.9"),
        (169, 16, "S3 0.7", "S3 0.8"),
    ],
)
def test_site_table(velocity, depth, zone_4, zone_5):
    found = ["{form} {phi:g}".format(**ve("SITE", zone, velocity, depth)) for zone in (4, 5)]
    assert found == [zone_4, zone_5]


def test_site_footnotes():
    assert ve("SITE", [2, 3], 200, 60, field="form") == ["S4", "S3"]
    assert ve("SITE", [2, 3], 150, 20, field="form") == ["S4", "S3"]
    assert ve("SITE", 3, 300, 40, True, [9, 10], field="form") == ["S2", "S3"]
    assert ve("SITE", 4, 300, 40, True, 10) == {"form": "S2", "phi": 0.65}
    assert ve("SITE", 5, 300, 40, True) == {"form": "S2", "phi": 0.70}
    assert "without H1" in notes_of("VE_COVENIN2001_SITE", 3, 300, 40, True)


def test_zones_and_groups():
    assert ve("A0", list(range(1, 8))) == [0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40]
    assert ve("A0", 7, True) == approx(0.28)
    assert ve("ALPHA", ["A", "b1"]) == [1.30, 1.15]


@pytest.mark.parametrize(
    ("building", "levels"),
    [
        (("A", 2, 3, 9), "ND2, ND3"),
        (("B1", 3, 1, 3), "ND3"),
        (("B2", 1, 10, 30), "ND1, ND2, ND3"),
        (("B2", 2, 11, 30), "ND2, ND3"),
        (("B2", 4, 10, 30), "ND2, ND3"),
        (("B2", 4, 10, 30.1), "ND3"),
        (("B2", 5, 2, 8), "ND2, ND3"),
        (("B2", 7, 3, 8), "ND3"),
        (("B2", 7, 3, 8, True), "ND2, ND3"),
    ],
)
def test_design_levels(building, levels):
    assert ve("DESIGN_LEVELS", *building)["levels"] == levels


def test_reduction_and_penalties():
    assert ve("R", "concrete", ["I", "II", "III", "IIIa", "IV"], "ND2") == [4, 3.5, 3, 3.5, 1.5]
    assert ve("R", "acero", "I", ["ND3", "ND2", "ND1"]) == [6, 4.5, 2.5]
    assert ve("R", "concrete", ["I", "IV"], "ND1", 0.75) == [1.5, 1.0]
    assert ve("PENALTIES", "a.3; b.4") == {"r_factor": 1, "action_factor": 1}
    assert ve("PENALTIES", "B1, b.2, a.1, a.9") == {"r_factor": 0.75, "action_factor": 1.3}
    assert ve("PENALTIES", "none", True) == {"r_factor": 0.75, "action_factor": 1}


def test_weights():
    uses = ["vivienda", "crowds", "parking", "storage", "tank", "techo"]
    assert ve("WEIGHT", 500, 80, uses) == approx([520, 540, 540, 580, 580, 500])
    assert ve("WEIGHT", 500, 80, "storage", live_share=0.8) == approx(564)
    assert ve("WEIGHT", 500, 80, "roof", seismic_live=12) == approx(512)


def test_spectrum_constants_and_last_branch():
    assert ve("CONSTANTS", "S3", [2, 4, 5], "Tplus") == approx([0.25, 0.3, 0.4])
    assert ve("CONSTANTS", "S2", 8, "c") == approx(1.324, abs=5e-4)
    assert ve("AD", 2.6, 2, "A", "S4", 0.7, 4) == approx(1.3 * 0.7 * 3 * 0.15 / 4 * 0.5**0.8)
    assert ve("TA", 16, ["I", "III"], "steel", "Ta") == approx([0.64, 0.40])


@given(FORMS, st.floats(1, 6), st.floats(0, 20))
def test_the_spectrum_is_positive_continuous_and_under_the_elastic_one(form, r, period):
    constants = ve("CONSTANTS", form, r)
    for at in (period, constants["Tplus"], constants["Tstar"]):
        before, after = ve("AD", [max(at - 1e-8, 0.0), at + 1e-8], 6, "B1", form, 0.9, r)
        assert 0 < before == approx(after, rel=1e-4)
        assert after <= ve("AD", at + 1e-8, 6, "B1", form, 0.9, 1) * (1 + 1e-12)


@given(st.lists(st.floats(5, 2000), min_size=1, max_size=30), st.floats(0.05, 6), FORMS)
def test_the_forces_add_up_to_the_base_shear(weights, period, form):
    arguments = (
        weights,
        [3.0 * (k + 1) for k in range(len(weights))],
        period,
        4,
        "A",
        form,
        0.8,
        5,
    )
    found, forces = ve("SHEAR", *arguments), ve("FORCES", *arguments)
    assert sum(forces) == approx(found["V0"])
    assert min(forces) > 0
    assert 0.04 - 1e-12 <= found["Ft"] / found["V0"] <= 0.10 + 1e-12
    assert found["V0"] >= 1.3 * 0.25 / 5 * sum(weights) * (1 - 1e-12)


def test_the_minimum_coefficient_has_no_phi_and_comes_before_the_top_force():
    found = ve("BASE_SHEAR", 1000, 20, 2.8, 5, "B1", "S2", 0.9, 6)
    assert (found["mu"], found["V0"], found["Ft"]) == approx((0.95, 57.5, 5.75))
    assert found["governs"] == "minimum"


def test_units_and_the_limits_of_the_static_method():
    arguments = ([100] * 11, list(range(3, 34, 3)), 0.5, 5, "B2", "S2", 0.9, 6)
    assert ve("SHEAR", *arguments, "V0", "si") == approx(28 / 34 * 0.117 * 1100)
    assert "not enough" in notes_of("VE_COVENIN2001_SHEAR", *arguments)


def test_wilbur_in_each_kind_of_storey():
    # Storeys of 400, 350, 300 and 280 cm; E = 240000 kgf/cm².
    restraint = 5000 + 24000 / 12
    flexibility = [
        1600 / 24000 + 750 / restraint,
        1400 / 20000 + 750 / restraint + 650 / 4000,
        1200 / 16000 + 650 / 4000 + 580 / 3000,
        1120 / 9000 + (600 + 280) / 3000 + 280 / 2000,
    ]
    expected = 48 * 240 / np.multiply([400, 350, 300, 280], flexibility)
    columns, beams = [24000, 20000, 16000, 9000, 0], [5000, 4000, 3000, 2000, 0]
    found = call("VE_WILBUR", 240000, [4, 7.5, 10.5, 13.3, 16], columns, beams)
    assert found == approx([*expected, 0])


def test_torsional_stiffness_about_another_pole():
    found = call("VE_CENTRE_OF_RIGIDITY", [30, 10], [0, 8], [20, 20], [0, 12], 7, 4)
    assert found["Kt"] == approx(100 * (30 * 4 + 10 * 36 + 40 * 36 + 40 * 1 + 40 * 4))


@pytest.mark.parametrize(
    ("radius", "tau", "tau_prime"),
    [(8, 2.92, -1), (10, 3.4, -0.6), (15, 1.2, 1), (20, 1, 1), (30, 1, 1)],
)
def test_torsion_factors(radius, tau, tau_prime):
    found = ve("TORSION", 50, 1, 10, radius, 25)
    assert list(found.values())[:4] == approx(
        [tau, tau_prime, 50 * (tau + 1.5), 50 * (tau_prime - 1.5)]
    )


@pytest.mark.parametrize("centre", [3, 1])
def test_frame_shears_keep_the_worse_torque(centre):
    # The centre of rigidity is at 2 m, and each frame takes 6000 / Kt = 0.025 of a torque.
    found = call("VE_FRAME_SHEARS", 100, 200, -80, [30, 10], [0, 8], centre, 240000, -40)
    assert found["direct"] == approx([75, 25])
    assert found["design"] == approx([77, 30] if centre > 2 else [80, 27])
    assert found["cross"] == approx([1, 1])


def test_floor_moments_leave_out_what_the_forces_already_give():
    # The forces turn 10·1 + 20·2 = 50 about the first centre, and 20·(−1) about the second.
    arguments = ([120, 45], [10, 20], [6, 7], [5, 8])
    assert call("VE_FLOOR_MOMENTS", *arguments, "Y") == approx([95, -25])
    assert call("VE_FLOOR_MOMENTS", *arguments, "X") == approx([-95, 25])


@pytest.mark.parametrize(
    ("measures", "classes", "method"),
    [
        ({"stiffnesses": [80, 100, 100, 100]}, "ninguna", "static"),
        ({"stiffnesses": [79, 100, 100, 100]}, "a.1", "spatial"),
        ({"stiffnesses": [100, 100, 70, 100]}, "ninguna", "static"),
        ({"strengths": [100, 100, 69, 100]}, "a.2", "spatial"),
        ({"weights": [100, 130, 100, 20]}, "ninguna", "static"),
        ({"weights": [100, 100, 131, 131]}, "a.3", "plane"),
        ({"weights": [131, 100, 100, 100]}, "a.3", "plane"),
        ({"size_x": [20, 20, 20, 5], "size_y": [3] * 4}, "ninguna", "static"),
        ({"size_x": [27, 20, 20, 20], "size_y": [2.9] * 4}, "a.5; a.6", "plane"),
        ({"irregularities": "b.4; a.3"}, "a.3; b.4", "flexible"),
        ({"irregularities": "a.9"}, "a.9", "static"),
    ],
)
def test_irregularities(measures, classes, method):
    assert ve("IRREGULARITIES", [3, 6, 9, 12], **measures) == {"classes": classes, "method": method}


@pytest.mark.parametrize(
    ("lengths", "classes"),
    [
        ((2, 10, 12), "ninguna"),
        ((2.1, 10, 12), "b.1"),
        ((0, 10, 4.9), "b.2"),
        ((1.9, 10, 6), "b.2"),
    ],
)
def test_torsional_irregularities_bar_static_torsion(lengths, classes):
    names = ("eccentricity", "inertial_radius", "torsional_radius")
    measures = {name: [length] for name, length in zip(names, lengths, strict=True)}
    assert ve("IRREGULARITIES", [3], **measures)["classes"] == classes
    if classes != "ninguna":
        with pytest.raises(InputError, match=classes):
            ve("TORSION", 50, *lengths, 25)


def test_methods_modes_and_scaling():
    assert ve("METHOD", [11, 10], [30, 30.5], "none") == ["plane", "plane"]
    assert ve("METHOD", 5, 15, "b.4", "spatial") == "spatial"
    assert ve("MODES", [0.3, 2.45, 2.5], 19, "S2", "N1") == [3, 4, 5]
    assert ve("MODES", [0.3, 3.15], 20, "S2", "N3") == [12, 18]
    assert ve("MODES", 0.3, 2, "S2") == {"N1": 2, "N3": 6}
    # T = 0.8 s: μ = 0.83125 and Ad = 0.117 · 0.7 / 0.8.
    found = ve("SCALING", 60, 1000, 10, 0.5, 5, "B2", "S2", 0.9, 6)
    assert found == approx({"T": 0.8, "V0star": 85.09922, "V0min": 50, "factor": 1.418320})
    assert ve("SCALING", [40, 90], 1000, 10, 2, 5, "B2", "S2", 0.9, 6, "factor") == approx(
        [1.25, 1]
    )


def test_stability_drift_and_separation():
    found = ve("STABILITY", [1.8, 0.6], [300, 200], [30, 20], [3, 6], 6)
    assert found["theta"] == approx([0.1, 0.02])
    assert (found["second_order"], found["verdict"]) == (True, "pass")
    assert ve("STABILITY", [1.9], [500], [30], [3], 6, "verdict") == "fail"
    assert ve("STABILITY", [1.4], [500], [30], [3], 6, "second_order") is False
    assert ve("THETA_MAX", [2, 5]) == approx([0.25, 0.125])
    limits = [ve("DRIFT_LIMIT", g, flag) for flag, g in product(("sí", "no"), ("A", "B1", "B2"))]
    assert limits == [0.012, 0.015, 0.018, 0.016, 0.020, 0.024]
    assert ve("DRIFT", [-4], [3], 1, "A", True, "max") == approx(4 / 300)
    assert ve("DRIFT", [-4], [3], 1, "A", True, "verdict") == "fail"
    assert ve("SEPARATION", [0.5, 0.5, 6], 6, [5, 30, 30]) == approx([3.5, 13.1, 21])
    assert ve("SEPARATION", 6, 6, 30, 28) == approx(35)


def test_combinations():
    vertical = ve("VERTICAL", 5, "B2", "S2", 0.9)
    assert vertical == approx(0.1404)
    found = ve("COMBINATIONS", 100, 40, 10, -30, 40, vertical)
    assert found["most"][:3] == approx([140, 189, 176])
    assert (found["max"], found["min"]) == approx((134.04 + 40 + 49, 75.96 - 49))
    assert found["names"][3] == "1.34CP + CV ± Sx ± 0.3Sy"
    assert ve("COMBINATIONS", 100, 40, 10, -30, 40, 0, 0.5, "srss", "max") == approx(190)
    assert ve("OVERSTRENGTH", 100, 40, -30, 40, ["I", "II", "IV"], 1, "min") == approx(
        [-30, -10, 10]
    )
    found = ve("FOUNDATIONS", 100, 40, -30, 40, 0.1, 7)
    assert (found["max"], found["min"]) == approx((120 + 40 + 7 + 49, 80 - 7 - 49))


@pytest.mark.parametrize(
    ("name", "arguments", "override"),
    [
        ("SITE", (5, 250, 20), None),
        ("DESIGN_LEVELS", ("B2", 5, 2, 6), {"within_limits": True}),
        ("WEIGHT", (500, 80, "storage"), {"live_share": 0.8}),
        ("METHOD", (5, 15, "a.3"), {"required_method": "plane"}),
        ("PENALTIES", ("a.1",), None),
        ("TORSION", (50, 1, 10, 12, 25), {"tau": 2}),
        ("CONTROL_PERIOD", (0.9,), {"control_factor": 1.4}),
        ("DRIFT_FACTOR", (1.1,), {"drift_factor": 0.88}),
        ("MODES", (1, 10, "S2"), None),
        ("THETA_MAX", (6,), None),
        ("SEPARATION", (6, 6, 30), None),
        ("COMBINATIONS", (100, 40, 10, 30, 40, 0.1), None),
    ],
)
def test_unconfirmed_values_are_flagged(name, arguments, override):
    assert "| unconfirmed: " in notes_of(f"VE_COVENIN2001_{name}", *arguments)
    if override:
        assert "| unconfirmed: " not in notes_of(f"VE_COVENIN2001_{name}", *arguments, **override)


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("VE_COVENIN2001_A0", (0,), "no aplica"),
        ("VE_COVENIN2001_ALPHA", ("C",), "exento"),
        ("VE_COVENIN2001_AD", (1, 5, "B2", "S5", 0.9, 6), "form"),
        ("VE_COVENIN2001_AD", (1, 5, "B2", "S2", 0.9, 0.5), "r: "),
        ("VE_COVENIN2001_R", ("steel", "III", "ND2"), "no admite"),
        ("VE_COVENIN2001_SITE", (3, 300, 40, False, 10), "soft_depth"),
        ("VE_COVENIN2001_SHEAR", ([9, 9], [6, 3], 1, 5, "B2", "S2", 0.9, 6), "crecientes"),
        ("VE_COVENIN2001_FORCES", ([9], [3, 6], 1, 5, "B2", "S2", 0.9, 6), "misma cantidad"),
        ("VE_COVENIN2001_METHOD", (5, 15, "b.5"), "irregularities"),
        ("VE_COVENIN2001_METHOD", (5, 15, "a.12"), "irregularities"),
        ("VE_COVENIN2001_IRREGULARITIES", ([3], None, None, None, [20]), "size_y"),
        ("VE_COVENIN2001_PLAN_RATIOS", (30, 20, 10, 0, 0, 250, 0), "caber"),
        ("VE_WILBUR", (240000, [3, 6], [9, 9], [4, 4]), "tres pisos"),
        ("VE_WILBUR", (240000, [3, 6, 9], [9, 9, 9], [4, 0, 4]), "tres pisos"),
        ("VE_CENTRE_OF_MASS", ([5], [1], [1], [2]), "size_y"),
        ("VE_CENTRE_OF_RIGIDITY", ([5], [1], [5], [1]), "torsión"),
        ("VE_FRAME_SHEARS", (100, 200, -80, [30, 10], [0, 8], 3, 2400), "unidades"),
    ],
)
def test_refusals(name, arguments, message):
    with pytest.raises(InputError, match=message):
        call(name, *arguments)


def test_usual_spellings():
    assert call("VE_COVENIN2001_AD", 0.5, "Zona 5", "grupo B2", "s2", "0,9", 6) == approx(0.117)
