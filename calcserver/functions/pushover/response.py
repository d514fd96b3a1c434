"""PO_ functions of a building's storeys: stability, modes and the envelopes of a history."""

from typing import Annotated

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
from calcserver.base.common_arguments import Heights, Weight, Weights, per_storey
from calcserver.base.limits import STOREYS
from calcserver.functions.ground_motions.arguments import Shaped
from calcserver.functions.pushover import arguments as a

_ENVELOPES = Source(Text("Extremos de una historia", "Extremes of a history"), MECHANICS)
_MODES = Source("(K − ω²·M)·φ = 0", MECHANICS)
_UNSTABLE = Text(
    "θ = {index:.3g}: con θ ≥ 1 el piso es inestable",
    "θ = {index:.3g}: with θ ≥ 1 the storey is unstable",
)
_ONE_COLUMN_EACH = Text(
    "displacements: se esperaban {count} columnas, una por nivel, y hay {columns}",
    "displacements: {count} columns were expected, one for each level, and there are {columns}",
)

Stiffnesses = Annotated[
    Array,
    per_storey(
        Number(
            Text("Rigidez de cada piso", "Storey stiffnesses"), 0, 1e7, units.STIFFNESS, above=True
        )
    ),
]


@cell_function(
    "PO_STABILITY",
    Text("Índice de estabilidad de un piso", "Stability index of a storey"),
    Source("θ = P·Δ / (V·h)", MECHANICS),
    {
        "theta": Value(Text("Índice de estabilidad", "Stability index")),
        "amplifier": Value(Text("1 / (1 − θ)", "1 / (1 − θ)")),
    },
)
def stability(
    gravity_load: Annotated[float, a.force(Text("Carga sobre el piso", "Load on the storey"))],
    drift: Annotated[
        float, Number(Text("Deriva de primer orden", "First-order drift"), 0, 1e3, units.SIZE)
    ],
    shear: Annotated[float, a.force(Text("Corte del piso", "Storey shear"))],
    height: Annotated[
        float, Number(Text("Altura de piso", "Storey height"), 0.5, 30, units.LENGTH)
    ],
) -> dict[str, float]:
    index = gravity_load * drift / (shear * height)
    if index >= 1:
        raise InputError(_UNSTABLE.format(index=index))
    return {"theta": index, "amplifier": 1 / (1 - index)}


def _shear_modes(weights: Array, stiffnesses: Array) -> tuple[Array, Array]:
    """Periods from the longest, and a shape of unit modal weight in each row."""
    same_length(weights=weights, stiffnesses=stiffnesses)
    drifts = (np.eye(len(weights)) - np.eye(len(weights), k=-1)) / np.sqrt(weights)
    squares, vectors = np.linalg.eigh(drifts.T @ (stiffnesses[:, None] * drifts))
    return 2 * np.pi / np.sqrt(squares * units.GRAVITY), vectors.T / np.sqrt(weights)


@cell_function(
    "PO_MODES",
    Text("Modos de un edificio de corte", "Modes of a shear building"),
    _MODES,
    {
        "period": Value(Text("Período", "Period"), units.PERIOD, many=True),
        "participation": Value(Text("Γ, con φ = 1 arriba", "Γ, with φ = 1 at the top"), many=True),
        "mass_ratio": Value(Text("Fracción de la masa", "Share of the mass"), many=True),
    },
)
def modes(weights: Weights, stiffnesses: Stiffnesses) -> dict[str, Array]:
    periods, shapes = _shear_modes(weights, stiffnesses)
    factors = shapes @ weights
    return {
        "period": periods,
        "participation": factors * shapes[:, -1],
        "mass_ratio": factors**2 / weights.sum(),
    }


@cell_function(
    "PO_MODE_SHAPE",
    Text("Forma modal de un edificio de corte", "Mode shape of a shear building"),
    _MODES,
    Value(Text("φ desde abajo, con 1 arriba", "φ from the bottom, with 1 at the top"), many=True),
)
def mode_shape(
    weights: Weights,
    stiffnesses: Stiffnesses,
    mode: Annotated[
        int, Number(Text("Número del modo", "Mode number"), 1, STOREYS.most, whole=True)
    ] = 1,
) -> Array:
    if mode > len(weights):
        text = Text("mode: solo hay {count} modos", "mode: there are only {count} modes")
        raise InputError(text.format(count=len(weights)))
    shape: Array = _shear_modes(weights, stiffnesses)[1][mode - 1]
    return shape / float(shape[-1])


@cell_function(
    "PO_ENVELOPES",
    Text(
        "Envolventes de desplazamiento y de deriva, esta calculada en cada instante",
        "Envelopes of displacement and of drift, the drift taken at each instant",
    ),
    _ENVELOPES,
    {
        "max": Value(Text("Desplazamiento máximo", "Largest displacement"), units.SIZE, many=True),
        "min": Value(Text("Desplazamiento mínimo", "Least displacement"), units.SIZE, many=True),
        "drift_max": Value(Text("Deriva máxima", "Largest drift"), units.FRACTION, many=True),
        "drift_min": Value(Text("Deriva mínima", "Least drift"), units.FRACTION, many=True),
    },
)
def envelopes(
    displacements: Annotated[
        Array,
        Shaped(
            Number(
                Text(
                    "Relativos a la base: una fila por instante, una columna por nivel",
                    "Relative to the base: a row for each instant, a column for each level",
                ),
                -1e4,
                1e4,
                units.SIZE,
            ),
            most=1_000_000,
        ),
    ],
    heights: Heights,
) -> dict[str, Array]:
    steps = displacements.reshape(-1, 1) if len(heights) == 1 else np.atleast_2d(displacements)
    if steps.shape[1] != len(heights):
        raise InputError(_ONE_COLUMN_EACH.format(count=len(heights), columns=steps.shape[1]))
    drifts = np.diff(steps, prepend=0.0) / np.diff(heights, prepend=0.0)
    return {
        "max": steps.max(axis=0),
        "min": steps.min(axis=0),
        "drift_max": drifts.max(axis=0),
        "drift_min": drifts.min(axis=0),
    }


@cell_function(
    "PO_SEISMIC_COEFFICIENT",
    Text("Extremos de V / W en una historia", "Extremes of V / W in a history"),
    _ENVELOPES,
    {"max": Value(Text("Máximo", "Largest")), "min": Value(Text("Mínimo", "Least"))},
)
def seismic_coefficient(
    shears: Annotated[Array, Many(Number(a.BASE_SHEAR, -2e6, 2e6, units.FORCE))], weight: Weight
) -> dict[str, float]:
    return {"max": float(shears.max()) / weight, "min": float(shears.min()) / weight}
