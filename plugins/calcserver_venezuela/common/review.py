"""Either edition's checks on the results of another program."""

from dataclasses import replace

import numpy as np

from calcserver.base import Array, Check, Text, note, warn
from calcserver.design import reviewing
from calcserver.design.code import Spectrum
from calcserver.design.drift import AXES
from calcserver.design.observed import Observed, Review
from calcserver.design.reviewing import Outcome
from calcserver_venezuela.common import level_tables, regularity
from calcserver_venezuela.common.calculation import CoveninCalculation, Outline
from calcserver_venezuela.common.deformations import needs_second_order, stability_coefficients

_MODES = ("periods", "mass_ratios")

_TORSION = Text(
    "se supone que las derivas de las tablas incluyen la torsión que exige la norma",
    "the drifts in the tables are taken to hold the torsion that the code requires",
)
_ELASTIC = Text(
    "los resultados elásticos se reducen con Ad/A del modo principal; los modos de período "
    "menor que T+ quedan subestimados: conviene analizar con el espectro de diseño",
    "the elastic results are reduced by Ad/A of the main mode; modes shorter than T+ are "
    "underestimated: it is better to analyse with the design spectrum",
)
_MODAL_PERIOD = Text(
    "el período del modo con más masa se usa en lugar del de Rayleigh",
    "the period of the mode with most mass stands for Rayleigh's",
)
_SECOND_ORDER = Text(
    "sismo en {axis}: θ = {theta:.3f}; el análisis debe incluir P-Δ, y aquí no se amplifica",
    "earthquake in {axis}: θ = {theta:.3f}; the analysis must hold P-Δ, and none is added here",
)
_NO_GEOMETRY = Text(
    "las tablas no dan la geometría: declare también a.5, a.6, a.7, b.1, b.2 y b.4 si existen",
    "the tables do not give the geometry: declare a.5, a.6, a.7, b.1, b.2 and b.4 too if present",
)
_SOME_STOREY = Text("faltan datos de algún piso", "the data of some storey are missing")


def outline_of(observed: Observed) -> Outline:
    measures: dict[str, Array] = {}
    if observed.stiffness is not None:
        # Programs print zero for the stiffness of a storey that a case does not load.
        stiffness = np.where(observed.stiffness > 0, observed.stiffness, np.nan)
        measures |= regularity.against_storeys_above("stiffness", stiffness)
    if observed.weights is not None:
        weights = np.where(observed.weights > 0, observed.weights, np.nan)
        measures["mass"] = regularity.against_neighbours(weights)
    height = np.nan if observed.storey_heights is None else float(observed.storey_heights.sum())
    lacks = observed.lacking("storey_heights") or _SOME_STOREY
    known = height if height > 0 else None
    return Outline(observed.storeys, known, observed.weight, measures, lacks=lacks)


class TablesReview:
    def __init__(
        self, calculation: CoveninCalculation, elastic: Spectrum, observed: Observed
    ) -> None:
        self.calculation, self.elastic, self.observed = calculation, elastic, observed
        self.lacks = (
            observed.lacking("weight", "base_shears", "storey_heights")
            or (calculation.outline.lacks if calculation.outline.height is None else None)
            or observed.lacking(*_MODES)
            or reviewing.NO_SHEAR
        )

    def run(self) -> Review:
        calculation, observed = self.calculation, self.observed
        warn(_NO_GEOMETRY)
        x, y = map(self._direction, range(2))
        checks = calculation.method_checks(observed.periods, observed.lacking("periods"))
        if not calculation.is_static:
            share, source = calculation.modal_mass(), calculation.clauses.modal
            checks += reviewing.modal_mass(observed, share, source)
        rule = calculation.drift_rule(reviewing.or_unknown(observed, observed.worst_drift_ratios))
        if lacks := observed.lacking("worst_drift_ratios"):
            rule = replace(rule, missing=lacks)
        else:
            note(_TORSION)
        return Review(
            [*checks, *x.checks, *y.checks],
            [reviewing.with_factors(rule, (x, y), self.lacks)],
            calculation.steps,
            [level_tables.regularity_table(calculation)],
            (x.forces, y.forces),
            (x.displacements, y.displacements),
            (calculation.of("roof", 0), calculation.of("roof", 1)),
        )

    def _direction(self, direction: int) -> Outcome:
        calculation, observed = self.calculation, self.observed
        calculation.open_direction(direction)
        if period := observed.dominant_period(direction):
            calculation.state_mode(direction, period)
        outcome = self._scaling(direction, period)
        moves = observed.worst_displacements
        move = np.nan if moves is None else abs(moves[-1, direction])
        lacks: Text | None = None
        if outcome.displacements is None:
            lacks = self.lacks
        elif np.isnan(move):
            lacks = observed.lacking("worst_displacements") or _SOME_STOREY
        else:
            calculation.roof_displacement(direction, float(move) * outcome.displacements)
        checks = [self._stability(direction), *calculation.separation_checks(direction, lacks)]
        return outcome._replace(checks=outcome.checks + checks)

    def _scaling(self, direction: int, period: float | None) -> Outcome:
        calculation, clauses = self.calculation, self.calculation.clauses
        source = clauses.static if calculation.is_static else clauses.modal
        shear = reviewing.base_shear(self.observed, direction)
        required, reduction = (
            self._required_shear(direction, period),
            self._reduction(direction, period),
        )
        if shear is None or required is None or reduction is None:
            check = reviewing.shear_check(direction, source, required, None, self.lacks)
            return Outcome([check], least=reduction)
        least = "static_shear" if calculation.is_static else "least_shear"
        factor = reduction * calculation.scale(direction, shear * reduction, least)
        # An elastic run is brought up to the least shear here: nothing is left to check.
        check = reviewing.shear_check(direction, source, required, shear, self.lacks)
        # Penalties differ by storey, and one factor serves all: the greatest is safe.
        forces = factor * float(calculation.action_factors().max())
        return Outcome([] if self.observed.elastic else [check], forces, factor, factor, reduction)

    def _required_shear(self, direction: int, period: float | None) -> float | None:
        calculation = self.calculation
        if calculation.outline.height is None or calculation.outline.weight is None:
            return None
        if not calculation.is_static:
            return calculation.least_modal_shear(direction)
        if period is None:
            return None
        note(_MODAL_PERIOD)
        return calculation.static_shear(direction)

    def _reduction(self, direction: int, period: float | None) -> float | None:
        """What takes the observed results to the design spectrum."""
        if not self.observed.elastic:
            return 1.0
        if period is None:
            return None
        warn(_ELASTIC)
        at = np.array([period])
        return float(
            self.calculation.spectrum(direction).ordinates(at)[0] / self.elastic.ordinates(at)[0]
        )

    def _stability(self, direction: int) -> Check:
        """θ is a ratio of drift to shear, so it needs no scale factor."""
        calculation, observed = self.calculation, self.observed
        theta = np.full(len(observed.storeys), np.nan)
        if observed.weights is not None:
            shears = reviewing.or_unknown(observed, observed.shears)[:, direction]
            ratios = reviewing.or_unknown(observed, observed.centre_drift_ratios)[:, direction]
            theta = stability_coefficients(
                ratios, observed.weights, np.where(shears > 0, shears, np.nan)
            )
        lacks = observed.lacking("weights", "shears", "centre_drift_ratios") or _SOME_STOREY
        check = calculation.stability_check(direction, theta, lacks)
        if check.demand and needs_second_order(check.demand, calculation["second_order_limit"]):
            warn(_SECOND_ORDER.format(axis=AXES[direction], theta=check.demand))
        return check
