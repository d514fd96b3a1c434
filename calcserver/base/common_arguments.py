"""Arguments that mean the same in every plugin: the kind, then the annotation that uses it."""

from typing import Annotated

from calcserver.base import units
from calcserver.base.arrays import Array
from calcserver.base.kinds import Many, Number
from calcserver.base.limits import STOREYS
from calcserver.base.messages import Text


def per_storey(item: Number, *, increasing: bool = False) -> Many:
    """One value per storey or level, from the bottom up."""
    return Many(item, most=STOREYS.most, increasing=increasing)


def positive_per_storey(help: Text, most: float, dimension: units.Dimension) -> Many:
    label = help + Text(", desde abajo", ", bottom up")
    return per_storey(Number(label, 0, most, dimension, above=True))


PERIOD = Number(Text("Período de vibración", "Period of vibration"), 0, 100, units.PERIOD)
BUILDING_PERIOD = Number(
    Text("Período de la estructura", "Period of the structure"), 0, 20, units.PERIOD, above=True
)
DAMPING = Number(
    Text("Fracción del amortiguamiento crítico", "Fraction of critical damping"),
    0,
    0.6,
    units.FRACTION,
    above=True,
)
WEIGHT = Number(Text("Peso sísmico", "Seismic weight"), 0, 2e6, units.FORCE, above=True)
FC = Number(Text("Resistencia del concreto, f'c", "Concrete strength, f'c"), 90, 1400, units.STRESS)
FY = Number(Text("Fluencia del acero, fy", "Steel yield stress, fy"), 1500, 10000, units.STRESS)

Period = Annotated[float, PERIOD]
BuildingPeriod = Annotated[float, BUILDING_PERIOD]
Damping = Annotated[float, DAMPING]
Weight = Annotated[float, WEIGHT]
Fc = Annotated[float, FC]
Fy = Annotated[float, FY]
Storeys = Annotated[
    int, Number(Text("Número de pisos", "Number of storeys"), 1, STOREYS.most, whole=True)
]
Height = Annotated[
    float,
    Number(
        Text("Altura sobre la base", "Height above the base"), 0, 1000, units.LENGTH, above=True
    ),
]
Shear = Annotated[
    float, Number(Text("Fuerza cortante", "Shear force"), 0, 2e6, units.FORCE, above=True)
]
StoreyShears = Annotated[
    Array, positive_per_storey(Text("Cortante de entrepiso", "Storey shear"), 2e6, units.FORCE)
]
StoreyStrengths = Annotated[
    Array,
    positive_per_storey(Text("Resistencia de entrepiso", "Storey strength"), 1e7, units.FORCE),
]
StoreyStiffnesses = Annotated[
    Array,
    positive_per_storey(Text("Rigidez de entrepiso", "Storey stiffness"), 1e9, units.STIFFNESS),
]
Weights = Annotated[
    Array,
    per_storey(
        Number(
            Text("Peso sísmico de cada nivel, desde abajo", "Weight of each level, bottom up"),
            0,
            1e5,
            units.FORCE,
            above=True,
        )
    ),
]
Heights = Annotated[
    Array,
    per_storey(
        Number(
            Text("Altura de cada nivel sobre la base", "Height of each level above the base"),
            0,
            1000,
            units.LENGTH,
            above=True,
        ),
        increasing=True,
    ),
]
LevelForces = Annotated[
    Array,
    per_storey(
        Number(
            Text("Fuerza lateral en cada nivel, desde abajo", "Force at each level, bottom up"),
            -1e6,
            1e6,
            units.FORCE,
        )
    ),
]
LevelDisplacements = Annotated[
    Array,
    per_storey(
        Number(
            Text("Desplazamiento de cada nivel, desde abajo", "Level displacements, bottom up"),
            -1e4,
            1e4,
            units.SIZE,
        )
    ),
]
