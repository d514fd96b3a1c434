"""A new workbook: the template, with its areas for results made ready by an empty run."""

from collections.abc import Container, Sequence

from lxml import etree

from calcserver.base import speaking
from calcserver.base.messages import Language
from calcserver.design.code import Catalogue
from calcserver.formats.xlsx import Element, XlsxFile
from calcserver.sheets.filling.book import Filling
from calcserver.sheets.layout import Workbook
from calcserver.sheets.macro import Outcome
from calcserver.sheets.reading.book import read_book
from calcserver.sheets.stored.cells import numbered_rows
from calcserver.sheets.stored.package import Package
from calcserver.sheets.stored.patching import apply_writes
from calcserver.sheets.template.book import Template

_EMU_PER_PIXEL = 9525


def create(book: Workbook, catalogue: Catalogue, language: Language) -> bytes:
    """The same bytes every time, for the same declaration and the same installed codes."""
    with speaking(language):
        template = Template(book, catalogue)
        source = XlsxFile(template.content())
        reading = read_book(source, {book.name: book}, catalogue)
        reading.inputs.mistakes.raise_any()
        filling = Filling(source, reading)
        filling.add_results(Outcome(book.preview(), []))
        filling.add_waiting_summary()
        package = Package(source)
        apply_writes(package, filling.writes())
    for sheet, sizes in template.picture_sizes.items():
        part = dict(source.related(source.sheet_parts[sheet]).values())["drawing"]
        _fix_sizes(package.edit(part), sizes)
    for sheet, rows in template.draft.growing_rows.items():
        _let_grow(package.edit(source.sheet_parts[sheet]), rows)
    return package.content()


def _let_grow(sheet: Element, rows: Container[int]) -> None:
    """They keep the height of their example, as one that a program may fit to new text."""
    sheet.find("{*}sheetFormatPr").attrib.pop("customHeight", None)
    for index, row in numbered_rows(sheet):
        if index in rows:
            row.attrib.pop("customHeight", None)


def _fix_sizes(drawing: Element, sizes: Sequence[tuple[int, int]]) -> None:
    """Anchored at both corners, a drawing would lose its scale wherever columns come out wider."""
    for anchor, (width, height) in zip(drawing, sizes, strict=True):
        namespace = anchor.tag.removesuffix("twoCellAnchor")
        extent = {"cx": str(width * _EMU_PER_PIXEL), "cy": str(height * _EMU_PER_PIXEL)}
        anchor.replace(anchor.find("{*}to"), etree.Element(f"{namespace}ext", extent))
        anchor.tag = f"{namespace}oneCellAnchor"
        anchor.attrib.clear()
