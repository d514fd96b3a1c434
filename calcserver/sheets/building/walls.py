"""The sheet of walls, placed by their end points."""

from calcserver.base import Field, Number, Text, Words, fold, units
from calcserver.design.building import Wall
from calcserver.design.cross_sections import Material
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE, Storeys
from calcserver.sheets.building.materials import (
    AXIAL_FACTOR,
    FLEXURE_FACTOR,
    MATERIAL,
    SHEAR_FACTOR,
    read_modifiers,
)
from calcserver.sheets.building.places import Coordinate, Grid, Named
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import InputTable, Sheet

_END = Coordinate(Text("Extremo, sobre el eje del muro", "An end, on the wall's centre line"))

WALL_ENDS = [Field(key, Text(key.upper(), key.upper()), _END) for key in ("x1", "y1", "x2", "y2")]

WALLS_SHEET = Sheet(
    Text("Muros", "Walls"),
    Text("Muros", "Walls"),
    Text(
        "Cada muro recto va de (X1, Y1) a (X2, Y2), en cualquier ángulo. Un número es siempre una "
        "coordenada en m; para usar un eje escriba B, B+1.5 o «eje 3». Los muros cuyos ejes se "
        "tocan trabajan unidos. Repita el nombre para cambiar el espesor en otros pisos.",
        "Each straight wall runs from (X1, Y1) to (X2, Y2), at any angle. A number is always a "
        'coordinate in m; for a grid line type B, B+1.5 or "grid 3". Walls whose centre lines '
        "meet work together. Repeat a name to change the thickness in other storeys.",
    ),
    [
        InputTable(
            "walls",
            Text("Muros", "Walls"),
            [
                Field("name", Text("Nombre", "Name"), Words(Text("Nombre del muro", "Wall name"))),
                *WALL_ENDS,
                *STOREY_RANGE,
                Field(
                    "thickness",
                    Text("Espesor", "Thickness"),
                    Number(Text("Espesor del muro", "Wall thickness"), 7, 140, units.SIZE),
                ),
                MATERIAL,
                FLEXURE_FACTOR,
                SHEAR_FACTOR,
                AXIAL_FACTOR,
            ],
            lists=STOREY_LISTS | {"material": "materials.name"},
        )
    ],
    landscape=True,
)

_NAME_TAKEN = Text(
    "el muro «{name}» ya existe en alguno de estos pisos ({first})",
    'wall "{name}" already exists in one of these storeys ({first})',
)


def read_walls(
    inputs: Inputs, storeys: Storeys, grid: Grid, materials: Named[Material]
) -> list[Wall]:
    walls: dict[tuple[int, str], Wall] = {}
    for row in inputs.tables.get("walls", ()):
        with inputs.mistakes.gathering():
            name, material = row["name"], materials.of(row, "material")
            start, end = grid.point(row, "x1", "y1"), grid.point(row, "x2", "y2")
            for storey in storeys.range(row):
                if first := walls.get((storey, fold(name))):
                    raise row.mistake("name", _NAME_TAKEN.format(name=name, first=first.origin))
                walls[storey, fold(name)] = Wall(
                    name,
                    storey,
                    start,
                    end,
                    row["thickness"],
                    material,
                    read_modifiers(row),
                    origin=row.place(),
                )
    return list(walls.values())
