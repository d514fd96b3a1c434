"""The building workbook: any code's analysis and checks of the building in its tables."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from calcserver.base import Passage, Progress, Step, Text, units
from calcserver.design.analysis import model_under
from calcserver.design.code import Design, ShearScaling, Spectrum, Values
from calcserver.design.drift import AXES
from calcserver.design.structure import Structure
from calcserver.sheets.building import (
    drift_results,
    force_results,
    plan,
    spectrum_results,
    storey_results,
)
from calcserver.sheets.building.description import INPUT_SHEETS, building_model, read_building
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Example, Flow, Sheet, Workbook
from calcserver.sheets.macro import Context, Outcome
from calcserver.sheets.members import inputs as member_inputs
from calcserver.sheets.members.results import MEMBER_SHEETS, with_members, without_standard

ExtraValues = Callable[[Inputs, Context], Values]

CALCULATION_SHEET = Sheet(
    Text("Cálculo", "Calculation"),
    Text("Cálculo según la norma", "Calculation under the code"),
    Text(
        "Los valores de la norma son fórmulas: seleccione una celda para ver de dónde sale.",
        "The code's values are formulas: select a cell to see where it comes from.",
    ),
    [Flow("calculation")],
)
DETAILS_SHEET = Sheet(
    Text("Detalles", "Details"),
    Text("Tablas propias de la norma", "Tables particular to the code"),
    Text("Lo que la norma pide además.", "What else the code asks for."),
    [Flow("details")],
)


def result_sheets(drift_rules: int) -> list[Sheet]:
    """What `design_results` fills. The drift charts show the code's first `drift_rules` rules."""
    chart_data = [
        *spectrum_results.PERIOD_MARKS,
        storey_results.SHEAR_STEPS,
        *drift_results.drift_curves(drift_rules),
    ]
    title = Text("Datos de gráficos", "Chart data")
    return [
        plan.PLAN_SHEET,
        storey_results.WEIGHTS_SHEET,
        storey_results.CENTRES_SHEET,
        storey_results.MODES_SHEET,
        CALCULATION_SHEET,
        spectrum_results.SPECTRUM_SHEET,
        storey_results.STOREY_FORCES_SHEET,
        drift_results.drift_sheet(drift_rules),
        DETAILS_SHEET,
        force_results.COMBINATIONS_SHEET,
        force_results.FORCES_SHEET,
        Sheet(title, title, title, chart_data, hidden=True),
    ]


def building_workbook(
    name: str,
    title: Text,
    example: Example,
    *,
    drift_rules: int = 2,
    extra_sheets: Sequence[Sheet] = (),
    extra_values: ExtraValues | None = None,
) -> Workbook:
    """`extra_values` reads `extra_sheets` into further parameters for the code.

    The workbook designs concrete members if its example fills the form `members`.
    """
    concrete = member_inputs.SETTINGS.key in example
    sheets = [
        *INPUT_SHEETS,
        *extra_sheets,
        *(member_inputs.INPUT_SHEETS if concrete else ()),
        *result_sheets(drift_rules),
        *(MEMBER_SHEETS if concrete else ()),
    ]
    macro = partial(_design_building, drift_rules=drift_rules, extra_values=extra_values)
    return Workbook(name, title, sheets, lambda catalogue: example, macro, model=building_model)


def _design_building(
    inputs: Inputs, context: Context, drift_rules: int, extra_values: ExtraValues | None
) -> Outcome:
    description, extra = read_building(inputs), {}
    if extra_values:
        with inputs.mistakes.gathering():
            extra = dict(extra_values(inputs, context))
    concrete = member_inputs.SETTINGS.key in inputs.forms
    unruled, members = concrete and member_inputs.lacks_standard(inputs), None
    if concrete and not unruled:
        members = member_inputs.read_members(inputs, description, context.catalogue)
    inputs.mistakes.raise_any()
    code, typed = inputs.codes["seismic"]
    values = {**typed, **extra}
    context.report(Progress(0.1, Text("Armando el modelo", "Building the model")))
    structure = Structure(model_under(description.building, code, values), description.mode_count)
    context.report(Progress(0.3, Text("Analizando", "Analysing")))
    design = code.design(values, structure)
    context.report(Progress(0.6, Text("Combinando esfuerzos", "Combining forces")))
    elastic = code.elastic_spectrum(values)
    results = design_results(design, elastic, description.plans, drift_rules)
    checks = drift_results.live_drift_checks(design.drift_rules, structure.levels.names)
    outcome = Outcome(
        results,
        [*checks, *design.checks],
        code.title,
        headline(design),
        design_data(design),
        spectra(design, elastic),
    )
    if unruled:
        return without_standard(outcome)
    return with_members(outcome, members, design, context) if concrete else outcome


