"""Tables of results that are worked out row by row."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from calcserver.base import Column, Table, Text


def by_column(rows: Sequence[Mapping[str, Any]], columns: Sequence[Column]) -> dict[str, list[Any]]:
    """A key that a row lacks is an empty cell."""
    return {column.key: [row.get(column.key) for row in rows] for column in columns}


def table_of(
    key: str, title: Text, columns: Sequence[Column], rows: Iterable[Sequence[Any]]
) -> Table:
    """Each row has a value for every column, in their order."""
    values = zip(*rows, strict=True)
    return Table(key, title, columns, {c.key: v for c, v in zip(columns, values, strict=True)})
