"""What the engineer says about a building and its site, read alike in a cell and in a form."""

from typing import NamedTuple

from calcserver.base import Choice, Field, Flag, Label, Number, Text, units

FEMA_356 = Label("fema356", "FEMA 356", "FEMA 356")
ASCE_41 = Label("asce41", "ASCE 41", "ASCE 41")
ATC_40 = Label("atc40", "ATC-40", "ATC-40")
FEMA_440 = Label("fema440", "FEMA 440 lineal", "FEMA 440 linear")
METHODS = (FEMA_356, ASCE_41, ATC_40, FEMA_440)
LARGEST = Label("largest", "el mayor", "the largest")

IO = Label("IO", "ocupación inmediata", "immediate occupancy")
LS = Label("LS", "seguridad de vida", "life safety")
CP = Label("CP", "prevención del colapso", "collapse prevention")
LEVELS = (IO, LS, CP)

SHEAR_TRIANGULAR = Label("shear", "de corte", "shear")
SHEAR_UNIFORM = Label("shear_uniform", "de corte, carga uniforme", "shear, uniform load")
OTHER = Label("other", "otro", "other")
BUILDINGS = (SHEAR_TRIANGULAR, SHEAR_UNIFORM, OTHER)

FRAME = Label("frame", "marcos", "frames")
BRACED = Label("braced", "arriostrado", "braced")
WALLS = Label("walls", "muros", "walls")
SYSTEMS = (FRAME, BRACED, WALLS, OTHER)

FLAT_CAP = Label("flat", "1.5", "1.5")
SLOPING_CAP = Label("sloping", "según el período", "by period")
NO_CAP = Label("none", "sin tope", "no cap")

METHOD = Choice(
    Text(
        "Decide el resultado; los demás se muestran para comparar",
        "It decides the verdict; the others are shown for comparison",
    ),
    (*METHODS, LARGEST),
)
LEVEL = Choice(Text("Nivel de desempeño: IO, LS o CP", "Performance level: IO, LS or CP"), LEVELS)
SYSTEM = Choice(Text("Sistema resistente, para Cm", "Lateral system, for Cm"), SYSTEMS)
BUILDING = Choice(
    Text(
        "Para C0. De corte: la deriva baja con la altura en todos los pisos",
        "For C0. Shear: the drift falls with height in every storey",
    ),
    BUILDINGS,
)
FRAMING = Choice(
    Text(
        "Para C2. 1: más del 30 % del corte de un piso en elementos que se degradan; 2: los demás",
        "For C2. 1: over 30 % of a storey's shear in members that degrade; 2: all others",
    ),
    (1, 2),
)
SITE_CLASS = Choice(
    Text(
        "Clase de sitio de ASCE 41, que no es el tipo de suelo de otra norma",
        "ASCE 41 site class, which is not another code's soil type",
    ),
    "ABCDEF",
)
BEHAVIOUR = Choice(
    Text(
        "ATC-40. A: ciclos llenos; B: estrangulamiento moderado; C: severo",
        "ATC-40. A: full loops; B: moderate pinching; C: severe pinching",
    ),
    "ABC",
)
NEAR_FAULT = Flag(Text("Cerca de una falla, para Rmax", "Near a fault, for Rmax"))
C1_CAP = Choice(
    Text(
        "Tope de C1 en FEMA 356; según el período baja de 1.5 en 0.1 s a 1 en Ts",
        "Cap on C1 in FEMA 356; by period it falls from 1.5 at 0.1 s to 1 at Ts",
    ),
    (FLAT_CAP, SLOPING_CAP, NO_CAP),
)
CORNER = Number(
    Text(
        "Fin de la meseta del espectro; vacío: se lee de él",
        "End of the spectrum's plateau; blank: read from it",
    ),
    0,
    10,
    units.PERIOD,
    above=True,
)
ROOF_FACTOR = Number(
    Text("PF1·φ en la azotea, del primer modo", "PF1·φ at the roof, of the first mode"), 0.2, 3
)
MASS_RATIO = Number(
    Text("α1, fracción de la masa en el primer modo", "α1, the first mode's share of the mass"),
    0.05,
    1,
    units.FRACTION,
)
PEAK = Number(
    Text("Mc / My: momento máximo sobre el de fluencia", "Mc / My: peak over yield moment"), 1, 1.5
)
_REPLACES = Text("Reemplaza al de la tabla; vacío: no", "Replaces the table's; blank: it does not")
C0 = Number(_REPLACES, 0.5, 3)
C2 = Number(_REPLACES, 1, 3)
CM = Number(_REPLACES, 0.3, 1)


class Options(NamedTuple):
    """`c0` and `cm` replace the tables' values, and `c2` that of FEMA 356."""

    method: Label = LARGEST
    level: Label = LS
    system: Label = OTHER
    building: Label = OTHER
    framing: int = 1
    site_class: str = "D"
    behaviour: str = "C"
    near_fault: bool = True
    c1_cap: Label = FLAT_CAP
    c0: float | None = None
    c2: float | None = None
    cm: float | None = None


OPTION_FIELDS = (
    Field("method", Text("Método", "Method"), METHOD),
    Field("level", Text("Desempeño exigido", "Required performance"), LEVEL),
    Field("system", Text("Sistema", "System"), SYSTEM),
    Field("building", Text("Tipo de edificio", "Kind of building"), BUILDING),
    Field("framing", Text("Tipo de estructuración", "Framing type"), FRAMING),
    Field("site_class", Text("Clase de sitio", "Site class"), SITE_CLASS),
    Field("behaviour", Text("Tipo de comportamiento", "Behaviour type"), BEHAVIOUR),
    Field("near_fault", Text("Campo cercano", "Near field"), NEAR_FAULT),
    Field("c1_cap", Text("Tope de C1", "Cap on C1"), C1_CAP, FLAT_CAP),
    Field("c0", Text("C0", "C0"), C0, None),
    Field("c2", Text("C2 de FEMA 356", "C2 of FEMA 356"), C2, None),
    Field("cm", Text("Cm", "Cm"), CM, None),
)
"""One for each of `Options`."""


class Dynamics(NamedTuple):
    """A building in the direction pushed; `period` is the elastic one.

    The spectral methods need `roof_factor` (PF1·φ) and `mass_ratio` (α1). `pdelta` is the slope
    that P-Delta alone gives the curve, over the initial stiffness: negative, or None if unknown.
    """

    weight: float
    period: float
    storeys: int
    roof_factor: float | None = None
    mass_ratio: float | None = None
    pdelta: float | None = None
