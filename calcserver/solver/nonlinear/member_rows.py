"""The members of a frame as rows, built on the springs of the linear solver."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import chain

import numpy as np
from scipy.sparse import csr_array, vstack

from calcserver.base.arrays import Array, Indices
from calcserver.solver.linear.dofs import Dofs
from calcserver.solver.linear.loads import fixed_end_forces
from calcserver.solver.linear.members import (
    BENDING_Y,
    BENDING_Z,
    STRETCH,
    TWIST,
    elastic_springs,
    sway_springs,
)
from calcserver.solver.model import FrameModel, Hinge, Section
from calcserver.solver.nonlinear import records
from calcserver.solver.nonlinear.assembly import (
    ABSENT,
    Kind,
    Rows,
    lengths_of,
    operator_of,
    rows_of,
)
from calcserver.solver.nonlinear.guards import require_members
from calcserver.solver.nonlinear.kernels.layout import FIBRE_ROWS, Records
from calcserver.solver.nonlinear.laws import FRAME
from calcserver.solver.nonlinear.member_ends import Backbone, FibreEnds, Hinges, PlasticHinge
from calcserver.solver.nonlinear.structures import NonlinearFrame

# The rows of one member. Those of bending come in pairs, at i and at j.
_SHORTENING, _Y, _Z, _TWIST, _SWAY, _ROWS = 0, 1, 3, 5, 6, 8
_BENDING = slice(_Y, _TWIST)
_END_MOMENTS = [4, 10, 5, 11]
_SENSE = np.array([1.0, -1.0, -1.0, 1.0])  # from an end moment to one that compresses +z or +y


def _section_hinges(section: Section) -> Hinges:
    def both_ends(hinge: Hinge | None) -> tuple[PlasticHinge | None, PlasticHinge | None]:
        law = PlasticHinge(Backbone(hinge.M, hinge.H)) if hinge else None
        return law, law

    return Hinges(both_ends(section.hinge_y), both_ends(section.hinge_z))


class MemberRows:
    """Eight rows for each member, of which those that cannot deform are marked unused."""

    def __init__(self, frame: NonlinearFrame, model: FrameModel, dofs: Dofs) -> None:
        self._model, self._count = model, len(model.ends)
        require_members(chain(frame.ends, *frame.groups.values()), self._count)
        self.elastic = elastic_springs(model, dofs)
        self._springs = [self.elastic, *([sway_springs(model, dofs)] if frame.pdelta else [])]
        self.fixed_end = np.zeros((self._count, 12))
        if frame.gravity is not None:
            self.fixed_end = fixed_end_forces(model, self.elastic, frame.gravity)
        by_section = [_section_hinges(section) for section in model.sections]
        self._ends = [
            frame.ends.get(member, by_section[section])
            for member, section in enumerate(model.section_index.tolist())
        ]
        self.rows = self._rows(frame.groups)

    @cached_property
    def _held(self) -> Array:
        """(m, 2, 2): 1 where the end is not released, about y and z, at i and j."""
        return np.where(self._model.releases[:, :, 1:].transpose(0, 2, 1), 0.0, 1.0)

    @cached_property
    def _mix(self) -> csr_array:
        """Our rows from the linear solver's, which are sums and differences of end rotations."""
        count, both = self._count, self._held.prod(axis=2)
        spring, weight = np.zeros((_ROWS, 2), np.intp), np.zeros((count, _ROWS, 2))
        for row, source, sign in (
            (_SHORTENING, STRETCH, -1.0),
            (_TWIST, TWIST, 1.0),
            (_SWAY, _SWAY, 1.0),
            (_SWAY + 1, _SWAY + 1, 1.0),
        ):
            spring[row], weight[:, row, 0] = source, sign
        for plane, (row, source) in enumerate(((_Y, BENDING_Y), (_Z, BENDING_Z))):
            spring[row : row + 2] = source, source + 1
            weight[:, row : row + 2, 0] = self._held[:, plane] - both[:, plane, None] / 2
            weight[:, row : row + 2, 1] = both[:, plane, None] * [0.5, -0.5]
        weight[:, _BENDING] *= _SENSE[:, None]
        columns = spring * count + np.arange(count)[:, None, None]
        size = sum(springs.stiffness.size for springs in self._springs)
        return operator_of(columns.reshape(-1, 2), weight.reshape(-1, 2), size)

    def _stiffness(self) -> tuple[Array, Array]:
        stiffness, coupling = np.zeros((2, self._count, _ROWS))
        linear = self.elastic.stiffness
        stiffness[:, _SHORTENING], stiffness[:, _TWIST] = linear[STRETCH], linear[TWIST]
        for plane, (row, source) in enumerate(((_Y, BENDING_Y), (_Z, BENDING_Z))):
            held = self._held[:, plane]
            both = held.prod(axis=1)
            stiffness[:, row : row + 2] = (
                held * (linear[source] + both * linear[source + 1])[:, None]
            )
            coupling[:, row] = both * (linear[source + 1] - linear[source])
        return stiffness, coupling

    def _kinds(self, operator: csr_array, stiffness: Array) -> Indices:
        deforms = lengths_of(operator).reshape(-1, _ROWS) > 0
        deforms[:, _TWIST] &= stiffness[:, _TWIST] > 0
        deforms[:, _BENDING] = deforms[:, _BENDING].reshape(-1, 2, 2).any(axis=2).repeat(2, axis=1)
        hinged = [
            (any(ends.y), any(ends.z)) if isinstance(ends, Hinges) else (False, False)
            for ends in self._ends
        ]
        kind = np.full((self._count, _ROWS), Kind.ELASTIC.value)
        kind[:, _BENDING][np.repeat(hinged, 2, axis=1)] = Kind.HINGE
        kind[:, _SWAY:] = Kind.CHORD
        kind[~deforms] = Kind.UNUSED
        kind[[isinstance(ends, FibreEnds) for ends in self._ends], :FIBRE_ROWS] = Kind.FIBRE
        return kind

    def _rows(self, groups: Mapping[str, Sequence[int]]) -> Rows:
        operators = [springs.operator for springs in self._springs]
        operator = self._mix @ vstack(operators, format="csr")
        stiffness, coupling = self._stiffness()
        kind = self._kinds(operator, stiffness)
        preload = np.zeros_like(stiffness)
        preload[:, _BENDING] = self.fixed_end[:, _END_MOMENTS] * _SENSE
        preload[kind == Kind.UNUSED] = 0.0
        group = np.full(self._count, FRAME, object)
        for name, members in groups.items():
            group[list(members)] = name
        return rows_of(
            operator,
            kind.ravel(),
            stiffness.ravel(),
            coupling=coupling.ravel(),
            preload=preload.ravel(),
            rayleigh=True,
            group=group.repeat(_ROWS),
        )

    def _members_of(self, kind: Kind) -> tuple[Indices, Indices]:
        """The rows of a kind, and the member of each."""
        rows = np.flatnonzero(self.rows.kind == kind)
        return rows, rows // _ROWS

    def hinges(self, position: Indices) -> tuple[Records, Array]:
        rows, members = self._members_of(Kind.HINGE)
        laws: list[PlasticHinge | None] = []
        for member, row in zip(members[::2].tolist(), (rows[::2] % _ROWS).tolist(), strict=True):
            ends = self._ends[member]
            assert isinstance(ends, Hinges)
            laws += ends.y if row == _Y else ends.z
        double_curvature = self.rows.stiffness[rows] - self.rows.coupling[rows[::2]].repeat(2)
        hinges, curves = records.hinge_records(
            laws, np.where(double_curvature > 0, double_curvature, 1.0)
        )
        hinges["axial_row"] = position[members * _ROWS + _SHORTENING]
        return hinges, curves

    def fibres(self) -> tuple[Records, Records]:
        members = self._members_of(Kind.FIBRE)[1][::FIBRE_ROWS]
        rigidity = (self.elastic.stiffness[STRETCH] * self._model.lengths)[members]
        return records.fibre_records([e for e in self._ends if isinstance(e, FibreEnds)], rigidity)

    def chords(self, position: Indices) -> tuple[Indices, Array]:
        """For each P-Delta row, that of its axial force, and one over its length."""
        members = self._members_of(Kind.CHORD)[1]
        return position[members * _ROWS + _SHORTENING], 1 / self._model.lengths[members]

    def reported(self, position: Indices) -> Indices:
        return position.reshape(-1, _ROWS)[:, :FIBRE_ROWS]

    def end_forces(self, position: Indices, size: int) -> tuple[csr_array, Array]:
        """(12 m, size), from the forces of the ordered rows to the end forces, and a constant."""
        members, first = np.arange(self._count), 0
        rows, columns, weights = [], [], []
        for springs in self._springs:
            for spring, movement, weight in springs.terms:
                rows.append(12 * members + movement)
                columns.append(first + spring * self._count + members)
                weights.append(np.broadcast_to(weight, self._count))
            first += springs.stiffness.size
        entries = np.concatenate(weights), (np.concatenate(rows), np.concatenate(columns))
        from_rows = csr_array(entries, shape=(12 * self._count, first)) @ self._mix.T
        constant = self.fixed_end - (from_rows @ self.rows.preload).reshape(-1, 12)
        placed = operator_of(position[:, None], (position != ABSENT)[:, None], size)
        return csr_array(from_rows @ placed), constant
