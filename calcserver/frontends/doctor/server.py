"""The state folder and the calculation server."""

import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from calcserver.base import Text
from calcserver.frontends.doctor.findings import BROKEN, SOUND, UNUSED, Finding, run_again
from calcserver.frontends.http import address
from calcserver.frontends.http.client import Client
from calcserver.frontends.http.freshness import is_outdated
from calcserver.frontends.launcher import state_folder

_CHOOSE_FOLDER = Text(
    "Indique en la variable CALCSERVER_HOME una carpeta donde pueda escribir.",
    "Set the variable CALCSERVER_HOME to a folder in which you can write.",
)
_NOT_RUNNING = Text(
    "no está en marcha; LibreOffice lo inicia cuando lo necesita",
    "not running; LibreOffice starts it when needed",
)
_NO_ANSWER = Text("{url} no responde: {why}", "{url} does not answer: {why}")
_END_IT = Text(
    "Termine el proceso {pid}, y revise que el cortafuegos permita conexiones locales.",
    "End process {pid}, and check that the firewall allows local connections.",
)
_OUTDATED = Text(
    "el servidor en marcha es anterior a la última instalación",
    "the running server is older than the last installation",
)


def findings() -> Iterator[Finding]:
    folder = state_folder()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        yield Finding("state", BROKEN, f"{folder}: {error.strerror}", _CHOOSE_FOLDER)
        return
    yield Finding("state", SOUND, str(folder))
    yield _server(folder)


def _server(folder: Path) -> Finding:
    server = address.running(folder)
    if server is None:
        return Finding("server", UNUSED, _NOT_RUNNING)
    try:
        with closing(Client(folder, reply_seconds=10)) as client:
            why = client.request("/health").get("error")
    except OSError as error:
        why = type(error).__name__
    if why:
        seen = _NO_ANSWER.format(url=server.url, why=why)
        return Finding("server", BROKEN, seen, _END_IT.format(pid=server.pid))
    if is_outdated(folder):
        return Finding("server", BROKEN, _OUTDATED, run_again("serve --stop"))
    return Finding("server", SOUND, server.url)
