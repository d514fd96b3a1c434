"""Published figures are from González and Pájaro (UCV, 2015), recomputed."""

import math

import pytest

from calcserver import InputError, call
from support.codes import notes_of

BEAM = (30, 40, [5, 35], [3.9585, 5.7], 250, 4200)
COLUMN = (30, 30, [5, 25], [7.76, 7.76], 250, 4200)
MODULI = {"es": 2.1e6, "ec": 238752}


def test_beam_of_tables_103_and_104():
    expected = {
        "phi_y": 7.649988e-3,
        "My": 7.622057,
        "c_y": 8.856169,
        "phi_u": 0.06375164,
        "Mu": 7.946993,
        "c_u": 4.705761,
        "ductility": 8.333561,
    }
    assert call("SEC_CURVATURES", *BEAM, **MODULI) == pytest.approx(expected, rel=2e-4)


def test_column_of_tables_101_and_102_turns_to_the_parabola():
    linear = call("SEC_CURVATURES", *COLUMN, 26.77, linear=True, **MODULI)
    curved = call("SEC_CURVATURES", *COLUMN, 26.77, **MODULI)
    assert (linear["My"], linear["phi_y"]) == pytest.approx((9.993719, 0.01337579), rel=2e-4)
    assert (curved["My"], curved["phi_y"]) == pytest.approx((9.698173, 0.01408949), rel=2e-4)
    assert (curved["Mu"], curved["phi_u"]) == pytest.approx((9.91177, 0.0386995), rel=1e-5)
    assert "parabola" in notes_of("SEC_CURVATURES", *COLUMN, 26.77)


def test_above_the_balanced_load_there_is_no_ductility():
    assert call("SEC_CURVATURES", *COLUMN, 130)["ductility"] is None
    assert call("SEC_MOMENT_CURVATURE", *COLUMN, 130, 0.003)["ductility"] is None
    assert "does not yield" in notes_of("SEC_MOMENT_CURVATURE", *COLUMN, 130, 0.003)


def test_kent_park():
    hoops = (250, 0.01, 4200, 30, 10)
    expected = {"stress": 215.42, "K": 1.168, "Zm": 34.220, "e20": 0.025714}
    assert call("SEC_KENT_PARK", 0.01, *hoops) == pytest.approx(expected, rel=5e-5)
    stresses = call("SEC_KENT_PARK", [-0.001, 0.001168, 0.002336, 0.05], *hoops, field="stress")
    assert stresses == pytest.approx([0, 0.75 * 292, 292, 0.2 * 292])


def test_mander():
    # Mander's chart gives a gain of 1.565 for a pressure of 0.1·f'c on both sides.
    found = call("SEC_MANDER", 0.00765, 300, 30)
    assert found == pytest.approx({"stress": 469.5, "fcc": 469.5, "ecc": 0.00765}, rel=1e-3)
    assert call("SEC_MANDER", 0.004, 300, 0, 300000, "stress") == pytest.approx(
        300 * 2 * 2 / (1 + 4)
    )


def test_park_paulay():
    stresses = call("SEC_PARK_PAULAY", [0.001, 0.005, 0.05, 0.12, -0.05], 4200, 6300, 0.01, 0.12)
    assert stresses == pytest.approx([2000, 4200, 5913.4, 6300, -5913.4], rel=1e-5)


def test_fibres_reach_the_closed_form_of_a_parabola():
    # At a top strain of 0.002 the parabola gives 2/3·f'c·b·c, acting 3/8·c from the top.
    depth = 15 * 4200 / (2 / 3 * 250 * 30)
    found = call("SEC_MOMENT_CURVATURE", 30, 60, [55], [15], 250, 4200, 0, 0.002)
    assert found["c_u"] == pytest.approx(depth, rel=1e-3)
    assert found["phi_u"] == pytest.approx(0.2 / depth, rel=1e-3)
    assert found["Mu"] == pytest.approx(15 * 4200 * (55 - 3 / 8 * depth) / 1e5, rel=1e-4)
    assert found["limit"] == "concrete"
    assert found["moment"][-1] == pytest.approx(found["Mu"])


