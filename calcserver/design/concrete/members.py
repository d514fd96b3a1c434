"""Concrete members and their reinforcement. A `cover` is clear, to the outermost steel."""

import math
from typing import NamedTuple

from calcserver.base import InputError, Label, Text
from calcserver.design.concrete.bars import Bars, Spaced

TIED = Label("tied", "rectangular", "rectangular")
CIRCULAR = Label("circular", "circular", "circular")
SPIRAL = Label("spiral", "zunchada", "spiral")
COLUMN_SHAPES = (TIED, CIRCULAR, SPIRAL)


class Grades(NamedTuple):
    """`fyt` is the yield stress of hoops and of a wall's horizontal bars."""

    fc: float
    fy: float
    fyt: float


class Flange(NamedTuple):
    """`width` includes the web. `thickness` runs along the web's depth, or a wall's length."""

    width: float
    thickness: float


class BeamSection(NamedTuple):
    """A flange is on top. The floor holds the beam sideways, so an L works as a T."""

    width: float
    depth: float
    grades: Grades
    cover: float
    flange: Flange | None = None


class BeamSteel(NamedTuple):
    """The bars run the whole span."""

    top: Bars
    bottom: Bars
    hoops: Spaced


class ColumnSection(NamedTuple):
    """A `circular` section has its diameter as both width and depth."""

    width: float
    depth: float
    grades: Grades
    cover: float
    circular: bool = False
    spiral: bool = False

    @property
    def area(self) -> float:
        return self.width * self.depth * (math.pi / 4 if self.circular else 1.0)

    def size(self, direction: int) -> float:
        """Along the depth (0) or along the width (1)."""
        return self.width if direction else self.depth


def column_section(
    width: float, depth: float, grades: Grades, cover: float, shape: str
) -> ColumnSection:
    if shape != TIED and not math.isclose(width, depth):
        raise InputError(
            Text(
                "en una columna circular el ancho y la altura son su diámetro",
                "a circular column has its diameter as both width and depth",
            )
        )
    return ColumnSection(width, depth, grades, cover, shape != TIED, shape == SPIRAL)


class ColumnSteel(NamedTuple):
    """The bars are spread round the section, the four thickest at its corners."""

    bars: Bars
    hoops: Spaced


class WallSection(NamedTuple):
    """`flanges` holds a flange or an end column at the start and at the end, or None.

    A positive moment compresses the end.
    """

    length: float
    thickness: float
    grades: Grades
    cover: float
    flanges: tuple[Flange | None, Flange | None] = (None, None)

    @property
    def symmetric(self) -> bool:
        return self.flanges[0] == self.flanges[1]

    @property
    def web_area(self) -> float:
        return self.length * self.thickness

    def edge_width(self, end: int, edge_length: float) -> float:
        """The thickness that holds over the whole of an edge zone."""
        flange = self.flanges[end]
        return flange.width if flange and flange.thickness >= edge_length else self.thickness


class WallSteel(NamedTuple):
    """`edge` bars lie within `edge_length` of each end, inside `hoops` if there are any.

    The vertical curtains fill the web between the edges, and the flanges.
    """

    edge: Bars
    edge_length: float
    vertical: Spaced
    horizontal: Spaced
    hoops: Spaced | None = None


class Attached(NamedTuple):
    """The effective part of a wall that meets another at `position` from that one's start.

    `overhang` adds both sides. `axial` is its factored gravity load.
    """

    position: float
    overhang: float
    thickness: float
    steel_area: float
    axial: float


class Flanged(NamedTuple):
    """The walls attached to a leg that has its own forces, and the gravity load on them all."""

    parts: tuple[Attached, ...]
    axial: float


class WallSetting(NamedTuple):
    """Where a section lies in its wall.

    `height` runs from the critical section, usually the base, to the top, and `displacement`
    is the expected inelastic one between them. The section lies `elevation` above the critical
    one, and moves `displacement_at` with respect to it (None: in proportion to its elevation).
    `hinge_height` None takes it from the section's own loads. `boundary_below` says that the
    storey below needed boundary elements. `setback` is the elevation of a second critical section,
    at or under this one, where the wall becomes shorter; nil if there is none.
    """

    height: float
    displacement: float | None = None
    elevation: float = 0.0
    displacement_at: float | None = None
    hinge_height: float | None = None
    boundary_below: bool = False
    storeys: int | None = None
    flanged: Flanged | None = None
    setback: float = 0.0


Steel = BeamSteel | ColumnSteel | WallSteel
