"""A building workbook's elastic model, in the JSON model format."""

from typing import Any

import numpy as np

from calcserver.base import InputError, Text, say, warn
from calcserver.formats.model_json import beyond_reference, model_document
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Workbook
from calcserver.solver.linear import LinearFrame

_MODES = 12

_NO_BUILDING = Text(
    "el libro «{name}» no describe un edificio bajo una sola norma",
    'the workbook "{name}" does not describe a building under one code',
)


def exported(workbook: Workbook, inputs: Inputs, name: str) -> dict[str, Any]:
    """With a modal analysis. Warns of what a reader of the plain format would miss."""
    if workbook.model is None:
        raise InputError(_NO_BUILDING.format(name=workbook.name))
    model = workbook.model(inputs)
    LinearFrame(model.frame)  # a model that cannot stand is refused here, with its members' names
    for missed in beyond_reference(model.frame):
        warn(missed)
    bounds = model.levels.bounds
    corners = np.array([bounds[:, :, 0].min(axis=0), bounds[:, :, 1].max(axis=0)])
    modal = {"id": "modal", "type": "modal", "modes": min(_MODES, 3 * len(bounds))}
    return model_document(model.frame, name, say(workbook.title), [modal], drift_points=corners)
