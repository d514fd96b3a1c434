"""The typed building, pushed in every case that was asked for."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from calcserver.base import (
    Check,
    Column,
    Label,
    Passage,
    Table,
    Text,
    governing,
    joined,
    units,
    warn,
)
from calcserver.design.assessment import acceptance, patterns, pushing
from calcserver.design.assessment.demand import Demand
from calcserver.design.assessment.hinge_tables import STATES
from calcserver.design.assessment.members import NOMINAL, SPECIFIED
from calcserver.design.assessment.options import Options
from calcserver.design.assessment.passages import assessment_passages
from calcserver.design.assessment.pushing import Case, Reach, Run
from calcserver.design.concrete.results import worst_by_id
from calcserver.design.drift import AXES
from calcserver.sheets.assessment.elevation import Elevation
from calcserver.sheets.assessment.plots import stepped
from calcserver.sheets.assessment.preparation import Prepared, reporter
from calcserver.sheets.assessment.tables import member_rows
from calcserver.sheets.books.pushover import curves, inputs, layout
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.building.workbook import design_data
from calcserver.sheets.inputs import Row
from calcserver.sheets.macro import Context, Outcome, Sketch
from calcserver.solver.nonlinear import NOT_CONVERGED

_COVERAGE = Text("Casos que pide FEMA 356", "Cases that FEMA 356 asks for")
_NOT_ALL = Text(
    "no se empujó en ambos ejes, en ambos sentidos y con ambas cargas de gravedad",
    "it was not pushed along both axes, in both senses and under both gravity loads",
)
_WEAK_PATTERN = Text(
    "En {axis} el primer modo no basta (masa de 75 % o menos, o período de más de 1 s): FEMA 356 "
    "pide el patrón espectral.",
    "Along {axis} the first mode is not enough (75 % of the mass or less, or a period above 1 s): "
    "FEMA 356 asks for the spectral pattern.",
)
_STOREY_COLUMNS = (
    STOREY,
    Column("force", Text("Patrón de carga", "Load pattern"), decimals=3),
    Column("drift", Text("Deriva total", "Total drift"), units.FRACTION, 4),
    Column("inelastic", Text("Deriva inelástica", "Inelastic drift"), units.FRACTION, 4),
    *(Column(f"state_{k}", state.text, decimals=0) for k, state in enumerate(STATES[1:], 1)),
)
_COUNTS = Text(
    "Las últimas columnas cuentan los extremos de elemento en cada estado.",
    "The last columns count the member ends in each state.",
)


def _cases(prepared: Prepared, form: Row) -> list[Case]:
    cases = []
    for direction in inputs.DIRECTIONS[form["directions"]]:
        usual = pushing.usual_pattern(prepared.structure, direction)
        first = usual if form["pattern"] == inputs.AUTOMATIC else form["pattern"]
        if usual == patterns.SPECTRAL != first:
            warn(_WEAK_PATTERN.format(axis=AXES[direction]))
        senses, gravities = inputs.SENSES[form["senses"]], inputs.GRAVITIES[form["gravity"]]
        cases += [
            Case(direction, *c) for c in product(senses, (first, patterns.UNIFORM), gravities)
        ]
    return cases


def _runs(
    prepared: Prepared, form: Row, demand: Demand, options: Options, context: Context
) -> list[Run]:
    strengths = SPECIFIED if form["strength"] == NOMINAL else prepared.described.overstrength
    buildings = {
        load: prepared.hinged(load, strengths) for load in inputs.GRAVITIES[form["gravity"]]
    }
    cases, reach, runs = _cases(prepared, form), Reach(form["roof_drift"], form["steps"]), []
    for done, case in enumerate(cases):
        building = buildings[case.gravity]
        forces = pushing.pattern_forces(building.elastic, case, demand, prepared.design)
        report = reporter(context, Text("Empuje ", "Push ") + case.name, done, len(cases))
        runs.append(pushing.push_building(building, case, forces, reach, (demand, options), report))
        if runs[-1].outcome.status == NOT_CONVERGED:
            warn(joined([case.name, runs[-1].outcome.message], ": "))
    return runs


def _governing(runs: Sequence[Run], checks: dict[Run, list[Check]]) -> Run:
    """The one with the worst check. Keeping its strength is no demand until it is lost."""
    ranked = {
        id(check): (check, run)
        for run in runs
        for check in checks[run]
        if check.id != "strength_kept" or (check.ratio or 0) > 1
    }
    return ranked[id(governing(check for check, _ in ranked.values()))][1]


def _elevation(prepared: Prepared, run: Run, level: Label) -> Sketch:
    direction, usages = run.case.direction, run.damage.usages(level)
    brittle = np.maximum(usages.shear.ratio, usages.axial.ratio)
    worst = np.maximum(usages.rotation.ratio, np.where(brittle > 1, brittle, 0.0))
    view = Elevation(
        prepared.structure.model, direction, prepared.described.elevations[direction], worst
    )
    marks = view.end_marks(run.damage.states, layout.STATE_LAYERS)
    marks[layout.BRITTLE.key] = [view.mark(bar, 0.5) for bar in view.bars if brittle[bar] > 1]
    at = (run.assessment.reached or run.assessment.curve.end) / units.CM
    return view.sketch(marks, run.case.name + f"; δ = {at:.1f} cm")


def _storey_table(prepared: Prepared, run: Run) -> Table:
    model, states = prepared.structure.model, run.damage.states
    values: dict[str, Any] = {
        "storey": model.levels.names,
        "force": run.forces,
        "drift": run.drifts.total,
        "inelastic": run.drifts.inelastic,
    }
    for state in range(1, len(STATES)):
        storeys = model.storeys[np.nonzero(states == state)[0]]
        values[f"state_{state}"] = np.bincount(storeys, minlength=len(run.forces)).tolist()
    from_top = {key: column[::-1] for key, column in values.items()}
    key = f"storeys_{AXES[run.case.direction].lower()}"
    return Table(key, run.case.name, _STOREY_COLUMNS, from_top, remark=_COUNTS)


def _by_axis(prepared: Prepared, worst: dict[str, Run], level: Label) -> dict[str, Any]:
    heights = prepared.structure.levels.heights
    methods: list[Passage] = []
    for axis, run in worst.items():
        methods += assessment_passages(run.assessment, axis, run.case.name)
    return {
        layout.METHODS.key: methods,
        layout.STOREYS.key: [_storey_table(prepared, run) for run in worst.values()],
        **layout.DRIFTS.filled({k: stepped(run.drifts.total, heights) for k, run in worst.items()}),
        **{f"hinges_{axis}": _elevation(prepared, run, level) for axis, run in worst.items()},
    }


def _shown(prepared: Prepared, run: Run) -> curves.Shown:
    direction = run.case.direction
    shear = float(prepared.design.directions[direction].base_shear)
    return curves.Shown(
        run.case.name,
        run.assessment,
        shear,
        direction,
        run.first_hinge,
        run.outcome.status,
        run.level,
    )


def _axis_checks(
    prepared: Prepared, runs: Sequence[Run], checks: dict[Run, list[Check]]
) -> list[Check]:
    """The worst of each kind among the pushes along one axis."""
    shear = float(prepared.design.directions[runs[0].case.direction].base_shear)
    strong = [run.design_check(shear) for run in runs]
    return worst_by_id([*(check for run in runs for check in checks[run]), *strong])


def assess_pushed(
    prepared: Prepared, form: Row, demand: Demand, options: Options, context: Context
) -> Outcome:
    runs, level = _runs(prepared, form, demand, options, context), options.level
    of_run = {run: run.checks(level) for run in runs}
    along = {
        AXES[direction].lower(): [run for run in runs if run.case.direction == direction]
        for direction in inputs.DIRECTIONS[form["directions"]]
    }
    checks = [check for some in along.values() for check in _axis_checks(prepared, some, of_run)]
    others = prepared.unmodelled_checks() + [
        pushing.higher_modes_check(prepared.structure, direction, demand)
        for direction in inputs.DIRECTIONS[form["directions"]]
    ]
    if {form[key] for key in ("directions", "senses", "gravity")} != {inputs.BOTH}:
        others.append(Check("coverage", _COVERAGE, patterns.SOURCE, reason=_NOT_ALL))
    shown = {run: _shown(prepared, run) for run in runs}
    worst = shown[_governing(runs, of_run)]
    usages = acceptance.combined((run.damage.usages(level) for run in runs), acceptance.worst_of)
    results = {
        **prepared.results,
        **curves.curve_results(list(shown.values()), worst),
        **_by_axis(
            prepared, {axis: _governing(some, of_run) for axis, some in along.items()}, level
        ),
        layout.MEMBERS.key: member_rows(runs[0].damage.building, usages),
    }
    met = pushing.level_of((run.level for run in runs), others)
    data = {
        **design_data(prepared.design),
        "level": str(met),
        "curves": list(map(curves.curve_data, shown.values())),
    }
    basis = prepared.described.members.standard.title
    return Outcome(results, checks + others, basis, curves.headline(worst, met), data)
