"""What commands print. Results go to standard output; everything else goes to standard error."""

import io
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from calcserver.base import Note, Progress, joined, say

DONE = 0
CHECK_FAILED = 1
BAD_INPUT = 2
CANCELLED = 130

_UNWRAPPED_WIDTH = 1000


def use_unicode_streams() -> None:
    """A Windows pipe defaults to a code page that has no Greek letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def show(message: object = "") -> None:
    """A line of the result."""
    print(say(message))


def tell(message: object) -> None:
    """A line for the person at the keyboard, which never mixes with the result."""
    print(say(message), file=sys.stderr)


def tell_notes(notes: Iterable[Note]) -> None:
    for note in notes:
        tell(joined([note.level, note.text], ": "))


def show_json(value: Any) -> None:
    """In ASCII, so that it survives whichever encoding the reader assumes."""
    print(json.dumps(value, allow_nan=False))


def show_table(headers: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """Aligned columns. A cell is a Text, a Label, a number, None or plain text, never markup."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text as Plain

    table = Table(box=None, pad_edge=False, show_header=any(headers))
    for header in headers:
        table.add_column(Plain(say(header)), overflow="fold")
    for row in rows:
        table.add_row(*(Plain(_readable(cell)) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else _UNWRAPPED_WIDTH)
    with console.capture() as capture:
        console.print(table)
    for line in capture.get().splitlines():
        print(line.rstrip())


def _readable(cell: object) -> str:
    if cell is None:
        return ""
    return f"{cell:.6g}" if isinstance(cell, float) else say(cell)


@contextmanager
def progress_display() -> Iterator[Callable[[Progress], None]]:
    """A `Context.report` that draws a bar on a terminal, and is silent anywhere else."""
    if not sys.stderr.isatty():
        yield lambda progress: None
        return
    from rich import progress as bars
    from rich.console import Console

    with bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as display:
        task = display.add_task("", total=1)
        yield lambda now: display.update(task, completed=now.fraction, description=say(now.stage))
