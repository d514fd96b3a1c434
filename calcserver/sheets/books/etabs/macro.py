"""From the tables to the results, in one pass."""

from calcserver.base import Progress, Text
from calcserver.sheets.books.etabs import results
from calcserver.sheets.books.etabs.model import read_model
from calcserver.sheets.books.etabs.observing import case_shears, observe
from calcserver.sheets.books.etabs.performance import with_performance
from calcserver.sheets.books.etabs.walls import with_walls
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.macro import Context, Outcome


def calculate(inputs: Inputs, context: Context) -> Outcome:
    context.report(Progress(0.1, Text("Leyendo las tablas", "Reading the tables")))
    model = read_model(inputs, context)
    code, values = inputs.codes["seismic"]
    shears = case_shears(model)
    observed = observe(model, shears)
    review = code.review(values, observed)
    tables, checks = results.building_results(model, observed, review, shears)
    headline, data = results.headline(observed, review), results.building_data(observed, review)
    outcome = Outcome(tables, checks, code.title, headline, data)
    outcome = with_walls(outcome, inputs, context, model, review)
    return with_performance(outcome, inputs, model, observed)
