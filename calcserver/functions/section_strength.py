"""SEC_ functions: bars, and the nominal strength of sections."""

from typing import Annotated

from calcserver.base import (
    MECHANICS,
    RESEARCH,
    InputError,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    units,
    warn,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete.arguments import (
    Axial,
    ClearLength,
    Depth,
    Es,
    LongitudinalBars,
    SteelArea,
    WallLength,
    Width,
    force,
    moment,
)
from calcserver.functions.section_arguments import (
    BarAreas,
    BarDepths,
    Beta1,
    Circular,
    Displaced,
    Flanges,
    Overstrength,
    layered_section,
    refuse_load_out_of_reach,
)
from calcserver.solver.sections import hinges, strength
from calcserver.solver.sections.strength import STEEL_MODULUS, Materials

COMPATIBILITY = Source(
    Text(
        "Compatibilidad de deformaciones: εcu = 0.003, bloque de 0.85·f'c, φ = 1",
        "Strain compatibility: εcu = 0.003, a block of 0.85·f'c, φ = 1",
    ),
    MECHANICS,
)
STEEL = SteelArea(Text("Acero: área o barras", "Steel: area or bars"), above=True)
_LOW_AXIAL_RATIO = 0.06

GrossArea = Annotated[float, Number(Text("Área bruta", "Gross area"), 50, 1e6, units.SECTION_AREA)]
TotalSteel = Annotated[float, STEEL]
EndMoment = Annotated[float, moment("Momento resistente de un extremo", "Strength of one end", 0)]

_BEYOND_CALIBRATION = Text(
    "la fórmula se contrastó con muros de Pu/(f'c·Ag) de 0 a 0.06 y el acero en los bordes",
    "the formula was compared with walls of Pu/(f'c·Ag) from 0 to 0.06 and steel at their edges",
)


def block_materials(
    fc: float, fy: float, es: float, beta1: float | None, displaced: bool
) -> Materials:
    nominal = strength.nominal_materials(fc, fy, es)
    return nominal._replace(beta1=beta1 or nominal.beta1, displaced=displaced)


@cell_function(
    "SEC_BARS",
    Text("Área de un grupo de barras, como 4#8+3#6 o 6φ22", "Area of bars such as 4#8+3#6 or 6φ22"),
    Source(Text("La barra #n mide n/8 de pulgada", "Bar #n is n/8 of an inch thick"), MECHANICS),
    Value(Text("Área de acero", "Steel area"), units.SECTION_AREA),
)
def bars_area(bars: LongitudinalBars) -> float:
    return bars.area


@cell_function(
    "SEC_STRENGTH",
    Text(
        "Momento nominal de una sección bajo una carga axial",
        "Nominal moment of a section under an axial load",
    ),
    COMPATIBILITY,
    {
        "Mn": Value(
            Text("Momento nominal, respecto al centroide", "Nominal moment, about the centroid"),
            units.MOMENT,
        ),
        "c": Value(Text("Profundidad del eje neutro", "Neutral-axis depth"), units.SIZE),
    },
)
def nominal_strength(
    width: Width,
    depth: Depth,
    bar_depths: BarDepths,
    bar_areas: BarAreas,
    fc: Fc,
    fy: Fy,
    axial_load: Axial = 0.0,
    *,
    es: Es = STEEL_MODULUS,
    beta1: Beta1 | None = None,
    displaced: Displaced = False,
    flanges: Flanges | None = None,
    circular: Circular = False,
    fc_factor: Overstrength = 1.0,
    fy_factor: Overstrength = 1.0,
) -> dict[str, float]:
    section = layered_section(width, depth, bar_depths, bar_areas, flanges, circular)
    materials = block_materials(fc_factor * fc, fy_factor * fy, es, beta1, displaced)
    refuse_load_out_of_reach(section, materials, axial_load)
    found = strength.strength(section, materials, axial_load)
    return {"Mn": found.moment, "c": found.depth}


@cell_function(
    "SEC_AXIAL",
    Text(
        "Resistencia nominal en compresión y en tracción puras",
        "Nominal strength in pure compression and tension",
    ),
    Source("Pc = 0.85·f'c·(Ag − As) + As·fy; Pt = As·fy", MECHANICS),
    {
        "Pc": Value(Text("En compresión", "In compression"), units.FORCE),
        "Pt": Value(Text("En tracción", "In tension"), units.FORCE),
    },
)
def axial_strength(
    gross_area: GrossArea, steel_area: TotalSteel, fc: Fc, fy: Fy
) -> dict[str, float]:
    if steel_area >= gross_area:
        raise InputError(
            Text(
                "steel_area debe ser menor que gross_area",
                "steel_area must be less than gross_area",
            )
        )
    compression, tension = strength.axial_strengths(
        gross_area, steel_area, strength.nominal_materials(fc, fy)
    )
    return {"Pc": compression, "Pt": tension}


@cell_function(
    "SEC_BALANCED_RATIO",
    Text("Cuantía balanceada de una sección rectangular", "Balanced steel ratio of a rectangle"),
    Source("ρb = 0.85·β1·(f'c/fy)·εcu/(εcu + fy/Es)", MECHANICS),
    Value(Text("Cuantía As/(b·d)", "Ratio As/(b·d)")),
)
def balanced_ratio(fc: Fc, fy: Fy, es: Es = STEEL_MODULUS) -> float:
    return strength.balanced_ratio(strength.nominal_materials(fc, fy, es))


@cell_function(
    "SEC_CAPACITY_SHEAR",
    Text(
        "Cortante de un elemento con rótulas en ambos extremos",
        "Shear of a member that hinges at both ends",
    ),
    Source("Ve = (M1 + M2)/ln + Vg", MECHANICS),
    Value(Text("Cortante por capacidad", "Shear by capacity"), units.FORCE),
)
def capacity_shear(
    moment_1: EndMoment,
    moment_2: EndMoment,
    clear_span: ClearLength,
    gravity_shear: Annotated[
        float, force("Cortante gravitacional mayorado", "Factored gravity shear", 0)
    ] = 0.0,
) -> float:
    return (moment_1 + moment_2) / clear_span + gravity_shear


@cell_function(
    "SEC_WALL_MPR",
    Text(
        "Momento probable de un muro simétrico, por fórmula",
        "Probable moment of a symmetric wall, by formula",
    ),
    Source("Rodríguez, Restrepo e Iñiguez (2018)", RESEARCH),
    {
        "Mpr": Value(Text("Momento probable", "Probable moment"), units.MOMENT),
        "x_over_L": Value(
            Text("Posición de la resultante de compresión", "Place of the compression resultant")
        ),
    },
)
def wall_probable_moment(
    length: WallLength,
    gross_area: GrossArea,
    steel_area: TotalSteel,
    fc: Fc,
    fy: Fy,
    axial_load: Axial,
) -> dict[str, float]:
    ratio = axial_load / (fc * gross_area)
    if not 0 <= ratio <= _LOW_AXIAL_RATIO:
        warn(_BEYOND_CALIBRATION)
    probable, place = hinges.wall_probable_moment(length, steel_area * fy, axial_load, ratio)
    return {"Mpr": probable, "x_over_L": place}
