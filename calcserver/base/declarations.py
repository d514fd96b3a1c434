"""A cell function is declared once; help, wrappers, routes and the reference derive from it."""

import inspect
import re
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, get_args, get_type_hints

from calcserver.base.checks import Check
from calcserver.base.kinds import REQUIRED, Choice, Field, Kind
from calcserver.base.messages import Text
from calcserver.base.provenance import Source
from calcserver.base.units import NONE, Dimension

F = TypeVar("F", bound=Callable[..., Any])

# A name with an underscore after its prefix can never be mistaken for a cell reference.
FUNCTION_NAME = re.compile(r"[A-Z]{2,}_[A-Z0-9_]+")

UNITS = Field(
    "units",
    Text("units", "units"),
    Choice(
        Text(
            "Unidades: mks (tf, kgf/cm²) o si (kN, MPa)", "Units: mks (tf, kgf/cm²) or si (kN, MPa)"
        ),
        ("mks", "si"),
    ),
    "mks",
)


class Value(NamedTuple):
    """A result: a number, flag, Label or Text; with `many`, one per level, mode or row."""

    help: Text
    dimension: Dimension = NONE
    many: bool = False


Returns = Value | Mapping[str, Value]


def check_values(dimension: Dimension = NONE) -> dict[str, Value]:
    """The `returns` of a function that gives a Check."""
    return {
        "demand": Value(Text("Demanda", "Demand"), dimension),
        "limit": Value(Text("Límite", "Limit"), dimension),
        "ratio": Value(Text("Demanda / límite", "Demand / limit")),
        "verdict": Value(Text("Resultado", "Verdict")),
        "clause": Value(Text("Cláusula", "Clause")),
    }


def result_field(result: Any, key: str) -> Any:
    """One value of a mapping, a named tuple, a dataclass or a Check."""
    if isinstance(result, Mapping):
        return result[key]
    if isinstance(result, Check) and key == "clause":
        return result.source.cited()
    return getattr(result, key)


class Function:
    """A plain function with what engineers need to know about it.

    The caller's arguments are the function's positional parameters, then `field` when it has
    several results, then `units` when a unit depends on the system, then its keyword-only
    parameters. So a keyword-only parameter can be added without moving any other.
    """

    def __init__(
        self, name: str, help: Text, source: Source, returns: Returns, body: Callable[..., Any]
    ) -> None:
        self.name, self.help, self.source = name, help, source
        self.returns, self.body = returns, body

    @property
    def results(self) -> Mapping[str, Value]:
        """Every result by key; a single result has the key ""."""
        return {"": self.returns} if isinstance(self.returns, Value) else self.returns

    @cached_property
    def arguments(self) -> tuple[Field, ...]:
        """Read on first use, to keep a cold start short."""
        hints = get_type_hints(self.body, include_extras=True)
        leading: list[Field] = []
        trailing: list[Field] = []
        for name, parameter in inspect.signature(self.body).parameters.items():
            kind = _kind_in(hints.get(name))
            if kind is None or name in ("field", "units"):
                raise TypeError(f"{self.name}: {name!r} is reserved or has no annotated Kind")
            default = REQUIRED if parameter.default is parameter.empty else parameter.default
            group = trailing if parameter.kind is parameter.KEYWORD_ONLY else leading
            group.append(Field(name, Text(name, name), kind, default))
        if not isinstance(self.returns, Value):
            pick = Text("Resultado deseado; vacío da todos", "Result wanted; blank gives all")
            leading.append(Field("field", Text("field", "field"), _Keys(pick, self.returns), None))
        if any(field.kind.depends_on_system for field in leading + trailing) or any(
            value.dimension.depends_on_system for value in self.results.values()
        ):
            leading.append(UNITS)
        return (*leading, *trailing)

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return tuple(argument.key for argument in self.arguments)


class _Keys(Choice):
    """Symbols such as `a` and `A` differ by case alone, so an exact match comes first."""

    def convert(self, cell: Any, units: Any) -> str | int:
        exact = cell.strip() if isinstance(cell, str) else None
        return exact if exact and exact in self.options else super().convert(cell, units)


def _kind_in(hint: Any) -> Kind | None:
    """The Kind in `Annotated[T, kind]`, also inside `... | None`; the outermost one wins."""
    for part in reversed(get_args(hint)):
        kind = part if isinstance(part, Kind) else _kind_in(part)
        if kind:
            return kind
    return None


def cell_function(name: str, help: Text, source: Source, returns: Returns) -> Callable[[F], F]:
    """Declare a function for every front end. It stays a plain function of internal units.

    Each parameter is `Annotated[type, kind]`. With a mapping as `returns`, the function gives
    a mapping, a named tuple, a dataclass or a Check that has those keys.
    """

    def declare(body: F) -> F:
        body.declaration = Function(name, help, source, returns, body)  # type: ignore[attr-defined]
        return body

    return declare
