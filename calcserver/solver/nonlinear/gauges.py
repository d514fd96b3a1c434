"""The quantities that every analysis reports, as gauges on the state."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calcserver.base.arrays import Array, Indices
from calcserver.base.messages import Text
from calcserver.base.provenance import warn
from calcserver.solver.linear import storey_drifts
from calcserver.solver.nonlinear.assembly import ABSENT, Assembly, Kind
from calcserver.solver.nonlinear.guards import require, require_members
from calcserver.solver.nonlinear.kernels.layout import ISOLATOR_ROWS
from calcserver.solver.nonlinear.laws import Bilinear, BucklingBrace, PeakOriented, Spring
from calcserver.solver.nonlinear.recorder import Reader, Recorder
from calcserver.solver.nonlinear.records import flexibility_of_brace
from calcserver.solver.nonlinear.results import Output, Trace

_CANCELLED = 1e-10  # what rounding leaves of a rigid-body movement, per metre

_OVERLOADED = Text(
    "La carga axial sale del diagrama de interacción en {count} elemento(s), como el {member}. "
    "Las rótulas no fluyen axialmente: el modelo les atribuye una resistencia axial que no tienen.",
    "The axial force leaves the interaction diagram in {count} member(s), such as {member}. "
    "Hinges do not yield axially: the model credits them with an axial strength they lack.",
)


class Gauges:
    """Sets up the recording of a `Response`, and reads its fields afterwards."""

    def __init__(self, assembly: Assembly, output: Output, collapse_drift: float | None) -> None:
        self._assembly, self._output, self.collapse_drift = assembly, output, collapse_drift
        require(self, "collapse_drift", above=0)
        self.recorder = recorder = Recorder(
            len(assembly.mass), len(assembly.rows.kind), output.series
        )
        slots = recorder.slots
        self._bearings = assembly.rows_of_kind(Kind.ISOLATOR).reshape(-1, ISOLATOR_ROWS)
        self._readers: dict[str, Reader] = {
            "displacement": recorder.watch(slots.displacement[assembly.floors]),
            "drift": recorder.watch(self._limited(self._drifts())),
            "link_deformation": recorder.watch(self._link_deformations()),
            "link_force": recorder.watch(slots.force[assembly.link_rows]),
            "isolator_displacement": recorder.watch(slots.deformation[self._bearings[:, :2]]),
            "isolator_force": recorder.watch(slots.force[self._bearings]),
        }
        self._groups: dict[str, Reader] = {}
        self._storey_forces()
        self._members()
        springs = assembly.springs
        self._interacting = np.flatnonzero(springs["curve_stop"] > springs["curve_start"])
        self._axial = recorder.watch(slots.force[springs["axial_row"][self._interacting]], ())

    def _drifts(self) -> Indices:
        assembly, points = self._assembly, self._output.drift_points
        if assembly.drift_rows is not None and points is None:
            rows = np.column_stack([assembly.drift_rows, np.full_like(assembly.drift_rows, ABSENT)])
            return np.asarray(self.recorder.slots.deformation[rows[None]])
        moving = np.flatnonzero(assembly.floors.ravel() >= 0)
        unit_moves = np.eye(assembly.floors.size)[moving].reshape(len(moving), -1, 3)
        at = assembly.floor_cm[None] if points is None else points
        drifts = storey_drifts(unit_moves, assembly.floor_cm, at)
        weights = drifts.reshape(len(moving), -1).T
        sources = self.recorder.slots.displacement[assembly.floors.ravel()[moving]]
        return self.recorder.gauge(weights, sources).reshape(drifts.shape[1:])

    def _limited(self, slots: Indices) -> Indices:
        """The slots of drifts, which now stop the analysis at the drift of collapse."""
        assembly = self._assembly
        limited = (slots != self.recorder.zero) & (assembly.heights > 0)[:, None]
        if self.collapse_drift is not None:
            heights = assembly.heights[np.nonzero(limited)[1]]
            self.recorder.limit(slots[limited], self.collapse_drift * heights)
        return slots

    def most_drifted_storey(self) -> Text:
        drifts, heights = np.abs(self._readers["drift"]().last), self._assembly.heights
        ratios = drifts.max(axis=(0, 2)) / np.where(
            heights == 0, np.inf, np.nan_to_num(heights, nan=1)
        )
        return self._assembly.storey_label(int(ratios.argmax()))

    def _link_deformations(self) -> Indices:
        rows, slots = self._assembly.link_rows, self.recorder.slots
        brace = np.array([flexibility_of_brace(link) for link in self._assembly.links])
        own, braced = slots.deformation[rows], np.flatnonzero(brace)
        sources = np.column_stack([own[braced], slots.force[rows[braced]]])
        weights = np.column_stack([np.ones(len(braced)), -brace[braced]])
        own[braced] = self.recorder.add_gauges(
            np.full(len(braced), 2), sources.ravel(), weights.ravel()
        )
        return own

    def _storey_forces(self) -> None:
        """A storey's shear is the work of the row forces when all above its foot moves by one."""
        assembly, recorder = self._assembly, self.recorder
        storeys = len(assembly.floors) if self._output.storey_forces else 1
        moves = (assembly.storey[:, None] >= np.arange(storeys))[:, :, None] & assembly.sway[
            :, None
        ]
        weights = (assembly.rows.operator @ moves.reshape(len(moves), -1).astype(float)).T
        weights[np.abs(weights) < _CANCELLED] = 0.0

        def shears(share: Array) -> Indices:
            return recorder.gauge(share, recorder.slots.force).reshape(-1, 2)

        total = shears(weights)
        self._readers["storey_shear"] = recorder.watch(total)
        known = self._output.storey_forces and not np.isnan(assembly.heights).any()
        self._readers["overturning"] = recorder.watch(
            self._overturning(total) if known else total[:0]
        )
        groups = dict.fromkeys(assembly.rows.group[weights.any(axis=0)])
        for name in groups if self._output.storey_forces else ():
            own = total if len(groups) == 1 else shears(weights * (assembly.rows.group == name))
            self._groups[name] = recorder.watch(own)

    def _overturning(self, shears: Indices) -> Indices:
        """From the top down, each moment being the one above plus the shear times the height."""
        recorder, moments = self.recorder, shears.copy()
        for axis in range(1 if self._assembly.plane else 2):
            above = np.append(recorder.zero, recorder.next_slot + np.arange(len(shears) - 1))
            sources = np.column_stack([above, shears[::-1, axis]]).ravel()
            weights = np.column_stack([np.ones(len(above)), self._assembly.heights[::-1]]).ravel()
            moments[::-1, axis] = recorder.add_gauges(np.full(len(above), 2), sources, weights)
        return moments

    def _members(self) -> None:
        assembly, recorder, members = self._assembly, self.recorder, self._assembly.members
        followed = self._output.followed if members else None
        require_members(() if followed is None else followed, len(assembly.hinge_rows))
        rotations = recorder.slots.plastic[assembly.hinge_rows]
        self._readers["hinge_rotation"] = recorder.watch(rotations, followed)
        forces, end_forces = np.zeros((0, 5), np.intp), np.zeros((0, 12), np.intp)
        constant = None
        if members and self._output.member_forces:
            matrix, constant = members.end_forces()
            forces = recorder.slots.force[members.rows]
            end_forces = recorder.gauge(matrix, recorder.slots.force).reshape(-1, 12)
        else:
            followed = None
        self._readers["axial_force"] = recorder.watch(forces[:, 0], followed)
        self._readers["hinge_moment"] = recorder.watch(forces[:, 1:].reshape(-1, 2, 2), followed)
        self._readers["member_forces"] = recorder.watch(end_forces, followed, constant)

    def read(self, position_of: Callable[[Array], Array]) -> dict[str, Any]:
        """The fields of a `Response` but its outcome; `position_of` turns steps into times."""
        assembly, recorder = self._assembly, self.recorder
        traces = {name: read() for name, read in self._readers.items()}
        work = recorder.tape.values[recorder.slots.plastic_work]
        hinges = assembly.springs[: assembly.starts[Kind.SPRING]]
        rows = np.where(assembly.hinge_rows < len(hinges), assembly.hinge_rows, -1)
        return traces | {
            "group_shear": {name: read() for name, read in self._groups.items()},
            "first_yield": position_of(np.append(hinges["first_yield"], np.nan)[rows]),
            "strength_loss": np.append(hinges["stage"].max(axis=1), 0)[rows],
            "link_ductility": _ductility(assembly.links, traces["link_deformation"]),
            "link_energy": work[assembly.link_rows],
            "isolator_energy": work[self._bearings].sum(axis=1),
            "overloaded": self._overloaded(),
        }

    def _overloaded(self) -> Indices:
        if not len(self._interacting):
            return np.empty(0, np.intp)
        assembly, axial = self._assembly, self._axial()
        hinges, diagram = assembly.springs[self._interacting], assembly.curves[:, 0]
        outside = axial.minimum < diagram[hinges["curve_start"]]
        outside |= axial.maximum > diagram[hinges["curve_stop"] - 1]
        if not (assembly.members and outside.any()):
            return np.empty(0, np.intp)
        members = np.flatnonzero(
            np.isin(assembly.hinge_rows, self._interacting[outside]).any(axis=(1, 2))
        )
        warn(_OVERLOADED.format(count=len(members), member=assembly.members.label(int(members[0]))))
        return members


def _ductility(links: Sequence[Spring], deformation: Trace) -> Array:
    def at_yield(spring: Spring) -> tuple[float, float]:
        law = spring.law
        if isinstance(law, (Bilinear, PeakOriented)):
            return law.fy / law.k, law.fy / law.k
        if isinstance(law, BucklingBrace):
            return law.tension / law.k, law.compression / law.k
        return np.nan, np.nan

    stretch, shortening = np.reshape([at_yield(link) for link in links], (-1, 2)).T
    return np.maximum(deformation.maximum / stretch, -deformation.minimum / shortening)
