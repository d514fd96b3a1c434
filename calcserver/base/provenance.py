"""How each formula is known, and the notes that travel with a result."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from calcserver.base.messages import Label, Text, joined, say

STANDARD = Label("standard", "texto de la norma", "text of the standard")
SECONDARY = Label("secondary", "fuente secundaria", "secondary source")
UNCONFIRMED = Label("unconfirmed", "sin confirmar", "unconfirmed")
MECHANICS = Label("mechanics", "mecánica", "mechanics")
RESEARCH = Label("research", "investigación, no es norma", "research, not a code")

REMARK = Label("remark", "nota", "note")
WARNING = Label("warning", "advertencia", "warning")

_CLAUSE_WORDS = {"Tabla": "Table", "Tablas": "Tables", "cap.": "ch.", "a": "to"}


class Source(NamedTuple):
    """Edition and clause, such as "DS61 Art. 13.1", and how they are known."""

    clause: Text | str
    status: Label

    def cited(self) -> Text:
        """The clause, with its status unless that goes without saying."""
        if self.status in (STANDARD, MECHANICS):
            return joined([self.clause])
        return Text("{clause} ({status})", "{clause} ({status})").format(**self._asdict())

    def __str__(self) -> str:
        return say(self.clause)


def cite(clause: str, status: Label = STANDARD) -> Source:
    """A source that reads in either language, from a clause written in Spanish."""
    english = " ".join(_CLAUSE_WORDS.get(word, word) for word in clause.split())
    return Source(Text(clause, english), status)


class Note(NamedTuple):
    """`level` is REMARK, WARNING or UNCONFIRMED."""

    level: Label
    text: Text


_notes: ContextVar[dict[Note, None] | None] = ContextVar("notes", default=None)


@contextmanager
def collecting_notes(*, pass_on: bool = True) -> Iterator[dict[Note, None]]:
    """Gather, once each and in order, the notes raised inside the block.

    An enclosing block gets them too, unless `pass_on` is false, as for a trial calculation.
    """
    outer = _notes.get()
    notes: dict[Note, None] = {}
    token = _notes.set(notes)
    try:
        yield notes
    finally:
        _notes.reset(token)
        if outer is not None and pass_on:
            outer.update(notes)


def _add(level: Label, text: Text) -> None:
    notes = _notes.get()
    if notes is not None:
        notes[Note(level, text)] = None


def pass_on(notes: Iterable[Note]) -> None:
    """Raise again notes that were held back."""
    for one in notes:
        _add(*one)


def note(text: Text) -> None:
    """Tell the engineer how the result was reached: an interpolation, a limit that governed."""
    _add(REMARK, text)


def warn(text: Text) -> None:
    """Tell the engineer of something that may make the result unsafe to use."""
    _add(WARNING, text)


class Unconfirmed(NamedTuple):
    """A code value or reading that was not seen in a source; declared at module level.

    `override` names the argument or parameter that replaces it. Call `flag()` wherever a
    result comes to rest on it.
    """

    clause: Text | str
    subject: Text
    override: str = ""

    def flag(self) -> None:
        text = joined([self.clause, self.subject], ": ")
        if self.override:
            how = Text(" (se puede reemplazar con «{name}»)", ' (override it with "{name}")')
            text += how.format(name=self.override)
        _add(UNCONFIRMED, text)
