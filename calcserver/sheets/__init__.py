"""Workbooks: layouts, reading, writing, patching, recalculation and reports."""
