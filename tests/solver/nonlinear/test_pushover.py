"""Pushovers with closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from calcserver.base.provenance import collecting_notes
from calcserver.base.units import GRAVITY
from calcserver.design.modelling import build_model
from calcserver.solver import nonlinear as nl
from calcserver.solver.linear import LinearFrame
from calcserver.solver.model import Hinge, LoadCase, PointLoads
from calcserver.solver.sections.laws import KentPark
from support.buildings import frame_building
from support.nonlinear_cases import (
    BAY_X,
    BEAM,
    BUCKLING,
    COLUMN,
    HEIGHT,
    E,
    both_ends,
    box,
    cantilever,
    grid,
    on_columns,
    weight,
)

TIP_STIFFNESS = 3 * E * COLUMN.Iy / HEIGHT**3
RIGID = replace(BEAM, Iy=1e3, A=1e2)
DIAMOND = nl.Interaction([-400, 0, 900, 3000], [0, 100, 190, 0], [0, 80, 150, 0])


@pytest.mark.parametrize(("target", "strength"), [(0.1, 130.0), (-0.1, 70.0)])
def test_each_sense_has_its_strength(target, strength):
    column = cantilever(both_ends(nl.PlasticHinge(nl.Backbone(130.0), nl.Backbone(70.0))))
    result = nl.pushover(column, nl.Push([1.0], target, 50))
    shear = np.minimum(TIP_STIFFNESS * result.roof_displacement, strength / HEIGHT)
    assert result.base_shear == pytest.approx(shear, rel=1e-6)
    at_yield = strength / HEIGHT / TIP_STIFFNESS
    turned = np.sign(target) * (0.1 - at_yield) / HEIGHT
    assert result.hinge_rotation.last[0, 0] == pytest.approx([turned, 0.0])
    assert 0 <= result.first_yield[0, 0, 0] - at_yield < 0.002
    assert np.isnan(result.first_yield[0, 0, 1])


def test_a_beam_sags_at_its_windward_end():
    hinge = nl.PlasticHinge(nl.Backbone(40.0), nl.Backbone(90.0))
    base = nl.Hinges(y=(nl.PlasticHinge(nl.Backbone(120.0)), None))
    frame = nl.NonlinearFrame(grid(1, 1, 0), {0: base, 1: base, 2: both_ends(hinge)})
    result = nl.pushover(frame, nl.Push([1.0], 0.1, 20), nl.Output(member_forces=True))
    assert result.hinge_moment.last[2, 0] == pytest.approx([40.0, -90.0])
    assert result.base_shear[-1] == pytest.approx((2 * 120 + 40 + 90) / HEIGHT)


def test_a_push_along_y_bends_columns_about_z():
    hinge = nl.PlasticHinge(nl.Backbone(130.0), nl.Backbone(70.0))
    ends = dict.fromkeys(range(4), nl.Hinges(z=(hinge, None)))
    model = grid(1, 1, 1)
    releases = np.zeros((8, 2, 3), bool)
    releases[:4, 1, 1:] = True
    model = replace(model, releases=releases, floor_cm=[(3.0, 2.5)])
    result = nl.pushover(nl.NonlinearFrame(model, ends), nl.Push([1.0], 0.1, 10, direction=1))
    assert result.base_shear[-1] == pytest.approx(4 * 70 / HEIGHT)  # local y is -Y


@pytest.mark.parametrize(("load", "strength"), [(-200, 50.0), (450, 145.0), (1950, 95.0)])
def test_strength_follows_the_interaction_diagram(load, strength):
    column = cantilever(both_ends(nl.PlasticHinge(nl.Backbone(1.0), interaction=DIAMOND)), load)
    result = nl.pushover(column, nl.Push([1.0], 0.1, 10))
    assert result.base_shear[-1] == pytest.approx(strength / HEIGHT, rel=1e-6)
    assert not result.overloaded.size


def test_overturning_changes_the_strength_of_each_column():
    diagram = nl.Interaction([-400, 0, 900], [0, 100, 190], [0, 100, 190])
    hinges = both_ends(nl.PlasticHinge(nl.Backbone(1.0), interaction=diagram))
    frame = nl.NonlinearFrame(grid(1, 1, 0, beam=RIGID), {0: hinges, 1: hinges})
    result = nl.pushover(frame, nl.Push([1.0], 0.1, 10), nl.Output(member_forces=True))
    axial = 200 / (BAY_X + 0.25 - 0.1)  # N L = (100 - 0.25 N) + (100 + 0.1 N)
    assert result.axial_force.last[:2] == pytest.approx([-axial, axial], rel=1e-5)
    assert result.base_shear[-1] == pytest.approx(2 * axial * BAY_X / HEIGHT, rel=1e-5)


def test_an_axial_force_outside_the_diagram_is_reported():
    column = cantilever(both_ends(nl.PlasticHinge(nl.Backbone(1.0), interaction=DIAMOND)), 3100)
    with collecting_notes() as notes:
        result = nl.pushover(column, nl.Push([1.0], 0.01, 2))
    assert result.overloaded.tolist() == [0]
    assert "member 1" in next(iter(notes)).text.en


@pytest.mark.parametrize("takeda", [None, 0.4])
@pytest.mark.parametrize("load", [0.0, 40.0])
def test_the_backbone_drops_to_its_residual_and_breaks(takeda, load):
    hinge = nl.PlasticHinge(nl.Backbone.peaking(100.0, 0.02, 0.035, 0.2, peak=1.1), takeda=takeda)
    result = nl.pushover(cantilever(both_ends(hinge), load, pdelta=True), nl.Push([1.0], 0.15, 300))
    moved, flexibility = result.roof_displacement, 1 / (TIP_STIFFNESS * HEIGHT)
    hardened = 100 + 500 * (moved - 100 * flexibility) / (HEIGHT + 500 * flexibility)
    moment = np.minimum(moved / flexibility, hardened)
    moment[moved > 110 * flexibility + 0.02 * HEIGHT] = 20.0
    moment[moved > 20 * flexibility + 0.035 * HEIGHT] = 0.0
    assert result.base_shear == pytest.approx((moment - load * moved) / HEIGHT, abs=1e-4)
    assert moment[-1] == 0
    assert result.base_shear[-1] < 1e-4 < result.base_shear[-2]
    assert result.outcome.status == nl.COLLAPSED
    assert result.strength_loss[0, 0].tolist() == [2, 0]


def test_the_storey_that_fails_first_unloads_the_other():
    """One long step carries both storeys past their peak, but only the first to get there drops."""

    def hinges(a):
        return both_ends(nl.PlasticHinge(nl.Backbone(100.0, 500.0, a, 0.5, 0.3)))

    ends = {0: hinges(0.012), 1: hinges(0.012), 2: hinges(0.010), 3: hinges(0.010)}
    frame = nl.NonlinearFrame(grid(2, 1, 0, replace(COLUMN, A=1e2), RIGID), ends)
    result = nl.pushover(frame, nl.Push([0.0, 1.0], 0.2, 2))
    assert result.strength_loss[:4, 0].tolist() == [[0, 0], [0, 0], [1, 1], [1, 1]]
    assert result.base_shear[-1] == pytest.approx(4 * 30 / HEIGHT, rel=1e-5)


def test_joints_whose_members_are_all_plastic_do_not_stop_it():
    hinge = Hinge(100.0, 0.0)
    model = grid(1, 1, 0, replace(COLUMN, hinge_y=hinge), replace(BEAM, hinge_y=hinge))
    result = nl.pushover(nl.NonlinearFrame(model), nl.Push([1.0], 0.3, 30))
    assert result.outcome.completed
    assert result.base_shear[-1] == pytest.approx(400 / HEIGHT)


def test_a_fibre_wall_reaches_the_plastic_moment_of_its_section():
    """Plastic concrete in a block of depth (N + T) / (fc t), with the far bar yielding."""
    concrete = nl.Fibres.rectangle(
        KentPark(25e3, 0.002, 25e3, 0.004), (-0.1, 0.1), (-1, 1), (1, 400)
    )
    bar = nl.Fibres(nl.Steel(200e6, 420e3, 0.0), 0.0, -0.9, 1e-3)
    wall = cantilever(nl.FibreEnds(nl.FibreSection([concrete, bar], 1.0), None), load=600.0)
    result = nl.pushover(wall, nl.Push([1.0], 0.9, 60))
    pushed = 600 + 420
    moment = pushed * (1 - pushed / (25e3 * 0.2) / 2) + 420 * 0.9
    assert result.base_shear[-1] == pytest.approx(moment / HEIGHT, rel=2e-4)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_brace_yields_in_tension_and_buckles_in_compression(sense):
    building = nl.ShearBuilding([nl.Storey(10.0, [nl.Spring(BUCKLING)])])
    result = nl.pushover(building, nl.Push([1.0], sense * 0.02, 80))
    tension = [0, 0.0035, 0.02], [0, 70, 70 + 400 * 0.0165]
    compression = [0, 0.00175, 0.0105], [0, 35, 10.5]
    wanted = np.interp(result.roof_displacement, *(tension if sense > 0 else compression))
    assert result.base_shear == pytest.approx(wanted)
    assert result.link_ductility == pytest.approx([0.02 / (0.0035 if sense > 0 else 0.00175)])


def test_a_brace_in_series_takes_its_part_of_the_drift():
    spring = nl.Spring.device(nl.Bilinear(4e4, 80.0, 0.05), brace_stiffness=6e4)
    result = nl.pushover(nl.ShearBuilding([nl.Storey(10.0, [spring])]), nl.Push([1.0], 0.02, 4))
    force = (76 + 2000 * 0.02) / (1 + 2000 / 6e4)
    assert result.link_force.last == pytest.approx([force])
    assert result.link_ductility == pytest.approx([(0.02 - force / 6e4) / 0.002])


def test_p_delta_of_a_shear_building_and_its_overturning():
    storeys = [nl.Storey(m, [nl.Spring(nl.Elastic(k))], 3.0) for m, k in [(50, 9e3), (40, 6e3)]]
    result = nl.pushover(nl.ShearBuilding(storeys, pdelta=True), nl.Push([1.0, 2.0], 0.1, 1))
    factor = 0.1 / (3 / (9e3 - 90 * GRAVITY / 3) + 2 / (6e3 - 40 * GRAVITY / 3))
    assert result.storey_shear.last[:, 0] == pytest.approx([3 * factor, 2 * factor])
    assert result.overturning.last[:, 0] == pytest.approx([15 * factor, 6 * factor])


def test_elastic_response_is_that_of_the_linear_solver():
    model = grid(2, 2, 1, replace(COLUMN, Asy=0.15, Asz=0.16))
    count = len(model.ends)
    releases, offsets = np.zeros((count, 2, 3), bool), np.zeros((count, 2, 3))
    releases[12, 0, 1] = releases[14, 1, 1] = releases[3, 1, 2] = True
    releases[20, :, 1:] = True
    offsets[13] = [0.4, 0, 0], [-0.3, 0, 0]
    model = replace(model, releases=releases, offsets=offsets, angles=0.3 * (np.arange(count) % 3))
    gravity = weight(model) + LoadCase(points=PointLoads([12, 15], [0.3, 0.6], [25.0, 35.0]))
    strong = nl.PlasticHinge(nl.Backbone(1e5), takeda=0.4)
    ends = dict.fromkeys(range(0, count, 2), nl.Hinges((strong, strong), (None, strong)))
    frame = nl.NonlinearFrame(model, ends, gravity=gravity, pdelta=True, groups={"corner": [0, 6]})
    pattern = np.array([[1.0, 0.4, 2.0], [2.0, -0.3, 1.0]])
    output = nl.Output(member_forces=True, followed=[0, 13])
    result = nl.pushover(frame, nl.Push(pattern, 0.03, 3), output)

    lateral = LoadCase(floor=pattern * result.base_shear[-1] / 3)
    linear = LinearFrame(model).static(gravity + lateral, pdelta=True)
    assert result.displacement.last == pytest.approx(linear.floor, rel=1e-5)
    assert result.member_forces.last == pytest.approx(linear.member_forces, abs=1e-3)
    assert result.member_forces.series[-1] == pytest.approx(linear.member_forces[[0, 13]], abs=1e-3)
    above = lateral.floor[::-1, :2].cumsum(axis=0)[::-1]
    assert result.storey_shear.last == pytest.approx(above, abs=1e-3)
    corner = [linear.member_forces[e, 6:9] @ model.axes[e, :, :2] for e in (0, 6)]
    assert result.group_shear["corner"].last == pytest.approx(np.array(corner), abs=1e-3)


def on_bearings(bearing, load):
    model = grid(1, 1, 1)
    slab = nl.Isolation(dict.fromkeys(range(4), bearing), 30.0, 150.0, (3.0, 2.5))
    return nl.NonlinearFrame(model, isolation=slab, gravity=on_columns(model, load))


@pytest.mark.parametrize(
    ("bearing", "strength", "slope"),
    [
        (nl.RubberBearing(3000.0, 30.0, 0.1, 1e6, 1e5), 4 * 27.0, 4 * 300.0),
        (nl.FrictionPendulum(5e4, 0.07, 2.2, 1e6, 1e5), 0.07 * 800, 800 / 2.2),
    ],
)
def test_bearings_yield_on_a_circle(bearing, strength, slope):
    result = nl.pushover(on_bearings(bearing, 200.0), nl.Push([[3, 4, 0], [0, 0, 0]], 0.15, 30))
    moved = np.hypot(*result.displacement.last[0, :2])
    assert moved == pytest.approx(0.25, rel=1e-3)
    assert result.storey_shear.last[0] == pytest.approx(
        (strength + slope * moved) * np.array([0.6, 0.8]), rel=1e-5
    )
    assert result.isolator_force.last[:, 2].sum() == pytest.approx(800)


def test_a_slider_lifts_and_the_building_tips():
    frame = on_bearings(nl.FrictionPendulum(5e4, 1.5, 2.2, 1e6, 0.0), 50.0)
    result = nl.pushover(frame, nl.Push([[0, 0, 0], [1, 0, -0.25]], 0.1, 20))
    assert result.isolator_force.last[:, 2] == pytest.approx([0, 100, 0, 100], abs=1e-3)
    assert result.base_shear[-1] == pytest.approx(100 * BAY_X / HEIGHT, rel=1e-5)


def test_the_curve_does_not_depend_on_the_steps_through_many_drops():
    frame = box()
    beam = nl.PlasticHinge(
        *(nl.Backbone.peaking(m, a, 0.05, 0.2, 1.1) for m, a in [(60, 0.02), (110, 0.015)])
    )
    frame = replace(frame, ends=dict.fromkeys(range(8, 16), both_ends(beam)))
    coarse, fine = (nl.pushover(frame, nl.Push([1.0, 2.0], 0.3, steps)) for steps in (30, 600))
    assert coarse.outcome.completed
    assert (coarse.strength_loss > 0).sum() == 8
    assert coarse.base_shear == pytest.approx(fine.base_shear[::20], rel=5e-3)


def test_a_snap_back_is_subdivided_then_reported_with_its_place():
    storeys = [
        nl.Storey(10.0, [nl.Spring(nl.Bilinear(1e4, 100.0, -0.9))]),
        nl.Storey(10.0, [nl.Spring(nl.Elastic(1e3))]),
    ]
    result = nl.pushover(nl.ShearBuilding(storeys), nl.Push([0.0, 1.0], 0.2, 8))
    outcome = result.outcome
    assert outcome.status == nl.NOT_CONVERGED
    assert outcome.at == pytest.approx(0.11, abs=0.025 / 1024)
    assert outcome.subdivided_steps == 1
    assert outcome.place.en in outcome.message.en
    assert result.roof_displacement[-1] == pytest.approx(0.1)


def test_long_steps_do_not_end_on_an_unstable_mechanism():
    """With P-Delta and no hardening, a sway of any one storey is an equilibrium too."""
    column = replace(COLUMN, Iy=0.0065, hinge_y=Hinge(110.0, 0.0))
    model = grid(5, 1, 0, column, replace(BEAM, hinge_y=Hinge(100.0, 0.0)))
    frame = nl.NonlinearFrame(model, gravity=on_columns(model, 80.0), pdelta=True)
    coarse, fine = (nl.pushover(frame, nl.Push(np.arange(1, 6), 0.3, steps)) for steps in (5, 500))
    assert coarse.outcome.completed
    assert coarse.outcome.subdivided_steps > 0
    assert coarse.base_shear == pytest.approx(fine.base_shear[::100], rel=5e-3)


def test_a_building_with_walls_on_stiff_arms():
    walls = [((0.0, 0.0), (6.0, 0.0)), ((0.0, 0.0), (0.0, 5.0))]
    built = build_model(frame_building(walls=walls), lambda use: 0.25)
    gravity = built.loads_of({"D": 1.0, "L": 0.25})
    frame = nl.NonlinearFrame(built.frame, gravity=gravity, pdelta=True)
    result = nl.pushover(frame, nl.Push([1.0, 2.0, 3.0], 0.01, 2, direction=1))
    lateral = LoadCase(floor=np.outer([1, 2, 3], [0, result.base_shear[-1] / 6, 0]))
    linear = LinearFrame(built.frame).static(gravity + lateral, pdelta=True)
    assert result.displacement.last == pytest.approx(linear.floor, rel=1e-5)


def test_a_push_goes_on_through_the_crushing_of_fibres():
    brittle = nl.Fibres.rectangle(
        KentPark(30e3, 0.002, 6e3, 0.003), (-0.2, 0.2), (-0.25, 0.25), (1, 50)
    )
    bars = nl.Fibres(nl.Steel(200e6, 420e3, 0.01), 0.0, [-0.2, 0.2], 1.5e-3)
    column = cantilever(nl.FibreEnds(nl.FibreSection([brittle, bars], 0.1), None), load=1000.0)
    result = nl.pushover(column, nl.Push([1.0], 0.1, 100))
    assert result.outcome.completed
    assert result.base_shear[-1] < 0.9 * result.base_shear.max()
