"""What begins and ends every increment: Newmark's relations, the energies and the recording."""

import numpy as np

from calcserver.solver.nonlinear.kernels.algebra import row_product
from calcserver.solver.nonlinear.kernels.compiled import inlined
from calcserver.solver.nonlinear.kernels.equilibrium import TOLERANCE
from calcserver.solver.nonlinear.kernels.layout import (
    COMPLETED,
    DAMPING,
    DRIFT_EXCEEDED,
    GRAVITY_WORK,
    INPUT,
    KINETIC,
    LOAD_FACTOR,
    STRAIN,
    STRENGTH_LOST,
    Record,
    State,
    System,
    Tape,
    Trial,
)


@inlined
def start_increment(
    system: System, now: Trial, last: State, run: Record, gravity: float, x: float, y: float
) -> None:
    """The part of the unbalance that the displacement does not change.

    `x` and `y` are the sums of the ground accelerations at both ends of the increment.
    """
    momentum = 2.0 * run["rate_factor"] + run["mass_damping"]
    for dof in range(len(now.load)):
        ground = system.along_x[dof] * x + system.along_y[dof] * y
        inertia = momentum * last.velocity[dof] + last.acceleration[dof] - ground
        now.load[dof] = gravity * system.gravity[dof] + system.mass[dof] * inertia


@inlined
def accept_motion(system: System, now: Trial, last: State, run: Record, x: float, y: float) -> None:
    rate_factor = run["rate_factor"]
    supplied = kinetic = damped = gravity = 0.0
    for dof in range(len(now.load)):
        moved, before = now.displacement[dof] - last.displacement[dof], last.velocity[dof]
        velocity, mass = rate_factor * moved - before, system.mass[dof]
        ground = system.along_x[dof] * x + system.along_y[dof] * y
        last.acceleration[dof] = rate_factor * (velocity - before) - last.acceleration[dof] + ground
        last.displacement[dof], last.velocity[dof] = now.displacement[dof], velocity
        supplied -= mass * ground * moved
        kinetic += mass * velocity * velocity
        damped += mass * (before + velocity) * moved
        gravity += system.gravity[dof] * moved
    last.totals[INPUT] += 0.5 * supplied
    last.totals[KINETIC] = 0.5 * kinetic
    last.totals[DAMPING] += 0.5 * run["mass_damping"] * damped
    last.totals[GRAVITY_WORK] += gravity
    last.totals[LOAD_FACTOR] = run["load_factor"]
    run["peak_factor"] = max(run["peak_factor"], run["load_factor"])


@inlined
def accept_forces(system: System, now: Trial, last: State) -> None:
    for row in range(len(now.force)):
        yielded = now.plastic[row] - last.plastic[row]
        last.plastic_work[row] += 0.5 * (last.force[row] + now.force[row]) * yielded
        last.plastic[row], last.force[row] = now.plastic[row], now.force[row]
    damped = strain = 0.0
    for row in range(len(now.force)):
        moved = now.deformation[row] - last.deformation[row]
        damped += (last.damping_force[row] + now.damping_force[row]) * moved
        strain += (now.force[row] + system.preload[row]) * (now.deformation[row] - now.plastic[row])
    for row in range(len(now.force)):
        last.deformation[row], last.rate[row] = now.deformation[row], now.rate[row]
        last.damping_force[row] = now.damping_force[row]
    last.totals[DAMPING] += 0.5 * damped
    last.totals[STRAIN] = 0.5 * strain


@inlined
def observe(tape: Tape, step: int) -> None:
    values, count = tape.values, len(tape.gauges.start) - 1
    for gauge in range(count):
        values[np.uint64(len(values) - count + gauge)] = row_product(tape.gauges, gauge, values)
    for block in range(len(tape.watched)):
        start = tape.watched[block, 0]
        for n in range(tape.watched[block, 1]):
            at = np.uint64(start + n)
            value, least, most = values[at], tape.minimum[at], tape.maximum[at]
            tape.minimum[at] = value if value < least else least
            tape.maximum[at] = value if value > most else most
    for n in range(len(tape.picked)):
        tape.series[step, n] = values[tape.picked[n]]


@inlined
def verdict(tape: Tape, run: Record) -> int:
    for n in range(len(tape.limited)):
        if abs(tape.values[tape.limited[n]]) > tape.limits[n]:
            return DRIFT_EXCEEDED
    peak = run["peak_factor"]
    if peak > 0.0 and run["load_factor"] <= (run["stop_below"] + TOLERANCE) * peak:
        return STRENGTH_LOST
    return COMPLETED
