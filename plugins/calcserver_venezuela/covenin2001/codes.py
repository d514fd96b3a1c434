"""COVENIN 1756-1:2001 as a seismic code for any workbook."""

from collections.abc import Mapping
from typing import Any

from calcserver.base import Label, Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.code import Spectrum, Values
from calcserver_venezuela.common.calculation import Outline
from calcserver_venezuela.common.code import Covenin
from calcserver_venezuela.covenin2001 import parameters, spectrum, tables
from calcserver_venezuela.covenin2001.calculation import Calculation2001
from calcserver_venezuela.covenin2001.functions.parameters import share_of_live_load


class Covenin2001(Covenin):
    id = "COVENIN-1756-2001"
    title = Text("COVENIN 1756-1:2001", "COVENIN 1756-1:2001")
    in_force = True
    site_parameters = parameters.SITE
    building_parameters = parameters.BUILDING
    example: Mapping[str, Any] = {
        "zone": 5,
        "group": "B2",
        "form": "S2",
        "phi": 0.9,
        "material": tables.CONCRETE,
        "structural_type": "I",
        "design_level": "ND3",
        "damageable": True,
        "irregularities": "ninguna",
    }

    def unreduced(self, values: Values) -> Spectrum:
        return spectrum.elastic_spectrum(values)

    def calculation(self, values: Values, outline: Outline) -> Calculation2001:
        return Calculation2001(values, outline)

    def live_share(self, values: Values, use: Label) -> float:
        # A slab's own seismic live load already overrides these two upwards.
        return share_of_live_load(use, None if use in (ORDINARY, ROOF) else values["live_share"])


CODES = [Covenin2001()]
