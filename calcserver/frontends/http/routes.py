"""The routes. None reads or writes a file that a request names."""

import asyncio
import logging
import os
from collections.abc import Awaitable, Callable
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from calcserver.base import CalcError, InputError, Language, Text, say, speaking
from calcserver.base.limits import REQUEST_BYTES
from calcserver.base.messages import LANGUAGES, current_language
from calcserver.base.version import __version__
from calcserver.formats.json_fields import Field
from calcserver.formats.json_text import parse_json
from calcserver.frontends.http import calls
from calcserver.frontends.http.address import PROTOCOL
from calcserver.frontends.http.replies import json_reply
from calcserver.frontends.launcher import Launcher
from calcserver.frontends.wording import MESSAGES
from calcserver.host.catalogue import describe_function, describe_plugin
from calcserver.host.registry import installed

Endpoint = Callable[[Request], Awaitable[Response]]

_MACROS_AT_ONCE = 2
_REFUSED = 422
_logger = logging.getLogger("calcserver")


def application(stop: Callable[[], None], is_stopping: Callable[[], bool]) -> Starlette:
    async def health(request: Request) -> Response:
        about = {"version": __version__, "protocol": PROTOCOL, "pid": os.getpid()}
        return json_reply({"status": "ok", **about})

    async def stop_server(request: Request) -> Response:
        stop()
        return json_reply({"status": "stopping"})

    routes = [
        Route("/health", health),
        Route("/functions", _getting(_functions)),
        Route("/functions/{name}", _getting(_function)),
        Route("/plugins", _getting(_plugins)),
        Route("/call", _posting(calls.one), methods=["POST"]),
        Route("/batch", _posting(calls.batch), methods=["POST"]),
        Route("/explain", _posting(calls.explanation), methods=["POST"]),
        Route("/run", _macro_endpoint(is_stopping), methods=["POST"]),
        Route("/stop", stop_server, methods=["POST"]),
    ]
    return Starlette(routes=routes, exception_handlers={HTTPException: _as_json})


def _functions() -> dict[str, Any]:
    return {"functions": [describe_function(item) for item in installed().functions.values()]}


def _function(name: str) -> dict[str, Any]:
    return describe_function(installed().function(name))


def _plugins() -> dict[str, Any]:
    return {"plugins": [describe_plugin(report) for report in installed().reports()]}


def _getting(work: Callable[..., dict[str, Any]]) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        return await _in_thread(request, lambda: work(**request.path_params))

    return endpoint


def _posting(work: Callable[[Field], dict[str, Any]]) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        body = await _body(request)
        return await _in_thread(request, lambda: work(Field(_parsed(body))))

    return endpoint


def _macro_endpoint(is_stopping: Callable[[], bool]) -> Endpoint:
    """A macro has a process to itself, so it never slows a call. It is given no folder."""
    turns = asyncio.Semaphore(_MACROS_AT_ONCE)

    def run(body: bytes) -> dict[str, Any]:
        launcher = Launcher.of_this_process(current_language())
        reply = launcher.run_macro(body, None, lambda fraction, stage: not is_stopping())
        if reply is None:
            raise HTTPException(503, say(MESSAGES["no_reply"]))
        return reply

    async def endpoint(request: Request) -> Response:
        body = await _body(request)
        async with turns:
            return await _in_thread(request, lambda: run(body))

    return endpoint


async def _in_thread(request: Request, work: Callable[[], dict[str, Any]]) -> Response:
    language = _language(request)

    def respond() -> Response:
        with speaking(language):
            try:
                reply = work()
                return json_reply(reply, _REFUSED if "error" in reply else 200)
            except HTTPException:
                raise
            except CalcError as error:
                return json_reply({"error": str(error)}, _REFUSED)
            except Exception as error:
                _logger.exception("%s failed", request.url.path)
                return json_reply({"error": say(calls.fault(error))}, 500)

    return await run_in_threadpool(respond)


def _language(request: Request) -> Language | None:
    asked = request.query_params.get("lang")
    language = next((known for known in LANGUAGES if known == asked), None)
    if asked and not language:
        allowed = Text("lang: se admite es, en", "lang: allowed: es, en")
        raise HTTPException(400, say(allowed))
    return language


async def _body(request: Request) -> bytes:
    """Refused by its declared length before it is read, or as soon as it grows past the limit."""
    body = bytearray()
    try:
        REQUEST_BYTES.check(int(request.headers.get("content-length", 0)))
        async for chunk in request.stream():
            body += chunk
            REQUEST_BYTES.check(len(body))
    except InputError as error:
        raise HTTPException(413, error.text.say(_language(request))) from None
    except ClientDisconnect:
        raise HTTPException(400) from None
    return bytes(body)


def _parsed(body: bytes) -> Any:
    try:
        return parse_json(body, REQUEST_BYTES)
    except InputError as error:
        raise HTTPException(400, str(error)) from None


async def _as_json(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return json_reply({"error": error.detail}, error.status_code, error.headers)
