"""What the `history` workbook calculates."""

from collections.abc import Mapping, Sequence
from typing import Any

from calcserver.base import Check, Label, Progress, Step, Text, joined, units, warn
from calcserver.design.assessment import shaking as histories
from calcserver.design.assessment.members import CASES, ELASTIC, NOMINAL, OVERSTRENGTH, SPECIFIED
from calcserver.design.assessment.shaking import Criteria, Shaking, SuiteResponse
from calcserver.design.code import Spectrum
from calcserver.design.concrete.results import worst_by_id
from calcserver.design.drift import AXES
from calcserver.design.response import Response
from calcserver.design.structure import Structure
from calcserver.sheets.assessment.inputs import Described, read_described
from calcserver.sheets.assessment.preparation import MODEL, PREPARED_SHARE, Prepared, prepare
from calcserver.sheets.assessment.tables import member_rows
from calcserver.sheets.books.history import building_views, layout, member_views, tables
from calcserver.sheets.books.history.inputs import JUDGING, LOOPS, SHAKING, SHOWING
from calcserver.sheets.books.history.running import STARTS_AT, Runs, read_choices, run_all
from calcserver.sheets.building.workbook import design_data
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.macro import Context, Outcome
from calcserver.sheets.motions import Listing, Suite, read_motions, scaled_suite, suite_passages
from calcserver.sheets.motions.suite import usual_band
from calcserver.solver.nonlinear import Damping

_YIELDING = (NOMINAL, OVERSTRENGTH)
_BASIS = Text("Rótulas según FEMA 356", "Hinges by FEMA 356")
_NO_COLLAPSE = Text(
    "Sin pérdida de resistencia el modelo no puede predecir un colapso: edificios que cayeron han "
    "dado demandas aceptables en análisis así.",
    "Without strength loss the model cannot predict a collapse: buildings that fell have shown "
    "acceptable demands in such analyses.",
)
_BOTH_AXES = Text("Respuesta en ambas direcciones", "Response in both directions")
_ONE_COMPONENT = Text(
    "hay movimientos de una sola componente, así que {axis} no se analizó con ellos",
    "some motions have a single component, so {axis} was not analysed under them",
)


def _with_loops(described: Described, form: Row) -> Described:
    if not form["strength_loss"]:
        warn(_NO_COLLAPSE)
    loops = {"loses_strength": form["strength_loss"], "takeda": LOOPS[form["loops"]]}
    return described._replace(modelling=described.modelling._replace(**loops))


def _suite(
    listing: Listing, target: Spectrum, model: Structure, axis: int, context: Context
) -> Suite:
    """A second component shakes the other axis, whose period the usual range must then span."""

    def report(progress: Progress) -> None:
        share = PREPARED_SHARE + (STARTS_AT - PREPARED_SHARE) * progress.fraction
        context.report(progress._replace(fraction=share))

    has_pairs = any(one.component_count > 1 for one in listing.motions)
    periods = [model.dominant_period(d) for d in ((axis, 1 - axis) if has_pairs else (axis,))]
    return scaled_suite(listing, target.ordinates, periods[0], usual_band(*periods), report)


def _modal(
    prepared: Prepared, model: Structure, target: Spectrum, axis: int
) -> dict[str, Response]:
    return {
        layout.MODAL.key: model.spectral(axis, target.ordinates),
        layout.DESIGN.key: prepared.design.directions[axis].response,
    }


def _checks(suites: Mapping[Label, SuiteResponse], collapse_drift: float) -> list[Check]:
    """The elastic runs are there to compare with: only their energy is judged."""
    judged = [c for case in _YIELDING for c in worst_by_id(suites[case].checks(collapse_drift))]
    balances = [
        histories.energy_check(run.history.energy_error, run.name)
        for suite in suites.values()
        for run in suite.runs
    ]
    return judged + worst_by_id(balances)


def _detail(
    prepared: Prepared, runs: Runs, modal: Mapping[str, Response], direction: int, level: Label
) -> dict[str, Any]:
    yielding = {case: runs.shown[case] for case in _YIELDING}
    position = prepared.described.elevations[direction]
    return {
        **building_views.envelope_results(runs.shown, modal, direction),
        **building_views.history_results(runs.shown, direction),
        **member_views.followed_results(yielding, direction),
        **member_views.map_results(yielding, direction, position, level),
        layout.DUCTILITIES.key: member_views.ductility_tables(yielding),
    }


