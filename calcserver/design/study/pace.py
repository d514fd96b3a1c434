"""How far a study has come, and how long the rest should take."""

import time
from collections.abc import Callable
from datetime import timedelta

from calcserver.base import Progress, Text

_DONE = Text("Análisis {done} de {count}", "Analysis {done} of {count}")
_FAILED = Text(", {failed} con error", ", {failed} failed")
_LEFT = Text("; faltan {time}", "; {time} left")


class Pace:
    """Of `count` jobs that weigh `weight` in all.

    The clock starts at the first result that had to be computed, so neither compiling nor
    reading what an interrupted study had saved enters the estimate.
    """

    def __init__(
        self, count: int, weight: float | None = None, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._count, self._weight, self._clock = count, weight or count, clock
        self._done = self._failed = 0
        self._done_weight = self._timed_weight = 0.0
        self._started: float | None = None

    def add(self, weight: float, *, computed: bool, failed: bool) -> None:
        self._done += 1
        self._failed += failed
        self._done_weight += weight
        if self._started is not None:
            self._timed_weight += weight
        elif computed:
            self._started = self._clock()

    @property
    def progress(self) -> Progress:
        stage = _DONE.format(done=self._done, count=self._count)
        if self._failed:
            stage += _FAILED.format(failed=self._failed)
        if self._started is not None and self._timed_weight:
            rate = (self._clock() - self._started) / self._timed_weight
            left = round(rate * (self._weight - self._done_weight))
            stage += _LEFT.format(time=timedelta(seconds=left))
        return Progress(min(1.0, self._done_weight / self._weight), stage)
