"""Bars as engineers type them: `4#8+3#6`, `6φ22`, `4φ3/4"`, `#3@10/20`, `4x3φ10@10`."""

import math
import re
import unicodedata
from collections import Counter
from typing import Any, NamedTuple

from calcserver.base import InputError, Kind, Number, Text, units
from calcserver.base.units import CM, MM, UnitSystem

_INCH = 0.0254
_THINNEST, _THICKEST = 4 * MM, 58 * MM
_MOST_BARS = 400

_DECIMAL = r"\d{1,3}(?:[.,]\d{1,2})?"
_SIZE = (
    rf"(?:(?:#|n[o°]\.?)\s*(?P<eighths>{_DECIMAL})|(?:[φϕø⌀∅fd]|fi)\s*(?:"
    r"(?:(?P<whole>\d)[\s-]+)?(?P<over>\d{1,2})[/⁄](?P<under>[248]|16)\s*[\"”]?"
    rf"|(?P<inches>\d)\s*[\"”]|(?P<mm>{_DECIMAL})\s*(?:mm)?))"
)
_LENGTH = r"\d{1,4}(?:[.,]\d{1,3})?"
_GROUP = re.compile(rf"(?P<count>\d{{1,3}})\s*{_SIZE}")
_SPACED = re.compile(
    rf"e?\s*(?:(?P<legs>\d{{1,2}})\s*(?:[x×]\s*(?P<cross>\d{{1,2}}))?)?\s*{_SIZE}\s*(?:@|a|c/)\s*"
    rf"(?P<spacing>{_LENGTH})\s*(?:/\s*(?P<middle>{_LENGTH}))?\s*(?P<unit>mm|cm|m)?"
)
_SPACING = Number(Text("Separación", "Spacing"), 2.5, 100, units.SIZE)
_NO_SUCH_BAR = Text(
    "la barra {name} mediría {size:.1f} mm; se admite de 4 a 58 mm",
    "bar {name} would be {size:.1f} mm thick; 4 to 58 mm is allowed",
)
_MIDDLE_CLOSER = Text(
    "la separación en los extremos va primero, y no puede superar a la del centro",
    "the spacing at the ends comes first, and cannot exceed the one in the middle",
)


class Bar(NamedTuple):
    diameter: float
    name: str

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


def metric_bar(millimetres: float) -> Bar:
    return Bar(millimetres * MM, f"φ{millimetres:g}")


def numbered_bar(eighths: float) -> Bar:
    """Bar #n is n eighths of an inch thick."""
    return Bar(eighths * _INCH / 8, f"#{eighths:g}")


class Bars(NamedTuple):
    """Longitudinal bars, the thickest first."""

    each: tuple[Bar, ...]

    @property
    def area(self) -> float:
        return sum(bar.area for bar in self.each)

    @property
    def thickest(self) -> float:
        return self.each[0].diameter

    @property
    def thinnest(self) -> float:
        return self.each[-1].diameter

    def __str__(self) -> str:
        return "+".join(f"{count}{bar.name}" for bar, count in Counter(self.each).items())


def equal_bars(count: int, bar: Bar) -> Bars:
    return Bars((bar,) * count)


class Spaced(NamedTuple):
    """Hoops, or a wall's curtains. `spacing` holds at a member's ends, `middle` between them.

    `legs` counts the legs that lie along the section's depth, then those along its width. In
    a wall's edge, it counts those across the thickness first.
    """

    bar: Bar
    spacing: float
    middle: float
    legs: tuple[int, int] = (2, 2)

    def area(self, direction: int = 0) -> float:
        return self.legs[direction] * self.bar.area

    def __str__(self) -> str:
        legs = "x".join(map(str, dict.fromkeys(self.legs)))
        spacings = "/".join(f"{s / CM:.4g}" for s in dict.fromkeys((self.spacing, self.middle)))
        return f"{legs}{self.bar.name}@{spacings}"


def _plain(cell: Any) -> str:
    """Lower case, with "¾" spelt out and set apart from a whole number before it."""
    text = re.sub("([¼½¾⅛⅜⅝⅞])", r" \1", str(cell)).replace("″", '"').replace("''", '"')
    return " ".join(unicodedata.normalize("NFKC", text).lower().split())


def _bar(match: re.Match[str]) -> Bar:
    if match["eighths"]:
        bar = numbered_bar(float(match["eighths"].replace(",", ".")))
    elif match["mm"]:
        bar = metric_bar(float(match["mm"].replace(",", ".")))
    else:
        inches = int(match["inches"] or match["whole"] or 0)
        bar = numbered_bar(8 * (inches + int(match["over"] or 0) / int(match["under"] or 1)))
    if not _THINNEST <= bar.diameter <= _THICKEST:
        raise InputError(_NO_SUCH_BAR.format(name=bar.name, size=bar.diameter / MM))
    return bar


class BarsKind(Kind):
    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text(
            'barras como 4#8+3#6, 6φ22 (o 6f22) o 4φ3/4"',
            'bars such as 4#8+3#6, 6φ22 (or 6f22) or 4φ3/4"',
        )

    def convert(self, cell: Any, units: UnitSystem) -> Bars:
        each: list[Bar] = []
        for part in _plain(cell).split("+"):
            match = _GROUP.fullmatch(part.strip())
            if not match or not 0 < int(match["count"]) <= _MOST_BARS - len(each):
                raise self.refusal(cell, units)
            each += [_bar(match)] * int(match["count"])
        return Bars(tuple(sorted(each, reverse=True)))


class SpacedKind(Kind):
    """Two legs, or two curtains, unless a count leads. A spacing is in the system's unit."""

    @property
    def depends_on_system(self) -> bool:
        return True

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text(
            "barras como #3@{s}, 2φ10@{s}/{m} o 4x3φ10@{s} (ramas, barra, separación en {unit})",
            "bars such as #3@{s}, 2φ10@{s}/{m} or 4x3φ10@{s} (legs, bar, spacing in {unit})",
        ).format(
            s=round(0.1 / _SPACING.dimension.size(units)),
            m=round(0.2 / _SPACING.dimension.size(units)),
            unit=_SPACING.dimension.symbol(units),
        )

    def convert(self, cell: Any, units: UnitSystem) -> Spaced:
        match = _SPACED.fullmatch(_plain(cell))
        if not match:
            raise self.refusal(cell, units)
        legs = int(match["legs"] or 2), int(match["cross"] or match["legs"] or 2)
        if min(legs) < 1:
            raise self.refusal(cell, units)
        spacing, middle = (
            _SPACING.read(f"{text} {match['unit'] or ''}", units)
            for text in (match["spacing"], match["middle"] or match["spacing"])
        )
        if middle < spacing:
            raise InputError(_MIDDLE_CLOSER)
        return Spaced(_bar(match), spacing, middle, legs)
