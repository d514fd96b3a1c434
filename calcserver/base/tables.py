"""Results as an engineer reads them: steps of a calculation, and tables.

Values are in internal units; sheets and reports convert them by their dimension.

A formula is spreadsheet text without the "=", with English function names and commas. It works
in the sheet's units (mks), and names other cells in braces:

- `{key}`: that column of the same row; else the step, form field or code parameter of that key;
- `{form.key}`: a field of that form, where several forms have the key;
- `{table.column}`: the filled cells of a column of an input or result table;
- `{table.column[3]}`: one of those cells, counted from 0.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calcserver.base.messages import Text
from calcserver.base.provenance import Source
from calcserver.base.units import NONE, Dimension


class Live(NamedTuple):
    """A cell written as `formula`, with `value` as its cached result."""

    formula: str
    value: Any


class Step(NamedTuple):
    """One line of a calculation. `key` is unique in a workbook where formulas refer to it."""

    key: str
    label: Text | str
    value: Any
    dimension: Dimension = NONE
    formula: str = ""
    source: Source | None = None
    symbol: str = ""


class Steps(NamedTuple):
    """A titled run of steps."""

    title: Text
    steps: Sequence[Step]


class Column(NamedTuple):
    """`formula` makes every cell of the column live. `decimals` None suits it to the values.

    `width`, in pixels, is for a Results column of long text; a number takes 72.
    """

    key: str
    label: Text | str
    dimension: Dimension = NONE
    decimals: int | None = None
    formula: str = ""
    is_text: bool = False
    width: int = 0


class Table(NamedTuple):
    """`values` holds a sequence for each column key: numbers, text, Text, Label, Live or None."""

    key: str
    title: Text
    columns: Sequence[Column]
    values: Mapping[str, Any]
    source: Source | None = None
    remark: Text | None = None


Passage = Steps | Table | Text
"""A part of a calculation whose layout is known only when it runs; a Text is a paragraph."""
