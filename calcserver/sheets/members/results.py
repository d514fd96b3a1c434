"""The sheets of a building's member design, by group and storey."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from calcserver.base import MECHANICS, Check, Column, Progress, Source, Text, joined, note
from calcserver.design.code import Design
from calcserver.design.concrete.building_design import METHOD, MemberDesign
from calcserver.sheets.layout import Results, Sheet
from calcserver.sheets.macro import Context, Outcome
from calcserver.sheets.members import tables
from calcserver.sheets.members.inputs import SETTINGS, Members
from calcserver.sheets.rows import by_column

_USE = Text(
    "Uso: demanda sobre resistencia de diseño. Estribos: ramas, barra y separación en cm, en los "
    "extremos / al centro.",
    "Use: demand over design strength. Hoops: legs, bar and spacing in cm, at the ends / in the "
    "middle.",
)
_SWITCHED_OFF = Text(
    "El diseño de elementos está desactivado: el resultado no dice nada de su resistencia.",
    "Member design is switched off: the verdict says nothing of the members' strength.",
)
_NO_STANDARD = Text(
    "la norma sísmica no indica una de concreto; elija una en la hoja Concreto",
    "the seismic code names no concrete standard; choose one on the Concrete sheet",
)
_STAGE = Text("Diseñando los elementos", "Designing the members")
_SECTION = Text("Sección", "Section")


def _table(key: str, title: Text, name: Text, columns: Sequence[Column]) -> Results:
    leading = [
        Column("name", name, is_text=True, width=72),
        Column("storey", Text("Piso", "Storey"), is_text=True, width=48),
    ]
    return Results(key, title, [*leading, *columns])


_BEAMS = _table(
    "beam_design",
    Text("Vigas, por sección y piso", "Beams, by section and storey"),
    _SECTION,
    tables.BEAM_COLUMNS,
)
_COLUMNS = _table(
    "column_design",
    Text("Columnas, por sección y piso", "Columns, by section and storey"),
    _SECTION,
    tables.COLUMN_COLUMNS,
)
_WALLS = _table(
    "wall_design",
    Text("Muros, por piso", "Walls, by storey"),
    Text("Muro", "Wall"),
    tables.WALL_COLUMNS,
)

MEMBER_SHEETS = (
    Sheet(
        Text("Diseño de vigas", "Beam design"),
        Text("Diseño de vigas", "Design of beams"),
        _USE + Text(" Las barras corren en toda la luz.", " The bars run the whole span."),
        [_BEAMS],
        landscape=True,
    ),
    Sheet(
        Text("Diseño de columnas", "Column design"),
        Text("Diseño de columnas y nudos", "Design of columns and joints"),
        _USE
        + Text(" Los nudos son los del extremo superior.", " The joints are those at the top."),
        [_COLUMNS],
        landscape=True,
    ),
    Sheet(
        Text("Diseño de muros", "Wall design"),
        Text("Diseño de muros", "Design of walls"),
        Text(
            "Uso: demanda sobre resistencia de diseño. Cada tramo recto se diseña como un "
            "rectángulo, con el mismo borde en ambos extremos. c: mayor eje neutro, del tramo "
            "solo o con sus alas efectivas.",
            "Use: demand over design strength. Each straight leg is designed as a rectangle, with "
            "the same edge at both ends. c: the deeper neutral axis, of the leg alone or with its "
            "effective flanges.",
        ),
        [_WALLS],
        landscape=True,
    ),
)


def design_tables(design: MemberDesign, storeys: Sequence[str]) -> dict[str, Any]:
    beams, columns, joint_groups, walls, _ = design
    joints = {(group.name, group.storey): group.checks for group in joint_groups}
    results = {}
    for table, groups in ((_BEAMS, beams), (_COLUMNS, columns), (_WALLS, walls)):
        rows = [
            {"name": name, "storey": storeys[storey]}
            | tables.member_row(
                reinforced, joints.get((name, storey), ()) if table is _COLUMNS else ()
            )
            for name, storey, _, reinforced in groups
        ]
        results[table.key] = by_column(rows, table.columns)
    return results


def without_standard(outcome: Outcome) -> Outcome:
    """A building's outcome with MEMBER_SHEETS empty, and a check that says why."""
    check = Check("member_design", SETTINGS.title, Source("", MECHANICS), reason=_NO_STANDARD)
    results = {**outcome.results, **design_tables(MemberDesign([], [], [], [], []), ())}
    return replace(outcome, results=results, checks=[*outcome.checks, check])


def with_members(
    outcome: Outcome, members: Members | None, design: Design, context: Context
) -> Outcome:
    """A building's outcome with MEMBER_SHEETS filled, or emptied when the design is off."""
    note(METHOD if members else _SWITCHED_OFF)
    found, basis = MemberDesign([], [], [], [], []), outcome.basis
    if members:
        found = members.design(
            design, lambda done: context.report(Progress(0.65 + 0.25 * done, _STAGE))
        )
        basis = joined([basis, members.standard.title], ". ")
    results = {**outcome.results, **design_tables(found, design.structure.levels.names)}
    return replace(outcome, results=results, checks=[*outcome.checks, *found.checks()], basis=basis)
