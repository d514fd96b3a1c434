"""`calcserver serve`: the calculation server."""

from typing import Annotated

import typer

from calcserver.base import Text, say
from calcserver.frontends.cli.options import NoCompileFlag
from calcserver.frontends.cli.output import tell
from calcserver.frontends.http.address import Address
from calcserver.frontends.http.client import stop_server
from calcserver.frontends.launcher import state_folder

HELP = Text("Atiende cálculos por HTTP.", "Serve calculations over HTTP.")

_STOP = Text("Detiene el servidor en marcha.", "Stop the running server.")
_HOST = Text("Dirección en la que escucha.", "Address to listen on.")
_PORT = Text("Puerto; 0 es cualquiera libre.", "Port; 0 is any free one.")
_IDLE = Text(
    "Termina tras estos segundos sin uso; 0, nunca.", "End after these idle seconds; 0, never."
)
_LISTENING = Text(
    "calcserver escucha en {url}; el token está en {token}",
    "calcserver listens on {url}; the token is in {token}",
)
_EXPOSED = Text(
    "Advertencia: otros equipos pueden conectarse, y HTTP no cifra el token ni los datos.",
    "Warning: other computers can connect, and HTTP encrypts neither the token nor the data.",
)
_STOPPED = Text("Servidor detenido.", "Server stopped.")
_NOT_RUNNING = Text("No había un servidor en marcha.", "No server was running.")


def command(
    stop: Annotated[bool, typer.Option("--stop", help=say(_STOP))] = False,
    host: Annotated[str, typer.Option(help=say(_HOST))] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help=say(_PORT))] = 0,
    idle: Annotated[float, typer.Option(min=0, help=say(_IDLE))] = 0,
    no_compile: NoCompileFlag = False,
) -> None:
    if stop:
        tell(_STOPPED if stop_server(state_folder()) else _NOT_RUNNING)
        return
    from calcserver.frontends.http.guard import is_loopback
    from calcserver.frontends.http.server import serve

    if not is_loopback(host):
        tell(_EXPOSED)
    serve(host, port, _announce, idle_seconds=idle, compile_kernels=not no_compile)


def _announce(address: Address) -> None:
    tell(_LISTENING.format(url=address.url, token=state_folder() / "token"))
