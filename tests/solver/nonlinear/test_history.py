"""Histories with closed forms, and how a history ends."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from calcserver.base.errors import Cancelled
from calcserver.solver import nonlinear as nl
from calcserver.solver.linear import LinearFrame
from calcserver.solver.nonlinear.kernels.bending import bend
from calcserver.solver.nonlinear.kernels.stepping import march
from support.nonlinear_cases import (
    BEAM,
    COLUMN,
    DAMPING,
    HEIGHT,
    PEER_CASES,
    RUBBER,
    both_ends,
    box,
    cantilever,
    diagonals,
    grid,
    isolated,
    shaking,
)

UNDAMPED = nl.Damping(0.0, 0.0)
SERIES = nl.Output(series=True)


def oscillator(*springs, height=None, pdelta=False):
    return nl.ShearBuilding([nl.Storey(20.0, springs, height)], pdelta)


def test_a_sudden_constant_push_on_an_elastoplastic_oscillator():
    """Work balance: ductility = 1 / (2 (1 - p / fy)), here 2.5, and all plastic work is fy's."""
    building = oscillator(nl.Spring(nl.Bilinear(8e3, 100.0, 0.0)))
    result = nl.history(building, nl.Ground(np.full(2000, -4.0), 2e-4), UNDAMPED)
    assert result.link_ductility == pytest.approx([2.5], rel=1e-4)
    assert result.energy.links == pytest.approx(100 * 1.5 * 0.0125, rel=1e-3)
    assert result.energy.input == pytest.approx(80 * result.displacement.last[0, 0])
    assert result.energy.stored == pytest.approx(result.link_force.last[0] ** 2 / 16e3)
    assert result.acceleration.minimum[0, 0] == pytest.approx(-5.0)


def test_a_damper_on_a_flexible_brace_reaches_the_steady_state_of_a_maxwell_element():
    time, frequency = np.arange(6001) * 2e-3, 15.0
    springs = nl.Spring(nl.Elastic(8e3)), nl.Spring.device(nl.Viscous(200.0), brace_stiffness=5e3)
    result = nl.history(
        oscillator(*springs), nl.Ground(np.sin(frequency * time), 2e-3), UNDAMPED, SERIES
    )
    damper = 1 / (1 / 5e3 + 1 / (200j * frequency))
    amplitude = 20 / abs(8e3 + damper - 20 * frequency**2)
    assert result.displacement.series[-500:, 0, 0].max() == pytest.approx(amplitude, rel=3e-4)
    assert result.group_shear["devices"].series[-500:, 0, 0].max() == pytest.approx(
        abs(damper) * amplitude, rel=3e-4
    )
    stroke = abs(damper) * amplitude / (200 * frequency)
    assert result.link_deformation.series[-500:, 1].max() == pytest.approx(stroke, rel=3e-4)


@pytest.mark.parametrize("alpha", [0.1, 0.25, 0.5, 1.0, 2.0])
@pytest.mark.parametrize("scale", [1e-3, 1.0])
def test_dampers_obey_their_law_at_every_step_even_at_rest(alpha, scale):
    springs = [nl.Spring(nl.Bilinear(9e4, 500.0, 0.03)), nl.Spring.device(nl.Viscous(300.0, alpha))]
    building = nl.ShearBuilding([nl.Storey(50.0, springs)] * 6)
    result = nl.history(building, shaking(scale, 1).resampled(0.01, 9.0), DAMPING, SERIES)
    assert result.outcome.completed
    assert result.outcome.subdivided_steps == 0
    velocity = np.diff(result.velocity.series[:, :, 0], prepend=0.0)
    force = result.link_force.series[:, 1::2]
    assert np.sign(force) * np.abs(force / 300) ** (1 / alpha) == pytest.approx(velocity, abs=2e-8)
    assert result.energy_error < 1e-4


def test_a_hinged_cantilever_is_a_bilinear_oscillator():
    k = 3 * COLUMN.E * COLUMN.Iy / HEIGHT**3
    law = nl.Bilinear(k, 150 / HEIGHT, 1 / (1 + k * HEIGHT**2 / 2000))
    storey = nl.ShearBuilding([nl.Storey(30.0, [nl.Spring(law)], HEIGHT)], pdelta=True)
    column = cantilever(both_ends(nl.PlasticHinge(nl.Backbone(150.0, 2000.0))), 30 * 9.80665, True)
    one, other = (
        nl.history(s, shaking(1, 1), nl.Damping(0.8, 0), SERIES) for s in (storey, column)
    )
    assert other.displacement.series == pytest.approx(one.displacement.series, abs=1e-7)
    assert other.energy.hinges == pytest.approx(one.energy.links, rel=1e-5)


def test_the_energy_balances_at_every_step():
    frame = isolated(
        nl.FrictionPendulum(2e4, 0.1, 2.0, 1e6, 1e4),
        links=diagonals(nl.Spring.device(nl.Viscous(50, 0.5))),
    )
    result = nl.history(frame, shaking(), DAMPING, SERIES)
    supplied, *others = result.energy_series
    assert result.outcome.completed
    assert sum(others) == pytest.approx(supplied, abs=1e-5 * supplied.max())
    assert [series[-1] for series in result.energy_series] == pytest.approx(list(result.energy))
    assert result.isolator_energy.sum() == pytest.approx(result.energy.isolators)
    assert result.link_energy.sum() == pytest.approx(result.energy.links)


