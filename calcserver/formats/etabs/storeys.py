"""The storeys of a model from the bottom up, whatever the order of the rows, and their heights."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcserver.base import Array, InputError, Text, joined, limits, note, warn
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.names import identity, spelt
from calcserver.formats.etabs.table import Entry

# These may also have a row for the base, under any name.
_WITH_BASE = (
    layouts.STOREY_DATA,
    layouts.MASSES,
    layouts.CENTRE_DISPLACEMENTS,
    layouts.STOREY_DISPLACEMENTS,
    layouts.JOINT_DRIFTS,
    layouts.JOINT_DISPLACEMENTS,
)
_ABOVE_BASE = (
    layouts.STOREY_FORCES,
    layouts.STOREY_DRIFTS,
    layouts.DIAPHRAGM_DRIFTS,
    layouts.DRIFT_LENGTHS,
    layouts.STOREY_STIFFNESS,
    layouts.CENTRES,
    layouts.PIER_SECTIONS,
    layouts.PIER_FORCES,
)
# From the surest: a pier may end below its storey's floor.
_WITH_LEVELS = (
    layouts.STOREY_DATA,
    layouts.CENTRE_DISPLACEMENTS,
    layouts.STOREY_DRIFTS,
    layouts.DIAPHRAGM_DRIFTS,
    layouts.PIER_SECTIONS,
)
LOWEST_STOREY, TALLEST_STOREY = 0.1, 30.0

_AS_LISTED = Text(
    "Las tablas no dan cotas; los pisos se toman en el orden de ETABS, de arriba hacia abajo, con "
    "«{top}» arriba. Si no es así, escriba la tabla de pisos.",
    "The tables give no levels; the storeys are taken in the order of ETABS, from the top down, "
    'with "{top}" on top. If that is not so, type the table of storeys.',
)
_UNPLACED = Text(
    "no se puede ordenar los pisos: ninguna tabla trae a la vez {names} y los demás. ¿Son tablas "
    "del mismo modelo? Si lo son, escriba la tabla de pisos",
    "the storeys cannot be put in order: no table has {names} together with the others. Are the "
    "tables of one model? If so, type the table of storeys",
)
_BASE_AT_ZERO = Text(
    "Las tablas no dan la cota de la base; se toma 0, y el piso «{name}» mide {height:.2f} m.",
    'The tables do not give the level of the base; 0 is taken, and storey "{name}" is '
    "{height:.2f} m high.",
)
_BAD_HEIGHT = Text(
    "el piso «{name}» resulta de {height:.2f} m de altura; revise las unidades de las tablas e "
    "indique la cota de la base, o escriba la tabla de pisos",
    'storey "{name}" comes out {height:.2f} m high; check the units of the tables and give the '
    "level of the base, or type the table of storeys",
)
_BELOW = Text(
    "Quedan fuera los pisos bajo la base sísmica: {names}.",
    "The storeys below the seismic base are left out: {names}.",
)


@dataclass(frozen=True)
class Storeys:
    """`heights` is None unless every one is known."""

    names: Sequence[str]
    heights: Array | None = None

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {identity(name): index for index, name in enumerate(self.names)}

    def index(self, name: str) -> int | None:
        return self._indices.get(identity(name))

    def typed_index(self, name: str) -> int | None:
        return self.index(spelt(name, self.names))

    def starting_at(self, first: int) -> "Storeys":
        if first:
            note(_BELOW.format(names=joined(self.names[:first])))
        return Storeys(self.names[first:], None if self.heights is None else self.heights[first:])


def _listing(entries: Iterable[Entry]) -> dict[str, str]:
    return {identity(name): name for name in dict.fromkeys(entry.storey for entry in entries)}


def storey_names(export: Export) -> dict[str, str]:
    """By identity, in no given order; without the base."""
    sure = _listing(export.entries(*_ABOVE_BASE))
    defined = (
        e for e in export.entries(layouts.STOREY_DATA) if e.has("height") and e.figure("height")
    )
    names = _listing(defined) | sure
    if not (export.entries(layouts.STOREY_FORCES, layouts.STOREY_DRIFTS, layouts.STOREY_DATA)):
        names = {
            k: n for k, n in _listing(export.entries(*_WITH_BASE)).items() if k != "base"
        } | sure
    limits.STOREYS.check(len(names))
    return names


def read_storeys(export: Export, base_level: float | None = None) -> Storeys:
    names, levels = storey_names(export), _levels(export)
    if not names:
        return Storeys([])
    order = _order(export, names, levels)
    ordered = [names[key] for key in order]
    stated = _largest(export.entries(layouts.STOREY_DATA), "height", Entry.number)
    if stated.keys() >= names.keys():
        heights = np.array([stated[key] for key in order])
    elif levels.keys() >= names.keys():
        tops = np.array([levels[key] for key in order])
        base = _base_level(export, order[0], levels) if base_level is None else base_level
        if base is None:
            warn(_BASE_AT_ZERO.format(name=ordered[0], height=tops[0]))
        heights = np.diff(tops, prepend=base or 0.0)
    else:
        return Storeys(ordered)
    for name, height in zip(ordered, heights, strict=True):
        if not LOWEST_STOREY <= height <= TALLEST_STOREY:
            raise InputError(_BAD_HEIGHT.format(name=name, height=height))
    return Storeys(ordered, heights)


def _largest(
    entries: Iterable[Entry], key: str, value: Callable[[Entry, str], float]
) -> dict[str, float]:
    found: dict[str, float] = {}
    for entry in entries:
        if entry.has(key):
            storey = identity(entry.storey)
            found[storey] = max(found.get(storey, -np.inf), value(entry, key))
    return found


def _levels(export: Export) -> dict[str, float]:
    levels: dict[str, float] = {}
    for title in _WITH_LEVELS:
        levels = _largest(export.entries(title), "z", Entry.number) | levels
    return levels


def _base_level(export: Export, lowest: str, levels: Mapping[str, float]) -> float | None:
    below = [level for level in levels.values() if level < levels[lowest]]
    piers = (e for e in export.entries(layouts.PIER_SECTIONS) if identity(e.storey) == lowest)
    feet = [entry.number("foot") for entry in piers if entry.has("foot")]
    return max(below) if below else min(feet, default=None)


def _order(export: Export, names: Mapping[str, str], levels: Mapping[str, float]) -> list[str]:
    """By level; else by what grows downwards; else as the fullest table lists them."""

    def size(entry: Entry, key: str) -> float:
        return abs(entry.figure(key))

    forces = export.entries(layouts.STOREY_FORCES)
    loads, shears = (_largest(forces, key, size) for key in ("p", "vx"))
    # A lateral case has an axial load too, but it is round-off.
    has_gravity = max(loads.values(), default=0.0) > 0.5 * max(shears.values(), default=0.0)
    depths = [
        {key: -level for key, level in levels.items()},
        loads if has_gravity else {},
        _largest(export.entries(layouts.CENTRES), "mass_above", size),
    ]
    for depth in depths:
        if len({depth[key] for key in names if key in depth}) == len(names):
            return sorted(names, key=depth.__getitem__, reverse=True)
    listed = _fullest_listing(export, names)
    for depth in (*depths, shears, _largest(forces, "vy", size)):
        known = [depth[key] for key in listed if key in depth]
        if known and abs(known[0] - known[-1]) > 1e-3:
            return listed if known[0] > known[-1] else listed[::-1]
    if len(listed) > 1:
        warn(_AS_LISTED.format(top=names[listed[0]]))
    return listed[::-1]


def _fullest_listing(export: Export, names: Mapping[str, str]) -> list[str]:
    titles = (layouts.STOREY_DATA, *_ABOVE_BASE, *_WITH_BASE)
    listings = ([k for k in _listing(export.entries(title)) if k in names] for title in titles)
    fullest = max(listings, key=len)
    if unplaced := [name for key, name in names.items() if key not in fullest]:
        raise InputError(_UNPLACED.format(names=joined(unplaced[:5])))
    return fullest
