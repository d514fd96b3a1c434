"""The checks that a model of our own and another program's tables go through alike."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from calcserver.base import (
    FAIL,
    NOT_CHECKED,
    PASS,
    Array,
    Check,
    Column,
    InputError,
    Live,
    Passage,
    Steps,
    Table,
    Text,
    governing,
    joined,
    note,
    units,
    warn,
)
from calcserver.design.calculation import product
from calcserver.design.code import ShearScaling
from calcserver.design.drift import AXES, DriftRule
from calcserver.design.statics import from_above
from calcserver_mexico.common import limits
from calcserver_mexico.common.provisions import Action, DriftLimit, Earthquake, Facts, Provisions
from calcserver_mexico.common.regularity import (
    UNKNOWN,
    WAIVED,
    Measures,
    Regularity,
    assess,
    reasons,
)

if TYPE_CHECKING:
    from calcserver.design.structure import Structure

REGULARITY = Text("Condiciones de regularidad", "Conditions of regularity")
MINIMUM_SHEAR = Text("Cortante basal mínimo", "Minimum base shear")
STOREY = Column("storey", Text("Piso", "Storey"), is_text=True)

_UNDECLARED = Text(
    "las condiciones {ids} no se calculan y se supusieron cumplidas; escriba en «irregularities» "
    "las que no se cumplen, o «ninguna»",
    'conditions {ids} are not computed and were assumed met; type in "irregularities" those that '
    'are not met, or "none"',
)
_CLASS = Text(
    "Clase: {grade}. Condiciones que no se cumplen: {reasons}.",
    "Class: {grade}. Conditions not met: {reasons}.",
)


class Effects(NamedTuple):
    """(storeys, 2) at the worst point, under one earthquake; unfactored and not amplified."""

    drift_ratios: Array
    displacements: Array
    shears: Array


Results = Sequence[tuple[Earthquake, Effects]]


def from_the_top(values: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Sheets list storeys as a building stands."""
    return {key: list(column)[::-1] for key, column in values.items()}


def regularity_of(provisions: Provisions, measures: Measures) -> Regularity:
    declared, waived, why = (
        provisions.values[k] for k in ("irregularities", "waived", "waiver_reason")
    )
    if waived and not why:
        raise InputError(
            Text(
                "waiver_reason: falta el motivo por el que se dispensan condiciones",
                "waiver_reason: the reason for waiving conditions is missing",
            )
        )
    findings = assess(provisions.conditions, measures, declared, waived or ())
    if set_aside := [name for name, finding in findings.items() if finding.origin == WAIVED]:
        recorded = Text(
            "El ingeniero dispensa las condiciones {ids}, que no se cumplen: {why}",
            "The engineer waives conditions {ids}, which are not met: {why}",
        )
        warn(recorded.format(ids=joined(set_aside), why=why))
    regularity = provisions.classify(findings, len(measures.storeys))
    note(_CLASS.format(grade=regularity.grade, reasons=reasons(findings, measures)))
    return regularity


def open_questions(provisions: Provisions, regularity: Regularity) -> list[Check]:
    """A class that rests on conditions nobody has settled is not checked."""
    unsettled = [finding for finding in regularity.findings.values() if finding.origin == UNKNOWN]
    why = list(dict.fromkeys(finding.missing for finding in unsettled if finding.missing))
    if undeclared := [finding.condition.id for finding in unsettled if not finding.missing]:
        why.append(_UNDECLARED.format(ids=joined(undeclared)))
    source = provisions.source("regularity")
    return [Check("regularity", REGULARITY, source, reason=joined(why, "; "))] if why else []


def regularity_table(provisions: Provisions, facts: Facts) -> Table:
    findings, names = facts.regularity.findings.values(), facts.measures.storeys
    return Table(
        "regularity",
        REGULARITY,
        [
            Column("id", Text("Núm.", "No."), is_text=True),
            Column("condition", Text("Condición", "Condition"), is_text=True),
            Column("worst", Text("Valor crítico", "Worst value"), decimals=3),
            Column("met", Text("Resultado", "Result"), is_text=True),
            Column("storeys", Text("Pisos", "Storeys"), is_text=True),
            Column("origin", Text("Origen", "Origin"), is_text=True),
        ],
        {
            "id": [one.condition.id for one in findings],
            "condition": [one.condition.title for one in findings],
            "worst": [one.worst for one in findings],
            "met": [
                FAIL if one.failed else NOT_CHECKED if one.origin == UNKNOWN else PASS
                for one in findings
            ],
            "storeys": [", ".join(names[i] for i in one.storeys) or None for one in findings],
            "origin": [one.origin for one in findings],
        },
        provisions.source("regularity"),
        _CLASS.format(
            grade=facts.regularity.grade, reasons=reasons(facts.regularity.findings, facts.measures)
        ),
    )


def measures_table(measures: Measures) -> list[Passage]:
    """The storey values from which the class was found."""
    shown = (
        ("stiffness", Text("Rigidez", "Stiffness"), units.STIFFNESS, 1),
        ("torsion", Text("Máximo / medio", "Largest / mean"), units.NONE, 3),
        ("eccentricity", Text("es/b en", "es/b in"), units.NONE, 3),
    )
    columns, values = [STOREY], {"storey": np.array(measures.storeys, object)}
    for name, label, dimension, decimals in shown:
        for direction, axis in enumerate(AXES if name in measures.values else ()):
            columns.append(
                Column(f"{name}_{axis.lower()}", label + f" {axis}", dimension, decimals)
            )
            values[columns[-1].key] = measures.values[name][:, direction]
    title = Text("Medidas de regularidad por piso", "Measures of regularity by storey")
    return (
        [Table("regularity_measures", title, columns, from_the_top(values))]
        if len(columns) > 1
        else []
    )


