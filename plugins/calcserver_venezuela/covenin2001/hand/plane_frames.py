"""A building cut into plane frames along X and Y, where it can be."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, CalcError, Text
from calcserver.design.building import Beam, Building, Column, Point
from calcserver.design.cross_sections import CrossSection
from calcserver.design.drift import AXES
from calcserver_venezuela.common.measures import has_skew_members, is_square
from calcserver_venezuela.covenin2001.functions.frames import LEAST_WILBUR_STOREYS

_MOST_FRAMES = 60
_DECIMALS = 2  # of a metre: members this close lie on one line
_WHOLE_SPAN = 0.98

_OBSTACLES = {
    "walls": Text("hay muros", "there are walls"),
    "braces": Text("hay diagonales", "there are braces"),
    "skew": Text("hay vigas oblicuas o columnas giradas", "beams are skew or columns turned"),
    "pins": Text("hay extremos articulados", "some ends are pinned"),
    "transfers": Text("hay columnas que no llegan a la base", "some columns stop above the base"),
}
_NO_FRAME = Text(
    "el eje {name} no forma un pórtico de tres pisos o más, con vigas entre columnas en cada nivel",
    "line {name} is no frame of three storeys or more, with beams between columns at every level",
)
_TOO_MANY = Text("hay más de {most} pórticos", "there are more than {most} frames")


class NotApplicable(CalcError):
    """Why the hand method does not suit a building."""


class PlaneFrame(NamedTuple):
    """`columns` is Σ(I/h) by storey and `beams` Σ(I/L) by level, at one modulus of elasticity."""

    name: str
    position: float
    columns: Array
    beams: Array


def place_of(point: Point) -> Point:
    return round(point[0], _DECIMALS) + 0.0, round(point[1], _DECIMALS) + 0.0


def plane_frames(building: Building) -> tuple[float, list[list[PlaneFrame]]]:
    """The modulus that the frames are referred to, and the frames along X and along Y."""
    _refuse_obstacles(building)
    modulus = building.columns[0].section.material.E
    frames = [_frames_along(building, direction, modulus) for direction in range(2)]
    if sum(map(len, frames)) > _MOST_FRAMES:
        raise NotApplicable(_TOO_MANY.format(most=_MOST_FRAMES))
    return modulus, frames


def _refuse_obstacles(building: Building) -> None:
    columns = building.columns
    standing = {(column.storey, place_of(column.point)) for column in columns}
    members: list[Column | Beam] = [*columns, *building.beams]
    found = {
        "walls": building.walls,
        "braces": building.braces,
        "skew": has_skew_members(building) or not all(is_square(c.angle) for c in columns),
        "pins": any(any(member.pinned) for member in members),
        "transfers": any(storey and (storey - 1, at) not in standing for storey, at in standing),
    }
    for key, is_there in found.items():
        if is_there:
            raise NotApplicable(_OBSTACLES[key])


def _frames_along(building: Building, direction: int, modulus: float) -> list[PlaneFrame]:
    across = 1 - direction
    columns: dict[tuple[float, int], list[Column]] = defaultdict(list)
    beams: dict[tuple[float, int], list[Beam]] = defaultdict(list)
    for column in building.columns:
        columns[place_of(column.point)[across], column.storey].append(column)
    for beam in building.beams:
        if place_of(beam.start)[across] == place_of(beam.end)[across]:
            beams[place_of(beam.start)[across], beam.storey].append(beam)
    heights = np.array([storey.height for storey in building.storeys])
    frames = []
    for line in sorted({line for line, _ in columns}):
        places = [(line, storey) for storey in range(len(heights))]
        frame = PlaneFrame(
            _name(line, (building.grid_y, building.grid_x)[direction], AXES[across]),
            columns[line, 0][0].point[across],
            np.array([_columns(columns[at], direction) for at in places]) / heights / modulus,
            np.array([_beams(beams[at], columns[at], direction) for at in places]) / modulus,
        )
        count = np.count_nonzero(frame.columns)
        if count < LEAST_WILBUR_STOREYS or not frame.beams[:count].all():
            raise NotApplicable(_NO_FRAME.format(name=frame.name))
        frames.append(frame)
    return frames


def _name(line: float, grid: Mapping[str, float], axis: str) -> str:
    names = (name for name, position in grid.items() if round(position, _DECIMALS) == line)
    return next(names, f"{axis} = {line:g}")


def _rigidity(section: CrossSection, *, across_depth: bool = True) -> float:
    inertia = section.properties.Iy if across_depth else section.properties.Iz
    return section.material.E * inertia * section.modifiers.flexure


def _columns(columns: Iterable[Column], direction: int) -> float:
    """ΣEI. A column bends across its depth where that lies along the frame."""
    return sum(
        _rigidity(c.section, across_depth=round(2 * c.angle / np.pi) % 2 == direction)
        for c in columns
    )


def _beams(beams: Sequence[Beam], columns: Sequence[Column], direction: int) -> float:
    """Σ(EI/L) over the spans between columns; a span may be made of several beams."""
    if not beams:
        return 0.0
    ends = np.sort([(beam.start[direction], beam.end[direction]) for beam in beams], axis=1)
    rigidities = np.array([_rigidity(beam.section) for beam in beams])
    total = 0.0
    for start, end in pairwise(sorted(column.point[direction] for column in columns)):
        lengths = np.ptp(np.clip(ends, start, end), axis=1)
        if lengths.sum() > _WHOLE_SPAN * (end - start):
            total += 1 / float((lengths / rigidities).sum())
    return total
