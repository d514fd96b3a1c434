"""`calcserver install`: the functions and buttons, in Excel or in LibreOffice."""

from pathlib import Path

from calcserver.base import Text, joined
from calcserver.frontends.cli.options import (
    FolderOption,
    NoCompileFlag,
    ProfileOption,
    Program,
    ProgramArgument,
    refuse_other_programs_option,
)
from calcserver.frontends.cli.output import show, tell
from calcserver.frontends.http.client import stop_server
from calcserver.frontends.http.freshness import is_outdated
from calcserver.frontends.kernels import compile_kernels
from calcserver.frontends.launcher import state_folder
from calcserver.host.registry import installed

HELP = Text(
    "Instala las funciones y los botones en Excel o en LibreOffice.",
    "Install the functions and buttons in Excel or LibreOffice.",
)

_COMPILING = Text(
    "Compilando los núcleos de integración; la primera vez tarda cerca de un minuto…",
    "Compiling the time-stepping kernels; the first time takes about a minute…",
)
_STILL_OPEN = Text(
    "LibreOffice parece estar abierto, y al cerrarse puede quitar el menú: si falta, repita esto.",
    "LibreOffice seems to be open, and may drop the menu when it closes: if so, run this again.",
)
_INSTALLED = Text(
    "{count} funciones instaladas en {place}. Si {program} está abierto, reinícielo.",
    "{count} functions installed in {place}. If {program} is open, restart it.",
)


def command(
    program: ProgramArgument,
    profile: ProfileOption = None,
    folder: FolderOption = None,
    no_compile: NoCompileFlag = False,
) -> None:
    refuse_other_programs_option(program, profile, folder)
    place = _in_excel(folder) if program is Program.EXCEL else _in_libreoffice(profile, no_compile)
    if not no_compile:
        tell(_COMPILING)
        compile_kernels()
    registry = installed()
    show(_INSTALLED.format(count=len(registry.functions), place=place, program=program.shown))
    for failure in registry.failures:
        tell(joined(failure, ": "))


def _in_excel(folder: Path | None) -> Path:
    from calcserver.frontends.excel.installation import install

    return install(folder)


def _in_libreoffice(profile: str | None, no_compile: bool) -> Path:
    from calcserver.frontends.libreoffice.installation import install
    from calcserver.frontends.libreoffice.profile import find_profile, seems_open

    place = find_profile(profile)
    install(place, compile_kernels=not no_compile)
    if seems_open(place):
        tell(_STILL_OPEN)
    # One that has been running since before an upgrade would go on giving the old answers.
    if is_outdated(state_folder()):
        stop_server(state_folder())
    return place
