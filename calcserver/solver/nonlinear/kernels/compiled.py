"""How the kernels are compiled: without allocation, without the GIL, cached on disk."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# Reference counting would cost more than the arithmetic of a small model, so it is off and
# every array is allocated by the caller. NaN and infinity keep their meaning.
_OPTIONS: dict[str, Any] = {
    "_nrt": False,
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"reassoc", "contract", "nsz"},
    "no_cfunc_wrapper": True,
}


@cache
def _digest_of_sources() -> str:
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]


def entry(function: Function) -> Function:
    """A kernel that Python calls.

    numba only notices changes to the file of the cached function. The name, from which it
    makes the cache's file name, therefore carries a digest of every kernel source.
    """
    function.__qualname__ += f"_{_digest_of_sources()}"
    return cast("Function", numba.njit(cache=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A part of the inner loop, whose many array arguments would make a call expensive."""
    compile_ = numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)
    return cast("Function", compile_(function))


def spliced(function: Function) -> Function:
    """A large part with one caller, pasted into it so that it is not optimised twice."""
    return cast("Function", numba.njit(inline="always", **_OPTIONS)(function))


def called(function: Function) -> Function:
    """A part that only other kernels call."""
    return cast("Function", numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))
