"""The CSN's text files: comment lines with the rate, count and unit, then one value a line."""

from collections.abc import Sequence

from calcserver.formats.records import fields
from calcserver.formats.records.channels import Channel

NAME = "CSN"

_RATE = rf"^# ?TASA DE MUESTREO ?: ?({fields.NUMBER})"


def recognises(lines: Sequence[str]) -> bool:
    return fields.search(_RATE, lines) is not None


def read(lines: Sequence[str]) -> list[Channel]:
    comments = [i for i, line in enumerate(lines[: fields.HEADER_LINES]) if "#" in line]
    header = lines[: max(comments, default=0) + 1]
    _, rate = fields.required(_RATE, header, fields.TIME_STEP)
    pattern = rf"NUMERO TOTAL DE MUESTRAS ?: ?({fields.COUNT})"
    _, count = fields.required(pattern, header, fields.SAMPLE_COUNT)
    per_second = fields.number(rate[1])
    return [
        Channel(
            fields.stated(r"COMPONENTE ?: ?(\w+)", header) or "1",
            fields.read_block(lines, len(header), len(lines), fields.sample_count(count[1])),
            1 / per_second if per_second else None,
            fields.stated(r"UNIDADES ?: ?([^ ,;]+)", header),
        )
    ]
