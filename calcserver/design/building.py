"""A building as an engineer describes it. Each member belongs to one storey, counted from 0.

`origin` says where an item was typed, for error messages.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calcserver.base import Label
from calcserver.design.cross_sections import CrossSection, Material, Modifiers, Properties

Point = tuple[float, float]

ORDINARY = Label("ordinary", "normal", "ordinary")
CROWDS = Label("crowds", "aglomeración", "crowds")
PARKING = Label("parking", "estacionamiento", "parking")
STORAGE = Label("storage", "bodega", "storage")
TANK = Label("tank", "estanque", "tank")
ROOF = Label("roof", "techo", "roof")
USES = (ORDINARY, CROWDS, PARKING, STORAGE, TANK, ROOF)


class Storey(NamedTuple):
    """The storey and, under the same name, the floor that covers it."""

    name: str
    height: float


@dataclass(frozen=True)
class Column:
    """At an `angle` of 0 (rad, anticlockwise) the section's depth lies along X."""

    name: str
    storey: int
    point: Point
    section: CrossSection
    angle: float = 0.0
    pinned: tuple[bool, bool] = (False, False)
    origin: str = ""


@dataclass(frozen=True)
class Beam:
    """In the floor over its storey. `dead_load` is per metre, on top of its own weight.

    Without `carries_slab` it only couples, and the slab bears on the walls beside it.
    """

    name: str
    storey: int
    start: Point
    end: Point
    section: CrossSection
    pinned: tuple[bool, bool] = (False, False)
    dead_load: float = 0.0
    origin: str = ""
    carries_slab: bool = True


@dataclass(frozen=True)
class Brace:
    """From `start` on the floor below to `end` on the floor above, pinned at both ends."""

    name: str
    storey: int
    start: Point
    end: Point
    section: CrossSection
    origin: str = ""


@dataclass(frozen=True)
class Wall:
    """`properties` replaces the plain rectangle, as for a wall with tie-columns; its depth
    is the wall's length. `tributary_area` replaces the slab area found for the wall.
    """

    name: str
    storey: int
    start: Point
    end: Point
    thickness: float
    material: Material
    modifiers: Modifiers = field(default_factory=Modifiers)
    properties: Properties | None = None
    tributary_area: float | None = None
    origin: str = ""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def centre(self) -> Point:
        return (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2

    @property
    def angle(self) -> float:
        """From X to the wall's line, in [0, π)."""
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0]) % math.pi


@dataclass(frozen=True)
class Slab:
    """Loads per unit area; `dead` includes the slab's own weight.

    `seismic_live` is the live load present in an earthquake; None takes the code's share.
    """

    storey: int
    outline: tuple[Point, ...]
    dead: float
    live: float
    use: Label = ORDINARY
    seismic_live: float | None = None
    origin: str = ""


class Opening(NamedTuple):
    storey: int
    outline: tuple[Point, ...]
    origin: str = ""


class PointWeight(NamedTuple):
    """A dead load on a floor, such as a tank or a machine."""

    storey: int
    point: Point
    weight: float
    origin: str = ""


@dataclass(frozen=True)
class Building:
    """Fixed at its base. `rigid_zones` is the rigid share of a beam inside a column, 0 to 1."""

    storeys: Sequence[Storey]
    slabs: Sequence[Slab]
    columns: Sequence[Column] = ()
    beams: Sequence[Beam] = ()
    braces: Sequence[Brace] = ()
    walls: Sequence[Wall] = ()
    openings: Sequence[Opening] = ()
    point_weights: Sequence[PointWeight] = ()
    grid_x: Mapping[str, float] = field(default_factory=dict)
    grid_y: Mapping[str, float] = field(default_factory=dict)
    rigid_zones: float = 0.0


Member = Column | Beam | Brace | Wall
