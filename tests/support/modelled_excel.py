"""Excel as pyOpenVBA models it, running the add-in's real VBA, and seen from Python over COM.

The model evaluates no UDF in a cell and knows no links or page breaks; those few are stand-ins.
"""

from contextlib import contextmanager, suppress
from functools import partial
from pathlib import PureWindowsPath
from types import SimpleNamespace

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import PyOpenVBAError
from pyopenvba.interpreter import _values as values
from pyopenvba.interpreter._objects import VBAObject

from calcserver.frontends.excel import vba
from support.fake_com import ERROR_BASE, MISSING, ComError, Variant

ADD_IN_PATH = r"C:\Users\Muñoz\AppData\Roaming\Microsoft\Excel\XLSTART\calcserver.xlam"

_RANGE_IID = "{00020846-0000-0000-C000-000000000046}"
_METHODS = {"Add", "Calculate", "ClearContents", "Delete", "Open", "Protect", "Range", "UnMerge"}
_STAND_IN_FOR_THE_DLL = """
Public Const CS_NAME_PREFIX As String = "calcserver_"
Public Const CS_CATEGORY As String = "calcserver"
Private mDll As Object
Public Sub UseDll(ByVal dll As Object)
    Set mDll = dll
End Sub
Public Function CsStartPython() As Object
    Set CsStartPython = mDll.Start
End Function
Public Function CsNoPython() As String
    CsNoPython = "no Python: "
End Function
"""


class ModelledExcel:
    """`refuse(name, value)` is asked before each assignment over COM, and may raise ComError."""

    def __init__(self, server, path=None, functions=()):
        self.model = ExcelApplication.open(path) if path else ExcelApplication()
        if path is None:
            self.model.add_workbook()
        self.server, self.starts, self.can_start = server, 0, True
        self.links, self.breaks, self.save_as = [], [], False
        self.refuse = lambda name, value: None
        anywhere = PureWindowsPath("C:/")
        for name, source in vba.modules(functions, anywhere, anywhere, "0").items():
            if name.startswith(("CsFunctions", "CsRuntime", "CsFormatting", "CsMacros")):
                self.model.add_module(source, name=name)
        self.model.add_module(_STAND_IN_FOR_THE_DLL, name="CsSettings")
        self.run("UseDll", _PythonProcess(self))
        self.application = Dispatch(self.model.application, self)
        self.book = self.application.ActiveWorkbook

    def run(self, routine, *arguments):
        with _as_com_errors():
            return self.from_vba(self.model.interpreter.run(routine, [*map(to_vba, arguments)]))

    def cells(self, address, sheet=1):
        return self.book.Worksheets(sheet).Range(address)

    def from_vba(self, value):
        if isinstance(value, VBAObject):
            return Dispatch(value, self)
        if isinstance(value, values.VBAErrorValue):
            return ERROR_BASE + value.number
        if isinstance(value, values.VBAArray):
            items = tuple(map(self.from_vba, value.items))
            rows = value.bounds[0][1] - value.bounds[0][0] + 1
            return items if value.dimensions == 1 else tuple(items[r::rows] for r in range(rows))
        if value is values.MISSING:
            return MISSING
        if value is values.EMPTY or value is values.NOTHING:
            return None
        return int(value) if isinstance(value, values.VBAInt) else value

    def heights(self, sheet, first, last):
        """The model cannot measure a row that fits itself to wrapped text."""
        spans = []
        for row in range(first, last + 1):
            with suppress(ComError):
                spans.append(self.run("CsHeights", sheet, row, row))
        return " ".join(spans)

    def stand_ins(self, of):
        return {
            "Hwnd": 1,
            "Run": self._run_in_add_in,
            "GetSaveAsFilename": lambda *options: self.save_as,
            "LinkSources": lambda kind: tuple(self.links) or None,
            "ChangeLink": lambda old, new, kind: self.links.__setitem__(self.links.index(old), new),
            "GetValue": lambda kind: _entries(of),
            "SetValue": lambda kind, entries: setattr(of, "Value2", entries),
        }

    def _run_in_add_in(self, macro, *arguments):
        add_in, routine = macro.split("!")
        assert add_in == vba.ADD_IN
        if routine == "CsManualBreaks":
            return ""
        return self.heights(*arguments) if routine == "CsHeights" else self.run(routine, *arguments)


