"""The analysis of a building under a Mexican code: class, forces, torsion and second order."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcserver.base import FAIL, Array, Check, Text, collecting_notes, note, units
from calcserver.design.calculation import ordinate_at
from calcserver.design.code import (
    DEAD,
    LIVE,
    ROOF_LIVE,
    SEISMIC_LIVE,
    Combination,
    Design,
    Direction,
    ShearScaling,
)
from calcserver.design.combinations import combination_name
from calcserver.design.parameters import MODAL, STATIC
from calcserver.design.response import Response, along, both_directions, envelope
from calcserver.design.statics import at_levels
from calcserver.design.structure import Structure
from calcserver.solver.combination import combine
from calcserver_mexico.common import assessment, forces
from calcserver_mexico.common.assessment import Effects
from calcserver_mexico.common.geometry import shape_measures
from calcserver_mexico.common.loads import CROSS_SHARE, SEISMIC_LOAD_FACTOR
from calcserver_mexico.common.parameters import SIMPLIFIED
from calcserver_mexico.common.provisions import Action, Earthquake, Facts, Provisions
from calcserver_mexico.common.regularity import REGULAR, Measures, Regularity

_STOREY_FORCES = ("shears", "overturning", "torques", "wall_shears")

_METHODS = {
    MODAL: Text("Análisis modal espectral (CQC)", "Modal spectral analysis (CQC)"),
    STATIC: Text("Método estático", "Static method"),
    SIMPLIFIED: Text("Método simplificado", "Simplified method"),
}
_WITH_SECOND_ORDER = Text(", con efectos de segundo orden", ", with second-order effects")
_SECOND_ORDER_NEEDED = Text(
    "{place}: la distorsión {drift:.4f} supera el umbral de {limit:.4f}; el análisis incluye los "
    "efectos de segundo orden.",
    "{place}: the drift {drift:.4f} exceeds the threshold of {limit:.4f}; the analysis includes "
    "second-order effects.",
)


class _Analysed(NamedTuple):
    """`responses`, for X and Y, are scaled and hold the accidental torsion."""

    earthquake: Earthquake
    responses: Sequence[Response]
    scalings: Sequence[ShearScaling | None]
    effects: Effects


def design_building(provisions: Provisions, structure: Structure) -> Design:
    facts = _classified(provisions, structure)
    # Notes with figures in them must come from the last analysis only.
    with collecting_notes(pass_on=False):
        first_order = _analyse(provisions, structure, facts)
    stability = assessment.second_order_test(
        provisions, _results(first_order), structure.levels.weights, structure.levels.names
    )
    method, checks = _METHODS[provisions.values["method"]], [stability]
    if stability.verdict == FAIL:
        place, drift, limit = stability.place, stability.demand, stability.limit
        note(_SECOND_ORDER_NEEDED.format(place=place, drift=drift, limit=limit))
        gravity = dict.fromkeys((DEAD, SEISMIC_LIVE), SEISMIC_LOAD_FACTOR)
        structure = structure.second_order(gravity)
        facts = _facts(provisions, structure, facts.measures, facts.regularity)
        method, checks = method + _WITH_SECOND_ORDER, []
    return _report(provisions, structure, facts, method, checks)


def _report(
    provisions: Provisions, structure: Structure, facts: Facts, method: Text, checks: list[Check]
) -> Design:
    analysed = _analyse(provisions, structure, facts)
    member_factors, member_details = provisions.member_factors(structure)
    for_strength = [one for one in analysed if one.earthquake.strength]
    cases = {
        _case_name(f"E{'xy'[direction]}", one.earthquake): replace(
            response,
            member_forces=provisions.member_forces(structure, direction, response)
            * member_factors[:, None],
        )
        for one in for_strength
        for direction, response in enumerate(one.responses)
    }
    displacements = assessment.ultimate_displacements(_results(analysed))
    in_x, in_y = (_direction(facts, for_strength, displacements, d) for d in range(2))
    return Design(
        structure,
        method,
        (in_x, in_y),
        cases,
        _combinations(provisions, [one.earthquake for one in for_strength]),
        [rule for result in _results(analysed) for rule in assessment.drift_rules(*result)],
        [
            *_method_checks(provisions, structure, facts),
            *checks,
            *assessment.open_questions(provisions, facts.regularity),
            *provisions.further_checks(facts, structure),
        ],
        assessment.steps_of(_results(analysed)),
        [
            *assessment.shared_details(provisions, facts, _results(analysed), structure),
            *member_details,
        ],
    )


def _results(analysed: Sequence[_Analysed]) -> assessment.Results:
    return [(one.earthquake, one.effects) for one in analysed]


def _classified(provisions: Provisions, structure: Structure) -> Facts:
    """The torsion ratio needs an analysis, made as if the building were regular."""
    levels = structure.levels
    known = shape_measures(structure.building, levels) | {
        "stiffness": structure.storey_stiffness,
        "eccentricity": np.abs(_static_eccentricities(structure)) / levels.plan_sizes[:, ::-1],
    }
    trial = _facts(provisions, structure, Measures(levels.names, known), Regularity(REGULAR))
    with collecting_notes(pass_on=False):
        actions = provisions.earthquakes(trial)[0].actions
        ratios = [_torsion_ratios(provisions, structure, d, actions[d]) for d in range(2)]
    measures = Measures(levels.names, known | {"torsion": np.column_stack(ratios)})
    regularity = assessment.regularity_of(provisions, measures)
    return trial._replace(measures=measures, regularity=regularity)


def _facts(
    provisions: Provisions, structure: Structure, measures: Measures, regularity: Regularity
) -> Facts:
    period = Structure.dominant_period if provisions.modal else Structure.rayleigh_period
    periods, modes = (period(structure, 0), period(structure, 1)), structure.modes
    heights = structure.levels.heights
    of_modes = modes.mass_ratios, modes.participation, float(modes.periods[-1])
    return Facts(measures, regularity, periods, heights, *of_modes)


def _static_eccentricities(structure: Structure) -> Array:
    """(n, 2) for the earthquake along X, measured along Y, and the other way round."""
    return (structure.centres_of_shear - structure.centres_of_rigidity)[:, ::-1]


def _direct(
    provisions: Provisions, structure: Structure, direction: int, action: Action
) -> Response:
    """With the masses where they are."""
    if action.static_law is None:
        provisions.require_tabulated(structure.modes.periods)
        return structure.spectral(direction, action.spectrum.ordinates, provisions.damping)
    levels = structure.levels
    loads = action.static_law.forces(action.ordinate.value, levels.weights, levels.heights)
    return structure.lateral(direction, loads)


def _twist(structure: Structure, direction: int, direct: Response, shift: Array) -> Response:
    """What moving each storey's shear sideways adds."""
    torques = forces.TURN[direction] * direct.shears[:, direction] * shift
    return structure.torsion(at_levels(torques))


