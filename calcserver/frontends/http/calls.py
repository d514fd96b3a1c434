"""The requests that evaluate functions: one, many, or the explanation of a cell."""

import logging
from typing import Any

from calcserver.base import CalcError, Text, say
from calcserver.base.limits import Limit
from calcserver.formats.json_fields import Field
from calcserver.host.dispatcher import dispatch
from calcserver.host.explain import INSPECTORS, Viewed, explain

BATCH_CALLS = Limit(100_000, Text("Llamadas de un lote", "Calls in a batch"))

_A_LIST = Text("una lista", "a list")
_logger = logging.getLogger("calcserver")


def fault(error: Exception) -> Text:
    """For an exception that no input should be able to cause."""
    text = Text("Falla interna ({name}): {why}", "Internal fault ({name}): {why}")
    return text.format(name=type(error).__name__, why=error)


def one(call: Field) -> dict[str, Any]:
    call.only("name", "args", "kwargs", "cells")
    args, kwargs, as_cells = call.get("args"), call.get("kwargs"), call.get("cells")
    named = {key: item.value for key, item in kwargs.entries().items()} if kwargs else {}
    answer = dispatch(call["name"].text(), _list(args) if args else [], named)
    result = {"cells": answer.cells()} if as_cells and as_cells.flag() else {"value": answer.value}
    return result | {
        "clause": say(answer.function.source.cited()),
        "notes": [{"level": str(note.level), "text": say(note.text)} for note in answer.notes],
    }


def batch(request: Field) -> dict[str, Any]:
    """Each call has its own result or error, in order."""
    request.only("calls")
    BATCH_CALLS.check(len(_list(request["calls"])))
    return {"results": [_result_or_error(call) for call in request["calls"].items()]}


def _result_or_error(call: Field) -> dict[str, Any]:
    try:
        return one(call)
    except CalcError as error:
        return {"error": str(error)}
    except Exception as error:
        _logger.exception("%s failed", call.path)
        return {"error": say(fault(error))}


class _NotSeen(Exception):
    """The explanation needs cells that the client has not sent yet."""


def explanation(request: Field) -> dict[str, Any]:
    """The text, or else the next range that the client must add to `seen` before it asks again."""
    request.only("name", "cell", "seen")
    seen = {
        (item["sheet"].text(), item["reference"].text()): _viewed(item.get("found"))
        for item in request["seen"].items()
    }

    def look(sheet: str, reference: str) -> Viewed | None:
        if (sheet, reference) not in seen:
            raise _NotSeen({"sheet": sheet, "reference": reference})
        return seen[sheet, reference]

    try:
        name = request["name"].choice(INSPECTORS)
        return {"text": explain(name, _viewed(request.get("cell")), look)}
    except _NotSeen as wanted:
        return {"need": wanted.args[0]}


def _viewed(cells: Field | None) -> Viewed | None:
    if cells is None:
        return None
    formula = cells.get("formula")
    return Viewed(
        cells["sheet"].text(),
        cells["row"].integer(least=0),
        cells["column"].integer(least=0),
        [_list(row) for row in cells["values"].items(least=1)],
        formula.text() if formula else "",
    )


def _list(field: Field) -> list[Any]:
    if not isinstance(field.value, list):
        raise field.expected(_A_LIST)
    return field.value
