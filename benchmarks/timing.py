"""CPU time on one thread, with both sides of a ratio measured in turn. Import it first."""

import os
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from time import process_time

for variable in (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "NUMBA_NUM_THREADS",
    "RAYON_NUM_THREADS",
):
    os.environ[variable] = "1"

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = ROOT.parent / "shared" / "reference"
sys.path.append(str(ROOT / "tests"))  # for the error measure, and for typing into workbooks


def opensees():
    """The driver that runs a JSON model in OpenSeesPy at its fastest settings."""
    spec = spec_from_file_location("opensees_peer", REFERENCE / "opensees_peer.py")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def cpu(job):
    start = process_time()
    job()
    return process_time() - start


def best_of(rounds, *measures):
    """The least of each measure; taking turns spreads a busy moment over all of them."""
    return [
        min(each) for each in zip(*([m() for m in measures] for _ in range(rounds)), strict=True)
    ]


def print_table(headers, rows):
    for row in (headers, ["---"] * len(headers), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
