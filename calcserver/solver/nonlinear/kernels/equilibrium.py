"""Newton's method with a line search, for one static or dynamic increment."""

import numpy as np

from calcserver.solver.nonlinear.kernels.algebra import (
    add_outer,
    dot,
    row_products,
    tridiagonal_product,
)
from calcserver.solver.nonlinear.kernels.compiled import called, inlined, spliced
from calcserver.solver.nonlinear.kernels.elements import NO_ROW, resist
from calcserver.solver.nonlinear.kernels.layout import (
    Elements,
    Record,
    Skyline,
    State,
    System,
    Trial,
)
from calcserver.solver.nonlinear.kernels.skyline import factorise, substitute

TOLERANCE = 1e-6  # norm of the unbalance, over the largest load on one degree of freedom
_ROUNDING = 1e-13  # a correction this small, relative to the displacements, cannot improve them
_ROUNDED_TOLERANCE = 1e-3
_RUNAWAY = 1e4  # m
_MOST_ITERATIONS = 50
_MOST_TRIALS = 30
_STALE = 0.02  # a change of tangent that calls for a new factorisation
_SLOW = 0.05  # and so does an iteration that leaves this much of the unbalance
_TRUSTING_ITERATIONS = 4
_SHORT = 1 / 64  # of a step
_STRAY = 0.02  # of the largest load factor
_RELAXATIONS = 100


@inlined
def unit_inertia(run: Record) -> float:
    """The stiffness that Newmark's method gives to a unit mass."""
    return run["rate_factor"] * (run["rate_factor"] + run["mass_damping"])


@called
def refactorise(system: System, now: Trial, skyline: Skyline, run: Record) -> None:
    """Bring the matrix up to the tangent, touching only the rows that changed, and factorise."""
    for band in range(len(now.tangent)):
        for row in range(len(now.force) - band):
            value = now.tangent[band, row]
            skyline.factorised_tangent[band, row] = value
            if band < 2:
                value += run["rate_factor"] * system.damping[band, row]
            change = value - skyline.assembled[band, row]
            if change != 0.0:
                skyline.assembled[band, row] = value
                add_outer(system.rows, row, row + band, change, skyline.diagonal, skyline.matrix)
                if band:
                    add_outer(
                        system.rows, row + band, row, change, skyline.diagonal, skyline.matrix
                    )
    for at in range(len(skyline.matrix)):
        skyline.factor[at] = skyline.matrix[at]
    for dof in range(len(system.mass)):
        skyline.factor[skyline.diagonal[dof]] += unit_inertia(run) * system.mass[dof]
        skyline.pattern_response[dof] = system.pattern[dof]
    factorise(skyline.first, skyline.diagonal, skyline.factor, skyline.inverse_pivot)
    if run["control"] >= 0:
        substitute(
            skyline.first, skyline.diagonal, skyline.factor, skyline.inverse_pivot,
            skyline.pattern_response,
        )  # fmt: skip
    negative = 0
    for dof in range(len(system.mass)):
        negative += skyline.inverse_pivot[dof] < 0.0
    run["factorised"], run["indefinite"] = 1, negative
    run["factorisations"] += 1


@inlined
def _stale(parts: Elements, now: Trial, skyline: Skyline) -> bool:
    changed = 0
    for row in range(parts.chord_row):
        used = skyline.factorised_tangent[0, row]
        changed += abs(now.tangent[0, row] - used) > _STALE * abs(used)
    return changed > 0


@inlined
def _unbalance(system: System, now: Trial, last: State, run: Record) -> float:
    rate_factor, inertia, factor = run["rate_factor"], unit_inertia(run), run["load_factor"]
    for row in range(len(now.rate)):
        now.rate[row] = (
            rate_factor * (now.deformation[row] - last.deformation[row]) - last.rate[row]
        )
    tridiagonal_product(system.damping, now.rate, now.damping_force)
    for dof in range(len(now.load)):
        resisted, damped = row_products(system.transposed, dof, now.force, now.damping_force)
        now.unbalance[dof], now.carried[dof] = now.load[dof] - resisted - damped, resisted - damped
    size = 0.0
    for dof in range(len(now.load)):
        moved = now.displacement[dof] - last.displacement[dof]
        force = (
            now.unbalance[dof] + factor * system.pattern[dof] - inertia * system.mass[dof] * moved
        )
        now.unbalance[dof] = force
        size += force * force
    return np.sqrt(size)


@inlined
def _correct(system: System, now: Trial, skyline: Skyline, run: Record, target: float) -> float:
    """Find Newton's correction and return the work of the unbalance on it.

    Under displacement control the load factor changes so that the control reaches `target`.
    """
    for dof in range(len(now.correction)):
        now.correction[dof] = now.unbalance[dof]
    substitute(
        skyline.first, skyline.diagonal, skyline.factor, skyline.inverse_pivot, now.correction
    )
    run["iterations"] += 1
    control = run["control"]
    if control >= 0:
        missing = target - now.displacement[control] - now.correction[control]
        more = missing / skyline.pattern_response[control]
        run["load_factor"] += more
        for dof in range(len(now.correction)):
            now.correction[dof] += more * skyline.pattern_response[dof]
            now.unbalance[dof] += more * system.pattern[dof]
    return dot(now.correction, now.unbalance)


