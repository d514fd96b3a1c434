"""The command line. The language, the exit status and what a failure looks like are set here."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import cast

from calcserver.base import CalcError, Cancelled, InputError, Language, Text, speaking
from calcserver.base.messages import LANGUAGES
from calcserver.base.version import __version__
from calcserver.frontends.cli import commands
from calcserver.frontends.cli.output import (
    BAD_INPUT,
    CANCELLED,
    DONE,
    tell,
    use_unicode_streams,
)

_BAD_LANGUAGE = Text(
    "--lang: «{value}» no es válido; se admite es, en",
    '--lang: "{value}" is not valid; allowed: es, en',
)
_FILE_FAULT = Text("No se pudo usar «{file}»: {why}", 'Could not use "{file}": {why}')


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    use_unicode_streams()
    if argv is None:
        _collect_garbage_sparingly()
    try:
        language, words = _take_language(sys.argv[1:] if argv is None else argv)
    except InputError as error:
        tell(error)
        return BAD_INPUT
    with speaking(language):
        try:
            status = _run(words)
            sys.stdout.flush()
            return status
        except (KeyboardInterrupt, Cancelled):
            tell(Cancelled())
            return CANCELLED
        except CalcError as error:
            tell(error)
        except BrokenPipeError:
            # The reader, such as `head`, has seen enough; Python must not flush again at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return DONE
        except OSError as error:
            tell(
                _FILE_FAULT.format(file=error.filename, why=error.strerror)
                if error.filename
                else error
            )
        return BAD_INPUT


def _collect_garbage_sparingly() -> None:
    """Scanning imported modules and a large model's cells for cycles took a sixth of a run."""
    gc.set_threshold(50_000, 10, 10)
    atexit.register(gc.freeze)


def _run(words: list[str]) -> int:
    if words == ["--version"]:
        print(f"calcserver {__version__}")
        return DONE
    if words[:1] == ["call"] and words[1:] and "--help" not in words:
        # Scripts call it in loops, and importing typer would take longer than the formula.
        import_module(f"{commands.__name__}.call").run(words[1:])
        return DONE
    from calcserver.frontends.cli.application import run_command

    return run_command(words)


def _take_language(argv: Sequence[str]) -> tuple[Language | None, list[str]]:
    """`--lang` may stand anywhere, and is needed before any help text is built."""
    language, others = None, []
    words = iter(argv)
    for word in words:
        if word == "--":
            others += [word, *words]
        elif word == "--lang" or word.startswith("--lang="):
            value = next(words, "") if word == "--lang" else word.partition("=")[2]
            if value.lower() not in LANGUAGES:
                raise InputError(_BAD_LANGUAGE.format(value=value))
            language = cast(Language, value.lower())
        else:
            others.append(word)
    return language, others
