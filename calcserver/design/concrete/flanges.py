"""The walls that meet a wall across its plane, and work as its flanges."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from calcserver.design.building import Column, Point, Wall
from calcserver.design.concrete.connections import place_on
from calcserver.design.concrete.members import Attached
from calcserver.design.concrete.walls import WallCheck
from calcserver.design.floor_graph import JOINT_TOLERANCE
from calcserver.design.framing import reach_of

_OVERHANG_OF_HEIGHT = 0.25
_IN_LINE = math.sin(math.radians(15))

Line = tuple[Point, Point]


class Junction(NamedTuple):
    """`position` is along the web from its start. `reach` is the part of the flange, from its
    own start, that is nearer to this web than to any other; `at` is where they meet on it."""

    flange: int
    position: float
    at: float
    reach: tuple[float, float]


class Meetings(NamedTuple):
    """By a wall's place in the plan. `in_line` are the walls that another one continues."""

    junctions: Mapping[int, list[Junction]]
    in_line: set[int]


@lru_cache(maxsize=32)
def meetings(plan: tuple[Line, ...]) -> Meetings:
    """Cached, since most storeys repeat."""
    crossings: dict[int, list[tuple[int, float, float]]] = defaultdict(list)
    in_line = set()
    for (web, one), (flange, other) in permutations(enumerate(plan), 2):
        (a, b), (c, d) = ([complex(*point) for point in line] for line in (one, other))
        along, across = (b - a) / abs(b - a), (d - c) / abs(d - c)
        sine = (along.conjugate() * across).imag
        if abs(sine) < _IN_LINE:
            if min(abs(p - q) for p in (a, b) for q in (c, d)) <= JOINT_TOLERANCE:
                in_line.add(web)
            continue
        position, at = (((c - a).conjugate() * unit).imag / sine for unit in (across, along))
        if _within(position, abs(b - a)) and _within(at, abs(d - c)):
            crossings[flange].append((web, position, at))
    junctions = defaultdict(list)
    for flange, webs in crossings.items():
        for web, position, at in webs:
            apart = [other for _, _, other in webs if abs(other - at) > JOINT_TOLERANCE]
            low = max([0.0, *((other + at) / 2 for other in apart if other < at)])
            high = min(
                [math.dist(*plan[flange]), *((other + at) / 2 for other in apart if other > at)]
            )
            junctions[web].append(Junction(flange, position, at, (low, high)))
    return Meetings(dict(junctions), in_line)


def _within(distance: float, length: float) -> bool:
    return -JOINT_TOLERANCE <= distance <= length + JOINT_TOLERANCE


def plan_of(walls: list[Wall]) -> tuple[Line, ...]:
    return tuple((wall.start, wall.end) for wall in walls)


def effective_flange(
    junction: Junction, web: WallCheck, flange: WallCheck, axial: float
) -> Attached:
    """Each overhang goes half-way to the next web, and no farther than a quarter of the height.

    It brings the bars that lie in it, and its share of the flange's gravity load, `axial`.
    """
    overhang = _OVERHANG_OF_HEIGHT * web.setting.height + web.section.thickness / 2
    low, high = (
        max(junction.reach[0], junction.at - overhang),
        min(junction.reach[1], junction.at + overhang),
    )
    length, half = flange.section.length, web.section.thickness / 2
    steel = sum(bar.area for bar in flange.layout.bars if low <= bar.y + length / 2 <= high)
    shared = min(high, junction.at + half) - max(low, junction.at - half)
    return Attached(
        junction.position,
        high - low - shared,
        flange.section.thickness,
        steel,
        axial * (high - low) / length,
    )


def embedded_column(wall: Wall, column: Column, steel_area: float, axial: float) -> Attached:
    """A column that stands on the wall's line, as a flange of it."""
    along = min(2 * reach_of(column, wall.angle), wall.length / 2)
    overhang = max(column.section.properties.A / along - wall.thickness, 0.0)
    return Attached(place_on(wall, column.point) or 0.0, overhang, along, steel_area, axial)
