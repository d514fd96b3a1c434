"""Looks as entries of a workbook's style sheet."""

from collections.abc import Sequence
from typing import Any

from lxml import etree

from calcserver.formats.xlsx import Element
from calcserver.sheets.stored.package import child, tag_in
from calcserver.sheets.writes import FONT, Look

_LISTS = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs")
_FIRST_CUSTOM_FORMAT = 164
_APPLIED = ("applyNumberFormat", "applyFont", "applyFill", "applyBorder", "applyAlignment")


class Styles:
    """Entries are only added, and an equal one is reused, so runs do not grow the sheet."""

    def __init__(self, root: Element) -> None:
        self._root = root
        self._known: dict[Look, int] = {}
        self._entries: dict[str, dict[Any, int]] = {}

    def index(self, look: Look) -> int:
        if look not in self._known:
            ids = {
                "numFmtId": self._number_format(look.number_format),
                "fontId": self._entry("fonts", self._font(look)),
                "fillId": self._entry("fills", self._fill(look.fill)),
                "borderId": self._entry("borders", self._border(look.rule)),
                "xfId": 0,
            }
            aligned = self._new("alignment", horizontal=look.align, vertical="center", wrapText=1)
            if look.indent:
                aligned.set("indent", str(look.indent))
            style = self._new("xf", [aligned], **ids, **dict.fromkeys(_APPLIED, 1))
            self._known[look] = self._entry("cellXfs", style)
        return self._known[look]

    def _new(self, tag: str, children: Sequence[Element] = (), **attributes: object) -> Element:
        element = etree.Element(tag_in(self._root, tag), {k: str(v) for k, v in attributes.items()})
        element.extend(children)
        return element

    def _list(self, name: str) -> Element:
        return child(self._root, name, _LISTS[: _LISTS.index(name)])

    def _entry(self, name: str, element: Element) -> int:
        entries = self._list(name)
        if name not in self._entries:
            self._entries[name] = {_shape(entry): index for index, entry in enumerate(entries)}
        index = self._entries[name].setdefault(_shape(element), len(entries))
        if index == len(entries):
            entries.append(element)
            entries.set("count", str(len(entries)))
        return index

    def _number_format(self, code: str) -> int:
        if code == "General":
            return 0
        formats = self._list("numFmts")
        ids = {entry.get("formatCode"): int(entry.get("numFmtId")) for entry in formats}
        if code not in ids:
            used = (int(entry.get("numFmtId")) + 1 for entry in formats)
            ids[code] = max([_FIRST_CUSTOM_FORMAT, *used])
            formats.append(self._new("numFmt", numFmtId=ids[code], formatCode=code))
            formats.set("count", str(len(formats)))
        return ids[code]

    def _font(self, look: Look) -> Element:
        size, name = self._new("sz", val=look.size), self._new("name", val=FONT)
        bold = [self._new("b")] if look.bold else []
        return self._new("font", [*bold, size, self._new("color", rgb=f"FF{look.colour}"), name])

    def _fill(self, colour: str) -> Element:
        colours = [self._new("fgColor", rgb=f"FF{colour}")] if colour else []
        pattern = self._new("patternFill", colours, patternType="solid" if colour else "none")
        return self._new("fill", [pattern])

    def _border(self, colour: str) -> Element:
        sides = {side: self._new(side) for side in ("left", "right", "top", "bottom", "diagonal")}
        if colour:
            line = [self._new("color", rgb=f"FF{colour}")]
            sides["bottom"] = self._new("bottom", line, style="thin")
        return self._new("border", list(sides.values()))


def _shape(element: Element) -> tuple[Any, ...]:
    return element.tag, tuple(sorted(element.attrib.items())), tuple(map(_shape, element))
