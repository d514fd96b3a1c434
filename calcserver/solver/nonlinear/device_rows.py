"""The links and the isolation system of a frame, as rows."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from calcserver.base.arrays import Array, Indices
from calcserver.base.errors import ModelError
from calcserver.base.messages import Text
from calcserver.solver.linear.dofs import Dofs
from calcserver.solver.model import COINCIDENT, FrameModel
from calcserver.solver.nonlinear.assembly import Kind, Rows, operator_of, rows_of
from calcserver.solver.nonlinear.laws import DEVICES
from calcserver.solver.nonlinear.structures import Chevron, Isolation, Link

_UP = np.array([0.0, 0.0, 1.0])

_SLAB = Text("de aislamiento", "of isolators")
_LOOSE_LINK = Text(
    "El enlace {link} llega al nudo {node}, que no es un apoyo ni el extremo de un elemento.",
    "Link {link} reaches node {node}, which is neither a support nor the end of a member.",
)
_NO_DIRECTION = Text(
    "El enlace {link} no tiene dirección: sus nudos coinciden.",
    "Link {link} has no direction: its nodes coincide.",
)
_BAD_CHEVRON = Text(
    "El chevrón del enlace {link} necesita dos pies al mismo nivel y un nudo sobre ellos, en su "
    "plano.",
    "The chevron of link {link} needs two level feet and a node above them, in their plane.",
)
_BAD_BEARINGS = Text(
    "El aislamiento necesita un aislador bajo cada apoyo y solo bajo ellos; vea el nudo {node}.",
    "Isolation needs a bearing under each support and under nothing else; see node {node}.",
)
_UNEVEN = Text(
    "El aislamiento necesita todos los apoyos al mismo nivel, bajo el primer piso.",
    "Isolation needs all the supports at one level, under the first floor.",
)


def on_slab(model: FrameModel, isolation: Isolation) -> FrameModel:
    """The model with a floor in place of its supports."""
    if unmatched := set(isolation.bearings) ^ set(model.supports.tolist()):
        raise ModelError(_BAD_BEARINGS.format(node=min(unmatched) + 1))
    levels = model.nodes[model.supports, 2]
    if np.ptp(levels) > COINCIDENT or levels[0] >= model.floor_z[0]:
        raise ModelError(_UNEVEN)
    names = model.floor_names or [str(floor + 1) for floor in range(len(model.floor_z))]
    return replace(
        model,
        supports=np.empty(0, np.intp),
        floor_z=np.append(levels[0], model.floor_z),
        floor_mass=np.append(isolation.mass, model.floor_mass),
        floor_cm=np.vstack([isolation.cm, model.floor_cm]),
        floor_inertia=np.append(isolation.inertia, model.floor_inertia),
        floor_names=(_SLAB, *names),
    )


def _movements(dofs: Dofs, nodes: Indices, weights: Array) -> csr_array:
    """A row for each sum of `weights` (r, k, 6) on the movements of `nodes` (r, k)."""
    weights, levers = weights.copy(), dofs.levers[nodes]
    weights[..., 5] += levers[..., 0] * weights[..., 1] - levers[..., 1] * weights[..., 0]
    shape = len(nodes), 6 * nodes.shape[1]
    return operator_of(dofs.table[nodes].reshape(shape), weights.reshape(shape), dofs.count)


def _link_weights(points: Array, link: Link, number: int) -> Array:
    along = points[1] - points[0] if link.direction is None else np.array(link.direction, float)
    if not np.linalg.norm(along) > COINCIDENT:
        raise ModelError(_NO_DIRECTION.format(link=number))
    return np.outer([-1.0, 1.0, 0.0], along / np.linalg.norm(along))


def _chevron_weights(points: Array, number: int) -> Array:
    """The apex goes with the feet as a rigid triangle, so its force overturns them."""
    base, rise = points[1] - points[0], points[2] - points[0]
    span = np.linalg.norm(base)
    level = abs(base[2]) <= COINCIDENT < span
    if not (level and rise[2] > COINCIDENT and abs(np.cross(base, rise)[2]) <= 1e-3 * span**2):
        raise ModelError(_BAD_CHEVRON.format(link=number))
    along, tilt = base / span, _UP * rise[2] / span
    return np.array([-along / 2 - tilt, -along / 2 + tilt, along])


def link_operator(model: FrameModel, dofs: Dofs, links: Sequence[Link | Chevron]) -> csr_array:
    if not links:
        return csr_array((0, dofs.count))
    nodes, weights = np.zeros((len(links), 3), np.intp), np.zeros((len(links), 3, 6))
    attached = {*model.ends.ravel().tolist(), *model.supports.tolist()}
    for n, link in enumerate(links):
        nodes[n] = (link.i, link.j, link.j) if isinstance(link, Link) else (*link.feet, link.top)
        if loose := set(nodes[n].tolist()) - attached:
            raise ModelError(_LOOSE_LINK.format(link=n + 1, node=min(loose) + 1))
        points = model.nodes[nodes[n]]
        if isinstance(link, Link):
            weights[n, :, :3] = _link_weights(points, link, n + 1)
        else:
            weights[n, :, :3] = _chevron_weights(points, n + 1)
    return _movements(dofs, nodes, weights)


def isolation_rows(model: FrameModel, dofs: Dofs, isolation: Isolation) -> list[Rows]:
    """The bearings, their rocking, and the movement of each floor relative to the slab."""
    nodes, bearings = np.array(list(isolation.bearings)), isolation.bearings.values()

    def at_bearings(weights: Array) -> csr_array:
        tiled = np.tile(weights, (len(nodes), 1))[:, None]
        return _movements(dofs, nodes.repeat(len(weights))[:, None], tiled)

    moves = np.diag([1.0, 1.0, -1.0, 1.0, 1.0, 0.0])
    stiffness = np.ravel([(b.k, b.k, b.vertical_stiffness) for b in bearings])
    rocking = np.repeat([bearing.rocking_stiffness for bearing in bearings], 2)
    return [
        rows_of(at_bearings(moves[:3]), Kind.ISOLATOR, stiffness, group=DEVICES),
        rows_of(at_bearings(moves[3:5]), Kind.ELASTIC, rocking, group=DEVICES),
        _relative_rows(model, dofs),
    ]


def _relative_rows(model: FrameModel, dofs: Dofs) -> Rows:
    floors, slab = dofs.floor_table[1:], dofs.floor_table[0]
    arm_x, arm_y = (model.floor_cm[1:] - model.floor_cm[0]).T
    columns = np.stack(np.broadcast_arrays(floors, slab, slab[2]), axis=2)
    weights = np.tile([1.0, -1.0, 0.0], (len(floors), 3, 1))
    weights[:, 0, 2], weights[:, 1, 2] = arm_y, -arm_x
    masses = np.column_stack([model.floor_mass, model.floor_mass, model.floor_inertia])[1:]
    operator = operator_of(columns.reshape(-1, 3), weights.reshape(-1, 3), dofs.count)
    return rows_of(operator, Kind.ELASTIC, 0.0, relative_mass=masses.ravel())
