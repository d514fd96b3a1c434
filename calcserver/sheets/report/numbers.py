"""Values as the report prints them: with the digits that their cells show."""

from collections.abc import Sequence
from typing import Any

from calcserver.base import FAIL, Check, Label, say
from calcserver.base.units import NONE, Dimension
from calcserver.sheets.filling.cells import column_looks, holds_text, listed, look_of, readable
from calcserver.sheets.filling.table_body import Filled
from calcserver.sheets.plan import header_of
from calcserver.sheets.report.word.styles import VERDICTS
from calcserver.sheets.report.word.tables import Printed
from calcserver.sheets.writes import Constant, Look

NO_BREAK = "\u00a0"
_RATIO_DECIMALS, _MOST_DECIMALS = 3, 10
_GROUPED_FROM = 10_000


def in_format(cell: Constant, look: Look) -> str:
    """Thousands are set apart by spaces, since a comma is a decimal mark to many readers."""
    if isinstance(cell, bool):
        return str(readable(cell))
    if not isinstance(cell, int | float):
        return cell or ""
    if "E" in look.number_format:
        return f"{cell:.2E}"
    decimals = look.number_format.partition(".")[2]
    grouping = "," if abs(cell) >= _GROUPED_FROM else ""
    text = f"{cell:z{grouping}.{len(decimals)}f}".replace(",", NO_BREAK)
    always = len(text) - decimals.count("#")
    return text[:always] + text[always:].rstrip("0")


def alone(value: Any, dimension: Dimension = NONE) -> str:
    cell = readable(value, dimension)
    return in_format(cell, look_of(cell))


def quantity(value: Any, dimension: Dimension = NONE) -> str:
    """With its unit."""
    return NO_BREAK.join(filter(None, [alone(value, dimension), dimension.symbol()]))


def as_typed(value: Any, dimension: Dimension = NONE) -> str:
    """An input, with all its digits."""
    cell = readable(listed(value), dimension)
    return f"{cell:.10g}" if isinstance(cell, int | float) else cell or ""


def ratio_of(check: Check) -> str:
    """A failure never reads 1.000."""
    if check.ratio is None:
        return ""
    for decimals in range(_RATIO_DECIMALS, _MOST_DECIMALS):
        if check.verdict != FAIL or round(check.ratio, decimals) > 1:
            break
    return f"{check.ratio:z.{decimals}f}".replace("inf", "∞")


def printed(filled: Filled, *, is_mixed: bool = False) -> Printed:
    """In a table that `is_mixed`, each row holds a different quantity."""
    column, cells, _ = filled
    looks: Look | Sequence[Look] = column_looks(column, cells)
    if is_mixed and column.decimals is None:
        looks = [look_of(cell) for cell in cells]
    each = [looks] * len(cells) if isinstance(looks, Look) else looks
    verdicts: dict[str, Label] = {say(verdict): verdict for verdict in VERDICTS}
    texts = (in_format(cell, look) for cell, look in zip(cells, each, strict=True))
    shown = [verdicts.get(text, text) for text in texts]
    return Printed(say(header_of(column)), shown, holds_text(column, cells))
