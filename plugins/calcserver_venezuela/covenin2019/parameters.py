"""What the engineer tells the 2019 edition, including what its known tables lack."""

from calcserver.base import Choice, Flag, Mistakes, Number, Text, units
from calcserver.design.code import Values
from calcserver.design.parameters import STATIC, method_parameter, optional, required
from calcserver_venezuela.common import parameters
from calcserver_venezuela.common.arguments import ACCIDENTAL, R
from calcserver_venezuela.common.combinations import VERTICAL
from calcserver_venezuela.covenin2019 import arguments, tables

_SYSTEM = Choice(
    Text("Con «otro», indique R y Cd", 'With "other", give R and Cd'),
    (*tables.SYSTEMS, tables.OTHER),
)
_OCCUPANCY = Choice(
    Text("Uso de las losas marcadas «normal»", 'Use of the slabs marked "ordinary"'),
    (tables.DWELLINGS, tables.OFFICES),
)
_STATIC_SHARE = Number(
    Text(
        "Método modal: fracción del cortante estático que debe alcanzar",
        "Modal method: the share of the static shear that it must reach",
    ),
    0,
    1,
    units.FRACTION,
)
_STATIC_ALLOWED = Flag(
    Text(
        "Método estático: ¿lo admite la norma para este edificio? Vacío: no verificado",
        "Static method: does the code allow it for this building? Blank: not checked",
    )
)

SITE = (
    required("a0", "Aceleración A0", "Acceleration A0", arguments.A0),
    required("a1", "Aceleración A1", "Acceleration A1", arguments.A1),
    required("tl", "Período TL", "Period TL", arguments.TL),
    required("group", "Grupo", "Group", arguments.GROUP),
    required("soil", "Clase de sitio", "Site class", arguments.SOIL),
    required("depth", "Profundidad H", "Depth H", arguments.DEPTH),
    required("topography", "Topografía", "Topography", arguments.TOPOGRAPHY),
)
SITE_KEYS = tuple(field.key for field in SITE)
BUILDING = (
    required("system", "Sistema estructural", "Structural system", _SYSTEM),
    parameters.DESIGN_LEVEL,
    required("redundancy", "Redundancia ρ", "Redundancy ρ", arguments.REDUNDANCY),
    required("occupancy", "Ocupación", "Occupancy", _OCCUPANCY),
    required(
        "elements", "Elementos no estructurales", "Non-structural elements", arguments.ELEMENTS
    ),
    method_parameter(),
    parameters.DECLARED,
    parameters.WAIVED,
    optional("ct", "Coeficiente Ct", "Coefficient Ct", arguments.CT),
    required("eccentricity", "Excentricidad accidental", "Accidental eccentricity", ACCIDENTAL),
    required("vertical", "Sismo vertical", "Vertical earthquake", VERTICAL),
    optional(
        "static_share", "Fracción del cortante estático", "Share of static shear", _STATIC_SHARE
    ),
    optional(
        "static_allowed", "Método estático admitido", "Static method allowed", _STATIC_ALLOWED
    ),
    *parameters.TORSION_FACTORS,
    *parameters.STABILITY,
    *parameters.COMBINING,
    parameters.MODAL_MASS,
    optional("r", "R propio", "Own R", R),
    optional("cd", "Cd propio", "Own Cd", arguments.CD),
    optional("fi", "FI propio", "Own FI", arguments.FI),
)

_NEEDED = Text(
    "falta el valor: tómelo del texto de la norma; se admite ",
    "the value is missing: take it from the text of the code; allowed: ",
)


def refuse_missing(values: Values) -> None:
    """Refuse, all at once, the blanks that this system and method need filled."""
    needed = {"tau", "tau_prime"} if values["method"] == STATIC else {"static_share"}
    if values["system"] == tables.OTHER:
        needed |= {"r", "cd"}
    if values["system"] not in tables.STEEL_FRAME_SYSTEMS:
        needed.add("ct")
    mistakes = Mistakes()
    for field in BUILDING:
        if field.key in needed and values[field.key] is None:
            mistakes.add(_NEEDED + field.kind.allowed(), field.label + f" ({field.key})")
    mistakes.raise_any()
