"""The `pushover` workbook: capacity curves, performance points and the state of the hinges."""

from calcserver.base import Text
from calcserver.sheets.books.pushover import inputs, layout
from calcserver.sheets.books.pushover.macro import calculate
from calcserver.sheets.building.description import building_model
from calcserver.sheets.layout import Workbook

WORKBOOKS = [
    Workbook(
        "pushover",
        Text("Análisis estático no lineal (pushover)", "Nonlinear static analysis (pushover)"),
        (*inputs.SHEETS, *layout.SHEETS),
        inputs.example,
        calculate,
        model=building_model,
    )
]
