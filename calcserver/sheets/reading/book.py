"""Reading a whole design workbook."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcserver.base import InputError, Mistakes, Note, Text, collecting_notes, note
from calcserver.base.messages import Language
from calcserver.design.code import Catalogue
from calcserver.formats.grid import SHEET_ROWS, Area, runs
from calcserver.sheets.inputs import ChosenCode, Inputs, Pasted, Row
from calcserver.sheets.layout import Form, InputBlock, InputTable, Paste, Sheet, Workbook
from calcserver.sheets.plan import all_sheets, blocks_of
from calcserver.sheets.reading.forms import FormReader
from calcserver.sheets.reading.locating import Found, Places, locate
from calcserver.sheets.reading.tables import read_pasted, read_table
from calcserver.sheets.record import Record, read_record, stamped_workbook
from calcserver.sheets.writes import OpenBook

_SPARE_ROWS = 2000
_SPARE_COLUMNS = 30
_MIGRATED = Text(
    "El libro es de la versión {found} y se leyó como la {known}; uno nuevo puede pedir o mostrar "
    "más datos.",
    "The workbook is of version {found} and was read as {known}; a new one may ask or show more.",
)


@dataclass(frozen=True)
class Reading:
    """A workbook's inputs. `sheets` are those of its own version, and `areas` hold its inputs."""

    workbook: Workbook
    inputs: Inputs
    notes: Sequence[Note]
    record: Record
    sheets: Sequence[Sheet]
    places: Places
    areas: Sequence[Area]

    @property
    def language(self) -> Language:
        return self.record.stamp.language


def read_book(source: OpenBook, workbooks: Mapping[str, Workbook], catalogue: Catalogue) -> Reading:
    """Bad cells are left in `inputs.mistakes`; a block that cannot be found is raised at once."""
    record = read_record(source)
    book = stamped_workbook(record.stamp, workbooks)
    sheets = all_sheets(book, record.stamp.version)
    reader = _Reader(catalogue)
    places = locate(source, sheets, record, reader.mistakes)
    is_whole = not reader.mistakes.found
    with collecting_notes(pass_on=False) as notes:
        for _, block in blocks_of(sheets, InputBlock):
            if block.key in places.headed:
                is_whole &= reader.read(block, places.headed[block.key])
        if not is_whole:
            reader.mistakes.raise_any()
        inputs = _migrated(reader.inputs(), book, record.stamp.version)
    return Reading(book, inputs, list(notes), record, sheets, places, reader.areas)


def _migrated(inputs: Inputs, book: Workbook, version: int) -> Inputs:
    if version < book.version:
        inputs.mistakes.raise_any()
        note(_MIGRATED.format(found=version, known=book.version))
    for earlier in range(version, book.version):
        inputs = book.migrations[earlier](inputs)
    return inputs


class _Reader:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue, self.mistakes = catalogue, Mistakes()
        self.forms: dict[str, Row] = {}
        self.tables: dict[str, list[Row]] = {}
        self.codes: dict[str, ChosenCode] = {}
        self.pasted: dict[str, Pasted] = {}
        self.areas: list[Area] = []

    def inputs(self) -> Inputs:
        return Inputs(self.forms, self.tables, self.codes, self.pasted, self.mistakes)

    def read(self, block: InputBlock, found: Found) -> bool:
        try:
            columns = self._read(block, found)
        except InputError as error:
            self.mistakes.add(error.text)
            return False
        first = max(found.header, 0)
        end = min(found.end, found.grid.extent()[0] + _SPARE_ROWS, SHEET_ROWS)
        self.areas += [
            Area(found.sheet, first, r.start, end - first, len(r)) for r in runs(columns)
        ]
        return True

    def _read(self, block: InputBlock, found: Found) -> Iterable[int]:
        if isinstance(block, Paste):
            self.pasted[block.key] = read_pasted(found)
            return range(found.grid.extent()[1] + _SPARE_COLUMNS)
        if isinstance(block, InputTable):
            self.tables[block.key], columns = read_table(block, found, self.mistakes)
            return columns
        form = FormReader(found, self.mistakes)
        if isinstance(block, Form):
            self.forms[block.key] = form.form(block)
        elif chosen := form.code(block, self.catalogue):
            self.codes[block.key] = chosen
        return form.columns


def fingerprint(inputs: Inputs) -> str:
    """The same for the same values, whatever their language, units or place on the sheet."""
    pasted = {
        key: [[cell for cell in row if cell is not None] for row in paste.cells if any(row)]
        for key, paste in inputs.pasted.items()
    }
    codes = {key: chosen.values for key, chosen in inputs.codes.items()}
    text = _canonical([inputs.forms, inputs.tables, codes, pasted])
    digest = hashlib.sha256(text.encode("utf-8", "replace")).hexdigest().upper()
    return "-".join(digest[i : i + 4] for i in (0, 4, 8))


def _canonical(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, Mapping):
        return _canonical([[key, value[key]] for key in sorted(value)])
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_canonical, value))}]"
    return repr(str(value))
