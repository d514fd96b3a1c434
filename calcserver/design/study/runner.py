"""Running a stream of jobs: each is looked up in the store, or computed and saved there."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic

from calcserver.base import Progress
from calcserver.design.study.cluster import Cluster
from calcserver.design.study.fingerprints import code_stamp, fingerprint
from calcserver.design.study.jobs import Analysis, Job, Reply, Result, Tag, Workers, result_of
from calcserver.design.study.pace import Pace
from calcserver.design.study.pool import Pool
from calcserver.design.study.store import Store

# For each slot of the workers: jobs handed over, and results that may wait behind a slow job.
SUBMITTED_PER_SLOT = 4
WAITING_PER_SLOT = 64

_REPORT_EVERY = 0.25


@dataclass
class _Turn(Generic[Tag]):
    """A job's place in the order of results; it does not hold on to the arguments."""

    tag: Tag
    key: str
    weight: float
    result: Result[Tag] | None = None


@dataclass
class Runner:
    """`report` may raise Cancelled; what had finished by then is saved."""

    workers: Workers
    store: Store
    report: Callable[[Progress], None]

    def run(
        self, analysis: Analysis, jobs: Iterable[Job[Tag]], pace: Pace
    ) -> Iterator[Result[Tag]]:
        """Results in the order of the jobs, which are drawn only as the workers need them.

        A failure is never saved, so the job is tried again in the next run.
        """
        line: _Line[Tag] = _Line(self, analysis, pace)
        for job in jobs:
            line.admit(job)
            yield from line.advance(patience=0)
            while line.is_full:
                yield from line.advance(_REPORT_EVERY)
        while line.turns:
            yield from line.advance(_REPORT_EVERY)
        self.report(pace.progress)


class _Line(Generic[Tag]):
    """The jobs that have been drawn and whose results have not been handed on."""

    def __init__(self, runner: Runner, analysis: Analysis, pace: Pace) -> None:
        self._workers, self._store, self._report = runner.workers, runner.store, runner.report
        self._analysis, self._pace = analysis, pace
        function = analysis.function
        self._code = (function.__module__, function.__qualname__, code_stamp(analysis.packages))
        self._running: dict[Future[Reply], _Turn[Tag]] = {}
        self._reported = -_REPORT_EVERY
        self.turns: deque[_Turn[Tag]] = deque()

    @property
    def is_full(self) -> bool:
        slots = self._workers.slots
        return (
            len(self._running) >= SUBMITTED_PER_SLOT * slots
            or len(self.turns) >= WAITING_PER_SLOT * slots
        )

    def admit(self, job: Job[Tag]) -> None:
        turn = _Turn(job.tag, fingerprint(self._code, job.digest), job.weight)
        self.turns.append(turn)
        if job.failure:
            self._settle(turn, result_of(job.tag, job.failure))
        elif saved := self._store.get(turn.key):
            self._settle(turn, result_of(job.tag, saved, was_saved=True))
        else:
            self._running[self._workers.submit(self._analysis, job.arguments)] = turn

    def advance(self, patience: float) -> Iterator[Result[Tag]]:
        """Save what ends within `patience` seconds, and hand on the results whose turn it is."""
        if self._running:
            for future in wait(self._running, patience, FIRST_COMPLETED).done:
                self._collect(future)
            self._workers.watch()
        if time.monotonic() - self._reported >= _REPORT_EVERY:
            self._reported = time.monotonic()
            self._report(self._pace.progress)
        while self.turns and (result := self.turns[0].result):
            self.turns.popleft()
            yield result

    def _collect(self, future: Future[Reply]) -> None:
        turn, reply = self._running.pop(future), self._workers.reply(future)
        if isinstance(reply, str):
            self._store.put(turn.key, reply)
        self._settle(turn, result_of(turn.tag, reply))

    def _settle(self, turn: _Turn[Tag], result: Result[Tag]) -> None:
        turn.result = result
        failed = result.failure is not None
        self._pace.add(turn.weight, computed=not (failed or result.was_saved), failed=failed)


@contextmanager
def open_runner(
    folder: Path | None, options: Mapping[str, Any], report: Callable[[Progress], None]
) -> Iterator[Runner]:
    """On the Dask cluster at the option `scheduler`, or else on `workers` local processes."""
    address = options.get("scheduler")
    workers: Workers = Cluster(address) if address else Pool(options.get("workers"))
    with closing(workers), closing(Store(folder)) as store:
        yield Runner(workers, store, report)
