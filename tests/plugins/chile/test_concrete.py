"""Expected values are hand calculations in kgf and cm."""

import math

import pytest

from calcserver import InputError, call
from calcserver.design.concrete.joints import Joint, joint_findings
from calcserver.design.concrete.members import WallSetting
from support.codes import notes_of
from support.concrete import beam, checks_by_id, code_of, column, failing, shown, wall

DS60 = ("DS60", "alta")
ROOT_250, ROOT_300 = math.sqrt(250), math.sqrt(300)


@pytest.fixture
def code():
    return code_of("NCh430-DS60")


@pytest.mark.parametrize(
    ("edition", "member", "strain", "phi"),
    [
        ("DS60", "viga", 0.006, 0.9),
        ("DS60", "columna", 0.0035, 0.775),
        ("DS60", "columna", 0.001, 0.65),
        ("DS60", "zunchada", 0.002, 0.75),
        (2007, "zunchada", 0.002, 0.7),
    ],
)
def test_strength_factors(edition, member, strain, phi):
    assert call("CL_RC_PHI", edition, "alta", member, strain, 4200) == pytest.approx(phi)


def test_beam_flexure_and_its_inverse():
    block = 15.2 * 4200 / (212.5 * 30)
    found = call("CL_RC_BEAM_FLEXURE", *DS60, 30, 55, 15.2, 250, 4200)
    assert found["MR"] == pytest.approx(0.9 * 15.2 * 4200 * (55 - block / 2) / 1e5)
    assert found["Mpr"] == pytest.approx(15.2 * 5250 * (55 - 1.25 * block / 2) / 1e5)
    assert (found["As_min"], found["As_max"]) == pytest.approx((5.5, 41.25))
    assert call("CL_RC_BEAM_STEEL", *DS60, 30, 55, -found["MR"], 250, 4200, "As") == pytest.approx(
        15.2
    )
    assert call("CL_RC_BEAM_STEEL", *DS60, 30, 55, 2, 250, 4200, "As") == pytest.approx(5.5)


@pytest.mark.parametrize(
    ("axial", "hinge", "gain"),
    [
        (0, False, 1),
        (126, False, 1.5),
        (-31.5, False, 0.5),
        (-70, False, 0),
        (22, True, 0),
        (25.2, True, 1.1),
    ],
)
def test_concrete_shear(axial, hinge, gain):
    found = call("CL_RC_SHEAR", *DS60, "columna", 30, 60, 55, 10, 250, 4200, 20, 1.57, axial, hinge)
    concrete = 0.75 * 0.53 * ROOT_250 * 30 * 55 * gain
    assert found["VcR"] == pytest.approx(concrete / 1e3)
    assert found["s_strength"] == pytest.approx(0.75 * 1.57 * 4200 * 55 / (20000 - concrete))


def test_a_beams_shear_comes_from_its_probable_moments(code):
    checks = checks_by_id(
        beam(code, top="3φ22", bottom="3φ22", hoops="2φ10@12", shear=10, gravity_shear=7)
    )
    probable = call(
        "SEC_STRENGTH", 30, 60, [5.1, 54.9] * 3, ["1φ22"] * 6, 250, 5250, es=2.04e6, displaced=True
    )["Mn"]
    without_concrete = 0.75 * 2 * 0.7854 * 4200 * 54.9 / 12 / 1e3
    assert shown(checks["beam_shear"]) == pytest.approx(
        (2 * probable / 5 + 7, without_concrete), rel=1e-5
    )
    assert shown(checks["beam_end_spacing"]) == pytest.approx((12, 54.9 / 4))


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({}, set()),
        ({"moment": -30}, {"beam_flexure_negative"}),
        ({"moment": 23}, {"beam_flexure_positive"}),
        ({"bottom": "2φ18"}, {"beam_balance", "beam_least_steel"}),
        ({"hoops": "3φ10@15/20"}, {"beam_end_spacing"}),
        ({"hoops": "3φ10@10/30"}, {"beam_spacing"}),
        ({"gravity_shear": 12}, {"beam_shear"}),
        ({"axial": 50}, {"beam_axial"}),
        ({"fc": 200}, {"beam_fc"}),
    ],
)
def test_each_rule_of_a_beam_can_fail(code, changes, failed):
    assert failing(beam(code, **changes)) == failed


def test_a_coupling_beam_is_not_passed_for_shear(code):
    checks = checks_by_id(beam(code, span=1.5, hoops="4φ12@8"))
    assert (checks["beam_shear"].verdict, checks["beam_span"].verdict) == ("not_checked", "fail")


