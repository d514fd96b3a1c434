"""Finding the tables among the rows of a sheet or a file, one under another or side by side."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calcserver.base import InputError, Text, fold, joined, note
from calcserver.formats.etabs.layouts import LAYOUTS, field_in, field_name, layout_of
from calcserver.formats.etabs.table import Cells, Entry, GivenUnits, Source, Table, is_unit
from calcserver.formats.grid import runs

TITLE = re.compile(r'\s*"?\s*TABL[EA]\s*:[\s"]*(.*?)[\s"]*', re.IGNORECASE | re.DOTALL)
_LONGEST_TITLE = 200
_SUMMARIES = ("", "total", "suma", "sum", "max", "min", "maximo", "minimo", "maximum", "minimum")

_NO_HEADER = Text(
    "a la tabla «{title}» le falta la fila de encabezados, o alguna de las columnas {fields}",
    'the table "{title}" lacks its row of headers, or one of the columns {fields}',
)
_NO_ROWS = Text("la tabla «{title}» no tiene filas", 'the table "{title}" has no rows')
_REPEATED = Text(
    "la columna «{field}» está dos veces; cambie el nombre de la que agregó",
    'the column "{field}" is there twice; rename the one that was added',
)
_LEFT_OUT = Text(
    "{place}: se omite una fila con números que no es de la tabla.",
    "{place}: a row of numbers that is no part of the table is left out.",
)


class _Title(NamedTuple):
    row: int
    column: int
    text: str


def tables_in(source: Source, given: GivenUnits) -> list[Table]:
    """Tables of other things are passed over; a known one that is damaged is refused."""
    finder = _Finder(source, given)
    for row in sorted(source.rows):
        finder.read(row, source.rows[row])
    finder.refuse_headless(finder.titles)
    for table in finder.tables:
        if not table.rows:
            raise InputError(_NO_ROWS.format(title=table.layout.title)).at(table.place)
        for entry in table.entries:
            entry.verify()
    return finder.tables


class _Finder:
    def __init__(self, source: Source, given: GivenUnits) -> None:
        self.source, self.given = source, given
        self.tables: list[Table] = []
        self.titles: list[_Title] = []  # those whose header has not come yet
        self._open: list[Table] = []

    def read(self, row: int, cells: Cells) -> None:
        texts = {
            c: cell for c, cell in cells.items() if isinstance(cell, str) and not _is_figure(cell)
        }
        titles = [
            _Title(row, column, match[1])
            for column, text in texts.items()
            if ":" in text and len(text) < _LONGEST_TITLE and (match := TITLE.fullmatch(text))
        ]
        fields = {column: found for column, text in texts.items() if (found := field_in(text))}
        if titles:
            self.refuse_headless(self.titles)
            self.titles = titles
            self._close([title.column for title in titles])
        elif len(fields) >= 2:
            self._read_header(row, cells, fields)
        for table in self._open:
            if table.header < row:
                self._add(table, row, cells)

    def _close(self, columns: Iterable[int]) -> None:
        """End the tables that reach any of those columns."""
        taken = list(columns)
        self._open = [
            table
            for table in self._open
            if not any(_first_column(table) <= c <= max(table.columns.values()) for c in taken)
        ]

    def _read_header(self, row: int, cells: Cells, fields: dict[int, tuple[str, str]]) -> None:
        spans = list(runs(cells))
        apart = [span for span in spans if layout_of({fields[c][0] for c in span if c in fields})]
        for span in apart if len(apart) > 1 else [range(max(cells) + 1)]:
            own = {column: fields[column] for column in span if column in fields}
            title = next((title for title in self.titles if title.column in span), None)
            layout = layout_of({key for key, _ in own.values()}, title.text if title else "")
            # A row of data may hold a word or two that are also fields, such as X or Mode.
            if not layout and (len(own) < 3 or any(_is_figure(cells.get(c)) for c in span)):
                continue
            self._close(own)
            if layout:
                columns = self._columns(row, own, spans)
                stated = {key: own[column][1] for key, column in columns.items()}
                self.tables.append(Table(layout, self.source, row, columns, self.given, stated))
                self._open.append(self.tables[-1])
            if title:
                self.refuse_headless([] if layout else [title])
                self.titles.remove(title)

    def _columns(
        self, row: int, fields: dict[int, tuple[str, str]], spans: list[range]
    ) -> dict[str, int]:
        """A repeated header past an empty column is the engineer's own work on the side."""
        columns: dict[str, int] = {}
        for column, (key, _) in sorted(fields.items()):
            first = columns.setdefault(key, column)
            if first != column and any(first in span and column in span for span in spans):
                raise InputError(_REPEATED.format(field=field_name(key))).at(
                    self.source.place(row, column)
                )
        return columns

    def _add(self, table: Table, row: int, cells: Cells) -> None:
        quantities = [key for key in table.layout.quantities if key in table.columns]
        figures = {key: cells[c] for key in quantities if (c := table.columns[key]) in cells}
        has_figures = any(map(_is_figure, figures.values()))
        if not (table.rows or has_figures) and any(map(is_unit, figures.values())):
            table.stated |= {key: str(unit) for key, unit in figures.items()}
            return
        entry = Entry(table, row)
        names = [fold(entry.text(key)) for key in table.layout.keys]
        if has_figures:
            if all(name in _SUMMARIES for name in names):
                note(_LEFT_OUT.format(place=self.source.place(row, _first_column(table))))
            else:
                table.rows.append(row)
        elif len(names) > 1 and all(names) and table.layout.numbers:
            table.rows.append(row)  # it has lost its numbers, and will be refused for that

    def refuse_headless(self, titles: Iterable[_Title]) -> None:
        for row, column, title in titles:
            for layout in LAYOUTS:
                if layout.is_titled(title):
                    needed = layout.missing(()) + ([] if layout.numbers else [*layout.extras][:2])
                    text = _NO_HEADER.format(title=title, fields=joined(map(field_name, needed)))
                    raise InputError(text).at(self.source.place(row, column))


def _first_column(table: Table) -> int:
    """A title stands over the first header, which need not be of a field that is read."""
    first = min(table.columns.values())
    return next(span.start for span in runs(table.source.rows[table.header]) if first in span)


def _is_figure(cell: object) -> bool:
    """Whether it is a number, or text that starts as one."""
    if isinstance(cell, str):
        return cell.strip().lstrip("'+-−.,")[:1].isdigit()
    return cell is not None
