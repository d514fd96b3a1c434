"""Why a model cannot be analysed, said by storey and member."""

import numpy as np
from scipy.sparse import csr_array

from calcserver.base import limits
from calcserver.base.arrays import Array
from calcserver.base.errors import ModelError
from calcserver.base.messages import Text
from calcserver.solver.linear.dofs import IN_PLAN, Dofs
from calcserver.solver.linear.storeys import storey_drifts
from calcserver.solver.model import COINCIDENT, Flags, FrameModel

_INCOMPLETE = Text(
    "El modelo necesita al menos un piso, un elemento y un apoyo.",
    "The model needs at least one floor, one member and one support.",
)
_NOT_FINITE = Text(
    "El modelo tiene coordenadas o ángulos que no son números finitos.",
    "The model has coordinates or angles that are not finite numbers.",
)
_FLOOR_ORDER = Text(
    "El {storey} no está por encima del anterior; los pisos van de abajo hacia arriba.",
    "The floor of {storey} is not above the one before it; floors run from bottom to top.",
)
_FIXED_FLOOR = Text(
    "El {storey} está al nivel de un apoyo y no puede moverse: su masa ({mass:g} t) descansa en "
    "la base fija y no participa. Quite ese piso o ese apoyo.",
    "The floor of {storey} is level with a support and cannot move: its mass ({mass:g} t) rests "
    "on the fixed base and takes no part. Remove that floor or that support.",
)
_NO_LENGTH = Text(
    "El {member} no tiene longitud flexible: sus extremos coinciden o sus tramos rígidos se "
    "traslapan.",
    "There is no flexible length in {member}: its ends coincide or its rigid offsets overlap.",
)
_BAD_SECTION = Text(
    "El {member} tiene {name} = {value:g}; debe ser un número mayor que cero.",
    "The section of {member} has {name} = {value:g}; it must be a number above zero.",
)
_OUT_OF_PLANE = Text(
    "El {member} no está en el plano XZ del pórtico plano.",
    "In a plane frame, {member} must lie in the XZ plane.",
)
_FLOATING = Text(
    "Modelo desconectado: el {member} no llega a ningún apoyo a través de otros elementos.",
    "Disconnected model: {member} reaches no support through other members.",
)
_BARE_FLOOR = Text(
    "Modelo desconectado: ningún elemento llega al {storey}, en z = {z:g} m.",
    "Disconnected model: no member reaches the floor of {storey}, at z = {z:g} m.",
)
_LOOSE_LOAD = Text(
    "El nudo {node} ({storey}) tiene carga, pero ningún elemento llega a él.",
    "Node {node} ({storey}) is loaded, but no member reaches it.",
)
_SWAY = Text(
    "Modelo inestable: el {storey} no tiene rigidez {direction}; vea el {member}.",
    "Unstable model: {storey} has no stiffness {direction}; see {member}.",
)
_MECHANISM = Text(
    "Modelo inestable: el {member} forma un mecanismo en ({x:g}; {y:g}; {z:g}) m. Revise sus "
    "liberaciones y conexiones.",
    "Unstable model: {member} forms a mechanism at ({x:g}, {y:g}, {z:g}) m. Check its releases "
    "and connections.",
)
_DISPROPORTION = Text(
    "Las rigideces son demasiado dispares para dar resultados fiables: el {stiff} es {ratio:.0e} "
    "veces más rígido que el {soft}. Revise secciones, unidades y elementos muy cortos.",
    "Stiffnesses are too far apart for reliable results: {stiff} is {ratio:.0e} times as stiff "
    "as {soft}. Check sections, units and very short members.",
)
_BUCKLING = Text(
    "Modelo inestable por P-Delta: la carga axial supera la de pandeo; vea el {member}.",
    "Unstable model under P-Delta: the axial load is past the buckling load; see {member}.",
)
_IN_TORSION = Text("a la torsión", "in torsion")
_IN_DIRECTION = Text("lateral en {axis}", "against sway in {axis}")
_AT_ANGLE = Text("lateral a {angle:.0f}° del eje X", "against sway at {angle:.0f}° from X")

_NEGLIGIBLE = 1e-3  # of the largest movement of a mechanism


def check_model(model: FrameModel) -> None:
    """Refuse what is wrong with a model before any stiffness is formed."""
    limits.STOREYS.check(len(model.floor_z))
    limits.MEMBERS.check(len(model.ends))
    if not (len(model.floor_z) and len(model.ends) and len(model.supports)):
        raise ModelError(_INCOMPLETE)
    geometry = (model.nodes, model.floor_z, model.floor_cm, model.offsets, model.angles)
    if not all(np.isfinite(part).all() for part in geometry):
        raise ModelError(_NOT_FINITE)
    _check_floors(model)
    _check_members(model)


def _check_floors(model: FrameModel) -> None:
    if (low := np.diff(model.floor_z) <= 2 * COINCIDENT).any():
        raise ModelError(_FLOOR_ORDER.format(storey=model.storey_label(int(low.argmax()) + 1)))
    heights = np.unique(model.nodes[model.supports, 2])
    if (fixed := (np.abs(model.floor_z[:, None] - heights) <= COINCIDENT).any(axis=1)).any():
        floor = int(fixed.argmax())
        storey, mass = model.storey_label(floor), model.floor_mass[floor]
        raise ModelError(_FIXED_FLOOR.format(storey=storey, mass=mass))
    floors = model.node_floor[model.ends]
    reached = np.bincount(floors[floors >= 0], minlength=len(model.floor_z))
    if (bare := reached == 0).any():
        floor = int(bare.argmax())
        storey, z = model.storey_label(floor), model.floor_z[floor]
        raise ModelError(_BARE_FLOOR.format(storey=storey, z=z))


