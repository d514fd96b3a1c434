"""JSON from outside: bounded in size and depth, in any Unicode encoding, with finite numbers."""

import json
import math
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from calcserver.base import limits
from calcserver.base.errors import InputError
from calcserver.base.messages import Text

JSON_BYTES = limits.Limit(100 * 2**20, Text("Bytes del JSON (100 MB)", "JSON bytes (100 MB)"))
# Two bytes of text each, and some eighty of memory.
JSON_CONTAINERS = limits.Limit(
    4_000_000, Text("Listas y objetos del JSON", "Lists and objects in the JSON")
)

_UNREADABLE = Text("no se puede leer el archivo ({why}).", "the file cannot be read ({why}).")
_MISSING = Text("el archivo no existe.", "the file does not exist.")
_NOT_A_FILE = Text("no es un archivo.", "it is not a file.")
_NOT_UNICODE = Text(
    "No es texto UTF-8 ni UTF-16 (byte {at}); guárdelo como UTF-8.",
    "This is not UTF-8 or UTF-16 text (byte {at}); save it as UTF-8.",
)
_SYNTAX = Text(
    "JSON no válido en la línea {line}, columna {column}.",
    "Invalid JSON at line {line}, column {column}: {why}.",
)
_NOT_FINITE = Text("{value} no es un número finito.", "{value} is not a finite number.")
_TOO_LONG = Text("Hay un número con demasiadas cifras.", "A number has too many digits.")
_REPEATED = Text("La clave «{key}» está repetida.", "The key '{key}' is repeated.")

_ESCAPE = re.compile(rb"\\.")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}:'))
_QUOTED = re.compile(rb'"[^"]*"?')
_DIGITS_AS_ZEROS = bytes.maketrans(b"123456789E", b"000000000e")
_DEPTH_STEP = np.zeros(256, np.int8)
_DEPTH_STEP[list(b"[{")], _DEPTH_STEP[list(b"]}")] = 1, -1


def read_json(path: Path | str, limit: limits.Limit = JSON_BYTES) -> Any:
    """The content of a JSON file; every refusal is an InputError led by the file's name."""
    file = path if isinstance(path, Path) else Path(path)
    try:
        if not file.is_file():
            raise InputError(_NOT_A_FILE if file.exists() else _MISSING)
        limit.check(file.stat().st_size)
        return parse_json(file.read_bytes(), limit)
    except OSError as error:
        raise InputError(_UNREADABLE.format(why=error.strerror)).at(str(file)) from None
    except InputError as error:
        raise error.at(str(file)) from None


def parse_json(data: bytes | str, limit: limits.Limit = JSON_BYTES) -> Any:
    """Like `json.loads`, but NaN, infinities and repeated keys are refused too."""
    limit.check(len(data))
    text = data.removeprefix("\ufeff") if isinstance(data, str) else _decoded(data)
    unescaped = _ESCAPE.sub(b"", text.encode("utf-8", "replace"))
    outline = _outline(unescaped)
    _check_structure(outline)
    to_float = _finite if _may_overflow(unescaped) else float
    try:
        return _loaded(text, to_float, keys=outline.count(b":"))
    except json.JSONDecodeError as error:
        where = _SYNTAX.format(line=error.lineno, column=error.colno, why=error.msg)
        raise InputError(where) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(_TOO_LONG) from None


def _decoded(data: bytes) -> str:
    try:
        return data.decode(json.detect_encoding(data))
    except UnicodeDecodeError as error:
        raise InputError(_NOT_UNICODE.format(at=error.start + 1)) from None


def _outline(unescaped: bytes) -> bytes:
    """The brackets and colons that are outside quotes."""
    marks = unescaped.translate(None, _NOT_STRUCTURE)
    return _QUOTED.sub(b"", marks.replace(b'""', b""))  # `replace` does nearly all, and faster


def _check_structure(outline: bytes) -> None:
    """Before parsing, because the parser recurses."""
    brackets = outline.translate(None, b":")
    if len(brackets) > limits.JSON_DEPTH.most:
        depths = _DEPTH_STEP[np.frombuffer(brackets, np.uint8)].cumsum(dtype=np.int32)
        limits.JSON_DEPTH.check(int(depths.max()))
        JSON_CONTAINERS.check(len(brackets) // 2)


def _loaded(text: str, to_float: Callable[[str], float], keys: int) -> Any:
    """A repeated key is looked for only if fewer than `keys` remain after parsing."""

    def counted(entries: dict[str, Any]) -> dict[str, Any]:
        nonlocal keys
        keys -= len(entries)
        return entries

    document = json.loads(text, parse_float=to_float, parse_constant=_finite, object_hook=counted)
    return json.loads(text, object_pairs_hook=_without_repeats) if keys else document


def _may_overflow(text: bytes) -> bool:
    """Whether numbers need checking one by one: only a long exponent or a long number overflows."""
    zeroed = text.translate(_DIGITS_AS_ZEROS, b"+")
    return b"0e000" in zeroed or b"0" * 200 in zeroed


def _finite(literal: str) -> float:
    if math.isfinite(value := float(literal)):
        return value
    raise InputError(_NOT_FINITE.format(value=literal[:40]))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries = dict(pairs)
    if len(entries) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(_REPEATED.format(key=key[:40]))
    return entries
