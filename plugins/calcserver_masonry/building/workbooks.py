"""The `masonry` workbook: its sheets, and the one pass from its tables to its results."""

from collections.abc import Sequence
from dataclasses import replace

from calcserver.base import FAIL, Progress, Step, Text, joined, note
from calcserver.design.analysis import model_under
from calcserver.design.modelling import BuildingModel
from calcserver.design.structure import Structure
from calcserver.sheets.building import drift_results, force_results, plan, workbook
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Workbook
from calcserver.sheets.macro import Context, Outcome
from calcserver_masonry.building import assessment, overview, results
from calcserver_masonry.building.assessment import Assessed
from calcserver_masonry.building.example import example
from calcserver_masonry.building.input_sheets import INPUT_SHEETS, WIRES
from calcserver_masonry.building.reading import read_masonry
from calcserver_masonry.building.take_down import take_down
from calcserver_masonry.building.workings import wall_workings
from calcserver_masonry.common.proposals import Proposal, propose

_DRIFT_RULES = 2
_SCOPE = Text(
    "Quedan fuera de este libro: los muros fuera de su plano, las vigas, las losas, la "
    "cimentación, los anclajes y el confinamiento de las aberturas dentro de un muro.",
    "Outside this workbook: walls out of their plane, beams, slabs, foundations, anchorage, and "
    "the confinement of openings within a wall.",
)
_GRAVITY = Text(
    "La carga axial por gravedad de cada muro es la de la bajada de cargas; las demás fuerzas son "
    "las del modelo, en el que los muros que se tocan trabajan unidos.",
    "Each wall's gravity axial load is that of the take-down; the other forces are those of the "
    "model, in which walls that meet work together.",
)

_JUNCTIONS = Text(
    "Un castillo compartido cuenta en un solo muro para la rigidez y para ΣAs, y en todos como "
    "acero de extremo en flexión. Constrúyalo con el mayor armado que pida cualquiera de ellos.",
    "A shared tie-column counts in one wall for stiffness and for ΣAs, and in all of them as end "
    "steel in flexure. Build it with the heaviest steel that any of them asks for.",
)


def _model(inputs: Inputs) -> BuildingModel:
    return model_under(read_masonry(inputs).description.building, *inputs.codes["seismic"])


def _design(inputs: Inputs, context: Context) -> Outcome:
    read = read_masonry(inputs)
    (building, _, mode_count, plans), rules = read.description, read.rules
    code, values = inputs.codes["seismic"]
    context.report(Progress(0.1, Text("Analizando", "Analysing")))
    structure = Structure(model_under(building, code, values), mode_count)
    design = code.design(values, structure)
    design = replace(design, combinations=assessment.combinations_for(rules, design))
    context.report(Progress(0.4, Text("Revisando los muros", "Checking the walls")))
    gravity = take_down(structure.model)
    walls = assessment.assess_walls(rules, design, read.piers, gravity)
    others = overview.other_methods(code, values, structure, read, gravity)
    context.report(Progress(0.7, Text("Buscando el refuerzo", "Seeking reinforcement")))
    wires = inputs.forms["model"]["remedy"] == WIRES
    proposals = [
        (wall, propose(rules, wall.pier.wall, wall.loads, wires=wires))
        for wall in walls
        if wall.governing.verdict == FAIL
    ]
    workings, wall_checks = wall_workings(inputs, walls)
    elastic = code.elastic_spectrum(values)
    filled = workbook.design_results(design, elastic, plans, _DRIFT_RULES)
    del filled["member_forces"]
    filled |= results.plans(structure, walls, plans) | results.proposal_results(proposals)
    filled |= {
        "wall_results": results.wall_results(structure, walls),
        "wall_workings": workings,
        "overview": overview.overview(design, walls, read, others),
    }
    checks = [
        *drift_results.live_drift_checks(design.drift_rules, structure.levels.names),
        *wall_checks,
        *assessment.storey_checks(rules, design, read.piers),
        *design.checks,
        *assessment.worst_details(walls),
    ]
    note(_GRAVITY)
    if any(pier.wall.ceded for pier in read.piers):
        note(_JUNCTIONS)
    note(_SCOPE)
    headline = [*workbook.headline(design), *_counts(walls, proposals)]
    basis = joined([code.title, rules.title], "; ")
    data, spectra = workbook.design_data(design), workbook.spectra(design, elastic)
    return Outcome(filled, checks, basis, headline, data, spectra)


def _counts(
    walls: Sequence[Assessed], proposals: Sequence[tuple[Assessed, Proposal]]
) -> list[Step]:
    mended = sum(proposal.wall is not None for _, proposal in proposals)
    return [
        Step("", Text("Muros revisados, uno por piso", "Walls checked, one a storey"), len(walls)),
        Step("", Text("De ellos, no cumplen", "Of those, failing"), len(proposals)),
        Step("", Text("Cumplen con el refuerzo propuesto", "Mended by the proposal"), mended),
    ]


_REPLACED_SHEETS = (plan.PLAN_SHEET, force_results.FORCES_SHEET)
_SHEETS = [
    *INPUT_SHEETS,
    results.PLAN_SHEET,
    results.WALLS_SHEET,
    results.PROPOSAL_SHEET,
    results.ADVICE_SHEET,
    results.WORKINGS_SHEET,
    overview.OVERVIEW_SHEET,
    *(sheet for sheet in workbook.result_sheets(_DRIFT_RULES) if sheet not in _REPLACED_SHEETS),
]
WORKBOOKS = [
    Workbook(
        "masonry",
        Text("Edificio de mampostería confinada", "Confined masonry building"),
        _SHEETS,
        example,
        _design,
        model=_model,
    )
]
