"""A confined wall as the analysis sees it: one bar, on the centroid of its transformed section."""

from dataclasses import dataclass, fields

from calcserver.base.units import CM
from calcserver.design.building import Point, Wall
from calcserver.design.cross_sections import Properties
from calcserver.design.masonry import ConfinedWall
from calcserver_masonry.mechanics.functions.sections import TieColumns, transformed_section

# Bars of two storeys then either line up, or stand clear of the tolerance that merges joints.
_SHIFT_STEP = 5 * CM


@dataclass(frozen=True)
class WideColumn(Wall):
    """Its bar stands `shift` from the middle of the wall, towards the end."""

    shift: float = 0.0

    @property
    def centre(self) -> Point:
        (x, y), share = super().centre, self.shift / self.length
        return x + share * (self.end[0] - self.start[0]), y + share * (self.end[1] - self.start[1])


def wide_column(member: Wall, wall: ConfinedWall, concrete_modulus: float) -> WideColumn:
    columns = TieColumns(
        wall.tie_column_depth, wall.tie_column_width, wall.tie_columns, wall.own_tie_columns
    )
    ratio = concrete_modulus / member.material.E
    found = transformed_section(wall.length, wall.thickness, columns, ratio)
    properties = Properties(found.A, found.I, found.I_weak, found.J, found.Av_weak, found.Av)
    values = {field.name: getattr(member, field.name) for field in fields(Wall)}
    values["properties"] = properties
    shift = _SHIFT_STEP * round(found.shift / _SHIFT_STEP)
    return WideColumn(**values, shift=shift)
