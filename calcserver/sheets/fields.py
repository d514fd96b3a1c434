"""Short ways to declare a sheet's inputs in both languages."""

from typing import Any

from calcserver.base import Choice, Field, Flag, Kind, Text, Words
from calcserver.base.kinds import REQUIRED


def entry(key: str, es: str, en: str, kind: Kind, default: Any = REQUIRED) -> Field:
    return Field(key, Text(es, en), kind, default)


def optional(key: str, es: str, en: str, kind: Kind, default: Any = None) -> Field:
    return entry(key, es, en, kind, default)


def optional_words(key: str, label: Text, help: Text) -> Field:
    return Field(key, label, Words(help), None)


def flag(es: str, en: str) -> Flag:
    return Flag(Text(es, en))


def choice(es: str, en: str, options: Any) -> Choice:
    return Choice(Text(es, en), options)
