"""What to record in an analysis, and what comes of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array, Indices
from calcserver.base.messages import Label, Text

COMPLETED = Label("completed", "completo", "completed")
COLLAPSED = Label("collapsed", "colapso", "collapsed")
NOT_CONVERGED = Label("not_converged", "sin convergencia", "not converged")


@dataclass(frozen=True)
class Output:
    """`series` keeps every step, of members only for those `followed` (None is all of them).

    Drifts are taken at `drift_points`, (p, 2) or (p, f, 2), or else at the centre of mass of each
    storey's floor. Without `storey_forces`, shears and overturning stop at the first storey.
    """

    series: bool = False
    followed: Sequence[int] | None = ()
    member_forces: bool = False
    storey_forces: bool = True
    drift_points: ArrayLike | None = None


class Trace(NamedTuple):
    """A quantity's extremes and last value. `series` has the steps, from 0, on a first axis."""

    minimum: Array
    maximum: Array
    last: Array
    series: Array

    @property
    def peak(self) -> Array:
        return np.maximum(np.abs(self.minimum), np.abs(self.maximum))


class Outcome(NamedTuple):
    """How an analysis ended, `at` which time or roof displacement, and where if not completed."""

    status: Label
    at: float
    place: Text | None
    message: Text
    subdivided_steps: int
    iterations: int

    @property
    def completed(self) -> bool:
        return self.status == COMPLETED


class Energy(NamedTuple):
    """In kN m, of the motion relative to the ground; `input` is the sum of the others.

    `stored` is strain energy less the work of gravity, P-Delta included.
    """

    input: Array
    kinetic: Array
    damping: Array
    hinges: Array
    links: Array
    isolators: Array
    stored: Array


@dataclass(frozen=True, eq=False)
class Response:
    """The quantities of a pushover or a history, with the effect of gravity included.

    displacement          (f, 3)     Ux, Uy, Rz at the centres of mass, relative to the ground
    drift                 (p, f, 2)  in X and Y, as lengths
    storey_shear          (f, 2)     in X and Y, with P-Delta and dampers, without Rayleigh forces
    group_shear           (f, 2)     the same for each group of members and springs
    overturning           (f, 2)     of those shears about the foot of each storey
    hinge_rotation        (m, 2, 2)  plastic; about local y and z, at ends i and j
    first_yield           (m, 2, 2)  time or roof displacement; NaN if never, and for fibre ends
    strength_loss         (m, 2, 2)  0 intact, 1 past `a`, 2 past `b`, at the end
    hinge_moment          (m, 2, 2)  on request, as are the next two
    axial_force           (m,)       compression positive
    member_forces         (m, 12)    as in the linear solver
    link_deformation      (l,)       of each link or storey spring, less that of its brace
    link_force            (l,)
    link_ductility        (l,)       NaN for a law that does not yield
    link_energy           (l,)       dissipated
    isolator_displacement (b, 2)     in the order of `Isolation.bearings`
    isolator_force        (b, 3)     in X and Y, and compression
    isolator_energy       (b,)
    overloaded                       members whose axial force left their interaction diagram
    """

    outcome: Outcome
    displacement: Trace
    drift: Trace
    storey_shear: Trace
    group_shear: Mapping[str, Trace]
    overturning: Trace
    hinge_rotation: Trace
    first_yield: Array
    strength_loss: Indices
    hinge_moment: Trace
    axial_force: Trace
    member_forces: Trace
    link_deformation: Trace
    link_force: Trace
    link_ductility: Array
    link_energy: Array
    isolator_displacement: Trace
    isolator_force: Trace
    isolator_energy: Array
    overloaded: Indices


@dataclass(frozen=True, eq=False)
class Pushover(Response):
    """The capacity curve from (0, 0), one point for each step, positive in the sense pushed.

    The roof displacement is measured from the gravity state.
    """

    roof_displacement: Array
    base_shear: Array


@dataclass(frozen=True, eq=False)
class History(Response):
    """`velocity` (f, 3) is relative to the ground and `acceleration` (f, 3) absolute.

    `energy_error` is the imbalance at the end, as a fraction of the largest input.
    """

    time: Array
    ground_acceleration: Array
    velocity: Trace
    acceleration: Trace
    energy: Energy
    energy_series: Energy
    energy_error: float

    @property
    def ground_velocity(self) -> Array:
        """(steps + 1, 2): add it to the series of `velocity` for the absolute one."""
        ground = self.ground_acceleration
        gains = np.diff(self.time)[:, None] * (ground[1:] + ground[:-1]) / 2
        return np.vstack([np.zeros(2), gains.cumsum(axis=0)])
