"""Tables by level, from the bottom up, as the cell functions in them take their ranges."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calcserver.base import Array, Column, Live, Source, Table, Text, units
from calcserver.design.drift import AXES, SUFFIXES
from calcserver.design.levels import Levels
from calcserver_venezuela.common import regularity
from calcserver_venezuela.common.calculation import CoveninCalculation
from calcserver_venezuela.common.static import Distribution
from calcserver_venezuela.common.torsion import Torques, TorsionPlan

LEVEL = Column("level", Text("Nivel", "Level"), is_text=True)
WEIGHT = Column("w", "Wi", units.FORCE, 1)
HEIGHT = Column("z", "hi", units.LENGTH, 2)
SHEAR = Column("v", "Vi", units.FORCE, 2)
WIDTH = Column("b", "B", units.LENGTH, 2)

_IRREGULAR, _REGULAR = Text("irregular", "irregular"), Text("regular", "regular")
_DISMISSED = Text("descartada", "dismissed")


def titled(title: Text, direction: int) -> Text:
    return title + Text(", sismo en ", ", earthquake in ") + AXES[direction]


def each_of(formula: str, values: Array) -> list[Live]:
    """The cells of a formula that gives one value per level."""
    return [Live(f"INDEX({formula},{row})", value) for row, value in enumerate(values.tolist(), 1)]


def summed_from_above(table: str, column: str, own: str, values: Array) -> list[Live]:
    """Each cell is the formula `own` plus the cell of the level above."""
    above = [f"+{{{table}.{column}[{row}]}}" for row in range(1, len(values))] + [""]
    return [Live(own + more, value) for more, value in zip(above, values.tolist(), strict=True)]


def regularity_table(calculation: CoveninCalculation) -> Table:
    rows = []
    for criterion, value, storey, highest in calculation.findings:
        name = criterion.irregularity
        found = _IRREGULAR if name in calculation.classes else _DISMISSED
        rows.append(
            (
                f"{name} " + regularity.CLASSES[name],
                criterion.label,
                calculation.outline.storeys[storey],
                value,
                "<" if criterion.is_minimum else ">",
                criterion.limit,
                _REGULAR if highest is None else found,
            )
        )
    columns = [
        Column("class", Text("Clase", "Class"), is_text=True),
        Column("measure", Text("Medida", "Measure"), is_text=True),
        Column("storey", Text("Piso", "Storey"), is_text=True),
        Column("value", Text("Peor valor", "Worst value"), decimals=3),
        Column("side", Text("Irregular si", "Irregular if"), is_text=True),
        Column("limit", Text("Límite", "Limit"), decimals=2),
        Column("result", Text("Resultado", "Result"), is_text=True),
    ]
    values = {column.key: [row[k] for row in rows] for k, column in enumerate(columns)}
    remark = Text("Declaradas por el proyectista: ", "Declared by the engineer: ")
    remark += regularity.listed(calculation["irregularities"]) + "."
    title = Text("Irregularidades medidas", "Measured irregularities")
    return Table("regularity", title, columns, values, regularity.SOURCE, remark)


def forces_table(
    key: str, title: Text, source: Source, levels: Levels, found: Distribution, cells: Sequence[str]
) -> Table:
    """`cells` are the keys of the steps that hold the base shear and the top force."""
    shear, top = (f"{{{cell}}}" for cell in cells)
    share = f"({shear}-{top})*{{w}}*{{z}}/SUMPRODUCT({{{key}.w}},{{{key}.z}})"
    formulas = [share] * (len(found.F) - 1) + [f"{share}+{top}"]
    columns = [
        LEVEL,
        HEIGHT,
        Column("h", Text("Entrepiso", "Storey height"), units.LENGTH, 2),
        WEIGHT,
        Column("f", Text("Fi, con Ft", "Fi, with Ft"), units.FORCE, 2),
        SHEAR,
        Column("m", Text("Momento de volcamiento", "Overturning moment"), units.MOMENT, 1),
    ]
    values = {
        "level": levels.names,
        "z": levels.heights,
        "h": levels.storey_heights,
        "w": levels.weights,
        "f": list(map(Live, formulas, found.F.tolist())),
        "v": summed_from_above(key, "v", "{f}", found.V),
        "m": summed_from_above(key, "m", "{v}*{h}", found.M),
    }
    return Table(key, title, columns, values, source)


def linked(table: str, column: str, values: Array) -> list[Live]:
    """A column that repeats one of another table."""
    return [Live(f"{{{table}.{column}[{row}]}}", one) for row, one in enumerate(values.tolist())]


def torsion_table(
    key: str,
    title: Text,
    calculation: CoveninCalculation,
    plan: TorsionPlan,
    torques: Torques,
    live_cells: Mapping[str, Any],
) -> Table:
    """`live_cells` has the shears, `v`, and any other column that is a formula."""
    formulas = {field: calculation.torsion_formula(field) for field in Torques._fields}
    columns = [
        LEVEL,
        SHEAR,
        Column("e", "e", units.LENGTH, 3),
        Column("inertial", "r", units.LENGTH, 2),
        Column("torsional", "rt", units.LENGTH, 2),
        WIDTH,
        Column("amplification", "τ", decimals=3, formula=formulas["tau"]),
        Column("control", "τ'", decimals=3, formula=formulas["tau_prime"]),
        Column("mt1", "Mt1", units.MOMENT, 1, formulas["Mt1"]),
        Column("mt2", "Mt2", units.MOMENT, 1, formulas["Mt2"]),
    ]
    keys = (column.key for column in columns[2:])
    values = {
        "level": calculation.outline.storeys,
        **dict(zip(keys, (*plan, *torques), strict=True)),
    }
    remark = Text(
        "Mt1 y Mt2 son torsores de entrepiso respecto al centro de rigidez, no cargas de piso.",
        "Mt1 and Mt2 are storey torques about the centre of rigidity, not floor loads.",
    )
    return Table(
        key, title, columns, {**values, **live_cells}, calculation.clauses.static_torsion, remark
    )


def accidental_table(
    calculation: CoveninCalculation, levels: Levels, direction: int, shears: Array, torques: Array
) -> Table:
    return Table(
        f"torsion_{SUFFIXES[direction]}",
        titled(Text("Torsión accidental", "Accidental torsion"), direction),
        [LEVEL, SHEAR, WIDTH, Column("mt", "±Mt", units.MOMENT, 1, "{accidental}*{b}*{v}")],
        {"level": levels.names, "v": shears, "b": levels.width_across(direction), "mt": torques},
        calculation.clauses.modal,
    )


def stability_table(
    calculation: CoveninCalculation, levels: Levels, drifts: Array, shears: Array, theta: Array
) -> Table:
    """The arrays are (n, 2)."""
    columns = [LEVEL, Column("h", "h", units.LENGTH, 2), Column("w", "ΣW", units.FORCE, 1)]
    values = {"level": levels.names, "h": levels.storey_heights, "w": levels.weights_above}
    for axis, s, *arrays in zip(AXES, SUFFIXES, np.abs(drifts).T, shears.T, theta.T, strict=True):
        formula = f"{{drift_{s}}}/100*{{w}}/({{v_{s}}}*{{h}})"
        own = [
            Column(f"drift_{s}", f"δe {axis}", units.SIZE, 3),
            Column(f"v_{s}", f"V {axis}", units.FORCE, 2),
            Column(f"theta_{s}", f"θ {axis}", decimals=4, formula=formula),
        ]
        columns += own
        values |= {column.key: array for column, array in zip(own, arrays, strict=True)}
    title = Text("Coeficientes de estabilidad", "Stability coefficients")
    return Table("stability", title, columns, values, calculation.clauses.stability)
