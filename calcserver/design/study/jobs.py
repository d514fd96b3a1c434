"""What a study is made of, and what happens to one job inside a worker."""

import json
import pickle
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from calcserver.base import CalcError, Note, Text, collecting_notes
from calcserver.base.provenance import REMARK, UNCONFIRMED, WARNING
from calcserver.design.study.fingerprints import code_stamp

Tag = TypeVar("Tag")

WORKER_DIED = Text(
    "el proceso que lo calculaba terminó de golpe más de una vez (¿falta de memoria?)",
    "the process that ran it ended abruptly more than once (out of memory?)",
)
_OTHER_CODE = Text(
    "el proceso de cálculo tiene otra versión de calcserver; instale la misma en todos los equipos",
    "the worker has another version of calcserver; install the same one on every machine",
)
_UNEXPECTED = Text("error inesperado: {kind}: {error}", "unexpected error: {kind}: {error}")
_LEVELS = {str(level): level for level in (REMARK, WARNING, UNCONFIRMED)}


class Analysis(NamedTuple):
    """`function` is importable, depends on its arguments alone, and returns what JSON can hold.

    `packages` hold the code that decides its results. `prepare` runs once before local workers
    start, so that they find the kernels compiled.
    """

    function: Callable[..., Any]
    packages: tuple[str, ...]
    prepare: Callable[[], None] | None = None


class Job(NamedTuple, Generic[Tag]):
    """`digest` is the fingerprint of the `arguments`, and `weight` its cost beside other jobs'.

    A job with a `failure` could not be set up: it is reported in its place, and not run.
    """

    tag: Tag
    arguments: tuple[Any, ...] = ()
    digest: str = ""
    weight: float = 1.0
    failure: Text | None = None


class Result(NamedTuple, Generic[Tag]):
    """A `value`, or the `failure` that kept the job from giving one."""

    tag: Tag
    value: Any = None
    notes: Sequence[Note] = ()
    failure: Text | None = None
    was_saved: bool = False


Reply = str | Text
"""A result as it is stored, in JSON, or why there is none."""


class Workers(Protocol):
    """Where jobs run."""

    @property
    def slots(self) -> int:
        """How many jobs can run at once."""

    def submit(self, analysis: Analysis, arguments: tuple[Any, ...]) -> Future[Reply]: ...

    def reply(self, future: Future[Reply]) -> Reply:
        """Of a job that has ended."""

    def watch(self) -> None:
        """Called while jobs are awaited; raises CalcError if they can never end."""

    def close(self) -> None:
        """Drop the jobs that are left."""


def message_for(analysis: Analysis, arguments: tuple[Any, ...]) -> bytes:
    return pickle.dumps((analysis, code_stamp(analysis.packages), arguments))


def attempt(message: bytes) -> Reply:
    """Runs in the worker, which must have the same code as the process that sent the message."""
    try:
        analysis, stamp, arguments = pickle.loads(message)
        if code_stamp(analysis.packages) != stamp:
            return _OTHER_CODE
        with collecting_notes(pass_on=False) as notes:
            value = analysis.function(*arguments)
        said = [(level, text.es, text.en) for level, text in notes]
        return json.dumps({"value": value, "notes": said}, allow_nan=False)
    except Exception as error:
        return failure_of(error)


def failure_of(error: BaseException) -> Text:
    if isinstance(error, CalcError):
        return error.text
    return _UNEXPECTED.format(kind=type(error).__name__, error=error)


def result_of(tag: Tag, reply: Reply, *, was_saved: bool = False) -> Result[Tag]:
    if isinstance(reply, Text):
        return Result(tag, failure=reply)
    entry = json.loads(reply)
    notes = [Note(_LEVELS[level], Text(es, en)) for level, es, en in entry["notes"]]
    return Result(tag, entry["value"], notes, was_saved=was_saved)
