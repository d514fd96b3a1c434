"""The earthquakes of NTC-Sismo along one direction, step by step."""

from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from calcserver.base import InputError, Label, Live, Text, note, units, warn
from calcserver.design.calculation import Trail, live, live_spectrum, parameter, product
from calcserver.design.code import Spectrum
from calcserver.design.cross_sections import CONCRETE, MASONRY
from calcserver_mexico.common import spectra
from calcserver_mexico.common.provisions import AMPLIFICATION, Action, DriftLimit, Facts
from calcserver_mexico.common.regularity import over_below
from calcserver_mexico.irregularity.functions import penalty
from calcserver_mexico.irregularity.sources import PROPOSAL
from calcserver_mexico.ntc.editions import DAMAGE_LIMITATION, IMMEDIATE_OCCUPANCY, LIFE_SAFETY
from calcserver_mexico.ntc.floors import penalty_steps
from calcserver_mexico.ntc.functions import analysis, drift, spectrum, system
from calcserver_mexico.ntc.regularity import (
    DISCONTINUITY,
    STRONG_STIFFNESS_LOSS,
    WEAK_GROUND_STOREY,
)
from calcserver_mexico.ntc.systems import UNLISTED

if TYPE_CHECKING:
    from calcserver_mexico.ntc.provisions import Ntc

_WEAK_STOREY_LIMIT = 0.006
_FOUNDATION_SHARE = 0.65
_WIDENING = 1.01

_DESIGN_HOLDS = Text(
    "{level}; I = {importance:g}; entre Q'·R' (Q = {q:g}, R0 = {r0:g}, k1 = {k1:g}; {grade})",
    "{level}; I = {importance:g}; over Q'·R' (Q = {q:g}, R0 = {r0:g}, k1 = {k1:g}; {grade})",
)
_NOT_TABULATED = Text(
    "{key}: las tablas no dan este valor para «{system}»; indíquelo",
    '{key}: the tables do not give this value for "{system}"; state it',
)
_TALL_MASONRY = Text(
    "En 2023 la mampostería de más de seis pisos tiene su límite reducido a {limit:g}. No se "
    "confirmó esa regla para {year}: compare con ese valor la distorsión de colapso.",
    "In 2023 masonry over six storeys has its limit cut to {limit:g}. That rule is not confirmed "
    "for {year}: compare the collapse drift with that value.",
)


class _System(NamedTuple):
    q: Live
    r0: Live
    k1: Live


class _Reductions(NamedTuple):
    """At the direction's period. `r` is R, never R'."""

    q_prime: Live
    r: Live


