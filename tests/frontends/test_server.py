import math
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

import calcserver
from calcserver.base.limits import REQUEST_BYTES
from calcserver.frontends.cli import main
from calcserver.frontends.http import address
from calcserver.frontends.http.client import Client, Unreachable, stop_server
from calcserver.frontends.http.freshness import is_outdated
from calcserver.host.registry import installed
from support.open_books import as_request
from support.serving import exchange, serving, start_server
from support.workbooks import Book

VERSION = {"name": "CS_VERSION"}


def test_health_and_catalogue(server):
    assert exchange(server, "/health")[1]["version"] == calcserver.__version__
    assert [f["name"] for f in exchange(server, "/functions")[1]["functions"]] == list(
        installed().functions
    )
    assert exchange(server, "/functions/dyn_combine?lang=en")[1]["help"].startswith("Combines")
    assert address.running(server).host == "127.0.0.1"
    assert not is_outdated(server)


def test_each_call_of_a_batch_has_its_own_result_or_error(server):
    calls = [
        {"name": "DYN_COMBINE", "args": [[3, 4], [1, 0.1]], "kwargs": {"rule": "SRSS"}},
        {"name": "DYN_CORRELATION", "args": [-1, 1]},
        "nonsense",
        {"name": "CS_ECHO", "args": [[1, 2]], "cells": True},
    ]
    status, reply = exchange(server, "/batch?lang=en", {"calls": calls})
    first, second, third, fourth = reply["results"]
    assert (status, first["value"], fourth["cells"]) == (200, 5, [[1], [2]])
    assert "out of range" in second["error"] and "calls[3]" in third["error"]


def test_twenty_clients_at_once_each_get_their_own_replies(server):
    everyone = threading.Barrier(20)

    def converse(number):
        language, word = (("es", "fuera de rango"), ("en", "out of range"))[number % 2]
        with closing(Client(server)) as client:
            everyone.wait()
            for turn in range(1, 21):
                call = {"name": "DYN_COMBINE", "args": [[number, turn], [1, 0.1], "SRSS"]}
                assert client.request("/call", call)["value"] == pytest.approx(
                    math.hypot(number, turn)
                )
            bad = {"name": "DYN_CORRELATION", "args": [-number, 1]}
            error = client.request(f"/call?lang={language}", bad)["error"]
        return f"-{number} " in error and word in error

    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(converse, range(1, 21))) == [True] * 20


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Authorization": None}, 401),
        ({"Authorization": "Bearer wrong"}, 401),
        ({"Authorization": "Bearer ñ"}, 401),
        ({"Origin": "https://example.com"}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Host": "example.com"}, 403),
        ({"Host": "127.0.0.1.example.com"}, 403),
        ({"Host": "["}, 403),
    ],
)
@pytest.mark.parametrize(("path", "body"), [("/health", None), ("/call", VERSION), ("/stop", {})])
def test_every_route_checks_token_origin_and_host(server, path, body, headers, status):
    found, reply = exchange(server, path, body, **headers)
    assert (found, list(reply)) == (status, ["error"])


def test_its_own_origin_is_accepted(server):
    assert exchange(server, "/call", VERSION, Origin=address.running(server).url)[0] == 200


def test_an_oversized_body_is_refused_whether_or_not_it_is_declared(server):
    declared = exchange(server, "/call", b"", Content_Length=str(REQUEST_BYTES.most + 1))
    streamed = exchange(server, "/call", iter([b" " * 2**20] * 33))
    assert declared[0] == streamed[0] == 413
    assert "32 MB" in declared[1]["error"]


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("/call", b"{", 400),
        ("/call", b"[" * 100, 400),
        ("/call", b'{"name": "CS_ECHO", "args": [NaN]}', 400),
        ("/call", b'{"name": "\\ud800"}', 422),
        ("/call", b"[]", 422),
        ("/call", {"name": "CS_ECHO", "args": "1"}, 422),
        ("/call", {"name": "CS_ECHO", "args": [[{"a": 1}]]}, 422),
        ("/call", {"name": "CS_VERSION", "arguments": []}, 422),
        ("/call?lang=fr", VERSION, 400),
        ("/explain", {"name": "CS_ECHO", "seen": []}, 422),
        ("/call", None, 405),
        ("/nowhere", None, 404),
    ],
)
def test_a_malformed_request_gets_a_reason_in_json(server, path, body, status):
    found, reply = exchange(server, path, body)
    assert (found, list(reply)) == (status, ["error"])


def test_short_calls_are_answered_while_a_macro_runs(server, tmp_path):
    book = Book.new("chile", tmp_path)
    answered = 0
    with ThreadPoolExecutor(1) as pool, closing(Client(server)) as client:
        running = pool.submit(exchange, server, "/run", as_request(book.path))
        while not running.done():
            answered += "value" in client.request("/call", VERSION)
            threading.Event().wait(0.02)
    status, reply = running.result()
    assert answered > 10
    assert status == 200 and reply["writes"]["blocks"]
    assert reply["result"]["periods"] == pytest.approx(book.run().result["periods"])


def test_a_request_cannot_name_a_file(server, tmp_path):
    record = tmp_path / "record.txt"
    record.write_text("".join(f"{0.01 * i:.2f} {math.sin(i) / 10:.5f}\n" for i in range(500)))
    book = Book.new("records", tmp_path).set_rows(
        "motions", [{"name": "a", "source": "file", "file": str(record), "unit": "g"}]
    )
    status, reply = exchange(server, "/run", as_request(book.path))
    assert status == 422 and "carpeta" in reply["error"]
    assert exchange(server, "/run", {"path": str(book.path)})[0] == 422


@pytest.mark.skipif(os.name != "posix", reason="Windows keeps it private with the profile")
def test_the_token_is_private_and_one_that_was_exposed_is_replaced(tmp_path):
    token = address.ensure_token(tmp_path)
    assert (tmp_path / "token").stat().st_mode & 0o777 == 0o600
    assert address.ensure_token(tmp_path) == token
    (tmp_path / "token").chmod(0o644)
    assert address.ensure_token(tmp_path) != token


def test_a_client_recovers_after_a_restart_and_never_calls_a_dead_servers_port(tmp_path):
    with closing(Client(tmp_path)) as client:
        with serving(tmp_path) as first:
            assert client.request("/call", VERSION)["value"] == calcserver.__version__
            first.kill()
            first.wait()
            assert address.running(tmp_path) is None
        with pytest.raises(Unreachable):
            client.request("/call", VERSION)
        with serving(tmp_path):
            assert client.request("/call", VERSION)["value"] == calcserver.__version__


def test_a_server_that_a_client_started_ends_when_idle(tmp_path):
    started = []

    def start():
        started.append(start_server(tmp_path, "--idle", "1"))
        return started[-1]

    try:
        with closing(Client(tmp_path, start)) as client:
            assert client.request("/health")["status"] == "ok"
            assert started[0].wait(30) == 0
            assert client.request("/health")["status"] == "ok"
    finally:
        stop_server(tmp_path)
    assert [process.wait(30) for process in started] == [0, 0]


def test_one_server_to_a_user_until_it_is_stopped(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("CALCSERVER_HOME", str(tmp_path))
    with serving(tmp_path) as process:
        assert main(["serve", "--no-compile"]) == 2
        assert main(["serve", "--stop"]) == 0
        assert process.wait(30) == 0
    assert main(["serve", "--stop"]) == 0
    said = capsys.readouterr().err.splitlines()
    assert [line.split()[0] for line in said] == ["Ya", "Servidor", "No"]