def test_column_cap_and_confinement():
    squash = 255 * (3600 - 58.905) + 4200 * 58.905
    section = (*DS60, 60, 60, 4, "12φ25", "4φ12@10", 300, 4200)
    assert call("CL_RC_COLUMN", *section, 450, 1, field="ratio") == pytest.approx(
        450e3 / (0.52 * squash), rel=1e-5
    )
    assert max(call("CL_RC_COLUMN_DIAGRAM", *section)["P"]) == pytest.approx(
        0.52 * squash / 1e3, rel=1e-5
    )
    found = call("CL_RC_CONFINEMENT", *section, 4.2)
    assert (found["Ash"], found["s_max"], found["length"]) == pytest.approx(
        (0.3 * (3600 / 2704 - 1) * 520 / 14, 15, 70)
    )
    assert call("CL_RC_CONFINEMENT", *section, 3, 0, "zunchada", "rho_s") == pytest.approx(
        0.45 * (3600 / 2704 - 1) / 14
    )


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({}, set()),
        ({"moment": 60, "cross_moment": 60}, {"column_flexure"}),
        ({"steel": "12φ18", "hoops": "4φ12@10"}, {"column_least_steel"}),
        ({"hoops": "4x3φ12@10/12"}, {"column_confinement"}),
        ({"hoops": "2φ16@10/12"}, {"column_held_spacing"}),
        ({"hoops": "4φ12@10/18"}, {"column_spacing_ties"}),
        ({"height": 1.7}, {"column_shear"}),
        ({"height": 1.1, "hoops": "4φ16@8"}, {"column_shear_limit"}),
    ],
)
def test_each_rule_of_a_column_can_fail(code, changes, failed):
    assert failing(column(code, **{"axial": 150} | changes)) == failed


@pytest.mark.parametrize(
    ("along", "across", "gamma"), [(2, 2, 5.3), (2, 1, 4.0), (0, 2, 4.0), (1, 1, 3.2)]
)
def test_joint_shear(along, across, gamma):
    found = call("CL_RC_JOINT", *DS60, 90, 50, 30, 25, 20, 250, 4200, along, across)
    assert (found["demand"], found["limit"]) == pytest.approx(
        (111.25, 0.85 * gamma * ROOT_250 * 50 * 80 / 1e3)
    )


def test_only_ds60_exempts_roof_joints():
    for name, exempt in (("NCh430-DS60", True), ("NCh430-2007", False)):
        code = code_of(name)
        joint = Joint(column(code).section, 0, [beam(code)], [], [100.0], 3.0, 0.025)
        assert (
            "joint.strong_column" not in {f.topic for f in joint_findings(joint, code)}
        ) == exempt
    assert call("CL_RC_STRONG_COLUMN", *DS60, 70, 60, "verdict") == "fail"


@pytest.mark.parametrize(("height", "alpha"), [(6, 0.8), (7, 0.665), (12, 0.53)])
def test_wall_shear(height, alpha):
    found = call("CL_RC_WALL_SHEAR", *DS60, 4, 25, height, 300, 4200, 0.003)
    assert found["VR"] == pytest.approx(0.6 * (alpha * ROOT_300 + 12.6) * 10)
    assert found["Vn_max"] == pytest.approx(2.12 * ROOT_300 * 10)


def test_a_wall_stronger_in_shear_than_in_bending_takes_the_higher_factor(code):
    nominal = (0.53 * ROOT_300 + 2 * 0.7854 / 600 * 4200) * 12
    limits = [
        shown(checks_by_id(wall(code, axial=100, moment=m, shear=100))["wall_shear"])[1]
        for m in (700, 150)
    ]
    assert limits == pytest.approx([0.75 * nominal, 0.6 * nominal], rel=1e-5)


def test_curvature_demand_and_boundary_of_a_40_m_wall():
    found = call("CL_DS60_CURVATURE", 4, 40, 30.76, 210)
    assert (found["phi_u"], found["c_max"]) == pytest.approx((0.003845, 208.1), rel=2e-4)
    assert found["verdict"] == "fail"
    by_21_7b = 0.0005 + (0.3076 - 0.22) / (2 * 39)
    assert call("CL_DS60_CURVATURE", 4, 40, 30.76, 210, 0.0005, field="phi_u") == pytest.approx(
        by_21_7b
    )
    boundary = call("CL_RC_WALL_BOUNDARY", *DS60, 4, 30, 40, 30.76, 150)
    assert boundary == pytest.approx({"needed": True, "c_limit": 86.69, "length": 63.31}, rel=1e-4)


def test_ds60_drops_the_floor_on_drift_and_changes_the_confined_length():
    def boundary(edition, displacement, depth):
        return call(
            "CL_RC_WALL_BOUNDARY", edition, "alta", 4, 30, 40, displacement, depth, "length"
        )

    assert (boundary("DS60", 16, 120), boundary(2007, 16, 120)) == pytest.approx((0, 80))
    assert boundary("DS60", 30, 95) == pytest.approx(30)


