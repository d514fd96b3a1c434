"""Starting calcserver's own Python from another process.

LibreOffice's Python runs this module too, so it keeps to the standard library of Python 3.8.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

# What LibreOffice sets for its own Python would break ours.
_FOREIGN_VARIABLES = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH")
_LOG_BYTES = 2**20


def state_folder() -> Path:
    """Where this user's token, server address and log are kept."""
    if chosen := os.environ.get("CALCSERVER_HOME"):
        return Path(chosen).absolute()
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData/Local") / "calcserver"
    return Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "calcserver"


def log_file(folder: Path) -> Path:
    """It starts afresh once it is large."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    log = folder / "calcserver.log"
    if log.exists() and log.stat().st_size > _LOG_BYTES:
        log.write_bytes(b"")
    return log


class Launcher(NamedTuple):
    """An interpreter that has calcserver, and the variables that it must be given."""

    python: str
    variables: dict[str, str]

    @classmethod
    def of_this_process(cls, language: str) -> Launcher:
        kept = {name: os.environ[name] for name in _FOREIGN_VARIABLES if name in os.environ}
        ours = {"CALCSERVER_HOME": str(state_folder()), "CALCSERVER_LANG": language}
        return cls(sys.executable, {**kept, **ours})

    @property
    def folder(self) -> Path:
        return Path(self.variables["CALCSERVER_HOME"])

    @property
    def language(self) -> str:
        return self.variables["CALCSERVER_LANG"]

    def start(self, module: str, *words: str, **streams: Any) -> subprocess.Popen[bytes]:
        """Run a module with no window. What it prints goes to the log, unless `streams` say."""
        inherited = {k: v for k, v in os.environ.items() if k not in _FOREIGN_VARIABLES}
        with log_file(self.folder).open("ab") as log:
            return subprocess.Popen(
                # -P: a module that lies beside a workbook must never be imported.
                [self.python, "-P", "-m", module, *words],
                env={**inherited, **self.variables},
                cwd=self.folder,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                **{"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log, **streams},
            )

    def command(self, *words: str) -> tuple[bool, str]:
        """Whether a calcserver command succeeded, and what it said."""
        process = self.start("calcserver", *words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        said = process.communicate()[0].decode("utf-8", "replace")
        return process.returncode == 0, said.strip()

    def run_macro(
        self, book: bytes, folder: str | None, carry_on: Callable[[float, str], bool]
    ) -> dict[str, Any] | None:
        """Run a workbook's macro in a process of its own, and return its reply.

        `carry_on` is told the progress; the reply is None when it cancels, or the process dies.
        """
        process = self.start(
            "calcserver.frontends.macro_process",
            *([folder] if folder else []),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        with process:
            assert process.stdin and process.stdout
            process.stdin.write(book)
            process.stdin.close()
            for line in process.stdout:
                message: dict[str, Any] = json.loads(line)
                if "progress" not in message:
                    return message
                if not carry_on(message["progress"], message["stage"]):
                    break
        return None
