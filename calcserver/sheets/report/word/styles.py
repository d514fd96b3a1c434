"""The report's Word styles. One that an office's template defines is left as it is."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.parts.numbering import NumberingPart

from calcserver.base import FAIL, INCOMPLETE, NOT_CHECKED, PASS
from calcserver.sheets.page.looks import GREY, HAIRLINE, NAVY, VERDICT_COLOURS
from calcserver.sheets.report.word.markup import KEEP_WITH_NEXT, Element, elements, setting
from calcserver.sheets.writes import FONT

# Word's own styles go by these English names in every language.
BODY, TITLE, SUBTITLE, CAPTION = "Body Text", "Title", "Subtitle", "caption"
BULLET = "List Bullet"
HEADINGS = ("heading 1", "heading 2", "heading 3")
CONTENTS = ("toc 1", "toc 2")
REMARK, FIGURE, SIGNATURE = "Report Remark", "Report Figure", "Report Signature"
FOOTER, CONTENTS_TITLE = "Report Footer", "Report Contents Title"
CELL, SMALL_CELL, TABLE = "Report Cell", "Report Small Cell", "Report Table"
VERDICTS = {
    PASS: "Report Pass",
    FAIL: "Report Fail",
    NOT_CHECKED: "Report Not Checked",
    INCOMPLETE: "Report Incomplete",
}
CELL_SIZES = {CELL: 8.5, SMALL_CELL: 7.0}
CELL_MARGIN = 2.5
TWIPS = 20  # to the point


class _Style(NamedTuple):
    """Sizes are in points."""

    size: float
    before: float = 0
    after: float = 0
    colour: str = ""
    bold: bool = False
    keeps_with_next: bool = False
    layout: str = ""
    font: str = ""


def _outline(level: int) -> str:
    return setting("outlineLvl", level)


_PARAGRAPHS: Mapping[str, _Style] = {
    BODY: _Style(10, 4, 4),
    TITLE: _Style(28, 120, 10, NAVY, True),
    SUBTITLE: _Style(15, 0, 10, GREY),
    HEADINGS[0]: _Style(15, 20, 6, NAVY, True, True, _outline(0)),
    HEADINGS[1]: _Style(12, 14, 4, NAVY, True, True, _outline(1)),
    HEADINGS[2]: _Style(10, 11, 3, NAVY, True, True, _outline(2)),
    CONTENTS_TITLE: _Style(15, 0, 8, NAVY, True, True),
    CONTENTS[0]: _Style(10, 5, 1, bold=True),
    CONTENTS[1]: _Style(9.5, 0, 1, layout='<w:ind w:left="280"/>'),
    CAPTION: _Style(9, 8, 4, NAVY, True),
    BULLET: _Style(9.5, 0, 3),
    REMARK: _Style(8.5, 3, 4, GREY),
    FIGURE: _Style(10, 6, 0, keeps_with_next=True, layout=setting("jc", "center")),
    SIGNATURE: _Style(10, 26, 0),
    FOOTER: _Style(8, colour=GREY),
    # In the typeface for which the widths of columns are worked out.
    **{name: _Style(size, 1, 1, font=FONT) for name, size in CELL_SIZES.items()},
}
_RULE = f'w:val="single" w:sz="4" w:space="0" w:color="{HAIRLINE}"'
_MARGIN = f'w:w="{CELL_MARGIN * TWIPS:.0f}" w:type="dxa"'
_TABLE_LOOK = (
    f"<w:tblPr><w:tblBorders><w:top {_RULE}/><w:bottom {_RULE}/><w:insideH {_RULE}/></w:tblBorders>"
    f"<w:tblCellMar><w:left {_MARGIN}/><w:right {_MARGIN}/></w:tblCellMar></w:tblPr>"
    '<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr>'
    '<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="DDE5F0"/></w:tcPr></w:tblStylePr>'
)
_HEADING_LEVELS = [("decimal", "%1", 480, 480), ("decimal", "%1.%2", 640, 640)]
_HEADING_LEVELS += [("decimal", "%1.%2.%3", 760, 760)]
_BULLET_LEVELS = [("bullet", "•", 360, 240)]


def _paragraph_look(style: _Style) -> str:
    spacing = (
        f'<w:spacing w:before="{style.before * TWIPS:.0f}" w:after="{style.after * TWIPS:.0f}" '
        'w:line="240" w:lineRule="auto"/>'
    )
    letters = f'<w:rFonts w:ascii="{style.font}" w:hAnsi="{style.font}"/>' if style.font else ""
    letters += "<w:b/>" * style.bold + (setting("color", style.colour) if style.colour else "")
    return (
        f"{setting('basedOn', 'Normal')}<w:qFormat/>"
        f"<w:pPr>{KEEP_WITH_NEXT * style.keeps_with_next}{spacing}{style.layout}</w:pPr>"
        f"<w:rPr>{letters}{setting('sz', round(2 * style.size))}</w:rPr>"
    )


def _definitions() -> Iterator[tuple[str, str, str]]:
    """Name, kind and look."""
    for name, style in _PARAGRAPHS.items():
        yield name, "paragraph", _paragraph_look(style)
    for verdict, name in VERDICTS.items():
        ink = setting("color", VERDICT_COLOURS[verdict][0])
        yield name, "character", f"<w:rPr><w:b/>{ink}</w:rPr>"
    yield TABLE, "table", _TABLE_LOOK


def clear_styles(document: Any) -> None:
    """Leave python-docx's blank document with nothing but the workbooks' typeface."""
    styles = document.styles.element
    for style in styles.xpath("w:style[not(@w:default)]"):
        styles.remove(style)
    numbering = _numbering(document)
    numbering[:] = []
    document.styles["Normal"].font.name = FONT


def install_styles(document: Any) -> dict[str, str]:
    """Add those that the document lacks, and give the id of each by its name."""
    styles = document.styles.element
    present = {(style.name_val or "").lower(): style for style in styles.style_lst}
    found = {}
    for name, kind, look in _definitions():
        if name.lower() not in present:
            key = name.title().replace(" ", "")
            key += "Report" * (styles.get_by_id(key) is not None)
            xml = f'<w:style w:type="{kind}" w:styleId="{key}">{setting("name", name)}{look}'
            styles.extend(elements(xml + "</w:style>"))
            present[name.lower()] = styles[-1]
        found[name] = present[name.lower()]
    _number(document, [found[name] for name in HEADINGS], _HEADING_LEVELS)
    _number(document, [found[BULLET]], _BULLET_LEVELS)
    return {name: style.styleId for name, style in found.items()}


def _number(document: Any, styles: list[Element], levels: list[tuple[str, str, int, int]]) -> None:
    """Tie the styles to the levels of a new list, unless the template numbers them itself."""
    if styles[0].xpath("w:pPr/w:numPr"):
        return
    numbering = _numbering(document)
    key = 1 + max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0)
    xml = "".join(
        f'<w:lvl w:ilvl="{level}">{setting("start", 1)}{setting("numFmt", kind)}'
        f"{setting('pStyle', style.styleId)}{setting('lvlText', text)}{setting('lvlJc', 'left')}"
        f'<w:pPr><w:ind w:left="{left}" w:hanging="{hanging}"/></w:pPr></w:lvl>'
        for level, (style, (kind, text, left, hanging)) in enumerate(
            zip(styles, levels, strict=True)
        )
    )
    (definition,) = elements(f'<w:abstractNum w:abstractNumId="{key}">{xml}</w:abstractNum>')
    numbering.insert(len(numbering.xpath("w:numPicBullet | w:abstractNum")), definition)
    list_id = numbering.add_num(key).numId
    for level, style in enumerate(styles):
        link = style.get_or_add_pPr().get_or_add_numPr()
        link.get_or_add_ilvl().val = level
        link.get_or_add_numId().val = list_id


def _numbering(document: Any) -> Element:
    """A document with no lists has no such part, and python-docx cannot make one."""
    try:
        return document.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
    except KeyError:
        root = parse_xml(f"<w:numbering {nsdecls('w')}/>")
        name = PackURI("/word/numbering.xml")
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, root, document.part.package)
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return root
