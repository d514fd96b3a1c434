"""MX_RC_ functions for concrete members."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    SECONDARY,
    UNCONFIRMED,
    Choice,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    limits,
    units,
    warn,
)
from calcserver.base.common_arguments import Fc
from calcserver.base.units import KGF_CM2
from calcserver.design.concrete.arguments import Shear, WallHeight, WallLength, moment
from calcserver.design.concrete.factors import root
from calcserver.design.concrete.functions import member_functions
from calcserver_mexico.concrete import ntc_2004, ntc_2017, ntc_2023
from calcserver_mexico.concrete.rules import MEMBER_RULES

FUNCTIONS = member_functions(MEMBER_RULES, Source("NTC-Concreto", SECONDARY))

LIMESTONE = Label("limestone", "calizo", "limestone")
BASALT = Label("basalt", "basáltico", "basalt")

# From each f'c on, in kgf/cm²: the coefficient of √f'c and the constant, by aggregate.
_MODULI: dict[int, dict[str, tuple[int, int]]] = {
    0: {LIMESTONE: (8000, 0), BASALT: (8000, 0)},
    250: {LIMESTONE: (14000, 0), BASALT: (11000, 0)},
    400: {LIMESTONE: (8500, 110000), BASALT: (8500, 50000)},
}
_STRONGEST = {"2004": 400, "2017": 700, "2023": 700}
_TOO_STRONG = Text(
    "fc: para esa edición se admite hasta {most} kgf/cm²",
    "fc: up to {most} kgf/cm² is allowed for that edition",
)


@cell_function(
    "MX_RC_MODULUS",
    Text("Módulo de elasticidad del concreto", "Modulus of elasticity of concrete"),
    Source(
        Text(
            "NTC-Concreto 2023, tabla 2.2.1; 2004 §1.5.1.4",
            "NTC-Concreto 2023, Table 2.2.1; 2004 §1.5.1.4",
        ),
        SECONDARY,
    ),
    Value(Text("Ec", "Ec"), units.STRESS),
)
def modulus(
    edition: Annotated[
        str, Choice(Text("Edición de la norma", "Edition of the standard"), _STRONGEST)
    ],
    fc: Fc,
    aggregate: Annotated[
        str, Choice(Text("Agregado grueso", "Coarse aggregate"), (LIMESTONE, BASALT))
    ],
) -> float:
    strength = round(fc / KGF_CM2, 6)
    if strength > _STRONGEST[edition]:
        raise InputError(_TOO_STRONG.format(most=_STRONGEST[edition]))
    row = max(start for start in _MODULI if start <= strength and start < _STRONGEST[edition])
    if edition == "2017":
        ntc_2017.RECALLED.flag()
    elif edition == "2004" and _MODULI[row][aggregate] != _MODULI[250][LIMESTONE]:
        ntc_2004.MODULUS.flag()
    coefficient, constant = _MODULI[row][aggregate]
    return coefficient * root(fc) + constant * KGF_CM2


@cell_function(
    "MX_RC_AMPLIFIED_SHEAR",
    Text(
        "Cortante amplificado de un muro, con la regla de ACI 318-19",
        "Amplified shear of a wall, by the rule of ACI 318-19",
    ),
    Source("ACI 318-19 18.10.3.1", UNCONFIRMED),
    Value(Text("Ve = Ωv·ωv·Vu ≤ 3·Vu", "Ve = Ωv·ωv·Vu ≤ 3·Vu"), units.FORCE),
)
def amplified_shear(
    shear: Shear,
    probable_moment: Annotated[
        float, moment("Momento probable, Mpr", "Probable moment, Mpr", 1e-3)
    ],
    factored_moment: Annotated[float, moment("Momento último, Mu", "Factored moment, Mu", 1e-3)],
    storeys: Annotated[
        int,
        Number(
            Text("Pisos sobre la sección crítica", "Storeys above the critical section"),
            1,
            limits.STOREYS.most,
            whole=True,
        ),
    ],
    height: WallHeight,
    length: WallLength,
) -> float:
    ntc_2023.FROM_ACI.flag()
    warn(ntc_2017.STAND_IN)
    overstrength = np.array(probable_moment / factored_moment)
    return shear * float(ntc_2023.shear_amplifier(height / length, overstrength, storeys, height))
