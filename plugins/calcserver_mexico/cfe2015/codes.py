"""The CFE manual as a seismic code."""

from calcserver.base import Field, Number, Text, units
from calcserver.design.code import Values
from calcserver.design.cross_sections import CONCRETE, MASONRY
from calcserver.design.parameters import optional
from calcserver_mexico.cfe2015 import arguments
from calcserver_mexico.cfe2015.provisions import Cfe
from calcserver_mexico.common import parameters
from calcserver_mexico.common.arguments import DRIFT_LIMIT
from calcserver_mexico.common.code import MexicanCode
from calcserver_mexico.common.collapse_limits import WALLS_LIMITED
from calcserver_mexico.common.factored import BEHAVIOUR_PARAMETERS, SYSTEM_PARAMETERS
from calcserver_mexico.common.parameters import NONE_DECLARED

_ECCENTRICITY = Number(
    Text("Fracción de la dimensión en planta", "Share of the plan size"), 0.05, 0.2, units.FRACTION
)
_EXAMPLE = {
    "rock_acceleration": 150,
    "soil": "II",
    "group": "B1",
    "q": 2,
    "r0": 2,
    "redundancy": 1,
    "system": WALLS_LIMITED,
    "irregularities": NONE_DECLARED,
}
_MEMBER_RULES = {str(CONCRETE): "NTC-Concreto-2017", str(MASONRY): "NTC-Mamposteria-2017"}


class CfeCode(MexicanCode):
    id = "CFE-2015"
    title = Text("CFE 2015, Diseño por Sismo", "CFE 2015, seismic design manual")
    site_parameters = (
        optional("rock_acceleration", "a0r", "a0r", arguments.ROCK),
        optional("soil", "Terreno", "Soil", arguments.SOIL),
        Field("group", Text("Grupo", "Group"), arguments.GROUP),
        optional("importance", "FIE propio", "Own FIE", arguments.IMPORTANCE_FACTOR),
        *(
            optional(symbol.lower(), f"{symbol} del sitio", f"{symbol} of the site", kind)
            for symbol, kind in arguments.SHAPE.parts.items()
        ),
    )
    building_parameters = (
        *BEHAVIOUR_PARAMETERS,
        Field("r0", Text("R0", "R0"), arguments.R0),
        optional("r0_y", "R0 en Y, si difiere", "R0 in Y, if different", arguments.R0),
        Field("redundancy", Text("ρ", "ρ"), arguments.REDUNDANCY),
        optional(
            "redundancy_y", "ρ en Y, si difiere", "ρ in Y, if different", arguments.REDUNDANCY
        ),
        *SYSTEM_PARAMETERS,
        *parameters.procedure_parameters(arguments.CONDITIONS),
        optional(
            "eccentricity", "Excentricidad accidental", "Accidental eccentricity", _ECCENTRICITY
        ),
        optional(
            "drift_factor",
            "Amplificación propia",
            "Own amplification",
            arguments.AMPLIFICATION,
        ),
        optional("service_limit", "Límite de servicio propio", "Own service limit", DRIFT_LIMIT),
        parameters.SECOND_ORDER_PARAMETER,
        parameters.MINIMUM_SHEAR_PARAMETER,
        *parameters.LOAD_FACTOR_PARAMETERS,
    )
    example = _EXAMPLE
    member_rules = _MEMBER_RULES

    def provisions(self, values: Values) -> Cfe:
        return Cfe(values)


CODES = [CfeCode()]
