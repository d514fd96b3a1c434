"""The measures of regularity and of torsion, taken from a building's model."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import affinity

from calcserver.base import Array
from calcserver.design.building import Beam, Brace, Building, Column, Wall
from calcserver.design.statics import from_above, triangular_forces
from calcserver.design.structure import Structure
from calcserver_venezuela.common import regularity
from calcserver_venezuela.common.torsion import TorsionPlan, torsion_plan

Upright = Column | Wall

_SLIVER = 0.05  # m²
_TOUCHING = 1e-4  # m²
_PARALLEL = 0.02  # rad
_LEDGE = 0.15  # m: a wall this much wider or longer than the one below still stands on it


def measures_of(structure: Structure) -> regularity.Measures:
    levels = structure.levels
    uprights: list[list[Upright]] = [[] for _ in levels.names]
    for member in _uprights(structure.building):
        uprights[member.storey].append(member)
    footprints = [[_footprint(member) for member in storey] for storey in uprights]
    sizes = np.array([_sizes(shapely.GeometryCollection(storey)) for storey in footprints])
    pattern = triangular_forces(1.0, levels.weights, levels.heights)
    plans = np.array([plan_of(structure, direction, pattern)[:3] for direction in range(2)])
    floors = np.array([_floor_ratios(*f) for f in zip(levels.outlines, levels.areas, strict=True)])
    return {
        **regularity.against_storeys_above("stiffness", np.abs(structure.storey_stiffness)),
        "mass": regularity.against_neighbours(levels.weights),
        **regularity.of_plan_sizes(sizes, float(levels.heights[-1])),
        **_continuity(uprights, footprints),
        **regularity.of_torsion(*plans.transpose(1, 2, 0)),
        **dict(zip(("reentrant", "reentrant_area", "openings", "aspect"), floors.T, strict=True)),
    }


def storey_rigidity(structure: Structure) -> tuple[Array, Array]:
    """Each storey's centre of rigidity (n, 2) and torsional stiffness.

    Under floor moments that grow with weight and height, they are the point that does not drift
    and the torque over the twist. A floor's own centre would also reflect the storeys below it.
    """
    levels = structure.levels
    moments = triangular_forces(1.0, levels.weights, levels.heights)
    response = structure.torsion(moments)
    twists = np.diff(response.displacements[:, 2], prepend=0.0)
    centres = levels.centres + response.drifts[:, ::-1] * [-1, 1] / twists[:, None]
    return centres, from_above(moments) / twists


def plan_of(structure: Structure, direction: int, forces: Array) -> TorsionPlan:
    levels = structure.levels
    centres, torsional = storey_rigidity(structure)
    radii = np.sqrt(np.abs(torsional / structure.storey_stiffness[:, direction]))
    shear_centres = from_above(forces[:, None] * levels.centres) / from_above(forces)[:, None]
    return torsion_plan(levels, direction, shear_centres, centres, radii)


def _uprights(building: Building) -> list[Upright]:
    return [*building.columns, *building.walls]


def is_square(angle: float) -> bool:
    """Whether a direction in plan runs along X or Y."""
    return bool(abs(np.sin(2 * angle)) < 2 * _PARALLEL)


def heading(member: Beam | Brace | Wall) -> float:
    x, y = np.subtract(member.end, member.start)
    return float(np.arctan2(y, x))


def has_skew_members(building: Building) -> bool:
    planes: list[Beam | Brace | Wall] = [*building.beams, *building.braces, *building.walls]
    return not all(is_square(heading(member)) for member in planes)


def has_pinned_bases(building: Building) -> bool:
    return any(column.pinned[0] for column in building.columns if column.storey == 0)


def columns_under_walls(building: Building) -> list[Column]:
    """Those that carry a wall, or a part of one, which has no wall below it."""
    walls: list[list[shapely.Geometry]] = [[] for _ in building.storeys]
    for wall in building.walls:
        walls[wall.storey].append(_footprint(wall))
    plans = [shapely.union_all(storey) for storey in walls]
    hanging = [above - below.buffer(_LEDGE) for below, above in pairwise(plans)]
    return [
        column
        for column in building.columns
        if column.storey < len(hanging)
        and (hanging[column.storey] & _footprint(column)).area > _TOUCHING
    ]


def _footprint(member: Upright) -> shapely.Geometry:
    if isinstance(member, Wall):
        centre, along, across = member.centre, member.length, member.thickness
    else:
        # A section given by its properties alone is taken as a square of its area.
        side = member.section.properties.A**0.5
        centre, along, across = member.point, member.section.depth, member.section.width
        along, across = along or side, across or side
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [along / 2, across / 2]
    return shapely.Polygon(corners @ _axes(member.angle) + centre)


def _axes(angle: float) -> Array:
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _sizes(shape: shapely.Geometry, angle: float = 0.0) -> Array:
    """Along and across that direction."""
    return np.ptp(shapely.get_coordinates(shape) @ _axes(angle).T, axis=0)


def _continuity(
    uprights: Sequence[Sequence[Upright]], footprints: Sequence[Sequence[shapely.Geometry]]
) -> regularity.Measures:
    """For each storey, how its columns and walls stand on those below. The first stands well."""
    widths, shifts = np.ones(len(uprights)), np.zeros(len(uprights))
    for storey in range(1, len(uprights)):
        if footprints[storey] == footprints[storey - 1]:
            continue
        for width, shift in _bearings(uprights[storey], footprints[storey], footprints[storey - 1]):
            widths[storey], shifts[storey] = min(widths[storey], width), max(shifts[storey], shift)
    return {"width_below": widths, "axis_shift": shifts}


def _bearings(
    members: Sequence[Upright], above: Sequence[shapely.Geometry], below: Sequence[shapely.Geometry]
) -> Iterator[tuple[float, float]]:
    """Of each member: the width below it over its own, and its axis' shift over that width."""
    tree = shapely.STRtree(below)
    supports = [
        [k for k in tree.query(shape) if (shape & below[k]).area > _TOUCHING] for shape in above
    ]
    carried = Counter(k for some in supports for k in some)
    for member, shape, some in zip(members, above, supports, strict=True):
        if not some:
            yield 0.0, 0.0
            continue
        lower = np.array([_sizes(below[k], member.angle) for k in some])
        own = _sizes(shape, member.angle)
        width = min(lower[:, 0].sum() / own[0], lower[:, 1].max() / own[1])
        # A shift has a meaning only between two members that have each other alone.
        centres = shapely.get_coordinates([shape.centroid, below[some[0]].centroid])
        shift = np.abs(_axes(member.angle) @ (centres[0] - centres[1])) / lower[0]
        yield float(width), float(shift.max()) if len(some) == carried[some[0]] == 1 else 0.0


def _floor_ratios(outline: shapely.Geometry, net_area: float) -> tuple[float, float, float, float]:
    """Re-entrant length, re-entrant area, openings and aspect, on the enclosing rectangle."""
    plan = shapely.union_all(
        shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(outline)))
    )
    tightest = shapely.oriented_envelope(plan)
    if tightest.area < 0.9 * plan.envelope.area:
        x, y = np.diff(shapely.get_coordinates(tightest)[:2], axis=0)[0]
        plan = affinity.rotate(plan, -np.arctan2(y, x), use_radians=True)
    sides, pockets = _sizes(plan), plan.convex_hull - plan
    # A corner that is only cut off or rounded leaves no pocket, and is no re-entrant.
    gaps = shapely.get_parts(plan.envelope - plan.buffer(1e-6, join_style="mitre"))
    notches = [gap for gap in gaps if (gap & pockets).area > _SLIVER]
    lengths = (regularity.reentrant_ratio(_sizes(notch), sides) for notch in notches)
    return (
        max(lengths, default=0.0),
        sum(notch.area for notch in notches) / plan.envelope.area,
        max(1 - net_area / plan.area, 0.0),
        sides.max() / sides.min(),
    )
