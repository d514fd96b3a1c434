"""Internally reinforced walls, infill panels, and bending out of the plane."""

import math
from typing import Annotated, Any

from calcserver.base import (
    UNCONFIRMED,
    Check,
    Choice,
    Label,
    Source,
    Text,
    cell_function,
    check_values,
    units,
)
from calcserver.base.common_arguments import Fy
from calcserver.base.units import KGF_CM2, STRESS
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common.arguments import number, value
from calcserver_masonry.common.factors import NO_FACTORS, Factors
from calcserver_masonry.common.requirements import SUMMARY_VALUES, Requirement, summary
from calcserver_masonry.ntc import factors as recalled
from calcserver_masonry.ntc import horizontal
from calcserver_masonry.ntc.editions import (
    FR_AXIAL,
    FR_FLEXURE,
    FR_SHEAR,
    EditionName,
    both_editions,
    source,
)
from calcserver_masonry.ntc.factors import Overrides
from calcserver_masonry.ntc.functions.compression import AXIAL_RESISTANCE, Fe, axial_resistance
from calcserver_masonry.ntc.functions.shear import Fyh, Spacing, WireArea, wires_of

_STEEL_MODULUS = 2e6 * KGF_CM2
_LEAST_STEEL_BOTH_WAYS = 8.4 * KGF_CM2
_SPANS = {
    Label("between_floors", "entre losas", "between floors"): 1 / 8,
    Label("parapet", "pretil", "parapet"): 1 / 2,
}
_OUT_OF_PLANE = Source("NTCM 2017 3.1.6", UNCONFIRMED)
_FRAME_INERTIA = (1e3, 1e9, units.SECTION_INERTIA)

BarArea = Annotated[
    float,
    number(
        "Acero vertical en una celda o un castillo",
        "Vertical steel in one cell or tie-column",
        0,
        30,
        units.SECTION_AREA,
    ),
]
BarSpacing = Annotated[
    float, number("Separación del acero vertical", "Spacing of vertical steel", 10, 600, units.SIZE)
]


@cell_function(
    "MA_NTC_REINFORCED_AXIAL",
    Text(
        "Resistencia a compresión con refuerzo interior; flexión y cortante, como en confinados",
        "Axial resistance with internal reinforcement; flexure and shear are as in confined walls",
    ),
    both_editions("reinforced"),
    AXIAL_RESISTANCE,
)
def reinforced_axial(
    edition: EditionName,
    length: common.Length,
    thickness: common.Thickness,
    fm: common.Fm,
    steel_area: common.SteelArea,
    fy: Fy,
    fe: Fe,
) -> float:
    most = 1.25 * FR_AXIAL * fe * fm * length * thickness
    return min(axial_resistance(edition, length, thickness, fm, steel_area, fy, fe), most)


@cell_function(
    "MA_NTC_REINFORCED_STEEL",
    Text(
        "Revisión de las cuantías mínimas de un muro con refuerzo interior",
        "Check of the least steel in an internally reinforced wall",
    ),
    both_editions("reinforced"),
    SUMMARY_VALUES,
)
def reinforced_steel(
    edition: EditionName,
    thickness: common.Thickness,
    steel_area: WireArea,
    spacing: Spacing,
    fyh: Fyh,
    bar_area: BarArea,
    bar_spacing: BarSpacing,
    fy: Fy,
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, Any]:
    across = wires_of(steel_area, spacing, fyh, thickness)
    upright = bar_area * fy / (bar_spacing * thickness)
    widest = min(
        factors.of(recalled.BAR_SPACING_THICKNESSES) * thickness,
        factors.of(recalled.MOST_BAR_SPACING),
    )
    least = horizontal.LEAST_STEEL
    found = [
        Requirement("horizontal", Text("acero horizontal", "horizontal steel"), least, across),
        Requirement("vertical", Text("acero vertical", "vertical steel"), least, upright),
        Requirement(
            "both", Text("suma de ambos", "both together"), _LEAST_STEEL_BOTH_WAYS, across + upright
        ),
        Requirement("spacing", Text("separación de barras", "bar spacing"), bar_spacing, widest),
    ]
    return summary(found, source(edition, "reinforced"))


