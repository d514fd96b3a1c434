"""DYN_ functions: modal combination and Rayleigh's estimates."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    Choice,
    InputError,
    Many,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    same_length,
    units,
    warn,
)
from calcserver.base.common_arguments import (
    BUILDING_PERIOD,
    BuildingPeriod,
    Damping,
    LevelDisplacements,
    LevelForces,
    Weights,
)
from calcserver.solver import combination

_MOST_MODES = 3000
_SEPARATED_PERIODS = 0.9

ModalValues = Annotated[
    Array,
    Many(
        Number(Text("Respuesta de cada modo, con signo", "Signed modal responses"), -1e15, 1e15),
        most=_MOST_MODES,
    ),
]
Rule = Annotated[
    str, Choice(Text("Regla de combinación", "Combination rule"), ("CQC", "SRSS", "ABS"))
]
_CQC = Source(Text("Combinación modal CQC / SRSS", "CQC / SRSS modal combination"), MECHANICS)


@cell_function(
    "DYN_COMBINE",
    Text("Combina las respuestas modales de una cantidad", "Combines one quantity's modal values"),
    _CQC,
    Value(Text("Valor combinado, en la unidad de los datos", "Combined value, in the same unit")),
)
def combine(
    values: ModalValues,
    periods: Annotated[Array, Many(BUILDING_PERIOD, most=_MOST_MODES)],
    rule: Rule = "CQC",
    damping: Damping = 0.05,
) -> float:
    same_length(values=values, periods=periods)
    ordered = np.sort(periods)
    if rule == "SRSS" and (ordered[:-1] > _SEPARATED_PERIODS * ordered[1:]).any():
        warn(
            Text(
                "hay períodos que difieren menos de 10 %: SRSS no es fiable, use CQC",
                "some periods differ by less than 10 %: SRSS is unreliable, use CQC",
            )
        )
    return float(combination.combine(values, periods, rule, damping))


@cell_function(
    "DYN_CORRELATION",
    Text("Coeficiente de correlación CQC entre dos modos", "CQC correlation between two modes"),
    _CQC,
    Value(Text("Coeficiente ρ", "Coefficient ρ")),
)
def correlation(
    period_1: BuildingPeriod, period_2: BuildingPeriod, damping: Damping = 0.05
) -> float:
    return float(combination.correlation(np.array([period_1, period_2]), damping)[0, 1])


@cell_function(
    "DYN_RAYLEIGH_PERIOD",
    Text("Período fundamental por el cociente de Rayleigh", "Period by Rayleigh's quotient"),
    Source("T = 2π·√(ΣW·δ² / (g·ΣF·δ))", MECHANICS),
    Value(Text("Período", "Period"), units.PERIOD),
)
def rayleigh_period(
    weights: Weights, forces: LevelForces, displacements: LevelDisplacements
) -> float:
    same_length(weights=weights, forces=forces, displacements=displacements)
    if forces @ displacements <= 0:
        raise InputError(
            Text(
                "las fuerzas y los desplazamientos deben tener el mismo sentido (ΣF·δ > 0)",
                "forces and displacements must act in the same sense (ΣF·δ > 0)",
            )
        )
    return combination.rayleigh_period(weights / units.GRAVITY, forces, displacements)


@cell_function(
    "DYN_RAYLEIGH_DAMPING",
    Text(
        "Coeficientes de Rayleigh que dan el amortiguamiento en dos períodos",
        "Rayleigh coefficients that give the damping at two periods",
    ),
    Source("C = a0·M + a1·K", MECHANICS),
    {
        "a0": Value(Text("Coeficiente de la masa, 1/s", "Mass coefficient, 1/s")),
        "a1": Value(Text("Coeficiente de la rigidez, s", "Stiffness coefficient, s")),
    },
)
def rayleigh_damping(
    period_1: BuildingPeriod, period_2: BuildingPeriod, damping: Damping
) -> dict[str, float]:
    a0, a1 = combination.rayleigh_damping(period_1, period_2, damping)
    return {"a0": a0, "a1": a1}
