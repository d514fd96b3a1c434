"""A real server on loopback, with a state folder of its own."""

import http.client
import json
import subprocess
import sys
import time
from contextlib import closing, contextmanager

from calcserver.frontends.http import address
from calcserver.frontends.http.client import stop_server
from calcserver.frontends.launcher import Launcher

_START_SECONDS = 60


def start_server(folder, *options):
    launcher = Launcher(sys.executable, {"CALCSERVER_HOME": str(folder), "CALCSERVER_LANG": "es"})
    return launcher.start("calcserver", "serve", "--no-compile", *options)


@contextmanager
def serving(folder, *options):
    process = start_server(folder, *options)
    try:
        deadline = time.monotonic() + _START_SECONDS
        while not address.running(folder):
            assert process.poll() is None and time.monotonic() < deadline, (
                "the server did not start"
            )
            time.sleep(0.05)
        yield process
    finally:
        stop_server(folder)
        try:
            process.wait(15)
        except subprocess.TimeoutExpired:
            process.kill()
            raise


def exchange(folder, path, body=None, **headers):
    """The status and JSON of one raw request. A header given as None is left out."""
    server = address.running(folder)
    headers = {"Authorization": f"Bearer {address.read_token(folder)}"} | {
        name.replace("_", "-"): value for name, value in headers.items()
    }
    content = json.dumps(body) if isinstance(body, dict) else body
    with closing(http.client.HTTPConnection(server.host, server.port, timeout=120)) as connection:
        sent = {name: value for name, value in headers.items() if value is not None}
        connection.request("GET" if body is None else "POST", path, content, sent)
        response = connection.getresponse()
        return response.status, json.load(response)
