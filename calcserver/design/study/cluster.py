"""Workers of a Dask cluster. This is the only module that knows Dask, an optional extra."""

import time
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from calcserver.base import CalcError, InputError, Text
from calcserver.design.study.jobs import (
    WORKER_DIED,
    Analysis,
    Reply,
    attempt,
    failure_of,
    message_for,
)

CONNECTION_WAIT = 10.0
WORKER_WAIT = 120.0
"""Seconds without any worker after which a study gives up."""

_CENSUS_EVERY = 1.0

_NOT_INSTALLED = Text(
    '--scheduler necesita Dask; instálelo con: pip install "calcserver[dask]"',
    '--scheduler needs Dask; install it with: pip install "calcserver[dask]"',
)
_NO_ANSWER = Text(
    "El planificador de Dask «{address}» no responde ({why}). Revise que esté en marcha y que la "
    "dirección tenga la forma tcp://equipo:8786.",
    'The Dask scheduler "{address}" does not answer ({why}). Check that it is running and that '
    "the address has the form tcp://host:8786.",
)
_LOST = Text(
    "Se perdió la conexión con el planificador de Dask «{address}».",
    'The connection to the Dask scheduler "{address}" was lost.',
)
_NO_WORKERS = Text(
    "El planificador de Dask «{address}» lleva {seconds:g} s sin procesos de cálculo.",
    'The Dask scheduler "{address}" has had no workers for {seconds:g} s.',
)
_RESUME = Text(
    " Lo ya calculado quedó guardado: repita la orden para continuar.",
    " What was computed is saved: repeat the command to go on.",
)


class Cluster:
    """It connects at once. The scheduler gives a dead worker's jobs to the others."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(_NOT_INSTALLED) from None
        try:
            self._client = distributed.Client(
                address, timeout=CONNECTION_WAIT, set_as_default=False
            )
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(_NO_ANSWER.format(address=address, why=error)) from None
        self._address = address
        self._executor = self._client.get_executor(pure=False)
        self._counted = self._staffed = time.monotonic()
        self.slots = max(1, self._threads())

    def submit(self, analysis: Analysis, arguments: tuple[Any, ...]) -> Future[Reply]:
        self._require_connection()
        # As bytes, Dask neither searches the model for tasks nor unpacks it on the scheduler.
        return self._executor.submit(attempt, message_for(analysis, arguments))

    def reply(self, future: Future[Reply]) -> Reply:
        from distributed import KilledWorker

        if future.cancelled():
            raise self._lost()
        error = future.exception()
        if error is None:
            return future.result()
        self._require_connection()
        return WORKER_DIED if isinstance(error, KilledWorker) else failure_of(error)

    def watch(self) -> None:
        """Also follows a cluster that grows or shrinks."""
        now = time.monotonic()
        if now - self._counted < _CENSUS_EVERY:
            return
        self._counted = now
        if threads := self._threads():
            self.slots, self._staffed = threads, now
        elif now - self._staffed > WORKER_WAIT:
            idle = _NO_WORKERS.format(address=self._address, seconds=WORKER_WAIT)
            raise CalcError(idle + _RESUME)

    def close(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=CONNECTION_WAIT)

    def _threads(self) -> int:
        self._require_connection()
        try:
            return sum(self._client.nthreads(callback_timeout=WORKER_WAIT).values())
        except OSError:
            raise self._lost() from None

    def _require_connection(self) -> None:
        if self._client.status != "running":
            raise self._lost()

    def _lost(self) -> CalcError:
        return CalcError(_LOST.format(address=self._address) + _RESUME)
