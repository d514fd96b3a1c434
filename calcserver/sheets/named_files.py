"""Where a file that a workbook names is sought."""

from pathlib import Path, PureWindowsPath

from calcserver.base import InputError, Text

_NO_FOLDER = Text(
    "aquí no se pueden leer archivos; guarde el libro en una carpeta y calcúlelo desde ella, o "
    "pegue los datos en el libro",
    "no file can be read here; save the workbook in a folder and calculate it from there, or "
    "paste the data into the workbook",
)
_NETWORK_PATH = Text(
    "no se siguen rutas de red; use una ruta desde la carpeta del libro o una letra de unidad",
    "network paths are not followed; use a path from the workbook's folder or a drive letter",
)


def named_file(folder: Path | None, name: str) -> Path:
    """`name` as typed in a cell, with either kind of slash and perhaps in quotes."""
    if folder is None:
        raise InputError(_NO_FOLDER)
    typed = PureWindowsPath(name.strip('"')).as_posix()
    # Windows would sign in to whichever server someone else's workbook names.
    if typed.startswith(("//", "/??/")):
        raise InputError(_NETWORK_PATH)
    return folder / typed
