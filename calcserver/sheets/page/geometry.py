"""The column widths of a sheet, the sizes of its charts, and where its pages break."""

import math
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from calcserver.base import Choice, Column, Field, Flag, Text, Words, say
from calcserver.base.messages import LANGUAGES, Language
from calcserver.sheets.layout import (
    Block,
    Chart,
    Drawing,
    Flow,
    Form,
    InputTable,
    Paste,
    Results,
    Sheet,
)
from calcserver.sheets.page import looks
from calcserver.sheets.page.measures import (
    GAP_HEIGHT,
    POINTS_PER_PIXEL,
    ROW_HEIGHT,
    TALLEST_ROW,
    height_of,
    widest_word,
    width_of,
)
from calcserver.sheets.reading.typed import is_quantity

NUMBER_WIDTH = 72
SIDE_MARGIN, END_MARGIN = 0.55, 0.7  # inches
TITLE_HEIGHT, HEADING_HEIGHT, CAPTION_HEIGHT = 27.0, 21.0, 15.0

# Label, value, unit and help.
FORM_WIDTHS = (195, 165, 70, 290)
_FORM_WIDTHS_FOR_TEXT = (160, 270, 70, 220)

_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 720, 1008
_PAPERS = ((8.27, 11.69), (8.5, 11.0))  # A4 and Letter, in inches
_TEXT_WIDTH, _WIDEST_INPUT = 104, 200
_STEP_COLUMNS = 8
# Two charts, or two paired drawings, share a portrait page with its title.
_CHART_HEIGHT, _PAIRED_DRAWING, _LANDSCAPE_DRAWING, _LONE_DRAWING = 350, 376, 480, 520
_FEWEST_ROWS = 4
_MOST_STRETCH = 1.6

Picture = Chart | Drawing


def header_width(header: Text) -> int:
    """Wide enough for its longest word, and to take about three lines."""
    texts = [header.say(language) for language in LANGUAGES]
    in_three_lines = max(width_of(text, looks.HEADER) for text in texts) // 3
    return max(NUMBER_WIDTH, in_three_lines, *(widest_word(t, looks.HEADER) for t in texts))


def _input_width(field: Field, wanted: int | None) -> int:
    width = header_width(looks.with_unit(field.label, field.kind.dimension))
    if wanted:
        return max(width, wanted)
    if isinstance(field.kind, Choice):
        shown = (say(option, language) for option in field.kind.options for language in LANGUAGES)
        longest = max((width_of(text, looks.INDENTED) for text in shown), default=0)
        return max(width, min(longest, _WIDEST_INPUT))
    return width if is_quantity(field) or isinstance(field.kind, Flag) else max(width, _TEXT_WIDTH)


def _result_width(column: Column) -> int:
    width = header_width(looks.with_unit(column.label, column.dimension))
    return max(width, column.width or (_TEXT_WIDTH if column.is_text else 0))


