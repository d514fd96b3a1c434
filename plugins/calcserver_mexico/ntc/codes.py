"""NTC-Sismo 2017, 2020 and 2023 as seismic codes."""

from typing import Any

from calcserver.base import Text
from calcserver.design.code import Values
from calcserver.design.cross_sections import CONCRETE, MASONRY
from calcserver_mexico.common.code import MexicanCode
from calcserver_mexico.common.parameters import NONE_DECLARED
from calcserver_mexico.ntc.editions import CURRENT, EDITIONS
from calcserver_mexico.ntc.parameters import building_parameters, site_parameters
from calcserver_mexico.ntc.provisions import Ntc
from calcserver_mexico.ntc.systems import CONCRETE_WALLS, LOW

# Two lake-bed sites, as SASID gives them for each edition.
_SITE_2017 = {"a0": 0.309, "c": 0.997, "ta": 0.96, "tb": 1.69, "k": 0.56, "site_period": 1.415}
_SITE_2023 = {"a0": 0.266, "c": 0.753, "ta": 0.8, "tb": 1.6, "k": 0.66, "site_period": 1.0}
_BUILDING: dict[str, Any] = {
    "group": "B",
    "zone": "III",
    "system": CONCRETE_WALLS,
    "ductility": LOW,
    "bays_x": 5,
    "bays_y": 4,
    "irregularities": NONE_DECLARED,
}


class NtcCode(MexicanCode):
    def __init__(self, edition: str) -> None:
        self.edition, self.id, self.in_force = edition, f"NTC-{edition}", edition == CURRENT
        name = Text("NTC-Sismo {year}, Ciudad de México", "NTC-Sismo {year}, Mexico City")
        self.title = name.format(year=edition)
        self.site_parameters = site_parameters(edition)
        self.building_parameters = building_parameters(edition)
        site, materials = (_SITE_2023, CURRENT) if self.in_force else (_SITE_2017, "2017")
        self.example = site | {"site_edition": edition} | _BUILDING
        self.member_rules = {
            CONCRETE: f"NTC-Concreto-{materials}",
            MASONRY: f"NTC-Mamposteria-{materials}",
        }

    def provisions(self, values: Values) -> Ntc:
        return Ntc(self.edition, values)


CODES = [NtcCode(edition) for edition in EDITIONS]
