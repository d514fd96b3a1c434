"""A small study, and a real Dask cluster on loopback."""

import json
import os
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from typing import NamedTuple

from calcserver.design.study.store import FILE_NAME
from calcserver.sheets.motions import example_motions
from calcserver_devices.study.workbooks.example import frame_row, site_row
from support.workbooks import Book

PATIENCE = 120

# Dask serves HTTP even without a dashboard, by default on every interface.
_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
# Dask would go on calling a killed worker for 30 s.
_GIVE_UP_SOON = {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "5s"}


def small_study(folder, language="es", factors=(), motions=2):
    """One two-storey frame at one site: four histories for each record and factor."""
    book = Book.new("study", folder, language)
    book.set("study", shown_building=None, shown_site=None)
    book.set_rows("buildings", [frame_row(2, 50) | {"name": "B"}])
    book.set_rows("sites", [site_row("S", 2, "II")])
    book.set_rows("factors", [{"factor": factor} for factor in factors])
    return book.set_rows("motions", example_motions(motions, 2, 12)["motions"])


def figures(filled):
    """Every number that a study gives, unrounded."""
    return filled.outcome.results, [check.as_json() for check in filled.outcome.checks]


def saved_count(folder):
    path = folder / FILE_NAME
    if path.exists():
        with closing(sqlite3.connect(path)) as database, suppress(sqlite3.OperationalError):
            return database.execute("SELECT count(*) FROM results").fetchone()[0]
    return 0


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return found


@contextmanager
def python(*arguments):
    """A process that finds what this one does, and is gone when the block ends."""
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | _GIVE_UP_SOON,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        yield process
    finally:
        process.kill()
        process.wait()


class Scheduler(NamedTuple):
    address: str
    process: subprocess.Popen
    folder: os.PathLike

    def worker(self):
        """Without a nanny, so that one that is killed stays dead."""
        options = "--no-nanny", "--nthreads", 1, "--local-directory", self.folder
        return python("-m", "distributed.cli.dask_worker", self.address, *_LOOPBACK, *options)


@contextmanager
def dask_scheduler(folder):
    file = folder / "scheduler.json"

    def address():
        with suppress(OSError, ValueError):
            return json.loads(file.read_text())["address"]

    options = "--port", 0, "--scheduler-file", file
    with python("-m", "distributed.cli.dask_scheduler", *_LOOPBACK, *options) as process:
        yield Scheduler(wait_until(address), process, folder)
