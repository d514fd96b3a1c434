"""Making the engine treat arrays as Excel does.

Given a range where one value is expected, as in ABS(A1:A9), Excel gives a result for each cell.
The engine gives an error, or in silence the result for the first cell. So such a call is
rewritten as a call to EACH, which repeats it cell by cell.
"""

import re
from collections.abc import Collection, Sequence
from functools import cache

from calcserver.sheets.recalc import syntax

EACH = "CALCSERVER_EACH"

_ALL = range(255)
# The arguments at which each function expects one value.
_ONE_VALUE_AT: dict[str, Sequence[int]] = {
    name: positions
    for names, positions in (
        ("ABS SQRT EXP LN LOG LOG10 POWER SIGN INT TRUNC EVEN ODD FACT MOD QUOTIENT", _ALL),
        ("ROUND ROUNDUP ROUNDDOWN MROUND CEILING FLOOR CEILING.MATH FLOOR.MATH", _ALL),
        ("ASIN ACOS ATAN SINH COSH TANH ASINH ACOSH ATANH RADIANS DEGREES SQRTPI", _ALL),
        ("NOT N T ISNUMBER ISTEXT ISNONTEXT ISBLANK ISLOGICAL ISERROR ISERR ISNA", _ALL),
        ("ISEVEN ISODD IFS SWITCH YEAR MONTH DAY DATE VALUE NUMBERVALUE TEXT FIXED", _ALL),
        ("LEN UPPER LOWER PROPER TRIM LEFT RIGHT MID EXACT FIND SEARCH CONCATENATE", _ALL),
        ("SUBSTITUTE REPLACE REPT CHAR CODE ERF GAMMALN", _ALL),
        ("NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV", _ALL),
        ("LOGNORM.DIST LOGNORM.INV LOGNORMDIST LOGINV", _ALL),
        ("MATCH XMATCH LOOKUP XLOOKUP FORECAST FORECAST.LINEAR RANK RANK.EQ", (0,)),
        ("VLOOKUP HLOOKUP", (0, 2)),
        ("COUNTIF SUMIF AVERAGEIF LARGE SMALL PERCENTILE PERCENTILE.INC QUARTILE", (1,)),
        ("INDEX", (1, 2)),
        ("COUNTIFS", range(1, 255, 2)),
        ("SUMIFS AVERAGEIFS MAXIFS MINIFS", range(2, 255, 2)),
    )
    for name in names.split()
}
_GIVES_ONE_VALUE = re.compile(
    r"SUM(SQ|PRODUCT)?|PRODUCT|M(AX|IN|EDIAN)|AVERAGE|COUNT(A|BLANK)?|AND|OR|ROWS|COLUMNS|PI|"
    r"(STDEV|VAR)[.A-Z]*|SLOPE|INTERCEPT|CONCAT|TEXTJOIN"
)
_SEQUENCES = {
    "ROW": "SEQUENCE(ROWS({0}),1,ROW({0}))",
    "COLUMN": "SEQUENCE(1,COLUMNS({0}),COLUMN({0}))",
}
_GIVES_ARRAYS = re.compile(
    r"SEQUENCE|MUNIT|RANDARRAY|TEXTSPLIT|[HV]STACK|OFFSET|INDIRECT|ANCHORARRAY"
)
_QUOTED = re.compile(r"\"(?:[^\"]|\"\")*\"|'(?:[^']|'')*'")


def one_value_at(function: str) -> Sequence[int]:
    return _ONE_VALUE_AT[function]


@cache
def _needs_lifting(called: frozenset[str]) -> bool:
    return not (called.isdisjoint(_ONE_VALUE_AT) and called.isdisjoint(_SEQUENCES))


@cache
def _makes_arrays(called: frozenset[str]) -> bool:
    return any(map(_GIVES_ARRAYS.fullmatch, called))


class Lifter:
    """`ranges` are the defined names that may stand for several cells, in capitals."""

    def __init__(self, ranges: Collection[str]) -> None:
        self._ranges = ranges

    def lifted(self, formula: str, called: frozenset[str], *, is_array: bool) -> str:
        if not _needs_lifting(called):
            return formula
        return self._rewritten(formula, is_array)[0]

    def may_spill(self, formula: str, called: frozenset[str]) -> bool:
        """Whatever our own functions give aside; false only when it surely does not."""
        if ":" in formula or "{" in formula or "[" in formula or _makes_arrays(called):
            return True
        return bool(self._ranges) and not syntax.names_in(formula).isdisjoint(self._ranges)

    def _rewritten(self, text: str, is_array: bool) -> tuple[str, bool]:
        """The text, and whether it may give several values."""
        parts, rest, is_many, done = [], [], False, 0
        for name, start, spans in syntax.calls(text):
            if start < done or not spans:
                continue
            arguments = [self._rewritten(text[slice(*span)], is_array) for span in spans]
            call, gives_many = _call(name, text[start : spans[0][0]], arguments, is_array)
            parts += [text[done:start], call]
            rest.append(text[done:start])
            is_many, done = is_many or gives_many, spans[-1][1] + 1
        outside = _QUOTED.sub("", " ".join([*rest, text[done:]]))
        has_range = any(mark in outside for mark in ":{[")
        has_name = any(name in self._ranges for name in syntax.names_in(outside))
        return "".join([*parts, text[done:]]), is_many or has_range or has_name


def _call(
    name: str, opening: str, arguments: Sequence[tuple[str, bool]], is_array: bool
) -> tuple[str, bool]:
    texts = ",".join(text for text, _ in arguments)
    many = {index for index, (_, is_many) in enumerate(arguments) if is_many}
    if name in _SEQUENCES:
        return (_SEQUENCES[name].format(texts), True) if many else (f"{opening}{texts})", False)
    if name in _ONE_VALUE_AT:
        if many.intersection(_ONE_VALUE_AT[name]):
            return f'{EACH}("{name}",{texts})', True
        whole_line = name == "INDEX" and any(t.strip() in ("", "0") for t, _ in arguments[1:])
        return f"{opening}{texts})", whole_line
    may_spill = is_array or bool(many) or bool(_GIVES_ARRAYS.fullmatch(name))
    return f"{opening}{texts})", may_spill and not _GIVES_ONE_VALUE.fullmatch(name)
