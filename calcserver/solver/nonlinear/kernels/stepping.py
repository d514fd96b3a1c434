"""Following a path of gravity, ground acceleration or imposed displacement, step by step."""

import numpy as np

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import entry, inlined, spliced
from calcserver.solver.nonlinear.kernels.elements import accept_elements, predict_dampers
from calcserver.solver.nonlinear.kernels.equilibrium import equilibrate, refactorise
from calcserver.solver.nonlinear.kernels.increments import (
    accept_forces,
    accept_motion,
    observe,
    start_increment,
    verdict,
)
from calcserver.solver.nonlinear.kernels.layout import (
    COMPLETED,
    CONTROLLED,
    GRAVITY_FACTOR,
    GROUND_X,
    GROUND_Y,
    LOAD_FACTOR,
    NOT_CONVERGED,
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
def _along(path: Array, step: int, column: int, share: float) -> float:
    return path[step, column] * (1.0 - share) + path[step + 1, column] * share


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
    path: Array,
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
        start_increment(system, now, last, run, gravity, x, y)
        if current:
            predict_dampers(system, parts, now, rate_factor)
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
            accept_motion(system, now, last, run, x, y)
            accept_forces(system, now, last)
            current, size = loaded, min(2.0 * size, 1.0)
            done, end = end, min(end + size, 1.0)
    run["at"] = step + done
    run["subdivided"] += subdivided
    return done == 1.0


@entry
def march(
    system: System,
    parts: Elements,
    now: Trial,
    last: State,
    skyline: Skyline,
    runs: Records,
    tape: Tape,
    path: Array,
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
        observe(tape, step)
        outcome = verdict(tape, run)
        if outcome != COMPLETED or step == stop:
            return outcome
        if not _advance(system, parts, now, last, skyline, run, path, step):
            return NOT_CONVERGED
        step += 1
        run["steps"] = step
