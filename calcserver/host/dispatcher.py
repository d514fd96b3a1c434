"""The one path from any front end to a function: bind, read, broadcast, run, convert."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calcserver.base import Field, Function, InputError, Text, Value, collecting_notes, fold, joined
from calcserver.base.cells import Range, as_range, is_blank, is_range
from calcserver.base.declarations import UNITS
from calcserver.base.limits import ARGUMENT_CELLS
from calcserver.base.units import UnitSystem
from calcserver.host.answers import NO_FINITE_RESULT, Answer, present
from calcserver.host.registry import Registry, installed

_TOO_MANY = Text(
    "recibió {count} argumentos y admite {most}: {names}",
    "got {count} arguments and takes {most}: {names}",
)
_UNKNOWN_ARGUMENT = Text(
    "no existe el argumento «{name}»; se admite {names}",
    'there is no argument "{name}"; allowed: {names}',
)
_GIVEN_TWICE = Text("el argumento «{name}» se dio dos veces", 'argument "{name}" was given twice')
_ONE_VALUE = Text("se esperaba un solo valor, no un rango", "one value was expected, not a range")
_EMPTY_RANGE = Text("el rango está vacío", "the range is empty")
_SHAPES_DIFFER = Text(
    "los rangos deben tener el mismo tamaño: {shapes}", "the ranges must be the same size: {shapes}"
)


def dispatch(
    name: str,
    args: Sequence[Any] = (),
    kwargs: Mapping[str, Any] | None = None,
    registry: Registry | None = None,
) -> Answer:
    """Call a function with cells as a spreadsheet gives them; None or "" is a blank."""
    function = (registry or installed()).function(name)
    try:
        with collecting_notes(pass_on=False) as notes:
            value = _evaluate(function, _bind(function, args, kwargs or {}))
    except InputError as error:
        raise error.at(function.name) from None
    return Answer(function, value, list(notes))


def _bind(function: Function, args: Sequence[Any], kwargs: Mapping[str, Any]) -> dict[str, Any]:
    keys = function.keys
    if len(args) > len(keys):
        raise InputError(_TOO_MANY.format(count=len(args), most=len(keys), names=joined(keys)))
    given = dict(zip(keys, args, strict=False))
    for name, cell in kwargs.items():
        key = name if name in keys else next((k for k in keys if fold(k) == fold(name)), None)
        if key is None and fold(name) == UNITS.key:
            # Harmless where nothing has a unit, and lets a script pass `units` to every call.
            _read(UNITS, cell, "mks")
        elif key is None:
            raise InputError(_UNKNOWN_ARGUMENT.format(name=name, names=joined(keys)))
        elif key in given:
            raise InputError(_GIVEN_TWICE.format(name=key))
        else:
            given[key] = cell
    return given


def _read(argument: Field, cell: Any, units: UnitSystem) -> Any:
    """One argument that is not broadcast. A range of one blank cell is a blank."""
    takes_range = argument.kind.takes_range
    try:
        if is_range(cell) and not (takes_range and len(cell) > 1):
            cells = as_range(cell).cells
            if len(cells) == 1 and (is_blank(cells[0]) or not takes_range):
                cell = cells[0]
            elif not takes_range:
                raise InputError(_ONE_VALUE)
        return argument.read(cell, units)
    except InputError as error:
        raise error.at(argument.key) from None


def _read_each(argument: Field, cell: Any, units: UnitSystem) -> Range:
    """A range where one value is expected. A blank inside it is never taken for the default."""
    place: list[Text | str] = [argument.key]
    try:
        cells = as_range(cell)
        if not cells.cells:
            raise InputError(_EMPTY_RANGE)
        read = argument.read if len(cells.cells) == 1 else argument.kind.read
        values: list[Any] = []
        try:
            values.extend(read(item, units) for item in cells.cells)
        except InputError:
            if len(cells.cells) > 1:
                place.append(cells.position(len(values)))
            raise
    except InputError as error:
        raise error.at(joined(place)) from None
    return Range(values, cells.shape)


def _evaluate(function: Function, given: Mapping[str, Any]) -> Any:
    units: UnitSystem = _read(UNITS, given["units"], "mks") if "units" in given else "mks"
    field = None
    values: dict[str, Any] = {}
    spread: dict[str, Range] = {}
    for argument in function.arguments:
        key, cell = argument.key, given.get(argument.key)
        if key == "field":
            field = _read(argument, cell, units)
        elif key == "units":
            continue
        elif is_range(cell) and not argument.kind.takes_range:
            spread[key] = _read_each(argument, cell, units)
        else:
            values[key] = _read(argument, cell, units)
    if spread:
        return _broadcast(function, values, spread, field, units)
    return _run(function, values, field, units)


def _run(
    function: Function, values: Mapping[str, Any], field: str | None, units: UnitSystem
) -> Any:
    try:
        with np.errstate(all="ignore"):
            result = function.body(**values)
    except InputError:
        raise
    except (ArithmeticError, ValueError) as error:
        # Inputs that are each in range can still, together, leave a formula without an answer.
        raise InputError(NO_FINITE_RESULT + f" ({error})") from error
    return present(function, result, field, units)


def _broadcast(
    function: Function,
    values: dict[str, Any],
    spread: Mapping[str, Range],
    field: str | None,
    units: UnitSystem,
) -> Any:
    wanted = [function.results[field]] if field else list(function.results.values())
    gives_lists = any(value.many for value in wanted)
    gives_one = field is not None or isinstance(function.returns, Value)
    several = [key for key, cells in spread.items() if len(cells.cells) > 1]
    if several and gives_lists:
        raise InputError(_ONE_VALUE).at(several[0])
    if not several and (gives_lists or not gives_one):
        values |= {key: cells.cells[0] for key, cells in spread.items()}
        return _run(function, values, field, units)
    positions = _aligned({key: spread[key] for key in several or spread})
    layout = Range([], positions[0].shape)
    values |= {key: cells.cells[0] for key, cells in spread.items()}
    for picks in zip(*(p.ravel().tolist() for p in positions), strict=True):
        for key, pick in zip(several or spread, picks, strict=True):
            values[key] = spread[key].cells[pick]
        try:
            layout.cells.append(_run(function, values, field, units))
        except InputError as error:
            raise (error.at(layout.position(len(layout.cells))) if several else error) from None
    if gives_one:
        return _shaped(layout.cells, layout.shape)
    return {k: _shaped([cell[k] for cell in layout.cells], layout.shape) for k in function.results}


def _aligned(spread: Mapping[str, Range]) -> Sequence[Any]:
    """Each range's cell for every result. A column against a row fills a table, as in Excel."""
    tables = [cells.shape for cells in spread.values() if len(cells.shape) == 2]
    indices = []
    for cells in spread.values():
        shape = cells.shape
        if tables and len(shape) == 1:
            shape = (1, *shape) if (1, *shape) in tables else (*shape, 1)
        indices.append(np.arange(len(cells.cells)).reshape(shape))
    try:
        aligned = np.broadcast_arrays(*indices)
    except ValueError:
        sizes = (f"{key} {'×'.join(map(str, cells.shape))}" for key, cells in spread.items())
        raise InputError(_SHAPES_DIFFER.format(shapes=joined(sizes))) from None
    ARGUMENT_CELLS.check(aligned[0].size)
    return aligned


def _shaped(cells: list[Any], shape: tuple[int, ...]) -> list[Any]:
    return cells if len(shape) == 1 else Range(cells, shape).rows()
