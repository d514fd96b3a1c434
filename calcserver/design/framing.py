"""From a building's members to the nodes and bars of a frame.

A wall is a wide column at its centre. In each floor, stiff arms run along it to whatever it
meets, so walls that touch share their vertical displacement, and beams frame into their edges.
"""

import math
from collections import Counter
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from calcserver.base import Mistakes, Text, warn
from calcserver.design.building import Beam, Brace, Building, Column, Member, Point, Wall
from calcserver.design.cross_sections import Properties, elastic_section, rectangle
from calcserver.design.floor_graph import floor_graph, plumb_lines
from calcserver.solver.model import Section

# An arm's stiffness over its wall's: rigid to 0.1 %, and still kind to the equations.
_ARM_STIFFNESS = 1000.0
_LONGEST_RIGID_ZONE = 0.4

_UNSUPPORTED = Text(
    "{name} (piso {storey}) no apoya en ningún muro, columna ni viga del piso inferior",
    "{name} (storey {storey}) stands on no wall, column or beam of the storey below",
)
_OVERLAP = Text(
    "{name} se superpone con {other} ({origin}) en el piso {storey}",
    "{name} overlaps {other} ({origin}) in storey {storey}",
)
_TRANSFER = Text(
    "El muro {name} del piso {storey} apoya sobre vigas. El muro es rígido en su plano, así que "
    "los esfuerzos de esas vigas no sirven para diseñarlas: requieren un modelo aparte.",
    "Wall {name} of storey {storey} stands on beams. The wall is rigid in its plane, so those "
    "beams' forces are no basis for their design: they need a model of their own.",
)

Pair = tuple[int, int]
Place = TypeVar("Place", int, Pair)
M = TypeVar("M", bound=Member)


class Bar(NamedTuple):
    """One bar of the frame. An arm belongs to its wall, and is no member to design."""

    member: Member
    ends: Pair
    section: Section
    angle: float = 0.0
    pinned: tuple[bool, bool] = (False, False)
    rigid_ends: tuple[float, float] = (0.0, 0.0)
    is_arm: bool = False


@dataclass
class Framing:
    nodes: list[tuple[float, float, float]] = field(default_factory=list)
    supports: list[int] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)


@dataclass
class _Storey:
    columns: list[Column] = field(default_factory=list)
    walls: list[Wall] = field(default_factory=list)
    braces: list[Brace] = field(default_factory=list)
    beams: list[Beam] = field(default_factory=list)

    def heads(self) -> list[Point]:
        return [*self.uprights(), *(brace.end for brace in self.braces)]

    def feet(self) -> list[Point]:
        return [*self.uprights(), *(brace.start for brace in self.braces)]

    def uprights(self) -> list[Point]:
        return [*(column.point for column in self.columns), *(wall.centre for wall in self.walls)]


class _Floor:
    """The joints of one floor, as nodes of the frame.

    Walls and columns place the joints, at the same `plumb` position on every floor: one that
    leaned by a merged joint would take the local axes of a brace.
    """

    def __init__(
        self, framing: Framing, z: float, below: _Storey, above: _Storey, plumb: dict[Point, Point]
    ) -> None:
        self._plumb = plumb
        points = [plumb[point] for point in (*below.uprights(), *above.uprights())]
        lines: list[Wall | Beam] = [*below.walls, *below.beams, *(above.walls if z else ())]
        self._graph = floor_graph(
            (*points, *below.heads(), *above.feet()),
            tuple(dict.fromkeys((m.start, m.end) for m in lines)),
        )
        self._first = len(framing.nodes)
        framing.nodes += [(x, y, z) for x, y in self._graph.joints.tolist()]

    def node(self, point: Point) -> int:
        return self._first + self._graph.joint_of[self._plumb.get(point, point)]

    def chain(self, line: Wall | Beam) -> list[int]:
        return [self._first + joint for joint in self._graph.chains[line.start, line.end]]


