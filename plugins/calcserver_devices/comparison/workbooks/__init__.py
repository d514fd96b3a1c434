"""The `devices` workbook."""

from calcserver.base import Text
from calcserver.sheets.building.description import (
    GEOMETRY_SHEETS,
    PROJECT_SHEET,
    building_model,
    code_sheet,
)
from calcserver.sheets.layout import Workbook
from calcserver.sheets.motions import MOTION_SHEETS
from calcserver_devices.comparison.workbooks import (
    device_inputs,
    earthquake_inputs,
    example,
    frame_inputs,
    macro,
    outputs,
    requirements,
)

WORKBOOKS = [
    Workbook(
        "devices",
        Text(
            "Arriostrar, disipar o aislar un edificio", "Bracing, damping or isolating a building"
        ),
        [
            PROJECT_SHEET,
            code_sheet(site_only=True),
            earthquake_inputs.EARTHQUAKE_SHEET,
            *GEOMETRY_SHEETS,
            frame_inputs.STRENGTHS_SHEET,
            frame_inputs.SYSTEMS_SHEET,
            frame_inputs.BAYS_SHEET,
            device_inputs.DAMPERS_SHEET,
            device_inputs.ISOLATORS_SHEET,
            requirements.REQUIREMENTS_SHEET,
            *MOTION_SHEETS,
            *outputs.RESULT_SHEETS,
        ],
        example.example,
        macro.calculate,
        model=building_model,
    )
]
