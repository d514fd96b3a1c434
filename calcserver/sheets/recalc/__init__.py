"""Recalculating any workbook without a spreadsheet program."""
