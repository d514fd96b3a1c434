"""The core's own functions and workbooks, offered to the host as any plugin's are."""

from typing import TYPE_CHECKING

from calcserver.base import Function, hookimpl
from calcserver.base.plugin import functions_for, modules_in

if TYPE_CHECKING:
    from calcserver.sheets.layout import Workbook

_PREFIXES = ("CS_", "DYN_", "GM_", "PO_", "SEC_")


@hookimpl
def calcserver_functions(wanted: str | None) -> list[Function]:
    if wanted and not wanted.startswith(_PREFIXES):
        return []
    return functions_for(wanted, ["calcserver.functions"])


@hookimpl
def calcserver_workbooks() -> "list[Workbook]":
    modules = modules_in("calcserver.sheets.books")
    return [book for module in modules for book in getattr(module, "WORKBOOKS", ())]
