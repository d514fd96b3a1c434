"""What a code needs to know about each level: weight, centre, inertia and plan."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from calcserver.base import Array, units
from calcserver.design.building import Beam, Building, Wall
from calcserver.design.floors import Floor
from calcserver.design.framing import Bar
from calcserver.design.statics import from_above
from calcserver.design.take_down import own_weights
from calcserver.solver.model import FrameModel


@dataclass(frozen=True)
class Levels:
    """Arrays run from the bottom. Half of each wall, column and brace weighs on each of its floors.

    So `base_weight`, the lower half of the first storey, is no part of the seismic weight.
    """

    names: Sequence[str]
    storey_heights: Array
    slab_dead: Array  # slabs, their dead load, and point weights
    member_dead: Array
    live: Array
    seismic_live: Array
    base_weight: float
    centres: Array  # (n, 2)
    inertia: Array  # of the mass, about the vertical through its centre
    bounds: Array  # (n, 2 axes, least and greatest)
    areas: Array  # net of openings
    outlines: Sequence[shapely.Geometry]  # openings included

    @property
    def heights(self) -> Array:
        """Above the base."""
        return np.cumsum(self.storey_heights)

    @property
    def dead(self) -> Array:
        return self.slab_dead + self.member_dead

    @property
    def weights(self) -> Array:
        return self.dead + self.seismic_live

    @property
    def weights_above(self) -> Array:
        """What each storey carries."""
        return from_above(self.weights)

    @property
    def plan_sizes(self) -> Array:
        """(n, 2) along X and along Y."""
        return self.bounds[:, :, 1] - self.bounds[:, :, 0]

    def width_across(self, direction: int) -> Array:
        """The plan size normal to an action, which accidental eccentricities are a share of."""
        return self.plan_sizes[:, 1 - direction]


def levels_of(
    building: Building, bars: Sequence[Bar], frame: FrameModel, floors: Sequence[Floor]
) -> Levels:
    # Rows of weight, its two first moments, and its polar moment, about a point near the plan.
    origin = frame.nodes[:, :2].mean(axis=0)
    members = _member_moments(bars, frame, origin, len(floors))
    panels = [np.array([_area_moments(p, origin) for p in floor.panels]) for floor in floors]
    slabs = np.array([floor.loads.T @ each for floor, each in zip(floors, panels, strict=True)])
    dead, live, roof_live, seismic_live = slabs.transpose(1, 0, 2)
    for item in building.point_weights:
        x, y = item.point - origin
        dead[item.storey] += item.weight * np.array([1.0, x, y, x * x + y * y])
    total = dead + seismic_live + members[1:]
    centres = total[:, 1:3] / total[:, :1]
    return Levels(
        names=[storey.name for storey in building.storeys],
        storey_heights=np.array([storey.height for storey in building.storeys]),
        slab_dead=dead[:, 0],
        member_dead=members[1:, 0],
        live=live[:, 0] + roof_live[:, 0],
        seismic_live=seismic_live[:, 0],
        base_weight=float(members[0, 0]),
        centres=centres + origin,
        inertia=(total[:, 3] - total[:, 0] * (centres**2).sum(axis=1)) / units.GRAVITY,
        bounds=_bounds(building, floors),
        areas=np.array([floor.areas.sum() for floor in floors]),
        outlines=[floor.outline for floor in floors],
    )


def _member_moments(bars: Sequence[Bar], frame: FrameModel, origin: Array, storeys: int) -> Array:
    """(base and levels, 4), with each member as a line in plan."""
    ends = frame.nodes[frame.ends, :2] - origin
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    middle = ends.mean(axis=1)
    for index, bar in enumerate(bars):
        if isinstance(wall := bar.member, Wall):
            # Its bar may stand on the centroid of a transformed section; its weight does not.
            lengths[index], middle[index] = wall.length, np.add(wall.start, wall.end) / 2 - origin
    polar = (middle**2).sum(axis=1) + lengths**2 / 12
    halves = (
        own_weights(bars, frame)[:, None] / 2 * np.column_stack([np.ones(len(bars)), middle, polar])
    )
    upper = np.array([bar.member.storey + 1 for bar in bars])
    lower = upper - [not isinstance(bar.member, Beam) for bar in bars]
    moments = np.zeros((storeys + 1, 4))
    np.add.at(moments, upper, halves)
    np.add.at(moments, lower, halves)
    return moments


def _area_moments(panel: shapely.Geometry, origin: Array) -> Array:
    """By Green's theorem; holes run clockwise, and so subtract."""
    moments = np.zeros(4)
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(panel))):
        points = shapely.get_coordinates(ring) - origin
        a, b = points[:-1], points[1:]
        cross = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
        squares = (a * a + a * b + b * b).sum(axis=1)
        moments += [cross.sum() / 2, *(cross @ (a + b) / 6), cross @ squares / 12]
    return moments


def _bounds(building: Building, floors: Sequence[Floor]) -> Array:
    points = [shapely.get_coordinates(floor.panels).tolist() for floor in floors]
    for column in building.columns:
        points[column.storey].append(column.point)
    for wall in building.walls:
        points[wall.storey] += [wall.start, wall.end]
    return np.array([np.column_stack([np.min(p, axis=0), np.max(p, axis=0)]) for p in points])