def test_a_20_cm_wall_with_bare_edges_fails_under_a_large_displacement(code):
    thin = {"thickness": 20, "edge": ("4φ12", 40), "axial": 500, "moment": 500, "shear": 40}
    assert failing(wall(code, setting=WallSetting(40.0, 0.10), **thin)) == set()
    expected = {"wall_boundary", "wall_boundary_length", "wall_boundary_thickness"}
    assert failing(wall(code, setting=WallSetting(40.0, 0.31), **thin)) == expected
    assert failing(wall(code, setting=WallSetting(40.0, 0.55), **thin)) == expected | {
        "wall_curvature"
    }
    typed = (4, 20, 40, 2.5, 2, "4φ12", 40, "φ10@20", "φ10@20", 300, 4200, 500, 500, 40)
    assert call("CL_RC_WALL", *DS60, *typed, [10, 31], field="verdict") == ["pass", "fail"]


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({}, set()),
        ({"hoops": "6x3φ12@15"}, {"wall_end_spacing"}),
        ({"hoops": "6x2φ12@10"}, {"wall_held_spacing"}),
        ({"hoops": "6x3φ8@12"}, {"wall_confinement"}),
        ({"axial": 1050}, {"wall_boundary_length"}),
        ({"axial": 1400}, {"wall_boundary_length", "wall_axial", "wall_curvature"}),
        ({"web": "2φ8@20"}, {"wall_horizontal_steel", "wall_vertical_steel"}),
        ({"web": "1φ16@20"}, {"wall_curtains"}),
        ({"shear": 300}, {"wall_shear", "wall_shear_limit"}),
        ({"axial": 50, "hoops": None}, {"wall_untied_edge"}),
        ({"axial": 50, "hoops": "φ10@15"}, {"wall_tie_spacing"}),
        ({"axial": 50, "hoops": "φ6@10"}, {"wall_hoop_size"}),
    ],
)
def test_each_rule_of_a_wall_can_fail(code, changes, failed):
    confined = {"edge": ("14φ22", 70), "hoops": "6x3φ10@10", "axial": 700, "moment": 300}
    assert failing(wall(code, **confined | changes)) == failed


def test_what_ds60_cannot_check_is_not_passed(code):
    checks = checks_by_id(
        wall(code, thickness=15, edge=("4φ12", 40), setting=WallSetting(40.0), axial=50)
    )
    assert {id for id, c in checks.items() if c.verdict == "not_checked"} == {
        "wall_thickness",
        "wall_curvature",
        "wall_boundary_stress",
    }


def test_unconfirmed_values_are_flagged_and_can_be_replaced():
    arguments = (*DS60, "viga", 30, 60, 55, 10, 250, 4200, 20, 1.57)
    assert 'override it with "factors"' in notes_of("CL_RC_SHEAR", *arguments)
    replaced = {"factors": [["beam.shear.phi", 0.6]]}
    assert call("CL_RC_SHEAR", *arguments, **replaced)["VcR"] == pytest.approx(
        0.6 * 0.53 * ROOT_250 * 1.65
    )
    assert "replaced by 0.6" in notes_of("CL_RC_SHEAR", *arguments, **replaced)


@pytest.mark.parametrize(
    ("name", "args", "more", "said"),
    [
        ("CL_RC_PHI", ("", "alta", "viga", 0.01, 4200), {}, "edition"),
        ("CL_RC_PHI", ("DS60", "baja", "viga", 0.01, 4200), {}, "ductility"),
        ("CL_RC_PHI", (*DS60, "viga", 0.01, 4200), {"factors": [["beam.phi", 1]]}, "beam.phi"),
        (
            "CL_RC_PHI",
            (*DS60, "viga", 0.01, 4200),
            {"factors": [["beam.shear.phi", 75]]},
            "fuera de rango",
        ),
        ("CL_RC_CONFINEMENT", (*DS60, 20, 20, 9, "8φ22", "φ10@10", 250, 4200, 3), {}, "no caben"),
        ("CL_RC_BEAM_STEEL", (*DS60, 30, 55, 90, 250, 4200), {}, "acero máximo"),
        ("CL_RC_BEAM_FLEXURE", (*DS60, 30, 55, 15, 250, 4200, 5), {}, "compression_depth"),
        ("CL_DS60_CURVATURE", (4, 40, 30, 100, 0.001, None, 2.5), {}, "mitad"),
    ],
)
def test_refusals(name, args, more, said):
    with pytest.raises(InputError, match=said):
        call(name, *args, **more)


@pytest.mark.parametrize(
    ("member", "hinge", "spacing"),
    [("beam", False, 27), ("beam", True, 13.5), ("column", True, 10)],
)
def test_the_spacing_in_a_hinge_keeps_to_its_own_limit(member, hinge, spacing):
    found = call(
        "CL_RC_SHEAR", "DS60", "high", member, 40, 60, 54, 15, 250, 4200, 5, 1.57, 0, hinge
    )
    assert found["s"] == pytest.approx(spacing)


def test_a_wall_in_tension_is_warned_of():
    arguments = "DS60", "high", 4, 25, 30, 250, 4200, 0.0025
    assert "net tension" in notes_of("CL_RC_WALL_SHEAR", *arguments, -50)
    assert "net tension" not in notes_of("CL_RC_WALL_SHEAR", *arguments, 50)


def test_a_setback_starts_a_new_hinge(code):
    def in_hinge(elevation, setback):
        setting = WallSetting(40.0, 0.3, elevation, hinge_height=6.0, setback=setback)
        return wall(code, setting=setting).in_hinge

    assert [in_hinge(12.5, 0), in_hinge(12.5, 10), in_hinge(15, 10)] == [False, True, False]
