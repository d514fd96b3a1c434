"""Recognising a header or a label however it was retyped, and the unit that it states."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from calcserver.base import Column, Field, Text, fold, joined
from calcserver.base.units import parse_unit

_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]", re.DOTALL)
_TRAILING_WORD = re.compile(r"(.*[^\s,])[\s,]+(\S+)", re.DOTALL)


class Match(NamedTuple):
    """`unit` is what followed the label, if anything did."""

    key: str
    unit: str = ""


def spellings(label: Text | str) -> set[str]:
    text = joined([label])
    return {fold(text.es), fold(text.en)}


class Labels:
    """Keys by their label in either language, or by the key itself."""

    def __init__(self, labels: Mapping[str, Text | str]) -> None:
        self._exact = {key: key for key in labels}
        self._folded: dict[str, list[str]] = {}
        for key, label in labels.items():
            text = joined([label])
            self._exact |= {text.es: key, text.en: key}
            for spelling in spellings(label):
                self._folded.setdefault(spelling, []).append(key)
        for key in labels:
            self._folded.setdefault(fold(key), [key])

    @classmethod
    def of(cls, items: Iterable[Field | Column]) -> "Labels":
        return cls({item.key: item.label or item.key for item in items})

    def _key(self, text: str) -> str | None:
        """Labels that differ by case alone, such as R and r, must be typed exactly."""
        keys = self._folded.get(fold(text), [])
        return self._exact.get(text) or (keys[0] if len(keys) == 1 else None)

    def match(self, cell: Any) -> Match | None:
        if not isinstance(cell, str) or len(cell) > 300:
            return None
        text = cell.strip()
        if key := self._key(text) or self._key(text := text.rstrip(":* ")):
            return Match(key)
        if (parts := _BRACKETED.fullmatch(text)) and (key := self._key(parts[1])):
            return Match(key, parts[2].strip())
        if (parts := _TRAILING_WORD.fullmatch(text)) and parse_unit(parts[2]):
            key = None if parts[2].isdigit() else self._key(parts[1])
            return Match(key, parts[2]) if key else None
        return None

    def in_row(self, cells: Mapping[int, Any]) -> dict[int, Match]:
        found = ((column, self.match(cell)) for column, cell in sorted(cells.items()))
        return {column: match for column, match in found if match}

    def heads(self, cells: Mapping[int, Any], count: int) -> bool:
        """Whether a row is the header of a table of `count` columns."""
        if len(cells) < min(2, count):
            return False
        return len(self.in_row(cells)) >= max(min(2, count), count / 2)
