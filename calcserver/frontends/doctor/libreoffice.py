"""LibreOffice, its Python scripting, and what was installed in the profile."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from calcserver.base import InputError, Text
from calcserver.base.version import __version__
from calcserver.frontends.doctor.findings import BROKEN, SOUND, UNUSED, Finding, run_again
from calcserver.frontends.libreoffice.installation import has_basic_modules, installed_settings
from calcserver.frontends.libreoffice.profile import find_soffice
from calcserver.host.registry import installed

_INSTALL = run_again("install libreoffice")
_NOT_INSTALLED = Text(
    "calcserver no está instalado en {profile}", "calcserver is not installed in {profile}"
)
_NO_PROGRAM = Text("no se encuentra LibreOffice", "LibreOffice cannot be found")
_NO_SCRIPTING = Text(
    "este LibreOffice no ejecuta macros de Python", "this LibreOffice does not run Python macros"
)
_ADD_SCRIPTING = Text(
    "Instale libreoffice-script-provider-python y python3-uno, o el componente Python-UNO.",
    "Install libreoffice-script-provider-python and python3-uno, or the Python-UNO component.",
)
_NO_MODULES = Text(
    "faltan los módulos Basic en «Mis macros»", 'the Basic modules are missing from "My Macros"'
)
_CLOSE_FIRST = Text("Cierre LibreOffice. ", "Close LibreOffice. ")
_NO_PYTHON = Text("ya no existe {python}", "{python} no longer exists")
_OUTDATED = Text(
    "calcserver o sus plugins cambiaron desde la instalación",
    "calcserver or its plugins have changed since the installation",
)


def findings(profile: Path) -> Iterator[Finding]:
    soffice, settings = find_soffice(), installed_settings(profile)
    if soffice is None:
        yield Finding("libreoffice", UNUSED, _NO_PROGRAM)
    elif _has_python_scripting(soffice):
        yield Finding("libreoffice", SOUND, str(soffice))
    else:
        yield Finding("libreoffice", BROKEN if settings else UNUSED, _NO_SCRIPTING, _ADD_SCRIPTING)
    if settings is None:
        if soffice:
            seen = _NOT_INSTALLED.format(profile=profile)
            yield Finding("libreoffice.macros", UNUSED, seen, _INSTALL)
    elif fault := _fault(profile, settings):
        yield Finding("libreoffice.macros", BROKEN, fault, _CLOSE_FIRST + _INSTALL)
    else:
        yield Finding("libreoffice.macros", SOUND, str(profile))


def _has_python_scripting(soffice: Path) -> bool:
    """Taken on trust when `soffice` is only a launcher, as in a snap."""
    program = soffice.resolve().parent
    return not (program / "soffice.bin").exists() or (program / "pythonscript.py").exists()


def _fault(profile: Path, settings: dict[str, Any]) -> Text | None:
    try:
        if not has_basic_modules(profile):
            return _NO_MODULES
    except InputError as error:
        return error.text
    python = settings["launcher"]["python"]
    if not Path(python).is_file():
        return _NO_PYTHON.format(python=python)
    if (settings["version"], settings["functions"]) != (__version__, list(installed().functions)):
        return _OUTDATED
    return None
