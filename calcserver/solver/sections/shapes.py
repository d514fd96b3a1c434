"""Outlines of sections, and the part of an outline that lies beyond a line."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array

Point = tuple[float, float]
Outline = tuple[Point, ...]
"""A polygon, anticlockwise."""

_CIRCLE_SIDES = 48


class Rebar(NamedTuple):
    """One bar, or a layer of bars, at its centre."""

    x: float
    y: float
    area: float


class Section(NamedTuple):
    """An outline centred on its centroid, with its bars."""

    outline: Outline
    bars: tuple[Rebar, ...]

    @property
    def area(self) -> float:
        return area_and_centroid(self.outline)[0]

    @property
    def steel_area(self) -> float:
        return sum(bar.area for bar in self.bars)

    @property
    def top(self) -> float:
        return max(y for _, y in self.outline)

    @property
    def depth(self) -> float:
        return self.top - min(y for _, y in self.outline)

    @property
    def width(self) -> float:
        across = [x for x, _ in self.outline]
        return max(across) - min(across)

    @property
    def is_convex(self) -> bool:
        corners = np.array([complex(*point) for point in self.outline])
        sides = corners - np.roll(corners, 1)
        return bool(((sides * np.roll(sides, 1).conj()).imag > -1e-12).all())

    def turned(self, quarters: int) -> "Section":
        """One quarter turn brings the +x side to the top, and two the bottom."""
        cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[quarters % 4]
        return Section(
            tuple((x * cos - y * sin, y * cos + x * sin) for x, y in self.outline),
            tuple(Rebar(x * cos - y * sin, y * cos + x * sin, a) for x, y, a in self.bars),
        )


def area_and_centroid(outline: Outline) -> tuple[float, Point]:
    area = first_x = first_y = 0.0
    for (x1, y1), (x2, y2) in zip(outline, (*outline[1:], outline[0]), strict=True):
        cross = x1 * y2 - x2 * y1
        area += cross / 2
        first_x += (x1 + x2) * cross / 6
        first_y += (y1 + y2) * cross / 6
    return area, (first_x / area, first_y / area)


def shifted(outline: Outline, dx: float, dy: float) -> Outline:
    return tuple((x + dx, y + dy) for x, y in outline)


def centred(outline: Outline, bars: Sequence[Rebar]) -> Section:
    """The section whose outline and bars are given from any one origin."""
    _, (x0, y0) = area_and_centroid(outline)
    moved = tuple(Rebar(x - x0, y - y0, area) for x, y, area in bars)
    return Section(shifted(outline, -x0, -y0), moved)


def layered(outline: Outline, depths: Sequence[float], areas: Sequence[float]) -> Section:
    """A section for bending in one plane, with layers of bars measured down from its top."""
    top = max(y for _, y in outline)
    _, (x, _) = area_and_centroid(outline)
    return centred(outline, [Rebar(x, top - d, a) for d, a in zip(depths, areas, strict=True)])


def stacked(parts: Sequence[tuple[float, float]]) -> Outline:
    """Rectangles (width, height) from the bottom up, centred on x = 0 and about mid-depth."""
    y = -sum(height for _, height in parts) / 2
    right: list[Point] = []
    for width, height in parts:
        if height > 0:
            right += [(width / 2, y), (width / 2, y + height)]
            y += height
    return tuple(dict.fromkeys([*right, *((-x, y) for x, y in reversed(right))]))


def rectangle(width: float, depth: float) -> Outline:
    return stacked([(width, depth)])


def tee(width: float, depth: float, flange_width: float, flange_depth: float) -> Outline:
    """A web of `width`, with its flange on top."""
    return stacked([(width, depth - flange_depth), (flange_width, flange_depth)])


def circle(diameter: float) -> Outline:
    """The regular polygon of the same area; its depth is within 0.1 % of the diameter."""
    step = 2 * math.pi / _CIRCLE_SIDES
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    angles = ((side + 0.5) * step for side in range(_CIRCLE_SIDES))
    return tuple((radius * math.cos(angle), radius * math.sin(angle)) for angle in angles)


def part_beyond(u: Array, v: Array, level: Array) -> tuple[Array, Array, Array]:
    """Area, ∫u dA and ∫v dA of the part of a polygon where v ≥ `level`.

    The vertices run along the last axis of `u` and `v`. By Green's theorem each edge adds its
    own clipped integral and the cut adds none, so the polygon need not be convex.
    """
    following = np.arange(1 - u.shape[-1], 1)
    run, rise = u[..., following] - u, v[..., following] - v
    slope = np.divide(run, rise, out=np.zeros_like(rise), where=np.abs(rise) > 1e-12)
    v1, v2 = np.maximum(v, level[..., None]), np.maximum(v + rise, level[..., None])
    u1, u2 = u + slope * (v1 - v), u + slope * (v2 - v)
    height = v2 - v1
    return (
        (height * (u1 + u2)).sum(axis=-1) / 2,
        (height * (u1 * u1 + u1 * u2 + u2 * u2)).sum(axis=-1) / 6,
        (height * (u1 * (2 * v1 + v2) + u2 * (v1 + 2 * v2))).sum(axis=-1) / 6,
    )
