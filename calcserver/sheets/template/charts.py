"""Native charts and drawings, on ranges that a run fills."""

from collections.abc import Mapping
from typing import Any

from calcserver.base import Column, Text, say
from calcserver.formats.grid import Area
from calcserver.sheets.filling.sketch import ABOVE_PLOT, BESIDE_PLOT, plot_size
from calcserver.sheets.layout import Chart, Colour, Drawing, Results, Stroke
from calcserver.sheets.page import looks
from calcserver.sheets.template.pen import Draft
from calcserver.sheets.writes import FONT

COLOURS: Mapping[Colour, str] = {
    "blue": "#1F5FA8",
    "orange": "#D9730D",
    "green": "#2E8B57",
    "red": "#C0392B",
    "grey": "#8A94A0",
    "black": "#1A1A1A",
    "purple": "#7551A8",
    "yellow": "#D4A800",
}
_LINE_WIDTHS: Mapping[Stroke, float] = {
    "line": 1.5,
    "dashed": 1.25,
    "thick": 2.75,
    "thin": 0.5,
    "line_points": 1.5,
}
# Programs differ on which series lies on top, so in a drawing none may hide another.
_DRAWN_WIDTHS: Mapping[Stroke, float] = {**_LINE_WIDTHS, "thick": 4.0, "thin": 0.25}
_MARKERS = ("circle", "diamond", "square", "triangle")


def _font(size: int, colour: str = "1A1A1A", *, bold: bool = False) -> dict[str, Any]:
    return {"name": FONT, "size": size, "bold": bold, "color": f"#{colour}"}


def _stroke(
    stroke: Stroke,
    colour: Colour,
    marked_before: int,
    widths: Mapping[Stroke, float] = _LINE_WIDTHS,
) -> dict[str, Any]:
    """Markers differ in shape too, since many reports are printed in black and white."""
    ink = {"color": COLOURS[colour]}
    line = {**ink, "width": widths[stroke]} if stroke in widths else {"none": True}
    if stroke == "dashed":
        line = {**line, "dash_type": "dash"}
    if not stroke.endswith("points"):
        return {"line": line, "marker": {"type": "none"}}
    shape, size = _MARKERS[marked_before % len(_MARKERS)], 7 if stroke == "points" else 4
    return {"line": line, "marker": {"type": shape, "size": size, "fill": ink, "border": ink}}


def _new_chart(draft: Draft, title: Text, size: tuple[int, int]) -> Any:
    chart = draft.book.add_chart({"type": "scatter", "subtype": "straight"})
    chart.set_title({"name": say(title), "name_font": _font(10, looks.NAVY, bold=True)})
    chart.set_size({"width": size[0], "height": size[1]})
    chart.set_chartarea({"border": {"color": f"#{looks.HAIRLINE}"}})
    chart.show_blanks_as("gap")
    chart.show_hidden_data()
    return chart


def _formula(area: Area) -> str:
    return f"={area.reference()}"


def xy_chart(
    draft: Draft, declared: Chart, tables: Mapping[str, Results], size: tuple[int, int]
) -> Any:
    def column(table: str, key: str) -> tuple[Column, Area]:
        area, columns = draft.areas[table], tables[table].columns
        index = [column.key for column in columns].index(key)
        return columns[index], Area(area.sheet, area.row + 1, index, area.rows - 1)

    chart, marked = _new_chart(draft, declared.title, size), 0
    for series in declared.series:
        if isinstance(series.name, Text):
            name = say(series.name)
        else:
            name = _formula(column(series.table, series.name)[1]._replace(rows=1))
        x, y = (_formula(column(series.table, key)[1]) for key in (series.x, series.y))
        stroke = _stroke(series.stroke, series.colour, marked)
        chart.add_series({"name": name, "categories": x, "values": y, **stroke})
        marked += series.stroke.endswith("points")
    first = declared.series[0]
    x_axis = _axis(declared.x_title, column(first.table, first.x)[0])
    chart.set_x_axis(x_axis | ({"log_base": 10, "crossing": "min"} if declared.log_x else {}))
    y_axis = _axis(declared.y_title, column(first.table, first.y)[0])
    chart.set_y_axis(y_axis)
    is_plain = len(declared.series) == 1 and isinstance(first.name, Text)
    chart.set_legend({"none": is_plain, "position": "bottom", "font": _font(8)})
    return chart


def _axis(title: Text, column: Column) -> dict[str, Any]:
    return {
        "name": say(looks.with_unit(title, column.dimension)),
        "name_font": _font(9),
        "num_font": _font(8, looks.GREY),
        "num_format": "General",
        "num_format_linked": False,
        "label_position": "low",
        "line": {"color": f"#{looks.GREY}", "width": 0.75},
        "major_gridlines": {"visible": True, "line": {"color": "#E6E9EE", "width": 0.5}},
    }


def drawing_chart(draft: Draft, drawing: Drawing, size: tuple[int, int]) -> Any:
    """Each label is a series of one point that shows its name, which every program can draw."""
    chart, table = _new_chart(draft, drawing.title, size), draft.areas[drawing.key]

    def points(column: int, row: int, rows: int) -> dict[str, str]:
        x = Area(table.sheet, table.row + row, table.column + column, rows)
        return {"categories": _formula(x), "values": _formula(x._replace(column=x.column + 1))}

    marked = 0
    for index, layer in enumerate(drawing.layers):
        stroke = _stroke(layer.stroke, layer.colour, marked, _DRAWN_WIDTHS)
        chart.add_series({"name": say(layer.name), **points(2 * index, 0, table.rows), **stroke})
        marked += layer.stroke.endswith("points")
    bar = 2 * len(drawing.layers)
    chart.add_series({"name": "-", **points(bar, 0, table.rows), **_stroke("line", "black", 0)})
    for row in range(drawing.labels + 1):
        label = {
            "name": _formula(Area(table.sheet, table.row + row, table.right - 1)),
            "line": {"none": True},
            "marker": {"type": "none"},
            "data_labels": {"series_name": True, "position": "above", "font": _font(8)},
        }
        chart.add_series(label | points(bar + 2, row, 1))
    unlisted = range(len(drawing.layers), len(drawing.layers) + drawing.labels + 2)
    chart.set_legend({"position": "bottom", "font": _font(8), "delete_series": list(unlisted)})
    width, height = plot_size(size)
    hidden = {"visible": False, "min": 0, "major_gridlines": {"visible": False}}
    chart.set_x_axis(hidden | {"max": width})
    chart.set_y_axis(hidden | {"max": height})
    layout = {
        "x": BESIDE_PLOT / size[0],
        "y": ABOVE_PLOT / size[1],
        "width": width / size[0],
        "height": height / size[1],
    }
    chart.set_plotarea({"layout": layout})
    return chart
