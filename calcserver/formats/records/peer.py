"""PEER's AT2 files, with any of their headers: text, the count and step, then the values."""

import re
from collections.abc import Sequence

from calcserver.base import InputError, Text
from calcserver.formats.records import fields
from calcserver.formats.records.channels import Channel
from calcserver.solver.motions.record import Record

NAME = "PEER AT2"

_NAMES_FIRST = rf"^NPTS ?= ?({fields.COUNT})[ ,;]*DT ?= ?({fields.NUMBER})"
_NAMES_LAST = rf"^({fields.COUNT})[ ,]+({fields.NUMBER})[ ,]+NPTS[ ,]+DT"
_UNIT = r"UNITS (?:OF|ARE) \(?([A-Z0-9/%^]+)"
_HIGH_PASS = rf"\bHP ?= ?({fields.NUMBER})"
_CLOSING_TEXT = re.compile(r"[\s*#=-]*(?:(?:end|fin)\b[^0-9]*)?", re.IGNORECASE)
_PER_LINE = 5

_NO_ACCELERATION = Text(
    "el archivo trae velocidades o desplazamientos, no aceleraciones",
    "the file holds velocities or displacements, not accelerations",
)


def _counted(lines: Sequence[str]) -> tuple[int, re.Match[str]] | None:
    return fields.search(_NAMES_FIRST, lines) or fields.search(_NAMES_LAST, lines)


def recognises(lines: Sequence[str]) -> bool:
    return _counted(lines) is not None


def read(lines: Sequence[str]) -> list[Channel]:
    title, match = _counted(lines) or fields.required(_NAMES_FIRST, lines, fields.SAMPLE_COUNT)
    header = lines[:title]
    if fields.search("^(VELOCITY|DISPLACEMENT) TIME", header):
        raise InputError(_NO_ACCELERATION)
    stop = len(lines)
    while stop > title + 1 and _CLOSING_TEXT.fullmatch(lines[stop - 1]):
        stop -= 1
    values = fields.read_block(lines, title + 1, stop, fields.sample_count(match[1]))
    fields.refuse_cut_number(lines[:stop], title + 1)
    high_pass = fields.optional_number(fields.stated(_HIGH_PASS, header))
    unit = fields.stated(_UNIT, header)
    return [Channel(_name(header), values, fields.number(match[2]), unit, high_pass=high_pass)]


def _name(header: Sequence[str]) -> str:
    """The component ends the line before the one that gives the unit."""
    filled = [line for line in header if line.strip()]
    found = fields.search("^ACCELERATION TIME", filled)
    if not found or not found[0] or "," not in filled[found[0] - 1]:
        return "1"
    component = filled[found[0] - 1].partition("(")[0].rpartition(",")[2]
    return " ".join(component.split()) or "1"


def as_lines(record: Record, origin: str) -> list[str]:
    values = record.in_g
    values[abs(values) < 1e-99] = 0
    corner = f". FILTER POINTS: HP={record.high_pass:g} Hz" if record.high_pass else ""
    return [
        origin,
        f"Component, {record.name}",
        f"ACCELERATION TIME SERIES IN UNITS OF G{corner}",
        f"NPTS= {record.points}, DT= {record.dt:.10g} SEC",
        *(
            "".join(f"{value:15.7E}" for value in values[first : first + _PER_LINE])
            for first in range(0, record.points, _PER_LINE)
        ),
    ]
