"""The static method: when it is allowed, its forces, and accidental torsion."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    FAIL,
    INCOMPLETE,
    PASS,
    STANDARD,
    Array,
    Check,
    Choice,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    joined,
    note,
    overall_verdict,
    same_length,
    units,
)
from calcserver.base.common_arguments import BuildingPeriod, Heights, Storeys, Weights, per_storey
from calcserver.design.drift import AXES
from calcserver.design.statics import at_levels, storey_actions
from calcserver_chile.common import distribution
from calcserver_chile.common.arguments import BaseShear, Zone
from calcserver_chile.nch433.arguments import Category, EditionName, LevelHeight, TotalHeight
from calcserver_chile.nch433.tables import EDITIONS

_LOW_STOREYS, _LOW_HEIGHT = 5, 20.0
_MOST_STOREYS, _LEAST_STIFFNESS, _MOST_DIFFERENCE = 15, 40.0, 0.10

_ANSWERS = {
    PASS: Label("yes", "sí", "yes"),
    FAIL: Label("no", "no", "no"),
    INCOMPLETE: Label("compare", "requiere comparación modal", "needs the modal comparison"),
}
_ALLOWED = Text("Método estático permitido: ", "Static method allowed: ")
_NO_COMPARISON = Text(
    "falta comparar cortes y momentos volcantes con un análisis modal de igual corte basal",
    "shears and overturning moments must be compared with a modal analysis of equal base shear",
)

_WIDTH = Number(
    Text(
        "Dimensión de la planta perpendicular al sismo: una, o una por nivel",
        "Plan size across the earthquake: one, or one per level",
    ),
    0,
    500,
    units.LENGTH,
    above=True,
)
Widths = Annotated[Array, per_storey(_WIDTH)]
_TORSION = Value(Text("Momento de torsión, ±", "Torsional moment, ±"), units.MOMENT, many=True)


def _condition(
    key: str, route: str, title: Text, demand: float | None, limit: float, **more: Any
) -> Check:
    source = Source(f"NCh433 6.2.1 {route})", STANDARD)
    return Check(f"static_{key}", _ALLOWED + title, source, demand, limit, **more)


def static_conditions(
    edition: str,
    zone: int,
    category: str,
    storeys: int,
    height: float,
    periods: Sequence[float],
    difference: float | None,
) -> list[Check]:
    """The conditions of the one route of 6.2.1 that is open to this building."""
    if EDITIONS[edition].importance(category) <= 1 and zone == 1:
        title = Text("edificio ordinario en zona 1", "ordinary building in zone 1")
        return [_condition("zone", "a", title, zone, 1)]
    if storeys <= _LOW_STOREYS:
        title = Text("altura, hasta 5 pisos", "height, up to 5 storeys")
        return [
            _condition(
                "height",
                "b",
                title,
                height,
                _LOW_HEIGHT,
                dimension=units.LENGTH,
                expression="H ≤ 20 m",
            )
        ]
    title = Text("número de pisos", "number of storeys")
    count = _condition("storeys", "c", title, storeys, _MOST_STOREYS, expression="N ≤ 15")
    stiffness = [
        _condition(
            f"stiffness_{axis.lower()}",
            "c",
            Text("rigidez H/T*", "stiffness H/T*"),
            _LEAST_STIFFNESS,
            height / period,
            dimension=units.SPEED,
            place=axis,
            expression="40 m/s ≤ H/T*",
        )
        for axis, period in zip(AXES, periods, strict=True)
    ]
    comparison = _condition(
        "comparison",
        "c",
        Text("diferencia con el análisis modal", "difference from the modal analysis"),
        difference,
        _MOST_DIFFERENCE,
        dimension=units.FRACTION,
        expression="|Q/Qm − 1|, |M/Mm − 1| ≤ 0.10",
        reason=_NO_COMPARISON if difference is None else None,
    )
    return [count, *stiffness, comparison]


@cell_function(
    "CL_NCH433_STATIC_ALLOWED",
    Text("¿Se permite el método estático?", "Is the static method allowed?"),
    Source("NCh433 6.2.1", STANDARD),
    Value(Text("Sí, no, o requiere comparación modal", "Yes, no, or needs the modal comparison")),
)
def static_allowed(
    edition: EditionName,
    zone: Zone,
    category: Category,
    storeys: Storeys,
    height: TotalHeight,
    period_x: BuildingPeriod,
    period_y: BuildingPeriod,
    difference: Annotated[
        float,
        Number(
            Text(
                "Mayor diferencia relativa de cortes y momentos con el análisis modal",
                "Largest relative difference of shears and moments from the modal analysis",
            ),
            0,
            1,
            units.FRACTION,
        ),
    ]
    | None = None,
) -> Label:
    periods = (period_x, period_y)
    checks = static_conditions(edition, zone, category, storeys, height, periods, difference)
    for check in checks:
        note(joined([check.source.clause, check.title, check.verdict], " · "))
    return _ANSWERS[overall_verdict(checks)]


def _eccentricities(heights: Array, widths: Array) -> Array:
    if len(widths) > 1:
        same_length(heights=heights, widths=widths)
    return distribution.eccentricities(heights, widths)


@cell_function(
    "CL_NCH433_FORCES",
    Text("Fuerzas y torsión del método estático, por nivel", "Static forces and torsion, by level"),
    Source("NCh433 6.2.5, 6.2.8", STANDARD),
    {
        "Ak": Value(Text("Factor de altura", "Height factor"), many=True),
        "F": Value(Text("Fuerza del nivel", "Level force"), units.FORCE, many=True),
        "Q": Value(Text("Corte del piso", "Storey shear"), units.FORCE, many=True),
        "M": Value(
            Text("Momento volcante al pie del piso", "Overturning moment at the storey's foot"),
            units.MOMENT,
            many=True,
        ),
        "Mt": _TORSION,
    },
)
def storey_forces(
    weights: Weights, heights: Heights, base_shear: BaseShear, widths: Widths
) -> dict[str, Array]:
    same_length(weights=weights, heights=heights)
    forces = distribution.level_forces(weights, heights, base_shear)
    actions = storey_actions(forces, heights)
    return {
        "Ak": distribution.height_factors(heights),
        "F": forces,
        "Q": actions["V"],
        "M": actions["M"],
        "Mt": forces * _eccentricities(heights, widths),
    }


@cell_function(
    "CL_NCH433_MODAL_TORSION",
    Text(
        "Momentos de torsión accidental, con los cortes combinados del análisis modal",
        "Accidental torsional moments, from the combined shears of a modal analysis",
    ),
    Source("NCh433 6.3.4 b)", STANDARD),
    _TORSION,
)
def modal_torsion(
    shears: Annotated[
        Array,
        per_storey(
            Number(
                Text("Corte de cada piso, desde abajo", "Storey shears, bottom up"),
                0,
                2e6,
                units.FORCE,
            )
        ),
    ],
    heights: Heights,
    widths: Widths,
) -> Array:
    same_length(shears=shears, heights=heights)
    return at_levels(shears) * _eccentricities(heights, widths)


@cell_function(
    "CL_NCH433_ECCENTRICITY",
    Text("Excentricidad accidental de un nivel", "Accidental eccentricity of a level"),
    Source("NCh433 6.2.8", STANDARD),
    Value(Text("Excentricidad, ±", "Eccentricity, ±"), units.LENGTH),
)
def eccentricity(
    height: LevelHeight,
    total_height: TotalHeight,
    size_x: Annotated[
        float,
        Number(Text("Planta, según X", "Plan size along X"), 0, 500, units.LENGTH, above=True),
    ],
    size_y: Annotated[
        float,
        Number(Text("Planta, según Y", "Plan size along Y"), 0, 500, units.LENGTH, above=True),
    ],
    direction: Annotated[str, Choice(Text("Dirección del sismo", "Earthquake direction"), AXES)],
) -> float:
    if height > total_height:
        raise InputError(
            Text(
                "{height:g} m supera la altura total, {total:g} m",
                "{height:g} m is above the total height, {total:g} m",
            ).format(height=height, total=total_height)
        ).at("height")
    across = size_y if direction == "X" else size_x
    return float(_eccentricities(np.array([height, total_height]), np.array([across]))[0])


@cell_function(
    "CL_NCH433_TOP_ACCEL",
    Text(
        "Aceleración de diseño de un último piso sin diafragma rígido",
        "Design acceleration of a top storey without a rigid diaphragm",
    ),
    Source("NCh433 6.2.6", STANDARD),
    Value(Text("Aceleración", "Acceleration"), units.ORDINATE),
)
def top_acceleration(weights: Weights, heights: Heights, base_shear: BaseShear) -> float:
    same_length(weights=weights, heights=heights)
    return float(1.2 * distribution.level_forces(weights, heights, base_shear)[-1] / weights[-1])
