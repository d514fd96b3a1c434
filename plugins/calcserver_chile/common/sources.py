"""Citations that read in either language."""

from calcserver.base import STANDARD, Label, Source, Text


def cite(clause: str, status: Label = STANDARD) -> Source:
    """`clause` is written in Spanish, where "Tabla" is its only word."""
    return Source(Text(clause, clause.replace("Tabla", "Table")), status)
