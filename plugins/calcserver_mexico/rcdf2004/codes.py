"""The two routes of the 2004 code as seismic codes."""

from calcserver.base import Field, Text
from calcserver.design.code import Values
from calcserver.design.cross_sections import CONCRETE
from calcserver.design.parameters import optional
from calcserver_mexico.common import parameters
from calcserver_mexico.common.arguments import BASE_ROTATION
from calcserver_mexico.common.code import MexicanCode
from calcserver_mexico.common.collapse_limits import WALLS_LIMITED
from calcserver_mexico.common.factored import BEHAVIOUR_PARAMETERS, SYSTEM_PARAMETERS
from calcserver_mexico.common.parameters import NONE_DECLARED, SIMPLIFIED
from calcserver_mexico.rcdf2004 import arguments
from calcserver_mexico.rcdf2004.functions.general import WALLS
from calcserver_mexico.rcdf2004.provisions import AppendixA, MainBody
from calcserver_mexico.rcdf2004.simplified import Simplified

_ZONE = Text("Zona", "Zone")
_GROUP = Field("group", Text("Grupo", "Group"), arguments.GROUP)
_OVERRIDES = (
    parameters.SECOND_ORDER_PARAMETER,
    parameters.MINIMUM_SHEAR_PARAMETER,
    optional("base_rotation", "Giro de la base propio", "Own base rotation", BASE_ROTATION),
    *parameters.LOAD_FACTOR_PARAMETERS,
)
_BUILDING = {"group": "B", "q": 2, "irregularities": NONE_DECLARED}
_MEMBER_RULES = {str(CONCRETE): "NTC-Concreto-2004"}


class MainBodyCode(MexicanCode):
    id = "RCDF-2004"
    title = Text("RCDF 2004, cuerpo principal", "RCDF 2004, main body")
    site_parameters = (
        Field("zone", _ZONE, arguments.ZONE),
        _GROUP,
        optional("r", "Exponente r propio", "Own exponent r", arguments.EXPONENT),
    )
    building_parameters = (
        *BEHAVIOUR_PARAMETERS,
        *parameters.procedure_parameters(arguments.CONDITIONS, SIMPLIFIED),
        optional("wall_units", "Muros (método simplificado)", "Walls (simplified method)", WALLS),
        *_OVERRIDES,
    )
    example = {"zone": "IIIa"} | _BUILDING
    member_rules = _MEMBER_RULES

    def provisions(self, values: Values) -> MainBody:
        return Simplified(values) if values.get("method") == SIMPLIFIED else MainBody(values)


class AppendixCode(MexicanCode):
    id = "RCDF-2004-A"
    title = Text("RCDF 2004, Apéndice A", "RCDF 2004, Appendix A")
    site_parameters = (
        Field("site_period", Text("Ts", "Ts"), arguments.SITE_PERIOD),
        Field("zone", _ZONE, arguments.SOFT_ZONE),
        _GROUP,
        Field("beta", Text("β", "β"), arguments.BETA, 1.0),
    )
    building_parameters = (
        *BEHAVIOUR_PARAMETERS,
        *SYSTEM_PARAMETERS,
        *parameters.procedure_parameters(arguments.CONDITIONS),
        *_OVERRIDES,
    )
    example = {"site_period": 1.0, "zone": "III", "system": WALLS_LIMITED} | _BUILDING
    member_rules = _MEMBER_RULES

    def provisions(self, values: Values) -> AppendixA:
        return AppendixA(values)


CODES = [MainBodyCode(), AppendixCode()]
