"""A frame with rigid floors, and its loads, as arrays indexed from 0 (kN, m, s, tonne, rad)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcserver.base.arrays import Array, Indices
from calcserver.base.messages import Text

Flags = NDArray[np.bool_]

COINCIDENT = 1e-6  # m: closer points are the same point, and closer levels the same level
PLUMB = 1e-3  # rad: a member this close to the vertical takes the local axes of a column

_STOREY = Text("piso {name}", "storey {name}")
_MEMBER = Text("elemento {name} ({storey})", "member {name} ({storey})")


@dataclass(frozen=True)
class Hinge:
    """Rigid-plastic: yield moment `M` and kinematic hardening `H` (kN m/rad)."""

    M: float
    H: float


@dataclass(frozen=True)
class Section:
    """`Iy` and `Asz` act in the local x-z plane; no shear area means no shear deformation."""

    E: float
    G: float
    A: float
    Iy: float
    Iz: float
    J: float
    Asy: float | None = None
    Asz: float | None = None
    hinge_y: Hinge | None = None
    hinge_z: Hinge | None = None


def _nothing() -> NDArray[Any]:
    return np.empty(0)


def _shaped(value: ArrayLike | None, shape: tuple[int, ...], kind: type = float) -> NDArray[Any]:
    """`value` in `shape`, whose first extent may be -1; zeros when it is left out."""
    array: NDArray[Any] = np.asarray(() if value is None else value, dtype=kind)
    return array.reshape(shape) if array.size else np.zeros((max(shape[0], 0), *shape[1:]), kind)


@dataclass(frozen=True, eq=False)
class FrameModel:
    """Members between nodes; each node at the height of a floor moves in plan with that floor.

    `offsets` (m, 2, 3) go from each node to the end of the flexible part, in global axes.
    `angles` (m,) roll the local axes about local x, right-handed. `releases` (m, 2, 3) free
    the torsion, My and Mz at ends i and j. The names are for messages; numbers stand in for them.
    """

    nodes: Array
    supports: Indices
    floor_z: Array
    floor_mass: Array
    floor_cm: Array
    floor_inertia: Array
    sections: tuple[Section, ...]
    ends: Indices
    section_index: Indices
    offsets: Array = field(default_factory=_nothing)
    angles: Array = field(default_factory=_nothing)
    releases: Flags = field(default_factory=_nothing)
    plane: bool = False
    section_names: Sequence[Text | str] = ()
    floor_names: Sequence[Text | str] = ()
    member_names: Sequence[Text | str] = ()

    def __post_init__(self) -> None:
        floors, members = len(self.floor_z), len(self.ends)
        layout: dict[str, tuple[tuple[int, ...], type]] = {
            "nodes": ((-1, 3), float),
            "supports": ((-1,), np.intp),
            "floor_z": ((floors,), float),
            "floor_mass": ((floors,), float),
            "floor_cm": ((floors, 2), float),
            "floor_inertia": ((floors,), float),
            "ends": ((members, 2), np.intp),
            "section_index": ((members,), np.intp),
            "offsets": ((members, 2, 3), float),
            "angles": ((members,), float),
            "releases": ((members, 2, 3), bool),
        }
        for name, (shape, kind) in layout.items():
            object.__setattr__(self, name, _shaped(getattr(self, name), shape, kind))

    @cached_property
    def chords(self) -> Array:
        """(m, 3): the flexible part of each member, from end i to end j."""
        points = self.nodes[self.ends] + self.offsets
        return points[:, 1] - points[:, 0]

    @cached_property
    def lengths(self) -> Array:
        """(m,): flexible lengths."""
        return np.asarray(np.sqrt(np.einsum("ij,ij->i", self.chords, self.chords)))

    @cached_property
    def vertical(self) -> Flags:
        return np.hypot(self.chords[:, 0], self.chords[:, 1]) < PLUMB * self.lengths

    @cached_property
    def horizontal(self) -> Flags:
        return np.abs(self.chords[:, 2]) <= COINCIDENT

    @cached_property
    def axes(self) -> Array:
        """(m, 3, 3): rows are the local x, y and z of each member, in global axes."""
        x = self.chords / self.lengths[:, None]
        y = np.cross(np.where(self.vertical[:, None], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0]), x)
        y /= np.sqrt(np.einsum("ij,ij->i", y, y))[:, None]
        z = np.cross(x, y)
        if self.angles.any():
            cos, sin = np.cos(self.angles)[:, None], np.sin(self.angles)[:, None]
            y, z = cos * y + sin * z, cos * z - sin * y
        return np.stack([x, y, z], axis=1)

    @cached_property
    def node_storey(self) -> Indices:
        """(n,): the first floor at or above each node; the top floor for nodes above it."""
        above = np.searchsorted(self.floor_z, self.nodes[:, 2] - COINCIDENT)
        return np.minimum(above, len(self.floor_z) - 1)

    @cached_property
    def node_floor(self) -> Indices:
        """(n,): the floor that carries each node, or -1 for supports and nodes between floors."""
        level = np.abs(self.floor_z[self.node_storey] - self.nodes[:, 2]) <= COINCIDENT
        level[self.supports] = False
        return np.where(level, self.node_storey, -1)

    def section_values(self, name: str) -> Array:
        """(m,): one property of each member's section; an absent shear area is infinite."""
        values = [getattr(section, name) for section in self.sections]
        return np.array([np.inf if v is None else v for v in values], float)[self.section_index]

    def storey_label(self, floor: int) -> Text:
        return _STOREY.format(name=self.floor_names[floor] if self.floor_names else floor + 1)

    def member_label(self, member: int) -> Text:
        """The member and its storey, as errors name them."""
        storey = int(self.node_storey[self.ends[member]].max())
        name = self.member_names[member] if self.member_names else member + 1
        return _MEMBER.format(name=name, storey=self.storey_label(storey))


@dataclass(frozen=True, eq=False)
class PointLoads:
    """Downward forces on members, each at a fraction of the flexible length from end i."""

    member: Indices
    position: Array
    force: Array

    def __post_init__(self) -> None:
        for name, kind in (("member", np.intp), ("position", float), ("force", float)):
            object.__setattr__(self, name, _shaped(getattr(self, name), (-1,), kind))

    def __add__(self, other: "PointLoads") -> "PointLoads":
        return PointLoads(
            np.concatenate([self.member, other.member]),
            np.concatenate([self.position, other.position]),
            np.concatenate([self.force, other.force]),
        )

    def __mul__(self, factor: float) -> "PointLoads":
        return PointLoads(self.member, self.position, self.force * factor)


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Loads, each part optional.

    `node` (n, 6) is global; `floor` (f, 3) is Fx, Fy, Mz at the floor's centre of mass; `member`
    (m,) is uniform and downwards, per metre of flexible length.
    """

    node: Array | None = None
    floor: Array | None = None
    member: Array | None = None
    points: PointLoads | None = None

    __array_ufunc__ = None  # so that a numpy factor on the left reaches __rmul__

    def __post_init__(self) -> None:
        for name in ("node", "floor", "member"):
            if (part := getattr(self, name)) is not None:
                object.__setattr__(self, name, np.asarray(part, float))

    def _parts(self) -> tuple[Any, ...]:
        return self.node, self.floor, self.member, self.points

    def __add__(self, other: "LoadCase") -> "LoadCase":
        pairs = zip(self._parts(), other._parts(), strict=True)
        return LoadCase(*(b if a is None else a if b is None else a + b for a, b in pairs))

    def __mul__(self, factor: float) -> "LoadCase":
        return LoadCase(*(None if part is None else part * factor for part in self._parts()))

    __rmul__ = __mul__
