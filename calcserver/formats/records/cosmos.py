"""COSMOS 1.2: for each channel text, integer and real headers, comments, then the data."""

from collections.abc import Sequence

from calcserver.base import InputError, Text
from calcserver.formats.records import fields
from calcserver.formats.records.channels import Channel

NAME = "COSMOS"

_DATA = (
    rf"^({fields.COUNT}) (.{{1,40}}?) PTS\b.*?UNITS ?= ?([^ (,]+)"
    r"(?:.*FORMAT ?= ?\([0-9]*[EFI]([0-9]{1,2}))?"
)
_REALS = rf"^({fields.COUNT}) REAL-HEADER VALUES FOLLOW(?:.*\([0-9]*[EF]([0-9]{{1,2}}))?"
_COMMENTS = r"^[0-9]+ COMMENT LINE"
_HIGH_PASS = rf"FILTERED BELOW ({fields.NUMBER}) HZ"
_STEP_IN_MILLISECONDS = 61

_NO_ACCELERATION = Text(
    "el archivo no trae aceleraciones, sino «{what}»",
    'the file holds no accelerations, but "{what}"',
)


def recognises(lines: Sequence[str]) -> bool:
    return fields.search(r"\(FORMAT V01\.[0-9]+ WITH [0-9]+ TEXT LINES", lines) is not None


def read(lines: Sequence[str]) -> list[Channel]:
    channels: list[Channel] = []
    quantity = ""
    for start, stop in fields.sections(lines, "END-OF-DATA"):
        title, match = fields.required(_DATA, lines, fields.SAMPLE_COUNT, start)
        quantity = match[2].lower()
        if "acc" not in quantity:
            continue
        count, width = fields.sample_count(match[1]), int(match[4] or 0)
        channels.append(
            Channel(
                fields.stated(r"FOR CHAN ?(\S+)", [lines[stop]]) or str(len(channels) + 1),
                fields.read_block(lines, title + 1, stop, count, width),
                _step(lines, start),
                match[3],
                high_pass=fields.optional_number(fields.stated(_HIGH_PASS, lines[start:title])),
            )
        )
    if not channels:
        raise InputError(_NO_ACCELERATION.format(what=quantity))
    return channels


def _step(lines: Sequence[str], start: int) -> float | None:
    """None where the header holds its mark for an unknown value, which is negative."""
    title, match = fields.required(_REALS, lines, fields.TIME_STEP, start)
    stop, _ = fields.required(_COMMENTS, lines, fields.TIME_STEP, title)
    reals = fields.read_block(lines, title + 1, stop, int(match[1]), int(match[2] or 0))
    known = len(reals) > _STEP_IN_MILLISECONDS and reals[_STEP_IN_MILLISECONDS] > 0
    return float(reals[_STEP_IN_MILLISECONDS]) / 1000 if known else None