def _accidental(
    provisions: Provisions, structure: Structure, direction: int, direct: Response
) -> Response:
    widths = structure.levels.width_across(direction)
    return _twist(structure, direction, direct, provisions.accidental_eccentricities(widths))


def _torsion_ratios(
    provisions: Provisions, structure: Structure, direction: int, action: Action
) -> Array:
    direct = _direct(provisions, structure, direction, action)
    twist = _accidental(provisions, structure, direction, direct)
    ends, turned = (r.edge_displacements[:, direction].T for r in (direct, twist))
    mean = ends.mean(axis=0)
    if provisions.modal:
        mean = _modal_mean_of_ends(structure, direction, action, provisions.damping)
    ratios = [abs(ends + t).max(axis=0) / abs(mean + t.mean(axis=0)) for t in (turned, -turned)]
    return np.max(ratios, axis=0)


def _modal_mean_of_ends(
    structure: Structure, direction: int, action: Action, damping: float
) -> Array:
    """Formed in each mode: the combined ends have lost their signs, and would hide the twist."""
    modes, levels = structure.modes, structure.levels
    moves = modes.displacements(direction, units.GRAVITY * action.spectrum.ordinates(modes.periods))
    arms = (levels.bounds.mean(axis=2) - levels.centres)[:, 1 - direction]
    at_middle = moves[..., direction] + forces.TURN[direction] * arms * moves[..., 2]
    return combine(at_middle, modes.periods, damping=damping)


