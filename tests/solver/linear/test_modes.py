from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from calcserver.base.errors import InputError, ModelError
from calcserver.solver.linear import (
    LinearFrame,
    centres_of_rigidity,
    centres_of_shear,
    modes_of,
    storey_drifts,
    storey_stiffness,
)
from support.frames import COLUMN, E, Sketch, box, irregular


def test_two_equal_storeys():
    stiffness = np.kron([[2e4, -1e4], [-1e4, 1e4]], np.diag([1.0, 0, 0]))
    modes = modes_of(stiffness, [10, 10], np.zeros((2, 2)), [0, 0])
    squares = 1000 * (3 + np.array([-1, 1]) * np.sqrt(5)) / 2
    assert modes.periods == approx(2 * np.pi / np.sqrt(squares))
    assert modes.mass_ratios[:, 0] == approx([0.947, 0.053], abs=5e-4)
    assert modes.participation[:, 0] ** 2 == approx(20 * modes.mass_ratios[:, 0])


@pytest.mark.parametrize("count", [1, None])
def test_in_a_square_building_one_mode_takes_all_the_mass_in_x(count):
    square = box(3, 6, 9, width=5, depth=5, column=replace(COLUMN, Iz=COLUMN.Iy)).model(inertia=50)
    cos, sin = np.cos(0.6), np.sin(0.6)
    turned = replace(square, nodes=square.nodes @ [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    ratios = LinearFrame(turned).modes(count).mass_ratios
    assert ratios[0, 0] > 0.8
    assert_allclose(ratios[:2], ratios[0, 0] * np.eye(2, 3)[:count], atol=1e-12)


def test_all_the_modes_carry_all_the_mass():
    model = irregular()
    modes = LinearFrame(model).modes()
    assert modes.mass_ratios.sum(axis=0) == approx([1, 1, 1])
    assert_allclose(modes.forces(1, [2.5] * 6).sum(axis=0), [[0, 150, 0], [0, 112.5, 0]], atol=1e-9)


def test_shifted_masses_are_those_of_a_model_with_other_centres():
    model, shift = irregular(), np.array([[0.7, -0.4], [-0.3, 0.9]])
    frame, other = LinearFrame(model), replace(model, floor_cm=model.floor_cm + shift)
    found, wanted = frame.modes(shift=shift), LinearFrame(other).modes()
    assert_allclose(found.periods, wanted.periods)
    assert_allclose(found.mass_ratios, wanted.mass_ratios, atol=1e-9)
    accelerations, corner = np.linspace(2, 5, 6), [[7.0, 5.0]]
    moves = found.displacements(0, accelerations)
    assert_allclose(frame.floor_displacements(found.forces(0, accelerations)), moves, atol=1e-12)
    drifts = storey_drifts(wanted.displacements(0, accelerations), other.floor_cm, corner)
    assert_allclose(storey_drifts(moves, model.floor_cm, corner), drifts, atol=1e-12)


def test_four_times_the_mass_doubles_the_periods():
    frame = LinearFrame(box(3, 6).model())
    heavy = frame.with_masses([160, 160], [1200, 1200])
    assert_allclose(heavy.modes().periods, 2 * frame.modes().periods)


@pytest.mark.parametrize("missing", [{"mass": [40, 0]}, {"inertia": [300, 0]}])
def test_a_floor_without_mass_is_named(missing):
    with pytest.raises(ModelError, match="piso Techo"):
        LinearFrame(box(3, 6).model(floor_names=["P1", "Techo"], **missing)).modes()


@pytest.mark.parametrize("count", [0, 7])
def test_more_modes_than_there_are(count):
    with pytest.raises(InputError, match="entre 1 y 6"):
        LinearFrame(box(3, 6).model()).modes(count)


def test_centre_of_rigidity_and_stiffness_of_free_standing_columns():
    sketch = Sketch(3.0)
    sketch.stack(0, 0)
    sketch.stack(8, 5, replace(COLUMN, Iy=4 * COLUMN.Iy, Iz=3 * COLUMN.Iz))
    frame = LinearFrame(sketch.model(cm=(2.5, 1.5)))
    assert_allclose(centres_of_rigidity(frame), [[8 * 3 / 4, 5 * 4 / 5]])
    wanted = 3 * E / 27 * np.array([[5 * COLUMN.Iy, 4 * COLUMN.Iz]])
    assert_allclose(storey_stiffness(frame, [17.0]), wanted)


@pytest.mark.parametrize("plane", [False, True])
def test_storey_stiffness_of_a_cantilever_loaded_at_its_top(plane):
    sketch = Sketch(3.0, 6.0)
    sketch.stack(0, 0)
    found = storey_stiffness(LinearFrame(sketch.model(plane=plane)), [0, 9])
    wanted = np.outer([6 / 5, 6 / 11], [COLUMN.Iy, 0 if plane else COLUMN.Iz]) * E / 27
    assert_allclose(found, wanted)


def test_centres_of_shear():
    assert_allclose(centres_of_shear([10, 30], [[2, 8], [6, 4]]), [[5, 5], [6, 4]])
    with pytest.raises(InputError, match="piso 2"):
        centres_of_shear([10, 0], [[2, 8], [6, 4]])


def test_each_storey_may_have_its_own_drift_points():
    moves, centres = [[0.01, 0.02, 0.001], [0.03, 0.01, 0.004]], np.array([[1.0, 2.0], [3.0, 5.0]])
    found = storey_drifts(moves, centres, [[[4, 6], [7, 9]]])
    lower_at_second_point = np.array([0.01 - 0.007, 0.02 + 0.006])
    assert_allclose(found[0], [[0.006, 0.023], [0.014, 0.026] - lower_at_second_point], atol=1e-15)


def test_an_almost_massless_floor_leaves_the_long_periods_accurate():
    sketch = Sketch(3.0, 6.0)
    sketch.stack(0, 0)
    periods = LinearFrame(sketch.model(mass=[1e-12, 40], plane=True)).modes().periods
    assert periods[0] == approx(2 * np.pi * np.sqrt(40 * 6**3 / (3 * E * COLUMN.Iy)), rel=1e-7)


def test_floors_without_stiffness_have_no_modes():
    stiffness = np.kron([[1e4, -1e4], [-1e4, 0.9e4]], np.eye(3))
    with pytest.raises(ModelError, match="inestable"):
        modes_of(stiffness, [10, 10], np.zeros((2, 2)), [50, 50])
