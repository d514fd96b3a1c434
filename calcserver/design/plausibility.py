"""Faults of a building that show before it is framed, and signs of a mistyped coordinate."""

from collections.abc import Sequence

import numpy as np
import shapely

from calcserver.base import Mistakes, Text, joined, limits, warn
from calcserver.design.building import Beam, Building, Column, Wall
from calcserver.design.floor_graph import JOINT_TOLERANCE
from calcserver.design.floors import Floor

_SHORTEST = 5 * JOINT_TOLERANCE
_SLAB_REACH = 0.5

_NO_STOREYS = Text("el edificio no tiene pisos", "the building has no storeys")
_NOTHING_STANDS = Text(
    "el piso {storey} no tiene muros ni columnas", "storey {storey} has no walls or columns"
)
_TOO_SHORT = Text(
    "{name} mide {length:.3g} m; el largo mínimo es {least:g} m",
    "{name} is {length:.3g} m long; the least length is {least:g} m",
)
_OFF_THE_SLAB = Text(
    "el peso puntual cae fuera de la losa del piso {storey}",
    "the point weight lies off the slab of storey {storey}",
)
_AWAY_FROM_SLAB = Text(
    "{name} no toca la losa en los pisos {storeys}, pero el modelo lo une al diafragma rígido.",
    "{name} does not touch the slab in storeys {storeys}, yet the model ties it to the floor.",
)
_NEAR_MISS = Text(
    "Los muros {first} y {second} se tocan por sus caras, pero sus ejes no se encuentran: "
    "trabajan separados. Para unirlos, lleve el extremo hasta el eje del otro muro.",
    "Walls {first} and {second} touch at their faces, but their centre lines do not meet: they "
    "work apart. To join them, take the end to the other wall's centre line.",
)


def check_members(building: Building, mistakes: Mistakes) -> None:
    limits.STOREYS.check(len(building.storeys))
    groups = building.columns, building.beams, building.braces, building.walls
    limits.MEMBERS.check(sum(map(len, groups)))
    if not building.storeys:
        mistakes.add(_NO_STOREYS)
    standing = {m.storey for m in building.columns} | {m.storey for m in building.walls}
    for index, storey in enumerate(building.storeys):
        if index not in standing:
            mistakes.add(_NOTHING_STANDS.format(storey=storey.name))
    lines: list[Wall | Beam] = [*building.walls, *building.beams]
    for line in lines:
        length = abs(complex(*line.end) - complex(*line.start))
        if length < _SHORTEST:
            text = _TOO_SHORT.format(name=line.name, length=length, least=_SHORTEST)
            mistakes.add(text, line.origin)


def check_against_slabs(building: Building, floors: Sequence[Floor], mistakes: Mistakes) -> None:
    for item in building.point_weights:
        if floors[item.storey].outline.distance(shapely.Point(item.point)) > _SLAB_REACH:
            mistakes.add(
                _OFF_THE_SLAB.format(storey=building.storeys[item.storey].name), item.origin
            )
    uprights: list[Wall | Column] = [*building.walls, *building.columns]
    plans = shapely.linestrings(
        [(m.start, m.end) if isinstance(m, Wall) else (m.point, m.point) for m in uprights]
    )
    outlines = np.array([floor.outline for floor in floors])[[m.storey for m in uprights]]
    away: dict[str, list[str]] = {}
    for index in np.flatnonzero(shapely.distance(outlines, plans) > _SLAB_REACH):
        member = uprights[index]
        away.setdefault(member.name, []).append(building.storeys[member.storey].name)
    for name, storeys in away.items():
        warn(_AWAY_FROM_SLAB.format(name=name, storeys=joined(storeys)))


def warn_of_near_misses(building: Building) -> None:
    for storey in range(len(building.storeys)):
        walls = [wall for wall in building.walls if wall.storey == storey]
        if len(walls) < 2:
            continue
        lines = shapely.linestrings([(wall.start, wall.end) for wall in walls])
        reach = np.array([wall.thickness for wall in walls]) / 2 + JOINT_TOLERANCE
        one, other = shapely.STRtree(lines).query(lines, "dwithin", reach)
        apart = shapely.distance(lines[one], lines[other]) > JOINT_TOLERANCE
        for pair in zip(one[apart], other[apart], strict=True):
            warn(_NEAR_MISS.format(first=walls[min(pair)].name, second=walls[max(pair)].name))
