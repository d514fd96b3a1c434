"""A code's calculation, recorded as it runs, so that each value and its live formula agree."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from calcserver.base import Function, Source, Step, Steps, Text, units
from calcserver.base.declarations import result_field

T = TypeVar("T")


def declaration_of(body: Callable[..., Any]) -> Function:
    return body.declaration  # type: ignore[attr-defined]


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
        names = [argument.key for argument in function.arguments]
        keys = {n: k for n, k in (self._implied | cells).items() if k and n in names}
        literals = {name: text for name, text in self._literals.items() if name in names}
        result = body(**literals, **{name: self._known[cell] for name, cell in keys.items()})
        texts = {**literals, "field": field}
        written = [f"{{{keys[n]}}}" if n in keys else f'"{texts.get(n, "")}"' for n in names]
        while written and written[-1] == '""':
            written.pop()
        returned = function.results[field]
        return self.state(
            key,
            symbol,
            label or returned.help,
            result_field(result, field) if field else result,
            returned.dimension,
            formula=f"{function.name}({','.join(written)})",
            source=source or function.source,
        )
