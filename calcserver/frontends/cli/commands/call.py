"""`calcserver call`: one cell function."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from calcserver.base import InputError, Text, say
from calcserver.formats.json_text import parse_json
from calcserver.frontends.cli.output import show, show_json, tell_notes
from calcserver.host.answers import Answer
from calcserver.host.dispatcher import dispatch

HELP = Text(
    "Calcula una función: call NOMBRE ARG... [nombre=valor] [--json].\n\n"
    "Un ARG que es JSON (1.335, -80, [1,2]) vale eso; cualquier otro es texto.",
    "Evaluate one function: call NAME ARG... [name=value] [--json].\n\n"
    "An ARG that is JSON (1.335, -80, [1,2]) is that value; any other is text.",
)

_NAMED = re.compile(r"([^\W\d]\w*)=(.*)", re.DOTALL)
_NO_NAME = Text(
    "Falta el nombre de la función; «calcserver functions» las enumera.",
    'The name of the function is missing; "calcserver functions" lists them.',
)
_UNKNOWN_OPTION = Text(
    "No existe la opción {option}; un argumento con nombre se escribe nombre=valor.",
    "There is no option {option}; a named argument is written name=value.",
)
_GIVEN_TWICE = Text("«{name}» se dio dos veces.", '"{name}" was given twice.')
_AFTER_NAMED = Text(
    "«{word}» va después de un argumento con nombre; escríbalo antes, o como nombre=valor.",
    '"{word}" follows a named argument; put it earlier, or write it as name=value.',
)


def command() -> None:
    """What typer sees. Any call with a word after it goes straight to `run`."""
    run([])


def run(words: Sequence[str]) -> None:
    given = [word for word in words if word not in ("--json", "--")]
    if not given:
        raise InputError(_NO_NAME)
    if option := next((word for word in given if word.startswith("--")), None):
        raise InputError(_UNKNOWN_OPTION.format(option=option))
    answer = dispatch(given[0], *parse_arguments(given[1:]))
    if "--json" in words:
        show_json(answer.value)
    else:
        _show_cells(answer)
    tell_notes(answer.notes)


def parse_arguments(words: Sequence[str]) -> tuple[list[Any], Mapping[str, Any]]:
    args: list[Any] = []
    kwargs: dict[str, Any] = {}
    for word in words:
        if named := _NAMED.fullmatch(word):
            if named[1] in kwargs:
                raise InputError(_GIVEN_TWICE.format(name=named[1]))
            kwargs[named[1]] = _value(named[2])
        elif kwargs:
            raise InputError(_AFTER_NAMED.format(word=word[:60]))
        else:
            args.append(_value(word))
    return args, kwargs


def _value(word: str) -> Any:
    try:
        return parse_json(word)
    except InputError as error:
        if word.lstrip().startswith("["):
            raise error.at(word[:60]) from None
        return word


def _show_cells(answer: Answer) -> None:
    for row in answer.cells():
        show("\t".join(f"{cell:.10g}" if isinstance(cell, float) else say(cell) for cell in row))
