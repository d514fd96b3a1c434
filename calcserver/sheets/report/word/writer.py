"""A Word document written from the top down, with numbered headings, captions and contents."""

import io
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

import docx
from docx.oxml.ns import qn
from docx.shared import Cm, Pt

from calcserver.base import Text, joined, say
from calcserver.base.messages import current_language
from calcserver.sheets.report.word import markup, styles
from calcserver.sheets.report.word.tables import Part, Printed, fitted, table_markup, words

_TABLE, _FIGURE = Text("Tabla", "Table"), Text("Figura", "Figure")
_CONTENTS = Text("Índice", "Contents")
_PART = Text(" (parte {n} de {count})", " (part {n} of {count})")
_PAGE, _OF = Text("Página ", "Page "), Text(" de ", " of ")

_LETTER, _MARGIN = (Pt(612), Pt(792)), Cm(2)
_LABEL_WIDTH = 105.0
_LONGEST_PROPERTY = 255
_PROOFING = {"es": "es-419", "en": "en-GB"}
# Settings that the schema puts after `updateFields`; one of them is in any file that Word saved.
_LATER_SETTINGS = "w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat"


class _Entry(NamedTuple):
    level: int
    number: str
    text: str
    bookmark: str


def blank_document() -> Any:
    document = docx.Document()
    styles.clear_styles(document)
    section = document.sections[0]
    section.page_width, section.page_height = _LETTER
    section.left_margin = section.right_margin = section.top_margin = _MARGIN
    section.bottom_margin, section.footer_distance = _MARGIN, _MARGIN // 2
    for mode in document.settings.element.xpath("w:compat/*[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    for language in document.styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:val"), _PROOFING[current_language()])
    return document


