"""A fibre section bent step by step under a constant axial load."""

import math

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import entry, inlined
from calcserver.solver.nonlinear.kernels.fibres import concrete_stress, steel_stress
from calcserver.solver.nonlinear.kernels.layout import Records

_TOLERANCE = 1e-14
_LONGEST_MOVE = 5e-4
_LARGEST_STRAIN = 1.0
_MOST_ITERATIONS = 5000


@inlined
def _resultants(fibres: Records, strain: float, curvature: float) -> tuple[float, float, float]:
    axial = moment = stiffness = 0.0
    for at in range(len(fibres)):
        fibre = fibres[at]
        here = strain + curvature * fibre["y"]
        stress, slope = (
            concrete_stress(fibre, here) if fibre["concrete"] else steel_stress(fibre, here)
        )
        axial += stress * fibre["area"]
        moment += stress * fibre["area"] * fibre["y"]
        stiffness += slope * fibre["area"]
    return axial, moment, stiffness


@inlined
def _balance(fibres: Records, load: float, strain: float, curvature: float) -> tuple[float, float]:
    """The strain and the moment, by Newton's method kept within a bracket; NaN if there is none."""
    low, high = -_LARGEST_STRAIN, _LARGEST_STRAIN
    for _ in range(_MOST_ITERATIONS):
        axial, moment, stiffness = _resultants(fibres, strain, curvature)
        excess = axial - load
        if excess == 0.0 or abs(excess) <= _TOLERANCE * stiffness:
            return strain, moment
        low, high = (low, strain) if excess > 0.0 else (strain, high)
        if high - low < _TOLERANCE:
            break
        move = min(abs(excess) / stiffness, _LONGEST_MOVE) if stiffness > 0.0 else _LONGEST_MOVE
        strain -= math.copysign(move, excess)
        if not low < strain < high:
            strain = (low + high) / 2
    return math.nan, math.nan


@entry
def bend(fibres: Records, load: float, curvatures: Array, strains: Array, moments: Array) -> int:
    """Fill `strains` and `moments`. Returns how many of the curvatures found equilibrium."""
    strain = 0.0
    for step in range(len(curvatures)):
        strain, moments[step] = _balance(fibres, load, strain, curvatures[step])
        if math.isnan(strain):
            return step
        strains[step] = strain
        for at in range(len(fibres)):
            fibre = fibres[at]
            fibre["strain"], fibre["stress"] = fibre["trial_strain"], fibre["trial_stress"]
    return len(curvatures)
