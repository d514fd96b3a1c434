import io
import zipfile
from datetime import datetime

import openpyxl
import pytest

from calcserver import InputError
from calcserver.base import limits
from calcserver.base.cells import CellError
from calcserver.formats import xlsx
from calcserver.formats.grid import Area, Grid
from calcserver.formats.xlsx import XlsxFile

SHEET = "xl/worksheets/sheet1.xml"
NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for part, content in parts.items():
            archive.writestr(part, content)
    return output.getvalue()


def workbook(*rows, **replaced):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(output)
    with zipfile.ZipFile(output) as archive:
        return zipped({part: archive.read(part) for part in archive.namelist()} | replaced)


def test_each_kind_of_cell():
    day = datetime(2026, 3, 4, 12)
    grid = XlsxFile(workbook([1, "ñ ", True, "#N/A"], [], [None, day, "=A1"])).grid("Sheet")
    assert grid.values() == [
        [1, "ñ ", True, CellError("#N/A")],
        [None] * 4,
        [None, day, None, None],
    ]
    assert grid.formulas == {(2, 2)}


def test_prefixed_tags_rich_text_and_cells_without_addresses():
    runs = "<x:r><x:t>a_x000D_</x:t></x:r><x:r><x:t>b</x:t></x:r><x:rPh><x:t>c</x:t></x:rPh>"
    cells = f'<x:c><x:v>2</x:v></x:c><x:c t="inlineStr"><x:is>{runs}</x:is></x:c>'
    rows = f"<x:sheetData><x:row/><x:row>{cells}</x:row></x:sheetData>"
    sheet = f'<x:worksheet xmlns:x="{NAMESPACE}">{rows}</x:worksheet>'
    assert XlsxFile(workbook(**{SHEET: sheet})).grid("Sheet").rows == {1: {0: 2, 1: "a\rb"}}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b"", "está vacío"),
        (b"piso;altura", "no es un libro .xlsx"),
        (workbook()[:900], "dañado o incompleto"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "cifrado"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "formato .xls;"),
        (zipped({"content.xml": ""}), "formato OpenDocument"),
        (zipped({"notes.txt": ""}), "no es un libro .xlsx"),
        (workbook(**{SHEET: "<worksheet><sheetData><row>"}), "dañado o incompleto"),
        (workbook(**{SHEET: '<a><row><c r="A1"><v>x</v></c></row></a>'}), "dañado o incompleto"),
    ],
    ids=range(9),
)
def test_what_is_not_a_sound_workbook_is_refused_by_name(tmp_path, content, expected):
    (path := tmp_path / "libro.xlsx").write_bytes(content)
    with pytest.raises(InputError, match=f"^libro.xlsx: .*{expected}"):
        XlsxFile.open(path).grid("Sheet")


def test_a_missing_file_and_a_folder(tmp_path):
    for path, expected in ((tmp_path / "no.xlsx", "no existe"), (tmp_path, "no se puede leer")):
        with pytest.raises(InputError, match=expected):
            XlsxFile.open(path)


def test_entities_are_never_resolved(tmp_path):
    (private := tmp_path / "private.txt").write_text("private", encoding="utf-8")
    doctype = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{private.as_uri()}">]>'
    sheet = f'{doctype}<a><row><c t="str"><v>&e;</v></c></row></a>'
    with pytest.raises(InputError, match="declara entidades XML"):
        XlsxFile(workbook(**{SHEET: sheet})).grid("Sheet")


@pytest.mark.parametrize("limit", ["WORKBOOK_BYTES", "UNPACKED_BYTES"])
def test_past_a_size_limit_it_is_refused_before_it_is_unpacked(monkeypatch, limit):
    monkeypatch.setattr(xlsx, limit, getattr(limits, limit)._replace(most=4000))
    with pytest.raises(InputError, match="supera el límite de 4000"):
        XlsxFile(workbook(**{SHEET: " " * 10**6}))


def test_one_far_cell_does_not_fill_the_memory():
    with pytest.raises(InputError, match="supera el límite"):
        Grid({1_000_000: {16_000: 1.0}}).values()


def test_areas_are_read_and_written_as_excel_does():
    area = Area.parse("'O''Higgins 2'!$Z$9:$AB$10")
    assert area == Area("O'Higgins 2", 8, 25, 2, 3) == Area.parse(area.reference())
    assert Area.parse("Hoja!#REF!") is None and Area.parse("#REF!$A$1") is None


def test_a_sheet_with_too_many_cells_is_refused_before_it_is_read(monkeypatch):
    monkeypatch.setattr(xlsx, "TABLE_CELLS", xlsx.TABLE_CELLS._replace(most=5))
    assert XlsxFile(workbook([1, 2, 3, 4, 5])).sheet_names() == ["Sheet"]
    with pytest.raises(InputError, match="6 supera el límite de 5"):
        XlsxFile(workbook([1, 2, 3], [4, 5, 6]))
