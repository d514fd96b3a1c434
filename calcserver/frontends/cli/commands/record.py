"""`calcserver record`: what an accelerogram holds."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from calcserver.base import InputError, Kind, Text, collecting_notes, say
from calcserver.frontends.cli.options import JsonFlag
from calcserver.frontends.cli.output import show, show_json, show_table, tell_notes

if TYPE_CHECKING:
    from calcserver.solver.motions.record import Record

HELP = Text(
    "Lee un acelerograma, en cualquier formato conocido.",
    "Read an accelerogram, in any known format.",
)
_FILE = Text("El archivo del registro.", "The record's file.")
_UNIT = Text(
    "Unidad, si el archivo no la dice: g, m/s2, cm/s2...",
    "Unit, if the file does not state it: g, m/s2, cm/s2...",
)
_DT = Text(
    "Paso de tiempo en s, si el archivo no lo dice.",
    "Time step in s, if the file does not state it.",
)
_CHANNEL = Text("Solo este canal, por nombre o número.", "Only this channel, by name or number.")
_OUTPUT = Text(
    "Guarda los canales en g: en columnas, o como PEER si termina en .at2.",
    "Save the channels in g: as columns, or as PEER if it ends in .at2.",
)
_SAME_FILE = Text(
    "es el archivo que se lee; elija otro nombre", "it is the file being read; choose another name"
)
_FORMAT = Text("Formato: {name}", "Format: {name}")
_HEADERS = (
    Text("Canal", "Channel"),
    "dt (s)",
    Text("Muestras", "Points"),
    Text("Duración (s)", "Duration (s)"),
    "PGA (g)",
    Text("Instante (s)", "At (s)"),
)


def command(
    file: Annotated[Path, typer.Argument(help=say(_FILE))],
    unit: Annotated[str | None, typer.Option(metavar="U", help=say(_UNIT))] = None,
    dt: Annotated[str | None, typer.Option(metavar="S", help=say(_DT))] = None,
    channel: Annotated[str | None, typer.Option(help=say(_CHANNEL))] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help=say(_OUTPUT))] = None,
    as_json: JsonFlag = False,
) -> None:
    from calcserver.formats.records import read_record, write_record
    from calcserver.formats.saving import is_same_file
    from calcserver.formats.text import naming
    from calcserver.solver.motions.arguments import STEP, UNIT

    with collecting_notes() as notes:
        recording = read_record(file, _option("--unit", UNIT, unit), _option("--dt", STEP, dt))
        with naming(file):
            records = recording.records() if channel is None else [recording.record(channel)]
        if output:
            if is_same_file(output, file):
                raise InputError(_SAME_FILE).at(str(output))
            write_record(output, records)
    channels = [_described(record) for record in records]
    if as_json:
        show_json({"format": say(recording.format, "en"), "channels": channels})
    else:
        show(_FORMAT.format(name=recording.format))
        show_table(_HEADERS, [list(described.values()) for described in channels])
    tell_notes(notes)


def _option(name: str, kind: Kind, typed: str | None) -> Any:
    try:
        return None if typed is None else kind.read(typed)
    except InputError as error:
        raise error.at(name) from None


def _described(record: "Record") -> dict[str, Any]:
    return {
        "name": record.name,
        "dt": record.dt,
        "points": record.points,
        "duration": round(record.duration, 9),
        "pga_g": record.pga,
        "pga_time": round(record.time_of_peak, 9),
    }
