"""Finding each block in a workbook that people, and other programs, have edited.

A spreadsheet program moves defined names along with inserted rows and renamed sheets; openpyxl
does not. So a name is trusted only when the block's header is where it says.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from calcserver.base import Mistakes, Text, fold
from calcserver.formats.grid import SHEET_ROWS, Area, Grid
from calcserver.sheets.layout import (
    CodeForm,
    Drawing,
    Flow,
    Form,
    InputBlock,
    InputTable,
    Paste,
    Results,
    Sheet,
)
from calcserver.sheets.plan import (
    DRAWINGS_SHEET,
    FORM_HELP,
    FORM_LABEL,
    FORM_UNIT,
    FORM_VALUE,
    PASTE_HINT,
    caption_key,
    region_name,
)
from calcserver.sheets.reading.labels import Labels, spellings
from calcserver.sheets.record import Record
from calcserver.sheets.writes import OpenBook

FORM_HEADERS = Labels(
    {"label": FORM_LABEL, "value": FORM_VALUE, "unit": FORM_UNIT, "help": FORM_HELP}
)

_TITLE_ROWS = 30
_NO_SHEET = Text(
    "falta la hoja «{sheet}»; cópiela de un libro nuevo",
    'the sheet "{sheet}" is missing; copy it from a new workbook',
)
_NO_HEADER = Text(
    "no se encuentra la fila de encabezados de «{title}»; cópiela de un libro nuevo",
    'the header row of "{title}" cannot be found; copy it from a new workbook',
)
_NO_REGION = Text(
    "se borró la zona de resultados ({name}); deshaga el cambio o copie sus datos a un libro nuevo",
    "the area for results ({name}) was deleted; undo that, or copy your inputs to a new workbook",
)


class Found(NamedTuple):
    """A block's header row (for a Paste, the row above it) and the row just past its end."""

    sheet: str
    grid: Grid
    header: int
    end: int = SHEET_ROWS

    def filled_rows(self) -> Iterator[tuple[int, dict[int, Any]]]:
        rows = sorted(row for row in self.grid.rows if self.header < row < self.end)
        return ((row, self.grid.rows[row]) for row in rows)


class Places(NamedTuple):
    """By block key: where inputs and tables of results begin, and the regions of the rest."""

    headed: dict[str, Found]
    regions: dict[str, Area]


def locate(source: OpenBook, sheets: Sequence[Sheet], record: Record, mistakes: Mistakes) -> Places:
    places = Places({}, {})
    finder = _Finder(source, record, mistakes, places)
    for sheet in sheets:
        finder.find_blocks(sheet)
    return places


def _first_text(cells: dict[int, Any]) -> str:
    first = cells[min(cells)]
    return fold(first) if isinstance(first, str) else ""


