"""The typer application, built from the modules in `commands`."""

import glob
import os
import pkgutil
import re
from importlib import import_module

import typer

from calcserver.base import Cancelled, InputError, Text, joined, say
from calcserver.frontends.cli import commands
from calcserver.frontends.cli.output import CANCELLED, DONE

_ABOUT = Text(
    "Cálculos de diseño sísmico detrás de la planilla.",
    "Seismic design calculations behind the spreadsheet.",
)
_EVERYWHERE = Text(
    "--lang es|en elige el idioma en cualquier orden; --version muestra la versión.",
    "--lang es|en sets the language of any command; --version shows the version.",
)
_UNKNOWN = Text(
    "No existe la orden «{name}»; se admite {names}.",
    'There is no command "{name}"; allowed: {names}.',
)
_MISUSED = Text(
    "Uso incorrecto: {fault}. Vea «{command} --help».", '{fault}. See "{command} --help".'
)
# The parser words its faults in English alone.
_IN_SPANISH = {
    r"Missing (?:argument|option) (.+?)\. Choose from: (.+)": r"falta \1; se admite \2",
    r"Missing (?:argument|option) (.+)": r"falta \1",
    r"Invalid value for (.+?):.*?'(.*)' is not one of (.+)": r"\1: «\2» no es válido; se admite \3",
    r"Invalid value for (.+?): .*": r"el valor de \1 no es válido",
    r"No such option:? (\S+).*": r"no existe la opción \1",
    r"Option (.+) requires an argument": r"a la opción \1 le falta su valor",
    r"Got unexpected extra argument\S* \((.+)\)": r"sobra «\1» (¿faltan comillas?)",
}


def command_names() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(commands.__path__)]


def run_command(words: list[str]) -> int:
    """Only the module of the command asked for is imported; the overview imports them all."""
    names = command_names()
    asked = [word for word in words[:1] if not word.startswith("-")]
    if asked and asked[0] not in names:
        raise InputError(_UNKNOWN.format(name=asked[0], names=joined(names)))
    application = _application(asked or names)
    try:
        status = application(
            _expanded(words) or ["--help"], prog_name="calcserver", standalone_mode=False
        )
    except typer.Abort:
        raise Cancelled from None
    except typer.TyperException as error:
        command = " ".join(["calcserver", *asked])
        fault = _fault(error.format_message())
        raise InputError(_MISUSED.format(fault=fault, command=command)) from None
    if status == CANCELLED:
        raise Cancelled
    return status if isinstance(status, int) else DONE


def _fault(message: str) -> Text:
    english = " ".join(message.split()).removesuffix(".")
    matches = ((re.fullmatch(pattern, english), words) for pattern, words in _IN_SPANISH.items())
    return Text(next((match.expand(words) for match, words in matches if match), english), english)


def _application(names: list[str]) -> typer.Typer:
    application = typer.Typer(
        help=say(_ABOUT),
        epilog=say(_EVERYWHERE),
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        # With a callback, typer keeps the command's name even when there is only one.
        callback=lambda: None,
    )
    for name in names:
        module = import_module(f"{commands.__name__}.{name}")
        application.command(name, help=say(module.HELP), epilog=say(_EVERYWHERE))(module.command)
    return application


def _expanded(words: list[str]) -> list[str]:
    """Windows shells leave `*.csv` for the program to expand."""
    if os.name != "nt":
        return words
    matches = (sorted(glob.glob(word)) if "*" in word else [] for word in words)  # noqa: PTH207
    return [item for word, found in zip(words, matches, strict=True) for item in found or [word]]
