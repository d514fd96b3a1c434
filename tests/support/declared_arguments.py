"""Arguments for any function, drawn from nothing but its declaration."""

from typing import NamedTuple

from calcserver import InputError
from calcserver.base.kinds import Bundle, Cells, Choice, Flag, Many, Number, Rows
from calcserver.base.units import Dimension

# For the kinds that read a notation of their own: bars, spacings, lists of irregularities.
_NOTATIONS = ("4#8", "12φ22", "#3@15 cm", "φ10@20 cm", "ninguna", "A", 1.0)


class Measured(NamedTuple):
    """A number in internal units, which each system of units writes in its own way."""

    value: float
    dimension: Dimension


def typed(drawn, units="mks"):
    """What was drawn, as the cells that an engineer would type."""
    if isinstance(drawn, Measured):
        return drawn.value / drawn.dimension.size(units)
    if isinstance(drawn, dict):
        return {key: typed(item, units) for key, item in drawn.items()}
    return [typed(item, units) for item in drawn] if isinstance(drawn, list) else drawn


class Draw:
    """One call's arguments. `edges` is the share of its numbers that lie on a limit."""

    def __init__(self, random, edges=0.0):
        self.random, self.edges = random, edges
        self.length = random.choice((1, 2, 3, 3, 5, 8))
        self.optional = random.choice((0.0, 0.5, 1.0))
        # The quantities of one call are alike in size, as a real member's are.
        self.size = random.uniform(0.2, 0.8)

    def arguments(self, function):
        return {
            argument.key: self.of(argument.kind)
            for argument in function.arguments
            if argument.key not in ("field", "units")
            and (argument.required or self.random.random() < self.optional)
        }

    def of(self, kind):
        match kind:
            case Number():
                return Measured(self._number(kind), kind.dimension)
            case Choice():
                return self.random.choice(kind.options)
            case Flag():
                return self.random.random() < 0.5
            case Many():
                return self._line(kind)
            case Bundle():
                return [self.of(part) for part in kind.parts.values()]
            case Rows():
                return _in_order([self.of(kind.row) for _ in range(self.length)], lambda r: r[0])
            case Cells():
                return [[float(row), self.random.random()] for row in range(self.length)]
        return self.random.choice([cell for cell in _NOTATIONS if _reads(kind, cell)] or [1.0])

    def _line(self, kind):
        count = min(max(self.length, kind.least), kind.most or kind.least + self.length)
        cells = [self.of(kind.item) for _ in range(count)]
        return _in_order(cells) if kind.increasing or self.random.random() < 0.5 else cells

    def _number(self, kind):
        least = kind.low + kind.above * (1 if kind.whole else (kind.high - kind.low) * 1e-9)
        if self.random.random() < self.edges:
            return self.random.choice((least, kind.high, min(max(0.0, least), kind.high)))
        share = self.random.triangular(0, 1, self.size)
        if kind.high <= 0:
            return least + (kind.high - least) * share
        # Evenly by order of magnitude; a range of a billion only says that any unit is admitted.
        high = 1.0 if kind.high >= 1e9 and least <= 0 else kind.high
        low = max(least, high * 1e-3)
        value = low * (high / low) ** share
        if -value >= least and self.random.random() < 0.2:
            value = -value
        return float(round(value)) if kind.whole else value


def _in_order(items, leading=lambda item: item):
    if all(isinstance(leading(item), Measured) for item in items):
        return sorted(items, key=lambda item: leading(item).value)
    return items


def _reads(kind, cell):
    try:
        kind.read(cell)
    except InputError:
        return False
    return True
