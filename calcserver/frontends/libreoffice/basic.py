"""The two Basic modules: one wrapper for each function, and the way from Basic to the bridge."""

from collections.abc import Iterable
from importlib.resources import files

from calcserver.frontends.wording import BUTTONS

MAIN_MODULE = "Calcserver"
FUNCTIONS_MODULE = "CalcserverFunctions"

# In VBA mode Calc passes a reference as a range. Otherwise it passes the value, which makes an
# empty cell 0, and it never calls a function whose argument holds an error.
_FUNCTIONS_HEADER = '\' Written by "calcserver install libreoffice".\nOption VBASupport 1\n'
_WRAPPER = """
Function {name}(ParamArray arguments())
    {name} = CalcserverCall("{name}", arguments)
End Function
"""
_MACRO = """
Sub {macro}(Optional clicked)
    Press("{action}")
End Sub
"""


def modules(function_names: Iterable[str]) -> dict[str, str]:
    runtime = files(__package__).joinpath("runtime.bas").read_text("utf-8")
    return {
        MAIN_MODULE: runtime + "".join(_MACRO.format(**button._asdict()) for button in BUTTONS),
        FUNCTIONS_MODULE: _FUNCTIONS_HEADER
        + "".join(_WRAPPER.format(name=name) for name in function_names),
    }
