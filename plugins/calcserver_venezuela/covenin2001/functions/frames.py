"""The hand method for orthogonal frames: Wilbur's stiffness, centres and radii."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    InputError,
    Many,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    same_length,
    units,
)
from calcserver.base.common_arguments import Heights, per_storey, positive_per_storey
from calcserver.design.statics import shear_centres

RELATIVE_STIFFNESS = units.Dimension("cm³", "mm³", mistaken_for="m³")
POLAR_WEIGHT = units.Dimension("tf·m²", "kN·m²")
LEAST_WILBUR_STOREYS = 3

WILBUR = Source(
    Text("Fórmulas de Wilbur (aproximadas)", "Wilbur's formulas (approximate)"), MECHANICS
)
STATICS = Source(Text("Estática, con diafragma rígido", "Statics, with a rigid floor"), MECHANICS)

_COORDINATE = Number(Text("Coordenada en planta", "Plan coordinate"), -5000, 5000, units.LENGTH)
_SIDE = Number(Text("Lado de cada rectángulo", "Side of each rectangle"), 0, 2000, units.LENGTH)
_PART = Number(Text("Peso de cada parte", "Weight of each part"), 0, 1e5, units.FORCE, above=True)
_MODULUS = Number(Text("Módulo de elasticidad", "Elastic modulus"), 5e4, 2.5e6, units.STRESS)
_COLUMNS = Number(
    Text(
        "Σ(I/h) de las columnas de cada entrepiso; 0 donde el pórtico ya terminó",
        "Σ(I/h) of each storey's columns; 0 above the frame's top",
    ),
    0,
    1e9,
    RELATIVE_STIFFNESS,
)
_BEAMS = Number(
    Text("Σ(I/L) de las vigas de cada nivel", "Σ(I/L) of each level's beams"),
    0,
    1e9,
    RELATIVE_STIFFNESS,
)
_STIFFNESS = Number(
    Text("Rigidez de cada pórtico", "Each frame's stiffness"), 0, 1e7, units.STIFFNESS
)

Coordinate = Annotated[float, _COORDINATE]
Coordinates = Annotated[Array, Many(_COORDINATE)]
Stiffnesses = Annotated[Array, Many(_STIFFNESS)]
Forces = Annotated[
    Array,
    positive_per_storey(
        Text("Fuerza en cada nivel, con la de tope", "Force at each level, top force included"),
        1e6,
        units.FORCE,
    ),
]

_TOO_LOW = Text(
    "las fórmulas de Wilbur piden tres pisos o más, con columnas y vigas en cada uno desde la "
    "base; use un análisis del pórtico",
    "Wilbur's formulas need three storeys or more, each with columns and beams from the base "
    "up; use a frame analysis",
)
_GO_TOGETHER = Text("se dan ambos o ninguno", "give both or neither")
_NO_STIFFNESS = Text(
    "los pórticos deben dar rigidez en X, en Y y a la torsión",
    "the frames must give stiffness in X, in Y and in torsion",
)


def _pair(**two: object) -> bool:
    """Whether both are given; one alone is refused."""
    given = [value is not None for value in two.values()]
    if any(given) and not all(given):
        raise InputError(_GO_TOGETHER).at(", ".join(two))
    return all(given)


@cell_function(
    "VE_WILBUR",
    Text(
        "Rigidez de entrepiso de un pórtico empotrado en su base",
        "Storey stiffness of a frame fixed at its base",
    ),
    WILBUR,
    Value(Text("Rigidez de cada entrepiso", "Stiffness of each storey"), units.STIFFNESS, True),
)
def wilbur(
    modulus: Annotated[float, _MODULUS],
    heights: Heights,
    columns: Annotated[Array, per_storey(_COLUMNS)],
    beams: Annotated[Array, per_storey(_BEAMS)],
) -> Array:
    same_length(heights=heights, columns=columns, beams=beams)
    count = int(np.count_nonzero(columns))
    if count < LEAST_WILBUR_STOREYS or not (columns[:count].all() and beams[:count].all()):
        raise InputError(_TOO_LOW)
    storeys, restraint = np.diff(heights[:count], prepend=0.0), beams[:count].copy()
    restraint[0] += columns[0] / 12
    at_head = (storeys + np.append(storeys[1:], 0.0)) / restraint
    at_foot = np.append(0.0, at_head[:-1])
    at_foot[-1] += storeys[-2] / restraint[-2]
    stiffness = 48 * modulus / (storeys * (4 * storeys / columns[:count] + at_foot + at_head))
    return np.pad(stiffness, (0, len(heights) - count))


@cell_function(
    "VE_CENTRE_OF_MASS",
    Text(
        "Centro de masas y radio inercial de pesos puntuales o rectángulos",
        "Centre of mass and inertial radius of point weights or rectangles",
    ),
    STATICS,
    {
        "xm": Value(Text("Centro de masas, x", "Centre of mass, x"), units.LENGTH),
        "ym": Value(Text("Centro de masas, y", "Centre of mass, y"), units.LENGTH),
        "W": Value(Text("Peso total", "Total weight"), units.FORCE),
        "J": Value(
            Text(
                "Momento polar respecto al polo; sin él, al centro de masas",
                "Polar moment about the pole; without one, about the centre of mass",
            ),
            POLAR_WEIGHT,
        ),
        "r": Value(Text("Radio inercial", "Inertial radius"), units.LENGTH),
    },
)
def mass_centre(
    weights: Annotated[Array, Many(_PART)],
    x: Coordinates,
    y: Coordinates,
    size_x: Annotated[Array | None, Many(_SIDE)] = None,
    size_y: Annotated[Array | None, Many(_SIDE)] = None,
    pole_x: Coordinate | None = None,
    pole_y: Coordinate | None = None,
) -> dict[str, float]:
    same_length(weights=weights, x=x, y=y, size_x=size_x, size_y=size_y)
    total, points = float(weights.sum()), np.column_stack([x, y])
    centre = weights @ points / total
    pole = np.array([pole_x, pole_y]) if _pair(pole_x=pole_x, pole_y=pole_y) else centre
    squares = ((points - pole) ** 2).sum(axis=1)
    if _pair(size_x=size_x, size_y=size_y):
        squares += (np.array([size_x, size_y]) ** 2).sum(axis=0) / 12
    polar = float(weights @ squares)
    return {"xm": centre[0], "ym": centre[1], "W": total, "J": polar, "r": math.sqrt(polar / total)}


@cell_function(
    "VE_CENTRE_OF_SHEAR",
    Text(
        "Centro de cortante: xc con las fuerzas en Y y las xm; yc con las de X y las ym",
        "Centre of shear: xc from the Y forces and the xm; yc from the X forces and the ym",
    ),
    STATICS,
    Value(Text("Coordenada en cada entrepiso", "Coordinate in each storey"), units.LENGTH, True),
)
def shear_centre(forces: Forces, mass_centres: Coordinates) -> Array:
    return shear_centres(forces, mass_centres)


class Rigidity(NamedTuple):
    Kx: float
    Ky: float
    xr: float
    yr: float
    Kt: float
    rtx: float
    rty: float


@cell_function(
    "VE_CENTRE_OF_RIGIDITY",
    Text(
        "Centro de rigidez y radios torsionales de un entrepiso",
        "Centre of rigidity and torsional radii of a storey",
    ),
    STATICS,
    {
        "Kx": Value(Text("Rigidez en X", "Stiffness in X"), units.STIFFNESS),
        "Ky": Value(Text("Rigidez en Y", "Stiffness in Y"), units.STIFFNESS),
        "xr": Value(Text("Centro de rigidez, x", "Centre of rigidity, x"), units.LENGTH),
        "yr": Value(Text("Centro de rigidez, y", "Centre of rigidity, y"), units.LENGTH),
        "Kt": Value(
            Text(
                "Rigidez torsional por radián, respecto al polo; sin él, al centro de rigidez",
                "Torsional stiffness per radian, about the pole; without one, about the centre",
            ),
            units.MOMENT,
        ),
        "rtx": Value(Text("Radio torsional, sismo en X", "Torsional radius for X"), units.LENGTH),
        "rty": Value(Text("Radio torsional, sismo en Y", "Torsional radius for Y"), units.LENGTH),
    },
)
def rigidity_centre(
    stiffnesses_x: Stiffnesses,
    y: Coordinates,
    stiffnesses_y: Stiffnesses,
    x: Coordinates,
    pole_x: Coordinate | None = None,
    pole_y: Coordinate | None = None,
) -> Rigidity:
    same_length(stiffnesses_x=stiffnesses_x, y=y)
    same_length(stiffnesses_y=stiffnesses_y, x=x)
    kx, ky = float(stiffnesses_x.sum()), float(stiffnesses_y.sum())
    if not (kx and ky and (np.ptp(y[stiffnesses_x > 0]) or np.ptp(x[stiffnesses_y > 0]))):
        raise InputError(_NO_STIFFNESS)
    xr, yr = float(stiffnesses_y @ x) / ky, float(stiffnesses_x @ y) / kx
    pole = np.array([pole_x, pole_y] if _pair(pole_x=pole_x, pole_y=pole_y) else [xr, yr])
    kt = float(stiffnesses_y @ (x - pole[0]) ** 2 + stiffnesses_x @ (y - pole[1]) ** 2)
    return Rigidity(kx, ky, xr, yr, kt, math.sqrt(kt / kx), math.sqrt(kt / ky))
