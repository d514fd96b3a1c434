"""The sheets of storeys and grid lines, which every other table refers to."""

from functools import partial

from calcserver.base import Choice, Field, Number, Text, Words, limits, units
from calcserver.design.building import Storey
from calcserver.sheets.building.places import COORDINATE, Grid, Named, named_rows
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import InputTable, Sheet

STOREYS_SHEET = Sheet(
    Text("Pisos", "Storeys"),
    Text("Pisos", "Storeys"),
    Text(
        "Un piso por fila. El N° 1 nace en la base empotrada; la losa de un piso es la que lo "
        "cubre. Las demás hojas llaman a cada piso por su nombre.",
        "One storey a row. No. 1 stands on the fixed base; a storey's slab is the one that "
        "covers it. The other sheets call each storey by its name.",
    ),
    [
        InputTable(
            "storeys",
            Text("Pisos", "Storeys"),
            [
                Field(
                    "number",
                    Text("N°", "No."),
                    Number(
                        Text("Orden desde la base", "Order from the base"),
                        1,
                        limits.STOREYS.most,
                        whole=True,
                    ),
                ),
                Field(
                    "name", Text("Nombre", "Name"), Words(Text("Nombre del piso", "Storey name"))
                ),
                Field(
                    "height",
                    Text("Altura de piso", "Storey height"),
                    Number(Text("De losa a losa", "From slab to slab"), 0.5, 30, units.LENGTH),
                ),
            ],
        )
    ],
)

GRID_SHEET = Sheet(
    Text("Ejes", "Grid"),
    Text("Ejes", "Grid lines"),
    Text(
        "Un eje X es la recta de coordenada X constante; un eje Y, la de Y constante.",
        "An X grid line has a constant X coordinate; a Y grid line, a constant Y.",
    ),
    [
        InputTable(
            "grid",
            Text("Ejes", "Grid lines"),
            [
                Field("name", Text("Nombre", "Name"), Words(Text("Nombre del eje", "Line name"))),
                Field(
                    "axis",
                    Text("X o Y", "X or Y"),
                    Choice(Text("Coordenada que lo ubica", "The coordinate that places it"), "XY"),
                ),
                Field("position", Text("Coordenada", "Coordinate"), COORDINATE),
            ],
        )
    ],
)

STOREY_RANGE = (
    Field(
        "storey_from",
        Text("Desde piso", "From storey"),
        Words(Text("Nombre del primer piso", "Name of the first storey")),
    ),
    Field(
        "storey_to",
        Text("Hasta piso", "To storey"),
        Words(Text("Último piso; vacío: solo el primero", "Last storey; blank: the first alone")),
        None,
    ),
)
STOREY_LISTS = {"storey_from": "storeys.name", "storey_to": "storeys.name"}

_NUMBERING = Text(
    "N° {number} no corresponde: los pisos se numeran de 1 a {count}, sin repetir ni saltar",
    "No. {number} does not fit: the storeys run from 1 to {count}, with no repeat or gap",
)
_SAME_POSITION = Text(
    "los ejes {first} y {second} tienen la misma coordenada",
    "grid lines {first} and {second} have the same coordinate",
)
_NO_STOREYS = Text("la tabla de pisos está vacía", "the table of storeys is empty")


class Storeys:
    """Placed by their numbers, so the rows may be listed from the top or from the bottom."""

    def __init__(self, inputs: Inputs) -> None:
        rows, mistakes = inputs.tables["storeys"], inputs.mistakes
        if not rows:
            mistakes.add(_NO_STOREYS)
        self._count = len(rows)
        self._by_index: dict[int, Storey] = {}
        self.indices = named_rows(rows, Text("los pisos", "the storeys"), self._place, mistakes)

    def _place(self, row: Row) -> int:
        index = row["number"] - 1
        if index >= self._count or index in self._by_index:
            raise row.mistake("number", _NUMBERING.format(number=index + 1, count=self._count))
        self._by_index[index] = Storey(row["name"], row["height"])
        return index

    @property
    def all(self) -> list[Storey]:
        return [storey for _, storey in sorted(self._by_index.items())]

    def __getitem__(self, index: int) -> Storey:
        return self._by_index[index]

    def range(self, row: Row) -> range:
        """The storeys of a row with STOREY_RANGE."""
        first = self.indices.of(row, "storey_from")
        last = first if row["storey_to"] is None else self.indices.of(row, "storey_to")
        return range(min(first, last), max(first, last) + 1)


def read_grid(inputs: Inputs) -> Grid:
    rows: dict[str, list[Row]] = {"X": [], "Y": []}
    for row in inputs.tables.get("grid", ()):
        with inputs.mistakes.gathering():
            rows[row["axis"]].append(row)
    x, y = (_lines(axis, rows[axis], inputs) for axis in "XY")
    return Grid(x, y)


def _lines(axis: str, rows: list[Row], inputs: Inputs) -> Named[float]:
    what = Text("los ejes {axis}", "the {axis} grid lines").format(axis=axis)
    return named_rows(rows, what, partial(_position, {}), inputs.mistakes)


def _position(taken: dict[float, str], row: Row) -> float:
    first = taken.setdefault(row["position"], row["name"])
    if first != row["name"]:
        raise row.mistake("position", _SAME_POSITION.format(first=first, second=row["name"]))
    return row["position"]
