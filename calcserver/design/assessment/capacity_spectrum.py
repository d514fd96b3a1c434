"""The performance point by ATC-40's capacity spectrum, and by FEMA 440's linearisation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    SECONDARY,
    Array,
    InputError,
    Label,
    Source,
    Text,
    Unconfirmed,
    collecting_notes,
    joined,
    note,
    units,
    warn,
)
from calcserver.design.assessment.bilinear import KEPT_STRENGTH, Bilinear, initial_slope_fit
from calcserver.design.assessment.coefficients import FOUND
from calcserver.design.assessment.curve import Curve, turning_point
from calcserver.design.assessment.demand import Demand, period_of, spectral_displacement
from calcserver.design.assessment.options import ATC_40, FEMA_440

SOURCES = {
    ATC_40: Source("ATC-40 §8.2.2", SECONDARY),
    FEMA_440: Source(Text("FEMA 440, cap. 6", "FEMA 440, ch. 6"), SECONDARY),
}
NO_POINT = Label("no_point", "sin punto de desempeño", "no performance point")

ELASTIC_DAMPING = 0.05
_LOOP_DAMPING = 0.637
_MOST_LOOP_DAMPING = 0.45
_JUMPS = (4.0, 6.5)
_CALIBRATED_PERIODS = (0.2, 2.0)


class _Loops(NamedTuple):
    """κ is `kappa` up to the damping `constant_to`, and then `intercept` − `slope`·x."""

    kappa: float
    constant_to: float
    intercept: float
    slope: float
    least_sra: float
    least_srv: float


_LOOPS = {
    "A": _Loops(1.0, 0.1625, 1.13, 0.51, 0.33, 0.50),
    "B": _Loops(0.67, 0.25, 0.845, 0.446, 0.44, 0.56),
    "C": _Loops(0.33, math.inf, 0.33, 0.0, 0.56, 0.67),
}

OUTSIDE_CALIBRATION = Unconfirmed(
    SOURCES[FEMA_440].clause,
    Text(
        "las expresiones valen para T0 de 0.2 a 2 s, y este período queda fuera",
        "the expressions hold for T0 from 0.2 to 2 s, and this period lies outside",
    ),
)
_SEVERAL = Text(
    "{method}: la capacidad alcanza a la demanda en varios puntos ({points} cm); se tomó "
    "{taken:.4g} cm.",
    "{method}: the capacity meets the demand at several points ({points} cm); {taken:.4g} cm "
    "was taken.",
)
_ON_A_JUMP = Text(
    "FEMA 440: el punto cae en el salto de las expresiones en μ = {at:g}; no hay raíz exacta.",
    "FEMA 440: the point falls on the jump of the expressions at μ = {at:g}; no root is exact.",
)
_SHORT_SPECTRUM = Text(
    "el espectro termina en {last:g} s, antes de llegar al punto de desempeño; no se extrapola",
    "the spectrum ends at {last:g} s, short of the performance point; it is not extrapolated",
)


class ModalFactors(NamedTuple):
    """PF1·φ at the roof, and α1."""

    roof_factor: float
    mass_ratio: float


def modal_factors(weights: Array, shape: Array) -> ModalFactors:
    first, second = float(weights @ shape), float(weights @ shape**2)
    return ModalFactors(
        first / second * float(shape[-1]), first**2 / (second * float(weights.sum()))
    )


def in_spectral_terms(curve: Curve, weight: float, factors: ModalFactors) -> Curve:
    """Sa, in g, against Sd."""
    return Curve(
        curve.displacements / factors.roof_factor, curve.shears / (factors.mass_ratio * weight)
    )


class Reduction(NamedTuple):
    """ATC-40's dampings, as fractions, and the factors on the spectrum."""

    beta0: float
    kappa: float
    beta_eff: float
    SRA: float
    SRV: float


def reduction(dy: float, ay: float, dp: float, ap: float, behaviour: str) -> Reduction:
    loops = _LOOPS[behaviour]
    if dp <= dy:
        return Reduction(0.0, loops.kappa, ELASTIC_DAMPING, 1.0, 1.0)
    beta0 = min(_LOOP_DAMPING * (ay * dp - dy * ap) / (ap * dp), _MOST_LOOP_DAMPING)
    falling = loops.intercept - loops.slope * beta0 / _LOOP_DAMPING
    kappa = loops.kappa if beta0 <= loops.constant_to else falling
    effective = kappa * beta0 + ELASTIC_DAMPING
    logarithm = math.log(100 * effective)
    sra = min(max((3.21 - 0.68 * logarithm) / 2.12, loops.least_sra), 1.0)
    srv = min(max((2.31 - 0.41 * logarithm) / 1.65, loops.least_srv), 1.0)
    return Reduction(beta0, kappa, effective, sra, srv)


class Linearised(NamedTuple):
    """FEMA 440's Teff / T0, its damping as a fraction, and the divisor B of the spectrum."""

    period_ratio: float
    beta_eff: float
    B: float


