"""What the engineer waits for: `python benchmarks/waiting.py`, on Linux or macOS.

Needs `pip install openseespy==3.7.1.2` and the driver in ../shared. A cold command is a new
process, timed by its CPU; Python's byte code and the kernels are already on disk. Exits with 1
when a limit is passed.
"""

import json
import os
import subprocess
import sys
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

from timing import REFERENCE, best_of, cpu, opensees, print_table

# isort: split
import formualizer
import numpy as np
import xlsxwriter

import calcserver
from calcserver.host.recalculation import recalculate_file
from support.workbooks import Book

CALLS = (
    ("CL_NCH433_SA", "0.4", "DS61", "3", "C", "II"),
    ("VE_COVENIN2001_AD", "0.8", "5", "B2", "S2", "0.9", "6"),
)


def cold(*arguments):
    """The CPU seconds and the peak megabytes of a new Python process."""
    process = subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"failed: {arguments}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def row(title, ours, theirs, limit, unit="s"):
    ratio = ours / theirs
    figures = (
        f"{value:,.0f} {unit}" if value >= 1000 else f"{value:.3g} {unit}"
        for value in (ours, theirs)
    )
    return title, *figures, f"{ratio:.2f}×", f"{limit}×", "yes" if ratio <= limit else "NO"


def cold_calls():
    for call in CALLS:
        times = best_of(
            9,
            lambda c=call: cold("-m", "calcserver", "call", *c)[0],
            lambda: cold("-c", "import numpy")[0],
        )
        yield row(f"Cold `call {call[0]}`, against `import numpy`", *times, 3)


def formula_book(folder, cells):
    path = folder / f"formulas-{cells}.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for index in range(cells):
            sheet.write(index, 0, 0.01 + 3 * index / cells)
            sheet.write_formula(index, 1, f'=CL_NCH433_SA(A{index + 1},"DS61",3,"C","II")')
    return path


def bare_engine(path):
    book = formualizer.Workbook.from_path(str(path))
    book.register_function("CL_NCH433_SA", lambda *arguments: 2 * arguments[0])
    book.evaluate_all()


def recalculation(folder):
    path = formula_book(folder, 10_000)
    jobs = partial(recalculate_file, path), partial(bare_engine, path)
    yield row(
        "`recalc` of 10,000 cells, against the bare engine",
        *best_of(5, *(partial(cpu, job) for job in jobs)),
        4,
    )


def tower(folder, storeys):
    """8 × 8 bays of 6 m with eight walls, and member design switched off."""
    (folder / str(storeys)).mkdir(exist_ok=True)
    book = Book.new("chile", folder / str(storeys))
    levels = {"storey_from": "P1", "storey_to": f"P{storeys}"}
    whole = {"x_from": "X0", "x_to": "X8", "y_from": "Y0", "y_to": "Y8", **levels}
    section = {"material": "G30", "shape": "rectangular"}
    ends = [(a, edge, a + 6, edge) for a in (12, 30) for edge in (0, 48)]
    ends += [(y1, x1, y2, x2) for x1, y1, x2, y2 in ends]
    corners = ("x1", "y1", "x2", "y2")
    slab = {"use": "normal", "thickness": 15, "material": "G30", "dead": 150, "live": 250}
    tables = {
        "storeys": [{"number": n, "name": f"P{n}", "height": 3} for n in range(1, storeys + 1)],
        "grid": [{"name": f"{a}{n}", "axis": a, "position": 6 * n} for a in "XY" for n in range(9)],
        "sections": [
            {"name": "C", "width": 90, "depth": 90, **section},
            {"name": "V", "width": 40, "depth": 75, **section},
        ],
        "columns": [{**whole, "section": "C"}],
        "beams": [{**whole, "section": "V"}],
        "walls": [
            {
                "name": f"M{n}",
                **dict(zip(corners, line, strict=True)),
                **levels,
                "thickness": 40,
                "material": "G30",
            }
            for n, line in enumerate(ends, 1)
        ],
        "slabs": [{**levels, **dict(zip(corners, (0, 0, 48, 48), strict=True)), **slab}],
        "point_weights": [],
    }
    for key, rows in tables.items():
        book.set_rows(key, rows)
    return book.set("members", design="no").path


def whole_run(folder):
    path, model, peer = tower(folder, 40), folder / "tower.json", opensees()
    cold("-m", "calcserver", "export", path, "--model", model)
    document = json.loads(model.read_text(encoding="utf-8"))
    document["analyses"][0]["modes"] = len(calcserver.run(path)["periods"])
    run = partial(cold, "-m", "calcserver", "run", path)
    times = best_of(3, lambda: run()[0], partial(cpu, lambda: peer.run(document, REFERENCE)))
    yield row("Cold `run`, 40 storeys of 8 × 8 bays, against OpenSeesPy's modes alone", *times, 2)
    yield row("Its peak memory, against 1 GB", run()[1], 1024, 1, "MB")


def traced(job):
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def growth(folder):
    """In a warm process, so that no start-up cost hides the growth."""
    noise, periods = np.random.default_rng(1).normal(0, 0.1, 200_000), np.geomspace(0.05, 5, 100)
    pairs = {
        "40 storeys against 4": [partial(calcserver.run, tower(folder, n)) for n in (40, 4)],
        "200 storeys against 20": [partial(calcserver.run, tower(folder, n)) for n in (200, 20)],
        "200,000 samples against 20,000": [
            partial(calcserver.call, "GM_SPECTRUM", noise[:n], 0.005, periods)
            for n in (200_000, 20_000)
        ],
        "100,000 cells against 10,000": [
            partial(recalculate_file, formula_book(folder, n)) for n in (100_000, 10_000)
        ],
    }
    for title, jobs in pairs.items():
        yield row(f"Time, {title}", *best_of(2, *(partial(cpu, job) for job in jobs)), 15)
        yield row(f"Python and numpy memory, {title}", *map(traced, jobs), 15, "MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = [*cold_calls(), *whole_run(folder), *recalculation(folder), *growth(folder)]
    print_table(["Wait", "calcserver", "Yardstick", "Ratio", "Limit", "Met"], rows)
    sys.exit(any(each[-1] == "NO" for each in rows))
