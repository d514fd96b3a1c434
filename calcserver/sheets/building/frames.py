"""The sheets of columns, beams and braces, placed by ranges of grid lines and storeys."""

from collections.abc import Callable, Hashable
from itertools import pairwise, product
from typing import NamedTuple, TypeVar

from calcserver.base import Choice, Field, Label, Number, Text, Words, fold, limits, note, units
from calcserver.design.building import Beam, Brace, Column, Point
from calcserver.design.cross_sections import CrossSection
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE, Storeys
from calcserver.sheets.building.places import Grid, Named
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import InputTable, Sheet

M = TypeVar("M", Column, Beam, Brace)

_NO_SECTION = ("ninguna", "none")
_BOTH = Label("both", "ambas", "both")

_FIXED = Label("fixed", "ninguna", "none")
_PINNED = Label("both", "ambos extremos", "both ends")
_COLUMN_PINS = {
    _FIXED: (False, False),
    Label("bottom", "abajo", "bottom"): (True, False),
    Label("top", "arriba", "top"): (False, True),
    _PINNED: (True, True),
}
_BEAM_PINS = {
    _FIXED: (False, False),
    Label("start", "inicio", "start"): (True, False),
    Label("end", "fin", "end"): (False, True),
    _PINNED: (True, True),
}
# Each brace of a bay, from its foot to its head, as fractions of the bay.
_BRACINGS = {
    Label("rising", "ascendente", "rising"): ((0.0, 1.0),),
    Label("falling", "descendente", "falling"): ((1.0, 0.0),),
    Label("cross", "cruz", "cross"): ((0.0, 1.0), (1.0, 0.0)),
    Label("chevron", "V invertida", "chevron"): ((0.0, 0.5), (1.0, 0.5)),
    Label("v", "V", "V"): ((0.5, 0.0), (0.5, 1.0)),
}


def _grid_range(axis: str) -> list[Field]:
    first = Words(Text("Nombre del primer eje", "Name of the first line"))
    last = Words(Text("Último eje; vacío: solo el primero", "Last line; blank: the first alone"))
    key = axis.lower()
    return [
        Field(f"{key}_from", Text(f"Desde eje {axis}", f"From {axis} line"), first),
        Field(f"{key}_to", Text(f"Hasta eje {axis}", f"To {axis} line"), last, None),
    ]


def _pins(options: dict[Label, tuple[bool, bool]]) -> Field:
    help = Text("Extremos sin momento; vacío: ninguno", "Ends free of moment; blank: none")
    return Field("pins", Text("Articulación", "Pins"), Choice(help, options), _FIXED)


def _sheet(key: str, name: Text, help: Text, *columns: Field) -> Sheet:
    section = Words(Text("De la hoja Secciones", "From Sections"))
    fields = [
        *_grid_range("X"),
        *_grid_range("Y"),
        *STOREY_RANGE,
        Field("section", Text("Sección", "Section"), section),
        *columns,
    ]
    lists = {f"{axis}_{end}": "grid.name" for axis in "xy" for end in ("from", "to")}
    lists |= STOREY_LISTS | {"section": "sections.name"}
    help += Text(
        " Una fila posterior reemplaza a las anteriores; la sección «ninguna» quita el elemento.",
        ' A later row replaces earlier ones; the section "none" removes the member.',
    )
    return Sheet(name, name, help, [InputTable(key, name, fields, lists=lists)], landscape=True)


COLUMNS_SHEET = _sheet(
    "columns",
    Text("Columnas", "Columns"),
    Text(
        "Una columna en cada cruce de ejes del rango. Con ángulo 0, el lado h queda según X.",
        "A column at each crossing of lines in the range. At angle 0, side h lies along X.",
    ),
    Field(
        "angle",
        Text("Ángulo", "Angle"),
        Number(
            Text("Giro antihorario; vacío: 0", "Anticlockwise; blank: 0"), -360, 360, units.ANGLE
        ),
        0.0,
    ),
    _pins(_COLUMN_PINS),
)
BEAMS_SHEET = _sheet(
    "beams",
    Text("Vigas", "Beams"),
    Text(
        "Una viga entre cada dos cruces de ejes del rango, en la losa que cubre el piso. Donde hay "
        "un muro, la viga llega solo hasta su borde.",
        "A beam between each two crossings of lines in the range, in the slab over the storey. "
        "Where there is a wall, the beam stops at its edge.",
    ),
    Field(
        "direction",
        Text("Dirección", "Direction"),
        Choice(
            Text("Según X, según Y; vacío: ambas", "Along X, Y; blank: both"), ("X", "Y", _BOTH)
        ),
        _BOTH,
    ),
    _pins(_BEAM_PINS),
    Field(
        "dead_load",
        Text("Carga muerta", "Dead load"),
        Number(
            Text("Tabiques o fachada sobre la viga", "Partitions or cladding on it"),
            0,
            30,
            units.LINE_LOAD,
        ),
        0.0,
    ),
)
BRACES_SHEET = _sheet(
    "braces",
    Text("Diagonales", "Braces"),
    Text(
        "Diagonales articuladas en cada vano de un eje: deje un único eje X, o un único eje Y.",
        "Pinned braces in each bay along one line: give a single X line, or a single Y line.",
    ),
    Field(
        "bracing",
        Text("Disposición", "Pattern"),
        Choice(
            Text("Ascendente: sube hacia el eje «hasta»", 'Rising: climbs towards the "to" line'),
            _BRACINGS,
            aliases={"X": "cross"},
        ),
    ),
)

