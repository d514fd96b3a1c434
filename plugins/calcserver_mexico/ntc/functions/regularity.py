"""Regularity in cells: the measures, and the class of each edition."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from calcserver.base import (
    Array,
    InputError,
    Label,
    Many,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
)
from calcserver.base.common_arguments import (
    LevelDisplacements,
    StoreyShears,
    StoreyStiffnesses,
    StoreyStrengths,
)
from calcserver.base.limits import STOREYS
from calcserver_mexico.common import regularity as shared
from calcserver_mexico.common.arguments import Behaviour, Widths
from calcserver_mexico.common.regularity import Condition, ConditionList, Measures, assess
from calcserver_mexico.ntc.arguments import Edition
from calcserver_mexico.ntc.editions import CURRENT, clause, known_from_reissue
from calcserver_mexico.ntc.regularity import (
    CONDITIONS_2017,
    CONDITIONS_2023,
    LITERAL_STIFFNESS,
    classify_2017,
    classify_2023,
)

NO_TORSION = Label("none", "ninguna", "none")
ORDINARY_TORSION = Label("irregular", "irregular", "irregular")
STRONG_TORSION = Label("strong", "fuerte", "strong")

WEAK_STOREY = Unconfirmed(
    "NTC-Sismo 2017/2020 §5.4",
    Text(
        "planta baja débil: su resistencia / cortante es menor que 60 % de la del segundo "
        "entrepiso y de más de la mitad de los restantes",
        "weak ground storey: its strength / shear is under 60 % of that of storey 2 and of more "
        "than half of the others",
    ),
    "irregularities",
)

_FAILED = Text("Condiciones que no se cumplen", "Conditions that are not met")
_CLASS = Value(Text("Clase", "Class"))
_REASONS = Value(_FAILED)

TorsionRatios = Annotated[
    Array,
    Many(
        Number(Text("Desplazamiento máximo / medio", "Largest / mean displacement"), 1, 100),
        most=STOREYS.most,
    ),
]


def conditions_of(edition: str) -> Sequence[Condition]:
    return CONDITIONS_2023 if edition == CURRENT else CONDITIONS_2017


@cell_function(
    "MX_NTC_TORSION_RATIO",
    Text(
        "Irregularidad por torsión, con los desplazamientos de los dos extremos de cada piso",
        "Torsional irregularity, from the displacements of the two ends of each floor",
    ),
    clause("regularity"),
    {
        "ratios": Value(Text("Máximo / medio por nivel", "Largest / mean by level"), many=True),
        "largest": Value(Text("Mayor cociente", "Largest ratio")),
        "grade": Value(Text("Irregularidad por torsión", "Torsional irregularity")),
    },
)
def torsion_ratio(
    first_end: LevelDisplacements, second_end: LevelDisplacements, edition: Edition
) -> dict[str, object]:
    same_length(first_end=first_end, second_end=second_end)
    if not (first_end + second_end).all():
        raise InputError(
            Text(
                "el desplazamiento medio de un nivel es cero; no incluya la base",
                "the mean displacement of a level is zero; leave out the base",
            )
        )
    known_from_reissue(edition)
    ratios = shared.torsion_ratios(first_end, second_end)
    failed = shared.failed_in(assess(conditions_of(edition), Measures.of(torsion=ratios), ()))
    grade = (NO_TORSION, ORDINARY_TORSION, STRONG_TORSION)[min(len(failed), 2)]
    return {"ratios": ratios, "largest": ratios.max(), "grade": grade}


@cell_function(
    "MX_NTC_STIFFNESS",
    Text("Irregularidad por cambios de rigidez", "Irregularity from changes of stiffness"),
    clause("regularity"),
    {
        "ratios": Value(
            Text(
                "Entre entrepisos contiguos: superior / inferior; en 2023, inferior / superior",
                "Between adjoining storeys: upper / lower; in 2023, lower / upper",
            ),
            many=True,
        ),
        "irregular": Value(Text("¿Falla la condición 11, o 5.3.2?", "Does 11, or 5.3.2, fail?")),
        "strong": Value(Text("¿Es una irregularidad fuerte?", "Is it a strong irregularity?")),
        "reasons": _REASONS,
    },
)
def stiffness_test(stiffnesses: StoreyStiffnesses, edition: Edition) -> dict[str, object]:
    measures = Measures.of(stiffness=stiffnesses)
    findings = assess(conditions_of(edition), measures, ())
    if edition == CURRENT:
        ordinary, strong, ratios = "5.3.2", "5.3.3", shared.over_above(stiffnesses)[:-1]
    else:
        ordinary, strong, ratios = "11", "5.3.2", shared.over_below(stiffnesses)[1:]
    known_from_reissue(edition)
    if edition == CURRENT and findings[ordinary].failed:
        LITERAL_STIFFNESS.flag()
    return {
        "ratios": ratios if len(ratios) else None,
        "irregular": findings[ordinary].failed,
        "strong": findings[strong].failed,
        "reasons": shared.reasons(findings, measures),
    }


@cell_function(
    "MX_NTC2017_STRENGTH",
    Text("Condición 13 y planta baja débil", "Condition 13, and the weak ground storey"),
    clause("regularity", "2017"),
    {
        "ratios": Value(Text("Resistencia / cortante", "Strength / shear"), many=True),
        "uniform": Value(Text("¿Cumple la condición 13?", "Is condition 13 met?")),
        "weak_ground_storey": Value(Text("¿Planta baja débil?", "Weak ground storey?")),
    },
)
def strength_test(
    strengths: StoreyStrengths, shears: StoreyShears, q: Behaviour
) -> dict[str, object]:
    same_length(strengths=strengths, shears=shears)
    WEAK_STOREY.flag()
    ratios = strengths / shears
    least = (0.85 if q > 3 else 0.75) * ratios.mean()
    stronger = ratios[0] < 0.6 * ratios[1:]
    weak = stronger[:1].any() and (len(stronger) == 1 or stronger[1:].mean() > 0.5)
    uniform = (ratios[:-1] >= least).all()
    return {"ratios": ratios, "uniform": bool(uniform), "weak_ground_storey": bool(weak)}


@cell_function(
    "MX_NTC2017_REGULARITY",
    Text(
        "Clase de regularidad de 2017 y 2020: condiciones 1 a 13 de §5.1, y 5.3.1 a 5.3.3",
        "Regularity class of 2017 and 2020: conditions 1 to 13 of §5.1, and 5.3.1 to 5.3.3",
    ),
    clause("regularity", "2017"),
    {"class": _CLASS, "alpha": Value(Text("Factor de Q'", "Factor on Q'")), "reasons": _REASONS},
)
def class_2017(
    irregularities: Annotated[
        frozenset[str], ConditionList(_FAILED, CONDITIONS_2017, in_range=True)
    ],
    torsion_ratios: TorsionRatios | None = None,
    stiffnesses: StoreyStiffnesses | None = None,
) -> dict[str, object]:
    known_from_reissue("2017")
    measures = Measures.of(torsion=torsion_ratios, stiffness=stiffnesses)
    found = classify_2017(assess(CONDITIONS_2017, measures, irregularities))
    reasons = shared.reasons(found.findings, measures)
    return {"class": found.grade, "alpha": found.q_factor, "reasons": reasons}


@cell_function(
    "MX_NTC2023_REGULARITY",
    Text(
        "Clase de regularidad de 2023: lo declarado, más lo que muestren los rangos",
        "Regularity class of 2023: what is declared, plus what the ranges show",
    ),
    clause("regularity", CURRENT),
    {
        "class": _CLASS,
        "f": Value(Text("Factor de la distorsión límite", "Factor on the drift limit")),
        "unreduced_storeys": Value(Text("Entrepisos bajos con Q' = 1", "Low storeys with Q' = 1")),
        "nonlinear": Value(Text("¿Exige análisis no lineal?", "Is nonlinear analysis required?")),
        "reasons": _REASONS,
    },
)
def class_2023(
    irregularities: Annotated[
        frozenset[str], ConditionList(_FAILED, CONDITIONS_2023, in_range=True)
    ],
    torsion_ratios: TorsionRatios | None = None,
    stiffnesses: StoreyStiffnesses | None = None,
    widths: Widths | None = None,
    diaphragm_ratio: Annotated[
        float | None,
        Number(
            Text(
                "Desplazamiento con diafragma flexible entre el del rígido",
                "Displacement with a flexible diaphragm over the rigid one",
            ),
            0.5,
            100,
        ),
    ] = None,
    *,
    waived: Annotated[
        frozenset[str],
        ConditionList(
            Text("Condiciones que se dan por cumplidas", "Conditions taken as met"),
            CONDITIONS_2023,
            in_range=True,
        ),
    ]
    | None = None,
) -> dict[str, object]:
    same_length(stiffnesses=stiffnesses, widths=widths)
    measures = Measures.of(
        torsion=torsion_ratios,
        stiffness=stiffnesses,
        plan_sizes=widths,
        diaphragm_flexibility=None if diaphragm_ratio is None else np.array([diaphragm_ratio]),
    )
    findings = assess(CONDITIONS_2023, measures, irregularities, waived or ())
    found = classify_2023(findings, len(measures.storeys))
    located = all(findings[name].storeys for name in ("5.3.3", "5.3.3+") if found.fails(name))
    return {
        "class": found.grade,
        "f": found.limit_factor,
        "unreduced_storeys": found.unreduced_storeys if located else None,
        "nonlinear": found.needs_nonlinear,
        "reasons": shared.reasons(findings, measures),
    }
