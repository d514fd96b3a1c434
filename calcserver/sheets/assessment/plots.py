"""A chart declared together with the hidden table that feeds it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Array, Column, Text, joined, limits
from calcserver.sheets.layout import Chart, Layer, Results, Series, Sheet

Line = tuple[Sequence[float | None] | Array, Sequence[float | None] | Array]

PROFILE_POINTS = 2 * limits.STOREYS.most + 3

CHART_DATA = Sheet(
    Text("Datos de gráficos", "Chart data"),
    Text("Datos de gráficos", "Chart data"),
    Text("Los escribe el cálculo.", "Written by the calculation."),
    [],
    hidden=True,
)


class Plot(NamedTuple):
    """Each layer has its own x and y, of up to `rows` points."""

    key: str
    title: Text
    x: Column
    y: Column
    layers: Sequence[Layer]
    rows: int
    half: bool = False

    @property
    def table(self) -> Results:
        columns = [
            column._replace(key=f"{layer.key}_{axis}")
            for layer in self.layers
            for axis, column in (("x", self.x), ("y", self.y))
        ]
        return Results(f"{self.key}_points", self.title, columns, self.rows)

    @property
    def chart(self) -> Chart:
        series = [
            Series(name, f"{self.key}_points", f"{key}_x", f"{key}_y", stroke, colour)
            for key, name, stroke, colour in self.layers
        ]
        titles = joined([self.x.label]), joined([self.y.label])
        return Chart(self.key, self.title, *titles, series, self.half)

    def filled(self, lines: Mapping[str, Line]) -> dict[str, Any]:
        """The entry for a macro's results. A layer that is left out is not drawn."""
        length = max((len(x) for x, _ in lines.values()), default=0)
        columns = {}
        for layer in self.layers:
            for axis, values in zip("xy", lines.get(layer.key, ((), ())), strict=True):
                columns[f"{layer.key}_{axis}"] = [*values, *[None] * (length - len(values))]
        return {f"{self.key}_points": columns}


def broken(lines: Iterable[Line]) -> Line:
    """Several lines as one, with a gap after each."""
    xs: list[float | None] = []
    ys: list[float | None] = []
    for x, y in lines:
        xs += [*x, None]
        ys += [*y, None]
    return xs, ys


def stepped(values: Array, heights: Array) -> Line:
    """A value that holds over each storey, against the height; closed on the axis."""
    return np.pad(np.repeat(values, 2), 1), np.repeat(np.append(0.0, heights), 2)


def simplified(x: Array, y: Array, most: int) -> tuple[Array, Array]:
    """Up to `most` points that keep a line's shape: each the farthest from those before it."""
    points = np.column_stack([(v - v.min()) / (np.ptp(v) or 1.0) for v in (x, y)])
    kept = np.unique([0, len(points) - 1, y.argmax(), y.argmin()])
    while len(kept) < most:
        piece = np.clip(np.searchsorted(kept, np.arange(len(points))), 1, len(kept) - 1)
        start, chord = points[kept[piece - 1]], points[kept[piece]] - points[kept[piece - 1]]
        along = ((points - start) * chord).sum(axis=1) / np.maximum((chord**2).sum(axis=1), 1e-30)
        gaps = np.linalg.norm(points - start - np.clip(along, 0, 1)[:, None] * chord, axis=1)
        if gaps.max() < 1e-4:
            break
        kept = np.union1d(kept, [gaps.argmax()])
    return x[kept], y[kept]
