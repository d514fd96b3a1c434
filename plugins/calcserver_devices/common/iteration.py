"""The displacement that equals the demand calculated from it."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from calcserver.base import InputError, Text, collecting_notes, note

_TOLERANCE = 1e-4
_MOST_CYCLES = 40
_SEARCHED = np.geomspace(1e-5, 10.0, 140)  # m

_NO_ROOT = Text(
    "ningún desplazamiento de 0.01 mm a 10 m iguala la demanda: el sistema no se activa con este "
    "sismo, o no puede contenerlo",
    "no displacement from 0.01 mm to 10 m equals the demand: the system is not activated by this "
    "earthquake, or cannot hold it",
)
_BRACKETED = Text(
    "la iteración directa no convergió; el desplazamiento se halló por búsqueda en un intervalo",
    "direct iteration did not converge; the displacement was found by a bracketed search",
)


def trial_displacements(demand_at: Callable[[float], float], start: float) -> list[float]:
    """Each trial in turn; the last one is the answer. The trials leave no notes."""
    trials, refusal = [start], InputError(_NO_ROOT)
    with collecting_notes(pass_on=False):
        try:
            while len(trials) <= _MOST_CYCLES and _SEARCHED[0] <= trials[-1] <= _SEARCHED[-1]:
                following = demand_at(trials[-1])
                if abs(following - trials[-1]) < _TOLERANCE * trials[-1]:
                    return trials
                trials.append(following)
        except InputError as error:
            refusal = error
        root = _largest_root(demand_at)
    if root is None:
        raise refusal
    note(_BRACKETED)
    return [root]


def _largest_root(demand_at: Callable[[float], float]) -> float | None:
    from scipy.optimize import brentq

    def excess(trial: float) -> float:
        try:
            return demand_at(trial) - trial
        except InputError:
            # A trial may leave a table of data that still holds the answer.
            return np.nan

    points = [(trial, excess(trial)) for trial in _SEARCHED[::-1].tolist()]
    known = [gap for _, gap in points if not np.isnan(gap)]
    if not known or known[0] > 0:
        return None
    for (high, above), (low, below) in pairwise(points):
        if below > 0 >= above:
            return float(brentq(excess, low, high))
    return None
