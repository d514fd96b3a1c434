"""Where a member's bars lie: from its sizes and its steel to a section for the solver."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcserver.base import InputError, Text
from calcserver.base.units import CM
from calcserver.design.concrete.bars import Bar, Bars, Spaced
from calcserver.design.concrete.members import (
    Attached,
    BeamSection,
    BeamSteel,
    ColumnSection,
    ColumnSteel,
    WallSection,
    WallSteel,
)
from calcserver.solver.sections import shapes
from calcserver.solver.sections.shapes import Outline, Rebar, Section

CLEAR_SPACING = 2.5 * CM

_NO_ROOM = Text(
    "las barras {bars} no caben en la sección con ese recubrimiento",
    "bars {bars} do not fit in the section with that cover",
)
_EVEN_COUNT = Text(
    "{bars}: alrededor de un rectángulo se requiere un número par de barras, 4 o más",
    "{bars}: an even number of bars, 4 or more, is needed round a rectangle",
)
_TOO_FEW = Text("{bars}: se requieren {n} barras o más", "{bars}: {n} or more bars are needed")
_BAD_FLANGE = Text(
    "un ala no puede ser más angosta que el alma, ni ocupar toda la sección",
    "a flange cannot be narrower than the web, nor fill the whole section",
)
_LONG_EDGES = Text(
    "cada borde no puede pasar de la mitad del largo del muro",
    "each edge cannot exceed half the wall's length",
)


class Ring(NamedTuple):
    """Bars round a rectangle: their span, and the gaps between them, across it and along it."""

    spans: tuple[float, float]
    gaps: tuple[int, int]

    @property
    def pitches(self) -> tuple[float, float]:
        return self.spans[0] / self.gaps[0], self.spans[1] / self.gaps[1]

    def held_spacing(self, legs: tuple[int, int]) -> float:
        """hx, the widest gap between bars that a leg holds. `legs` lie along it, then across."""
        return max(
            pitch * math.ceil(gaps / max(count - 1, 1))
            for pitch, gaps, count in zip(self.pitches, self.gaps, legs, strict=True)
        )


def ring(width: float, depth: float, inset: float, bars: Bars) -> Ring:
    """The most even spacing; `inset` runs from each face to the outside of the bars."""
    count = len(bars.each)
    if count < 4 or count % 2:
        raise InputError(_EVEN_COUNT.format(bars=str(bars)))
    across, along = (size - 2 * inset - bars.thickest for size in (width, depth))
    half = count // 2
    gaps = min(range(1, half), key=lambda n: round(max(across / n, along / (half - n)), 9))
    return Ring((across, along), (gaps, half - gaps))


def _ring_bars(layout: Ring, bars: Bars, centre: float = 0.0) -> list[Rebar]:
    """The corners take the four thickest bars; the others share the rest of the area evenly."""
    if min(layout.pitches) < bars.thickest:
        raise InputError(_NO_ROOM.format(bars=str(bars)))
    corners = sum(bar.area for bar in bars.each[:4])
    side = (bars.area - corners) / max(len(bars.each) - 4, 1)
    (across, along), (pitch_x, pitch_y) = layout.gaps, layout.pitches
    return [
        Rebar(
            (i - across / 2) * pitch_x,
            (j - along / 2) * pitch_y + centre,
            corners / 4 if i in (0, across) and j in (0, along) else side,
        )
        for j in range(along + 1)
        for i in (range(across + 1) if j in (0, along) else (0, across))
    ]


def bars_in_a_layer(room: float, diameter: float) -> int:
    clear = max(CLEAR_SPACING, diameter)
    return int((room + clear) / (diameter + clear) + 1e-9)


def _face_bars(section: BeamSection, bars: Bars, hoop: Bar) -> list[Rebar]:
    """In layers, the thickest outermost; y is the distance from the face."""
    if len(bars.each) < 2:
        raise InputError(_TOO_FEW.format(bars=str(bars), n=2))
    outside = section.cover + hoop.diameter
    room, waiting, placed = section.width - 2 * outside, bars.each, []
    while waiting:
        thickest = waiting[0].diameter
        count = bars_in_a_layer(room, thickest)
        if count < 2 or outside + thickest > section.depth / 2:
            raise InputError(_NO_ROOM.format(bars=str(bars)))
        layer, waiting = waiting[:count], waiting[count:]
        places = np.linspace(-1, 1, len(layer)) * (room - thickest) / 2 * (len(layer) > 1)
        outermost_first = sorted(places.tolist(), key=abs, reverse=True)
        for x, bar in zip(outermost_first, layer, strict=True):
            placed.append(Rebar(x, outside + bar.diameter / 2, bar.area))
        outside += thickest + CLEAR_SPACING
    return placed


class BeamLayout(NamedTuple):
    """Each pair is for sagging, then for hogging, for which the section is upside down."""

    sections: tuple[Section, Section]
    effective_depths: tuple[float, float]


def beam_layout(section: BeamSection, steel: BeamSteel) -> BeamLayout:
    return _beam_layout(section, steel.top, steel.bottom, steel.hoops.bar)


@lru_cache(maxsize=1024)
def _beam_layout(section: BeamSection, top: Bars, bottom: Bars, hoop: Bar) -> BeamLayout:
    outline, half = shapes.rectangle(section.width, section.depth), section.depth / 2
    if flange := section.flange:
        if flange.width < section.width or flange.thickness >= section.depth:
            raise InputError(_BAD_FLANGE)
        outline = shapes.tee(section.width, section.depth, *flange)
    below, above = (_face_bars(section, bars, hoop) for bars in (bottom, top))
    sagging, hogging = (
        section.depth - sum(bar.y * bar.area for bar in face) / sum(bar.area for bar in face)
        for face in (below, above)
    )
    bars = [Rebar(x, y - half, a) for x, y, a in below] + [
        Rebar(x, half - y, a) for x, y, a in above
    ]
    upright = shapes.centred(outline, bars)
    return BeamLayout((upright, upright.turned(2)), (sagging, hogging))


def column_ring(section: ColumnSection, bars: Bars, hoop: Bar) -> Ring:
    return ring(section.width, section.depth, section.cover + hoop.diameter, bars)


def column_layout(section: ColumnSection, steel: ColumnSteel) -> Section:
    return _column_layout(section, steel.bars, steel.hoops.bar)


@lru_cache(maxsize=1024)
def _column_layout(section: ColumnSection, bars: Bars, hoop: Bar) -> Section:
    if not section.circular:
        outline = shapes.rectangle(section.width, section.depth)
        return Section(outline, tuple(_ring_bars(column_ring(section, bars, hoop), bars)))
    count = len(bars.each)
    if count < 6:
        raise InputError(_TOO_FEW.format(bars=str(bars), n=6))
    radius = (section.depth - bars.thickest) / 2 - section.cover - hoop.diameter
    if 2 * radius * math.sin(math.pi / count) < bars.thickest:
        raise InputError(_NO_ROOM.format(bars=str(bars)))
    angles = (2 * math.pi * bar / count for bar in range(count))
    placed = (Rebar(radius * math.sin(a), radius * math.cos(a), bars.area / count) for a in angles)
    return Section(shapes.circle(section.depth), tuple(placed))


def column_core(section: ColumnSection) -> Outline:
    """To the outside of the hoops."""
    width, depth = section.width - 2 * section.cover, section.depth - 2 * section.cover
    return shapes.circle(depth) if section.circular else shapes.rectangle(width, depth)


def edge_ring(section: WallSection, steel: WallSteel, end: int) -> Ring:
    inset = section.cover + steel.horizontal.bar.diameter
    width = section.edge_width(end, steel.edge_length)
    return ring(width, steel.edge_length, inset, steel.edge)


def wall_outline(section: WallSection) -> Outline:
    """About the middle of its length, with the start at the bottom."""
    start, end = (flange or (section.thickness, 0.0) for flange in section.flanges)
    web = section.length - start[1] - end[1]
    if web <= 0 or min(start[0], end[0]) < section.thickness:
        raise InputError(_BAD_FLANGE)
    return shapes.stacked([start, (section.thickness, web), end])


def wall_layout(section: WallSection, steel: WallSteel) -> Section:
    """Its depth is the wall's length."""
    horizontal = steel.horizontal._replace(spacing=0.0, middle=0.0)
    return _wall_layout(section, steel._replace(horizontal=horizontal, hoops=None))


