"""The line that says when the inputs have changed, in any program and without the add-in.

A run copies the inputs to the hidden record sheet, where native formulas compare them with the
cells that they came from.
"""

from collections.abc import Sequence
from datetime import datetime

from calcserver.base import Text, say
from calcserver.base.cells import CellError
from calcserver.formats.grid import Area, Grid
from calcserver.sheets.filling.formulas import literal
from calcserver.sheets.writes import Cell, Formula, OpenBook

UP_TO_DATE = Text(
    "Los resultados corresponden a los datos actuales.", "The results match the current inputs."
)
OUT_OF_DATE = Text(
    "ATENCIÓN: los datos cambiaron después del cálculo. Calcule de nuevo.",
    "WARNING: the inputs have changed since the run. Run it again.",
)
_LABEL = "inputs"


def watch(
    source: OpenBook, areas: Sequence[Area], sheet: str, top: int
) -> tuple[list[list[Cell]], Formula]:
    """The lines for the record `sheet`, from row `top`, and the formula for the summary."""
    tests: list[list[Cell]] = []
    copies: list[list[Cell]] = []
    for area in areas:
        grid = source.grid(area.sheet)
        filled = _filled_cells(grid, area)
        test = f"ABS(COUNTA({area.reference()})-{len(filled)})"
        if filled:
            rows, columns = (max(axis) + 1 for axis in zip(*filled, strict=True))
            used = area._replace(rows=rows - area.row, columns=columns - area.column)
            values = grid.values(used)
            if not any(isinstance(cell, CellError | datetime) for row in values for cell in row):
                copy = used._replace(row=top + len(areas) + len(copies), column=1)
                test += f"+SUMPRODUCT(--({used.reference()}<>{copy.address('$')}))"
                copies += [[_LABEL, *row] for row in values]
        tests.append([_LABEL, Formula(f"IFERROR({test},1)", 0)])
    changes = Area(sheet, top, 1, max(len(tests), 1)).reference()
    text = f"IF(SUM({changes})=0,{literal(say(UP_TO_DATE))},{literal(say(OUT_OF_DATE))})"
    return tests + copies, Formula(text, say(UP_TO_DATE))


def _filled_cells(grid: Grid, area: Area) -> set[tuple[int, int]]:
    rows = (row for row in grid.rows if area.row <= row < area.bottom)
    values = {(row, c) for row in rows for c in grid.rows[row] if area.column <= c < area.right}
    return values | {position for position in grid.formulas if area.holds(*position)}
