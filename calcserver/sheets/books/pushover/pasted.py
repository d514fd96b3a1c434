"""A curve from another program, assessed with no building typed."""

from calcserver.base import Check, InputError, Text, note, units
from calcserver.design.assessment import drift_limits, hinge_tables
from calcserver.design.assessment.curve import Curve, capacity_curve
from calcserver.design.assessment.demand import Demand
from calcserver.design.assessment.options import Dynamics, Options
from calcserver.design.assessment.passages import assessment_passages
from calcserver.design.assessment.performance import assess, doubt_period
from calcserver.design.assessment.pushing import design_shear_check
from calcserver.sheets.books.pushover import curves, layout
from calcserver.sheets.books.pushover.inputs import PASTED_BUILDING, PASTED_CURVE
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Outcome
from calcserver.sheets.members.standard import required

_NAME = Text("curva pegada", "pasted curve")
_IN_PLACE = Text(
    "Se evaluó la curva pegada: las hojas del edificio no se usaron.",
    "The pasted curve was assessed: the building's sheets were not used.",
)
_MEMBERS = Text("Rótulas y fallas frágiles", "Hinges and brittle failures")
_CURVE_ALONE = Text(
    "una curva no dice el estado de los elementos: revíselos en su programa, en este punto",
    "a curve does not tell the members' state: check them in its program, at this point",
)
_NEEDED = ("weight", "elastic_period", "storey_count", "roof_height")
_MODAL = ("roof_factor", "mass_ratio")


def read_curve(inputs: Inputs) -> Curve:
    """Raises every mistake found so far, and those of the curve's building."""
    form, rows = inputs.forms[PASTED_BUILDING.key], inputs.tables[PASTED_CURVE.key]
    for field in PASTED_BUILDING.fields:
        with inputs.mistakes.gathering():
            half_given = field.key in _MODAL and any(form[key] for key in _MODAL)
            if field.key in _NEEDED or half_given:
                required(form, field)
    inputs.mistakes.raise_any()
    try:
        return capacity_curve([row["displacement"] for row in rows], [row["shear"] for row in rows])
    except InputError as error:
        raise error.at(rows[0].place()) from None


def assess_pasted(inputs: Inputs, curve: Curve, demand: Demand, options: Options) -> Outcome:
    form = inputs.forms[PASTED_BUILDING.key]
    weight, period, storeys, height = (form[key] for key in _NEEDED)
    building = Dynamics(weight, period, storeys, *(form[key] for key in _MODAL))
    note(_IN_PLACE)
    doubt_period(curve, building)
    assessment = assess(curve, building, demand, options)
    shown, checks = curves.Shown(_NAME, assessment, form["design_shear"]), assessment.checks()
    if assessment.reached:
        checks.append(drift_limits.mean_drift_check(assessment.reached / height, options.level))
    if shown.design_shear:
        checks.append(design_shear_check(curve, shown.design_shear, ""))
    checks.append(Check("members", _MEMBERS, hinge_tables.ALL_TABLES, reason=_CURVE_ALONE))
    results = {
        **curves.curve_results([shown], shown),
        layout.METHODS.key: assessment_passages(assessment, "pasted"),
        layout.STOREYS.key: [_IN_PLACE],
    }
    data = {"weight": weight / units.TF, "periods": [period], "curves": [curves.curve_data(shown)]}
    return Outcome(results, checks, headline=curves.headline(shown, None), data=data)
