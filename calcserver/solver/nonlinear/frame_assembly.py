"""A frame as rows, on unknowns ordered for a skyline factorisation."""

from dataclasses import replace
from functools import partial

import numpy as np

from calcserver.base.arrays import Array, Indices
from calcserver.base.errors import InputError
from calcserver.base.messages import Text
from calcserver.solver.linear import LinearFrame, faults
from calcserver.solver.linear.dofs import Dofs
from calcserver.solver.linear.frame import pin_springs as pins
from calcserver.solver.linear.loads import node_loads
from calcserver.solver.model import FrameModel, LoadCase
from calcserver.solver.nonlinear import records
from calcserver.solver.nonlinear.assembly import (
    ABSENT,
    Assembly,
    Kind,
    Members,
    operator_of,
    ordered,
    rows_of,
    spring_rows,
)
from calcserver.solver.nonlinear.device_rows import isolation_rows, link_operator, on_slab
from calcserver.solver.nonlinear.member_rows import MemberRows
from calcserver.solver.nonlinear.structures import NonlinearFrame

_BAD_LOADS = Text(
    "Hay cargas que no son números finitos.", "Some of the loads are not finite numbers."
)


class _Unknowns:
    """Those of the linear solver, with each floor's moved to just after the nodes it reaches."""

    def __init__(self, model: FrameModel) -> None:
        self.model, self.dofs = model, Dofs(model)
        dofs, floors = self.dofs, len(model.floor_z)
        node, movement = np.nonzero(dofs.own)
        floor, floor_movement = np.divmod(dofs.floor_slots, 3)
        own = dofs.table[node, movement]
        last = np.full(floors + 1, -1)
        np.maximum.at(last, model.node_storey[node], own)
        place = np.append(np.arange(dofs.inner), np.maximum.accumulate(last)[floor + 1] + 0.5)
        self.numbers: Indices = np.argsort(np.argsort(place, kind="stable"))

        ours = self.numbers[np.append(own, np.arange(dofs.inner, dofs.count))]
        self.node, self.storey, moving = np.full((3, dofs.count), ABSENT)
        self.node[ours[: dofs.inner]] = node
        self.storey[ours] = np.append(model.node_storey[node], floor)
        moving[ours] = np.append(movement, floor_movement)
        self.sway = moving[:, None] == [0, 1]
        self.floors: Indices = np.append(self.numbers, ABSENT)[dofs.floor_table]

    def mass(self) -> Array:
        model, mass = self.model, np.zeros(self.dofs.count + 1)
        mass[self.floors] = np.column_stack(
            [model.floor_mass, model.floor_mass, model.floor_inertia]
        )
        return mass[:-1]

    def load_vector(self, loads: LoadCase, fixed_end: Array | None = None) -> Array:
        on_nodes = node_loads(self.model, loads, np.zeros(1) if fixed_end is None else fixed_end)
        faults.check_loads_are_carried(self.model, on_nodes)
        vector = np.empty(self.dofs.count)
        vector[self.numbers] = self.dofs.load_vector(on_nodes, loads.floor)
        if not np.isfinite(vector).all():
            raise InputError(_BAD_LOADS)
        return vector

    def place(self, unknown: int) -> Text:
        if self.node[unknown] == ABSENT:
            return self.model.storey_label(int(self.storey[unknown]))
        return self.model.member_label(
            int((self.model.ends == self.node[unknown]).any(axis=1).argmax())
        )


def _with_slab(frame: NonlinearFrame) -> tuple[FrameModel, LoadCase]:
    gravity = frame.gravity or LoadCase()
    if frame.isolation is None:
        return frame.model, gravity
    if gravity.floor is not None:
        gravity = replace(gravity, floor=np.vstack([np.zeros(3), gravity.floor]))
    return on_slab(frame.model, frame.isolation), gravity


def assemble_frame(frame: NonlinearFrame) -> Assembly:
    faults.check_model(frame.model)
    model, gravity = _with_slab(frame)
    unknowns = _Unknowns(model)
    dofs, isolation = unknowns.dofs, frame.isolation
    members = MemberRows(frame, model, dofs)
    links = [link.spring for link in frame.links]
    link_rows, link_laws, dampers = spring_rows(link_operator(model, dofs, frame.links), links)
    blocks = [
        members.rows,
        link_rows,
        *(isolation_rows(model, dofs, isolation) if isolation else []),
    ]
    if (feeble := pins(model, dofs, members.elastic)).any():
        pinned = np.flatnonzero(feeble)
        blocks.append(
            rows_of(operator_of(pinned[:, None], 1.0, dofs.count), Kind.ELASTIC, feeble[pinned])
        )

    rows, (position, link_position, *_) = ordered(blocks, unknowns.numbers)
    size = len(rows.kind)
    hinges, curves = members.hinges(position)
    fibre_ends, fibres = members.fibres()
    chord_axial_row, chord_per_length = members.chords(position)
    ground = frame.model.nodes[frame.model.supports, 2].min()
    return Assembly(
        rows=rows,
        mass=unknowns.mass(),
        sway=unknowns.sway,
        storey=unknowns.storey,
        floors=unknowns.floors,
        floor_cm=model.floor_cm,
        heights=np.diff(model.floor_z, prepend=ground),
        isolated=isolation is not None,
        gravity=unknowns.load_vector(gravity, members.fixed_end) + rows.operator.T @ rows.preload,
        load_vector=unknowns.load_vector,
        place=unknowns.place,
        storey_label=model.storey_label,
        links=links,
        link_rows=link_position,
        springs=np.concatenate([hinges, link_laws], dtype=hinges.dtype) if links else hinges,
        dampers=dampers,
        members=Members(
            members.reported(position),
            partial(members.end_forces, position, size),
            model.member_label,
        ),
        refuse=None if links else partial(LinearFrame, frame.model),
        curves=curves,
        isolators=records.isolator_records(list(isolation.bearings.values()) if isolation else []),
        fibre_ends=fibre_ends,
        fibres=fibres,
        chord_axial_row=chord_axial_row % size,
        chord_per_length=chord_per_length,
    )
