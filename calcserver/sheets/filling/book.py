"""Every write of a run: each block's results, the checks, the summary and the record."""

from collections.abc import Mapping, Sequence
from typing import Any

from calcserver.base import InputError, Mistakes, Note, Text, fold, say, warn
from calcserver.formats.grid import Area, place
from calcserver.sheets.filling.canvas import Canvas
from calcserver.sheets.filling.cells import constant
from calcserver.sheets.filling.checks import check_columns
from calcserver.sheets.filling.formulas import Linker
from calcserver.sheets.filling.freshness import watch
from calcserver.sheets.filling.passages import Composer, Paging, tables_used_as_ranges
from calcserver.sheets.filling.regions import Region
from calcserver.sheets.filling.sketch import sketch_rows
from calcserver.sheets.filling.summary import draw_job, draw_summary, draw_waiting
from calcserver.sheets.filling.table_body import Filled, TableBody, filled_columns
from calcserver.sheets.layout import Drawing, Flow, Results, Sheet
from calcserver.sheets.macro import Outcome, Sketch
from calcserver.sheets.page import geometry, looks
from calcserver.sheets.page.measures import ROW_HEIGHT, height_of
from calcserver.sheets.plan import CHECKS, SUMMARY, blocks_of, caption_key, header_of, region_name
from calcserver.sheets.reading.book import Reading
from calcserver.sheets.reading.labels import spellings
from calcserver.sheets.reading.locating import Found
from calcserver.sheets.record import RECORD_NAME, Footprint, name_lines, record_lines
from calcserver.sheets.writes import Cell, OpenBook, Write, Writes

_TOO_MANY_ROWS = Text(
    "«{title}» tiene {count} filas de resultados, y en la hoja caben {room}",
    '"{title}" has {count} rows of results, and the sheet has room for {room}',
)
_CHART_IS_CUT = Text(
    "Los gráficos de «{title}» están incompletos: muestran {room} de {count} puntos.",
    'The charts of "{title}" are incomplete: they show {room} of {count} points.',
)
_NO_COLUMN = Text(
    "falta la columna de resultados «{header}»; restaure su encabezado",
    'the column of results "{header}" is missing; restore its header',
)


