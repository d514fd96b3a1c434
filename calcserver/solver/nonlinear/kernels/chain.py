"""Histories of shear buildings whose springs are all elastic or bilinear.

Their steps are so short that sparse products and calls to the laws would take most of the time.
A step that plain Newton iterations do not solve is left to the general kernel.
"""

import numpy as np

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import entry, inlined
from calcserver.solver.nonlinear.kernels.equilibrium import TOLERANCE, bounded, unit_inertia
from calcserver.solver.nonlinear.kernels.increments import (
    accept_forces,
    accept_motion,
    observe,
    start_increment,
    verdict,
)
from calcserver.solver.nonlinear.kernels.layout import (
    COMPLETED,
    GROUND_X,
    NOT_CONVERGED,
    Chain,
    Record,
    Records,
    Skyline,
    State,
    System,
    Tape,
    Trial,
)
from calcserver.solver.nonlinear.kernels.skyline import factorise_chain, substitute_chain

_MOST_ITERATIONS = 12


@inlined
def _sum_by_storey(chain: Chain, by_row: Array) -> None:
    for storey in range(len(chain.shear)):
        chain.shear[storey] = 0.0
    for row in range(len(chain.storey)):
        chain.shear[chain.storey[row]] += by_row[row]


@inlined
def _refactorise(system: System, chain: Chain, now: Trial, skyline: Skyline, run: Record) -> bool:
    """False if the storeys soften so steeply that the step could end on an unstable state."""
    for row in range(len(chain.storey)):
        tangent = chain.slope[row] if chain.branch[row] else system.stiffness[0, row]
        now.row_scratch[row] = tangent + run["rate_factor"] * system.damping[0, row]
    _sum_by_storey(chain, now.row_scratch)
    stiffness = chain.shear
    for floor in range(len(system.mass)):
        inertia = unit_inertia(run) * system.mass[floor]
        skyline.factor[2 * floor] = inertia + stiffness[floor] + stiffness[floor + 1]
        if floor:
            skyline.factor[2 * floor - 1] = -stiffness[floor]
    factorise_chain(skyline.factor, skyline.inverse_pivot)
    run["factorisations"] += 1
    negative = 0
    for floor in range(len(system.mass)):
        negative += skyline.inverse_pivot[floor] < 0.0
    return negative == 0


@inlined
def _resist(system: System, chain: Chain, now: Trial, last: State, rate_factor: float) -> bool:
    """Bring the rows up to `chain.moved`. True if one went on to another branch."""
    for row in range(len(chain.storey)):
        storey = np.uint64(chain.storey[row])
        now.row_scratch[row] = chain.moved[storey + np.uint64(1)] - chain.moved[storey]
    changed = 0
    for row in range(len(chain.storey)):
        k, slope, reach = system.stiffness[0, row], chain.slope[row], chain.reach[row]
        drift = last.deformation[row] + now.row_scratch[row]
        elastic = k * (drift - last.plastic[row])
        force = min(max(elastic, slope * drift - reach), slope * drift + reach)
        branch = 1.0 if elastic > force else -1.0 if elastic < force else 0.0
        changed += branch != chain.branch[row]
        now.plastic[row] = drift - force / k if branch else last.plastic[row]
        now.deformation[row], now.force[row], chain.branch[row] = drift, force, branch
    for row in range(len(chain.storey)):
        now.rate[row] = rate_factor * now.row_scratch[row] - last.rate[row]
        now.damping_force[row] = system.damping[0, row] * now.rate[row]
    for row in range(len(chain.storey)):
        now.row_scratch[row] = now.force[row] + now.damping_force[row]
    return changed > 0


@inlined
def _unbalance(system: System, chain: Chain, now: Trial, run: Record) -> float:
    """From the total force of each row, in `now.row_scratch`."""
    _sum_by_storey(chain, now.row_scratch)
    size, inertia = 0.0, unit_inertia(run)
    for floor in range(len(now.load)):
        force = now.load[floor] - chain.shear[floor] + chain.shear[floor + 1]
        force -= inertia * system.mass[floor] * chain.moved[floor + 1]
        now.unbalance[floor] = force
        size += force * force
    return np.sqrt(size)


@inlined
def _equilibrate(
    system: System, chain: Chain, now: Trial, last: State, skyline: Skyline, run: Record
) -> bool:
    for floor in range(len(chain.moved)):
        chain.moved[floor] = 0.0
    for row in range(len(chain.storey)):
        now.row_scratch[row] = last.force[row] - last.damping_force[row]
    _unbalance(system, chain, now, run)
    tolerance = TOLERANCE * run["force_scale"]
    for _ in range(_MOST_ITERATIONS):
        if not (run["factorised"] or _refactorise(system, chain, now, skyline, run)):
            return False
        substitute_chain(skyline.factor, skyline.inverse_pivot, now.unbalance)
        for floor in range(len(now.load)):
            chain.moved[floor + 1] += now.unbalance[floor]
        run["iterations"] += 1
        run["factorised"] = not _resist(system, chain, now, last, run["rate_factor"])
        # The correction was exact if every row stayed on the straight branch assumed for it.
        if run["factorised"] or _unbalance(system, chain, now, run) <= tolerance:
            for floor in range(len(now.load)):
                now.displacement[floor] = last.displacement[floor] + chain.moved[floor + 1]
            return bounded(now)
    return False


@entry
def march_chain(
    system: System,
    chain: Chain,
    now: Trial,
    last: State,
    skyline: Skyline,
    runs: Records,
    tape: Tape,
    path: Array,
    stop: int,
) -> int:
    """As `stepping.march`, under ground motion alone."""
    run = runs[0]
    run["rate_factor"], run["factorised"] = 2.0 / run["dt"], 0
    while True:
        step = run["steps"]
        observe(tape, step)
        outcome = verdict(tape, run)
        if outcome != COMPLETED or step == stop:
            return outcome
        ground = path[step, GROUND_X] + path[step + 1, GROUND_X]
        start_increment(system, now, last, run, 0.0, ground, 0.0)
        if not _equilibrate(system, chain, now, last, skyline, run):
            return NOT_CONVERGED
        accept_motion(system, now, last, run, ground, 0.0)
        accept_forces(system, now, last)
        run["steps"], run["at"] = step + 1, step + 1
