"""What engineers read, held in Spanish and English at once."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import Literal, NamedTuple, Self

Language = Literal["es", "en"]
LANGUAGES: tuple[Language, ...] = ("es", "en")

_language: ContextVar[Language | None] = ContextVar("language", default=None)


def current_language() -> Language:
    """The language chosen by `speaking`, else by CALCSERVER_LANG, else Spanish."""
    chosen = _language.get() or os.environ.get("CALCSERVER_LANG", "es")
    return "en" if chosen.lower().startswith("en") else "es"


@contextmanager
def speaking(language: Language | None) -> Iterator[None]:
    """Show messages in `language` inside the block, for this thread or task only."""
    token = _language.set(language or _language.get())
    try:
        yield
    finally:
        _language.reset(token)


class Text:
    """One message in both languages."""

    __slots__ = ("en", "es")

    def __init__(self, es: str, en: str) -> None:
        self.es = es
        self.en = en

    def say(self, language: Language | None = None) -> str:
        return self.en if (language or current_language()) == "en" else self.es

    def format(self, **values: object) -> "Text":
        """Fill `{name}` slots; a value that is a Text or a Label follows each language."""
        es, en = (
            self.say(language).format(**{k: _in(v, language) for k, v in values.items()})
            for language in LANGUAGES
        )
        return Text(es, en)

    def __add__(self, other: "Text | str") -> "Text":
        return Text(self.es + say(other, "es"), self.en + say(other, "en"))

    def __radd__(self, other: str) -> "Text":
        return Text(other + self.es, other + self.en)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.es, self.en) == (other.es, other.en)

    def __hash__(self) -> int:
        return hash((self.es, self.en))

    def __str__(self) -> str:
        return self.say()

    def __repr__(self) -> str:
        return f"Text({self.es!r}, {self.en!r})"


class Label(str):
    """A stable key for programs, which engineers read and type in their own language."""

    text: Text

    def __new__(cls, key: str, es: str, en: str) -> Self:
        label = super().__new__(cls, key)
        label.text = Text(es, en)
        return label

    def __reduce__(self) -> tuple[type, tuple[str, str, str]]:
        return Label, (str(self), self.text.es, self.text.en)


class Progress(NamedTuple):
    """How far a long job has come; `fraction` runs from 0 to 1."""

    fraction: float
    stage: Text


def _in(value: object, language: Language | None) -> object:
    if isinstance(value, Label):
        return value.text.say(language)
    return value.say(language) if isinstance(value, Text) else value


def say(value: object, language: Language | None = None) -> str:
    """A Text, a Label or anything else, as the engineer reads it."""
    return str(_in(value, language))


def joined(parts: Iterable[object], separator: str = ", ") -> Text:
    items = list(parts)
    es, en = (separator.join(say(item, language) for item in items) for language in LANGUAGES)
    return Text(es, en)


@lru_cache(maxsize=8192)
def fold(label: str) -> str:
    """The form in which labels are compared: no case, accents, spaces or underscores."""
    decomposed = unicodedata.normalize("NFKD", label).casefold()
    return "".join(
        c
        for c in decomposed
        if not (c.isspace() or c == "_" or unicodedata.category(c) in ("Mn", "Cf"))
    )
