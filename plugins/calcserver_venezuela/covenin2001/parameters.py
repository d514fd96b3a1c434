"""What the engineer tells the 2001 edition about a site and a building."""

from calcserver.base import Choice, Flag, Number, Text, units
from calcserver.base.limits import STOREYS
from calcserver.design.parameters import method_parameter, optional, required
from calcserver_venezuela.common import parameters
from calcserver_venezuela.common.arguments import ACCIDENTAL, LIVE_SHARE
from calcserver_venezuela.covenin2001 import arguments, tables
from calcserver_venezuela.covenin2001.functions.deformations import (
    DRIFT_FACTOR,
    LEAST_GAP,
    NEIGHBOUR_GAP,
)
from calcserver_venezuela.covenin2001.functions.parameters import WITHIN_LIMITS

_FROM_SITE = Text("; vacío: según Vsp y H", "; blank: from Vsp and H")
_FORM = Choice(arguments.FORM.help + _FROM_SITE, tables.FORMS)
_PHI = Number(arguments.PHI.help + _FROM_SITE, arguments.PHI.low, arguments.PHI.high)
_TYPE_Y = Choice(Text("Vacío: el mismo que en X", "Blank: the same as in X"), tables.TYPES)
_R = Number(
    Text(
        "Menor que el de la Tabla 6.4, antes de penalizar; vacío: el de la tabla",
        "Lower than that of Table 6.4, before any penalty; blank: the table's",
    ),
    1,
    tables.GREATEST_R,
)
_STOREY = Number(
    Text(
        "Número del piso más alto con una a.1, a.2, a.7, a.8 o a.9 declarada; vacío: el último",
        "Number of the highest storey with a declared a.1, a.2, a.7, a.8 or a.9; blank: the top",
    ),
    1,
    STOREYS.most,
    whole=True,
)
_ACTION_FACTOR = Number(
    Text("Vacío: 1,3 si hay a.1, a.2, a.7, a.8 o a.9", "Blank: 1.3 with a.1, a.2, a.7, a.8 or a.9"),
    1,
    2,
)
_USE_TA = Flag(Text("¿Usar Ta en vez del período de Rayleigh?", "Use Ta, not Rayleigh's period?"))
_MODES = Number(Text("Vacío: 3·N1", "Blank: 3·N1"), 1, 3 * STOREYS.most, whole=True)
_ACCIDENTAL = Number(
    Text("Fracción de B en el método modal; vacío: 0,06", "Share of B, modal method; blank: 0.06"),
    ACCIDENTAL.low,
    ACCIDENTAL.high,
    units.FRACTION,
)
_LIVE_SHARE = Number(
    Text(
        "En pisos que no son de uso normal ni techo; vacío: la de 7.1",
        "On floors that are neither ordinary nor roofs; blank: that of 7.1",
    ),
    LIVE_SHARE.low,
    LIVE_SHARE.high,
    units.FRACTION,
)
_GAP = Number(
    Text("Separación disponible; vacío no la verifica", "Gap provided; blank leaves it unchecked"),
    0,
    1e4,
    units.SIZE,
)

SITE = (
    required("zone", "Zona sísmica", "Seismic zone", arguments.ZONE),
    required("group", "Grupo", "Group", arguments.GROUP),
    optional("vs", "Velocidad Vsp", "Velocity Vsp", arguments.VELOCITY),
    optional("depth", "Profundidad H", "Depth H", arguments.DEPTH),
    optional("form", "Forma espectral", "Spectral form", _FORM),
    optional("phi", "Factor φ", "Factor φ", _PHI),
)
BUILDING = (
    required("material", "Material", "Material", arguments.MATERIAL),
    required("structural_type", "Tipo estructural", "Structural type", arguments.STRUCTURAL_TYPE),
    optional("structural_type_y", "Tipo estructural en Y", "Structural type in Y", _TYPE_Y),
    parameters.DESIGN_LEVEL,
    required("damageable", "Tabiquería susceptible", "Damageable partitions", arguments.DAMAGEABLE),
    method_parameter(),
    parameters.DECLARED,
    optional("irregular_storey", "Piso irregular", "Irregular storey", _STOREY),
    parameters.WAIVED,
    *parameters.COMBINING,
    optional("gap_x", "Separación en X", "Gap in X", _GAP),
    optional("gap_y", "Separación en Y", "Gap in Y", _GAP),
    optional("neighbour_gap", "Separación del vecino", "Neighbour's gap", NEIGHBOUR_GAP),
    optional("r", "R propio", "Own R", _R),
    optional("use_ta", "Usar Ta", "Use Ta", _USE_TA),
    optional("r_factor", "Factor propio sobre R", "Own factor on R", arguments.R_FACTOR),
    optional(
        "action_factor", "Factor de solicitaciones", "Factor on member forces", _ACTION_FACTOR
    ),
    optional("required_method", "Método exigido", "Method required", arguments.REQUIRED_METHOD),
    optional("within_limits", "Dentro de la Tabla 6.2", "Within Table 6.2", WITHIN_LIMITS),
    optional("live_share", "Fracción de carga variable", "Share of live load", _LIVE_SHARE),
    *parameters.TORSION_FACTORS,
    optional("eccentricity", "Excentricidad accidental", "Accidental eccentricity", _ACCIDENTAL),
    optional("control_factor", "Factor sobre Ta", "Factor on Ta", arguments.CONTROL_FACTOR),
    optional("least_modes", "Modos exigidos", "Modes required", _MODES),
    parameters.MODAL_MASS,
    *parameters.STABILITY,
    optional("drift_factor", "Factor de desplazamientos", "Displacement factor", DRIFT_FACTOR),
    optional(
        "separation_factor",
        "Factor de separación",
        "Separation factor",
        arguments.SEPARATION_FACTOR,
    ),
    optional("least_gap", "Separación mínima propia", "Own least gap", LEAST_GAP),
)
