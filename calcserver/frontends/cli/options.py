"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from calcserver.base import InputError, Text, say

JsonFlag = Annotated[
    bool, typer.Option("--json", help=say(Text("Escribe solo JSON.", "Print JSON alone.")))
]

_NO_COMPILE = Text(
    "No compila de antemano los núcleos de integración; lo hará el primer cálculo que los use.",
    "Do not compile the time-stepping kernels beforehand; the first calculation to use them will.",
)
NoCompileFlag = Annotated[bool, typer.Option("--no-compile", help=say(_NO_COMPILE))]


class Program(StrEnum):
    EXCEL = "excel"
    LIBREOFFICE = "libreoffice"

    @property
    def shown(self) -> str:
        return "Excel" if self is Program.EXCEL else "LibreOffice"


_PROFILE = Text(
    "Perfil de LibreOffice (su UserInstallation), si no es el habitual.",
    "LibreOffice's profile (its UserInstallation), if not the usual one.",
)
_FOLDER = Text(
    "Carpeta del complemento de Excel, si no es XLSTART.",
    "Folder of the Excel add-in, if not XLSTART.",
)
_NOT_FOR_IT = Text("{option} no se aplica a {program}.", "{option} does not apply to {program}.")

ProgramArgument = Annotated[Program, typer.Argument(case_sensitive=False)]
ProfileOption = Annotated[str | None, typer.Option("--profile", metavar="DIR", help=say(_PROFILE))]
FolderOption = Annotated[Path | None, typer.Option("--folder", metavar="DIR", help=say(_FOLDER))]


def refuse_other_programs_option(
    program: Program, profile: str | None, folder: Path | None
) -> None:
    option, value = ("--profile", profile) if program is Program.EXCEL else ("--folder", folder)
    if value:
        raise InputError(_NOT_FOR_IT.format(option=option, program=program.shown))


_BOOK = Text("El libro de diseño.", "The design workbook.")
BookArgument = Annotated[Path, typer.Argument(help=say(_BOOK))]

_FILLED_BOOK = Text(
    "El libro con resultados; por omisión, LIBRO.out.xlsx.",
    "The filled workbook; by default, BOOK.out.xlsx.",
)
FilledBookOption = Annotated[Path | None, typer.Option("--output", "-o", help=say(_FILLED_BOOK))]
