"""The drift rules and the separations of a whole building."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcserver.base import STANDARD, Array, Check, Column, Source, Step, Table, Text, units
from calcserver.design.drift import AXES, SUFFIXES, DriftRule
from calcserver_chile.common.level_tables import HEIGHT, LEVEL
from calcserver_chile.nch433.calculation import Nch433Calculation
from calcserver_chile.nch433.functions.deformations import (
    CENTRE_DRIFT_LIMIT,
    EXCESS_DRIFT_LIMIT,
    GAP_MULTIPLE,
    separation,
)

_SEPARATION = Text("Separación", "Separation")
_DISPLACEMENT = Text("Desplazamiento", "Displacement")
_WORST_POINT = Text(
    "Con el desplazamiento de diseño del punto más desfavorable de cada planta.",
    "From the design displacement of the worst point of each floor.",
)


def centre_rule(ratios: Array) -> DriftRule:
    return DriftRule(
        "drift_centre",
        Text("Deriva en el centro de masas", "Drift at the centre of mass"),
        Source("NCh433 5.9.2", STANDARD),
        ratios,
        (CENTRE_DRIFT_LIMIT, CENTRE_DRIFT_LIMIT),
    )


def excess_rule(ratios: Array) -> DriftRule:
    return DriftRule(
        "drift_excess",
        Text("Exceso de deriva sobre el centro de masas", "Drift in excess of the centre of mass"),
        Source("NCh433 5.9.3", STANDARD),
        ratios,
        (EXCESS_DRIFT_LIMIT, EXCESS_DRIFT_LIMIT),
        symbol="(Δmax − Δcm)/h",
    )


def total_rule(ratios: Array) -> DriftRule:
    """What both rules imply for the worst point. Meeting it does not show that they are met."""
    limit = CENTRE_DRIFT_LIMIT + EXCESS_DRIFT_LIMIT
    title = Text("Deriva del peor punto (condición necesaria)", "Worst drift (necessary condition)")
    source = Source("NCh433 5.9.2, 5.9.3", STANDARD)
    return DriftRule("drift_worst", title, source, ratios, (limit, limit))


def gap_check(calculation: Nch433Calculation, direction: int) -> Check:
    """The gap provided, still without its demand."""
    suffix = SUFFIXES[direction]
    factor = "2·R1/3" if calculation.edition.amended else "R*/3"
    return Check(
        f"separation_{suffix}",
        _SEPARATION,
        calculation.edition.clause("5.10", "10"),
        limit=calculation[f"gap_{suffix}"],
        dimension=units.SIZE,
        place=AXES[direction],
        expression=f"k·max({factor}·δ, 0.002·Z, 1.5 cm) ≤ s",
        limit_formula=f"{{gap_{suffix}}}",
    )


def _checked_gap(
    calculation: Nch433Calculation,
    direction: int,
    level: str,
    height: float,
    move: float,
    gap: float,
) -> Check:
    neighbour = calculation["neighbour"]
    reduction = calculation[calculation.separation_reduction(direction)]
    symbol = "R1" if calculation.edition.amended else "R*"
    steps = [
        Step("", _DISPLACEMENT, move, units.SIZE, symbol="δ"),
        Step("", HEIGHT.label, height, units.LENGTH, symbol="Z"),
        Step("", Text("Reducción", "Reduction"), reduction, symbol=symbol),
        Step("", neighbour.text, GAP_MULTIPLE[neighbour], symbol="k"),
    ]
    place = Text("Nivel ", "Level ") + f"{level}, {AXES[direction]}"
    return replace(gap_check(calculation, direction), demand=gap, place=place, steps=steps)


def separations(
    calculation: Nch433Calculation, names: Sequence[str], heights: Array, displacements: Array
) -> tuple[Table, list[Check]]:
    """From the (n, 2) design displacements of the worst point; checked where a gap is given."""
    edition, neighbour = calculation.edition, calculation["neighbour"]
    columns, checks = [LEVEL, HEIGHT], []
    values: dict[str, object] = {"level": names, "z": heights}
    for direction, (axis, suffix) in enumerate(zip(AXES, SUFFIXES, strict=True)):
        moves, reduction = displacements[:, direction], calculation.separation_reduction(direction)
        gaps = [
            separation(move, z, edition.key, calculation[reduction], neighbour)
            for move, z in zip(moves, heights, strict=True)
        ]
        moved, needed = f"moved_{suffix}", f"needed_{suffix}"
        cells = f'{{{moved}}},{{z}},"{edition.key}",{{{reduction}}},{{neighbour}}'
        columns += [
            Column(moved, _DISPLACEMENT + f" {axis}", units.SIZE, 2),
            Column(
                needed, _SEPARATION + f" {axis}", units.SIZE, 2, f"CL_NCH433_SEPARATION({cells})"
            ),
        ]
        values |= {moved: moves, needed: gaps}
        if calculation[f"gap_{suffix}"] is not None:
            k = int(np.argmax(gaps))
            checks.append(
                _checked_gap(calculation, direction, names[k], heights[k], moves[k], gaps[k])
            )
    title = Text("Separación mínima: ", "Least separation: ") + neighbour.text
    table = Table("separations", title, columns, values, edition.clause("5.10", "10"), _WORST_POINT)
    return table, checks