def frame_building(building: Building, mistakes: Mistakes) -> Framing:
    """`mistakes` gains every member that overlaps another or stands on nothing."""
    storeys = [_Storey() for _ in range(len(building.storeys) + 2)]
    for group in ("columns", "walls", "braces", "beams"):
        for member in getattr(building, group):
            getattr(storeys[member.storey + 1], group).append(member)
    framing = Framing()
    plumb = plumb_lines(point for storey in storeys for point in storey.uprights())
    lower = _Floor(framing, 0.0, storeys[0], storeys[1], plumb)
    framing.supports = list(range(len(framing.nodes)))
    for number, z in enumerate(accumulate(storey.height for storey in building.storeys), 1):
        upper = _Floor(framing, z, storeys[number], storeys[number + 1], plumb)
        framer = _FloorFramer(building, framing, upper, mistakes)
        framer.add_uprights(storeys[number], lower)
        framer.add_floor(storeys[number], storeys[number + 1])
        lower = upper
    return _without_idle_nodes(framing)


class _FloorFramer:
    """Adds the bars of one storey and of the floor that covers it."""

    def __init__(
        self, building: Building, framing: Framing, floor: _Floor, mistakes: Mistakes
    ) -> None:
        self.building, self.framing, self.floor, self.mistakes = building, framing, floor, mistakes
        self.columns: dict[int, Column] = {}

    def add_uprights(self, storey: _Storey, lower: _Floor) -> None:
        bars, upper = self.framing.bars, self.floor
        for column in storey.columns:
            ends = lower.node(column.point), upper.node(column.point)
            self._claim(self.columns, ends[1], column)
            bars.append(Bar(column, ends, _section(column), column.angle, column.pinned))
        for wall in storey.walls:
            ends = lower.node(wall.centre), upper.node(wall.centre)
            section = elastic_section(wall.material, wall_properties(wall), wall.modifiers)
            bars.append(Bar(wall, ends, section, wall.angle))
        braces: dict[Pair, Brace] = {}
        for brace in storey.braces:
            ends = lower.node(brace.start), upper.node(brace.end)
            self._claim(braces, ends, brace)
            bars.append(Bar(brace, ends, _section(brace), pinned=(True, True)))

    def add_floor(self, below: _Storey, above: _Storey) -> None:
        walls: dict[Pair, Wall] = {}
        for wall in below.walls:
            for pair in pairwise(self.floor.chain(wall)):
                self._claim(walls, _undirected(pair), wall)
        beams = self._add_beams(below.beams, walls)
        borne = {node for pair in (*walls, *beams) for node in pair}
        borne.update(map(self.floor.node, below.heads()))
        for column in above.columns:
            self._require_support(column, [self.floor.node(column.point)], borne)
        for wall in above.walls:
            chain = self.floor.chain(wall)
            self._require_support(wall, chain, borne)
            for pair in map(_undirected, pairwise(chain)):
                walls.setdefault(pair, wall)
                if pair in beams:
                    warn(_TRANSFER.format(name=wall.name, storey=self._storey_of(wall)))
        loaded = {node for pair in beams for node in pair}
        loaded.update(map(self.floor.node, (*below.heads(), *above.feet())))
        for pair, wall in _without_free_tips(walls, loaded).items():
            section = _arm_section(wall, self.building.storeys[wall.storey].height)
            self.framing.bars.append(Bar(wall, pair, section, is_arm=True))

    def _add_beams(self, beams: list[Beam], walls: dict[Pair, Wall]) -> dict[Pair, Beam]:
        """A beam is cut at every joint on it, and left out where a wall takes its place."""
        taken: dict[Pair, Beam] = {}
        for beam in beams:
            pairs = list(pairwise(self.floor.chain(beam)))
            absent = [True, *(_undirected(pair) in walls for pair in pairs), True]
            for index, pair in enumerate(pairs):
                if absent[index + 1]:
                    continue
                self._claim(taken, _undirected(pair), beam)
                pinned = beam.pinned[0] and absent[index], beam.pinned[1] and absent[index + 2]
                bar = Bar(beam, pair, _section(beam), 0.0, pinned, self._rigid_ends(pair))
                self.framing.bars.append(bar)
        return taken

    def _rigid_ends(self, pair: Pair) -> tuple[float, float]:
        if not self.building.rigid_zones:
            return 0.0, 0.0
        (x1, y1, _), (x2, y2, _) = (self.framing.nodes[node] for node in pair)
        heading, longest = math.atan2(y2 - y1, x2 - x1), math.hypot(x2 - x1, y2 - y1)
        first, second = (
            min(
                self.building.rigid_zones * reach_of(self.columns[node], heading),
                _LONGEST_RIGID_ZONE * longest,
            )
            if node in self.columns
            else 0.0
            for node in pair
        )
        return first, second

    def _claim(self, taken: dict[Place, M], place: Place, member: M) -> None:
        other = taken.setdefault(place, member)
        if other is not member:
            text = _OVERLAP.format(
                name=member.name,
                other=other.name,
                origin=other.origin,
                storey=self._storey_of(member),
            )
            self.mistakes.add(text, member.origin)

    def _require_support(self, member: Member, nodes: list[int], borne: set[int]) -> None:
        if borne.isdisjoint(nodes):
            text = _UNSUPPORTED.format(name=member.name, storey=self._storey_of(member))
            self.mistakes.add(text, member.origin)

    def _storey_of(self, member: Member) -> str:
        return self.building.storeys[member.storey].name


