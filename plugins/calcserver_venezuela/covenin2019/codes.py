"""COVENIN 1756-1:2019 as a seismic code for any workbook."""

from collections.abc import Mapping
from typing import Any

from calcserver.base import Label, Text
from calcserver.design.building import ORDINARY
from calcserver.design.code import Spectrum, Values
from calcserver_venezuela.common.calculation import Outline
from calcserver_venezuela.common.code import Covenin
from calcserver_venezuela.covenin2019 import parameters, tables
from calcserver_venezuela.covenin2019.calculation import Calculation2019, elastic_spectrum


class Covenin2019(Covenin):
    id = "COVENIN-1756-2019"
    title = Text("COVENIN 1756-1:2019 (parcial)", "COVENIN 1756-1:2019 (partial)")
    site_parameters = parameters.SITE
    building_parameters = parameters.BUILDING
    # From `ct` on, these only illustrate what the engineer must take from the code's text.
    example: Mapping[str, Any] = {
        "a0": 0.30,
        "a1": 0.24,
        "tl": 3.6,
        "group": "B2",
        "soil": "CD",
        "depth": 60,
        "topography": next(iter(tables.TOPOGRAPHY)),
        "system": tables.CONCRETE_FRAMES,
        "design_level": "ND3",
        "redundancy": 1,
        "occupancy": tables.DWELLINGS,
        "elements": tables.BRITTLE,
        "irregularities": "ninguna",
        "ct": 0.07,
        "eccentricity": 0.06,
        "vertical": 0.18,
        "static_share": 1,
        "stability_limit": 0.1,
    }

    def unreduced(self, values: Values) -> Spectrum:
        return elastic_spectrum(values)

    def calculation(self, values: Values, outline: Outline) -> Calculation2019:
        parameters.refuse_missing(values)
        return Calculation2019(values, outline)

    def live_share(self, values: Values, use: Label) -> float | None:
        """With the site's parameters alone there is no occupancy, and so no ordinary share."""
        key = values.get("occupancy") if use == ORDINARY else use
        return None if key is None else tables.LIVE_SHARES[key]


CODES = [Covenin2019()]
