"""The result sheets of the `concrete` workbook, and its macro."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from calcserver.base import (
    Check,
    Column,
    Passage,
    Step,
    Steps,
    Table,
    Text,
    joined,
    note,
)
from calcserver.design.code import Catalogue
from calcserver.design.concrete.ductility import CurveSettings, Hardening
from calcserver.design.concrete.factors import named_factors
from calcserver.design.concrete.results import SCOPE, Reinforced
from calcserver.design.concrete.rules import installed_rules
from calcserver.sheets.books.concrete.formulas import live_steps
from calcserver.sheets.books.concrete.inputs import HARDENING, VIEWS
from calcserver.sheets.books.concrete.reading import Checked, check_members
from calcserver.sheets.books.concrete.views import View
from calcserver.sheets.building.places import named_rows
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import Flow, Results, Sheet
from calcserver.sheets.macro import Context, Outcome
from calcserver.sheets.members import tables
from calcserver.sheets.members.standard import Standard, required
from calcserver.sheets.rows import by_column

_VIEWS = (
    View("beam", Text("Viga", "Beam")),
    View("column", Text("Columna", "Column")),
    View("wall", Text("Muro", "Wall")),
)
_NAME = Column("name", Text("Nombre", "Name"), is_text=True, width=72)
_TABLES = (
    Results(
        "beam_results", Text("Resultados de vigas", "Beam results"), [_NAME, *tables.BEAM_COLUMNS]
    ),
    Results(
        "column_results",
        Text("Resultados de columnas", "Column results"),
        [_NAME, *tables.COLUMN_COLUMNS],
    ),
    Results(
        "wall_results", Text("Resultados de muros", "Wall results"), [_NAME, *tables.WALL_COLUMNS]
    ),
)
_USE = Text(
    "Uso: demanda sobre resistencia de diseño. La hoja Verificaciones tiene cada requisito.",
    "Use: demand over design strength. The Checks sheet has every requirement.",
)
_STRENGTH = re.compile(r"_(flexure(_positive|_negative)?|shear(_tension)?|strong_column)$")
_CHART_DATA = Text("Datos de gráficos", "Chart data")

SHEETS = (
    *(Sheet(table.title, table.title, _USE, [table], landscape=True) for table in _TABLES),
    *(view.sheet() for view in _VIEWS),
    Sheet(
        Text("Factores", "Factors"),
        Text("Normas instaladas y factores usados", "Installed standards and the factors used"),
        Text(
            "Cualquier factor puede reemplazarse por su nombre en la hoja Norma.",
            "Any factor can be replaced, by its name, on the Standard sheet.",
        ),
        [Flow("factors_used")],
    ),
    Sheet(
        _CHART_DATA,
        _CHART_DATA,
        _CHART_DATA,
        [table for view in _VIEWS for table in view.chart_data()],
        hidden=True,
    ),
)


def _settings(form: Row) -> CurveSettings:
    hardens = any(form[field.key] is not None for field in HARDENING)
    hardening = Hardening(*(required(form, field) for field in HARDENING)) if hardens else None
    return CurveSettings(form["law"], hardening, form["crushing"])


def _drawn(inputs: Inputs, view: View) -> str | None:
    form, rows = inputs.forms[VIEWS.key], inputs.tables[f"{view.kind}s"]
    names = named_rows(
        rows,
        Text("los de ese tipo", "those of that kind"),
        lambda row: row["name"],
        inputs.mistakes,
    )
    return next(iter(names), None) if form[view.kind] is None else names.of(form, view.kind)


def _factors(standard: Standard, catalogue: Catalogue) -> list[Passage]:
    installed = installed_rules(catalogue).values()
    used = [
        (name, kind.dimension, value)
        for name, kind, value in named_factors(standard.code)
        if value and math.isfinite(value)
    ]
    return [
        Table(
            "standards",
            Text("Normas instaladas", "Installed standards"),
            [
                Column("id", Text("Norma", "Standard"), is_text=True),
                Column("levels", Text("Ductilidades", "Ductilities"), is_text=True),
            ],
            {
                "id": [rules.id for rules in installed],
                "levels": [joined(rules.levels) for rules in installed],
            },
        ),
        Steps(
            standard.title, [Step("", name, value, dimension) for name, dimension, value in used]
        ),
    ]


def _named(name: str, checks: Sequence[Check]) -> list[Check]:
    return [replace(check, id=f"{name}.{check.id}") for check in checks]


def _rows(members: dict[str, Reinforced], checked: Checked) -> list[dict[str, Any]]:
    return [
        {"name": name}
        | tables.member_row(
            member, [c for _, below, checks in checked.joints if below == name for c in checks]
        )
        for name, member in members.items()
    ]


def _strength_first(checks: Sequence[Check]) -> list[Check]:
    """The most used first, for the summary to lead with; then the details, member by member."""
    strength = [check for check in checks if _STRENGTH.search(check.id)]
    details = [check for check in checks if not _STRENGTH.search(check.id)]
    return sorted(strength, key=lambda check: -(check.ratio or 0.0)) + details


def calculate(inputs: Inputs, context: Context) -> Outcome:
    settings, drawn = CurveSettings(), {}
    with inputs.mistakes.gathering():
        settings = _settings(inputs.forms[VIEWS.key])
    for view in _VIEWS:
        with inputs.mistakes.gathering():
            drawn[view] = _drawn(inputs, view)
    checked = check_members(inputs, context.catalogue)
    note(SCOPE)
    results: dict[str, Any] = {"factors_used": _factors(checked.standard, context.catalogue)}
    checks = []
    for view, table, members in zip(
        _VIEWS, _TABLES, (checked.beams, checked.columns, checked.walls), strict=True
    ):
        results[table.key] = by_column(_rows(members, checked), table.columns)
        checks += [
            check for name, member in members.items() for check in _named(name, member.checks)
        ]
        name = drawn[view]
        leading = (
            [live_steps(members[name], checked.standard, list(members).index(name))] if name else []
        )
        results |= view.results(members[name] if name else None, settings, leading)
    checks += [check for name, _, found in checked.joints for check in _named(name, found)]
    counts = {
        Text("Vigas", "Beams"): checked.beams,
        Text("Columnas", "Columns"): checked.columns,
        Text("Muros", "Walls"): checked.walls,
        Text("Nudos", "Joints"): checked.joints,
    }
    return Outcome(
        results,
        _strength_first(checks),
        checked.standard.title,
        [Step("", label, len(items)) for label, items in counts.items()],
    )
