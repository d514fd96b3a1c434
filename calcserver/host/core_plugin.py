"""The core's own functions and workbooks, offered to the host as any plugin's are."""

from typing import TYPE_CHECKING

from calcserver.base import Function, functions_in, hookimpl
from calcserver.base.plugin import modules_in

if TYPE_CHECKING:
    from calcserver.sheets.layout import Workbook


@hookimpl
def calcserver_functions() -> list[Function]:
    return functions_in("calcserver.functions")


@hookimpl
def calcserver_workbooks() -> "list[Workbook]":
    modules = modules_in("calcserver.sheets.books")
    return [book for module in modules for book in getattr(module, "WORKBOOKS", ())]
