"""Gravity loads by hand, and lateral forces for a given coefficient."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    InputError,
    Many,
    Source,
    Text,
    cell_function,
    same_length,
    units,
)
from calcserver.base.common_arguments import (
    Heights,
    LevelDisplacements,
    LevelForces,
    Weights,
    per_storey,
)
from calcserver.design.statics import from_above, storey_actions, triangular_forces
from calcserver_masonry.common.arguments import SPAN, number, value

STATICS = Source(Text("Estática", "Statics"), MECHANICS)
_AREA = number("Área tributaria", "Tributary area", 0, 1e4, units.AREA)
_LOAD_FACTOR = number("Factor de carga", "Load factor", 0.5, 2)
_NO_DRIFT = Text(
    "el piso {storey} no se desplaza en el sentido de su cortante",
    "storey {storey} does not move in the sense of its shear",
)


def _loads(es: str, en: str) -> Many:
    return per_storey(number(es, en, 0, 2e4, units.AREA_LOAD))


@cell_function(
    "MA_DEAD_LOAD",
    Text("Carga muerta de una losa o un muro, por capas", "Dead load of a slab or wall, by layers"),
    STATICS,
    value("Carga por unidad de área", "Load per unit area", units.AREA_LOAD),
)
def dead_load(
    thicknesses: Annotated[
        Array, Many(number("Espesor de cada capa", "Each layer's thickness", 0.2, 200, units.SIZE))
    ],
    unit_weights: Annotated[
        Array, Many(number("Peso volumétrico", "Unit weight", 0, 9, units.UNIT_WEIGHT))
    ],
    added: Annotated[
        float,
        number(
            "Otras cargas, incluido el recargo que pida la norma",
            "Other loads, with any surcharge that the code asks for",
            0,
            5000,
            units.AREA_LOAD,
        ),
    ] = 0.0,
) -> float:
    same_length(thicknesses=thicknesses, unit_weights=unit_weights)
    return float(thicknesses @ unit_weights) + added


@cell_function(
    "MA_PANEL_AREAS",
    Text(
        "Área tributaria de cada borde de un tablero, con líneas a 45°",
        "Tributary area of each edge of a slab panel, by 45° lines",
    ),
    STATICS,
    {
        "short": value("Cada borde corto", "Each short edge", units.AREA),
        "long": value("Cada borde largo", "Each long edge", units.AREA),
    },
)
def panel_areas(side_1: Annotated[float, SPAN], side_2: Annotated[float, SPAN]) -> dict[str, float]:
    short, long = sorted((side_1, side_2))
    return {"short": short**2 / 4, "long": short * (2 * long - short) / 4}


@cell_function(
    "MA_TAKE_DOWN",
    Text("Bajada de cargas de un muro, piso a piso", "Load take-down of a wall, storey by storey"),
    STATICS,
    {
        "D": value("Carga muerta al pie", "Dead load at the foot", units.FORCE, many=True),
        "L": value("Carga viva máxima", "Full live load", units.FORCE, many=True),
        "Ls": value("Carga viva instantánea", "Seismic live load", units.FORCE, many=True),
        "Pu": value("Carga factorizada", "Factored load", units.FORCE, many=True),
    },
)
def take_down(
    areas: Annotated[Array, per_storey(_AREA)],
    dead: Annotated[Array, _loads("Carga muerta de cada losa", "Dead load of each slab")],
    live: Annotated[Array, _loads("Carga viva máxima", "Full live load")],
    seismic_live: Annotated[Array, _loads("Carga viva instantánea", "Seismic live load")],
    wall_weights: Annotated[
        Array,
        per_storey(
            number(
                "Peso del muro y cargas puntuales en cada piso",
                "Weight of the wall and point loads in each storey",
                0,
                300,
                units.FORCE,
            )
        ),
    ],
    dead_factor: Annotated[float, _LOAD_FACTOR],
    live_factor: Annotated[float, _LOAD_FACTOR],
) -> dict[str, Array]:
    same_length(
        areas=areas, dead=dead, live=live, seismic_live=seismic_live, wall_weights=wall_weights
    )
    permanent, variable = from_above(areas * dead + wall_weights), from_above(areas * live)
    return {
        "D": permanent,
        "L": variable,
        "Ls": from_above(areas * seismic_live),
        "Pu": dead_factor * permanent + live_factor * variable,
    }


@cell_function(
    "MA_LEVEL_WEIGHTS",
    Text(
        "Peso sísmico de cada nivel: su losa y la mitad de los muros de arriba y de abajo",
        "Seismic weight of each level: its slab, and half of the walls above and below",
    ),
    STATICS,
    value("Peso de cada nivel", "Weight of each level", units.FORCE, many=True),
)
def level_weights(
    slab_weights: Weights,
    wall_weights: Annotated[
        Array,
        per_storey(
            number("Peso de los muros de cada piso", "Each storey's walls", 0, 1e4, units.FORCE)
        ),
    ],
) -> Array:
    same_length(slab_weights=slab_weights, wall_weights=wall_weights)
    return slab_weights + (wall_weights + np.append(wall_weights[1:], 0.0)) / 2


@cell_function(
    "MA_STATIC_FORCES",
    Text(
        "Fuerzas proporcionales a peso × altura, para un coeficiente sísmico dado",
        "Forces proportional to weight × height, for a given seismic coefficient",
    ),
    STATICS,
    {
        "F": value("Fuerza en el nivel", "Force at the level", units.FORCE, many=True),
        "V": value("Cortante de entrepiso", "Storey shear", units.FORCE, many=True),
        "M": value("Momento de volteo al pie", "Overturning at the foot", units.MOMENT, many=True),
    },
)
def static_forces(
    weights: Weights,
    heights: Heights,
    coefficient: Annotated[
        float, number("Cortante basal / peso", "Base shear / weight", 0, 3, units.FRACTION)
    ],
) -> dict[str, Array]:
    return storey_actions(triangular_forces(coefficient * weights.sum(), weights, heights), heights)


@cell_function(
    "MA_STOREY_STIFFNESS",
    Text("Rigidez de entrepiso: cortante / desplazamiento", "Storey stiffness: shear / drift"),
    STATICS,
    value("Rigidez de cada piso", "Stiffness of each storey", units.STIFFNESS, many=True),
)
def storey_stiffness(forces: LevelForces, displacements: LevelDisplacements) -> Array:
    same_length(forces=forces, displacements=displacements)
    shears, drifts = from_above(forces), np.diff(displacements, prepend=0.0)
    if (idle := np.flatnonzero(shears * drifts <= 0)).size:
        raise InputError(_NO_DRIFT.format(storey=idle[0] + 1))
    return shears / drifts
