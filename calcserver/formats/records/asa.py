"""UNAM's standard acceleration file, ASA 2.0: labelled header lines, then a column per channel."""

import re
from collections.abc import Sequence

from calcserver.base import InputError, Text, units
from calcserver.formats.records import fields
from calcserver.formats.records.channels import Channel

NAME = "ASA 2.0"

_DATA_BLOCK = Text("el bloque «DATOS DE ACELERACION»", 'the block "DATOS DE ACELERACION"')
_UNEQUAL = Text(
    "los canales deben tener la misma cantidad de muestras, y tienen {counts}",
    "the channels must have the same number of samples, and have {counts}",
)
_RULER = r"^-{5,}\+"
_FIELD_WIDTH = 10


def recognises(lines: Sequence[str]) -> bool:
    return fields.search("^ARCHIVO ESTANDAR DE ACELERACION", lines) is not None


def read(lines: Sequence[str]) -> list[Channel]:
    start, _ = fields.required("^DATOS DE ACELERACION", lines, _DATA_BLOCK)
    header = [fields.plain(line) for line in lines[:start]]
    for _ in range(2):
        start, _ = fields.required(_RULER, lines, _DATA_BLOCK, start + 1)
    counts = [fields.sample_count(n) for n in _by_channel(header, r"NUM\.? TOTAL DE MUESTRAS")]
    steps = _by_channel(header, "INTERVALO DE MUESTREO")
    if not counts:
        raise fields.missing(fields.SAMPLE_COUNT)
    if len(steps) != len(counts):
        raise fields.missing(fields.TIME_STEP)
    if len(set(counts)) > 1:
        raise InputError(_UNEQUAL.format(counts=", ".join(map(str, counts))))
    block = fields.read_block(lines, start + 1, len(lines), sum(counts), _FIELD_WIDTH)
    fields.refuse_cut_number(lines, start + 1)
    names = _for_each(_by_channel(header, "ORIENTACION"), len(counts))
    peaks = _for_each(_by_channel(header, r"ACEL\. MAX\. ?\(GAL\)"), len(counts))
    unit = fields.stated(r"^UNIDADES DE LOS DATOS ?: ?([^ (]+)", header)
    return [
        Channel(
            names[index] or str(index + 1),
            block[index :: len(counts)],
            fields.number(steps[index]),
            unit,
            _in_g(peaks[index]),
        )
        for index in range(len(counts))
    ]


def _by_channel(header: Sequence[str], label: str) -> list[str]:
    """The values between slashes, on the line for channels 1 to 6 and that for 7 to 12."""
    lines = (line.partition(":")[2] for line in header if re.match(label, line))
    return [value.strip() for line in lines for value in line.split("/") if value.strip()]


def _for_each(values: list[str], count: int) -> list[str]:
    return values if len(values) == count else [""] * count


def _in_g(gals: str) -> float | None:
    peak = fields.optional_number(gals)
    return None if peak is None else peak * units.CM / units.GRAVITY
