"""Drift checks, the second-order test and the distance to the property line."""

from typing import Annotated

from calcserver.base import (
    Check,
    Flag,
    InputError,
    Number,
    Step,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    check_values,
    note,
    units,
)
from calcserver.base.common_arguments import Height, Shear, Weight
from calcserver_mexico.common import limits
from calcserver_mexico.common.arguments import (
    GEOTECHNICAL_ZONE,
    BaseRotation,
    Behaviour,
    Displacement,
    Drift,
    DriftLimit,
    QPrime,
)
from calcserver_mexico.common.loads import SEISMIC_LOAD_FACTOR
from calcserver_mexico.ntc.arguments import DRIFT_LOAD_FACTOR, LIMIT_FACTOR, Edition, Level
from calcserver_mexico.ntc.editions import (
    CURRENT,
    DAMAGE_LIMITATION,
    IMMEDIATE_OCCUPANCY,
    clause,
    known_from_reissue,
)
from calcserver_mexico.ntc.functions.spectrum import level_share

_BASE_ROTATION = {"I": 0.0, "II": 0.003, "III": 0.006}
_OCCUPANCY_SHARE = Text(
    "ocupación inmediata: de R = {r:.3f} se obtiene R' = 0.75·R = {reduced:.3f}",
    "immediate occupancy: R = {r:.3f} gives R' = 0.75·R = {reduced:.3f}",
)

SETBACK_2023 = Unconfirmed(
    "NTC-Sismo 2023 §1.8",
    Text(
        "el mínimo de 50 mm y el giro de la base se toman de la edición anterior",
        "the 50 mm minimum and the base rotation are taken from the earlier edition",
    ),
    "base_rotation",
)

Overstrength = Annotated[
    float,
    Number(
        Text("Sobrerresistencia R; nunca R' = 0.75·R", "Overstrength R; never R' = 0.75·R"), 1, 4
    ),
]
Ks = Annotated[float, Number(Text("Factor Ks", "Factor Ks"), 0.16, 0.25)]
WithLoadFactor = Annotated[bool, DRIFT_LOAD_FACTOR]


@cell_function(
    "MX_NTC_DRIFT_FACTOR",
    Text(
        "Factor que amplifica la distorsión del espectro reducido, sin factorizar",
        "Factor that amplifies the unfactored drift of the reduced spectrum",
    ),
    clause("drift"),
    Value(Text("Amplificación", "Amplification")),
)
def drift_amplification(
    edition: Edition,
    level: Level,
    q: Behaviour,
    q_prime: QPrime,
    r: Overstrength,
    ks: Ks,
    drift_load_factor: WithLoadFactor = True,
) -> float:
    """`q_prime` is the one that reduced the forces, and `r` is R at every level."""
    if level == DAMAGE_LIMITATION:
        return q_prime * r * ks
    if not drift_load_factor and edition == CURRENT:
        raise InputError(
            Text(
                "drift_load_factor: en 2023 el factor de carga 1.1 es obligatorio",
                "drift_load_factor: in 2023 the load factor 1.1 is required",
            )
        )
    if edition != CURRENT:
        chosen = Text(
            "distorsión de colapso {how} el factor de carga 1.1 (drift_load_factor)",
            "collapse drift {how} the load factor 1.1 (drift_load_factor)",
        )
        how = Text("con", "with") if drift_load_factor else Text("sin", "without")
        note(chosen.format(how=how))
    if level == IMMEDIATE_OCCUPANCY:
        note(_OCCUPANCY_SHARE.format(r=r, reduced=level_share(level, edition) * r))
    factored = SEISMIC_LOAD_FACTOR if drift_load_factor else 1.0
    return factored * (1.0 if level == IMMEDIATE_OCCUPANCY else q) * level_share(level, edition) * r


@cell_function(
    "MX_NTC_DRIFT",
    Text(
        "Revisa una distorsión obtenida con el espectro reducido",
        "Checks a drift obtained with the reduced spectrum",
    ),
    clause("drift"),
    check_values(units.FRACTION),
)
def drift_check(
    drift: Drift,
    factored: Annotated[
        bool,
        Flag(Text("¿La distorsión ya incluye el factor 1.1?", "Does the drift already hold 1.1?")),
    ],
    edition: Edition,
    level: Level,
    q: Behaviour,
    q_prime: QPrime,
    r: Overstrength,
    ks: Ks,
    drift_limit: DriftLimit,
    limit_factor: Annotated[float, LIMIT_FACTOR] = 1.0,
    *,
    drift_load_factor: WithLoadFactor = True,
) -> Check:
    if limit_factor != 1 and edition != CURRENT:
        raise InputError(
            Text(
                "limit_factor: antes de 2023 la irregularidad corrige Q', no el límite",
                "limit_factor: before 2023 irregularity corrects Q', not the limit",
            )
        )
    if level == DAMAGE_LIMITATION and edition == CURRENT:
        limit_factor = 1.0
        note(
            Text(
                "2023 pide analizar con Ks·a; multiplicar por Q'·R·Ks lo aproxima. f no interviene",
                "2023 asks for an analysis under Ks·a; Q'·R·Ks approximates it. f does not apply",
            )
        )
    amplification = drift_amplification(edition, level, q, q_prime, r, ks, drift_load_factor)
    unfactored = drift / SEISMIC_LOAD_FACTOR if factored else drift
    return Check(
        f"drift_{level}",
        Text("Distorsión: {level}", "Drift: {level}").format(level=level),
        clause("drift", edition),
        unfactored * amplification,
        limit_factor * drift_limit,
        units.FRACTION,
        expression="k·γe ≤ f·γ",
        steps=[Step("", Text("Amplificación", "Amplification"), amplification, symbol="k")],
    )


@cell_function(
    "MX_NTC_SECOND_ORDER",
    Text(
        "Si se pueden despreciar los efectos de segundo orden: distorsión amplificada, cortante "
        "factorizado y peso sin factorizar sobre el entrepiso",
        "Whether second-order effects are negligible: amplified drift, factored shear and the "
        "unfactored weight above the storey",
    ),
    clause("second_order"),
    check_values(units.FRACTION),
)
def second_order(drift: Drift, shear: Shear, weight_above: Weight) -> Check:
    return limits.second_order_check(drift, shear, weight_above, clause("second_order"))


@cell_function(
    "MX_NTC_SEPARATION",
    Text("Separación mínima al lindero", "Least distance to the property line"),
    clause("setback"),
    Value(Text("Separación", "Distance"), units.SIZE),
)
def setback(
    displacement: Displacement,
    height: Height,
    edition: Edition,
    zone: Annotated[str, GEOTECHNICAL_ZONE],
    *,
    base_rotation: BaseRotation | None = None,
) -> float:
    known_from_reissue(edition)
    if edition == CURRENT:
        SETBACK_2023.flag()
    rotation = _BASE_ROTATION[zone] if base_rotation is None else base_rotation
    return limits.setback(displacement, height, rotation)
