"""One frame of a building seen from the side, with marks on the ends of its members."""

from collections.abc import Mapping, Sequence

import numpy as np

from calcserver.base import Array, Indices, Text, joined
from calcserver.design.building import Wall
from calcserver.design.drift import AXES
from calcserver.design.modelling import BuildingModel
from calcserver.sheets.layout import Layer
from calcserver.sheets.macro import Point, Sketch

MEMBER_LAYERS = (
    Layer("frame", Text("Marco", "Frame"), "thin", "grey"),
    Layer("walls", Text("Muros", "Walls"), "line", "black"),
)

_IN_PLANE = 0.3  # m from the line drawn
_MARK_INSET = 0.13
_LINE = Text("eje {name}", "grid line {name}")


class Elevation:
    """The frame along `direction` at the `position` across it, or else through the `worst` bar."""

    def __init__(
        self, model: BuildingModel, direction: int, position: float | None, worst: Array
    ) -> None:
        self.model, self.direction = model, direction
        ends = model.frame.nodes[model.frame.ends]
        self._ends = ends[:, :, [direction, 2]]
        across = ends[:, :, 1 - direction]
        lies_along = (np.ptp(across, axis=1) <= _IN_PLANE) & (model.storeys >= 0)
        if position is None:
            position = float(across[np.where(lies_along, worst, -np.inf).argmax()].mean())
        self.position = position
        near = (np.abs(across - position) <= _IN_PLANE).all(axis=1)
        self.bars: Indices = np.flatnonzero(near & (model.storeys >= 0))

    @property
    def _grids(self) -> tuple[Mapping[str, float], Mapping[str, float]]:
        """The lines that cross the frame, and those parallel to it."""
        building = self.model.building
        grids = building.grid_x, building.grid_y
        return grids[self.direction], grids[1 - self.direction]

    @property
    def name(self) -> Text:
        names = (k for k, at in self._grids[1].items() if abs(at - self.position) <= _IN_PLANE)
        coordinate = f"{AXES[1 - self.direction]} = {self.position:.2f} m"
        return next((_LINE.format(name=name) for name in names), joined([coordinate]))

    def _outline(self, bar: int) -> list[Point]:
        (x1, z1), (x2, z2) = self._ends[bar].tolist()
        if isinstance(wall := self.model.members[bar], Wall):
            x1, x2 = wall.start[self.direction], wall.end[self.direction]
            return [(x1, z1), (x2, z1), (x2, z2), (x1, z2), (x1, z1)]
        return [(x1, z1), (x2, z2)]

    def mark(self, bar: int, place: float) -> list[Point]:
        """At end 0, at end 1, or between them."""
        share = _MARK_INSET + place * (1 - 2 * _MARK_INSET)
        x, z = (1 - share) * self._ends[bar, 0] + share * self._ends[bar, 1]
        return [(float(x), float(z))]

    def end_marks(self, classes: Indices, layers: Sequence[Layer]) -> dict[str, list[list[Point]]]:
        """`classes` (bars, end) count the layers from 1; 0 has no mark."""
        marks: dict[str, list[list[Point]]] = {layer.key: [] for layer in layers}
        for bar in self.bars.tolist():
            for end in np.flatnonzero(classes[bar]).tolist():
                marks[layers[classes[bar, end] - 1].key].append(self.mark(bar, end))
        return marks

    def sketch(self, marks: Mapping[str, list[list[Point]]], caption: Text) -> Sketch:
        levels = self.model.levels
        left, right = (
            levels.bounds[:, self.direction, 0].min(),
            levels.bounds[:, self.direction, 1].max(),
        )
        gap = 0.1 * max(float(levels.heights[-1]), (right - left) / 2)
        labels: list[tuple[Point, Text | str]] = [
            *(((at, -gap), name) for name, at in self._grids[0].items()),
            *(
                ((left - gap, z - gap / 4), name)
                for name, z in zip(levels.names, levels.heights, strict=True)
            ),
        ]
        lines = {"frame": [[(left, 0.0), (right, 0.0)]], "walls": [], **marks}
        for bar in self.bars.tolist():
            is_wall = isinstance(self.model.members[bar], Wall)
            lines["walls" if is_wall else "frame"].append(self._outline(bar))
        return Sketch(lines, labels, joined([self.name, caption], "; "))
