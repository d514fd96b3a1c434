"""The life of the server: one to a user, warm, and gone when stopped or left idle."""

import os
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import uvicorn

from calcserver.base import InputError, Text
from calcserver.frontends.http import address
from calcserver.frontends.http.guard import Guard
from calcserver.frontends.http.routes import application
from calcserver.frontends.kernels import compiling_in_background
from calcserver.frontends.launcher import state_folder
from calcserver.host.registry import installed

_KEEP_ALIVE_SECONDS = 3600
_GRACE_SECONDS = 5
_LOCK_ATTEMPTS = 20
_ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}

_ALREADY_RUNNING = Text(
    "Ya hay un servidor en marcha; deténgalo con «calcserver serve --stop».",
    'A server is already running; stop it with "calcserver serve --stop".',
)
_CANNOT_LISTEN = Text(
    "No se puede escuchar en {host}, puerto {port}: {why}",
    "Cannot listen on {host}, port {port}: {why}",
)


class _Server(uvicorn.Server):
    def __init__(self, token: str, host: str, idle_seconds: float | None) -> None:
        self._guard = Guard(application(self._stop, lambda: self.should_exit), token, host)
        self._idle_seconds = idle_seconds
        config = uvicorn.Config(
            self._guard,
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_level="warning",
            proxy_headers=False,
            server_header=False,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=_GRACE_SECONDS,
        )
        super().__init__(config)

    def _stop(self) -> None:
        self.should_exit = True

    async def on_tick(self, counter: int) -> bool:
        if self._idle_seconds and self._guard.idle_seconds > self._idle_seconds:
            self._stop()
        if self.should_exit:
            # From here on, a client that needs a server starts another.
            address.withdraw(state_folder())
        return await super().on_tick(counter)


def serve(
    host: str,
    port: int,
    announce: Callable[[address.Address], None],
    *,
    idle_seconds: float | None = None,
    compile_kernels: bool = True,
) -> None:
    """Answer until stopped. Port 0 is any free one; clients find it in the state folder."""
    folder = state_folder()
    with ExitStack() as stack:
        stack.enter_context(_sole_server(folder))
        listener = stack.enter_context(_listen(host, port))
        server = _Server(address.ensure_token(folder), host, idle_seconds)
        here = address.Address(_ANY_ADDRESS.get(host, host), listener.getsockname()[1], os.getpid())
        address.publish(folder, here)
        announce(here)
        threading.Thread(target=lambda: installed().functions, daemon=True).start()
        if compile_kernels:
            stack.enter_context(compiling_in_background())
        server.run([listener])


@contextmanager
def _sole_server(folder: Path) -> Iterator[None]:
    """The lock may be held for a moment by a client that is looking, or a server that is ending."""
    for _ in range(_LOCK_ATTEMPTS):
        if lock := address.take_lock(folder):
            break
        time.sleep(0.1)
    else:
        raise InputError(_ALREADY_RUNNING)
    with lock:
        address.withdraw(folder)
        try:
            yield
        finally:
            address.withdraw(folder)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=256)
    except OSError as error:
        raise InputError(_CANNOT_LISTEN.format(host=host, port=port, why=error.strerror)) from None
    # Connections inherit it; without it each call waits some 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
