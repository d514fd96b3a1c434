"""The sheet that says how a building yields, and what is read from it."""

from typing import NamedTuple

from calcserver.base import (
    Choice,
    Field,
    Flag,
    InputError,
    Label,
    Number,
    Text,
    Words,
    joined,
    units,
    warn,
)
from calcserver.design.assessment import hinge_tables as tables
from calcserver.design.assessment import options
from calcserver.design.assessment.hinge_tables import HingeRules
from calcserver.design.assessment.hinged import Modelling
from calcserver.design.assessment.members import Adjustment, Strengths
from calcserver.design.building import Building
from calcserver.design.code import Catalogue
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE
from calcserver.sheets.building.description import Description, read_building
from calcserver.sheets.building.places import Named
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver.sheets.members import inputs as member_inputs
from calcserver.sheets.members.inputs import Members

AS_TYPED = Label("typed", "la de las tablas", "as in the tables")
CRACKED = Label("fema356", "FEMA 356", "FEMA 356")

_ADJUSTED = Text(
    "Las rótulas de «{name}» usan datos ingresados en {place}.",
    'The hinges of "{name}" use what was entered in {place}.',
)
_NEEDS_STEEL = Text(
    "las rótulas salen del refuerzo, así que aquí se requiere «sí»",
    'the hinges come from the reinforcement, so "yes" is required here',
)
_WRONG_TABLE = Text(
    "«{name}» es {kind}; se admite {allowed}", '"{name}" is a {kind}; allowed: {allowed}'
)
_WRONG_CONDITION = Text(
    "la tabla de {table} admite: {allowed}", "the table for a {table} allows: {allowed}"
)
_OUT_OF_ORDER = Text(
    "a y b van juntos, con a ≤ b; IO, LS y CP también, con IO ≤ LS ≤ CP",
    "a and b go together, with a ≤ b; so do IO, LS and CP, with IO ≤ LS ≤ CP",
)
_NOT_THERE = Text(
    "«{name}» no está en ninguno de estos pisos", '"{name}" is in none of these storeys'
)
_TWICE = Text(
    "«{name}» ya se ajustó en alguno de estos pisos",
    '"{name}" was already adjusted in one of these storeys',
)
_TABLES = {
    tables.BEAM: (tables.BEAM, tables.COUPLING_BEAM),
    tables.COLUMN: (tables.COLUMN, tables.UNDER_WALL),
    tables.WALL: (tables.WALL,),
}


def _factor(key: str, symbol: str) -> Field:
    help = Text("En el caso con sobrerresistencia", "In the case with overstrength")
    return Field(key, Text(f"Factor de {symbol}", f"Factor on {symbol}"), Number(help, 1, 2))


def _elevation(axis: str, across: str) -> Field:
    help = Text(
        f"Un eje {across}; vacío: el de la rótula más exigida",
        f"A grid line of constant {across}; blank: that of the worst hinge",
    )
    label = Text(f"Elevación según {axis}", f"Elevation along {axis}")
    return Field(f"elevation_{axis.lower()}", label, Words(help), None)


YIELDING = Form(
    "yielding",
    Text("Modelo no lineal", "Nonlinear model"),
    [
        Field(
            "stiffness",
            Text("Rigidez a flexión", "Flexural stiffness"),
            Choice(
                Text(
                    "FEMA 356 reemplaza los factores de flexión del concreto por los agrietados",
                    "FEMA 356 replaces the concrete's flexure factors by the cracked ones",
                ),
                (CRACKED, AS_TYPED),
            ),
        ),
        Field("peak", Text("Endurecimiento", "Hardening"), options.PEAK),
        Field(
            "component",
            Text("Límites de aceptación", "Acceptance limits"),
            Choice(
                Text(
                    "Los de componente primario son los más estrictos",
                    "Those of a primary component are the stricter",
                ),
                (tables.PRIMARY, tables.SECONDARY_COMPONENT),
            ),
        ),
        Field(
            "pdelta",
            Text("Efecto P-Δ", "P-Δ effect"),
            Flag(Text("De la carga de gravedad", "Of the gravity load")),
        ),
        _factor("fc_factor", "f'c"),
        _factor("fy_factor", "fy"),
        _elevation("X", "Y"),
        _elevation("Y", "X"),
    ],
)
_FROM_TABLE = Text("Vacío: el de la tabla", "Blank: the table's")
ADJUSTMENTS = InputTable(
    "hinges",
    Text("Rótulas con otros datos (opcional)", "Hinges with other data (optional)"),
    [
        Field(
            "name",
            Text("Sección o muro", "Section or wall"),
            Words(Text("Como figura en su hoja", "As named on its sheet")),
        ),
        *STOREY_RANGE,
        Field(
            "table",
            Text("Tabla", "Table"),
            Choice(Text("Vacío: la de su tipo", "Blank: that of its kind"), tables.MEMBERS),
            None,
        ),
        Field(
            "condition",
            Text("Condición", "Condition"),
            Choice(Text("Además de la flexión", "Besides flexure"), tables.CONDITIONS[1:]),
            None,
        ),
        *(
            Field(
                key.lower(),
                Text(key, key),
                Number(_FROM_TABLE, 0, 1)
                if key == "c"
                else Number(_FROM_TABLE, 0, 0.2, units.ROTATION),
                None,
            )
            for key in HingeRules._fields
        ),
    ],
    lists=STOREY_LISTS,
)
_SHEETS = (
    Sheet(
        Text("Modelo no lineal", "Nonlinear model"),
        Text("Cómo fluye el edificio", "How the building yields"),
        Text(
            "Cada viga, columna y muro de concreto lleva una rótula en cada extremo, con la "
            "resistencia de su refuerzo y las rotaciones de FEMA 356.",
            "Each concrete beam, column and wall has a hinge at each end, with the strength of its "
            "reinforcement and the rotations of FEMA 356.",
        ),
        [YIELDING],
    ),
    Sheet(
        Text("Ajuste de rótulas", "Hinge adjustments"),
        Text("Ajuste de rótulas", "Hinge adjustments"),
        Text(
            "Para lo que el refuerzo no dice: traslapes o anclajes cortos, vigas de acople, "
            "columnas bajo un muro discontinuo, o rotaciones plásticas propias.",
            "For what the reinforcement does not tell: short splices or embedment, coupling beams, "
            "columns under a discontinued wall, or plastic rotations of your own.",
        ),
        [ADJUSTMENTS],
        landscape=True,
    ),
)
HINGE_SHEETS = (*member_inputs.INPUT_SHEETS, *_SHEETS)


