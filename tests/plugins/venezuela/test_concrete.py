"""Expected values are hand calculations in kgf and cm."""

import math

import pytest

from calcserver import InputError, call
from calcserver.design.concrete.joints import Joint, joint_findings
from calcserver.design.concrete.members import WallSetting
from support.concrete import beam, checks_by_id, code_of, column, failing, rules_of, shown, wall

RULES = "FONDONORMA-1753-2006"
ROOT_250 = math.sqrt(250)


def test_constants_and_factors():
    assert call("VE_RC_CONSTANTS", 2006, "ND3", 250, 4200, "rho_b") == pytest.approx(0.02580357)
    assert call("VE_RC_PHI", 2006, "ND3", ["columna", "zunchada"], 0.002, 4200) == pytest.approx(
        [0.65, 0.70]
    )
    assert rules_of(RULES).ductility_for({"design_level": "ND2"}) == "medium"


@pytest.mark.parametrize(
    ("edition", "level", "gain"), [(2006, "ND3", 1.4), ("2006-W", "ND3", 1.25), (2006, "ND2", 1.0)]
)
def test_probable_moment(edition, level, gain):
    pull = gain * 4200 * 15
    expected = pull * (55 - pull / (2 * 212.5 * 30)) / 1e5
    assert call(
        "VE_RC_BEAM_FLEXURE", edition, level, 30, 55, 15, 250, 4200, field="Mpr"
    ) == pytest.approx(expected)


def test_steel_limits():
    found = call("VE_RC_BEAM_FLEXURE", 2006, "ND1", 30, 55, 15, [250, 400], 4200)
    assert found["As_min"] == pytest.approx([5.5, 0.79 * 20 * 1650 / 4200])
    assert found["As_max"][0] == pytest.approx(212.5 / 4200 * 0.85 * 3 / 7 * 1650)


@pytest.mark.parametrize(("span", "length"), [(2.5, 70), (6, 123.333), (8, 140)])
def test_confined_length_of_a_beam(span, length):
    assert call(
        "VE_RC_BEAM_HOOPS", 2006, "ND3", 70, 65, span, 1.9, 0.95, "length"
    ) == pytest.approx(length, rel=1e-5)


@pytest.mark.parametrize(
    ("level", "concrete"),
    [("ND3", 0), ("ND2", 0.53 * ROOT_250 * 30 * 54.9), ("ND1", 0.53 * ROOT_250 * 30 * 54.9)],
)
def test_nd3_beams_never_count_on_the_concrete(level, concrete):
    check = checks_by_id(beam(code_of(RULES, level), shear=25, gravity_shear=22))["beam_shear"]
    assert shown(check)[1] == pytest.approx(
        0.75 * (concrete + 1.5708 * 4200 * 54.9 / 20) / 1e3, rel=1e-5
    )


def test_shear_caps_the_root_and_the_yield_stress():
    found = call("VE_RC_SHEAR", 2006, "ND1", "viga", 30, 60, 55, 10, 800, 5000, 30, 1.42)
    assert found["VcR"] == pytest.approx(0.75 * 0.53 * 26 * 1.65)
    assert found["s_strength"] == pytest.approx(0.75 * 1.42 * 4.2 * 55 / (30 - found["VcR"]))


@pytest.mark.parametrize(("level", "spacing"), [("ND3", 11.43), ("ND2", 15)])
def test_confinement_is_measured_between_hoop_centres(level, spacing):
    found = call("VE_RC_CONFINEMENT", 2006, level, 80, 80, 4, "24#6", "4#4@10", 280, 4200, 2.4)
    assert (found["Ash"], found["s_max"]) == pytest.approx((0.09 * 10 * (72 - 1.27) / 15, spacing))


def test_joints():
    found = call("VE_RC_JOINT", 2006, "ND3", 50, 50, 40, 25, 20, 250, 4200, 2, 2)
    assert (found["demand"], found["limit"]) == pytest.approx((127, 0.85 * 5.3 * ROOT_250 * 2.5))
    assert call("VE_RC_STRONG_COLUMN", 2006, ["ND2", "ND3"], 100, 60, "demand") == pytest.approx(
        [66, 72]
    )
    assert call("VE_RC_HOOK_LENGTH", [2.54, 0.95], 250, 4200) == pytest.approx(
        [2.54 * 4200 / 17.2 / ROOT_250, 15]
    )


@pytest.mark.parametrize(("rules", "diameters"), [(RULES, 26.563), (f"{RULES}-W", 21.251)])
def test_bars_through_a_joint(rules, diameters):
    code = code_of(rules)
    joint = Joint(column(code, fc=250).section, 0, [beam(code)] * 2, [], [900.0, 900.0], 3.0, 0.025)
    demands = {finding.topic: finding.demand for finding in joint_findings(joint, code)}
    assert (demands["joint.beam_bars"], demands["joint.column_bars"]) == pytest.approx(
        (diameters * 0.022, 0.375), rel=1e-4
    )


@pytest.mark.parametrize(("level", "phi"), [("ND1", 0.75), ("ND2", 0.6), ("ND3", 0.6)])
def test_wall_shear(level, phi):
    assert call(
        "VE_RC_WALL_SHEAR", 2006, level, 4, 25, 5, 250, 4200, 0.003, field="VR"
    ) == pytest.approx(phi * (0.79 * ROOT_250 + 12.6) * 10)


def test_table_14_6_exempts_a_lightly_loaded_edge():
    def confined(displacement, **forces):
        return wall(
            code_of(RULES), setting=WallSetting(20.0, displacement), **forces
        ).confined_length

    assert confined(0.4, axial=300, moment=600, shear=60) == 0
    assert confined(0.4, axial=300, moment=800, shear=60) > 0
    assert confined(0.4, axial=400, moment=600, shear=60) > 0
    assert confined(0.1, axial=400, moment=600, shear=60) == 0
    assert confined(None, axial=400, moment=600, shear=60) == pytest.approx(0.6)


def test_curtains_are_closer_than_in_aci():
    assert failing(wall(code_of(RULES), web="2φ12@30", axial=50)) == {"wall_spacing"}


def test_nd1_has_no_rules_for_hinges():
    with pytest.raises(InputError, match="no tiene ese requisito"):
        call("VE_RC_BEAM_HOOPS", 2006, "ND1", 70, 65, 6, 1.9, 0.95)


@pytest.mark.parametrize(("width", "diameters"), [(60, 21.251), (70, 24)])
def test_a_beam_wider_than_its_column_needs_24_diameters(width, diameters):
    code = code_of(f"{RULES}-W")
    beams = [beam(code, size=(width, 60))] * 2
    joint = Joint(column(code, fc=250).section, 0, beams, [], [900.0, 900.0], 3.0, 0.025)
    demands = {finding.topic: finding.demand for finding in joint_findings(joint, code)}
    assert demands["joint.beam_bars"] == pytest.approx(diameters * 0.022, rel=1e-4)
