"""Whole designs against a shear building worked out apart, with the code's formulas retyped."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver import InputError
from calcserver.base import speaking
from calcserver.design.analysis import analyse
from calcserver.design.building import CROWDS, ORDINARY, ROOF, TANK
from calcserver.design.cross_sections import MASONRY, Modifiers
from calcserver.design.forces import force_envelope
from calcserver_chile.common.earthquakes import Earthquake
from support.buildings import CONCRETE_25, frame_building
from support.codes import (
    assert_formulas_give_values,
    code_and_values,
    designed,
    notes_while,
    steps_of,
    verdicts,
)
from support.shear_building import CENTRE, CORNER_MOVES, CORNERS, MOVE, SHEAR, ShearBuilding

DS61, OF96 = "NCh433-DS61", "NCh433-Of96"
FLEXIBLE = ShearBuilding(6, (1e4, 1.5e4, 2.2e4, 1.2e4))
STIFF = ShearBuilding(3, (2e5, 3e5, 4.5e5, 2.5e5))
WALLS = [((0, 0), (0, 5)), ((18, 5), (18, 10)), ((0, 0), (6, 0)), ((12, 10), (18, 10))]
CLOSE = 1e-4


def reduced_spectrum(model, direction):
    """DS61, zone 3, soil C, I = 1, R0 = 11."""
    t_star = model.dominant_period(direction)
    r_star = 1 + t_star / (0.04 + t_star / 11)
    return r_star, lambda t: 0.42 * (1 + 4.5 * (t / 0.4) ** 1.6) / (1 + (t / 0.4) ** 3) / r_star


def torsion_cases(model, direction, plain):
    forces = plain[SHEAR] - np.append(plain[SHEAR][1:], 0)
    arms = 0.1 * model.size[1 - direction] * model.heights / model.heights[-1]
    twist = model.static(direction, 0, forces * arms)
    return [plain + twist, plain - twist]


def assert_drifts(design, model, direction, cases):
    centre = np.max([abs(case[CENTRE]) for case in cases], axis=0)
    excess = np.max([abs(c[CORNERS]).max(axis=0) - abs(c[CENTRE]) for c in cases], axis=0)
    found = [rule.demands[:, direction] * model.height for rule in design.drift_rules]
    assert found[0] == approx(centre, rel=CLOSE)
    assert found[1] == approx(excess, rel=10 * CLOSE)


@pytest.mark.parametrize("direction", [0, 1])
class TestModalMethod:
    def test_minimum_shear_scales_forces_and_displacements(self, direction):
        design = designed(DS61, FLEXIBLE.building())
        r_star, ordinate = reduced_spectrum(FLEXIBLE, direction)
        modal = FLEXIBLE.spectral(direction, ordinate)
        factor = 0.07 * FLEXIBLE.weight / modal[SHEAR][0]
        assert factor > 1.2
        along = design.directions[direction]
        assert along.period == approx(FLEXIBLE.dominant_period(direction), rel=CLOSE)
        assert along.base_shear == approx(0.07 * FLEXIBLE.weight)
        assert along.response.shears[:, direction] == approx(factor * modal[SHEAR], rel=CLOSE)
        cases = torsion_cases(FLEXIBLE, direction, factor * modal)
        assert_drifts(design, FLEXIBLE, direction, cases)
        roof = max(abs(case[CORNER_MOVES][:, -1]).max() for case in cases)
        needed = design.details[-1].values["needed_" + "xy"[direction]][-1]
        assert needed == approx(2 * (r_star / factor) / 3 * roof, rel=CLOSE)

    def test_maximum_shear_scales_forces_alone_and_only_when_asked(self, direction):
        modal = STIFF.spectral(direction, reduced_spectrum(STIFF, direction)[1])
        assert modal[SHEAR][0] > 0.16 * STIFF.weight
        for asked, shear in ((False, modal[SHEAR][0]), (True, 0.147 * STIFF.weight)):
            design = designed(DS61, STIFF.building(), limit_to_qmax=asked)
            assert design.directions[direction].base_shear == approx(shear, rel=CLOSE)
            assert_drifts(design, STIFF, direction, torsion_cases(STIFF, direction, modal))

    def test_shifted_masses(self, direction):
        design = designed(DS61, FLEXIBLE.building(), torsion="shift")
        ordinate = reduced_spectrum(FLEXIBLE, direction)[1]
        shift = 0.05 * np.array(FLEXIBLE.size) * np.eye(2)[1 - direction]
        cases = [FLEXIBLE.spectral(direction, ordinate, sign * shift) for sign in (0, 1, -1)]
        scaled = [case * 0.07 * FLEXIBLE.weight / case[SHEAR][0] for case in cases]
        assert_drifts(design, FLEXIBLE, direction, scaled)

    def test_of96_has_no_soil_factor_and_its_own_roof_displacement(self, direction):
        design = designed(OF96, FLEXIBLE.building(), soil="I")
        elastic = FLEXIBLE.spectral(
            direction, lambda t: 0.4 * (1 + 4.5 * (t / 0.15) ** 2) / (1 + (t / 0.15) ** 3)
        )
        along = design.directions[direction]
        assert along.base_shear == approx(0.4 / 6 * FLEXIBLE.weight)
        assert along.roof_displacement == approx(1.3 * elastic[MOVE][-1], rel=CLOSE)


def test_excess_drift_is_not_a_difference_of_envelopes():
    """The envelopes, 7 and 6, would give an excess of 1."""
    some = designed(DS61, STIFF.building()).directions[0].response
    cases = [
        replace(some, drifts=np.full((3, 2), centre), edge_drifts=np.full((3, 2, 2), edge))
        for centre, edge in ((6.0, 7.0), (-3.0, -6.5))
    ]
    assert Earthquake(0, some, cases).excess_drifts == approx([3.5] * 3)


@pytest.mark.parametrize("direction", [0, 1])
def test_static_method(direction):
    design = designed(DS61, STIFF.building(), method="estático", category="III")
    shear = 1.2 * 0.147 * STIFF.weight
    plain = STIFF.static(direction, shear * np.array([0.183503, 0.239146, 0.577350]), 0)
    assert design.directions[direction].base_shear == approx(shear)
    assert_drifts(design, STIFF, direction, torsion_cases(STIFF, direction, plain))
    assert {check.id: check.verdict for check in design.checks} == {"static_height": "pass"}


def test_static_method_is_compared_with_the_modal_one_above_five_storeys():
    model = ShearBuilding(6, (3e5, 3e5, 3e5, 3e5))
    checks = {c.id: c for c in designed(DS61, model.building(), method="static").checks}
    modal = model.spectral(0, reduced_spectrum(model, 0)[1])[SHEAR]
    static = np.sqrt(1 - np.arange(6) / 6)
    difference = abs(static / (modal / modal[0]) - 1).max()
    assert checks["static_comparison"].demand == approx(difference, rel=10 * CLOSE)
    assert checks["static_comparison"].verdict == "fail"
    assert checks["static_stiffness_x"].limit == approx(18 / model.dominant_period(0), rel=CLOSE)


def test_one_storey_by_hand():
    model = ShearBuilding(1, (1e5, 1e5, 1e5, 1e5))
    design = designed(DS61, model.building(), method="static", one_storey="sí")
    shear = 0.8 * 0.147 * 2550
    assert design.directions[0].base_shear == approx(shear)
    twist = shear * 1.0 / (4e5 * (15**2 + 5**2))
    assert design.drift_rules[0].demands[0, 0] == approx(shear / 4e5 / 3, rel=CLOSE)
    assert design.drift_rules[1].demands[0, 0] == approx(twist * 5 / 3, rel=CLOSE)
    # The earthquake in Y has the long arm: 3 m, on columns 15 m from the centre.
    column_shear = shear / 4 + 1e5 * 3 * twist * 15
    envelope = force_envelope(design)
    found = max(envelope.shear.value[:4].max(), envelope.cross_shear.value[:4].max())
    assert found == approx(1.4 * column_shear, rel=10 * CLOSE)


def test_roof_displacement_takes_the_cracked_period():
    design = designed(DS61, FLEXIBLE.building(), cracked_period_x=1.5)
    assert design.directions[0].roof_displacement == approx(0.3076, rel=2e-4)
    assert steps_of(design)["cracked_used_y"] == approx(
        1.5 * FLEXIBLE.dominant_period(1), rel=CLOSE
    )


def test_a_cracked_model_is_not_cracked_again_in_silence():
    gross = frame_building(2, walls=WALLS)
    cracked = replace(gross, walls=[replace(w, modifiers=Modifiers(0.5)) for w in gross.walls])
    assert "already has" in notes_while(designed, DS61, cracked)
    assert "already has" not in notes_while(designed, DS61, gross)
    given = {"cracked_period_x": 0.2, "cracked_period_y": 0.2}
    assert "already has" not in notes_while(designed, DS61, cracked, **given)


def test_soil_e_is_designed_without_a_roof_displacement():
    assert designed(DS61, STIFF.building(), soil="E").directions[0].roof_displacement is None
    assert "special study" in notes_while(designed, DS61, STIFF.building(), soil="E")


def test_a_gap_is_checked_only_where_it_is_given():
    found = verdicts(designed(DS61, STIFF.building(), gap_x=1.7), "123")
    assert found["separation_x"] == "fail"
    assert "separation_y" not in found
    assert verdicts(designed(DS61, STIFF.building(), gap_x=5), "123")["separation_x"] == "pass"


def test_too_few_modes_fail():
    model = ShearBuilding(6, (1e4, 1e4, 1e4, 1e4))
    design = analyse(model.building(), *code_and_values(DS61), mode_count=2)
    assert verdicts(design, "123456")["modal_mass_x"] == "fail"


def test_the_factor_f_comes_from_the_shear_in_the_walls():
    design = designed(DS61, frame_building(4, walls=WALLS), method="static", wall_factor=True)
    q = steps_of(design)["wall_share"]
    assert 0.7 < q < 1
    assert design.directions[0].base_shear == approx(
        (1.25 - 0.5 * q) * 0.147 * design.structure.weight
    )


def test_a_building_without_walls_gets_no_factor_f_and_fails_criterion_a():
    cells = {"method": "static", "wall_factor": True, "system": "rc_masonry_a"}
    design = designed(DS61, STIFF.building(), **cells)
    assert design.directions[0].base_shear == approx(0.147 * STIFF.weight)
    assert verdicts(design, "123")["wall_share"] == "fail"
    assert "f is not applied" in notes_while(designed, DS61, STIFF.building(), **cells)


def test_reduction_from_the_number_of_storeys():
    steps = steps_of(designed(DS61, STIFF.building(), r_star_from="storeys", r0=9))
    assert steps["r_star_x"] == steps["r_star_y"] == approx(1 + 27 / (14.4 + 3))


def test_combinations():
    names = [one.name for one in designed(DS61, STIFF.building()).combinations]
    assert names == [
        "1.4D",
        "1.2D + 1.6L + 0.5Lr",
        "1.2D + 1.6Lr + L",
        "1.2D + L ± 1.4Ex",
        "1.2D + L ± 1.4Ey",
        "0.9D ± 1.4Ex",
        "0.9D ± 1.4Ey",
    ]
    old = designed(OF96, STIFF.building()).combinations
    assert old[1].factors == {"D": 1.4, "L": 1.4, "Lr": 1.4, "Ex": 1.4}


def test_live_shares():
    code, values = code_and_values(DS61)
    assert [code.live_share(values, use) for use in (ORDINARY, CROWDS, ROOF, TANK)] == [
        0.25,
        0.5,
        0,
        None,
    ]


def test_spectra_say_what_they_hold():
    code, values = code_and_values(DS61)
    assert code.elastic_spectrum(values).ordinates(np.array([0, 0.4])) == approx([0.42, 1.155])
    r_star = reduced_spectrum(STIFF, 0)[0]
    assert (
        f"R* = {r_star:.3f}"
        in designed(DS61, STIFF.building()).directions[0].spectrum.reductions.en
    )
    with pytest.raises(InputError, match="5 %"):
        code.elastic_spectrum(values, 0.1)


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        ({"system": "confined_masonry", "r": 7}, "r: 7 is above the maximum"),
        ({"system": "timber", "r0": 11}, "r0: 11 is above the maximum"),
        ({"system": "other"}, "use the static method"),
        ({"method": "static", "torsion": "shift"}, "belongs to the modal method"),
        ({"system": "rc_frames", "wall_factor": True}, "wall_factor: allowed only in wall"),
        ({"system": "rc_frames", "r_star_from": "storeys"}, "r_star_from: allowed only in wall"),
        ({"method": "static", "one_storey": True}, "one storey"),
        ({"soil": "III"}, "soil"),
        ({"soil": "F"}, "site study"),
    ],
)
def test_refusals(cells, reason):
    with speaking("en"), pytest.raises(InputError, match=reason):
        designed(DS61, STIFF.building(), **cells)


@pytest.mark.parametrize(
    ("code_id", "cells"),
    [
        (DS61, {}),
        (
            DS61,
            {"r": 5, "r0": 8, "limit_to_qmax": True, "wall_factor": True, "neighbour": "building"},
        ),
        (DS61, {"method": "static", "wall_factor": True, "cracked_period_y": 0.5}),
        (DS61, {"method": "static", "system": "other"}),
        (OF96, {"r_star_from": "storeys"}),
        (OF96, {"method": "static"}),
    ],
)
def test_live_formulas_give_the_cached_values(code_id, cells):
    code, values = code_and_values(code_id, **cells)
    assert_formulas_give_values(code, values, analyse(frame_building(3, walls=WALLS), code, values))


def test_the_scaling_to_the_minimum_is_reported():
    _, ordinates = reduced_spectrum(FLEXIBLE, 0)
    unscaled, least = FLEXIBLE.spectral(0, ordinates)[SHEAR][0], 0.07 * FLEXIBLE.weight
    scaling = designed(DS61, FLEXIBLE.building()).directions[0].scaling
    assert scaling[:4] == approx((unscaled, least, least / unscaled, least / unscaled), rel=CLOSE)
    assert designed(DS61, STIFF.building(), method="static").directions[0].scaling is None


def masonry_building():
    building = frame_building(walls=WALLS)
    brick = CONCRETE_25._replace(family=MASONRY)
    return replace(building, walls=[replace(wall, material=brick) for wall in building.walls])


def test_a_concrete_system_with_other_materials_is_warned_of():
    warning = "a mixed system takes the lowest R"
    assert warning in notes_while(designed, DS61, masonry_building())
    assert warning not in notes_while(designed, DS61, masonry_building(), system="rc_masonry")
    assert warning not in notes_while(designed, DS61, frame_building(walls=WALLS))


def test_the_allowable_stress_rules_of_1996_are_flagged_for_masonry_and_can_be_replaced():
    flag, building = "allowable-stress combinations", masonry_building()
    assert flag in notes_while(designed, OF96, building)
    assert flag not in notes_while(designed, OF96, frame_building())
    assert flag not in notes_while(designed, OF96, building, allowable_factor=1.2)
    own = designed(OF96, building, allowable_factor=1.2).allowable_combinations
    assert own[-1].factors == {"D": 1.0, "Ey": 1.2}
