"""A new workbook: its sheets, formats, charts and worked example."""
