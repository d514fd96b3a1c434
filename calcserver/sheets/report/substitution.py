"""A check's rule with its numbers put in.

Numbers are shown in a formula only if, worked out here, they give the check's own demand or limit.
So a reviewer who repeats the arithmetic gets the printed result.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from calcserver.base import Check, Step, units
from calcserver.base.units import Dimension
from calcserver.sheets.filling.cells import constant, is_number
from calcserver.sheets.report.numbers import quantity

_RELATION = re.compile(r"\s*([≤<≥>])\s*")
_LITERAL = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?) (mm|cm|m|kgf/cm²|MPa)(?![\w²])")
_PLAIN_VALUE = re.compile(r"[\d.]+( \S+)?")
_ROOT_OF_A_NUMBER = re.compile(r"√(\([^()]*\)|[\d.]+)")
_TO_PYTHON = str.maketrans({"·": "*", "×": "*", "−": "-", "²": "**2", "³": "**3", "^": "**"})
_OPERATIONS: Mapping[object, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
}
_AGREEMENT = 1e-6
_TERM_OR_SIGN = re.compile(r"\{([^{}]*)\}| ?(·|/(?!cm²)) ?")
_WIDE_SIGNS = {"·": " × ", "/": " / "}


class Side(NamedTuple):
    """The demand or the limit: in symbols, with numbers for them, and its value."""

    symbols: str
    numbers: str
    value: str

    def __str__(self) -> str:
        return " = ".join(filter(None, self))


def sides(check: Check) -> tuple[Side, Side]:
    """Of the demand, then of the limit."""
    parts = _RELATION.split(check.expression)
    formulas = parts[::2] if len(parts) == 3 else ["", ""]
    if len(parts) == 3 and parts[1] in "≥>":
        formulas.reverse()
    steps = [step for step in check.steps if step.symbol and is_number(constant(step.value))]
    demand, limit = (
        _side(formula, steps, math.nan if value is None else value, check.dimension)
        for formula, value in zip(formulas, (check.demand, check.limit), strict=True)
    )
    return demand, limit


def _side(formula: str, steps: Sequence[Step], value: float, dimension: Dimension) -> Side:
    shown, worked = quantity(value, dimension), formula.rpartition("=")[2].strip()
    results = _results(worked, steps, dimension)
    if not results:
        return Side("" if _PLAIN_VALUE.fullmatch(formula) else formula, "", shown)
    agrees = any(math.isclose(result, value, rel_tol=_AGREEMENT) for result in results)
    if not agrees or _PLAIN_VALUE.fullmatch(formula):
        return Side("", "", shown)
    terms = _with_values(worked, steps, _printed_term)
    numbers = _spelt_out(terms)
    is_new = terms != worked and numbers.strip("()") != shown
    return Side(formula, numbers if is_new else "", shown)


def _printed_term(step: Step) -> str:
    text = quantity(step.value, step.dimension)
    return f"{{({text})}}" if step.value < 0 else f"{{{text}}}"


def _spelt_out(terms: str) -> str:
    """With wide signs between the terms; their braces keep a unit such as tf·m whole."""
    return _TERM_OR_SIGN.sub(lambda match: match[1] or _WIDE_SIGNS[match[2]], terms)


def _with_values(formula: str, steps: Sequence[Step], term: Callable[[Step], str]) -> str:
    """A symbol is matched whole: `s` is not found in `As`, nor in `s,max`."""
    by_symbol = {step.symbol: step for step in steps}
    if not by_symbol:
        return formula
    names = "|".join(map(re.escape, sorted(by_symbol, key=len, reverse=True)))
    pattern = rf"(?<![\w'])(?<!\w,)(?:{names})(?![^\W²³]|'|,\w)"
    return re.sub(pattern, lambda match: term(by_symbol[match[0]]), formula)


def _results(formula: str, steps: Sequence[Step], dimension: Dimension) -> list[float]:
    """In internal units, both ways that codes write formulas; none if a symbol has no value.

    Most hold in any units. The others, such as those with √f'c, hold in kgf and cm.
    """
    results = []
    for size in (_internal_size, _kgf_cm_size):
        try:
            results.append(_worked_out(formula, steps, size) * size(dimension))
        except (ArithmeticError, KeyError, SyntaxError, TypeError, ValueError):
            continue
    return results


def _internal_size(dimension: Dimension) -> float:
    return 1.0


def _kgf_cm_size(dimension: Dimension) -> float:
    unit = units.parse_unit(dimension.symbol())
    force, length = unit.powers[:2] if unit else (0, 0)
    return units.KGF**force * units.CM**length


def _worked_out(formula: str, steps: Sequence[Step], size: Callable[[Dimension], float]) -> float:
    def literal(match: re.Match[str]) -> str:
        dimension = Dimension(match[2])
        return f"({float(match[1]) * dimension.size() / size(dimension)!r})"

    text = _LITERAL.sub(literal, formula)
    text = _with_values(text, steps, lambda step: f"({float(step.value) / size(step.dimension)!r})")
    text = _ROOT_OF_A_NUMBER.sub(r"sqrt(\1)", text).replace("√", "sqrt").translate(_TO_PYTHON)
    return _value(ast.parse(text, mode="eval").body)


def _value(node: Any) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return float(number)
        case ast.BinOp():
            return _OPERATIONS[type(node.op)](_value(node.left), _value(node.right))
        case ast.UnaryOp():
            return _OPERATIONS[type(node.op)](_value(node.operand))
        case ast.Call(func=ast.Name(id=name)):
            return _OPERATIONS[name](*map(_value, node.args))
    raise ValueError("not arithmetic")
