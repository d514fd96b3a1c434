"""The 2004 code for one building, by the main body or by Appendix A; the two never mix."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from calcserver.base import Array, Check, Live, Source, Text, Unconfirmed, units, warn
from calcserver.design.calculation import Trail, live, live_spectrum, parameter
from calcserver.design.code import Spectrum
from calcserver.design.drift import AXES
from calcserver.design.parameters import require_usual_damping
from calcserver_mexico.common import eleven_conditions, spectra
from calcserver_mexico.common.arguments import GEOTECHNICAL_ZONE
from calcserver_mexico.common.factored import FactoredProvisions
from calcserver_mexico.common.loads import LoadFactors
from calcserver_mexico.common.provisions import AMPLIFICATION, Action, DriftLimit, Facts
from calcserver_mexico.common.regularity import Finding, Regularity
from calcserver_mexico.rcdf2004.arguments import CONDITIONS, IMPORTANCE, clause
from calcserver_mexico.rcdf2004.functions import appendix, general, main_body

if TYPE_CHECKING:
    from calcserver.design.structure import Structure

_MOST_ECCENTRICITY = 0.2

MODAL_RULES = Unconfirmed(
    clause("modal").clause,
    Text(
        "modos hasta el 90 % del peso, con a y Q' del período de cada modo",
        "modes up to 90 % of the weight, with a and Q' at each mode's period",
    ),
    "method",
)
DUCTILE_ECCENTRICITY = Unconfirmed(
    clause("torsion").clause,
    Text("con Q ≥ 3, es no excede 0.2·b", "with Q ≥ 3, es is at most 0.2·b"),
    "q",
)


class _Rcdf(FactoredProvisions):
    conditions = CONDITIONS

    @property
    def zone(self) -> str:
        return str(GEOTECHNICAL_ZONE.read(self.values["zone"]))

    def holds(self, reductions: Text, **factors: Live) -> Text:
        importance = f"I = {IMPORTANCE[self.values['group']]:g}; "
        return importance + reductions.format(**{k: live.value for k, live in factors.items()})

    def classify(self, findings: dict[str, Finding], storeys: int) -> Regularity:
        return eleven_conditions.classify(findings)

    def accidental_eccentricities(self, widths: Array) -> Array:
        return general.ACCIDENTAL_SHARE * widths

    def static_eccentricities(self, static: Array, widths: Array, shears: Array) -> list[Array]:
        return [*general.design_eccentricities(static, widths, shears), np.zeros_like(static)]

    def modal_mass(self) -> float:
        MODAL_RULES.flag()
        return 0.90

    def static_check(self, height: float, regularity: Regularity) -> Check:
        return general.static_check(height, self.zone, regularity.grade)

    def second_order_source(self) -> Source:
        if self.values["second_order_share"] is None:
            general.SECOND_ORDER.flag()
        return self.source("second_order")

    def load_factors(self) -> LoadFactors:
        return general.load_factors(self.values["group"], *self.own_load_factors())

    def setback(self, displacement: float, height: float) -> float:
        rotation = self.values["base_rotation"]
        return general.setback(displacement, height, self.zone, base_rotation=rotation)

    def further_checks(self, facts: Facts, structure: "Structure | None") -> list[Check]:
        ductile = [d for d in range(2) if self.values[self.directed("q", d)] >= 3]
        return [self._eccentricity_check(facts, direction) for direction in ductile]

    def _eccentricity_check(self, facts: Facts, direction: int) -> Check:
        DUCTILE_ECCENTRICITY.flag()
        shares, axis = facts.measures.values.get("eccentricity"), AXES[direction]
        unknown = Text("faltan los centros de torsión", "the centres of torsion are missing")
        return Check(
            f"eccentricity_{axis.lower()}",
            Text("Excentricidad estática con Q ≥ 3", "Static eccentricity with Q ≥ 3"),
            self.source("torsion"),
            None if shares is None else float(shares[:, direction].max()),
            _MOST_ECCENTRICITY,
            place=axis,
            expression="es / b ≤ 0.2",
            reason=unknown if shares is None else None,
        )


class MainBody(_Rcdf):
    minimum_scales_displacements = True

    @property
    def _site(self) -> list[Live]:
        return [parameter(self.values, key) for key in ("zone", "group")]

    def source(self, topic: str) -> Source:
        return clause(topic)

    def hazard(self, periods: Array) -> Array:
        return main_body.ordinates(periods, self.values["zone"], "B", 1, r=self.values["r"]).a

    def _spectrum(self, holds: Text, field: str, *factors: Live | float) -> Spectrum:
        exponent = parameter(self.values, "r")
        return live_spectrum(
            holds, main_body.ordinates, *self._site, *factors, field=field, r=exponent
        )

    def elastic(self, damping: float) -> Spectrum:
        require_usual_damping(damping, "RCDF 2004")
        holds = Text(
            "sin dividir entre Q'; la norma ya descuenta la sobrerresistencia",
            "not divided by Q'; the code has already taken off overstrength",
        )
        return self._spectrum(self.holds(holds), "a", 1.0)

    def design_action(
        self, trail: Trail, period: Live, q: Live, irregularity: Live, direction: int
    ) -> Action:
        holds = Text(
            "dividido entre Q' (Q = {q:g}, irregularidad {factor:g})",
            "divided by Q' (Q = {q:g}, irregularity {factor:g})",
        )
        design = self._spectrum(
            self.holds(holds, q=q, factor=irregularity), "a_design", q, irregularity
        )
        design = self.for_strength(design, period)
        q_prime = live(main_body.ordinates, period, *self._site, q, field="Qprime")
        trail.add("q_prime", "Q'", spectra.DUCTILITY.help, q_prime, self.source("reduction"))
        ordinate = self.ordinate_step(trail, design, period)
        action = Action(trail, period, design, ordinate, [self._drift_limit(trail, q)])
        if self.modal:
            least = partial(live, main_body.minimum_coefficient, ordinate, *self._site)
            return action._replace(minimum_shear=self.minimum_step(trail, least))
        site = main_body.zone_values(self.values["zone"], self.values["group"])
        site = site._replace(r=self.values["r"] or site.r)
        return action._replace(static_law=main_body.static_law(site, period.value, ordinate.value))

    def _drift_limit(self, trail: Trail, q: Live) -> DriftLimit:
        source, label = self.source("drift"), Text("Distorsión límite", "Drift limit")
        limit = trail.add(
            "limit", "γ", label, main_body.DRIFT_LIMITS[self.values["detached"]], source
        )
        return DriftLimit(
            "drift", main_body.DRIFT_TITLE, source, "Q·γe = k·Δ/h ≤ γ", q, limit, ultimate=True
        )

    def on_site(self, spectrum: Spectrum) -> Spectrum:
        if self.table is not None and not self.table.reduced:
            warn(
                Text(
                    "El cuerpo principal de 2004 no reduce por sobrerresistencia: un espectro "
                    "elástico de sitio da fuerzas mucho mayores que las de sus zonas.",
                    "The 2004 main body has no overstrength reduction: an elastic site spectrum "
                    "gives far larger forces than its zones do.",
                )
            )
        return super().on_site(spectrum)


class AppendixA(_Rcdf):
    def source(self, topic: str) -> Source:
        return clause(topic, appendix=True)

    def hazard(self, periods: Array) -> Array:
        return appendix.site_values(self.values["site_period"]).ordinates(periods)

    def _arguments(self, q: Live | float, irregularity: Live | float) -> list[Live | float]:
        site_period, group, beta = (
            parameter(self.values, k) for k in ("site_period", "group", "beta")
        )
        return [site_period, group, q, irregularity, beta]

    def elastic(self, damping: float) -> Spectrum:
        require_usual_damping(damping, "RCDF 2004")
        holds = Text("elástico, β = {beta:g}", "elastic, β = {beta:g}")
        holds = self.holds(holds, beta=parameter(self.values, "beta"))
        return live_spectrum(holds, appendix.ordinates, *self._arguments(1.0, 1.0), field="a")

    def design_action(
        self, trail: Trail, period: Live, q: Live, irregularity: Live, direction: int
    ) -> Action:
        arguments, source = self._arguments(q, irregularity), self.source("reduction")
        at_period = partial(live, appendix.ordinates, period, *arguments)
        trail.add(
            "elastic", "a", spectra.ELASTIC.help, at_period(field="a"), source, units.ORDINATE
        )
        trail.add("q_prime", "Q'", spectra.DUCTILITY.help, at_period(field="Qprime"), source)
        label = Text("Q' por α, no menor que 1", "Q' times α, at least 1")
        trail.add("corrected", "α·Q'", label, at_period(field="Qprime_corrected"), source)
        trail.add("overstrength", "R", spectra.OVERSTRENGTH.help, at_period(field="R"), source)
        holds = Text(
            "dividido entre Q'·R (Q = {q:g}, irregularidad {factor:g})",
            "divided by Q'·R (Q = {q:g}, irregularity {factor:g})",
        )
        holds = self.holds(holds, q=q, factor=irregularity)
        design = live_spectrum(holds, appendix.ordinates, *arguments, field="a_design")
        design = self.for_strength(design, period)
        ordinate = self.ordinate_step(trail, design, period)
        collapse = at_period(field="collapse_factor")
        label = AMPLIFICATION + Text(" de servicio, Q'·R/7", " in service, Q'·R/7")
        service = trail.add(
            "service", "k", label, at_period(field="service_factor"), self.source("drift")
        )
        limits = [
            self.collapse_limit(trail, collapse, appendix.drift_limit, q, direction),
            self.damage_limit(trail, service, self.source("drift")),
        ]
        action, site_period = Action(trail, period, design, ordinate, limits), arguments[0]
        if self.modal:
            least = partial(live, appendix.minimum_coefficient, site_period)
            return action._replace(minimum_shear=self.minimum_step(trail, least))
        law = appendix.static_law(
            self.values["site_period"], period.value, ordinate.value, self.values["beta"]
        )
        return action._replace(static_law=law)
