"""NCh2369:2025 as a seismic code, by the modal method."""

from collections.abc import Sequence
from functools import partial
from types import MappingProxyType

from calcserver.base import Array, Field, Text, note, warn
from calcserver.design.calculation import Calculation
from calcserver.design.code import DEAD, SEISMIC_LIVE, Combination, Spectrum, Values
from calcserver.design.combinations import Factors, combination_name
from calcserver.design.drift import SUFFIXES
from calcserver.design.observed import Observed
from calcserver.design.response import Response, along
from calcserver.design.reviewing import Outcome
from calcserver.design.structure import Structure
from calcserver_chile.common import earthquakes, reviewing, steps
from calcserver_chile.common.arguments import site_fields
from calcserver_chile.common.shear import Scaling
from calcserver_chile.nch433.functions.base_shear import LIMIT_TO_QMAX
from calcserver_chile.nch2369.functions import of2025
from calcserver_chile.nch2369.functions.of2025 import COMPANION, clause
from calcserver_chile.nch2369.functions.shared import REFERENCE_DAMPING
from calcserver_chile.nch2369.industrial import BUILDING_PARAMETERS, Nch2369, admitted_damping
from calcserver_chile.nch3171.combinations import REVERSIBLE, STRENGTH, STRENGTH_SOURCE
from calcserver_chile.nch3171.effects import STRENGTH_DESIGN

_ELASTIC = Text(
    "elástico de referencia; I = {i:g}; ξ = {damping:g}",
    "elastic reference; I = {i:g}; ξ = {damping:g}",
)
_REDUCED = Text(
    "I = {i:g}; ξ = {damping:g}; dividido por R* = {r_star:.3f}; sin escalar a Qmín ni a Qmáx",
    "I = {i:g}; ξ = {damping:g}; divided by R* = {r_star:.3f}; not scaled to Qmin or Qmax",
)
_NOT_COMBINED = Text(
    "las combinaciones no incluyen cargas de operación ni accidentales; Ez = ±CV·(D + Ls)",
    "the combinations hold no operating or accidental loads; Ez = ±CV·(D + Ls)",
)
_ONE_DIRECTION = Text(
    "las derivas de las tablas se toman como vienen: no se les suma el 30 % de la otra dirección",
    "the drifts in the tables are taken as given: 30 % of the other direction is not added",
)
_AT_REFERENCE_DAMPING = Text(
    "se supone que el espectro elástico se corrió con ξ = 5 %, y se corrige por (0,05/ξ)^0,4",
    "the elastic spectrum is taken to have run at ξ = 5 %, and is corrected by (0.05/ξ)^0.4",
)


def _spectrum(values: Values, r_star: float, damping: float, text: Text, cells: str) -> Spectrum:
    site = (values["zone"], values["soil"], values["category"])
    return Spectrum(
        lambda periods: of2025.elastic_ordinates(periods, *site, damping) / r_star,
        text.format(i=of2025.site(*site)["I"], damping=damping, r_star=r_star),
        f"CL_NCH2369_2025_SA({{period}},{{zone}},{{soil}},{{category}},{cells})",
    )


def _with_vertical(rule: Factors, sense: int, coefficient: float) -> Combination:
    """The static vertical earthquake is a share of the loads that make the seismic weight."""
    factors = {case: k for case, k in rule.items() if case != "Ez"}
    vertical = combination_name({"Ez": sense * rule["Ez"]})
    name = combination_name(factors, REVERSIBLE) + (" + " if sense > 0 else " ") + vertical
    for case in (DEAD, SEISMIC_LIVE):
        factors[case] = factors.get(case, 0.0) + sense * rule["Ez"] * coefficient
    return Combination(name, factors, clause("4.5.1, 4.5.2"))