def _check_members(model: FrameModel) -> None:
    def refuse(wrong: Flags, text: Text, **values: object) -> None:
        if wrong.any():
            raise ModelError(text.format(member=model.member_label(int(wrong.argmax())), **values))

    between_nodes = model.nodes[model.ends[:, 1]] - model.nodes[model.ends[:, 0]]
    turned_back = np.einsum("ij,ij->i", between_nodes, model.chords) < 0
    refuse((model.lengths <= COINCIDENT) | turned_back, _NO_LENGTH)
    if model.plane:
        refuse(np.abs(model.chords[:, 1]) > COINCIDENT, _OUT_OF_PLANE)
    for name in ("E", "G", "A", "Iy", "Iz", "J", "Asy", "Asz"):
        values = model.section_values(name)
        allowed = (values >= 0) if name == "J" else (values > 0)
        if not name.startswith("As"):
            allowed &= np.isfinite(values)
        refuse(~allowed, _BAD_SECTION, name=name, value=values[allowed.argmin()])


def check_loads_are_carried(model: FrameModel, node_loads: Array) -> None:
    lost = node_loads != 0
    lost[model.ends] = lost[model.supports] = False
    lost &= ~((model.node_floor >= 0)[:, None] & IN_PLAN)
    if lost.any():
        node = int(lost.any(axis=1).argmax())
        storey = model.storey_label(int(model.node_storey[node]))
        raise ModelError(_LOOSE_LOAD.format(node=node + 1, storey=storey))


def mechanism(model: FrameModel, dofs: Dofs, shape: Array) -> ModelError:
    """The error for a movement that meets no stiffness."""
    if (floating := _floating(model)).any():
        return ModelError(_FLOATING.format(member=model.member_label(int(floating.argmax()))))
    moves = dofs.of_nodes(shape)
    if (sway := _storey_sway(model, dofs.of_floors(shape), moves)) is not None:
        return ModelError(sway)
    node = int(np.abs(moves).max(axis=1).argmax())
    attached = (model.ends == node).any(axis=1)
    member = int((attached * (1 + model.releases.sum(axis=(1, 2)))).argmax())
    x, y, z = model.nodes[node]
    return ModelError(_MECHANISM.format(member=model.member_label(member), x=x, y=y, z=z))


def disproportion(model: FrameModel, turning_stiffness: Array) -> ModelError:
    """The error for a stable model whose softer members are lost in the rounding of the rest."""
    stiffness = turning_stiffness / model.lengths**2
    stiff, soft = int(stiffness.argmax()), int(stiffness.argmin())
    labels = {"stiff": model.member_label(stiff), "soft": model.member_label(soft)}
    return ModelError(_DISPROPORTION.format(ratio=stiffness[stiff] / stiffness[soft], **labels))


def buckling(model: FrameModel, dofs: Dofs, shape: Array, axial: Array) -> ModelError:
    """The error for a movement in which axial forces undo all the stiffness."""
    moves = dofs.of_nodes(shape)[model.ends]
    sway = ((moves[:, 1, :3] - moves[:, 0, :3]) ** 2).sum(axis=1)
    if not sway.any():
        sway = (moves**2).sum(axis=(1, 2))
    member = int((axial * sway / model.lengths).argmin())
    return ModelError(_BUCKLING.format(member=model.member_label(member)))


def _floating(model: FrameModel) -> Flags:
    from scipy.sparse.csgraph import connected_components

    size = len(model.nodes)
    graph = csr_array((np.ones(len(model.ends)), tuple(model.ends.T)), shape=(size, size))
    _, group = connected_components(graph, directed=False)
    return ~np.isin(group[model.ends[:, 0]], group[model.supports])


def _storey_sway(model: FrameModel, floors: Array, moves: Array) -> Text | None:
    """What to say when the mechanism moves one floor over another."""
    radius = max(float(np.ptp(model.nodes[:, :2], axis=0).max()), 1.0)
    at_one_point = storey_drifts(floors, model.floor_cm, model.floor_cm[:1])[0]
    drifts = np.column_stack([at_one_point, np.diff(floors[:, 2], prepend=0.0) * radius])
    sizes = np.abs(drifts).max(axis=1)
    if sizes.max() <= _NEGLIGIBLE * np.abs(moves).max():
        return None
    storey = int((sizes > 0.5 * sizes.max()).argmax())
    along_x, along_y, twist = np.abs(drifts[storey]) > _NEGLIGIBLE * sizes[storey]
    if twist:
        direction = _IN_TORSION
    elif along_x and along_y:
        direction = _AT_ANGLE.format(angle=np.degrees(np.arctan(np.divide(*drifts[storey, 1::-1]))))
    else:
        direction = _IN_DIRECTION.format(axis="X" if along_x else "Y")
    in_storey = model.node_storey[model.ends].max(axis=1) == storey
    member = int((in_storey * (2 - model.horizontal + model.releases.any(axis=(1, 2)))).argmax())
    return _SWAY.format(
        storey=model.storey_label(storey), direction=direction, member=model.member_label(member)
    )
