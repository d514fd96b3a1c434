"""The arguments of the 2019 edition."""

from typing import Annotated

from calcserver.base import Choice, Number, Text, units
from calcserver_venezuela.covenin2019 import tables

A0 = Number(Text("A0, del mapa 4.1", "A0, from map 4.1"), 0, 1, units.ORDINATE, above=True)
A1 = Number(Text("A1, del mapa 4.2", "A1, from map 4.2"), 0, 1, units.ORDINATE, above=True)
TL = Number(Text("Período TL, del mapa 4.3", "Period TL, from map 4.3"), 1, 12, units.PERIOD)
GROUP = Choice(Text("Grupo de importancia", "Importance group"), tables.IMPORTANCE[tables.DESIGN])
SOIL = Choice(
    Text("Clase de sitio", "Site class"),
    tables.SITE_CLASSES,
    refused={"F": Text("la clase F exige un estudio de sitio", "class F needs a site study")},
)
DEPTH = Number(Text("Profundidad de la roca, H", "Depth to bedrock, H"), 0, 5000, units.LENGTH)
TOPOGRAPHY = Choice(Text("Condición topográfica", "Topography"), tables.TOPOGRAPHY)
REDUNDANCY = Number(Text("Factor de redundancia, ρ", "Redundancy factor, ρ"), 1, 2)
FI = Number(
    Text("Factor de irregularidad, FI", "Irregularity factor, FI"), 1, tables.GREATEST_IRREGULARITY
)
CD = Number(Text("Amplificación del desplazamiento, Cd", "Displacement amplification, Cd"), 1, 8)
CT = Number(Text("Coeficiente Ct de Ta = Ct·hn^0,75", "Ct in Ta = Ct·hn^0.75"), 0.02, 0.15)
ELEMENTS = Choice(
    Text("Elementos no estructurales", "Non-structural elements"), tables.DRIFT_LIMITS
)

GroundA0 = Annotated[float, A0]
GroundA1 = Annotated[float, A1]
LongPeriod = Annotated[float, TL]
Group = Annotated[str, GROUP]
Soil = Annotated[str, SOIL]
Depth = Annotated[float, DEPTH]
Topography = Annotated[str, TOPOGRAPHY]
Redundancy = Annotated[float, REDUNDANCY]
Fi = Annotated[float, FI]
Cd = Annotated[float, CD]
Elements = Annotated[str, ELEMENTS]
Earthquake = Annotated[str, Choice(Text("Sismo", "Earthquake"), tables.IMPORTANCE)]
