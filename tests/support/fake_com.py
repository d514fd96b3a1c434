"""xlwings' real Windows code, over a fake pywin32."""

import ctypes
import datetime
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

MISSING = -2147352572
ERROR_BASE = -2146828288
UDFS, BUTTONS = "calcserver.frontends.excel.udfs", "calcserver.frontends.excel.buttons"

_VT_ERROR = 10
_FAKED = (
    "pythoncom",
    "pywintypes",
    "win32api",
    "win32con",
    "win32event",
    "win32gui",
    "win32process",
    "win32timezone",
    "win32com",
    "win32com.client",
    "win32com.server",
    "win32com.server.dispatcher",
    "win32com.server.policy",
    "win32com.server.util",
)


class ComError(Exception):
    pass


@dataclass
class Variant:
    varianttype: int
    value: int


VALUE_ERROR = Variant(_VT_ERROR, ERROR_BASE + 2015)


def _fake_pywin32(patch):
    fakes = {name: MagicMock(__file__=f"{name}.py") for name in _FAKED}
    for name, module in fakes.items():
        patch.setitem(sys.modules, name, module)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(fakes[parent], child, module)
    for name in ("windll", "oledll", "PyDLL"):
        patch.setattr(ctypes, name, MagicMock(), raising=False)
    types, client = fakes["pywintypes"], fakes["win32com.client"]
    types.TimeType, types.com_error, types.IID = datetime.datetime, ComError, str
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(client, name, type(name, (), {}))
    client.VARIANT, fakes["pythoncom"].VT_ERROR = Variant, _VT_ERROR
    fakes["win32com.server.util"].unwrap.side_effect = TypeError
    fakes["win32api"].GetAsyncKeyState.return_value = 0
    return fakes


def _forget_xlwings():
    for name in [
        n for n in sys.modules if n.partition(".")[0] == "xlwings" or n in (UDFS, BUTTONS)
    ]:
        del sys.modules[name]


@contextmanager
def fake_windows():
    """`server` is the object that VBA gets from the DLL of xlwings."""
    _forget_xlwings()
    import xlwings

    with pytest.MonkeyPatch.context() as patch:
        fakes = _fake_pywin32(patch)
        from xlwings import _xlwindows, com_server, udfs

        xlwings.engines.active = xlwings.Engine(impl=_xlwindows.engine)
        xlwings.engines.add(xlwings.engines.active)
        xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg
        try:
            yield SimpleNamespace(server=com_server.XLPython(), udfs=udfs, **fakes)
        finally:
            com_server.loop.close()
            _forget_xlwings()
