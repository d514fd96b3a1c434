"""The few formats that every workbook shares, and how many decimals a number shows."""

import math
from functools import cache

from calcserver.base import FAIL, INCOMPLETE, NOT_CHECKED, PASS, Text, joined
from calcserver.base.units import Dimension
from calcserver.sheets.writes import Look

NAVY = "1F3A5F"
GREY = "5F6B7A"
HAIRLINE = "D5DAE1"
INPUT_INK = "0033A0"
INPUT_FILL = "FFF9E5"

TITLE = Look(size=15, bold=True, colour=NAVY)
HELP = Look(colour=GREY)
HEADING = Look(size=11, bold=True, colour=NAVY)
HEADER = Look(bold=True, colour="FFFFFF", fill=NAVY)
PARAGRAPH = Look()
BODY = Look(rule=HAIRLINE)
INDENTED = BODY._replace(indent=1)
ASIDE = Look(colour=GREY, rule=HAIRLINE)

# Ink and fill of each verdict.
VERDICT_COLOURS = {
    PASS: ("1B6B34", "E3F2E6"),
    FAIL: ("B3261E", "FCE4E2"),
    NOT_CHECKED: ("8A5A00", "FFF1CC"),
    INCOMPLETE: ("8A5A00", "FFF1CC"),
}

_SIGNIFICANT = 4
_SCIENTIFIC = "0.00E+00"
# The narrowest column holds ten characters.
_MOST_DIGITS = 8
_SMALLEST = 1e-5


def with_unit(label: Text | str, dimension: Dimension) -> Text:
    unit = dimension.symbol()
    return joined([label, f"({unit})"], " ") if unit else joined([label])


def header_look(is_text: bool) -> Look:
    return HEADER._replace(align="left" if is_text else "right")


def set_apart(look: Look, column: int) -> Look:
    """Text is indented, or it would touch a number in the column before it."""
    return look._replace(indent=1) if column and look.align == "left" else look


def _whole_digits(size: float) -> int:
    return math.floor(math.log10(size)) + 1 if size else 1


def decimals_for(size: float) -> int:
    """Enough to show four significant digits of a number of that size."""
    return max(0, min(_SIGNIFICANT - _whole_digits(size), _MOST_DIGITS - 1))


def fixed_format(largest: float, decimals: int) -> str:
    """The same decimals for a whole column; fewer where they would not fit and show ####."""
    room = _MOST_DIGITS - max(_whole_digits(largest), 1)
    return _SCIENTIFIC if room < 0 else _pattern(min(decimals, room), 0)


def own_format(value: float) -> str:
    """For a number on its own: 7.00, 0.002, 1.155, 1,234."""
    size = abs(value)
    if size >= 10**_MOST_DIGITS or 0 < size < _SMALLEST:
        return _SCIENTIFIC
    if isinstance(value, int):
        return _pattern(0, 0)
    decimals = max(decimals_for(size), int(size < 1e4))
    return _pattern(min(decimals, 2), max(decimals - 2, 0))


@cache
def _pattern(shown: int, optional: int) -> str:
    return "#,##0" + ("." + "0" * shown + "#" * optional if shown else "")


@cache
def number_look(number_format: str) -> Look:
    return BODY._replace(number_format=number_format, align="right")
