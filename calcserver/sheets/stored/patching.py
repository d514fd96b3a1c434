"""Applying a run's writes to a stored workbook."""

from collections.abc import Mapping, Sequence
from typing import Any

from lxml import etree

from calcserver.base import InputError, Text
from calcserver.formats.grid import Area
from calcserver.formats.xlsx import Element
from calcserver.sheets.stored.cells import storable
from calcserver.sheets.stored.package import Package, child, tag_in
from calcserver.sheets.stored.sheet import apply_write
from calcserver.sheets.stored.styles import Styles
from calcserver.sheets.writes import Formula, Write, Writes

_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")
_NO_STYLES = Text("al libro le falta su hoja de estilos", "the workbook lacks its style sheet")


def apply_writes(package: Package, writes: Writes) -> None:
    source = package.source
    with source.reading():
        styles_part = source.part_of_kind("styles")
        if styles_part is None:
            raise InputError(_NO_STYLES)
        styles = Styles(package.edit(styles_part))
        for write in writes.blocks:
            apply_write(package.edit(source.sheet_parts[write.area.sheet]), write, styles)
        _define_names(package.edit(source.workbook_part), writes.names)
        package.drop_calculation_chain()
        _refresh_charts(package, writes.blocks)


def _define_names(workbook: Element, areas: Mapping[str, Area]) -> None:
    names = child(workbook, "definedNames", _BEFORE_NAMES)
    known = {item.get("name").lower(): item for item in names if item.get("localSheetId") is None}
    for name, area in areas.items():
        if name.lower() not in known:
            known[name.lower()] = etree.SubElement(names, tag_in(names, "definedName"), name=name)
        known[name.lower()].text = area.reference()


def _refresh_charts(package: Package, writes: Sequence[Write]) -> None:
    """A chart keeps a copy of its data, which viewers show without looking at the cells."""
    source = package.source
    for part in source.archive.namelist():
        if "charts/chart" not in part or not part.endswith(".xml"):
            continue
        chart = source.xml(part)
        for reference in chart.iter("{*}numRef", "{*}strRef"):
            area = Area.parse(reference.findtext("{*}f", ""))
            touching = [
                write
                for write in writes
                if area and write.clear.sheet == area.sheet and write.clear.overlaps(area)
            ]
            if area and touching:
                _set_cache(reference, _written(area, touching[0]))
                package.replace(part, chart)


def _written(area: Area, write: Write) -> list[Any] | None:
    """The new values down `area`; None unless the write covers all of it."""
    if area.columns > 1 or area.row < write.clear.row or area.bottom > write.clear.bottom:
        return None
    first, column = area.row - write.area.row, area.column - write.area.column
    if column >= write.area.columns:
        return None
    cells = [row[column] for row in write.cells[first : first + area.rows]]
    values = [cell.value if isinstance(cell, Formula) else cell for cell in cells]
    return values + [None] * (area.rows - len(values))


def _set_cache(reference: Element, values: Sequence[Any] | None) -> None:
    for old in list(reference.iterchildren("{*}numCache", "{*}strCache")):
        reference.remove(old)
    if values is None:
        return
    is_text = reference.tag.endswith("strRef")
    cache = child(reference, "strCache" if is_text else "numCache", ["f"])
    if not is_text:
        etree.SubElement(cache, tag_in(cache, "formatCode")).text = "General"
    etree.SubElement(cache, tag_in(cache, "ptCount"), val=str(len(values)))
    point_tag, value_tag = tag_in(cache, "pt"), tag_in(cache, "v")
    for index, value in enumerate(values):
        if value is not None and (is_text or not isinstance(value, str | bool)):
            point = etree.SubElement(cache, point_tag, idx=str(index))
            etree.SubElement(point, value_tag).text = storable(str(value))
