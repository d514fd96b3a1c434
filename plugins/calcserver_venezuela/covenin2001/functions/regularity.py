"""Irregularities, their penalties, and the method of analysis that they require."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    Array,
    Flag,
    InputError,
    Label,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
    units,
    warn,
)
from calcserver.base.common_arguments import (
    Height,
    Heights,
    Storeys,
    StoreyStiffnesses,
    StoreyStrengths,
    Weights,
    per_storey,
    positive_per_storey,
)
from calcserver_venezuela.common import regularity
from calcserver_venezuela.common.regularity import IRREGULARITIES, listed
from calcserver_venezuela.covenin2001 import tables
from calcserver_venezuela.covenin2001.arguments import REQUIRED_METHOD
from calcserver_venezuela.covenin2001.tables import clause

METHOD_TABLE = Unconfirmed(
    clause("9.2").clause,
    Text(
        "a.3, a.5 y a.6 exigen análisis dinámico plano; b.4, con diafragma flexible; a.9, ninguno; "
        "las demás, espacial",
        "a.3, a.5 and a.6 require plane dynamic analysis; b.4, a flexible diaphragm; a.9, none; "
        "the others, spatial analysis",
    ),
    "required_method",
)
PENALTIES = Unconfirmed(
    clause("6.4.1").clause,
    Text(
        "cada penalización se aplica una sola vez, y el 1,3 no afecta a las derivas",
        "each penalty is applied once only, and the 1.3 does not act on drifts",
    ),
    "r_factor, action_factor",
)

_SHORT_COLUMN = Text(
    "la columna corta (a.9) no fija el método de análisis: modele lo que acorta la columna",
    "a short column (a.9) sets no method of analysis: model what shortens the column",
)
_ALL_THREE = Text(
    "e, r y rt se dan juntos, o ninguno", "e, r and rt are given together, or not at all"
)
_BOTH_SIZES = Text("se dan ambas dimensiones, o ninguna", "give both sizes, or neither")
_PINNED = Flag(Text("¿Tipo I con columnas articuladas en la base?", "Type I on pinned columns?"))
_METHOD = Value(Text("Método de análisis mínimo", "Least method of analysis"))
_CLASSES = Value(Text("Irregularidades", "Irregularities"))

Classes = Annotated[tuple[str, ...], IRREGULARITIES]
Sizes = Annotated[
    Array, positive_per_storey(Text("Dimensión en planta", "Plan dimension"), 2000, units.LENGTH)
]
Radii = Annotated[
    Array, positive_per_storey(Text("Radio de cada nivel", "Radius by level"), 500, units.LENGTH)
]
Eccentricities = Annotated[
    Array, per_storey(Number(Text("Excentricidad, e", "Eccentricity, e"), 0, 200, units.LENGTH))
]
Side = Annotated[
    float, Number(Text("Lado de la planta", "Side of the plan"), 0, 2000, units.LENGTH, above=True)
]
Reentrant = Annotated[
    float,
    Number(
        Text("Lado del entrante; 0 si no hay", "Re-entrant's side; 0 if none"),
        0,
        2000,
        units.LENGTH,
    ),
]
Area = Annotated[float, Number(Text("Área en planta", "Area in plan"), 0, 1e6, units.AREA)]


@cell_function(
    "VE_COVENIN2001_METHOD",
    Text("Método de análisis mínimo", "Least method of analysis"),
    clause("9.1, 9.2"),
    _METHOD,
)
def least_method(
    storeys: Storeys,
    height: Height,
    irregularities: Classes,
    required_method: Annotated[Label | None, REQUIRED_METHOD] = None,
) -> Label:
    is_small = tables.MID_RISE.admits(storeys, height)
    methods = [tables.EQUIVALENT_STATIC if is_small else tables.PLANE_DYNAMIC]
    if required_method:
        methods.append(required_method)
    elif irregularities:
        METHOD_TABLE.flag()
        methods += [tables.METHOD_FOR[one] for one in irregularities if one in tables.METHOD_FOR]
    if "a.9" in irregularities:
        warn(_SHORT_COLUMN)
    return max(methods, key=tables.METHODS.index)


@cell_function(
    "VE_COVENIN2001_PENALTIES",
    Text("Penalizaciones por irregularidad", "Penalties for irregularity"),
    clause("6.4.1"),
    {
        "r_factor": Value(Text("Factor sobre R por irregularidad", "Irregularity factor on R")),
        "action_factor": Value(
            Text(
                "Factor sobre las solicitaciones, hasta el entrepiso irregular",
                "Factor on member forces, up to the irregular storey",
            )
        ),
    },
)
def penalties(
    irregularities: Classes, pinned_bases: Annotated[bool, _PINNED] = False
) -> dict[str, float]:
    lowers_r = pinned_bases or not tables.R_PENALISED.isdisjoint(irregularities)
    raises_actions = not tables.ACTION_PENALISED.isdisjoint(irregularities)
    if lowers_r or raises_actions:
        PENALTIES.flag()
    return {
        "r_factor": tables.R_PENALTY if lowers_r else 1.0,
        "action_factor": tables.ACTION_PENALTY if raises_actions else 1.0,
    }


@cell_function(
    "VE_COVENIN2001_IRREGULARITIES",
    Text(
        "Irregularidades en una dirección, según los datos dados, y el método que exigen",
        "Irregularities in one direction, from the data given, and the method they require",
    ),
    regularity.SOURCE,
    {"classes": _CLASSES, "method": _METHOD},
)
def classify(
    heights: Heights,
    stiffnesses: StoreyStiffnesses | None = None,
    strengths: StoreyStrengths | None = None,
    weights: Weights | None = None,
    size_x: Sizes | None = None,
    size_y: Sizes | None = None,
    eccentricity: Eccentricities | None = None,
    inertial_radius: Radii | None = None,
    torsional_radius: Radii | None = None,
    irregularities: Classes = (),
) -> dict[str, Text | Label]:
    sizes = {"size_x": size_x, "size_y": size_y}
    torsion = {
        "eccentricity": eccentricity,
        "inertial_radius": inertial_radius,
        "torsional_radius": torsional_radius,
    }
    lateral = {"stiffness": stiffnesses, "strength": strengths}
    same_length(heights=heights, weights=weights, **lateral, **sizes, **torsion)
    measures: dict[str, Array] = {}
    for name, values in lateral.items():
        if values is not None:
            measures |= regularity.against_storeys_above(name, values)
    if weights is not None:
        measures["mass"] = regularity.against_neighbours(weights)
    if given := _all_or_none(sizes, _BOTH_SIZES):
        measures |= regularity.of_plan_sizes(np.column_stack(given), float(heights[-1]))
    if given := _all_or_none(torsion, _ALL_THREE):
        measures |= regularity.of_torsion(*given)
    regularity.note_unmeasured(measures)
    found = (*regularity.classes_in(regularity.assess(measures)), *irregularities)
    method = least_method(len(heights), float(heights[-1]), found)
    return {"classes": listed(set(found)), "method": method}


def _all_or_none(ranges: dict[str, Array | None], refusal: Text) -> list[Array]:
    given = [values for values in ranges.values() if values is not None]
    if 0 < len(given) < len(ranges):
        raise InputError(refusal).at(", ".join(ranges))
    return given


@cell_function(
    "VE_COVENIN2001_PLAN_RATIOS",
    Text(
        "Esbeltez (a.6) y proporciones del diafragma (b.4)",
        "Slenderness (a.6) and proportions of the diaphragm (b.4)",
    ),
    regularity.SOURCE,
    {
        "slenderness": Value(Text("Altura / menor lado", "Height / least side")),
        "aspect": Value(Text("Largo / ancho", "Length / width")),
        "reentrant": Value(
            Text("Menor lado del entrante / lado", "Re-entrant's least side / side")
        ),
        "reentrant_area": Value(Text("Entrantes / rectángulo", "Re-entrants / rectangle")),
        "openings": Value(Text("Aberturas / área bruta", "Openings / gross area")),
        "classes": _CLASSES,
    },
)
def plan_ratios(
    height: Height,
    size_x: Side,
    size_y: Side,
    reentrant_x: Reentrant,
    reentrant_y: Reentrant,
    gross_area: Area,
    opening_area: Area,
) -> dict[str, float | Text]:
    rectangle, notch = size_x * size_y, np.array([reentrant_x, reentrant_y])
    fits = reentrant_x < size_x and reentrant_y < size_y
    if not (fits and opening_area < gross_area <= rectangle * (1 + 1e-9)):
        raise InputError(
            Text(
                "el entrante y el área bruta deben caber en el rectángulo, y las aberturas en el "
                "área bruta",
                "the re-entrant and the gross area must fit in the rectangle, and the openings "
                "in the gross area",
            )
        )
    ratios = {
        "slenderness": height / min(size_x, size_y),
        "aspect": max(size_x, size_y) / min(size_x, size_y),
        "reentrant": regularity.reentrant_ratio(notch, np.array([size_x, size_y])),
        "reentrant_area": max(1 - gross_area / rectangle, 0.0),
        "openings": opening_area / gross_area,
    }
    findings = regularity.assess({key: np.array([value]) for key, value in ratios.items()})
    return {**ratios, "classes": listed(regularity.classes_in(findings))}
