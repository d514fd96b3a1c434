from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from calcserver.base import InputError
from calcserver.design.building import Beam
from calcserver.design.concrete.building_design import Detailing, GivenSteel, design_members
from calcserver.design.concrete.building_loads import BuildingLoads
from calcserver.design.concrete.connections import Connections
from calcserver.design.concrete.flanges import meetings
from calcserver.design.concrete.members import BeamSteel, ColumnSteel, WallSteel
from calcserver.design.cross_sections import STEEL
from calcserver.design.forces import combined_forces
from support.buildings import CONCRETE_25, frame_building, section
from support.codes import designed, notes_while, verdicts
from support.concrete import bars, grades, rules_of, spaced

DETAILING = Detailing(*grades()[1:], 0.03, 0.02)
BOX = [
    ((0.0, 0.0), (0.0, 5.0)),
    ((18.0, 5.0), (18.0, 10.0)),
    ((6.0, 0.0), (12.0, 0.0)),
    ((6.0, 10.0), (12.0, 10.0)),
]


def members_of(design, given=None, rules="NCh430-DS60", level="high"):
    standard = rules_of(rules)
    return design_members(design, standard.provisions(level), standard.bars, DETAILING, given)


def failures(members):
    return {check.id for check in members.checks() if check.verdict != "pass"}


@pytest.fixture(scope="module")
def frame():
    return designed("NCh433-DS61", frame_building(column=(0.6, 0.6)))


def test_a_designed_frame_passes_and_its_steel_passes_when_given(frame):
    members = members_of(frame)
    assert failures(members) == set()
    assert [len(group) for group in members[:4]] == [3, 3, 3, 0]
    steel = (
        {(g.name, g.storey): (g.reinforced.member.steel, "") for g in groups}
        for groups in members[:2]
    )
    again = members_of(frame, GivenSteel(*steel))
    assert not any(group.reinforced.designed for group in again.beams + again.columns)
    assert [c.ratio for c in again.checks()] == [c.ratio for c in members.checks()]


def test_a_column_is_checked_under_every_sign_of_its_modal_forces(frame):
    group = members_of(frame).columns[0]
    surface, worst = group.reinforced.member.surface, 0.0
    for combination, signs in product(frame.combinations, product((1, -1), repeat=3)):
        signed, spread = (part[group.bars] for part in combined_forces(frame, combination))
        for columns, compression in (([0, 4, 5], 1), ([6, 10, 11], -1)):
            axial, moment, cross = (signed[:, columns] + spread[:, columns] * signs).T
            worst = max(worst, surface.ratio(compression * axial, moment, cross).max())
    assert group.reinforced.worst("column.flexure").ratio == pytest.approx(worst)


def test_strong_beams_break_the_joints_of_light_columns(frame):
    beams, columns = members_of(frame)[:2]
    heavy = BeamSteel(bars("6φ25"), bars("4φ25"), spaced("3φ12@10/12"))
    given = GivenSteel(beams={(beams[0].name, 0): (heavy, "")})
    assert (
        members_of(frame, given).columns[0].reinforced.member.steel.bars.area
        > columns[0].reinforced.member.steel.bars.area
    )
    light = ColumnSteel(bars("12φ20"), spaced("4φ12@10"))
    both = replace(given, columns={(columns[0].name, storey): (light, "") for storey in (0, 1)})
    assert {"joint_strong_column", "joint_shear"} <= failures(members_of(frame, both))


def test_given_steel_that_does_not_fit_names_its_cell(frame):
    name = frame.structure.building.beams[0].section.name
    crowded = BeamSteel(bars("40φ32"), bars("2φ16"), spaced("φ10@10"))
    with pytest.raises(InputError, match=r"Refuerzo!A7.*no caben"):
        members_of(frame, GivenSteel(beams={(name, 1): (crowded, "Refuerzo!A7")}))


def test_a_beam_cut_by_another_keeps_its_span_and_its_simple_shear():
    plain = frame_building(
        storeys=1, xs=(0.0, 6.0), ys=(0.0, 5.0), dead=1e-6, live=0.0, seismic_live=0.0
    )
    joist = Beam("J", 0, (2.0, 0.0), (2.0, 5.0), section(0.2, 0.5), (True, True), dead_load=9.6)
    design = designed("NCh433-DS61", replace(plain, beams=[*plain.beams, joist]))
    connections = Connections(design.structure.model)
    pieces = [bar for bar, beam in connections.beams.items() if beam.name == "V1"]
    (carried,) = (bar for bar, beam in connections.beams.items() if beam.name == "J")
    assert [connections.span(bar).clear_length for bar in pieces] == pytest.approx([5.5, 5.5])
    assert not connections.span(carried).sways
    loads = BuildingLoads(design, connections).beams(pieces)
    own, joist_reaction = 0.3 * 0.6 * 24 * 3, (9.6 + 2.4) * 2.5
    assert loads.gravity_shear[loads.cases == "1.4D"] == pytest.approx(
        1.4 * (own + joist_reaction * 4 / 6), rel=0.02
    )


def test_members_of_another_material_are_not_checked():
    steel = section(0.3, 0.3, CONCRETE_25._replace(family=STEEL, E=2e8, G=8e7))._replace(name="HEB")
    plain = frame_building(storeys=2)
    design = designed(
        "NCh433-DS61", replace(plain, columns=[replace(c, section=steel) for c in plain.columns])
    )
    (left_out,) = members_of(design).left_out
    assert left_out.verdict == "not_checked"
    assert "HEB" in left_out.reason.en


