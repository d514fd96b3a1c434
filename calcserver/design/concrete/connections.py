"""How a building's members meet: the spans of beams, the joints of columns, the rise of walls."""

import math
from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from calcserver.design.building import Beam, Column, Point, Wall
from calcserver.design.floor_graph import JOINT_TOLERANCE
from calcserver.design.framing import reach_of
from calcserver.design.modelling import BuildingModel

_IN_LINE = math.cos(math.radians(10))
_SAME_PLANE = 0.15  # m between the axes of two walls, one over the other
_LEAST_CLEAR_SHARE = 0.2
_SETBACK = 0.9  # of the length of the wall below


class End(NamedTuple):
    bar: int
    end: int


class Span(NamedTuple):
    """A run of beam between supports. It `sways` if both ends are held and one is not pinned."""

    ends: tuple[End, End]
    flexible_length: float
    clear_length: float
    sways: bool


class Head(NamedTuple):
    """The top of a column: the column over it, and the beams along its depth and its width."""

    above: int | None
    beams: tuple[list[int], list[int]]


class Connections:
    """Members go by their bars in the analysis model."""

    def __init__(self, model: BuildingModel) -> None:
        self.model, frame = model, model.frame
        self.nodes: list[list[int]] = frame.ends.tolist()
        self.beams = {b: m for b, m in enumerate(model.members) if isinstance(m, Beam)}
        self.columns = {b: m for b, m in enumerate(model.members) if isinstance(m, Column)}
        self.walls = {b: m for b, m in enumerate(model.members) if isinstance(m, Wall)}
        self.column_under = {self.nodes[bar][1]: bar for bar in self.columns}
        self.column_over = {self.nodes[bar][0]: bar for bar in self.columns}
        self._headings: list[list[float]] = frame.axes[:, 0, :2].tolist()
        self._wall_angles: dict[int, set[float]] = defaultdict(set)
        for bar, member in enumerate(model.members):
            if member is None or isinstance(member, Wall):
                for node in self.nodes[bar]:
                    self._wall_angles[node].add(
                        member.angle if member else self._heading(End(bar, 0))
                    )
        self._storey_walls: dict[int, list[int]] = defaultdict(list)
        for bar, wall in self.walls.items():
            self._storey_walls[wall.storey].append(bar)
        self._beams_at: dict[int, list[End]] = defaultdict(list)
        for bar in self.beams:
            for end, node in enumerate(self.nodes[bar]):
                self._beams_at[node].append(End(bar, end))

    def _heading(self, end: End) -> float:
        """In plan, from that end into the beam."""
        x, y = self._headings[end.bar]
        return math.atan2(y, x) + math.pi * end.end

    def _held(self, end: End) -> bool:
        node = self.nodes[end.bar][end.end]
        return node in self.column_under or node in self._wall_angles

    def _pinned(self, end: End) -> bool:
        return bool(self.model.frame.releases[end.bar, end.end, 1])

    def face(self, end: End) -> float:
        """How much of the beam's flexible length lies inside the column at that end."""
        column = self.column_under.get(self.nodes[end.bar][end.end])
        if column is None:
            return 0.0
        rigid = math.hypot(*self.model.frame.offsets[end.bar, end.end])
        return max(reach_of(self.columns[column], self._heading(end)) - rigid, 0.0)

    def _onwards(self, end: End) -> list[End]:
        """The far ends of this piece and of those that continue it, as far as a support."""
        reached = [end]
        while not self._held(end) and not self._pinned(end):
            meeting = self._beams_at[self.nodes[end.bar][end.end]]
            ahead = [
                o for o in meeting if math.cos(self._heading(o) - self._heading(end)) < -_IN_LINE
            ]
            if not ahead or any(ahead[0].bar == passed.bar for passed in reached):
                break
            end = End(ahead[0].bar, 1 - ahead[0].end)
            reached.append(end)
        return reached

    def span(self, bar: int) -> Span:
        back, forth = self._onwards(End(bar, 0)), self._onwards(End(bar, 1))
        ends = back[-1], forth[-1]
        length = sum(float(self.model.frame.lengths[piece.bar]) for piece in back + forth[1:])
        clear = max(length - sum(map(self.face, ends)), _LEAST_CLEAR_SHARE * length)
        return Span(
            ends, length, clear, all(map(self._held, ends)) and not all(map(self._pinned, ends))
        )

    @cached_property
    def heads(self) -> dict[int, Head]:
        """There is no joint at a pin, nor along a wall."""
        return {bar: self._head(bar, column) for bar, column in self.columns.items()}

    def _head(self, bar: int, column: Column) -> Head:
        node, sides = self.nodes[bar][1], dict[int, int]()
        walled = {_side(angle, column) % 2 for angle in self._wall_angles.get(node, ())}
        for end in sorted(self._beams_at[node], key=lambda e: self.beams[e.bar].section.depth):
            side = _side(self._heading(end), column)
            if not (column.pinned[1] or self._pinned(end) or side % 2 in walled):
                sides[side] = end.bar
        along, across = ([sides[side] for side in (d, d + 2) if side in sides] for d in (0, 1))
        return Head(self.column_over.get(node), (along, across))

    def walls_at(self, bar: int) -> list[int]:
        """The walls of its own storey that a column is part of."""
        column = self.columns[bar]
        if self.nodes[bar][1] not in self._wall_angles:
            return []
        return [
            b
            for b in self._storey_walls[column.storey]
            if place_on(self.walls[b], column.point) is not None
        ]

    def braced(self, bar: int) -> list[bool]:
        """Whether a wall stops a column from swaying along its depth, and along its width."""
        sides = {
            _side(self.walls[wall].angle, self.columns[bar]) % 2 for wall in self.walls_at(bar)
        }
        return [direction in sides for direction in (0, 1)]

    def clear_height(self, bar: int) -> float:
        """Up to the deepest beam at its top."""
        height = float(self.model.frame.lengths[bar])
        depths = [self.beams[end.bar].section.depth for end in self._beams_at[self.nodes[bar][1]]]
        return max(height - max(depths, default=0.0), _LEAST_CLEAR_SHARE * height)

    @cached_property
    def wall_below(self) -> dict[int, int]:
        """The wall of the storey below that each wall mostly stands on."""
        below = {}
        for bar, wall in self.walls.items():
            shared = {
                b: _shared_length(wall, self.walls[b])
                for b in self._storey_walls.get(wall.storey - 1, ())
            }
            if shared and max(shared.values()) > 0:
                below[bar] = max(shared, key=shared.__getitem__)
        return below

    def foot_of(self, bar: int) -> int:
        while bar in self.wall_below:
            bar = self.wall_below[bar]
        return bar

    def critical_of(self, bar: int) -> int:
        """The nearest wall, from this one down, that stands on a longer one or on none."""
        while (below := self.wall_below.get(bar)) is not None:
            if self.walls[bar].length < _SETBACK * self.walls[below].length:
                break
            bar = below
        return bar

    @cached_property
    def top_storey(self) -> dict[int, int]:
        """The highest storey that the wall over each foot reaches."""
        tops: dict[int, int] = {}
        for bar, wall in self.walls.items():
            foot = self.foot_of(bar)
            tops[foot] = max(tops.get(foot, 0), wall.storey)
        return tops


def _side(heading: float, column: Column) -> int:
    """The face of a column that a heading leaves by: 0 and 2 lie along its depth."""
    return round((heading - column.angle) / (math.pi / 2)) % 4


def place_on(wall: Wall, point: Point) -> float | None:
    """The distance from the wall's start, for a point on its line."""
    start, end = complex(*wall.start), complex(*wall.end)
    place = (complex(*point) - start) / (end - start) * wall.length
    beyond = max(abs(place.imag), -place.real, place.real - wall.length)
    return place.real if beyond <= JOINT_TOLERANCE else None


def _shared_length(wall: Wall, other: Wall) -> float:
    cos, sin = math.cos(wall.angle), math.sin(wall.angle)
    offsets = [(x - wall.centre[0], y - wall.centre[1]) for x, y in (other.start, other.end)]
    if max(abs(y * cos - x * sin) for x, y in offsets) > _SAME_PLANE:
        return 0.0
    low, high = sorted(x * cos + y * sin for x, y in offsets)
    return min(high, wall.length / 2) - max(low, -wall.length / 2) - JOINT_TOLERANCE
