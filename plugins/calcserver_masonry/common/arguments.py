"""Arguments that mean the same in every masonry function."""

from typing import Annotated

from calcserver.base import Number, Text, Value, units
from calcserver.design import masonry


def number(
    es: str,
    en: str,
    low: float,
    high: float,
    dimension: units.Dimension = units.NONE,
    *,
    above: bool = False,
) -> Number:
    return Number(Text(es, en), low, high, dimension, above=above)


def value(
    es: str, en: str, dimension: units.Dimension = units.NONE, *, many: bool = False
) -> Value:
    return Value(Text(es, en), dimension, many)


MODULUS = number(
    "Módulo de elasticidad de la mampostería, Em",
    "Elastic modulus of the masonry, Em",
    3e3,
    3e5,
    units.STRESS,
)
SHEAR_MODULUS = number(
    "Módulo de cortante de la mampostería, Gm",
    "Shear modulus of the masonry, Gm",
    600,
    1.2e5,
    units.STRESS,
)
STIFFNESS_FACTOR = number("Factor de agrietamiento", "Cracking factor", 0.05, 1, units.FRACTION)
SPAN = number("Claro", "Span", 0.2, 30, units.LENGTH)

Length = Annotated[float, masonry.LENGTH]
Height = Annotated[float, masonry.HEIGHT]
Thickness = Annotated[float, masonry.THICKNESS]
Fm = Annotated[float, masonry.FM]
Vm = Annotated[float, masonry.VM]
NetAreaRatio = Annotated[float, masonry.NET_AREA_RATIO]
TieColumnDepth = Annotated[float, masonry.TIE_COLUMN_DEPTH]
TieColumnWidth = Annotated[float, masonry.TIE_COLUMN_WIDTH]
Modulus = Annotated[float, MODULUS]
ShearModulus = Annotated[float, SHEAR_MODULUS]
ConcreteModulus = Annotated[
    float,
    number("Módulo del concreto, Ec", "Modulus of the concrete, Ec", 7e4, 7e5, units.STRESS),
]
SteelArea = Annotated[
    float,
    number(
        "Acero longitudinal de todos los castillos, ΣAs",
        "Longitudinal steel of all tie-columns, ΣAs",
        0,
        2000,
        units.SECTION_AREA,
    ),
]
EndSteelArea = Annotated[
    float,
    number(
        "Acero de un extremo del muro, As",
        "Steel at one end of the wall, As",
        0,
        150,
        units.SECTION_AREA,
    ),
]
AxialLoad = Annotated[
    float,
    number(
        "Carga axial, compresión positiva",
        "Axial load, compression positive",
        -3000,
        3000,
        units.FORCE,
    ),
]
Shear = Annotated[float, number("Cortante de diseño", "Design shear", 0, 3000, units.FORCE)]
TieColumnSpacing = Annotated[
    float,
    number("Separación entre castillos", "Spacing of tie-columns", 0.1, 60, units.LENGTH),
]
BondBeamSpacing = Annotated[
    float, number("Separación entre dalas", "Spacing of bond beams", 0.05, 15, units.LENGTH)
]
