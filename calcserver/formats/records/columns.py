"""Plain columns: which are times, which are accelerations, and what their titles state."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, fold, joined, note, units, warn
from calcserver.formats.records import fields
from calcserver.formats.records.channels import Channel
from calcserver.formats.records.grids import Grid
from calcserver.formats.records.times import step_of
from calcserver.solver.motions.arguments import unit_size
from calcserver.solver.motions.record import Record

NAME = Text("columnas", "columns")

_TIME_NAMES = {"t", "time", "times", "tiempo", "tiempos", "seg", "sec", "segundos", "seconds"}
_TIME_UNITS = {"s": 1.0, "seg": 1.0, "sec": 1.0, "segundos": 1.0, "seconds": 1.0, "ms": 0.001}
_OTHER_QUANTITY = re.compile("vel|disp|desp")
_SPECTRUM = re.compile("period|frecuencia|frequency")
_NAME_AND_UNIT = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*|(.*)[_ ,]([^_ ,]+)")
_STATED_UNIT = r"\b(?:UNIDAD(?:ES)?|UNITS?) ?[:=] ?\(?([^ ,;()]+)"
_STATED_STEP = rf"\bDT ?[:=] ?({fields.NUMBER}) ?(?:$|[,;]|S\b|SE[CG])"
_MOST_UNTITLED_CHANNELS = 3
_SHOWS_A_TREND = 20
_LONGEST_TITLE = 200

_NO_CHANNEL = Text("no hay ninguna columna de aceleraciones", "there is no column of accelerations")
_IS_A_SPECTRUM = Text(
    "la columna «{name}» es de un espectro, no de un acelerograma",
    'the column "{name}" belongs to a spectrum, not to an accelerogram',
)
_MAY_BE_WRAPPED = Text(
    "hay {count} columnas sin tiempo ni títulos: pueden ser canales, o un solo registro escrito "
    "de corrido; ponga un título a cada columna o deje un valor por línea",
    "there are {count} columns with no time and no titles: they may be channels, or one record "
    "written across the lines; give each column a title or leave one value a line",
)
_STARTS_WITH_COUNT = Text(
    "el primer valor, {count}, parece la cantidad de muestras; quítelo",
    "the first value, {count}, looks like the number of samples; remove it",
)
_TIMES_END_EARLY = Text(
    "la columna de tiempos termina antes que el canal {name}",
    "the column of times ends before channel {name} does",
)
_LEFT_OUT = Text(
    "columnas que no son aceleraciones y no se leyeron: {names}",
    "columns that are not accelerations and were not read: {names}",
)
_EMPTY_ROWS = Text(
    "se saltaron filas vacías dentro del registro; sin columna de tiempos no se sabe si faltan "
    "muestras",
    "empty rows inside the record were skipped; without a column of times, missing samples "
    "cannot be told",
)


class _Title(NamedTuple):
    name: str
    unit: str | None


def channels_of(grid: Grid) -> list[Channel]:
    titles = _titles(grid)
    for title in titles:
        if _SPECTRUM.match(fold(title.name)):
            raise InputError(_IS_A_SPECTRUM.format(name=title.name))
    counters = {i for i, values in enumerate(grid.columns) if _counts_rows(values, grid)}
    times = [i for i, title in enumerate(titles) if _is_time(i, title, grid, counters)]
    others = [i for i, title in enumerate(titles) if _is_other_quantity(title) and i not in times]
    chosen = [i for i in range(len(titles)) if i not in {*counters, *times, *others}]
    _refuse_doubtful(grid, titles, chosen, timed=bool(times))
    if others:
        note(_LEFT_OUT.format(names=joined(titles[index].name for index in others)))
    if grid.has_empty_rows and not times:
        warn(_EMPTY_ROWS)
    header = [" ".join(row) for row in grid.titles]
    unit = fields.stated(_STATED_UNIT, header)
    stated_step = fields.optional_number(fields.stated(_STATED_STEP, header))
    steps = {index: _step(grid, index, titles[index]) for index in times}
    channels = []
    for number, index in enumerate(chosen, 1):
        name, values = titles[index].name or str(number), grid.columns[index]
        clock = max((time for time in times if time < index), default=times[0] if times else None)
        if clock is not None and len(grid.columns[clock]) < len(values):
            raise InputError(_TIMES_END_EARLY.format(name=name))
        dt = stated_step if clock is None else steps[clock]
        channels.append(Channel(name, values, dt, titles[index].unit or unit))
    return channels


def _titles(grid: Grid) -> list[_Title]:
    """From the last row of titles, or from a row of names over a row of units."""
    rows = [row for row in grid.titles if any(re.search(r"\w", cell) for cell in row)][-2:]
    rows = [row if len(row) == len(grid.columns) else [""] * len(grid.columns) for row in rows]
    blank = [""] * len(grid.columns)
    above, last = ([blank, blank, *rows])[-2:]
    symbols = [cell.strip("()[]- ") for cell in last]
    only_units = all(_is_unit(symbol) for symbol in symbols if symbol)
    if only_units and (any(above) or any(map(unit_size, symbols))):
        names = map(_title, above)
        return [_Title(t.name, unit or t.unit) for t, unit in zip(names, symbols, strict=True)]
    return [_title(cell) for cell in last]


def _title(cell: str) -> _Title:
    match = _NAME_AND_UNIT.fullmatch(cell[:_LONGEST_TITLE])
    if match and match[2] is not None and _is_unit(match[2]):
        return _Title(match[1], match[2].strip())
    if match and match[4] is not None and unit_size(match[4]):
        return _Title(match[3].strip(" ,"), match[4])
    return _Title(cell, None)


def _is_unit(symbol: str) -> bool:
    known = unit_size(symbol) or fold(symbol) in _TIME_UNITS
    return bool(known or units.SPEED.size_of(symbol) or units.LENGTH.size_of(symbol))


def _counts_rows(values: Array, grid: Grid) -> bool:
    return len(grid.columns) > 1 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def _is_time(index: int, title: _Title, grid: Grid, counters: set[int]) -> bool:
    """By its title, or because it keeps rising; a T in g is a transverse component."""
    if title.unit:
        return fold(title.unit) in _TIME_UNITS
    name, values = fold(title.name), grid.columns[index]
    if name in _TIME_NAMES - {"t"}:
        return True
    if len(grid.columns) == 1 or index in counters or len(values) < 2:
        return False
    rising = (np.diff(values) > 0).mean()
    leads = set(range(index)) <= counters
    if len(values) < _SHOWS_A_TREND:
        return bool((leads or name == "t") and values[0] >= 0 and rising > 0.5)
    return bool(rising > 0.9 or (leads and np.diff(values).min() >= 0 and values[-1] > values[0]))


def _is_other_quantity(title: _Title) -> bool:
    if title.unit:
        return unit_size(title.unit) is None
    return bool(_OTHER_QUANTITY.match(fold(title.name)))


def _refuse_doubtful(grid: Grid, titles: list[_Title], chosen: list[int], *, timed: bool) -> None:
    if not chosen:
        raise InputError(_NO_CHANNEL)
    if timed:
        return
    if len(chosen) > _MOST_UNTITLED_CHANNELS and not any(title.name for title in titles):
        raise InputError(_MAY_BE_WRAPPED.format(count=len(chosen)))
    values = grid.columns[chosen[0]]
    if len(values) > _SHOWS_A_TREND and values[0] == len(values) - 1:
        raise InputError(_STARTS_WITH_COUNT.format(count=len(values) - 1)).at(grid.place(0, 0))


def _step(grid: Grid, index: int, title: _Title) -> float | None:
    seconds = grid.columns[index] * _TIME_UNITS[fold(title.unit or "s")]
    return step_of(seconds, lambda row: grid.place(row, index))


def as_lines(records: Sequence[Record], unit: str, origin: str) -> list[str]:
    """Records of one step and length, under titles that state the unit."""
    size = unit_size(unit) or np.nan
    table = np.column_stack([records[0].times, *(r.acceleration / size for r in records)])
    names = (re.sub(r'[\s";|]+', " ", record.name).lstrip("=+-@ ") for record in records)
    return [
        f"# {origin}",
        "\t".join(["t (s)", *(f"{name} ({unit})" for name in names)]),
        *("\t".join([f"{row[0]:.12g}", *(f"{a:.9e}" for a in row[1:])]) for row in table.tolist()),
    ]
