"""Periods and modal masses, whether the table gives fractions or percentages."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, fold, joined, warn
from calcserver.base.common_arguments import PERIOD
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.layouts import MODES
from calcserver.formats.etabs.table import Entry

_WHOLE = 1.02  # rounded ratios may add up to a little more than all the mass

_SEVERAL = Text(
    "Hay varios casos modales ({names}); se usa «{name}».",
    'There are several modal cases ({names}); "{name}" is used.',
)
_NO_SUCH_CASE = Text(
    "el caso modal «{name}» no está en las tablas; se admite {names}",
    'the modal case "{name}" is not in the tables; allowed: {names}',
)
_TWICE = Text(
    "el modo {mode:g} ya está, con otros valores, en la tabla de {place}; deje solo la del modelo "
    "vigente",
    "mode {mode:g} is already, with other values, in the table at {place}; keep only that of the "
    "current model",
)
_GAPS = Text(
    "A la tabla de modos le faltan filas: llega al modo {last:g} y tiene {count}.",
    "The table of modes lacks rows: it reaches mode {last:g} and has {count}.",
)
_NOT_A_PERIOD = Text(
    "{value:g} s no es un período; se admite de 0 a {most:g} s (¿se perdió el separador decimal?)",
    "{value:g} s is not a period; allowed: 0 to {most:g} s (was the decimal mark lost?)",
)
_NOT_RATIOS = Text(
    "UX y UY suman {x:g} y {y:g}: no son fracciones ni porcentajes de la masa; exporte «{title}»",
    "UX and UY add up to {x:g} and {y:g}: they are neither fractions nor percentages of the mass; "
    'export "{title}"',
)


class Modes(NamedTuple):
    """By mode number. `mass_ratios` are fractions in X, Y and RZ; the last is NaN if absent."""

    numbers: list[int]
    periods: Array
    mass_ratios: Array

    def dominant(self, direction: int) -> int | None:
        """The index of the mode with most mass; None if none moves in that direction."""
        ratios = self.mass_ratios[:, direction]
        return int(ratios.argmax()) if ratios.max() > 1e-6 else None

    def reaching(self, share: float, direction: int) -> int | None:
        """The number of the mode with which the modes add up to that share of the mass."""
        enough = np.flatnonzero(self.mass_ratios[:, direction].cumsum() >= share - 1e-9)
        return self.numbers[enough[0]] if enough.size else None


def read_modes(export: Export, case: str | None = None) -> Modes | None:
    entries = _of_one_case(export.entries(MODES), case)
    if not entries:
        return None
    by_number: dict[float, Entry] = {}
    for entry in entries:
        first = by_number.setdefault(entry.figure("mode"), entry)
        if any(first.number(key) != entry.number(key) for key in ("period", "ux", "uy")):
            twice = _TWICE.format(mode=entry.figure("mode"), place=first.table.place)
            raise entry.mistake("mode", twice)
    numbers = sorted(by_number)
    if numbers[-1] > len(numbers):
        warn(_GAPS.format(last=numbers[-1], count=len(numbers)))
    entries = [by_number[number] for number in numbers]
    return Modes([round(n) for n in numbers], np.array([*map(_period, entries)]), _ratios(entries))


def _of_one_case(entries: Sequence[Entry], case: str | None) -> list[Entry]:
    names = {fold(entry.text("case")): entry.text("case") for entry in entries}
    if case is None or not any(names):
        chosen = "modal" if "modal" in names else next(iter(names), "")
        if len(names) > 1:
            warn(_SEVERAL.format(names=joined(names.values()), name=names[chosen]))
    elif (chosen := fold(case)) not in names:
        raise InputError(_NO_SUCH_CASE.format(name=case, names=joined(names.values())))
    return [entry for entry in entries if fold(entry.text("case")) == chosen]


def _period(entry: Entry) -> float:
    period = entry.number("period")
    if not PERIOD.admits(period):
        raise entry.mistake("period", _NOT_A_PERIOD.format(value=period, most=PERIOD.high))
    return period


def _ratios(entries: Sequence[Entry]) -> Array:
    ratios = np.array([[e.number_or(key, np.nan) for key in ("ux", "uy", "rz")] for e in entries])
    x, y = ratios[:, :2].sum(axis=0)
    if ratios[:, :2].min() >= 0 and max(x, y) <= _WHOLE:
        return ratios
    # Direction factors look alike and add up to more than 1, but none of them passes 1.
    if ratios[:, :2].min() >= 0 and max(x, y) <= 100 * _WHOLE and ratios[:, :2].max() > _WHOLE:
        return ratios / 100
    raise InputError(_NOT_RATIOS.format(x=x, y=y, title=MODES)).at(entries[0].table.place)
