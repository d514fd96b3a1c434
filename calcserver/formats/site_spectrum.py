"""Tabulated site spectra, from a text file or from cells: a column of periods, then ordinates."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Array, Choice, InputError, Number, Text, fold, joined, units
from calcserver.base.cells import is_blank, number_in_text
from calcserver.base.limits import Limit
from calcserver.formats.text import naming, read_lines, rows_of

SPECTRUM_BYTES = Limit(10 * 2**20, Text("Bytes de un espectro (10 MB)", "Spectrum bytes (10 MB)"))
UNIT = Choice(
    Text("Unidad de las ordenadas", "Unit of the ordinates"),
    ("g", "cm/s²", "m/s²"),
    aliases={"gal": "cm/s²", "cm/s^2": "cm/s²", "m/s^2": "m/s²"},
)

_Row = tuple[int, Sequence[Any]]  # its number, for messages, and its cells

_PLAUSIBLE_PEAK = (0.01, 10.0)  # g
_PERIOD = Number(Text("Período", "Period"), 0, 100, units.PERIOD)
_ORDINATE = Number(Text("Ordenada", "Ordinate"), 0, 1e5)
_PERIOD_HEADER = re.compile(r"\$?(periodos?|periods?|t)([(\[,].*)?")
_FREQUENCY_HEADER = re.compile(r"(frec|freq).*|f([(\[].*)?")
_UNIT_IN_HEADER = re.compile(r"[(\[,](g|gal|c?m/s\^?2)[)\]]?$")
_REDUCED_HEADER = re.compile(r"ed(\(.*)?|.*(q'?=|(?<![tp])r'?=|/\(?[qr]|reduc).*")
_ELASTIC_HEADER = re.compile(r"epu.*|.*(elastic|uniform).*")

_NO_TABLE = Text(
    "no hay una tabla de períodos y ordenadas con al menos dos filas",
    "there is no table of periods and ordinates with at least two rows",
)
_CUT_SHORT = Text(
    "la última fila está incompleta; el archivo parece cortado",
    "the last row is incomplete; the file seems to be cut short",
)
_FREQUENCIES = Text(
    "la tabla da frecuencias; se necesitan períodos",
    "the table has frequencies; periods are needed",
)
_REPEATED = Text(
    "los períodos deben ir en orden y sin repetirse; {value:g} sigue a {previous:g}",
    "the periods must be in order and not repeat; {value:g} follows {previous:g}",
)
_WHICH_COLUMN = Text(
    "indique la columna por su título o su número; hay: {names}",
    "name the column by its heading or its number; there are: {names}",
)
_WHICH_UNIT = Text(
    "«{name}» no dice su unidad; indique g, cm/s² o m/s²",
    '"{name}" does not state its unit; give g, cm/s² or m/s²',
)
_OTHER_UNIT = Text(
    "«{name}» está en {stated}, y se indicó {given}",
    '"{name}" is in {stated}, and {given} was given',
)
_IMPLAUSIBLE = Text(
    "leído en {unit}, «{name}» llega a {peak:.3g} g; revise la unidad",
    'read in {unit}, "{name}" peaks at {peak:.3g} g; check the unit',
)
_IS_IT_REDUCED = Text(
    "el título «{name}» no dice si el espectro ya está reducido; indíquelo",
    'the heading "{name}" does not say whether the spectrum is already reduced; state it',
)
_CONTRADICTED = {
    True: Text(
        "«{name}» es un espectro ya reducido; no se puede tratar como elástico",
        '"{name}" is an already reduced spectrum; it cannot be taken as elastic',
    ),
    False: Text(
        "«{name}» es un espectro elástico; no se puede tratar como ya reducido",
        '"{name}" is an elastic spectrum; it cannot be taken as already reduced',
    ),
}
_OUTSIDE = Text(
    "se necesita T = {period:.4g} s, y «{name}» va de {first:g} a {last:g} s; no se extrapola",
    'T = {period:.4g} s is needed, and "{name}" runs from {first:g} to {last:g} s; '
    "nothing is extrapolated",
)


class TabulatedSpectrum(NamedTuple):
    """`ordinates` are in g. `reduced` is None when neither heading nor engineer has said."""

    name: str
    periods: Array
    ordinates: Array
    reduced: bool | None

    def at(self, periods: Array | float) -> Array:
        """Linear between the tabulated periods, and refused outside them."""
        first, last = self.periods[[0, -1]]
        for period in (np.max(periods), np.min(periods)):
            if not first <= period <= last:
                raise InputError(
                    _OUTSIDE.format(period=period, name=self.name, first=first, last=last)
                )
        return self.within(periods)

    def within(self, periods: Array | float) -> Array:
        """Like `at`, with NaN outside the table."""
        return np.asarray(np.interp(periods, self.periods, self.ordinates, np.nan, np.nan))

    def is_reduced(self) -> bool:
        """Refuses to guess."""
        if self.reduced is None:
            raise InputError(_IS_IT_REDUCED.format(name=self.name))
        return self.reduced

    def as_demand(self) -> "TabulatedSpectrum":
        """Itself, if it starts at T = 0 and it is known whether a code may still reduce it."""
        self.at(0.0)
        return self._replace(reduced=self.is_reduced())


class SpectrumTable(NamedTuple):
    """Columns are counted from 0."""

    names: Sequence[str]
    period_column: int
    rows: Sequence[_Row]

    def spectrum(
        self, column: str | None = None, unit: str | None = None, reduced: bool | None = None
    ) -> TabulatedSpectrum:
        """`column` is a heading, or a number counted from 1; a table of one spectrum needs none."""
        index = self._column(column)
        name = self.names[index]
        self._refuse_cut_at(index)
        periods, ordinates = (
            self._numbers(self.period_column, _PERIOD),
            self._numbers(index, _ORDINATE),
        )
        order = _rising(periods, [number for number, _ in self.rows])
        in_g = _in_g(ordinates, name, unit)
        return TabulatedSpectrum(name, periods[order], in_g[order], _is_reduced(name, reduced))

    def _column(self, wanted: str | None) -> int:
        filled = {i for _, row in self.rows for i, cell in enumerate(row) if not is_blank(cell)}
        offered = sorted(filled - {self.period_column})
        matches = offered
        if wanted is not None:
            named = [i for i in offered if fold(wanted) in _spellings(self.names[i])]
            matches = named or [i for i in offered if wanted.strip() == str(i + 1)]
        if len(matches) != 1:
            names = joined((f"{i + 1} «{self.names[i]}»" for i in offered[:40]), "; ")
            raise InputError(_WHICH_COLUMN.format(names=names))
        return matches[0]

    def _refuse_cut_at(self, column: int) -> None:
        """A file that ends early in this column may have lost digits of its last number."""
        (_, before), (number, last) = self.rows[-2:]
        ends = [
            max(i for i, cell in enumerate(row) if not is_blank(cell)) for row in (last, before)
        ]
        if column == ends[0] < ends[1]:
            raise InputError(_CUT_SHORT).at(_place(number))

    def _numbers(self, column: int, kind: Number) -> Array:
        values = []
        for number, row in self.rows:
            try:
                values.append(kind.read(row[column] if column < len(row) else None))
            except InputError as error:
                raise error.at(_place(number) + f", {self.names[column]}") from None
        return np.array(values)


def read_site_spectra(path: Path | str) -> SpectrumTable:
    lines = read_lines(path, SPECTRUM_BYTES)
    with naming(path):
        return site_spectra_in(rows_of(lines))


def site_spectra_in(cells: Sequence[Sequence[Any]], first_row: int = 1) -> SpectrumTable:
    """Titles and headings may stand above the numbers, and empty rows anywhere."""
    rows = [
        (number, row)
        for number, row in enumerate(_in_columns(cells), first_row)
        if not all(map(is_blank, row))
    ]
    heading, body = _heading_and_body(rows)
    if len(body) < 2:
        raise InputError(_NO_TABLE)
    width = max(len(row) for _, row in body)
    names = [_name(heading[i] if i < len(heading) else None, i) for i in range(width)]
    return SpectrumTable(names, _period_column(names, body[0][1]), body)


def _heading_and_body(rows: Sequence[_Row]) -> tuple[Sequence[Any], Sequence[_Row]]:
    """The heading is the last row that names the period or, failing that, the one over the data."""
    counts = [sum(map(_is_number, row)) for _, row in rows]
    end = max((i + 1 for i, count in enumerate(counts) if count), default=0)
    named = [i for i, (_, row) in enumerate(rows[:end]) if any(map(_names_the_period, row))]
    if named:
        top = named[-1]
        start = next((i for i in range(top + 1, end) if counts[i]), end)
    else:
        start = next((i for i, count in enumerate(counts) if count > 1), end)
        top = start - 1 - (start > 1 and _is_unit_row(rows[start - 1][1]))
    heading = rows[top][1] if top >= 0 else ()
    if start > top + 1 and _is_unit_row(rows[start - 1][1]):
        heading = _with_units(heading, rows[start - 1][1])
    return heading, rows[start:end]


def _names_the_period(cell: object) -> bool:
    return isinstance(cell, str) and bool(_PERIOD_HEADER.fullmatch(fold(cell)))


def _in_columns(cells: Sequence[Sequence[Any]]) -> Sequence[Sequence[Any]]:
    """A file pasted as it is may land with each whole line in one cell."""
    filled = [[cell for cell in row if not is_blank(cell)] for row in cells]
    if any(len(row) > 1 or (row and not isinstance(row[0], str)) for row in filled):
        return cells
    return rows_of([row[0] if row else "" for row in filled])


def _is_number(cell: object) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, int | float) and not isinstance(cell, bool)
    try:
        parsed = number_in_text(cell)
    except InputError:
        return True  # a number of two meanings: reading it says so, with its place
    return parsed is not None and not parsed[1]


def _is_unit_row(row: Sequence[Any]) -> bool:
    symbols = {fold(str(cell)).strip("()[]") for cell in row if not is_blank(cell)}
    return symbols <= {"s", "seg", "g", "gal", "cm/s2", "m/s2"}


def _with_units(names: Sequence[Any], unit_row: Sequence[Any]) -> list[Any]:
    stated = {i: str(cell).strip(" ()[]") for i, cell in enumerate(unit_row) if not is_blank(cell)}
    return [f"{name} ({stated[i]})" if i in stated else name for i, name in enumerate(names)]


def _name(cell: object, column: int) -> str:
    return str(column + 1) if is_blank(cell) else " ".join(str(cell).strip(" |").split())


def _spellings(name: str) -> tuple[str, str]:
    return fold(name), _UNIT_IN_HEADER.sub("", fold(name))


def _period_column(names: Sequence[str], first_row: Sequence[Any]) -> int:
    for column, name in enumerate(names):
        if _names_the_period(name):
            return column
    column = next(i for i, cell in enumerate(first_row) if _is_number(cell))
    if _FREQUENCY_HEADER.fullmatch(fold(names[column])):
        raise InputError(_FREQUENCIES)
    return column


def _place(row: int) -> Text:
    return Text("fila {n}", "row {n}").format(n=row)


def _rising(periods: Array, rows: Sequence[int]) -> slice:
    """The order that makes the periods rise; they may also be listed from the longest."""
    sense = 1 if periods[-1] >= periods[0] else -1
    if (wrong := np.flatnonzero(sense * np.diff(periods) <= 0)).size:
        previous, value = periods[wrong[0] : wrong[0] + 2]
        raise InputError(_REPEATED.format(value=value, previous=previous)).at(
            _place(rows[wrong[0] + 1])
        )
    return slice(None, None, sense)


def _in_g(ordinates: Array, name: str, given: str | None) -> Array:
    match = _UNIT_IN_HEADER.search(fold(name))
    stated = str(UNIT.read(match[1])) if match else None
    given = given and str(UNIT.read(given))
    if stated and given and stated != given:
        raise InputError(_OTHER_UNIT.format(name=name, stated=stated, given=given))
    unit = stated or given
    if not unit:
        raise InputError(_WHICH_UNIT.format(name=name))
    in_g = ordinates * (units.ORDINATE.size_of(unit) or np.nan)
    if not _PLAUSIBLE_PEAK[0] <= in_g.max() <= _PLAUSIBLE_PEAK[1]:
        raise InputError(_IMPLAUSIBLE.format(unit=unit, name=name, peak=in_g.max()))
    return in_g


def _stated_reduced(heading: str) -> bool | None:
    """None for a heading that says neither, or both: "elástico reducido" is no elastic spectrum."""
    if re.search("(sin|no|un|not)reduc", heading):
        return False
    elastic = bool(_ELASTIC_HEADER.fullmatch(heading.replace("inelastic", "")))
    reduced = bool(_REDUCED_HEADER.fullmatch(heading))
    return None if elastic == reduced else reduced


def _is_reduced(name: str, declared: bool | None) -> bool | None:
    stated = _stated_reduced(_spellings(name)[1])
    if stated is not None and declared is not None and stated != declared:
        raise InputError(_CONTRADICTED[stated].format(name=name))
    return declared if stated is None else stated
