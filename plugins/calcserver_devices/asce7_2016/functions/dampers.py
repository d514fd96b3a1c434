"""Chapter 18: a structure with viscous dampers."""

import math
from typing import Annotated

from calcserver.base import (
    SECONDARY,
    UNCONFIRMED,
    Flag,
    Source,
    Text,
    Unconfirmed,
    cell_function,
    units,
)
from calcserver.base.common_arguments import BuildingPeriod
from calcserver_devices.common import arguments as shared
from calcserver_devices.common.arguments import (
    between,
    force,
    one,
    positive,
)
from calcserver_devices.common.coefficients import ASCE_DAMPERS, coefficient

FULL_SHEAR = Unconfirmed(
    Text("ASCE 7-16, capítulo 18", "ASCE 7-16, chapter 18"),
    Text(
        "se usa todo V con menos de dos disipadores por piso y dirección, o con irregularidad "
        "extrema",
        "the full V applies with fewer than two dampers a storey and direction, or with an "
        "extreme irregularity",
    ),
    "reducible",
)

REDUNDANCY = Unconfirmed(
    FULL_SHEAR.clause,
    Text(
        "con menos de cuatro disipadores por piso y dirección, 130 % de la carrera y la velocidad",
        "with fewer than four dampers a storey and direction, 130 % of the stroke and velocity",
    ),
    "factor",
)
_REDUNDANT_COUNT, _WITHOUT_REDUNDANCY = 4, 1.3


def redundancy_factor(count: int) -> float:
    """On the stroke and velocity of that many dampers in one storey and direction."""
    REDUNDANCY.flag()
    return _WITHOUT_REDUNDANCY if count < _REDUNDANT_COUNT else 1.0


@cell_function(
    "DV_ASCE716_DAMPED",
    Text(
        "Amortiguamiento efectivo y corte mínimo con disipadores viscosos",
        "Effective damping and least shear with viscous dampers",
    ),
    Source("ASCE 7-16 §18.7", SECONDARY),
    {
        "damping": shared.EFFECTIVE_DAMPING,
        "hysteretic": one("Amortiguamiento histerético βH", "Hysteretic damping βH"),
        "qH": one("Factor del lazo", "Loop factor"),
        "Teff": shared.TEFF,
        "B": one("Coeficiente de amortiguamiento", "Damping coefficient"),
        "Vmin": one("Corte mínimo de diseño", "Least design shear", units.FORCE),
    },
)
def damped_structure(
    period: BuildingPeriod,
    corner_period: Annotated[float, positive("Ts = SD1/SDS", "Ts = SD1/SDS", 4, units.PERIOD)],
    viscous_damping: Annotated[
        float, between("Amortiguamiento viscoso βv", "Viscous damping βv", 0, 1, units.FRACTION)
    ],
    ductility: Annotated[float, between("Ductilidad efectiva", "Effective ductility", 1, 10)],
    base_shear: Annotated[float, force("Corte V sin disipadores", "Shear V without dampers")],
    reducible: Annotated[
        bool,
        Flag(
            Text(
                "Hay dos o más disipadores por piso y dirección, y no hay irregularidad extrema",
                "Two or more dampers a storey and direction, and no extreme irregularity",
            )
        ),
    ],
    inherent_damping: Annotated[
        float, between("Amortiguamiento propio βI", "Inherent damping βI", 0, 0.03, units.FRACTION)
    ] = 0.03,
) -> dict[str, float]:
    FULL_SHEAR.flag()
    fullness = min(max(0.67 * corner_period / period, 0.5), 1.0)
    hysteretic = fullness * (0.64 - inherent_damping) * (1 - 1 / ductility)
    damping = inherent_damping + viscous_damping * math.sqrt(ductility) + hysteretic
    share = max(1 / coefficient(ASCE_DAMPERS, inherent_damping + viscous_damping), 0.75)
    return {
        "damping": damping,
        "hysteretic": hysteretic,
        "qH": fullness,
        "Teff": period * math.sqrt(ductility),
        "B": coefficient(ASCE_DAMPERS, damping),
        "Vmin": base_shear * (share if reducible else max(share, 1.0)),
    }


@cell_function(
    "DV_ASCE716_CAPACITY",
    Text(
        "Carrera y velocidad que debe admitir un disipador",
        "Stroke and velocity a damper must take",
    ),
    Source(REDUNDANCY.clause, UNCONFIRMED),
    {
        "stroke": one("Carrera requerida", "Stroke required", units.SIZE),
        "velocity": one("Velocidad requerida", "Velocity required", units.SPEED),
    },
)
def damper_capacity(
    stroke: Annotated[float, positive("Carrera en el sismo máximo", "MCE stroke", 200, units.SIZE)],
    velocity: Annotated[
        float, positive("Velocidad en el sismo máximo", "MCE velocity", 10, units.SPEED)
    ],
    count: Annotated[
        int,
        shared.count_of(
            "Disipadores del piso en esa dirección", "Dampers in that storey and direction"
        ),
    ],
    factor: Annotated[
        float | None, between("Reemplaza el factor", "Replaces the factor", 1, 3)
    ] = None,
) -> dict[str, float]:
    factor = factor or redundancy_factor(count)
    return {"stroke": factor * stroke, "velocity": factor * velocity}