def scale_to_minimum(
    provisions: Provisions, action: Action, shear: float, weight: float
) -> ShearScaling | None:
    """The factors on the analysis, recorded in the action's steps; None without a minimum."""
    trail, source = action.trail, provisions.source("minimum_shear")
    total = trail.add(
        "weight", "W", Text("Peso sísmico", "Seismic weight"), weight, None, units.FORCE
    )
    label = Text("Cortante basal del análisis", "Base shear of the analysis")
    found = trail.add("analysis_shear", "V0", label, shear, None, units.FORCE)
    if action.minimum_shear is None:
        return None
    least = product(action.minimum_shear, total)
    least = trail.add("least_shear", "Vmin", MINIMUM_SHEAR, least, source, units.FORCE)
    scaling = ShearScaling.up_to_minimum(
        shear, least.value, source, displacements=provisions.minimum_scales_displacements
    )
    scale = scaling.forces
    label = Text("Factor de escala de las fuerzas", "Scale factor on forces")
    trail.add("scale", "", label, Live(f"MAX(1,{least.formula}/{found.formula})", scale), source)
    if scale > 1:
        raised = Text(
            "{action}: rige el cortante mínimo; las fuerzas se multiplican por {scale:.3f}.",
            "{action}: the minimum shear governs; forces are multiplied by {scale:.3f}.",
        )
        note(raised.format(action=trail.title, scale=scale))
    return scaling


def drift_rules(earthquake: Earthquake, effects: Effects) -> list[DriftRule]:
    in_x, in_y = (action.drift_limits for action in earthquake.actions)
    return [_drift_rule(x, y, effects.drift_ratios) for x, y in zip(in_x, in_y, strict=True)]


def _drift_rule(x: DriftLimit, y: DriftLimit, ratios: Array) -> DriftRule:
    if x.ground_storey_only:
        ratios = np.vstack([ratios[:1], np.zeros_like(ratios[1:])])
    return DriftRule(
        x.id,
        x.title,
        x.source,
        ratios,
        (x.limit.value, y.limit.value),
        (x.factor.value, y.factor.value),
        x.expression,
        (x.factor.formula, y.factor.formula),
        (x.limit.formula, y.limit.formula),
        x.informative,
    )


def ultimate_factors(earthquake: Earthquake) -> Array | None:
    """What takes the analysis displacements, in X and Y, to those of the ultimate limit state."""
    drift_limits = (limit for action in earthquake.actions for limit in action.drift_limits)
    factors = [limit.factor.value for limit in drift_limits if limit.ultimate]
    return np.array(factors) if factors else None


def second_order_test(
    provisions: Provisions,
    results: Results,
    weights: Array,
    storeys: Sequence[str],
) -> Check:
    """The storey that comes closest to needing second-order effects."""
    source, above = provisions.second_order_source(), from_above(weights)
    place = Text("Piso {storey}, {axis}", "Storey {storey}, {axis}")
    checks, share = [], provisions.values.get("second_order_share")
    for earthquake, effects in results:
        if (factors := ultimate_factors(earthquake)) is None:
            continue
        shears = provisions.second_order_shear_factor * effects.shears
        for (i, direction), drift in np.ndenumerate(effects.drift_ratios * factors):
            shear, weight = float(shears[i, direction]), float(above[i])
            check = limits.second_order_check(float(drift), shear, weight, source, share)
            checks.append(
                replace(check, place=place.format(storey=storeys[i], axis=AXES[direction]))
            )
    return governing(checks)


def ultimate_displacements(results: Results) -> Array:
    amplified = (
        effects.displacements * factors
        for earthquake, effects in results
        if (factors := ultimate_factors(earthquake)) is not None
    )
    return np.max(list(amplified), axis=0)


def setback_table(provisions: Provisions, facts: Facts, displacements: Array) -> list[Passage]:
    if facts.heights is None or np.isnan(displacements).any():
        return []
    columns, values = [STOREY], {"storey": list[object](facts.measures.storeys)}
    for direction, axis in enumerate(AXES):
        moves = displacements[:, direction]
        gaps = [provisions.setback(*level) for level in zip(moves, facts.heights, strict=True)]
        if None in gaps:
            return []
        for key, label, column in (
            ("displacement", Text("Desplazamiento", "Displacement"), moves),
            ("setback", Text("Separación", "Distance"), gaps),
        ):
            columns.append(Column(f"{key}_{axis.lower()}", label + f" {axis}", units.SIZE, 1))
            values[columns[-1].key] = list(column)
    title = Text("Separación mínima a los linderos", "Least distance to the property lines")
    return [Table("setbacks", title, columns, from_the_top(values), provisions.source("setback"))]


def steps_of(results: Results) -> list[Steps]:
    return [part for one, _ in results for action in one.actions for part in action.trail.steps]


def shared_details(
    provisions: Provisions, facts: Facts, results: Results, structure: "Structure | None" = None
) -> list[Passage]:
    for_strength = [earthquake for earthquake, _ in results if earthquake.strength]
    return [
        regularity_table(provisions, facts),
        *measures_table(facts.measures),
        *provisions.further_details(facts, for_strength, structure),
        *setback_table(provisions, facts, ultimate_displacements(results)),
    ]
