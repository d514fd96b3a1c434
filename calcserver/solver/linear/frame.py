"""A frame factorised once, for any number of static and modal analyses."""

from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.base.errors import InputError, ModelError
from calcserver.base.messages import Text
from calcserver.solver.linear import faults
from calcserver.solver.linear.dofs import Dofs
from calcserver.solver.linear.equations import Equations, MechanismError
from calcserver.solver.linear.loads import fixed_end_forces, node_loads
from calcserver.solver.linear.members import STRETCH, Springs, elastic_springs, sway_springs
from calcserver.solver.linear.modes import Modes, modes_of
from calcserver.solver.model import FrameModel, LoadCase

_PIN = 1e-10  # of the softest member at the node
_PDELTA_TOLERANCE = 1e-9
_PDELTA_ITERATIONS = 100

_BAD_LOADS = Text(
    "Hay cargas que no son números finitos.", "Some of the loads are not finite numbers."
)


@dataclass(frozen=True, eq=False)
class StaticResult:
    """`floor` (f, 3), `nodes` (n, 6), `member_forces` (m, 12) and `base_reaction` (3,).

    Member forces act on the flexible part, in local axes: Fx, Fy, Fz, Mx, My, Mz at i, then at j.
    """

    floor: Array
    nodes: Array
    member_forces: Array
    base_reaction: Array


