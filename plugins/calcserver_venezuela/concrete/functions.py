"""VE_RC_ functions for concrete members."""

from typing import Annotated

from calcserver.base import STANDARD, Source, Text, Value, cell_function, units
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete.arguments import size
from calcserver.design.concrete.factors import root
from calcserver.design.concrete.functions import member_functions
from calcserver_venezuela.concrete.fondonorma_2006 import NAME
from calcserver_venezuela.concrete.rules import MEMBER_RULES

FUNCTIONS = member_functions(MEMBER_RULES, Source(NAME, STANDARD))


@cell_function(
    "VE_RC_HOOK_LENGTH",
    Text(
        "Longitud de anclaje con gancho en un nodo ND3",
        "Anchorage length of a hook in an ND3 joint",
    ),
    Source(f"{NAME} 18.5", STANDARD),
    Value(Text("Ldh", "Ldh"), units.SIZE),
)
def hook_length(
    bar_diameter: Annotated[float, size("Diámetro de la barra", "Diameter of the bar", 0.9, 3.6)],
    fc: Fc,
    fy: Fy,
) -> float:
    return max(bar_diameter * fy / (17.2 * root(fc)), 8 * bar_diameter, 15 * units.CM)
