"""Whether a run needs the formula engine at all; most do not, and never load it."""

from collections.abc import Sequence

from calcserver.formats.grid import Area
from calcserver.formats.xlsx import XlsxFile
from calcserver.sheets.stored.cells import has_formulas
from calcserver.sheets.writes import Writes


def is_in(areas: Sequence[Area], sheet: str, row: int, column: int) -> bool:
    return any(area.sheet == sheet and area.holds(row, column) for area in areas)


def has_input_formulas(source: XlsxFile, inputs: Sequence[Area]) -> bool:
    sheets = {area.sheet for area in inputs}
    return any(is_in(inputs, sheet, *at) for sheet in sheets for at in source.grid(sheet).formulas)


def has_own_formulas(source: XlsxFile, writes: Writes) -> bool:
    ours = [write.clear for write in writes.blocks]
    return any(
        not is_in(ours, sheet, *at)
        for sheet, part in source.sheet_parts.items()
        if has_formulas(source.part(part))
        for at in source.grid(sheet).formulas
    )
