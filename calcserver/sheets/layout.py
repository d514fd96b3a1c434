"""How a workbook is declared: sheets made of blocks, an example, and a macro.

Blocks stack down a sheet, at places fixed when the workbook is created, so that filling it only
writes cells. A block that grows (a table without `rows`, a Flow, a Paste) comes last on its
sheet. Keys are unique in a workbook. Sheets are in mks units. The summary sheet, and the sheet
that lists every check, are added to each workbook.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from calcserver.base import Column, Field, Text
from calcserver.design.code import Catalogue
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Context, Outcome

if TYPE_CHECKING:
    from calcserver.design.modelling import BuildingModel


class Form(NamedTuple):
    """Inputs one to a row: label, value, unit and help."""

    key: str
    title: Text
    fields: Sequence[Field]


class InputTable(NamedTuple):
    """Inputs one to a column, with a row for each item.

    `lists` gives a column a drop-down from another table, such as {"section": "sections.name"}.
    `widths` sets a column's width in pixels, where its text is unusually long or short.
    """

    key: str
    title: Text
    columns: Sequence[Field]
    rows: int | None = None
    lists: Mapping[str, str] = {}
    widths: Mapping[str, int] = {}


class CodeForm(NamedTuple):
    """Any installed seismic code, then its parameters one to a row, with spare rows.

    With `site_only`, just the parameters of its elastic spectrum. In formulas, `{code}` is the
    cell that names the code, and each parameter goes by its key.
    """

    key: str
    title: Text
    site_only: bool = False


class Paste(NamedTuple):
    """A free area, to paste into what another program exported; read as raw cells."""

    key: str
    title: Text


class Results(NamedTuple):
    """A table of results with fixed columns. Those that charts plot need `rows`."""

    key: str
    title: Text
    columns: Sequence[Column]
    rows: int | None = None


class Flow(NamedTuple):
    """Passages (steps, tables, paragraphs) chosen when the macro runs, one after another."""

    key: str
    columns: int = 10


Stroke = Literal["line", "dashed", "thick", "thin", "points", "line_points"]
Colour = Literal["blue", "orange", "green", "red", "grey", "black", "purple", "yellow"]


class Series(NamedTuple):
    """Columns `x` and `y` of the Results `table`; None in a cell breaks the line.

    A `name` given as a str is the key of a Results column whose first cell names the series.
    """

    name: Text | str
    table: str
    x: str
    y: str
    stroke: Stroke = "line"
    colour: Colour = "blue"


class Chart(NamedTuple):
    """A native XY chart; axis titles take their units from the columns.

    Two `half` charts in a row stand side by side.
    """

    key: str
    title: Text
    x_title: Text
    y_title: Text
    series: Sequence[Series]
    half: bool = False
    log_x: bool = False


class Layer(NamedTuple):
    key: str
    name: Text
    stroke: Stroke = "line"
    colour: Colour = "blue"


class Drawing(NamedTuple):
    """A native chart to scale in both directions: a plan, an elevation or a cross-section.

    The macro gives a Sketch. Each layer holds up to `points` points, line breaks included.
    """

    key: str
    title: Text
    layers: Sequence[Layer]
    points: int = 1500
    labels: int = 60
    half: bool = False


InputBlock = Form | InputTable | CodeForm | Paste
Block = InputBlock | Results | Flow | Chart | Drawing | Text
"""A Text is a fixed paragraph."""


class Sheet(NamedTuple):
    """`name` goes on the tab. A `hidden` sheet holds what only charts need."""

    name: Text
    title: Text
    help: Text
    blocks: Sequence[Block]
    landscape: bool = False
    hidden: bool = False


Example = Mapping[str, Any]
"""What an engineer would type, in mks, by block key.

A Form takes {field key: cell}; an InputTable a list of those; a CodeForm {"code": id, parameter
key: cell}; a Paste a list of rows. A cell that is a Text or a Label follows the language.
"""


@dataclass(frozen=True)
class Workbook:
    """A design workbook. The macro is a pure function from its inputs to its results.

    `version` is stamped in the file. When the inputs change shape, raise it, and add to
    `migrations`, under the previous version, the function that turns that version's inputs into
    the next one's. `earlier_sheets` keeps, by version, the sheets that such files have.
    `preview` gives results, by block key, that a new workbook shows before its first run.
    """

    name: str
    title: Text
    sheets: Sequence[Sheet]
    example: Callable[[Catalogue], Example]
    macro: Callable[[Inputs, Context], Outcome]
    version: int = 1
    migrations: Mapping[int, Callable[[Inputs], Inputs]] = field(default_factory=dict)
    model: "Callable[[Inputs], BuildingModel] | None" = None  # for `calcserver export`
    earlier_sheets: Mapping[int, Sequence[Sheet]] = field(default_factory=dict)
    preview: Callable[[], Mapping[str, Any]] = dict
