"""A compiled reader for the plainest record: two unadorned numbers on every line.

Parsing such a file in Python takes longer than its spectrum or a small building's history. This
reader refuses nothing: whatever it does not fully understand is left to the general one.
"""

import numba
import numpy as np
from numpy.typing import NDArray

from calcserver.base import Array

Bytes = NDArray[np.uint8]

_SPACE, _TAB, _RETURN, _NEWLINE, _PLUS, _MINUS, _POINT, _ZERO, _E, _CAPITAL_E = b" \t\r\n+-.0eE"
# With these, digits and a power of ten are both exact, so their quotient is correctly rounded.
_MOST_DIGITS = 10**15
_POWERS = np.array([float(10**power) for power in range(23)])
# Counting references to the text would take a quarter of the time.
_OPTIONS = {"_nrt": False, "nogil": True, "error_model": "numpy"}


def read_pairs(data: bytes) -> Array | None:
    """(lines, 2), exactly as `float` would read them; None for any other content."""
    text = np.frombuffer(data + b"\n", np.uint8)
    values = np.empty(len(text) // 2 + 1)  # a number and its separator take two bytes or more
    count = _scan(text, values)
    return values[:count].reshape(-1, 2) if count else None


def warm_up() -> None:
    read_pairs(b"0 0")


@numba.njit(cache=True, **_OPTIONS)  # type: ignore[untyped-decorator]
def _scan(text: Bytes, values: Array) -> int:
    at = count = on_line = 0
    while at < len(text):
        if _byte(text, at) == _NEWLINE:
            if on_line == 1:
                return 0
            on_line = 0
        elif _byte(text, at) not in (_SPACE, _TAB, _RETURN):
            value, at = _number(text, at)
            if on_line == 2 or np.isnan(value) or _byte(text, at) > _SPACE:
                return 0
            values[count] = value
            count, on_line = count + 1, on_line + 1
            continue
        at += 1
    return count


@numba.njit(forceinline=True, **_OPTIONS)  # type: ignore[untyped-decorator]
def _number(text: Bytes, at: int) -> tuple[float, int]:
    """The number that starts at `at`, or NaN, and where it ends."""
    sign, start = _sign(text, at)
    digits, at = _digits(text, start, 0)
    exponent, seen = 0, at - start
    if _byte(text, at) == _POINT:
        digits, end = _digits(text, at + 1, digits)
        exponent, seen, at = at + 1 - end, seen + end - at - 1, end
    if _byte(text, at) in (_E, _CAPITAL_E):
        direction, start = _sign(text, at + 1)
        power, at = _digits(text, start, 0)
        exponent, seen = exponent + direction * power, min(seen, at - start)
    if not seen or digits >= _MOST_DIGITS or abs(exponent) >= len(_POWERS):
        return np.nan, at
    scale = _POWERS[abs(exponent)]
    return sign * (digits / scale if exponent < 0 else digits * scale), at


@numba.njit(forceinline=True, **_OPTIONS)  # type: ignore[untyped-decorator]
def _sign(text: Bytes, at: int) -> tuple[int, int]:
    return (-1, at + 1) if _byte(text, at) == _MINUS else (1, at + (_byte(text, at) == _PLUS))


@numba.njit(forceinline=True, **_OPTIONS)  # type: ignore[untyped-decorator]
def _digits(text: Bytes, at: int, value: int) -> tuple[int, int]:
    while _ZERO <= _byte(text, at) <= _ZERO + 9:
        value = min(10 * value + _byte(text, at) - _ZERO, _MOST_DIGITS)
        at += 1
    return value, at


@numba.njit(forceinline=True, **_OPTIONS)  # type: ignore[untyped-decorator]
def _byte(text: Bytes, at: int) -> int:
    return text[np.uint64(at)]  # unsigned, so that compiled code need not allow for negative ones