class Writer:
    """Adds after whatever the document holds. `width` is that of the text, in points."""

    def __init__(self, document: Any) -> None:
        self._document, self._ids = document, styles.install_styles(document)
        self._end = document.element.body.get_or_add_sectPr()
        page = document.sections[-1]
        margins = (_MARGIN if m is None else m for m in (page.left_margin, page.right_margin))
        self.width: float = ((page.page_width or _LETTER[0]) - sum(margins)) / Pt(1)
        self._captions: Counter[Text] = Counter()
        self._numbers = [0] * len(styles.HEADINGS)
        self._entries: list[_Entry] = []
        self._contents_title: Any = None
        taken = document.element.xpath("//w:bookmarkStart/@w:id")
        self._first_bookmark = 1 + max(map(int, taken), default=0)

    def _add(self, xml: str) -> Any:
        for element in markup.elements(xml):
            self._end.addprevious(element)
        return self._end.getprevious()

    def _add_paragraph(self, runs: str, style: str, properties: str = "") -> Any:
        return self._add(markup.paragraph(runs, self._ids[style], properties))

    def paragraph(self, *parts: object, style: str = styles.BODY, leads: bool = False) -> None:
        """One that `leads` stays on the page of what follows it."""
        runs = "".join(words(part, self._ids) for part in parts)
        self._add_paragraph(runs, style, markup.KEEP_WITH_NEXT * leads)

    def remark(self, text: object) -> None:
        self.paragraph(text, style=styles.REMARK)

    def bullets(self, items: Iterable[object]) -> None:
        for item in items:
            self.paragraph(item, style=styles.BULLET)

    def title(self, text: Text) -> None:
        """On a page of its own, if a template has written anything before it."""
        is_first = not self._document.element.body.xpath(".//w:t | .//w:drawing")
        layout = "" if is_first else markup.ON_A_NEW_PAGE
        self._add_paragraph(markup.run(say(text)), styles.TITLE, layout)

    def heading(self, text: object, level: int = 1, *, new_page: bool = False) -> None:
        self._numbers[level - 1] += 1
        self._numbers[level:] = [0] * (len(self._numbers) - level)
        runs = markup.run(say(text))
        if level <= len(styles.CONTENTS):
            key = self._first_bookmark + len(self._entries)
            name, number = f"_Ref{key:09d}", ".".join(map(str, self._numbers[:level]))
            self._entries.append(_Entry(level, number, say(text), name))
            runs = f'<w:bookmarkStart w:id="{key}" w:name="{name}"/>{runs}'
            runs += f'<w:bookmarkEnd w:id="{key}"/>'
        self._add_paragraph(runs, styles.HEADINGS[level - 1], markup.ON_A_NEW_PAGE * new_page)

    def contents(self) -> None:
        """They are listed here when the document is finished."""
        title = markup.run(say(_CONTENTS))
        self._contents_title = self._add_paragraph(
            title, styles.CONTENTS_TITLE, markup.ON_A_NEW_PAGE
        )

    def _caption(self, kind: Text, text: object, properties: str = "") -> None:
        self._captions[kind] += 1
        number = markup.field(f"SEQ {kind} \\* ARABIC", self._captions[kind])
        runs = markup.run(f"{kind} ") + number + markup.run(f". {say(text)}")
        self._add_paragraph(runs, styles.CAPTION, properties)

    def table(self, caption: object, columns: Sequence[Printed], remark: object = "") -> None:
        parts = fitted(columns, self.width)
        for number, part in enumerate(parts, 1):
            which = _PART.format(n=number, count=len(parts)) if len(parts) > 1 else ""
            self._caption(_TABLE, joined([caption, which], ""), markup.KEEP_WITH_NEXT)
            is_remarked = bool(remark) and number == len(parts)
            self._add(table_markup(part, self._ids, keeps_with_next=is_remarked))
        if remark:
            self.remark(remark)

    def pairs(self, rows: Sequence[tuple[object, object]]) -> None:
        """Labels and their values, with no header or caption."""
        labels = Printed("", [say(label) for label, _ in rows])
        values = Printed("", [text if isinstance(text, str) else say(text) for _, text in rows])
        label_width = min(_LABEL_WIDTH, self.width / 3)
        part = Part([labels, values], [label_width, self.width - label_width])
        self._add(table_markup(part, self._ids))

    def figure(self, png: bytes, caption: object) -> None:
        holder = self._document.add_paragraph()
        holder._p.style = self._ids[styles.FIGURE]
        picture = holder.add_run().add_picture(io.BytesIO(png), width=Pt(self.width))
        picture._inline.docPr.set("descr", markup.printable(say(caption)))
        picture._inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        self._caption(_FIGURE, caption, markup.setting("jc", "center"))

    def line_to_fill(self, label: Text, value: str = "", *, leads: bool = True) -> None:
        tabs = self._right_tab("underscore", 0.7 * self.width)
        runs = markup.run(f"{label}: {value}") + ("" if value else markup.TAB)
        self._add_paragraph(runs, styles.SIGNATURE, markup.KEEP_WITH_NEXT * leads + tabs)

    def _right_tab(self, leader: str, position: float) -> str:
        stop = f'w:val="right" w:leader="{leader}" w:pos="{position * styles.TWIPS:.0f}"'
        return f"<w:tabs><w:tab {stop}/></w:tabs>"

    def finish(self, title: str, author: str, imprint: Text) -> bytes:
        self._list_contents()
        self._write_footer(imprint)
        properties = self._document.core_properties
        properties.title = markup.printable(title)[:_LONGEST_PROPERTY]
        properties.author = markup.printable(author)[:_LONGEST_PROPERTY]
        properties.comments, properties.last_modified_by = say(imprint), "calcserver"
        properties.created = properties.modified = datetime.now(UTC)
        content = io.BytesIO()
        self._document.save(content)
        return content.getvalue()

    def _list_contents(self) -> None:
        """As page references: LibreOffice would leave the pages of a TOC field blank."""
        tabs, lines = self._right_tab("dot", self.width), []
        for entry in self._entries:
            runs = markup.field(f"REF {entry.bookmark} \\r \\h", entry.number)
            runs += markup.run(f"  {entry.text}") + markup.TAB
            runs += markup.field(f"PAGEREF {entry.bookmark} \\h")
            lines.append(markup.paragraph(runs, self._ids[styles.CONTENTS[entry.level - 1]], tabs))
        for line in reversed(markup.elements("".join(lines))):
            self._contents_title.addnext(line)
        settings = self._document.settings.element
        if not settings.xpath("w:updateFields"):
            later = settings.xpath(_LATER_SETTINGS)
            (update,) = markup.elements(markup.setting("updateFields", "true"))
            settings.insert(settings.index(later[0]) if later else len(settings), update)

    def _write_footer(self, imprint: Text) -> None:
        """Below the template's own, and with page numbers unless it has them."""
        section = self._document.sections[-1]
        footer, runs = section.footer._element, markup.run(say(imprint))
        fields = footer.xpath(".//w:instrText/text() | .//w:fldSimple/@w:instr")
        if not any(instruction.split()[:1] == ["PAGE"] for instruction in fields):
            runs += markup.TAB + markup.run(say(_PAGE)) + markup.field("PAGE")
            runs += markup.run(say(_OF)) + markup.field("NUMPAGES")
        for empty in footer.xpath("w:p[not(*[not(self::w:pPr)])]"):
            footer.remove(empty)
        tabs = self._right_tab("none", self.width)
        footer.extend(markup.elements(markup.paragraph(runs, self._ids[styles.FOOTER], tabs)))