class LinearFrame:
    """Raises ModelError, naming the storey and the member, for a model that cannot stand."""

    def __init__(self, model: FrameModel) -> None:
        faults.check_model(model)
        self.model = model
        self._dofs = Dofs(model)
        self._springs = elastic_springs(model, self._dofs)
        self._pins = pin_springs(model, self._dofs, self._springs)
        try:
            self._elastic = Equations([self._springs], self._pins, self._dofs.inner)
        except MechanismError:
            raise self._instability() from None
        self._equations = self._elastic

    @property
    def floor_stiffness(self) -> Array:
        """(3f, 3f), for Ux, Uy, Rz of each floor in turn; a plane frame has zeros but for Ux."""
        size, slots = 3 * len(self.model.floor_z), self._dofs.floor_slots
        stiffness = np.zeros((size, size))
        stiffness[np.ix_(slots, slots)] = self._equations.floor_stiffness
        return stiffness

    def modes(self, count: int | None = None, shift: ArrayLike | None = None) -> Modes:
        """The `count` longest modes, or all; `shift` (f, 2) moves the centres of mass."""
        model = self.model
        masses = model.floor_mass, model.floor_cm, model.floor_inertia
        return modes_of(self.floor_stiffness, *masses, count, shift, model.floor_names)

    def floor_displacements(self, floor_loads: ArrayLike) -> Array:
        """(..., f, 3) under loads (..., f, 3) at the centres of mass."""
        loads = np.asarray(floor_loads, float)
        solved = self._equations.solve_floors(self._floor_columns(loads))
        moves = np.zeros((solved.shape[1], 3 * len(self.model.floor_z)))
        moves[:, self._dofs.floor_slots] = solved.T
        return moves.reshape(loads.shape)

    def member_forces(self, floor_displacements: ArrayLike) -> Array:
        """(..., m, 12) when the floors are moved by (..., f, 3) and nothing else is loaded."""
        moves = np.asarray(floor_displacements, float)
        solutions = self._equations.expand(self._floor_columns(moves))
        forces = self._end_forces(self._equations, solutions)
        return np.moveaxis(forces, 2, 0).reshape(*moves.shape[:-2], len(forces), 12)

    def static(self, loads: LoadCase, pdelta: bool = False) -> StaticResult:
        """With `pdelta`, the axial forces of these same loads are iterated to equilibrium."""
        fixed_end = fixed_end_forces(self.model, self._springs, loads)
        on_nodes = node_loads(self.model, loads, fixed_end)
        vector = self._load_vector(on_nodes, loads.floor)
        equations, solution = self._equations, self._solve(self._equations, vector)
        if pdelta:
            equations, solution = self._second_order(vector, solution)
        applied = on_nodes[:, :3].sum(axis=0)
        if loads.floor is not None:
            applied[:2] += loads.floor[:, :2].sum(axis=0)
        return StaticResult(
            floor=self._dofs.of_floors(solution),
            nodes=self._dofs.of_nodes(solution),
            member_forces=self._end_forces(equations, solution[:, None])[..., 0] + fixed_end,
            base_reaction=0.0 - applied,
        )

    def with_gravity(self, loads: LoadCase) -> "LinearFrame":
        """This frame, softened by the first-order axial forces of `loads`, held constant."""
        fixed_end = fixed_end_forces(self.model, self._springs, loads)
        vector = self._load_vector(node_loads(self.model, loads, fixed_end), loads.floor)
        softened = copy(self)
        softened._equations = self._softened(self._solve(self._elastic, vector))
        return softened

    def with_masses(self, floor_mass: ArrayLike, floor_inertia: ArrayLike) -> "LinearFrame":
        """This frame with other masses at the same centres."""
        other = copy(self)
        mass, inertia = np.asarray(floor_mass, float), np.asarray(floor_inertia, float)
        other.model = replace(self.model, floor_mass=mass, floor_inertia=inertia)
        return other

    @cached_property
    def _sways(self) -> Springs:
        return sway_springs(self.model, self._dofs)

    def _instability(self) -> ModelError:
        """A mechanism is still one when all members are made alike; a rounding failure is not."""
        alike = (self._springs.stiffness > 0).astype(float)
        alike[STRETCH] /= self.model.lengths**2
        springs = self._springs.with_stiffness(alike)
        try:
            Equations([springs], pin_springs(self.model, self._dofs, springs), self._dofs.inner)
        except MechanismError as error:
            return faults.mechanism(self.model, self._dofs, error.shape)
        return faults.disproportion(self.model, self._springs.stiffness[1:].max(axis=0))

    def _floor_columns(self, values: Array) -> Array:
        return values.reshape(-1, 3 * len(self.model.floor_z))[:, self._dofs.floor_slots].T

    def _load_vector(self, on_nodes: Array, on_floors: Array | None) -> Array:
        faults.check_loads_are_carried(self.model, on_nodes)
        vector = self._dofs.load_vector(on_nodes, on_floors)
        if not np.isfinite(vector).all():
            raise InputError(_BAD_LOADS)
        return vector

    def _solve(self, equations: Equations, vector: Array) -> Array:
        try:
            return equations.solve(vector)
        except MechanismError as error:
            raise faults.mechanism(self.model, self._dofs, error.shape) from None

    def _end_forces(self, equations: Equations, solutions: Array) -> Array:
        forces = np.zeros((len(self.model.ends), 12, solutions.shape[1]))
        for springs in equations.springs:
            springs.add_end_forces(springs.forces(solutions), forces)
        return forces

    def _axial_forces(self, solution: Array) -> Array:
        return self._springs.forces(solution[:, None])[STRETCH, :, 0]

    def _buckling(self, shape: Array, solution: Array) -> ModelError:
        return faults.buckling(self.model, self._dofs, shape, self._axial_forces(solution))

    def _softened(self, solution: Array) -> Equations:
        """The equations with the P-Delta of the axial forces that `solution` causes."""
        sways = self._sways.with_stiffness(self._sways.stiffness * self._axial_forces(solution))
        try:
            return Equations([self._springs, sways], self._pins, self._dofs.inner, self._elastic)
        except MechanismError as error:
            raise self._buckling(error.shape, solution) from None

    def _second_order(self, vector: Array, solution: Array) -> tuple[Equations, Array]:
        for _ in range(_PDELTA_ITERATIONS):
            equations, previous = self._softened(solution), solution
            solution = self._solve(equations, vector)
            if np.abs(solution - previous).max() <= _PDELTA_TOLERANCE * np.abs(solution).max():
                return equations, solution
        raise self._buckling(solution - previous, solution)


def pin_springs(model: FrameModel, dofs: Dofs, springs: Springs) -> Array:
    """Feeble springs on the rotations of the nodes where every member has a release."""
    pins = np.zeros(dofs.count)
    released = model.releases.any(axis=2) | (springs.stiffness == 0).any(axis=0)[:, None]
    if released.any():
        softest = np.full(len(model.nodes), np.inf)
        turning = np.where(springs.stiffness[1:] > 0, springs.stiffness[1:], np.inf).min(axis=0)
        np.minimum.at(softest, model.ends, np.where(released, turning[:, None], 0.0))
        node, axis = np.nonzero(dofs.own[:, 3:])
        pins[dofs.table[node, axis + 3]] = _PIN * softest[node]
    return pins
