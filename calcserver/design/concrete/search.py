"""The search for the lightest reinforcement that passes, shared by every member."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, TypeVar

from calcserver.base.units import CM
from calcserver.design.concrete.bars import Bar, Spaced
from calcserver.design.concrete.factors import HoopSpacing
from calcserver.design.concrete.findings import Finding, satisfied

T = TypeVar("T")

SPACINGS = tuple(s * CM for s in (30, 25, 20, 18, 15, 12, 10, 9, 8, 7, 6, 5))
COMFORTABLE_SPACING = 8 * CM
WIDEST_PITCH = 35 * CM

_NOT_BY_SPACING = ("held_spacing", "hoop_size")
_ROUND_OFF = 1e-9


def lightest(options: Sequence[T], findings: Callable[[T], Iterable[Finding]]) -> T:
    """The first option that satisfies, or else the last. Later options are taken to be stronger."""
    if satisfied(findings(options[0])):
        return options[0]
    last = len(options) - 1
    return options[
        bisect_left(options, True, min(1, last), last, key=lambda o: satisfied(findings(o)))
    ]


def usable_bars(sizes: Sequence[Bar], spacing: HoopSpacing, least: float, most: float) -> list[Bar]:
    """Without the bars so thin that the hoops which hold them would be crowded."""
    allowed = [bar for bar in sizes if bar.diameter <= most + _ROUND_OFF] or [sizes[0]]
    thinnest = max(least, 10 * CM / spacing.bars)
    return [bar for bar in allowed if bar.diameter >= thinnest - _ROUND_OFF] or allowed[-1:]


class Hooped(Protocol):
    def at_ends(self, hoops: Spaced) -> list[Finding]: ...

    def in_middle(self, hoops: Spaced) -> list[Finding]: ...


def widest(
    bar: Bar,
    legs: tuple[int, int],
    findings: Callable[[Spaced], list[Finding]],
    most: float = SPACINGS[0],
) -> Spaced:
    """Evenly spaced hoops. What no spacing cures is left to the choice of bar and legs."""
    options = [Spaced(bar, spacing, spacing, legs) for spacing in SPACINGS if spacing <= most]
    return lightest(
        options, lambda hoops: (f for f in findings(hoops) if not f.topic.endswith(_NOT_BY_SPACING))
    )


def widest_hoops(member: Hooped, bar: Bar, legs: tuple[int, int]) -> Spaced:
    middle = widest(bar, legs, member.in_middle).middle
    return widest(bar, legs, member.at_ends, middle)._replace(middle=middle)


def best_hoops(trials: Iterable[tuple[T, Spaced, list[Finding]]]) -> tuple[T, Spaced]:
    """The first trial that passes at a comfortable spacing; else the least bad."""
    tried = []
    for member, hoops, findings in trials:
        worst = 1.0 if satisfied(findings) else max(finding.ratio for finding in findings)
        if worst == 1.0 and hoops.spacing >= COMFORTABLE_SPACING - _ROUND_OFF:
            return member, hoops
        tried.append(((worst, -hoops.spacing), member, hoops))
    return min(tried, key=lambda trial: trial[0])[1:]
