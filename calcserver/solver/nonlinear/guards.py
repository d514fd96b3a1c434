"""Refusing a parameter that the solver cannot use."""

import math
from collections.abc import Iterable

from calcserver.base.errors import InputError, ModelError
from calcserver.base.messages import Text

_OUT_OF_RANGE = Text(
    "{owner}: {name} = {value:g}; debe cumplir {allowed}.",
    "{owner}: {name} = {value:g}; it must satisfy {allowed}.",
)
_NO_MEMBER = Text(
    "No existe el elemento {member}; el modelo tiene {count}.",
    "There is no member {member}; the model has {count}.",
)


def require(
    owner: object,
    *names: str,
    above: float = -math.inf,
    least: float = -math.inf,
    most: float = math.inf,
    below: float = math.inf,
) -> None:
    """The attributes `names` of `owner` must be finite and within the bounds, or None."""
    for name in names:
        value = getattr(owner, name)
        if value is None or (above < value < below and least <= value <= most):
            continue
        bounds = {">": above, "≥": least, "≤": most, "<": below}
        stated = [f"{name} {sign} {at:g}" for sign, at in bounds.items() if math.isfinite(at)]
        allowed = ", ".join(stated if math.isfinite(value) else [*stated, f"|{name}| < ∞"])
        values = {
            "owner": type(owner).__name__.lstrip("_"),
            "name": name,
            "value": value,
            "allowed": allowed,
        }
        raise InputError(_OUT_OF_RANGE.format(**values))


def require_members(members: Iterable[int], count: int) -> None:
    for member in members:
        if not 0 <= member < count:
            raise ModelError(_NO_MEMBER.format(member=member + 1, count=count))
