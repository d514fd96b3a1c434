"""Tributary areas: each part of a slab bears on the nearest beam, wall or lone column."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Voronoi

from calcserver.base import Array, Indices
from calcserver.design.floor_graph import Line

# Lines are sampled this finely; between two that meet, the split tends to the 45° rule.
_SPACING = 0.3


class Shares(NamedTuple):
    """Sample points on the supports: whose each is, how far along it, and its area per panel."""

    support: Indices
    position: Array
    points: Array
    areas: Array


@lru_cache(maxsize=32)
def tributary_shares(supports: tuple[Line, ...], panels: tuple[shapely.Geometry, ...]) -> Shares:
    """A column is a line of no length. Cached, since most floors repeat."""
    lines = np.array(supports)
    lengths = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)
    counts = np.maximum(np.ceil(lengths / _SPACING - 1e-6), 1).astype(np.intp)
    support = np.repeat(np.arange(len(lines)), counts)
    step = np.arange(len(support)) - np.repeat(np.cumsum(counts) - counts, counts)
    position = (step + 0.5) / counts[support]
    points = lines[support, 0] + position[:, None] * (lines[support, 1] - lines[support, 0])
    # Samples of two supports that cross at a sample share its cell.
    sites, site, sharing = np.unique(
        points.round(6), axis=0, return_inverse=True, return_counts=True
    )
    cells = _cells(sites, shapely.union_all(panels))
    areas = np.column_stack([_areas_within(cells, panel) for panel in panels])
    return Shares(support, position, points, (areas / sharing[:, None])[site.ravel()])


def _cells(sites: Array, floor: shapely.Geometry) -> Array:
    """By Qhull: GEOS gives overlapping cells where sites share a circle, as on any grid."""
    reach = np.vstack([sites, shapely.get_coordinates(floor)])
    middle, size = reach.mean(axis=0), np.ptp(reach, axis=0).max()
    # Four distant sites close every cell without taking any of the floor.
    distant = 10 * size * np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]])
    diagram = Voronoi(np.vstack([sites - middle, distant]))
    regions = [diagram.regions[region] for region in diagram.point_region[: len(sites)]]
    corners = diagram.vertices[np.concatenate(regions)] + middle
    cell = np.repeat(np.arange(len(sites)), [len(region) for region in regions])
    return shapely.convex_hull(shapely.linestrings(corners, indices=cell))


def _areas_within(cells: Array, panel: shapely.Geometry) -> Array:
    shapely.prepare(panel)
    areas = np.where(shapely.contains_properly(panel, cells), shapely.area(cells), 0.0)
    cut = (areas == 0) & shapely.intersects(panel, cells)
    areas[cut] = shapely.area(shapely.intersection(cells[cut], panel))
    return areas