class Nch2369Of2025(Nch2369):
    id = "NCh2369-2025"
    title = Text("NCh2369:2025, estructuras industriales", "NCh2369:2025, industrial structures")
    site_parameters = site_fields(of2025.SOIL, of2025.CATEGORY)
    building_parameters = (
        Field("r", Text("Factor R", "Factor R"), of2025.R),
        *BUILDING_PARAMETERS,
        Field("limit_to_qmax", Text("Reducir a Qmáx", "Scale down to Qmax"), LIMIT_TO_QMAX, False),
    )
    example = MappingProxyType({"zone": 3, "soil": "C", "category": "II", "r": 5, "damping": 0.05})
    modal_mass_source = clause("5.6.2")
    minimum_shear_source = clause("5.12")
    drift_source = clause("6.1, 6.3")
    drift_expression = "(d + 0.3·d⊥)/h"

    def elastic_spectrum(self, values: Values, damping: float = REFERENCE_DAMPING) -> Spectrum:
        return _spectrum(values, 1.0, admitted_damping(damping), _ELASTIC, f"{damping:g},1")

    def _site(self, calculation: Calculation) -> None:
        steps.state_site(calculation, of2025.site)
        calculation.call("vertical_coefficient", "CV", of2025.vertical_coefficient)

    def _limits(self, calculation: Calculation) -> None:
        limit = partial(calculation.call, weight="total_weight")
        limit("q_min", "Qmin", of2025.shear_limits, "Qmin", source=self.minimum_shear_source)
        if calculation["r"] > of2025.NO_MAXIMUM_UP_TO_R:
            limit("q_max", "Qmax", of2025.shear_limits, "Qmax", source=clause("5.13"))

    def _spectrum(self, calculation: Calculation, direction: int) -> Spectrum:
        suffix = SUFFIXES[direction]
        period, key = f"period_{suffix}", f"r_star_{suffix}"
        r_star = calculation.call(key, "R*", of2025.reduction, period=period)
        calculation.call(f"ordinate_{suffix}", "Sa(T*)", of2025.ordinate, period=period, r_star=key)
        cells = f"{{damping}},{{{key}}}"
        return _spectrum(calculation.values, r_star, calculation["damping"], _REDUCED, cells)

    def _scaling(self, calculation: Calculation, base_shear: float) -> Scaling:
        keys = ("total_weight", "zone", "soil", "category", "r", "damping", "limit_to_qmax")
        return of2025.scaling(base_shear, *(calculation[key] for key in keys))

    def _scale(self, calculation: Calculation, direction: int) -> Scaling:
        scaling = steps.state_scaling(
            calculation, direction, of2025.scaling, limit_to_qmax="limit_to_qmax"
        )
        steps.state_r1(calculation, direction, of2025.effective_reduction)
        return scaling

    def _amplification(self, calculation: Calculation, direction: int) -> float:
        """R*: displacements come from the elastic reference spectrum."""
        return calculation[f"r_star_{SUFFIXES[direction]}"]

    def _drifts(
        self, calculation: Calculation, structure: Structure, amplified: Sequence[Response]
    ) -> Array:
        x, y = amplified
        both = (x + y.scaled(COMPANION), y + x.scaled(COMPANION))
        return along([one.worst_drifts for one in both])

    def _combinations(self, calculation: Calculation) -> list[Combination]:
        note(_NOT_COMBINED)
        gravity = [rule for rule in STRENGTH if "E" not in rule]
        return earthquakes.building_combinations(gravity, STRENGTH_SOURCE) + [
            _with_vertical(rule, sense, calculation["vertical_coefficient"])
            for rule in of2025.seismic_rules(STRENGTH_DESIGN)
            for sense in (1, -1)
        ]

    def _reviewed(self, calculation: Calculation, observed: Observed, direction: int) -> Outcome:
        warn(_ONE_DIRECTION)
        r_star = None
        if observed.dominant_period(direction) is not None:
            self._spectrum(calculation, direction)
            r_star = self._amplification(calculation, direction)
        divisor: float | None = 1.0
        to_elastic = r_star
        if observed.elastic:
            note(_AT_REFERENCE_DAMPING)
            to_elastic = calculation["damping_factor"]
            divisor = r_star and r_star / calculation["damping_factor"]
        scale = partial(self._scale, calculation, direction)
        source = self.minimum_shear_source
        outcome = reviewing.modal(calculation, observed, direction, source, scale, divisor)
        return outcome._replace(drifts=to_elastic, least=1.0)
