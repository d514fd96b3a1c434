"""Names that rows refer to (storeys, grid lines, materials), and points in plan."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from calcserver.base import InputError, Mistakes, Number, Text, fold, joined, units
from calcserver.base.cells import number_in_text
from calcserver.base.kinds import Kind, shown
from calcserver.base.units import UnitSystem
from calcserver.design.building import Point
from calcserver.sheets.inputs import Row

T = TypeVar("T")
U = TypeVar("U")

COORDINATE = Number(Text("Coordenada", "Coordinate"), -5000, 5000, units.LENGTH)

_GRID_AND_OFFSET = re.compile(r"(?:(?:eje|grid|axis)\s*)?(.+?)\s*([+-]\s*[\d.,]+\s*[a-z]*)?", re.I)
_LISTED = 25

_REPEATED = Text("«{name}» ya está definido en {first}", '"{name}" is already defined in {first}')
_UNDEFINED = Text(
    "«{name}» no figura entre {what}; se admite {names}",
    '"{name}" is not among {what}; allowed: {names}',
)
_BAD_VERTEX = Text(
    "«{vertex}» no es un vértice; escriba «x y», y separe los vértices con punto y coma",
    '"{vertex}" is not a vertex; type "x y", and part the vertices with semicolons',
)


class Named(Mapping[str, T]):
    """The items of a table by name, in order.

    An item whose row has a mistake stays known by name, and raises that same mistake when it
    is used: one wrong cell is then reported once, not once for every row that refers to it.
    """

    def __init__(self, what: Text) -> None:
        self._what = what
        self._entries: dict[str, tuple[str, str, T | InputError]] = {}

    def add(self, name: str, place: str, item: T | InputError) -> None:
        if fold(name) in self._entries:
            first = self._entries[fold(name)][1]
            raise InputError(_REPEATED.format(name=name, first=first)).at(place)
        self._entries[fold(name)] = name, place, item
        if isinstance(item, InputError):
            raise item

    def find(self, name: str, place: str) -> T:
        if name not in self:
            names = [*list(self)[:_LISTED], *(["..."] if len(self) > _LISTED else [])]
            text = _UNDEFINED.format(name=shown(name), what=self._what, names=joined(names or "-"))
            raise InputError(text).at(place)
        return self[name]

    def of(self, row: Row, key: str) -> T:
        return self.find(row[key], row.place(key))

    def __contains__(self, name: object) -> bool:
        return fold(str(name)) in self._entries

    def __getitem__(self, name: str) -> T:
        item = self._entries[fold(name)][2]
        if isinstance(item, InputError):
            raise item
        return item

    def __iter__(self) -> Iterator[str]:
        return (name for name, _, _ in self._entries.values())

    def __len__(self) -> int:
        return len(self._entries)

    def mapped(self, change: Callable[[T], U]) -> "Named[U]":
        """The same names and mistakes, for something made of each item."""
        named: Named[U] = Named(self._what)
        for key, (name, place, item) in self._entries.items():
            made = item if isinstance(item, InputError) else change(item)
            named._entries[key] = name, place, made
        return named

    def sound(self) -> dict[str, T]:
        entries = self._entries.values()
        return {name: item for name, _, item in entries if not isinstance(item, InputError)}


def named_rows(
    rows: Sequence[Row], what: Text, make: Callable[[Row], T], mistakes: Mistakes
) -> Named[T]:
    """`make(row)` for each row, under the row's `name`."""
    named: Named[T] = Named(what)
    for row in rows:
        with mistakes.gathering():
            name = row["name"]
            item: T | InputError
            try:
                item = make(row)
            except InputError as error:
                item = error
            named.add(name, row.place("name"), item)
    return named


class OnGrid(NamedTuple):
    line: str
    offset: float


class Coordinate(Kind):
    """Metres, or a grid line with an optional offset. A bare number is always metres."""

    dimension = units.LENGTH

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text(
            "una coordenada en m, o un eje (B, B+1.5, eje 3)",
            "a coordinate in m, or a grid line (B, B+1.5, grid 3)",
        )

    def convert(self, cell: Any, units: UnitSystem) -> float | OnGrid:
        if isinstance(cell, str):
            number = number_in_text(cell)
            match = _GRID_AND_OFFSET.fullmatch(cell.strip())
            if match and not (number and (not number[1] or self.dimension.size_of(number[1]))):
                return OnGrid(match[1], COORDINATE.read(match[2]) if match[2] else 0.0)
        return float(COORDINATE.read(cell, units))


class Grid(NamedTuple):
    """The lines whose position is an X, then those whose position is a Y."""

    x: Named[float]
    y: Named[float]

    def position(self, axis: int, typed: float | OnGrid, place: str) -> float:
        if isinstance(typed, OnGrid):
            return self[axis].find(typed.line, place) + typed.offset
        return typed

    def point(self, row: Row, x_key: str, y_key: str) -> Point:
        return (
            self.position(0, row[x_key], row.place(x_key)),
            self.position(1, row[y_key], row.place(y_key)),
        )

    def between(self, axis: int, row: Row) -> list[tuple[str, float]]:
        """The lines of a row's range, in the order typed; a blank end means one line."""
        first_key, last_key = f"{'xy'[axis]}_from", f"{'xy'[axis]}_to"
        first = self[axis].of(row, first_key)
        last = first if row[last_key] is None else self[axis].of(row, last_key)
        lines = self[axis].sound().items()
        inside = [line for line in lines if min(first, last) <= line[1] <= max(first, last)]
        return sorted(inside, key=lambda line: line[1], reverse=first > last)

    def polygon(self, row: Row, key: str) -> tuple[Point, ...]:
        """Vertices typed as "0 0; 30 0; 30 12,5"."""
        points, kind, place = [], Coordinate(COORDINATE.help), row.place(key)
        for vertex in filter(None, map(str.strip, row[key].split(";"))):
            parts = [part.rstrip(",") for part in vertex.strip("()").split()]
            if len(parts) != 2:
                raise row.mistake(key, _BAD_VERTEX.format(vertex=shown(vertex)))
            try:
                x, y = map(kind.read, parts)
            except InputError as error:
                raise error.at(place) from None
            points.append((self.position(0, x, place), self.position(1, y, place)))
        return tuple(points)
