"""Where the lines and points of one floor meet."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from calcserver.base import Array
from calcserver.design.building import Point

# Points this close are one joint, so coordinates typed to the centimetre meet on a skew line.
JOINT_TOLERANCE = 0.02

Line = tuple[Point, Point]


class FloorGraph(NamedTuple):
    """`joint_of` has each given point and line end; `chains`, the joints along each line."""

    joints: Array
    joint_of: dict[Point, int]
    chains: dict[Line, list[int]]


@lru_cache(maxsize=32)
def floor_graph(points: tuple[Point, ...], lines: tuple[Line, ...]) -> FloorGraph:
    """Earlier points fix a joint's position. Cached, since most floors repeat."""
    given = list(dict.fromkeys([*points, *(end for line in lines for end in line)]))
    if not given:
        return FloorGraph(np.empty((0, 2)), {}, {})
    joints, merged = _merge(np.array(given))
    joint_of = dict(zip(given, merged, strict=True))
    if not lines:
        return FloorGraph(joints, joint_of, {})
    ends = np.array([[joint_of[start], joint_of[end]] for start, end in lines])
    segments = shapely.linestrings(joints[ends])
    joints, _ = _merge(np.vstack([joints, _crossings(segments)]))
    return FloorGraph(
        joints, joint_of, dict(zip(lines, _chains(joints, ends, segments), strict=True))
    )


def plumb_lines(points: Iterable[Point]) -> dict[Point, Point]:
    """One position for all the points, in any storey, that are within a joint of each other."""
    given = list(dict.fromkeys(points))
    kept, merged = _merge(np.array(given))
    return {point: (x, y) for point, (x, y) in zip(given, kept[merged].tolist(), strict=True)}


def _merge(points: Array) -> tuple[Array, list[int]]:
    places = shapely.points(points)
    this, near = shapely.STRtree(places).query(places, "dwithin", JOINT_TOLERANCE)
    first = np.arange(len(points))
    np.minimum.at(first, this, near)
    while (first[first] != first).any():
        first = first[first]
    kept, index = np.unique(first, return_inverse=True)
    return points[kept], index.tolist()


def _crossings(segments: Sequence[shapely.LineString]) -> Array:
    lines = np.asarray(segments)
    one, other = shapely.STRtree(lines).query(lines, "crosses")
    one, other = one[one < other], other[one < other]
    # Lines that run together may cross by round-off; an end of one then lies on the other.
    together = shapely.dwithin(shapely.boundary(lines[one]), lines[other], JOINT_TOLERANCE)
    together |= shapely.dwithin(shapely.boundary(lines[other]), lines[one], JOINT_TOLERANCE)
    return shapely.get_coordinates(shapely.intersection(lines[one], lines[other])[~together])


def _chains(joints: Array, ends: Array, segments: Sequence[shapely.LineString]) -> list[list[int]]:
    line, joint = shapely.STRtree(shapely.points(joints)).query(
        segments, "dwithin", JOINT_TOLERANCE
    )
    start, end = joints[ends[line, 0]], joints[ends[line, 1]]
    along = ((joints[joint] - start) * (end - start)).sum(axis=1)
    order = np.lexsort((along, line))
    splits = np.flatnonzero(np.diff(line[order])) + 1
    return [chain.tolist() for chain in np.split(joint[order], splits)]
