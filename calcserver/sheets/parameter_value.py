"""A column that holds the values of codes' parameters, each of its own kind."""

from typing import Any

from calcserver.base import Kind, Text
from calcserver.base.units import UnitSystem


class ParameterValue(Kind):
    """The cell as it was typed, for the macro to read once it knows the parameter.

    A workbook with such a column gets the sheet that lists every code's parameters.
    """

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text("un valor del parámetro", "a value of the parameter")

    def convert(self, cell: Any, units: UnitSystem) -> Any:
        return cell
