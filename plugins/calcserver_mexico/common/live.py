"""Values that carry their spreadsheet formula, both taken from one call of a cell function."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from calcserver.base import Array, Field, Live, Source, Step, Steps, Text, units
from calcserver.base.declarations import result_field
from calcserver.design.code import Spectrum, Values

_ANY_PERIOD = Live("{period}", 0.0)


def parameter(values: Values, key: str) -> Live:
    return Live(f"{{{key}}}", values[key])


def plain(argument: Any) -> Any:
    return argument.value if isinstance(argument, Live) else argument


def _written(argument: Any, declared: Field) -> str:
    if isinstance(argument, Live) and argument.formula:
        return argument.formula
    value = plain(argument)
    if value is None or isinstance(value, str):
        return f'"{value or ""}"'
    return f"{value / declared.kind.dimension.size():.15g}"


def _formula(function: Any, args: tuple[Any, ...], named: dict[str, Any]) -> str:
    declared = function.declaration.arguments
    given = {field.key: argument for field, argument in zip(declared, args, strict=False)} | named
    cells = [
        field for field in declared if _says_something(given.get(field.key, field.default), field)
    ]
    used = declared[: declared.index(cells[-1]) + 1]
    written = (_written(given.get(field.key), field) for field in used)
    return f"{function.declaration.name}({','.join(written)})"


def _says_something(argument: Any, declared: Field) -> bool:
    return (isinstance(argument, Live) and bool(argument.formula)) or (
        plain(argument) != declared.default
    )


def _value(function: Any, args: tuple[Any, ...], field: str | None, named: dict[str, Any]) -> Any:
    result = function(*map(plain, args), **{key: plain(item) for key, item in named.items()})
    return result_field(result, field) if field else result


def live(function: Callable[..., Any], *args: Any, field: str | None = None, **named: Any) -> Live:
    """Call a cell function. An argument that is Live is referred to; any other is written out."""
    value = _value(function, args, field, named)
    if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
        value = value.item()
    return Live(_formula(function, args, named | {"field": field}), value)


def live_spectrum(
    reductions: Text,
    function: Callable[..., Any],
    *args: Any,
    field: str | None = None,
    **named: Any,
) -> Spectrum:
    """From a cell function whose first argument, left out of `args`, is the period."""

    def ordinates(periods: Array) -> Array:
        return np.asarray(_value(function, (periods, *args), field, named), float)

    return Spectrum(
        ordinates, reductions, live(function, _ANY_PERIOD, *args, field=field, **named).formula
    )


def product(*factors: Live | float) -> Live:
    written = (one.formula if isinstance(one, Live) else f"{one:g}" for one in factors)
    return Live("*".join(written), math.prod(map(plain, factors)))


def times(spectrum: Spectrum, factor: Live) -> Spectrum:
    return spectrum._replace(
        ordinates=lambda periods: factor.value * spectrum.ordinates(periods),
        formula=f"{factor.formula}*{spectrum.formula}",
    )


def ordinate_at(spectrum: Spectrum, period: Live) -> Live:
    value = float(spectrum.ordinates(np.array([period.value]))[0])
    return Live(spectrum.formula.replace(_ANY_PERIOD.formula, period.formula), value)


class Trail:
    """A run of steps being written; `suffix` keeps its keys apart from those of other runs."""

    def __init__(self, title: Text, suffix: str) -> None:
        self.title, self._suffix = title, suffix
        self._steps: list[Step] = []

    def add(
        self,
        key: str,
        symbol: str,
        label: Text,
        value: Any,
        source: Source | None = None,
        dimension: units.Dimension = units.NONE,
    ) -> Live:
        """Record a step, and give the reference to it."""
        key = f"{key}_{self._suffix}"
        formula = value.formula if isinstance(value, Live) else ""
        self._steps.append(Step(key, label, plain(value), dimension, formula, source, symbol))
        return Live(f"{{{key}}}", plain(value))

    @property
    def steps(self) -> Steps:
        return Steps(self.title, list(self._steps))
