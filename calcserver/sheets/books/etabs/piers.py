"""Each pier of the tables with the row that describes it."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from calcserver.base import Text, joined
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.names import identity, spelt
from calcserver.formats.etabs.piers import Pier, Size
from calcserver.sheets.books.etabs.model import Model, storey_in
from calcserver.sheets.inputs import Inputs, Row

_NO_SUCH_PIER = Text(
    "«{title}» no tiene ningún pier «{name}» en estos pisos; tiene {names}",
    '"{title}" has no pier "{name}" in these storeys; it has {names}',
)
_TWO_ROWS = Text(
    "el pier «{name}» del piso {storey} ya se describió en {first}",
    'pier "{name}" of storey {storey} is already described in {first}',
)
_PLACE = Text("{name}, piso {storey}", "{name}, storey {storey}")
_LISTED = 8


class Wall(NamedTuple):
    pier: Pier
    row: Row
    place: Text

    @property
    def size(self) -> Size | None:
        """As typed, else as the tables give it."""
        length, thickness, angle = self.pier.size or (None, None, None)
        length, thickness = self.row["length"] or length, self.row["thickness"] or thickness
        return Size(length, thickness, angle) if length and thickness else None


def some_of(names: Sequence[object]) -> Text:
    """A list short enough to read."""
    names = list(dict.fromkeys(names))
    more = Text(" y {n} más", " and {n} more").format(n=len(names) - _LISTED)
    return joined(names[:_LISTED], "; ") + (more if len(names) > _LISTED else "")


def place_of(model: Model, pier: Pier) -> Text:
    return _PLACE.format(name=pier.name, storey=model.storeys.names[pier.storey])


def described(
    inputs: Inputs, model: Model, piers: Sequence[Pier], rows: Sequence[Row]
) -> dict[int, Wall]:
    """By index in `piers`; a pier that no row names is left out."""
    candidates: dict[int, list[Row]] = {}
    for row in rows:
        with inputs.mistakes.gathering():
            for index in _named_by(row, model, piers):
                candidates.setdefault(index, []).append(row)
    walls = {}
    for index, found in sorted(candidates.items()):
        pier, (best, *others) = piers[index], sorted(found, key=_specificity, reverse=True)
        if others and _specificity(others[0]) == _specificity(best):
            storey = model.storeys.names[pier.storey]
            twice = _TWO_ROWS.format(name=pier.name, storey=storey, first=best.place("pier"))
            inputs.mistakes.add(twice, others[0].place("pier"))
        walls[index] = Wall(pier, best, place_of(model, pier))
    return walls


def _specificity(row: Row) -> tuple[bool, int, bool]:
    name = identity(row["pier"])
    return "*" not in name, len(name.replace("*", "")), bool(row["storey_from"] or row["storey_to"])


def _named_by(row: Row, model: Model, piers: Sequence[Pier]) -> list[int]:
    first, last = sorted(
        storey_in(model.storeys, row, key, otherwise)
        for key, otherwise in (("storey_from", 0), ("storey_to", len(model.storeys.names) - 1))
    )
    within = [index for index, pier in enumerate(piers) if first <= pier.storey <= last]
    typed = identity(spelt(row["pier"], (pier.name for pier in piers)))
    pattern = re.sub(r"[\[?]", r"[\g<0>]", typed)
    found = [index for index in within if fnmatchcase(identity(piers[index].name), pattern)]
    if not found:
        names = some_of([piers[index].name for index in within] or ["-"])
        absent = _NO_SUCH_PIER.format(title=layouts.PIER_FORCES, name=row["pier"], names=names)
        raise row.mistake("pier", absent)
    return found
