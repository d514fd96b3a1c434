"""The reinforcement that a wall needs: its edges, its curtains and the hoops of its edges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from calcserver.base import InputError
from calcserver.base.units import CM
from calcserver.design.concrete.bars import Bars, Spaced
from calcserver.design.concrete.factors import HoopSpacing
from calcserver.design.concrete.findings import Finding, satisfied
from calcserver.design.concrete.layout import edge_ring
from calcserver.design.concrete.loads import Loads
from calcserver.design.concrete.members import WallSection, WallSetting, WallSteel
from calcserver.design.concrete.options import NO_BARS_FIT, leg_options, ring_options
from calcserver.design.concrete.rules import BarSizes, Provisions
from calcserver.design.concrete.search import (
    WIDEST_PITCH,
    best_hoops,
    lightest,
    usable_bars,
    widest,
)
from calcserver.design.concrete.transverse import largest_held_spacing
from calcserver.design.concrete.walls import ENDS, WallCheck

_STEP = 5 * CM
_CURTAIN_SPACINGS = tuple(s * CM for s in (25, 20, 15, 12, 10))
_EDGE_RATIOS = 0.004, 0.04
_CONFINED_PITCH = 20 * CM
_GROWTH = 1.4
_ROUNDS = 4


def _rounded_up(length: float) -> float:
    return math.ceil(length / _STEP - 1e-9) * _STEP


def _curtain_options(section: WallSection, code: Provisions, sizes: BarSizes) -> list[Spaced]:
    """Two curtains, by area, from the least ratio and within the largest spacing."""
    factors = code.wall
    most = min(
        factors.most_spacing,
        factors.spacing_of_length * section.length,
        factors.spacing_of_thickness * section.thickness,
    )
    spacings = [s for s in _CURTAIN_SPACINGS if s <= most + 1e-9] or [most]
    options = sorted(
        (Spaced(bar, s, s) for bar in sizes.web for s in spacings),
        key=lambda o: o.area() / o.spacing,
    )
    least = factors.least_ratio * section.thickness
    return [option for option in options if option.area() / option.spacing >= least] or options[-1:]


def _held_limit(width: float, code: Provisions, *, confined: bool) -> float:
    boundary = code.wall.boundary
    if not (confined and boundary):
        return WIDEST_PITCH
    return min(largest_held_spacing(boundary.confinement, width), WIDEST_PITCH)


_ring_options = lru_cache(maxsize=256)(ring_options)


def _edge_options(wall: WallCheck, sizes: BarSizes, *, confined: bool) -> list[Bars]:
    """For the edge length of `wall`, whose own bars are not looked at."""
    section, factors, length = wall.section, wall.code.wall, wall.steel.edge_length
    width = min(section.edge_width(end, length) for end in ENDS)
    spacing = HoopSpacing(bars=factors.tie_spacing_bars if wall.in_hinge else math.inf)
    pitch = _held_limit(width, wall.code, confined=confined)
    if confined and factors.boundary:
        spacing, pitch = factors.boundary.confinement.spacing, min(pitch, _CONFINED_PITCH)
    bars = usable_bars(sizes.main, spacing, 0.0, factors.bar_of_thickness * min(width, length))
    areas = _EDGE_RATIOS[0] * width * length, _EDGE_RATIOS[1] * width * length
    inset = section.cover + wall.steel.horizontal.bar.diameter
    return _ring_options((width, length), inset, tuple(bars), areas, pitch)


def _with(wall: WallCheck, **steel: Any) -> WallCheck:
    return replace(wall, steel=wall.steel._replace(**steel))


def _edge_and_web(wall: WallCheck, edges: Sequence[Bars], curtains: Sequence[Spaced]) -> WallCheck:
    """One round: the edge for bending, then the curtains for shear. Nothing gets lighter."""
    steel = wall.steel
    edge = lightest(
        edges[edges.index(steel.edge) :], lambda bars: [_with(wall, edge=bars).flexure()]
    )
    bent = _with(wall, edge=edge)
    sheared = _with(
        bent, horizontal=lightest(curtains[curtains.index(steel.horizontal) :], bent.horizontal)
    )
    return _with(
        sheared, vertical=lightest(curtains[curtains.index(steel.vertical) :], sheared.vertical)
    )


def _settled(wall: WallCheck, edges: Sequence[Bars], curtains: Sequence[Spaced]) -> WallCheck:
    for _ in range(_ROUNDS):
        before, wall = wall.steel, _edge_and_web(wall, edges, curtains)
        if (wall.steel.horizontal, wall.steel.vertical) == (before.horizontal, before.vertical):
            break
    return wall


def _hoop_trials(wall: WallCheck, sizes: BarSizes) -> Iterator[tuple[None, Spaced, list[Finding]]]:
    section, steel, confined = wall.section, wall.steel, wall.confined_length > 0
    end = max(
        ENDS,
        key=lambda end: (
            wall.boundaries[end].length > 0,
            section.edge_width(end, steel.edge_length),
        ),
    )
    held = _held_limit(section.edge_width(end, steel.edge_length), wall.code, confined=confined)
    for bar in sizes.hoops:
        for along, across in leg_options(edge_ring(section, steel, end), held):
            hoops = widest(bar, (across, along), wall.edge_hoops)
            yield None, hoops, wall.edge_hoops(hoops)


def _first_length(section: WallSection) -> float:
    """An end column is the natural edge."""
    ends = [f.thickness for f in section.flanges if f and f.thickness > 2 * section.thickness]
    return min(ends, default=_rounded_up(max(1.5 * section.thickness, 0.1 * section.length)))


def _with_hoops(wall: WallCheck, sizes: BarSizes) -> WallCheck:
    if satisfied(wall.edge_hoops(None)):
        return wall
    return _with(wall, hoops=best_hoops(_hoop_trials(wall, sizes))[1])


def design_wall(
    section: WallSection,
    loads: Loads,
    code: Provisions,
    sizes: BarSizes,
    setting: WallSetting,
    earlier: WallCheck | None = None,
) -> WallCheck:
    """The edges lengthen until they hold the bars that bending needs, and the confined zone.

    They are never shorter than those of an `earlier` design, so that redesigning settles.
    """
    curtains, longest = _curtain_options(section, code, sizes), section.length / 2
    needed = earlier.confined_length if earlier else 0.0
    length = (
        max(earlier.steel.edge_length, _rounded_up(needed)) if earlier else _first_length(section)
    )
    wall, confined = None, needed > 0
    while True:
        length = min(length, longest)
        bare = WallCheck(
            section, WallSteel(Bars(()), length, curtains[0], curtains[0]), loads, code, setting
        )
        wanted = length * _GROWTH
        if edges := _edge_options(bare, sizes, confined=confined):
            wall = _settled(_with(bare, edge=edges[0]), edges, curtains)
            bends, needed = satisfied([wall.flexure()]), wall.confined_length
            if needed and not confined:
                confined, length = True, max(length, _rounded_up(needed))
                continue
            if bends and needed <= length:
                break
            wanted = needed if bends else max(needed, wanted)
        if length == longest:
            break
        length = _rounded_up(max(wanted, length + _STEP / 2))
    if wall is None:
        raise InputError(NO_BARS_FIT)
    return _with_hoops(wall, sizes)
