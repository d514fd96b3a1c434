"""The hidden sheet on which a workbook says what it is, and what the last run wrote where.

It is plain cells, because those survive a save by any program.
"""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any, NamedTuple

from calcserver.base import InputError, Text, fold, joined
from calcserver.base.messages import Language
from calcserver.base.version import __version__
from calcserver.formats.grid import SHEET_ROWS, Area
from calcserver.sheets.layout import Workbook
from calcserver.sheets.plan import RECORD_SHEET, region_name
from calcserver.sheets.writes import NAME_PREFIX, Cell, OpenBook

RECORD_NAME = region_name("run_record")
# The version of what all workbooks share: this sheet, the defined names and the forms' columns.
FORMAT_VERSION = 1

_STAMP, _REGION, _NAME = "calcserver-workbook", "region", "name"
_RUNS_PER_CELL = 1000

_NOT_OURS = Text(
    "no es un libro de diseño de calcserver. Cree uno con «calcserver new»; para recalcular las "
    "fórmulas de un libro propio use «calcserver recalc»",
    'this is not a calcserver design workbook. Make one with "calcserver new"; to recalculate '
    'the formulas of your own workbook use "calcserver recalc"',
)
_DAMAGED = Text(
    "la hoja oculta «{sheet}», que identifica el libro, fue modificada; copie sus datos a un "
    "libro nuevo",
    'the hidden sheet "{sheet}", which identifies the workbook, was changed; copy your inputs '
    "to a new workbook",
)
_UNKNOWN = Text(
    "no está instalado el libro «{name}»; están instalados: {names}",
    'the workbook "{name}" is not installed; installed: {names}',
)
_NEWER = Text(
    "el libro tiene la versión {found} de su formato y este programa lee hasta la {known}; "
    "actualice calcserver",
    "the workbook has version {found} of its format and this program reads up to {known}; "
    "update calcserver",
)
_TOO_OLD = Text(
    "la versión {found} de este libro ya no se puede leer; copie sus datos a un libro nuevo",
    "version {found} of this workbook can no longer be read; copy your inputs to a new workbook",
)


class Stamp(NamedTuple):
    name: str
    version: int
    language: Language


class Footprint(NamedTuple):
    """The cells that a run filled in a region: for each row, a bit for each column.

    `anchor` is the text of its first cell, by which the region is found if its name is stale.
    """

    masks: list[int]
    anchor: str = ""


class Record(NamedTuple):
    """`area` is all that the sheet holds, and `names` our defined names, in lower case."""

    stamp: Stamp
    footprints: Mapping[str, Footprint]
    area: Area
    names: Mapping[str, Area]


def find_workbook(name: str, workbooks: Mapping[str, Workbook]) -> Workbook:
    found = next((book for key, book in workbooks.items() if fold(key) == fold(name)), None)
    if found is None:
        raise InputError(_UNKNOWN.format(name=name[:80], names=joined(sorted(workbooks))))
    return found


def stamped_workbook(stamp: Stamp, workbooks: Mapping[str, Workbook]) -> Workbook:
    """The installed workbook that can read a file with this stamp."""
    book = find_workbook(stamp.name, workbooks)
    if stamp.version > book.version:
        raise InputError(_NEWER.format(found=stamp.version, known=book.version))
    if not set(range(stamp.version, book.version)) <= set(book.migrations):
        raise InputError(_TOO_OLD.format(found=stamp.version))
    return book


def read_record(source: OpenBook) -> Record:
    named = source.names().get(RECORD_NAME)
    sheets = source.sheet_names()
    sheet = named.sheet if named and named.sheet in sheets else RECORD_SHEET
    if sheet not in sheets:
        raise InputError(_NOT_OURS)
    grid = source.grid(sheet)
    lines = [[cells[c] for c in sorted(cells)] for _, cells in sorted(grid.rows.items())]
    try:
        stamp = next(_stamp(line) for line in lines if fold(str(line[0])) == _STAMP)
        footprints = {
            fold(line[1]): Footprint(_decoded(line[3:]), line[2].strip()[1:])
            for line in lines
            if fold(str(line[0])) == _REGION
        }
        copies = {
            line[1].strip().lower(): Area.parse(line[2].strip())
            for line in lines
            if fold(str(line[0])) == _NAME
        }
    except InputError:
        raise
    except (StopIteration, ValueError, LookupError, TypeError, AttributeError, OverflowError):
        raise InputError(_DAMAGED.format(sheet=sheet)) from None
    rows, columns = grid.extent()
    rows = max([rows, *(row + 1 for row, _ in grid.formulas)])
    names = {n.lower(): a for n, a in source.names().items() if n.lower().startswith(NAME_PREFIX)}
    # Only a program that keeps nothing but cells loses them all; the copies then stand in.
    names = names or {name: area for name, area in copies.items() if area}
    return Record(stamp, footprints, Area(sheet, 0, 0, rows, columns), names)


def _stamp(line: list[Any]) -> Stamp:
    if int(line[1]) > FORMAT_VERSION:
        raise InputError(_NEWER.format(found=int(line[1]), known=FORMAT_VERSION))
    return Stamp(str(line[2]).strip(), int(line[3]), "en" if fold(line[4]) == "en" else "es")


def _decoded(cells: Iterable[str]) -> list[int]:
    masks: list[int] = []
    for run in " ".join(cells).split():
        mask, count = run.split("*")
        masks += [int(mask, 16)] * min(int(count), SHEET_ROWS - len(masks))
    return masks


def record_lines(stamp: Stamp, footprints: Mapping[str, Footprint]) -> list[list[Cell]]:
    lines: list[list[Cell]] = [[_STAMP, FORMAT_VERSION, *stamp, f"calcserver {__version__}"]]
    for key, footprint in footprints.items():
        runs = [f"{mask:x}*{len(list(same))}" for mask, same in groupby(footprint.masks)]
        cells = (runs[i : i + _RUNS_PER_CELL] for i in range(0, len(runs), _RUNS_PER_CELL))
        lines.append([_REGION, key, f">{footprint.anchor}", *map(" ".join, cells)])
    return lines


def name_lines(names: Mapping[str, Area]) -> list[list[Cell]]:
    return [[_NAME, name, f"={area.reference()}"] for name, area in sorted(names.items())]
