"""The errors that reach an engineer; each speaks both languages."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from calcserver.base.messages import Text, joined


class CalcError(Exception):
    """Base of every error that is shown as a message, never as a traceback."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        return self.text.say()


class InputError(CalcError, ValueError):
    """Bad input. The text names where it is, the value, and what is allowed."""

    def at(self, place: Text | str) -> "InputError":
        """The same error, led by the argument, cell or file that it comes from."""
        return type(self)(joined([place, self.text], ": "))


class ModelError(InputError):
    """A structure that cannot be analysed: unstable, disconnected or without mass."""


class Cancelled(CalcError):
    """The engineer stopped a long job."""

    def __init__(self, text: Text | None = None) -> None:
        super().__init__(text or Text("Cálculo cancelado.", "Calculation cancelled."))


class Mistakes:
    """Gathers input errors, so that the engineer sees them all at once."""

    _SHOWN = 200

    def __init__(self) -> None:
        self._found: dict[Text, None] = {}

    @property
    def found(self) -> Sequence[Text]:
        return list(self._found)

    def add(self, text: Text, place: Text | str | None = None) -> None:
        self._found[joined([place, text], ": ") if place else text] = None

    @contextmanager
    def gathering(self, place: Text | str | None = None) -> Iterator[None]:
        """Record an InputError raised in the block and carry on after it."""
        try:
            yield
        except InputError as error:
            self.add(error.text, place)

    def raise_any(self) -> None:
        found = self.found
        if len(found) == 1:
            raise InputError(found[0])
        if found:
            heading = Text("{n} errores en los datos:", "{n} mistakes in the input:")
            lines = [heading.format(n=len(found)), *found[: self._SHOWN]]
            if len(found) > self._SHOWN:
                more = Text("y {n} más.", "and {n} more.")
                lines.append(more.format(n=len(found) - self._SHOWN))
            raise InputError(joined(lines, "\n- "))
