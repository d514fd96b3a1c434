"""Expected values are hand calculations in kgf and cm, unless a source is named."""

import math

import pytest

from calcserver import InputError, call
from calcserver.design.concrete.members import Flange, WallSetting
from calcserver.solver.sections.strength import Bending
from support.codes import notes_of
from support.concrete import beam, checks_by_id, code_of, column, failing, rules_of, shown, wall

ROOT_200, ROOT_250, ROOT_300 = (math.sqrt(fc) for fc in (200, 250, 300))


@pytest.mark.parametrize(
    ("edition", "fc", "block", "beta1"),
    [
        (2004, 350, 238, 0.85),
        (2004, 420, 285.6, 0.81),
        (2017, 300, 255, 0.835714),
        (2023, 300, 255, 0.85),
        (2023, 301, 255.85, 0.835),
        (2023, 700, 595, 0.65),
    ],
)
def test_stress_block(edition, fc, block, beta1):
    found = call("MX_RC_CONSTANTS", edition, "baja", fc, 4200)
    assert (found["block"], found["beta1"]) == pytest.approx((block, beta1))


@pytest.mark.parametrize(
    ("edition", "fc", "aggregate", "modulus"),
    [
        (2023, 256, "calizo", 224000),
        (2017, 256, "basáltico", 176000),
        (2004, 225, "calizo", 120000),
        (2023, 400, "calizo", 280000),
        (2023, 625, "basalt", 262500),
        (2004, 400, "calizo", 280000),
    ],
)
def test_modulus(edition, fc, aggregate, modulus):
    assert call("MX_RC_MODULUS", edition, fc, aggregate) == pytest.approx(modulus)


@pytest.mark.parametrize(
    ("edition", "level", "strain", "factor"),
    [
        (2004, "baja", 0.002, 0.7),
        (2004, "baja", 0.0022, 0.8),
        (2004, "alta", 0.001, 0.8),
        (2004, "high by analysis", 0.01, 0.6),
        (2017, "baja", 0.002, 0.65),
        (2017, "media", 0.002, 0.75),
        (2023, "alta", 0.0036, 0.775),
        (2023, "baja", 0.0052, 0.9),
    ],
)
def test_strength_factor_of_columns(edition, level, strain, factor):
    assert call("MX_RC_PHI", edition, level, "columna", strain, 4200) == pytest.approx(factor)


def test_beam_flexure():
    earlier, later = (
        call("MX_RC_BEAM_FLEXURE", e, "baja", 30, 55, 15.2, 250, 4200) for e in (2017, 2023)
    )
    assert (earlier["MR"], later["MR"], later["steel_strain"]) == pytest.approx(
        (28.72, 28.72, 0.0110), rel=1e-3
    )
    assert (earlier["As_min"], later["As_min"], earlier["As_max"]) == pytest.approx(
        (4.35, 5.5, 0.75 * 41.74), rel=1e-3
    )
    q = 15.2 / 1650 * 4200 / 170
    assert call(
        "MX_RC_BEAM_FLEXURE", 2004, "baja", 30, 55, 15.2, 250, 4200, field="MR"
    ) == pytest.approx(0.9 * 30 * 55**2 * 170 * q * (1 - q / 2) / 1e5)


def test_the_least_steel_is_waived_only_without_ductility():
    light = {
        level: call("MX_RC_BEAM_STEEL", 2023, level, 30, 55, 3, 250, 4200)
        for level in ("baja", "alta")
    }
    assert light["baja"]["As"] == pytest.approx(4 / 3 * light["baja"]["As_required"])
    assert light["alta"]["As"] == pytest.approx(5.5)


@pytest.mark.parametrize(
    ("edition", "stirrups", "concrete"), [(2017, 1.42, 7.52), (2023, 1.42, 9.78), (2023, 0, 6.49)]
)
def test_beam_shear(edition, stirrups, concrete):
    found = call(
        "MX_RC_SHEAR",
        edition,
        "baja",
        "viga",
        30,
        60,
        55,
        15.2,
        250,
        4200,
        concrete + 16.40,
        stirrups,
    )
    assert found["VcR"] == pytest.approx(concrete, rel=1e-3)
    assert found["s"] == (pytest.approx(15, rel=1e-3) if stirrups else None)


@pytest.mark.parametrize(
    ("depth", "axial", "gain"),
    [(70, 0, 1), (95, 0, 0.9), (150, 0, 0.8), (70, 140, 1.35), (70, -56, 0.4), (70, 900, 0)],
)
def test_2004_shear_works_with_the_reduced_strength(depth, axial, gain):
    found = call(
        "MX_RC_SHEAR", 2004, "baja", "columna", 40, depth, 60, 40, 250, 4200, 10, 1.42, axial
    )
    assert found["VcR"] == pytest.approx(0.8 * 0.5 * ROOT_200 * 2.4 * gain)
    assert found["V_max"] == pytest.approx(0.8 * 2 * ROOT_200 * 2.4)


