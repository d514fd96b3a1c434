"""What the `pushover` workbook calculates."""

from dataclasses import replace

from calcserver.base import Text, joined
from calcserver.design.assessment.demand import Demand, code_demand
from calcserver.design.assessment.options import OPTION_FIELDS, Options
from calcserver.sheets.assessment.inputs import read_described
from calcserver.sheets.assessment.preparation import prepare
from calcserver.sheets.books.pushover.inputs import ASSESSING, PASTED_CURVE, PUSHING
from calcserver.sheets.books.pushover.pasted import assess_pasted, read_curve
from calcserver.sheets.books.pushover.pushed import assess_pushed
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Context, Outcome

_METHODS = Text("Evaluación según FEMA 356 y ATC-40", "Assessment by FEMA 356 and ATC-40")


def _assessing(inputs: Inputs) -> tuple[Demand, Options]:
    form, (code, values) = inputs.forms[ASSESSING.key], inputs.codes["seismic"]
    demand = code_demand(code.elastic_spectrum(values), form["corner"], form["hazard"])
    return demand, Options(**{field.key: form[field.key] for field in OPTION_FIELDS})


def calculate(inputs: Inputs, context: Context) -> Outcome:
    if inputs.tables[PASTED_CURVE.key]:
        curve = read_curve(inputs)
        outcome = assess_pasted(inputs, curve, *_assessing(inputs))
    else:
        described = read_described(inputs, context.catalogue)
        prepared = prepare(described, inputs.codes["seismic"], context)
        outcome = assess_pushed(prepared, inputs.forms[PUSHING.key], *_assessing(inputs), context)
    parts = _METHODS, inputs.codes["seismic"].code.title, outcome.basis
    return replace(outcome, basis=joined(filter(None, parts), ". "))
