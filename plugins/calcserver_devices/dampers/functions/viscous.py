"""DV_ functions for fluid viscous dampers, F = C·|v|^a.

C is given as the force at 1 m/s, so that its unit does not depend on the exponent.
"""

import math
from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    MECHANICS,
    SECONDARY,
    Array,
    Choice,
    Label,
    Source,
    Text,
    cell_function,
    units,
)
from calcserver.base.common_arguments import BuildingPeriod, Damping, Weights, per_storey
from calcserver_devices.common.arguments import (
    AnyDamping,
    Dampings,
    ModeShape,
    Rule,
    SpectrumTable,
    between,
    force,
    one,
    positive,
    several,
    spectrum_of,
    stiffness,
)
from calcserver_devices.common.spectra import REFERENCE_DAMPING
from calcserver_devices.dampers.arguments import EXPONENT
from calcserver_devices.dampers.frame import FirstMode
from calcserver_devices.dampers.viscous import ViscousFrame, energy_factor, warn_of_damping

UNIFORM = Label("uniform", "uniforme", "uniform")
BY_SHEAR = Label("shear", "según el corte", "by storey shear")

_ENERGY = Source("FEMA 356 §9.3.4", SECONDARY)
_C = Text("C: fuerza a 1 m/s", "C: the force at 1 m/s")
_PER_STOREY = {
    "stroke": several("Carrera en cada piso", "Stroke in each storey", units.SIZE),
    "velocity": several("Velocidad en cada piso", "Velocity in each storey", units.SPEED),
    "force": several("Suma de fuerzas en cada piso", "Summed force in each storey", units.FORCE),
}
_ADDED = one("Amortiguamiento agregado", "Added damping", units.FRACTION)

Exponent = Annotated[float, EXPONENT]
Roof = Annotated[float, positive("Amplitud en el techo", "Roof amplitude", 1000, units.SIZE)]
Constants = Annotated[
    Array,
    per_storey(
        between(
            "Suma de los C de cada piso; C es la fuerza a 1 m/s",
            "Sum of each storey's C, which is the force at 1 m/s",
            0,
            1e6,
            units.FORCE,
        )
    ),
]
Factors = Annotated[
    Array,
    per_storey(
        positive(
            "Carrera / deriva: cos θ en diagonal, 1 en V invertida; uno, o uno por piso",
            "Stroke / drift: cos θ on a diagonal, 1 on a chevron; one, or one a storey",
            5,
        )
    ),
]


@cell_function(
    "DV_VISCOUS_CYCLE",
    Text("Un ciclo armónico de un disipador viscoso", "One harmonic cycle of a viscous damper"),
    Source("F = C·v^a; E = λ·C·ω^a·u^(1+a)", MECHANICS),
    {
        "force": one("Fuerza máxima", "Peak force", units.FORCE),
        "energy": one("Energía disipada", "Energy dissipated", units.MOMENT),
        "lambda": one("Factor de energía λ", "Energy factor λ"),
    },
)
def viscous_cycle(
    constant: Annotated[float, force(_C.es, _C.en)],
    exponent: Exponent,
    stroke: Annotated[float, positive("Amplitud", "Amplitude", 200, units.SIZE)],
    period: BuildingPeriod,
) -> dict[str, float]:
    peak, factor = constant * (2 * math.pi * stroke / period) ** exponent, energy_factor(exponent)
    return {"force": peak, "energy": factor * peak * stroke, "lambda": factor}


@cell_function(
    "DV_VISCOUS_DAMPING",
    Text("Amortiguamiento que agregan disipadores viscosos", "Damping added by viscous dampers"),
    _ENERGY,
    {"damping": _ADDED} | _PER_STOREY,
)
def viscous_damping(
    weights: Weights,
    mode_shape: ModeShape,
    period: BuildingPeriod,
    constants: Constants,
    factors: Factors,
    exponent: Exponent,
    displacement: Roof,
) -> dict[str, Any]:
    frame = ViscousFrame(FirstMode(weights, mode_shape), period, factors, exponent)
    return frame.cycle(constants, displacement)._asdict()


@cell_function(
    "DV_VISCOUS_SIZE",
    Text("Constantes que dan un amortiguamiento agregado", "Constants that give an added damping"),
    _ENERGY,
    {
        "C": several(
            "Suma de C de cada piso, a 1 m/s", "Each storey's sum of C, at 1 m/s", units.FORCE
        )
    }
    | _PER_STOREY,
)
def viscous_size(
    weights: Weights,
    mode_shape: ModeShape,
    period: BuildingPeriod,
    damping: Annotated[
        float, positive("Amortiguamiento a agregar", "Damping to add", 0.6, units.FRACTION)
    ],
    factors: Factors,
    exponent: Exponent,
    displacement: Roof,
    distribution: Annotated[
        Label, Choice(Text("Reparto en la altura", "Spread over the height"), (UNIFORM, BY_SHEAR))
    ] = UNIFORM,
) -> dict[str, Any]:
    mode = FirstMode(weights, mode_shape)
    frame = ViscousFrame(mode, period, factors, exponent)
    shares = mode.shear_shares if distribution == BY_SHEAR else np.ones(len(weights))
    constants = frame.constants_for(damping, shares, displacement)
    return {"C": constants} | frame.cycle(constants, displacement)._asdict()


@cell_function(
    "DV_VISCOUS_FRAME",
    Text(
        "Demanda de un marco elástico con disipadores viscosos",
        "Demand on an elastic frame with viscous dampers",
    ),
    _ENERGY,
    {"D": one("Desplazamiento de techo", "Roof displacement", units.SIZE), "damping": _ADDED}
    | _PER_STOREY,
)
def viscous_frame(
    weights: Weights,
    mode_shape: ModeShape,
    period: BuildingPeriod,
    constants: Constants,
    factors: Factors,
    exponent: Exponent,
    spectrum: SpectrumTable,
    rule: Rule | None = None,
    dampings: Dampings | None = None,
    damping: Damping = REFERENCE_DAMPING,
) -> dict[str, Any]:
    frame = ViscousFrame(FirstMode(weights, mode_shape), period, factors, exponent)
    return frame.converged(constants, spectrum_of(spectrum, rule, dampings), damping)._asdict()


@cell_function(
    "DV_VISCOUS_STAGES",
    Text(
        "Factores de la etapa de máxima aceleración, con disipadores lineales",
        "Factors of the stage of peak acceleration, with linear dampers",
    ),
    _ENERGY,
    {
        "CF1": one("Sobre las fuerzas a la deriva máxima", "On the forces at peak drift"),
        "CF2": one("Sobre las fuerzas a la velocidad máxima", "On the forces at peak velocity"),
    },
)
def viscous_stages(damping: AnyDamping) -> dict[str, float]:
    warn_of_damping(damping)
    phase = math.atan(2 * damping)
    return {"CF1": math.cos(phase), "CF2": math.sin(phase)}


@cell_function(
    "DV_VISCOUS_ON_BRACE",
    Text("C efectivo de un disipador lineal en un contraviento", "A linear damper's C on a brace"),
    Source("C / (1 + (C·ω/Kb)²)", MECHANICS),
    one("C efectivo, a 1 m/s", "Effective C, at 1 m/s", units.FORCE),
)
def viscous_on_brace(
    constant: Annotated[float, force(_C.es, _C.en)],
    brace_stiffness: Annotated[
        float, stiffness("Rigidez axial del contraviento", "Brace stiffness")
    ],
    period: BuildingPeriod,
) -> float:
    return constant / (1 + (2 * math.pi * constant / (period * brace_stiffness)) ** 2)
