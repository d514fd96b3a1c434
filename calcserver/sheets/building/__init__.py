"""The building workbook, the same for every code, and the parts that other workbooks reuse."""
