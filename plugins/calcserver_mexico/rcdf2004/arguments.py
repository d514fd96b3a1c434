"""The clauses and the inputs of the 2004 code."""

from typing import Annotated

from calcserver.base import SECONDARY, Choice, Number, Source, Text, units
from calcserver_mexico.common import eleven_conditions

CONDITIONS = eleven_conditions.conditions(eleven_conditions.OVER_SMALLEST_FLOOR)
IMPORTANCE = {"A": 1.5, "B": 1.0}

_CLAUSES = {
    "reduction": "§3, §4",
    "regularity": "§6",
    "methods": "§2",
    "simplified": "§7",
    "static": "§8",
    "torsion": "§8.5",
    "second_order": "§8.6",
    "modal": "§9.1",
    "minimum_shear": "§9.3",
    "drift": "§1.8",
    "setback": "§1.10",
}
_APPENDIX_CLAUSES = {"reduction": "§A.3", "drift": "§A.4", "minimum_shear": "Apéndice A"}

LOADS = Source("NTC-Criterios 2004", SECONDARY)


def clause(topic: str, *, appendix: bool = False) -> Source:
    if topic == "combinations":
        return LOADS
    clauses = _CLAUSES | _APPENDIX_CLAUSES if appendix else _CLAUSES
    return Source(f"NTC-Sismo 2004 {clauses[topic]}", SECONDARY)


ZONE = Choice(
    Text("Zona sísmica", "Seismic zone"),
    ("I", "II", "IIIa", "IIIb", "IIIc", "IIId"),
    aliases={1: "I", 2: "II"},
    refused={"III": Text("indique IIIa, IIIb, IIIc o IIId", "say IIIa, IIIb, IIIc or IIId")},
)
SOFT_ZONE = Choice(
    Text("Zona geotécnica", "Geotechnical zone"),
    ("II", "III"),
    aliases={2: "II", 3: "III"} | dict.fromkeys(("IIIa", "IIIb", "IIIc", "IIId"), "III"),
    refused={
        "I": Text("el Apéndice A es para las zonas II y III", "Appendix A is for zones II, III")
    },
)
GROUP = Choice(
    Text("Grupo de la construcción (RCDF art. 139)", "Building group (RCDF art. 139)"),
    IMPORTANCE,
    aliases={"B1": "B", "B2": "B", "A1": "A", "A2": "A"},
)
SITE_PERIOD = Number(
    Text("Período dominante del sitio, Ts", "Dominant period of the site, Ts"),
    0.5,
    10,
    units.PERIOD,
)
BETA = Number(
    Text(
        "Factor β por interacción suelo-estructura; 1 sin ella",
        "Factor β for soil-structure interaction; 1 without it",
    ),
    0.2,
    1,
)
EXPONENT = Number(
    Text("Exponente r de la rama descendente", "Exponent r of the falling branch"), 0.5, 2
)

Zone = Annotated[str, ZONE]
SoftZone = Annotated[str, SOFT_ZONE]
Group = Annotated[str, GROUP]
SitePeriod = Annotated[float, SITE_PERIOD]
Beta = Annotated[float, BETA]
Exponent = Annotated[float, EXPONENT]