def column_widths(sheet: Sheet) -> list[int]:
    """Tables get a column each; forms and passages merge columns to get the room they need."""
    page = _LANDSCAPE_WIDTH if sheet.landscape else _PORTRAIT_WIDTH
    tables = [
        [_input_width(f, b.widths.get(f.key)) for f in b.columns]
        for b in sheet.blocks
        if isinstance(b, InputTable)
    ]
    tables += [[*map(_result_width, b.columns)] for b in sheet.blocks if isinstance(b, Results)]
    flowing = max((b.columns for b in sheet.blocks if isinstance(b, Flow)), default=0)
    if not tables and not flowing and not any(isinstance(b, Paste) for b in sheet.blocks):
        fields = [field for b in sheet.blocks if isinstance(b, Form) for field in b.fields]
        is_wordy = sum(isinstance(field.kind, Words) for field in fields) > len(fields) / 3
        shares = _FORM_WIDTHS_FOR_TEXT if is_wordy else FORM_WIDTHS
        return [share * page // sum(shares) for share in shares]
    widths = [max(shared) for shared in zip_longest(*tables, fillvalue=0)]
    has_only_tables = all(
        isinstance(b, InputTable | Results | Text | Picture) for b in sheet.blocks
    )
    if has_only_tables and 0 < sum(widths) < page:
        stretch = min(page / sum(widths), _MOST_STRETCH)
        widths = [int(width * stretch) for width in widths]
    least = 0 if has_only_tables else max(flowing, _STEP_COLUMNS)
    more = max((page - sum(widths)) // NUMBER_WIDTH, least - len(widths), 0)
    return widths + [max(NUMBER_WIDTH, (page - sum(widths)) // max(more, 1))] * more


def bands(blocks: Sequence[Block]) -> Iterator[Sequence[Block]]:
    """The blocks that share a band of the page: one, or two half pictures."""
    waiting: list[Block] = []
    for block in blocks:
        is_half = isinstance(block, Picture) and block.half
        if waiting and not is_half:
            yield waiting
            waiting = []
        waiting.append(block)
        if not is_half or len(waiting) == 2:
            yield waiting
            waiting = []
    if waiting:
        yield waiting


def picture_size(picture: Picture, sheet: Sheet) -> tuple[int, int]:
    """In pixels. A picture lies on one tall row, so that no page break can cut it."""
    width = sum(column_widths(sheet)) // (2 if picture.half else 1) - 4
    if picture.half or isinstance(picture, Chart):
        return width, _CHART_HEIGHT
    if sheet.landscape:
        return width, _LANDSCAPE_DRAWING
    is_alone = sum(isinstance(block, Picture) for block in sheet.blocks) == 1
    return width, _LONE_DRAWING if is_alone else _PAIRED_DRAWING


def band_height(band: Sequence[Picture], sheet: Sheet) -> float:
    tallest = max(picture_size(picture, sheet)[1] for picture in band)
    return min((tallest + 4) * POINTS_PER_PIXEL, TALLEST_ROW)


def page_height(sheet: Sheet) -> float:
    """The points of rows that fit on a page of either paper, once it is fitted to the width."""
    width = sum(column_widths(sheet)) * POINTS_PER_PIXEL
    heights = []
    for paper in _PAPERS:
        across, down = paper[::-1] if sheet.landscape else paper
        scale = min(1.0, (across - 2 * SIDE_MARGIN) * 72 / width)
        heights.append((down - 2 * END_MARGIN) * 72 / scale)
    return math.floor(min(heights) * 0.97)


def heights_above(sheet: Sheet, key: str, language: Language) -> list[float] | None:
    """The heights of what lies above a block; None when that depends on how it is filled."""
    width = sum(column_widths(sheet))
    heights = [TITLE_HEIGHT, height_of(sheet.help.say(language), width, looks.HELP), GAP_HEIGHT]
    for band in bands(sheet.blocks):
        pictures = [block for block in band if isinstance(block, Picture)]
        if pictures:
            has_caption = any(isinstance(picture, Drawing) for picture in pictures)
            heights.append(band_height(pictures, sheet) + CAPTION_HEIGHT * has_caption)
        elif isinstance(band[0], Text):
            heights.append(height_of(band[0].say(language), width, looks.PARAGRAPH))
        else:
            return heights if band[0].key == key else None
        heights.append(GAP_HEIGHT)
    return None


def page_shares(heights: Sequence[float], header: float, left: float, page: float) -> list[int]:
    """How many rows of a table go on each page, under its header; `left` is free on the first."""
    if header + sum(heights[:_FEWEST_ROWS]) > left:
        left = page - HEADING_HEIGHT - 2 * ROW_HEIGHT
    counts, left = [0], left - header
    for height in heights:
        if height > left and counts[-1]:
            counts.append(0)
            left = page - header
        counts[-1] += 1
        left -= height
    if len(counts) > 1 and counts[-1] < _FEWEST_ROWS < counts[-2] // 2:
        counts[-2:] = [sum(counts[-2:]) - _FEWEST_ROWS, _FEWEST_ROWS]
    return counts


def page_starts(heights: Sequence[float], tied: set[int], page: float) -> list[int]:
    """The rows that start a page. A row in `tied` stays with the next one where it can."""
    starts: list[int] = []
    first, used = 0, 0.0
    for row, height in enumerate(heights):
        used += height
        if used > page and row > first:
            start = row
            while start - 1 in tied and start > first:
                start -= 1
            first = start if start > first else row
            starts.append(first)
            used = sum(heights[first : row + 1])
    return starts
