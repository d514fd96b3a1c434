"""Reading a table of inputs by its headers, and an area of pasted cells."""

from collections.abc import Mapping
from typing import NamedTuple

from calcserver.base import Field, InputError, Mistakes, Text, joined, warn
from calcserver.base.cells import is_blank
from calcserver.base.limits import MEMBERS
from calcserver.formats.grid import Area, place
from calcserver.sheets.inputs import Pasted, Row
from calcserver.sheets.layout import InputTable
from calcserver.sheets.page.looks import with_unit
from calcserver.sheets.reading.labels import Labels, Match
from calcserver.sheets.reading.locating import Found
from calcserver.sheets.reading.typed import NOT_RECOGNISED, TAKEN_AS_BLANK, RowBuilder, unit_factor

_NO_COLUMN = Text("falta la columna «{label}»", 'the column "{label}" is missing')
_TWICE = Text("la columna «{label}» está repetida", 'the column "{label}" appears twice')


class _Column(NamedTuple):
    at: int
    factor: float


def read_table(table: InputTable, found: Found, mistakes: Mistakes) -> tuple[list[Row], list[int]]:
    """The filled rows, and the sheet's columns that they were read from."""
    columns = _columns(table, found, mistakes)
    used = [column.at for column in columns.values() if isinstance(column, _Column)]
    rows: list[Row] = []
    for row, cells in found.filled_rows():
        if all(is_blank(cells.get(index)) for index in used):
            continue
        MEMBERS._replace(what=table.title).check(len(rows) + 1)
        whole = Area(found.sheet, row, min(used), 1, max(used) - min(used) + 1)
        builder = RowBuilder(f"{found.sheet}!{whole.address()}", mistakes)
        for field in table.columns:
            column = columns[field.key]
            if isinstance(column, _Column):
                at = Area(found.sheet, row, column.at)
                builder.read(field, cells.get(column.at), at, column.factor)
            else:
                builder.put(field.key, column or field.default)
        rows.append(builder.row())
    return rows, used


def _columns(
    table: InputTable, found: Found, mistakes: Mistakes
) -> dict[str, _Column | InputError | None]:
    """Each field's column; or why it cannot be read; or None when it is absent and optional."""
    headers = found.grid.rows[found.header]
    matches = Labels.of(table.columns).in_row(headers)
    unknown = [f"«{headers[index]}»" for index in sorted(headers) if index not in matches]
    columns: dict[str, _Column | InputError | None] = {}
    for field in table.columns:
        own = {index: match for index, match in matches.items() if match.key == field.key}
        try:
            columns[field.key] = _column(field, own, found) if own else None
            if not own:
                _note_absence(field, unknown, found)
        except InputError as error:
            columns[field.key] = error
            mistakes.add(error.text)
    return columns


def _column(field: Field, matches: Mapping[int, Match], found: Found) -> _Column:
    """A header such as "Height (notes)" beside "Height (m)" is the user's own column."""
    usable, refusals = [], []
    for index, match in matches.items():
        try:
            usable.append(_Column(index, unit_factor(field, match.unit)))
        except InputError as error:
            refusals.append(error.at(place(found.sheet, found.header, index)))
    if not usable:
        raise refusals[0]
    if len(usable) > 1 and not field.kind.dimension.symbol():
        usable = [column for column in usable if not matches[column.at].unit] or usable
    if len(usable) > 1:
        where = joined(place(found.sheet, found.header, column.at) for column in usable)
        raise InputError(_TWICE.format(label=field.label)).at(where)
    return usable[0]


def _note_absence(field: Field, unknown: list[str], found: Found) -> None:
    """An unknown header may be this one misspelt, and then its values must not be ignored."""
    where = place(found.sheet, found.header, min(found.grid.rows[found.header]))
    text = _NO_COLUMN.format(label=with_unit(field.label, field.kind.dimension))
    if unknown:
        raise InputError(text + NOT_RECOGNISED.format(names=joined(unknown))).at(where)
    if field.required:
        raise InputError(text).at(where)
    warn(joined([where, text + TAKEN_AS_BLANK], ": "))


def read_pasted(found: Found) -> Pasted:
    rows, columns = found.grid.extent()
    first = found.header + 1
    area = Area(found.sheet, first, 0, max(rows - first, 0), columns)
    return Pasted(found.grid.values(area), found.sheet, first, 0)
