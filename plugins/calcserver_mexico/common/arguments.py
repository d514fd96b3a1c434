"""Inputs that mean the same under every Mexican code."""

from typing import Annotated

from calcserver.base import Array, Choice, Flag, Number, Text, units
from calcserver.base.common_arguments import (
    per_storey,
    positive_per_storey,
)

Q = Number(Text("Factor de comportamiento sísmico, Q", "Seismic behaviour factor, Q"), 1, 4)
Q_PRIME = Number(Text("Reducción por ductilidad, Q'", "Ductility reduction, Q'"), 1, 20)
OVERSTRENGTH = Number(Text("Factor de sobrerresistencia, R", "Overstrength factor, R"), 0.75, 4)
GROUND_ORDINATE = Number(
    Text("Aceleración del terreno, a0", "Ground acceleration, a0"), 0, 3, units.ORDINATE, above=True
)
PLATEAU = Number(
    Text("Ordenada de la meseta, c", "Plateau ordinate, c"), 0, 3, units.ORDINATE, above=True
)
PLATEAU_START = Number(
    Text("Inicio de la meseta, Ta", "Start of the plateau, Ta"), 0, 10, units.PERIOD, above=True
)
PLATEAU_END = Number(
    Text("Fin de la meseta, Tb", "End of the plateau, Tb"), 0, 10, units.PERIOD, above=True
)
DECAY = Number(
    Text(
        "Desplazamiento del suelo entre el máximo espectral, k",
        "Ground over peak spectral displacement, k",
    ),
    0,
    5,
    above=True,
)
SITE_PERIOD = Number(
    Text("Período dominante del sitio, Ts", "Dominant period of the site, Ts"),
    0,
    10,
    units.PERIOD,
    above=True,
)
DRIFT = Number(Text("Distorsión de entrepiso", "Storey drift ratio"), 0, 0.2, units.FRACTION)
DRIFT_LIMIT = Number(Text("Distorsión límite", "Drift limit"), 0, 0.05, units.FRACTION, above=True)
COEFFICIENT = Number(
    Text("Cortante basal entre peso, V/W", "Base shear over weight, V/W"),
    0,
    3,
    units.FRACTION,
    above=True,
)
LOAD_FACTOR = Number(Text("Factor de carga", "Load factor"), 0.5, 2)
Q_CORRECTION = Number(
    Text("Factor de irregularidad que multiplica a Q'", "Irregularity factor on Q'"), 0.7, 1
)
MASS_RATIO = Number(
    Text("Fracción de masa del primer modo, m1/mT", "First-mode mass ratio, m1/mT"),
    0,
    1,
    units.FRACTION,
    above=True,
)
DETACHED = Flag(
    Text(
        "¿Todo elemento no estructural es deformable o está separado de la estructura?",
        "Is every non-structural element deformable, or separated from the structure?",
    )
)
GEOTECHNICAL_ZONE = Choice(
    Text("Zona geotécnica", "Geotechnical zone"),
    ("I", "II", "III"),
    aliases={1: "I", 2: "II", 3: "III"} | dict.fromkeys(("IIIa", "IIIb", "IIIc", "IIId"), "III"),
)
BASE_ROTATION = Number(
    Text(
        "Giro de la base para la separación; 0 si el modelo ya lo incluye",
        "Base rotation for the distance to the property line; 0 if the model has it",
    ),
    0,
    0.02,
)
SECOND_ORDER_SHARE = Number(
    Text("Factor de V/W en el criterio de segundo orden", "Factor on V/W in the second-order test"),
    0.01,
    0.2,
)


BaseRotation = Annotated[float, BASE_ROTATION]
Behaviour = Annotated[float, Q]
QPrime = Annotated[float, Q_PRIME]
QCorrection = Annotated[float, Q_CORRECTION]
SitePeriod = Annotated[float, SITE_PERIOD]
Drift = Annotated[float, DRIFT]
DriftLimit = Annotated[float, DRIFT_LIMIT]
Coefficient = Annotated[float, COEFFICIENT]
LoadFactor = Annotated[float, LOAD_FACTOR]
Detached = Annotated[bool, DETACHED]
Displacement = Annotated[
    float,
    Number(
        Text("Desplazamiento lateral, ya amplificado", "Lateral displacement, already amplified"),
        0,
        1000,
        units.SIZE,
    ),
]
Effect = Annotated[
    float,
    Number(Text("Efecto de la acción, en cualquier unidad", "Load effect, any unit"), -1e15, 1e15),
]
Widths = Annotated[
    Array, positive_per_storey(Text("Dimensión en planta", "Plan size"), 1000, units.LENGTH)
]
Areas = Annotated[Array, positive_per_storey(Text("Área en planta", "Plan area"), 1e6, units.AREA)]
Eccentricities = Annotated[
    Array,
    per_storey(
        Number(
            Text("Excentricidad estática es, desde abajo", "Static eccentricity es, bottom up"),
            -500,
            500,
            units.LENGTH,
        )
    ),
]
