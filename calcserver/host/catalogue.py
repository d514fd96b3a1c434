"""The registry described in plain data, for help, wrappers and the reference page."""

from typing import Any

from calcserver.base import Choice, Field, Function, Text, joined, say
from calcserver.base.units import Dimension
from calcserver.host.registry import PluginReport


def unit_text(dimension: Dimension) -> str:
    """The unit under `mks`, and under `si` where it differs."""
    return " | ".join(dict.fromkeys(dimension.symbols.values()))


def default_of(argument: Field) -> Any:
    """An optional argument's default, as it would be typed under `mks`."""
    default = None if argument.required else argument.default
    if isinstance(default, int | float) and not isinstance(default, bool):
        return float(f"{default / argument.kind.dimension.size():.12g}")
    return default


def argument_help(argument: Field) -> Text:
    """One line: meaning, what is allowed, and the default."""
    parts = [argument.kind.help, argument.kind.allowed()]
    if (default := default_of(argument)) is not None:
        shown = f"{default:g}" if isinstance(default, float) else default
        parts.append(Text("por omisión {value}", "default {value}").format(value=shown))
    elif not argument.required:
        parts.append(Text("opcional", "optional"))
    return joined(parts, "; ")


def signature(function: Function, separator: str = ", ") -> str:
    names = (a.key if a.required else f"[{a.key}]" for a in function.arguments)
    return f"{function.name}({separator.join(names)})"


def describe_function(function: Function) -> dict[str, Any]:
    return {
        "name": function.name,
        "signature": signature(function),
        "help": say(function.help),
        "clause": say(function.source.clause),
        "provenance": str(function.source.status),
        "arguments": [_describe_argument(argument) for argument in function.arguments],
        "results": [
            {
                "field": key or None,
                "help": say(value.help),
                "unit": dict(value.dimension.symbols),
                "many": value.many,
            }
            for key, value in function.results.items()
        ],
    }


def _describe_argument(argument: Field) -> dict[str, Any]:
    kind = argument.kind
    return {
        "name": argument.key,
        "help": say(kind.help),
        "allowed": say(kind.allowed()),
        "unit": dict(kind.dimension.symbols),
        "required": argument.required,
        "default": default_of(argument),
        "range": kind.takes_range,
        "options": list(kind.options) if isinstance(kind, Choice) else None,
    }


def describe_plugin(report: PluginReport) -> dict[str, Any]:
    return {
        "name": report.name,
        "version": report.version,
        "status": "failed" if report.failures else "loaded",
        **report.contributions,
        "failures": [say(failure) for failure in report.failures],
    }
