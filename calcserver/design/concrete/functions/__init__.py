"""The member functions that every concrete standard offers in cells, written once."""

from collections.abc import Sequence

from calcserver.base import Function, Source, functions_in
from calcserver.design.concrete.functions.family import OfStandard
from calcserver.design.concrete.rules import ConcreteRules


def member_functions(standards: Sequence[ConcreteRules], source: Source) -> list[Function]:
    """Each function under the standards' prefix, led by `edition` and `ductility`."""
    named = {rules.cells: rules for rules in standards if rules.cells}
    editions = {names.edition: rules for names, rules in named.items()}
    (prefix,) = {names.prefix for names in named}
    return [OfStandard(function, prefix, editions, source) for function in functions_in(__name__)]