_NO_BAY = Text(
    "el rango no abarca ningún vano en esa dirección; indique dos ejes distintos",
    "the range spans no bay in that direction; give two different lines",
)
_NOT_ONE_LINE = Text(
    "las diagonales van sobre un solo eje: deje un único eje X o un único eje Y",
    "braces lie along one line: give a single X line or a single Y line",
)
_REPLACES = Text(
    "{later} reemplaza elementos de {earlier}.", "{later} replaces members of {earlier}."
)


class _Bay(NamedTuple):
    """From one crossing of grid lines to the next; a column's has no length."""

    name: str
    start: Point
    end: Point

    @property
    def place(self) -> Hashable:
        return frozenset((self.start, self.end))

    def at(self, fraction: float) -> Point:
        (x1, y1), (x2, y2) = self.start, self.end
        return self.end if fraction == 1 else (x1 + fraction * (x2 - x1), y1 + fraction * (y2 - y1))


class FrameReader:
    """Each kind of member is drawn once in plan for a row, then repeated up its storeys."""

    def __init__(
        self, inputs: Inputs, storeys: Storeys, grid: Grid, sections: Named[CrossSection]
    ) -> None:
        self._inputs, self._storeys, self._grid, self._sections = inputs, storeys, grid, sections

    def columns(self) -> list[Column]:
        return self._placed("columns", self._crossings, _column)

    def beams(self) -> list[Beam]:
        return self._placed("beams", self._beam_bays, _beam)

    def braces(self) -> list[Brace]:
        return self._placed("braces", self._braced_bays, _braces)

    def _placed(
        self,
        table: str,
        bays_of: Callable[[Row], list[_Bay]],
        make: Callable[[Row, _Bay, int, CrossSection], list[M]],
    ) -> list[M]:
        placed: dict[tuple[int, Hashable], list[M]] = {}
        for row in self._inputs.tables.get(table, ()):
            with self._inputs.mistakes.gathering():
                storeys, section, bays = self._storeys.range(row), self._section(row), bays_of(row)
                limits.MEMBERS.check(max(len(placed), len(storeys) * len(bays)))
                replaced: dict[str, None] = {}
                for storey, bay in product(storeys, bays):
                    replaced |= {old.origin: None for old in placed.get((storey, bay.place), ())}
                    placed[storey, bay.place] = make(row, bay, storey, section) if section else []
                for earlier in replaced:
                    note(_REPLACES.format(later=row.place(), earlier=earlier))
        return [member for members in placed.values() for member in members]

    def _section(self, row: Row) -> CrossSection | None:
        if row["section"] not in self._sections and fold(row["section"]) in _NO_SECTION:
            return None
        return self._sections.of(row, "section")

    def _lines(self, row: Row) -> tuple[list[tuple[str, float]], list[tuple[str, float]]]:
        xs, ys = self._grid.between(0, row), self._grid.between(1, row)
        limits.MEMBERS.check(len(xs) * len(ys))
        return xs, ys

    def _crossings(self, row: Row) -> list[_Bay]:
        return [_Bay(f"{a}/{b}", (x, y), (x, y)) for (a, x), (b, y) in product(*self._lines(row))]

    def _beam_bays(self, row: Row) -> list[_Bay]:
        return self._bays(row, "XY" if row["direction"] == _BOTH else row["direction"])

    def _braced_bays(self, row: Row) -> list[_Bay]:
        if min(map(len, self._lines(row))) > 1:
            raise row.mistake("", _NOT_ONE_LINE)
        return self._bays(row, "XY")

    def _bays(self, row: Row, directions: str) -> list[_Bay]:
        xs, ys = self._lines(row)
        bays = []
        if "X" in directions:
            for (line, y), ((a, x1), (b, x2)) in product(ys, pairwise(xs)):
                bays.append(_Bay(f"{line}: {a}-{b}", (x1, y), (x2, y)))
        if "Y" in directions:
            for (line, x), ((a, y1), (b, y2)) in product(xs, pairwise(ys)):
                bays.append(_Bay(f"{line}: {a}-{b}", (x, y1), (x, y2)))
        if not bays:
            raise row.mistake("", _NO_BAY)
        return bays


def _column(row: Row, bay: _Bay, storey: int, section: CrossSection) -> list[Column]:
    pins = _COLUMN_PINS[row["pins"]]
    return [Column(bay.name, storey, bay.start, section, row["angle"], pins, row.place())]


def _beam(row: Row, bay: _Bay, storey: int, section: CrossSection) -> list[Beam]:
    pins, load = _BEAM_PINS[row["pins"]], row["dead_load"]
    return [Beam(bay.name, storey, bay.start, bay.end, section, pins, load, row.place())]


def _braces(row: Row, bay: _Bay, storey: int, section: CrossSection) -> list[Brace]:
    return [
        Brace(bay.name, storey, bay.at(foot), bay.at(head), section, row.place())
        for foot, head in _BRACINGS[row["bracing"]]
    ]
