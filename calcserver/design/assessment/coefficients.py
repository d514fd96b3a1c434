"""The target displacement by the coefficient method of FEMA 356, and of FEMA 440 / ASCE 41."""

import math
from typing import NamedTuple

import numpy as np

from calcserver.base import SECONDARY, Label, Source, Text, Unconfirmed, collecting_notes, warn
from calcserver.design.assessment import options as o
from calcserver.design.assessment.bilinear import SECANT_SHARE, Bilinear, secant_fit
from calcserver.design.assessment.curve import Curve, turning_point
from calcserver.design.assessment.demand import Demand, spectral_displacement
from calcserver.design.assessment.options import Dynamics, Options

SOURCES = {
    o.FEMA_356: Source("FEMA 356 §3.3.3.3.2", SECONDARY),
    o.ASCE_41: Source("FEMA 440; ASCE 41-17 §7.4.3.3.2", SECONDARY),
}

FOUND = Label("found", "en la curva", "on the curve")
EXHAUSTED = Label("exhausted", "capacidad agotada", "capacity exhausted")

_C0_STOREYS = (1, 2, 3, 5, 10)
_C0 = {
    o.SHEAR_TRIANGULAR: (1.0, 1.2, 1.2, 1.3, 1.3),
    o.SHEAR_UNIFORM: (1.0, 1.15, 1.2, 1.2, 1.2),
    o.OTHER: (1.0, 1.2, 1.3, 1.4, 1.5),
}
_CM = {o.FRAME: 0.9, o.BRACED: 0.9, o.WALLS: 0.8, o.OTHER: 1.0}
_SHORT_PERIOD = 0.1
_C2_OF_TYPE_1 = {o.IO: (1.0, 1.0), o.LS: (1.3, 1.1), o.CP: (1.5, 1.2)}  # at 0.1 s and at Ts
_C1_CAPS = {o.FLAT_CAP: (1.5, 1.5), o.SLOPING_CAP: (1.5, 1.0)}  # likewise
_SITE_FACTORS = {"A": 130, "B": 130, "C": 90, "D": 60, "E": 60, "F": 60}
_NEAR_FIELD_FACTORS = {True: 0.8, False: 0.2}

SLOPING_C1 = Unconfirmed(
    SOURCES[o.FEMA_356].clause,
    Text("tope de C1 de 1.5 en 0.1 s a 1 en Ts", "cap on C1 from 1.5 at 0.1 s to 1 at Ts"),
    "c1_cap",
)
NEAR_FIELD = Unconfirmed(
    SOURCES[o.ASCE_41].clause,
    Text("λ = 0.8 cerca de una falla y 0.2 lejos", "λ = 0.8 near a fault and 0.2 elsewhere"),
    "near_fault",
)
_NO_PDELTA = Text(
    "Rmax se calculó sin separar la pendiente debida a P-Δ, lo que lo sobrestima.",
    "Rmax was worked out without the slope due to P-Δ set apart, which overstates it.",
)


def roof_coefficient(storeys: int, building: Label) -> float:
    """C0."""
    return float(np.interp(storeys, _C0_STOREYS, _C0[building]))


def mass_coefficient(storeys: int, system: Label, period: float) -> float:
    """Cm."""
    return 1.0 if storeys <= 2 or period > 1.0 else _CM[system]


def _by_period(period: float, corner: float, values: tuple[float, float]) -> float:
    if period >= corner:
        return values[1]
    return float(np.interp(period, [_SHORT_PERIOD, max(corner, _SHORT_PERIOD)], values))


def fema_c1(period: float, corner: float, ratio: float, cap: Label = o.FLAT_CAP) -> float:
    if period >= corner or ratio <= 1:
        return 1.0
    if cap == o.SLOPING_CAP:
        SLOPING_C1.flag()
    most = _by_period(period, corner, _C1_CAPS[cap]) if cap in _C1_CAPS else math.inf
    return min((1 + (ratio - 1) * corner / period) / ratio, most)


def fema_c2(period: float, corner: float, level: Label, framing: int) -> float:
    return _by_period(period, corner, _C2_OF_TYPE_1[level]) if framing == 1 else 1.0


def fema_c3(period: float, ratio: float, alpha: float) -> float:
    return 1 + max(-alpha, 0.0) * math.pow(max(ratio - 1, 0.0), 1.5) / period


