"""The clauses and the inputs of the CFE manual."""

from typing import Annotated, Any, NamedTuple

from calcserver.base import SECONDARY, Bundle, Choice, Number, Source, Text, units
from calcserver.base.units import UnitSystem
from calcserver_mexico.common import arguments as common
from calcserver_mexico.common import eleven_conditions
from calcserver_mexico.common.spectra import require_less

CONDITIONS = eleven_conditions.conditions()
IMPORTANCE = {"A+": 1.75, "A1": 1.5, "A2": 1.5, "B1": 1.0, "B2": 1.0}
SITE_SPECIFIC_GROUPS = ("A+", "A1")

_CLAUSES = {
    "groups": " §3.1.2",
    "zones": " §3.1.3",
    "soil": " §3.1.5",
    "spectrum": " §3.1.6",
    "service": " §3.1.8",
    "behaviour": " §3.3.1.1",
    "reduction": " §3.3.1",
    "redundancy": " §3.3.1.4",
    "regularity": " §3.3.2.4",
}


def clause(topic: str = "") -> Source:
    """The manual alone, where the clause's number is not known."""
    return Source(f"CFE MDOC-DS 2015{_CLAUSES.get(topic, '')}", SECONDARY)


class Shape(NamedTuple):
    """The spectrum's parameters; a0 and c in g."""

    a0: float
    c: float
    Ta: float
    Tb: float
    Tc: float
    k: float
    r: float

    def checked(self) -> "Shape":
        require_less("a0", self.a0, "c", self.c, or_equal=True)
        require_less("Ta", self.Ta, "Tb", self.Tb, or_equal=True)
        require_less("Tb", self.Tb, "Tc", self.Tc, or_equal=True)
        return self


class _ShapeRange(Bundle):
    def convert(self, cell: Any, units: UnitSystem) -> Any:
        return Shape(**super().convert(cell, units)).checked()


SECOND_CORNER = Number(
    Text("Inicio de la segunda rama descendente, Tc", "Start of the second falling branch, Tc"),
    0,
    10,
    units.PERIOD,
    above=True,
)
EXPONENT = Number(Text("Exponente de la caída, r", "Exponent of the fall, r"), 0, 2, above=True)
SHAPE = _ShapeRange(
    Text(
        "a0, c (g), Ta, Tb, Tc, k, r: de PRODISIS o de MX_CFE_SITE",
        "a0, c (g), Ta, Tb, Tc, k, r: from PRODISIS or from MX_CFE_SITE",
    ),
    {
        "a0": common.GROUND_ORDINATE,
        "c": common.PLATEAU,
        "Ta": common.PLATEAU_START,
        "Tb": common.PLATEAU_END,
        "Tc": SECOND_CORNER,
        "k": common.DECAY,
        "r": EXPONENT,
    },
)
ROCK = Number(
    Text(
        "Aceleración máxima en roca a0r, de PRODISIS", "Peak rock acceleration a0r, from PRODISIS"
    ),
    0,
    2000,
    units.ACCELERATION,
    above=True,
)
SOIL = Choice(
    Text("Tipo de terreno", "Soil type"), ("I", "II", "III"), aliases={1: "I", 2: "II", 3: "III"}
)
GROUP = Choice(
    Text("Grupo de la estructura", "Group of the structure"), IMPORTANCE, aliases={"B": "B1"}
)
DAMPING = Number(
    Text("Fracción del amortiguamiento crítico", "Fraction of critical damping"),
    0,
    0.3,
    units.FRACTION,
    above=True,
)
R0 = Number(Text("Sobrerresistencia índice, R0", "Index overstrength, R0"), 1, 3)
REDUNDANCY = Number(Text("Factor de redundancia, ρ", "Redundancy factor, ρ"), 0.8, 1.25)
AMPLIFICATION = Number(
    Text(
        "Factor de la distorsión de colapso, en vez de Q·R·ρ",
        "Factor on the collapse drift, in place of Q·R·ρ",
    ),
    1,
    25,
)
IMPORTANCE_FACTOR = Number(Text("Factor de importancia, FIE", "Importance factor, FIE"), 1, 2)

ShapeRange = Annotated[Shape, SHAPE]
Rock = Annotated[float, ROCK]
Soil = Annotated[str, SOIL]
Group = Annotated[str, GROUP]
Damping = Annotated[float, DAMPING]
BasicOverstrength = Annotated[float, R0]
Redundancy = Annotated[float, REDUNDANCY]
Ground = Annotated[float, common.GROUND_ORDINATE]
Plateau = Annotated[float, common.PLATEAU]
PlateauStart = Annotated[float, common.PLATEAU_START]
PlateauEnd = Annotated[float, common.PLATEAU_END]
SecondCorner = Annotated[float, SECOND_CORNER]
Decay = Annotated[float, common.DECAY]
Exponent = Annotated[float, EXPONENT]
