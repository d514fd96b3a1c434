"""The displacement of an isolation system on a spectrum, by equivalent linear properties."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from calcserver.base import (
    SECONDARY,
    Array,
    Check,
    InputError,
    Source,
    Step,
    Text,
    collecting_notes,
    units,
    warn,
)
from calcserver_devices.common.iteration import trial_displacements
from calcserver_devices.common.loops import period_of, stiffness_for
from calcserver_devices.common.spectra import REFERENCE_DAMPING, DampedSpectrum, capped_ordinate

RECENTRING = Source("MDOC 2015 §3.13.2.3.2.2", SECONDARY)
FIRST_TRIAL = 0.2  # m
PERIOD_SEPARATION = 3.0
_RECENTRING_SHARE, _SMALL_ANGLES = 0.05, 0.3

_POORLY_SEPARATED = Text(
    "el período aislado, {period:.3g} s, es menor que 3 veces el de base fija: la superestructura "
    "no es rígida y la estimación simplificada pierde validez",
    "the isolated period, {period:.3g} s, is under 3 times the fixed-base one: the superstructure "
    "is not rigid, and the simplified estimate is less reliable",
)
_LARGE_ANGLE = Text(
    "D/R pasa de 0.3: las fórmulas de ángulos pequeños pierden precisión",
    "D/R is above 0.3: the small-angle formulas lose accuracy",
)
_OUTSIDE_TESTS = Text(
    "la deformación {strain:.3g} queda fuera de la tabla del fabricante ({low:g} a {high:g}); no "
    "se extrapola",
    "the strain {strain:.3g} is outside the maker's table ({low:g} to {high:g}); it is not "
    "extrapolated",
)


class Equivalent(Protocol):
    """Secant stiffness and hysteretic damping at an amplitude."""

    def stiffness(self, displacement: float) -> float: ...

    def damping(self, displacement: float) -> float: ...


@dataclass(frozen=True)
class HighDamping:
    """Rubber of that total `area`, whose modulus and damping are tabulated by shear strain."""

    area: float
    thickness: float
    strains: Array
    moduli: Array
    dampings: Array

    def _tabulated(self, values: Array, displacement: float) -> float:
        strain, (low, high) = displacement / self.thickness, self.strains[[0, -1]]
        if not low * (1 - 1e-9) <= strain <= high * (1 + 1e-9):
            raise InputError(_OUTSIDE_TESTS.format(strain=strain, low=low, high=high))
        return float(np.interp(strain, self.strains, values))

    def stiffness(self, displacement: float) -> float:
        return self._tabulated(self.moduli, displacement) * self.area / self.thickness

    def damping(self, displacement: float) -> float:
        return self._tabulated(self.dampings, displacement)


class Cycle(NamedTuple):
    """One pass from the trial displacement `D` to the demand `D_next`."""

    D: float
    Keff: float
    Teff: float
    damping: float
    Sa: float
    V: float
    D_next: float


@dataclass(frozen=True)
class IsolatedMass:
    """With a `fixed_period`, the superstructure's damping enters by its share of strain energy."""

    weight: float
    bearings: Equivalent
    spectrum: DampedSpectrum
    fixed_period: float | None = None
    viscous_damping: float = 0.0
    structure_damping: float = REFERENCE_DAMPING

    def cycle(self, trial: float) -> Cycle:
        stiffness = self.bearings.stiffness(trial)
        period = period_of(self.weight, stiffness)
        share = (
            stiffness / stiffness_for(self.weight, self.fixed_period) if self.fixed_period else 0
        )
        own = self.bearings.damping(trial) + self.viscous_damping
        damping = (own + self.structure_damping * share) / (1 + share)
        ordinate = capped_ordinate(self.spectrum, period, damping)
        shear = ordinate * self.weight
        return Cycle(trial, stiffness, period, damping, ordinate, shear, shear / stiffness)

    def cycles(self, start: float = FIRST_TRIAL) -> list[Cycle]:
        """The last one is the answer, and it alone leaves notes."""
        *trials, answer = trial_displacements(lambda trial: self.cycle(trial).D_next, start)
        with collecting_notes(pass_on=False):
            earlier = [self.cycle(trial) for trial in trials]
        last = self.cycle(answer)
        if self.fixed_period and last.Teff < PERIOD_SEPARATION * self.fixed_period:
            warn(_POORLY_SEPARATED.format(period=last.Teff))
        return [*earlier, last]

    def converged(self, start: float = FIRST_TRIAL) -> Cycle:
        return self.cycles(start)[-1]


def warn_of_angle(radius: float, displacement: float) -> None:
    """Of a friction pendulum."""
    if displacement > _SMALL_ANGLES * radius:
        warn(_LARGE_ANGLE)


def recentring_check(weight: float, slope: float, displacement: float) -> Check:
    return Check(
        "recentring",
        Text("Capacidad de recentrado", "Recentring"),
        RECENTRING,
        _RECENTRING_SHARE * weight / displacement,
        slope,
        units.STIFFNESS,
        expression="0.05·W/D ≤ ΣKd",
        steps=[
            Step("", Text("Peso aislado", "Isolated weight"), weight, units.FORCE, symbol="W"),
            Step("", Text("Desplazamiento", "Displacement"), displacement, units.SIZE, symbol="D"),
        ],
    )
