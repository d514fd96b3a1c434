"""The gravity load at the foot of each wall, by statics.

The frame would spread these loads among the walls that it joins. A take-down leaves each wall
with its own tributary area, which is what the engineer checks and may override.
"""

import math

import numpy as np
import shapely

from calcserver.base import Array, Indices, Text, warn
from calcserver.design.building import Beam, Wall
from calcserver.design.floor_graph import JOINT_TOLERANCE
from calcserver.design.modelling import BuildingModel

_PIECES = 200
# At a junction two walls are equally near; the one in line then wins by this much.
_CROSSING_PENALTY = 1e-3
_NOT_CONTINUOUS = Text(
    "El muro {name} del piso {storey} no apoya entero sobre muros: su carga pasa a los más "
    "cercanos, y lo que lo sostiene debe diseñarse aparte.",
    "Wall {name} of storey {storey} does not stand wholly on walls: its load goes to the nearest "
    "ones, and whatever holds it up must be designed apart.",
)


def own_weight(model: BuildingModel, wall: Wall) -> float:
    height = float(model.levels.storey_heights[wall.storey])
    return wall.material.unit_weight * wall.thickness * wall.length * height


def take_down(model: BuildingModel) -> Array:
    """(bars, GRAVITY_CASES): the load at the foot of each wall; nil for the other bars."""
    loads = model.carried_loads.copy()
    walls = {bar: m for bar, m in enumerate(model.members) if isinstance(m, Wall)}
    for storey in reversed(range(len(model.levels.names))):
        here = _Supports({bar: wall for bar, wall in walls.items() if wall.storey == storey})
        for bar, member in enumerate(model.members):
            if isinstance(member, Beam) and member.storey == storey:
                ends = model.frame.nodes[model.frame.ends[bar], :2]
                weight = (member.section.weight + member.dead_load) * math.dist(*ends)
                np.add.at(loads[:, 0], here.nearest(ends, _heading(ends))[0], weight / 2)
            elif isinstance(member, Wall) and member.storey == storey:
                loads[bar, 0] += own_weight(model, member)
            elif isinstance(member, Wall) and member.storey == storey + 1:
                below, gap = here.nearest(_along(member), member.angle)
                np.add.at(loads, below, loads[bar] / _PIECES)
                if gap > member.thickness / 2 + JOINT_TOLERANCE:
                    name = model.levels.names[member.storey]
                    warn(_NOT_CONTINUOUS.format(name=member.name, storey=name))
    return loads


def _heading(ends: Array) -> float:
    return float(np.arctan2(*(ends[1] - ends[0])[::-1]))


def _along(wall: Wall) -> Array:
    """The middles of the equal pieces of a wall."""
    return wall.start + np.outer(
        (np.arange(_PIECES) + 0.5) / _PIECES, np.subtract(wall.end, wall.start)
    )


class _Supports:
    def __init__(self, walls: dict[int, Wall]) -> None:
        self._bars = np.array(list(walls))
        self._lines = shapely.linestrings([(wall.start, wall.end) for wall in walls.values()])
        self._angles = np.array([wall.angle for wall in walls.values()])

    def nearest(self, points: Array, angle: float) -> tuple[Indices, float]:
        """The bar under each point of a line at that angle, and the widest gap to one."""
        distances = shapely.distance(shapely.points(points)[:, None], self._lines)
        crossing = _CROSSING_PENALTY * np.abs(np.sin(self._angles - angle))
        return self._bars[(distances + crossing).argmin(axis=1)], float(distances.min(axis=1).max())
