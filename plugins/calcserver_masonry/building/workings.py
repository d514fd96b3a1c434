"""The checks of each wall as rows of live formulas, which lead back to the input cells."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from calcserver.base import PASS, Check, Column, Live, Passage, Step, Table, Text, fold, joined
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.inputs import Inputs
from calcserver_masonry.building.assessment import Assessed
from calcserver_masonry.common.confined import TITLES

WALL = Column("wall", Text("Muro", "Wall"), is_text=True, width=56)
NO_CAPACITY = "∞"
_RATIO = Column("ratio", Text("Demanda / límite", "Demand / limit"), decimals=2)
_RATIO_FORMULA = f'IF({{limit}}>0,{{demand}}/{{limit}},IF({{demand}}>0,"{NO_CAPACITY}",0))'
# Inputs that keep a column; formulas take the others straight from their own cells.
_SHOWN_INPUTS = ("thickness", "height", "fe")
_NAME = re.compile(r"\{(\w+)\}")


def shown_ratio(ratio: float | None) -> float | str | None:
    return NO_CAPACITY if ratio == math.inf else ratio


def wall_workings(inputs: Inputs, walls: Sequence[Assessed]) -> tuple[list[Passage], list[Check]]:
    """A table for each check, with every wall in its worst storey; and those checks, linked.

    A check of another storey is listed only if it does not pass.
    """
    positions = {
        row.place(): index for rows in inputs.tables.values() for index, row in enumerate(rows)
    }
    tables: list[Passage] = []
    linked: dict[tuple[int, int], Check] = {}
    for kind, key in enumerate(TITLES):
        worst = _worst_storeys(walls, kind)
        rows = [_cells(wall, wall.strength[kind], positions) for wall in worst]
        tables.append(_table(key, worst, kind, rows))
        for index, wall in enumerate(worst):
            linked[wall.bar, kind] = replace(
                wall.strength[kind],
                demand_formula=f"{{{key}.demand[{index}]}}",
                limit_formula=f"{{{key}.limit[{index}]}}",
            )
    return tables, [
        linked.get((wall.bar, kind), wall.strength[kind])
        for wall in walls
        for kind in range(len(TITLES))
        if (wall.bar, kind) in linked or wall.strength[kind].verdict != PASS
    ]


def _worst_storeys(walls: Sequence[Assessed], kind: int) -> list[Assessed]:
    return [
        max(storeys, key=lambda wall: wall.strength[kind].ratio or 0.0)
        for _, storeys in groupby(walls, key=lambda wall: fold(wall.name))
    ]


def _cells(wall: Assessed, check: Check, positions: Mapping[str, int]) -> dict[str, Any]:
    typed = {
        key: f"{{{table}.{key}[{positions[row.place()]}]}}"
        for table, row in wall.pier.rows.items()
        for key in row
        if row[key] is not None
    }
    inlined = {key: cell for key, cell in typed.items() if key not in _SHOWN_INPUTS}

    def formula(step: Step) -> str:
        return typed.get(step.key) or _NAME.sub(lambda m: inlined.get(m[1], m[0]), step.formula)

    return {
        step.key: Live(formula(step), step.value)
        for step in check.steps
        if step.key not in inlined and step.value is not None
    }


def _table(key: str, walls: Sequence[Assessed], kind: int, rows: Sequence[dict[str, Any]]) -> Table:
    checks = [wall.strength[kind] for wall in walls]
    # The longest calculation sets the order; one with its own FE lacks some steps.
    longest = max((check.steps for check in checks), key=len)
    steps = [step for step in longest if any(step.key in row for row in rows)]
    columns = [
        Column(s.key, s.symbol or s.label, s.dimension, is_text=isinstance(s.value, str))
        for s in steps
    ]
    values = {step.key: [row.get(step.key) for row in rows] for step in steps} | {
        "wall": [wall.name for wall in walls],
        "storey": [wall.storey for wall in walls],
        "ratio": [Live(_RATIO_FORMULA, shown_ratio(check.ratio)) for check in checks],
    }
    legend = joined((joined([s.symbol, s.label], ": ") for s in steps if s.symbol), ". ") + "."
    title = joined([checks[0].title, checks[0].expression.partition(" = ")[0]], ": ")
    return Table(key, title, [WALL, STOREY, *columns, _RATIO], values, checks[0].source, legend)
