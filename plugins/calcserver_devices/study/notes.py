"""Notes that were held back, raised again."""

from collections.abc import Iterable

from calcserver.base import Note, collecting_notes


def pass_on(notes: Iterable[Note]) -> None:
    with collecting_notes() as raised:
        raised.update(dict.fromkeys(notes))
