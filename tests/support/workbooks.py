"""Make an example workbook, edit its inputs by key as an engineer would, run it and read it."""

import math
import zipfile
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import openpyxl
import pytest
from lxml import etree

from calcserver import InputError
from calcserver.base import Text, say, speaking
from calcserver.base.cells import CellError
from calcserver.design.code import find_code
from calcserver.formats.grid import Area, place
from calcserver.formats.xlsx import XlsxFile
from calcserver.host.recalculation import function_table
from calcserver.host.registry import installed
from calcserver.host.workbooks import fill_file, new_workbook, read_file
from calcserver.sheets.layout import CodeForm
from calcserver.sheets.plan import blocks_of, region_name
from calcserver.sheets.reading.forms import code_field
from calcserver.sheets.reading.labels import Labels
from calcserver.sheets.reading.locating import FORM_HEADERS
from calcserver.sheets.recalc.evaluation import Evaluation
from calcserver.sheets.record import read_record
from calcserver.sheets.stored.cells import Rows, freeze, set_cached
from calcserver.sheets.stored.package import Package, tag_in
from calcserver.sheets.writes import Formula


def type_in(path, sheet, cells, language="es"):
    """`cells` by address, such as {"B7": 3}, or by (row, column) from 0; formats are kept."""
    package = Package(XlsxFile.open(path))
    rows = Rows(package.edit(package.source.sheet_parts[sheet]))
    for where, value in cells.items():
        cell = rows.cell(*(Area.parse(where)[1:3] if isinstance(where, str) else where))
        del cell[:]
        if isinstance(value, Formula):
            etree.SubElement(cell, tag_in(cell, "f")).text = value.text
            set_cached(cell, value.value)
        else:
            set_cached(cell, say(value, language) if isinstance(value, str | Text) else value)
            freeze(cell)
    rows.close()
    path.write_bytes(package.content())


@contextmanager
def edited(path):
    """The workbook in openpyxl, saved when the block ends."""
    workbook = openpyxl.load_workbook(path)
    yield workbook
    workbook.save(path)


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {part: archive.read(part) for part in archive.namelist()}


def refusal(book, **options):
    """The message with which a run of `book` is refused."""
    with pytest.raises(InputError) as raised:
        book.run(**options)
    return str(raised.value)


class Book:
    """Cells are typed in mks. None clears one, and `Formula(text, cached)` types a formula."""

    def __init__(self, path, registry=None):
        self.path, self.registry = Path(path), registry or installed()

    @classmethod
    def new(cls, name, folder, language="es", registry=None):
        return cls(new_workbook(name, Path(folder) / f"{name}.xlsx", language, registry), registry)

    def read(self):
        return read_file(self.path, self.registry)

    def _find(self, key):
        reading = self.read()
        block = next(block for _, block in blocks_of(reading.sheets) if block.key == key)
        return reading, block, reading.places.headed[key]

    def set(self, key, /, **cells):
        """Fields of a Form, or parameters of a CodeForm. Giving `code` starts its rows afresh."""
        reading, block, found = self._find(key)
        at = {m.key: c for c, m in FORM_HEADERS.in_row(found.grid.rows[found.header]).items()}
        lines, typed = dict(found.filled_rows()), {}
        if isinstance(block, CodeForm):
            code = find_code(self.registry, cells.get("code") or reading.inputs.codes[key].code.id)
            fields = {field.key: field for field in (code_field(self.registry), *code.parameters())}
            if "code" in cells:
                typed, lines = {(row, c): None for row in lines for c in at.values()}, {}
        else:
            fields = {field.key: field for field in block.fields}
        labels = Labels.of(fields.values())
        matches = {row: labels.match(line.get(at["label"])) for row, line in lines.items()}
        rows = {match.key: row for row, match in matches.items() if match}
        spare = (row for row in count(found.header + 1) if row not in lines)
        for name, cell in cells.items():
            row = rows.get(name) or next(spare)
            assert row < found.end, f"no spare row for {name}"
            typed |= {(row, at["label"]): fields[name].label, (row, at["value"]): cell}
        type_in(self.path, found.sheet, typed, reading.language)
        return self

    def set_rows(self, key, rows):
        """Replace the rows of an InputTable, given as dicts, or of a Paste, given as lists."""
        reading, block, found = self._find(key)
        typed = {(row, column): None for row, line in found.filled_rows() for column in line}
        assert found.header + len(rows) < found.end, f"{key} has no room for {len(rows)} rows"
        for row, cells in enumerate(rows, found.header + 1):
            if isinstance(cells, dict):
                columns = _columns(block, found)
                typed |= {(row, columns[name]): cell for name, cell in cells.items()}
            else:
                typed |= {(row, column): cell for column, cell in enumerate(cells)}
        type_in(self.path, found.sheet, typed, reading.language)
        return self

    def set_row(self, key, index, /, **cells):
        """Some cells of one row of an InputTable, counted from 0."""
        reading, block, found = self._find(key)
        columns, row = _columns(block, found), found.header + 1 + index
        typed = {(row, columns[name]): cell for name, cell in cells.items()}
        type_in(self.path, found.sheet, typed, reading.language)
        return self

    def run(self, output=None, **options):
        return Filled(fill_file(self.path, output, None, options, self.registry), self.registry)


def _columns(table, found):
    matches = Labels.of(table.columns).in_row(found.grid.rows[found.header])
    return {match.key: column for column, match in matches.items()}


class Filled(Book):
    """`result` is what `run --json` prints, and `outcome` what the macro gave."""

    def __init__(self, run, registry):
        super().__init__(run.output, registry)
        self.values_path, self.result = run.values, run.as_json()
        self.calculation, self.outcome = run.calculation, run.calculation.outcome

    def cells(self, key):
        """The rows of any block of results, as the sheet shows them; a table's header first."""
        file = XlsxFile.open(self.path)
        area = file.names()[region_name(key)]
        return file.grid(area.sheet).values(area)

    def table(self, key):
        """The filled rows of a Results block, as dicts by column key."""
        keys = [column.key for column in self._find(key)[1].columns]
        rows = (row for row in self.cells(key)[1:] if any(cell is not None for cell in row))
        return [dict(zip(keys, row, strict=True)) for row in rows]

    def texts(self, key="run_summary"):
        """Every text of a block, one to a line; by default, of the summary."""
        return "\n".join(cell for row in self.cells(key) for cell in row if isinstance(cell, str))

    def check(self, id):
        checks = (*self.result["checks"], *self.result["informative_checks"])
        return next(check for check in checks if check["id"] == id)


def assert_formulas_match_cache(path, registry=None, tolerance=1e-8):
    """Every formula, evaluated afresh, gives its cached value. Returns how many there are."""
    file = XlsxFile.open(Path(path))
    with speaking(read_record(file).stamp.language):
        evaluation = Evaluation(file, function_table(registry or installed()))
        problems = [say(r.text()) for r in (*evaluation.unevaluated(), *evaluation.errors())]
    for formula, area, values in evaluation.results():
        fresh, cached = values[0][0], file.grid(area.sheet).get(area.row, area.column)
        if isinstance(fresh, float) and isinstance(cached, float):
            agrees = math.isclose(fresh, cached, rel_tol=tolerance, abs_tol=1e-12)
        else:
            agrees = fresh == ("" if cached is None else cached) or isinstance(fresh, CellError)
        if not agrees:
            problems.append(f"{place(*area[:3])} ={formula.text} gives {fresh!r}, not {cached!r}")
    assert not problems, "\n".join(problems[:20])
    return len(evaluation.formulas)
