"""What the installation left for the bridge, and its link with the server."""

from __future__ import annotations

import json
import time
import traceback
from pathlib import Path
from typing import Any

from calcserver.frontends.http.client import Client
from calcserver.frontends.launcher import Launcher, log_file


class Session:
    def __init__(self, settings: dict[str, Any]) -> None:
        self.settings = settings
        self.launcher = Launcher(**settings["launcher"])
        self._client = Client(
            self.launcher.folder, lambda: self.launcher.start("calcserver", *settings["serve"])
        )

    def ask(self, route: str, body: dict[str, Any]) -> dict[str, Any]:
        return self._client.request(f"{route}?lang={self.launcher.language}", body)

    def message(self, key: str, **values: object) -> str:
        return self.settings["messages"][key].format(**values)

    def failure(self, why: object) -> str:
        """Log the exception being handled, and word it for the engineer."""
        log = log_file(self.launcher.folder)
        with log.open("a", encoding="utf-8") as stream:
            stream.write(f"{time.ctime()} LibreOffice: {why!r}\n{traceback.format_exc()}\n")
        return self.message("failed", why=why, log=log)


_sessions: list[Session] = []


def session() -> Session:
    if not _sessions:
        scripts = next(p.parent for p in Path(__file__).parents if p.name == "pythonpath")
        _sessions.append(Session(json.loads((scripts / "settings.json").read_bytes())))
    return _sessions[0]
