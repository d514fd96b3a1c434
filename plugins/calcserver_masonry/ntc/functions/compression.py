"""Axial load and in-plane flexure of a confined wall."""

from typing import Annotated

from calcserver.base import InputError, Label, Text, cell_function, note, units, warn
from calcserver.base.checks import PASSING_RATIO
from calcserver.base.common_arguments import Fy
from calcserver.design import masonry
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common.arguments import number, value
from calcserver_masonry.common.factors import NO_FACTORS
from calcserver_masonry.ntc.editions import (
    FR_AXIAL,
    FR_FLEXURE,
    FR_FLEXURE_COMPRESSED,
    EditionName,
    both_editions,
)
from calcserver_masonry.ntc.factors import MOST_BRACED_FE, Overrides

# FE where the simple conditions hold, and the factor k on the height.
_SUPPORTS = {masonry.INTERIOR: (0.7, 0.8), masonry.END: (0.6, 1.0), masonry.FREE_TOP: (0.6, 2.0)}
_STOCKY = 20
AXIAL_FORMULA = f"{FR_AXIAL}·FE·(f'm·L·t + ΣAs·fy)"

_UNSTABLE = Text(
    "El muro es tan esbelto, o la carga tan excéntrica, que FE = 0: no resiste carga vertical.",
    "The wall is so slender, or its load so eccentric, that FE = 0: it carries no vertical load.",
)
_BEARING = Text(
    "bearing: el apoyo de la losa no puede superar el espesor del muro",
    "bearing: the slab's bearing cannot exceed the thickness of the wall",
)
_LARGE_FE = Text(
    "FE supera 0.9, el mayor valor que da la norma.",
    "FE exceeds 0.9, the largest value that the standard gives.",
)
_OVERLOADED = Text(
    "La carga axial agota la resistencia del muro: MR = 0.",
    "The axial load exhausts the wall's resistance: MR = 0.",
)

Fe = Annotated[float, masonry.FE]
AxialResistance = Annotated[
    float, number("Resistencia axial, PR", "Axial resistance, PR", 0, 2e4, units.FORCE)
]
AXIAL_RESISTANCE = value("Resistencia axial, PR", "Axial resistance, PR", units.FORCE)
_MOMENT = Text("Momento resistente, MR", "Moment resistance, MR")


@cell_function(
    "MA_NTC_FE",
    Text("Factor por excentricidad y esbeltez, FE", "Eccentricity and slenderness factor, FE"),
    both_editions("fe"),
    value("Factor FE", "Factor FE"),
)
def reduction_factor(
    edition: EditionName,
    position: Annotated[Label, masonry.POSITION],
    height: common.Height,
    thickness: common.Thickness,
    bearing: Annotated[float | None, masonry.BEARING] = None,
    eccentricity: Annotated[
        float | None,
        number(
            "Excentricidad calculada, con la de cargas transversales; obliga a usar la fórmula",
            "Calculated eccentricity, with that of transverse loads; the formula then applies",
            0,
            100,
            units.SIZE,
        ),
    ] = None,
    cross_wall_spacing: Annotated[
        float | None,
        number(
            "Separación L' entre muros transversales o contrafuertes",
            "Spacing L' of cross walls or buttresses",
            0.5,
            60,
            units.LENGTH,
        ),
    ] = None,
    *,
    factors: Overrides = NO_FACTORS,
) -> float:
    if (bearing or 0.0) > thickness * PASSING_RATIO:
        raise InputError(_BEARING)
    simple, k = _SUPPORTS[position]
    from_slab = 0.0 if position == masonry.INTERIOR else thickness / 2 - (bearing or thickness) / 3
    offset = from_slab if eccentricity is None else eccentricity
    slenderness = height / thickness
    formula = max(1 - 2 * (offset / thickness + 1 / 24), 0.0)
    formula *= max(1 - (k * slenderness / 30) ** 2, 0.0)
    if cross_wall_spacing is not None:
        braced = min(height / cross_wall_spacing, 1.0)
        return min(formula * (1 - braced) + braced, factors.of(MOST_BRACED_FE))
    is_simple = max(6 * offset / thickness, slenderness / _STOCKY) <= PASSING_RATIO
    if is_simple and eccentricity is None and position != masonry.FREE_TOP:
        return simple
    if not formula:
        warn(_UNSTABLE)
    return min(simple, formula)


