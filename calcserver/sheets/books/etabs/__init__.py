"""The `etabs` workbook: the checks of any code on the tables of an existing model."""

from calcserver.base import Text
from calcserver.sheets.books.etabs import inputs, performance, results, wall_inputs, walls
from calcserver.sheets.books.etabs.example import example
from calcserver.sheets.books.etabs.macro import calculate
from calcserver.sheets.layout import Workbook

SHEETS = [
    *inputs.INPUT_SHEETS,
    *wall_inputs.WALL_INPUT_SHEETS,
    performance.PUSHOVER_SHEET,
    *inputs.PASTE_SHEETS,
    *results.RESULT_SHEETS,
    *walls.WALL_SHEETS,
    performance.PERFORMANCE_SHEET,
    results.chart_sheet(*performance.CURVES, performance.POINTS),
]
TITLE = Text("Revisión de un modelo de ETABS", "Review of an ETABS model")

WORKBOOKS = [Workbook("etabs", TITLE, SHEETS, example, calculate)]
