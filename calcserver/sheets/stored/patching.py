"""Applying a run's writes to a stored workbook."""

from collections.abc import Mapping

from lxml import etree

from calcserver.base import InputError, Text
from calcserver.formats.grid import Area
from calcserver.formats.xlsx import Element
from calcserver.sheets.stored.charts import refresh_chart_caches
from calcserver.sheets.stored.package import Package, child, tag_in
from calcserver.sheets.stored.sheet import apply_write
from calcserver.sheets.stored.styles import Styles
from calcserver.sheets.writes import Writes

_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")
_NO_STYLES = Text("al libro le falta su hoja de estilos", "the workbook lacks its style sheet")


def apply_writes(package: Package, writes: Writes) -> None:
    source = package.source
    with source.reading():
        styles_part = source.part_of_kind("styles")
        if styles_part is None:
            raise InputError(_NO_STYLES)
        styles = Styles(package.edit(styles_part))
        blocks = sorted(writes.blocks, key=lambda write: write.area.rows)
        largest = {write.area.sheet: write for write in blocks}
        for write in blocks:
            sheet = package.edit(source.sheet_parts[write.area.sheet])
            is_last = write is largest[write.area.sheet]
            apply_write(sheet, write, styles, package.placeholder if is_last else None)
        _define_names(package.edit(source.workbook_part), writes.names)
        package.drop_calculation_chain()
        refresh_chart_caches(package, writes.blocks)


def _define_names(workbook: Element, areas: Mapping[str, Area]) -> None:
    names = child(workbook, "definedNames", _BEFORE_NAMES)
    known = {item.get("name").lower(): item for item in names if item.get("localSheetId") is None}
    for name, area in areas.items():
        if name.lower() not in known:
            known[name.lower()] = etree.SubElement(names, tag_in(names, "definedName"), name=name)
        known[name.lower()].text = area.reference()
