"""The ground motion that a JSON model names: `{"file": ..., "scale": ...}`."""

from pathlib import Path

from calcserver.formats.json_fields import Field
from calcserver.formats.records.reading import read_record
from calcserver.formats.solve import find_record
from calcserver.formats.text import naming
from calcserver.solver.motions.record import Record


def read_ground(ground: Field, folder: Path) -> Record:
    """Scaled. The format fixes g for a file that states no unit; `channel` is optional."""
    ground.only("file", "scale", "channel")
    scale, channel = ground["scale"].number(least=-1e6, most=1e6), ground.get("channel")
    wanted = channel.text() if channel else None
    path = find_record(ground["file"], folder)
    recording = read_record(path)
    if not any(part.unit for part in recording.channels):
        recording = recording._replace(unit="g")
    with naming(path):
        return recording.record(wanted).scaled(scale)
