"""How a sheet looks and prints: formats, text measures, column widths and page breaks."""
