"""`calcserver solve`: the analyses of a JSON model."""

from pathlib import Path
from typing import Annotated

import typer

import calcserver
from calcserver.base import Text, collecting_notes, say
from calcserver.frontends.cli.options import JsonFlag
from calcserver.frontends.cli.output import show_json, tell_notes

HELP = Text(
    "Resuelve un modelo JSON; los resultados son siempre JSON.",
    "Solve a JSON model; the results are always JSON.",
)
_MODEL = Text("El archivo del modelo.", "The model file.")
_ONLY = Text("Solo el análisis con este id; se puede repetir.", "Only this analysis; may repeat.")


def command(
    model: Annotated[Path, typer.Argument(help=say(_MODEL))],
    only: Annotated[list[str] | None, typer.Option(metavar="ID", help=say(_ONLY))] = None,
    _as_json: JsonFlag = False,
) -> None:
    with collecting_notes() as notes:
        show_json(calcserver.solve(model, only or None))
    tell_notes(notes)
