"""What must be known about a formula's text, before and apart from evaluating it."""

import re
from collections.abc import Container, Iterator, Mapping
from functools import lru_cache

_STRING = r'"(?:[^"]|"")*"'
_QUOTED = r"'(?:[^']|'')*'"
# A call, with the add-in that Excel names before it: [1]!NAME( or 'C:\...\calcserver.xlam'!NAME(.
_CALL = re.compile(
    rf"{_STRING}|(?P<owner>(?:{_QUOTED}|\[\d+\]|(?<![\w.])[\w.]+)!)?"
    rf"(?<![\w.])(?P<name>[^\W\d][\w.]*)\(|{_QUOTED}"
)
_CALLED = re.compile(rf"{_STRING}|{_QUOTED}|([\w.]++)\(|[\w.]++")
_STORED_PREFIXES = re.compile(r"^(?:_XLFN\.|_XLWS\.|_XLUDF\.|_XLL\.)+")
_DELIMITER = re.compile(rf"{_STRING}|{_QUOTED}|[(){{}}\[\],]")
_NAME = re.compile(rf"{_STRING}|{_QUOTED}|(?<![\w.$])([^\W\d][\w.]*+)(?![(!])")
# Another workbook is [1]Sheet!A1 or '[1]My sheet'!A1; Table[1] is a column of a table.
_OTHER_BOOK = re.compile(rf"{_STRING}|(\[[^\[\]]+\][\w.]*!|'[^'\[]*\[[^']*'!)|{_QUOTED}")
_COMPARISON_OR_DELIMITER = re.compile(rf"{_STRING}|{_QUOTED}|\[[^\]]*\]|[<>=]+|[(){{}},]")
_MAY_SKIP = re.compile(r"[(,]\s*,|,\s*\)")


@lru_cache(maxsize=4096)
def bare_name(name: str) -> str:
    return _STORED_PREFIXES.sub("", name.upper())


def called(formula: str) -> frozenset[str]:
    """The functions that it calls, in capitals and without prefixes."""
    return _bare_names(tuple(_CALLED.findall(formula)))


@lru_cache(maxsize=4096)
def _bare_names(names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(bare_name(name) for name in names if name)


def names_in(formula: str) -> set[str]:
    """The words that may be defined names, in capitals."""
    return {name.upper() for name in _NAME.findall(formula) if name}


def with_names(formula: str, meanings: Mapping[str, str]) -> str:
    return _NAME.sub(lambda word: meanings.get((word[1] or "").upper(), word[0]), formula)


def links_to_another_book(formula: str) -> bool:
    return "[" in formula and any(match[1] for match in _OTHER_BOOK.finditer(formula))


def for_engine(formula: str, ours: Container[str]) -> str:
    """Our functions by their bare names, and a skipped argument of theirs as a blank, not 0."""

    def bare(call: re.Match[str]) -> str:
        name = bare_name(call["name"] or "")
        if name == "SINGLE":
            return "@("
        # With its prefix, FLOOR.MATH would reach the engine's own version and not the rounding one.
        return f"{name}(" if name in ours or name.endswith(".MATH") else call[0]

    has_prefix = "!" in formula or "_xl" in formula.lower()
    text = _CALL.sub(bare, formula) if has_prefix else formula
    if _MAY_SKIP.search(text):
        gaps = [
            start
            for name, _, spans in calls(text)
            if name in ours and len(spans) > 1
            for start, end in spans
            if not text[start:end].strip()
        ]
        for start in sorted(gaps, reverse=True):
            text = f'{text[:start]}""{text[start:]}'
    return text


def calls(formula: str) -> Iterator[tuple[str, int, list[tuple[int, int]]]]:
    """Each call: the function, where its name starts, and where each of its arguments lies."""
    for call in _CALL.finditer(formula):
        if call["name"]:
            yield bare_name(call["name"]), call.start(), _arguments(formula, call.end())


def compared(formula: str) -> Iterator[tuple[int, int]]:
    """Where each side of a comparison lies; no operator binds more loosely."""
    if not any(sign in formula for sign in "<>="):
        return
    start, follows_sign = 0, False
    outer: list[tuple[int, bool]] = []
    for token in _COMPARISON_OR_DELIMITER.finditer(f"{formula},"):
        mark = token[0][0]
        if mark in "({":
            outer.append((start, follows_sign))
            start, follows_sign = token.end(), False
        elif mark in "<>=,)}":
            is_sign = mark in "<>="
            if is_sign or follows_sign:
                yield start, token.start()
            start, follows_sign = outer.pop() if mark in ")}" and outer else (token.end(), is_sign)


def _arguments(formula: str, start: int) -> list[tuple[int, int]]:
    spans, depth = [], 0
    for token in _DELIMITER.finditer(formula, start):
        mark = token[0]
        if not depth and mark in (",", ")"):
            spans.append((start, token.start()))
            start = token.end()
            if mark == ")":
                break
        else:
            depth += (mark in ("(", "{", "[")) - (mark in (")", "}", "]"))
    return spans