def _headline(suites: Mapping[Label, SuiteResponse], runs: Runs, direction: int) -> list[Step]:
    shown = runs.shown[NOMINAL]
    structure, axis = shown.building.elastic, AXES[direction]
    steps = [
        Step("", Text("Peso sísmico", "Seismic weight"), structure.weight, units.FORCE),
        Step(
            "",
            Text("Período en ", "Period along ") + axis,
            structure.dominant_period(direction),
            units.PERIOD,
        ),
        Step("", Text("Desempeño exigido", "Required performance"), suites[NOMINAL].criteria.level),
        Step("", Text("Movimientos", "Motions"), len(suites[NOMINAL].runs)),
        Step("", Text("Movimiento en detalle", "Motion in detail"), shown.motion),
    ]
    for case, suite in suites.items():
        roof = tables.suite_peaks(suite)["displacements"][-1, direction]
        stopped = [r.history.outcome.status for r in suite.runs if not r.history.outcome.completed]
        label = joined([Text("Azotea en ", "Roof along ") + axis, case])
        steps.append(Step("", label, stopped[0]) if stopped else Step("", label, roof, units.SIZE))
    return steps


def _shaken_axes(suite: Suite, direction: int) -> tuple[Sequence[int], list[Check]]:
    if all(len(motion.components) > 1 for motion in suite.motions):
        return (direction, 1 - direction), []
    reason = _ONE_COMPONENT.format(axis=AXES[1 - direction])
    return (direction,), [Check("coverage", _BOTH_AXES, MODEL, reason=reason)]


def calculate(inputs: Inputs, context: Context) -> Outcome:
    listing = read_motions(inputs, context)
    described = read_described(inputs, context.catalogue)
    form, judging, chosen = (
        inputs.forms[SHAKING.key],
        inputs.forms[JUDGING.key],
        inputs.codes["seismic"],
    )
    prepared = prepare(_with_loops(described, form), chosen, context)
    strengths = {ELASTIC: None, NOMINAL: SPECIFIED, OVERSTRENGTH: described.overstrength}
    buildings = {case: prepared.hinged(form["gravity"], strengths[case]) for case in CASES}
    model, direction = buildings[NOMINAL].elastic, AXES.index(form["direction"])
    target = chosen.code.elastic_spectrum(chosen.values)
    suite = _suite(listing, target, model, direction, context)

    usual = histories.damped_periods(model, direction)
    periods = form["period_1"] or usual[0], form["period_2"] or usual[1]
    damping = Damping.rayleigh(*periods, form["damping"])
    shaking = Shaking(direction, damping, form["time_step"], form["collapse_drift"])
    showing = inputs.forms[SHOWING.key]
    choices = read_choices(showing, described.description, buildings[NOMINAL], suite.motions)
    runs = run_all(buildings, suite.motions, shaking, choices, context)

    criteria = Criteria(judging["level"], judging["drift_limit"], judging["mean_from"])
    suites = {case: SuiteResponse(runs.by_case[case], criteria) for case in CASES}
    axes, coverage = _shaken_axes(suite, direction)
    modal = {axis: _modal(prepared, model, target, axis) for axis in axes}
    by_motion = [run for trio in zip(*runs.by_case.values(), strict=True) for run in trio]
    results = {
        **prepared.results,
        **_detail(prepared, runs, modal[direction], direction, criteria.level),
        layout.COMPARISON.key: [
            *(tables.suite_table(suites, modal[axis], axis) for axis in axes),
            *tables.modal_passages(model, prepared.design.structure, periods, damping),
            *suite_passages(suite),
        ],
        layout.RUNS.key: tables.run_passages(by_motion, axes),
        **{t.key: member_rows(buildings[c], suites[c].usages) for c, t in layout.MEMBERS.items()},
    }
    checks = [*_checks(suites, shaking.collapse_drift), *prepared.unmodelled_checks(), *coverage]
    data = {
        **design_data(prepared.design),
        "runs": [tables.run_data(run, axis) for run in by_motion for axis in axes],
    }
    basis = joined([_BASIS, chosen.code.title, described.members.standard.title], ". ")
    return Outcome(results, checks + suite.checks, basis, _headline(suites, runs, direction), data)
