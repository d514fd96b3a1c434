"""The sheets of slabs with their loads, and of point weights."""

from calcserver.base import Choice, Field, Label, Number, Text, Words, units
from calcserver.design.building import ROOF, STORAGE, TANK, USES, Opening, Point, PointWeight, Slab
from calcserver.design.cross_sections import Material
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE, Storeys
from calcserver.sheets.building.materials import MATERIAL
from calcserver.sheets.building.places import Coordinate, Grid, Named
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import InputTable, Sheet

OPENING = Label("opening", "abertura", "opening")

_CORNERS = ("x1", "y1", "x2", "y2")
_CORNER = Coordinate(Text("Esquina del rectángulo", "A corner of the rectangle"))
# No real floor load is this light, but 2 kN/m² or 0.2 tf/m² typed as such would be.
_LIGHTEST_LOAD = 10 * units.KGF_M2


def _load(key: str, label: Text, help: Text) -> Field:
    return Field(key, label, Number(help, 0, 20000, units.AREA_LOAD), None)


SLABS_SHEET = Sheet(
    Text("Losas", "Slabs"),
    Text("Losas y cargas", "Slabs and loads"),
    Text(
        "Cada paño es un rectángulo entre dos esquinas, o un polígono («0 0; 20 0; 20 8; 0 12»). "
        "Los paños de un piso no se superponen; una abertura se descuenta. El peso propio se "
        "calcula con el espesor. Viva sísmica vacía: la fracción de la viva que fija la norma.",
        'Each panel is a rectangle between two corners, or a polygon ("0 0; 20 0; 20 8; 0 12"). '
        "A storey's panels do not overlap; an opening is subtracted. Own weight comes from the "
        "thickness. A blank seismic live load takes the code's share of the live load.",
    ),
    [
        InputTable(
            "slabs",
            Text("Losas", "Slabs"),
            [
                *STOREY_RANGE,
                *(Field(key, Text(key.upper(), key.upper()), _CORNER, None) for key in _CORNERS),
                Field(
                    "vertices",
                    Text("Polígono", "Polygon"),
                    Words(
                        Text(
                            "En vez de esquinas: x y; x y; ...", "Instead of corners: x y; x y; ..."
                        )
                    ),
                    None,
                ),
                Field(
                    "use",
                    Text("Uso", "Use"),
                    Choice(
                        Text("Decide la carga viva sísmica", "Decides the seismic live load"),
                        (*USES, OPENING),
                        aliases={
                            "azotea": ROOF,
                            "cubierta": ROOF,
                            "depósito": STORAGE,
                            "tanque": TANK,
                        },
                    ),
                ),
                Field(
                    "thickness",
                    Text("Espesor", "Thickness"),
                    Number(
                        Text(
                            "0 si la carga muerta ya la incluye", "0 if the dead load includes it"
                        ),
                        0,
                        100,
                        units.SIZE,
                    ),
                    None,
                ),
                MATERIAL._replace(default=None),
                _load(
                    "dead",
                    Text("Muerta adicional", "Added dead"),
                    Text("Terminaciones y tabiques", "Finishes and partitions"),
                ),
                _load("live", Text("Viva", "Live"), Text("Sobrecarga de uso", "Full live load")),
                _load(
                    "seismic_live",
                    Text("Viva sísmica", "Seismic live"),
                    Text("La presente en un sismo", "That present in an earthquake"),
                ),
            ],
            lists=STOREY_LISTS | {"material": "materials.name"},
        )
    ],
    landscape=True,
)

_POINT = Coordinate(Text("Ubicación en planta", "Position in plan"))

POINT_WEIGHTS_SHEET = Sheet(
    Text("Equipos", "Equipment"),
    Text("Pesos puntuales", "Point weights"),
    Text(
        "Opcional: estanques, máquinas y otras cargas muertas sobre la losa que cubre el piso.",
        "Optional: tanks, machines and other dead loads on the slab that covers the storey.",
    ),
    [
        InputTable(
            "point_weights",
            Text("Pesos puntuales", "Point weights"),
            [
                Field(
                    "name",
                    Text("Descripción", "Description"),
                    Words(Text("Qué es", "What it is")),
                    "",
                ),
                *STOREY_RANGE,
                Field("x", Text("X", "X"), _POINT),
                Field("y", Text("Y", "Y"), _POINT),
                Field(
                    "weight",
                    Text("Peso", "Weight"),
                    Number(Text("En cada piso", "On each storey"), 0, 900, units.FORCE, above=True),
                ),
            ],
            lists=STOREY_LISTS,
        )
    ],
)