class Described(NamedTuple):
    """`elevations` are the coordinates of the frames to draw along X and Y, where typed."""

    description: Description
    members: Members
    adjustments: dict[tuple[str, int], Adjustment]
    modelling: Modelling
    overstrength: Strengths
    is_cracked: bool
    elevations: tuple[float | None, ...]


def _kinds(building: Building) -> dict[tuple[str, int], Label]:
    return {
        **{(beam.section.name, beam.storey): tables.BEAM for beam in building.beams},
        **{(column.section.name, column.storey): tables.COLUMN for column in building.columns},
        **{(wall.name, wall.storey): tables.WALL for wall in building.walls},
    }


def _adjustment(row: Row, name: str, kind: Label) -> Adjustment:
    table = row["table"] or kind
    if table not in _TABLES[kind]:
        text = _WRONG_TABLE.format(name=name, kind=kind, allowed=joined(_TABLES[kind]))
        raise row.mistake("table", text)
    if row["condition"] not in (None, *tables.conditions_of(table)):
        allowed = joined(tables.conditions_of(table))
        raise row.mistake("condition", _WRONG_CONDITION.format(table=table, allowed=allowed))
    values = {key: row[key.lower()] for key in HingeRules._fields if row[key.lower()] is not None}
    for keys in (("a", "b"), options.LEVELS):
        given = [values[key] for key in keys if key in values]
        if given != sorted(given) or 0 < len(given) < len(keys):
            raise InputError(_OUT_OF_ORDER).at(row.place())
    warn(_ADJUSTED.format(name=name, place=row.place()))
    return Adjustment(row["table"], row["condition"], values)


def _adjustments(inputs: Inputs, description: Description) -> dict[tuple[str, int], Adjustment]:
    kinds, names = _kinds(description.building), Named[str](Text("los usados", "those in use"))
    for name, _ in kinds:
        if name not in names:
            names.add(name, "", name)
    found: dict[tuple[str, int], Adjustment] = {}
    for row in inputs.tables[ADJUSTMENTS.key]:
        with inputs.mistakes.gathering():
            name = names.of(row, "name")
            keys = [(name, k) for k in description.storeys.range(row) if (name, k) in kinds]
            if not keys:
                raise row.mistake("storey_from", _NOT_THERE.format(name=name))
            if not found.keys().isdisjoint(keys):
                raise row.mistake("name", _TWICE.format(name=name))
            found |= {key: _adjustment(row, name, kinds[key]) for key in keys}
    return found


def _elevations(inputs: Inputs, building: Building) -> tuple[float | None, ...]:
    form, found = inputs.forms[YIELDING.key], []
    for key, axis, grid in (
        ("elevation_x", "Y", building.grid_y),
        ("elevation_y", "X", building.grid_x),
    ):
        lines = Named[float](Text("los ejes {axis}", "the {axis} grid lines").format(axis=axis))
        for name, position in grid.items():
            lines.add(name, "", position)
        with inputs.mistakes.gathering():
            found.append(lines.of(form, key) if form[key] else None)
    return tuple(found)


def read_described(inputs: Inputs, catalogue: Catalogue) -> Described:
    """From the building's sheets and HINGE_SHEETS. Raises every mistake found so far."""
    description = read_building(inputs)
    members = member_inputs.read_members(inputs, description, catalogue)
    adjustments = _adjustments(inputs, description)
    elevations = _elevations(inputs, description.building)
    inputs.mistakes.raise_any()
    if members is None:
        raise inputs.forms[member_inputs.SETTINGS.key].mistake("design", _NEEDS_STEEL)
    form = inputs.forms[YIELDING.key]
    return Described(
        description,
        members,
        adjustments,
        Modelling(form["peak"], form["component"], pdelta=form["pdelta"]),
        Strengths(form["fc_factor"], form["fy_factor"]),
        form["stiffness"] == CRACKED,
        elevations,
    )
