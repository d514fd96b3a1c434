"""RENADIC's uncorrected V1 files: for each channel a header, then times and accelerations."""

from collections.abc import Sequence

from calcserver.base import Text
from calcserver.formats.records import fields
from calcserver.formats.records.channels import Channel
from calcserver.formats.records.times import step_of

NAME = "RENADIC V1"

CHANNEL_NAME = r"^CHAN ?[0-9]+ ?: ?([^(]*[^( ])"
CLOSING = "/&"

_NUMERIC_HEADER = Text("sus 14 líneas de números", "its 14 lines of numbers")
_NUMERIC_HEADER_LINES = 14
_FIELD_WIDTH = 7


def recognises(lines: Sequence[str]) -> bool:
    return fields.search("^UNITS OF UNCOR ACCEL ARE", lines) is not None


def read(lines: Sequence[str]) -> list[Channel]:
    return [
        _channel(lines, start, stop, number)
        for number, (start, stop) in enumerate(fields.sections(lines, CLOSING), 1)
    ]


def _channel(lines: Sequence[str], start: int, stop: int, number: int) -> Channel:
    pattern = rf"NO\. OF POINTS ?= ?({fields.COUNT})"
    counted_at, count = fields.required(pattern, lines, fields.SAMPLE_COUNT, start)
    first = _after_numeric_header(lines, counted_at, stop)
    pairs = fields.read_block(lines, first, stop, 2 * fields.sample_count(count[1]), _FIELD_WIDTH)
    header = lines[start:first]
    return Channel(
        fields.stated(CHANNEL_NAME, header) or str(number),
        pairs[1::2],
        step_of(pairs[::2]),
        fields.stated(r"UNCOR ACCEL ARE SEC AND ([^ ,]*[^ ,.])", header),
        fields.optional_number(fields.stated(rf"MAX ?= ?({fields.NUMBER}) G\b", header)),
    )


def _after_numeric_header(lines: Sequence[str], start: int, stop: int) -> int:
    left = _NUMERIC_HEADER_LINES
    for index in range(start, stop):
        left -= bool(lines[index].strip()) and not fields.has_words(lines[index])
        if not left:
            return index + 1
    raise fields.missing(_NUMERIC_HEADER)
