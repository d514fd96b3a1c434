"""Saving records in a form that states its unit and step, so that it reads back the same."""

from collections.abc import Sequence
from pathlib import Path

from calcserver.base import InputError, Text, note
from calcserver.formats.records import columns, peer
from calcserver.formats.saving import save_all
from calcserver.solver.motions.arguments import UNIT
from calcserver.solver.motions.record import Record, aligned

_ORIGIN = "calcserver record, format 1"
_ONE_CHANNEL_IN_G = Text(
    "un archivo AT2 lleva un solo canal, en g", "an AT2 file holds a single channel, in g"
)
_PADDED = Text(
    "los canales más cortos se completaron con ceros", "the shorter channels were padded with zeros"
)


def write_record(path: Path | str, records: Sequence[Record], unit: str = "g") -> None:
    """PEER's layout for a name ending in .at2; else a column of times and one for each record."""
    file, unit = Path(path), UNIT.read(unit)
    if file.suffix.lower() == ".at2":
        if len(records) != 1 or unit != "g":
            raise InputError(_ONE_CHANNEL_IN_G).at(str(file))
        lines = peer.as_lines(records[0], _ORIGIN)
    else:
        if len({record.points for record in records}) > 1:
            note(_PADDED)
        lines = columns.as_lines(aligned(records), unit.replace("²", "2"), _ORIGIN)
    save_all({file: "".join(f"{line}\r\n" for line in lines).encode("utf-8")})
