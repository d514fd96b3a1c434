"""Making the engine round as Excel does.

Excel keeps 15 digits when it compares or takes a multiple, so 3*0.4<=1.2 holds and
FLOOR(0.3,0.05) is 0.3. The engine is exact, and would fail a limit that is just met.
"""

import math
import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from calcserver.base.cells import CellError
from calcserver.sheets.recalc import syntax

ROUNDED = "CALCSERVER_ROUNDED"

_LITERAL = re.compile(r'\s*(-?[\d.]+|"(?:[^"]|"")*"|)\s*')


def rounded(value: Any) -> Any:
    if type(value) is list:
        return [rounded(item) for item in value]
    return float(f"{value:.15g}") if type(value) is float else value


def with_rounded_comparisons(formula: str) -> str:
    marks = [
        mark
        for start, end in syntax.compared(formula)
        if not _LITERAL.fullmatch(formula, start, end)
        for mark in ((start, f"{ROUNDED}("), (end, ")"))
    ]
    for position, text in sorted(marks, reverse=True):
        formula = formula[:position] + text + formula[position:]
    return formula


def _floor(number: float, step: float) -> float | CellError:
    return CellError("#DIV/0!") if number and not step else _multiple(math.floor, number, step)


def _multiple(whole: Callable[[float], int], number: float, step: float) -> float | CellError:
    if number > 0 > step:
        return CellError("#NUM!")
    return rounded(step * whole(rounded(number / step))) if step else 0.0


def _either_way(
    whole: Callable[[float], int], number: float, step: float = 1.0, by_size: float = 0.0
) -> float | CellError:
    """The .MATH functions ignore the sign of the step and, if asked, that of the number."""
    return _multiple(whole, number, math.copysign(step, number if by_size else 1))


MULTIPLES: Mapping[str, Callable[..., float | CellError]] = {
    "FLOOR": _floor,
    "CEILING": partial(_multiple, math.ceil),
    "FLOOR.MATH": partial(_either_way, math.floor),
    "CEILING.MATH": partial(_either_way, math.ceil),
}
