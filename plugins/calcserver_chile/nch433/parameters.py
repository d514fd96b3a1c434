"""What the engineer tells the code about a building, and which choices may go together."""

from calcserver.base import Choice, Field, Flag, Label, Mistakes, Number, Text, units
from calcserver.design.code import Values
from calcserver.design.parameters import STATIC, method_parameter
from calcserver_chile.common.arguments import MOMENTS, ONLY_MODAL, SHIFT, site_fields
from calcserver_chile.nch433 import arguments
from calcserver_chile.nch433.functions.base_shear import LIMIT_TO_QMAX, ONE_STOREY
from calcserver_chile.nch433.functions.combinations import ALLOWABLE_FACTOR
from calcserver_chile.nch433.functions.deformations import NEIGHBOUR, PROPERTY_LINE
from calcserver_chile.nch433.tables import STOREY_FORMULA_SYSTEMS, WALL_SYSTEMS, Edition

BY_PERIOD = Label("period", "período", "period")
BY_STOREYS = Label("storeys", "número de pisos", "storeys")

_TORSION = Choice(
    Text(
        "Momentos estáticos (6.3.4 b), o masas desplazadas ±5 % (6.3.4 a, solo modal)",
        "Static moments (6.3.4 b), or masses shifted ±5 % (6.3.4 a, modal only)",
    ),
    (MOMENTS, SHIFT),
)
_R_STAR_FROM = Choice(
    Text(
        "R* según T* (6.3.5.3), o según los pisos en edificios de muros (6.3.5.4)",
        "R* from T* (6.3.5.3), or from the storeys in wall buildings (6.3.5.4)",
    ),
    (BY_PERIOD, BY_STOREYS),
)
_WALL_FACTOR = Flag(
    Text(
        "¿Multiplicar Cmáx por f? Solo con muros de hormigón; q sale del análisis",
        "Multiply Cmax by f? Only with RC walls; q comes from the analysis",
    )
)
_FROM_TABLE = Text("; vacío toma el de la Tabla 5.1", "; blank takes that of Table 5.1")
_R = Number(arguments.R.help + _FROM_TABLE, arguments.R.low, arguments.R.high)
_R0 = Number(arguments.R0.help + _FROM_TABLE, arguments.R0.low, arguments.R0.high)
_CRACKED_PERIOD = Number(
    Text(
        "T* con secciones agrietadas; vacío toma 1,5 veces el T* del modelo",
        "T* with cracked sections; blank takes 1.5 times the model's T*",
    ),
    0,
    20,
    units.PERIOD,
    above=True,
)
_GAP = Number(
    Text("Separación disponible; vacío no la verifica", "Gap provided; blank leaves it unchecked"),
    0,
    1e4,
    units.SIZE,
)

_ABOVE_TABLE = Text(
    "{value:g} supera el máximo de la Tabla 5.1 para «{system}», que es {most:g}",
    '{value:g} is above the maximum of Table 5.1 for "{system}", which is {most:g}',
)
_NO_MODAL = Text(
    "la Tabla 5.1 no da R0 para este sistema: use el método estático",
    "Table 5.1 gives no R0 for this system: use the static method",
)
_ONLY_WALLS = Text(
    "solo se admite en edificios de muros, y el sistema es «{system}»",
    'allowed only in wall buildings, and the system is "{system}"',
)
_ONLY_ONE_STOREY = Text(
    "0,8·C solo se admite con el método estático y un piso (6.2.7)",
    "0.8·C is allowed only with the static method and one storey (6.2.7)",
)


def site_parameters(edition: Edition) -> tuple[Field, ...]:
    return site_fields(arguments.soil_kind(edition), arguments.category_kind(edition))


def building_parameters(edition: Edition) -> list[Field]:
    cracked = [
        Field(
            "cracked_period_x",
            Text("Período agrietado en X", "Cracked period in X"),
            _CRACKED_PERIOD,
            None,
        ),
        Field(
            "cracked_period_y",
            Text("Período agrietado en Y", "Cracked period in Y"),
            _CRACKED_PERIOD,
            None,
        ),
    ]
    label = Text("Factor de E, tensiones admisibles", "Factor on E, allowable stress")
    allowable = Field("allowable_factor", label, ALLOWABLE_FACTOR, None)
    return [
        Field(
            "system",
            Text("Sistema estructural", "Structural system"),
            arguments.system_kind(edition),
        ),
        Field("r", Text("R propio", "Own R"), _R, None),
        Field("r0", Text("R0 propio", "Own R0"), _R0, None),
        method_parameter(),
        Field("torsion", Text("Torsión accidental", "Accidental torsion"), _TORSION, MOMENTS),
        Field("r_star_from", Text("Fórmula de R*", "Formula for R*"), _R_STAR_FROM, BY_PERIOD),
        Field("limit_to_qmax", Text("Reducir a Qmáx", "Scale down to Qmax"), LIMIT_TO_QMAX, False),
        Field(
            "wall_factor", Text("Aplicar el factor f", "Apply the factor f"), _WALL_FACTOR, False
        ),
        Field(
            "one_storey", Text("Usar 0,8·C (un piso)", "Use 0.8·C (one storey)"), ONE_STOREY, False
        ),
        *(cracked if edition.amended else [allowable]),
        Field("gap_x", Text("Separación en X", "Gap in X"), _GAP, None),
        Field("gap_y", Text("Separación en Y", "Gap in Y"), _GAP, None),
        Field(
            "neighbour", Text("Separación respecto de", "Gap measured to"), NEIGHBOUR, PROPERTY_LINE
        ),
    ]


def refuse_conflicts(edition: Edition, values: Values, storeys: int) -> None:
    """Refuse, all at once, the choices that the code does not allow for this building."""
    mistakes, system = Mistakes(), values["system"]
    table, is_static = edition.system(system), values["method"] == STATIC
    for key, most in table._asdict().items():
        if values[key] is not None and most is not None and values[key] > most:
            mistakes.add(_ABOVE_TABLE.format(value=values[key], system=system, most=most), key)
    if table.r0 is None and not is_static:
        mistakes.add(_NO_MODAL, "method")
    if values["torsion"] == SHIFT and is_static:
        mistakes.add(ONLY_MODAL, "torsion")
    if values["r_star_from"] == BY_STOREYS and system not in STOREY_FORMULA_SYSTEMS:
        mistakes.add(_ONLY_WALLS.format(system=system), "r_star_from")
    if values["wall_factor"] and system not in WALL_SYSTEMS:
        mistakes.add(_ONLY_WALLS.format(system=system), "wall_factor")
    if values["one_storey"] and not (is_static and storeys == 1):
        mistakes.add(_ONLY_ONE_STOREY, "one_storey")
    mistakes.raise_any()
