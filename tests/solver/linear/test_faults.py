"""Models that cannot stand are refused by storey and member; awkward ones that can are not."""

from contextlib import nullcontext
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver.base.errors import InputError, ModelError
from calcserver.base.messages import speaking
from calcserver.solver.linear import LinearFrame
from calcserver.solver.linear.dofs import Dofs
from calcserver.solver.linear.members import elastic_springs
from calcserver.solver.model import LoadCase
from support.frames import (
    BEAM,
    BRACE,
    COLUMN,
    PINNED,
    PINNED_I,
    PINNED_J,
    WALL,
    E,
    Sketch,
    arm,
    box,
    irregular,
)

FREE = [[1, 1, 1], [1, 1, 1]]


@pytest.fixture(autouse=True)
def in_english():
    with speaking("en"):
        yield


def with_releases(model, members, releases):
    changed = model.releases.copy()
    changed[members] = releases
    return replace(model, releases=changed)


def test_a_floating_member():
    sketch = box(3, 6)
    sketch.add((9, 0, 6), (12, 1, 6), BEAM)
    names = [*"abcdefghijklmnop", "V-7"]
    with pytest.raises(ModelError, match=r"member V-7 \(storey Roof\) reaches no support"):
        LinearFrame(sketch.model(floor_names=["First", "Roof"], member_names=names))


@pytest.mark.parametrize(
    ("released", "angle", "direction"),
    [([0, 1, 0], 0, "in X"), ([0, 0, 1], 0, "in Y"), ([0, 1, 0], np.radians(30), "at 30°")],
)
@pytest.mark.parametrize("modulus", [1e-3, 1, 1e6])
def test_a_storey_without_lateral_stiffness(released, angle, direction, modulus):
    model = with_releases(box(3, 6, 9).model(), [1, 4, 7, 10], [released, released])
    sections = tuple(replace(s, E=s.E * modulus, G=s.G * modulus) for s in model.sections)
    model = replace(model, sections=sections, angles=angle * model.vertical)
    with pytest.raises(
        ModelError, match=f"storey 2 has no stiffness against sway {direction}.*member 2"
    ):
        LinearFrame(model)


@pytest.mark.parametrize("cm", [(0, 0), (1.3, -0.7)])
def test_a_storey_without_torsional_stiffness(cm):
    sketch = Sketch(3, 6)
    sketch.stack(0, 0)
    with pytest.raises(ModelError, match="storey 2 has no stiffness in torsion; see member 2"):
        LinearFrame(with_releases(sketch.model(cm=cm), 1, [[1, 0, 0], [0, 0, 0]]))


@pytest.mark.parametrize("tip", [(6, 2, 6), (5.3, 4.1, 6), (5.3, 4.1, 4.7)])
def test_a_cantilever_pinned_at_its_root(tip):
    sketch = box(3, 6)
    sketch.add((3, 2, 6), tip, BEAM, releases=PINNED_I)
    with pytest.raises(ModelError, match=r"member 17 \(storey 2\) forms a mechanism"):
        LinearFrame(sketch.model())


@given(factor=st.floats(0, 6), reach=st.floats(0.1, 3), angle=st.floats(0, 3))
def test_stiff_arms_neither_hide_a_mechanism_nor_pass_for_one(factor, reach, angle):
    sketch = Sketch(3, 6, 9)
    sketch.stack(0, 0, WALL, angle=angle)
    for z in sketch.levels:
        sketch.add((0, 0, z), (reach * np.cos(angle), reach * np.sin(angle), z), arm(10**factor))
    sway = LinearFrame(sketch.model()).floor_displacements(
        [[0, 0, 0], [0, 0, 0], [np.cos(angle), np.sin(angle), 0]]
    )
    assert np.hypot(*sway[2, :2]) == approx(9**3 / (3 * E * WALL.Iy), rel=1e-7)
    with pytest.raises(ModelError, match="Unstable"):
        LinearFrame(with_releases(sketch.model(), 1, PINNED_I))


@pytest.mark.parametrize("releases", [PINNED, FREE])
def test_nodes_where_every_member_is_released_are_stable(releases):
    sketch = Sketch(3)
    sketch.stack(0, 0)
    for corner in [(4, 1), (7, 5)]:
        sketch.stack(*corner, releases=releases)
    sketch.add((4, 1, 3), (7, 5, 3), BEAM, releases=releases)
    frame = LinearFrame(sketch.model())
    assert frame.floor_stiffness[0, 0] == approx(3 * E * COLUMN.Iy / 27, rel=1e-9)
    forces = frame.static(LoadCase(member=[0, 0, 0, 8])).member_forces
    assert forces[1:3, 0] == approx([20, 20])
    with pytest.raises(ModelError, match="mechanism"):
        frame.static(sketch.node_load((7, 5, 3), [0, 0, 0, 3, 4, 0]))


def test_a_tripod_between_floors_carries_its_load():
    sketch = box(9)
    legs = [
        sketch.add((*foot, 0), (0, 0, 4), BRACE, releases=FREE)
        for foot in [(3, 0), (-3, 0), (0, 3)]
    ]
    result = LinearFrame(sketch.model()).static(sketch.node_load((0, 0, 4), [0, 0, -80, 0, 0, 0]))
    assert result.member_forces[legs, 0] == approx([50, 50, 0], abs=1e-9)


