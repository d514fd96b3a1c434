"""`calcserver new`: a design workbook that holds a worked example."""

from pathlib import Path
from typing import Annotated

import typer

from calcserver.base import InputError, Text, say
from calcserver.frontends.cli.output import show, show_table, tell

HELP = Text(
    "Crea un libro de diseño con un ejemplo resuelto; sin nombre, lista los libros.",
    "Write a design workbook with a worked example; with no name, list the workbooks.",
)
_NAME = Text("El libro que se crea.", "The workbook to write.")
_OUTPUT = Text("El archivo; por omisión, NOMBRE.xlsx.", "The file; by default, NAME.xlsx.")
_FORCE = Text("Reemplaza el archivo, si existe.", "Replace the file, if it exists.")
_EXISTS = Text(
    "ya existe y puede tener sus datos; elija otro nombre con -o, o reemplácelo con --force",
    "it exists and may hold your inputs; choose another name with -o, or replace it with --force",
)
_NEXT = Text(
    "Edite las celdas amarillas y ejecute: calcserver run {path}",
    "Edit the yellow cells, then: calcserver run {path}",
)


def command(
    name: Annotated[str | None, typer.Argument(help=say(_NAME))] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help=say(_OUTPUT))] = None,
    force: Annotated[bool, typer.Option("--force", help=say(_FORCE))] = False,
) -> None:
    from calcserver.host.registry import installed
    from calcserver.host.workbooks import may_hold_work, new_workbook

    if name is None:
        books = sorted(installed().workbooks.items())
        show_table(["", ""], [(key, book.title) for key, book in books])
        return
    path = output or Path(f"{name}.xlsx")
    if not force and may_hold_work(path):
        raise InputError(_EXISTS).at(str(path))
    show(new_workbook(name, path))
    tell(_NEXT.format(path=f'"{path}"' if " " in str(path) else path))
