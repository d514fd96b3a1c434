"""Members as sets of independent springs, each with one deformation and one stiffness.

A member has six: stretch, twist and, in each bending plane, the sum and the difference of its
end rotations relative to the chord. P-Delta adds two more, its sways, of stiffness N / L. The
stiffness matrix is then B' k B with a diagonal k, and forces taken as B' (k (B u)) keep their
accuracy beside members that are many orders of magnitude stiffer.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from calcserver.base.arrays import Array
from calcserver.solver.linear.dofs import IN_PLAN, Dofs
from calcserver.solver.model import FrameModel

# Each term is (spring, local movement 0..11, its weight in that spring for every member).
Terms = list[tuple[int, int, Array | float]]

STRETCH, TWIST, BENDING_Y, BENDING_Z = 0, 1, 2, 4


@dataclass(frozen=True, eq=False)
class Springs:
    """`operator` turns the unknowns into deformations, ordered as `stiffness` (s, m) is."""

    terms: Terms
    stiffness: Array
    operator: csr_array

    def with_stiffness(self, stiffness: Array) -> "Springs":
        return replace(self, stiffness=np.broadcast_to(stiffness, self.stiffness.shape))

    def matrix(self) -> csr_array:
        rows = self.operator
        weights = np.repeat(self.stiffness.ravel(), np.diff(rows.indptr))
        weighted = csr_array((rows.data * weights, rows.indices, rows.indptr), shape=rows.shape)
        return csr_array(rows.T.tocsr() @ weighted)

    def forces(self, solutions: Array) -> Array:
        """(s, m, k): the force in each spring, for each column of `solutions`."""
        forces: Array = self.operator @ solutions
        forces *= self.stiffness.reshape(-1, 1)
        return forces.reshape(*self.stiffness.shape, solutions.shape[1])

    def resistance(self, solutions: Array) -> Array:
        """The forces with which these springs resist `solutions`, on the same unknowns."""
        return np.asarray(self.operator.T @ self.forces(solutions).reshape(-1, solutions.shape[1]))

    def add_end_forces(self, forces: Array, total: Array) -> None:
        """Add to `total` (m, 12, k) the local end forces of spring `forces` (s, m, k)."""
        for spring, movement, weight in self.terms:
            total[:, movement] += np.asarray(weight)[..., None] * forces[spring]


def elastic_springs(model: FrameModel, dofs: Dofs) -> Springs:
    length, modulus, shear = model.lengths, model.section_values("E"), model.section_values("G")
    stiffness = np.empty((6, len(length)))
    stiffness[STRETCH] = modulus * model.section_values("A") / length
    stiffness[TWIST] = shear * model.section_values("J") / length
    stiffness[TWIST, model.releases[:, :, 0].any(axis=1)] = 0.0
    terms: Terms = [(STRETCH, 0, -1.0), (STRETCH, 6, 1.0), (TWIST, 3, -1.0), (TWIST, 9, 1.0)]
    for spring, inertia, area, turn, sway, sign in (
        (BENDING_Y, "Iy", "Asz", 4, 2, 1.0),
        (BENDING_Z, "Iz", "Asy", 5, 1, -1.0),
    ):
        bending = modulus * model.section_values(inertia) / length
        phi = 12 * bending / (shear * model.section_values(area) * length)
        held_i, held_j = 1.0 - model.releases[:, :, turn - 3].T
        both = held_i * held_j
        stiffness[spring] = bending * np.where(both, 3 / (1 + phi), 12 / (4 + phi))
        stiffness[spring + 1] = bending
        chord = sign * (held_i + held_j) / length
        terms += [(spring, turn, held_i), (spring, turn + 6, held_j)]
        terms += [(spring, sway, -chord), (spring, sway + 6, chord)]
        terms += [(spring + 1, turn, both), (spring + 1, turn + 6, -both)]

    weights = _global_weights(model, dofs, terms, len(stiffness))
    # A floor moves its own members as rigid bodies; summing would leave rounding instead of zero.
    floor_i, floor_j = model.node_floor[model.ends].T
    for movement in np.flatnonzero(IN_PLAN):
        weights[:, :, movement] *= (floor_i != floor_j) | (floor_i < 0)
    return Springs(terms, stiffness, _operator(model, dofs, weights))


def sway_springs(model: FrameModel, dofs: Dofs) -> Springs:
    """The P-Delta springs of columns, walls and braces, for a unit tension."""
    counted = np.where(model.horizontal, 0.0, 1.0)
    terms: Terms = [(0, 1, -counted), (0, 7, counted), (1, 2, -counted), (1, 8, counted)]
    operator = _operator(model, dofs, _global_weights(model, dofs, terms, 2))
    return Springs(terms, np.tile(1 / model.lengths, (2, 1)), operator)


def _global_weights(model: FrameModel, dofs: Dofs, terms: Terms, springs: int) -> Array:
    """(s, 2, 6, m): the weight of each unknown of each end in each spring."""
    axes = np.ascontiguousarray(model.axes.transpose(1, 2, 0))
    weights = np.zeros((springs, 2, 6, len(model.ends)))
    for spring, movement, weight in terms:
        end, turning, axis = movement // 6, movement % 6 // 3, movement % 3
        weights[spring, end, 3 * turning : 3 * turning + 3] += weight * axes[axis]
    along_x, along_y, along_z, about_x, about_y, about_z = weights.transpose(2, 0, 1, 3)
    x, y, z = model.offsets.T
    lever_x, lever_y = dofs.levers[model.ends].T
    about_z += (x + lever_x) * along_y - (y + lever_y) * along_x
    if model.offsets.any():
        about_x += y * along_z - z * along_y
        about_y += z * along_x - x * along_z
    return weights


def _operator(model: FrameModel, dofs: Dofs, weights: Array) -> csr_array:
    springs, members = len(weights), len(model.ends)
    columns = dofs.table[model.ends].reshape(members, 12).astype(np.int32)
    by_slot = weights.reshape(springs, 12, members)
    kept = (by_slot != 0) & np.ascontiguousarray(dofs.count > columns.T)
    starts = np.zeros(springs * members + 1, np.int32)
    np.cumsum(kept.sum(axis=1, dtype=np.uint8), dtype=np.int32, out=starts[1:])
    entries = np.flatnonzero(kept.transpose(0, 2, 1))
    row = entries // 12
    spring = row // members
    member, slot = row - members * spring, entries - 12 * row
    values = by_slot.ravel()[(12 * spring + slot) * members + member]
    return csr_array(
        (values, columns.ravel()[12 * member + slot], starts), shape=(springs * members, dofs.count)
    )
