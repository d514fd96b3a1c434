"""CSMIP's corrected V2 files: for each channel, blocks of acceleration, velocity, displacement."""

from collections.abc import Sequence

from calcserver.base import units
from calcserver.formats.records import fields
from calcserver.formats.records.channels import Channel
from calcserver.formats.records.renadic import CHANNEL_NAME, CLOSING
from calcserver.solver.motions.arguments import unit_size

NAME = "CSMIP V2"

_ACCELERATIONS = (
    rf"^({fields.COUNT}) POINTS OF ACCEL DATA EQUALLY SPACED AT ?({fields.NUMBER}) SEC"
    r"(?:.*?(?:UNITS ?:|IN) ?([A-Z0-9/]+))?"
)
_PEAK = rf"PEAK ACCELERATION ?= ?({fields.NUMBER})"
_HIGH_PASS = rf"FILTERED WITH (?:RAMPS AT {fields.NUMBER} ?-|3 DB PTS AT) ?({fields.NUMBER})"
_FIELD_WIDTH = 10


def recognises(lines: Sequence[str]) -> bool:
    return fields.search("^CORRECTED ACCELEROGRAM|POINTS OF ACCEL DATA EQUALLY", lines) is not None


def read(lines: Sequence[str]) -> list[Channel]:
    return [
        _channel(lines, start, stop, number)
        for number, (start, stop) in enumerate(fields.sections(lines, CLOSING), 1)
    ]


def _channel(lines: Sequence[str], start: int, stop: int, number: int) -> Channel:
    title, match = fields.required(_ACCELERATIONS, lines, fields.SAMPLE_COUNT, start)
    end = next((i for i in range(title + 1, stop) if "POINTS" in lines[i].upper()), stop)
    header, unit = lines[start:title], match[3]
    peak, size = fields.optional_number(fields.stated(_PEAK, header)), unit_size(unit or "")
    return Channel(
        fields.stated(CHANNEL_NAME, header) or str(number),
        fields.read_block(lines, title + 1, end, fields.sample_count(match[1]), _FIELD_WIDTH),
        fields.number(match[2]),
        unit,
        peak * size / units.GRAVITY if peak and size else None,
        fields.optional_number(fields.stated(_HIGH_PASS, header)),
    )
