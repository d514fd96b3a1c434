"""The eleven conditions of regularity that RCDF 2004 and CFE 2015 share, and two strong ones."""

from collections.abc import Collection, Mapping, Sequence
from typing import Annotated

import numpy as np

from calcserver.base import Array, InputError, Number, Text, Value, same_length, units
from calcserver_mexico.common.regularity import (
    IRREGULAR,
    REGULAR,
    STRONGLY_IRREGULAR,
    Bound,
    Condition,
    Finding,
    Measures,
    Regularity,
    failed_in,
    over_below,
    over_least_below,
    plan_measures,
    reasons,
)

FAILED = Text(
    "Condiciones 1 a 11 que no se cumplen; F1 y F2 son las de irregularidad fuerte",
    "Conditions 1 to 11 that are not met; F1 and F2 are those of strong irregularity",
)
CLASSIFIED = {
    "class": Value(Text("Clase", "Class")),
    "factor": Value(Text("Factor que multiplica a Q'", "Factor on Q'")),
    "reasons": Value(Text("Condiciones que no se cumplen", "Conditions that are not met")),
}
BaseSize = Annotated[
    float, Number(Text("Lado de la base", "A side of the base"), 0, 1000, units.LENGTH, above=True)
]

_STRONG = {"F1", "F2"}


def _like_the_floor_below(measure: str) -> list[Bound]:
    return [Bound(measure, over_below, high=1.1), Bound(measure, over_below, 0.7, top_exempt=True)]


def conditions(*further_area_bounds: Bound) -> tuple[Condition, ...]:
    rows: Sequence[tuple[str, str, str, Sequence[Bound]]] = (
        ("1", "Planta sensiblemente simétrica", "Plan roughly symmetric", ()),
        (
            "2",
            "Altura / lado menor de la base ≤ 2.5",
            "Height / least base size ≤ 2.5",
            [Bound("slenderness", high=2.5)],
        ),
        ("3", "Largo / ancho ≤ 2.5", "Length / width ≤ 2.5", [Bound("base_aspect", high=2.5)]),
        (
            "4",
            "Entrantes y salientes ≤ 20 % de la planta",
            "Recesses and projections ≤ 20 % of the plan",
            [Bound("recess", high=0.2)],
        ),
        ("5", "Diafragmas rígidos y resistentes", "Stiff, strong diaphragms", ()),
        (
            "6",
            "Aberturas ≤ 20 % del ancho y del área, alineadas y sin asimetría",
            "Openings ≤ 20 % of width and area, aligned, and causing no asymmetry",
            [
                Bound("opening_width", high=0.2),
                Bound("opening_area", high=0.2),
                Bound("opening_shift", high=0),
                Bound("opening_asymmetry", high=0),
            ],
        ),
        (
            "7",
            "Peso de 0.7 a 1.1 veces el del nivel inferior",
            "Weight 0.7 to 1.1 times that of the level below",
            _like_the_floor_below("weights"),
        ),
        (
            "8",
            "Área de 0.7 a 1.1 veces la del nivel inferior",
            "Area 0.7 to 1.1 times that of the level below",
            [*_like_the_floor_below("areas"), *further_area_bounds],
        ),
        (
            "9",
            "Columnas restringidas en todos los pisos",
            "Columns braced at every floor",
            [Bound("unbraced_columns", high=0)],
        ),
        (
            "10",
            "Rigidez y resistencia de 0.5 a 1.5 veces las inferiores",
            "Stiffness and strength 0.5 to 1.5 times those below",
            [Bound(name, over_below, 0.5, 1.5, True) for name in ("stiffness", "strengths")],
        ),
        (
            "11",
            "Excentricidad es ≤ 0.1·b",
            "Eccentricity es ≤ 0.1·b",
            [Bound("eccentricity", high=0.1)],
        ),
        (
            "F1",
            "Excentricidad es ≤ 0.2·b",
            "Eccentricity es ≤ 0.2·b",
            [Bound("eccentricity", high=0.2)],
        ),
        (
            "F2",
            "Rigidez y resistencia ≤ 2 veces las inferiores",
            "Stiffness and strength ≤ 2 times those below",
            [Bound(name, over_below, high=2) for name in ("stiffness", "strengths")],
        ),
    )
    return tuple(Condition(name, Text(es, en), bounds) for name, es, en, bounds in rows)


OVER_SMALLEST_FLOOR = Bound("areas", over_least_below, high=1.5)


def classify(findings: Mapping[str, Finding], counting_twice: Collection[str] = ()) -> Regularity:
    failed = set(failed_in(findings))
    if failed & _STRONG:
        return Regularity(STRONGLY_IRREGULAR, findings, 0.7)
    count = len(failed) + len(failed & set(counting_twice))
    return Regularity(IRREGULAR if count else REGULAR, findings, (1.0, 0.9, 0.8)[min(count, 2)])


def typed_measures(
    base: tuple[float | None, float | None, float | None],
    eccentricities: Array | None,
    widths: Array | None,
    **by_storey: Array | None,
) -> Measures:
    """From cells. `base` is the height and the two sides of the base."""
    same_length(eccentricities=eccentricities, widths=widths, **by_storey)
    given = [size for size in base if size is not None]
    if len(given) not in (0, len(base)) or (eccentricities is None) != (widths is None):
        raise InputError(
            Text(
                "height, length y width se dan juntos, igual que eccentricities y widths",
                "height, length and width go together, as do eccentricities and widths",
            )
        )
    values = dict(by_storey)
    if given:
        values |= plan_measures(given[0], np.array([given[1:]]))
    if eccentricities is not None and widths is not None:
        values["eccentricity"] = np.abs(eccentricities) / widths
    return Measures.of(**values)


def classified(regularity: Regularity, measures: Measures) -> dict[str, object]:
    found = reasons(regularity.findings, measures)
    return {"class": regularity.grade, "factor": regularity.q_factor, "reasons": found}
