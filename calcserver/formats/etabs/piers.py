"""The size of each pier in each storey, and its forces in its own plane."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Text
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.names import identity
from calcserver.formats.etabs.storeys import Storeys
from calcserver.formats.etabs.table import Entry

_HALF_AN_ENVELOPE = Text(
    "«{name}» trae solo filas {bound}: un muro se revisa con combinaciones que incluyan la "
    "gravedad, con sus filas Max y Min",
    '"{name}" has only {bound} rows: a wall is checked under combinations that include gravity, '
    "with their Max and Min rows",
)


class Size(NamedTuple):
    """`angle` is that of its length from the X axis; None if the table leaves it out."""

    length: float
    thickness: float
    angle: float | None


class PierForces(NamedTuple):
    """One combination: rows for the foot and the top, and in `axial`, its largest and its least.

    Compression is positive. An envelope does not say which forces act together, so `shear` and
    `moment` are the largest magnitudes, and go with both axial loads.
    """

    axial: Array  # (2, 2)
    shear: Array  # (2, 1)
    moment: Array  # (2, 1)


@dataclass
class Pier:
    name: str
    storey: int
    size: Size | None = None
    forces: dict[str, PierForces] = field(default_factory=dict)


def read_piers(export: Export, storeys: Storeys, combinations: Sequence[str]) -> list[Pier]:
    """Those of the table of forces, each from its lowest storey up."""
    piers: dict[tuple[str, int | None], Pier] = {}

    def key_of(entry: Entry) -> tuple[str, int | None]:
        return identity(entry.text("pier")), storeys.index(entry.storey)

    for entry in export.entries(layouts.PIER_FORCES):
        if (storey := storeys.index(entry.storey)) is not None:
            piers.setdefault(key_of(entry), Pier(entry.text("pier"), storey))
    for entry in export.entries(layouts.PIER_SECTIONS):
        if pier := piers.get(key_of(entry)):
            angle = entry.number("angle") if entry.has("angle") else None
            pier.size = Size(entry.number("length"), entry.number("thickness"), angle)
    for name in combinations:
        rows: dict[tuple[str, int | None], list[Entry]] = {}
        for _, entry in export.results(layouts.PIER_FORCES, [name]):
            rows.setdefault(key_of(entry), []).append(entry)
        for key in rows.keys() & piers.keys():
            piers[key].forces[name] = _forces(name, rows[key])
    return sorted(piers.values(), key=lambda pier: (identity(pier.name), pier.storey))


def _forces(name: str, entries: Sequence[Entry]) -> PierForces:
    bounds = {entry.case.bound for entry in entries} - {""}
    if len(bounds) == 1:
        half = _HALF_AN_ENVELOPE.format(name=name, bound=bounds.pop().title())
        raise entries[0].mistake("case", half)
    ends = []
    for top in (False, True):
        rows = [entry for entry in entries if entry.is_top == top] or entries
        axial, shear, moment = np.array([[e.number(k) for k in ("p", "v2", "m3")] for e in rows]).T
        ends.append([-axial.min(), -axial.max(), np.abs(shear).max(), np.abs(moment).max()])
    return PierForces(*np.split(np.array(ends), [2, 3], axis=1))
