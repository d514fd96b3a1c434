"""What the `devices` workbook calculates."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calcserver.base import (
    Check,
    Label,
    Live,
    Progress,
    Step,
    Text,
    collecting_notes,
    fold,
    joined,
    note,
    units,
    warn,
)
from calcserver.design.analysis import model_under
from calcserver.design.structure import Structure
from calcserver.sheets.building.description import Description, read_building
from calcserver.sheets.building.plan import plan_results
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.macro import Context, Outcome, Point, Sketch
from calcserver.sheets.motions import Motion, Suite, read_motions, scaled_suite, suite_passages
from calcserver.sheets.motions.suite import ROUND_PERIODS
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison import suite_rules
from calcserver_devices.comparison.acceptance import Acceptance
from calcserver_devices.comparison.checks import ANALYSIS, Runs, system_checks
from calcserver_devices.comparison.choices import Bay, Choices
from calcserver_devices.comparison.demands import COMPARED, demands_of, ground_of, history_of
from calcserver_devices.comparison.suite_rules import SuiteRule
from calcserver_devices.comparison.versions import Systems, design_systems
from calcserver_devices.comparison.workbooks import outputs, reading, requirements, response_results
from calcserver_devices.comparison.workbooks.design_passages import design_passages
from calcserver_devices.comparison.workbooks.response_results import mean_of, ratios_to

Reporter = Callable[[Progress], None]

_SCOPE = Text(
    "Diseño preliminar. No se verifican los nudos, las conexiones, la losa sobre los aisladores, "
    "las fundaciones ni el sismo vertical.",
    "A preliminary design. The joints, the connections, the slab on the isolators, the foundations "
    "and the vertical earthquake are not checked.",
)
_DESIGN_VALUE = Text(
    "Las verificaciones toman el máximo de los registros, o su media si son 7 o más. Solo las del "
    "sistema propuesto deciden el resultado.",
    "The checks take the largest of the records, or their mean when there are 7 or more. Only "
    "those of the proposed system decide the verdict.",
)
_BOTH_AXES = Text("Respuesta en ambas direcciones", "Response in both directions")
_ONE_COMPONENT = Text(
    "estos registros tienen una sola componente y no exigen al edificio en Y: {names}",
    "these records have a single component, and do not test the building along Y: {names}",
)
_NOT_USED = Text(
    "«{name}» no está entre los registros usados; se admite {names}",
    '"{name}" is not among the records used; allowed: {names}',
)


def calculate(inputs: Inputs, context: Context) -> Outcome:
    description, listing = read_building(inputs), read_motions(inputs, context)
    required = requirements.read_requirements(inputs, description)
    choices, target = reading.read_choices(inputs, description), reading.read_spectrum(inputs)
    form, rule, spectrum = inputs.forms["comparison"], _rule(inputs, choices), target.spectrum
    proposed = form["proposed"]
    reading.require_system(choices, proposed, form, "proposed")
    warn(_SCOPE)
    note(_DESIGN_VALUE)

    context.report(Progress(0.0, Text("Diseñando los dispositivos", "Designing the devices")))
    model = model_under(description.building, *inputs.codes["seismic"])
    structure = Structure(model, description.mode_count)
    systems = design_systems(structure, spectrum, choices)
    acceptance = Acceptance(model, systems, required, requirements.floors_of(inputs, systems))
    band = suite_rules.common_band(systems, spectrum, rule)
    suite = scaled_suite(listing, spectrum, systems.period, band, _part(context.report, 0.05, 0.1))
    shown = _shown(form, suite.motions)
    every, loops = _analysed(
        acceptance, proposed, suite.motions, shown, _part(context.report, 0.15, 0.85)
    )
    centred = [runs for runs in every if runs.version.shift is None]
    own = [runs for runs in every if runs.version.system == proposed]

    limits = reading.read_limits(inputs)._replace(least_displacement=acceptance.least_displacement)
    checks = [
        *system_checks(systems, every, spectrum, limits, proposed, acceptance.checks),
        *_suite_checks(suite, rule, systems, spectrum),
    ]
    typed = {**inputs.forms["dampers"], **inputs.forms["rubber"]}
    results = {
        "compared": response_results.compared(systems, centred, spectrum),
        "profiles": response_results.profiles(centred, structure.levels.heights),
        "loops": loops,
        "device_design": [
            *design_passages(systems, structure.levels, spectrum, typed),
            *requirements.floor_passages(acceptance.floors, _isolator_shear(own)),
            *requirements.shear_passages(acceptance, own),
        ],
        **_plans(structure, description, choices.bays),
        "suite": suite_passages(suite),
        "target_spectrum": _spectra(suite, target),
        "histories": response_results.histories(every, suite.motions),
    }
    headline = _headline(structure, systems, centred, proposed)
    return Outcome(results, checks, target.basis, headline, _data(structure, centred, own))


def _rule(inputs: Inputs, choices: Choices) -> SuiteRule | None:
    form = inputs.forms["earthquake"]
    if rule := suite_rules.RULES.get(form["suite_rule"]):
        reading.require_system(choices, rule.system, form, "suite_rule")
    return rule


def _suite_checks(
    suite: Suite, rule: SuiteRule | None, systems: Systems, spectrum: DampedSpectrum
) -> list[Check]:
    checks = suite.checks
    if names := [motion.name for motion in suite.motions if len(motion.components) == 1]:
        reason = _ONE_COMPONENT.format(names=joined(names))
        checks.append(Check("suite_components", _BOTH_AXES, ANALYSIS, reason=reason))
    if rule:
        band = suite_rules.band_of(rule, systems, spectrum)
        checks += suite_rules.rule_checks(rule.asks, band, suite, spectrum)
    return checks


def _isolator_shear(own: Sequence[Runs]) -> float | None:
    if not all(runs.completed and runs.version.frame.isolation for runs in own):
        return None
    return max(runs.design("isolator_shear") for runs in own)


def _part(report: Reporter, start: float, share: float, stage: Text | None = None) -> Reporter:
    return lambda done: report(Progress(start + share * done.fraction, stage or done.stage))


def _shown(form: Row, motions: Sequence[Motion]) -> Motion:
    typed = form["shown_motion"]
    for motion in motions:
        if typed is None or fold(motion.name) == fold(typed):
            return motion
    names = joined(motion.name for motion in motions)
    raise form.mistake("shown_motion", _NOT_USED.format(name=typed, names=names))


def _analysed(
    acceptance: Acceptance,
    proposed: Label,
    motions: Sequence[Motion],
    shown: Motion,
    report: Reporter,
) -> tuple[list[Runs], dict[str, Any]]:
    """Every version under every motion, and the loops under the one `shown`.

    The proposed system runs again with its masses at each accidental eccentricity.
    """
    versions, all_runs = acceptance.systems.versions(), []
    versions += [
        version.shifted(shift, acceptance.model.levels.plan_sizes)
        for version in versions
        if version.system == proposed
        for shift in acceptance.requirements.shifts
    ]
    loops: dict[str, Any] = {column.key: [] for column in outputs.LOOP_DATA.columns}
    share = 1 / (len(versions) * len(motions))
    for row, version in enumerate(versions):
        demands = []
        for done, motion in enumerate(motions, row * len(motions)):
            stage = joined([response_results.name_of(version), motion.name], ": ")
            # The solver's warning of axial overload comes back as a check.
            with collecting_notes(pass_on=False):
                progress = _part(report, done * share, share, stage)
                ground = ground_of(motion.components, acceptance.systems.longest_step)
                result = history_of(
                    version, ground, progress, member_forces=version.system == proposed
                )
            demands.append(demands_of(version, result))
            if not result.outcome.completed:
                warn(joined([stage, result.outcome.message], ": "))
            if motion is shown and version.shift is None:
                loops |= response_results.loop_of(version, result)
        all_runs.append(Runs(version, demands))
    return all_runs, loops


def _plans(
    structure: Structure, description: Description, bays: Sequence[Bay]
) -> dict[str, Sketch]:
    """The bays are drawn among the braces."""
    plans = plan_results(structure, description.plans)
    for (key, sketch), storey in zip(plans.items(), description.plans, strict=True):
        lines = [*sketch.lines["braces"], *(_folded_flat(b) for b in bays if b.storey == storey)]
        plans[key] = sketch._replace(lines={**sketch.lines, "braces": lines})
    return plans


def _folded_flat(bay: Bay) -> list[Point]:
    """A chevron with its apex to one side, so that the beam does not hide it."""
    start, end = complex(*bay.start), complex(*bay.end)
    apex = start + (end - start) * (0.5 + 0.15j)
    return [bay.start, (apex.real, apex.imag), bay.end]


def _spectra(suite: Suite, target: reading.Target) -> dict[str, Any]:
    low, high = suite.band
    inside = ROUND_PERIODS[(low < ROUND_PERIODS) & (high > ROUND_PERIODS)]
    periods = np.union1d(inside, [low, high])
    wanted = target.spectrum(periods)
    return {
        "period": periods,
        "target": [Live(target.formula, value) for value in wanted] if target.formula else wanted,
        "required": suite.level * wanted,
        "mean": np.mean([m.spectrum(periods, suite.measure) for m in suite.motions], axis=0),
    }


def _headline(
    structure: Structure, systems: Systems, all_runs: Sequence[Runs], proposed: Label
) -> list[Step]:
    steps = [
        Step("", Text("Sistema propuesto", "Proposed system"), proposed),
        Step("", Text("Peso sísmico", "Seismic weight"), structure.weight, units.FORCE),
        Step(
            "",
            Text("Período sin dispositivos", "Bare frame's period"),
            systems.period,
            units.PERIOD,
        ),
    ]
    if systems.dampers:
        count = sum(damper.plates for damper in systems.dampers.dampers)
        steps.append(Step("", Text("Placas de disipador, en total", "Damper plates in all"), count))
    if systems.isolation and (rubber := systems.isolation.rubber):
        label = Text("Diámetro de los aisladores", "Diameter of the bearings")
        steps.append(Step("", label, rubber.diameter, units.SIZE))
    bare, *others = all_runs
    labels = {"drift": outputs.DRIFT, "acceleration": Text("Aceleración", "Acceleration")}
    for key, label in labels.items():
        for system in dict.fromkeys(runs.version.system for runs in others):
            found = [ratios_to(bare, runs, key) for runs in others if runs.version.system == system]
            if all(found):
                title = Text("{what}: {system} / sin dispositivos", "{what}: {system} / bare")
                worst = max(float(np.mean(values)) for values in found)
                steps.append(Step("", title.format(what=label, system=system), worst))
    return steps


def _data(structure: Structure, all_runs: Sequence[Runs], own: Sequence[Runs]) -> dict[str, Any]:
    """`base_shear` is the design value from the proposed system's `own` histories, unreduced."""
    x, y = (np.max([runs.designs("base_shears") for runs in own], axis=0) / units.TF).tolist()
    finished = all(runs.completed for runs in own)
    sizes = {column.key: column.dimension.size() for column in outputs.PEAKS}

    def described(runs: Runs) -> dict[str, Any]:
        means = {key: mean_of(runs, key) for key in COMPARED}
        found = {key: ratios_to(all_runs[0], runs, key) for key in COMPARED}
        return {
            "system": str(runs.version.system),
            "bound": str(runs.version.bound),
            "mean": {k: None if v is None else float(v) / sizes[k] for k, v in means.items()},
            "ratio": {k: float(np.mean(v)) if v else None for k, v in found.items()},
        }

    return {
        "weight": structure.weight / units.TF,
        "periods": structure.modes.periods.tolist(),
        "base_shear": {"x": x, "y": y} if finished else {"x": None, "y": None},
        "versions": [described(runs) for runs in all_runs],
    }
