"""What arrives from a spreadsheet: blanks, errors, ranges and numbers typed as text."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple

from calcserver.base.errors import InputError
from calcserver.base.limits import ARGUMENT_CELLS
from calcserver.base.messages import Text

# Cell errors as Excel shows them in English and Spanish, and as LibreOffice does.
_ERROR_TEXT = re.compile(
    r"#(N/[AD]|[¡¿]?[A-ZÁÉÍÓÚ_/0]+[!?]|GETTING_DATA)|Err: ?\d{3}", re.IGNORECASE
)
# Over COM an error arrives as 0x800A0000 plus its number, which is 2000 or a little more.
_COM_ERRORS = range(-2146826288, -2146826188)

_PLAIN_CELLS = frozenset((float, str, int, bool, type(None)))

_NUMBER_AND_UNIT = re.compile(r"([+-]?)\s*([\d.,]+(?: \d{3}[\d.,]*)*)(e[+-]?\d+)?\s*(.*)", re.I)
_TWO_MEANINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_PLAIN_DIGITS = re.compile(r"\d+[.,]?\d*|[.,]\d+")
_GROUPED_DIGITS = re.compile(r"([1-9]\d{0,2}([., ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")

_AMBIGUOUS = Text(
    "«{text}» puede leerse de dos maneras ({whole} o {decimal}); escríbalo como número",
    '"{text}" can be read in two ways ({whole} or {decimal}); type it as a number',
)
_HOLDS_ERROR = Text("la celda contiene el error {error}", "the cell holds the error {error}")
_NOT_A_RANGE = Text(
    "se esperaba un valor, una lista o una tabla rectangular",
    "a value, a list or a rectangular table was expected",
)


class CellError(NamedTuple):
    """An error value in a cell, such as #N/A."""

    code: str


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def refuse_cell_error(cell: object) -> None:
    """An upstream error must never pass as a number, a label or a default."""
    if isinstance(cell, CellError):
        raise InputError(_HOLDS_ERROR.format(error=cell.code))
    if isinstance(cell, str):
        if _ERROR_TEXT.fullmatch(cell.strip()):
            raise InputError(_HOLDS_ERROR.format(error=cell.strip()))
    elif isinstance(cell, int | float) and _COM_ERRORS.start <= cell < _COM_ERRORS.stop:
        raise InputError(_HOLDS_ERROR.format(error=f"#{int(cell) - _COM_ERRORS.start + 2000}"))


def number_in_text(text: str) -> tuple[float, str] | None:
    """The number and the unit in `"0,4"` or `"25 MPa"`; None when there is no number.

    Refuses `"1,250"` and `"1.250"`, which mean 1250 in one country and 1.25 in another.
    """
    plain = " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())
    match = _NUMBER_AND_UNIT.fullmatch(plain)
    if not match:
        return None
    sign, digits, exponent, unit = match.groups("")
    if _TWO_MEANINGS.fullmatch(digits) and not exponent:
        whole, decimal = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
        raise InputError(_AMBIGUOUS.format(text=text.strip(), whole=whole, decimal=decimal))
    if _PLAIN_DIGITS.fullmatch(digits):
        digits = digits.replace(",", ".")
    elif grouped := _GROUPED_DIGITS.fullmatch(digits):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    else:
        return None
    return float(sign + digits + exponent), unit


class Range(NamedTuple):
    """Cells in reading order, with a shape of (), (n,) or (rows, columns)."""

    cells: list[Any]
    shape: tuple[int, ...]

    def rows(self) -> list[list[Any]]:
        """A flat list counts as a column."""
        width = self.shape[1] if len(self.shape) == 2 else 1
        return [self.cells[i : i + width] for i in range(0, len(self.cells), width or 1)]

    def position(self, index: int) -> Text:
        if len(self.shape) == 2 and min(self.shape) > 1:
            row, column = divmod(index, self.shape[1])
            place = Text("fila {row}, columna {column}", "row {row}, column {column}")
            return place.format(row=row + 1, column=column + 1)
        return Text("celda {n} del rango", "cell {n} of the range").format(n=index + 1)


def is_range(value: object) -> bool:
    if type(value) in _PLAIN_CELLS:
        return False
    if isinstance(value, list | tuple | range):
        return not isinstance(value, CellError)
    return getattr(value, "ndim", 0) > 0


def as_range(value: Any) -> Range:
    """A value, a list, a list of rows or an array, as a Range."""
    if isinstance(value, Mapping):
        raise InputError(_NOT_A_RANGE)
    if not is_range(value):
        return Range([value], ())
    ARGUMENT_CELLS.check(getattr(value, "size", len(value)))
    items = value.tolist() if hasattr(value, "tolist") else list(value)
    if not _holds_ranges(items):
        return Range(items, (len(items),))
    if not all(is_range(row) and len(row) == len(items[0]) for row in items):
        raise InputError(_NOT_A_RANGE)
    ARGUMENT_CELLS.check(len(items) * len(items[0]))
    cells = [cell for row in items for cell in row]
    if _holds_ranges(cells):
        raise InputError(_NOT_A_RANGE)
    return Range(cells, (len(items), len(items[0])))


def _holds_ranges(items: list[Any]) -> bool:
    one_of_each_type = dict(zip(map(type, items), items, strict=True))
    return any(map(is_range, one_of_each_type.values()))