class Filling:
    """Lay out the blocks, then the summary, which quotes them; then take the writes."""

    def __init__(self, source: OpenBook, reading: Reading) -> None:
        self.source, self.reading = source, reading
        self.linker = Linker(reading.sheets, reading.inputs)
        self.unlinked: dict[str, None] = {}
        self._regions: dict[str, Region] = {}
        # Where a program dropped our names, they are all defined again.
        self._names = {} if RECORD_NAME in source.names() else dict(reading.record.names)
        self._drawings: list[Write] = []
        self._watched: list[list[Cell]] = []
        self._composers: dict[str, Composer] = {}
        self._unbroken: set[str] = set()

    def add_results(self, outcome: Outcome) -> None:
        results = {**outcome.results, CHECKS.key: check_columns(outcome.checks)}
        tables = (table for _, table in blocks_of(self.reading.sheets, Results))
        declared = (column.formula for table in tables for column in table.columns)
        self._unbroken, mistakes = tables_used_as_ranges(outcome, declared), Mistakes()
        for sheet, block in blocks_of(self.reading.sheets):
            result = results.get(block.key)
            with mistakes.gathering():
                if isinstance(block, Results):
                    self._add_table(sheet, block, result or {})
                elif isinstance(block, Drawing):
                    self._add_drawing(sheet, block, result or Sketch({}))
                elif isinstance(block, Flow) and block is not SUMMARY:
                    self._flow(sheet, block).add(result or ())
        mistakes.raise_any()

    def add_summary(self, outcome: Outcome, notes: Sequence[Note], imprint: Text) -> None:
        composer = self._flow(self.reading.sheets[0], SUMMARY)
        record, below_footprints = self.reading.record.area, len(self._regions) + 1
        self._watched, status = watch(
            self.source, self.reading.areas, record.sheet, below_footprints
        )
        draw_job(composer.canvas, self.reading)
        draw_summary(composer, outcome, notes, status, imprint)

    def add_waiting_summary(self) -> None:
        draw_waiting(self._flow(self.reading.sheets[0], SUMMARY).canvas)

    def _recorded(self, key: str) -> list[int]:
        return self.reading.record.footprints.get(fold(key), Footprint([])).masks

    def _flow(self, sheet: Sheet, flow: Flow) -> Composer:
        old, widths = self.reading.places.regions[flow.key], geometry.column_widths(sheet)
        canvas = Canvas(old.sheet, old.row, range(old.column, old.column + len(widths)), widths)
        rows = old.rows if self._recorded(flow.key) else 0
        columns = range(old.column, old.right)
        self._regions[flow.key] = Region(region_name(flow.key), canvas, rows, columns)
        above = geometry.heights_above(sheet, flow.key, self.reading.language)
        paging = Paging(above, geometry.page_height(sheet), self._unbroken) if above else None
        self._composers[flow.key] = Composer(canvas, self.linker, paging)
        return self._composers[flow.key]

    def _add_table(self, sheet: Sheet, table: Results, values: Mapping[str, Any]) -> None:
        found = self.reading.places.headed[table.key]
        at = _columns_on_sheet(table, found)
        widths = dict(zip(at, geometry.column_widths(sheet), strict=False))
        by_place = dict(sorted(zip(at, filled_columns(table.columns, values), strict=True)))
        canvas = Canvas(
            found.sheet, found.header + 1, list(by_place), [widths[c] for c in by_place]
        )
        named = self.reading.record.names.get(region_name(table.key))
        is_current = named is not None and named[:2] == (found.sheet, found.header)
        room = named.rows - 1 if named and is_current else len(self._recorded(table.key))
        columns = list(by_place.values())
        if table.rows is not None:
            columns = _within(columns, room, table, sheet, found)
        parts = [range(index, index + 1) for index in canvas.whole]
        TableBody(canvas, self.linker, table.key, columns).add(columns, parts)
        if table.rows is not None and not sheet.hidden:
            _hide_spare_rows(canvas, room, found)
        region = self._regions[table.key] = Region(region_name(table.key), canvas, room)
        region.is_plain = sheet.hidden
        rows = len(canvas.rows) if table.rows is None else room
        width = max(at) - min(at) + 1
        self._names[region.name] = Area(found.sheet, found.header, min(at), rows + 1, width)

    def _add_drawing(self, sheet: Sheet, drawing: Drawing, sketch: Sketch) -> None:
        size = geometry.picture_size(drawing, sheet)
        table, rows = self.reading.places.regions[drawing.key], sketch_rows(drawing, sketch, size)
        name = region_name(caption_key(drawing.key))
        at = self.reading.places.regions[caption_key(drawing.key)]
        caption, look = constant(sketch.caption), looks.HELP._replace(align="center")
        needed = height_of(str(caption), size[0] * 9 // 10, look)
        taller = [(at.row, 1, needed)] if needed > geometry.CAPTION_HEIGHT else []
        cells = [[caption] + [None] * (at.columns - 1)]
        self._names[name] = at
        self._drawings += [
            Write(region_name(drawing.key), table, table._replace(rows=len(rows)), rows),
            Write(name, at, at, cells, {look: [at]}, [at] if at.columns > 1 else [], taller),
        ]

    def writes(self) -> Writes:
        mistakes, footprints = Mistakes(), {}
        for key, region in self._regions.items():
            self.unlinked |= dict.fromkeys(region.canvas.link(self.linker))
            with mistakes.gathering():
                region.refuse_overwriting(
                    self.source.grid(region.canvas.sheet), self._recorded(key)
                )
        mistakes.raise_any()
        for key, composer in self._composers.items():
            self._finish_flow(self._regions[key], composer)
        for key, region in self._regions.items():
            masks, rows = region.canvas.masks(), region.canvas.rows
            if key in self.reading.places.headed:
                spare = self._names[region.name].rows - 1 - len(masks)
                footprints[key] = Footprint(masks + [0] * spare)
            else:
                footprints[key] = Footprint(masks, say(rows[0][0] or "") if rows else "")
        blocks = [write for region in self._regions.values() for write in region.writes()]
        # Two captions may share a row, and the taller must have the last word.
        blocks += sorted(self._drawings, key=lambda write: list(write.heights))
        blocks.append(self._record(footprints))
        return Writes([write for write in blocks if write.clear.rows], self._names)

    def _finish_flow(self, region: Region, composer: Composer) -> None:
        canvas = region.canvas
        rows, columns = max(len(canvas.rows), 1), len(canvas.columns)
        self._names[region.name] = Area(canvas.sheet, canvas.top, canvas.columns[0], rows, columns)
        region.breaks = [canvas.top + row for row in composer.page_starts() if row >= 0]

    def _record(self, footprints: Mapping[str, Footprint]) -> Write:
        old = self.reading.record.area
        lines = record_lines(self.reading.record.stamp, footprints) + self._watched
        names = {**self.reading.record.names, **self._names}
        names.pop(RECORD_NAME, None)
        lines += name_lines(names)
        area = old._replace(rows=len(lines), columns=max(map(len, lines)))
        cells = [line + [None] * (area.columns - len(line)) for line in lines]
        clear = old._replace(rows=max(old.rows, area.rows), columns=max(old.columns, area.columns))
        self._names[RECORD_NAME] = area
        return Write(RECORD_NAME, clear, area, cells)


def _columns_on_sheet(table: Results, found: Found) -> list[int]:
    """Where each column is now: the user may have moved one, or put their own between two."""
    free = {at: fold(str(text)) for at, text in sorted(found.grid.rows[found.header].items())}
    places = []
    for column in table.columns:
        at = next((at for at, text in free.items() if text in spellings(header_of(column))), None)
        if at is None:
            where = place(found.sheet, found.header, min(found.grid.rows[found.header]))
            raise InputError(_NO_COLUMN.format(header=header_of(column))).at(where)
        places.append(at)
        del free[at]
    return places


def _within(
    columns: list[Filled], room: int, table: Results, sheet: Sheet, found: Found
) -> list[Filled]:
    count = max(len(filled.cells) for filled in columns)
    if count <= room:
        return columns
    sizes = {"title": table.title, "count": count, "room": room}
    if not sheet.hidden:
        raise InputError(_TOO_MANY_ROWS.format(**sizes)).at(found.sheet)
    warn(_CHART_IS_CUT.format(**sizes))
    return [
        Filled(column, cells[:room], {row: text for row, text in formulas.items() if row < room})
        for column, cells, formulas in columns
    ]


def _hide_spare_rows(canvas: Canvas, room: int, found: Found) -> None:
    """All but those on which the user has written something beside the table."""
    ours = set(canvas.columns)
    for row in range(canvas.top + len(canvas.rows), canvas.top + room):
        is_free = ours.issuperset(found.grid.rows.get(row, ()))
        canvas.heights.append(0 if is_free else ROW_HEIGHT)
