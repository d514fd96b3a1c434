"""How much room text takes. Widths are in pixels and heights in points, as in Excel.

No program fits a row to merged cells, so heights are worked out here, erring on the tall side.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from calcserver.sheets.writes import Look

ROW_HEIGHT = 15.0
GAP_HEIGHT = 9.0
TALLEST_ROW = 409.0
POINTS_PER_PIXEL = 0.75

_CELL_MARGIN, _INDENT = 7, 9
_SAFETY = 1.06
# Arial, in ems; any other character is taken as wide as a capital.
_EMS = {
    character: ems
    for characters, ems in (
        ("iíjl'|", 0.23),
        (" ftIÍ.,:;/!·[]", 0.28),
        ('r()-²³*"°', 0.35),
        ("cksvxyzJ", 0.5),
        ("aábdeéghnñoópquúü0123456789_L=<>+≤≥×«»", 0.57),
        ("mMW%—@", 0.9),
    )
    for character in characters
}


@lru_cache(maxsize=16384)
def _ems(text: str) -> float:
    return sum(_EMS.get(character, 0.72) for character in text)


def _em_pixels(look: Look) -> float:
    return look.size / POINTS_PER_PIXEL * _SAFETY * (1.08 if look.bold else 1)


def width_of(text: str, look: Look) -> int:
    """The width of a cell that shows `text` on one line."""
    return math.ceil(_ems(text) * _em_pixels(look)) + _CELL_MARGIN + _INDENT * look.indent


def widest_word(text: str, look: Look) -> int:
    return max((width_of(word, look) for word in text.split()), default=0)


def _line_count(text: str, room: float) -> int:
    lines, used = 1, 0.0
    for word in text.split(" "):
        if used and used + _ems(word) > room:
            lines, used = lines + 1, 0.0
        broken, used = divmod(used + _ems(word), room)
        lines, used = lines + int(broken), used + _ems(" ")
    return lines


@lru_cache(maxsize=16384)
def height_of(text: str, width: int, look: Look) -> float:
    """The height of a row that shows all of `text`, wrapped in `width`."""
    room = (width - _CELL_MARGIN - _INDENT * look.indent) / _em_pixels(look)
    if len(text) <= room and "\n" not in text:
        lines = 1
    else:
        lines = sum(_line_count(paragraph, room) for paragraph in text.split("\n"))
    pixels = math.ceil((lines * look.size * 1.3 + 3) / POINTS_PER_PIXEL)
    return min(max(pixels * POINTS_PER_PIXEL, ROW_HEIGHT), TALLEST_ROW)


def spans(wanted: Sequence[int], widths: Sequence[int], *, fill: bool = False) -> list[range]:
    """Share out a sheet's columns among cells that want those widths, the most cramped first.

    With `fill`, the last cell also takes whatever is left.
    """
    counts = [1] * len(wanted)

    def shared() -> list[range]:
        ends = accumulate(counts)
        return [range(end - count, end) for end, count in zip(ends, counts, strict=True)]

    while sum(counts) < len(widths):
        cramped = [want / span_width(s, widths) for want, s in zip(wanted, shared(), strict=True)]
        if max(cramped) > 1:
            counts[cramped.index(max(cramped))] += 1
        elif fill:
            counts[-1] += 1
        else:
            break
    return shared()


def span_width(span: range, widths: Sequence[int]) -> int:
    return sum(widths[span.start : span.stop])
