"""The `history` workbook: elastic, nominal and overstrength time histories, side by side."""

from calcserver.base import Text
from calcserver.sheets.books.history import inputs, layout
from calcserver.sheets.books.history.macro import calculate
from calcserver.sheets.building.description import building_model
from calcserver.sheets.layout import Workbook

WORKBOOKS = [
    Workbook(
        "history",
        Text("Análisis tiempo-historia no lineal", "Nonlinear time-history analysis"),
        (*inputs.SHEETS, *layout.SHEETS),
        inputs.example,
        calculate,
        model=building_model,
    )
]
