"""The few pieces of WordprocessingML that python-docx has no words for."""

import re
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

Element = Any

KEEP_WITH_NEXT = "<w:keepNext/>"
ON_A_NEW_PAGE = "<w:pageBreakBefore/>"
TAB = "<w:r><w:tab/></w:r>"

_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """XML cannot hold control characters, so each becomes a space."""
    return _UNPRINTABLE.sub(" ", text)


def elements(xml: str) -> list[Element]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


def setting(tag: str, value: object) -> str:
    return f"<w:{tag} w:val={quoteattr(str(value))}/>"


def run(text: str, style: str = "") -> str:
    lines = (
        f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in printable(text).split("\n")
    )
    properties = f"<w:rPr>{setting('rStyle', style)}</w:rPr>" if style else ""
    return f"<w:r>{properties}{'<w:br/>'.join(lines)}</w:r>"


def paragraph(runs: str, style: str, properties: str = "") -> str:
    return f"<w:p><w:pPr>{setting('pStyle', style)}{properties}</w:pPr>{runs}</w:p>"


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field(instruction: str, shown: object = "") -> str:
    """`shown` stands until the word processor works the field out."""
    begin, separate, end = map(_field_mark, ("begin", "separate", "end"))
    code = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return begin + code + separate + run(str(shown)) + end
