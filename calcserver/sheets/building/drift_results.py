"""The sheet of drifts: each rule's table, and charts against its limit."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from calcserver.base import Array, Check, Column, Live, Table, Text, limits, units
from calcserver.design.drift import AXES, DriftRule
from calcserver.sheets.building.storey_results import HEIGHT_AXIS, STOREY, from_the_top
from calcserver.sheets.layout import Chart, Colour, Flow, Results, Series, Sheet

_COLOURS: tuple[Colour, ...] = ("blue", "orange", "green", "purple")
_RATIO = Text("Deriva / altura", "Drift / height")


def drift_sheet(rules: int) -> Sheet:
    """The charts show the first `rules` rules; the tables, all of them."""
    charts = [
        Chart(
            f"drift_chart_{axis.lower()}",
            Text(f"Derivas, sismo {axis}", f"Drifts, earthquake {axis}"),
            _RATIO,
            HEIGHT_AXIS,
            [series for rule in range(rules) for series in _series(rule, axis.lower())],
            half=True,
        )
        for axis in AXES
    ]
    help = Text(
        "Δ es la deriva del análisis; γ es Δ / h con la amplificación que pida la norma.",
        "Δ is the drift from the analysis; γ is Δ / h with any amplification the code asks for.",
    )
    title = Text("Derivas de piso", "Storey drifts")
    return Sheet(Text("Derivas", "Drifts"), title, help, [*charts, Flow("drifts")])


def _series(rule: int, axis: str) -> list[Series]:
    table, colour = f"drift_curve_{rule}", _COLOURS[rule]
    return [
        Series("name", table, f"demand_{axis}", "level", "line_points", colour),
        Series("limit_name", table, f"limit_{axis}", "level", "dashed", colour),
    ]


def drift_curves(rules: int) -> list[Results]:
    """What the charts of `drift_sheet` plot, for a hidden sheet."""
    columns = [
        Column("name", Text("Regla", "Rule"), is_text=True),
        Column("limit_name", Text("Límite", "Limit"), is_text=True),
        Column("level", HEIGHT_AXIS, units.LENGTH),
        *(
            Column(f"{key}_{a}", _RATIO + f" {key} {a}")
            for key in ("demand", "limit")
            for a in "xy"
        ),
    ]
    return [
        Results(f"drift_curve_{rule}", _RATIO, columns, rows=limits.STOREYS.most)
        for rule in range(rules)
    ]


def drift_results(
    rules: Sequence[DriftRule], storeys: Sequence[str], heights: Array, plotted: int
) -> dict[str, Any]:
    """For `drift_sheet` and `drift_curves`; `heights` are those of the storeys."""
    results: dict[str, Any] = {"drifts": [drift_table(rule, storeys, heights) for rule in rules]}
    blanks = [None] * (len(storeys) - 1)
    for index, rule in enumerate(rules[:plotted]):
        curve: dict[str, Any] = {
            "name": [rule.title, *blanks],
            "limit_name": [Text("Límite", "Limit"), *blanks],
            "level": np.cumsum(heights),
        }
        for direction, axis in enumerate("xy"):
            curve[f"demand_{axis}"] = _cells(rule.demands[:, direction])
            curve[f"limit_{axis}"] = [rule.limits[direction]] * len(storeys)
        results[f"drift_curve_{index}"] = curve
    return results


def _cells(values: Array, formula: str = "") -> list[Any]:
    return [
        None if np.isnan(value) else Live(formula, value) if formula else value
        for value in values.tolist()
    ]


def drift_table(rule: DriftRule, storeys: Sequence[str], heights: Array) -> Table:
    columns = [STOREY, Column("height", "h", units.LENGTH, 2)]
    values: dict[str, Any] = {"storey": storeys, "height": heights}
    for direction, name in enumerate(AXES):
        axis, limit, demands = name.lower(), rule.limits[direction], rule.demands[:, direction]
        columns += [
            Column(f"drift_{axis}", f"Δ {name}", units.SIZE, 3),
            Column(f"demand_{axis}", f"γ {name}", decimals=5),
            Column(f"limit_{axis}", Text(f"Límite {name}", f"Limit {name}"), decimals=4),
            Column(f"ratio_{axis}", Text(f"γ / límite {name}", f"γ / limit {name}"), decimals=2),
        ]
        factor = rule.factor_formulas[direction] or repr(float(rule.factors[direction]))
        amplified = "" if factor == "1.0" else f"*({factor})"
        values |= {
            f"drift_{axis}": _cells(rule.ratios[:, direction] * heights),
            f"demand_{axis}": _cells(demands, f"{{drift_{axis}}}/100/{{height}}{amplified}"),
            f"limit_{axis}": _cells(np.full(len(heights), limit), rule.limit_formulas[direction]),
            f"ratio_{axis}": _cells(demands / limit, f"{{demand_{axis}}}/{{limit_{axis}}}"),
        }
    return Table(_table_key(rule), rule.title, columns, from_the_top(values), rule.source)


def _table_key(rule: DriftRule) -> str:
    return f"{rule.id}_table"


def live_drift_checks(rules: Sequence[DriftRule], storeys: Sequence[str]) -> list[Check]:
    """Each rule's checks, linked to its `drift_table`."""
    return [
        replace(
            check,
            demand_formula=f"MAX({{{_table_key(rule)}.demand_{axis}}})",
            limit_formula=f"{{{_table_key(rule)}.limit_{axis}[0]}}",
        )
        if check.demand is not None
        else check
        for rule in rules
        for axis, check in zip("xy", rule.checks(storeys), strict=True)
    ]
