"""The ground motion that a JSON model names: `{"file": ..., "scale": ...}`."""

from pathlib import Path

from calcserver.formats.json_fields import Field
from calcserver.formats.records import columns
from calcserver.formats.records.bare_pairs import read_pairs
from calcserver.formats.records.channels import Channel, Recording
from calcserver.formats.records.reading import read_lines_as_record
from calcserver.formats.records.times import step_of
from calcserver.formats.solve import find_record
from calcserver.formats.text import lines_of, naming, read_bytes
from calcserver.solver.motions.record import Record


def read_ground(ground: Field, folder: Path) -> Record:
    """Scaled. The format fixes g for a file that states no unit; `channel` is optional."""
    ground.only("file", "scale", "channel")
    scale, channel = ground["scale"].number(least=-1e6, most=1e6), ground.get("channel")
    wanted = channel.text() if channel else None
    path = find_record(ground["file"], folder)
    with naming(path):
        recording = _recording(read_bytes(path))
        if not any(part.unit for part in recording.channels):
            recording = recording._replace(unit="g")
        return recording.record(wanted).scaled(scale)


def _recording(data: bytes) -> Recording:
    pairs = read_pairs(data)
    if pairs is None:
        return read_lines_as_record(lines_of(data))
    times, values = pairs.T
    return Recording(columns.NAME, [Channel("1", values, step_of(times), None)])
