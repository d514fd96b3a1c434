"""A chart keeps a copy of its data, which viewers show without looking at the cells."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from lxml import etree

from calcserver.formats.grid import Area
from calcserver.formats.xlsx import Element
from calcserver.sheets.stored.cells import storable
from calcserver.sheets.stored.package import Package, child, tag_in
from calcserver.sheets.writes import Formula, Write


def refresh_chart_caches(package: Package, writes: Sequence[Write]) -> None:
    for part, chart, reference, area in _references(package):
        for write in writes:
            if write.clear.sheet == area.sheet and write.clear.overlaps(area):
                _set_cache(reference, _written(area, write))
                package.replace(part, chart)


def drop_chart_caches(package: Package, changed: Mapping[str, Sequence[Area]]) -> None:
    for part, chart, reference, area in _references(package):
        if any(map(area.overlaps, changed.get(area.sheet, ()))):
            _set_cache(reference, None)
            package.replace(part, chart)


def _references(package: Package) -> Iterator[tuple[str, Element, Element, Area]]:
    for part in package.source.archive.namelist():
        if "charts/chart" in part and part.endswith(".xml"):
            chart = package.source.xml(part)
            for reference in list(chart.iter("{*}numRef", "{*}strRef")):
                if area := Area.parse(reference.findtext("{*}f", "")):
                    yield part, chart, reference, area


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