@cell_function(
    "MA_NTC_INFILL",
    Text(
        "Puntal equivalente y resistencia a cortante de un muro diafragma",
        "Equivalent strut and shear resistance of an infill panel",
    ),
    Source(Text("NTCM 2017 cap. 4", "NTCM 2017 ch. 4"), UNCONFIRMED),
    {
        "bd": value("Ancho del puntal", "Width of the strut", units.SIZE),
        "crushing": value("Por aplastamiento", "By crushing", units.FORCE),
        "sliding": value("Por deslizamiento, si puede regir", "By sliding, if it can", units.FORCE),
        "tension": value("Por tensión diagonal", "By diagonal tension", units.FORCE),
        "VR": value("La menor de las tres", "The least of the three", units.FORCE),
        "column_shear": value("Cortante en cada columna", "Shear on each column", units.FORCE),
    },
)
def infill(
    edition: EditionName,
    height: common.Height,
    length: common.Length,
    thickness: common.Thickness,
    vm: common.Vm,
    fm: common.Fm,
    net_area_ratio: common.NetAreaRatio,
    em: common.Modulus,
    frame_modulus: Annotated[
        float, number("Módulo del marco, Ef", "Modulus of the frame, Ef", 7e4, 2.3e6, STRESS)
    ],
    column_inertia: Annotated[
        float, number("Inercia de la columna", "Inertia of the column", *_FRAME_INERTIA)
    ],
    beam_inertia: Annotated[
        float, number("Inercia de la viga", "Inertia of the beam", *_FRAME_INERTIA)
    ],
    steel_area: WireArea = 0.0,
    spacing: Spacing | None = None,
    fyh: Fyh | None = None,
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, float | None]:
    web = horizontal.Web(height, length, thickness, vm, fm, net_area_ratio)
    angle, diagonal = math.atan2(height, length), math.hypot(height, length)
    relative = 4 * frame_modulus / (em * thickness * math.sin(2 * angle))
    on_column = min(math.pi / 2 * (relative * column_inertia * height) ** 0.25, height)
    on_beam = min(math.pi * (relative * beam_inertia * length) ** 0.25, length)
    width = min(math.hypot(on_column, on_beam) / 2, factors.of(recalled.STRUT_WIDTH) * diagonal)
    stress = factors.of(recalled.STRUT_CRUSHING) * FR_AXIAL * fm
    wires = wires_of(steel_area, spacing, fyh, thickness)
    modes = {
        "crushing": stress * width * thickness * math.cos(angle),
        "sliding": _sliding(web, factors),
        "tension": _diagonal_tension(edition, web, wires, factors),
    }
    least = min(force for force in modes.values() if force is not None)
    return {"bd": width, **modes, "VR": least, "column_shear": least / 2}


def _sliding(web: horizontal.Web, factors: Factors) -> float | None:
    """None for a strut so steep that its own friction holds the joint."""
    divisor = 1 - factors.of(recalled.STRUT_FRICTION) * FR_SHEAR * web.height / web.length
    cohesion = factors.of(recalled.STRUT_SLIDING) * FR_SHEAR * web.vm * web.area
    return cohesion / divisor if divisor > 0 else None


def _diagonal_tension(edition: str, web: horizontal.Web, wires: float, factors: Factors) -> float:
    steel = horizontal.counted_steel(edition, wires, 0.0, factors)
    horizontal.warn_of_limits(edition, web, steel)
    wall = horizontal.shear_resistance(edition, web, 0.0, steel)
    return factors.of(recalled.STRUT_TENSION) * FR_SHEAR * web.vm * web.area * wall.f + wall.VsR


@cell_function(
    "MA_NTC_OUT_OF_PLANE",
    Text(
        "Flexión fuera del plano de una franja vertical armada, sin contar la carga axial",
        "Out-of-plane bending of a reinforced vertical strip, with no credit for axial load",
    ),
    _OUT_OF_PLANE,
    check_values(units.MOMENT),
)
def out_of_plane(
    edition: EditionName,
    support: Annotated[Label, Choice(Text("Apoyo del muro", "Support of the wall"), _SPANS)],
    height: common.Height,
    pressure: Annotated[
        float,
        number(
            "Presión factorizada: viento, o peso del muro × aceleración de piso",
            "Factored pressure: wind, or wall weight × floor acceleration",
            5,
            5000,
            units.AREA_LOAD,
        ),
    ],
    bar_area: BarArea,
    bar_spacing: BarSpacing,
    fy: Fy,
    effective_depth: Annotated[
        float,
        number(
            "De la cara comprimida al acero", "From compressed face to steel", 3, 55, units.SIZE
        ),
    ],
    width: Annotated[
        float,
        number(
            "Ancho comprimido por cada barra: el del castillo, o el de la mampostería que colabora",
            "Compressed width for each bar: that of the tie-column, or of the masonry that helps",
            7,
            600,
            units.SIZE,
        ),
    ],
    fm: common.Fm,
    *,
    factors: Overrides = NO_FACTORS,
) -> Check:
    # The neutral axis is where a triangle of stress balances the steel, elastic or at yield.
    masonry_force = fm * min(width, bar_spacing) / 2
    elastic = bar_area * _STEEL_MODULUS * factors.of(recalled.CRUSHING_STRAIN)
    root = math.sqrt(elastic**2 + 4 * masonry_force * elastic * effective_depth)
    axis = min((root - elastic) / 2, bar_area * fy) / masonry_force
    return Check(
        "masonry_out_of_plane",
        Text("Flexión fuera del plano", "Out-of-plane bending"),
        _OUT_OF_PLANE,
        _SPANS[support] * pressure * bar_spacing * height**2,
        FR_FLEXURE * masonry_force * axis * (effective_depth - axis / 3),
        units.MOMENT,
        expression="Mu ≤ MR",
    )