def linearised(ductility: float) -> Linearised:
    m = max(ductility - 1, 0.0)
    if ductility < _JUMPS[0]:
        ratio, added = 0.20 * m**2 - 0.038 * m**3 + 1, 4.9 * m**2 - 1.1 * m**3
    elif ductility <= _JUMPS[1]:
        ratio, added = 0.28 + 0.13 * m + 1, 14.0 + 0.32 * m
    else:
        ratio = 0.89 * (math.sqrt(m / (1 + 0.05 * (ductility - 2))) - 1) + 1
        added = 19 * (0.64 * m - 1) / (0.64 * m) ** 2 * ratio**2
    percent = added + 100 * ELASTIC_DAMPING
    return Linearised(ratio, percent / 100, 4 / (5.6 - math.log(percent)))


@dataclass(frozen=True)
class Trial:
    """The linear system that stands for the building at one point of its capacity spectrum."""

    fit: Bilinear
    period: float
    factors: Reduction | Linearised

    def reduced(self, demand: Demand, periods: Array) -> Array:
        ordinates, factors = demand.ordinates(periods), self.factors
        if isinstance(factors, Linearised):
            return ordinates / factors.B
        beyond = np.minimum(factors.SRA * demand.peak, factors.SRV * ordinates)
        return np.where(periods <= demand.peak_end, factors.SRA * ordinates, beyond)

    def asked(self, demand: Demand) -> float:
        ordinate = float(self.reduced(demand, np.array([self.period]))[0])
        return spectral_displacement(ordinate, self.period)

    def demand_curve(self, demand: Demand, periods: Array) -> tuple[Array, Array]:
        """Sd and Sa through the point; FEMA 440's accelerations are moved to the secant period."""
        ordinates = self.reduced(demand, periods)
        secant = period_of(self.fit.dt, self.fit.Vt)
        displacements = ordinates * units.GRAVITY * (periods / math.tau) ** 2
        return displacements, ordinates * (self.period / secant) ** 2


def _trial(spectrum: Curve, displacement: float, behaviour: str | None) -> Trial | None:
    """None where no strength is left."""
    fit = initial_slope_fit(spectrum, displacement)
    if fit.Vt <= 0:
        return None
    if behaviour is None:
        factors = linearised(fit.ductility)
        return Trial(fit, factors.period_ratio * period_of(1.0, fit.Ki), factors)
    damped = reduction(fit.dy or fit.dt, fit.Vy or fit.Vt, fit.dt, fit.Vt, behaviour)
    return Trial(fit, period_of(fit.dt, fit.Vt), damped)


class PerformancePoint(NamedTuple):
    """At the roof and the base; the `trial` is in spectral terms. All None without a point."""

    method: Label
    displacement: float | None = None
    shear: float | None = None
    trial: Trial | None = None

    @property
    def status(self) -> Label:
        return NO_POINT if self.trial is None else FOUND


def _meetings(spectrum: Curve, demand: Demand, behaviour: str | None) -> list[float]:
    """Each Sd at which the capacity catches up with the demand."""
    unknown = []

    def suffices(displacement: float) -> bool:
        trial = _trial(spectrum, displacement, behaviour)
        if trial and trial.period > demand.longest:
            unknown.append(trial.fit.Vt >= KEPT_STRENGTH * spectrum.peak_to(displacement))
            return False
        return trial is not None and trial.asked(demand) <= displacement

    trials = [0.0, *spectrum.trials().tolist()]
    met = [False, *map(suffices, trials[1:])]
    if not any(met) and any(unknown):
        raise InputError(_SHORT_SPECTRUM.format(last=demand.longest))
    return [
        turning_point(suffices, trials[k - 1], trials[k])
        for k in range(1, len(met))
        if met[k] and not met[k - 1]
    ]


def _chosen(spectrum: Curve, meetings: Sequence[float]) -> float:
    """The largest; but a meeting after the strength is lost does not undo one before it."""
    sound = [d for d in meetings if spectrum.shear_at(d) >= KEPT_STRENGTH * spectrum.peak_to(d)]
    return max(sound or meetings)


def performance_point(
    curve: Curve, weight: float, factors: ModalFactors, demand: Demand, behaviour: str | None
) -> PerformancePoint:
    """By ATC-40 for a `behaviour` type, and by FEMA 440 without one."""
    method, spectrum = ATC_40 if behaviour else FEMA_440, in_spectral_terms(curve, weight, factors)
    with collecting_notes(pass_on=False):
        meetings = _meetings(spectrum, demand, behaviour)
    trial = _trial(spectrum, _chosen(spectrum, meetings), behaviour) if meetings else None
    if trial is None:
        return PerformancePoint(method)
    roof = trial.fit.dt * factors.roof_factor
    if len(meetings) > 1:
        points = joined(f"{d * factors.roof_factor / units.CM:.4g}" for d in meetings)
        warn(_SEVERAL.format(method=method, points=points, taken=roof / units.CM))
    if method == FEMA_440:
        _note_linearisation(trial)
    return PerformancePoint(method, roof, curve.shear_at(roof), trial)


def _note_linearisation(trial: Trial) -> None:
    for jump in _JUMPS:
        if math.isclose(trial.fit.ductility, jump, rel_tol=1e-6):
            note(_ON_A_JUMP.format(at=jump))
    shortest, longest = _CALIBRATED_PERIODS
    if trial.fit.dy and not shortest <= period_of(1.0, trial.fit.Ki) <= longest:
        OUTSIDE_CALIBRATION.flag()
