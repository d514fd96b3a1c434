"""Citations that read in either language."""

from calcserver.base import Label, Source, Text

_IN_ENGLISH = {"Tabla": "Table", "Tablas": "Tables", "cap.": "ch.", "a": "to"}


def cite(clause: str, status: Label) -> Source:
    """`clause` is written in Spanish."""
    english = " ".join(_IN_ENGLISH.get(word, word) for word in clause.split())
    return Source(Text(clause, english), status)
