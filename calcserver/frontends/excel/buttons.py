"""What each button of the ribbon does. The add-in calls `press`, as one more UDF."""

import logging
from collections.abc import Callable
from pathlib import Path, PureWindowsPath
from typing import Any

import xlwings
from xlwings.utils import fullname_url_to_local_path

from calcserver.base import CalcError, Cancelled, InputError, Progress, Text, say
from calcserver.base.messages import current_language
from calcserver.formats.grid import address
from calcserver.frontends.button_helpers import unused_name, with_bare_names
from calcserver.frontends.excel import reading, windows, writing
from calcserver.frontends.excel.vba import ADD_IN
from calcserver.frontends.launcher import Launcher, log_file, state_folder
from calcserver.frontends.wording import MESSAGES, finished
from calcserver.host import workbooks
from calcserver.host.explain import explain
from calcserver.host.registry import installed
from calcserver.sheets.recalc.syntax import called

_EXCEL_LINKS = 1
_PROGRESS = Text(
    "calcserver: {stage} ({done:.0%}). Mantenga Esc para cancelar.",
    "calcserver: {stage} ({done:.0%}). Hold Esc to cancel.",
)
_logger = logging.getLogger("calcserver")


@xlwings.func
@xlwings.arg("excel", convert="raw")
@xlwings.arg("book", convert="raw")
def press(action, excel, book, choice):  # type: ignore[no-untyped-def]
    """xlwings would take type hints for conversions. Returns what it told the engineer."""
    try:
        if action != "new_workbook" and book is None:
            raise InputError(MESSAGES["no_workbook"])
        said = say(
            new_workbook(excel, choice) if action == "new_workbook" else _ACTIONS[action](book)
        )
    except Cancelled:
        said = say(MESSAGES["cancelled"])
    except CalcError as error:
        said = str(error)
    except Exception as error:
        _logger.exception("%s failed", action)
        said = say(MESSAGES["failed"].format(why=error, log=log_file(state_folder())))
    finally:
        excel.StatusBar = False
    if said:
        windows.inform(excel, said)
    return said


def _path_of(book: Any) -> Path | None:
    """A workbook in OneDrive gives a web address for its name."""
    if not book.Path:
        return None
    if "://" not in book.FullName:
        return Path(book.FullName)
    try:
        return Path(fullname_url_to_local_path(book.FullName))
    except xlwings.XlwingsError:
        return None


def calculate(book: Any) -> Text:
    excel, path = book.Application, _path_of(book)

    def show(progress: Progress) -> None:
        if windows.is_escape_held(excel):
            raise Cancelled
        excel.StatusBar = say(_PROGRESS.format(stage=progress.stage, done=progress.fraction))

    excel.StatusBar = say(MESSAGES["calculating"])
    # In manual mode an input that is a formula could be stale.
    excel.Calculate()
    calculation = workbooks.calculate_workbook(reading.ExcelBook(book), path and path.parent, show)
    excel.StatusBar = say(MESSAGES["writing"])
    writing.apply_writes(book, calculation.writes)
    return finished(calculation.verdict)


def report(book: Any) -> Text | str:
    excel, path = book.Application, _path_of(book)
    if path is None or path.suffix.lower() not in (".xlsx", ".xlsm"):
        raise InputError(MESSAGES["never_saved"])
    if not book.Saved:
        if not windows.confirm(excel, say(MESSAGES["ask_save"])):
            return ""
        book.Save()
    excel.StatusBar = say(MESSAGES["reporting"])
    output = unused_name(path.with_suffix(".docx"))
    launcher = Launcher.of_this_process(current_language())
    succeeded, said = launcher.command("report", str(path), "-o", str(output))
    return MESSAGES["written"].format(file=output) if succeeded else said


def new_workbook(excel: Any, name: str) -> str:
    if chosen := excel.GetSaveAsFilename(f"{name}.xlsx", "Excel (*.xlsx),*.xlsx"):
        # That dialog does not ask before it gives the name of a file that exists.
        path = workbooks.new_workbook(name, unused_name(Path(chosen)))
        _bind_formulas(excel.Workbooks.Open(str(path)))
    return ""


def explain_cell(book: Any) -> str:
    cell = book.Application.ActiveCell
    if cell is None:
        raise InputError(MESSAGES["no_cell"])
    return explain("CS_NOTES", reading.viewed(cell), reading.ExcelBook(book).look)


def reconnect(book: Any) -> Text:
    return MESSAGES["reconnected"].format(count=_bind_formulas(book))


def opened(book: Any) -> str:
    """The add-in found a workbook that calls another computer's add-in, or none yet."""
    was_saved = book.Saved
    _bind_formulas(book)
    book.Saved = was_saved
    return ""


def _bind_formulas(book: Any) -> int:
    """Excel binds a name to an add-in when the formula is entered, so ours are entered again."""
    here = book.Application.Workbooks(ADD_IN).FullName
    with writing.undisturbed(book.Application):
        for link in book.LinkSources(_EXCEL_LINKS) or ():
            if PureWindowsPath(link).name.lower() == ADD_IN and link.lower() != here.lower():
                book.ChangeLink(link, here, _EXCEL_LINKS)
        count = sum(_enter_again(sheet) for sheet in book.Worksheets if not sheet.ProtectContents)
    book.Application.Calculate()
    return count


def _enter_again(sheet: Any) -> int:
    ours = installed().functions
    entry = reading.formula_property(sheet.UsedRange)
    formulas = reading.formulas_in(sheet.UsedRange)
    calling = {place: text for place, text in formulas.items() if called(text) & ours.keys()}
    for place, formula in calling.items():
        cell, bare = sheet.Range(address(*place)), with_bare_names(formula, ours)
        if not cell.HasArray or (entry == "Formula2" and cell.HasSpill):
            setattr(cell, entry, bare)
        elif (cell.CurrentArray.Row - 1, cell.CurrentArray.Column - 1) == place:
            cell.CurrentArray.FormulaArray = bare
    return len(calling)


_ACTIONS: dict[str, Callable[[Any], Text | str]] = {
    action.__name__: action for action in (calculate, report, explain_cell, reconnect, opened)
}