class ActionWriter:
    def __init__(self, code: "Ntc", facts: Facts, direction: int) -> None:
        self.code, self.facts, self.direction = code, facts, direction
        self.values, self.regularity = code.values, facts.regularity
        self.listed = code.system(direction)
        self.tabulated = self.listed.name != UNLISTED
        self.discontinuous = code.current and self.regularity.fails(DISCONTINUITY)

    def action(self, level: Label, key: str) -> Action:
        title = Text("Sismo para {level}", "Earthquake for {level}").format(level=level)
        trail, period = self.code.begin(title, key, self.facts, self.direction)
        if level == DAMAGE_LIMITATION:
            return self._frequent(trail, period)
        factors = self._system_steps(trail)
        reductions = self._reduction_steps(trail, period, factors, level)
        design = self.code.for_strength(self._spectrum(level, factors), period)
        ordinate = self.code.ordinate_step(trail, design, period)
        elastic_q = factors._replace(q=Live("", 1.0))
        action = Action(
            trail,
            period,
            design,
            ordinate,
            self._drift_limits(trail, level, factors, reductions),
            unreduced=self.code.on_site(self._spectrum(level, elastic_q)),
            q_prime=reductions.q_prime,
        )
        share = spectrum.level_share(level, self.code.edition)
        r = reductions.r if share == 1 else product(share, reductions.r)
        if self.code.current:
            label = Text("Factor para la cimentación", "Factor for the foundation")
            trail.add("foundation", "0.65·R'", label, product(_FOUNDATION_SHARE, r))
        if self.code.modal:
            site_period = parameter(self.values, "site_period")
            least = partial(live, analysis.minimum_coefficient, self.code.edition, site_period, r)
            return action._replace(minimum_shear=self.code.minimum_step(trail, least))
        return self._static(action, level, period)

    def _static(self, action: Action, level: Label, period: Live) -> Action:
        site, ordinate = self.code.site_for(level).value, action.ordinate.value
        law = analysis.static_law(self.code.edition, site, period.value, ordinate)
        return action._replace(static_law=law)

    def _frequent(self, trail: Trail, period: Live) -> Action:
        ks = self._ks_step(trail)
        frequent = Spectrum(
            lambda periods: ks.value * self.code.hazard(periods),
            Text("sismo frecuente, Ks·a, sin reducir", "frequent earthquake, Ks·a, unreduced"),
            f"{ks.formula}*{self._elastic(Live('{period}', 0.0), self.code.site).formula}",
        )
        frequent = self.code.on_site(frequent)
        ordinate = self.code.ordinate_step(trail, frequent, period)
        limit = self.code.damage_limit(trail, None, self.code.source("drift"))
        action = Action(trail, period, frequent, ordinate, [limit])
        return action if self.code.modal else self._static(action, DAMAGE_LIMITATION, period)

    def _elastic(self, period: Live, site: Live) -> Live:
        damping = self.code.damping
        return live(
            spectrum.elastic_ordinate,
            period,
            self.code.edition,
            site,
            damping,
            site_damping=damping,
        )

    def _own_or_listed(self, key: str, field: str) -> Live:
        """The engineer's value or, without one, that of the table of systems."""
        if self.values[key] is not None:
            return parameter(self.values, key)
        name = parameter(self.values, self.code.directed("system", self.direction))
        # The form of member design has a "ductility" too, so this one is named with its form.
        which = self.code.directed("ductility", self.direction)
        ductility = Live(f"{{seismic.{which}}}", self.values[which])
        storeys = len(self.facts.measures.storeys) or None
        slender = parameter(self.values, "slender_walls")
        listed = live(
            system.system_values, name, self.code.edition, ductility, storeys, slender, field=field
        )
        if listed.value is None:
            raise InputError(_NOT_TABULATED.format(key=key, system=self.listed.name))
        return listed

    def _system_steps(self, trail: Trail) -> _System:
        source, material = self.code.source("overstrength"), self.listed.material
        label = Text("Factor de comportamiento sísmico", "Seismic behaviour factor")
        q = self._own_or_listed("q", "Q")
        q = trail.add("behaviour", "Q", label, q, self.code.source("systems"))
        label = Text("Sobrerresistencia básica", "Basic overstrength")
        r0 = trail.add("basic", "R0", label, live(system.basic_overstrength, material, q), source)
        k1 = parameter(self.values, "k1")
        if k1.value is None:
            bays = (parameter(self.values, key) for key in ("bays_x", "bays_y"))
            k1 = live(system.redundancy, self.code.edition, material, *bays, self.listed.dual)
        label = Text("Corrección por hiperestaticidad", "Redundancy correction")
        return _System(q, r0, trail.add("redundancy", "k1", label, k1, source))

    def _ductility(self, period: Live, level: Label, q: Live) -> Live:
        return live(
            spectrum.ductility,
            period,
            self.code.edition,
            self.code.site_for(level),
            1.0 if level == IMMEDIATE_OCCUPANCY else q,
            **self._irregularity(),
        )

    def _irregularity(self) -> dict[str, Any]:
        if self.code.current:
            return {"discontinuous": self.discontinuous}
        return {"regularity": self.regularity.grade}

    def _reduction_steps(
        self, trail: Trail, period: Live, factors: _System, level: Label
    ) -> _Reductions:
        code, site = self.code, self.code.site_for(level)
        label = Text("Ordenada elástica de los parámetros", "Elastic ordinate of the parameters")
        elastic = self._elastic(period, site)
        trail.add("elastic", "a", label, elastic, code.source("spectrum"), units.ORDINATE)
        label = spectra.DUCTILITY.help
        if not code.current:
            code.irregularity_step(trail, self.facts, "α", self.regularity.q_factor)
            label = Text("Q' por α, no menor que 1", "Q' times α, at least 1")
        q_prime = self._ductility(period, level, factors.q)
        r = live(
            spectrum.overstrength,
            period,
            code.edition,
            site,
            factors.r0,
            factors.k1,
            tabulated=self.tabulated,
        )
        return _Reductions(
            trail.add("q_prime", "Q'", label, q_prime, code.source("ductility")),
            trail.add(
                "overstrength", "R", spectra.OVERSTRENGTH.help, r, code.source("overstrength")
            ),
        )

    def _spectrum(self, level: Label, factors: _System) -> Spectrum:
        code, group = self.code, parameter(self.values, "group")
        holds = _DESIGN_HOLDS.format(
            level=level,
            importance=spectrum.importance(group.value, code.edition),
            grade=self.regularity.grade,
            **{name: factor.value for name, factor in factors._asdict().items()},
        )
        return live_spectrum(
            holds,
            spectrum.design_ordinate,
            code.edition,
            code.site_for(level),
            *factors,
            group,
            self.regularity.grade,
            level,
            field="a_design",
            damping=code.damping,
            site_damping=code.damping,
            tabulated=self.tabulated,
            discontinuous=self.discontinuous,
        )

    def _ks_step(self, trail: Trail) -> Live:
        ks = live(spectrum.frequent_factor, parameter(self.values, "site_period"))
        label = Text("Factor del sismo frecuente", "Factor of the frequent earthquake")
        return trail.add("frequent", "Ks", label, ks, self.code.source("frequent"))

    def _drift_limits(
        self, trail: Trail, level: Label, factors: _System, reductions: _Reductions
    ) -> list[DriftLimit]:
        code, source = self.code, self.code.source("drift")
        ks = (
            spectrum.frequent_factor(self.values["site_period"])
            if code.current
            else self._ks_step(trail)
        )
        load_factor = code.current or parameter(self.values, "drift_load_factor")

        def amplification(key: str, of: Label) -> Live:
            factor = live(
                drift.drift_amplification, code.edition, of, factors.q, *reductions, ks, load_factor
            )
            label = AMPLIFICATION + Text(": {level}", ": {level}").format(level=of)
            return trail.add(key, "k", label, factor, source)

        factor = amplification("amplification", level)
        key = "drift_limit" if level == LIFE_SAFETY else "occupancy_limit"
        label = Text("Distorsión límite del sistema", "Drift limit of the system")
        limit = trail.add(
            "limit", "γ", label, self._own_or_listed(key, key), code.source("systems")
        )
        if code.current:
            return self._limits_2023(trail, level, factor, limit)
        title = Text("Distorsión: prevención de colapso", "Drift: collapse prevention")
        collapse = DriftLimit("drift_collapse", title, source, "k·Δ/h ≤ γmax", factor, limit, True)
        damage = code.damage_limit(trail, amplification("service", DAMAGE_LIMITATION), source)
        self._warn_of_tall_masonry(limit.value)
        if not self.regularity.fails(WEAK_GROUND_STOREY):
            return [collapse, damage]
        weak = DriftLimit(
            "drift_weak_storey",
            Text("Distorsión de la planta baja débil", "Drift of the weak ground storey"),
            code.source("regularity"),
            f"k·Δ/h ≤ {_WEAK_STOREY_LIMIT}",
            factor,
            Live("", _WEAK_STOREY_LIMIT),
            ground_storey_only=True,
        )
        return [collapse, damage, weak]

    def _warn_of_tall_masonry(self, limit: float) -> None:
        tall = len(self.facts.measures.storeys) > system.LOW_MASONRY_STOREYS
        if tall and self.listed.material == MASONRY:
            warn(
                _TALL_MASONRY.format(limit=system.tall_masonry_limit(limit), year=self.code.edition)
            )

    def _limits_2023(
        self, trail: Trail, level: Label, factor: Live, limit: Live
    ) -> list[DriftLimit]:
        source = self.code.source("regularity")
        f = self.code.irregularity_step(trail, self.facts, "f", self.regularity.limit_factor)
        reduced = product(f, limit)
        label = Text("Distorsión límite corregida", "Corrected drift limit")
        by_code = DriftLimit(
            f"drift_{level}",
            Text("Distorsión: {level}", "Drift: {level}").format(level=level),
            self.code.source("drift"),
            "k·Δ/h ≤ f·γ",
            factor,
            trail.add("corrected_limit", "f·γ", label, reduced, source),
            ultimate=level == LIFE_SAFETY,
        )
        return [by_code, *(self._proposal(trail, factor, limit) if by_code.ultimate else ())]

    def _proposal(self, trail: Trail, factor: Live, limit: Live) -> list[DriftLimit]:
        """The research proposal, shown beside the code's check of a building that is irregular."""
        if self.regularity.limit_factor == 1:
            return []
        sizes = self.facts.measures.values.get("plan_sizes")
        widens = sizes is not None and bool(np.any(over_below(sizes)[1:] > _WIDENING))
        if widens or self.regularity.fails(STRONG_STIFFNESS_LOSS):
            note(penalty.OUT_OF_SCOPE)
            return []
        lambda_p = penalty_steps(self.code, self.facts, trail)
        if lambda_p is None:
            return []
        penalty.warn_if_uncalibrated(len(self.facts.measures.storeys))
        if any(self.code.system(d).material != CONCRETE for d in range(2)):
            warn(
                Text(
                    "La propuesta se calibró solo con edificios de concreto.",
                    "The proposal was calibrated on concrete buildings only.",
                )
            )
        penalised = product(lambda_p, factor)
        label = Text("Amplificación de la propuesta", "Amplification of the proposal")
        title = Text(
            "Distorsión: propuesta de investigación (no es norma)",
            "Drift: research proposal (not the code)",
        )
        penalised = trail.add("proposal", "λp·k", label, penalised, PROPOSAL)
        expression = "k·Δ/h ≤ γ"
        return [
            DriftLimit(
                "drift_proposal", title, PROPOSAL, expression, penalised, limit, informative=True
            )
        ]
