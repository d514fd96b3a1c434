"""What makes Excel offer to repair a file, and LibreOffice and openpyxl let pass.

The rules are those of ECMA-376 and of Excel's published limits; no Excel has confirmed them.
"""

import math
import re
from itertools import pairwise

from lxml import etree

from calcserver.formats.grid import Area
from calcserver.formats.xlsx import XlsxFile
from calcserver.sheets.recalc import syntax
from calcserver.sheets.stored.cells import position_of

ORDERS = {
    "workbook": "fileVersion workbookPr workbookProtection bookViews sheets externalReferences "
    "definedNames calcPr extLst",
    "styleSheet": "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles "
    "colors extLst",
    "worksheet": "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection "
    "autoFilter mergeCells conditionalFormatting dataValidations hyperlinks printOptions "
    "pageMargins pageSetup headerFooter rowBreaks colBreaks ignoredErrors drawing legacyDrawing "
    "tableParts extLst",
}
ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}
NEEDING_PREFIX = re.compile(
    r"(?<![\w.])(IFS|IFNA|M(AX|IN)IFS|CONCAT|TEXTJOIN|SWITCH|XLOOKUP|XMATCH|LET|XOR|ISFORMULA"
    r"|(?!ERROR)[A-Z]+(\.[A-Z]+)+)\("
)
LONGEST = {"promptTitle": 32, "errorTitle": 32, "prompt": 255, "error": 255}


def assert_opens_without_repair(path):
    file = XlsxFile.open(path)
    styles = file.xml(file.part_of_kind("styles"))
    faults = [*_order(file.workbook), *_order(styles), *_styles(styles), *_workbook(file)]
    for name, part in file.sheet_parts.items():
        sheet = file.xml(part)
        found = [*_order(sheet), *_cells(sheet, len(styles.find("{*}cellXfs"))), *_extras(sheet)]
        faults += [f"{name}: {fault}" for fault in found]
    assert not faults, faults[:10]


def _order(root):
    order = ORDERS[etree.QName(root).localname].split()
    names = [etree.QName(child).localname for child in root]
    if names != sorted(names, key=order.index):
        yield f"out of order: {names}"
    for name, child in zip(names, root, strict=True):
        if child.get("count", str(len(child))) != str(len(child)):
            yield f"wrong count of {name}"


def _styles(styles):
    formats = {entry.get("numFmtId") for entry in styles.iterfind("{*}numFmts/*")}
    for style in styles.find("{*}cellXfs"):
        if int(style.get("numFmtId")) >= 164 and style.get("numFmtId") not in formats:
            yield "a number format is missing"
        for kind in ("font", "fill", "border"):
            if int(style.get(f"{kind}Id")) >= len(styles.find(f"{{*}}{kind}s")):
                yield f"a {kind} is missing"


def _workbook(file):
    names = file.workbook.findall("{*}definedNames/*")
    if len({(name.get("name").lower(), name.get("localSheetId")) for name in names}) < len(names):
        yield "a name is defined twice"
    for name in names:
        if not re.fullmatch(r"[^\W\d][\w.]{0,254}", name.get("name")) or not name.text:
            yield f"the name {name.get('name')}"
    for part in file.xml("[Content_Types].xml").iterfind("{*}Override"):
        if not file.has(part.get("PartName")[1:]):
            yield f"{part.get('PartName')} is missing"


def _cells(sheet, style_count):
    rows = sheet.findall("{*}sheetData/{*}row")
    cells = [cell for row in rows for cell in row]
    for places in ([int(row.get("r")) for row in rows], [*map(position_of, cells)]):
        if any(one >= other for one, other in pairwise(places)):
            yield "rows or cells out of order"
    if any(float(row.get("ht", 0)) > 409.5 for row in rows):
        yield "a row is too tall"
    for cell in cells:
        if int(cell.get("s", 0)) >= style_count or not _is_valid(cell):
            yield etree.tostring(cell)[:300]


def _is_valid(cell):
    if not len(cell):
        return True
    kind, value, formula = cell.get("t", "n"), cell.findtext("{*}v"), cell.findtext("{*}f")
    if formula and not _is_valid_formula(formula):
        return False
    if kind == "n":
        return not value or math.isfinite(float(value))
    return value in ERRORS if kind == "e" else len("".join(cell.itertext())) <= 32767


def _is_valid_formula(formula):
    texts = re.findall(r'"((?:[^"]|"")*)"', formula)
    return (
        len(formula) <= 8192
        and all(len(text.replace('""', '"')) <= 255 for text in texts)
        and (formula.count(",") < 255 or all(len(c[2]) <= 255 for c in syntax.calls(formula)))
        and not NEEDING_PREFIX.search(re.sub(r'"[^"]*"', "", formula))
    )


def _extras(sheet):
    merges = (Area.parse(merge.get("ref")) for merge in sheet.iterfind("{*}mergeCells/*"))
    merged = [position for area in merges for position in area.positions()]
    if len(set(merged)) < len(merged):
        yield "merges overlap"
    for rule in sheet.iterfind("{*}dataValidations/*"):
        too_long = any(len(rule.get(key, "")) > most for key, most in LONGEST.items())
        if too_long or len(rule.findtext("{*}formula1", "")) > 257:
            yield f"the validation of {rule.get('sqref')}"
    for rule in sheet.iterfind("{*}conditionalFormatting//{*}formula"):
        if "!" in re.sub(r'"[^"]*"', "", rule.text) or not _is_valid_formula(rule.text):
            yield f"the conditional format {rule.text}"
    if any(len(line.text or "") > 255 for line in sheet.iterfind("{*}headerFooter/*")):
        yield "a header or footer is too long"