def test_fibres_give_the_published_yield_point_of_the_column():
    found = call("SEC_MOMENT_CURVATURE", *COLUMN, 26.77, 0.004, es=2.1e6)
    assert (found["My"], found["phi_y"]) == pytest.approx((9.698173, 0.01408949), rel=2e-4)


@pytest.mark.parametrize("law", ["Kent-Park", "Mander"])
def test_hoops_add_ductility_and_a_light_section_ends_by_fracture(law):
    hoops = {"law": law, "hoop_ratio": 0.015, "fyt": 4200, "cover": 3, "spacing": 10}
    bare = call("SEC_MOMENT_CURVATURE", *COLUMN, 40, 0.004, law=law)
    confined = call("SEC_MOMENT_CURVATURE", *COLUMN, 40, 0.02, **hoops)
    assert confined["ductility"] > 4 * bare["ductility"]
    assert confined["phi_u"] * (confined["c_u"] - 3) / 100 == pytest.approx(0.02, rel=2e-3)
    steel = {"fsu": 6300, "hardening_strain": 0.01, "ultimate_strain": 0.06}
    broken = call("SEC_MOMENT_CURVATURE", *BEAM, 0, 0.03, **hoops, **steel)
    assert broken["limit"] == "steel"
    assert broken["phi_u"] * (35 - broken["c_u"]) / 100 == pytest.approx(0.06, rel=1e-3)


@pytest.mark.parametrize(
    ("method", "more", "expected"),
    [
        ("d", {}, 55),
        ("Mattock", {}, 42.5),
        ("Sawyer", {}, 36.25),
        ("Corley", {}, 27.5 + 0.31875 * math.sqrt(55) * 300 / 55),
        (
            "Baker",
            {"fc": "35.2 MPa", "axial_ratio": 0.4},
            0.7 * 1.2 * 0.6 * (300 / 55) ** 0.25 * 55,
        ),
        ("Baker", {"fc": "11.7 MPa", "cold_worked": True, "neutral_depth": 11}, 0.8 * 0.81 * 60),
    ],
)
def test_hinge_lengths(method, more, expected):
    assert call("SEC_HINGE_LENGTH", method, 55, 3, **more) == pytest.approx(expected, rel=1e-5)


def test_rotation_capacity_and_ductility_demand():
    assert call("SEC_PLASTIC_ROTATION", 0.008, 0.068, 25) == pytest.approx(0.015)
    assert call("SEC_LOCAL_DUCTILITY", -0.01, 50, 30, 240000, 500000) == pytest.approx(9)


@pytest.mark.parametrize(
    ("name", "args", "more", "said"),
    [
        ("SEC_KENT_PARK", (0.002, 250, 0.01), {}, "juntos"),
        ("SEC_MANDER", (0.002, 900, 0, 300000), {}, "secante"),
        ("SEC_PARK_PAULAY", (0.13, 4200, 6300, 0.01, 0.12), {}, "fractura"),
        ("SEC_PARK_PAULAY", (0.01, 4200, 4000, 0.01, 0.12), {}, "fsu"),
        ("SEC_MOMENT_CURVATURE", (*COLUMN, 400, 0.003), {}, "no resiste"),
        ("SEC_MOMENT_CURVATURE", (*COLUMN, -70, 0.003), {}, "no resiste"),
        ("SEC_MOMENT_CURVATURE", (*COLUMN, 0, 0.003), {"fsu": 6300}, "juntos"),
        ("SEC_HINGE_LENGTH", ("Baker", 55, 3), {}, "fc"),
        ("SEC_PLASTIC_ROTATION", (0.02, 0.01, 25), {}, "menor"),
    ],
)
def test_refusals(name, args, more, said):
    with pytest.raises(InputError, match=said):
        call(name, *args, **more)
