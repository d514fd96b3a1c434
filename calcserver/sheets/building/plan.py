"""The plan drawings, which show the engineer what was understood."""

import math

import numpy as np
import shapely

from calcserver.base import Array, Text
from calcserver.design.building import Beam, Building, Column, Point, Wall
from calcserver.design.structure import Structure
from calcserver.sheets.layout import Drawing, Layer, Sheet
from calcserver.sheets.macro import Sketch

LAYERS = (
    Layer("grid", Text("Ejes", "Grid"), "thin", "grey"),
    Layer("slabs", Text("Losas y aberturas", "Slabs and openings"), "dashed", "orange"),
    Layer("beams", Text("Vigas", "Beams"), "line", "blue"),
    Layer("braces", Text("Diagonales", "Braces"), "dashed", "purple"),
    Layer("walls", Text("Muros", "Walls"), "thick", "black"),
    Layer("columns", Text("Columnas", "Columns"), "line", "black"),
    Layer("mass", Text("Centro de masa", "Centre of mass"), "points", "red"),
    Layer("rigidity", Text("Centro de rigidez", "Centre of rigidity"), "points", "green"),
)
_KEYS = ("first_plan_drawing", "second_plan_drawing")

PLAN_SHEET = Sheet(
    Text("Planta", "Plan"),
    Text("Plantas del modelo", "Plans of the model"),
    Text(
        "Lo que se entendió de sus tablas. Elija los pisos dibujados en la hoja Proyecto.",
        "What was understood from your tables. Choose the storeys drawn on the Project sheet.",
    ),
    [Drawing(key, Text("Planta", "Plan"), LAYERS, labels=100) for key in _KEYS],
)

_GRID_OVERHANG = 0.05
_WALL_LABEL_GAP = 0.035
_MOST_WALL_LABELS = 60


def plan_results(structure: Structure, storeys: tuple[int, int]) -> dict[str, Sketch]:
    return {key: plan_sketch(structure, k) for key, k in zip(_KEYS, storeys, strict=True)}


def plan_sketch(structure: Structure, storey: int) -> Sketch:
    building, model = structure.building, structure.model
    low, high = (
        structure.levels.bounds[:, :, 0].min(axis=0),
        structure.levels.bounds[:, :, 1].max(axis=0),
    )
    size = float((high - low).max())
    grid, labels = _grid(building, low, high, _GRID_OVERHANG * size)
    walls = [wall for wall in building.walls if wall.storey == storey]
    if len(walls) <= _MOST_WALL_LABELS:
        labels += [(_beside(w, _WALL_LABEL_GAP * size), w.name) for w in walls]
    beams = [bar for bar in model.bars_of(Beam) if model.storeys[bar] == storey]
    outlines = [item.outline for item in building.slabs if item.storey == storey]
    outlines += [item.outline for item in building.openings if item.storey == storey]
    lines = {
        "grid": grid,
        "slabs": [[*outline, outline[0]] for outline in outlines],
        "beams": _chained(model.frame.nodes[model.frame.ends[beams], :2].tolist()),
        "braces": [[brace.start, brace.end] for brace in building.braces if brace.storey == storey],
        "walls": [[wall.start, wall.end] for wall in walls],
        "columns": [_footprint(column) for column in building.columns if column.storey == storey],
        "mass": [[tuple(structure.levels.centres[storey])]],
        "rigidity": [[tuple(structure.centres_of_rigidity[storey])]],
    }
    caption = Text("Piso {name}", "Storey {name}").format(name=building.storeys[storey].name)
    return Sketch(lines, labels, caption)


def _grid(
    building: Building, low: Array, high: Array, stub: float
) -> tuple[list[list[Point]], list[tuple[Point, Text | str]]]:
    """Only outside the plan, since LibreOffice would paint the lines over walls and beams."""
    (west, south), (east, north) = low - stub / 4, high + stub / 4
    named = [[(x, north), (x, north + stub)] for x in building.grid_x.values()]
    named += [[(west, y), (west - stub, y)] for y in building.grid_y.values()]
    opposite = [[(x, south), (x, south - stub)] for x in building.grid_x.values()]
    opposite += [[(east, y), (east + stub, y)] for y in building.grid_y.values()]
    names = [*building.grid_x, *building.grid_y]
    return named + opposite, [(line[1], name) for line, name in zip(named, names, strict=True)]


def _chained(segments: list[list[Point]]) -> list[list[Point]]:
    """Joined end to end, since a chart holds a limited number of points."""
    if not segments:
        return []
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(segments)))
    return [list(line.coords) for line in merged]


def _beside(wall: Wall, gap: float) -> Point:
    """Off the middle, where other walls meet. A label stands just above its point."""
    x, y = (a + 0.3 * (b - a) for a, b in zip(wall.start, wall.end, strict=True))
    return x - gap * math.sin(wall.angle), y + 0.1 * gap * math.cos(wall.angle)


def _footprint(column: Column) -> list[Point]:
    section, turn = column.section, np.exp(1j * column.angle)
    least = math.sqrt(section.properties.A)
    depth, width = section.depth or least, section.width or least
    corners = np.array([1, -1, -1, 1, 1]) * depth / 2 + np.array([1, 1, -1, -1, 1]) * width * 0.5j
    return [(z.real, z.imag) for z in complex(*column.point) + turn * corners]