def test_a_high_shear_halves_the_spacing_and_then_needs_a_larger_section():
    found = call(
        "MX_RC_SHEAR", 2017, "baja", "viga", 30, 60, 55, 15.2, 250, 4200, [29, 30, 49], 2.54
    )
    assert found["s_max"] == pytest.approx([27.5, 13.75, 13.75])
    assert found["s"][2] is None


def test_a_short_beam_is_not_passed_for_shear():
    assert (
        checks_by_id(beam(code_of("NTC-Concreto-2017", "low"), span=2.9))["beam_shear"].verdict
        == "not_checked"
    )


def test_columns_have_a_least_eccentricity_and_no_cap():
    check = checks_by_id(column(code_of("NTC-Concreto-2023", "low"), size=(30, 80), axial=400))[
        "column_flexure"
    ]
    steps = {step.key: step.value / step.dimension.size() for step in check.steps}
    assert (steps["Mu"], steps["Mu_cross"]) == pytest.approx((16, 8))
    loads = call("MX_RC_COLUMN_DIAGRAM", 2023, "baja", 60, 60, 4, "12φ25", "#3@20", 300, 4200)["P"]
    assert max(loads) == pytest.approx(
        0.65 * (255 * (3600 - 58.905) + 4200 * 58.905) / 1e3, rel=1e-5
    )


def test_confinement_and_its_stand_in_for_heavy_loads():
    section = (2023, "alta", 60, 60, 4, "12#8", "4#4@10", 300, 4200, 3)
    assert call("MX_RC_CONFINEMENT", *section, 300)["Ash"] == pytest.approx(3.69, rel=1e-3)
    assert call("MX_RC_CONFINEMENT", *section, 500)["Ash"] == pytest.approx(
        0.2 * 1.2 * 500e3 * 520 / (4200 * 2704)
    )
    assert "no proof of compliance" in notes_of("MX_RC_CONFINEMENT", *section, 500)
    assert "no proof" not in notes_of("MX_RC_CONFINEMENT", *section, 300)


@pytest.mark.parametrize(
    ("edition", "level", "factor"), [(2004, "alta", 1.5), (2017, "media", 1.2), (2023, "alta", 1.5)]
)
def test_strong_column(edition, level, factor):
    assert call("MX_RC_STRONG_COLUMN", edition, level, 100, 60, "demand") == pytest.approx(
        60 * factor
    )


@pytest.mark.parametrize(
    ("edition", "faces", "strength", "verdict"),
    [
        (2004, (2, 2), 0.8 * 5.5 * ROOT_200, "pass"),
        (2017, (2, 1), 0.75 * 4.5 * ROOT_250, "pass"),
        (2017, (1, 1), 0.75 * 3.5 * ROOT_250, "fail"),
        (2023, (2, 2), 0.75 * 5.3 * ROOT_250, "not_checked"),
        (2023, (1, 0, False), 0.75 * 2.1 * ROOT_250, "not_checked"),
    ],
)
def test_joint_shear(edition, faces, strength, verdict):
    found = call("MX_RC_JOINT", edition, "alta", 60, 60, 30, 28, 20, 250, 4200, *faces)
    assert (found["limit"], found["verdict"]) == (pytest.approx(strength * 2.7), verdict)


def test_walls_of_nunez_rodriguez_and_restrepo():
    a1 = call("MX_RC_WALL_SHEAR", 2023, "baja", 6.8, 30, 35, 350, 4200, 0.00422256)
    assert (a1["Vn"], a1["VR"]) == pytest.approx((552.614, 414.46), rel=1e-5)
    # The paper's 673 tf for wall F is for #4 bars. Its #5 bars take it past the stand-in cap.
    f = call("MX_RC_WALL_SHEAR", 2023, "baja", 6.8, 30, 35, 350, 4200, 2 * 1.97933 / 450)
    assert (f["Vn"], f["VR"]) == pytest.approx(
        (944.552, 0.75 * 2.1 * math.sqrt(350) * 20.4), rel=1e-5
    )


