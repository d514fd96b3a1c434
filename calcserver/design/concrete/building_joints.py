"""The joints of a building: what they ask of its columns and beams, and their checks."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from calcserver.base import Array
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck, Framed
from calcserver.design.concrete.connections import Connections
from calcserver.design.concrete.factors import JointFactors
from calcserver.design.concrete.joints import (
    Joint,
    bond_depths,
    column_demands,
)
from calcserver.design.concrete.rules import Provisions


def thickest_bars(
    connections: Connections, factors: JointFactors | None, steel: float
) -> dict[int, float]:
    """By beam or column: the thickest bar, of yield stress `steel`, that may pass its joints."""
    limits: dict[int, float] = {}

    def limit(bar: int, size: float, diameters: float) -> None:
        if diameters:
            limits[bar] = min(limits.get(bar, math.inf), size / diameters)

    for bar, head in connections.heads.items():
        section = connections.columns[bar].section
        if factors is None or not (fc := section.material.strength):
            continue
        sizes = section.depth, section.width
        for beams, size, across in zip(head.beams, sizes, sizes[::-1], strict=True):
            for beam in beams:
                if len(beams) > 1:
                    wide = connections.beams[beam].section.width > across
                    limit(beam, size, bond_depths(factors, steel, fc, wide=wide))
                for column in () if head.above is None else (bar, head.above):
                    limit(column, connections.beams[beam].section.depth, factors.column_bar_depths)
    return limits


class BuildingJoints:
    """Once the beams are reinforced. `beams` goes by bar, and lacks those of other materials."""

    def __init__(
        self, connections: Connections, beams: Mapping[int, BeamCheck], code: Provisions
    ) -> None:
        self.connections, self.beams, self.code = connections, beams, code
        self._known: dict[tuple[int, ...], tuple[float, float]] = {}

    def _beams_at(self, column: int, direction: int) -> list[BeamCheck]:
        bars = self.connections.heads[column].beams[direction]
        return [self.beams[bar] for bar in bars if bar in self.beams]

    def _demands(self, column: int, direction: int) -> tuple[float, float]:
        beams, roof = (
            self._beams_at(column, direction),
            self.connections.heads[column].above is None,
        )
        key = (roof, *map(id, beams))
        if key not in self._known:
            self._known[key] = column_demands(beams, self.code, roof=roof)
        return self._known[key]

    def _direction_of(self, other: int, column: int, direction: int) -> int:
        """The direction of column `other` that lies along that one of `column`."""
        columns = self.connections.columns
        return (
            direction + round((columns[other].angle - columns[column].angle) / (math.pi / 2))
        ) % 2

    def _modulus(self, column: int, direction: int) -> float:
        section = self.connections.columns[column].section
        return section.properties.A * (section.width if direction else section.depth)

    def _end(self, bar: int, under: int | None, direction: int) -> tuple[float, float]:
        """What the joint over column `under` requires of column `bar`, and can deliver to it."""
        if under is None:
            return 0.0, math.inf
        along, above = (
            self._direction_of(under, bar, direction),
            self.connections.heads[under].above,
        )
        both = (under,) if above is None else (under, above)
        share = self._modulus(bar, direction) / sum(
            self._modulus(column, self._direction_of(column, bar, direction)) for column in both
        )
        required, delivered = self._demands(under, along)
        return share * required, share * delivered

    def framed(self, bars: Sequence[int], rows_each: int) -> Framed | None:
        """The joints' moments are shared between two columns by their section moduli."""
        factors, connections = self.code.joint, self.connections
        if factors is None:
            return None
        asked = np.array(
            [
                [
                    [self._end(bar, under, direction) for direction in (0, 1)]
                    for under in (connections.column_under.get(connections.nodes[bar][0]), bar)
                ]
                for bar in bars
            ]
        )
        pinned = np.array([connections.columns[bar].pinned for bar in bars])[..., None]
        braced = np.array([connections.braced(bar) for bar in bars])[:, None]
        required, delivered = (
            asked[..., 0].max(axis=1),
            np.where(pinned | braced, 0.0, asked[..., 1]),
        )
        under_roof = any(
            connections.heads[bar].above is None and any(connections.heads[bar].beams)
            for bar in bars
        )
        on_foundation = any(connections.columns[bar].storey == 0 for bar in bars)
        return Framed(
            required.repeat(rows_each, axis=0),
            delivered.repeat(rows_each, axis=0),
            (factors.roof_confined and under_roof)
            or (self.code.column.confined_on_foundation and on_foundation),
        )

    def joints(
        self, bar: int, columns: Mapping[int, ColumnCheck], strengths: Mapping[int, Array]
    ) -> list[Joint]:
        """Those at the top of a column. `strengths` holds each column's least nominal moments."""
        head, lengths = self.connections.heads[bar], self.connections.model.frame.lengths
        both = [bar] if head.above is None or head.above not in columns else [bar, head.above]
        return [
            Joint(
                columns[bar].section,
                direction,
                beams,
                [beam.section.width for beam in self._beams_at(bar, 1 - direction)],
                [float(strengths[c][self._direction_of(c, bar, direction)]) for c in both],
                float(lengths[both].mean()),
                max(columns[column].steel.bars.thickest for column in both),
            )
            for direction in (0, 1)
            if (beams := self._beams_at(bar, direction))
        ]
