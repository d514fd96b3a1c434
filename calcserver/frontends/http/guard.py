"""What every request must pass before any route sees it."""

import ipaddress
import secrets
import socket
import time
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send

from calcserver.base import Text, say
from calcserver.frontends.http.replies import json_reply

_FOREIGN_HOST = Text(
    "El encabezado Host no es de este servidor.", "The Host header is not this server's."
)
_FOREIGN_ORIGIN = Text(
    "No se admiten peticiones de otro origen (Origin).", "Requests from another Origin are refused."
)
_NO_TOKEN = Text(
    "Falta el token o no es válido; envíe «Authorization: Bearer TOKEN».",
    'The token is missing or wrong; send "Authorization: Bearer TOKEN".',
)


def is_loopback(host: str) -> bool:
    address = _as_ip(host)
    return address.is_loopback if address else host == "localhost"


def _as_ip(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


class Guard:
    """Checks Host, Origin and token, and knows for how long the server has been idle."""

    def __init__(self, app: ASGIApp, token: str, host: str) -> None:
        self._app, self._host = app, host.lower()
        self._credentials = f"Bearer {token}".encode()
        self._busy = 0
        self._last_request = time.monotonic()

    @property
    def idle_seconds(self) -> float:
        return 0 if self._busy else time.monotonic() - self._last_request

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if refusal := self._refusal(Headers(scope=scope)):
            status, reason = refusal
            challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else None
            await json_reply({"error": say(reason)}, status, challenge)(scope, receive, send)
            return
        self._busy += 1
        try:
            await self._app(scope, receive, send)
        finally:
            self._busy -= 1
            self._last_request = time.monotonic()

    def _refusal(self, headers: Headers) -> tuple[int, Text] | None:
        host = headers.get("host", "")
        if not self._is_our_name(host):
            return 403, _FOREIGN_HOST
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return 403, _FOREIGN_ORIGIN
        offered = headers.get("authorization", "").encode("latin-1")
        if not secrets.compare_digest(offered, self._credentials):
            return 401, _NO_TOKEN
        return None

    def _is_our_name(self, header: str) -> bool:
        """A web page can point a name of its own at this machine, but not an address."""
        try:
            name = urlsplit(f"//{header}").hostname or ""
        except ValueError:
            return False
        if is_loopback(name) or is_loopback(self._host):
            return is_loopback(name)
        return _as_ip(name) is not None or name in (self._host, socket.gethostname().lower())