class _Finder:
    def __init__(self, source: OpenBook, record: Record, mistakes: Mistakes, into: Places) -> None:
        self.source, self.record, self.mistakes, self.places = source, record, mistakes, into
        self.tabs = list(source.sheet_names())

    def _named(self, key: str) -> Area | None:
        return self.record.names.get(region_name(key))

    def find_blocks(self, sheet: Sheet) -> None:
        blocks = [b for b in sheet.blocks if isinstance(b, InputBlock | Results | Flow | Drawing)]
        if not blocks:
            return
        tab = self._tab(sheet, blocks)
        if tab is None:
            self.mistakes.add(_NO_SHEET.format(sheet=sheet.name))
            return
        grid, after = self.source.grid(tab), -1
        for block in blocks:
            if isinstance(block, Flow):
                self._find_region(block.key, tab)
            elif isinstance(block, Drawing):
                self._find_drawing(block, tab)
            elif (header := self._header(block, grid, after)) is None:
                self.mistakes.add(_NO_HEADER.format(title=block.title), tab)
            else:
                self.places.headed[block.key], after = Found(tab, grid, header), header
        self._find_ends(sheet, grid)

    def _tab(self, sheet: Sheet, blocks: Sequence[Any]) -> str | None:
        keys = (caption_key(b.key) if isinstance(b, Drawing) else b.key for b in blocks)
        for area in map(self._named, keys):
            if area and area.sheet in self.tabs:
                return area.sheet
        for tab in self.tabs:
            if fold(tab) in spellings(sheet.name):
                return tab
        for tab in self.tabs:
            rows = self.source.grid(tab).rows
            top = {_first_text(rows[row]) for row in sorted(rows)[:_TITLE_ROWS]}
            if top & spellings(sheet.title) and (sheet.hidden or top & spellings(sheet.help)):
                return tab
        return None

    def _header(self, block: InputBlock | Results, grid: Grid, after: int) -> int | None:
        named = self._named(block.key)
        rows = sorted(row for row in grid.rows if row > after)
        if isinstance(block, Paste):
            for marker in (PASTE_HINT, block.title):
                for row in rows:
                    if _first_text(grid.rows[row]) in spellings(marker):
                        return row
            # What was pasted over the whole sheet leaves no marker.
            return after
        if isinstance(block, InputTable | Results):
            labels, count = Labels.of(block.columns), len(block.columns)
        else:
            labels, count = FORM_HEADERS, 4
        expected = [named.row] if named and named.row > after else []
        heads = (row for row in expected + rows if labels.heads(grid.rows.get(row, {}), count))
        return next(heads, None)

    def _find_region(self, key: str, tab: str) -> None:
        named = self._named(key)
        if named is None:
            self.mistakes.add(_NO_REGION.format(name=region_name(key)), tab)
            return
        area, grid = named._replace(sheet=tab), self.source.grid(tab)
        footprint = self.record.footprints.get(fold(key))
        anchor = fold(footprint.anchor) if footprint else ""
        if anchor and fold(str(grid.get(area.row, area.column))) != anchor:
            for row, cells in sorted(grid.rows.items()):
                if _first_text(cells) == anchor:
                    area = area._replace(row=row, column=min(cells))
                    break
        self.places.regions[key] = area

    def _find_drawing(self, drawing: Drawing, tab: str) -> None:
        self._find_region(caption_key(drawing.key), tab)
        points = self._named(drawing.key)
        if points is None or points.sheet not in self.tabs:
            self.mistakes.add(_NO_SHEET.format(sheet=DRAWINGS_SHEET))
        else:
            self.places.regions[drawing.key] = points

    def _find_ends(self, sheet: Sheet, grid: Grid) -> None:
        """An input block runs until the next thing that the template put on the sheet."""
        for index, block in enumerate(sheet.blocks):
            if not isinstance(block, Form | InputTable | CodeForm):
                continue
            if found := self.places.headed.get(block.key):
                later = sheet.blocks[index + 1 :]
                starts = [row for other in later for row in self._starts(other, found)]
                end = min((row for row in starts if row > found.header), default=SHEET_ROWS)
                self.places.headed[block.key] = found._replace(end=end)

    def _starts(self, block: Any, above: Found) -> Iterator[int]:
        rows = above.grid.rows
        fixed = block if isinstance(block, Text) else getattr(block, "title", None)
        if isinstance(block, Text):
            alone = (row for row, cells in rows.items() if len(cells) == 1)
            yield from (row for row in alone if _first_text(rows[row]) in spellings(block))
        elif region := self.places.regions.get(
            caption_key(block.key) if isinstance(block, Drawing) else block.key
        ):
            yield region.row
        elif fixed and (found := self.places.headed.get(block.key)):
            yield found.header
            # Above a header lie its heading and any titles that were added: cells on their own.
            for row in sorted((row for row in rows if row < found.header), reverse=True):
                if len(rows[row]) > 1:
                    break
                if row == found.header - 1 or _first_text(rows[row]) in spellings(fixed):
                    yield row
