"""The factorised equilibrium equations, with a measure of how far they can be trusted."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.linalg import cho_solve
from scipy.sparse import csr_array, diags_array

from calcserver.base.arrays import Array
from calcserver.solver.linear.condensation import Condensation, NotPositiveError
from calcserver.solver.linear.members import Springs

_ROUNDING = 1e-26  # of the stiffest unknown: the square of a direction cosine that should be zero
_FEEBLEST_PIN = 1e-13  # of the diagonal that it is added to, or rounding would swallow it
_ACCURACY = 1e-8
_WORST_ERROR = 0.1
_PROBES = 4
_MOST_ON_PINS = 1e-4  # of the work of the loads: more means a moment on a free rotation
_COLUMNS_AT_ONCE = 64


class MechanismError(ArithmeticError):
    """Nothing resists `shape`, a movement of the unknowns."""

    def __init__(self, shape: Array) -> None:
        super().__init__()
        self.shape = shape


class Equations:
    """K u = f for sets of springs; raises MechanismError unless K is positive definite.

    `pins` are feeble springs on rotations that releases may have left free. They only make the
    factorisation possible: solutions are corrected against the real springs alone. `elastic`,
    the equations of the first set of springs, lends its factor when the others touch only floors.
    """

    def __init__(
        self,
        springs: Sequence[Springs],
        pins: Array,
        inner: int,
        elastic: "Equations | None" = None,
    ) -> None:
        self.springs = springs
        self._pins, self._inner = pins, inner
        self._corrections = 0
        added = springs[-1].matrix()
        if elastic is not None and not added.indptr[inner]:
            self._diagonal: Array = elastic._diagonal
            self._condensation: Condensation = elastic._condensation
            self._pins, self._corrections = elastic._pins, elastic._corrections
            self._set_floor_stiffness(elastic.floor_stiffness + added[inner:, inner:].toarray())
            return
        self._factorise(sum((part.matrix() for part in springs[:-1]), added))
        error = self._error()
        if error > _ACCURACY:
            self._corrections = math.ceil(math.log(_ACCURACY) / math.log(error)) - 1
            self._set_floor_stiffness(self._corrected_floor_stiffness())

    def _factorise(self, matrix: csr_array) -> None:
        if self._pins.any():
            self._pins = np.maximum(
                self._pins, _FEEBLEST_PIN * matrix.diagonal() * (self._pins > 0)
            )
            matrix = csr_array(matrix + diags_array(self._pins))
        self._diagonal = matrix.diagonal()
        try:
            weakest = int(self._diagonal.argmin())
            if self._diagonal[weakest] <= _ROUNDING * self._diagonal.max():
                raise NotPositiveError(weakest)
            self._condensation = Condensation(matrix, self._inner)
        except NotPositiveError as failure:
            raise MechanismError(np.eye(1, len(self._pins), failure.unknown)[0]) from None
        self._set_floor_stiffness(self._condensation.stiffness)

    def _set_floor_stiffness(self, stiffness: Array) -> None:
        self.floor_stiffness: Array = (stiffness + stiffness.T) / 2
        try:
            self._floor_factor = np.linalg.cholesky(self.floor_stiffness)
        except np.linalg.LinAlgError:
            scale = self._diagonal[self._inner :, None] ** -0.5
            softest = np.linalg.eigh(scale * self.floor_stiffness * scale.T)[1][:, :1]
            raise MechanismError(self._condensation.expand(scale * softest)[:, 0]) from None

    def _error(self) -> float:
        """The largest relative error of the factor.

        A load without pattern is solved for, and its work compared with the energy in the
        springs. In a mechanism, which only rounding or a pin holds, the springs take none of it.
        When the two differ, the unbalanced load is tried in turn, which brings out the worst
        movement. No stiffness is compared with another, so very stiff members pass the test.
        """
        scatter = np.sin(np.arange(1.0, len(self._pins) + 1) ** 2)
        load = np.where(self._pins > 0, 0.0, np.sqrt(self._diagonal) * scatter)[:, None]
        worst = only_rounding = 0.0
        for _ in range(_PROBES):
            shape = self._solve_once(load)
            work = float(np.vdot(load, shape))
            if work <= only_rounding:
                break
            only_rounding = only_rounding or _ACCURACY**2 * work
            energy = sum(
                np.vdot(part.forces(shape), part.operator @ shape) for part in self.springs
            )
            error = abs(1 - float(energy) / work)
            if not error < _WORST_ERROR:
                raise MechanismError(shape[:, 0])
            worst = max(worst, error)
            if worst <= _ACCURACY:
                break
            load -= self._resistance(shape)
        return worst

    def _corrected_floor_stiffness(self) -> Array:
        """Its error is the square of that of the shapes, so they need half the corrections."""
        unit = np.eye(len(self.floor_stiffness))
        parts = np.array_split(unit, math.ceil(len(unit) / _COLUMNS_AT_ONCE), axis=1)
        forces = (self._resistance(self._expand(part, self._corrections // 2)) for part in parts)
        return np.hstack([self._condensation.reduce(force)[0] for force in forces])

    def _resistance(self, solutions: Array) -> Array:
        return np.asarray(sum(part.resistance(solutions) for part in self.springs))

    def _solve_once(self, loads: Array) -> Array:
        on_floors, partial = self._condensation.reduce(loads)
        return self._condensation.expand(self.solve_floors(on_floors), partial)

    def solve_floors(self, loads: Array) -> Array:
        """The floors' unknowns under loads on the floors alone, one column for each."""
        return np.asarray(cho_solve((self._floor_factor, True), loads, check_finite=False))

    def solve(self, loads: Array) -> Array:
        """All the unknowns under one load vector."""
        column = loads[:, None]
        solution = self._solve_once(column)
        on_pins = self._pins * solution[:, 0] ** 2
        if on_pins.sum() > _MOST_ON_PINS * abs(loads @ solution[:, 0]):
            raise MechanismError(on_pins)
        for _ in range(self._corrections):
            solution += self._solve_once(column - self._resistance(solution))
        return solution[:, 0]

    def expand(self, floors: Array) -> Array:
        """All the unknowns, when the floors are moved and the nodes carry no load."""
        return self._expand(floors, self._corrections)

    def _expand(self, floors: Array, corrections: int) -> Array:
        solutions = self._condensation.expand(floors)
        for _ in range(corrections):
            _, partial = self._condensation.reduce(self._resistance(solutions))
            solutions -= self._condensation.expand(np.zeros_like(floors), partial)
        return solutions
