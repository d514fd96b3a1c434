"""Choosing records from a catalogue typed in a sheet."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    Cells,
    Choice,
    InputError,
    Kind,
    Label,
    Many,
    Number,
    Source,
    Text,
    Value,
    Words,
    cell_function,
    fold,
    joined,
)
from calcserver.base.cells import is_blank
from calcserver.solver.motions import arguments, scaling, selection
from calcserver.solver.motions.spectra import GEOMETRIC_MEAN

Rows = list[list[Any]]

Catalogue = Annotated[
    Rows,
    Cells(
        Text(
            "Catálogo con títulos: una fila por registro, su nombre en la primera columna",
            "Catalogue with titles: a row for each record, its name in the first column",
        )
    ),
]
Filters = Annotated[
    Rows | None,
    Cells(
        Text(
            "Filas de columna, comparación (=, <>, <, <=, >, >=, conocido) y valor",
            "Rows of column, comparison (=, <>, <, <=, >, >=, known) and value",
        )
    ),
]

_LARGER = Label("larger", "mayor", "larger")
_COMPARISON = Choice(
    Text("Comparación", "Comparison"),
    (*selection.COMPARISONS, selection.KNOWN),
    aliases={"≤": "<=", "≥": ">=", "igual": "=", "equals": "="},
)
_ANY_NUMBER = Number(Text("Valor", "Value"), -1e15, 1e15)
_POSITIVE = Number(Text("Intensidad", "Intensity"), 0, 1e9, above=True)
_MISFIT = Number(Text("Desajuste", "Misfit"), 0, 1e3)
_WORDS = Words(Text("Texto", "Text"))
_MISFIT_TITLES = ("misfit", "desajuste")
_EVENT_TITLES = ("event", "sismo", "evento")
_SOURCE_TITLES = ("source_type", "tipo_de_fuente")

_SOURCE = Source(
    Text("Filtros en secuencia y ordenamiento", "Filters in turn, then a ranking"), MECHANICS
)
_NO_COLUMN = Text(
    "el catálogo no tiene una única columna «{name}»; tiene: {titles}",
    'the catalogue has no single column "{name}"; it has: {titles}',
)
_THREE_CELLS = Text(
    "cada filtro es una fila de tres celdas: columna, comparación y valor",
    "each filter is a row of three cells: column, comparison and value",
)
_ALL = Text("todos", "all")


class _Table:
    def __init__(self, rows: Rows) -> None:
        filled = [(n, row) for n, row in enumerate(rows, 1) if not all(map(is_blank, row))]
        self._titles = ["" if is_blank(t) else _WORDS.read(t) for _, row in filled[:1] for t in row]
        self._rows = filled[1:]

    def __len__(self) -> int:
        return len(self._rows)

    def title_among(self, names: Sequence[str]) -> str | None:
        return next((title for title in self._titles if fold(title) in map(fold, names)), None)

    def column(self, name: str) -> int:
        found = [index for index, title in enumerate(self._titles) if fold(title) == fold(name)]
        if len(found) != 1:
            raise InputError(_NO_COLUMN.format(name=name, titles=joined(self._titles)))
        return found[0]

    def read(
        self, column: int, kind: Kind, rows: Sequence[int], *, blanks: bool = False
    ) -> list[Any]:
        values = []
        for number, row in (self._rows[index] for index in rows):
            try:
                values.append(None if blanks and is_blank(row[column]) else kind.read(row[column]))
            except InputError as error:
                place = Text("catalogue, fila {n}, {title}", "catalogue, row {n}, {title}")
                raise error.at(place.format(n=number, title=self._titles[column])) from None
        return values

    def texts(self, titles: Sequence[str], rows: Sequence[int]) -> list[str]:
        title = self.title_among(titles)
        return self.read(self.column(title), _WORDS, rows, blanks=True) if title else []


def _filter_rows(filters: Rows | None) -> Rows:
    rows = filters or []
    if len(rows) == 3 and all(len(row) == 1 for row in rows):
        rows = [[cell for [cell] in rows]]
    return [row for row in rows if not all(map(is_blank, row))]


def _stages(table: _Table, filters: Rows | None) -> list[list[int]]:
    rules = []
    for number, row in enumerate(_filter_rows(filters), 1):
        try:
            rules.append(_filter(table, row))
        except InputError as error:
            raise error.at(Text("filtro {n}", "filter {n}").format(n=number)) from None
    return selection.survivors(len(table), rules)


def _filter(table: _Table, row: list[Any]) -> selection.Filter:
    if len(row) != 3:
        raise InputError(_THREE_CELLS)
    column = table.column(_WORDS.read(row[0]))
    # Labels are compared without accents, and the stroke of ≠ counts as one.
    comparison = _COMPARISON.read(_WORDS.read(row[1]).replace("≠", "<>"))
    by_text = comparison == selection.KNOWN or (comparison in ("=", "<>") and _is_word(row[2]))
    kind = _WORDS if by_text else _ANY_NUMBER
    values = table.read(column, kind, range(len(table)), blanks=True)
    limit = None if comparison == selection.KNOWN else kind.read(row[2])
    return selection.Filter(values, comparison, limit)


def _is_word(cell: Any) -> bool:
    return isinstance(cell, str) and any(letter.isalpha() for letter in cell)


@cell_function(
    "GM_FILTER_COUNTS",
    Text("Registros que quedan tras cada filtro", "Records left after each filter"),
    _SOURCE,
    {
        "filter": Value(Text("Filtro", "Filter"), many=True),
        "count": Value(Text("Registros que quedan", "Records left"), many=True),
    },
)
def filter_counts(catalogue: Catalogue, filters: Filters) -> dict[str, list[Any]]:
    stages = _stages(_Table(catalogue), filters)
    names = [
        " ".join(_WORDS.read(cell) for cell in row if not is_blank(cell))
        for row in _filter_rows(filters)
    ]
    return {"filter": [_ALL, *names], "count": [len(stage) for stage in stages]}


@cell_function(
    "GM_SELECT",
    Text("Elige y escala registros de un catálogo", "Chooses and scales records from a catalogue"),
    _SOURCE,
    {
        "name": Value(Text("Registro, el mejor primero", "Record, best first"), many=True),
        "factor": Value(Text("Objetivo / intensidad", "Target / intensity"), many=True),
    },
)
def select(
    catalogue: Catalogue,
    columns: Annotated[
        list[str],
        Many(
            Words(
                Text(
                    "Título de la columna de intensidad (ASI, Sa...), o uno por componente",
                    "Title of the intensity column (ASI, Sa...), or one for each component",
                )
            ),
            most=2,
        ),
    ],
    target: Annotated[
        float,
        Number(
            Text("Intensidad objetivo, en igual unidad", "Target, in the same unit"),
            0,
            1e9,
            above=True,
        ),
    ],
    count: Annotated[int, arguments.count(Text("Registros deseados", "Records wanted"))],
    ranking: Annotated[Label, arguments.RANKING],
    filters: Filters = None,
    measure: Annotated[
        str, Choice(Text("Intensidad de un par", "Intensity of a pair"), (GEOMETRIC_MEAN, _LARGER))
    ] = GEOMETRIC_MEAN,
    power: Annotated[
        int,
        Choice(
            Text(
                "Potencia del factor en la intensidad: 2 para Arias",
                "Power of the factor in the intensity: 2 for Arias",
            ),
            (1, 2),
        ),
    ] = 1,
) -> dict[str, Any]:
    table = _Table(catalogue)
    left = _stages(table, filters)[-1]
    parts = np.array([table.read(table.column(name), _POSITIVE, left) for name in columns])
    intensities = parts.max(axis=0) if measure == _LARGER else np.exp(np.log(parts).mean(axis=0))
    factors = (target / intensities) ** (1 / power)
    order = selection.best(count, ranking, factors, _misfits(table, left, ranking))
    chosen = [left[index] for index in order]
    names = table.read(0, _WORDS, chosen)
    scaling.warn_of_factors(names, factors[order])
    scaling.warn_of_origins(table.texts(_EVENT_TITLES, chosen), table.texts(_SOURCE_TITLES, chosen))
    return {"name": names, "factor": factors[order]}


def _misfits(table: _Table, rows: Sequence[int], ranking: Label) -> Array:
    if ranking != selection.LEAST_MISFIT:
        return np.zeros(len(rows))
    title = table.title_among(_MISFIT_TITLES) or " / ".join(_MISFIT_TITLES)
    return np.array(table.read(table.column(title), _MISFIT, rows))
