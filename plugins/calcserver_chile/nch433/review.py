"""NCh433's checks on the results of another program."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from calcserver.base import Check, Passage, Text, note, warn
from calcserver.design.code import Values
from calcserver.design.drift import SUFFIXES, DriftRule
from calcserver.design.observed import Observed, Review
from calcserver.design.parameters import STATIC
from calcserver.design.reviewing import Outcome, modal_mass, or_unknown, with_factors
from calcserver_chile.common import reviewing, steps
from calcserver_chile.nch433 import deformations
from calcserver_chile.nch433.calculation import Nch433Calculation, criterion_a
from calcserver_chile.nch433.functions.static import static_conditions
from calcserver_chile.nch433.parameters import BY_STOREYS
from calcserver_chile.nch433.tables import (
    CONCRETE_SYSTEMS,
    MIXED_RC,
    MODAL_MASS,
    MODAL_MASS_SOURCE,
    Edition,
)

_NO_WALL_SHARE = Text(
    "las tablas no dan el corte de los muros", "the tables do not give the shear in the walls"
)
_NO_WALL_FACTOR = _NO_WALL_SHARE + Text(
    ": no se aplica el factor f", ": the factor f is not applied"
)
_TORSION = Text(
    "se supone que las derivas de las tablas incluyen la torsión accidental; el exceso sobre el "
    "centro de masas solo es exacto si ambas derivas vienen del mismo caso de torsión",
    "the drifts in the tables are taken to hold accidental torsion; the excess over the centre "
    "of mass is exact only if both drifts come from the same torsion case",
)
_BOUNDED = Text(
    "donde falta la deriva del centro de masas se usa la del peor punto, que es una cota superior",
    "where the drift of the centre of mass is missing, that of the worst point bounds it",
)
_BOUNDED_BELOW = Text(
    "la diferencia entre los desplazamientos espectrales de dos pisos es menor que la deriva del "
    "centro de masas; se muestra solo donde ya excede el límite",
    "the difference between two floors' spectral displacements is less than the drift of the "
    "centre of mass; it is shown only where it already exceeds the limit",
)
_SOME_CENTRE = Text("faltan las derivas de algún piso: ", "some storey's drifts are missing: ")


class TablesReview:
    def __init__(self, edition: Edition, values: Values, observed: Observed) -> None:
        self.edition, self.values, self.observed = edition, values, observed
        self.is_static = values["method"] == STATIC and not observed.elastic
        self.calculation = Nch433Calculation(edition, values, len(observed.storeys))

    def run(self) -> Review:
        self._weight_and_limits()
        (x, roof_x), (y, roof_y) = map(self._direction, range(2))
        tables, gap_checks = self._separations((x.displacements, y.displacements))
        return Review(
            [*self._method_checks(), *self._system_checks(), *x.checks, *y.checks, *gap_checks],
            self._drift_rules(x, y),
            self.calculation.steps,
            tables,
            (x.forces, y.forces),
            (x.displacements, y.displacements),
            (roof_x, roof_y),
        )

    def _weight_and_limits(self) -> None:
        if self.values["wall_factor"]:
            warn(_NO_WALL_FACTOR)
        self.calculation.heading(steps.BUILDING)
        if self.observed.weight is not None:
            steps.state_weight(self.calculation, self.observed.weight)
            if not self.is_static:
                self.calculation.shear_limits()

    def _direction(self, direction: int) -> tuple[Outcome, float | None]:
        period = self.observed.dominant_period(direction)
        steps.open_direction(self.calculation, direction, period)
        r_star = None
        by_storeys = self.values["r_star_from"] == BY_STOREYS
        if len(self.observed.storeys) if by_storeys else period is not None:
            r_star = self.calculation.reduction(direction)
        outcome = self._static(direction) if self.is_static else self._modal(direction, r_star)
        has_roof_rule = self.edition.amended and self.values["system"] in CONCRETE_SYSTEMS
        if period is None or not has_roof_rule:
            return outcome, None
        return outcome, self.calculation.roof_displacement(direction)

    def _static(self, direction: int) -> Outcome:
        required = partial(self.calculation.static_shear, direction)
        return reviewing.static(self.observed, direction, self.edition.clause("6.2.3"), required)

    def _modal(self, direction: int, r_star: float | None) -> Outcome:
        source = self.edition.minimum_shear
        divisor = r_star if self.observed.elastic else 1.0
        scale = partial(self.calculation.scaling, direction)
        return reviewing.modal(self.calculation, self.observed, direction, source, scale, divisor)

    def _method_checks(self) -> list[Check]:
        observed = self.observed
        if not self.is_static:
            return modal_mass(observed, MODAL_MASS, MODAL_MASS_SOURCE)
        periods = [period for d in range(2) if (period := observed.dominant_period(d))]
        if observed.storey_heights is None or not periods:
            title = Text("Método estático permitido", "Static method allowed")
            reason = observed.lacking("storey_heights", "periods", "mass_ratios")
            return [Check("static_method", title, self.edition.clause("6.2.1"), reason=reason)]
        site = (self.edition.key, self.values["zone"], self.values["category"])
        height = float(observed.storey_heights.sum())
        return static_conditions(*site, len(observed.storeys), height, periods, None)

    def _system_checks(self) -> list[Check]:
        if self.values["system"] != MIXED_RC:
            return []
        return [replace(criterion_a(self.edition), reason=_NO_WALL_SHARE)]

    def _drift_rules(self, x: Outcome, y: Outcome) -> list[DriftRule]:
        observed = self.observed
        centre = or_unknown(observed, observed.centre_drift_ratios)
        worst = or_unknown(observed, observed.worst_drift_ratios)
        least = or_unknown(observed, observed.least_centre_drift_ratios)
        factors = np.array([x.drifts, y.drifts], dtype=float)
        if not np.isnan(worst).all():
            note(_TORSION)
        rules = []
        for rule, needs, lower, upper in (
            (deformations.centre_rule(centre), ("centre_drift_ratios",), least, worst),
            (
                deformations.excess_rule(np.maximum(worst - centre, 0.0)),
                ("centre_drift_ratios", "worst_drift_ratios"),
                np.zeros_like(worst),
                np.maximum(worst - np.nan_to_num(least), 0.0),
            ),
        ):
            passes = np.isnan(centre) & (upper * factors <= rule.limits[0])
            fails = np.isnan(centre) & (lower * factors > rule.limits[0])
            for settled, how in ((passes, _BOUNDED), (fails, _BOUNDED_BELOW)):
                if settled.any():
                    note(how)
            ratios = np.select([fails, passes], [lower, upper], rule.ratios)
            missing = observed.lacking(*needs) or _SOME_CENTRE + observed.tables.get(needs[0], "")
            rules.append(replace(rule, ratios=ratios, missing=missing))
        *scaled, total = (
            with_factors(rule, (x, y), reviewing.lacks(observed))
            for rule in (*rules, deformations.total_rule(worst))
        )
        fails_one_of_them = np.isnan(centre) & (total.demands > total.limits[0])
        return [*scaled, total] if fails_one_of_them.any() else scaled

    def _separations(self, factors: Sequence[float | None]) -> tuple[list[Passage], list[Check]]:
        calculation, observed = self.calculation, self.observed
        moves = or_unknown(observed, observed.worst_displacements)
        moves = moves * np.array(factors, dtype=float)
        is_reduced = all(calculation.get(f"r_star_{suffix}") for suffix in SUFFIXES)
        known = observed.storey_heights
        heights = np.array([np.nan]) if known is None else known.cumsum()
        if is_reduced and np.isfinite(moves).all() and np.isfinite(heights).all():
            table, checks = deformations.separations(calculation, observed.storeys, heights, moves)
            return [table], checks
        needs = ("worst_displacements", "storey_heights", "periods", "weight", "base_shears")
        reason = observed.lacking(*needs) or Text(
            "faltan los desplazamientos o la altura de algún piso",
            "the displacements or the height of some storey are missing",
        )
        asked = (deformations.gap_check(calculation, direction) for direction in range(2))
        return [], [replace(check, reason=reason) for check in asked if check.limit is not None]
