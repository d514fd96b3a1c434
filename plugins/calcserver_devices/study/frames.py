"""A regular concrete frame from a few numbers, with the bays that take its chevrons."""

from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

from calcserver.design.building import ORDINARY, ROOF, Beam, Building, Column, Point, Slab, Storey
from calcserver.design.cross_sections import CrossSection
from calcserver_devices.comparison.choices import Bay, Reinforcement, Strengths


class FloorLoads(NamedTuple):
    """Per unit area; `dead` includes the slab."""

    dead: float
    live: float


@dataclass(frozen=True)
class RegularFrame:
    """A column at each crossing of the lines `xs` and `ys`, and the same sections throughout."""

    storeys: int
    storey_height: float
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    column: CrossSection
    beam: CrossSection
    column_steel: Reinforcement
    beam_steel: Reinforcement
    floor: FloorLoads
    roof: FloorLoads
    rigid_zones: float

    @property
    def building(self) -> Building:
        levels, xs, ys = range(self.storeys), self.xs, self.ys
        spans = [((a, y), (b, y)) for a, b in pairwise(xs) for y in ys]
        spans += [((x, a), (x, b)) for a, b in pairwise(ys) for x in xs]
        outline = (xs[0], ys[0]), (xs[-1], ys[0]), (xs[-1], ys[-1]), (xs[0], ys[-1])
        return Building(
            storeys=[Storey(str(level + 1), self.storey_height) for level in levels],
            slabs=[
                *(Slab(level, outline, *self.floor, ORDINARY) for level in levels[:-1]),
                Slab(levels[-1], outline, *self.roof, ROOF),
            ],
            columns=[
                Column(f"C{number}", level, point, self.column)
                for level, (number, point) in product(levels, enumerate(product(xs, ys), 1))
            ],
            beams=[
                Beam(f"V{number}", level, *span, self.beam)
                for level, (number, span) in product(levels, enumerate(spans, 1))
            ],
            rigid_zones=self.rigid_zones,
        )

    @property
    def strengths(self) -> Strengths:
        steel = {self.column.name: self.column_steel, self.beam.name: self.beam_steel}
        return {(name, level): steel[name] for name in steel for level in range(self.storeys)}

    @property
    def bays(self) -> list[Bay]:
        """The middle one of each face; of two in the middle, the first."""
        (x1, x2), (y1, y2) = _middle(self.xs), _middle(self.ys)
        faces: list[tuple[Point, Point]] = [((x1, y), (x2, y)) for y in (self.ys[0], self.ys[-1])]
        faces += [((x, y1), (x, y2)) for x in (self.xs[0], self.xs[-1])]
        return [Bay(level, *face) for level in range(self.storeys) for face in faces]


def _middle(lines: tuple[float, ...]) -> tuple[float, float]:
    first = len(lines) // 2 - 1
    return lines[first], lines[first + 1]
