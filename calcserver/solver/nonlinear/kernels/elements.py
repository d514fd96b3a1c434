"""The forces of all rows at a trial displacement, and making them permanent."""

import numpy as np

from calcserver.solver.nonlinear.kernels.algebra import row_product, tridiagonal_product
from calcserver.solver.nonlinear.kernels.compiled import inlined, spliced
from calcserver.solver.nonlinear.kernels.devices import dashpot, isolate, maxwell
from calcserver.solver.nonlinear.kernels.fibres import deform_fibre_ends
from calcserver.solver.nonlinear.kernels.hinges import bend
from calcserver.solver.nonlinear.kernels.layout import (
    FIBRE_ROWS,
    ISOLATOR_ROWS,
    LEAST_TANGENT,
    Elements,
    State,
    System,
    Trial,
)
from calcserver.solver.nonlinear.kernels.springs import accept, elastic_range, plastic_part, respond

NO_ROW = -1


@inlined
def _dampers(system: System, parts: Elements, now: Trial, last: State, rate_factor: float) -> None:
    """Find the forces while `now` still holds the last iterate, from which they are expected."""
    for n in range(len(parts.dampers)):
        damper, row = parts.dampers[n], parts.damper_row + n
        deformation = row_product(system.rows, row, now.displacement)
        force = slope = 0.0
        if rate_factor > 0.0 and damper["flexibility"] > 0.0:
            force, slope = maxwell(damper, deformation - last.plastic[row], rate_factor)
        elif rate_factor > 0.0:
            velocity = rate_factor * (deformation - last.deformation[row]) - damper["velocity"]
            expected = now.force[row] + now.tangent[0, row] * (deformation - now.deformation[row])
            force, slope = dashpot(damper, velocity, expected)
            slope *= rate_factor
        damper["force"], now.tangent[0, row] = force, slope
        now.plastic[row] = deformation - force * damper["flexibility"]


@inlined
def _springs(system: System, parts: Elements, now: Trial, last: State) -> int:
    """A spring that has been asked is asked again, by an empty range, until the step ends."""
    lower, upper, force = parts.lower, parts.upper, now.force
    outside = 0
    for row in range(len(lower)):
        outside += (force[row] < lower[row]) | (force[row] > upper[row])
    for row in range(len(lower)):
        if outside == 0:
            break
        if lower[row] <= force[row] <= upper[row]:
            continue
        if row < parts.hinge_rows:
            pair = row - row % 2
            if row != pair and lower[pair] == np.inf:
                continue
            lower[pair] = lower[pair + 1] = np.inf
            if not bend(
                pair, parts.springs, parts.curves, system.stiffness,
                last.plastic, now.plastic, force, now.tangent,
            ):  # fmt: skip
                return pair
        else:
            spring, lower[row] = parts.springs[row], np.inf
            force[row], slope = respond(spring, now.deformation[row])
            now.plastic[row] = plastic_part(spring, last.plastic[row])
            now.tangent[0, row] = slope if slope != 0.0 else LEAST_TANGENT * spring["k"]
    return NO_ROW


@spliced
def resist(
    system: System, parts: Elements, now: Trial, last: State, rate_factor: float, gravity: float
) -> int:
    """Bring `now` up to its displacement. Returns the row whose law failed, or NO_ROW."""
    _dampers(system, parts, now, last, rate_factor)
    for row in range(len(now.force)):
        now.deformation[row] = row_product(system.rows, row, now.displacement)
    for row in range(len(now.force)):
        now.row_scratch[row] = now.deformation[row] - last.plastic[row]
    tridiagonal_product(system.stiffness, now.row_scratch, now.force)
    for row in range(len(now.force)):
        now.force[row] += gravity * system.preload[row]
    for n in range(len(parts.dampers)):
        now.force[parts.damper_row + n] = parts.dampers[n]["force"]
    for n in range(len(parts.isolators)):
        row = parts.isolator_row + ISOLATOR_ROWS * n
        isolate(
            parts.isolators[n], row, system.stiffness[0, row + 2],
            now.deformation, now.plastic, now.force, now.tangent,
        )  # fmt: skip
    for n in range(len(parts.fibre_ends)):
        row = parts.fibre_row + FIBRE_ROWS * n
        if not deform_fibre_ends(
            row, parts.fibre_ends[n], parts.fibres, parts.fibre_scratch, system.stiffness,
            last.plastic, now.plastic, now.force, now.tangent,
        ):  # fmt: skip
            return row
    for n in range(len(parts.chord_axial_row)):
        chord = np.uint64(parts.chord_row + n)
        slope = -now.force[parts.chord_axial_row[n]] * parts.chord_per_length[n]
        now.tangent[0, chord], now.force[chord] = slope, slope * now.deformation[chord]
        now.plastic[chord] = now.deformation[chord]
    return _springs(system, parts, now, last)


@inlined
def predict_dampers(system: System, parts: Elements, now: Trial, rate_factor: float) -> None:
    """Linearise the dampers about their last velocity, for a step that has not yet moved."""
    for n in range(len(parts.dampers)):
        row = parts.damper_row + n
        if rate_factor > 0.0:
            drop = now.tangent[0, row] * parts.dampers[n]["velocity"] * 2 / rate_factor
            now.force[row] -= drop
            for at in range(system.rows.start[row], system.rows.start[row + 1]):
                now.carried[system.rows.column[at]] -= drop * system.rows.weight[at]


@inlined
def accept_elements(system: System, parts: Elements, now: Trial, last: State, at: float) -> None:
    """Call before `last` takes the new state."""
    for row in range(len(parts.lower)):
        if parts.lower[row] != np.inf:
            continue
        spring, plastic = parts.springs[row], now.plastic[row]
        accept(spring, plastic, at)
        partner = row ^ 1 if row < parts.hinge_rows else row
        # A spring that is yielding keeps its empty range, and its tangent for the next step.
        if plastic == last.plastic[row] and now.plastic[partner] == last.plastic[partner]:
            parts.lower[row], parts.upper[row] = elastic_range(spring, plastic)
            if parts.lower[row] != np.inf and (partner == row or parts.lower[partner] != np.inf):
                for r in (row, partner):
                    now.tangent[0, r] = system.stiffness[0, r]
                    now.tangent[1, r] = system.stiffness[1, r]
    for n in range(len(parts.dampers)):
        parts.dampers[n]["velocity"] = parts.dampers[n]["trial_velocity"]
    for n in range(len(parts.isolators)):
        for axis in range(2):
            parts.isolators[n]["slip"][axis] = parts.isolators[n]["trial_slip"][axis]
    for n in range(len(parts.fibre_ends)):
        for a in range(6):
            end = parts.fibre_ends[n, a // 3]
            end["strain"][a % 3] = end["trial_strain"][a % 3]
    for n in range(len(parts.fibres)):
        fibre = parts.fibres[n]
        fibre["strain"], fibre["stress"] = fibre["trial_strain"], fibre["trial_stress"]
