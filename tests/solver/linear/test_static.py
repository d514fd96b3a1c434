"""Static results against closed forms."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from calcserver.base.errors import InputError
from calcserver.solver.linear import LinearFrame, span_moments
from calcserver.solver.model import LoadCase, PointLoads
from support.frames import (
    BEAM,
    BRACE,
    COLUMN,
    PINNED,
    PINNED_J,
    WALL,
    E,
    G,
    Sketch,
    arm,
    box,
    irregular,
    irregular_loads,
)

H = 3.2
SHEAR_WALL = replace(WALL, Asy=0.6, Asz=0.667)


def cantilever_flexibility(inertia, shear_area, height=H):
    return height**3 / (3 * E * inertia) + height / (G * shear_area)


def held_beam(length, section=BEAM, **options):
    """Member 0 spans between two supports; a column apart gives the model its floor."""
    sketch = Sketch(H)
    sketch.add((0, 0, 0), (length, 0, 0), section, **options)
    sketch.stack(0, 9)
    return sketch.model()


@pytest.mark.parametrize("degrees", [0, 30, 90, 115])
def test_a_wall_is_stiff_along_its_angle(degrees):
    angle = np.radians(degrees)
    sketch = Sketch(H)
    sketch.stack(0, 0, SHEAR_WALL, angle=angle)
    along, across = np.array(
        [[np.cos(angle), np.sin(angle), 0], [-np.sin(angle), np.cos(angle), 0]]
    )
    moves = LinearFrame(sketch.model()).floor_displacements([[along], [across], [[0, 0, 7]]])[:, 0]
    assert_allclose(moves[0], along * cantilever_flexibility(WALL.Iy, 0.667), atol=1e-15)
    assert_allclose(moves[1], across * cantilever_flexibility(WALL.Iz, 0.6), atol=1e-15)
    assert moves[2, 2] == approx(7 * H / (G * WALL.J))


def test_a_released_top_leaves_the_stiffness_of_a_cantilever_with_shear():
    sketch = Sketch(H)
    sketch.stack(0, 0, SHEAR_WALL, releases=PINNED_J)
    flexibilities = [cantilever_flexibility(WALL.Iy, 0.667), cantilever_flexibility(WALL.Iz, 0.6)]
    assert_allclose(LinearFrame(sketch.model()).floor_stiffness.diagonal()[:2] * flexibilities, 1)


def test_a_pin_jointed_bay_takes_its_shear_in_the_brace():
    sketch = Sketch(3.0)
    left, right = (sketch.stack(x, 0, releases=PINNED)[0] for x in (0, 4))
    sketch.add((0, 0, 3), (4, 0, 3), BEAM, releases=PINNED)
    brace = sketch.add((0, 0, 0), (4, 0, 3), BRACE, releases=PINNED)
    result = LinearFrame(sketch.model(plane=True)).static(LoadCase(floor=[[80, 0, 0]]))
    assert result.member_forces[[brace, right, left], 6] == approx([100, -60, 0], abs=1e-9)
    virtual_work = 80 * (1.25**2 * 5 / (BRACE.E * BRACE.A) + 0.75**2 * 3 / (E * COLUMN.A))
    assert result.floor[0, 0] == approx(virtual_work, rel=1e-10)


@pytest.mark.parametrize("factor", [1e3, 1e5, 1e7])
@pytest.mark.parametrize("reach", [0.1, 2.0])
def test_walls_joined_by_stiff_arms_bend_as_one_section(factor, reach):
    """Under a top moment, two walls that share their junction have the inertia of the pair."""
    sketch = Sketch(*(H * np.arange(1, 21)))
    for x in (-reach, reach):
        sketch.stack(x, 0, WALL)
        for z in sketch.levels:
            sketch.add((x, 0, z), (0, 0, z), arm(factor))
    top = sketch.levels[-1]
    moment = sketch.node_load((0, 0, top), [0, 0, 0, 0, 900, 0])
    result = LinearFrame(sketch.model()).static(moment)
    inertia = 2 * (WALL.Iy + WALL.A * reach**2)
    assert result.floor[-1, 0] == approx(900 * top**2 / (2 * E * inertia), rel=1 / factor)


def test_very_stiff_arms_give_the_results_of_rigid_offsets():
    def coupled_walls(by_arms):
        sketch = Sketch(*(H * np.arange(1, 31)))
        for x in (0, 5):
            sketch.stack(x, 0, WALL)
        for z in sketch.levels:
            if by_arms:
                sketch.add((0, 0, z), (0.2, 0, z), arm(1e6))
                sketch.add((0.2, 0, z), (5, 0, z), BEAM)
            else:
                sketch.add((0, 0, z), (5, 0, z), BEAM, offsets=[[0.2, 0, 0], [0, 0, 0]])
        return LinearFrame(sketch.model(plane=True))

    arms, offsets = coupled_walls(True), coupled_walls(False)
    modes = offsets.modes(5)
    assert_allclose(arms.modes(5).periods, modes.periods, rtol=1e-7)
    found, wanted = (frame.member_forces(modes.shapes)[:, :60] for frame in (arms, offsets))
    assert_allclose(found, wanted, atol=1e-7 * np.abs(wanted).max())


@pytest.mark.parametrize(
    ("releases", "moments"),
    [(None, [-36, 18, -36]), (PINNED_J, [-54, 27, 0]), (PINNED, [0, 54, 0])],
)
@pytest.mark.parametrize("angle", [0, 0.7, np.pi / 2])
def test_span_moments_under_a_uniform_load(releases, moments, angle):
    model, loads = held_beam(6, releases=releases, angle=angle), LoadCase(member=[12, 0])
    result = LinearFrame(model).static(loads)
    assert span_moments(model, loads, result.member_forces, 3)[0] == approx(moments, abs=1e-9)
    assert result.base_reaction == approx([0, 0, 72], abs=1e-9)


def test_span_moments_under_a_point_load():
    p, a, b, length = 45, 2, 4, 6
    model, loads = held_beam(length), LoadCase(points=PointLoads([0], [a / length], [p]))
    forces = LinearFrame(model).static(loads).member_forces
    wanted = np.array([-a * b**2, 2 * a**2 * b**2 / length, -(a**2) * b]) * p / length**2
    assert span_moments(model, loads, forces, [0, a / length, 1])[0] == approx(wanted)
    assert forces[0, 2] == approx(p * b**2 * (3 * a + b) / length**3)


def test_shear_deformation_relieves_a_propped_beam():
    model = held_beam(1.5, replace(BEAM, Asz=0.15), releases=PINNED_J)
    forces = LinearFrame(model).static(LoadCase(member=[12, 0])).member_forces
    phi = 12 * E * BEAM.Iy / (G * 0.15 * 1.5**2)
    assert forces[0, 4] == approx(-12 * 1.5**2 / 8 / (1 + phi / 4))


def test_pdelta_of_a_cantilever():
    sketch = Sketch(H)
    sketch.stack(0, 0)
    frame, weight = LinearFrame(sketch.model()), sketch.node_load((0, 0, H), [0, 0, -9000, 0, 0, 0])
    stiffness = 3 * E * COLUMN.Iy / H**3 - 9000 / H
    result = frame.static(weight + LoadCase(floor=[[50, 0, 0]]), pdelta=True)
    assert result.floor[0, 0] == approx(50 / stiffness)
    assert abs(result.member_forces[0, 2]) == approx(50)
    assert abs(result.member_forces[0, 4]) == approx(50 * H + 9000 * 50 / stiffness)
    assert frame.with_gravity(weight).modes().periods[2] == approx(
        2 * np.pi * (40 / stiffness) ** 0.5
    )
    assert frame.floor_stiffness[0, 0] == approx(stiffness + 9000 / H)


def test_a_column_in_many_pieces_approaches_the_exact_second_order_sway():
    sketch = Sketch(H)
    heights = np.linspace(0, H, 41)
    for low, high in pairwise(heights):
        sketch.add((0, 0, low), (0, 0, high), COLUMN)
    loads = sketch.node_load((0, 0, H), [50, 0, -20000, 0, 0, 0])
    sway = LinearFrame(sketch.model(plane=True)).static(loads, pdelta=True).floor[0, 0]
    k = np.sqrt(20000 / (E * COLUMN.Iy))
    assert sway == approx(50 * (np.tan(k * H) - k * H) / (20000 * k), rel=2e-4)


@pytest.mark.parametrize("softened", [False, True])
def test_floor_shortcuts_agree_with_a_static_analysis(softened):
    model = irregular()
    loads, frame = irregular_loads(model), LinearFrame(model)
    frame = frame.with_gravity(loads) if softened else frame
    result = frame.static(LoadCase(floor=loads.floor))
    moves = frame.floor_displacements([loads.floor, -2 * loads.floor])
    assert_allclose(moves, [result.floor, -2 * result.floor], rtol=1e-9)
    wanted = [result.member_forces, -2 * result.member_forces]
    assert_allclose(frame.member_forces(moves), wanted, atol=1e-6)


@pytest.mark.parametrize("pdelta", [False, True])
def test_the_supports_balance_the_loads(pdelta):
    model = irregular()
    loads = irregular_loads(model)
    result = LinearFrame(model).static(loads, pdelta)
    at_i = np.einsum("mi,mij->mj", result.member_forces[:, :3], model.axes)
    on_members = at_i[np.isin(model.ends[:, 0], model.supports)].sum(axis=0)
    assert_allclose(result.base_reaction, on_members - loads.node[model.supports, :3].sum(axis=0))


def test_load_cases_add_and_scale():
    model = irregular()
    frame, loads = LinearFrame(model), irregular_loads(model)
    parts = LoadCase(node=loads.node, points=loads.points) + LoadCase(
        None, loads.floor, loads.member
    )
    combined = frame.static(np.float64(1.4) * parts + loads * -0.3 + LoadCase())
    assert_allclose(combined.nodes, 1.1 * frame.static(loads).nodes, atol=1e-12)


def test_a_wide_building_is_reordered_without_changing_its_results(monkeypatch):
    model = irregular()
    wanted = LinearFrame(model).static(irregular_loads(model))
    monkeypatch.setattr("calcserver.solver.linear.dofs._WORTH_REORDERING", 0)
    assert_allclose(
        LinearFrame(model).static(irregular_loads(model)).nodes, wanted.nodes, atol=1e-12
    )


def test_a_load_that_is_not_a_number_is_refused():
    with pytest.raises(InputError, match="finitos"):
        LinearFrame(box(H).model()).static(LoadCase(floor=[[np.nan, 0, 0]]))


def test_a_point_load_on_a_propped_beam():
    p, a, length = 45, 2, 6
    loads = LoadCase(points=PointLoads([0], [a / length], [p]))
    forces = LinearFrame(held_beam(length, releases=PINNED_J)).static(loads).member_forces
    prop = p * a**2 * (3 * length - a) / (2 * length**3)
    assert forces[0, [8, 4, 10]] == approx([prop, prop * length - p * a, 0], abs=1e-9)
