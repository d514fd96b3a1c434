"""SEC_ functions: the interaction of axial load and moment."""

from typing import Annotated, Any

from calcserver.base import (
    Array,
    InputError,
    Many,
    Rows,
    Text,
    Value,
    cell_function,
    same_length,
    units,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.base.limits import Limit
from calcserver.design.concrete.arguments import (
    AXIAL,
    MOMENT,
    Depth,
    Es,
    Width,
    moment,
    size,
)
from calcserver.functions.section_arguments import (
    BarAreas,
    BarDepths,
    Beta1,
    Circular,
    Flanges,
    Overstrength,
    layered_section,
)
from calcserver.functions.section_strength import COMPATIBILITY, STEEL, block_materials
from calcserver.solver.sections import shapes, strength
from calcserver.solver.sections.interaction import Diagram, Surface, biaxial_states, plane_states
from calcserver.solver.sections.strength import STEEL_MODULUS

_COORDINATE = size("Coordenada", "Coordinate", -1e4, 1e4)
_POINTS = Limit(1000, Text("Vértices y barras de una sección", "Vertices and bars of a section"))

_NOT_A_SECTION = Text(
    "outline: los vértices deben formar un polígono que no se corte, con todas las barras dentro",
    "outline: the vertices must form a polygon that does not cross itself, with every bar inside",
)


def _senses(key: str, es: str, en: str, dimension: units.Dimension) -> dict[str, Value]:
    return {
        f"{key}_pos": Value(
            Text(
                f"{es}, con la cara de referencia comprimida",
                f"{en}, with the reference face compressed",
            ),
            dimension,
        ),
        f"{key}_neg": Value(
            Text(f"{es}, en el sentido opuesto", f"{en}, in the opposite sense"), dimension
        ),
    }


@cell_function(
    "SEC_YIELD_SURFACE",
    Text(
        "Vértices de la superficie de fluencia P-M de una rótula",
        "Corners of a hinge's P-M yield surface",
    ),
    COMPATIBILITY,
    {
        "Pc": Value(Text("Compresión pura", "Pure compression"), units.FORCE),
        "Pt": Value(Text("Tracción pura", "Pure tension"), units.FORCE),
        **_senses("M", "Momento sin carga axial", "Moment without axial load", units.MOMENT),
        **_senses("Mb", "Momento balanceado", "Balanced moment", units.MOMENT),
        **_senses("Pb", "Carga balanceada", "Balanced load", units.FORCE),
    },
)
def yield_surface(
    width: Width,
    depth: Depth,
    bar_depths: BarDepths,
    bar_areas: BarAreas,
    fc: Fc,
    fy: Fy,
    *,
    es: Es = STEEL_MODULUS,
    beta1: Beta1 | None = None,
    flanges: Flanges | None = None,
    circular: Circular = False,
    fc_factor: Overstrength = 1.0,
    fy_factor: Overstrength = 1.0,
) -> dict[str, float]:
    section = layered_section(width, depth, bar_depths, bar_areas, flanges, circular)
    found = strength.yield_surface(
        section, block_materials(fc_factor * fc, fy_factor * fy, es, beta1, False)
    )
    pairs = {"M": found.moments, "Mb": found.balanced_moments, "Pb": found.balanced_loads}
    senses = {
        f"{key}_{sense}": value
        for key, pair in pairs.items()
        for sense, value in zip(("pos", "neg"), pair, strict=True)
    }
    return {"Pc": found.compression, "Pt": found.tension, **senses}


@cell_function(
    "SEC_DIAGRAM",
    Text(
        "Diagrama de interacción P-M nominal, cerrado", "The closed nominal P-M interaction diagram"
    ),
    COMPATIBILITY,
    {
        "M": Value(Text("Momento", "Moment"), units.MOMENT, many=True),
        "P": Value(Text("Carga axial", "Axial load"), units.FORCE, many=True),
    },
)
def diagram(
    width: Width,
    depth: Depth,
    bar_depths: BarDepths,
    bar_areas: BarAreas,
    fc: Fc,
    fy: Fy,
    *,
    es: Es = STEEL_MODULUS,
    flanges: Flanges | None = None,
    circular: Circular = False,
) -> dict[str, Array]:
    section = layered_section(width, depth, bar_depths, bar_areas, flanges, circular)
    moments, loads = Diagram(
        plane_states(section, block_materials(fc, fy, es, None, True))
    ).outline()
    return {"M": moments, "P": loads}


_RATIO = Value(
    Text("Carga sobre resistencia, en el mismo rayo", "Load over strength, on the same ray"),
    many=True,
)
Axials = Annotated[Array, Many(AXIAL, most=100_000)]
Moments = Annotated[Array, Many(MOMENT, most=100_000)]


@cell_function(
    "SEC_UTILISATION",
    Text(
        "Utilización de pares (P, M) frente al diagrama nominal",
        "Utilisation of (P, M) pairs on the nominal diagram",
    ),
    COMPATIBILITY,
    _RATIO,
)
def utilisation(
    width: Width,
    depth: Depth,
    bar_depths: BarDepths,
    bar_areas: BarAreas,
    fc: Fc,
    fy: Fy,
    axial_loads: Axials,
    moments: Moments,
    *,
    es: Es = STEEL_MODULUS,
    flanges: Flanges | None = None,
    circular: Circular = False,
) -> Array:
    same_length(axial_loads=axial_loads, moments=moments)
    section = layered_section(width, depth, bar_depths, bar_areas, flanges, circular)
    return Diagram(plane_states(section, block_materials(fc, fy, es, None, True))).ratio(
        axial_loads, moments
    )


def _free_section(outline: list[dict[str, Any]], bars: list[dict[str, Any]]) -> shapes.Section:
    import shapely

    points = [(vertex["x"], vertex["y"]) for vertex in outline]
    placed = [shapes.Rebar(bar["x"], bar["y"], bar["area"]) for bar in bars]
    polygon = shapely.Polygon(points if len(set(points)) > 2 else None)
    inside = (polygon.contains(shapely.Point(bar.x, bar.y)) for bar in placed)
    if not (polygon.is_valid and placed and all(inside)):
        raise InputError(_NOT_A_SECTION)
    return shapes.centred(tuple(points if polygon.exterior.is_ccw else points[::-1]), placed)


@cell_function(
    "SEC_BIAXIAL",
    Text(
        "Utilización nominal en flexión biaxial de cualquier polígono",
        "Nominal biaxial utilisation of any polygon",
    ),
    COMPATIBILITY,
    _RATIO,
)
def biaxial(
    outline: Annotated[
        list[dict[str, Any]],
        Rows(
            Text("Vértices: x a lo ancho, y a lo alto", "Vertices: x across, y up the depth"),
            {"x": _COORDINATE, "y": _COORDINATE},
        ),
    ],
    bars: Annotated[
        list[dict[str, Any]],
        Rows(
            Text("Barras: x, y y área", "Bars: x, y and area"),
            {"x": _COORDINATE, "y": _COORDINATE, "area": STEEL},
        ),
    ],
    fc: Fc,
    fy: Fy,
    axial_loads: Axials,
    moments: Annotated[
        Array,
        Many(
            moment("Momentos que comprimen el lado +y", "Moments that compress the +y side"),
            most=10_000,
        ),
    ],
    cross_moments: Annotated[
        Array,
        Many(
            moment("Momentos que comprimen el lado +x", "Moments that compress the +x side"),
            most=10_000,
        ),
    ],
    *,
    es: Es = STEEL_MODULUS,
) -> Array:
    same_length(axial_loads=axial_loads, moments=moments, cross_moments=cross_moments)
    _POINTS.check(len(outline) + len(bars))
    states = biaxial_states(_free_section(outline, bars), block_materials(fc, fy, es, None, True))
    return Surface(states).ratio(axial_loads, moments, cross_moments)