@cell_function(
    "MA_NTC_AXIAL",
    Text("Resistencia a compresión de un muro confinado", "Axial resistance of a confined wall"),
    both_editions("axial"),
    AXIAL_RESISTANCE,
)
def axial_resistance(
    edition: EditionName,
    length: common.Length,
    thickness: common.Thickness,
    fm: common.Fm,
    steel_area: common.SteelArea,
    fy: Fy,
    fe: Fe,
) -> float:
    if fe > MOST_BRACED_FE.value:
        warn(_LARGE_FE)
    return FR_AXIAL * fe * (fm * length * thickness + steel_area * fy)


def tension_resistance(steel_area: float, fy: float) -> float:
    return FR_FLEXURE * steel_area * fy


def _whole_steel(end_steel_area: float, steel_area: float | None) -> float:
    """It may be less than that of both ends, where another wall counts one of them."""
    return 2 * end_steel_area if steel_area is None else steel_area


@cell_function(
    "MA_NTC_FLEXURE",
    Text(
        "Resistencia a flexocompresión en el plano, con la carga axial factorizada simultánea",
        "In-plane moment resistance, under the concurrent factored axial load",
    ),
    both_editions("flexure"),
    value(_MOMENT.es, _MOMENT.en, units.MOMENT),
)
def moment_resistance(
    edition: EditionName,
    length: common.Length,
    tie_column_depth: common.TieColumnDepth,
    end_steel_area: common.EndSteelArea,
    fy: Fy,
    axial_resistance: AxialResistance,
    axial_load: common.AxialLoad,
    *,
    steel_area: common.SteelArea | None = None,
) -> float:
    masonry.refuse_crowded(length, tie_column_depth)
    tension = tension_resistance(_whole_steel(end_steel_area, steel_area), fy)
    pure, depth = end_steel_area * fy * (length - tie_column_depth), length - tie_column_depth / 2
    if axial_load and not -tension < axial_load < axial_resistance:
        note(_OVERLOADED)
        return 0.0
    if axial_load < 0:
        return FR_FLEXURE * pure * (1 + axial_load / tension)
    if axial_load <= axial_resistance / 3 * PASSING_RATIO:
        return FR_FLEXURE * pure + 0.3 * axial_load * depth
    peak = 1.5 * FR_FLEXURE_COMPRESSED * pure + 0.15 * axial_resistance * depth
    return peak * (1 - axial_load / axial_resistance)


def moment_formula(axial_load: float, tension: float, axial_resistance: float) -> str:
    """The branch that `moment_resistance` takes, for a reviewer; none where no moment is left."""
    pure, depth = "As·fy·(L − hc)", "(L − hc/2)"
    if axial_load and not -tension < axial_load < axial_resistance:
        return ""
    if axial_load < 0:
        return f"{FR_FLEXURE}·{pure}·(1 + Pu/({FR_FLEXURE}·ΣAs·fy))"
    if axial_load <= axial_resistance / 3 * PASSING_RATIO:
        return f"{FR_FLEXURE}·{pure} + 0.3·Pu·{depth}"
    return f"(1.5·{FR_FLEXURE_COMPRESSED}·{pure} + 0.15·PR·{depth})·(1 − Pu/PR)"


@cell_function(
    "MA_NTC_INTERACTION",
    Text(
        "Vértices del diagrama de interacción, con su salto en PR/3",
        "Corners of the interaction diagram, with its step at PR/3",
    ),
    both_editions("flexure"),
    {
        "P": value("Carga axial", "Axial load", units.FORCE, many=True),
        "M": value(_MOMENT.es, _MOMENT.en, units.MOMENT, many=True),
    },
)
def interaction(
    edition: EditionName,
    length: common.Length,
    tie_column_depth: common.TieColumnDepth,
    end_steel_area: common.EndSteelArea,
    fy: Fy,
    axial_resistance: AxialResistance,
    *,
    steel_area: common.SteelArea | None = None,
) -> dict[str, list[float]]:
    wall = edition, length, tie_column_depth, end_steel_area, fy, axial_resistance
    tension = tension_resistance(_whole_steel(end_steel_area, steel_area), fy)
    third = axial_resistance / 3
    pure, before, beyond = (moment_resistance(*wall, third * k) for k in range(3))
    # The upper branch is straight: at PR/3 it is twice as high as at 2PR/3.
    moments = [0.0, pure, before, 2 * beyond, 0.0]
    return {"P": [-tension, 0.0, third, third, axial_resistance], "M": moments}
