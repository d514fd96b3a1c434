"""A drawing to scale, on a chart whose axes never change.

The axes of the chart count the pixels of its plot area, so one scale serves both directions, and
a run only has to write the points, scaled to fit.
"""

import math
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import Any

from calcserver.base import Text, warn
from calcserver.sheets.filling.cells import constant
from calcserver.sheets.layout import Drawing
from calcserver.sheets.macro import Point, Sketch
from calcserver.sheets.writes import Cell

# Pixels of the chart above and below its plot area, for the title and the legend, and at its sides.
ABOVE_PLOT, BELOW_PLOT, BESIDE_PLOT = 34, 40, 6
_MARGIN, _SCALE_BAR_ROOM, _TICK = 18, 22, 3

_CUT = Text(
    "El dibujo «{title}» está incompleto: muestra {shown} de los {count} {what}.",
    'The drawing "{title}" is incomplete: it shows {shown} of the {count} {what}.',
)
_POINTS = Text("puntos de «{layer}»", 'points of "{layer}"')
_LABELS = Text("rótulos", "labels")
_SCALE_BAR_POINTS = 4


def plot_size(chart_size: tuple[int, int]) -> tuple[int, int]:
    return chart_size[0] - 2 * BESIDE_PLOT, chart_size[1] - ABOVE_PLOT - BELOW_PLOT


def table_size(drawing: Drawing) -> tuple[int, int]:
    """x and y of each layer and of the scale bar; then x, y and text of each label."""
    return max(drawing.points, drawing.labels + 1, _SCALE_BAR_POINTS), 2 * len(drawing.layers) + 5


def sketch_rows(drawing: Drawing, sketch: Sketch, chart_size: tuple[int, int]) -> list[list[Cell]]:
    layers = [_broken_line(sketch.lines.get(layer.key, ())) for layer in drawing.layers]
    points = [p for layer in layers for p in layer if p] + [point for point, _ in sketch.labels]
    if not points:
        return []
    width, height = plot_size(chart_size)
    scale, place = _fitted(points, width, height)
    parts: list[list[Sequence[Cell]]] = []
    for layer, line in zip(drawing.layers, layers, strict=True):
        shown = _first(line, drawing.points, drawing, _POINTS.format(layer=layer.name))
        parts.append([place(point) if point else (None, None) for point in shown])
    bar, bar_label = _scale_bar(scale, width)
    labels = _first(sketch.labels, drawing.labels, drawing, _LABELS)
    parts += [bar, [bar_label, *((*place(point), constant(text)) for point, text in labels)]]
    blanks = [(None, None)] * (len(parts) - 1) + [(None, None, None)]
    return [
        [cell for part, blank in zip(row, blanks, strict=True) for cell in part or blank]
        for row in zip_longest(*parts)
    ]


def _broken_line(polylines: Sequence[Sequence[Point]]) -> list[Point | None]:
    """One that starts where the last ended is joined to it: LibreOffice drops a repeated point."""
    points: list[Point | None] = []
    for polyline in polylines:
        pairs = ((float(x), float(y)) for x, y in polyline)
        line = [pair if math.isfinite(sum(pair)) else None for pair in pairs]
        if points and line:
            line = line[1:] if _coincide(points[-1], line[0]) else [None, *line]
        points += line
    return points


def _coincide(one: Point | None, other: Point | None) -> bool:
    return one is not None and other is not None and math.dist(one, other) < 1e-9


def _first(items: Sequence[Any], most: int, drawing: Drawing, what: Text) -> Sequence[Any]:
    if len(items) > most:
        warn(_CUT.format(title=drawing.title, shown=most, count=len(items), what=what))
    return items[:most]


def _fitted(
    points: Sequence[Point], width: int, height: int
) -> tuple[float, Callable[[Point], Point]]:
    """Pixels to the metre, and where a point goes."""
    xs, ys = zip(*points, strict=True)
    rooms = (width - 2 * _MARGIN, height - 2 * _MARGIN - _SCALE_BAR_ROOM)
    sizes = (max(xs) - min(xs), max(ys) - min(ys))
    scale = min((room / size for room, size in zip(rooms, sizes, strict=True) if size), default=50)
    left = (width - scale * (max(xs) + min(xs))) / 2
    low = (height + _SCALE_BAR_ROOM - scale * (max(ys) + min(ys))) / 2
    return scale, lambda p: (
        round(float(left + scale * p[0]), 2),
        round(float(low + scale * p[1]), 2),
    )


def _scale_bar(scale: float, width: int) -> tuple[list[Sequence[Cell]], Sequence[Cell]]:
    longest = width / 4 / scale
    decade = 10 ** math.floor(math.log10(longest))
    length = max(step * decade for step in (1, 2, 5) if step == 1 or step * decade <= longest)
    start, end, y = _MARGIN, round(float(_MARGIN + length * scale), 2), 8
    text = f"{length:g} m" if length >= 1 else f"{length * 100:g} cm"
    return [(start, y + _TICK), (start, y), (end, y), (end, y + _TICK)], (
        (start + end) / 2,
        y,
        text,
    )
