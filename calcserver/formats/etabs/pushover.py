"""A capacity curve from the steps of a nonlinear static case."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, joined, note
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.export import Export, Result
from calcserver.formats.etabs.names import identity
from calcserver.formats.etabs.storeys import Storeys
from calcserver.formats.etabs.table import Entry

_LEAST_STEPS = 3

_FEW_STEPS = Text(
    "«{name}» no trae sus pasos; expórtelo con la opción Step-by-Step",
    '"{name}" does not have its steps; export it with the option Step-by-Step',
)
_UNPAIRED = Text(
    "«{name}»: los cortes y los desplazamientos no tienen los mismos pasos ({steps})",
    '"{name}": the shears and the displacements do not have the same steps ({steps})',
)
_MEAN_OF_JOINTS = Text(
    "«{name}»: el desplazamiento de cada piso es el promedio de los puntos que trae la tabla.",
    '"{name}": the displacement of each floor is the mean of the points that the table has.',
)
_REPEATED_STEP = Text(
    "el paso {step:g} se repite y la tabla no dice de qué caso es; deje una sola curva",
    "step {step:g} is repeated and the table does not say of which case; keep one curve only",
)


class Capacity(NamedTuple):
    """By step, positive along the push, and measured from the first step, that of gravity.

    `floors` (steps, storeys) has each floor's displacement, NaN where unknown.
    """

    displacements: Array
    shears: Array
    floors: Array


def read_capacity(export: Export, storeys: Storeys, case: str, direction: int) -> Capacity | None:
    """None when the tables lack the shears or the roof's displacements."""
    floors = _floors(export, storeys, case, direction)
    roof = {step: moves[-1] for step, moves in floors.items() if not np.isnan(moves[-1])}
    shears = _base_shears(export, storeys, case, direction)
    if not (roof and shears):
        roof, shears = _stated_curve(export, case)
    if not roof:
        return None
    if unpaired := sorted(roof.keys() ^ shears.keys()):
        raise InputError(_UNPAIRED.format(name=case, steps=joined(f"{s:g}" for s in unpaired[:5])))
    if len(roof) < _LEAST_STEPS:
        raise InputError(_FEW_STEPS.format(name=case))
    unknown = np.full(len(storeys.names), np.nan)
    steps = np.array([[roof[s], shears[s], *floors.get(s, unknown)] for s in sorted(roof)])
    if min(roof) > 0:  # the table starts with the first increment
        steps = np.vstack([np.zeros_like(steps[0]), steps])
    steps -= steps[0]
    push, reaction = (np.sign(column[np.abs(column).argmax()]) for column in steps.T[:2])
    return Capacity(push * steps[:, 0], reaction * steps[:, 1], push * steps[:, 2:])


def _steps(results: Sequence[Result]) -> list[tuple[float, Entry]]:
    steps = [(case.step, entry) for case, entry in results if case.step is not None]
    if results and not steps:
        raise results[0].entry.mistake("case", _FEW_STEPS.format(name=results[0].case.name))
    return steps


def _floors(export: Export, storeys: Storeys, case: str, direction: int) -> dict[float, Array]:
    results = export.results(layouts.CENTRE_DISPLACEMENTS, [case])
    points: dict[tuple[float, int], list[float]] = {}
    for step, entry in _steps(results or export.results(layouts.JOINT_DISPLACEMENTS, [case])):
        if (index := storeys.index(entry.storey)) is not None:
            points.setdefault((step, index), []).append(entry.number("u" + "xy"[direction]))
    floors = {step: np.full(len(storeys.names), np.nan) for step, _ in points}
    for (step, index), moves in points.items():
        floors[step][index] = np.mean(moves)
        if len(moves) > 1:
            note(_MEAN_OF_JOINTS.format(name=case))
    return floors


def _base_shears(export: Export, storeys: Storeys, case: str, direction: int) -> dict[float, float]:
    axis = "xy"[direction]
    lowest = [
        (step, entry)
        for step, entry in _steps(export.results(layouts.STOREY_FORCES, [case]))
        if storeys.index(entry.storey) == 0
    ]
    at_the_foot = [(step, entry) for step, entry in lowest if not entry.is_top] or lowest
    return {step: entry.number("v" + axis) for step, entry in at_the_foot} or {
        step: entry.number("f" + axis)
        for step, entry in _steps(export.results(layouts.BASE_REACTIONS, [case]))
    }


def _stated_curve(export: Export, case: str) -> tuple[dict[float, float], dict[float, float]]:
    """The table that ETABS shows with its plot, which need not name its case."""
    rows: dict[float, Entry] = {}
    for entry in export.entries(layouts.PUSHOVER_CURVE):
        if identity(entry.text("case")) in ("", identity(case)):
            step = entry.figure("step")
            if rows.setdefault(step, entry) is not entry:
                raise entry.mistake("step", _REPEATED_STEP.format(step=step))
    return (
        {step: entry.number("monitored") for step, entry in rows.items()},
        {step: entry.number("base_force") for step, entry in rows.items()},
    )
