"""The sheets that a workbook really has: those declared, and those that every workbook gets."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from calcserver.base import Column, Text
from calcserver.base.messages import LANGUAGES
from calcserver.sheets.layout import (
    Chart,
    Drawing,
    Flow,
    InputTable,
    Paste,
    Results,
    Sheet,
    Workbook,
)
from calcserver.sheets.page.looks import with_unit
from calcserver.sheets.writes import NAME_PREFIX

RECORD_SHEET = "calcserver"
DRAWINGS_SHEET = "calcserver_drawings"

SUMMARY = Flow("run_summary")
CHECKS = Results(
    "run_checks",
    Text("Todas las verificaciones", "Every check"),
    (
        Column("check_title", Text("Verificación", "Check"), is_text=True, width=230),
        Column("check_place", Text("Ubicación", "Place"), is_text=True, width=120),
        Column("check_clause", Text("Cláusula", "Clause"), is_text=True, width=280),
        Column("check_demand", Text("Demanda", "Demand")),
        Column("check_limit", Text("Límite", "Limit")),
        Column("unit", Text("Unidad", "Unit"), is_text=True, width=72),
        Column("check_ratio", Text("Demanda / límite", "Demand / limit"), decimals=3),
        Column("check_verdict", Text("Resultado", "Verdict"), is_text=True, width=116),
        Column("check_remark", Text("Observaciones", "Remarks"), is_text=True, width=190),
    ),
)
_CHECKS_SHEET = Sheet(
    Text("Verificaciones", "Checks"),
    Text("Verificaciones", "Checks"),
    Text(
        "Una verificación cumple cuando la demanda no supera el límite. En un requisito mínimo, "
        "la demanda es lo exigido y el límite es lo provisto.",
        "A check passes when the demand does not exceed the limit. For a minimum, the demand is "
        "what is required and the limit is what is provided.",
    ),
    [CHECKS],
    landscape=True,
)
_SUMMARY_HELP = Text(
    "Resumen del cálculo. Los datos van en las celdas amarillas de las hojas siguientes.",
    "Summary of the calculation. The inputs go in the yellow cells of the following sheets.",
)

# The header row of every form.
FORM_LABEL = Text("Dato", "Item")
FORM_VALUE = Text("Valor", "Value")
FORM_UNIT = Text("Unidad", "Unit")
FORM_HELP = Text("Ayuda", "Help")
CODE_LABEL = Text("Norma", "Code")
PASTE_HINT = Text("Pegue debajo de esta línea.", "Paste below this line.")

_MOST_SERIES = 250
_TAB_NAME = re.compile(r"[^\[\]:*?/\\']{1,31}")


def region_name(key: str) -> str:
    return NAME_PREFIX + key.lower()


def caption_key(drawing_key: str) -> str:
    return f"{drawing_key}_caption"


def header_of(column: Column) -> Text:
    return with_unit(column.label or column.key, column.dimension)


def all_sheets(book: Workbook, version: int | None = None) -> list[Sheet]:
    """The summary, the declared sheets, the checks, and last the hidden sheets."""
    declared = book.earlier_sheets.get(version or book.version, book.sheets)
    summary = Sheet(Text("Resumen", "Summary"), book.title, _SUMMARY_HELP, [SUMMARY])
    shown = [sheet for sheet in declared if not sheet.hidden]
    return [summary, *shown, _CHECKS_SHEET, *(sheet for sheet in declared if sheet.hidden)]


def blocks_of(sheets: Sequence[Sheet], kind: Any = tuple) -> Iterator[tuple[Sheet, Any]]:
    """Each block of that kind, with its sheet; by default, every block that has a key."""
    return ((s, block) for s in sheets for block in s.blocks if isinstance(block, kind))


def grows(block: object) -> bool:
    if isinstance(block, InputTable | Results):
        return block.rows is None
    return isinstance(block, Flow | Paste)


def declaration_faults(book: Workbook) -> Iterator[str]:
    """What the author of a workbook must put right before it can be made."""
    sheets = all_sheets(book)
    keys = Counter(block.key.lower() for _, block in blocks_of(sheets))
    for key, count in keys.items():
        if count > 1 or not (key.isascii() and key.isidentifier()):
            yield f"block key {key!r} is repeated, or is not an identifier"
    for language in LANGUAGES:
        for tab, count in Counter(sheet.name.say(language).lower() for sheet in sheets).items():
            if count > 1 or not _TAB_NAME.fullmatch(tab):
                yield f"sheet name {tab!r} is repeated, or cannot go on a tab"
    for sheet in sheets:
        if any(map(grows, sheet.blocks[:-1])):
            yield f"a block that grows must come last on sheet {sheet.name.en!r}"
    sized = {block.key: block for _, block in blocks_of(sheets, Results) if block.rows}
    for _, chart in blocks_of(sheets, Chart):
        for series in chart.series:
            columns = {c.key for c in sized[series.table].columns} if series.table in sized else ()
            if not {series.x, series.y}.issubset(columns):
                yield f"chart {chart.key!r} needs {series.table!r} to have rows and its columns"
    for _, drawing in blocks_of(sheets, Drawing):
        if len(drawing.layers) + drawing.labels > _MOST_SERIES:
            yield f"drawing {drawing.key!r} has over {_MOST_SERIES} layers and labels"
