"""The reinforcement that a beam or a column needs.

A section that is too small gets the heaviest steel that fits, and its checks then fail.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calcserver.base import InputError
from calcserver.base.units import CM, MM
from calcserver.design.concrete.bars import Bar, Bars, Spaced
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck, Framed
from calcserver.design.concrete.findings import Finding, satisfied
from calcserver.design.concrete.layout import ring
from calcserver.design.concrete.loads import Loads
from calcserver.design.concrete.members import BeamSection, BeamSteel, ColumnSection, ColumnSteel
from calcserver.design.concrete.options import (
    NO_BARS_FIT,
    circle_options,
    face_options,
    leg_options,
    ring_options,
)
from calcserver.design.concrete.rules import BarSizes, Provisions
from calcserver.design.concrete.search import (
    SPACINGS,
    WIDEST_PITCH,
    best_hoops,
    lightest,
    usable_bars,
    widest_hoops,
)

_THINNEST_COLUMN_BAR = 15 * MM
_ROUNDS = 6


def _hoop_bars(sizes: BarSizes, least: float) -> list[Bar]:
    return [bar for bar in sizes.hoops if bar.diameter >= least - 1e-9] or [sizes.hoops[-1]]


def _with_face(beam: BeamCheck, sense: int, bars: Bars) -> BeamCheck:
    steel = beam.steel._replace(top=bars) if sense else beam.steel._replace(bottom=bars)
    return replace(beam, steel=steel)


def _face(beam: BeamCheck, sense: int, options: Sequence[Bars]) -> BeamCheck:
    heavier = options[options.index(beam.bars(sense)) :]
    return _with_face(
        beam, sense, lightest(heavier, lambda bars: _with_face(beam, sense, bars).needs(sense))
    )


def _beam_bars(beam: BeamCheck, options: Sequence[Bars]) -> BeamCheck:
    """Each face in turn, since each changes what the other needs."""
    for _ in range(_ROUNDS):
        beam = _face(_face(beam, 1, options), 0, options)
        if satisfied(beam.needs(1)):
            break
    return beam


def design_beam(
    section: BeamSection,
    loads: Loads,
    code: Provisions,
    sizes: BarSizes,
    thickest: float = math.inf,
) -> BeamCheck:
    """`thickest` is the largest bar that its joints admit."""
    factors = code.beam
    bars = usable_bars(sizes.main, factors.hinge_spacing, factors.least_bar, thickest)
    fitting = {
        hoop: face_options(section, bars, hoop) for hoop in _hoop_bars(sizes, factors.least_hoop)
    }
    if not any(fitting.values()):
        raise InputError(NO_BARS_FIT)

    def trials() -> Iterator[tuple[BeamCheck, Spaced, list[Finding]]]:
        for hoop, options in fitting.items():
            if options:
                steel = BeamSteel(options[0], options[0], Spaced(hoop, SPACINGS[0], SPACINGS[0]))
                beam = _beam_bars(BeamCheck(section, steel, loads, code), options)
                for legs in range(2, max(int(section.width / (10 * CM)), 2) + 1):
                    hoops = widest_hoops(beam, hoop, (legs, legs))
                    yield beam, hoops, beam.at_ends(hoops) + beam.in_middle(hoops)

    beam, hoops = best_hoops(trials())
    return replace(beam, steel=beam.steel._replace(hoops=hoops))


def _column_options(
    section: ColumnSection, bars: Sequence[Bar], hoop: Bar, code: Provisions
) -> list[Bars]:
    factors, inset = code.column, section.cover + hoop.diameter
    areas = factors.least_ratio * section.area, min(factors.most_ratio, 0.08) * section.area
    if section.circular:
        return circle_options(section, inset, bars, areas)
    # Confinement needs many legs, and each leg needs a bar to hold.
    widest = 20 * CM if factors.confinement else WIDEST_PITCH
    return ring_options((section.width, section.depth), inset, bars, areas, widest)


def _column_bars(column: ColumnCheck, options: Sequence[Bars]) -> ColumnCheck:
    def with_bars(bars: Bars) -> ColumnCheck:
        return replace(column, steel=column.steel._replace(bars=bars))

    # The joints' needs are much cheaper to test than the biaxial surface, so they go first.
    strong = lightest(options, lambda bars: with_bars(bars).joint_needs())
    heavier = options[options.index(strong) :]
    return with_bars(
        lightest(heavier, lambda bars: [with_bars(bars).flexure(), *with_bars(bars).joint_needs()])
    )


def design_column(
    section: ColumnSection,
    loads: Loads,
    code: Provisions,
    sizes: BarSizes,
    framed: Framed | None = None,
    thickest: float = math.inf,
) -> ColumnCheck:
    factors = code.column
    spacing = factors.confinement.spacing if factors.confinement else factors.spacing
    bars = usable_bars(sizes.main, spacing, _THINNEST_COLUMN_BAR, thickest)
    hoop_bars = _hoop_bars(sizes, factors.least_hoop)
    if not _column_options(section, bars, hoop_bars[0], code):
        raise InputError(NO_BARS_FIT)

    def trials() -> Iterator[tuple[ColumnCheck, Spaced, list[Finding]]]:
        for hoop in hoop_bars:
            if options := _column_options(section, bars, hoop, code):
                steel = ColumnSteel(options[0], Spaced(hoop, SPACINGS[0], SPACINGS[0]))
                column = _column_bars(ColumnCheck(section, steel, loads, code, framed), options)
                layout = ring(
                    section.width, section.depth, section.cover + hoop.diameter, column.steel.bars
                )
                for legs in [(2, 2)] if section.circular else leg_options(layout):
                    hoops = widest_hoops(column, hoop, legs)
                    yield column, hoops, column.at_ends(hoops) + column.in_middle(hoops)

    column, hoops = best_hoops(trials())
    return replace(column, steel=column.steel._replace(hoops=hoops))
