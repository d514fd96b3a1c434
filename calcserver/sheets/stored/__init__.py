"""Changing a stored workbook by patching its XML; untouched parts keep their bytes."""
