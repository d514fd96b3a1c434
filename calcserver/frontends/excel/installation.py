"""Putting the add-in where Excel loads it, and taking it out."""

import os
import site
import sys
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from calcserver.base import InputError, Text
from calcserver.formats.saving import save_all
from calcserver.frontends.excel import addin, vba
from calcserver.frontends.excel.ribbon import ribbon
from calcserver.host.registry import installed

_ONLY_WINDOWS = Text(
    "El complemento es para Excel de Windows. Use «calcserver install libreoffice», o --folder "
    "para solo generar el archivo.",
    'The add-in is for Excel on Windows. Use "calcserver install libreoffice", or --folder just '
    "to build the file.",
)
NO_XLWINGS = Text(
    "Falta xlwings; instálelo con «pip install xlwings».",
    'xlwings is missing; install it with "pip install xlwings".',
)
_IN_USE = Text(
    "Excel tiene abierto {file}; cierre Excel y repita la orden.",
    "Excel has {file} open; close Excel and try again.",
)


def addin_path(folder: Path | None = None) -> Path | None:
    """Excel opens, and trusts, whatever is in the user's XLSTART. None where there is no Excel."""
    if folder:
        return folder.absolute() / vba.ADD_IN
    roaming = os.environ.get("APPDATA")
    return Path(roaming) / "Microsoft/Excel/XLSTART" / vba.ADD_IN if roaming else None


def xlwings_version() -> str:
    try:
        return version("xlwings")
    except PackageNotFoundError:
        raise InputError(NO_XLWINGS) from None


def dll_folder() -> Path:
    """pip puts the DLLs of xlwings at the root of the environment, or of the user's site."""
    places = [Path(sys.prefix), Path(sys.executable).parent, Path(site.getuserbase())]
    name = vba.dll_name(64, xlwings_version())
    return next((place for place in places if (place / name).is_file()), places[0])


def current_modules() -> dict[str, str]:
    functions = installed().functions.values()
    return vba.modules(functions, Path(sys.executable), dll_folder(), xlwings_version())


def install(folder: Path | None = None) -> Path:
    path = addin_path(folder)
    if path is None:
        raise InputError(_ONLY_WINDOWS)
    titles = {name: book.title for name, book in installed().workbooks.items()}
    content = addin.build(current_modules(), ribbon(titles))
    path.parent.mkdir(parents=True, exist_ok=True)
    save_all({path: content})
    return path


def uninstall(folder: Path | None = None) -> bool:
    """False when it was not installed."""
    path = addin_path(folder)
    if path is None or not path.exists():
        return False
    try:
        path.unlink()
    except PermissionError:
        raise InputError(_IN_USE.format(file=path)) from None
    return True
