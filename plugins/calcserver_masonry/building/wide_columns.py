"""A confined wall as the analysis sees it: one bar, on the centroid of its transformed section."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, fields

from calcserver.design.building import Point, Wall
from calcserver.design.cross_sections import Properties
from calcserver.design.floor_graph import JOINT_TOLERANCE
from calcserver.design.masonry import ConfinedWall
from calcserver_masonry.mechanics.functions.sections import TieColumns, transformed_section


@dataclass(frozen=True, kw_only=True)
class WideColumn(Wall):
    """Its bar stands at `axis`, off the middle of a wall whose tie-columns are not symmetric."""

    axis: Point

    @property
    def centre(self) -> Point:
        return self.axis


def wide_column(
    member: Wall, wall: ConfinedWall, concrete_modulus: float, below: Iterable[Point]
) -> WideColumn:
    """A bar that shares a joint with one of those `below` stands right over it, to stay plumb."""
    columns = TieColumns(
        wall.tie_column_depth, wall.tie_column_width, wall.tie_columns, wall.own_tie_columns
    )
    ratio = concrete_modulus / member.material.E
    found = transformed_section(wall.length, wall.thickness, columns, ratio)
    values = {field.name: getattr(member, field.name) for field in fields(Wall)}
    values["properties"] = Properties(
        found.A, found.I, found.I_weak, found.J, found.Av_weak, found.Av
    )
    (x, y), (x1, y1), (x2, y2) = member.centre, member.start, member.end
    share = found.shift / wall.length
    centroid = x + share * (x2 - x1), y + share * (y2 - y1)
    near = (point for point in below if math.dist(point, centroid) <= JOINT_TOLERANCE)
    return WideColumn(**values, axis=next(near, centroid))
