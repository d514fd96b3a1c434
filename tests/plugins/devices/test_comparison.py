"""The four versions of a building: their design, their models and their demands."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid
from scipy.signal import lsim

from calcserver import InputError, call
from calcserver.base import units
from calcserver.design.building import Brace
from calcserver.design.cross_sections import PIPE, STEEL, CrossSection, Material, pipe
from calcserver.solver.motions.record import Record
from calcserver.solver.nonlinear import Ground, Push, initial_modes, pushover
from calcserver_devices.common.bounds import LOWER, NOMINAL, UPPER
from calcserver_devices.comparison.checks import Limits, Runs, system_checks
from calcserver_devices.comparison.chevrons import Tube
from calcserver_devices.comparison.choices import (
    BARE,
    BRACED,
    DAMPED,
    ISOLATED,
    PENDULUM,
    Bay,
    Isolators,
    Moments,
    Reinforcement,
)
from calcserver_devices.comparison.damping import equal_area_strength
from calcserver_devices.comparison.demands import ground_of, ratios, run
from calcserver_devices.comparison.versions import design_systems
from support.buildings import structure_of
from support.devices import SPECTRUM, choices, ground, structure

LIMITS = Limits(0.02, 0.003, 0.02, 0.05, 0.6)


@pytest.fixture(scope="module")
def building():
    return structure()


@pytest.fixture(scope="module")
def systems(building):
    return pickle.loads(pickle.dumps(design_systems(building, SPECTRUM, choices())))


@pytest.fixture(scope="module")
def shaking():
    return ground(duration=12)


@pytest.fixture(scope="module")
def demands(systems, shaking):
    return {
        system: run(systems.version(system), shaking) for system in (BARE, BRACED, DAMPED, ISOLATED)
    }


def by_storey(sections, storeys=3):
    return {(name, k): strength for name, strength in sections.items() for k in range(storeys)}


def test_hinges_have_the_strength_of_their_sections(building, systems):
    beam = next(bar for bar, member in enumerate(building.model.members) if member.name == "V1")
    hinge = systems.bare.ends[beam].y[0]
    sagging, hogging = (
        call("SEC_STRENGTH", 300, 600, [60, 540], areas, 25, 411.879, 0, "Mn", "si")
        for areas in ([1440, 900], [900, 1440])
    )
    assert (hinge.positive.strength, hinge.negative.strength) == approx(
        (sagging, hogging), rel=0.01
    )
    column = systems.bare.ends[0].z[1].interaction
    assert column.axial[0] == approx(-0.02 * 0.25 * 411_879, rel=1e-4)
    assert max(column.positive) > 1.2 * np.interp(0, column.axial, column.positive)


def test_the_frame_strength_is_that_of_the_sway_mechanism(building):
    """Hardening adds up to 10 % to the mechanism of beams and column feet."""
    moments = by_storey({"0.5x0.5": Moments(900, weak=900), "0.3x0.6": Moments(250)})
    mode, _, found = design_systems(
        building, SPECTRUM, choices(strengths=moments, systems=[DAMPED])
    ).dampers.capacities[0]
    mechanism = call(
        "DV_SWAY_STRENGTH",
        mode.weights.tolist(),
        mode.shape.tolist(),
        [3, 6, 9],
        [250] * 3,
        900,
        3,
        4,
        0,
        units="si",
    )
    assert 0.97 * mechanism < found < 1.08 * mechanism


def test_equal_area_strength():
    assert equal_area_strength(np.array([0, 1, 2, 10.0]), np.array([0, 40, 80, 80.0])) == approx(80)


@pytest.mark.parametrize("length", [5.0, 12.0])
def test_tube_buckling(length):
    """200 × 10 mm, r = 67.27 mm, fy = 300 MPa: 0.658^(fy/Fe)·fy, then 0.877·Fe."""
    euler = math.pi**2 * 200_000 / (length / 0.067268) ** 2
    stress = 0.658 ** (300 / euler) * 300 if length < 8 else 0.877 * euler
    assert Tube(0.2, length, 300e3, 0.9).buckling_force == approx(stress * math.pi * 1.9, rel=1e-4)


def test_chevrons_stiffen_like_real_diagonals(building, systems):
    """Against the linear solver, with each diagonal as a member up to the middle of its beam."""
    steel, braces = Material("steel", STEEL, 2e8, 8e7, 1e-6), []
    for place, tube in zip(systems.bracing.places, systems.bracing.tubes, strict=True):
        section = CrossSection(
            "tube", steel, PIPE, tube.diameter, tube.diameter, pipe(tube.diameter, tube.thickness)
        )
        apex = tuple(np.add(place.bay.start, place.bay.end) / 2)
        braces += [Brace("d", place.bay.storey, foot, apex, section) for foot in place.bay[1:3]]
    real = structure_of(replace(building.building, braces=braces))
    assert systems.bracing.modes.periods[0] == approx(real.modes.periods[0], rel=0.03)
    elastic = real.spectral(0, SPECTRUM).shears[:, 0]
    assert systems.bracing.shears[:, 0] == approx(elastic / 2, rel=0.02)
    for place, tube in zip(systems.bracing.places, systems.bracing.tubes, strict=True):
        force = systems.bracing.shears[place.bay.storey, place.direction] / 4 * math.sqrt(2)
        assert force <= tube.design_strength < 1.25 * force


@pytest.mark.parametrize(("bound", "factor"), [(LOWER, 0.85), (UPPER, 1.2)])
def test_dampers_add_their_plastic_force(systems, bound, factor):
    dampers = replace(systems.dampers, choice=replace(systems.dampers.choice, hardening=0.0))
    pushed = pushover(replace(systems.bare, links=dampers.links(bound)), Push([1, 2, 3], 0.1, 20))
    one_plate = 2530 * 10 * 1.9**2 / 60 * units.KGF
    assert pushed.group_shear["devices"].last[:, 0] == approx(
        factor * one_plate * dampers.plates(0)
    )
    assert 1 <= one_plate * dampers.plates(0)[0] / (dampers.capacities[0].strength / 5) < 1.06


@pytest.mark.parametrize("bound", [LOWER, NOMINAL, UPPER])
def test_the_isolated_model_follows_its_loop(systems, bound):
    isolation = systems.isolation
    frame = replace(isolation.frame(bound), pdelta=False)
    pushed = pushover(frame, Push(frame.isolation.mass * np.ones(4), 0.2, 10, 1))
    moved = pushed.displacement.last[0, 1]
    assert pushed.base_shear[-1] == approx(isolation.loop(bound).force(moved), rel=1e-3)
    assert pushed.isolator_force.last[:, 2].sum() == approx(isolation.weight)


def test_the_isolators_have_the_period_and_strength_asked_for(systems):
    isolation, loop = systems.isolation, systems.isolation.loop(NOMINAL)
    assert 2 * math.pi * math.sqrt(isolation.weight / units.GRAVITY / loop.slope) == approx(
        2.5, rel=0.03
    )
    assert 0.08 <= loop.strength / isolation.weight < 0.09
    rigid = 2 * math.pi * math.sqrt(isolation.weight / units.GRAVITY / (10 * loop.slope))
    assert rigid < initial_modes(isolation.frame(NOMINAL)).periods[0] < 1.08 * rigid


def test_a_larger_margin_gives_a_larger_bearing(building, systems):
    wider = design_systems(
        building, SPECTRUM, choices(systems=[ISOLATED], isolators=Isolators(margin=3.5))
    )
    assert wider.isolation.rubber.diameter > systems.isolation.rubber.diameter


def test_an_elastic_storey_has_the_demands_of_an_oscillator():
    """The same record along X and Y gives √2 times the peaks of one component."""
    single = design_systems(structure(1), SPECTRUM, choices(1, systems=[], pdelta=False))
    record = 0.02 * ground(duration=8).resampled(0.002).components[:, 0]
    found = run(single.version(BARE), Ground(np.column_stack([record, record]), 0.002))
    ordinate = call("GM_SPECTRUM", record.tolist(), 0.002, single.period)
    moved = ordinate * (single.period / (2 * math.pi)) ** 2
    assert found.drift == approx(math.sqrt(2) * moved / 3, rel=0.01)
    assert found.base_shear == approx(
        math.sqrt(2) * ordinate * single.bare.model.floor_mass[0], rel=0.01
    )
    assert found.column_shear == approx(found.base_shear)
    assert found.acceleration == approx(ordinate / np.abs(record).max(), rel=0.015)
    frequency, time = 2 * math.pi / single.period, 0.002 * np.arange(len(record))
    # The absolute velocity of an oscillator is the ground's through its transmissibility.
    passed = [0.1 * frequency, frequency**2]
    speed = cumulative_trapezoid(record, time, initial=0)
    absolute = lsim((passed, [1, *passed]), speed, time)[1]
    assert found.velocity == approx(np.abs(absolute).max() / np.abs(speed).max(), rel=0.01)


def test_the_systems_follow_the_published_trends(demands):
    """Within the ranges of Hernández Mazariegos 2019, Table 10 (CMP-01), for drift and shear."""
    published = {
        BRACED: {"drift": (0.06, 0.53), "base_shear": (0.49, 4.2)},
        DAMPED: {"drift": (0.21, 0.77), "base_shear": (0.49, 1.3)},
        ISOLATED: {"drift": (0.05, 0.72), "base_shear": (0.27, 1.5)},
    }
    for system, ranges in published.items():
        found = ratios(demands[system], demands[BARE])
        assert all(low <= found[key] <= high for key, (low, high) in ranges.items()), (
            system,
            found,
        )


def test_energy_is_accounted_for(demands):
    for one in demands.values():
        spent = one.damping_energy + one.hinge_energy + one.device_energy
        assert spent == approx(one.input_energy, rel=0.03)
    assert demands[ISOLATED].damping_energy < 0.05 * demands[ISOLATED].input_energy


def checked(systems, system, *demands, limits=LIMITS):
    checks = system_checks(
        systems, [Runs(systems.version(system), demands)], SPECTRUM, limits, system
    )
    return {check.id.removeprefix(f"{system}_"): check for check in checks}


def test_a_collapse_fails_and_leaves_nothing_passed(systems, shaking, demands):
    collapsed = run(systems.version(BARE), Ground(12 * shaking.components, shaking.dt))
    assert ratios(demands[DAMPED], collapsed) is None
    checks = checked(systems, BARE, collapsed)
    assert checks["collapse"].verdict == "fail"
    assert "pass" not in {check.verdict for check in checks.values()}


@pytest.mark.parametrize(("count", "expected"), [(6, 0.03), (7, 0.09 / 7)])
def test_seven_records_allow_the_mean(systems, demands, count, expected):
    drifts = [0.03] + [0.01] * (count - 1)
    checks = checked(systems, BARE, *(demands[BARE]._replace(corner_drift=d) for d in drifts))
    assert checks["drift"].demand == approx(expected)


def test_bearings_are_checked_with_torsion_and_factored_loads(systems, demands):
    found, loads = demands[ISOLATED], systems.isolation.slab.loads
    checks = checked(systems, ISOLATED, found)
    assert checks["travel"].demand == approx(1.15 * found.isolator_displacement)
    assert checks["bearing_buckling"].demand > (1.2 * loads.dead + loads.live).max()
    far = checked(
        systems,
        ISOLATED,
        found._replace(isolator_displacement=0.55, least_bearing_loads=(-900.0,) * 16),
    )
    assert {key for key, check in far.items() if check.verdict == "fail"} == {
        "travel",
        "bearing_buckling",
        "bearing_strain",
        "bearing_tension",
    }


def test_dampers_can_fail(systems, demands):
    found = demands[DAMPED]
    worse = found._replace(
        link_deformations=(0.07,) * 12, link_forces=tuple(5 * f for f in found.link_forces)
    )
    checks = checked(systems, DAMPED, worse, limits=LIMITS._replace(drift=None))
    assert [checks[key].verdict for key in ("plate_strain", "brace", "drift")] == [
        "fail",
        "fail",
        "not_checked",
    ]


def test_pendulums_slide_at_their_friction(building):
    wanted = choices(systems=[ISOLATED], isolators=Isolators(PENDULUM, braced=False), pdelta=False)
    isolation = design_systems(building, SPECTRUM, wanted).isolation
    pushed = pushover(isolation.frame(LOWER), Push([1, 1, 1, 1], 0.2, 20))
    radius = units.GRAVITY * (2.5 / (2 * math.pi)) ** 2
    share = 0.6 * 0.08 + pushed.displacement.last[0, 0] / radius
    assert pushed.base_shear[-1] == approx(share * isolation.weight, rel=1e-3)


def test_a_coarse_record_is_split():
    split = ground_of([Record("", 0.025, np.array([0.0, 3.0, 0.0]))], 0.01)
    assert split.components[:, 0] == approx([0, 1, 2, 3, 2, 1, 0])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (
            {"strengths": by_storey({"0.5x0.5": Reinforcement(0.02)})},
            '"0.3x0.6" is missing in storeys 1, 2, 3',
        ),
        (
            {"strengths": by_storey({"0.5x0.5": Moments(500), "0.3x0.6": Moments(200)})},
            "other axis",
        ),
        ({"bays": [Bay(0, (0, 0), (6, 0))]}, "no bays for braces or dampers along Y"),
        ({"bays": [Bay(0, (0, 0), (6, 6))]}, "along X or along Y"),
        ({"bays": [Bay(0, (0, 0), (5, 0))]}, "a joint at (5, 0)"),
        ({"bays": [Bay(0, (0, 0), (6, 0)), Bay(0, (6, 0), (0, 0))]}, "given twice"),
    ],
)
def test_refusals(building, change, reason):
    with pytest.raises(InputError) as raised:
        design_systems(building, SPECTRUM, choices(**change))
    assert reason in raised.value.text.en


def test_walls_take_dampers(shaking):
    walled = structure(walls=[((0.0, 6.0), (6.0, 6.0))])
    strengths = choices().strengths | by_storey({"M1": Reinforcement(0.005)})
    damped = design_systems(walled, SPECTRUM, choices(strengths=strengths, systems=[DAMPED]))
    assert damped.dampers.plates(0)[0] > damped.dampers.plates(1)[0]
    assert run(damped.version(DAMPED), shaking).completed
