"""Reading the list of motions: each row's records, with every mistake at its cell."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from calcserver.base import InputError, Text, collecting_notes, fold, joined, note, warn
from calcserver.base.provenance import WARNING
from calcserver.formats.grid import place
from calcserver.formats.records import Recording, read_cells, read_record
from calcserver.sheets.inputs import Inputs, Pasted, Row
from calcserver.sheets.macro import Context
from calcserver.sheets.motions.layout import (
    FILE,
    MOST_MOTIONS,
    MOTIONS,
    PASTED,
    PASTED_RECORDS,
    SCALING,
    SYNTHETIC,
)
from calcserver.sheets.named_files import named_file
from calcserver.solver.motions import scaling, spectra
from calcserver.solver.motions.processing import baseline_corrected, filtered
from calcserver.solver.motions.record import NO_MOTION, Record, aligned

_RECORDED = ("channel", "second_channel", "unit", "dt", "start", "end", "high_pass", "low_pass")
_COLUMNS_OF: Mapping[str, Sequence[str]] = {
    SYNTHETIC: ("seed", "duration", "components"),
    FILE: ("file", "second_file", *_RECORDED),
    PASTED: _RECORDED,
}
_REQUIRED: Mapping[str, Sequence[str]] = {SYNTHETIC: _COLUMNS_OF[SYNTHETIC], FILE: ("file",)}

_NO_MOTIONS = Text(
    "Registros: la lista de movimientos está vacía", "Records: the list of motions is empty"
)
_REPEATED_NAME = Text("el nombre «{name}» está repetido", 'the name "{name}" is repeated')
_REPEATED_SEED = Text(
    "la semilla {seed} está repetida: daría dos veces el mismo movimiento",
    "the seed {seed} is repeated: it would give the same motion twice",
)
_NEEDED = Text("el origen «{source}» necesita este dato", 'the source "{source}" needs this value')
_UNUSED = Text(
    "este dato no se usa con el origen «{source}»; bórrelo",
    'this value is not used with the source "{source}"; clear it',
)
_NOTHING_PASTED = Text(
    "la hoja «Registros pegados» está vacía", 'the sheet "Pasted records" is empty'
)
_VERTICAL = Text(
    "el canal «{name}» parece vertical, y se usa como horizontal",
    'the channel "{name}" looks vertical, and is used as a horizontal one',
)
_NEEDS_PAIR = Text(
    "la medida {measure} necesita dos componentes; agregue la segunda o use la media geométrica",
    "the measure {measure} needs two components; add the second or use the geometric mean",
)
_BOTH_ENDS = Text(
    "dé ambos períodos, el más corto primero, o ninguno",
    "give both periods, the shortest first, or neither",
)
_ONE_PERIOD_ONLY = Text(
    "el método «un período» usa solo el período más corto; borre este",
    'the method "one period" uses the shortest period alone; clear this one',
)
_TOO_FEW = Text("la lista solo tiene {count} movimientos", "the list has only {count} motions")


class Listed(NamedTuple):
    """A row of the list. A synthetic one has no `components` until it meets a target."""

    row: Row
    components: tuple[Record, ...]
    origin: Text

    @property
    def is_synthetic(self) -> bool:
        return self.row["source"] == SYNTHETIC

    @property
    def component_count(self) -> int:
        return len(self.components) or int(self.row["components"])


class Listing(NamedTuple):
    motions: Sequence[Listed]
    rule: Row


def read_motions(inputs: Inputs, context: Context) -> Listing:
    """Mistakes are added to `inputs.mistakes`; raise them before using the result."""
    rows, rule, mistakes = inputs.tables[MOTIONS.key], inputs.forms[SCALING.key], inputs.mistakes
    MOST_MOTIONS.check(len(rows))
    if not rows:
        mistakes.add(_NO_MOTIONS)
    sources = _Sources(context.folder, inputs.pasted.get(PASTED_RECORDS.key))
    motions, seen = [], set[object]()
    for row in rows:
        with mistakes.gathering():
            _check_unique(row, seen)
        with mistakes.gathering():
            _check_columns(row)
            with notes_led_by(row["name"]):
                motions.append(_listed(row, sources))
            is_single = motions[-1].component_count == 1
            if is_single and rule["scaling_measure"] != spectra.GEOMETRIC_MEAN:
                raise row.mistake("", _NEEDS_PAIR.format(measure=rule["scaling_measure"]))
    with mistakes.gathering():
        _check_rule(rule, len(rows))
    return Listing(motions, rule)


@contextmanager
def notes_led_by(name: str) -> Iterator[None]:
    """Say which motion each note of the block is about."""
    with collecting_notes(pass_on=False) as notes:
        yield
    for level, text in notes:
        (warn if level == WARNING else note)(joined([name, text], ": "))


def _check_unique(row: Row, seen: set[object]) -> None:
    name, seed = fold(row["name"]), (row["seed"], row["duration"])
    repeats_name, repeats_seed = name in seen, seed in seen and row["seed"] is not None
    seen.update((name, seed))
    if repeats_name:
        raise row.mistake("name", _REPEATED_NAME.format(name=row["name"]))
    if repeats_seed:
        raise row.mistake("seed", _REPEATED_SEED.format(seed=row["seed"]))


def _check_columns(row: Row) -> None:
    source = row["source"]
    for key in (*_COLUMNS_OF[SYNTHETIC], *_COLUMNS_OF[FILE]):
        if row[key] is None and key in _REQUIRED.get(source, ()):
            raise row.mistake(key, _NEEDED.format(source=source))
        if row[key] is not None and key not in _COLUMNS_OF[source]:
            raise row.mistake(key, _UNUSED.format(source=source))


def _check_rule(rule: Row, count: int) -> None:
    shortest, longest = rule["scaling_from"], rule["scaling_to"]
    if rule["scaling_method"] == scaling.ONE_PERIOD:
        if longest is not None:
            raise rule.mistake("scaling_to", _ONE_PERIOD_ONLY)
    elif (shortest is None) != (longest is None) or (longest and shortest >= longest):
        raise rule.mistake("scaling_to", _BOTH_ENDS)
    if (rule["kept_motions"] or 0) > count:
        raise rule.mistake("kept_motions", _TOO_FEW.format(count=count))


class _Sources:
    """Reads each file, and the pasted cells, once."""

    def __init__(self, folder: Path | None, pasted: Pasted | None) -> None:
        self._folder, self._pasted = folder, pasted
        self._read: dict[str | None, Recording] = {}

    def recording(self, file: str | None) -> Recording:
        if file not in self._read:
            self._read[file] = (
                self._from_sheet() if file is None else read_record(named_file(self._folder, file))
            )
        return self._read[file]

    def _from_sheet(self) -> Recording:
        if self._pasted is None or not self._pasted.cells:
            raise InputError(_NOTHING_PASTED)
        cells, sheet, top, left = self._pasted
        return read_cells(cells, place=lambda row, column: place(sheet, top + row, left + column))


@contextmanager
def _at(row: Row, key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise row.mistake(key, error.text) from None


def _listed(row: Row, sources: _Sources) -> Listed:
    values = dict(row)  # a bad cell is raised here, where it is not blamed on another one
    if values["source"] == SYNTHETIC:
        origin = Text("sintético, semilla {seed}", "synthetic, seed {seed}")
        return Listed(row, (), origin.format(seed=values["seed"]))
    keys = [("file", "channel")]
    if values["second_file"] or values["second_channel"]:
        keys.append(("second_file" if values["second_file"] else "file", "second_channel"))
    records = [_component(row, sources, file, channel) for file, channel in keys]
    with _at(row, ""):
        components = tuple(_in_window(row, record) for record in aligned(records))
    files = dict.fromkeys(PureWindowsPath(row[file]).name for file, _ in keys if row[file])
    channels = joined(record.name for record in records)
    return Listed(row, components, joined([joined(files or [PASTED]), channels], ": "))


def _component(row: Row, sources: _Sources, file: str, channel: str) -> Record:
    with _at(row, file if row[file] else "source"):
        recording = sources.recording(row[file])._replace(unit=row["unit"], dt=row["dt"])
    with _at(row, channel):
        chosen = recording.channel(row[channel])
    with _at(row, ""):
        record = chosen.as_record(recording.unit, recording.dt)
    if chosen.looks_vertical:
        warn(_VERTICAL.format(name=record.name))
    if row["high_pass"] or row["low_pass"]:
        with _at(row, "high_pass" if row["high_pass"] else "low_pass"):
            return baseline_corrected(filtered(record, row["high_pass"], row["low_pass"]))
    return record


def _in_window(row: Row, record: Record) -> Record:
    part = record.window(row["start"] or 0, record.duration if row["end"] is None else row["end"])
    if not part.pga > 0:
        raise InputError(NO_MOTION)
    return part
