"""Writing down a new sheet, one band after another."""

from collections.abc import Sequence
from typing import Any

from calcserver.base import Choice, Field, Flag, Text, joined, say
from calcserver.base.kinds import shown
from calcserver.formats.grid import Area
from calcserver.sheets.filling.cells import NO, YES, readable
from calcserver.sheets.page import looks
from calcserver.sheets.page.geometry import HEADING_HEIGHT
from calcserver.sheets.page.measures import GAP_HEIGHT, ROW_HEIGHT, height_of, span_width
from calcserver.sheets.parameter_value import ParameterValue
from calcserver.sheets.plan import region_name
from calcserver.sheets.reading.typed import is_quantity
from calcserver.sheets.writes import FONT, Look

INPUT_BORDER = "D9CFA6"

_LONGEST_PROMPT, _LONGEST_PROMPT_TITLE, _LONGEST_INLINE_LIST = 255, 32, 255
_ALLOWED = Text("Se admite {allowed}.", "Allowed: {allowed}.")
_CHOICES = Text("Opciones: {options}.", "Choices: {options}.")
_OPTIONAL = Text("Opcional.", "Optional.")
_DEFAULT = Text("Vacío: {value}.", "Blank: {value}.")
_LONGEST_CHOICES = 60


class Draft:
    """What the sheets of a new workbook share: formats, defined names and drop-down lists."""

    def __init__(self, book: Any, lists_sheet: str) -> None:
        self.book, self.lists_sheet = book, lists_sheet
        self.areas: dict[str, Area] = {}
        self.lists: list[tuple[str, ...]] = []
        self.growing_rows: dict[str, set[int]] = {}
        self._formats: dict[tuple[Look, bool], Any] = {}

    def format(self, look: Look, *, boxed: bool = False) -> Any:
        if (look, boxed) not in self._formats:
            properties = {
                "font_name": FONT,
                "font_size": look.size,
                "bold": look.bold,
                "font_color": f"#{look.colour}",
                "num_format": look.number_format,
                "align": look.align,
                "valign": "vcenter",
                "text_wrap": True,
                "indent": look.indent,
            }
            if look.fill:
                properties["bg_color"] = f"#{look.fill}"
            if boxed:
                properties |= {"border": 1, "border_color": f"#{INPUT_BORDER}"}
            elif look.rule:
                properties |= {"bottom": 1, "bottom_color": f"#{look.rule}"}
            self._formats[look, boxed] = self.book.add_format(properties)
        return self._formats[look, boxed]

    def name(self, key: str, area: Area) -> None:
        self.areas[key] = area
        self.book.define_name(region_name(key), f"={area.reference()}")

    def list_source(self, options: Sequence[str]) -> list[str] | str:
        """A list that is long, or holds commas, must be in cells."""
        inline = ",".join(options)
        if len(inline) <= _LONGEST_INLINE_LIST and not set('",;') & set("".join(options)):
            return list(options)
        if tuple(options) not in self.lists:
            self.lists.append(tuple(options))
        column = self.lists.index(tuple(options))
        return "=" + Area(self.lists_sheet, 0, column, len(options)).reference()


class Pen:
    """`row` is the next free row of the sheet."""

    def __init__(self, draft: Draft, worksheet: Any, widths: Sequence[int]) -> None:
        self.draft, self.worksheet, self.widths = draft, worksheet, widths
        self.row = 0
        self._height = ROW_HEIGHT

    @property
    def whole(self) -> range:
        return range(len(self.widths))

    def area(self, span: range, rows: int = 1) -> Area:
        return Area(self.worksheet.name, self.row, span.start, rows, len(span))

    def put(self, span: range, value: Any, look: Look, *, boxed: bool = False) -> None:
        look = looks.set_apart(look, span.start)
        style, at = self.draft.format(look, boxed=boxed), (self.row, span.start)
        if len(span) > 1:
            self.worksheet.merge_range(*at, self.row, span.stop - 1, "", style)
        if value is None or value == "":
            self.worksheet.write_blank(*at, None, style)
        elif isinstance(value, bool):
            self.worksheet.write_string(*at, say(YES if value else NO), style)
        elif isinstance(value, str | Text):
            self.worksheet.write_string(*at, say(value), style)
            needed = height_of(say(value), span_width(span, self.widths), look)
            self._height = max(self._height, needed)
        else:
            self.worksheet.write_number(*at, float(value), style)

    def end_row(self, least: float = ROW_HEIGHT, *, fixed: bool = True) -> None:
        """A row that is not `fixed` grows with what is typed in it, unless it has merges."""
        self.worksheet.set_row(self.row, max(self._height, least))
        if not fixed:
            self.draft.growing_rows.setdefault(self.worksheet.name, set()).add(self.row)
        self.row, self._height = self.row + 1, ROW_HEIGHT

    def line(self, text: Text, look: Look, least: float = ROW_HEIGHT) -> None:
        self.put(self.whole, text, look)
        self.end_row(least)

    def heading(self, title: Text) -> None:
        self.line(title, looks.HEADING, HEADING_HEIGHT)

    def gap(self) -> None:
        self.worksheet.set_row(self.row, GAP_HEIGHT)
        self.row += 1

    def guide(self, area: Area, field: Field, source: list[str] | str | None = None) -> None:
        """Help when the cell is chosen, and a drop-down. Nothing is barred: a run tells."""
        if options := options_of(field):
            source = source or self.draft.list_source(options)
        rule = {"validate": "list", "source": source} if source else {"validate": "any"}
        prompt = {
            "input_title": _cut(say(field.label), _LONGEST_PROMPT_TITLE),
            "input_message": _cut(say(full_help(field)), _LONGEST_PROMPT),
        }
        self.worksheet.data_validation(area.address(), rule | prompt | {"show_error": False})


def options_of(field: Field) -> list[str]:
    if isinstance(field.kind, Flag):
        return [say(YES), say(NO)]
    return [say(option) for option in field.kind.options] if isinstance(field.kind, Choice) else []


def short_help(field: Field) -> Text:
    """The help, unless it only repeats the label; a few choices; and what a blank stands for."""
    help, options = field.kind.help, options_of(field)
    parts = [_sentence(help)] if help.es.rstrip(".") != field.label.es else []
    is_short = isinstance(field.kind, Choice) and len(", ".join(options)) <= _LONGEST_CHOICES
    if is_short and not all(option in say(help) for option in options):
        parts.append(_CHOICES.format(options=field.kind.allowed()))
    return joined([*parts, *_when_blank(field)], " ")


def _when_blank(field: Field) -> list[Text]:
    if field.required or "vacío" in field.kind.help.es.lower():
        return []
    default = readable(field.default, field.kind.dimension)
    if default is None:
        return [_OPTIONAL]
    unit = field.kind.dimension.symbol()
    return [_DEFAULT.format(value=f"{shown(default)} {unit}".rstrip())]


def full_help(field: Field) -> Text:
    help = [_sentence(field.kind.help)] if field.kind.help != field.label else []
    return joined([*help, _ALLOWED.format(allowed=field.kind.allowed()), *_when_blank(field)], " ")


def _sentence(text: Text) -> Text:
    return Text(*(part if part.endswith((".", "?")) else f"{part}." for part in (text.es, text.en)))


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def input_look(field: Field) -> Look:
    """Names are formatted as text, or "1-5" would be turned into a date as it is typed."""
    look = Look(colour=looks.INPUT_INK, fill=looks.INPUT_FILL)
    if is_quantity(field):
        return look._replace(align="right")
    is_free = isinstance(field.kind, Choice | Flag | ParameterValue)
    return look if is_free else look._replace(number_format="@")
