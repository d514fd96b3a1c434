"""What the agencies' formats share: header values, and blocks of numbers in Fortran fields."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np

from calcserver.base import Array, InputError, Text
from calcserver.base.kinds import shown
from calcserver.base.limits import RECORD_SAMPLES
from calcserver.formats.text import line_label

NUMBER = r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eEdD][-+]?[0-9]{1,2})?"
COUNT = r"(?<![0-9])[0-9]{1,12}(?![0-9])"
HEADER_LINES = 200

_FIELD = re.compile(NUMBER)
_FOREIGN = re.compile(r"[^0-9eE.+\-\s]")
_WORD = re.compile("[A-Za-z]{2}")
_BEFORE_SIGN = re.compile(r"(?<=[0-9])(?=[-+])")
_AS_PYTHON = str.maketrans(",dD", ".ee")
_LINES_AT_ONCE = 500
_HEADER_WIDTH = 200

_MISSING = Text("el encabezado no da {what}", "the header does not give {what}")
_NOT_NUMBERS = Text("«{text}» no son solo números", '"{text}" is not just numbers')
_WRONG_COUNT = Text(
    "el encabezado anuncia {stated} valores y hay {found}; el archivo está cortado o alterado",
    "the header announces {stated} values and there are {found}; the file is cut short or altered",
)
_LAST_CUT = Text(
    "el último número está incompleto; el archivo está cortado",
    "the last number is incomplete; the file is cut short",
)
_NOT_CLOSED = Text(
    "falta la línea que cierra el canal; el archivo está cortado",
    "the line that closes the channel is missing; the file is cut short",
)
SAMPLE_COUNT = Text("el número de muestras", "the number of samples")
TIME_STEP = Text("el paso de tiempo", "the time step")


def plain(line: str) -> str:
    """A header line in capitals, without accents, and with single spaces."""
    letters = unicodedata.normalize("NFKD", " ".join(line.split())[:_HEADER_WIDTH].upper())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def search(
    pattern: str, lines: Sequence[str], start: int = 0, most: int = HEADER_LINES
) -> tuple[int, re.Match[str]] | None:
    """The first of `most` lines whose `plain` form has the pattern, and its index."""
    for index in range(start, min(start + most, len(lines))):
        if match := re.search(pattern, plain(lines[index])):
            return index, match
    return None


def stated(pattern: str, lines: Sequence[str]) -> str | None:
    """The first group of the pattern in a header."""
    found = search(pattern, lines)
    return found[1][1] if found else None


def required(
    pattern: str, lines: Sequence[str], what: Text, start: int = 0
) -> tuple[int, re.Match[str]]:
    found = search(pattern, lines, start)
    if found is None:
        raise missing(what).at(line_label(start))
    return found


def missing(what: Text) -> InputError:
    return InputError(_MISSING.format(what=what))


def number(text: str) -> float:
    if not _FIELD.fullmatch(text.strip()):
        raise InputError(_NOT_NUMBERS.format(text=shown(text)))
    return float(text.translate(_AS_PYTHON))


def optional_number(text: str | None) -> float | None:
    return number(text) if text and _FIELD.fullmatch(text.strip()) else None


def sample_count(text: str) -> int:
    count = number(text)
    RECORD_SAMPLES.check(int(min(count, 1e18)))
    return int(count)


def sections(lines: Sequence[str], closing: str) -> Iterator[tuple[int, int]]:
    """The start and the closing line of each channel, in a file that closes every one."""
    start = 0
    for index, line in enumerate(lines):
        if line.lstrip()[: len(closing)].upper() == closing:
            yield start, index
            start = index + 1
    if any(line.strip() for line in lines[start:]):
        raise InputError(_NOT_CLOSED).at(line_label(len(lines) - 1))


def read_block(lines: Sequence[str], start: int, stop: int, count: int, width: int = 0) -> Array:
    """Exactly `count` numbers from lines[start:stop]. Fields that touch are cut by `width`."""
    parts: list[Array] = [np.empty(0)]
    found = 0
    for first in range(start, stop, _LINES_AT_ONCE):
        batch = lines[first : min(first + _LINES_AT_ONCE, stop)]
        values = _at_once(batch)
        parts.append(_line_by_line(batch, first, width) if values is None else values)
        found += len(parts[-1])
        if found > count:
            del parts[:]
    if found != count:
        raise InputError(_WRONG_COUNT.format(stated=count, found=found)).at(line_label(stop - 1))
    return np.concatenate(parts)


def _at_once(lines: Sequence[str]) -> Array | None:
    text = " ".join(lines)
    try:
        values = None if _FOREIGN.search(text) else np.array(text.split(), float)
    except ValueError:
        return None
    return values if values is not None and (np.abs(values) < 1e100).all() else None


def _line_by_line(lines: Sequence[str], first: int, width: int) -> Array:
    values: list[float] = []
    for index, line in enumerate(lines, first):
        fields = _BEFORE_SIGN.sub(" ", line).split()
        if width and not all(map(_FIELD.fullmatch, fields)):
            # Fields are aligned to the right, so this also reads a line that lost its indent.
            text = line.strip()
            text = text.rjust(-(-len(text) // width) * width)
            fields = [text[at : at + width].strip() for at in range(0, len(text), width)]
        if not all(map(_FIELD.fullmatch, fields)):
            raise InputError(_NOT_NUMBERS.format(text=shown(line))).at(line_label(index))
        values.extend(map(number, fields))
    return np.array(values)


def refuse_cut_number(lines: Sequence[str], start: int) -> None:
    """In a format with no closing line, `.21E-0` may be all that is left of `.21E-02`."""
    ending = " ".join(lines[max(start, len(lines) - 20) :])
    tails = [len(tail) for tail in re.findall(r"[.,]([0-9]*(?:[eEdD][-+]?[0-9]*)?)", ending)]
    if len(tails) < 3 or len(set(tails[:-1])) > 1:
        return
    if tails[-1] < tails[0] or not re.search(r"[.,]", ending.split()[-1]):
        raise InputError(_LAST_CUT).at(line_label(len(lines) - 1))


def has_words(line: str) -> bool:
    return _WORD.search(line) is not None


def numbers_in(line: str) -> list[str]:
    return _FIELD.findall(line)
