"""calcserver against the fastest peer on the same work: `python benchmarks/peers.py`.

Needs `pip install openseespy==3.7.1.2 eqsig` and the reference problems in ../shared. Both sides
are warm, and both read the model and its records and build the model. Exits with 1 when answers
disagree or a floor is missed.
"""

import json
import sys
from functools import partial
from typing import NamedTuple

from timing import REFERENCE, best_of, cpu, opensees, print_table

# isort: split
import numpy as np
from eqsig import sdof

import calcserver
from support.reference import error_of

PEER = opensees()


class Work(NamedTuple):
    title: str
    model: str
    analysis: str
    floor: int
    goal: int
    tolerance: float


WORKS = (
    Work(
        "Spectrum, 500 periods, 7,999 samples", "spectra", "corralitos_1989_000_5pc", 20, 100, 1e-6
    ),
    Work("Spectrum, 500 periods, 1,560 samples", "spectra", "elcentro_1940_ns_5pc", 20, 100, 1e-6),
    Work("Modes, 40 storeys, 9,000 members", "linear_tall", "modal", 6, 20, 1e-6),
    Work("Shear-building history, 40 storeys", "shear_tall", "history", 20, 60, 1e-4),
    Work("Plane frame history, P-Delta", "hinge2d_mid", "history_pdelta", 20, 60, 1e-4),
    Work("Pushover, P-Delta", "hinge2d_mid", "pushover_pdelta", 4, 10, 1e-4),
    Work("3D history, P-Delta", "hinge3d", "history_pdelta", 30, 100, 1e-4),
)


def in_calcserver(path, analysis):
    return calcserver.solve(path, [analysis])["results"][analysis]


def in_opensees(path, analysis):
    model = json.loads(path.read_text(encoding="utf-8"))
    return PEER.run(model, REFERENCE / "records", [analysis])["results"][analysis]


def in_eqsig(path, analysis):
    """Only `sd` is compared: eqsig replaces short-period accelerations by the ground's."""
    model = json.loads(path.read_text(encoding="utf-8"))
    job = next(each for each in model["analyses"] if each["id"] == analysis)
    times, record = np.loadtxt(REFERENCE / "records" / job["ground"]["file"]).T
    ground = record * 9.80665 * job["ground"]["scale"]
    periods, dt = np.array(model["periods"]), times[1] - times[0]
    return {"sd": sdof.pseudo_response_spectra(ground, dt, periods, job["damping_ratio"])[0]}


def measure(work):
    path = REFERENCE / "models" / f"{work.model}.json"
    name, peer = ("eqsig", in_eqsig) if work.model == "spectra" else ("OpenSeesPy", in_opensees)
    ours, theirs = (partial(side, path, work.analysis) for side in (in_calcserver, peer))
    found, expected = ours(), theirs()
    error = max(error_of(quantity, found, expected) for quantity in expected)
    our_time, their_time = best_of(5, partial(cpu, ours), partial(cpu, theirs))
    ratio = their_time / our_time
    reached = "goal" if ratio >= work.goal else "floor" if ratio >= work.floor else "MISSED"
    status = reached if error <= work.tolerance else "DISAGREES"
    times = f"{1000 * our_time:.1f}", f"{name} {1000 * their_time:,.0f}"
    return (
        work.title,
        *times,
        f"{ratio:.0f}×",
        f"{work.floor}× / {work.goal}×",
        f"{error:.0e}",
        status,
    )


if __name__ == "__main__":
    rows = [measure(work) for work in WORKS]
    print_table(
        ["Work", "calcserver, ms", "Peer, ms", "Ratio", "Floor / goal", "Error", "Met"], rows
    )
    sys.exit(any(row[-1].isupper() for row in rows))