def test_releases_on_every_member_of_a_node_do_not_hide_a_mechanism():
    sketch = Sketch(3)
    sketch.stack(0, 0, releases=[[0, 1, 0], [0, 0, 1]])
    with pytest.raises(ModelError, match="storey 1 has no stiffness against sway in X"):
        LinearFrame(sketch.model())


def test_a_moment_on_a_rotation_that_is_held_is_carried_beside_a_release():
    sketch = Sketch(3)
    sketch.stack(0, 0, releases=[[0, 0, 0], [0, 0, 1]])
    result = LinearFrame(sketch.model()).static(sketch.node_load((0, 0, 3), [0, 0, 0, 0, 70, 0]))
    assert result.floor[0, 0] == approx(70 * 9 / (2 * E * COLUMN.Iy), rel=1e-9)


@pytest.mark.parametrize("pieces", [1, 2])
def test_buckling_names_the_storey(pieces):
    sketch = Sketch(3, 9)
    sketch.add((0, 0, 0), (0, 0, 3), replace(WALL, Iz=WALL.Iy))
    for piece in range(pieces):
        sketch.add((0, 0, 3 + 6 * piece / pieces), (0, 0, 3 + 6 * (piece + 1) / pieces), COLUMN)
    frame, weight = LinearFrame(sketch.model()), sketch.node_load((0, 0, 9), [0, 0, -1, 0, 0, 0])
    critical = 3 * E * COLUMN.Iz / 36
    assert frame.static(weight * 0.8 * critical, pdelta=True).nodes[-1, 2] < 0
    with pytest.raises(ModelError, match=r"P-Delta.*\(storey 2\)"):
        frame.static(weight * 1.01 * critical, pdelta=True)
    with pytest.raises(ModelError, match=r"P-Delta.*\(storey 2\)"):
        frame.with_gravity(weight * 1.01 * critical)


@pytest.mark.parametrize("half", [0.5, 0.6])
def test_a_member_without_flexible_length(half):
    sketch = box(3)
    sketch.add((3, 2, 3), (4, 2, 3), BEAM, offsets=[[half, 0, 0], [-half, 0, 0]])
    with pytest.raises(ModelError, match=r"no flexible length in member 9 \(storey 1\)"):
        LinearFrame(sketch.model())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"floor_z": [3, 6.01]}, "no member reaches the floor of storey 2"),
        ({"floor_z": [6, 3]}, "storey 2 is not above"),
        ({"floor_z": [0, 3], "floor_mass": [5, 10]}, r"mass \(5 t\) rests on the fixed base"),
        ({"supports": []}, "one support"),
        ({"plane": True}, "member 10 .* XZ plane"),
        ({"sections": (COLUMN, replace(BEAM, Iy=0.0))}, "member 9 .* Iy = 0"),
        ({"sections": (replace(COLUMN, E=np.nan), BEAM)}, "member 1 .* E = nan"),
        ({"floor_cm": [[0, 0], [np.inf, 0]]}, "not finite"),
    ],
)
def test_faults_of_the_description(change, message):
    with pytest.raises(ModelError, match=message):
        LinearFrame(replace(box(3, 6).model(), **change))


def test_a_node_without_members_matters_only_when_loaded():
    sketch = box(3)
    sketch.node((0, 0, 3))
    frame = LinearFrame(sketch.model())
    assert frame.static(sketch.node_load((0, 0, 3), [6, 0, 0, 0, 0, 0])).floor[0, 0] > 0
    with pytest.raises(ModelError, match=r"Node 9 \(storey 1\) is loaded"):
        frame.static(sketch.node_load((0, 0, 3), [0, 0, -6, 0, 0, 0]))


def test_the_limit_on_storeys():
    sketch = Sketch(*range(1, 202))
    sketch.stack(0, 0, releases=PINNED_J)
    with pytest.raises(InputError, match="limit of 200"):
        LinearFrame(sketch.model())


def test_stiffness_beyond_the_arithmetic_is_not_called_a_mechanism():
    sketch = Sketch(3)
    sketch.stack(0, 0)
    sketch.add((0, 0, 3), (0.01, 0, 3), arm(1e14))
    with pytest.raises(ModelError, match=r"too far apart.*member 2 .*as stiff as member 1"):
        LinearFrame(sketch.model())


def can_move_freely(model):
    """By the rank of the compatibility matrix, which no stiffness enters."""
    dofs = Dofs(model)
    springs = elastic_springs(model, dofs)
    _, sizes, shapes = np.linalg.svd(springs.operator.toarray()[springs.stiffness.ravel() > 0])
    free = shapes[(sizes > 1e-9).sum() :]
    released = model.releases.any(axis=2) | model.releases[:, :, :1].any(axis=1)
    held_nodes = np.unique(model.ends[~released])
    counted = np.concatenate([dofs.table[:, :3], dofs.table[held_nodes, 3:], dofs.floor_table])
    return np.abs(free[:, counted[counted < dofs.count]]).max(initial=0) > 1e-7


@pytest.mark.parametrize("share", [0.15, 0.3, 0.5, 0.7])
def test_random_releases_are_refused_exactly_when_they_leave_a_mechanism(share):
    model, random = irregular(), np.random.default_rng(7)
    for _ in range(25):
        stiff = arm(10 ** random.uniform(2, 5))
        released = replace(
            model,
            releases=random.random(model.releases.shape) < share,
            sections=tuple(stiff if s == arm(1e2) else s for s in model.sections),
        )
        with pytest.raises(ModelError) if can_move_freely(released) else nullcontext():
            LinearFrame(released)
