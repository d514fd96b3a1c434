"""`calcserver report`: the calculation report of a design workbook."""

import os
from pathlib import Path
from typing import Annotated

import typer

from calcserver.base import Text, collecting_notes, say
from calcserver.frontends.cli.options import BookArgument
from calcserver.frontends.cli.output import progress_display, show, tell_notes

HELP = Text(
    "Escribe la memoria de cálculo de un libro de diseño, como documento de Word.",
    "Write the calculation report of a design workbook, as a Word document.",
)
_TEMPLATE_VARIABLE = "CALCSERVER_REPORT_TEMPLATE"
_OUTPUT = Text("El documento .docx que se escribe.", "The .docx document to write.")
_TEMPLATE = Text(
    f"Plantilla de Word de la oficina; por omisión, la que nombre {_TEMPLATE_VARIABLE}.",
    f"The office's Word template; by default, the one that {_TEMPLATE_VARIABLE} names.",
)
_WRITTEN = Text("Memoria de cálculo: {path}", "Calculation report: {path}")


def command(
    book: BookArgument,
    output: Annotated[Path, typer.Option("--output", "-o", help=say(_OUTPUT))],
    template: Annotated[Path | None, typer.Option("--template", help=say(_TEMPLATE))] = None,
) -> None:
    from calcserver.host.reports import write_report
    from calcserver.sheets.filling.summary import verdict_line

    if template is None and (usual := os.environ.get(_TEMPLATE_VARIABLE)):
        template = Path(usual)
    with collecting_notes() as notes, progress_display() as progress:
        calculation = write_report(book, output, template, progress)
    tell_notes(notes)
    show(verdict_line(calculation.outcome.checks))
    show(_WRITTEN.format(path=output))
