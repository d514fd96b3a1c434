"""The inputs of concrete members, read alike in cell functions and in workbooks."""

from typing import Annotated, Any

from calcserver.base import Number, Text, units
from calcserver.base.cells import number_in_text
from calcserver.base.units import UnitSystem
from calcserver.design.concrete.bars import Bars, BarsKind, Spaced, SpacedKind


class SteelArea(Number):
    """An area, or the bars that make it up, such as 4#8."""

    def __init__(self, help: Text, *, above: bool = False) -> None:
        super().__init__(help, 0, 5000, units.SECTION_AREA, above=above)

    def convert(self, cell: Any, units: UnitSystem) -> float:
        parsed = number_in_text(cell) if isinstance(cell, str) else None
        if parsed and parsed[1] and self.dimension.size_of(parsed[1]) is None:
            area: float = BarsKind(self.help).convert(cell, units).area
            return area
        return super().convert(cell, units)


def size(es: str, en: str, low: float = 5, high: float = 3000) -> Number:
    return Number(Text(es, en), low, high, units.SIZE)


def force(es: str, en: str, low: float = -1e5) -> Number:
    return Number(Text(es, en), low, 1e5, units.FORCE)


def moment(es: str, en: str, low: float = -1e7) -> Number:
    return Number(Text(es, en), low, 1e7, units.MOMENT)


def length(es: str, en: str, high: float = 1000) -> Number:
    return Number(Text(es, en), 0.1, high, units.LENGTH)


def strain(es: str, en: str, low: float = 0.0, high: float = 0.5) -> Number:
    return Number(Text(es, en), low, high, units.FRACTION, above=low == 0)


WIDTH = size("Ancho de la sección o del alma", "Width of the section or of its web", high=1000)
DEPTH = size("Altura total de la sección", "Overall depth of the section")
EFFECTIVE_DEPTH = size("Altura útil, d", "Effective depth, d")
THICKNESS = size("Espesor del muro", "Thickness of the wall", high=200)
COVER = size(
    "Recubrimiento libre, hasta el acero exterior", "Clear cover, to the outer steel", 1, 10
)
WALL_LENGTH = length("Largo del muro", "Length of the wall", 100)
WALL_HEIGHT = length(
    "Altura del muro sobre su sección crítica", "Wall height above its critical section"
)
CLEAR_LENGTH = length("Luz o altura libre", "Clear span or height", 40)
DISPLACEMENT = size(
    "Desplazamiento inelástico del tope, δu", "Inelastic top displacement, δu", 0, 1000
)
AXIAL = force("Carga axial; compresión positiva", "Axial load; compression is positive")
MOMENT = moment(
    "Momento que flexiona a lo alto de la sección", "Moment that bends across the depth"
)
CROSS_MOMENT = moment("Momento que flexiona a lo ancho", "Moment that bends across the width")
SHEAR = force("Fuerza cortante", "Shear force")
ES = Number(Text("Módulo del acero, Es", "Steel modulus, Es"), 1.5e6, 2.3e6, units.STRESS)
EC = Number(Text("Módulo del concreto, Ec", "Concrete modulus, Ec"), 5e4, 6e5, units.STRESS)
BARS = BarsKind(Text("Barras longitudinales", "Longitudinal bars"))
HOOPS = SpacedKind(Text("Estribos: ramas, barra y separación", "Hoops: legs, bar and spacing"))

Width = Annotated[float, WIDTH]
Depth = Annotated[float, DEPTH]
EffectiveDepth = Annotated[float, EFFECTIVE_DEPTH]
Thickness = Annotated[float, THICKNESS]
Cover = Annotated[float, COVER]
WallLength = Annotated[float, WALL_LENGTH]
WallHeight = Annotated[float, WALL_HEIGHT]
ClearLength = Annotated[float, CLEAR_LENGTH]
Displacement = Annotated[float, DISPLACEMENT]
Axial = Annotated[float, AXIAL]
Moment = Annotated[float, MOMENT]
CrossMoment = Annotated[float, CROSS_MOMENT]
Shear = Annotated[float, SHEAR]
Es = Annotated[float, ES]
Ec = Annotated[float, EC]
LongitudinalBars = Annotated[Bars, BARS]
Hoops = Annotated[Spaced, HOOPS]
TensionSteel = Annotated[
    float,
    SteelArea(Text("Acero en tracción: área o barras", "Tension steel: area or bars"), above=True),
]
