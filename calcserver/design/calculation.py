"""A code's calculation, recorded as it runs, so that each value and its live formula agree."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from calcserver.base import Array, Field, Function, Live, Source, Step, Steps, Text, units
from calcserver.base.declarations import result_field
from calcserver.design.code import Spectrum, Values

T = TypeVar("T")

_ANY_PERIOD = Live("{period}", 0.0)


def declaration_of(body: Callable[..., Any]) -> Function:
    return body.declaration  # type: ignore[attr-defined]


def parameter(values: Values, key: str) -> Live:
    """A reference to the cell of that key."""
    return Live(f"{{{key}}}", values[key])


def _plain(argument: Any) -> Any:
    return argument.value if isinstance(argument, Live) else argument


def _written(argument: Any, declared: Field) -> str:
    if isinstance(argument, Live) and argument.formula:
        return argument.formula
    value = _plain(argument)
    if value is None or isinstance(value, str):
        return f'"{value or ""}"'
    return f"{value / declared.kind.dimension.size():.15g}"


def _formula(function: Callable[..., Any], args: tuple[Any, ...], named: dict[str, Any]) -> str:
    declared = declaration_of(function).arguments
    given = {field.key: argument for field, argument in zip(declared, args, strict=False)} | named
    cells = [
        field for field in declared if _says_something(given.get(field.key, field.default), field)
    ]
    used = declared[: declared.index(cells[-1]) + 1] if cells else ()
    written = (_written(given.get(field.key), field) for field in used)
    return f"{declaration_of(function).name}({','.join(written)})"


def _says_something(argument: Any, declared: Field) -> bool:
    return (isinstance(argument, Live) and bool(argument.formula)) or (
        _plain(argument) != declared.default
    )


def _value(function: Any, args: tuple[Any, ...], field: str | None, named: dict[str, Any]) -> Any:
    result = function(*map(_plain, args), **{key: _plain(item) for key, item in named.items()})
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
    return Live("*".join(written), math.prod(map(_plain, factors)))


def times(spectrum: Spectrum, factor: Live) -> Spectrum:
    return spectrum._replace(
        ordinates=lambda periods: factor.value * spectrum.ordinates(periods),
        formula=f"{factor.formula}*{spectrum.formula}",
    )


def ordinate_at(spectrum: Spectrum, period: Live) -> Live:
    value = float(spectrum.ordinates(np.array([period.value]))[0])
    return Live(spectrum.formula.replace(_ANY_PERIOD.formula, period.formula), value)


class Calculation:
    """Steps under headings. Each step's key names its value for the steps that follow.

    `values` are the code's parameters. An argument that a call does not name is taken from
    `literals`, or from the parameter of the same name if that is among `implied`.
    """

    def __init__(
        self,
        values: Mapping[str, Any],
        implied: Sequence[str] = (),
        literals: Mapping[str, str] | None = None,
    ) -> None:
        self.values = values
        self._known = dict(values)
        self._implied = {key: key for key in implied}
        self._literals = literals or {}
        self._parts: list[tuple[Text, list[Step]]] = []

    def __getitem__(self, key: str) -> Any:
        return self._known[key]

    def get(self, key: str) -> Any:
        """None for a step that was not taken."""
        return self._known.get(key)

    @property
    def steps(self) -> list[Steps]:
        return [Steps(title, steps) for title, steps in self._parts if steps]

    def heading(self, title: Text) -> None:
        self._parts.append((title, []))

    def state(
        self,
        key: str,
        symbol: str,
        label: Text,
        value: T,
        dimension: units.Dimension = units.NONE,
        *,
        formula: str = "",
        source: Source | None = None,
    ) -> T:
        """A result of the analysis, or plain arithmetic with its `formula`."""
        self._known[key] = value
        self._parts[-1][1].append(Step(key, label, value, dimension, formula, source, symbol))
        return value

    def call(
        self,
        key: str,
        symbol: str,
        body: Callable[..., Any],
        field: str = "",
        *,
        label: Text | None = None,
        source: Source | None = None,
        **cells: str | None,
    ) -> Any:
        """A cell function's result. `cells` gives the key of each argument; None omits it."""
        function = declaration_of(body)
        names = {argument.key for argument in function.arguments}
        keys = {n: k for n, k in (self._implied | cells).items() if k and n in names}
        literals = {name: text for name, text in self._literals.items() if name in names}
        references = {name: parameter(self._known, cell) for name, cell in keys.items()}
        result = live(body, field=field or None, **literals, **references)
        returned = function.results[field]
        return self.state(
            key,
            symbol,
            label or returned.help,
            result.value,
            returned.dimension,
            formula=result.formula,
            source=source or function.source,
        )


class Trail(Calculation):
    """One heading, written with Live values; `suffix` keeps its keys apart from another's."""

    def __init__(self, title: Text, suffix: str) -> None:
        super().__init__({})
        self.title, self._suffix = title, suffix
        self.heading(title)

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
        key, formula = f"{key}_{self._suffix}", value.formula if isinstance(value, Live) else ""
        self.state(key, symbol, label, _plain(value), dimension, formula=formula, source=source)
        return parameter(self._known, key)
