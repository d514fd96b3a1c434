"""The chapter of results: each sheet that shows any, in the workbook's own order."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from calcserver.base import Table, Text, joined, say
from calcserver.sheets.filling.cells import holds_text
from calcserver.sheets.filling.table_body import filled_columns
from calcserver.sheets.layout import Block, Chart, Drawing, Flow, InputBlock, Results, Sheet
from calcserver.sheets.page.geometry import bands
from calcserver.sheets.plan import blocks_of
from calcserver.sheets.report.figures import Tables, has_content, picture
from calcserver.sheets.report.passages import add_passages, add_table, row_count
from calcserver.sheets.report.word.writer import Writer

_TITLE = Text("Análisis y resultados", "Analysis and results")
_CHART_DATA = Text(
    "Los {count} puntos de «{title}» están en la hoja «{sheet}» del libro.",
    'The {count} points of "{title}" are on the sheet "{sheet}" of the workbook.',
)
_MOST_POINTS_LISTED = 30
_SENTENCE_END = re.compile(r"(?<=[.?]) +(?=[A-ZÁÉÍÓÚ¿])")
_ABOUT_THE_SPREADSHEET = re.compile(
    r"\b(celdas?|hojas?|pulse|pegue|copie|escriba|elija"
    r"|cells?|sheets?|press|paste|copy|choose)\b",
    re.IGNORECASE,
)


def add_results(writer: Writer, sheets: Sequence[Sheet], results: Mapping[str, Any]) -> None:
    chapter = _Chapter(writer, sheets, results)
    shown = [s for s in sheets if not s.hidden and any(map(chapter.shows, s.blocks))]
    if shown:
        writer.heading(_TITLE)
    for sheet in shown:
        chapter.add(sheet)


def _explanation(help: Text) -> str:
    """A sheet's help, without the sentences on how to work the spreadsheet."""
    sentences = _SENTENCE_END.split(say(help))
    return " ".join(one for one in sentences if not _ABOUT_THE_SPREADSHEET.search(one))


class _Chapter:
    def __init__(self, writer: Writer, sheets: Sequence[Sheet], results: Mapping[str, Any]) -> None:
        self.writer, self.results = writer, results
        plotted = {s.table for _, chart in blocks_of(sheets, Chart) for s in chart.series}
        self.plotted: Tables = {
            table.key: {
                filled.column.key: filled
                for filled in filled_columns(table.columns, results.get(table.key) or {})
            }
            for _, table in blocks_of(sheets, Results)
            if table.key in plotted
        }

    def shows(self, block: Block) -> bool:
        if isinstance(block, Chart | Drawing):
            return has_content(block, self.plotted, self.results)
        if isinstance(block, Results):
            columns = (self.results.get(block.key) or {}).values()
            return any(cells is not None and len(cells) for cells in columns)
        return isinstance(block, Flow) and bool(self.results.get(block.key))

    def add(self, sheet: Sheet) -> None:
        self.writer.heading(sheet.title, 2)
        has_inputs = any(isinstance(block, InputBlock) for block in sheet.blocks)
        blocks = [block for block in sheet.blocks if self.shows(block) or isinstance(block, Text)]
        for band in bands([sheet.help, *blocks]):
            first = band[0]
            if isinstance(first, Chart | Drawing):
                self._add_figure([block for block in band if isinstance(block, Chart | Drawing)])
            elif isinstance(first, Results):
                self._add_results(first, sheet)
            elif isinstance(first, Flow):
                add_passages(self.writer, self.results[first.key], sheet)
            elif isinstance(first, Text) and not has_inputs and (text := _explanation(first)):
                self.writer.paragraph(text, leads=first is sheet.help)

    def _add_figure(self, blocks: Sequence[Chart | Drawing]) -> None:
        png = picture(blocks, self.plotted, self.results, self.writer.width)
        self.writer.figure(png, joined(map(self._caption, blocks), "; "))

    def _caption(self, block: Chart | Drawing) -> Text:
        caption = self.results[block.key].caption if isinstance(block, Drawing) else None
        return joined([block.title, caption], ". ") if caption else block.title

    def _add_results(self, block: Results, sheet: Sheet) -> None:
        columns = self.plotted.get(block.key, {}).values()
        count = row_count(columns)
        has_names = any(holds_text(f.column, f.cells) and all(f.cells[1:] or [0]) for f in columns)
        if count > _MOST_POINTS_LISTED and not has_names:
            self.writer.remark(_CHART_DATA.format(count=count, title=block.title, sheet=sheet.name))
        else:
            table = Table(block.key, block.title, block.columns, self.results[block.key])
            add_table(self.writer, table, sheet)
