"""The add-in's VBA: fixed modules, this computer's settings, and a wrapper for each function."""

import re
from collections.abc import Iterable, Sequence
from importlib.resources import files
from pathlib import PurePath

from calcserver.base import Function, Text, joined, say
from calcserver.base.messages import current_language
from calcserver.frontends.excel.names import Parameter, parameters
from calcserver.frontends.wording import BUTTONS
from calcserver.host.catalogue import argument_help
from calcserver.host.explain import INSPECTORS
from calcserver.sheets.writes import NAME_PREFIX

ADD_IN = "calcserver.xlam"
CATEGORY = "calcserver"
EVENTS_MODULE = "ThisWorkbook"

# VBA allows 1,023 characters in a line and 24 continuations in a statement; a procedure must
# compile to under 64 kB, and modules larger than that are unreliable.
_HELP_LENGTH = 255
_MODULE_CHARACTERS = 48_000
_NAMES_PER_LINE = 4
_CHARACTERS_PER_LITERAL = 150

_NO_PYTHON = Text(
    "calcserver no pudo iniciar Python; use Diagnosticar. ",
    "calcserver could not start Python; use Diagnose. ",
)
_HEADER = '\' Written by "calcserver install excel".\nOption Explicit\n'
_SETTINGS = """{header}Option Private Module

#If Win64 Then
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "{dll64}" (ByRef result As Variant, _
    Optional ByVal config As String = "", Optional ByVal mode As Long = 1) As Long
Private Const DLL_NAME As String = "{dll64}"
#Else
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "{dll32}" (ByRef result As Variant, _
    Optional ByVal config As String = "", Optional ByVal mode As Long = 1) As Long
Private Const DLL_NAME As String = "{dll32}"
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal path As LongPtr) As LongPtr

Public Const CS_NAME_PREFIX As String = "{name_prefix}"
Public Const CS_CATEGORY As String = "{category}"

Public Function CsStartPython() As Object
    Dim dllPath As String, started As Variant
    dllPath = {dll_folder} & "\\" & DLL_NAME
    If LoadLibraryW(StrPtr(dllPath)) = 0 Then Err.Raise 1000, Description:=dllPath
    If XLPyDLLActivateAuto(started, CsServerCommand(), 1) <> 0 Then
        Err.Raise 1000, Description:=started
    End If
    Set CsStartPython = started
End Function

Public Function CsServerCommand() As String
    CsServerCommand = {server}
End Function

Public Function CsDoctorCommand() As String
    CsDoctorCommand = Environ$("ComSpec") & {doctor}
End Function

Public Function CsNoPython() As String
    CsNoPython = {no_python}
End Function
"""


def dll_name(bits: int, xlwings_version: str) -> str:
    return f"xlwings{bits}-{xlwings_version}.dll"


def function_help(function: Function) -> str:
    return _fitted(joined([function.help, function.source.cited()], ". "))


def parameter_help(parameter: Parameter) -> str:
    return _fitted(argument_help(parameter.argument))


def _fitted(text: Text) -> str:
    said = say(text)
    return said if len(said) <= _HELP_LENGTH else said[: _HELP_LENGTH - 1] + "…"


def modules(
    functions: Iterable[Function], python: PurePath, dll_folder: PurePath, xlwings_version: str
) -> dict[str, str]:
    """The source of every module, by name."""
    declared = list(functions)
    calls = "".join(f"    CsHelp_{function.name}\n" for function in declared)
    describe_all = f"\nPublic Sub CsDescribeAll()\n{calls}End Sub\n"
    helps = [describe_all, *map(_help_routine, declared)]
    return {
        EVENTS_MODULE: _fixed("events.bas"),
        "CsRuntime": _fixed("runtime.bas"),
        "CsFormatting": _fixed("formatting.bas"),
        "CsSettings": _settings(python, dll_folder, xlwings_version),
        "CsMacros": _HEADER + _macros(),
        **_packed("CsFunctions", _HEADER, map(_wrapper, declared)),
        **_packed("CsHelp", _HEADER + "Option Private Module\n", helps),
    }


def _fixed(name: str) -> str:
    return files(__package__).joinpath(name).read_text("ascii")


def _settings(python: PurePath, dll_folder: PurePath, xlwings_version: str) -> str:
    """-P keeps the current folder, which may be a received workbook's, off Python's path."""
    start, language = f'"{python}" -P -m calcserver', current_language()
    return _SETTINGS.format(
        header=_HEADER,
        dll32=dll_name(32, xlwings_version),
        dll64=dll_name(64, xlwings_version),
        dll_folder=_literal(str(dll_folder)),
        server=_literal(f"{start}.frontends.excel.com_server {language} $(CLSID)"),
        doctor=_literal(f' /S /K "{start} doctor --lang {language}"'),
        no_python=_literal(say(_NO_PYTHON)),
        name_prefix=NAME_PREFIX,
        category=CATEGORY,
    )


def _macros() -> str:
    """For the engineer's own buttons and shortcuts."""
    return "".join(
        f'\nPublic Sub {button.macro}()\n    CsPress "{button.action}", ActiveWorkbook\nEnd Sub\n'
        for button in BUTTONS
        if button.action != "new_workbook"
    )


def _wrapper(function: Function) -> str:
    declared = parameters(function)
    signature = _listed([("Optional " if p.is_optional else "") + p.name for p in declared])
    route = "CsInspect" if function.name in INSPECTORS else "CsCall"
    names = _listed([parameter.name for parameter in declared])
    return (
        f"\nPublic Function {function.name}({signature})\n"
        f'    {function.name} = {route}("{function.name}", Array({names}))\n'
        "End Function\n"
    )


def _help_routine(function: Function) -> str:
    helps = [parameter_help(parameter) for parameter in parameters(function)]
    lines = [f"Dim about(0 To {len(helps) - 1}) As String"] if helps else []
    lines += [f"about({index}) = {_literal(text)}" for index, text in enumerate(helps)]
    arguments = "about" if helps else "Array()"
    lines.append(f'CsDescribe "{function.name}", {_literal(function_help(function))}, {arguments}')
    body = "".join(f"    {line}\n" for line in lines)
    return f"\nPublic Sub CsHelp_{function.name}()\n{body}End Sub\n"


def _listed(items: Sequence[str]) -> str:
    starts = range(0, len(items), _NAMES_PER_LINE)
    return ", _\n        ".join(", ".join(items[i : i + _NAMES_PER_LINE]) for i in starts)


def _literal(text: str) -> str:
    """An expression in ASCII for any text; CsText reads the escapes."""

    def escape(character: re.Match[str]) -> str:
        units = character[0].encode("utf-16-be").hex(" ", 2).split()
        return "".join(f"~{unit.upper()}" for unit in units)

    starts = range(0, len(text) or 1, _CHARACTERS_PER_LITERAL)
    pieces = (re.sub(r"[^ !#-}]", escape, text[i : i + _CHARACTERS_PER_LITERAL]) for i in starts)
    return " & _\n        ".join(f'CsText("{piece}")' for piece in pieces)


def _packed(prefix: str, header: str, routines: Iterable[str]) -> dict[str, str]:
    sources = [header]
    for routine in routines:
        if len(sources[-1]) + len(routine) > _MODULE_CHARACTERS:
            sources.append(header)
        sources[-1] += routine
    return {f"{prefix}{number}": source for number, source in enumerate(sources, 1)}