def test_mass_damping_leaves_a_rigid_building_on_isolators_alone():
    stiff = [replace(section, E=1e4 * section.E) for section in (COLUMN, BEAM)]
    bearing = replace(RUBBER, vertical_stiffness=1e10)
    frame = replace(isolated(bearing), model=grid(2, 1, 1, *stiff))
    bare, damped = (nl.history(frame, shaking(), nl.Damping(a0, 1e-4)) for a0 in (0.0, 1.5))
    assert bare.isolator_displacement.peak.min() > 0.1
    assert damped.displacement.peak == pytest.approx(bare.displacement.peak, rel=1e-4)


def test_mass_damping_of_an_isolated_shear_building_acts_above_the_slab():
    """With one floor on the slab, that is a dashpot of a0 m between the two."""
    slab, spring = (
        nl.Storey(40.0, [nl.Spring.device(nl.Bilinear(9e3, 80.0, 0.1))]),
        nl.Spring(nl.Elastic(2e4)),
    )
    damped = nl.ShearBuilding([slab, nl.Storey(50.0, [spring])], isolated=True)
    explicit = nl.ShearBuilding([slab, nl.Storey(50.0, [spring, nl.Spring(nl.Viscous(75.0))])])
    one = nl.history(damped, shaking(1, 1), nl.Damping(1.5, 0.0))
    other = nl.history(explicit, shaking(1, 1), UNDAMPED)
    assert one.displacement.peak == pytest.approx(other.displacement.peak, rel=1e-6)
    assert one.energy.damping == pytest.approx(other.link_energy[2], rel=1e-6)


def test_collapse_is_a_result_with_its_time_and_storey():
    weak = both_ends(nl.PlasticHinge(nl.Backbone.peaking(45.0, 0.01, 0.02, 0.2, peak=1.1)))
    result = nl.history(box(ends=dict.fromkeys(range(4, 8), weak)), shaking(1.5), UNDAMPED, SERIES)
    outcome, ratios = result.outcome, np.abs(result.drift.series).max(axis=(1, 2, 3)) / HEIGHT
    assert outcome.status == nl.COLLAPSED
    assert outcome.place.en == "storey 2"
    assert outcome.at == pytest.approx(result.time[-1])
    assert ratios[:-1].max() <= nl.COLLAPSE_DRIFT < ratios[-1]
    assert result.strength_loss[4:8, 0].min() == 2
    assert result.energy_error < 1e-6


def test_a_step_that_fails_is_subdivided():
    """At this step the softening outweighs the inertia, 4 m / dt², and at half of it no longer."""
    building = oscillator(nl.Spring(nl.Bilinear(2e4, 100.0, -0.5)))
    result = nl.history(building, nl.Ground([0.0, 9.0], 0.1), UNDAMPED)
    assert result.outcome.completed
    assert result.outcome.subdivided_steps == 1
    assert result.energy_error < 1e-9


def test_progress_changes_nothing_and_can_cancel():
    fractions = []
    watched = nl.history(box(), shaking(), DAMPING, progress=lambda p: fractions.append(p.fraction))
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1], len(fractions)) == (0, 1, 51)
    assert (
        watched.displacement.last == nl.history(box(), shaking(), DAMPING).displacement.last
    ).all()

    def cancel(progress):
        if progress.fraction > 0.3:
            raise Cancelled

    with pytest.raises(Cancelled):
        nl.history(box(), shaking(), DAMPING, progress=cancel)


def test_series_hold_the_extremes_and_the_members_followed():
    output = nl.Output(series=True, followed=[8, 0], member_forces=True)
    result = nl.history(box(), shaking(), DAMPING, output)
    for trace in (result.hinge_rotation, result.member_forces, result.axial_force):
        assert trace.series.max(axis=0) == pytest.approx(trace.maximum[[8, 0]])
        assert trace.series.min(axis=0) == pytest.approx(trace.minimum[[8, 0]])
    yielding = (result.hinge_rotation.series[:, 0, 0, 0] != 0).argmax()
    assert result.first_yield[8, 0, 0] == pytest.approx(result.time[yielding])


def test_resampling_is_linear_and_zero_after_the_end():
    ground = nl.Ground([0.0, 2.0, 4.0], 0.1).resampled(0.05, 0.3)
    assert ground.components[:, 0] == pytest.approx([0, 1, 2, 3, 4, 0, 0])
    result = nl.history(oscillator(nl.Spring(nl.Elastic(1e3))), ground, UNDAMPED)
    assert result.ground_velocity[4] == pytest.approx([0.4, 0.0])


def test_initial_modes_count_links_and_isolators():
    frame = box()
    assert nl.initial_modes(frame).periods == pytest.approx(
        LinearFrame(frame.model).modes().periods
    )
    springs = (
        nl.Spring(nl.Elastic(5e3)),
        nl.Spring.device(nl.Bilinear(6e3, 9, 0.1), 6e3),
        nl.Spring(nl.Viscous(9)),
    )
    assert nl.initial_modes(oscillator(*springs)).periods == pytest.approx([2 * np.pi / 20])
    assert nl.initial_modes(isolated(RUBBER)).periods[0] > 2 * np.pi * np.sqrt(95 / 9600)


def test_importing_does_not_load_numba():
    code = "import sys, calcserver.solver.nonlinear; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_warm_up_leaves_nothing_to_compile():
    nl.warm_up()
    nl.history(box(), shaking(duration=0.1), DAMPING)
    nl.pushover(PEER_CASES["fibre_columns"][0], nl.Push([1, 2], 0.01, 1))
    nl.history(isolated(RUBBER), nl.Ground([0, 1], 1), nl.Damping(0, 0), SERIES)
    assert len(march.signatures) == len(bend.signatures) == 1
