"""Floor accelerations, and the forces on diaphragms, contents and non-structural elements."""

import math
from typing import Annotated

import numpy as np

from calcserver.base import (
    FAIL,
    PASS,
    SECONDARY,
    Array,
    InputError,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    note,
    units,
    warn,
)
from calcserver.base.common_arguments import Height, Storeys, Weight, per_storey
from calcserver_mexico.common.arguments import GROUND_ORDINATE, QPrime
from calcserver_mexico.irregularity.functions.penalty import (
    MassRatio,
    Penalty,
    Regular,
    penalty_factor,
)
from calcserver_mexico.irregularity.sources import CONTENTS, DIAPHRAGMS, FLOORS, PROPOSAL

_ASCE_BOUNDS = (0.3, 1.6)
_LEVEL_HEIGHT = Number(
    Text("Altura sobre la base, desde abajo", "Height above the base, bottom up"),
    0,
    1000,
    units.LENGTH,
)
_ACCELERATION = Value(Text("Aceleración de piso", "Floor acceleration"), units.ORDINATE)
_FORCE = Value(Text("Fuerza, sin factor de carga", "Force, unfactored"), units.FORCE)


def _ordinate(help: Text) -> Number:
    return Number(help, 0, 10, units.ORDINATE, above=True)


def _distance(help: Text) -> Number:
    return Number(help, 0, 2000, units.SIZE, above=True)


Ground = Annotated[float, GROUND_ORDINATE]
FirstMode = Annotated[
    float,
    _ordinate(Text("Ordenada elástica del período fundamental", "Elastic first-mode ordinate")),
]
Floor = Annotated[float, _ordinate(_ACCELERATION.help)]
LevelHeights = Annotated[Array, per_storey(_LEVEL_HEIGHT, increasing=True)]
Importance = Annotated[float, Number(Text("Importancia, Ip", "Importance, Ip"), 1, 1.5)]
Amplification = Annotated[float, Number(Text("Amplificación, ap", "Amplification, ap"), 1, 2.5)]
Reduction = Annotated[float, Number(Text("Reducción, Rp", "Reduction, Rp"), 1, 12)]


@cell_function(
    "MX_NTC_ROOF_ACCEL",
    Text("Aceleración de la azotea", "Acceleration of the roof"),
    FLOORS,
    _ACCELERATION,
)
def roof_acceleration(
    storeys: Storeys, a0: Ground, a1: FirstMode, q_prime: QPrime, penalty: Penalty
) -> float:
    higher_modes = min(5.0, 1.4 * math.sqrt(storeys - 1))
    roof = penalty * math.sqrt((1.6 * a1 / q_prime) ** 2 + higher_modes * a0**2)
    if roof < a0:
        warn(
            Text(
                "la fórmula da en la azotea una aceleración menor que la del terreno",
                "the formula gives the roof a smaller acceleration than the ground's",
            )
        )
    return roof


@cell_function(
    "MX_NTC_FLOOR_PROFILE",
    Text(
        "Amplificación y aceleración de cada nivel, con λp dado",
        "Amplification and acceleration of each level, for a given λp",
    ),
    FLOORS,
    {
        "Omega": Value(Text("Amplificación Ω", "Amplification Ω"), many=True),
        "a": _ACCELERATION._replace(many=True),
    },
)
def floor_profile(
    heights: LevelHeights, a0: Ground, a1: FirstMode, q_prime: QPrime, penalty: Penalty
) -> dict[str, Array]:
    roof = roof_acceleration(_levels(heights), a0, a1, q_prime, penalty)
    amplification = 1 + heights / heights[-1] * (roof / a0 - 1)
    return {"Omega": amplification, "a": a0 * amplification}


def _levels(heights: Array) -> int:
    """The base may be listed, at height 0, but it is no level."""
    if not heights.any():
        raise InputError(
            Text("heights: no hay niveles sobre la base", "heights: no level is above the base")
        )
    return int(np.count_nonzero(heights))


@cell_function(
    "MX_NTC_FLOOR_ACCEL",
    Text("Aceleración de cada nivel (2023)", "Acceleration of each level (2023)"),
    FLOORS,
    _ACCELERATION._replace(many=True),
)
def floor_accelerations(
    heights: LevelHeights,
    a0: Ground,
    a1: FirstMode,
    q_prime: QPrime,
    regular: Regular,
    mass_ratio: MassRatio | None = None,
) -> Array:
    penalty = penalty_factor(_levels(heights), mass_ratio, regular=regular).lambda_p
    note(Text("λp = {value:.3f}", "λp = {value:.3f}").format(value=penalty))
    return floor_profile(heights, a0, a1, q_prime, penalty)["a"]


