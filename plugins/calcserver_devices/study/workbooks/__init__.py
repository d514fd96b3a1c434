"""The `study` workbook."""

from calcserver.base import Text
from calcserver.sheets.layout import Workbook
from calcserver_devices.study.workbooks import example, inputs, macro, outputs

WORKBOOKS = [
    Workbook(
        "study",
        Text(
            "Estudio de edificios, sistemas, sitios y registros",
            "A study of buildings, systems, sites and records",
        ),
        [*inputs.INPUT_SHEETS, *outputs.RESULT_SHEETS],
        example.example,
        macro.calculate,
    )
]
