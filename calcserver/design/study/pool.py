"""Workers on this machine, each a fresh interpreter fed through a pipe by a thread of ours.

`multiprocessing` is not used: on Windows it runs the caller's main script again in each worker,
and ProcessPoolExecutor fails every pending job when one worker dies.
"""

import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import LifoQueue
from typing import IO, Any, cast

from calcserver.base import CalcError, Cancelled, Text
from calcserver.design.study.jobs import WORKER_DIED, Analysis, Reply, message_for

_WORKER = "calcserver.design.study.worker"
_ATTEMPTS = 2
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_CANNOT_START = Text(
    "No se pudo iniciar un proceso de cálculo: {why}", "A worker could not be started: {why}"
)


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _start() -> subprocess.Popen[bytes]:
    """Apart from our console, so that Ctrl+C reaches only us and no window opens."""
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-m", _WORKER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, **_ONE_THREAD, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise CalcError(_CANNOT_START.format(why=error)) from None


class _Worker:
    """One process, started when it is first needed and again after it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._retired = False

    def ask(self, message: bytes) -> Reply:
        for _ in range(_ATTEMPTS):
            jobs, replies = self._pipes()
            try:
                pickle.dump(message, jobs)
                jobs.flush()
                return pickle.load(replies)
            except (OSError, EOFError, pickle.UnpicklingError):
                self.discard()
        return WORKER_DIED

    def _pipes(self) -> tuple[IO[bytes], IO[bytes]]:
        with self._lock:
            if self._retired:
                raise Cancelled
            self._process = self._process or _start()
            return cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)

    def retire(self) -> None:
        """From any thread: it ends the wait of the one that is asking."""
        with self._lock:
            self._retired = True
            if self._process:
                self._process.kill()

    def discard(self) -> None:
        with self._lock:
            process, self._process = self._process, None
        if process:
            # Leaving the block closes the pipes, which may be broken, and waits.
            with suppress(OSError), process:
                process.kill()
            process.wait()


class Pool:
    """A job whose worker dies is tried once more, in a new one; no other job is affected."""

    def __init__(self, size: int | None = None) -> None:
        self.slots = size or usable_cores()
        self._workers = [_Worker() for _ in range(self.slots)]
        self._idle: LifoQueue[_Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(self.slots)
        self._prepared: set[Analysis] = set()

    def submit(self, analysis: Analysis, arguments: tuple[Any, ...]) -> Future[Reply]:
        if analysis.prepare and analysis not in self._prepared:
            analysis.prepare()
            self._prepared.add(analysis)
        return self._threads.submit(self._run, message_for(analysis, arguments))

    def _run(self, message: bytes) -> Reply:
        worker = self._idle.get()
        try:
            return worker.ask(message)
        finally:
            self._idle.put(worker)

    def reply(self, future: Future[Reply]) -> Reply:
        return future.result()

    def watch(self) -> None:
        """A worker that dies closes its pipe, so every job ends."""

    def close(self) -> None:
        for worker in self._workers:
            worker.retire()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.discard()
