"""Run the building under each case, and set the results side by side."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcserver.base import (
    NOT_CHECKED,
    Array,
    Note,
    Progress,
    Step,
    Text,
    collecting_notes,
    joined,
    note,
    overall_verdict,
    units,
)
from calcserver.design.modelling import build_model
from calcserver.design.structure import Structure
from calcserver.sheets.books.compare import layout, tables
from calcserver.sheets.books.compare.analysis import (
    Analysed,
    Attempt,
    attempt,
    named_checks,
    named_notes,
)
from calcserver.sheets.books.compare.cases import read_cases
from calcserver.sheets.building.description import read_building
from calcserver.sheets.building.plan import plan_results
from calcserver.sheets.building.workbook import design_data
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Context, Outcome

_ANALYSING = Text("Analizando {name}", "Analysing {name}")
_FIRST_CASES = Text(
    "Los gráficos muestran los primeros {shown} casos de {count}; las tablas, todos.",
    "The charts show the first {shown} cases of {count}; the tables, all of them.",
)
_ONLY_AS_SHARES = Text(
    "Las derivas de distintas normas solo son comparables como fracción del límite de cada una.",
    "The drifts of different codes are comparable only as a share of each one's limit.",
)
_PLAN_MASS = Text(
    "Las plantas muestran el centro de masa con el peso sísmico de «{name}».",
    'The plans show the centre of mass with the seismic weight of "{name}".',
)
_LEAST_LAST_PERIOD = 4.0


def calculate(inputs: Inputs, context: Context) -> Outcome:
    description, cases = read_building(inputs), read_cases(inputs, context.catalogue)
    inputs.mistakes.raise_any()
    # A building that cannot stand is a mistake in the inputs, not a refusal by each code.
    with collecting_notes(pass_on=False):
        unjudged = Structure(build_model(description.building, lambda use: 1.0))
    attempts = []
    for index, case in enumerate(cases):
        context.report(Progress(index / len(cases), _ANALYSING.format(name=case.name)))
        attempts.append(attempt(case, description))
    done = [one.analysed for one in attempts if one.analysed]
    with collecting_notes(pass_on=False) as others:
        results = {
            **plan_results(done[0].design.structure if done else unjudged, description.plans),
            **_curves(done),
            "verdicts": tables.verdict_tables(attempts),
            "spectra": tables.spectrum_tables(done),
            "shears": tables.shear_tables(done),
            "drifts": tables.drift_tables(done),
            "used": [tables.parameters_used(case) for case in cases],
        }
    _tell(done, named_notes(attempts, others))
    return Outcome(
        results,
        [check for one in attempts for check in named_checks(one)],
        joined(dict.fromkeys(case.code.title for case in cases), "; "),
        [step for one in done for step in _headline(one)],
        {"cases": [_data(one) for one in attempts]},
    )


def _tell(done: Sequence[Analysed], from_the_codes: Sequence[Note]) -> None:
    note(_ONLY_AS_SHARES)
    if len(done) > layout.PLOTTED_CASES:
        note(_FIRST_CASES.format(shown=layout.PLOTTED_CASES, count=len(done)))
    if done:
        note(_PLAN_MASS.format(name=done[0].case.name))
    with collecting_notes() as notes:
        notes.update(dict.fromkeys(from_the_codes))


def _headline(one: Analysed) -> list[Step]:
    shear = max(float(direction.base_shear) for direction in one.design.directions)
    share = float(np.fmax.reduce(one.drift_shares().ravel()))
    name = f"{one.case.name}: "
    return [
        Step("", name + Text("mayor corte basal", "larger base shear"), shear, units.FORCE),
        Step("", name + Text("mayor deriva / límite", "largest drift / limit"), share),
    ]


def _data(one: Attempt) -> dict[str, Any]:
    named = {"name": one.case.name, "code": one.case.code.id}
    if one.analysed is None:
        return named | {"verdict": str(NOT_CHECKED)}
    return {
        **named,
        "verdict": str(overall_verdict(one.checks)),
        **design_data(one.analysed.design),
    }


def _curves(done: Sequence[Analysed]) -> dict[str, Any]:
    """An unused series is named by a space, or a chart would make up a name for it."""
    curves: dict[str, Any] = {
        layout.curves_key(index): {"name": [" "]} for index in range(layout.PLOTTED_CASES)
    }
    if done:
        structure = done[0].design.structure
        last = max(_LEAST_LAST_PERIOD, np.ceil(1.2 * structure.modes.periods[0]))
        periods = np.linspace(0.0, last, layout.CURVE_POINTS).round(6)
        for key, one in zip(list(curves), done, strict=False):
            curves[key] = _case_curves(one, periods)
        top = float(structure.levels.heights[-1])
        curves[layout.LIMIT_LINE.key] = {"share": [1.0, 1.0], "level": [0.0, top]}
    return curves


def _case_curves(one: Analysed, periods: Array) -> dict[str, Any]:
    levels, shares = one.design.structure.levels, one.drift_shares()
    feet_and_heads = np.column_stack([levels.heights - levels.storey_heights, levels.heights])
    curves = {
        "name": [one.case.name],
        "period": periods,
        "elastic": one.elastic.ordinates(periods),
        "level": levels.heights,
        "step_level": feet_and_heads.ravel(),
    }
    for index, (axis, direction) in enumerate(zip("xy", one.design.directions, strict=True)):
        curves[f"design_{axis}"] = direction.spectrum.ordinates(periods)
        curves[f"shear_{axis}"] = np.abs(direction.response.shears[:, index]).repeat(2)
        curves[f"share_{axis}"] = shares[:, index]
    return curves
