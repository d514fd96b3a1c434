"""One wall under given forces, as any workbook checks it, and what is proposed for it."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import InputError
from calcserver.base import collecting_notes, say
from calcserver.base.units import TF
from calcserver.design.masonry import AXIAL, FLEXURE, SHEAR, Forces, WallLoads, find_rules
from calcserver.host.registry import installed
from calcserver_masonry.common.proposals import propose
from support.masonry import WIRES, wall

NTC = find_rules(installed(), "ntc-mampostería-2017")
CHILEAN = find_rules(installed(), "NCh2123")


def loads(*rows, least=26.739):
    forces = [Forces(f"C{n}", *(TF * value for value in row)) for n, row in enumerate(rows, 1)]
    return WallLoads(forces, least and least * TF)


def by_id(checks):
    return {check.id: check for check in checks}


def failing(rules, one, forces):
    checks = [*rules.strength_checks(one, forces), *rules.detail_checks(one)]
    return {check.id.removeprefix("masonry_") for check in checks if check.verdict != "pass"}


def test_each_seismic_code_names_rules_that_exist():
    codes = installed().seismic_codes.values()
    names = {code.member_rules.get("masonry") for code in codes} - {None}
    assert {find_rules(installed(), name).id for name in names} == {
        "NTC-Mamposteria-2017",
        "NTC-Mamposteria-2023",
        "NCh2123",
    }


def test_wall_13_of_the_study_fails_where_it_was_published_as_passing():
    checks = by_id(NTC.strength_checks(wall(**WIRES), loads((26.74, 27.5, 63.65))))
    # The study rounds four No. 3 bars to 2.84 cm².
    limits = [checks[kind].limit / TF for kind in (AXIAL, FLEXURE, SHEAR)]
    assert limits == approx([101.919, 51.3452, 22.2765], rel=3e-3)
    assert [check.verdict for check in checks.values()] == ["pass", "fail", "fail"]


def test_flexure_takes_concurrent_loads_and_shear_the_smallest_unfactored():
    forces = loads((30, -12, 45), (2, 5, -35), least=8)
    checks = by_id(NTC.strength_checks(wall(), forces))
    assert checks[FLEXURE].steps[0].value == "C2"
    assert checks[FLEXURE].demand == approx(35 * TF)
    assert checks[SHEAR].ratio == approx(12 / (0.7 * (3.25 * 3.6468 + 2.4) * 1.15198), rel=1e-5)


def test_tension_beyond_the_steel_fails_without_any_moment():
    assert failing(NTC, wall(), loads((-20, 0, 0), least=-15)) == {"tension"}


def test_what_is_unknown_is_not_checked():
    assert by_id(NTC.strength_checks(wall(), loads((9, 1, 1), least=None)))[SHEAR].reason
    assert {check.verdict for check in NTC.strength_checks(wall(), loads())} == {"not_checked"}
    details = by_id(NTC.detail_checks(wall(ties=None, joint_thickness=None, **WIRES)))
    assert details["masonry_tie_column_ties"].verdict == "not_checked"
    assert details["masonry_wire_area"].verdict == "not_checked"


@pytest.mark.parametrize(
    ("values", "cells", "unmet"),
    [
        ({"system": "confined_hollow"}, {}, set()),
        ({"system": "confined_hollow_steel"}, {}, {"least_steel"}),
        ({"system": "confined_hollow", "system_y": "confined_solid"}, {}, {"solid_unit"}),
        ({"group": "A2"}, {}, {"solid_unit"}),
        ({}, WIRES | {"spacing": 20}, {"most_steel"}),
        ({}, WIRES | {"course_height": 6}, {"wire_spacing", "least_steel"}),
        ({}, WIRES | {"joint_thickness": 0.4}, {"wire_area", "thickest_wire", "thinnest_joint"}),
        ({}, {"joint_thickness": 1.5}, set()),
        ({}, {"joint_thickness": 1.6}, {"thickest_joint"}),
        ({}, {"net_area_ratio": 0.45}, {"net_area"}),
        ({}, {"length": 4}, {"tie_column_spacing"}),
        ({}, {"length": 4, "tie_columns": 3}, set()),
    ],
)
def test_details(values, cells, unmet):
    assert failing(NTC.under(values), wall(**cells), loads((9, 1, 1))) == unmet


def test_a_system_that_is_not_confined_masonry_is_questioned():
    with collecting_notes() as notes:
        NTC.under({"system": "concrete_walls"})
    assert [note.level for note in notes] == ["warning"]


def test_nch2123_takes_each_combination_s_own_axial_load():
    one = wall(4, 0.14, 2.4, vm=5, fm=30)
    forces = loads((20, 8, 5), (2, 7, 5))
    shear = by_id(CHILEAN.strength_checks(one, forces))[SHEAR]
    assert shear.ratio == approx(7 / (0.23 * 28 + 0.24))
    assert {note.level for note in shear.notes} == {"unconfirmed"}
    replaced = CHILEAN.with_factors("shear_strength=0.125")
    assert by_id(replaced.strength_checks(one, forces))[SHEAR].limit == approx(3.74 * TF)


@pytest.mark.parametrize(
    "cells", [{"wires": 2}, {"mesh": "6x6-8/8"}, {"length": 0.25}, {"height": 20}]
)
def test_impossible_walls(cells):
    with pytest.raises(InputError):
        wall(**cells)


def test_the_least_end_steel_and_wires_are_proposed():
    # MR needs 4.34 cm², just over 6#3. Any wires will do: 3.09 kgf/cm² is the least above 3.
    found = propose(NTC, wall(), loads((26.74, 20, 66))).wall
    assert str(found.end_bars) == "4#4"
    assert found.wire_area * 6000 / (found.spacing * 0.12) == approx(3.09, abs=0.01)
    assert round(found.spacing / 0.1, 9).is_integer()


def test_a_built_wall_gets_mesh():
    found = propose(NTC, wall(), loads((26.74, 20, 30)), wires=False).wall
    assert (found.wires, found.mesh, found.mesh_faces, found.end_bars) == (0, "6x6-8/8", 1, None)


def test_no_steel_mends_wall_13_and_the_advice_holds():
    one, forces = wall(**WIRES), loads((26.74, 27.5, 63.65))
    found, advice = propose(NTC, one, forces)
    assert found is None
    assert "it is met with 6#3" in say(advice, "en")
    assert "a ratio of 1.23" in say(advice, "en")
    assert "thickness of 20 cm" in say(advice, "en")
    thicker = replace(one, thickness=0.2, tie_column_width=0.2, bond_beam_width=0.2)
    assert propose(NTC, replace(thicker, bond_beam_bars=wall(bars="4#4").bars), forces).wall


def test_the_advice_names_tension_as_the_cause():
    pulled, pressed = (propose(NTC, wall(), loads((9, 30, 1), least=p)).advice for p in (-1, 1))
    assert "tension" in pulled.en and "tension" not in pressed.en


def test_a_fault_that_steel_cannot_mend_stops_the_proposal():
    found, advice = propose(NTC, wall(length=4), loads((26, 5, 80)))
    assert found is None
    assert "Spacing of tie-columns" in say(advice, "en")


@given(st.floats(-10, 70), st.floats(0, 30), st.floats(0, 90), st.sampled_from([2017, 2023]))
def test_a_proposed_wall_passes(axial, shear, moment, edition):
    rules = find_rules(installed(), f"NTC-Mamposteria-{edition}")
    forces = loads((axial, shear, moment), least=axial / 1.1 or 1)
    found, advice = propose(rules, wall(fm=100, net_area_ratio=0.7), forces)
    assert not failing(rules, found, forces) if found else advice