def asce_c1(period: float, ratio: float, site_class: str) -> float:
    if period > 1.0:
        return 1.0
    return 1 + max(ratio - 1, 0.0) / (_SITE_FACTORS[site_class] * max(period, 0.2) ** 2)


def asce_c2(period: float, ratio: float) -> float:
    return 1.0 if period > 0.7 else 1 + (max(ratio - 1, 0.0) / period) ** 2 / 800


class Target(NamedTuple):
    """`shear` is None past the end of the curve, and `Rs` while the curve is straight.

    `Rmax` is for ASCE 41, on a curve that descends.
    """

    method: Label
    displacement: float
    shear: float | None
    fit: Bilinear
    Te: float
    Sa: float
    Rs: float | None
    Cm: float
    C0: float
    C1: float
    C2: float
    C3: float
    Rmax: float | None = None

    @property
    def status(self) -> Label:
        return EXHAUSTED if self.shear is None else FOUND


def _trial(
    curve: Curve, building: Dynamics, demand: Demand, options: Options, displacement: float
) -> Target:
    """The target that follows from a fit at `displacement`."""
    is_asce = options.method == o.ASCE_41
    fit = secant_fit(curve, min(displacement, curve.peak_displacement if is_asce else math.inf))
    if is_asce and fit.Vy is None and displacement > fit.dt:
        fit = fit._replace(Vy=fit.Vt, dy=fit.dt, alpha=0.0)  # straight up to a brittle peak
    period = building.period * math.sqrt(fit.Ki / fit.Ke)
    ordinate = demand.at(period)
    cm = options.cm or mass_coefficient(building.storeys, options.system, period)
    ratio = cm * ordinate * building.weight / fit.Vy if fit.Vy else None
    c0, rs = options.c0 or roof_coefficient(building.storeys, options.building), ratio or 1.0
    if is_asce:
        factors = asce_c1(period, rs, options.site_class), asce_c2(period, rs), 1.0
    else:
        factors = (
            fema_c1(period, demand.corner, rs, options.c1_cap),
            options.c2 or fema_c2(period, demand.corner, options.level, options.framing),
            fema_c3(period, rs, fit.alpha or 0.0),
        )
    target = c0 * math.prod(factors) * spectral_displacement(ordinate, period)
    shear = curve.shear_at(target) if curve.reaches(target) else None
    return Target(options.method, target, shear, fit, period, ordinate, ratio, cm, c0, *factors)


def _largest_ratio(
    curve: Curve, target: Target, pdelta: float | None, *, near_fault: bool
) -> float | None:
    """Rmax, from the slope between the peak and 0.6·Vy, or the end of a curve that stops short."""
    fit = target.fit
    if fit.Vy is None or curve.shears[-1] >= curve.peak * (1 - 1e-9):
        return None
    NEAR_FIELD.flag()
    if pdelta is None:
        warn(_NO_PDELTA)
    low = max(SECANT_SHARE * fit.Vy, float(curve.shears[-1]))
    run = (curve.falling_to(low) or curve.end) - curve.peak_displacement
    if run <= 0:
        return fit.ductility
    slope, gravity = (low - curve.peak) / (run * fit.Ke), (pdelta or 0.0) * fit.Ki / fit.Ke
    effective = gravity + _NEAR_FIELD_FACTORS[near_fault] * (slope - gravity)
    return fit.ductility + math.pow(abs(effective), -1 - 0.15 * math.log(target.Te)) / 4


def target_displacement(
    curve: Curve, building: Dynamics, demand: Demand, options: Options
) -> Target:
    """By `options.method`: the least displacement that is as large as the target of its own fit.

    With none, the fit is at the end of the curve, and the target lies past it.
    """

    def suffices(displacement: float) -> bool:
        return _trial(curve, building, demand, options, displacement).displacement <= displacement

    with collecting_notes(pass_on=False):
        short, fitted_at = 0.0, curve.end
        for trial in curve.trials().tolist():
            if suffices(trial):
                fitted_at = turning_point(suffices, short, trial)
                break
            short = trial
        # Where the target jumps across the trial, the side that asks for more is taken.
        sides = (fitted_at, fitted_at * (1 - 1e-9))
        fitted_at = max(
            sides, key=lambda d: _trial(curve, building, demand, options, d).displacement
        )
    target = _trial(curve, building, demand, options, fitted_at)
    if options.method != o.ASCE_41:
        return target
    largest = _largest_ratio(curve, target, building.pdelta, near_fault=options.near_fault)
    return target._replace(Rmax=largest)
