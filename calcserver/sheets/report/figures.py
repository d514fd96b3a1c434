"""A workbook's charts and drawings as pictures, from the values that its own charts plot."""

import io
import textwrap
import warnings
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from calcserver.base import Array, Text, say
from calcserver.sheets.filling.cells import is_number
from calcserver.sheets.filling.table_body import Filled
from calcserver.sheets.layout import Chart, Colour, Drawing, Series, Stroke
from calcserver.sheets.macro import Point, Sketch
from calcserver.sheets.page.looks import with_unit
from calcserver.sheets.report.word.markup import printable
from calcserver.sheets.template.charts import COLOURS

Tables = Mapping[str, Mapping[str, Filled]]
"""Every table of results by its key, and its columns by theirs."""

_POINTS_PER_INCH, _DOTS_PER_INCH = 72, 170
_CHART_HEIGHT, _LOWEST_DRAWING, _TALLEST_DRAWING = 230.0, 130.0, 255.0
_AROUND_A_DRAWING = 60.0
_LEGEND_LETTER, _LONGEST_LABEL = 4.6, 120
_LOOK = {
    "text.parse_math": False,  # "$x$" in a name is a name
    "font.size": 7.5,
    "axes.titlesize": 8.5,
    "axes.edgecolor": "#5F6B7A",
    "axes.linewidth": 0.6,
    "axes.formatter.useoffset": False,
    "grid.color": "#E6E9EE",
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "lines.solid_capstyle": "butt",
    "agg.path.chunksize": 10_000,
}
_STROKES: Mapping[Stroke, Mapping[str, Any]] = {
    "line": {"linewidth": 1.2},
    "dashed": {"linewidth": 1.0, "linestyle": "--"},
    "thick": {"linewidth": 2.6},
    "thin": {"linewidth": 0.4, "zorder": 1.8},
    "points": {"linestyle": "none", "markersize": 5, "zorder": 3},
    "line_points": {"linewidth": 1.2, "markersize": 3},
}
_DRAWN_LABEL: Mapping[str, Any] = {
    "textcoords": "offset points",
    "ha": "center",
    "fontsize": 6,
    "bbox": {"facecolor": "white", "edgecolor": "none", "pad": 0.3, "alpha": 0.8},
    "zorder": 2.5,
}
_MARKERS = "oDs^"


class _Pen:
    """Markers differ in shape too, for reports printed in black and white."""

    def __init__(self, axes: Axes) -> None:
        self.axes, self._markers = axes, cycle(_MARKERS)
        self._lines: list[Any] = []
        self._names: list[str] = []

    def draw(self, points: Array, name: object, stroke: Stroke, colour: Colour) -> None:
        marker = next(self._markers) if stroke.endswith("points") else ""
        if np.isfinite(points).all(axis=1).any():
            look = {"color": COLOURS[colour], "marker": marker, **_STROKES[stroke]}
            self._lines += self.axes.plot(*points.T, **look)
            self._names.append(_label(name))

    def add_legend(self, holder: Any, width: float) -> None:
        """Given outright, since matplotlib would hide a name that starts with an underscore."""
        names = [textwrap.fill(name, int(width / _LEGEND_LETTER) - 8) for name in self._names]
        longest = max(map(len, names), default=0) + 8
        columns = max(1, int(width / (_LEGEND_LETTER * longest)))
        holder.legend(self._lines, names, loc="outside lower center", ncols=columns)


def _label(text: object) -> str:
    return printable(say(text))[:_LONGEST_LABEL]


def points_of(series: Series, tables: Tables) -> Array:
    """(n, 2), in the sheet's units; a cell that is not a number breaks the line."""
    table = tables[series.table]
    pairs = zip(table[series.x].cells, table[series.y].cells, strict=False)
    rows = [[cell if is_number(cell) else np.nan for cell in pair] for pair in pairs]
    return np.array(rows, dtype=float).reshape(-1, 2)


def has_content(block: Chart | Drawing, tables: Tables, results: Mapping[str, Any]) -> bool:
    if isinstance(block, Chart):
        return any(np.isfinite(points_of(s, tables)).all(axis=1).any() for s in block.series)
    return any(map(len, results.get(block.key, Sketch({})).lines.values()))


def picture(
    blocks: Sequence[Chart | Drawing], tables: Tables, results: Mapping[str, Any], width: float
) -> bytes:
    """A PNG `width` points wide, with the blocks side by side."""
    each = width / len(blocks)
    height = max(
        _CHART_HEIGHT if isinstance(block, Chart) else _drawing_height(results[block.key], each)
        for block in blocks
    )
    with style.context(["default", _LOOK]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        size = width / _POINTS_PER_INCH, height / _POINTS_PER_INCH
        figure = Figure(size, layout="constrained")
        row = figure.add_gridspec(1, len(blocks))
        for index, block in enumerate(blocks):
            holder = figure.add_subfigure(row[index])
            pen = _Pen(holder.add_subplot())
            if isinstance(block, Chart):
                _draw_chart(pen, block, tables)
            else:
                _draw_sketch(pen, block, results[block.key])
            if len(blocks) > 1:
                pen.axes.set_title(textwrap.fill(_label(block.title), int(each / _LEGEND_LETTER)))
            pen.add_legend(holder, each)
        content = io.BytesIO()
        figure.savefig(content, format="png", dpi=_DOTS_PER_INCH)
    return content.getvalue()


def _draw_chart(pen: _Pen, chart: Chart, tables: Tables) -> None:
    for series in chart.series:
        name: object = series.name
        if not isinstance(series.name, Text):
            name = next(iter(tables[series.table][series.name].cells), None) or ""
        pen.draw(points_of(series, tables), name, series.stroke, series.colour)
    axes, first = pen.axes, chart.series[0]
    x, y = (tables[first.table][key].column.dimension for key in (first.x, first.y))
    axes.set_xlabel(_label(with_unit(chart.x_title, x)))
    axes.set_ylabel(_label(with_unit(chart.y_title, y)))
    axes.grid(visible=True)
    if chart.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.tick_params(axis="x", which="minor", labelbottom=False)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(5 if chart.half else 10, steps=[1, 2, 5, 10]))
        if axes.dataLim.x0 >= 0:
            axes.set_xlim(0, 1.04 * axes.dataLim.x1 or None)
    if axes.dataLim.y0 >= 0:
        axes.set_ylim(0, 1.06 * axes.dataLim.y1 or None)


def _broken(polylines: Sequence[Sequence[Point]]) -> Array:
    points = [point for line in polylines for point in (*line, (np.nan, np.nan))]
    return np.array(points, dtype=float).reshape(-1, 2)


def _drawing_height(sketch: Sketch, width: float) -> float:
    points = _broken([line for lines in sketch.lines.values() for line in lines])
    across, up = np.nanmax(points, axis=0) - np.nanmin(points, axis=0)
    wanted = width * up / across + _AROUND_A_DRAWING if across else _TALLEST_DRAWING
    return float(np.clip(wanted, _LOWEST_DRAWING, _TALLEST_DRAWING))


def _draw_sketch(pen: _Pen, drawing: Drawing, sketch: Sketch) -> None:
    axes = pen.axes
    for layer in drawing.layers:
        pen.draw(_broken(sketch.lines.get(layer.key, ())), layer.name, layer.stroke, layer.colour)
    for point, text in sketch.labels:
        axes.annotate(_label(text), point, (0, 3), **_DRAWN_LABEL).set_in_layout(False)
        axes.update_datalim([point])
    axes.margins(0.06)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_xlabel("m", labelpad=1)
    axes.set_ylabel("m", labelpad=1)
