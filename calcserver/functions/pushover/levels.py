"""PO_ functions of hazard and performance levels."""

import math
from typing import Annotated

import numpy as np

from calcserver.base import (
    MECHANICS,
    SECONDARY,
    Array,
    Choice,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    same_length,
    units,
)
from calcserver.base.common_arguments import per_storey
from calcserver.design.assessment import drift_limits
from calcserver.functions.pushover.arguments import force

_RECOMMENDED = {"A": (1, 2), "B": (1, 2, 3), "C": range(1, 7), "D": range(2, 7), "E": (4, 5)}
_NOT_RECOMMENDED = Label("not_recommended", "no recomendado", "not recommended")
_NO_RETROFIT = Label("no_retrofit", "sin rehabilitación", "no retrofit")
_NEEDS_SHEARS = Text(
    "la deriva supera la de seguridad de vida: dé shears y gravity_loads para la estabilidad",
    "the drift is past life safety's: give shears and gravity_loads to judge stability",
)


@cell_function(
    "PO_RETURN_PERIOD",
    Text("Período de retorno de una probabilidad", "Return period of a probability"),
    Source("T = −t / ln(1 − P)", MECHANICS),
    Value(Text("Período de retorno, años", "Return period, years")),
)
def return_period(
    probability: Annotated[
        float,
        Number(
            Text("Probabilidad de excedencia", "Probability of exceedance"),
            1e-9,
            0.9999,
            units.FRACTION,
        ),
    ],
    years: Annotated[float, Number(Text("Años", "Years"), 0, 1e4, above=True)],
) -> float:
    return -years / math.log1p(-probability)


@cell_function(
    "PO_BUILDING_LEVEL",
    Text("Nivel de desempeño del edificio", "The building's performance level"),
    Source("FEMA 356 §1.5", SECONDARY),
    Value(Text("Nivel, como 3-C", "Level, such as 3-C")),
)
def building_level(
    structural: Annotated[
        int,
        Choice(
            Text("Nivel estructural", "Structural level"),
            range(1, 7),
            aliases={f"S-{n}": n for n in range(1, 7)} | {"IO": 1, "LS": 3, "CP": 5},
        ),
    ],
    nonstructural: Annotated[
        str,
        Choice(
            Text("Nivel no estructural", "Non-structural level"),
            _RECOMMENDED,
            aliases={f"N-{level}": level for level in _RECOMMENDED},
        ),
    ],
) -> str:
    if structural in _RECOMMENDED[nonstructural]:
        return f"{structural}-{nonstructural}"
    return _NO_RETROFIT if (structural, nonstructural) == (6, "E") else _NOT_RECOMMENDED


def _drifts(help: Text) -> Number:
    return Number(help, -0.2, 0.2, units.FRACTION)


@cell_function(
    "PO_DRIFT_LEVEL",
    Text("Nivel de desempeño según las derivas de piso", "Performance level by storey drifts"),
    drift_limits.SOURCE,
    Value(Text("El mejor nivel que cumplen todos", "The best level that they all meet")),
)
def drift_level(
    drifts: Annotated[
        Array, per_storey(_drifts(Text("En el punto de desempeño", "At the performance point")))
    ],
    yield_drifts: Annotated[
        Array, per_storey(_drifts(Text("En la fluencia efectiva", "At effective yield")))
    ],
    shears: Annotated[
        Array | None, per_storey(force(Text("Corte de cada piso", "Shear of each storey")))
    ] = None,
    gravity_loads: Annotated[
        Array | None, per_storey(force(Text("Carga sobre cada piso", "Load on each storey")))
    ] = None,
) -> Label:
    same_length(
        drifts=drifts, yield_drifts=yield_drifts, shears=shears, gravity_loads=gravity_loads
    )
    ratios = None if shears is None or gravity_loads is None else shears / gravity_loads
    storeys = drift_limits.StoreyDrifts(np.abs(drifts), np.abs(yield_drifts), ratios)
    level = drift_limits.drift_level(storeys)
    if level is None:
        raise InputError(_NEEDS_SHEARS)
    return level
