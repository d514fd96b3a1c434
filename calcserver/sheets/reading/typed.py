"""One cell as a typed value: the one place where units, dates and numbers as text are met."""

from datetime import datetime
from typing import Any

from calcserver.base import Field, InputError, Mistakes, Number, Text, fold, joined
from calcserver.base.cells import is_blank, number_in_text
from calcserver.base.kinds import shown
from calcserver.base.units import parse_unit
from calcserver.formats.grid import Area, place
from calcserver.sheets.inputs import Link, Row

_DATE_KEY = "date"
_NO_UNIT = ("", "-", "–", "—")

TAKEN_AS_BLANK = Text("; se toma como vacía", "; it is taken as blank")
NOT_RECOGNISED = Text("; no se reconocen: {names}", "; not recognised: {names}")
_BECAME_A_DATE = Text(
    "la celda contiene la fecha {date:%d/%m/%Y}; la planilla convierte en fecha textos como 1-5 "
    "o 3/4. Escríbalo con un apóstrofo delante, o quite el formato de fecha",
    "the cell holds the date {date:%Y-%m-%d}; spreadsheets turn text such as 1-5 or 3/4 into "
    "dates. Type it after an apostrophe, or remove the date format",
)
_WRONG_UNIT = Text(
    "la unidad «{unit}» no sirve para «{label}»; se admite {expected}",
    'the unit "{unit}" does not suit "{label}"; allowed: {expected}',
)
_PLAIN_NUMBER = Text("un número sin unidad", "a number with no unit")
_OR_EQUIVALENT = Text("{unit} o una equivalente", "{unit} or an equivalent")


def is_quantity(field: Field) -> bool:
    return isinstance(field.kind, Number) or bool(field.kind.dimension.symbol())


def unit_factor(field: Field, unit: Any) -> float:
    """What takes a number in the stated unit to the field's own; refuses a unit that cannot."""
    stated, dimension = "" if unit is None else str(unit).strip(), field.kind.dimension
    own, is_number = dimension.symbol(), isinstance(field.kind, Number)
    if stated in _NO_UNIT or fold(stated) == fold(own):
        return 1.0
    size = dimension.size_of(stated)
    if not own and not (is_number and parse_unit(stated)):
        return 1.0  # a remark, such as "(optional)", on something that has no unit
    # Other kinds hold lengths inside text, such as "B+1.5", which no factor would reach.
    if size is not None and (is_number or size == dimension.size()):
        return size / dimension.size()
    expected = (_OR_EQUIVALENT.format(unit=own) if is_number else own) if own else _PLAIN_NUMBER
    raise InputError(_WRONG_UNIT.format(unit=shown(stated), label=field.label, expected=expected))


def _typed(field: Field, cell: Any, factor: float) -> Any:
    if isinstance(cell, datetime):
        if field.key != _DATE_KEY:
            raise InputError(_BECAME_A_DATE.format(date=cell))
        cell = cell.date().isoformat()
    if factor != 1:
        if isinstance(cell, str) and (parsed := number_in_text(cell)) and not parsed[1]:
            cell = parsed[0]
        if _is_number(cell):
            cell = float(f"{cell * factor:.15g}")
    return field.read(cell)


def _is_number(cell: Any) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)


class RowBuilder:
    """Gathers a Row. A bad cell goes to `mistakes`, and stays in the row as its error."""

    def __init__(self, where: str, mistakes: Mistakes) -> None:
        self._where, self._mistakes = where, mistakes
        self._values: dict[str, Any] = {}
        self._places: dict[str, str] = {}
        self._links: dict[str, Link] = {}

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def read(self, field: Field, cell: Any, at: Area, factor: float = 1.0) -> None:
        where = self._places[field.key] = place(at.sheet, at.row, at.column)
        try:
            self._values[field.key] = _typed(field, cell, factor)
        except InputError as error:
            self.refuse(field.key, error.at(joined([where, field.label], ": ")))
            return
        if _is_number(cell) if is_quantity(field) else not is_blank(cell):
            self._links[field.key] = Link(at, factor)

    def put(self, key: str, value: Any) -> None:
        self._values[key] = value

    def refuse(self, key: str, error: InputError) -> None:
        self._values[key] = error
        self._mistakes.add(error.text)

    def row(self) -> Row:
        return Row(self._values, self._places, self._where, self._links)