_ONE_OUTLINE = Text(
    "indique las cuatro coordenadas X1, Y1, X2, Y2, o bien el polígono, pero no ambos",
    "give the four coordinates X1, Y1, X2, Y2, or else the polygon, but not both",
)
_NEEDED = Text(
    "falta el valor; toda losa lleva espesor, carga muerta adicional y carga viva (pueden ser 0)",
    "the value is missing; every slab has a thickness, an added dead and a live load (0 will do)",
)
_NEEDS_MATERIAL = Text(
    "falta el material, que da el peso propio de la losa",
    "the material is missing; it gives the slab's own weight",
)
_TOO_LIGHT = Text(
    "{value:g} kgf/m² es inverosímil (¿está en tf/m² o kN/m²?); se admite 0, o desde 10 kgf/m²",
    "{value:g} kgf/m² is implausible (is it in tf/m² or kN/m²?); allowed: 0, or from 10 kgf/m²",
)
_TOO_THIN = Text(
    "{value:g} cm es inverosímil (¿está en m?); se admite 0, o desde 2 cm",
    "{value:g} cm is implausible (is it in m?); allowed: 0, or from 2 cm",
)
_ABOVE_LIVE = Text(
    "la carga viva sísmica supera a la carga viva", "the seismic live load exceeds the live load"
)
_WEIGHTLESS = Text(
    "la losa no pesa: indique su espesor o su carga muerta",
    "the slab weighs nothing: give its thickness or its dead load",
)


def read_slabs(
    inputs: Inputs, storeys: Storeys, grid: Grid, materials: Named[Material]
) -> tuple[list[Slab], list[Opening]]:
    slabs, openings = [], []
    for row in inputs.tables["slabs"]:
        with inputs.mistakes.gathering():
            levels, outline = storeys.range(row), _outline(row, grid)
            if row["use"] == OPENING:
                openings += [Opening(storey, outline, row.place()) for storey in levels]
                continue
            loads = _dead_load(row, materials), row["live"], row["use"], row["seismic_live"]
            slabs += [Slab(storey, outline, *loads, row.place()) for storey in levels]
    return slabs, openings


def _outline(row: Row, grid: Grid) -> tuple[Point, ...]:
    corners = [row[key] is not None for key in _CORNERS]
    if row["vertices"] and not any(corners):
        return grid.polygon(row, "vertices")
    if row["vertices"] or not all(corners):
        raise row.mistake("", _ONE_OUTLINE)
    (x1, y1), (x2, y2) = grid.point(row, "x1", "y1"), grid.point(row, "x2", "y2")
    return (x1, y1), (x2, y1), (x2, y2), (x1, y2)


def _dead_load(row: Row, materials: Named[Material]) -> float:
    for key in ("thickness", "dead", "live"):
        if row[key] is None:
            raise row.mistake(key, _NEEDED)
    for key in ("dead", "live", "seismic_live"):
        if 0 < (row[key] or 0) < _LIGHTEST_LOAD:
            raise row.mistake(key, _TOO_LIGHT.format(value=row[key] / units.KGF_M2))
    if (row["seismic_live"] or 0) > row["live"]:
        raise row.mistake("seismic_live", _ABOVE_LIVE)
    if not row["thickness"]:
        if not row["dead"]:
            raise row.mistake("dead", _WEIGHTLESS)
        return row["dead"]
    if row["thickness"] < 2 * units.CM:
        raise row.mistake("thickness", _TOO_THIN.format(value=row["thickness"] / units.CM))
    if row["material"] is None:
        raise row.mistake("material", _NEEDS_MATERIAL)
    return row["dead"] + row["thickness"] * materials.of(row, "material").unit_weight


def read_point_weights(inputs: Inputs, storeys: Storeys, grid: Grid) -> list[PointWeight]:
    weights = []
    for row in inputs.tables.get("point_weights", ()):
        with inputs.mistakes.gathering():
            point = grid.point(row, "x", "y")
            weights += [
                PointWeight(k, point, row["weight"], row.place()) for k in storeys.range(row)
            ]
    return weights
