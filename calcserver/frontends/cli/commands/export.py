"""`calcserver export`: a workbook's elastic model, as JSON."""

import json
from pathlib import Path
from typing import Annotated

import typer

from calcserver.base import InputError, Text, collecting_notes, say
from calcserver.frontends.cli.options import BookArgument
from calcserver.frontends.cli.output import show, tell_notes

HELP = Text(
    "Escribe el modelo elástico de un edificio, para `solve` u otro programa.",
    "Write a building's elastic model, for `solve` or another program.",
)
_MODEL = Text("El archivo JSON que se escribe.", "The JSON file to write.")
_WRITTEN = Text("Modelo: {path}", "Model: {path}")
_NOT_JSON = Text("el nombre debe terminar en .json", "the name must end in .json")


def command(
    book: BookArgument,
    model: Annotated[Path, typer.Option("--model", "--output", "-o", help=say(_MODEL))],
) -> None:
    from calcserver.formats.saving import save_all
    from calcserver.host.workbooks import read_file
    from calcserver.sheets.building.export import exported

    if model.suffix.lower() != ".json":
        raise InputError(_NOT_JSON).at(str(model))
    with collecting_notes() as notes:
        reading = read_file(book)
        document = exported(reading.workbook, reading.inputs, book.stem)
    save_all({model: json.dumps(document).encode("ascii")})
    tell_notes(notes)
    show(_WRITTEN.format(path=model))
