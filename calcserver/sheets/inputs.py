"""A workbook's inputs, typed and in internal units, each knowing the cell it came from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcserver.base import InputError, Mistakes, Text
from calcserver.design.code import SeismicCode
from calcserver.formats.grid import Area


class Link(NamedTuple):
    """A cell that a formula may refer to; `factor` takes its number to the sheet's units."""

    cell: Area
    factor: float = 1.0


class Row(Mapping[str, Any]):
    """A form, or one row of a table. Reading a bad cell raises its error, already located.

    `links` leaves out the cells that a formula could misread: blanks, and numbers typed as text.
    """

    def __init__(
        self,
        values: Mapping[str, Any],
        cells: Mapping[str, str],
        where: str,
        links: Mapping[str, Link] | None = None,
    ) -> None:
        self._values, self._cells, self._where = values, cells, where
        self.links = links or {}

    def __contains__(self, key: object) -> bool:
        return key in self._values

    def __getitem__(self, key: str) -> Any:
        value = self._values[key]
        if isinstance(value, InputError):
            raise value
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def place(self, key: str = "") -> str:
        """The sheet and cell of a value, such as "Muros!C7"; without a key, of the whole row."""
        return self._cells.get(key, self._where)

    def mistake(self, key: str, text: Text) -> InputError:
        return InputError(text).at(self.place(key))


class ChosenCode(NamedTuple):
    code: SeismicCode
    values: Row


class Pasted(NamedTuple):
    """Raw cells, and the sheet, row and column (from 0) of the first one."""

    cells: Sequence[Sequence[Any]]
    sheet: str
    row: int
    column: int


@dataclass(frozen=True)
class Inputs:
    """Everything typed, by block key; empty rows are left out.

    `mistakes` already holds each bad cell. A macro adds what it finds between cells, a row at
    a time inside `mistakes.gathering()`, and calls `mistakes.raise_any()` before it computes,
    so the engineer sees every mistake at once. `codes` lacks a block whose code is unknown.
    """

    forms: Mapping[str, Row]
    tables: Mapping[str, Sequence[Row]]
    codes: Mapping[str, ChosenCode] = field(default_factory=dict)
    pasted: Mapping[str, Pasted] = field(default_factory=dict)
    mistakes: Mistakes = field(default_factory=Mistakes)
