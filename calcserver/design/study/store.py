"""Results on disk, by fingerprint.

SQLite commits each one whole or not at all, and lets several studies share the file.
"""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calcserver.base import InputError, Text, warn

FILE_NAME = "calcserver-studies.sqlite"
FORMAT_VERSION = 1

_APPLICATION = int.from_bytes(b"CSst")
_LOCK_WAIT = 60.0
_READ_ONLY_CODES = ("SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_PERM")

_UNUSABLE = Text(
    "no se puede usar el archivo de resultados guardados ({why}); si está dañado, bórrelo y los "
    "análisis se repetirán",
    "the file of saved results cannot be used ({why}); if it is damaged, delete it and the "
    "analyses will run again",
)
_OTHER_FORMAT = Text(
    "no es un archivo de resultados de formato {version}, el que lee esta versión de calcserver; "
    "actualice calcserver o mueva el archivo",
    "it is not a results file of format {version}, which this version of calcserver reads; update "
    "calcserver or move the file",
)
_NOT_KEPT = Text(
    "los resultados no se conservan, porque el libro no está en una carpeta donde se pueda "
    "escribir: un estudio interrumpido empezará de nuevo",
    "results are not kept, because the workbook is not in a folder that can be written to: an "
    "interrupted study will start again",
)


class Store:
    """The file is in `folder`. Without a folder that can be written, a temporary one is used."""

    def __init__(self, folder: Path | None) -> None:
        self.path = folder / FILE_NAME if folder else None
        with self._reporting():
            try:
                self._database = _opened(self.path)
            except sqlite3.OperationalError as error:
                if not error.sqlite_errorname.startswith(_READ_ONLY_CODES):
                    raise
                self.path = None
                self._database = _opened(None)
        if self.path is None:
            warn(_NOT_KEPT)

    def get(self, key: str) -> str | None:
        """None also for an entry that was damaged on disk, which is then computed again."""
        with self._reporting():
            query = "SELECT entry, checksum FROM results WHERE key = ?"
            rows = self._database.execute(query, (key,)).fetchall()
        for entry, checksum in rows:
            if isinstance(entry, bytes) and checksum == _checksum(key, entry):
                return entry.decode()
        return None

    def put(self, key: str, text: str) -> None:
        entry = text.encode()
        with self._reporting():
            command = "INSERT OR REPLACE INTO results VALUES (?, ?, ?)"
            self._database.execute(command, (key, entry, _checksum(key, entry)))

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise error.at(str(self.path)) from None
        except sqlite3.Error as error:
            raise InputError(_UNUSABLE.format(why=error)).at(str(self.path)) from None


def _checksum(key: str, entry: bytes) -> int:
    return zlib.crc32(key.encode() + entry)


def _opened(path: Path | None) -> sqlite3.Connection:
    database = sqlite3.connect(path or "", timeout=_LOCK_WAIT, isolation_level=None)
    try:
        _claim(database)
    except BaseException:
        database.close()
        raise
    return database


def _claim(database: sqlite3.Connection) -> None:
    """Under a write lock, since two studies may find the file empty at once."""
    database.execute("BEGIN IMMEDIATE")
    marks = [
        database.execute(f"PRAGMA {mark}").fetchone()[0]
        for mark in ("application_id", "user_version", "schema_version")
    ]
    if not any(marks):
        database.execute("CREATE TABLE results (key TEXT PRIMARY KEY, entry BLOB, checksum INT)")
    elif marks[:2] != [_APPLICATION, FORMAT_VERSION]:
        raise InputError(_OTHER_FORMAT.format(version=FORMAT_VERSION))
    # Written each time, which also shows now whether the file can be written.
    database.execute(f"PRAGMA application_id = {_APPLICATION}")
    database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    database.execute("COMMIT")
