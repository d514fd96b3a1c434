"""Fitting new results where the last run's were, without touching what the user added."""

from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from calcserver.base import InputError, Text, joined
from calcserver.formats.grid import SHEET_ROWS, Area, Grid, place, runs
from calcserver.sheets.filling.canvas import Canvas
from calcserver.sheets.page.measures import ROW_HEIGHT
from calcserver.sheets.writes import Write

_IN_THE_WAY = Text(
    "los resultados sobrescribirían lo que usted escribió aquí; muévalo fuera de la zona {area}, "
    "o a otra hoja",
    "the results would overwrite what you typed here; move it out of the area {area}, "
    "or to another sheet",
)
_PAST_THE_SHEET = Text(
    "los resultados ocupan {rows} filas y no caben en una hoja",
    "the results take {rows} rows and do not fit on a sheet",
)
_MOST_NAMED = 8


class Region:
    """A canvas, and the rows and columns that the last run left in its place."""

    def __init__(
        self, name: str, canvas: Canvas, old_rows: int, old_columns: Sequence[int] = ()
    ) -> None:
        self.name, self.canvas, self.old_rows = name, canvas, old_rows
        self.columns = old_columns if len(old_columns) > len(canvas.columns) else canvas.columns
        self.breaks: Sequence[int] = ()
        self.is_plain = False

    @property
    def rows(self) -> int:
        return max(self.old_rows, len(self.canvas.rows))

    def refuse_overwriting(self, grid: Grid, recorded: Sequence[int]) -> None:
        """`recorded` has, for each row, a bit for each cell that the last run filled."""
        canvas = self.canvas
        if canvas.top + self.rows > SHEET_ROWS:
            raise InputError(_PAST_THE_SHEET.format(rows=self.rows)).at(canvas.sheet)
        masks = self._masks(grid)
        old, beyond = masks[: self.old_rows], enumerate(masks[self.old_rows :], self.old_rows)
        is_same_size = len(old) == len(recorded) and self.columns is canvas.columns
        added = [*(_added(old, recorded) if is_same_size else _inserted(old, recorded)), *beyond]
        cells = [
            place(canvas.sheet, canvas.top + row, column)
            for row, mask in added
            if mask
            for bit, column in enumerate(self.columns)
            if mask >> bit & 1
        ]
        if cells:
            width = self.columns[-1] - self.columns[0] + 1
            area = Area(canvas.sheet, canvas.top, self.columns[0], self.rows, width)
            named = joined(cells[:_MOST_NAMED]) + ("…" if len(cells) > _MOST_NAMED else "")
            raise InputError(_IN_THE_WAY.format(area=area.address())).at(named)

    def _masks(self, grid: Grid) -> list[int]:
        bits = {column: 1 << bit for bit, column in enumerate(self.columns)}
        top = self.canvas.top
        masks = [
            sum(bits.get(column, 0) for column in grid.rows.get(row, ()))
            for row in range(top, top + self.rows)
        ]
        for row, column in grid.formulas:
            if 0 <= row - top < len(masks):
                masks[row - top] |= bits.get(column, 0)
        return masks

    def writes(self) -> Iterator[Write]:
        """One for each run of columns, since the user may have put a column between two."""
        canvas = self.canvas
        for run in runs(self.columns):
            clear = Area(canvas.sheet, canvas.top, run.start, self.rows, len(run))
            first = canvas.columns.index(run.start)
            width = min(len(run), len(canvas.columns) - first)
            is_all = width == len(canvas.columns)
            cells = canvas.rows if is_all else [row[first : first + width] for row in canvas.rows]
            area = clear._replace(rows=len(cells), columns=width)
            if self.is_plain:
                yield Write(self.name, clear, area, cells)
                continue
            inside = ((k, [a for a in v if a.column in run]) for k, v in canvas.looks.items())
            looks = {look: areas for look, areas in inside if areas}
            heights = [] if first else list(self._heights())
            yield Write(self.name, clear, area, cells, looks, canvas.merges, heights, self.breaks)

    def _heights(self) -> Iterator[tuple[int, int, float]]:
        row = self.canvas.top
        freed = [ROW_HEIGHT] * (self.rows - len(self.canvas.heights))
        for height, same in groupby(self.canvas.heights + freed):
            count = len(list(same))
            yield row, count, height
            row += count


def _added(masks: Sequence[int], recorded: Sequence[int]) -> Iterator[tuple[int, int]]:
    return ((row, mask & ~recorded[row]) for row, mask in enumerate(masks))


def _inserted(masks: Sequence[int], recorded: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Once rows or columns were inserted, only the count tells, and the first row that differs."""
    if sum(map(int.bit_count, masks)) > sum(map(int.bit_count, recorded)):
        filled = ((row, mask) for row, mask in enumerate(masks) if mask)
        for found, before in zip_longest(filled, filter(None, recorded)):
            if found and found[1].bit_count() != (before or 0).bit_count():
                yield found
                return