def _with_torsion(
    provisions: Provisions, structure: Structure, direction: int, direct: Response
) -> Response:
    """The model already has es; the static method adds what its eccentricities have beyond it."""
    either_way = abs(direct) + _accidental(provisions, structure, direction, direct)
    if provisions.modal:
        return either_way
    static = _static_eccentricities(structure)[:, direction]
    widths, shears = structure.levels.width_across(direction), direct.shears[:, direction]
    cases = (
        direct + _twist(structure, direction, direct, eccentricity - static)
        for eccentricity in provisions.static_eccentricities(static, widths, shears)
    )
    return envelope([either_way, *cases])


def _analyse(provisions: Provisions, structure: Structure, facts: Facts) -> list[_Analysed]:
    analysed = []
    for earthquake in provisions.earthquakes(facts):
        (x, scaling_x), (y, scaling_y) = (
            _scaled(provisions, structure, direction, action)
            for direction, action in enumerate(earthquake.actions)
        )
        both = both_directions(x, y, CROSS_SHARE)
        effects = Effects(
            both.worst_drifts / structure.levels.storey_heights[:, None],
            both.worst_displacements,
            along([x.shears, y.shears]),
        )
        responses = [
            _without_ductility(provisions, structure, facts, d, earthquake.actions[d], response)
            for d, response in enumerate((x, y))
        ]
        analysed.append(_Analysed(earthquake, responses, (scaling_x, scaling_y), effects))
    return analysed


def _scaled(
    provisions: Provisions, structure: Structure, direction: int, action: Action
) -> tuple[Response, ShearScaling | None]:
    direct = _direct(provisions, structure, direction, action)
    shear = float(direct.shears[0, direction])
    scaling = assessment.scale_to_minimum(provisions, action, shear, structure.weight)
    response = _with_torsion(provisions, structure, direction, direct)
    return response.scaled(scaling.forces, scaling.displacements) if scaling else response, scaling


def _without_ductility(
    provisions: Provisions,
    structure: Structure,
    facts: Facts,
    direction: int,
    action: Action,
    response: Response,
) -> Response:
    """The forces of the storeys that must be designed with Q' = 1; displacements stay."""
    count = facts.regularity.unreduced_storeys
    if not count or action.unreduced is None:
        return response
    ordinate = ordinate_at(action.unreduced, action.period)
    law = action.static_law
    if law is not None:
        law = law._replace(least=law.least * ordinate.value / action.ordinate.value)
    elastic = action._replace(spectrum=action.unreduced, ordinate=ordinate, static_law=law)
    direct = _direct(provisions, structure, direction, elastic)
    larger = envelope([response, _with_torsion(provisions, structure, direction, direct)])
    changed = {
        name: np.concatenate([getattr(larger, name)[:count], getattr(response, name)[count:]])
        for name in _STOREY_FORCES
    }
    in_those = (structure.model.storeys < count)[:, None]
    member_forces = np.where(in_those, larger.member_forces, response.member_forces)
    return replace(response, member_forces=member_forces, signed=False, **changed)


def _direction(
    facts: Facts, for_strength: Sequence[_Analysed], displacements: Array, direction: int
) -> Direction:
    response = envelope([one.responses[direction] for one in for_strength])
    governing = max(for_strength, key=lambda one: one.responses[direction].shears[0, direction])
    return Direction(
        facts.periods[direction],
        governing.earthquake.actions[direction].spectrum,
        float(response.shears[0, direction]),
        response,
        float(displacements[-1, direction]),
        governing.scalings[direction],
    )


def _case_name(case: str, earthquake: Earthquake) -> str:
    return f"{case}_{earthquake.key}" if earthquake.key and case.startswith("E") else case


def _combinations(provisions: Provisions, earthquakes: Sequence[Earthquake]) -> list[Combination]:
    gravity, *seismic = provisions.load_factors().terms()
    factors = [gravity | {ROOF_LIVE: gravity[LIVE]}]
    factors += [
        {_case_name(case, earthquake): factor for case, factor in terms.items()}
        for earthquake in earthquakes
        for terms in seismic
    ]
    source = provisions.source("combinations")
    unsigned = {_case_name(case, earthquake) for earthquake in earthquakes for case in ("Ex", "Ey")}
    return [Combination(combination_name(one, unsigned), one, source) for one in factors]


def _method_checks(provisions: Provisions, structure: Structure, facts: Facts) -> list[Check]:
    if provisions.modal:
        return structure.modal_mass_check(provisions.modal_mass(), provisions.source("modal"))
    return [provisions.static_check(float(structure.levels.heights[-1]), facts.regularity)]
