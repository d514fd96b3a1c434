"""The CFE manual for one building."""

from functools import partial

from calcserver.base import Array, Check, InputError, Live, Source, Text, Unconfirmed, units
from calcserver.design.calculation import Trail, live, live_spectrum, parameter, product
from calcserver.design.code import Spectrum, Values
from calcserver_mexico.cfe2015.arguments import (
    CONDITIONS,
    DAMPING,
    SITE_SPECIFIC_GROUPS,
    Shape,
    clause,
)
from calcserver_mexico.cfe2015.functions import site, spectrum, structure
from calcserver_mexico.common import limits, spectra
from calcserver_mexico.common.factored import FactoredProvisions
from calcserver_mexico.common.loads import LoadFactors, current_load_factors
from calcserver_mexico.common.provisions import Action, Earthquake, Facts
from calcserver_mexico.common.regularity import REGULAR, Finding, Regularity

SHAPE_KEYS = tuple(name.lower() for name in Shape._fields)
_ACCIDENTAL_SHARE = 0.05

ECCENTRICITY = Unconfirmed(
    clause().clause,
    Text(
        "excentricidad accidental de 0.05·b; otra fuente da 0.10·b",
        "an accidental eccentricity of 0.05·b; another source gives 0.10·b",
    ),
    "eccentricity",
)
STATIC_HEIGHT = Unconfirmed(
    clause().clause,
    Text("método estático hasta 20 m si es irregular", "static method up to 20 m if irregular"),
    "method",
)
SECOND_ORDER = Unconfirmed(
    clause().clause,
    Text(
        "el criterio de segundo orden, 0.08·V/W, se toma de la Ciudad de México",
        "the second-order test, 0.08·V/W, is taken from Mexico City",
    ),
    "second_order_share",
)
LOAD_FACTORS = Unconfirmed(
    clause().clause,
    Text(
        "los factores de carga se toman de las NTC-Criterios de la Ciudad de México",
        "the load factors are taken from Mexico City's NTC-Criterios",
    ),
    "dead_factor, live_factor, favourable_factor",
)

_NEEDS_SITE_SPECTRUM = Text(
    "group: el grupo {group} no admite el espectro regional; dé a0, c, ta, tb, tc, k y r del "
    "espectro de sitio",
    "group: group {group} may not use the regional spectrum; give a0, c, ta, tb, tc, k and r of "
    "the site-specific one",
)


class Cfe(FactoredProvisions):
    conditions = CONDITIONS
    minimum_scales_displacements = True

    def __init__(self, values: Values) -> None:
        super().__init__(values)
        if values["group"] in SITE_SPECIFIC_GROUPS and None in map(values.get, SHAPE_KEYS):
            raise InputError(_NEEDS_SITE_SPECTRUM.format(group=values["group"]))
        keys = ("rock_acceleration", "soil", *SHAPE_KEYS)
        self.site = live(site.site_range, *(parameter(values, key) for key in keys))
        self.importance = parameter(values, "importance")
        if self.importance.value is None:
            self.importance = live(spectrum.importance_factor, parameter(values, "group"))

    def source(self, topic: str) -> Source:
        return clause(topic)

    def hazard(self, periods: Array) -> Array:
        return spectrum.elastic_ordinate(periods, self.site.value)

    def elastic(self, damping: float) -> Spectrum:
        try:
            DAMPING.read(damping)
        except InputError as error:
            raise error.at("damping") from None
        holds = Text("elástico, ζ = {z:g}, FIE = {i:g}", "elastic, ζ = {z:g}, FIE = {i:g}")
        holds = holds.format(z=damping, i=self.importance.value)
        return live_spectrum(holds, spectrum.elastic_ordinate, self.site, damping, self.importance)

    def classify(self, findings: dict[str, Finding], storeys: int) -> Regularity:
        return structure.classify(findings)

    def earthquakes(self, facts: Facts) -> list[Earthquake]:
        if None in (self.values["drift_factor"], self.values["service_limit"]):
            structure.DRIFT_RULES.flag()
        service = [self._service_action(facts, direction) for direction in range(2)]
        return [*super().earthquakes(facts), Earthquake("service", service, strength=False)]

    def design_action(
        self, trail: Trail, period: Live, q: Live, irregularity: Live, direction: int
    ) -> Action:
        r0, rho = (
            parameter(self.values, self.directed(k, direction)) for k in ("r0", "redundancy")
        )
        arguments = (self.site, q, r0, rho, irregularity, self.importance)
        at_period, source = (
            partial(live, spectrum.design_ordinate, period, *arguments),
            clause("reduction"),
        )
        trail.add(
            "elastic", "a", spectra.ELASTIC.help, at_period(field="a"), source, units.ORDINATE
        )
        trail.add("q_prime", "Q'", spectra.DUCTILITY.help, at_period(field="Qprime"), source)
        r = trail.add("overstrength", "R", spectra.OVERSTRENGTH.help, at_period(field="R"), source)
        holds = Text(
            "FIE = {i:g}; dividido entre Q'·R·ρ (Q = {q:g}, R0 = {r0:g}, ρ = {rho:g}, α = {a:g})",
            "FIE = {i:g}; divided by Q'·R·ρ (Q = {q:g}, R0 = {r0:g}, ρ = {rho:g}, α = {a:g})",
        ).format(
            i=self.importance.value, q=q.value, r0=r0.value, rho=rho.value, a=irregularity.value
        )
        design = live_spectrum(holds, spectrum.design_ordinate, *arguments, field="a_design")
        design = self.for_strength(design, period)
        ordinate = self.ordinate_step(trail, design, period)
        own = parameter(self.values, "drift_factor")
        factor = product(q, r, rho) if own.value is None else own
        limit = self.collapse_limit(trail, factor, structure.listed_drift_limit, q, direction)
        action = Action(trail, period, design, ordinate, [limit])
        if not self.modal:
            return action._replace(static_law=structure.static_law(self.site.value, period.value))
        least = partial(live, structure.minimum_coefficient, ordinate)
        return action._replace(minimum_shear=self.minimum_step(trail, least))

    def _service_action(self, facts: Facts, direction: int) -> Action:
        title = Text("Sismo de servicio", "Service earthquake")
        trail, period = self.begin(title, "service", facts, direction)
        holds = Text("elástico sin FIE, entre 5.5", "elastic without FIE, over 5.5")
        service = self.on_site(live_spectrum(holds, spectrum.service_ordinate, self.site))
        ordinate = self.ordinate_step(trail, service, period)
        limit = self.damage_limit(trail, None, clause("service"))
        law = None if self.modal else structure.static_law(self.site.value, period.value)
        return Action(trail, period, service, ordinate, [limit], law)

    def accidental_eccentricities(self, widths: Array) -> Array:
        if self.values["eccentricity"] is None:
            ECCENTRICITY.flag()
        return (self.values["eccentricity"] or _ACCIDENTAL_SHARE) * widths

    def modal_mass(self) -> float:
        return 0.90

    def static_check(self, height: float, regularity: Regularity) -> Check:
        regular = regularity.grade == REGULAR
        if not regular:
            STATIC_HEIGHT.flag()
        limit = limits.static_height_limit(regular, on_firm_ground=False)
        return limits.static_method_check(height, limit, clause(), regularity.grade.text)

    def second_order_source(self) -> Source:
        if self.values["second_order_share"] is None:
            SECOND_ORDER.flag()
        return clause()

    def load_factors(self) -> LoadFactors:
        own = self.own_load_factors()
        if None in own:
            LOAD_FACTORS.flag()
        return current_load_factors(self.values["group"]).unless_given(*own)
