"""The procedure, on buildings small enough to work by hand."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError, call
from calcserver.base import Table
from calcserver.design.analysis import analyse
from calcserver.design.building import Column
from calcserver.design.forces import force_envelope
from calcserver.formats.site_spectrum import TabulatedSpectrum
from support.buildings import frame_building, section, structure_of
from support.codes import (
    assert_formulas_give_values,
    code_and_values,
    designed,
    notes_while,
    steps_of,
    verdicts,
)

CODES = ["NTC-2017", "NTC-2020", "NTC-2023", "RCDF-2004", "RCDF-2004-A", "CFE-2015"]
SITE_2023 = [0.266, 0.753, 0.8, 1.6, 0.66, 1.0]
INFREQUENT = {"a0": 0.35, "c": 1.0, "ta": 0.8, "tb": 1.6, "k": 0.66}
GROUP_A = {"group": "A1"} | {f"{key}_infrequent": value for key, value in INFREQUENT.items()}
FRAMES = {"system": "concrete frames"}

ONE_STOREY = frame_building(1)
FRAME = frame_building(3)
END_WALL = frame_building(1, walls=[((0.0, 0.0), (0.0, 5.0))])
SLENDER = frame_building(5, column=(0.3, 0.3), beam=(0.25, 0.3))


def table_of(design, key):
    return next(p.values for p in design.details if isinstance(p, Table) and p.key == key)


def rule_of(design, name):
    return next(rule for rule in design.drift_rules if rule.id == name)


def verdicts_of(design):
    return verdicts(design, design.structure.levels.names)


@pytest.mark.parametrize("method", ["modal", "static"])
@pytest.mark.parametrize("code_id", CODES)
def test_live_formulas_give_their_values(code_id, method):
    code, values = code_and_values(code_id, method=method)
    design = analyse(FRAME, code, values)
    assert_formulas_give_values(code, values, design)
    assert np.isfinite(force_envelope(design).shear.value).all()


@pytest.mark.parametrize("method", ["modal", "static"])
def test_one_storey_by_hand(method):
    design = designed("NTC-2023", ONE_STOREY, **FRAMES, method=method)
    structure, x = design.structure, design.directions[0]
    at = call("MX_NTC_DESIGN", x.period, 2023, SITE_2023, 2, 1.75, 1, "B", "regular")
    shear = at["a_design"] * structure.weight
    assert x.base_shear == approx(shear)
    assert design.cases["Ex"].torques == approx([0.05 * 10 * shear])
    # The edge is 5 m from the centre; the earthquake along Y twists it too, and enters with 30 %.
    twist = structure.torsion([1.0]).displacements[0, 2]
    torque = 0.5 * shear + 0.3 * 0.9 * design.directions[1].base_shear
    drift = (shear / structure.storey_stiffness[0, 0] + 5 * twist * torque) / 3
    assert rule_of(design, "drift_life_safety").demands[0, 0] == approx(1.1 * 2 * at["R"] * drift)
    assert x.roof_displacement == approx(3 * 1.1 * 2 * at["R"] * drift)
    frequent = rule_of(design, "drift_damage").demands[0, 0]
    assert frequent == approx(drift * at["Qprime"] * at["R"] / 4, rel=1e-3)


@pytest.mark.parametrize(
    ("code_id", "share"), [("NTC-2020", 0.05), ("RCDF-2004", 0.1), ("CFE-2015", 0.05)]
)
def test_static_torsion_amplifies_the_eccentricity(code_id, share):
    design = designed(code_id, END_WALL, method="static")
    structure, y = design.structure, design.directions[1]
    static = structure.levels.centres[0, 0] - structure.centres_of_rigidity[0, 0]
    turned = structure.torsion([y.base_shear * (1.5 * static + share * 18)]).displacements[0, 2]
    assert static > 5
    assert y.response.displacements[0, 2] == approx(turned)


def test_accidental_torque_grows_with_the_storey():
    response = designed("NTC-2023", FRAME, **FRAMES).cases["Ey"]
    assert response.torques / response.shears[:, 1] == approx([0.9, 1.35, 1.8])


@pytest.mark.parametrize(("code_id", "drifts_scale"), [("NTC-2020", False), ("RCDF-2004", True)])
def test_minimum_shear(code_id, drifts_scale):
    plain, raised = designed(code_id, FRAME), designed(code_id, FRAME, a_min=0.6)
    scale = raised.directions[0].base_shear / plain.directions[0].base_shear
    assert raised.directions[0].base_shear == approx(0.6 * raised.structure.weight)
    moved = raised.cases["Ex"].drifts[0, 0] / plain.cases["Ex"].drifts[0, 0]
    assert moved == approx(scale if drifts_scale else 1)


@pytest.mark.parametrize(("code_id", "drifts_scale"), [("NTC-2020", False), ("RCDF-2004", True)])
def test_the_scaling_to_the_minimum_shear_is_reported(code_id, drifts_scale):
    design = designed(code_id, FRAME, a_min=0.6)
    for direction in design.directions:
        scaling = direction.scaling
        assert scaling.minimum == approx(0.6 * design.structure.weight)
        assert scaling.forces > 1
        assert scaling.unscaled * scaling.forces == approx(direction.base_shear)
        assert scaling.displacements == (scaling.forces if drifts_scale else 1)
    assert designed(code_id, FRAME, method="static").directions[0].scaling is None


def test_second_order_effects_enter_only_when_needed():
    assert verdicts_of(designed("NTC-2023", FRAME, **FRAMES))["second_order"] == "pass"
    design = designed("NTC-2023", SLENDER, **FRAMES)
    assert "second-order" in design.method.en
    first_order = designed("RCDF-2004", SLENDER, zone="I", q=1).structure
    assert design.structure.dominant_period(0) > 1.01 * type(first_order)(
        first_order.model
    ).dominant_period(0)


def test_irregularity_raises_forces_before_2023_and_lowers_the_limit_in_it():
    def pair(code_id, declared):
        cells = {
            **FRAMES,
            "waived": "11; 12" if code_id == "NTC-2020" else "5.2.1; 5.3.2",
            "waiver_reason": "x",
        }
        return [
            designed(code_id, FRAME, **cells, method="static", irregularities=d)
            for d in ("none", declared)
        ]

    regular, irregular = pair("NTC-2020", "5")
    assert irregular.directions[0].base_shear == approx(regular.directions[0].base_shear / 0.8)
    assert irregular.drift_rules[0].limits == regular.drift_rules[0].limits
    regular, irregular = pair("NTC-2023", "5.2.4")
    assert irregular.directions[0].base_shear == approx(regular.directions[0].base_shear)
    assert rule_of(irregular, "drift_life_safety").limits == approx((0.012, 0.012))
    assert rule_of(irregular, "drift_damage").limits == (0.002, 0.002)
    proposal = rule_of(irregular, "drift_proposal")
    assert proposal.informative and proposal.limits == (0.015, 0.015)
    assert proposal.demands == approx(1.2 * rule_of(irregular, "drift_life_safety").demands)
    assert "drift_proposal_x" not in verdicts_of(regular)


def test_the_class_comes_from_the_model_with_its_reasons():
    design = designed("NTC-2023", END_WALL)
    table = table_of(design, "regularity")
    failed = [name for name, met in zip(table["id"], table["met"], strict=True) if met == "fail"]
    assert failed == ["5.2.1", "5.2.2", "5.2.2+"]
    assert verdicts_of(design)["nonlinear"] == "not_checked"
    assert verdicts_of(designed("NTC-2023", END_WALL, method="static"))["static_method"] == "fail"


@pytest.mark.parametrize("code_id", CODES)
def test_undeclared_conditions_never_pass(code_id):
    assert (
        verdicts_of(designed(code_id, ONE_STOREY, irregularities=None))["regularity"]
        == "not_checked"
    )
    assert "regularity" not in verdicts_of(designed(code_id, ONE_STOREY))


def test_a_waiver_is_recorded_with_its_reason():
    notes = notes_while(designed, "NTC-2023", END_WALL, waived="5.2.2+", waiver_reason="basement")
    assert "waives conditions 5.2.2+, which are not met: basement" in notes


def test_a_soft_storey_is_designed_without_ductility():
    columns = [
        replace(c, section=section(0.28, 0.28)) if c.storey == 0 else c for c in FRAME.columns
    ]
    soft = replace(FRAME, columns=columns)
    design = designed("NTC-2023", soft, **FRAMES, method="static")
    steps, shears = steps_of(design), design.cases["Ex"].shears[:, 0]
    assert steps["irregularity_x"] == 0.33
    assert shears[0] == approx(steps["analysis_shear_x"] * steps["q_prime_x"])
    assert shears[1] < steps["analysis_shear_x"]
    assert "drift_proposal_x" not in verdicts_of(design)


def test_a_declared_weak_ground_storey_has_its_own_limit():
    design = designed("NTC-2017", FRAME, **FRAMES, irregularities="5.4")
    rule = rule_of(design, "drift_weak_storey")
    assert rule.limits == (0.006, 0.006)
    assert rule.demands[0] == approx(rule_of(design, "drift_collapse").demands[0])
    steps = steps_of(design)
    unreduced = steps["analysis_shear_x"] * steps["q_prime_x"]
    assert steps["q_prime_x"] > 1.05
    assert design.directions[0].base_shear == approx(unreduced, rel=0.005)


def test_a_weak_ground_storey_is_never_regular():
    assert call("MX_NTC2017_REGULARITY", "5.4")["alpha"] == 0.8
    assert call("MX_NTC2017_REGULARITY", "5.4; 13")["alpha"] == 0.8
    assert call("MX_NTC2017_REGULARITY", "5.4; 11")["alpha"] == 0.7


def test_a_wall_that_takes_most_of_the_shear_is_amplified():
    amplified, plain = (
        designed("NTC-2023", END_WALL, concentration=flag) for flag in (True, False)
    )
    assert table_of(amplified, "concentration")["member"] == ["M1"]
    bar = next(i for i, m in enumerate(plain.structure.model.members) if m and m.name == "M1")
    forces = [design.cases["Ey"].member_forces for design in (amplified, plain)]
    assert forces[0][bar] == approx(1.25 * forces[1][bar])
    assert forces[0].sum() < 1.25 * forces[1].sum()


def test_dual_frames_and_slender_walls():
    walls = [((0.0, 0.0), (0.0, 5.0)), ((18.0, 0.0), (18.0, 5.0))]
    building = frame_building(2, walls=walls)
    found = verdicts_of(designed("NTC-2023", building, system="concrete dual"))
    assert (found["dual_frames_x"], found["dual_frames_y"]) == ("pass", "not_checked")
    assert (
        verdicts_of(designed("NTC-2023", building, slender_walls=True))["slender_walls"] == "fail"
    )
    assert "columns take only" in notes_while(designed, "NTC-2023", building, **FRAMES)


def test_group_a_envelops_two_earthquakes():
    code, values = code_and_values("NTC-2023", **FRAMES, **GROUP_A)
    design = analyse(ONE_STOREY, code, values)
    x, weight = design.directions[0], design.structure.weight
    r = call("MX_NTC_OVERSTRENGTH", x.period, 2023, SITE_2023, 1.75, 1)
    occupancy = call("MX_NTC_ELASTIC", x.period, 2023, SITE_2023) / (0.75 * r)
    safety = call(
        "MX_NTC_DESIGN", x.period, 2023, [*INFREQUENT.values(), 1], 2, 1.75, 1, "A", "regular"
    )
    assert design.cases["Ex_OI"].shears[0, 0] == approx(occupancy * weight)
    assert design.cases["Ex"].shears[0, 0] == approx(safety["a_design"] * weight)
    assert x.base_shear == approx(max(occupancy, safety["a_design"]) * weight)
    rule = rule_of(design, "drift_immediate_occupancy")
    assert (rule.factors[0], rule.limits[0]) == approx((1.1 * 0.75 * r, 0.0075))
    assert design.combinations[0].factors == {"D": 1.5, "L": 1.7, "Lr": 1.7}
    assert len(design.combinations) == 9
    assert_formulas_give_values(code, values, design)


def test_each_direction_may_have_its_own_system():
    steps = steps_of(
        designed("NTC-2023", ONE_STOREY, system_y="concrete frames", ductility_y="high")
    )
    assert (steps["behaviour_x"], steps["behaviour_y"], steps["limit_y"]) == (2, 4, 0.03)
    assert steps_of(designed("CFE-2015", ONE_STOREY, q_y=1.5))["behaviour_y"] == 1.5


def test_an_unlisted_system_has_no_overstrength():
    steps = steps_of(designed("NTC-2023", ONE_STOREY, system="otro", q=1.5, drift_limit=0.004))
    assert (steps["overstrength_x"], steps["limit_x"]) == (1, 0.004)


def test_floor_accelerations_and_diaphragms():
    design = designed("NTC-2023", FRAME, **FRAMES, irregularities="5.2.4", mass_ratio=0.5, rs=2)
    steps, table = steps_of(design), table_of(design, "floor_accelerations")
    expected = call(
        "MX_NTC_FLOOR_ACCEL", [3, 6, 9], 0.266, steps["elastic_x"], steps["q_prime_x"], False, 0.5
    )
    assert table["acceleration_x"][::-1] == approx(expected)
    assert table["diaphragm_x"][0].value == approx(
        expected[2] / 2 * design.structure.levels.weights[2]
    )


def test_eccentricity_is_limited_with_a_high_q_in_2004():
    found = verdicts_of(designed("RCDF-2004", END_WALL, q=3))
    assert (found["eccentricity_x"], found["eccentricity_y"]) == ("pass", "fail")


def with_table(code_id, reduced, last=5.0, **cells):
    code, values = code_and_values(code_id, **cells)
    table = TabulatedSpectrum("site", np.array([0.0, last]), np.array([0.5, 0.5]), reduced)
    return analyse(ONE_STOREY, code, {**values, "site_spectrum": table})


@pytest.mark.parametrize("method", ["modal", "static"])
@pytest.mark.parametrize("code_id", CODES)
def test_a_reduced_table_is_never_reduced_again(code_id, method):
    design = with_table(code_id, True, method=method)
    assert design.directions[0].base_shear == approx(0.5 * design.structure.weight)


def test_an_elastic_table_takes_the_factors_of_the_code():
    design = with_table("NTC-2020", False, group="A2")
    steps = steps_of(design)
    expected = 1.3 * 0.5 / (steps["q_prime_x"] * steps["overstrength_x"])
    assert design.directions[0].base_shear == approx(expected * design.structure.weight)


def test_a_table_is_never_extrapolated():
    with pytest.raises(InputError, match="no se extrapola"):
        with_table("NTC-2023", False, last=0.05)


@pytest.mark.parametrize(
    ("code_id", "cells", "damping", "period", "expected"),
    [
        ("NTC-2017", {"group": "A1"}, 0.1, 1.2, 1.5 * 0.7298),
        ("NTC-2023", GROUP_A, 0.05, 1.2, 1.0),
        ("RCDF-2004", {"group": "A"}, 0.05, 1.2, 0.6),
        ("RCDF-2004-A", {"site_period": 2}, 0.05, 3, 0.58829),
        (
            "CFE-2015",
            {"rock_acceleration": 600, "soil": "I", "group": "A2"},
            0.27,
            1.69,
            1.5 * 0.34836,
        ),
    ],
)
def test_elastic_spectrum_from_the_site_alone(code_id, cells, damping, period, expected):
    code, _ = code_and_values(code_id)
    spectrum = code.elastic_spectrum(code.read({**code.example, **cells}, site_only=True), damping)
    assert spectrum.ordinates(np.array([period])) == approx([expected], rel=1e-4)


@pytest.mark.parametrize(
    ("code_id", "damping"),
    [("NTC-2023", 0.1), ("RCDF-2004", 0.1), ("RCDF-2004-A", 0.1), ("CFE-2015", 0.35)],
)
def test_a_damping_without_a_rule_is_refused(code_id, damping):
    code, values = code_and_values(code_id)
    with pytest.raises(InputError, match="damping"):
        code.elastic_spectrum(values, damping)


@pytest.mark.parametrize(
    ("code_id", "cells", "says"),
    [
        ("NTC-2023", {"group": "A2"}, "c_infrequent"),
        ("NTC-2023", GROUP_A | {"c_infrequent": 0.7}, "debe superar"),
        ("NTC-2023", GROUP_A | {"system": "reinforced_hollow"}, "occupancy_limit"),
        ("NTC-2023", {"site_edition": 2017}, "SASID"),
        ("NTC-2023", {"system": "otro"}, "drift_limit"),
        ("NTC-2023", {"waived": "5.3.2"}, "waiver_reason"),
        ("CFE-2015", {"group": "A1"}, "espectro regional"),
    ],
)
def test_refusals(code_id, cells, says):
    with pytest.raises(InputError, match=says):
        designed(code_id, ONE_STOREY, **cells)


def test_slabs_must_state_their_seismic_live_load():
    with pytest.raises(InputError, match="carga viva sísmica"):
        designed("NTC-2023", frame_building(1, seismic_live=None))


def test_ends_that_move_against_each_other_do_not_hide_the_twist():
    """A core off the centre: the floor turns about a point within the plan."""
    walls = [((6.0, 0.0), (6.0, 10.0)), ((6.0, 5.0), (12.0, 5.0))]
    building = frame_building(1, column=(0.25, 0.25), walls=walls)
    modal, static = (
        table_of(designed("NTC-2023", building, method=method), "regularity_measures")["torsion_y"]
        for method in ("modal", "static")
    )
    assert modal[0] > 2  # out of reach for the mean of two magnitudes
    assert modal == approx(static, rel=0.1)


def test_dual_frames_are_designed_for_their_share_alone():
    walls = [((0.0, 0.0), (0.0, 10.0)), ((18.0, 0.0), (18.0, 10.0))]
    building = frame_building(2, xs=(3.0, 9.0, 15.0), walls=walls)
    slabs = [replace(slab, outline=FRAME.slabs[0].outline) for slab in building.slabs]
    cells = {"system": "concrete dual", "concentration": False}
    plain, dual = (
        designed("NTC-2023", replace(building, slabs=slabs), **cells, dual_frames=flag)
        for flag in (False, True)
    )
    bare = structure_of(replace(building, walls=[], slabs=building.slabs))
    expected = bare.lateral(1, 0.3 * dual.cases["Ey"].level_forces(1))
    columns = dual.structure.model.bars_of(Column)
    shears = [d.structure.member_shears(d.cases["Ey"])[columns, 1] for d in (plain, dual)]
    assert shears[1] == approx(
        bare.member_shears(expected)[bare.model.bars_of(Column), 1], rel=1e-3
    )
    assert shears[0].sum() < 0.3 * shears[1].sum()


def test_walls_without_frames_are_not_dual():
    corners = [(0.0, 0.0), (18.0, 0.0), (18.0, 10.0), (0.0, 10.0)]
    box = frame_building(1, walls=list(zip(corners, [*corners[1:], corners[0]], strict=True)))
    with pytest.raises(InputError, match="no es dual"):
        designed(
            "NTC-2023", replace(box, columns=[], beams=[]), system="concrete dual", dual_frames=True
        )


def test_group_a_floors_feel_the_unreduced_base_earthquake_too():
    design = designed(
        "NTC-2023", FRAME, **FRAMES, **GROUP_A, irregularities="5.2.4", mass_ratio=0.5
    )
    a1 = call("MX_NTC_ELASTIC", design.directions[0].period, 2023, SITE_2023)
    expected = call("MX_NTC_FLOOR_ACCEL", [3, 6, 9], 0.266, a1, 1, False, 0.5)
    assert table_of(design, "floor_accelerations_oi")["acceleration_x"][::-1] == approx(expected)


def test_floors_of_an_irregular_building_before_2023_come_from_its_modes():
    design = designed("NTC-2020", ONE_STOREY, **FRAMES, irregularities="10")
    steps = steps_of(design)
    by_hand = np.hypot(*(steps[f"elastic_{axis}"] / steps[f"q_prime_{axis}"] for axis in "xy"))
    assert table_of(design, "floor_accelerations")["acceleration_xy"] == approx([by_hand])
    assert "not computed" in notes_while(designed, "NTC-2020", ONE_STOREY, irregularities="5")


def test_the_simplified_method():
    cells = {"method": "simplified", "wall_units": "hollow"}
    corners = [(0.0, 0.0), (18.0, 0.0), (18.0, 10.0), (0.0, 10.0)]
    box = frame_building(2, walls=list(zip(corners, [*corners[1:], corners[0]], strict=True)))
    code, values = code_and_values("RCDF-2004", **cells, group="A")
    design = analyse(replace(box, columns=[], beams=[]), code, values)
    assert design.directions[0].base_shear == approx(1.5 * 0.19 * design.structure.weight)
    assert set(verdicts_of(design).values()) == {"pass"}
    assert_formulas_give_values(code, values, design)
    found = verdicts_of(designed("RCDF-2004", END_WALL, **cells))
    assert (found["simplified_walls"], found["simplified_symmetry"]) == ("fail", "fail")
    with pytest.raises(InputError, match="wall_units"):
        designed("RCDF-2004", box, method="simplified")


def test_the_static_floor_of_appendix_a_is_not_lowered_by_beta():
    at = call("MX_NTC2004A_SPECTRUM", 6, 1, "B", 2, 1, 0.7)
    p = 1.0  # k = 1 where Ts = 1 s
    shear = call("MX_NTC2004A_STATIC_FORCES", [100], [3], 6, 1, "B", 2, beta=0.7)["V"][0]
    assert shear == approx(100 * (1.5 - 0.5 * p) * 0.175 / (at["Qprime"] * at["R"]))


def test_unconfirmed_values_can_be_replaced():
    own = {"drift_factor": 5, "service_limit": 0.003, "second_order_share": 0.1}
    code, values = code_and_values("CFE-2015", **own)
    design = analyse(ONE_STOREY, code, values)
    assert rule_of(design, "drift_collapse").factors == (5, 5)
    assert rule_of(design, "drift_damage").limits == (0.003, 0.003)
    stability = next(check for check in design.checks if check.id == "second_order")
    assert stability.limit == approx(0.1 * stability.steps[0].value / design.structure.weight)
    assert_formulas_give_values(code, values, design)
    assert "Q·R·ρ at collapse" not in notes_while(analyse, ONE_STOREY, code, values)
    assert call("MX_CFE_CONSTANT", 98.1, factor=9) == approx(0.9)
    assert call("MX_NTC2004_SECOND_ORDER", 0.01, 20, 100, second_order_share=0.1)[
        "ratio"
    ] == approx(0.5)
    forces = call("MX_NTC2004_STATIC_FORCES", [100], [3], "IIIa", "B", 2, 1, 3.6, r=1)
    assert forces["V"] == approx([100 * 0.1 * (0.75 + 0.375)])


def test_what_is_not_computed_is_said():
    assert (
        verdicts_of(designed("NTC-2023", FRAME, irregularities="5.8"))["double_height"]
        == "not_checked"
    )
    assert "Q = 4 needs" in notes_while(designed, "RCDF-2004", ONE_STOREY, q=4)