@lru_cache(maxsize=1024)
def _wall_layout(section: WallSection, steel: WallSteel) -> Section:
    if 2 * steel.edge_length > section.length * (1 + 1e-9):
        raise InputError(_LONG_EDGES)
    inset = section.cover + steel.horizontal.bar.diameter + steel.vertical.bar.diameter / 2
    face = section.thickness / 2 - inset
    web = section.length - 2 * steel.edge_length
    bars = _curtains(steel.vertical, (-web / 2, web / 2), face)
    for end, sign in enumerate((-1, 1)):
        centre = sign * (section.length - steel.edge_length) / 2
        bars += _ring_bars(edge_ring(section, steel, end), steel.edge, centre)
        flange = section.flanges[end]
        if flange and flange.thickness < steel.edge_length:
            middle = sign * (section.length - flange.thickness) / 2
            overhang = section.thickness / 2, flange.width / 2
            for across, along, area in _curtains(
                steel.vertical, overhang, flange.thickness / 2 - inset
            ):
                bars += [Rebar(along, middle + across, area), Rebar(-along, middle + across, area)]
    return shapes.centred(wall_outline(section), bars)


def _curtains(curtains: Spaced, reach: tuple[float, float], face: float) -> list[Rebar]:
    """Bars along y over `reach`, whose areas add up to what their spacing gives."""
    length = reach[1] - reach[0]
    if length <= 0:
        return []
    count = math.ceil(length / curtains.middle - 1e-9)
    across = (-face, face) if curtains.legs[0] > 1 else (0.0,)
    area = curtains.area() * length / curtains.middle / (count * len(across))
    along = (reach[0] + length * (bar + 0.5) / count for bar in range(count))
    return [Rebar(x, y, area) for y in along for x in across]


