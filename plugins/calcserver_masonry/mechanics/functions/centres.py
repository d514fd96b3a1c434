"""Centres of mass, shear and torsion, and the shear that each wall takes, by hand."""

from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    Choice,
    InputError,
    Many,
    Text,
    cell_function,
    same_length,
    units,
)
from calcserver.base.common_arguments import per_storey
from calcserver.design.statics import at_levels, shear_centres
from calcserver_masonry.common.arguments import Shear, number, value
from calcserver_masonry.mechanics.functions.loads import STATICS

_COORDINATE = number("Coordenada en planta", "Plan coordinate", -500, 500, units.LENGTH)
_AXIS = Choice(Text("Dirección: X o Y", "Direction: X or Y"), "XY")
_POSITIVE_FORCE = number("Fuerza, desde abajo", "Force, bottom up", 0, 1e5, units.FORCE, above=True)
_POINT = {
    "x": value("Coordenada X", "X coordinate", units.LENGTH),
    "y": value("Coordenada Y", "Y coordinate", units.LENGTH),
}
_NO_WALLS = Text("no hay muros en la dirección {axis}", "there is no wall along {axis}")
_NO_TWIST = Text(
    "los muros concurren en un punto y no resisten torsión",
    "the walls meet at one point, and resist no torsion",
)
_NOT_FALLING = Text(
    "los cortantes deben disminuir hacia arriba (los pisos van de abajo hacia arriba)",
    "the shears must fall with height (storeys run from the bottom up)",
)

Coordinates = Annotated[Array, Many(_COORDINATE)]
Directions = Annotated[list[str], Many(_AXIS)]
Stiffnesses = Annotated[
    Array,
    Many(
        number(
            "Rigidez de cada muro, o un valor proporcional como FAE·AT",
            "Stiffness of each wall, or a value in proportion, such as FAE·AT",
            0,
            1e15,
            above=True,
        )
    ),
]


class Centre(NamedTuple):
    x: float
    y: float


@cell_function(
    "MA_CENTRE_OF_MASS",
    Text("Centro de masa de losas, muros y pesos", "Centre of mass of slabs, walls and weights"),
    STATICS,
    {"W": value("Peso total", "Total weight", units.FORCE), **_POINT},
)
def centre_of_mass(
    weights: Annotated[
        Array, Many(number("Peso de cada parte", "Each weight", 0, 1e5, units.FORCE, above=True))
    ],
    x: Coordinates,
    y: Coordinates,
) -> dict[str, float]:
    same_length(weights=weights, x=x, y=y)
    total = float(weights.sum())
    return {"W": total, "x": float(weights @ x) / total, "y": float(weights @ y) / total}


@cell_function(
    "MA_CENTRE_OF_SHEAR",
    Text("Centro de cortante de cada entrepiso", "Centre of shear of each storey"),
    STATICS,
    value("Coordenada del centro", "Coordinate of the centre", units.LENGTH, many=True),
)
def centre_of_shear(
    forces: Annotated[Array, per_storey(_POSITIVE_FORCE)], mass_centres: Coordinates
) -> Array:
    return shear_centres(forces, mass_centres)


@cell_function(
    "MA_CENTRE_OF_TORSION",
    Text(
        "Centros de torsión, de un análisis con el giro de las losas impedido",
        "Centres of torsion, from an analysis with the floors kept from turning",
    ),
    STATICS,
    {
        "storey": value("Del entrepiso", "Of the storey", units.LENGTH, many=True),
        "floor": value("Del nivel", "Of the floor", units.LENGTH, many=True),
    },
)
def centre_of_torsion(
    shears: Annotated[Array, per_storey(_POSITIVE_FORCE)],
    moments: Annotated[
        Array,
        per_storey(
            number(
                "Suma de cortante de muro × coordenada, por entrepiso",
                "Sum of wall shear × coordinate, in each storey",
                -1e7,
                1e7,
                units.MOMENT,
            )
        ),
    ],
) -> dict[str, Array]:
    same_length(shears=shears, moments=moments)
    changes = at_levels(shears)
    if (changes <= 0).any():
        raise InputError(_NOT_FALLING)
    return {"storey": moments / shears, "floor": at_levels(moments) / changes}


@cell_function(
    "MA_CENTRE_OF_RIGIDITY",
    Text("Centro de rigidez de los muros de un piso", "Centre of rigidity of a storey's walls"),
    STATICS,
    _POINT,
)
def centre_of_rigidity(
    directions: Directions, x: Coordinates, y: Coordinates, stiffnesses: Stiffnesses
) -> Centre:
    same_length(directions=directions, x=x, y=y, stiffnesses=stiffnesses)

    def mean(coordinates: Array, axis: str) -> float:
        if axis not in directions:
            raise InputError(_NO_WALLS.format(axis=axis))
        return float(np.average(coordinates, weights=stiffnesses * np.equal(directions, axis)))

    return Centre(mean(x, "Y"), mean(y, "X"))


@cell_function(
    "MA_WALL_SHEARS",
    Text(
        "Cortante de cada muro con torsión, y 100 % de una dirección más 30 % de la otra",
        "Shear in each wall with torsion, and 100 % of one direction plus 30 % of the other",
    ),
    STATICS,
    {
        "direct": value("Cortante directo", "Direct shear", units.FORCE, many=True),
        "Vx": value("Por el sismo en X", "From the earthquake in X", units.FORCE, many=True),
        "Vy": value("Por el sismo en Y", "From the earthquake in Y", units.FORCE, many=True),
        "V": value("Combinado", "Combined", units.FORCE, many=True),
    },
)
def wall_shears(
    directions: Directions,
    x: Coordinates,
    y: Coordinates,
    stiffnesses: Stiffnesses,
    shear_x: Shear,
    shear_y: Shear,
    eccentricities_y: Annotated[
        Array,
        Many(
            number(
                "Excentricidades de diseño del cortante en X: su Y menos la del centro de rigidez",
                "Design eccentricities of the X shear: its Y less that of the centre of rigidity",
                -100,
                100,
                units.LENGTH,
            )
        ),
    ],
    eccentricities_x: Annotated[
        Array,
        Many(
            number(
                "Excentricidades de diseño del cortante en Y: su X menos la del centro de rigidez",
                "Design eccentricities of the Y shear: its X less that of the centre of rigidity",
                -100,
                100,
                units.LENGTH,
            )
        ),
    ],
) -> dict[str, Array]:
    centre = centre_of_rigidity(directions, x, y, stiffnesses)
    along_x = np.equal(directions, "X")
    arms = np.where(along_x, y - centre.y, x - centre.x)
    if np.abs(arms).max() < units.MM:
        raise InputError(_NO_TWIST)
    twist = stiffnesses * arms / (stiffnesses @ arms**2)

    def under(shear: float, along: Array, eccentricities: Array) -> tuple[Array, Array]:
        share = stiffnesses * along / (stiffnesses @ along)
        return shear * share, shear * np.abs(share + np.outer(eccentricities, twist)).max(axis=0)

    direct_x, from_x = under(shear_x, along_x, eccentricities_y)
    direct_y, from_y = under(shear_y, ~along_x, eccentricities_x)
    combined = np.maximum(from_x + 0.3 * from_y, 0.3 * from_x + from_y)
    return {"direct": direct_x + direct_y, "Vx": from_x, "Vy": from_y, "V": combined}
