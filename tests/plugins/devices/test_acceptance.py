"""What the proposed system must also prove; walls on bearings; viscous dampers."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calcserver import call
from calcserver.base import governing, units
from calcserver.solver.nonlinear import Ground, initial_modes
from calcserver_devices.common.bounds import LOWER, NOMINAL, UPPER
from calcserver_devices.comparison.acceptance import Acceptance, Requirements, first_hinge_shear
from calcserver_devices.comparison.checks import Limits, Runs, system_checks
from calcserver_devices.comparison.choices import (
    BARE,
    BRACED,
    DAMPED,
    ISOLATED,
    Dampers,
    Fluid,
    Isolators,
    Moments,
    Reinforcement,
)
from calcserver_devices.comparison.demands import demands_of, history_of, run
from calcserver_devices.comparison.minima import Superstructure, nch2745_floors
from calcserver_devices.comparison.versions import design_systems
from calcserver_devices.nch2745_2003.spectrum import DesignSpectrum
from support.devices import SPECTRUM, choices, ground, structure

LIMITS = Limits(0.02, 0.003, 0.02, 0.05, 0.6)
NOTHING_GIVEN = Requirements({}, 1.0, None, None, None, is_maximum_earthquake=False)
COLUMN, BEAM = "0.5x0.5", "0.3x0.6"


@pytest.fixture(scope="module")
def building():
    return structure(1)


@pytest.fixture(scope="module")
def systems(building):
    return design_systems(building, SPECTRUM, choices(1, pdelta=False))


@pytest.fixture(scope="module")
def shaking():
    return ground(duration=10)


def runs_of(version, shaking):
    return Runs(version, [demands_of(version, history_of(version, shaking, member_forces=True))])


def accepted(building, systems, runs, **given):
    acceptance = Acceptance(building.model, systems, NOTHING_GIVEN._replace(**given), None)
    checks = list(acceptance.checks(runs))
    return {one.id: governing(c for c in checks if c.id == one.id) for one in checks}


def undone(checks):
    return {key for key, check in checks.items() if check.verdict == "not_checked"}


def test_what_was_not_given_is_not_checked(building, systems, shaking):
    runs = runs_of(systems.version(ISOLATED), shaking)
    assert undone(accepted(building, systems, runs)) == {
        "beam_shear",
        "column_shear",
        "least_shear",
        "eccentricity",
        "least_displacement",
        "maximum_earthquake",
    }
    half = accepted(building, systems, runs, shear_strengths={(COLUMN, 0): (1e4, None)})
    assert "column_shear" in undone(half)


def test_the_columns_shears_add_up_to_the_storey_s(building, systems, shaking):
    runs = runs_of(systems.version(BARE), Ground(shaking.components[:, 0], shaking.dt))
    mean = runs.demands[0].base_shear / 16
    strengths = {(COLUMN, 0): (1.25 * mean, 1.25 * mean), (BEAM, 0): (1e4, None)}
    checks = accepted(building, systems, runs, shear_strengths=strengths, shear_factor=1.25)
    assert 1 < checks["column_shear"].ratio < 1.4
    assert checks["beam_shear"].verdict == "pass"


def test_the_first_hinge_comes_before_the_mechanism(building):
    strengths = {(COLUMN, 0): Moments(200, weak=200), (BEAM, 0): Moments(1e4)}
    weak = design_systems(building, SPECTRUM, choices(1, strengths=strengths, systems=[BARE]))
    mechanism = 16 * 2 * 200 / building.levels.heights[0]
    assert 0.5 * mechanism < first_hinge_shear(weak.bare, np.ones(1), 0) < mechanism
    runs = Runs(weak.version(BARE), [run(weak.version(BARE), Ground(np.ones(9), 0.01))])
    checks = {check.id: check for check in system_checks(weak, [runs], SPECTRUM, LIMITS, BARE)}
    assert checks["bare_axial"].verdict == "not_checked"


@pytest.mark.parametrize(("shear", "verdict"), [(100.0, "pass"), (1e5, "fail")])
def test_the_code_s_least_shear(building, systems, shaking, shear, verdict):
    runs = runs_of(systems.version(BARE), shaking)
    assert accepted(building, systems, runs, code_shear=shear)["least_shear"].verdict == verdict


@pytest.mark.parametrize(("factor", "verdict"), [(0.1, "pass"), (3, "not_checked")])
def test_buckled_chevrons_are_unproven(building, systems, shaking, factor, verdict):
    runs = runs_of(systems.version(BRACED), Ground(factor * shaking.components, shaking.dt))
    assert accepted(building, systems, runs)["buckling"].verdict == verdict


def test_shifted_masses_twist_a_symmetric_building(building, systems, shaking):
    centred = systems.version(ISOLATED)
    shifted = centred.shifted((0.05, -0.05), building.levels.plan_sizes)
    assert shifted.frame.model.floor_cm[0] == approx([9.9, 8.1])
    assert shifted.frame.isolation.cm == approx((9.9, 8.1))
    level, twisted = (run(version, shaking).bearing_displacements for version in (centred, shifted))
    assert max(level) == approx(min(level), rel=1e-3)
    assert max(twisted) > 1.05 * min(twisted)
    assert len(set(NOTHING_GIVEN._replace(eccentricity=0.05).shifts)) == 4


def test_a_floor_scales_the_envelope_of_both_bounds(systems, shaking):
    both = [runs_of(systems.version(ISOLATED, bound), shaking) for bound in (LOWER, UPPER)]

    def demands(floor):
        limits = LIMITS._replace(least_displacement=floor)
        return {c.id: c.demand for c in system_checks(systems, both, SPECTRUM, limits, ISOLATED)}

    own = demands(0.0)
    reached = own["isolated_travel"]
    assert demands(0.999 * reached) == own
    assert demands(1.5 * reached)["isolated_travel"] == approx(1.5 * reached)


def test_nch2745_floors_follow_the_static_procedure(systems):
    isolation, frames = systems.isolation, Superstructure("frames", regular=True)
    floors = nch2745_floors(isolation, DesignSpectrum(2, "II"), frames, 10.0)
    lower, upper = isolation.loop(LOWER), isolation.loop(UPPER)
    damping = lower.energy(floors.DM) / (2 * math.pi * upper.stiffness(floors.DM) * floors.DM**2)
    divisor = call("DV_DAMPING_COEFFICIENT", damping, "NCh2745:2003")
    assert divisor * floors.DM == approx(1.2 * 0.3, rel=1e-3)
    assert floors.least_displacement == approx(0.8 * 1.15 * floors.DM, rel=0.01)
    assert floors.least_Vb == approx(0.9 * upper.force(floors.DD))
    activation = 1.5 * isolation.loop(NOMINAL).yield_force
    assert floors.least_Vs == approx(max(0.6 * upper.force(floors.DD) / 2, activation))


@pytest.mark.parametrize(
    ("walls", "bearings"),
    [
        ([((0.0, 6.0), (6.0, 6.0))], 16),
        ([((0.0, 6.0), (4.0, 6.0))], 17),
        ([((0.0, 6.0), (12.0, 6.0)), ((3.0, 6.0), (3.0, 12.0))], 18),
    ],
)
def test_a_wall_stands_on_a_bearing_at_each_end(shaking, walls, bearings):
    walled = structure(2, walls=walls)
    steel = {(f"M{n}", storey): Reinforcement(0.005) for n in (1, 2) for storey in (0, 1)}
    wanted = choices(2, systems=[ISOLATED], isolators=Isolators(braced=False), pdelta=False)
    systems = design_systems(walled, SPECTRUM, replace(wanted, strengths=wanted.strengths | steel))
    isolation, version = systems.isolation, systems.version(ISOLATED)
    assert isolation.count == bearings
    assert isolation.slab.loads.seismic.sum() == approx(isolation.weight)
    found = run(version, shaking)
    assert found.completed
    assert found.energy_error < 0.01
    assert sum(found.resting_bearing_loads) == approx(isolation.weight)


def test_walls_on_rigid_bearings_are_as_stiff_as_on_the_ground():
    walls = [((0.0, y), (6.0, y)) for y in (0.0, 18.0)]
    walled = structure(3, walls=walls + [(start[::-1], end[::-1]) for start, end in walls])
    steel = {(f"M{n}", storey): Reinforcement(0.005) for n in range(1, 5) for storey in range(3)}
    wanted = choices(systems=[ISOLATED], isolators=Isolators(braced=False), pdelta=False)
    systems = design_systems(walled, SPECTRUM, replace(wanted, strengths=wanted.strengths | steel))
    soft = next(iter(systems.isolation.frame(NOMINAL).isolation.bearings.values()))
    rigid = [replace(soft, k=1e10, vertical_stiffness=1e11)] * systems.isolation.count
    periods = initial_modes(systems.isolation.slab.on(rigid)).periods
    assert periods[:3] == approx(walled.modes.periods[:3], rel=0.02)


def fluid(building, *values):
    dampers = Dampers(fluid=Fluid(*values))
    wanted = choices(1, systems=[DAMPED], dampers=dampers, pdelta=False, damping=0.02)
    return design_systems(building, SPECTRUM, wanted)


def test_linear_dampers_add_the_damping_asked_for(building):
    systems, period = fluid(building, 0.1, 1.0), building.dominant_period(0)
    mass = building.weight / units.GRAVITY
    assert systems.viscous.constants[0] == approx([0.1 * 4 * math.pi * mass / period])
    dt = period / 100
    pulse = Ground(np.append([0.0, 0.5, 0.0], np.zeros(400)), dt)
    roof = history_of(systems.version(DAMPED), pulse).displacement.series[:, 0, 0]
    decay = math.log(np.abs(roof[100:200]).max() / np.abs(roof[200:300]).max())
    assert decay / math.hypot(2 * math.pi, decay) == approx(0.12, rel=0.06)


def test_two_dampers_a_storey_need_more_stroke(building, shaking):
    systems = fluid(building, 0.15, 0.5, 0.2)
    assert systems.viscous.estimate(0, NOMINAL, SPECTRUM).damping == approx(0.15, rel=1e-3)
    runs = runs_of(systems.version(DAMPED), shaking)
    checks = {c.id: c for c in system_checks(systems, [runs], SPECTRUM, LIMITS, DAMPED)}
    assert checks["damped_stroke"].demand == approx(1.3 * max(runs.demands[0].link_deformations))
    assert [checks[f"damped_{key}"].verdict for key in ("stroke", "force")] == [
        "pass",
        "not_checked",
    ]
    assert checks["damped_force"].demand == approx(1.3**0.5 * max(runs.demands[0].link_forces))
    assert runs.demands[0].ductility is None
