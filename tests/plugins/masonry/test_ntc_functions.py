"""Each branch and refusal of the MA_NTC_ functions, against figures worked in kgf and cm."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import InputError, call
from calcserver.base import speaking
from support.masonry import notes_of

WEB = 2.3, 3, 12, 6.5, 60, 0.55  # AT = 3600 cm², f = 1.625 - 0.625 · 2.3 / 3
F = 1.625 - 0.625 * 2.3 / 3
SECTION = 3, 15, 2.84, 4200, 90  # Mo = 33.9948 tf·m, d = 2.925 m


@pytest.mark.parametrize(
    ("kind", "results", "slenderness", "strength"),
    [
        ("prism", [99, 100, 101], 2.5, 82.5 / 1.375),
        ("murete", [9.9, 10, 10.1], None, 10 / 1.5),
        ("unit", [199, 200, 201], None, 160),
        ("site_mortar", [149, 150, 151], None, 100),
        ("factory_mortar", [120, 150, 180], None, 100),
    ],
)
def test_strength_from_tests(kind, results, slenderness, strength):
    arguments = "MA_NTC_TEST_STRENGTH", 2017, kind, results, slenderness
    assert call(*arguments)["strength"] == approx(strength)
    assert "at least nine" in notes_of(*arguments)


@pytest.mark.parametrize(
    ("unit", "mortar", "strengths"),
    [
        ("concrete_block", "I", [25, 40, 50, 75, 100, 100, 100]),
        ("concrete_block", "II", [20, 35, 45, 60, 90, 90, 90]),
        ("barro", 1, [20, 30, 40, 60, 80, 120, 120]),
        ("barro", "II", [20, 30, 40, 60, 70, 90, 90]),
    ],
)
def test_table_of_fm(unit, mortar, strengths):
    units = [60, 75, 100, 150, 200, 300, 400]
    assert call("MA_NTC_FM", 2017, unit, units, mortar) == approx(strengths)


def test_untested_strengths_and_moduli():
    assert call("MA_NTC_UNTESTED", 2017, "extruded_clay", "I") == approx({"fm": 20, "vm": 2})
    assert call("MA_NTC_UNTESTED", 2023, "tabicón", "II") == approx({"fm": 15, "vm": 2})
    assert call("MA_NTC_MODULI", 2023, "concrete", 50) == approx({"Em": 40000, "Gm": 8000})
    assert call("MA_NTC_MODULI", 2023, "clay", 50, "sustained", "Em") == approx(17500)
    assert call("MA_NTC_CONCRETE_MODULUS", 400, 1) == approx(280000)


@pytest.mark.parametrize(
    ("arguments", "fe"),
    [
        (("interior", 2.4, 12), 0.7),
        (("end", 2.4, 12), 0.6),
        (("interior", 2.7, 12), 11 / 12 * (1 - 0.6**2)),
        (("end", 2.7, 12), 7 / 12 * (1 - 0.75**2)),
        (("end", 1.8, 12, 9), 5 / 12 * 0.75),
        (("interior", 1.8, 12, None, 1.5), 2 / 3 * (1 - 0.4**2)),
        (("interior", 1.8, 12, None, 0), 0.7),
        (("free_top", 0.9, 12), 7 / 12 * 0.75),
        (("free_top", 2.4, 12), 0),
        (("interior", 6, 12, None, 9), 0),
        (("end", 2.7, 12, None, None, 5.4), (7 / 12 * (1 - 0.75**2) + 1) / 2),
        (("end", 2.7, 12, None, None, 2), 0.9),
    ],
)
def test_fe(arguments, fe):
    assert call("MA_NTC_FE", 2017, *arguments) == approx(fe)


@pytest.mark.parametrize(
    ("load", "moment"),
    [
        (-25, 0),
        (-0.8 * 2.84 * 4.2, 0.4 * 33.9948),
        (0, 0.8 * 33.9948),
        (30, 0.8 * 33.9948 + 9 * 2.925),
        (30.00001, 0.6 * 33.9948 + 9 * 2.925),
        (90, 0),
        (120, 0),
    ],
)
def test_flexure_along_its_curve(load, moment):
    assert call("MA_NTC_FLEXURE", 2017, *SECTION, load) == approx(moment)


def test_interaction_keeps_its_step():
    curve = call("MA_NTC_INTERACTION", 2023, *SECTION, steel_area=8.52)
    assert curve["P"] == approx([-0.8 * 8.52 * 4.2, 0, 30, 30, 90])
    assert curve["M"] == approx([0, 27.19584, 53.52084, 46.72188, 0])


def test_a_wall_of_no_axial_resistance_takes_no_moment():
    assert call("MA_NTC_AXIAL", 2017, 3, 12, 60, 5.68, 4200, 0) == 0
    assert call("MA_NTC_FLEXURE", 2017, *SECTION[:-1], 0, 5) == 0


def test_shear_of_plain_masonry_and_its_limit():
    plain = 0.7 * (11.7 + 6) * F
    assert call("MA_NTC_SHEAR", 2017, *WEB, 20) == approx({"VmR": plain, "VsR": 0, "VR": plain})
    assert call("MA_NTC_SHEAR", 2017, *WEB, 200)["VR"] == approx(1.05 * 23.4 * F)


def test_under_tension_only_the_steel_resists():
    steel = 0.7 * 0.8515 * 0.55 * 3.3 * 3.6
    found = call("MA_NTC_SHEAR", 2017, *WEB, -0.01, 0.32, 40, 6000)
    assert found == approx({"VmR": 0, "VsR": steel, "VR": steel})


def test_steel_never_subtracts():
    assert call("MA_NTC_SHEAR", 2017, 2.3, 1, 12, 12, 60, 0.55, 60, 0.32, 40, 6000)["VsR"] == 0


@pytest.mark.parametrize(
    ("wires", "named", "reason"),
    [
        ((0.23, 40, 6000), {}, "adds no resistance"),
        ((0.4, 46, 6000), {}, "further apart"),
        ((0.3, 42, 6000), {"course_height": 6}, "further apart"),
    ],
)
def test_steel_outside_the_limits_does_not_count(wires, named, reason):
    assert call("MA_NTC_SHEAR", 2017, *WEB, 20, *wires, **named)["VsR"] == 0
    assert reason in notes_of("MA_NTC_SHEAR", 2017, *WEB, 20, *wires, **named)


def test_limits_are_reported():
    assert call("MA_NTC_SHEAR", 2017, *WEB, 20, 0.24, 40, 6000)["VsR"] > 0
    assert "exceeds the standard's maximum" in notes_of(
        "MA_NTC_SHEAR", 2017, *WEB, 20, 0.5, 40, 6000
    )
    strong = "MA_NTC_SHEAR_STEPS", 2017, *WEB, 20, 0.25, 40, 7000
    assert call(*strong)["q"] == approx(3.125)
    assert "taken as 6000" in notes_of(*strong)
    bare = 2.3, 3, 12, 10, 100, 0.6, 20
    assert "requires horizontal steel" in notes_of("MA_NTC_SHEAR", 2023, *bare)
    assert not notes_of("MA_NTC_SHEAR", 2017, *bare)


def test_mesh_differs_between_editions():
    assert call("MA_NTC_SHEAR", 2017, *WEB, 20, mesh_steel=2.6)["VsR"] == 0
    later = call("MA_NTC_SHEAR_STEPS", 2023, *WEB, 20, mesh_steel=2.6)
    assert later["VR"] == approx(1.3 * 0.883 * 0.7 * 17.7 * F + 0.7 * 0.5 * 2.6 * 3.6)


def test_an_unconfirmed_value_is_flagged_and_can_be_replaced():
    both = "MA_NTC_SHEAR_STEPS", 2017, *WEB, 20, 0.25, 40, 6000
    assert "factors: mesh_with_wires" in notes_of(*both, mesh_steel=1)
    assert call(*both, mesh_steel=1, factors="Mesh with wires = 0,5")["q"] == approx(3.625)
    assert "was replaced" in notes_of(*both, mesh_steel=1, factors="mesh_with_wires=0.5")


def test_wires_needed():
    web, plain = (2.3, 3, 12, 6.5, 100, 0.7), 0.7 * 17.7 * F

    def needed(shear):
        return call("MA_NTC_WIRES_NEEDED", 2017, *web, 20, shear, 0.248, 6000, 7)

    assert needed(14)["outcome"] == "not_needed"
    assert (needed(15)["q"], needed(15)["courses"]) == (approx(3), 5)
    steel = (24 - 1.3 * plain) / (0.7 * 0.75 * 3.6 - 0.045 * 1.3 * plain)
    assert (needed(24)["q"], needed(24)["spacing"]) == (approx(steel), approx(21))
    assert needed(27) == dict.fromkeys(needed(27)) | {"outcome": "not_attainable"}


def test_mesh_needed():
    def needed(edition, shear):
        return call("MA_NTC_MESH_NEEDED", edition, *WEB, 20, shear, 1, 5000)

    assert needed(2017, 16)["mesh"] == "6x6-8/8"
    assert needed(2023, 16)["mesh"] == "6x6-10/10"
    assert needed(2017, 25)["outcome"] == "not_attainable"


@given(st.floats(1, 8), st.floats(-5, 60), st.floats(1, 60), st.floats(40, 200))
def test_the_wires_found_suffice_and_one_more_course_does_not(length, load, shear, fm):
    web = 2017, 2.3, length, 12, 6.5, fm, 0.7, load
    found = call("MA_NTC_WIRES_NEEDED", *web, shear, 0.248, 6000, 7)
    if found["outcome"] == "attainable":
        at, wider = (call("MA_NTC_SHEAR", *web, 0.248, found["spacing"] + s, 6000) for s in (0, 7))
        assert wider["VR"] < shear <= at["VR"] * (1 + 1e-9)


def test_storey_shear():
    def limit(weight, *wires):
        walls = 2.3, [3, 3], *WEB[2:], *wires
        check = call("MA_NTC_STOREY_SHEAR", 2017, 30, weight, 2, *walls)
        assert check["demand"] == approx(24)
        return check["limit"]

    assert limit(100) == approx(0.7 * (3.25 + 1.5) * 7.2)
    assert limit(900) == approx(0.7 * (3.25 + 0.3 * 3.33 * 6.5) * 7.2)
    steel = 0.7 * 17.1 * F * (1.3 * 0.865 - 1) + 0.7 * 0.55 * 3 * 3.6
    assert limit(100, 0.24, 40, 6000) == approx(limit(100) + 2 * steel)


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({}, "-"),
        ({"vm": 4, "ties": "#2@15"}, "-"),
        ({"ties": "#2@15"}, "ties at the ends"),
        ({"ties": "#3@7.5/19"}, "spacing of ties"),
        ({"thickness": 14, "ties": "#2@7.5/20"}, "area of ties"),
        ({"ties": "φ5@7/10"}, "diameter of ties"),
        ({"bars": "3#4"}, "number of bars"),
        ({"fc": 300}, "longitudinal steel"),
        ({"width": 11}, "width"),
        ({"depth": 14, "ties": "#2@7/15"}, "depth"),
        ({"fc": 150}, "-"),
        ({"fc": 150, "edition": 2023}, "f'c"),
    ],
)
def test_confinement(change, failed):
    cells = {"edition": 2017, "member": "castillo", "thickness": 12, "vm": 6.5, "width": 15}
    cells |= {"depth": 15, "fc": 200, "bars": "4#3", "fy": 4200, "ties": "#2@7.5/15", "fyt": 2100}
    with speaking("en"):
        found = call("MA_NTC_CONFINEMENT", **cells | change)
    assert found["failed"].removeprefix("Tie-column: ") == failed
    assert found["verdict"] == ("pass" if failed == "-" else "fail")


@pytest.mark.parametrize(
    ("arguments", "ratio"),
    [
        ((2.4, 15, 3.3, 2.4), 3.3 / 3.6),
        ((2.8, 15, 4.2, 2.8), 1.05),
        ((3.3, 15, 3, 3.3), 1.1),
        ((3.6, 12, 3, 1.8), 1.2),
        ((2.3, 10, 3, 2.3), 1.2),
        ((2.4, 15, 3, 2.4, 60), 1.5),
    ],
)
def test_layout(arguments, ratio):
    assert call("MA_NTC_LAYOUT", 2017, *arguments)["ratio"] == approx(ratio)


def test_tie_spacing():
    assert call("MA_NTC_TIE_SPACING", 2017, 2.7, 12, 15) == approx(
        {"middle": 18, "ends": 7.5, "Ho": 45}
    )
    assert call("MA_NTC_TIE_SPACING", 2017, 2.1, 20, 30) == approx(
        {"middle": 20, "ends": 15, "Ho": 60}
    )


def test_internally_reinforced():
    """The first figure is the study's, which applies this limit to its wall 11."""
    axial = "MA_NTC_REINFORCED_AXIAL", 2017, 1.019, 12, 60
    assert call(*axial, 5.68, 4200, 0.6) == approx(33.0, rel=1e-3)
    assert call(*axial, 2, 4200, 0.6) == approx(0.36 * (73.368 + 8.4))
    steel = "MA_NTC_REINFORCED_STEEL", 2017, 12, 0.25, 40, 6000
    assert call(*steel, 0.71, 40, 4200)["verdict"] == "pass"
    assert call(*steel, 0.71, 70, 4200)["ratio"] == approx(8.4 / (3.125 + 3.55))
    assert call(*steel, 2.84, 80, 4200)["ratio"] == approx(80 / 72)


