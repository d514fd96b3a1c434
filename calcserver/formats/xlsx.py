"""Opening an xlsx file safely, and reading its raw cells."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path
from typing import Any, Self
from urllib.parse import unquote

from lxml import etree

from calcserver.base import InputError, Text
from calcserver.base.cells import CellError
from calcserver.base.limits import UNPACKED_BYTES, WORKBOOK_BYTES
from calcserver.formats.grid import TABLE_CELLS, Area, Grid, column_index

Element = Any

_UNREADABLE = Text("no se puede leer el archivo ({why})", "the file cannot be read ({why})")
_ABSENT = Text("el archivo no existe", "the file does not exist")
_EMPTY = Text("el archivo está vacío", "the file is empty")
_ENCRYPTED = Text(
    "el libro está cifrado; quítele la contraseña y guárdelo de nuevo",
    "the workbook is encrypted; remove its password and save it again",
)
_OTHER_FORMAT = Text(
    "el libro está en formato {kind}; guárdelo como .xlsx",
    "the workbook is in {kind} format; save it as .xlsx",
)
_NOT_XLSX = Text("el archivo no es un libro .xlsx", "the file is not an .xlsx workbook")
_DAMAGED = Text(
    "el libro está dañado o incompleto ({why})", "the workbook is damaged or truncated ({why})"
)
_HAS_DOCTYPE = Text(
    "el libro declara entidades XML (DOCTYPE en {part}), que no se admiten",
    "the workbook declares XML entities (a DOCTYPE in {part}), which are not allowed",
)

_WRONG_SUFFIX = Text("el nombre debe terminar en {suffix}", "the name must end in {suffix}")

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_PACKING = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_SAFE_XML = {"resolve_entities": False, "no_network": True, "load_dtd": False}
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    etree.XMLSyntaxError,
    EOFError,
    LookupError,
    NotImplementedError,
    ValueError,
)
_CHUNK_BYTES = 2**24
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_DATE_FORMAT_IDS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_NOT_DATE_CODES = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|Standard', re.IGNORECASE)


class XlsxFile:
    """A workbook held in memory. Parts are unpacked, and sheets read, only when asked for."""

    def __init__(self, content: bytes, label: str = "") -> None:
        self.content, self.label = content, label
        self._grids: dict[str, Grid] = {}
        with self.reading():
            self.archive = _open_archive(content)
            self.workbook_part = self._find_workbook()
            self.workbook = self.xml(self.workbook_part)
            self.sheet_parts = self._find_sheets()
            for part in self.sheet_parts.values():
                self._refuse_crowded(part)

    @classmethod
    def open(cls, path: Path) -> Self:
        try:
            size = path.stat().st_size
            WORKBOOK_BYTES.check(size)
            with path.open("rb") as stream:
                content = stream.read(size)
        except FileNotFoundError:
            raise InputError(_ABSENT).at(str(path)) from None
        except OSError as error:
            raise InputError(_UNREADABLE.format(why=error.strerror)).at(str(path)) from None
        except InputError as error:
            raise error.at(path.name) from None
        return cls(content, path.name)

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Whatever goes wrong inside is told as a fault of this file."""
        try:
            yield
        except InputError as error:
            is_named = not self.label or error.text.en.startswith(self.label)
            raise (error if is_named else error.at(self.label)) from None
        except _DAMAGE as error:
            damaged = InputError(_DAMAGED.format(why=str(error)[:120]))
            raise (damaged.at(self.label) if self.label else damaged) from None

    def has(self, part: str) -> bool:
        return part in self.archive.NameToInfo

    def part(self, part: str) -> bytes:
        # Asked for no more than its stated size, zipfile unpacks no more, whatever is inside.
        with self.reading(), self.archive.open(part) as stream:
            return stream.read(self.archive.getinfo(part).file_size)

    def xml(self, part: str) -> Element:
        """A fresh tree of that part."""
        with self.reading(), self.archive.open(part) as stream:
            root = etree.parse(stream, etree.XMLParser(**_SAFE_XML)).getroot()
            _refuse_doctype(root, part)
            return root

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the part of each relationship of `part`, by id."""
        if not self.has(relationships_part(part)):
            return {}
        links = self.xml(relationships_part(part)).iter("{*}Relationship")
        return {
            link.get("Id"): (link.get("Type", "").rpartition("/")[2], _target(part, link))
            for link in links
        }

    def part_of_kind(self, kind: str) -> str | None:
        """The workbook's part of that kind, such as "styles" or "calcChain"."""
        links = self.related(self.workbook_part).values()
        return next((part for found, part in links if found == kind and self.has(part)), None)

    def _find_workbook(self) -> str:
        if self.has("content.xml"):
            raise InputError(_OTHER_FORMAT.format(kind="OpenDocument"))
        main = dict(self.related("").values()).get("officeDocument", "")
        if main.endswith(".bin"):
            raise InputError(_OTHER_FORMAT.format(kind=".xlsb"))
        if not self.has(main) or etree.QName(self.xml(main)).localname != "workbook":
            raise InputError(_NOT_XLSX)
        return main

    def _find_sheets(self) -> dict[str, str]:
        links, parts = self.related(self.workbook_part), {}
        for sheet in self.workbook.iterfind("{*}sheets/{*}sheet"):
            link = next((v for k, v in sheet.attrib.items() if k.endswith("}id")), None)
            kind, part = links.get(link or "", ("", ""))
            if kind == "worksheet":
                parts[unescaped(sheet.get("name", ""))] = part
        return parts

    def _refuse_crowded(self, part: str) -> None:
        """Counting the cells takes a second, where reading them takes minutes and gigabytes."""
        if self.archive.getinfo(part).file_size > TABLE_CELLS.most * len("<c/>"):
            count = 0
            with self.archive.open(part) as stream:
                while chunk := stream.read(_CHUNK_BYTES):
                    count += chunk.count(b"</c>") + chunk.count(b":c>")
                    TABLE_CELLS.check(count)

    def refuse_malformed(self, sheet: str) -> None:
        """Parses the sheet without reading its cells."""
        with self.reading():
            for _ in self._streamed(self.sheet_parts[sheet], "{*}row"):
                pass

    def sheet_names(self) -> list[str]:
        return list(self.sheet_parts)

    def names(self) -> Mapping[str, Area]:
        """The workbook-wide defined names that stand for one rectangle."""
        found = (
            (name.get("name"), Area.parse(name.text or ""))
            for name in self.workbook.iterfind("{*}definedNames/{*}definedName")
            if name.get("localSheetId") is None
        )
        return {name: area for name, area in found if area}

    def grid(self, sheet: str) -> Grid:
        if sheet not in self._grids:
            with self.reading():
                self._grids[sheet] = self._read_grid(self.sheet_parts[sheet])
        return self._grids[sheet]

    def _streamed(self, part: str, tag: str) -> Iterator[Element]:
        """Each such element in turn, without keeping the whole tree."""
        with self.archive.open(part) as stream:
            for count, (_, item) in enumerate(etree.iterparse(stream, tag=tag, **_SAFE_XML)):
                if not count:
                    _refuse_doctype(item, part)
                yield item
                item.clear()
                while item.getprevious() is not None:
                    del item.getparent()[0]

    def _read_grid(self, part: str) -> Grid:
        grid, row, count, dated = Grid(), -1, 0, self._date_styles
        for line in self._streamed(part, "{*}row"):
            row = int(line.get("r", row + 2)) - 1
            namespace = line.tag.removesuffix("row")
            value_tag, formula_tag = namespace + "v", namespace + "f"
            cells: dict[int, Any] = {}
            for column, cell in cells_of(line):
                text = None
                for child in cell:
                    tag = child.tag
                    if tag == value_tag:
                        text = child.text
                    elif tag == formula_tag:
                        grid.formulas.add((row, column))
                    elif tag == namespace + "is":
                        text = _rich_text(child)
                if not text:
                    continue
                kind = cell.get("t", "n")
                if kind != "n":
                    cells[column] = self._not_a_number(kind, text)
                elif dated and cell.get("s") in dated:
                    cells[column] = self._date(float(text))
                else:
                    cells[column] = float(text)
            if "" in cells.values():
                cells = {column: value for column, value in cells.items() if value != ""}
            if cells:
                grid.rows[row] = cells
                count += len(cells)
                TABLE_CELLS.check(count)
        return grid

    def _not_a_number(self, kind: str, text: str) -> Any:
        if kind == "s":
            return self._shared_strings[int(text)]
        if kind == "b":
            return text.strip() in ("1", "true")
        if kind == "e":
            return CellError(text)
        if kind == "d":
            return datetime.fromisoformat(text if "-" in text else f"1899-12-30T{text}")
        return unescaped(text)

    @cached_property
    def epoch(self) -> datetime:
        """The date that the number 0 stands for."""
        settings = self.workbook.find("{*}workbookPr")
        from_1904 = settings is not None and settings.get("date1904") in ("1", "true")
        return datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)

    def _date(self, days: float) -> datetime | float:
        try:
            return self.epoch + timedelta(days=days)
        except OverflowError:
            return days

    @cached_property
    def _shared_strings(self) -> list[str]:
        part = self.part_of_kind("sharedStrings")
        return [unescaped(_rich_text(s)) for s in self._streamed(part, "{*}si")] if part else []

    @cached_property
    def _date_styles(self) -> set[str]:
        part = self.part_of_kind("styles")
        if not part:
            return set()
        styles = self.xml(part)
        is_date = dict.fromkeys(map(str, _DATE_FORMAT_IDS), True)
        for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes = _NOT_DATE_CODES.sub("", custom.get("formatCode", ""))
            is_date[custom.get("numFmtId")] = bool(re.search("[dmyhs]", codes, re.IGNORECASE))
        formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        return {str(index) for index, style in formats if is_date.get(style.get("numFmtId"))}


