"""The two Basic modules: one wrapper for each function, and the way from Basic to the bridge."""

from collections.abc import Collection
from importlib.resources import files
from string import Template

from calcserver.frontends.wording import BUTTONS
from calcserver.sheets.record import RECORD_NAME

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


def modules(function_names: Collection[str]) -> dict[str, str]:
    prefixes = sorted({name.partition("_")[0] for name in function_names})
    source = Template(files(__package__).joinpath("runtime.bas").read_text("utf-8"))
    runtime = source.safe_substitute(record_name=RECORD_NAME, function_prefixes="|".join(prefixes))
    return {
        MAIN_MODULE: runtime + "".join(_MACRO.format(**button._asdict()) for button in BUTTONS),
        FUNCTIONS_MODULE: _FUNCTIONS_HEADER
        + "".join(_WRAPPER.format(name=name) for name in function_names),
    }
