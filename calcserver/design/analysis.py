"""The whole pass for any code: building, model, analyses, checks."""

from functools import partial

from calcserver.design.building import Building
from calcserver.design.code import Design, SeismicCode, Values
from calcserver.design.modelling import BuildingModel, build_model
from calcserver.design.structure import Structure


def model_under(building: Building, code: SeismicCode, values: Values) -> BuildingModel:
    """The code decides how much live load is mass."""
    return build_model(building, partial(code.live_share, values))


def analyse(
    building: Building, code: SeismicCode, values: Values, mode_count: int | None = None
) -> Design:
    return code.design(values, Structure(model_under(building, code, values), mode_count))
