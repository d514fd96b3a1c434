"""Messages, questions and progress. With no screen, nothing is shown and nothing waits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import uno

from calcserver.frontends.libreoffice.bridge import office

TITLE = "calcserver"
PROGRESS_STEPS = 100


def _box(kind: str, buttons: str, text: str) -> int:
    frame = office.service("frame.Desktop").CurrentFrame
    box = office.service("awt.Toolkit").createMessageBox(
        frame.ContainerWindow if frame else None,
        uno.Enum("com.sun.star.awt.MessageBoxType", kind),
        office.constant(f"awt.MessageBoxButtons.{buttons}"),
        TITLE,
        text,
    )
    return box.execute()


def inform(text: str) -> None:
    _box("INFOBOX", "BUTTONS_OK", text)


def confirm(question: str) -> bool:
    answer = _box("QUERYBOX", "BUTTONS_YES_NO", question)
    return answer == office.constant("awt.MessageBoxResults.YES")


def choose(title: str, options: Sequence[str]) -> int | None:
    """The index of the option picked from a list; None when cancelled."""
    model = office.service("awt.UnoControlDialogModel")
    model.Title, model.Width, model.Height = title, 260, 180
    listing = _add(model, "ListBox", "options", (6, 6, 248, 146))
    listing.StringItemList = tuple(options)
    for name, left, kind in (("ok", 148, 1), ("cancel", 204, 2)):
        _add(model, "Button", name, (left, 160, 50, 14)).PushButtonType = kind
    dialog = office.service("awt.UnoControlDialog")
    dialog.setModel(model)
    dialog.createPeer(office.service("awt.Toolkit"), None)
    try:
        dialog.getControl("options").selectItemPos(0, True)
        return dialog.getControl("options").SelectedItemPos if dialog.execute() else None
    finally:
        dialog.dispose()


def _add(dialog: Any, kind: str, name: str, box: tuple[int, int, int, int]) -> Any:
    control = dialog.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
    control.PositionX, control.PositionY, control.Width, control.Height = box
    dialog.insertByName(name, control)
    return control


def file_to_create(suggested: str) -> str | None:
    """The path chosen in a Save dialog, which itself asks before replacing a file."""
    picker = office.service("ui.dialogs.FilePicker")
    picker.initialize((office.constant("ui.dialogs.TemplateDescription.FILESAVE_AUTOEXTENSION"),))
    picker.appendFilter("Excel", "*.xlsx")
    picker.setDefaultName(suggested)
    return uno.fileUrlToSystemPath(picker.SelectedFiles[0]) if picker.execute() else None


@contextmanager
def status_bar(document: Any, text: str) -> Iterator[Any]:
    indicator = document.CurrentController.StatusIndicator
    indicator.start(text, PROGRESS_STEPS)
    try:
        yield indicator
    finally:
        indicator.end()
