"""`calcserver functions`: the catalogue, or one function's help."""

from typing import Annotated

import typer

from calcserver.base import Function, Text, joined, say
from calcserver.frontends.cli.options import JsonFlag
from calcserver.frontends.cli.output import show, show_json, show_table, tell
from calcserver.host.catalogue import argument_help, describe_function, signature, unit_text
from calcserver.host.registry import installed

HELP = Text("Enumera las funciones, o explica una.", "List the functions, or explain one.")
_NAME = Text("Una función, o un prefijo como DYN_.", "A function, or a prefix such as DYN_.")


def command(
    name: Annotated[str, typer.Argument(help=say(_NAME), show_default=False)] = "",
    as_json: JsonFlag = False,
) -> None:
    registry = installed()
    prefix = name.strip().upper()
    listed = [item for key, item in registry.functions.items() if key.startswith(prefix)]
    if prefix in registry.functions or not listed:
        function = registry.function(name)
        if as_json:
            show_json(describe_function(function))
        else:
            _explain(function)
    elif as_json:
        show_json([describe_function(function) for function in listed])
    else:
        show_table(["", ""], [(function.name, function.help) for function in listed])
    for failure in registry.failures:
        tell(joined(failure, ": "))


def _explain(function: Function) -> None:
    show(signature(function))
    show(function.help)
    show(function.source.cited())
    show()
    show_table(
        [Text("Argumento", "Argument"), ""],
        [(argument.key, argument_help(argument)) for argument in function.arguments],
    )
    show()
    show_table(
        [Text("Resultado", "Result"), "", Text("Unidad (mks | si)", "Unit (mks | si)")],
        [(key, value.help, unit_text(value.dimension)) for key, value in function.results.items()],
    )
