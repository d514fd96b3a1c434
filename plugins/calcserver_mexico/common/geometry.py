"""The measures of regularity that follow from a building's shape."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np
import shapely

from calcserver.base import Array
from calcserver.design.building import Beam, Brace, Building, Column, Wall
from calcserver.design.levels import Levels
from calcserver_mexico.common.regularity import plan_measures

_NEAR = 0.05  # m
_SLIVER = 0.05  # m²


def shape_measures(building: Building, levels: Levels) -> dict[str, Array]:
    storeys = range(len(levels.names))
    holes = [_openings(building, levels, storey) for storey in storeys]
    gross = shapely.area(levels.outlines)
    return plan_measures(levels.heights[-1], levels.plan_sizes) | {
        "weights": levels.weights,
        "areas": gross,
        "skew": np.array([_skew(building, storey) for storey in storeys]),
        "recess": np.array([recess(outline) for outline in levels.outlines]),
        "opening_area": shapely.area(holes) / gross,
        "opening_width": np.array(list(map(_widest, holes, levels.plan_sizes))),
        "opening_shift": np.array([0.0, *_shifts(holes, levels.outlines)]) / gross,
        "unbraced_columns": np.array(
            [_unbraced(building, s, levels.outlines[s] - holes[s]) for s in storeys]
        ),
        "offsets": np.array([0.0, *(_offsets(building, storey) for storey in storeys[1:])]),
    }


def _sizes(shape: shapely.Geometry) -> Array:
    return np.ptp(np.reshape(shape.bounds, (2, 2)), axis=0)


def _filled(outline: shapely.Geometry) -> shapely.Geometry:
    return shapely.union_all(
        shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(outline)))
    )


def _openings(building: Building, levels: Levels, storey: int) -> shapely.Geometry:
    """Those typed as openings, and any court that the slabs leave between them."""
    outline = levels.outlines[storey]
    typed = [shapely.Polygon(o.outline) & outline for o in building.openings if o.storey == storey]
    return shapely.union_all([*typed, _filled(outline) - outline])


def _pieces(shape: shapely.Geometry) -> list[shapely.Geometry]:
    return [part for part in shapely.get_parts(shape) if part.area > _SLIVER]


def _widest(holes: shapely.Geometry, plan_size: Array) -> float:
    """The largest share of the plan's width that one cut along X or Y finds open."""
    widest = 0.0
    for axis in range(2) if _pieces(holes) else ():
        ends = np.reshape(holes.bounds, (2, 2))
        for low, high in pairwise(np.unique(shapely.get_coordinates(holes)[:, 1 - axis])):
            ends[:, 1 - axis] = (low + high) / 2
            widest = max(widest, (holes & shapely.LineString(ends)).length / plan_size[axis])
    return widest


def _shifts(
    holes: Sequence[shapely.Geometry], outlines: Sequence[shapely.Geometry]
) -> Iterator[float]:
    """The area that is open in only one of two floors that adjoin."""
    for (below, above), plans in zip(pairwise(holes), pairwise(outlines), strict=True):
        differing = (below ^ above) & _filled(plans[0]) & _filled(plans[1])
        yield sum(piece.area for piece in _pieces(differing))


def recess(outline: shapely.Geometry) -> float:
    """The deepest recess or projection, as a share of the plan size parallel to it.

    A notch in one side counts by its depth, and a missing corner by its shorter side. Two
    missing corners on one side leave a projection as long as the shallower of them.
    """
    plan = _filled(outline)
    pockets = _pieces(plan.convex_hull - plan)
    shares = [_sizes(pocket) / _sizes(plan) for pocket in pockets]
    # The sides of the bounding box that each pocket reaches: least X, least Y, most X, most Y.
    sides = [
        set(np.flatnonzero(np.isclose(pocket.bounds, plan.bounds, rtol=0, atol=_NEAR)))
        for pocket in pockets
    ]
    depths = [
        min((share[side % 2] for side in reached), default=share.max())
        for share, reached in zip(shares, sides, strict=True)
    ]
    for first, second in combinations(range(len(pockets)), 2):
        for side in sides[first] & sides[second]:
            depths.append(min(shares[first][side % 2], shares[second][side % 2]))
    return float(max(depths, default=0.0))


def _heading(member: Beam | Brace | Wall) -> float:
    (x1, y1), (x2, y2) = member.start, member.end
    return math.degrees(math.atan2(y2 - y1, x2 - x1)) % 180


def _columns(building: Building, storey: int) -> list[Column]:
    return [column for column in building.columns if column.storey == storey]


def _skew(building: Building, storey: int) -> float:
    """In degrees, of the wall, brace or beam between columns that lies furthest from the axes."""
    heads = shapely.MultiPoint([column.point for column in _columns(building, storey)])
    planes: list[Beam | Brace | Wall] = [
        *(wall for wall in building.walls if wall.storey == storey),
        *(brace for brace in building.braces if brace.storey == storey),
        *(
            beam
            for beam in building.beams
            if beam.storey == storey
            and shapely.dwithin(shapely.points([beam.start, beam.end]), heads, _NEAR).all()
        ),
    ]
    return max((45 - abs(_heading(plane) % 90 - 45) for plane in planes), default=0.0)


def _unbraced(building: Building, storey: int, slab: shapely.Geometry) -> float:
    """The share of columns that neither the slab nor beams in two directions hold at the top."""
    columns = _columns(building, storey)
    beams = [beam for beam in building.beams if beam.storey == storey]
    loose = 0
    for column in columns:
        head = shapely.Point(column.point)
        if shapely.dwithin(head, slab, max(column.section.width, column.section.depth) / 2):
            continue
        headings = [_heading(b) for b in beams if shapely.dwithin(head, _line(b), _NEAR)]
        loose += not any(30 < abs(a - b) < 150 for a, b in combinations(headings, 2))
    return loose / len(columns) if columns else 0.0


def _line(member: Beam | Wall) -> shapely.Geometry:
    return shapely.LineString([member.start, member.end])


def _footprints(building: Building, storey: int) -> list[shapely.Geometry]:
    walls = [_line(wall) for wall in building.walls if wall.storey == storey]
    return [*walls, *(shapely.Point(column.point) for column in _columns(building, storey))]


def _offsets(building: Building, storey: int) -> float:
    """How many columns and walls have no column or wall under their centre."""
    below = shapely.GeometryCollection(_footprints(building, storey - 1))
    centres = shapely.centroid(_footprints(building, storey))
    return float(np.count_nonzero(~shapely.dwithin(centres, below, _NEAR)))
