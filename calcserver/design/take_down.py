"""Gravity loads on the frame: own weight, and each slab's load on what carries it."""

from collections.abc import Sequence

import numpy as np

from calcserver.base import Array, Indices, InputError, Text, joined, warn
from calcserver.design.building import Beam, Brace, Building, Column, Wall
from calcserver.design.floor_graph import Line
from calcserver.design.floors import GRAVITY_CASES, Floor
from calcserver.design.framing import Bar
from calcserver.design.tributary import Shares, tributary_shares
from calcserver.solver.model import FrameModel, LoadCase, PointLoads

_AREA_MISMATCH = 0.02

_FLAT_SLAB = Text(
    "Hay columnas que reciben la losa sin vigas ni muros. La losa no tiene rigidez a flexión en "
    "el modelo: no les transmite momento ni forma pórtico con ellas, lo que alarga el período. "
    "El punzonamiento no se verifica.",
    "Some columns carry the slab with no beam or wall. The slab has no bending stiffness in the "
    "model: it gives them no moment and makes no frame with them, which lengthens the period. "
    "Punching shear is not checked.",
)
_BAD_AREAS = Text(
    "las áreas tributarias indicadas en el piso {storey} suman {given:.2f} m², y la losa "
    "tiene {area:.2f} m²",
    "the tributary areas given in storey {storey} add up to {given:.2f} m², and the slab "
    "has {area:.2f} m²",
)


def own_weights(bars: Sequence[Bar], frame: FrameModel) -> Array:
    """Of each bar, between its nodes, with the dead load typed on a beam."""
    lengths = np.linalg.norm(np.diff(frame.nodes[frame.ends], axis=1)[:, 0], axis=1)
    return lengths * np.array([_weight_per_metre(bar) for bar in bars])


def _weight_per_metre(bar: Bar) -> float:
    member = bar.member
    if isinstance(member, Wall):
        area = 0.0 if bar.is_arm else member.length * member.thickness
        return area * member.material.unit_weight
    return member.section.weight + (member.dead_load if isinstance(member, Beam) else 0.0)


