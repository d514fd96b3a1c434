"""A building workbook's elastic model, in the JSON model format."""

from typing import Any

import numpy as np

from calcserver.base import InputError, Text, warn
from calcserver.design.analysis import model_under
from calcserver.design.modelling import BuildingModel
from calcserver.formats.model_json import beyond_reference, model_document
from calcserver.sheets.building.description import read_building
from calcserver.sheets.inputs import Inputs
from calcserver.solver.linear import LinearFrame

_MODES = 12

NO_BUILDING = Text(
    "este libro no describe un edificio bajo una sola norma",
    "this workbook does not describe a building under one code",
)


def building_model(inputs: Inputs) -> BuildingModel:
    """The model of a workbook that has the usual building tables and one seismic code."""
    if "storeys" not in inputs.tables or "model" not in inputs.forms:
        raise InputError(NO_BUILDING)
    building = read_building(inputs).building
    inputs.mistakes.raise_any()
    if "seismic" not in inputs.codes:
        raise InputError(NO_BUILDING)
    code, values = inputs.codes["seismic"]
    return model_under(building, code, values)


def exported(model: BuildingModel, name: str, title: str) -> dict[str, Any]:
    """With a modal analysis. Warns of what a reader of the plain format would miss."""
    LinearFrame(model.frame)  # a model that cannot stand is refused here, with its members' names
    for missed in beyond_reference(model.frame):
        warn(missed)
    bounds = model.levels.bounds
    corners = np.array([bounds[:, :, 0].min(axis=0), bounds[:, :, 1].max(axis=0)])
    modal = {"id": "modal", "type": "modal", "modes": min(_MODES, 3 * len(bounds))}
    return model_document(model.frame, name, title, [modal], drift_points=corners)
