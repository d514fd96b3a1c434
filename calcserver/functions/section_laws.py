"""SEC_ functions: the stress-strain laws of concrete and steel."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    MECHANICS,
    InputError,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    units,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete.arguments import (
    Ec,
    Es,
    strain,
)
from calcserver.functions.section_arguments import (
    CoreWidth,
    Fsu,
    HardeningStrain,
    HoopRatio,
    HoopSpacing,
    UltimateStrain,
    all_given,
)
from calcserver.solver.sections import laws
from calcserver.solver.sections.strength import STEEL_MODULUS

Strain = Annotated[
    float, strain("Deformación; compresión positiva", "Strain; compression is positive", -0.5)
]
_STRESS = Value(Text("Esfuerzo", "Stress"), units.STRESS)


def _hoops(
    ratio: float, fyt: float | None, core_width: float | None, spacing: float | None
) -> laws.Confinement | None:
    if not ratio:
        return None
    return laws.Confinement(
        *all_given(hoop_ratio=ratio, fyt=fyt, core_width=core_width, spacing=spacing)
    )


@cell_function(
    "SEC_KENT_PARK",
    Text(
        "Esfuerzo del concreto, por Kent y Park modificado",
        "Concrete stress, by the modified Kent-Park law",
    ),
    Source("Scott, Park, Priestley (1982)", MECHANICS),
    {
        "stress": _STRESS,
        "K": Value(Text("Aumento de resistencia", "Gain in strength")),
        "Zm": Value(Text("Pendiente de la rama descendente", "Slope of the falling branch")),
        "e20": Value(
            Text("Deformación al 20 % de la resistencia", "Strain at 20 % of the strength")
        ),
    },
)
def kent_park(
    strain: Strain,
    fc: Fc,
    hoop_ratio: HoopRatio = 0.0,
    fyt: Fy | None = None,
    core_width: CoreWidth | None = None,
    spacing: HoopSpacing | None = None,
) -> dict[str, float]:
    law = laws.modified_kent_park(fc, _hoops(hoop_ratio, fyt, core_width, spacing))
    return {
        "stress": float(law.stress(np.array(strain))),
        "K": law.peak / fc,
        "Zm": law.descent,
        "e20": law.residual_strain,
    }


@cell_function(
    "SEC_MANDER",
    Text("Esfuerzo del concreto, por Mander", "Concrete stress, by Mander's law"),
    Source("Mander, Priestley, Park (1988)", MECHANICS),
    {
        "stress": _STRESS,
        "fcc": Value(Text("Resistencia confinada", "Confined strength"), units.STRESS),
        "ecc": Value(Text("Deformación en esa resistencia", "Strain at that strength")),
    },
)
def mander(
    strain: Strain,
    fc: Fc,
    pressure: Annotated[
        float,
        Number(
            Text(
                "Presión lateral efectiva, ke·ρs·fyt/2", "Effective lateral pressure, ke·ρs·fyt/2"
            ),
            0,
            200,
            units.STRESS,
        ),
    ] = 0.0,
    ec: Ec | None = None,
) -> dict[str, float]:
    law = laws.mander(fc, pressure, ec)
    return {"stress": float(law.stress(np.array(strain))), "fcc": law.peak, "ecc": law.peak_strain}


@cell_function(
    "SEC_PARK_PAULAY",
    Text("Esfuerzo del acero con endurecimiento", "Stress of steel that hardens"),
    Source("Park, Paulay (1975)", MECHANICS),
    _STRESS,
)
def park_paulay(
    strain: Strain,
    fy: Fy,
    fsu: Fsu,
    hardening_strain: HardeningStrain,
    ultimate_strain: UltimateStrain,
    es: Es = STEEL_MODULUS,
) -> float:
    law = laws.park_paulay(fy, es, fsu, hardening_strain, ultimate_strain)
    if abs(strain) > ultimate_strain * (1 + 1e-9):
        raise InputError(
            Text("strain supera εsu: la barra se fractura", "strain exceeds εsu: the bar breaks")
        )
    return float(law.stress(np.array(strain)))