@spliced
def _search(
    system: System,
    parts: Elements,
    now: Trial,
    last: State,
    run: Record,
    gravity: float,
    work: float,
    overshoot: float,
) -> float:
    """Move along the correction and return the unbalance, which is infinite if a law failed.

    The whole correction is taken unless the unbalance then works against it by more than
    `overshoot` times `work`; if so, the point of least energy is bracketed.
    """
    taken, share, short, long, work_short, work_long = 0.0, 1.0, 0.0, 1.0, work, -np.inf
    size = np.inf
    for trial in range(_MOST_TRIALS):
        for dof in range(len(now.correction)):
            now.displacement[dof] += (share - taken) * now.correction[dof]
        taken = share
        run["failed_row"] = resist(system, parts, now, last, run["rate_factor"], gravity)
        failed = run["failed_row"] != NO_ROW
        size = np.inf if failed else _unbalance(system, now, last, run)
        if work <= 0.0 or size <= TOLERANCE * run["force_scale"]:
            break
        left = -np.inf if failed else dot(now.correction, now.unbalance)
        if left >= -overshoot * work and (trial == 0 or left <= 0.5 * work):
            break
        if left > 0.0:
            short, work_short = share, left
        else:
            long, work_long = share, left
        along = work_short / (work_short - work_long) if trial % 2 == 0 and not failed else 0.3
        share = short + (long - short) * min(max(along, 0.01), 0.99)
    return size


@inlined
def _balanced(now: Trial, run: Record, size: float) -> bool:
    """Beside very stiff members, rounding may keep the unbalance above the tolerance."""
    if size <= TOLERANCE * run["force_scale"]:
        return True
    moved, correction = dot(now.displacement, now.displacement), dot(now.correction, now.correction)
    return correction <= _ROUNDING**2 * moved and size <= _ROUNDED_TOLERANCE * run["force_scale"]


@inlined
def bounded(now: Trial) -> bool:
    return dot(now.displacement, now.displacement) < _RUNAWAY**2


@inlined
def _imposes(now: Trial, run: Record, target: float) -> bool:
    """Whether the correction moves the control, in which case it cannot be shortened."""
    return run["control"] >= 0 and abs(now.correction[run["control"]]) > 1e-9 * abs(target)


@inlined
def _take_elastic_tangent(system: System, parts: Elements, now: Trial) -> None:
    for band in range(len(now.tangent)):
        for row in range(parts.chord_row):
            if not parts.damper_row <= row < parts.isolator_row:
                now.tangent[band, row] = system.stiffness[band, row] if band < 2 else 0.0


@spliced
def equilibrate(
    system: System,
    parts: Elements,
    now: Trial,
    last: State,
    skyline: Skyline,
    run: Record,
    gravity: float,
    target: float,
    current: bool,
    share: float,
) -> bool:
    """Iterate `now` to equilibrium, for an increment that is `share` of a step.

    `current` says that the forces and the tangent in `now` can be used as they are.

    A structure that softens has unstable equilibria too, and a long increment can end on one.
    It is refused when it strays far from the first estimate. A very short increment, having
    failed many times, first relaxes on the elastic stiffness, which slides to a stable one.
    """
    relaxations = 0 if share >= _SHORT or current else int(_RELAXATIONS * _SHORT / share)
    size, estimate, softened = np.inf, 0.0, False
    for dof in range(len(now.load)):
        pushed = run["load_factor"] * system.pattern[dof]
        now.unbalance[dof], now.correction[dof] = now.load[dof] + pushed - now.carried[dof], 0.0
    # Iteration -1 only brings the forces up to date.
    for iteration in range(0 if current else -1, relaxations + _MOST_ITERATIONS):
        work, newton = 0.0, iteration - relaxations
        if iteration == 0 < relaxations:
            _take_elastic_tangent(system, parts, now)
            run["factorised"] = 0
        if iteration >= 0:
            if not run["factorised"] or (newton >= 0 and _stale(parts, now, skyline)):
                refactorise(system, now, skyline, run)
            work = _correct(system, now, skyline, run, target)
            estimate = run["load_factor"] if iteration == 0 else estimate
            softened |= run["indefinite"] > 0
        if share > _SHORT and work < 0.0 < run["rate_factor"]:
            return False
        if (current and iteration == 0) or _imposes(now, run, target):
            work = 0.0
        overshoot = 0.5 if newton < _TRUSTING_ITERATIONS else 0.02
        before, size = size, _search(system, parts, now, last, run, gravity, work, overshoot)
        if not size < np.inf:
            return False
        if iteration >= 0 and _balanced(now, run, size):
            strayed = abs(run["load_factor"] - estimate) > _STRAY * run["peak_factor"]
            return bounded(now) and not (softened and strayed and share > _SHORT)
        if newton > 0 and size > _SLOW * before:
            run["factorised"] = 0
    return False
