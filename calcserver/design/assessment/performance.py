"""A capacity curve assessed by every method, with the checks that the curve alone allows."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from calcserver.base import (
    UNCONFIRMED,
    Check,
    Label,
    Source,
    Text,
    Unconfirmed,
    collecting_notes,
    units,
    warn,
)
from calcserver.design.assessment import capacity_spectrum, coefficients
from calcserver.design.assessment import options as o
from calcserver.design.assessment.bilinear import KEPT_STRENGTH, Bilinear, secant_fit
from calcserver.design.assessment.capacity_spectrum import (
    ModalFactors,
    PerformancePoint,
    performance_point,
)
from calcserver.design.assessment.coefficients import Target, target_displacement
from calcserver.design.assessment.curve import Curve
from calcserver.design.assessment.demand import Demand, period_of
from calcserver.design.assessment.options import Dynamics, Options

Point = Target | PerformancePoint
SOURCES = coefficients.SOURCES | capacity_spectrum.SOURCES

KEPT_YIELD_SHEAR = Unconfirmed(
    "FEMA 356 §3.4.3",
    Text(
        "el corte en el desplazamiento objetivo debe ser al menos 0.8·Vy",
        "the shear at the target displacement must be at least 0.8·Vy",
    ),
)
KEPT_PEAK_SHEAR = Unconfirmed(
    Text("ATC-40, cap. 11", "ATC-40, ch. 11"),
    Text(
        "la resistencia lateral no puede caer más del 20 % de su máximo",
        "the lateral strength may not fall by more than 20 % of its peak",
    ),
)
_PERIOD_MISMATCH = 1.4

_WITHIN_CURVE = Text("Desplazamiento dentro de la curva", "Displacement within the curve")
_STRENGTH_KEPT = Text("Resistencia lateral conservada", "Lateral strength kept")
_STABLE = Text("Estabilidad dinámica", "Dynamic stability")
_NO_FACTORS = Text("faltan PF1·φ y α1 del primer modo", "the first mode's PF1·φ and α1 are missing")
_OTHER_PERIOD = Text(
    "El período elástico es {given:.3g} s, y la pendiente inicial de la curva corresponde a "
    "{implied:.3g} s: revise el período, el peso y las unidades de la curva.",
    "The elastic period is {given:.3g} s, and the curve's initial slope stands for {implied:.3g} "
    "s: check the period, the weight and the curve's units.",
)


@dataclass(frozen=True)
class Assessment:
    """`points` lacks the spectral methods when the building has no modal factors."""

    curve: Curve
    building: Dynamics
    demand: Demand
    options: Options
    points: Mapping[Label, Point]

    @property
    def point(self) -> Point | None:
        """By the method that decides; None when that one could not be used."""
        if self.options.method != o.LARGEST:
            return self.points.get(self.options.method)
        return max(self.points.values(), key=lambda point: point.displacement or math.inf)

    @property
    def reached(self) -> float | None:
        """The deciding roof displacement, if the curve gets there."""
        point = self.point
        return point.displacement if point and point.shear is not None else None

    @cached_property
    def fit(self) -> Bilinear:
        """FEMA 356's, at the deciding point or else at the peak: where the building yields."""
        return secant_fit(self.curve, self.reached or self.curve.peak_displacement)

    def checks(self, place: Text | str = "") -> list[Check]:
        point, method = self.point, self.options.method
        if point is None:
            return [Check("reach", _WITHIN_CURVE, SOURCES[method], place=place, reason=_NO_FACTORS)]
        lead = place + ", " if place else ""
        where = lead + point.method.text
        checks = [self._reach(point, where)]
        if point.displacement is not None and point.shear is not None:
            checks.append(self._strength(point, point.displacement, point.shear, where))
        deciding = self.points.values() if method == o.LARGEST else [point]
        return checks + [
            Check(
                "stability",
                _STABLE,
                SOURCES[one.method],
                one.Rs,
                one.Rmax,
                place=lead + one.method.text,
                expression="Rs ≤ Rmax",
            )
            for one in deciding
            if isinstance(one, Target) and one.Rmax is not None
        ]

    def _reach(self, point: Point, where: Text) -> Check:
        """Without a performance point, the demand outruns the curve however far that goes."""
        if point.displacement is None:
            where += ": " + point.status.text
        demand, source = point.displacement or math.inf, SOURCES[point.method]
        return Check(
            "reach", _WITHIN_CURVE, source, demand, self.curve.end, units.SIZE, where, "δt ≤ δu"
        )

    def _strength(self, point: Point, displacement: float, shear: float, where: Text) -> Check:
        if isinstance(point, Target):
            doubt, strength, rule = KEPT_YIELD_SHEAR, point.fit.Vy or shear, "0.8·Vy ≤ Vt"
        else:
            doubt, rule = KEPT_PEAK_SHEAR, "0.8·Vmax ≤ V"
            strength = self.curve.peak_to(displacement)
        with collecting_notes() as notes:
            doubt.flag()
        return Check(
            "strength_kept",
            _STRENGTH_KEPT,
            Source(doubt.clause, UNCONFIRMED),
            KEPT_STRENGTH * strength,
            shear,
            units.FORCE,
            where,
            rule,
            notes=list(notes),
        )


def modal_factors_of(building: Dynamics) -> ModalFactors | None:
    if building.roof_factor is None or building.mass_ratio is None:
        return None
    return ModalFactors(building.roof_factor, building.mass_ratio)


def doubt_period(curve: Curve, building: Dynamics) -> None:
    """Warn when the curve and the period cannot be of one building, as after a slip of units."""
    factors = modal_factors_of(building) or ModalFactors(
        coefficients.roof_coefficient(building.storeys, o.OTHER), 0.85
    )
    ordinate = curve.initial_stiffness / (factors.mass_ratio * building.weight)
    implied = period_of(1 / factors.roof_factor, ordinate)
    if abs(math.log(implied / building.period)) > math.log(_PERIOD_MISMATCH):
        warn(_OTHER_PERIOD.format(given=building.period, implied=implied))


def assess(curve: Curve, building: Dynamics, demand: Demand, options: Options) -> Assessment:
    points: dict[Label, Point] = {
        method: target_displacement(curve, building, demand, options._replace(method=method))
        for method in coefficients.SOURCES
    }
    if factors := modal_factors_of(building):
        for behaviour in (options.behaviour, None):
            point = performance_point(curve, building.weight, factors, demand, behaviour)
            points[point.method] = point
    return Assessment(curve, building, demand, options, points)
