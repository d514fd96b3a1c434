"""Every registered function as an xlwings UDF.

The add-in calls these. It is also the one module to name under "UDF Modules" in stock xlwings.
"""

import inspect
import logging
from collections.abc import Callable
from typing import Any

import xlwings

from calcserver.base import CalcError, Function
from calcserver.frontends.excel import reading, windows
from calcserver.frontends.excel.names import parameters
from calcserver.frontends.excel.vba import CATEGORY, function_help, parameter_help
from calcserver.host.dispatcher import dispatch
from calcserver.host.explain import INSPECTORS, explain
from calcserver.host.registry import installed

_logger = logging.getLogger("calcserver")


def _result(name: str, arguments: tuple[Any, ...]) -> list[list[Any]]:
    return dispatch(name, [_given(argument) for argument in arguments]).cells()


def _given(rows: list[list[Any]] | None) -> Any:
    if rows is None:
        return None
    cells = [[reading.plain(cell) for cell in row] for row in rows]
    return cells[0][0] if len(cells) == len(cells[0]) == 1 else cells


def _explanation(name: str, arguments: tuple[Any, ...]) -> list[list[Any]]:
    (cells,) = arguments
    if cells is None:
        return [[explain(name, None, lambda sheet, reference: None)]]
    book = reading.ExcelBook(cells.api.Worksheet.Parent)
    return [[explain(name, reading.viewed(cells.api), book.look)]]


def _udf(function: Function) -> Callable[..., Any]:
    is_inspector = function.name in INSPECTORS
    evaluate = _explanation if is_inspector else _result

    def udf(*arguments: Any) -> list[list[Any]]:
        try:
            return evaluate(function.name, arguments) or [[windows.value_error()]]
        except CalcError:
            pass
        except Exception:
            # xlwings would put the exception in the cell as text.
            _logger.exception("%s failed", function.name)
        return [[windows.value_error()]]

    declared = parameters(function)
    by_position = inspect.Parameter.POSITIONAL_OR_KEYWORD
    udf.__name__, udf.__doc__, udf.__annotations__ = function.name, function_help(function), {}
    udf.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [
            inspect.Parameter(p.name, by_position, **({"default": None} if p.is_optional else {}))
            for p in declared
        ]
    )
    # Without err_to_str an error would arrive as an empty cell, and so take the default.
    options = {"convert": "range"} if is_inspector else {"ndim": 2, "err_to_str": True}
    for parameter in declared:
        xlwings.arg(parameter.name, doc=parameter_help(parameter), **options)(udf)
    # Last, because each `arg` resets the category.
    return xlwings.func(category=CATEGORY)(udf)


globals().update({name: _udf(function) for name, function in installed().functions.items()})
