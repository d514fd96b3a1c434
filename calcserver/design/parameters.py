"""Parameters that mean the same under every seismic code."""

import math

from calcserver.base import Choice, Field, InputError, Kind, Label, Text

MODAL = Label("modal", "modal espectral", "modal")
STATIC = Label("static", "estático", "static")
USUAL_DAMPING = 0.05

_METHOD = Text("Método de análisis", "Method of analysis")
_OTHER_DAMPING = Text(
    "{code} se ofrece solo para 5 % de amortiguamiento, y se pide {damping:g}",
    "{code} is offered for 5 % damping only, and {damping:g} is asked for",
)


def required(key: str, es: str, en: str, kind: Kind) -> Field:
    return Field(key, Text(es, en), kind)


def optional(key: str, es: str, en: str, kind: Kind) -> Field:
    return Field(key, Text(es, en), kind, None)


def method_parameter(*further_methods: Label) -> Field:
    return Field("method", _METHOD, Choice(_METHOD, (MODAL, STATIC, *further_methods)), MODAL)


def require_usual_damping(damping: float, code: str) -> None:
    """For a code whose spectrum has no rule for another damping."""
    if not math.isclose(damping, USUAL_DAMPING):
        raise InputError(_OTHER_DAMPING.format(code=code, damping=damping)).at("damping")
