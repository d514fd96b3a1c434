"""The `compare` workbook: one building under any codes and editions, side by side."""

from calcserver.sheets.books.compare.example import example
from calcserver.sheets.books.compare.layout import SHEETS, TITLE
from calcserver.sheets.books.compare.macro import calculate
from calcserver.sheets.layout import Workbook

WORKBOOKS = [Workbook("compare", TITLE, SHEETS, example, calculate)]
