"""What the `devices` workbook calculates."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calcserver.base import (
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
from calcserver_devices.comparison import suite_rules
from calcserver_devices.comparison.checks import Runs, system_checks
from calcserver_devices.comparison.choices import Bay
from calcserver_devices.comparison.demands import COMPARED, demands_of, ground_of, history_of
from calcserver_devices.comparison.versions import Systems, design_systems
from calcserver_devices.comparison.workbooks import outputs, reading, response_results
from calcserver_devices.comparison.workbooks.design_passages import design_passages
from calcserver_devices.comparison.workbooks.response_results import mean_of, ratios_to

Reporter = Callable[[Progress], None]

SCOPE = Text(
    "Comparación preliminar. No se verifican el corte ni los nudos del marco, las conexiones, las "
    "fundaciones, el sismo vertical ni los mínimos de las normas frente al método estático. Las "
    "historias no llevan excentricidad accidental; solo se agrega al desplazamiento de los "
    "aisladores.",
    "A preliminary comparison. The frame's shear and joints, the connections, the foundations, "
    "the vertical earthquake and the codes' minima against the static method are not checked. The "
    "histories have no accidental eccentricity; it is added only to the isolators' displacement.",
)
_DESIGN_VALUE = Text(
    "Las verificaciones toman el máximo de los registros, o su media si son 7 o más. Solo las del "
    "sistema propuesto deciden el resultado.",
    "The checks take the largest of the records, or their mean when there are 7 or more. Only "
    "those of the proposed system decide the verdict.",
)
_ONE_COMPONENT = Text(
    "Estos registros tienen una sola componente y no exigen al edificio en Y: {names}",
    "These records have a single component, and do not test the building along Y: {names}",
)
_NOT_USED = Text(
    "«{name}» no está entre los registros usados; se admite {names}",
    '"{name}" is not among the records used; allowed: {names}',
)


def calculate(inputs: Inputs, context: Context) -> Outcome:
    description, listing = read_building(inputs), read_motions(inputs, context)
    choices, target = reading.read_choices(inputs, description), reading.read_spectrum(inputs)
    form, earthquake, spectrum = (
        inputs.forms["comparison"],
        inputs.forms["earthquake"],
        target.spectrum,
    )
    reading.require_system(choices, form["proposed"], form, "proposed")
    if rule := suite_rules.RULES.get(earthquake["suite_rule"]):
        reading.require_system(choices, rule.system, earthquake, "suite_rule")
    warn(SCOPE)
    note(_DESIGN_VALUE)

    context.report(Progress(0.0, Text("Diseñando los dispositivos", "Designing the devices")))
    model = model_under(description.building, *inputs.codes["seismic"])
    structure = Structure(model, description.mode_count)
    systems = design_systems(structure, spectrum, choices)
    band = suite_rules.common_band(systems, spectrum, rule)
    suite = scaled_suite(listing, spectrum, systems.period, band, _part(context.report, 0.05, 0.1))
    if names := [motion.name for motion in suite.motions if len(motion.components) == 1]:
        warn(_ONE_COMPONENT.format(names=joined(names)))
    shown = _shown(form, suite.motions)
    all_runs, loops = _analysed(systems, suite.motions, shown, _part(context.report, 0.15, 0.85))

    checks = system_checks(
        systems, all_runs, spectrum, reading.read_limits(inputs), form["proposed"]
    )
    checks += suite.checks
    if rule:
        band = suite_rules.band_of(rule, systems, spectrum)
        checks += suite_rules.rule_checks(rule, band, suite, spectrum)
    typed = {**inputs.forms["dampers"], **inputs.forms["rubber"]}
    results = {
        "compared": response_results.compared(systems, all_runs, spectrum),
        "profiles": response_results.profiles(all_runs, structure.levels.heights),
        "loops": loops,
        "device_design": design_passages(systems, structure.levels, spectrum, typed),
        **_plans(structure, description, choices.bays),
        "suite": suite_passages(suite),
        "target_spectrum": _spectra(suite, target),
        "histories": response_results.histories(all_runs, suite.motions),
    }
    headline = _headline(structure, systems, all_runs, form["proposed"])
    return Outcome(
        results, checks, target.basis, headline, _data(structure, all_runs, form["proposed"])
    )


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
    systems: Systems, motions: Sequence[Motion], shown: Motion, report: Reporter
) -> tuple[list[Runs], dict[str, Any]]:
    """Every version under every motion, and the loops under the one `shown`."""
    versions, all_runs = systems.versions(), []
    loops: dict[str, Any] = {column.key: [] for column in outputs.LOOP_DATA.columns}
    share = 1 / (len(versions) * len(motions))
    for row, version in enumerate(versions):
        demands = []
        for done, motion in enumerate(motions, row * len(motions)):
            stage = joined([outputs.version_name(version.system, version.bound), motion.name], ": ")
            # The solver's warning of axial overload comes back as a check.
            with collecting_notes(pass_on=False):
                progress = _part(report, done * share, share, stage)
                result = history_of(
                    version, ground_of(motion.components, systems.longest_step), progress
                )
            demands.append(demands_of(version, result))
            if not result.outcome.completed:
                warn(joined([stage, result.outcome.message], ": "))
            if motion is shown:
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


def _data(structure: Structure, all_runs: Sequence[Runs], proposed: Label) -> dict[str, Any]:
    """`base_shear` is the proposed system's design value from the histories, unreduced."""
    own = [runs for runs in all_runs if runs.version.system == proposed]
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