def wall_properties(wall: Wall) -> Properties:
    return wall.properties or rectangle(wall.thickness, wall.length)


def reach_of(column: Column, heading: float) -> float:
    """From a column's axis to its face, along a plan direction."""
    cos, sin = abs(math.cos(heading - column.angle)), abs(math.sin(heading - column.angle))
    section = column.section
    return min(section.depth / max(cos, 1e-9), section.width / max(sin, 1e-9)) / 2


def _section(member: Column | Beam | Brace) -> Section:
    section = member.section
    return elastic_section(section.material, section.properties, section.modifiers)


def _arm_section(wall: Wall, height: float) -> Section:
    """Rigid in the wall's plane; in torsion, the storey-high strip of wall that it stands for."""
    strip = rectangle(wall.thickness, height)
    size = max(wall.length, height)
    area = _ARM_STIFFNESS * wall.thickness * size**2 / height
    return Section(
        E=wall.material.E,
        G=wall.material.G,
        A=strip.A,
        Iy=area * size**2 / 12,
        Iz=strip.Iz,
        J=strip.J * wall.modifiers.torsion,
        Asy=strip.A,
        Asz=area,
    )


def _undirected(pair: Pair) -> Pair:
    return pair if pair[0] < pair[1] else (pair[1], pair[0])


def _without_free_tips(arms: dict[Pair, Wall], loaded: set[int]) -> dict[Pair, Wall]:
    """An arm that ends in the air carries nothing."""
    while True:
        meeting = Counter(node for pair in arms for node in pair)
        tips = {node for node, count in meeting.items() if count == 1} - loaded
        if not tips:
            return arms
        arms = {pair: wall for pair, wall in arms.items() if tips.isdisjoint(pair)}


def _without_idle_nodes(framing: Framing) -> Framing:
    used, ends = np.unique([bar.ends for bar in framing.bars], return_inverse=True)
    return Framing(
        [framing.nodes[node] for node in used.tolist()],
        np.flatnonzero(np.isin(used, framing.supports)).tolist(),
        [
            bar._replace(ends=(i, j))
            for bar, (i, j) in zip(framing.bars, ends.reshape(-1, 2).tolist(), strict=True)
        ],
    )