@pytest.fixture(scope="module")
def thin_walls():
    """Ten storeys on walls of 20 cm, in the highest zone."""
    cross = [((x, y), (x, y + 4.5)) for x in (0.0, 5.5, 12.5, 18.0) for y in (0.0, 5.5)]
    along = [((x, y), (x + 4.0, y)) for x in (1.0, 7.0, 13.0) for y in (0.0, 5.0, 10.0)]
    building = frame_building(storeys=10, height=2.5, walls=cross + along, dead=7.0)
    return designed("NCh433-DS61", replace(building, columns=[], beams=[]), zone=3, soil="C")


def test_a_thin_unconfined_wall_passes_drift_and_fails_ds60(thin_walls):
    storeys = thin_walls.structure.levels.names
    drifts = {verdict for id, verdict in verdicts(thin_walls, storeys).items() if "drift" in id}
    assert drifts == {"pass"}
    unconfined = WallSteel(bars("10φ22"), 0.6, spaced("φ10@15"), spaced("φ10@15"))
    given = GivenSteel(
        walls={(w.name, w.storey): (unconfined, "") for w in thin_walls.structure.building.walls}
    )
    assert {"wall_boundary", "wall_boundary_length", "wall_boundary_thickness"} <= failures(
        members_of(thin_walls, given)
    )


def test_a_walls_setting_follows_the_roof_displacement(thin_walls):
    connections = Connections(thin_walls.structure.model)
    bar = next(b for b, wall in connections.walls.items() if (wall.name, wall.storey) == ("M1", 4))
    setting, along_y = (
        BuildingLoads(thin_walls, connections).wall_setting(bar),
        thin_walls.directions[1],
    )
    shape = along_y.response.displacements[:, 1]
    assert setting[:3] == pytest.approx((25.0, along_y.roof_displacement, 10.0))
    assert setting.displacement_at == pytest.approx(
        along_y.roof_displacement * shape[3] / shape[-1]
    )


def test_a_wall_on_a_long_podium_wall_has_a_critical_section_at_the_setback(thin_walls):
    building = thin_walls.structure.building
    walls = [
        replace(w, end=(0.0, 10.0)) if (w.name, w.storey) == ("M1", 0) else w
        for w in building.walls
        if (w.name, w.storey) != ("M2", 0)
    ]
    design = designed("NCh433-DS61", replace(building, walls=walls), zone=3, soil="C")
    groups = {g.storey: g.reinforced for g in members_of(design).walls if g.name == "M1"}
    curvatures = {
        storey: finding.values["curvature"]
        for storey, group in groups.items()
        for finding in group.findings
        if finding.topic == "wall.curvature"
    }
    shape = design.directions[1].response.displacements[:, 1]
    above = design.directions[1].roof_displacement * (1 - shape[0] / shape[-1])
    assert curvatures == pytest.approx({1: 2 * above / (22.5 * 4.5)})


def test_a_flange_deepens_the_neutral_axis_of_its_web():
    def web_of(flange_at):
        walls = [*BOX, ((3.0, 2.0), (3.0, 6.0)), ((1.0, flange_at), (5.0, flange_at))]
        building = frame_building(storeys=4, walls=walls)
        design = designed("NCh433-DS61", replace(building, columns=[], beams=[]))
        found = []
        notes = notes_while(lambda: found.extend(members_of(design).walls))
        return next(g.reinforced.member for g in found if (g.name, g.storey) == ("M5", 0)), notes

    (alone, _), (flanged, notes) = web_of(6.5), web_of(6.0)
    (part,) = flanged.setting.flanged.parts
    assert alone.setting.flanged is None
    assert part[:3] == pytest.approx((4.0, 3.8, 0.2))
    assert flanged.neutral_depth(0) > 1.5 * alone.neutral_depth(0)
    assert "effective flanges" in notes


def test_a_flange_is_shared_half_way_between_its_webs():
    plan = (((0, 0), (10, 0)), ((2, 0), (2, 5)), ((6, 5), (6, 0)), ((10, 0), (14, 0)))
    junctions, in_line = meetings(plan)
    assert junctions[1][0] == (0, pytest.approx(0), pytest.approx(2), pytest.approx((0, 4)))
    assert junctions[2][0] == (0, pytest.approx(5), pytest.approx(6), pytest.approx((4, 10)))
    assert in_line == {0, 3}


def test_the_2004_rules_hold_the_base_moment_over_the_hinge(thin_walls):
    walls = members_of(thin_walls, rules="NTC-Concreto-2004").walls
    moments = [np.abs(g.reinforced.member.loads.moment).max() for g in walls if g.name == "M1"]
    hinge = next(
        g.reinforced.member.setting.hinge_height for g in walls if (g.name, g.storey) == ("M1", 1)
    )
    assert moments[1] == moments[0]
    assert moments[6] == pytest.approx(moments[0] * (1 - (15 - hinge) / 25))


def test_a_column_in_a_wall_is_its_flange_and_cannot_hinge_along_it():
    design = designed("NCh433-DS61", frame_building(storeys=2, walls=BOX))
    members, connections = members_of(design), Connections(design.structure.model)
    corner = next(bar for bar, column in connections.columns.items() if column.point == (0, 0))
    assert connections.braced(corner) == [False, True]
    assert [len(beams) for beams in connections.heads[corner].beams] == [1, 0]
    parts = members.walls[0].reinforced.member.setting.flanged.parts
    assert [part[:3] for part in parts] == [pytest.approx((at, 0.3, 0.5)) for at in (0, 5)]


def test_the_2004_rules_confine_the_lowest_columns_throughout(frame):
    lowest, second, _ = (
        g.reinforced.member for g in members_of(frame, rules="NTC-Concreto-2004").columns
    )
    assert lowest.steel.hoops.middle == lowest.steel.hoops.spacing
    assert second.steel.hoops.middle > second.steel.hoops.spacing
