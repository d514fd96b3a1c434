"""`calcserver run`: fill a design workbook."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcserver.base import FAIL, Text, say, speaking
from calcserver.base.provenance import REMARK
from calcserver.frontends.cli.options import JsonFlag
from calcserver.frontends.cli.output import (
    CHECK_FAILED,
    progress_display,
    show,
    show_json,
    show_table,
    tell_notes,
)

if TYPE_CHECKING:
    from calcserver.host.workbooks import Run

HELP = Text(
    "Calcula un libro de diseño y escribe una copia con los resultados.",
    "Run a design workbook and write a copy with the results.",
)
_BOOK = Text("El libro de diseño.", "The design workbook.")
_OUTPUT = Text(
    "El libro con resultados; por omisión, LIBRO.out.xlsx.",
    "The filled workbook; by default, BOOK.out.xlsx.",
)
_STRICT = Text(
    "Termina con estado 1 si alguna verificación no cumple.", "Exit with status 1 if a check fails."
)
_FILLED = Text("Libro con resultados: {path}", "Filled workbook: {path}")
_VALUES = Text("Copia que se abre sin calcserver: {path}", "Copy that opens anywhere: {path}")


def command(
    book: Annotated[Path, typer.Argument(help=say(_BOOK))],
    output: Annotated[Path | None, typer.Option("--output", "-o", help=say(_OUTPUT))] = None,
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
            _show_summary(run)
    if strict and run.calculation.verdict == FAIL:
        raise typer.Exit(CHECK_FAILED)


def _show_summary(run: "Run") -> None:
    from calcserver.sheets.filling.summary import counts_line, verdict_line, worst_of_each_kind

    checks = run.calculation.outcome.checks
    show(verdict_line(checks))
    if checks:
        show(counts_line(checks))
    failed = worst_of_each_kind(c for c in checks if c.verdict == FAIL and not c.informative)
    if failed:
        rows = [(c.title, c.place, c.source.clause, f"{c.ratio:.3f}", c.verdict) for c in failed]
        show_table([""] * 5, rows)
    tell_notes(note for note in run.calculation.notes if note.level != REMARK)
    show(_FILLED.format(path=run.output))
    show(_VALUES.format(path=run.values))