def suffix_of(path: Path) -> str:
    """The suffix for a copy: Excel refuses a file whose name hides that it may hold macros."""
    return ".xlsm" if path.suffix.lower() == ".xlsm" else ".xlsx"


def refuse_other_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix:
        raise InputError(_WRONG_SUFFIX.format(suffix=suffix)).at(str(path))


def cells_of(row: Element) -> Iterator[tuple[int, Element]]:
    """Each cell of a row element, with its column; some programs leave addresses out."""
    column = -1
    for cell in row.iterchildren("{*}c"):
        where = cell.get("r")
        column = column_index(where.rstrip("0123456789")) if where else column + 1
        yield column, cell


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _target(part: str, link: Element) -> str:
    path = posixpath.join(posixpath.dirname(part), unquote(link.get("Target", "")))
    return posixpath.normpath(path).lstrip("/")


def unescaped(text: str) -> str:
    """Characters that XML cannot hold are stored as _x000D_."""
    if "_x" not in text:
        return text
    plain = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)
    return plain.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _rich_text(item: Element) -> str:
    if len(item) == 1 and not len(item[0]):
        return item[0].text or ""
    runs = (t for t in item.iter("{*}t") if not t.getparent().tag.endswith("rPh"))
    return "".join(run.text or "" for run in runs)


def _refuse_doctype(element: Element, part: str) -> None:
    if element.getroottree().docinfo.doctype:
        raise InputError(_HAS_DOCTYPE.format(part=part))


def _open_archive(content: bytes) -> zipfile.ZipFile:
    if not content:
        raise InputError(_EMPTY)
    WORKBOOK_BYTES.check(len(content))
    if content.startswith(_OLE_SIGNATURE):
        is_encrypted = "EncryptedPackage".encode("utf-16-le") in content
        raise InputError(_ENCRYPTED if is_encrypted else _OTHER_FORMAT.format(kind=".xls"))
    if not content.startswith(b"PK"):
        raise InputError(_NOT_XLSX)
    archive = zipfile.ZipFile(io.BytesIO(content))
    UNPACKED_BYTES.check(sum(entry.file_size for entry in archive.infolist()))
    if any(entry.flag_bits & 1 for entry in archive.infolist()):
        raise InputError(_ENCRYPTED)
    if any(entry.compress_type not in _PACKING for entry in archive.infolist()):
        raise InputError(_NOT_XLSX)
    return archive
