"""Telling a skipped argument from a zero.

Calc gives a Basic function 0 for the gap in `F(1;;3)`, and does not say which cell is calling. So
a call that brings a bare 0 is compared with the formulas that could have made it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

GAP = r"[(;,]\s*[;,]|[;,]\s*\)"

_TEXT = r'"(?:[^"]|"")*"'
_SHEET = r"'(?:[^']|'')*'"
_TOKEN = re.compile(rf"{_TEXT}|{_SHEET}|[\w.]+\(|[(){{}};]")
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:E[+-]?\d+)?")
_REFERENCE = re.compile(rf"(?:\$?({_SHEET}|\w+)\.)?(\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?)")


class Reference(NamedTuple):
    sheet: str
    cells: str

    @classmethod
    def parse(cls, text: str, sheet: str) -> Reference | None:
        match = _REFERENCE.fullmatch(text)
        if not match:
            return None
        name = match[1] or sheet
        if match[1] and name.startswith("'"):
            name = name[1:-1].replace("''", "'")
        return cls(name, ":".join(dict.fromkeys(match[2].replace("$", "").split(":"))))


class Written(NamedTuple):
    """A call as a formula has it: which arguments are gaps, and what each must arrive as."""

    gaps: frozenset[int]
    expected: tuple[float | str | Reference | None, ...]

    def could_give(self, arrived: Sequence[Any]) -> bool:
        return len(arrived) == len(self.expected) and all(
            value is None or _agrees(value, arrived[i]) for i, value in enumerate(self.expected)
        )


class Ambiguous(Exception):
    """One formula skips an argument where another, alike in all else, gives 0."""


def _agrees(expected: float | str | Reference, arrived: Any) -> bool:
    if isinstance(expected, float):
        # A formula shows 15 digits of what it holds.
        return isinstance(arrived, (int, float)) and abs(arrived - expected) <= 1e-13 * abs(
            expected
        )
    return expected == arrived


def calls_in(formula: str, name: str, sheet: str) -> Iterator[Written]:
    """Each call of `name` in a formula as UNO gives it, with English names and semicolons."""
    open_calls: list[tuple[str, list[int]]] = []
    for token in _TOKEN.finditer(formula):
        mark = token[0]
        if mark[-1] in "({":
            open_calls.append((mark[:-1].upper(), [token.end()]))
        elif mark == ";" and open_calls:
            open_calls[-1][1].append(token.end())
        elif mark in (")", "}") and open_calls:
            called, starts = open_calls.pop()
            if called == name:
                ends = [*starts[1:], token.end()]
                texts = [formula[start : ends[i] - 1].strip() for i, start in enumerate(starts)]
                yield _written(texts, sheet)


def _written(texts: list[str], sheet: str) -> Written:
    gaps = frozenset(index for index, text in enumerate(texts) if not text)
    return Written(gaps, tuple(_expected(text, sheet) for text in texts))


def _expected(text: str, sheet: str) -> float | str | Reference | None:
    """None for an expression, which could give anything."""
    if not text or _NUMBER.fullmatch(text):
        return float(text or 0)
    if re.fullmatch(_TEXT, text):
        return text[1:-1].replace('""', '"')
    return Reference.parse(text, sheet)


def gaps_of(arrived: Sequence[Any], candidates: Iterable[Written]) -> frozenset[int]:
    """Which arguments were skipped. In `arrived`, a range is its Reference."""
    readings = {call.gaps for call in candidates if call.could_give(arrived)}
    if len(readings) > 1:
        raise Ambiguous
    return readings.pop() if readings else frozenset()