@pytest.mark.parametrize(
    ("edition", "height", "more", "strength"),
    [
        (2023, 12, (), 143.7),
        (2023, 6, (), 7.5 * (0.8 * ROOT_300 + 10.5)),
        (2023, 6, (-175,), 7.5 * (0.25 * ROOT_300 + 10.5)),
        (2017, 6, (), 7.5 * (0.85 * ROOT_300 + 10.5)),
        (2017, 12, (0, 40), 7.5 * (0.8 * 0.3 * ROOT_300 + 10.5)),
        (2004, 12, (0, 40), 8 * (0.8 * 0.8 * 0.3 * math.sqrt(240) + 10.5)),
    ],
)
def test_wall_shear(edition, height, more, strength):
    assert call(
        "MX_RC_WALL_SHEAR", edition, "baja", 4, 25, height, 300, 4200, 0.0025, *more, field="VR"
    ) == pytest.approx(strength, rel=1e-4)


@pytest.mark.parametrize(
    ("probable", "storeys", "height", "gain"),
    [
        (120, 10, 35, 2.45),
        (180, 3, 10, 1.8 * 1.2),
        (250, 20, 70, 3),
        (180, 3, 7, 1.8),
        (180, 2, 6, 1),
    ],
)
def test_amplified_shear(probable, storeys, height, gain):
    assert call("MX_RC_AMPLIFIED_SHEAR", 50, probable, 100, storeys, height, 4) == pytest.approx(
        50 * gain
    )


def test_a_highly_ductile_wall_of_2023_is_never_passed_for_shear():
    forces = {
        "axial": 100,
        "moment": 750,
        "shear": 50,
        "setting": WallSetting(35.0, 0.2, storeys=10),
    }
    high, low = (
        checks_by_id(wall(code_of("NTC-Concreto-2023", level), **forces))["wall_shear"]
        for level in ("high", "low")
    )
    assert (shown(high)[0], high.verdict) == (pytest.approx(50 * 2.45), "not_checked")
    assert (shown(low)[0], low.verdict) == (pytest.approx(50), "pass")


def test_without_symmetry_the_2023_factor_falls_with_the_load():
    flange = Flange(2.0, 0.3)
    factors = []
    for flanges in ((flange, flange), (None, flange)):
        check = wall(code_of("NTC-Concreto-2023", "low"), flanges=flanges)
        nominal = check.code.nominal(check.section.grades)
        states = check.diagram.states
        shallow = (states.steel_strain[0] > 0.006).nonzero()[0][-1]
        exact = Bending(check.layout, nominal).at_depth(states.depth[:1])
        factors.append(states.axial[0, shallow] / exact.axial[0, shallow])
    assert factors[0] == pytest.approx(0.9)
    assert 0.65 <= factors[1] < 0.8


def test_boundary_elements_by_stress_when_the_displacement_is_unknown():
    code = code_of("NTC-Concreto-2004")
    # 200 tf and 320 tf·m give 16.7 + 40 kgf/cm² at the edge, against 0.2·f'c = 60.
    below, above = (
        wall(code, hoops="#3@20", setting=WallSetting(30.0), axial=200, moment=m)
        for m in (320, 360)
    )
    assert shown(checks_by_id(below)["wall_boundary_stress"]) == pytest.approx((56.6667, 60))
    assert failing(below) == set()
    assert "wall_confinement" in failing(above)
    continued = wall(code, setting=WallSetting(30.0, boundary_below=True), axial=200, moment=320)
    assert continued.confined_length > 0


def test_the_2004_option_replaces_design_by_capacity():
    by_capacity, by_analysis = (
        checks_by_id(beam(code_of("NTC-Concreto-2004", level), shear=12, gravity_shear=8))[
            "beam_shear"
        ]
        for level in ("high", "high_by_analysis")
    )
    assert shown(by_capacity)[0] > 20
    assert shown(by_analysis)[0] == pytest.approx(12)
    assert {step.key: step.value for step in by_analysis.steps}["phi"] == 0.6


@pytest.mark.parametrize(
    ("edition", "values", "level"),
    [
        (2023, {"ductility": "low", "ductility_y": "medium"}, "medium"),
        (2017, {"ductility": "low", "q": 4}, "high"),
        (2004, {"q": 2, "q_y": 3}, "high"),
        (2004, {"q": 2}, "low"),
        (2023, {}, None),
    ],
)
def test_the_level_follows_the_seismic_code(edition, values, level):
    assert rules_of(f"NTC-Concreto-{edition}").ductility_for(values) == level


@pytest.mark.parametrize(
    ("name", "args", "said"),
    [
        ("MX_RC_CONSTANTS", (2004, "media", 250, 4200), "ductility"),
        ("MX_RC_STRONG_COLUMN", (2017, "baja", 100, 60), "no tiene ese requisito"),
        ("MX_RC_WALL_BOUNDARY", (2023, "baja", 4, 30, 40, 30, 100), "no pide"),
        ("MX_RC_MODULUS", (2004, 500, "calizo"), "400"),
    ],
)
def test_refusals(name, args, said):
    with pytest.raises(InputError, match=said):
        call(name, *args)
