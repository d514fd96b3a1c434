"""Writing files so that a failure loses nothing: all of them are replaced, or none."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from calcserver.base import InputError, Text

_NO_FOLDER = Text("la carpeta no existe", "the folder does not exist")
_NOT_A_FILE = Text("es una carpeta o un dispositivo, no un archivo", "it is a folder or a device")
_READ_ONLY = Text("el archivo es de solo lectura", "the file is read-only")
_OPEN_ELSEWHERE = Text(
    "el archivo está abierto en otro programa; ciérrelo (si no lo está, borre {lock})",
    "the file is open in another program; close it (if it is not, delete {lock})",
)
_UNWRITABLE = Text(
    "no se puede escribir ({why}); si está abierto en otro programa, ciérrelo",
    "it cannot be written ({why}); if it is open in another program, close it",
)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(str(path)) from None
    except OSError as error:
        raise InputError(_UNWRITABLE.format(why=error.strerror or error)).at(str(path)) from None


def refuse_unwritable(path: Path) -> None:
    """What can be known before a long calculation. It leaves the file as it is."""
    with _writing(path):
        if not path.parent.is_dir():
            raise InputError(_NO_FOLDER)
        if not path.exists():
            return
        if not path.is_file():
            raise InputError(_NOT_A_FILE)
        if not path.stat().st_mode & stat.S_IWUSR:
            raise InputError(_READ_ONLY)
        # Excel and LibreOffice mark an open file so, also where the system does not lock it.
        for lock in (f"~${path.name}", f".~lock.{path.name}#"):
            if len(lock.encode()) < 256 and path.with_name(lock).exists():
                raise InputError(_OPEN_ELSEWHERE.format(lock=lock))
        path.open("r+b").close()


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False


def save_all(contents: Mapping[Path, bytes]) -> None:
    for path in contents:
        refuse_unwritable(path)
    with ExitStack() as cleanup, ExitStack() as undo:
        drafts = {path: _draft(path, content, cleanup) for path, content in contents.items()}
        for index, (path, draft) in enumerate(drafts.items(), 1):
            with _writing(path):
                target = path.resolve()
                if index < len(drafts):
                    _keep_for_undo(target, cleanup, undo)
                draft.replace(target)
        undo.pop_all()


def _beside(path: Path, cleanup: ExitStack) -> Path:
    temporary = path.resolve().with_name(f".calcserver-{secrets.token_hex(6)}.tmp")
    cleanup.callback(temporary.unlink, missing_ok=True)
    return temporary


def _draft(path: Path, content: bytes, cleanup: ExitStack) -> Path:
    with _writing(path):
        draft = _beside(path, cleanup)
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            shutil.copymode(path, draft)
    return draft


def _keep_for_undo(path: Path, cleanup: ExitStack, undo: ExitStack) -> None:
    if path.exists():
        backup = _beside(path, cleanup)
        shutil.copy2(path, backup)
        undo.callback(backup.replace, path)
    else:
        undo.callback(path.unlink, missing_ok=True)
