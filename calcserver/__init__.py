"""Seismic design calculations behind the spreadsheet.

The layers are imported on first use, so that a single formula starts quickly.
"""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from calcserver.base.errors import InputError
from calcserver.base.version import __version__

__all__ = ["InputError", "__version__", "call", "run", "solve"]


def call(name: str, /, *args: Any, **kwargs: Any) -> Any:
    """The result of one cell function: a value, a list, or a mapping of several results."""
    from calcserver.host.dispatcher import dispatch

    return dispatch(name, args, kwargs).value


def solve(path: str | PathLike[str], only: Sequence[str] | None = None) -> dict[str, Any]:
    """Run a JSON model, or the analyses whose ids are in `only`."""
    from calcserver.formats.solve import solve as solve_model

    return solve_model(Path(path), only)


def run(path: str | PathLike[str], output: str | PathLike[str] | None = None) -> dict[str, Any]:
    """Fill a design workbook, and return what `calcserver run --json` prints."""
    from calcserver.host.workbooks import run_workbook

    return run_workbook(Path(path), Path(output) if output else None)
