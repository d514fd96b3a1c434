"""Following a path of gravity, ground acceleration or imposed displacement, step by step."""

import numpy as np

from calcserver.solver.model import Floats
from calcserver.solver.nonlinear.kernels.algebra import row_product
from calcserver.solver.nonlinear.kernels.compiled import entry, inlined, spliced
from calcserver.solver.nonlinear.kernels.elements import accept_elements, predict_dampers
from calcserver.solver.nonlinear.kernels.equilibrium import TOLERANCE, equilibrate, refactorise
from calcserver.solver.nonlinear.kernels.layout import (
    COMPLETED,
    CONTROLLED,
    DAMPING,
    DRIFT_EXCEEDED,
    GRAVITY_FACTOR,
    GRAVITY_WORK,
    GROUND_X,
    GROUND_Y,
    INPUT,
    KINETIC,
    LOAD_FACTOR,
    NOT_CONVERGED,
    STRAIN,
    STRENGTH_LOST,
    Elements,
    Record,
    Records,
    Skyline,
    State,
    System,
    Tape,
    Trial,
)
from calcserver.solver.nonlinear.kernels.springs import (
    earliest_loss,
    lower_strengths,
    start_losses,
    undo_losses,
)

_SHORTEST = 1 / 1024  # of a step
_LEAST_DROP = 1 / 16  # of a hinge's strength
_AROUND_LOSS = 0.05  # of a step
_SHORT_OF_LOSS = 0.98


@inlined
def _along(path: Floats, step: int, column: int, share: float) -> float:
    return path[step, column] * (1.0 - share) + path[step + 1, column] * share


@inlined
def _load(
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
def _accept_motion(
    system: System, now: Trial, last: State, run: Record, x: float, y: float
) -> None:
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
def _accept_forces(system: System, now: Trial, last: State) -> None:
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
def _restore(parts: Elements, now: Trial, last: State, run: Record) -> None:
    """Go back to the last converged state, remembering where the unbalance was largest."""
    worst = 0
    for dof in range(len(now.load)):
        now.displacement[dof] = last.displacement[dof]
        if abs(now.unbalance[dof]) > abs(now.unbalance[worst]):
            worst = dof
    for row in range(len(now.force)):
        now.deformation[row], now.force[row] = last.deformation[row], last.force[row]
    undo_losses(parts.springs)
    for n in range(len(parts.fibre_ends)):
        for a in range(6):
            end = parts.fibre_ends[n, a // 3]
            end["trial_strain"][a % 3] = end["strain"][a % 3]
    run["failed_dof"], run["load_factor"], run["factorised"] = worst, last.totals[LOAD_FACTOR], 0


@inlined
def _shed(
    parts: Elements, now: Trial, last: State, run: Record, increment: float, size: float
) -> float:
    """Apply losses of strength. Returns the share of the increment to solve again, if any.

    Strengths are constant while iterating, which keeps the problem convex however steep the drop.
    A pushover takes the loss in a short increment, to keep how the others load and unload.
    After a failure, when `size` is below one, a drop is taken in parts.
    """
    drop = max(size, _LEAST_DROP)
    if lower_strengths(parts.springs, drop):
        return 1.0
    earliest = earliest_loss(parts.springs, last.plastic, now.plastic)
    if earliest == np.inf:
        return 0.0
    if run["control"] >= 0 and increment > 1.5 * _AROUND_LOSS:
        return max(_SHORT_OF_LOSS * earliest, _AROUND_LOSS / increment)
    start_losses(parts.springs, last.plastic, now.plastic, earliest)
    lower_strengths(parts.springs, drop)
    return 1.0


@spliced
def _advance(
    system: System,
    parts: Elements,
    now: Trial,
    last: State,
    skyline: Skyline,
    run: Record,
    path: Floats,
    step: int,
) -> bool:
    """Take one step, halving its increments while they fail and doubling them again after."""
    done, size, end = 0.0, 1.0, 1.0
    loaded = path[step, GRAVITY_FACTOR] == path[step + 1, GRAVITY_FACTOR]
    current, subdivided = loaded, False
    while done < 1.0:
        rate_factor = 2.0 / (run["dt"] * (end - done)) if run["dt"] > 0.0 else 0.0
        if rate_factor != run["rate_factor"]:
            run["rate_factor"], run["factorised"] = rate_factor, 0
        gravity, target = (
            _along(path, step, GRAVITY_FACTOR, end),
            _along(path, step, CONTROLLED, end),
        )
        x = _along(path, step, GROUND_X, done) + _along(path, step, GROUND_X, end)
        y = _along(path, step, GROUND_Y, done) + _along(path, step, GROUND_Y, end)
        _load(system, now, last, run, gravity, x, y)
        if current:
            predict_dampers(parts, now, rate_factor)
        converged = equilibrate(
            system, parts, now, last, skyline, run, gravity, target, current, size
        )
        current = False
        if not converged:
            _restore(parts, now, last, run)
            subdivided, size = True, 0.5 * min(size, end - done)
            if size < _SHORTEST:
                break
            end = done + size
            continue
        again = _shed(parts, now, last, run, end - done, size) if run["sheds"] else 0.0
        if again > 0.0:
            end = end if again == 1.0 else done + again * (end - done)
        else:
            accept_elements(system, parts, now, last, step + end)
            _accept_motion(system, now, last, run, x, y)
            _accept_forces(system, now, last)
            current, size = loaded, min(2.0 * size, 1.0)
            done, end = end, min(end + size, 1.0)
    run["at"] = step + done
    run["subdivided"] += subdivided
    return done == 1.0


@inlined
def _observe(tape: Tape, step: int) -> None:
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
def _verdict(tape: Tape, run: Record) -> int:
    for n in range(len(tape.limited)):
        if abs(tape.values[tape.limited[n]]) > tape.limits[n]:
            return DRIFT_EXCEEDED
    peak = run["peak_factor"]
    if peak > 0.0 and run["load_factor"] <= (run["stop_below"] + TOLERANCE) * peak:
        return STRENGTH_LOST
    return COMPLETED


@entry
def march(
    system: System,
    parts: Elements,
    now: Trial,
    last: State,
    skyline: Skyline,
    runs: Records,
    tape: Tape,
    path: Floats,
    stop: int,
) -> int:
    """Go on along `path` up to its row `stop` and return how that ended.

    A path of one row only factorises the tangent, so that its pivots can be examined.
    """
    run = runs[0]
    if len(path) == 1:
        refactorise(system, now, skyline, run)
        return COMPLETED
    step = run["steps"]
    while True:
        _observe(tape, step)
        outcome = _verdict(tape, run)
        if outcome != COMPLETED or step == stop:
            return outcome
        if not _advance(system, parts, now, last, skyline, run, path, step):
            return NOT_CONVERGED
        step += 1
        run["steps"] = step
