"""Which wall counts the tie-column that stands where walls meet.

It goes to a wall that ends there sooner than to one that passes, and then to the longer. That
wall needs its steel for flexure just when the other, acting as its flange, is in tension.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from calcserver.design.building import Wall
from calcserver.design.floor_graph import JOINT_TOLERANCE
from calcserver.design.masonry import ConfinedWall

Placed = tuple[Wall, ConfinedWall]


class _TieColumn(NamedTuple):
    """As one wall sees it: `place` counts from that wall's start."""

    wall: int
    place: int
    is_end: bool
    wall_length: float


_Shared = tuple[_TieColumn, _TieColumn]


def ceded_tie_columns(walls: Sequence[Placed]) -> list[frozenset[int]]:
    """For each wall of one storey, the places of the tie-columns that another wall counts.

    A wall that would lose both its ends keeps one, if its neighbour can spare it.
    """
    shared = list(_shared(walls))
    favoured: set[_TieColumn] = set()
    for end in dict.fromkeys(one for pair in shared for one in pair if one.is_end):
        bare = _without_ends(_ceded(shared, favoured))
        if end.wall in bare and _without_ends(_ceded(shared, favoured | {end})) < bare:
            favoured.add(end)
    ceded = _ceded(shared, favoured)
    return [frozenset(one.place for one in ceded if one.wall == i) for i in range(len(walls))]


def _ceded(shared: Sequence[_Shared], favoured: set[_TieColumn]) -> set[_TieColumn]:
    def claim(one: _TieColumn) -> tuple[bool, bool, float, int]:
        return one in favoured, one.is_end, round(one.wall_length, 3), -one.wall

    return {min(pair, key=claim) for pair in shared}


def _without_ends(ceded: set[_TieColumn]) -> set[int]:
    ends = [one for one in ceded if one.is_end]
    return {one.wall for one in ends if one.place == 0} & {one.wall for one in ends if one.place}


def _shared(walls: Sequence[Placed]) -> Iterator[_Shared]:
    lines = [shapely.LineString([member.start, member.end]) for member, _ in walls]
    touching = shapely.STRtree(lines).query(lines, "dwithin", JOINT_TOLERANCE)
    for pair in sorted((i, j) for i, j in touching.T.tolist() if i < j):
        junction = shapely.shortest_line(*(lines[i] for i in pair)).interpolate(0)
        one, other = (_at(i, walls[i][1], lines[i].project(junction)) for i in pair)
        if one and other:
            yield one, other


def _at(index: int, wall: ConfinedWall, distance: float) -> _TieColumn | None:
    """Inner tie-columns are only said to be evenly spaced, so the nearest is the junction's."""
    last = wall.tie_columns - 1
    along = (distance - wall.tie_column_depth / 2) / wall.tie_column_spacing
    place = min(max(round(along), 0), last)
    is_end = place in (0, last)
    if is_end and min(distance, wall.length - distance) > wall.tie_column_depth + JOINT_TOLERANCE:
        return None
    return _TieColumn(index, place, is_end, wall.length)
