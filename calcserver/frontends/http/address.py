"""How a client finds this user's server: files in the state folder.

LibreOffice's Python runs this module too, so it keeps to the standard library of Python 3.8.
"""

from __future__ import annotations

import json
import os
import secrets
import sys
from pathlib import Path
from typing import BinaryIO, NamedTuple

PROTOCOL = 1
_PRIVATE = 0o600


class Address(NamedTuple):
    host: str
    port: int
    pid: int
    protocol: int = PROTOCOL

    @property
    def url(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"http://{host}:{self.port}"


def take_lock(folder: Path) -> BinaryIO | None:
    """The server holds this file while it lives; None when another process has it."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    lock = (folder / "server.lock").open("ab")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        lock.close()
        return None
    return lock


def is_locked(folder: Path) -> bool:
    lock = take_lock(folder)
    if lock:
        # The port of a dead server may be someone else's by now, and must never get the token.
        withdraw(folder)
        lock.close()
    return lock is None


def running(folder: Path) -> Address | None:
    """The address of the server, if one is alive and listening."""
    try:
        if (folder / "server.json").exists() and is_locked(folder):
            return Address(**json.loads((folder / "server.json").read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        pass
    return None


def publish(folder: Path, address: Address) -> None:
    _write_private(folder / "server.json", json.dumps(address._asdict()))


def withdraw(folder: Path) -> None:
    (folder / "server.json").unlink(missing_ok=True)


def read_token(folder: Path) -> str:
    return (folder / "token").read_text("ascii", "ignore").strip()


def ensure_token(folder: Path) -> str:
    """The user's token, which outlives the server. One that others could read is replaced."""
    file = folder / "token"
    if not file.exists() or len(read_token(folder)) < 32 or _is_exposed(file):
        _write_private(file, secrets.token_urlsafe(32))
    return read_token(folder)


def _is_exposed(file: Path) -> bool:
    """On Windows the profile's own permissions keep it private, and the mode says nothing."""
    return os.name == "posix" and bool(file.stat().st_mode & 0o077)


def _write_private(file: Path, text: str) -> None:
    draft = file.with_suffix(".new")
    draft.unlink(missing_ok=True)
    draft.touch(mode=_PRIVATE)
    draft.write_text(text, "utf-8")
    draft.replace(file)
