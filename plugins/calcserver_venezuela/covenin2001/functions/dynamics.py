"""What the dynamic methods require: modes, and a least base shear."""

import math
from typing import Annotated

from calcserver.base import UNCONFIRMED, Text, Unconfirmed, Value, cell_function, units
from calcserver.base.common_arguments import BuildingPeriod, Shear, Storeys, Weight
from calcserver_venezuela.common.arguments import Reduction
from calcserver_venezuela.covenin2001.arguments import CONTROL_FACTOR, Form, Group, Phi, Zone
from calcserver_venezuela.covenin2001.functions import static
from calcserver_venezuela.covenin2001.tables import FORMS, clause

MODES_SOURCE = clause("9.4.4, 9.6.2", UNCONFIRMED)
MODE_COUNT = Unconfirmed(
    MODES_SOURCE.clause,
    Text(
        "número mínimo de modos: N1 en el análisis plano, y 3·N1 en el espacial",
        "least number of modes: N1 in plane analysis, and 3·N1 in spatial analysis",
    ),
    "least_modes",
)

_TALL = 20


@cell_function(
    "VE_COVENIN2001_MODES",
    Text("Número mínimo de modos", "Least number of modes"),
    MODES_SOURCE,
    {
        "N1": Value(Text("Modos del análisis plano", "Modes in plane analysis")),
        "N3": Value(Text("Modos del análisis espacial", "Modes in spatial analysis")),
    },
)
def least_modes(period: BuildingPeriod, storeys: Storeys, form: Form) -> dict[str, int]:
    MODE_COUNT.flag()
    slope, least = (1 / 2, 3) if storeys < _TALL else (2 / 3, 4)
    more = math.ceil(round(slope * (period / FORMS[form].corner - 1.5), 9))
    count = min(least + max(more, 0), storeys)
    return {"N1": count, "N3": 3 * count}


@cell_function(
    "VE_COVENIN2001_SCALING",
    Text(
        "Cortante mínimo de un análisis dinámico, y el factor que lo alcanza",
        "Least shear of a dynamic analysis, and the factor that reaches it",
    ),
    clause("9.4.6, 9.6.2, 7.1"),
    {
        "T": Value(Text("Período de control", "Control period"), units.PERIOD),
        "V0star": Value(Text("μ·Ad·W en ese período", "μ·Ad·W at that period"), units.FORCE),
        "V0min": Value(Text("α·A0·W / R", "α·A0·W / R"), units.FORCE),
        "factor": Value(Text("Factor de escala", "Scale factor")),
    },
)
def scaling(
    base_shear: Shear,
    weight: Weight,
    storeys: Storeys,
    ta: BuildingPeriod,
    zone: Zone,
    group: Group,
    form: Form,
    phi: Phi,
    r: Reduction,
    *,
    control_factor: Annotated[float | None, CONTROL_FACTOR] = None,
) -> dict[str, float]:
    period = static.control_period(ta, control_factor)
    control = static.base_shear(weight, storeys, period, zone, group, form, phi, r)
    return {
        "T": period,
        "V0star": control.mu * control.Ad * weight,
        "V0min": control.V0min,
        "factor": max(1.0, control.V0 / base_shear),
    }
