"""The steps and checks that are particular to the 2019 edition."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from calcserver.base import UNCONFIRMED, Array, Check, InputError, Source, Text, units, warn
from calcserver.design.code import Spectrum, Values
from calcserver.design.drift import SUFFIXES
from calcserver_venezuela.common.calculation import METHOD_TITLE, Clauses, CoveninCalculation
from calcserver_venezuela.common.torsion import Torques, TorsionPlan, design_arms
from calcserver_venezuela.covenin2019 import tables
from calcserver_venezuela.covenin2019.functions import parameters, spectra, static
from calcserver_venezuela.covenin2019.parameters import SITE_KEYS

_GIVEN = Source(
    Text(f"{tables.EDITION}, según el proyectista", f"{tables.EDITION}, as the engineer gives it"),
    UNCONFIRMED,
)
_SITE_CELLS = ",".join(f"{{{key}}}" for key in SITE_KEYS)

_PARTIAL = Text(
    "COVENIN 1756-1:2019 se conoce solo en parte, por fuentes secundarias. La torsión, el "
    "cortante dinámico mínimo, θ máximo y el sismo vertical son datos del proyectista. No se "
    "verifican el nivel de diseño, las separaciones ni los sismos extremo y frecuente",
    "COVENIN 1756-1:2019 is known only in part, from secondary sources. Torsion, the least "
    "dynamic shear, the greatest θ and the vertical earthquake are the engineer's data. The "
    "design level, separations and the extreme and frequent earthquakes are not checked",
)
_FLEXIBLE = Text(
    "el diafragma es flexible (b.4), y este análisis lo supone rígido",
    "the diaphragm is flexible (b.4), and this analysis takes it as rigid",
)
_METHOD_UNKNOWN = Text(
    "no se conocen los límites del método estático: indique si la norma lo admite",
    "the limits of the static method are not known: say whether the code allows it",
)
_ABOVE_TABLE = Text(
    "{r:g} supera el valor de la Tabla 15, que es {most:g}",
    "{r:g} is above the value of Table 15, which is {most:g}",
)
_ELASTIC = Text(
    "elástico, 5 % de amortiguamiento; α = {alpha:g}", "elastic, 5 % damping; α = {alpha:g}"
)
_REDUCED = "α = {alpha:g}; R = {r:g}; ρ = {redundancy:g}; FI = {fi:g}"


def _site_of(values: Values) -> spectra.Site:
    return spectra.site(*(values[key] for key in SITE_KEYS))


def elastic_spectrum(values: Values) -> Spectrum:
    site = _site_of(values)
    formula = f"VE_COVENIN2019_ELASTIC({{period}},{_SITE_CELLS})"
    return Spectrum(site.elastic, _ELASTIC.format(alpha=site.alpha), formula)


class Calculation2019(CoveninCalculation):
    clauses = Clauses(
        tables.clause("Tabla 20"),
        static.SOURCE,
        static.SOURCE,
        _GIVEN,
        _GIVEN,
        _GIVEN,
        parameters.DRIFT_SOURCE,
    )

    @property
    def base_shear_function(self) -> Callable[..., Any]:
        return static.base_shear

    def torsion_formula(self, field: str) -> str:
        return {
            "Mt1": "{v}*({amplification}*{e}+{accidental}*{b})",
            "Mt2": "{v}*({control}*{e}-{accidental}*{b})",
        }.get(field, f"{{{field}}}")

    def arguments(self, direction: int) -> dict[str, str]:
        same = {key: key for key in (*SITE_KEYS, "redundancy", "system", "design_level")}
        return same | {"fi": "fi_used", "ct": "ct_used", "aa": "site_aa"}

    def state_site(self) -> None:
        warn(_PARTIAL)
        cells = {key: key for key in SITE_KEYS}
        for field in spectra.Site._fields:
            symbol = {"alpha": "α", "beta": "β*"}.get(field, field)
            key = f"site_{field.lower()}"
            self.call(key, symbol, spectra.site, field, label=None, source=None, **cells)

    def state_system(self) -> None:
        if self["fi"] is None:
            self.call("fi_used", "FI", parameters.irregularity_factor, irregularities="classes")
        else:
            self.given(
                "fi_used", "FI", Text("Factor de irregularidad", "Irregularity factor"), "fi"
            )
        if "b.4" in self.classes:
            warn(_FLEXIBLE)
        label = Text("Coeficiente del período aproximado", "Coefficient of the approximate period")
        if self["ct"] is None:
            self.state("ct_used", "Ct", label, tables.STEEL_FRAME_CT, source=static.SOURCE)
        else:
            self.given("ct_used", "Ct", label, "ct")
        self.call("drift_limit", "", parameters.drift_limit, group="group", elements="elements")
        self.given(
            "vertical_share", "Sv / CP", Text("Sismo vertical", "Vertical earthquake"), "vertical"
        )
        label = Text("Excentricidad accidental / B", "Accidental eccentricity / B")
        self.given("accidental", "", label, "eccentricity")

    def state_direction(self, direction: int) -> None:
        suffix = SUFFIXES[direction]
        self._refuse_greater_r()
        for key, parameter, symbol, label in (
            ("r_used", "r", "R", Text("Factor de reducción", "Reduction factor")),
            ("drift_factor", "cd", "Cd", Text("Amplificación", "Amplification")),
        ):
            if self[parameter] is None:
                self.call_in(direction, key, symbol, parameters.system_factors, symbol)
            else:
                self.given(f"{key}_{suffix}", symbol, label, parameter)
        if self["stability_limit"] is not None:
            label = Text("Máximo coeficiente de estabilidad", "Greatest stability coefficient")
            self.given(f"theta_max_{suffix}", "θmax", label, "stability_limit")
        if self.outline.height is not None:
            self.call_in(direction, "ta", "Ta", static.approximate_period, "Ta")
            self.call_in(direction, "longest_period", "σ·Ta", static.approximate_period, "Tmax")

    def _refuse_greater_r(self) -> None:
        if self["r"] is not None and self["system"] != tables.OTHER:
            most = parameters.system_factors(self["system"], self["design_level"])["R"]
            if self["r"] > most:
                raise InputError(_ABOVE_TABLE.format(r=self["r"], most=most)).at("r")

    def spectrum(self, direction: int) -> Spectrum:
        site, r = _site_of(self.values), self.of("r_used", direction)
        redundancy, fi = self["redundancy"], self["fi_used"]
        factors = f"{{r_used_{SUFFIXES[direction]}}},{{redundancy}},{{fi_used}}"
        return Spectrum(
            lambda periods: site.design(periods, r, redundancy * fi),
            Text(_REDUCED, _REDUCED).format(alpha=site.alpha, r=r, redundancy=redundancy, fi=fi),
            f"VE_COVENIN2019_AD({{period}},{_SITE_CELLS},{factors})",
        )

    def least_modal_shear(self, direction: int) -> float | None:
        if self.of("period", direction) is None:
            return None
        self.static_period(direction)
        share = self["static_share"] * self.shear_at(direction, "static_period_*")
        return self.state_in(
            direction,
            "least_shear",
            "V0*",
            Text("Cortante dinámico mínimo", "Least dynamic shear"),
            max(share, self.of("minimum_shear", direction)),
            units.FORCE,
            "MAX({static_share}*{static_shear_*},{minimum_shear_*})",
            _GIVEN,
        )

    def torques(self, shears: Array, plan: TorsionPlan) -> Torques:
        tau, tau_prime = self["tau"], self["tau_prime"]
        arms = design_arms(plan.eccentricity, self["accidental"] * plan.width, tau, tau_prime)
        each = np.ones_like(shears)
        return Torques(tau * each, tau_prime * each, shears * arms[0], shears * arms[1])

    def method_checks(self, periods: Array | None, lacks: Text | None = None) -> list[Check]:
        if not self.is_static:
            return []
        check, allowed = Check("method", METHOD_TITLE, _GIVEN), self["static_allowed"]
        if allowed is None:
            return [replace(check, reason=_METHOD_UNKNOWN)]
        return [replace(check, demand=1 if allowed else 2, limit=1)]
