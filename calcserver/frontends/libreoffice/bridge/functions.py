"""A formula's call, on its way to the server and back."""

from __future__ import annotations

import math
import re
import struct
import time
from typing import Any

from calcserver.frontends.libreoffice.bridge import office, reading, skipped
from calcserver.frontends.libreoffice.bridge.session import session

# Calc keeps an error as a NaN that carries its code; 519 is #VALUE!.
VALUE_ERROR: float = struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | 519))[0]

_MOST_CELLS = 1_000_000
# A slow search of the formulas serves the calls that follow at once: nobody can edit in between.
_SLOW_SEARCH_SECONDS = 0.02
_SEARCH_LASTS_SECONDS = 0.5
_searches: dict[str, tuple[float, list[skipped.Written]]] = {}


def call(name: str, arguments: tuple[Any, ...]) -> Any:
    """A value, rows of values, or a real error."""
    is_inspector = name in session().settings["inspectors"]
    try:
        if any(_is_range(item) and _size(item) > _MOST_CELLS for item in arguments):
            return VALUE_ERROR
        if is_inspector:
            is_cell = len(arguments) == 1 and _is_range(arguments[0])
            return explanation(name, arguments[0]) if is_cell else VALUE_ERROR
        return _result(name, arguments)
    except skipped.Ambiguous:
        return VALUE_ERROR
    except Exception as error:
        failure = session().failure(repr(error))
        return failure if is_inspector else VALUE_ERROR


def explanation(name: str, cells: Any) -> str:
    """The server asks for the ranges that it needs, one at a time."""
    document = office.document_of(cells)
    syntax = office.file_syntax(document)
    seen: list[dict[str, Any]] = []
    request = {"name": name, "cell": reading.viewed(cells, syntax), "seen": seen}
    while need := (reply := session().ask("/explain", request)).get("need"):
        found = reading.find_range(document, need["sheet"], need["reference"])
        is_readable = found is not None and _size(found) <= _MOST_CELLS
        seen.append({**need, "found": reading.viewed(found, syntax) if is_readable else None})
    return reply["text"] if "text" in reply else reply["error"]


def _result(name: str, arguments: tuple[Any, ...]) -> Any:
    args = [_sent(item) for item in arguments]
    for index in _gaps(name, arguments):
        args[index] = None
    reply = session().ask("/call", {"name": name, "args": args, "cells": True})
    if "error" in reply:
        return VALUE_ERROR
    rows = tuple(tuple(map(_for_calc, row)) for row in reply["cells"])
    if not rows:
        return VALUE_ERROR
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _is_range(argument: Any) -> bool:
    return hasattr(argument, "getDataArray")


def _size(cells: Any) -> int:
    area = cells.RangeAddress
    return (area.EndRow - area.StartRow + 1) * (area.EndColumn - area.StartColumn + 1)


def _sent(argument: Any) -> Any:
    if _is_range(argument):
        rows = reading.values(argument)
    elif isinstance(argument, tuple):
        rows = [[_plain(cell) for cell in row] for row in argument]
    else:
        return _plain(argument)
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _plain(value: Any) -> Any:
    """Basic turns whole numbers into integers, and an error inside an array into a NaN."""
    if isinstance(value, (int, float)):
        return float(value) if math.isfinite(value) else "#VALUE!"
    return value


def _for_calc(value: Any) -> float | str:
    return value if isinstance(value, str) else float(value)


def _gaps(name: str, arguments: tuple[Any, ...]) -> frozenset[int]:
    if not any(isinstance(item, (int, float)) and item == 0 for item in arguments):
        return frozenset()
    arrived = [
        skipped.Reference.parse(item.AbsoluteName, "") if _is_range(item) else item
        for item in arguments
    ]
    return skipped.gaps_of(arrived, _written_calls(name))


def _written_calls(name: str) -> list[skipped.Written]:
    start = time.monotonic()
    expiry, calls = _searches.get(name, (0.0, []))
    if start >= expiry:
        calls = _search(name)
        if time.monotonic() - start > _SLOW_SEARCH_SECONDS:
            _searches[name] = time.monotonic() + _SEARCH_LASTS_SECONDS, calls
    return calls


def _search(name: str) -> list[skipped.Written]:
    """Every call of a function in the open documents; none, if no formula skips anything."""
    documents = list(office.open_spreadsheets())
    sheets = [sheet for document in documents for sheet in document.Sheets]
    named = [item.Content for owner in [*documents, *sheets] for item in owner.NamedRanges]
    with_gap = rf"(?s){name}(?=\().*(?:{skipped.GAP})"
    if not any(re.search(with_gap, formula) for formula in named) and not any(
        office.cells_with(sheet, with_gap) for sheet in sheets
    ):
        return []
    formulas = [(formula, "") for formula in named] + [
        (cell.Formula, sheet.Name) for sheet in sheets for cell in office.cells_with(sheet, name)
    ]
    return [call for formula, sheet in formulas for call in skipped.calls_in(formula, name, sheet)]
