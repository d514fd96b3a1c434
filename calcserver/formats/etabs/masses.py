"""Seismic weights, from the masses or from gravity cases, and the centres of each floor."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Text, joined, note, units
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.names import identity
from calcserver.formats.etabs.storeys import Storeys
from calcserver.formats.etabs.table import Entry

_ON_THE_BASE = Text(
    "La masa de {names} ({weight:.1f} tf) no está sobre la base y no forma parte del peso sísmico.",
    "The mass of {names} ({weight:.1f} tf) is not above the base and is no part of the seismic "
    "weight.",
)
_DIAPHRAGMS_ONLY = Text(
    "Las masas son las de los diafragmas; «{title}» incluye también lo que queda fuera de ellos.",
    'The masses are those of the diaphragms; "{title}" also holds what lies outside them.',
)
_NOT_GRAVITY = Text(
    "el caso «{name}» es espectral o una envolvente, y no puede dar el peso",
    'the case "{name}" is spectral or an envelope, and cannot give the weight',
)


class Centre(NamedTuple):
    """Of one diaphragm. The centre of rigidity is None unless ETABS was asked for it."""

    storey: str
    diaphragm: str
    mass: float
    of_mass: tuple[float, float]
    of_rigidity: tuple[float, float] | None


def read_centres(export: Export) -> list[Centre]:
    return [
        Centre(
            entry.storey,
            entry.text("diaphragm"),
            entry.number("mass_x"),
            (entry.number("xcm"), entry.number("ycm")),
            (entry.number("xcr"), entry.number("ycr"))
            if entry.has("xcr") and entry.has("ycr")
            else None,
        )
        for entry in _once_each(export.entries(layouts.CENTRES))
    ]


def _once_each(entries: list[Entry]) -> list[Entry]:
    """A table given twice must not double the mass."""
    key = "mass_x" if entries and entries[0].table.layout.title == layouts.CENTRES else "ux"
    floors: dict[tuple[str, str], Entry] = {}
    for entry in entries:
        first = floors.setdefault(
            (identity(entry.storey), identity(entry.text("diaphragm"))), entry
        )
        if not np.isclose(first.number(key), entry.number(key), rtol=1e-4):
            twice = Text(
                "este piso ya tiene otra masa en la tabla de {place}",
                "this storey already has another mass in the table at {place}",
            )
            raise entry.mistake(key, twice.format(place=first.table.place))
    return list(floors.values())


def weights_from_masses(export: Export, storeys: Storeys) -> Array | None:
    """(n,), NaN for a storey that the table lacks."""
    masses = [(e.storey, e.number("ux")) for e in _once_each(export.entries(layouts.MASSES))]
    if not masses:
        masses = [(centre.storey, centre.mass) for centre in read_centres(export)]
        if not masses:
            return None
        note(_DIAPHRAGMS_ONLY.format(title=layouts.MASSES))
    weights = np.full(len(storeys.names), np.nan)
    outside: dict[str, float] = {}
    for name, mass in masses:
        if (index := storeys.index(name)) is not None:
            weights[index] = np.nan_to_num(weights[index]) + mass * units.GRAVITY
        elif mass:
            outside[name] = outside.get(name, 0.0) + mass * units.GRAVITY
    if outside:
        note(_ON_THE_BASE.format(names=joined(outside), weight=sum(outside.values()) / units.TF))
    return weights


def loads_above(export: Export, storeys: Storeys, shares: Mapping[str, float]) -> Array:
    """(n,) the weight on the foot of each storey, with that share of each case; NaN if unknown."""
    total = np.zeros(len(storeys.names))
    for name, share in shares.items():
        loads = np.full(len(storeys.names), np.nan)
        for case, entry in export.results(layouts.STOREY_FORCES, [name]):
            index = storeys.index(entry.storey)
            if index is not None and entry.has("p") and not entry.is_top:
                if case.bound:
                    raise entry.mistake("case", _NOT_GRAVITY.format(name=name))
                loads[index] = np.fmax(loads[index], abs(entry.number("p")))
        total += share * loads
    return total


def load_on_base(export: Export, shares: Mapping[str, float]) -> float | None:
    total = 0.0
    for name, share in shares.items():
        rows = [
            row for row in export.results(layouts.BASE_REACTIONS, [name]) if row.entry.has("fz")
        ]
        if not rows:
            return None
        if any(case.bound for case, _ in rows):
            raise rows[0].entry.mistake("case", _NOT_GRAVITY.format(name=name))
        total += share * max(abs(entry.number("fz")) for _, entry in rows)
    return total
