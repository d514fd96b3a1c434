"""The `records` workbook: histories, spectra against a code's, and scale factors."""

from calcserver.sheets.books.records.layout import SHEETS, TITLE, example
from calcserver.sheets.books.records.macro import calculate
from calcserver.sheets.layout import Workbook

WORKBOOKS = [Workbook("records", TITLE, SHEETS, example, calculate)]
