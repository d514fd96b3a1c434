"""A study of 2,688 histories: `python benchmarks/study.py [--all]`, on Linux or macOS.

4 systems x 3 heights x 8 sites x 28 record pairs, through the command, with the kernels already
compiled. One worker is compared with two on the first site alone; `--all` compares them on the
whole study. Exits with 1 if an analysis has no result, or the number of workers changes a figure.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from timing import print_table

# isort: split
import psutil

from calcserver.design.study.store import FILE_NAME
from calcserver.frontends.kernels import compile_kernels
from calcserver.sheets.motions import example_motions
from calcserver_devices.study.workbooks.example import frame_row, site_row
from support.workbooks import Book

COLUMN_BY_STOREYS = {2: 50, 5: 60, 10: 60}
SITES = [(zone, soil) for zone in (2, 1, 3) for soil in ("II", "I", "III")][:8]
RECORDS, DURATION = 28, 15
MEGABYTE = 2**20


class Measured(NamedTuple):
    result: dict
    wall: float
    cpu: float
    others: float  # cores that other programs kept busy meanwhile
    main_memory: int
    worker_memory: int


def study_of(folder, sites):
    folder.mkdir()
    book = Book.new("study", folder, "en").set("study", shown_building=None, shown_site=None)
    book.set_rows("buildings", [frame_row(*sizes) for sizes in COLUMN_BY_STOREYS.items()])
    book.set_rows("sites", [site_row(f"{zone}-{soil}", zone, soil) for zone, soil in sites])
    book.set_rows("motions", example_motions(RECORDS, 2, DURATION)["motions"])
    return book.set_rows("factors", []).path


def busy_seconds():
    times = psutil.cpu_times()
    return times.user + times.nice + times.system


def measure(path, workers):
    """The CPU time includes the workers'; memory is the peak resident set, sampled."""
    printed, peaks = path.with_suffix(".json"), {}
    command = ["-m", "calcserver", "study", path, "--workers", str(workers), "--json"]
    start, busy = time.perf_counter(), busy_seconds()
    with printed.open("wb") as stream:
        main = psutil.Popen([sys.executable, *command], stdout=stream)
    while not (ended := os.wait4(main.pid, os.WNOHANG))[0]:
        with suppress(psutil.NoSuchProcess):
            for process in (main, *main.children()):
                # Until it starts the worker's program, a child is a copy of its parent.
                if process is main or process.cmdline() != main.cmdline():
                    peaks[process.pid] = max(peaks.get(process.pid, 0), process.memory_info().rss)
        time.sleep(0.1)
    wall, (_, status, usage) = time.perf_counter() - start, ended
    if status:
        raise subprocess.CalledProcessError(status, command)
    cpu = usage.ru_utime + usage.ru_stime
    others = max(0.0, busy_seconds() - busy - cpu) / wall
    result, own = json.loads(printed.read_bytes()), peaks.pop(main.pid)
    return Measured(result, wall, cpu, others, own, max(peaks.values(), default=0))


def row_of(workers, run):
    counts = run.result["analyses"]
    memory = (f"{size / MEGABYTE:.0f}" if size else "-" for size in run[-2:])
    times = f"{run.wall:.1f}", f"{run.cpu:.1f}", f"{run.others:.2f}"
    return counts["total"], counts["reused"], workers, *times, *memory


def main():
    compile_kernels()
    compared = SITES if "--all" in sys.argv else SITES[:1]
    with tempfile.TemporaryDirectory() as scratch:
        paths = [study_of(Path(scratch, name), compared) for name in ("one", "two")]
        one, two = (measure(path, workers) for workers, path in enumerate(paths, 1))
        rows, path, whole = [row_of(1, one), row_of(2, two)], paths[1], two
        if compared != SITES:
            path = study_of(Path(scratch, "whole"), SITES)
            whole = measure(path, 2)
            rows.append(row_of(2, whole))
        rows.append(row_of(2, measure(path, 2)))
        stored = path.with_name(FILE_NAME).stat().st_size / MEGABYTE
    headers = ["Histories", "Already saved", "Workers", "Wall, s", "CPU, s", "Other load, cores"]
    print_table([*headers, "Main process, MB", "Each worker, MB"], rows)
    counts, same = whole.result["analyses"], one.result["demands"] == two.result["demands"]
    print(
        f"\nTwo workers are {one.wall / two.wall:.2f} times as fast as one; same figures: {same}."
    )
    print(f"Endings: {counts}. Store: {stored:.1f} MB. Cores: {os.cpu_count()}.")
    return 0 if same and not counts["failed"] + counts["not_converged"] else 1


if __name__ == "__main__":
    sys.exit(main())
