"""The factorised equilibrium equations, with a measure of how far they can be trusted."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.linalg import cho_solve
from scipy.sparse import csr_array, diags_array

from calcserver.solver.linear.condensation import Condensation, NotPositiveError
from calcserver.solver.linear.members import Springs
from calcserver.solver.model import Floats

_ROUNDING = 1e-26  # of the stiffest unknown: the square of a direction cosine that should be zero
_ACCURACY = 1e-10
_WORST_ERROR = 0.1
_COLUMNS_AT_ONCE = 64


class MechanismError(ArithmeticError):
    """Nothing resists `shape`, a movement of the unknowns."""

    def __init__(self, shape: Floats) -> None:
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
        pins: Floats,
        inner: int,
        elastic: "Equations | None" = None,
    ) -> None:
        self.springs = springs
        self._pins, self._inner = pins, inner
        self._corrections = 0
        added = springs[-1].matrix()
        if elastic is not None and not added.indptr[inner]:
            self._diagonal: Floats = elastic._diagonal
            self._condensation: Condensation = elastic._condensation
            self._corrections = elastic._corrections
            self._set_floor_stiffness(elastic.floor_stiffness + added[inner:, inner:].toarray())
            return
        self._factorise(sum((part.matrix() for part in springs[:-1]), added))
        error = self._error()
        if error > _ACCURACY:
            self._corrections = math.ceil(math.log(_ACCURACY) / math.log(error))
            self._set_floor_stiffness(self._corrected_floor_stiffness())

    def _factorise(self, matrix: csr_array) -> None:
        if self._pins.any():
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

    def _set_floor_stiffness(self, stiffness: Floats) -> None:
        self.floor_stiffness: Floats = (stiffness + stiffness.T) / 2
        try:
            self._floor_factor = np.linalg.cholesky(self.floor_stiffness)
        except np.linalg.LinAlgError:
            scale = self._diagonal[self._inner :, None] ** -0.5
            softest = np.linalg.eigh(scale * self.floor_stiffness * scale.T)[1][:, :1]
            raise MechanismError(self._condensation.expand(scale * softest)[:, 0]) from None

    def _error(self) -> float:
        """The relative error of the factor in its softest movements.

        A load without pattern brings those movements out. Its work should equal the energy in
        the springs; in a mechanism, which only rounding holds, the springs take none of it. The
        test compares no stiffness with another, so very stiff members pass it.
        """
        weight = np.where(self._pins > 0, 0.0, self._diagonal)[:, None]
        load = np.sqrt(weight) * np.sin(np.arange(1.0, len(weight) + 1) ** 2)[:, None]
        for _ in range(3):
            shape = self._solve_once(load)
            energy = sum(
                np.vdot(part.forces(shape), part.operator @ shape) for part in self.springs
            )
            error = abs(1 - float(energy / np.vdot(load, shape)))
            if error <= _ACCURACY:
                break
            load = weight * shape / np.abs(shape).max()
        if not error < _WORST_ERROR:
            raise MechanismError(shape[:, 0])
        return error

    def _corrected_floor_stiffness(self) -> Floats:
        unit = np.eye(len(self.floor_stiffness))
        parts = np.array_split(unit, math.ceil(len(unit) / _COLUMNS_AT_ONCE), axis=1)
        forces = (self._resistance(self.expand(part)) for part in parts)
        return np.hstack([self._condensation.reduce(force)[0] for force in forces])

    def _resistance(self, solutions: Floats) -> Floats:
        return np.asarray(sum(part.resistance(solutions) for part in self.springs))

    def _solve_once(self, loads: Floats) -> Floats:
        on_floors, partial = self._condensation.reduce(loads)
        return self._condensation.expand(self.solve_floors(on_floors), partial)

    def solve_floors(self, loads: Floats) -> Floats:
        """The floors' unknowns under loads on the floors alone, one column for each."""
        return np.asarray(cho_solve((self._floor_factor, True), loads, check_finite=False))

    def solve(self, loads: Floats) -> Floats:
        """All the unknowns under one load vector."""
        column = loads[:, None]
        solution = self._solve_once(column)
        on_pins = self._pins * solution[:, 0] ** 2
        if on_pins.sum() > 1e-4 * abs(loads @ solution[:, 0]):
            raise MechanismError(on_pins)
        for _ in range(self._corrections):
            solution += self._solve_once(column - self._resistance(solution))
        return solution[:, 0]

    def expand(self, floors: Floats) -> Floats:
        """All the unknowns, when the floors are moved and the nodes carry no load."""
        solutions = self._condensation.expand(floors)
        for _ in range(self._corrections - 1):
            _, partial = self._condensation.reduce(self._resistance(solutions))
            solutions -= self._condensation.expand(np.zeros_like(floors), partial)
        return solutions
