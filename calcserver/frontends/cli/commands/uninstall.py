"""`calcserver uninstall`: what `install` did, undone."""

from pathlib import Path
from typing import Annotated

import typer

from calcserver.base import Text, say
from calcserver.frontends.cli.options import (
    FolderOption,
    ProfileOption,
    Program,
    refuse_other_programs_option,
)
from calcserver.frontends.cli.output import show

HELP = Text(
    "Quita calcserver de Excel o de LibreOffice.", "Remove calcserver from Excel or LibreOffice."
)

_WHICH = Text("Por omisión, de ambos.", "By default, from both.")
_REMOVED = Text("Se quitó de {program}.", "Removed from {program}.")
_ABSENT = Text("No estaba instalado en {program}.", "It was not installed in {program}.")


def command(
    program: Annotated[
        Program | None, typer.Argument(case_sensitive=False, help=say(_WHICH))
    ] = None,
    profile: ProfileOption = None,
    folder: FolderOption = None,
) -> None:
    if program:
        refuse_other_programs_option(program, profile, folder)
    located = [
        item for item, place in ((Program.EXCEL, folder), (Program.LIBREOFFICE, profile)) if place
    ]
    for chosen in [program] if program else located or list(Program):
        was_there = _from_excel(folder) if chosen is Program.EXCEL else _from_libreoffice(profile)
        show((_REMOVED if was_there else _ABSENT).format(program=chosen.shown))


def _from_excel(folder: Path | None) -> bool:
    from calcserver.frontends.excel.installation import uninstall

    return uninstall(folder)


def _from_libreoffice(profile: str | None) -> bool:
    from calcserver.frontends.libreoffice.installation import uninstall
    from calcserver.frontends.libreoffice.profile import find_profile

    return uninstall(find_profile(profile))