def test_infill():
    frame = 36000, 220000, 200000, 200000
    found = call("MA_NTC_INFILL", 2017, 3, 4, 12, 5, 60, 0.6, *frame)
    # A diagonal of 500 cm at cos θ = 0.8; the contact lengths would give 182 cm.
    assert found == approx(
        {"bd": 125, "crushing": 17.28, "sliding": 6.72 / 0.5275, "tension": 8.4 * 1.15625}
        | {"VR": 9.7125, "column_shear": 4.85625}
    )
    slight = call("MA_NTC_INFILL", 2017, 3, 4, 12, 5, 60, 0.6, 36000, 220000, 1e4, 1e4)
    assert slight["bd"] == approx((78.903**2 + 169.573**2) ** 0.5 / 2, rel=1e-4)
    assert call("MA_NTC_INFILL", 2017, 3, 1.5, 12, 5, 60, 0.6, *frame)["sliding"] is None


def test_out_of_plane():
    def check(support, bar_area):
        return call("MA_NTC_OUT_OF_PLANE", 2017, support, 2.4, 100, bar_area, 80, 4200, 6, 70, 60)

    light, axis = check("between_floors", 0.71), 0.71 * 4200 / 2100
    assert (light["demand"], light["limit"]) == approx((0.0576, 0.8 * 2982 * (6 - axis / 3) / 1e5))
    # With 2.1 cm² the steel stays elastic: 2100·c = 2.1 · 6000 · (6 - c) / c.
    heavy, axis = check("parapet", 2.1), 3 * 5**0.5 - 3
    assert (heavy["demand"], heavy["limit"]) == approx((0.2304, 1680 * axis * (6 - axis / 3) / 1e5))


