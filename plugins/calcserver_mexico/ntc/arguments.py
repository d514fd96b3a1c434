"""The inputs of NTC-Sismo."""

from typing import Annotated, Any

from calcserver.base import Bundle, Choice, Flag, Label, Number, Text, units
from calcserver.base.units import UnitSystem
from calcserver_mexico.common import arguments as common
from calcserver_mexico.common.regularity import GRADE
from calcserver_mexico.common.spectra import Site, require_less
from calcserver_mexico.ntc.editions import EDITIONS, IMMEDIATE_OCCUPANCY, LEVELS, LIFE_SAFETY


def checked(site: Site) -> Site:
    require_less("a0", site.a0, "c", site.c)
    require_less("Ta", site.Ta, "Tb", site.Tb)
    return site


class _SiteRange(Bundle):
    def convert(self, cell: Any, units: UnitSystem) -> Any:
        return checked(Site(**super().convert(cell, units)))


SITE = _SiteRange(
    Text(
        "Parámetros del SASID para esta edición: a0, c (g), Ta, Tb, k, Ts",
        "SASID parameters for this edition: a0, c (g), Ta, Tb, k, Ts",
    ),
    {
        "a0": common.GROUND_ORDINATE,
        "c": common.PLATEAU,
        "Ta": common.PLATEAU_START,
        "Tb": common.PLATEAU_END,
        "k": common.DECAY,
        "Ts": common.SITE_PERIOD,
    },
)
EDITION = Choice(
    Text("Edición de las NTC-Sismo", "Edition of NTC-Sismo"),
    EDITIONS,
    aliases={f"NTC-{year}": year for year in EDITIONS},
    refused={"2004": Text("use las funciones MX_NTC2004_", "use the MX_NTC2004_ functions")},
)
GROUP = Choice(
    Text(
        "Grupo de la construcción (Reglamento, art. 139)", "Building group (Regulations art. 139)"
    ),
    ("A1", "A2", "A", "B"),
    aliases={"B1": "B", "B2": "B"},
)
LEVEL = Choice(
    Text("Nivel de desempeño", "Performance level"),
    LEVELS,
    aliases={
        "collapse": LIFE_SAFETY,
        "colapso": LIFE_SAFETY,
        "SV": LIFE_SAFETY,
        "OI": IMMEDIATE_OCCUPANCY,
    },
)
ZONE = Choice(
    Text(
        "Zona: I, II o III en 2017 y 2020; A, B o C en 2023",
        "Zone: I, II or III in 2017 and 2020; A, B or C in 2023",
    ),
    ("I", "II", "III", "A", "B", "C"),
)
R0 = Number(Text("Sobrerresistencia básica, R0", "Basic overstrength, R0"), 1, 2.5)
K1 = Number(Text("Corrección por hiperestaticidad, k1", "Redundancy correction, k1"), 0.8, 1.25)
BAYS = Number(
    Text("Crujías resistentes a sismo", "Bays that resist earthquakes"), 1, 200, whole=True
)
SLENDER_WALLS = Flag(
    Text(
        "¿Sumar 0.005 al límite? Todo muro de concreto debe tener altura / longitud ≥ 4",
        "Add 0.005 to the limit? Every concrete wall must have height / length ≥ 4",
    )
)
LIMIT_FACTOR = Number(
    Text("Factor de irregularidad del límite, f", "Irregularity factor on the limit, f"), 0.2, 1
)
DRIFT_LOAD_FACTOR = Flag(
    Text(
        "¿Aplicar el factor de carga 1.1 a la distorsión de colapso? (2017 y 2020)",
        "Apply the load factor 1.1 to the collapse drift? (2017 and 2020)",
    )
)
SITE_DAMPING = Number(
    Text(
        "Amortiguamiento con el que el SASID dio los parámetros (2023)",
        "Damping for which SASID gave the parameters (2023)",
    ),
    0,
    0.6,
    units.FRACTION,
    above=True,
)

Edition = Annotated[str, EDITION]
SiteRange = Annotated[Site, SITE]
Group = Annotated[str, GROUP]
Level = Annotated[Label, LEVEL]
Grade = Annotated[Label, GRADE]
Zone = Annotated[str, ZONE]
BasicOverstrength = Annotated[float, R0]
Redundancy = Annotated[float, K1]
Bays = Annotated[int, BAYS]
SiteDamping = Annotated[float, SITE_DAMPING]
Tabulated = Annotated[
    bool,
    Flag(
        Text(
            "¿El sistema figura en las tablas de la norma? Si no, R = 1",
            "Is the system in the code's tables? If not, R = 1",
        )
    ),
]
Discontinuous = Annotated[
    bool,
    Flag(
        Text(
            "¿Hay columnas de doble altura o elementos desalineados? (2023 §5.8)",
            "Are there double-height columns or offset members? (2023 §5.8)",
        )
    ),
]
