"""`calcserver recalc`: anyone's workbook, without a spreadsheet program."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcserver.base import Text, joined, say
from calcserver.frontends.cli.options import JsonFlag
from calcserver.frontends.cli.output import CHECK_FAILED, show, show_json, tell

if TYPE_CHECKING:
    from calcserver.sheets.recalc.evaluation import Remark

HELP = Text(
    "Recalcula un libro con fórmulas de calcserver; solo cambian los valores guardados.",
    "Recalculate a workbook with calcserver formulas; only the cached values change.",
)
_BOOK = Text("Cualquier libro .xlsx o .xlsm.", "Any .xlsx or .xlsm workbook.")
_OUTPUT = Text("La copia; por omisión, LIBRO.out.xlsx.", "The copy; by default, BOOK.out.xlsx.")
_STRICT = Text(
    "Termina con estado 1 si una fórmula da error o no se puede evaluar.",
    "Exit with status 1 if a formula gives an error or cannot be evaluated.",
)
_DONE = Text(
    "{path}: {formulas} fórmulas, {changed} celdas cambiaron.",
    "{path}: {formulas} formulas, {changed} cells changed.",
)
_UNEVALUATED = Text(
    "No se pudieron evaluar, y su valor puede estar desactualizado",
    "Could not be evaluated, so their value may be out of date",
)
_ERRORS = Text("Dan error", "Give an error")
_MORE = Text("y {n} más; --json las lista todas", "and {n} more; --json lists them all")
_MOST_SHOWN = 200


def command(
    book: Annotated[Path, typer.Argument(help=say(_BOOK))],
    output: Annotated[Path | None, typer.Option("--output", "-o", help=say(_OUTPUT))] = None,
    as_json: JsonFlag = False,
    strict: Annotated[bool, typer.Option("--strict", help=say(_STRICT))] = False,
) -> None:
    from calcserver.host.recalculation import recalculate_file

    done = recalculate_file(book, output)
    if as_json:
        show_json(done.as_json())
    else:
        show(_DONE.format(path=done.output, formulas=done.formulas, changed=done.changed))
    _tell_cells(_UNEVALUATED, done.unevaluated)
    _tell_cells(_ERRORS, done.errors)
    if strict and (done.unevaluated or done.errors):
        raise typer.Exit(CHECK_FAILED)


def _tell_cells(heading: Text, remarks: "Sequence[Remark]") -> None:
    if remarks:
        lines = [heading + f" ({len(remarks)}):", *(r.text() for r in remarks[:_MOST_SHOWN])]
        if len(remarks) > _MOST_SHOWN:
            lines.append(_MORE.format(n=len(remarks) - _MOST_SHOWN))
        tell(joined(lines, "\n- "))
