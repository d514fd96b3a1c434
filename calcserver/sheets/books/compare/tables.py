"""The cases side by side, as tables."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calcserver.base import (
    FAIL,
    NOT_CHECKED,
    Column,
    Live,
    Passage,
    Step,
    Steps,
    Table,
    Text,
    joined,
    overall_verdict,
    units,
)
from calcserver.design.drift import AXES
from calcserver.sheets.books.compare.analysis import Analysed, Attempt
from calcserver.sheets.books.compare.cases import CASE, PARAMETERS, Case
from calcserver.sheets.books.compare.layout import SHARE
from calcserver.sheets.building.spectrum_results import PERIOD, ordinate_cells
from calcserver.sheets.building.storey_results import STOREY, from_the_top
from calcserver.sheets.filling.cells import constant, listed
from calcserver.sheets.filling.formulas import literal
from calcserver.sheets.filling.summary import worst_of_each_kind
from calcserver.sheets.plan import CODE_LABEL

_CASE = Column("case", CASE, is_text=True, width=140)
_VERDICT = Column("verdict", Text("Resultado", "Verdict"), is_text=True)
_PLACE = Column("place", Text("Ubicación", "Place"), is_text=True)
_CLAUSE = Column("clause", Text("Cláusula", "Clause"), is_text=True)
_LISTED_PERIODS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4])
_GOVERNING_KINDS = 3
_SLOT = re.compile(r"\{(?!period\})([^{}]*)\}")
_ADOPTED = Text(" (por omisión)", " (by default)")


def _table(
    key: str, title: Text, columns: Sequence[Column], rows: Sequence[Sequence[Any]]
) -> Table:
    values = {column.key: [row[i] for row in rows] for i, column in enumerate(columns)}
    return Table(key, title, columns, values)


def _by_case(
    key: str, title: Text, first: Column, rows: Any, like: Column, cases: Mapping[str, Any]
) -> Table:
    """A column for each case, in the format of `like`."""
    columns = [like._replace(key=f"case_{i}", label=name) for i, name in enumerate(cases)]
    values = dict(zip((column.key for column in columns), cases.values(), strict=True))
    return Table(key, title, [first, *columns], {first.key: rows, **values})


def verdict_tables(attempts: Sequence[Attempt]) -> list[Passage]:
    verdicts, worst = [], []
    for one in attempts:
        checks = [check for check in one.checks if not check.informative]
        counts = [sum(c.verdict == verdict for c in checks) for verdict in (FAIL, NOT_CHECKED)]
        verdict = overall_verdict(checks) if one.analysed else NOT_CHECKED
        verdicts.append((one.case.name, one.case.code.title, len(checks), *counts, verdict))
        made = (check for check in checks if check.verdict != NOT_CHECKED)
        for check in worst_of_each_kind(made)[:_GOVERNING_KINDS]:
            about = check.title, check.place, check.source.cited()
            worst.append((one.case.name, *about, check.ratio, check.verdict))
    counted = [
        Column("code", CODE_LABEL, is_text=True),
        Column("checks", Text("Total", "Checks")),
        Column("failed", Text("Fallan", "Failed")),
        Column("open", Text("Sin verificar", "Not checked")),
    ]
    described = [
        Column("check", Text("Verificación", "Check"), is_text=True),
        _PLACE,
        _CLAUSE,
        Column("ratio", Text("Demanda / límite", "Demand / limit"), decimals=3),
    ]
    governs = Text("Las más exigidas en cada caso", "The most demanding in each case")
    return [
        _table(
            "case_verdicts", Text("Verificaciones", "Checks"), [_CASE, *counted, _VERDICT], verdicts
        ),
        _table("case_governing", governs, [_CASE, *described, _VERDICT], worst),
        *(
            joined([one.case.name, one.checks[0].reason], ": ")
            for one in attempts
            if not one.analysed
        ),
    ]


def spectrum_tables(cases: Sequence[Analysed]) -> list[Passage]:
    holds: list[tuple[str, Text, Text]] = []
    for case, design, elastic in cases:
        x, y = (direction.spectrum.reductions for direction in design.directions)
        both = x if x == y else joined(["X: " + x, "Y: " + y], ". ")
        holds.append((case.name, elastic.reductions, both))
    columns = [
        _CASE,
        Column("elastic", Text("Elástico", "Elastic"), is_text=True),
        Column("design", Text("De diseño", "Design"), is_text=True),
    ]
    ordinate = Column("", "", units.ORDINATE, 4)
    return [
        _table("holds", Text("Qué contiene cada espectro", "What each holds"), columns, holds),
        _by_case(
            "elastic_ordinates",
            Text("Ordenadas elásticas", "Elastic ordinates"),
            PERIOD,
            _LISTED_PERIODS,
            ordinate,
            {one.case.name: _elastic_cells(one) for one in cases},
        ),
    ]


def _elastic_cells(one: Analysed) -> list[Any]:
    """Live, on the case's own rows of parameters, unless the formula needs other cells."""
    case, formula = one.case, one.elastic.formula
    dimensions = {field.key: field.kind.dimension for field in case.code.parameters()}

    def cell(slot: re.Match[str]) -> str:
        key, value = slot[1], case.values[slot[1]]
        if key in case.typed:
            return f"{{{PARAMETERS.key}.value[{case.typed[key]}]}}"
        return literal(str(value) if isinstance(value, str) else constant(value, dimensions[key]))

    can_link = dimensions.keys() >= set(_SLOT.findall(formula))
    linked = one.elastic._replace(formula=_SLOT.sub(cell, formula) if can_link else "")
    return ordinate_cells(linked, _LISTED_PERIODS)