def _entries(cells):
    content = cells.Value2
    rows = content if isinstance(content, tuple) else [[content]]
    return [[f"'{value}" if isinstance(value, str) else value for value in row] for row in rows]


def to_vba(value):
    if isinstance(value, Dispatch):
        return value._inner
    if isinstance(value, Variant):
        return values.VBAErrorValue(value.value - ERROR_BASE)
    if isinstance(value, list | tuple):
        if value and isinstance(value[0], list | tuple):
            items = [to_vba(cell) for column in zip(*value, strict=True) for cell in column]
            return values.VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
        return values.VBAArray([(0, len(value) - 1)], items=[*map(to_vba, value)])
    if value is None or value is ...:
        return values.EMPTY if value is None else values.MISSING
    return values.VBAInt(value, "Long") if type(value) is int else value


class _PythonProcess(VBAObject):
    """The DLL that starts the process, and the COM object that it gives."""

    def __init__(self, excel):
        self._excel = excel

    def vba_get(self, name, args=(), named=None):
        excel = self._excel
        if name.lower() == "start":
            excel.starts += 1
            if not excel.can_start:
                raise values.error(1000, "Could not activate Python COM server")
            return self
        try:
            return to_vba(excel.server.CallUDF(*map(excel.from_vba, args)))
        except ConnectionError as error:
            raise values.error(462, str(error)) from error


class Dispatch:
    """An object of the model, with the manners of pywin32."""

    def __init__(self, inner, excel):
        vars(self).update(_inner=inner, _excel=excel, _kind=type(inner).__name__)

    def __getattr__(self, name):
        if name == "_oleobj_":
            about = SimpleNamespace(iid=_RANGE_IID if self._kind == "Range" else "")
            return SimpleNamespace(GetTypeInfo=lambda: SimpleNamespace(GetTypeAttr=lambda: about))
        if not name[0].isupper():
            raise AttributeError(name)
        if name in (stand_ins := self._excel.stand_ins(self)):
            return stand_ins[name]
        if name in _METHODS:
            return partial(self._get, name)
        return self._content(name) if name in ("Value", "Value2") else self._get(name)

    def _content(self, name):
        """The model leaves out the empty rows and columns at the end of a range."""
        content = _as_doubles(self._get(name))
        if self.Count == 1:
            return content
        rows, width = content if isinstance(content, tuple) else [[content]], self.Columns.Count
        padded = [*rows, *[()] * (self.Rows.Count - len(rows))]
        return tuple((*row, *[None] * (width - len(row))) for row in padded)

    def __setattr__(self, name, value):
        self._excel.refuse(name, value)
        if name == "PageBreak":
            self._excel.breaks.append((self.Worksheet.Name, self.Row - 1))
        elif name == "Formula2" and isinstance(value, list):
            # The model takes no array here.
            for row, (formula,) in enumerate(value, 1):
                self.Cells(row, 1)._set(name, formula)
        else:
            self._set(name, value)

    def _set(self, name, value):
        with _as_com_errors():
            self._inner.vba_set(name, to_vba(value))

    def __call__(self, *arguments):
        if arguments == (vba.ADD_IN,):
            return SimpleNamespace(FullName=ADD_IN_PATH)
        return self._get("Item", *arguments)

    def __iter__(self):
        return map(self._excel.from_vba, list(self._inner.vba_iterate()))

    def _get(self, name, *arguments):
        with _as_com_errors():
            return self._excel.from_vba(self._inner.vba_get(name, [*map(to_vba, arguments)]))


def _as_doubles(content):
    if isinstance(content, tuple):
        return tuple(map(_as_doubles, content))
    return float(content) if type(content) is int and content > ERROR_BASE + 0xFFFF else content


@contextmanager
def _as_com_errors():
    try:
        yield
    except PyOpenVBAError as error:
        raise ComError(str(error)) from error
