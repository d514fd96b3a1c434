"""The `concrete` workbook: single beams, columns, joints and walls under any installed standard."""

from calcserver.base import Text
from calcserver.sheets.books.concrete import inputs, results
from calcserver.sheets.books.concrete.example import example
from calcserver.sheets.layout import Workbook

WORKBOOKS = [
    Workbook(
        "concrete",
        Text("Elementos de concreto reforzado", "Reinforced concrete members"),
        [*inputs.SHEETS, *results.SHEETS],
        example,
        results.calculate,
    )
]