def with_attached(section: WallSection, leg: Section, parts: Sequence[Attached]) -> Section:
    """A rectangular leg with the walls that meet it, for bending in the leg's plane."""
    length = section.length
    starts = [min(max(p.position - p.thickness / 2, 0.0), length - p.thickness) for p in parts]
    spans = [(start, start + part.thickness) for start, part in zip(starts, parts, strict=True)]
    cuts = sorted({0.0, length, *(cut for span in spans for cut in span)})
    widths = [
        section.thickness
        + sum(p.overhang for p, (a, b) in zip(parts, spans, strict=True) if a <= low and high <= b)
        for low, high in pairwise(cuts)
    ]
    outline = shapes.stacked(list(zip(widths, np.diff(cuts).tolist(), strict=True)))
    added = [
        Rebar(0.0, (a + b - length) / 2, p.steel_area)
        for p, (a, b) in zip(parts, spans, strict=True)
        if p.steel_area
    ]
    return shapes.centred(outline, [*leg.bars, *added])


def wall_cores(section: WallSection, steel: WallSteel) -> list[Outline]:
    """The two edges, to the outside of their hoops, in the coordinates of `wall_layout`."""
    _, (_, centroid) = shapes.area_and_centroid(wall_outline(section))
    cores = []
    for end, sign in enumerate((-1, 1)):
        width = section.edge_width(end, steel.edge_length) - 2 * section.cover
        core = shapes.rectangle(width, steel.edge_length - 2 * section.cover)
        centre = sign * (section.length - steel.edge_length) / 2
        cores.append(shapes.shifted(core, 0.0, centre - centroid))
    return cores
