"""A name for a result that changes whenever anything that decides the result changes."""

import dataclasses
import hashlib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from pathlib import Path

import numpy as np

from calcserver.base import Text
from calcserver.base.version import __version__


def fingerprint(*values: object) -> str:
    """Of the contents alone: unlike a pickle's, it is the same in every process.

    A type whose contents are not known is a TypeError, never left out.
    """
    digest = hashlib.sha256()
    for piece in _pieces(values):
        digest.update(len(piece).to_bytes(8) + piece)
    return digest.hexdigest()


def _pieces(value: object) -> Iterator[bytes]:
    if isinstance(value, np.generic):
        value = value.item()
    yield type(value).__qualname__.encode()
    if value is None or isinstance(value, int | float | str | bytes | Text):
        yield repr(value).encode()
    elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
        yield f"{value.dtype}{value.shape}".encode()
        yield value.tobytes()
    elif isinstance(value, tuple | list) and set(map(type, value)) == {float}:
        yield b"floats"
        yield np.array(value).tobytes()
    else:
        parts = _parts(value)
        yield str(len(parts)).encode()
        for part in parts:
            yield from _pieces(part)


def _parts(value: object) -> list[object]:
    if isinstance(value, tuple | list):
        return list(value)
    if isinstance(value, Mapping):
        return list(value.items())
    if dataclasses.is_dataclass(value):
        return [getattr(value, field.name) for field in dataclasses.fields(value)]
    raise TypeError(f"a {type(value).__qualname__} has no fingerprint")


@cache
def code_stamp(packages: tuple[str, ...]) -> str:
    """The release and the source of `packages`, which can change between releases."""
    sources = [
        path.read_text(encoding="utf-8")
        for name in packages
        for folder in import_module(name).__path__
        for path in sorted(Path(folder).rglob("*.py"), key=Path.as_posix)
    ]
    return fingerprint(__version__, sources)
