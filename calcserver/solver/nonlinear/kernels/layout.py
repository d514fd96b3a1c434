"""The arrays that the kernels work on.

Every structure is a list of *rows*. A row is one deformation (an end rotation, a shortening, a
storey drift), linear in the degrees of freedom, with the force that works on it:

    force = stiffness (deformation - plastic) + preload

The stiffness couples neighbouring rows only. Rows come in this order: pairs of hinges, springs,
dampers, isolators (three each), members with fibre ends (five each), P-Delta chords, the rest.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcserver.base.arrays import Array

Indices = NDArray[np.uint32]  # unsigned, so that compiled code need not allow for negative ones
Records = NDArray[np.void]
Record = Any

POSITIVE, NEGATIVE = 0, 1
INTACT, RESIDUAL, BROKEN = 0, 1, 2
ISOLATOR_ROWS = 3  # x, y, shortening
FIBRE_ROWS = 5  # shortening, y at i, y at j, z at i, z at j
FIBRE_SCRATCH = (6, 22)  # see fibres.py
PATH_COLUMNS = 4
GRAVITY_FACTOR, GROUND_X, GROUND_Y, CONTROLLED = range(PATH_COLUMNS)
INPUT, KINETIC, DAMPING, STRAIN, GRAVITY_WORK, LOAD_FACTOR = range(6)  # `State.totals`
TOTALS = 6
PANEL = 4  # rows of a skyline that start in the same column
COMPLETED, DRIFT_EXCEEDED, STRENGTH_LOST, NOT_CONVERGED = range(4)

# Of the elastic stiffness, left in the tangent alone so that a fully plastic joint is solvable.
LEAST_TANGENT = 1e-5


def _record(*, whole: str = "", real: str = "", **shaped: tuple[type, Any]) -> np.dtype[np.void]:
    fields: list[Any] = [(name, np.int64) for name in whole.split()]
    fields += [(name, np.float64) for name in real.split()]
    return np.dtype(fields + [(name, *form) for name, form in shaped.items()], align=True)


_BY_SENSE = (np.float64, 2)

# A hinge is a spring on x = hinge rotation + moment / k, so that both share their laws.
SPRING = _record(
    whole="peak_oriented curve_start curve_stop axial_row",
    real="k unloading_exponent x force trial_x trial_force first_yield",
    strength=_BY_SENSE,
    slope=_BY_SENSE,
    least_strength=_BY_SENSE,
    loss_at=_BY_SENSE,
    break_at=_BY_SENSE,
    residual=_BY_SENSE,
    retained=_BY_SENSE,
    stage=(np.int64, 2),
    accepted_retained=_BY_SENSE,
    accepted_stage=(np.int64, 2),
    reach=_BY_SENSE,
    unloading=_BY_SENSE,
    origin=_BY_SENSE,
    trial_origin=_BY_SENSE,
)
DAMPER = _record(real="c alpha flexibility force velocity trial_velocity")
ISOLATOR = _record(
    real="k hysteretic_k strength slope friction curvature",
    slip=(np.float64, 2),
    trial_slip=(np.float64, 2),
)
FIBRE = _record(
    whole="concrete",
    real="y z area modulus strength hardening peak_strain residual crushing_strain "
    "strain stress trial_strain trial_stress",
)
FIBRE_END = _record(
    whole="start stop",
    real="length",
    elastic=(np.float64, 3),
    flexibility=(np.float64, (3, 3)),
    strain=(np.float64, 3),
    trial_strain=(np.float64, 3),
)
RUN = _record(
    whole="control factorised indefinite sheds steps subdivided iterations factorisations "
    "failed_row failed_dof",
    real="dt mass_damping rate_factor at load_factor force_scale peak_factor stop_below",
)


class Sparse(NamedTuple):
    """A matrix in compressed rows."""

    start: Indices
    column: Indices
    weight: Array


class System(NamedTuple):
    """What does not change in a run. `stiffness` and `damping` hold diagonal and next entry."""

    rows: Sparse
    transposed: Sparse
    stiffness: Array
    damping: Array
    preload: Array
    mass: Array
    along_x: Array
    along_y: Array
    gravity: Array
    pattern: Array


class Elements(NamedTuple):
    """The nonlinear parts. A spring whose force is within `lower` and `upper` is skipped."""

    hinge_rows: int
    damper_row: int
    isolator_row: int
    fibre_row: int
    chord_row: int
    springs: Records
    lower: Array
    upper: Array
    curves: Array
    dampers: Records
    isolators: Records
    fibre_ends: Records
    fibres: Records
    fibre_scratch: Array
    chord_axial_row: Indices
    chord_per_length: Array


class Chain(NamedTuple):
    """A shear building of bilinear rows, each within `reach` of the line of `slope`.

    `branch` is 1 or -1 on those bounds and 0 between. `shear` has a zero above the roof, and
    `moved`, the displacement since the last step, one for the ground.
    """

    storey: Indices
    slope: Array
    reach: Array
    branch: Array
    shear: Array
    moved: Array


class Trial(NamedTuple):
    """The iterate. `tangent[o, r]` couples rows r and r + o.

    `carried` is what the rows would resist at the start of a next increment. Until that moves,
    Newmark's method reverses every velocity, and so the damping forces.
    """

    displacement: Array
    deformation: Array
    plastic: Array
    force: Array
    rate: Array
    damping_force: Array
    row_scratch: Array
    tangent: Array
    load: Array
    carried: Array
    unbalance: Array
    correction: Array


class State(NamedTuple):
    """The last converged state: views of `Tape.values`. Accelerations are absolute."""

    displacement: Array
    velocity: Array
    acceleration: Array
    deformation: Array
    plastic: Array
    force: Array
    rate: Array
    damping_force: Array
    plastic_work: Array
    totals: Array


class Skyline(NamedTuple):
    """A symmetric matrix by rows, each from column `first` to its entry at `diagonal`."""

    first: Indices
    diagonal: Indices
    matrix: Array
    factor: Array
    inverse_pivot: Array
    assembled: Array
    factorised_tangent: Array
    pattern_response: Array


class Tape(NamedTuple):
    """What is kept of each step.

    Gauges are linear in `values` and are written to its end, in order. The ranges `watched` get
    their extremes, and the entries `picked` a row of `series`.
    """

    values: Array
    gauges: Sparse
    watched: Indices
    minimum: Array
    maximum: Array
    picked: Indices
    series: Array
    limited: Indices
    limits: Array
