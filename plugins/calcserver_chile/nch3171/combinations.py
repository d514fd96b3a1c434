"""The load combinations of NCh3171:2017, and how a list of such rules unfolds."""

from collections.abc import Collection, Iterable, Mapping
from itertools import product

from calcserver.base import STANDARD, Source
from calcserver.design.combinations import Factors

STRENGTH_SOURCE = Source("NCh3171 9.1.1", STANDARD)

# The cases are D, L, Lr, S, R, W and E. X is each of Lr, S and R in turn, and E each direction.
STRENGTH: tuple[Factors, ...] = (
    {"D": 1.4},
    {"D": 1.2, "L": 1.6, "X": 0.5},
    {"D": 1.2, "X": 1.6, "L": 1.0},
    {"D": 1.2, "X": 1.6, "W": 0.8},
    {"D": 1.2, "L": 1.0, "X": 0.5, "W": 1.6},
    {"D": 1.2, "L": 1.0, "S": 0.2, "E": 1.4},
    {"D": 0.9, "W": 1.6},
    {"D": 0.9, "E": 1.4},
)
ALLOWABLE: tuple[Factors, ...] = (
    {"D": 1.0},
    {"D": 1.0, "L": 1.0},
    {"D": 1.0, "X": 1.0},
    {"D": 1.0, "L": 0.75, "X": 0.75},
    {"D": 1.0, "W": 1.0},
    {"D": 1.0, "E": 1.0},
    {"D": 1.0, "L": 0.75, "X": 0.75, "W": 0.75},
    {"D": 1.0, "L": 0.75, "S": 0.75, "E": 0.75},
    {"D": 0.6, "W": 1.0},
    {"D": 0.6, "E": 1.0},
)

EARTHQUAKES = ("Ex", "Ey")
_ALTERNATIVES = {"X": ("Lr", "S", "R"), "E": EARTHQUAKES}
REVERSIBLE = (*EARTHQUAKES, "Ez", "W")


def replacing(rules: Iterable[Factors], case: str, changes: Mapping[float, float]) -> list[Factors]:
    """The rules, with some of the factors on one case changed for others."""
    return [
        {name: changes.get(k, k) if name == case else k for name, k in rule.items()}
        for rule in rules
    ]


def unfolded(rules: Iterable[Factors], cases: Collection[str]) -> list[Factors]:
    """Each alternative of each rule, over the cases that exist.

    A rule for an earthquake or for wind is left out when that action does not exist.
    """
    found: list[Factors] = []
    for rule in rules:
        options = [
            [name for name in _ALTERNATIVES.get(case, (case,)) if name in cases] or [case]
            for case in rule
        ]
        for names in product(*options):
            factors = {
                name: k for name, k in zip(names, rule.values(), strict=True) if name in cases
            }
            lacks_action = any(name in ("E", "W") and name not in cases for name in names)
            if not lacks_action and factors not in found:
                found.append(factors)
    return found
