"""What each entry of the calcserver menu does. Each returns what it has to tell the engineer."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import uno

from calcserver.frontends.button_helpers import abridged, unused_name, with_bare_names
from calcserver.frontends.libreoffice.bridge import dialogs, functions, office, reading, writing
from calcserver.frontends.libreoffice.bridge.session import session


class _Refused(Exception):
    """Its message is for the engineer."""


class _Running:
    """The calculation in progress, if any; a second press of the button may cancel it."""

    is_active = False
    is_cancelled = False


def press(action: str, document: Any) -> str:
    try:
        if action not in _WITHOUT_A_WORKBOOK and not office.is_spreadsheet(document):
            raise _Refused(session().message("no_workbook"))
        said = _ACTIONS[action](document)
    except _Refused as refusal:
        said = str(refusal)
    except Exception as error:
        said = session().failure(error)
    if said:
        dialogs.inform(abridged(said))
    return said


def _path_of(document: Any) -> Path | None:
    is_local = document.URL.startswith("file:")
    return Path(uno.fileUrlToSystemPath(document.URL)) if is_local else None


def _command(*words: str) -> None:
    succeeded, said = session().launcher.command(*words)
    if not succeeded:
        raise _Refused(said)


def calculate(document: Any) -> str:
    if _Running.is_active:
        _Running.is_cancelled = dialogs.confirm(session().message("ask_cancel"))
        return ""
    _Running.is_active, _Running.is_cancelled = True, False
    try:
        with dialogs.status_bar(document, session().message("calculating")) as bar:
            reply = _run_macro(document, bar)
            bar.setText(session().message("writing"))
            _write(document, reply["writes"])
    finally:
        _Running.is_active = False
    return reply["message"]


def _run_macro(document: Any, bar: Any) -> dict[str, Any]:
    """In a child process, which unlike the server may read the files beside the workbook."""
    toolkit = office.service("awt.Toolkit")

    def carry_on(fraction: float, stage: str) -> bool:
        bar.setText(stage)
        bar.setValue(round(fraction * dialogs.PROGRESS_STEPS))
        toolkit.reschedule()
        return not _Running.is_cancelled

    document.calculate()
    book = json.dumps(reading.snapshot(document, session().settings["name_prefix"])).encode()
    path = _path_of(document)
    reply = session().launcher.run_macro(book, str(path.parent) if path else None, carry_on)
    if _Running.is_cancelled:
        raise _Refused(session().message("cancelled"))
    if reply is None:
        raise RuntimeError(session().message("no_reply"))
    if "error" in reply:
        raise _Refused(reply["error"])
    return reply


def _write(document: Any, writes: dict[str, Any]) -> None:
    for sheet in writing.protected_sheets(document, writes):
        raise _Refused(session().message("protected", sheet=sheet))
    with writing.one_step(document, session().message("calculate")):
        writing.Writer(document, session().settings["font"]).apply(writes)
    document.calculateAll()


def report(document: Any) -> str:
    path = _path_of(document)
    if path is None or path.suffix.lower() not in (".xlsx", ".xlsm"):
        raise _Refused(session().message("never_saved"))
    if document.isModified():
        if not dialogs.confirm(session().message("ask_save")):
            return ""
        document.store()
    output = unused_name(path.with_suffix(".docx"))
    with dialogs.status_bar(document, session().message("reporting")):
        _command("report", str(path), "-o", str(output))
    return session().message("written", file=output)


def new_workbook(document: Any) -> str:
    books = list(session().settings["workbooks"].items())
    options = [f"{name}: {title}" for name, title in books]
    choice = dialogs.choose(session().message("new_workbook"), options)
    if choice is not None and (path := dialogs.file_to_create(f"{books[choice][0]}.xlsx")):
        _command("new", books[choice][0], "-o", path, "--force")
        office.service("frame.Desktop").loadComponentFromURL(Path(path).as_uri(), "_blank", 0, ())
    return ""


def explain_cell(document: Any) -> str:
    selection = document.CurrentSelection
    if not hasattr(selection, "getCellByPosition"):
        raise _Refused(session().message("no_cell"))
    return functions.explanation("CS_NOTES", selection.getCellByPosition(0, 0))


def reconnect(document: Any) -> str:
    """Excel saves our functions as calls into its add-in, which Calc cannot follow."""
    ours = set(session().settings["functions"])
    syntax = office.file_syntax(document)

    count = 0
    with writing.one_step(document, session().message("reconnect")):
        for sheet in document.Sheets:
            for cell in office.cells_with(sheet, r"[!.][A-Za-z]{2,}_\w+\("):
                formula = syntax.printFormula(cell.Tokens, cell.CellAddress)
                if (bound := with_bare_names(formula, ours)) != formula:
                    _replace_formula(cell, syntax.parseFormula(bound, cell.CellAddress))
                    count += 1
    document.calculateAll()
    return session().message("reconnected", count=count)


def _replace_formula(cell: Any, tokens: Any) -> None:
    if cell.ArrayFormula:
        office.array_of(cell).setArrayTokens(tokens)
    else:
        cell.setTokens(tokens)


def diagnose(document: Any) -> str:
    profile = office.service("util.PathSubstitution").substituteVariables("$(user)", True)
    return session().launcher.command("doctor", "--profile", profile.rpartition("/")[0])[1]


_WITHOUT_A_WORKBOOK = ("new_workbook", "diagnose")
_ACTIONS: dict[str, Callable[[Any], str]] = {
    action.__name__: action
    for action in (calculate, report, new_workbook, explain_cell, reconnect, diagnose)
}
