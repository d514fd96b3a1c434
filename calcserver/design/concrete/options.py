"""The arrangements of bars and of hoop legs that a design chooses from, the lightest first."""

import math
from collections.abc import Iterator, Sequence

from calcserver.base import Text
from calcserver.base.units import CM
from calcserver.design.concrete.bars import Bar, Bars, equal_bars
from calcserver.design.concrete.layout import CLEAR_SPACING, Ring, bars_in_a_layer, ring
from calcserver.design.concrete.members import BeamSection, ColumnSection
from calcserver.design.concrete.search import WIDEST_PITCH

_COLUMN_CLEAR_SPACING = 4 * CM
_WIDEST_BEAM_PITCH = 20 * CM
_EASY_PITCH = 10 * CM

NO_BARS_FIT = Text(
    "la sección es demasiado pequeña para armarla con ese recubrimiento",
    "the section is too small to be reinforced with that cover",
)


def face_options(section: BeamSection, bars: Sequence[Bar], hoop: Bar) -> list[Bars]:
    """One layer of any size; then two or three layers, only where one cannot hold as much."""
    inset = section.cover + hoop.diameter
    room, options = section.width - 2 * inset, list[Bars]()
    for layers in (1, 2, 3):
        heaviest = options[-1].area if options else 0.0
        found = [
            equal_bars(count, bar)
            for bar in bars
            if (fit := bars_in_a_layer(room, bar.diameter)) >= 2
            and inset + layers * (bar.diameter + CLEAR_SPACING) - CLEAR_SPACING <= section.depth / 3
            for count in range(max(math.ceil(room / _WIDEST_BEAM_PITCH), 2), layers * fit + 1)
            if count * bar.area > heaviest
        ]
        options += sorted(found, key=lambda option: option.area)
    return options


def _closest_pitch(bar: Bar) -> float:
    return bar.diameter + max(_COLUMN_CLEAR_SPACING, 1.5 * bar.diameter)


def ring_options(
    sizes: tuple[float, float],
    inset: float,
    bars: Sequence[Bar],
    areas: tuple[float, float],
    widest: float,
) -> list[Bars]:
    """Equal bars round a rectangle, with an area within `areas`.

    Where it can, it keeps them within `widest`, and goes up a size sooner than crowd thin bars.
    """
    pitches = {}
    for bar in bars:
        for count in range(
            max(2 * math.ceil(areas[0] / bar.area / 2), 4), int(areas[1] / bar.area) + 1, 2
        ):
            option = equal_bars(count, bar)
            least, most = sorted(ring(*sizes, inset, option).pitches)
            if most < _closest_pitch(bar):
                break
            if least >= _closest_pitch(bar) and most <= WIDEST_PITCH:
                pitches[option] = most
    held = [option for option, pitch in pitches.items() if pitch <= widest] or list(pitches)
    roomy = [option for option in held if pitches[option] >= _EASY_PITCH]
    heaviest = max((option.area for option in roomy), default=0.0)
    return sorted(roomy + [o for o in held if o.area > heaviest], key=lambda option: option.area)


def circle_options(
    section: ColumnSection, inset: float, bars: Sequence[Bar], areas: tuple[float, float]
) -> list[Bars]:
    options = []
    for bar in bars:
        around = math.pi * (section.depth - 2 * inset - bar.diameter)
        fit = int(around / _closest_pitch(bar))
        counts = range(max(6, 2 * math.ceil(around / WIDEST_PITCH / 2)), fit + 1, 2)
        options += [equal_bars(n, bar) for n in counts if areas[0] <= n * bar.area <= areas[1]]
    return sorted(options, key=lambda option: option.area)


def leg_options(layout: Ring, widest: float = WIDEST_PITCH) -> Iterator[tuple[int, int]]:
    """From the fewest legs that hold bars `widest` apart, to a leg on every bar."""
    fewest = [
        math.ceil(gaps / max(int(widest / pitch + 1e-9), 1)) + 1
        for pitch, gaps in zip(layout.pitches, layout.gaps, strict=True)
    ]
    spare = [gaps + 1 - legs for gaps, legs in zip(layout.gaps, fewest, strict=True)]
    steps = max(spare)
    for step in range(steps + 1):
        across, along = (
            legs + math.ceil(more * step / max(steps, 1))
            for legs, more in zip(fewest, spare, strict=True)
        )
        yield across, along