class TakeDown:
    """`cases` holds the loads by gravity case, and `areas` the slab area that each bar carries.

    `carried`, (bars, GRAVITY_CASES), is what the slabs and point weights put on each bar.
    """

    def __init__(
        self, building: Building, bars: Sequence[Bar], frame: FrameModel, floors: Sequence[Floor]
    ) -> None:
        self._building, self._bars, self._frame = building, bars, frame
        self._is_beam = np.array([isinstance(bar.member, Beam) for bar in bars])
        self._framed = set(frame.ends[frame.horizontal].ravel().tolist())
        self._nodes = np.zeros((len(GRAVITY_CASES), len(frame.nodes), 6))
        self._on_beams: list[tuple[Indices, Array, Array]] = []
        self.areas = np.zeros(len(bars))
        self.carried = np.zeros((len(bars), len(GRAVITY_CASES)))
        storeys = np.array([-1 if bar.is_arm else bar.member.storey for bar in bars])
        for storey, floor in enumerate(floors):
            self._load_floor(storey, floor, np.flatnonzero(storeys == storey).tolist())
        uniform = self._add_own_weight()
        beam, position, forces = (
            np.concatenate(part) for part in zip(*self._on_beams, strict=True)
        )
        self.cases = {
            case: LoadCase(
                node=self._nodes[index],
                member=None if index else uniform,
                points=PointLoads(beam, position, forces[:, index]),
            )
            for index, case in enumerate(GRAVITY_CASES)
        }

    def _add_own_weight(self) -> Array:
        """A wall or column is loaded at its head, so its axial force is that at its foot."""
        frame, weights = self._frame, own_weights(self._bars, self._frame)
        spans = np.linalg.norm(np.diff(frame.nodes[frame.ends], axis=1)[:, 0], axis=1)
        uniform = np.where(self._is_beam, weights / spans, 0.0)
        at_ends = uniform[:, None] * np.linalg.norm(frame.offsets, axis=2)
        is_brace = np.array([isinstance(bar.member, Brace) for bar in self._bars])
        at_ends[is_brace] = weights[is_brace, None] / 2
        upright = ~(self._is_beam | is_brace)
        at_ends[upright, 1] = weights[upright]
        np.subtract.at(self._nodes[0, :, 2], frame.ends, at_ends)
        return uniform

    def _supports(self, members: list[int]) -> dict[int, Line]:
        """Beams and walls, and the columns that neither of them reaches."""
        plan = self._frame.nodes[:, :2]
        lines: dict[int, Line] = {}
        for index in members:
            member, (i, j) = self._bars[index].member, self._bars[index].ends
            if isinstance(member, Wall):
                lines[index] = member.start, member.end
            elif isinstance(member, Beam):
                if member.carries_slab:
                    lines[index] = tuple(plan[i].tolist()), tuple(plan[j].tolist())
            elif j not in self._framed:
                lines[index] = tuple(plan[j].tolist()), tuple(plan[j].tolist())
                if isinstance(member, Column):
                    warn(_FLAT_SLAB)
        return lines

    def _load_floor(self, storey: int, floor: Floor, members: list[int]) -> None:
        supports = self._supports(members)
        shares = tributary_shares(tuple(supports.values()), floor.panels)
        bar = np.array(list(supports))[shares.support]
        # The area rides along as one more load, so that an override treats both alike.
        carried = shares.areas @ np.column_stack([floor.loads, np.ones(len(floor.panels))])
        carried = self._overridden(storey, list(supports), bar, carried)
        np.add.at(self.areas, bar, carried[:, -1])
        self._apply(bar, shares.position, shares.points, carried[:, :-1])
        for item in self._building.point_weights:
            if item.storey == storey:
                self._apply_point_weight(bar, shares, item.point, item.weight)

    def _apply_point_weight(
        self, bar: Indices, shares: Shares, point: tuple[float, float], weight: float
    ) -> None:
        distances = np.linalg.norm(shares.points - point, axis=1)
        nearest = distances <= distances.min() + 1e-6
        forces = np.zeros((nearest.sum(), len(GRAVITY_CASES)))
        forces[:, 0] = weight / nearest.sum()
        self._apply(bar[nearest], shares.position[nearest], shares.points[nearest], forces)

    def _overridden(self, storey: int, supports: list[int], bar: Indices, carried: Array) -> Array:
        """Walls take the areas typed for them, and the other supports share what is left."""
        total, result = carried.sum(axis=0), carried.copy()
        fixed = np.zeros(len(bar), bool)
        origin = ""
        for index in supports:
            wall = self._bars[index].member
            if isinstance(wall, Wall) and wall.tributary_area is not None:
                own, origin = bar == index, wall.origin
                pattern = carried[own] if carried[own, -1].any() else np.tile(total, (own.sum(), 1))
                result[own] = pattern * wall.tributary_area / pattern[:, -1].sum()
                fixed |= own
        if not fixed.any():
            return carried
        given, free = result[fixed].sum(axis=0), carried[~fixed].sum(axis=0)
        left = total - given
        if -left[-1] > _AREA_MISMATCH * total[-1] or (
            left[-1] > _AREA_MISMATCH * total[-1] and not free[-1]
        ):
            name = self._building.storeys[storey].name
            text = _BAD_AREAS.format(storey=name, given=given[-1], area=total[-1])
            raise InputError(joined(filter(None, [origin, text]), ": "))
        result[~fixed] *= _ratio(np.maximum(left, 0.0), free)
        return result * _ratio(total, result.sum(axis=0))

    def _apply(self, bar: Indices, position: Array, points: Array, forces: Array) -> None:
        """On a beam's flexible part as point loads; otherwise on the nearer node, with its arm."""
        frame = self._frame
        np.add.at(self.carried, bar, forces)
        rigid = np.linalg.norm(frame.offsets[bar], axis=2)
        flexible = frame.lengths[bar]
        along = (position * (flexible + rigid.sum(axis=1)) - rigid[:, 0]) / flexible
        spanning = self._is_beam[bar] & (along >= 0) & (along <= 1)
        self._on_beams.append((bar[spanning], along[spanning], forces[spanning]))
        end = np.where(self._is_beam[bar] & (along < 0), 0, 1)
        node = frame.ends[bar, end][~spanning]
        dx, dy = (points[~spanning] - frame.nodes[node, :2]).T
        for loads, down in zip(self._nodes, forces[~spanning].T, strict=True):
            np.add.at(loads[:, 2:5], node, np.column_stack([-down, -down * dy, down * dx]))


def _ratio(wanted: Array, have: Array) -> Array:
    return np.divide(wanted, have, out=np.zeros_like(wanted), where=have > 0)
