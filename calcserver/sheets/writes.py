"""Between a macro and a spreadsheet: what is read from a workbook, and what is written to it."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, Protocol

from calcserver.formats.grid import Area, Grid

NAME_PREFIX = "calcserver_"
FONT = "Arial"


class OpenBook(Protocol):
    """A workbook, stored or open in a program. Only the sheets that matter are asked for."""

    def sheet_names(self) -> Sequence[str]: ...

    def names(self) -> Mapping[str, Area]:
        """Defined names that stand for a rectangle; those with NAME_PREFIX are enough."""

    def grid(self, sheet: str) -> Grid: ...


class Snapshot(NamedTuple):
    """An OpenBook whose cells have all been read already."""

    areas: Mapping[str, Area]
    grids: Mapping[str, Grid]

    def sheet_names(self) -> Sequence[str]:
        return list(self.grids)

    def names(self) -> Mapping[str, Area]:
        return self.areas

    def grid(self, sheet: str) -> Grid:
        return self.grids[sheet]


Constant = float | str | bool | None


class Formula(NamedTuple):
    """`text` is as in a file: no "=", English names, commas. `value` is its result.

    One that `is_array` works on whole ranges, and must be entered as a one-cell array formula.
    """

    text: str
    value: Constant
    is_array: bool = False


Cell = Constant | Formula
"""A str is always text, even "=1+1" or "007". None is an empty cell."""


class Look(NamedTuple):
    """A cell's format. Text always wraps and is centred vertically; colours are RRGGBB.

    `rule` is the colour of a thin line under each cell. An empty colour means none. `indent` is
    in Excel's steps, of about 7 points.
    """

    number_format: str = "General"
    align: Literal["left", "center", "right"] = "left"
    size: int = 9
    bold: bool = False
    colour: str = "1A1A1A"
    fill: str = ""
    rule: str = ""
    indent: int = 0


class Write(NamedTuple):
    """A rectangle of cells for the region of that defined name. Apply the fields in order.

    `clear` loses its contents, formats and merges. `cells` are the rows of `area`, which lies
    inside `clear` and may have no rows. Each row of each of `merges` becomes one cell. `heights`
    are (first row, how many, points); 0 hides those rows, and any other height shows them.
    `breaks` are the rows that start a page, and replace the manual breaks in the rows of `clear`.
    """

    region: str
    clear: Area
    area: Area
    cells: Sequence[Sequence[Cell]]
    looks: Mapping[Look, Sequence[Area]] = {}
    merges: Sequence[Area] = ()
    heights: Sequence[tuple[int, int, float]] = ()
    breaks: Sequence[int] = ()


class Writes(NamedTuple):
    """All that a run changes. Each of `names` is defined anew, for the next run to find."""

    blocks: Sequence[Write]
    names: Mapping[str, Area]