@pytest.mark.parametrize(
    ("name", "arguments", "named", "message"),
    [
        ("AXIAL", (2004, 3, 12, 60, 5.68, 4200, 0.7), {}, "2017, 2023"),
        ("AXIAL", (None, 3, 12, 60, 5.68, 4200, 0.7), {}, "edition"),
        ("AXIAL", (2017, 303.9, 12, 60, 5.68, 4200, 0.7), {}, "in cm"),
        ("AXIAL", (2017, 3, 0.12, 60, 5.68, 4200, 0.7), {}, "in m"),
        ("AXIAL", (2017, 3, 12, 6, 5.68, 4200, 0.7), {}, "MPa"),
        ("AXIAL", (2017, 3, 12, 60, 5.68, 4200, 1.2), {}, "fe"),
        ("FLEXURE", (2017, 0.3, 15, 2.84, 4200, 90, 10), {}, "do not fit"),
        ("FLEXURE", (2017, *SECTION, 26740), {}, "axial_load"),
        ("SHEAR", (2017, *WEB, 20, 0.25), {}, "spacing and fyh"),
        ("SHEAR", (2017, *WEB[:-1], 55, 20), {}, "%"),
        ("SHEAR", (2017, *WEB, 20), {"factors": "alpha=2"}, "mesh_with_wires"),
        ("SHEAR", (2017, *WEB, 20), {"factors": "least_fc"}, "name=value"),
        ("SHEAR", (2017, *WEB, 20), {"factors": "least_fc=15"}, "MPa"),
        ("SHEAR", (2017, *WEB, 20), {"factors": "least_fc=150;least_fc=90"}, "twice"),
        ("FE", (2017, "end", 2.3, 12, 15), {}, "bearing"),
        ("FM", (2017, "clay", 50, "I"), {}, "fp"),
        ("FM", (2017, "concrete_brick", 75, "I"), {}, "starts at 100"),
        ("FM", (2017, "clay", 100, "III"), {}, "I, II"),
        ("UNTESTED", (2023, "clay", "I"), {}, "only type II"),
        ("TEST_STRENGTH", (2017, "prism", [90, 100, 110]), {}, "slenderness"),
        ("TEST_STRENGTH", (2017, "prism", [90, 100, 110], 7), {}, "2 to 6"),
        ("STOREY_SHEAR", (2017, 30, 100, 0.5, 2.3, [3, 3], *WEB[2:]), {}, "total_area"),
    ],
)
def test_refusals(name, arguments, named, message):
    with speaking("en"), pytest.raises(InputError, match=message):
        call(f"MA_NTC_{name}", *arguments, **named)
