"""The hooks that a plugin may implement. Each returns a list, and is asked on first need."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import pluggy

from calcserver.base import Function

if TYPE_CHECKING:
    from calcserver.design.code import MemberRules, SeismicCode
    from calcserver.sheets.layout import Workbook

hookspec = pluggy.HookspecMarker("calcserver")


@hookspec
def calcserver_functions(wanted: str | None) -> Sequence[Function]:
    """Cell functions; `functions_in(__name__)` finds those declared in a module.

    A plugin need not take `wanted`. When that is a name, the host needs no other function.
    """
    return ()


@hookspec
def calcserver_seismic_codes() -> "Sequence[SeismicCode]":
    """Seismic codes, one per edition."""
    return ()


@hookspec
def calcserver_member_rules() -> "Sequence[MemberRules]":
    """Material standards that check or design members, one per edition."""
    return ()


@hookspec
def calcserver_workbooks() -> "Sequence[Workbook]":
    """Workbooks for `calcserver new` and `calcserver run`."""
    return ()
