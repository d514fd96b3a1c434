import zipfile

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Cm, Pt

from calcserver import InputError
from calcserver.base import collecting_notes, speaking
from calcserver.frontends.cli import main
from calcserver.host.reports import write_report
from calcserver.sheets.report.word.template import open_template
from support.reports import Report
from support.sample_workbook import SampleRegistry
from support.workbooks import Book, parts_of

OLE = b"\xd0\xcf\x11\xe0"


@pytest.fixture
def book(tmp_path):
    return Book.new("sample", tmp_path, registry=SampleRegistry())


@pytest.fixture
def template(tmp_path):
    """As a Spanish Word saves it: a translated style id, few styles, and no lists."""
    document = docx.Document()
    for style in document.styles.element.xpath("w:style[not(@w:default or @w:styleId='Heading1')]"):
        style.getparent().remove(style)
    heading = document.styles["Heading 1"]
    heading.style_id, heading.font.size = "Ttulo1", Pt(31)
    lists = next(r for r in document.part.rels.values() if r.reltype == RELATIONSHIP_TYPE.NUMBERING)
    del document.part.rels[lists.rId]
    section = document.sections[0]
    section.page_width, section.left_margin, section.right_margin = Cm(21), Cm(3), Cm(3)
    section.header.paragraphs[0].text = "Oficina Sur · {{fingerprint}}"
    letter = document.add_paragraph("Obra: {{pro")
    letter.add_run("ject}}, {{unknown}}")
    document.save(tmp_path / "office.docx")
    return tmp_path / "office.docx"


def rewritten(path, change):
    parts = parts_of(path)
    change(parts)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return path.read_bytes()


def replacing(part, old, new):
    return lambda parts: parts.update({part: parts[part].replace(old, new, 1)})


def test_the_offices_styles_page_and_letterhead_are_kept(book, template):
    with collecting_notes() as notes:
        report = Report(book, template)
    document = report.document

    assert document.paragraphs[0].text == "Obra: Edificio Ñuñoa, {{unknown}}"
    assert ["{{unknown}}" in note.text.en for note in notes] == [True]
    header = document.sections[0].header.paragraphs[0].text
    assert header == f"Oficina Sur · {report.calculation.fingerprint}"
    assert document.styles["Heading 1"].font.size == Pt(31)
    assert report.styled("Heading 1")[0] == "Resumen"
    assert document.inline_shapes[0].width.cm == pytest.approx(15, abs=0.01)
    assert max(sum(c.width.cm for c in table.columns) for table in document.tables) < 15.02


def test_no_paragraph_but_a_heading_takes_a_chapter_number(book, tmp_path):
    """Word's own style for the title of the contents is based on Heading 1."""
    docx.Document().save(tmp_path / "usual.docx")
    styles = {
        p.style.name: p.style for p in Report(book, tmp_path / "usual.docx").document.paragraphs
    }

    assert "Heading 1" not in {
        style.base_style.name for style in styles.values() if style.base_style
    }


def test_a_dotx_gives_a_document(book, template):
    rewritten(template, replacing("[Content_Types].xml", b"document.main", b"template.main"))

    assert b"template.main" not in parts_of(Report(book, template).path)["[Content_Types].xml"]


def test_the_template_is_never_overwritten(book, template):
    with pytest.raises(InputError, match="reemplazaría a la plantilla"):
        write_report(book.path, template, template, registry=book.registry)


DOCTYPE = replacing("word/document.xml", b"?>", b'?><!DOCTYPE d [<!ENTITY e "x">]>')
MACROS = replacing("[Content_Types].xml", b"document.main", b"macroEnabled.main")
NARROW = replacing("word/document.xml", b'w:left="', b'w:left="1')
BAD_TEMPLATES = {
    "is empty": lambda path: b"",
    "is encrypted": lambda path: OLE + "EncryptedPackage".encode("utf-16-le"),
    r"must be a Word \.docx": lambda path: OLE + bytes(600),
    "with no macros": lambda path: rewritten(path, MACROS),
    "truncated": lambda path: path.read_bytes()[:4000],
    "damaged": lambda path: rewritten(path, replacing("word/styles.xml", b"</w:style>", b"")),
    "damaged or": lambda path: rewritten(path, replacing("word/document.xml", b'w:w="', b'w:w="x')),
    "under 10 cm": lambda path: rewritten(path, NARROW),
    "XML entities": lambda path: rewritten(path, DOCTYPE),
    r"\(20 MB\)": lambda path: b"PK" + bytes(21 * 2**20),
    r"\(30 MB\)": lambda path: rewritten(path, lambda parts: parts.update(x=bytes(31 * 2**20))),
}


@pytest.mark.parametrize("message", BAD_TEMPLATES)
def test_a_bad_template_is_refused_by_name(template, message):
    template.write_bytes(BAD_TEMPLATES[message](template))

    with speaking("en"), pytest.raises(InputError, match=rf"office\.docx: .*{message}"):
        open_template(template)


def test_the_usual_template_comes_from_the_environment(book, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("CALCSERVER_REPORT_TEMPLATE", str(tmp_path / "moved.docx"))

    assert main(["report", str(book.path), "-o", str(tmp_path / "out.docx")]) == 2
    assert "moved.docx: la plantilla no existe" in capsys.readouterr().err
