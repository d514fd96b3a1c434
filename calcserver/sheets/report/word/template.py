"""An office's Word template: opened with care, and its {{placeholders}} filled."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml.exceptions import XmlchemyError
from docx.oxml.ns import qn
from lxml import etree

from calcserver.base import InputError, Text, joined, warn
from calcserver.base.limits import Limit
from calcserver.sheets.report.word.markup import Element, printable
from calcserver.sheets.report.word.writer import Writer

TEMPLATE_BYTES = Limit(20 * 2**20, Text("Bytes de la plantilla (20 MB)", "Template bytes (20 MB)"))
UNPACKED_BYTES = Limit(
    30 * 2**20,
    Text("Bytes de la plantilla descomprimida (30 MB)", "Unpacked template bytes (30 MB)"),
)

_UNREADABLE = Text("no se puede leer la plantilla ({why})", "the template cannot be read ({why})")
_ABSENT = Text("la plantilla no existe", "the template does not exist")
_EMPTY = Text("la plantilla está vacía", "the template is empty")
_ENCRYPTED = Text(
    "la plantilla está cifrada; quítele la contraseña y guárdela de nuevo",
    "the template is encrypted; remove its password and save it again",
)
_NOT_WORD = Text(
    "la plantilla debe ser un documento de Word .docx o .dotx, sin macros; guárdela así",
    "the template must be a Word .docx or .dotx document, with no macros; save it as one",
)
_DAMAGED = Text("la plantilla está dañada o incompleta", "the template is damaged or truncated")
_HAS_DOCTYPE = Text(
    "la plantilla declara entidades XML (DOCTYPE en {part}), que no se admiten",
    "the template declares XML entities (a DOCTYPE in {part}), which are not allowed",
)
_TOO_NARROW = Text(
    "la plantilla deja menos de {least} cm de ancho para el texto",
    "the template leaves under {least} cm of width for the text",
)
_UNKNOWN_PLACEHOLDER = Text(
    "La plantilla tiene {found}, que quedó sin reemplazar; se admite: {known}",
    "The template holds {found}, which was left as it is; allowed: {known}",
)

_LEAST_WIDTH_CM, _POINTS_PER_CM = 10, 72 / 2.54
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_CONTENT_TYPES = "[Content_Types].xml"
_DOCUMENT_TYPE = CONTENT_TYPE.WML_DOCUMENT_MAIN.encode()
_TEMPLATE_TYPE = _DOCUMENT_TYPE.replace(b"document.main", b"template.main")
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, etree.LxmlError, OpcError, XmlchemyError),
    *(AttributeError, EOFError, LookupError, NotImplementedError, TypeError, ValueError),
)
_PLACEHOLDER = re.compile(r"\{\{\s*(\w+)\s*\}\}")


def open_template(path: Path) -> Any:
    try:
        TEMPLATE_BYTES.check(path.stat().st_size)
        with path.open("rb") as stream:
            content = stream.read(TEMPLATE_BYTES.most)
        return _document(content)
    except FileNotFoundError:
        raise InputError(_ABSENT).at(str(path)) from None
    except OSError as error:
        raise InputError(_UNREADABLE.format(why=error.strerror)).at(str(path)) from None
    except InputError as error:
        raise error.at(str(path)) from None
    except _DAMAGE:
        raise InputError(_DAMAGED).at(str(path)) from None


def _document(content: bytes) -> Any:
    if not content:
        raise InputError(_EMPTY)
    if content.startswith(_OLE_SIGNATURE) and "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(_ENCRYPTED)
    if not content.startswith(b"PK"):
        raise InputError(_NOT_WORD)
    parts = dict(_parts(zipfile.ZipFile(io.BytesIO(content))))
    parts[_CONTENT_TYPES] = parts.get(_CONTENT_TYPES, b"").replace(_TEMPLATE_TYPE, _DOCUMENT_TYPE)
    if _DOCUMENT_TYPE not in parts[_CONTENT_TYPES]:
        raise InputError(_NOT_WORD)
    repacked = io.BytesIO()
    with zipfile.ZipFile(repacked, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    _try_out(docx.Document(repacked))
    return docx.Document(repacked)


def _try_out(document: Any) -> None:
    """On a copy, so that what a report would trip over is told before a long calculation."""
    writer = Writer(document)
    if writer.width < _LEAST_WIDTH_CM * _POINTS_PER_CM:
        raise InputError(_TOO_NARROW.format(least=_LEAST_WIDTH_CM))
    writer.contents()
    writer.finish("", "", Text("", ""))


def _parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, bytes]]:
    UNPACKED_BYTES.check(sum(entry.file_size for entry in archive.infolist()))
    for entry in archive.infolist():
        if entry.flag_bits & 1:
            raise InputError(_ENCRYPTED)
        with archive.open(entry) as stream:
            part = stream.read(entry.file_size)
        if entry.filename.endswith((".xml", ".rels")) and b"<!DOCTYPE" in part.replace(b"\0", b""):
            raise InputError(_HAS_DOCTYPE.format(part=entry.filename))
        yield entry.filename, part


def fill_placeholders(document: Any, values: Mapping[str, str]) -> None:
    """In the body, headers and footers."""
    margins = (CONTENT_TYPE.WML_HEADER, CONTENT_TYPE.WML_FOOTER)
    parts = (part for part in document.part.package.iter_parts() if part.content_type in margins)
    for root in (document.element, *(part.element for part in parts)):
        for paragraph in root.iter(qn("w:p")):
            _fill(paragraph.xpath("w:r/w:t | w:hyperlink/w:r/w:t"), values)


def _fill(pieces: list[Element], values: Mapping[str, str]) -> None:
    """Word cuts text into pieces anywhere; a value takes the format of its first brace."""
    letters = [list(piece.text or "") for piece in pieces]
    places = [(row, index) for row in letters for index in range(len(row))]
    for match in _PLACEHOLDER.finditer("".join(piece.text or "" for piece in pieces)):
        value = values.get(match[1].lower())
        if value is None:
            warn(_UNKNOWN_PLACEHOLDER.format(found=match[0], known=joined(values)))
            continue
        for offset, (row, index) in enumerate(places[match.start() : match.end()]):
            row[index] = "" if offset else printable(value)
    for piece, row in zip(pieces, letters, strict=True):
        piece.text = "".join(row)
        piece.set(qn("xml:space"), "preserve")
