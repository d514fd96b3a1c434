"""A function's arguments as VBA can declare them."""

import re
from typing import NamedTuple

from calcserver.base import Field, Function

# VBA's reserved words, and the names that a wrapper's body uses, ours or the one xlwings writes.
_TAKEN = frozenset(
    """
    abs addressof and any application array as attribute boolean byref byte byval call caller case
    cbool cbyte ccur cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr
    cscall currency cvar cverr date debug decimal declare defbool defbyte defcur defdate defdbl
    defdec defint deflng deflnglng deflngptr defobj defsng defstr defvar dim do doevents double each
    else elseif empty end endif enum eqv erase err error event exit failed false fix for friend
    function get global gosub goto if imp implements in input inputb int integer is lbound len lenb
    let like line lineinput local lock long longlong longptr loop lset me mod new next not nothing
    null object on open option optional or paramarray preserve print private property pset public
    put raiseevent range redim rem resume return rset scale seek select set sgn shared single spc
    static stop string sub tab then thisworkbook to true type typeof ubound unlock until variant
    wend while with withevents write xlpy xor activeworkbook
    """.split()  # noqa: SIM905
)


class Parameter(NamedTuple):
    name: str
    argument: Field
    is_optional: bool


def parameters(function: Function) -> list[Parameter]:
    """VBA ignores case, and everything after an optional parameter must be optional too."""
    used, declared, is_optional = {function.name.lower()}, [], False
    for argument in function.arguments:
        name = re.sub(r"^(?![A-Za-z])", "a", re.sub(r"\W", "_", argument.key, flags=re.ASCII))
        while name.lower() in used or name.lower() in _TAKEN:
            name += "_"
        used.add(name.lower())
        is_optional = is_optional or not argument.required
        declared.append(Parameter(name, argument, is_optional))
    return declared
