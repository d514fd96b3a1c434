"""`calcserver run`: fill a design workbook."""

from typing import Annotated

import typer

from calcserver.base import FAIL, Text, say, speaking
from calcserver.frontends.cli.options import BookArgument, FilledBookOption, JsonFlag
from calcserver.frontends.cli.output import (
    CHECK_FAILED,
    progress_display,
    show_json,
)
from calcserver.frontends.cli.run_summary import show_summary

HELP = Text(
    "Calcula un libro de diseño y escribe una copia con los resultados.",
    "Run a design workbook and write a copy with the results.",
)
_STRICT = Text(
    "Termina con estado 1 si alguna verificación no cumple.", "Exit with status 1 if a check fails."
)


def command(
    book: BookArgument,
    output: FilledBookOption = None,
    as_json: JsonFlag = False,
    strict: Annotated[bool, typer.Option("--strict", help=say(_STRICT))] = False,
) -> None:
    from calcserver.host.workbooks import fill_file

    with progress_display() as report:
        run = fill_file(book, output, report)
    if as_json:
        show_json(run.as_json())
    else:
        with speaking(run.language):
            show_summary(run)
    if strict and run.calculation.verdict == FAIL:
        raise typer.Exit(CHECK_FAILED)
