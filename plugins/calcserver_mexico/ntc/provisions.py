"""NTC-Sismo for one building: its site, its system, and the earthquakes to analyse."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from calcserver.base import (
    Array,
    Check,
    InputError,
    Label,
    Live,
    Passage,
    Source,
    Text,
    Unconfirmed,
    joined,
)
from calcserver.design.calculation import live, live_spectrum, parameter, times
from calcserver.design.code import Spectrum, Values
from calcserver.design.response import Response
from calcserver_mexico.common.loads import SEISMIC_LOAD_FACTOR, LoadFactors
from calcserver_mexico.common.provisions import Earthquake, Facts, Provisions
from calcserver_mexico.common.regularity import MEASURED, Finding, Regularity
from calcserver_mexico.ntc import dual, editions, further, shares
from calcserver_mexico.ntc.actions import ActionWriter
from calcserver_mexico.ntc.editions import (
    CURRENT,
    DAMAGE_LIMITATION,
    IMMEDIATE_OCCUPANCY,
    LIFE_SAFETY,
    known_from_reissue,
)
from calcserver_mexico.ntc.floors import floor_details
from calcserver_mexico.ntc.functions import analysis, drift, spectrum
from calcserver_mexico.ntc.functions.regularity import conditions_of
from calcserver_mexico.ntc.parameters import SPECTRUM_KEYS
from calcserver_mexico.ntc.regularity import classify_2017, classify_2023
from calcserver_mexico.ntc.systems import SYSTEMS, System

if TYPE_CHECKING:
    from calcserver.design.structure import Structure

MODAL_MASS_2023 = Unconfirmed(
    "NTC-Sismo 2023 §7.2",
    Text(
        "las fuentes dan 90 % y 95 % de masa modal; se exige 95 %",
        "sources give 90 % and 95 % of modal mass; 95 % is required",
    ),
    "modal_mass",
)
TORSION_RATIO = Unconfirmed(
    "NTC-Sismo 2017/2020 §5.1; 2023 §5.2",
    Text(
        "la torsión se mide con desplazamientos totales y excentricidad accidental, y la peor "
        "dirección clasifica al edificio",
        "torsion is measured on total displacements with the accidental eccentricity, and the "
        "worse direction classifies the building",
    ),
    "waived",
)

_OTHER_EDITION = Text(
    "site_edition: los parámetros del sitio son de {given} y la norma es de {year}; cambian "
    "entre ediciones, obténgalos de nuevo en el SASID",
    "site_edition: the site parameters are for {given} and the code is {year}; they differ "
    "between editions, so get them again from SASID",
)
_NEEDS_TWO_SETS = Text(
    "{keys}: el grupo A necesita también los parámetros del sismo infrecuente",
    "{keys}: group A also needs the parameters of the infrequent earthquake",
)
_NOT_INFREQUENT = Text(
    "c_infrequent: la meseta del sismo infrecuente debe superar a la del base de diseño",
    "c_infrequent: the infrequent plateau must exceed that of the base design earthquake",
)
_ONE_TABLE = Text(
    "el grupo A necesita dos espectros; no se puede usar un solo espectro tabulado",
    "group A needs two spectra; one tabulated spectrum cannot be used",
)


class Ntc(Provisions):
    second_order_shear_factor = SEISMIC_LOAD_FACTOR

    def __init__(self, edition: str, values: Values) -> None:
        super().__init__(values)
        self.edition, self.conditions = edition, conditions_of(edition)
        self.current = edition == CURRENT
        self.two_levels = self.current and values["group"] != "B"
        self.damping = values["site_damping"] if self.current else spectrum.STANDARD_DAMPING
        given = values["site_edition"]
        if given and (given == CURRENT) != self.current:
            raise InputError(_OTHER_EDITION.format(given=given, year=edition))
        if self.two_levels and self.table:
            raise InputError(_ONE_TABLE)
        self.site = self._site("")

    def _site(self, suffix: str) -> Live:
        keys = [*(key + suffix for key in SPECTRUM_KEYS), "site_period"]
        if blank := [key for key in keys if self.values[key] is None]:
            raise InputError(_NEEDS_TWO_SETS.format(keys=joined(blank)))
        return live(spectrum.site_range, *(parameter(self.values, key) for key in keys))

    @cached_property
    def strongest_site(self) -> Live:
        """The parameters of the life-safety earthquake."""
        if not self.two_levels:
            return self.site
        site = self._site("_infrequent")
        if site.value.c <= self.site.value.c:
            raise InputError(_NOT_INFREQUENT)
        return site

    def site_for(self, level: Label) -> Live:
        return self.strongest_site if level == LIFE_SAFETY else self.site

    def system(self, direction: int) -> System:
        return SYSTEMS[self.values[self.directed("system", direction)]]

    def source(self, topic: str) -> Source:
        if topic == "combinations":
            return editions.COMBINATIONS
        return editions.clause(topic, self.edition)

    def hazard(self, periods: Array) -> Array:
        return self.site.value.ordinates(periods)

    def elastic(self, damping: float, level: Label = LIFE_SAFETY) -> Spectrum:
        factor = live(spectrum.importance, parameter(self.values, "group"), self.edition)
        holds = Text("elástico, ζ = {z:g}, I = {i:g}", "elastic, ζ = {z:g}, I = {i:g}")
        holds = holds.format(z=damping, i=factor.value)
        if self.two_levels and level == LIFE_SAFETY:
            holds += Text(", sismo infrecuente", ", infrequent earthquake")
        ordinates = live_spectrum(
            holds,
            spectrum.elastic_ordinate,
            self.edition,
            self.site_for(level),
            damping,
            site_damping=self.damping,
        )
        return times(ordinates, factor)

    def classify(self, findings: dict[str, Finding], storeys: int) -> Regularity:
        if findings["5.2.1" if self.current else "12"].origin == MEASURED:
            TORSION_RATIO.flag()
        known_from_reissue(self.edition)
        return classify_2023(findings, storeys) if self.current else classify_2017(findings)

    def earthquakes(self, facts: Facts) -> list[Earthquake]:
        levels = {"": LIFE_SAFETY}
        if self.two_levels:
            levels["OI"] = IMMEDIATE_OCCUPANCY
        if self.current:
            levels["frequent"] = DAMAGE_LIMITATION
        writers = [ActionWriter(self, facts, direction) for direction in range(2)]
        return [
            Earthquake(key, [one.action(level, key) for one in writers], level != DAMAGE_LIMITATION)
            for key, level in levels.items()
        ]

    def accidental_eccentricities(self, widths: Array) -> Array:
        return analysis.accidental_eccentricities(widths)

    def modal_mass(self) -> float:
        if not self.current:
            return 0.90
        if self.values["modal_mass"] is None:
            MODAL_MASS_2023.flag()
        return self.values["modal_mass"] or 0.95

    def static_check(self, height: float, regularity: Regularity) -> Check:
        zone = self.values["zone"]
        if self.current:
            zone = self.values["seismic_zone"] or spectrum.seismic_zone(self.site.value.Ts)
        group = self.values["group"]
        return analysis.static_check(height, self.edition, zone, group, regularity.grade)

    def second_order_source(self) -> Source:
        return self.source("second_order")

    def load_factors(self) -> LoadFactors:
        return analysis.load_factors(self.edition, self.values["group"], *self.own_load_factors())

    def setback(self, displacement: float, height: float) -> float:
        zone, rotation = self.values["zone"], self.values["base_rotation"]
        return drift.setback(displacement, height, self.edition, zone, base_rotation=rotation)

    def further_checks(self, facts: Facts, structure: "Structure | None") -> list[Check]:
        return further.checks(self, facts, structure)

    def further_details(
        self, facts: Facts, earthquakes: Sequence[Earthquake], structure: "Structure | None"
    ) -> list[Passage]:
        return floor_details(self, facts, earthquakes, structure)

    def member_forces(self, structure: "Structure", direction: int, response: Response) -> Array:
        return dual.member_forces(self, structure, direction, response)

    def member_factors(self, structure: "Structure") -> tuple[Array, list[Passage]]:
        if not self.values["concentration"]:
            return super().member_factors(structure)
        return shares.concentration(structure, self.source("concentration"))
