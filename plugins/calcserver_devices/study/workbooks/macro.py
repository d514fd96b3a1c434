"""What the `study` workbook calculates."""

from collections.abc import Sequence
from statistics import median
from typing import Any

from calcserver.base import Check, Label, Step, Text, joined, note, say, warn
from calcserver.design.study.runner import open_runner
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Results
from calcserver.sheets.macro import Context, Outcome
from calcserver.solver.nonlinear import COLLAPSED, COMPLETED, NOT_CONVERGED
from calcserver_devices.common.bounds import NOMINAL
from calcserver_devices.comparison.checks import ANALYSIS
from calcserver_devices.comparison.choices import DAMPED, ISOLATED
from calcserver_devices.comparison.workbooks.outputs import DRIFT, version_name
from calcserver_devices.comparison.workbooks.reading import read_limits
from calcserver_devices.study.cases import Study
from calcserver_devices.study.stripes import FAILED, stripes_of
from calcserver_devices.study.workbooks import outputs
from calcserver_devices.study.workbooks.findings import Findings
from calcserver_devices.study.workbooks.inputs import COMPARISON, STUDY
from calcserver_devices.study.workbooks.reading import read_study
from calcserver_devices.study.workbooks.tables import Line, Tables

_SCOPE = Text(
    "Comparación preliminar. No se verifican el corte ni los nudos del marco, las conexiones, las "
    "fundaciones, el sismo vertical ni los mínimos de las normas frente al método estático. Las "
    "historias no llevan excentricidad accidental; solo se agrega al desplazamiento de los "
    "aisladores.",
    "A preliminary comparison. The frame's shear and joints, the connections, the foundations, "
    "the vertical earthquake and the codes' minima against the static method are not checked. The "
    "histories have no accidental eccentricity; it is added only to the isolators' displacement.",
)
_CHECKED = Text(
    "Se verifica el sistema propuesto en cada edificio y sitio, con factor 1: con el máximo de los "
    "registros, o con su media si son 7 o más.",
    "The proposed system is checked for each building and site, at factor 1: on the largest of the "
    "records, or on their mean when there are 7 or more.",
)
_NOMINAL_ONLY = Text(
    "Los dispositivos se analizaron con propiedades nominales; un diseño necesita ambos límites.",
    "The devices were analysed with nominal properties; a design needs both bounds.",
)
_NO_DEVICE_FAILS = Text(
    "En el análisis incremental, rótulas, placas y aisladores nunca se rompen ni agotan su "
    "carrera: las curvas sobrestiman la capacidad, y con factores distintos de 1 nada se verifica.",
    "In the incremental analysis, hinges, plates and isolators never break or run out of travel: "
    "the curves overrate the capacity, and nothing is checked at factors other than 1.",
)
_NOT_ALL_LISTED = Text(
    "La hoja Historias lista {listed} de los {count} análisis.",
    "The Histories sheet lists {listed} of the {count} analyses.",
)
_PROBLEMS = Text(
    "{count} análisis con error o sin convergencia; vea la hoja Incidencias. El primero: {first}",
    "{count} analyses failed or did not converge; see the Problems sheet. The first: {first}",
)
_WITH_RESULT = Text("Análisis sin resultado", "Analyses without a result")
_MEDIAN_RATIO = Text(
    "{what}, mediana: {version} / sin dispositivos", "{what}, median: {version} / bare"
)


def calculate(inputs: Inputs, context: Context) -> Outcome:
    study, shown = read_study(inputs, context)
    proposed = inputs.forms[COMPARISON.key]["proposed"]
    tables = Tables(shown, inputs.forms[STUDY.key]["listed_runs"])
    findings = Findings(proposed, read_limits(inputs))
    with open_runner(context.folder, context.options, context.report) as runner:
        for stripe in stripes_of(study, runner):
            tables.add(stripe)
            findings.add(stripe)
    completeness = _completeness(tables)
    _leave_notes(study, tables)
    findings.leave_notes()
    return Outcome(
        tables.results(),
        [completeness, *findings.checks],
        joined(dict.fromkeys(site.basis for site in study.sites), "; "),
        _headline(study, tables, proposed),
        _data(study, tables),
    )


def _completeness(tables: Tables) -> Check:
    """A missing result is no failure of the building, but it keeps the study from passing."""
    count, reason = tables.statuses[FAILED] + tables.statuses[NOT_CONVERGED], None
    if count:
        line = tables.problems[0]
        where = joined(line[key] for key in ("building", "site", "version", "motion"))
        reason = _PROBLEMS.format(count=count, first=joined([where, line["reason"]], ": "))
        warn(reason)
    return Check("analyses", _WITH_RESULT, ANALYSIS, count, 0, reason=reason)


def _leave_notes(study: Study, tables: Tables) -> None:
    warn(_SCOPE)
    note(_CHECKED)
    if any((system, NOMINAL) in study.variants for system in (DAMPED, ISOLATED)):
        warn(_NOMINAL_ONLY)
    if len(study.factors) > 1:
        warn(_NO_DEVICE_FAILS)
    if len(tables.histories) < study.run_count:
        note(_NOT_ALL_LISTED.format(listed=len(tables.histories), count=study.run_count))


def _headline(study: Study, tables: Tables, proposed: Label) -> list[Step]:
    sizes = [study.buildings, study.variants, study.sites, range(study.motion_count), study.factors]
    steps = [
        Step("", Text("Sistema propuesto", "Proposed system"), proposed),
        Step(
            "",
            Text(
                "Edificios × versiones × sitios × registros × factores",
                "Buildings × versions × sites × records × factors",
            ),
            " × ".join(str(len(size)) for size in sizes),
        ),
        Step("", Text("Análisis", "Analyses"), study.run_count),
        Step("", Text("Con colapso", "With a collapse"), tables.statuses[COLLAPSED]),
    ]
    labels = {"drift": DRIFT, "acceleration": Text("Aceleración", "Acceleration")}
    for key, label in labels.items():
        for variant in study.variants:
            if ratios := tables.over_cases(variant, key):
                title = _MEDIAN_RATIO.format(what=label, version=version_name(*variant))
                steps.append(Step("", title, median(ratios)))
    return steps


def _data(study: Study, tables: Tables) -> dict[str, Any]:
    statuses = (COMPLETED, COLLAPSED, NOT_CONVERGED, FAILED)
    return {
        "analyses": {"total": study.run_count, "reused": tables.reused}
        | {str(status): tables.statuses[status] for status in statuses},
        "cases": _in_mks(outputs.CASES, tables.cases),
        "demands": _in_mks(outputs.DEMANDS, tables.demands),
        "ratios": _in_mks(outputs.RATIO_TABLE, tables.ratios),
        "problems": _in_mks(outputs.PROBLEMS, tables.problems),
    }


def _in_mks(table: Results, lines: Sequence[Line]) -> list[Line]:
    """A version is also given by the keys of its `system` and `bound`."""

    def plain(value: Any, size: float = 1.0) -> Any:
        if isinstance(value, float):
            return float(value) / size
        return say(value) if isinstance(value, Text) else value

    return [
        {
            column.key: plain(line.get(column.key), column.dimension.size())
            for column in table.columns
        }
        | {key: line[key] for key in ("system", "bound") if key in line}
        for line in lines
    ]
