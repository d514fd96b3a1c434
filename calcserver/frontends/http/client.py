"""A client of this user's server that outlives its restarts.

LibreOffice's Python runs this module too, so it keeps to the standard library of Python 3.8.
"""

from __future__ import annotations

import http.client
import json
import socket
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from calcserver.frontends.http import address

_START_SECONDS = 60
_RETRY_START_SECONDS = 10
_ATTEMPTS = 3


class Unreachable(ConnectionError):
    """No server is running, and none could be started."""


class Client:
    """One connection, so one thread's. `start` launches a server when none is running."""

    def __init__(
        self,
        folder: Path,
        start: Callable[[], subprocess.Popen[bytes]] | None = None,
        reply_seconds: float = 600,
    ) -> None:
        self._folder, self._start, self._reply_seconds = folder, start, reply_seconds
        self._connection: http.client.HTTPConnection | None = None
        self._token = ""
        self._started: subprocess.Popen[bytes] | None = None
        self._no_start_before = 0.0

    def request(self, path: str, body: Any = None) -> dict[str, Any]:
        """The reply, which has "error" when the request was refused. No `body` means GET.

        Every route is a pure function, so a request that got no reply is simply sent again.
        """
        content = None if body is None else json.dumps(body).encode()
        for _ in range(_ATTEMPTS):
            connection = self._connection = self._connection or self._connect()
            headers = {"Authorization": f"Bearer {self._token}", "Content-Type": "application/json"}
            try:
                connection.request("GET" if body is None else "POST", path, content, headers)
                response = connection.getresponse()
                reply: dict[str, Any] = json.load(response)
            except socket.timeout:  # noqa: UP041 - not yet TimeoutError in Python 3.8
                self.close()
                raise
            except (OSError, http.client.HTTPException, ValueError):
                self.close()
                time.sleep(0.05)
            else:
                if response.will_close:
                    self.close()
                return reply
        raise Unreachable(str(self._folder))

    def close(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = None

    def _connect(self) -> http.client.HTTPConnection:
        server = address.running(self._folder) or self._start_server()
        self._token = address.read_token(self._folder)
        return http.client.HTTPConnection(server.host, server.port, timeout=self._reply_seconds)

    def _start_server(self) -> address.Address:
        """After a failure it waits before trying again, or a thousand cells would each try."""
        if self._start is None or time.monotonic() < self._no_start_before:
            raise Unreachable(str(self._folder))
        deadline = time.monotonic() + _START_SECONDS
        self._started = self._start()
        while time.monotonic() < deadline:
            has_ended = self._started.poll() is not None
            if server := address.running(self._folder):
                return server
            if has_ended and not address.is_locked(self._folder):
                break
            time.sleep(0.05)
        self._no_start_before = time.monotonic() + _RETRY_START_SECONDS
        raise Unreachable(str(self._folder))


def stop_server(folder: Path, seconds: float = 30) -> bool:
    """Stop this user's server and wait for it to end; False when none was running."""
    client = Client(folder)
    try:
        client.request("/stop", {})
    except Unreachable:
        return False
    finally:
        client.close()
    deadline = time.monotonic() + seconds
    while address.is_locked(folder) and time.monotonic() < deadline:
        time.sleep(0.05)
    return True
