"""Writing a Word document: styles, tables, fields and an office's template."""
