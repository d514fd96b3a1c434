"""What is asked of pywin32, which exists only on Windows and so is imported on use."""

from typing import Any

from calcserver.frontends.button_helpers import abridged

TITLE = "calcserver"
_VALUE_ERROR = -2146826273


def value_error() -> Any:
    """A real #VALUE!. Text that looks like one would be skipped by SUM and MAX."""
    import pythoncom
    from win32com.client import VARIANT

    return VARIANT(pythoncom.VT_ERROR, _VALUE_ERROR)


def excel_refusals() -> tuple[type[Exception], ...]:
    """What Excel raises, also for a property that its version does not have."""
    import pywintypes

    return pywintypes.com_error, AttributeError


def inform(excel: Any, message: str) -> None:
    """VBA's own box cuts a message at 1,024 characters, and has no Greek letters."""
    import win32api
    import win32con

    style = win32con.MB_ICONINFORMATION | win32con.MB_SETFOREGROUND
    win32api.MessageBox(excel.Hwnd, abridged(message), TITLE, style)


def confirm(excel: Any, question: str) -> bool:
    import win32api
    import win32con

    style = win32con.MB_YESNO | win32con.MB_ICONQUESTION | win32con.MB_SETFOREGROUND
    return win32api.MessageBox(excel.Hwnd, question, TITLE, style) == win32con.IDYES


def is_escape_held(excel: Any) -> bool:
    import win32api
    import win32con
    import win32gui

    is_held = win32api.GetAsyncKeyState(win32con.VK_ESCAPE) < 0
    return is_held and win32gui.GetForegroundWindow() == excel.Hwnd