DIAPHRAGM_REDUCTION = Number(
    Text(
        "Rs: 1 si el diafragma falla por cortante, hasta 2 si por flexión",
        "Rs: 1 if the diaphragm fails in shear, up to 2 in flexure",
    ),
    1,
    2,
)


@cell_function(
    "MX_NTC_DIAPHRAGM",
    Text("Fuerza de diseño de un diafragma", "Design force of a diaphragm"),
    DIAPHRAGMS,
    {
        "force": _FORCE,
        "minimum_governs": Value(Text("¿Rige el mínimo 0.5·a0?", "Does the least 0.5·a0 govern?")),
    },
)
def diaphragm_force(
    acceleration: Floor, a0: Ground, weight: Weight, rs: Annotated[float, DIAPHRAGM_REDUCTION] = 1.0
) -> dict[str, float | bool]:
    reduced, least = acceleration / rs, 0.5 * a0
    return {"force": max(reduced, least) * weight, "minimum_governs": least > reduced}


@cell_function(
    "MX_NTC_CONTENTS",
    Text(
        "Deslizamiento y volteo de un contenido rígido sin anclar, en una dirección",
        "Sliding and overturning of a rigid free-standing item, in one direction",
    ),
    CONTENTS,
    {
        "sliding_margin": Value(Text("μs / a; debe ser mayor que 1", "μs / a; must be above 1")),
        "sliding": Value(Text("Resultado por deslizamiento", "Verdict on sliding")),
        "overturning_margin": Value(Text("b / (h·a); mayor que 1", "b / (h·a); must be above 1")),
        "overturning": Value(Text("Resultado por volteo", "Verdict on overturning")),
    },
)
def free_standing(
    acceleration: Floor,
    friction: Annotated[float, Number(Text("Fricción estática, μs", "Static friction, μs"), 0, 2)],
    edge_distance: Annotated[
        float, _distance(Text("Del centro de masa al borde de la base", "Mass centre to base edge"))
    ],
    centre_height: Annotated[
        float, _distance(Text("Altura del centro de masa", "Height of the centre of mass"))
    ],
) -> dict[str, object]:
    margins = {
        "sliding": friction / acceleration,
        "overturning": edge_distance / (centre_height * acceleration),
    }
    # Equality fails, also when round-off leaves it a hair above.
    verdicts = {key: PASS if margin > 1 + 1e-9 else FAIL for key, margin in margins.items()}
    return {**verdicts, **{f"{key}_margin": margin for key, margin in margins.items()}}


@cell_function(
    "MX_IRR_COMPONENT",
    Text(
        "Fuerza en un elemento no estructural flexible o anclado; no es la fórmula de la norma",
        "Force on a flexible or anchored non-structural element; not the code's formula",
    ),
    PROPOSAL,
    _FORCE,
)
def component_force(
    acceleration: Floor,
    weight: Weight,
    importance: Importance,
    ap: Amplification = 2.0,
    rp: Reduction = 1.5,
) -> float:
    return acceleration * ap / rp * importance * weight


@cell_function(
    "MX_NTC_APPENDAGE",
    Text(
        "Fuerza en un apéndice flexible, con la amplificación Ωa que el ingeniero toma de la norma",
        "Force on a flexible appendage, with the amplification Ωa that the engineer takes from "
        "the code",
    ),
    CONTENTS,
    _FORCE,
)
def appendage_force(
    acceleration: Floor,
    weight: Weight,
    amplification: Annotated[
        float, Number(Text("Amplificación, Ωa", "Amplification, Ωa"), 0, 20, above=True)
    ],
) -> float:
    return acceleration * amplification * weight


@cell_function(
    "MX_IRR_ASCE_COMPONENT",
    Text(
        "Fuerza en un elemento no estructural según ASCE 7-16, para comparar",
        "Force on a non-structural element by ASCE 7-16, for comparison",
    ),
    Source("ASCE 7-16 §13.3.1.1", SECONDARY),
    _FORCE,
)
def asce_component_force(
    sds: Annotated[float, _ordinate(Text("Ordenada SDS", "Ordinate SDS"))],
    height: Annotated[float, _LEVEL_HEIGHT],
    total_height: Height,
    weight: Weight,
    importance: Importance,
    ap: Amplification,
    rp: Reduction,
) -> float:
    if height > total_height:
        note(Text("z/h se limita a 1", "z/h is limited to 1"))
    share = 0.4 * ap * (1 + 2 * min(1.0, height / total_height)) / rp
    bounded = float(np.clip(share, *_ASCE_BOUNDS))
    if bounded != share:
        bound = Text("rige el límite {k:g}·SDS·Ip·Wp", "the bound {k:g}·SDS·Ip·Wp governs")
        note(bound.format(k=bounded))
    return bounded * sds * importance * weight
