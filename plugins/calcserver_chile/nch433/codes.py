"""NCh433 as a seismic code for any workbook, once per edition."""

from collections.abc import Mapping
from typing import Any

from calcserver.base import Label, Text
from calcserver.design.code import Design, SeismicCode, Spectrum, Values
from calcserver.design.observed import Observed, Review
from calcserver.design.parameters import USUAL_DAMPING, require_usual_damping
from calcserver.design.structure import Structure
from calcserver_chile.common.earthquakes import live_share
from calcserver_chile.nch433 import parameters, spectrum
from calcserver_chile.nch433.design import BuildingDesign
from calcserver_chile.nch433.review import TablesReview
from calcserver_chile.nch433.tables import DS61, OF96, RC_WALLS, Edition


class Nch433(SeismicCode):
    def __init__(
        self, edition: Edition, title: Text, site: Mapping[str, Any], concrete: str
    ) -> None:
        self.edition, self.title = edition, title
        self.id = f"NCh433-{edition.key}"
        self.in_force = edition.amended
        self.site_parameters = parameters.site_parameters(edition)
        self.building_parameters = parameters.building_parameters(edition)
        self.example = {**site, "system": RC_WALLS}
        self.member_rules = {"concrete": concrete, "masonry": "NCh2123"}

    def elastic_spectrum(self, values: Values, damping: float = USUAL_DAMPING) -> Spectrum:
        require_usual_damping(damping, "NCh433")
        return spectrum.elastic_spectrum(self.edition, values)

    def live_share(self, values: Values, use: Label) -> float | None:
        return live_share(use)

    def design(self, values: Values, structure: Structure) -> Design:
        parameters.refuse_conflicts(self.edition, values, len(structure.levels.names))
        return BuildingDesign(self.edition, values, structure).run()

    def review(self, values: Values, observed: Observed) -> Review:
        parameters.refuse_conflicts(self.edition, values, len(observed.storeys))
        return TablesReview(self.edition, values, observed).run()


CODES = [
    Nch433(
        DS61,
        Text("NCh433.Of96 Mod.2009 y DS61 (2011)", "NCh433.Of96 Mod.2009 and DS61 (2011)"),
        {"zone": 3, "soil": "C", "category": "II"},
        "NCh430-DS60",
    ),
    Nch433(
        OF96,
        Text("NCh433.Of96, para edificios existentes", "NCh433.Of96, for existing buildings"),
        {"zone": 3, "soil": "II", "category": "C"},
        "NCh430-2007",
    ),
]
