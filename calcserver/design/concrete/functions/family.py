"""A function of any standard's provisions, as one standard offers it."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Annotated, Any, TypeVar

from calcserver.base import (
    STANDARD,
    Choice,
    Field,
    Function,
    InputError,
    Rows,
    Source,
    Text,
    Words,
    cell_function,
    joined,
    note,
    warn,
)
from calcserver.base.declarations import Returns
from calcserver.design.concrete.rules import OVERRIDES, ConcreteRules, Provisions

F = TypeVar("F", bound=Callable[..., Any])

Code = Annotated[Provisions, Words(Text("Norma", "Standard"))]
"""The first parameter of a generic function; `edition` and `ductility` take its place."""

NO_SUCH_RULE = Text(
    "la norma no tiene ese requisito para ese nivel de ductilidad",
    "the standard has no such requirement at that level of ductility",
)
_FACTORS = Rows(
    Text(
        "Factores de la norma que se reemplazan: nombre y valor, en kgf y cm",
        "Factors of the standard to replace: name and value, in kgf and cm",
    ),
    {"name": Words(Text("Nombre", "Name")), "value": Words(Text("Valor", "Value"))},
)


def member_function(suffix: str, help: Text, returns: Returns) -> Callable[[F], F]:
    return cell_function(suffix, help, Source("", STANDARD), returns)


def cite(code: Provisions, *topics: str) -> None:
    """Note the clauses that a result rests on, and warn where one is only a stand-in."""
    for topic in topics:
        clause = code.cite(topic)
        note(clause.source.cited())
        if clause.stand_in:
            warn(clause.stand_in)


class OfStandard(Function):
    def __init__(
        self, generic: Function, prefix: str, editions: Mapping[str, ConcreteRules], source: Source
    ) -> None:
        super().__init__(
            f"{prefix}_{generic.name}", generic.help, source, generic.returns, self._run
        )
        self._generic, self._editions = generic, editions

    @cached_property
    def arguments(self) -> tuple[Field, ...]:
        editions = self._editions.values()
        levels = dict.fromkeys(level for rules in editions for level in rules.levels)
        aliases: dict[str | int, str | int] = {
            k: v for rules in editions for k, v in rules.aliases.items()
        }
        about = Text("Nivel de ductilidad", "Level of ductility")
        if aliases:
            about += " (" + joined(aliases) + ")"
        leading = {
            "edition": Choice(
                Text("Edición de la norma", "Edition of the standard"), self._editions
            ),
            "ductility": Choice(about, levels, aliases=aliases),
        }
        return (
            *(Field(key, Text(key, key), kind) for key, kind in leading.items()),
            *self._generic.arguments[1:],
            Field(OVERRIDES, Text(OVERRIDES, OVERRIDES), _FACTORS, None),
        )

    def _run(self, edition: str, ductility: str, **values: Any) -> Any:
        rules, factors = self._editions[edition], values.pop(OVERRIDES) or ()
        try:
            level = rules.level(ductility)
        except InputError as error:
            raise error.at("ductility") from None
        code = rules.provisions(level, {row["name"]: row["value"] for row in factors})
        return self._generic.body(code, **values)
