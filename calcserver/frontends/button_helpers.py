"""What the buttons of Excel and of LibreOffice have in common.

LibreOffice's Python runs this module too, so it keeps to the standard library of Python 3.8.
"""

from __future__ import annotations

import re
from collections.abc import Container
from pathlib import Path

_DIALOG_LINES = 30
# How Excel marks a call into an add-in, or to a function that it could not find.
_MARKED_CALL = re.compile(
    r""""(?:[^"]|"")*"|(?:\[\d+\]!|'(?:[^']|'')*\.xlam'!|\w+\.xlam!|_xludf\.)(\w+)(?=\()"""
    r"|'(?:[^']|'')*'",
    re.IGNORECASE,
)


def unused_name(path: Path) -> Path:
    """`path`, or `name (2).ext` and so on: a button never replaces a file."""
    free, number = path, 1
    while free.exists():
        number += 1
        free = path.with_name(f"{path.stem} ({number}){path.suffix}")
    return free


def abridged(message: str) -> str:
    """Few enough lines for a dialog's button to stay on the screen."""
    lines = message.splitlines()
    hidden = len(lines) - _DIALOG_LINES
    return "\n".join([*lines[:_DIALOG_LINES], f"… (+{hidden})"]) if hidden > 0 else message


def with_bare_names(formula: str, ours: Container[str]) -> str:
    """Our functions without the path of the add-in on some other computer."""

    def bare(call: re.Match[str]) -> str:
        return call[1].upper() if call[1] and call[1].upper() in ours else call[0]

    return _MARKED_CALL.sub(bare, formula)
