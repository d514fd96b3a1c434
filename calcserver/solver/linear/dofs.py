"""The unknowns of a frame: those of the nodes first, in a narrow band, then those of the floors."""

import numpy as np
from scipy.sparse import csr_array

from calcserver.base.arrays import Array, Indices
from calcserver.solver.model import Flags, FrameModel

IN_PLAN = np.array([True, True, False, False, False, True])  # what a floor imposes: ux, uy, rz
_OUT_OF_PLANE = [1, 3, 5]
_WORTH_REORDERING = 2e9  # operations of a factorisation that outweigh loading the graph library


class Dofs:
    """`table` (n, 6) numbers each movement of each node; a fixed one has the number `count`."""

    def __init__(self, model: FrameModel) -> None:
        on_floor = model.node_floor >= 0
        own = np.zeros((len(model.nodes), 6), bool)
        own[model.ends] = True
        own[model.supports] = False
        imposed = on_floor[:, None] & IN_PLAN
        own[imposed] = False
        floor_moves = np.ones((len(model.floor_z), 3), bool)
        if model.plane:
            own[:, _OUT_OF_PLANE] = floor_moves[:, 1:] = False

        self.own: Flags = own
        self.inner = int(own.sum())
        self.count = self.inner + int(floor_moves.sum())
        self.floor_table: Indices = np.full(floor_moves.shape, self.count)
        self.floor_table[floor_moves] = np.arange(self.inner, self.count)
        self.floor_slots: Indices = np.flatnonzero(floor_moves)

        order = _narrow_order(model, own.sum(axis=1))
        numbers = np.empty(own.shape, np.intp)
        numbers[order] = own[order].cumsum().reshape(-1, 6) - 1
        self.table: Indices = np.where(own, numbers, self.count)
        self.table[imposed] = self.floor_table[model.node_floor[on_floor]].ravel()
        from_centre = model.nodes[:, :2] - model.floor_cm[model.node_floor]
        self.levers: Array = np.where(on_floor[:, None], from_centre, 0.0)

    def of_nodes(self, solution: Array) -> Array:
        """(n, 6): global displacements."""
        moves = np.append(solution, 0.0)[self.table]
        moves[:, 0] -= moves[:, 5] * self.levers[:, 1]
        moves[:, 1] += moves[:, 5] * self.levers[:, 0]
        return moves

    def of_floors(self, solution: Array) -> Array:
        """(f, 3): Ux, Uy and Rz at the centres of mass."""
        return np.append(solution, 0.0)[self.floor_table]

    def load_vector(self, node_loads: Array, floor_loads: Array | None) -> Array:
        moved = node_loads.copy()
        moved[:, 5] += self.levers[:, 0] * moved[:, 1] - self.levers[:, 1] * moved[:, 0]
        vector = np.bincount(self.table.ravel(), moved.ravel(), self.count + 1)[:-1].astype(float)
        if floor_loads is not None:
            vector[self.inner :] += floor_loads.ravel()[self.floor_slots]
        return vector


def _narrow_order(model: FrameModel, unknowns: Indices) -> Indices:
    """Level by level, which suits a tower; or along the members, which suits a wide building."""
    links = model.ends[(unknowns[model.ends] > 0).all(axis=1)]

    def bandwidth(order: Indices) -> int:
        last = np.empty(len(order), np.intp)
        last[order] = unknowns[order].cumsum()
        return int(np.abs(last[links[:, 0]] - last[links[:, 1]]).max(initial=0))

    x, y, z = model.nodes.round(3).T
    order = min(np.lexsort((x, y, z)), np.lexsort((y, x, z)), key=bandwidth)
    if float(unknowns.sum()) * bandwidth(order) ** 2 < _WORTH_REORDERING:
        return order
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    graph = csr_array((np.ones(len(links)), tuple(links.T)), shape=(len(order), len(order)))
    along_members = reverse_cuthill_mckee(graph).astype(np.intp)
    return min(order, along_members, np.lexsort((z, y, x)), np.lexsort((z, x, y)), key=bandwidth)