def shear_tables(cases: Sequence[Analysed]) -> list[Passage]:
    columns = [
        _CASE,
        Column("weight", Text("Peso sísmico", "Seismic weight"), units.FORCE, 1),
        PERIOD,
        Column("ordinate", Text("Ordenada de diseño", "Design ordinate"), units.ORDINATE, 4),
        Column("shear", Text("Corte basal", "Base shear"), units.FORCE, 1),
        Column(
            "share", Text("Corte / peso", "Shear / weight"), decimals=3, formula="{shear}/{weight}"
        ),
        Column("factor", Text("Factor de carga", "Load factor"), decimals=2),
        Column("factored", Text("Corte mayorado", "Factored shear"), units.FORCE, 1),
    ]
    return [
        _table(
            f"base_shears_{axis.lower()}",
            Text(f"Corte basal, sismo {axis}", f"Base shear, earthquake {axis}"),
            columns,
            [_shear_row(one, direction) for one in cases],
        )
        for direction, axis in enumerate(AXES)
    ]


def _shear_row(one: Analysed, direction: int) -> tuple[Any, ...]:
    along, weight = one.design.directions[direction], one.design.structure.weight
    ordinate = along.spectrum.ordinates(np.array([along.period]))[0]
    shear, factor = float(along.base_shear), one.load_factor()
    factored = None if factor is None else Live("{factor}*{shear}", factor * shear)
    return one.case.name, weight, along.period, ordinate, shear, shear / weight, factor, factored


def drift_tables(cases: Sequence[Analysed]) -> list[Passage]:
    if not cases:
        return []
    storeys = cases[0].design.structure.levels.names
    columns = [
        _CASE,
        Column("rule", Text("Regla", "Rule"), is_text=True),
        _PLACE,
        Column("drift", Text("Deriva / altura", "Drift / height"), decimals=5),
        Column("limit", Text("Límite", "Limit"), decimals=4),
        Column("share", SHARE, decimals=2, formula="{drift}/{limit}"),
    ]
    rows = [
        (one.case.name, worst.title, worst.place, worst.demand, worst.limit, worst.ratio)
        for one in cases
        for rule in one.design.drift_rules
        if not rule.informative
        for worst in [max(rule.checks(storeys), key=lambda check: check.ratio or 0.0)]
    ]
    by_storey = [
        _by_case(
            f"drift_shares_{axis.lower()}",
            SHARE + Text(f" por piso, sismo {axis}", f" by storey, earthquake {axis}"),
            STOREY,
            storeys[::-1],
            Column("", "", decimals=2),
            from_the_top({one.case.name: one.drift_shares()[:, direction] for one in cases}),
        )
        for direction, axis in enumerate(AXES)
    ]
    title = Text("La peor deriva de cada regla", "The worst drift of each rule")
    return [_table("worst_drifts", title, columns, rows), *by_storey]


def parameters_used(case: Case) -> Steps:
    steps = []
    for field in case.code.parameters():
        value = case.values[field.key]
        is_adopted = case.values.place(field.key) == case.values.place()
        if value is not None:
            label = field.label + _ADOPTED if is_adopted else field.label
            steps.append(Step("", label, listed(value), field.kind.dimension))
    return Steps(joined([case.name, case.code.title], ": "), steps)