def design_results(
    design: Design, elastic: Spectrum, plans: tuple[int, int], drift_rules: int
) -> dict[str, Any]:
    structure, levels = design.structure, design.structure.levels
    nothing: list[Passage] = [Text("Esta norma no agrega tablas.", "This code adds no tables.")]
    return {
        **plan.plan_results(structure, plans),
        **storey_results.structure_results(structure),
        "calculation": design.steps or nothing,
        **spectrum_results.spectrum_results(design, elastic),
        **storey_results.storey_force_results(design),
        **drift_results.drift_results(
            design.drift_rules, levels.names, levels.storey_heights, drift_rules
        ),
        "details": design.details or nothing,
        **force_results.force_results(design),
    }


def headline(design: Design) -> list[Step]:
    structure = design.structure
    steps = [
        Step("", Text("Método de análisis", "Method of analysis"), design.method),
        Step("", Text("Pisos", "Storeys"), len(structure.levels.names)),
        Step("", Text("Altura", "Height"), float(structure.levels.heights[-1]), units.LENGTH),
        Step("", Text("Peso sísmico", "Seismic weight"), structure.weight, units.FORCE),
    ]
    for axis, direction in zip(AXES, design.directions, strict=True):
        shear = Text(f"Corte basal de diseño en {axis}", f"Design base shear in {axis}")
        steps += [
            Step(
                "", Text(f"Período en {axis}", f"Period in {axis}"), direction.period, units.PERIOD
            ),
            *(_scaling_steps(axis, direction.scaling) if direction.scaling else ()),
            Step("", shear, direction.base_shear, units.FORCE),
            Step("", shear + Text(" / peso", " / weight"), direction.base_shear / structure.weight),
        ]
    return steps


def _scaling_steps(axis: str, scaling: ShearScaling) -> list[Step]:
    where = Text(f" en {axis}", f" in {axis}")
    unscaled = Text("Corte basal sin escalar", "Unscaled base shear") + where
    minimum = Text("Corte basal mínimo", "Minimum base shear") + where
    factors = {Text("Factor de escala", "Scale factor"): scaling.forces}
    if scaling.displacements != scaling.forces:
        factors = {
            Text("Factor de los esfuerzos", "Factor on forces"): scaling.forces,
            Text("Factor de los desplazamientos", "Factor on displacements"): scaling.displacements,
        }
    return [
        Step("", unscaled, scaling.unscaled, units.FORCE),
        Step("", minimum, scaling.minimum, units.FORCE, source=scaling.source),
        *(Step("", label + where, factor) for label, factor in factors.items()),
    ]


def _scaling_data(scaling: ShearScaling) -> dict[str, Any]:
    return {
        "clause": str(scaling.source),
        "unscaled": float(scaling.unscaled) / units.TF,
        "minimum": float(scaling.minimum) / units.TF,
        "force_factor": float(scaling.forces),
        "displacement_factor": float(scaling.displacements),
    }


def spectra(design: Design, elastic: Spectrum) -> Mapping[str, Spectrum]:
    x, y = design.directions
    return {"elastic": elastic, "x": x.spectrum, "y": y.spectrum}


def design_data(design: Design) -> Mapping[str, Any]:
    """A building's keys in `run --json`, in tf and s."""
    x, y = (float(direction.base_shear) / units.TF for direction in design.directions)
    return {
        "weight": design.structure.weight / units.TF,
        "base_shear": {"x": x, "y": y},
        "base_shear_scaling": {
            axis.lower(): _scaling_data(direction.scaling) if direction.scaling else None
            for axis, direction in zip(AXES, design.directions, strict=True)
        },
        "periods": design.structure.modes.periods.tolist(),
    }
