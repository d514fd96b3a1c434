"""A run as a pure function: from the cells of a workbook to its results and the writes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from calcserver.base import (
    Cancelled,
    InputError,
    Label,
    Mistakes,
    Note,
    Text,
    collecting_notes,
    overall_verdict,
    say,
    speaking,
)
from calcserver.base.messages import Language
from calcserver.sheets.filling.book import Filling
from calcserver.sheets.filling.summary import imprint_of
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Workbook
from calcserver.sheets.macro import Context, Outcome
from calcserver.sheets.reading.book import Reading, fingerprint
from calcserver.sheets.writes import OpenBook, Writes


@dataclass(frozen=True)
class Calculation:
    """`notes` include those of the checks. `unlinked` are names that formulas could not find."""

    workbook: Workbook
    language: Language
    inputs: Inputs
    outcome: Outcome
    notes: Sequence[Note]
    fingerprint: str
    writes: Writes
    unlinked: Sequence[str]

    @property
    def verdict(self) -> Label:
        return overall_verdict(self.outcome.checks)

    def as_json(self) -> dict[str, Any]:
        return {
            **self.outcome.data,
            "workbook": self.workbook.name,
            "verdict": str(self.verdict),
            "basis": say(self.outcome.basis),
            "fingerprint": self.fingerprint,
            "checks": [c.as_json() for c in self.outcome.checks if not c.informative],
            "informative_checks": [c.as_json() for c in self.outcome.checks if c.informative],
            "notes": [note_as_json(note) for note in self.notes],
        }


def note_as_json(note: Note) -> dict[str, str]:
    return {"level": str(note.level), "text": say(note.text)}


def calculate(source: OpenBook, reading: Reading, context: Context) -> Calculation:
    """Raises every mistake in the inputs at once, and then there is nothing to write."""
    with collecting_notes(pass_on=False) as notes:
        notes.update(dict.fromkeys(reading.notes))
        with speaking(reading.language):
            outcome = _run_macro(reading, context)
            filling = Filling(source, reading)
            filling.add_results(outcome)
            notes.update(dict.fromkeys(note for check in outcome.checks for note in check.notes))
            mark = fingerprint(reading.inputs)
            filling.add_summary(outcome, list(notes), imprint_of(reading.workbook.name, mark))
            writes = filling.writes()
    book, inputs, unlinked = reading.workbook, reading.inputs, list(filling.unlinked)
    return Calculation(book, reading.language, inputs, outcome, list(notes), mark, writes, unlinked)


def _run_macro(reading: Reading, context: Context) -> Outcome:
    """It runs even with bad cells, so that it can add the mistakes that lie between cells."""
    mistakes = reading.inputs.mistakes
    had_mistakes = bool(mistakes.found)
    try:
        outcome = reading.workbook.macro(reading.inputs, context)
    except InputError as error:
        if mistakes.found:
            _merge(error, mistakes)
            mistakes.raise_any()
        raise
    except Exception as error:
        # A macro may trip over what a bad cell left out, such as a code that is not installed.
        if had_mistakes and not isinstance(error, Cancelled):
            mistakes.raise_any()
        raise
    mistakes.raise_any()
    return outcome


def _merge(error: InputError, mistakes: Mistakes) -> None:
    """Add each line of the error that is not already among the mistakes."""
    try:
        mistakes.raise_any()
    except InputError as known:
        if known.text == error.text:
            return
    spanish, english = error.text.es.split("\n- "), error.text.en.split("\n- ")
    is_list = len(spanish) == len(english) > 1
    lines = [*map(Text, spanish[1:], english[1:])] if is_list else [error.text]
    for line in lines:
        if not any(known.en in line.en for known in mistakes.found):
            mistakes.add(line)
