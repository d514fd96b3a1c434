"""A yielding frame with yielding dampers, as one mode on a damped spectrum."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, same_length
from calcserver_devices.common.iteration import trial_displacements
from calcserver_devices.common.loops import period_of, spectral_displacement
from calcserver_devices.common.spectra import REFERENCE_DAMPING, DampedSpectrum, capped_ordinate

LOOP_FULLNESS = 0.5

_NOT_A_FIRST_MODE = Text(
    "mode_shape: el primer modo tiene un solo signo y no es nulo en el techo",
    "mode_shape: a first mode has one sign, and is not zero at the roof",
)


class FirstMode:
    """The shape is scaled to 1 at the roof."""

    def __init__(self, weights: Array, shape: Array) -> None:
        same_length(weights=weights, mode_shape=shape)
        if not shape[-1] or (shape * shape[-1] < 0).any():
            raise InputError(_NOT_A_FIRST_MODE)
        self.weights, self.shape = weights, shape / shape[-1]
        self.drifts = np.abs(np.diff(self.shape, prepend=0.0))
        self.generalised_weight = float(weights @ self.shape**2)
        self.participation = float(weights @ self.shape) / self.generalised_weight
        self.effective_weight = self.participation**2 * self.generalised_weight
        self.force_shares = weights * self.shape / (weights @ self.shape)
        self.shear_shares = np.cumsum(self.force_shares[::-1])[::-1]

    def roof_displacement(self, ordinate: float, period: float) -> float:
        return self.participation * spectral_displacement(ordinate, period)

    def period(self, shear: float, roof: float) -> float:
        """Secant, to a point of the capacity curve."""
        return period_of(self.effective_weight, shear * self.participation / roof)

    def plate_counts(self, strength: float, plate_force: float) -> list[int]:
        """For each storey, so that they all reach `strength` at the base together."""
        return [math.ceil(strength * share / plate_force - 1e-9) for share in self.shear_shares]


class Secant(NamedTuple):
    """The frame and its dampers at the roof displacement `D`."""

    D: float
    V: float
    Teff: float
    damping: float
    mu_frame: float
    mu_device: float


@dataclass(frozen=True)
class DampedFrame:
    """`period` is the bare frame's; `yield_drift` the storey drift at which a damper yields."""

    mode: FirstMode
    period: float
    frame_strength: float
    damper_strength: float
    yield_drift: float
    inherent_damping: float = REFERENCE_DAMPING
    loop_fullness: float = LOOP_FULLNESS

    @property
    def frame_yield(self) -> float:
        ordinate = self.frame_strength / self.mode.effective_weight
        return self.mode.roof_displacement(ordinate, self.period)

    @property
    def damper_yield(self) -> float:
        return self.yield_drift / float(self.mode.drifts.max())

    @property
    def strength(self) -> float:
        return self.frame_strength + self.damper_strength

    @property
    def equal_area_yield(self) -> float:
        work = self.frame_strength * self.frame_yield + self.damper_strength * self.damper_yield
        return work / self.strength

    def secant(self, roof: float) -> Secant:
        mu_frame, mu_device = roof / self.frame_yield, roof / self.damper_yield
        frame = self.frame_strength * min(mu_frame, 1.0)
        dampers = self.damper_strength * min(mu_device, 1.0)
        shear = frame + dampers
        loops = self.loop_fullness * frame * max(1 - 1 / mu_frame, 0.0)
        loops += dampers * max(1 - 1 / mu_device, 0.0)
        damping = self.inherent_damping * math.sqrt(frame / shear) + 2 * loops / (math.pi * shear)
        return Secant(roof, shear, self.mode.period(shear, roof), damping, mu_frame, mu_device)

    def demand(self, spectrum: DampedSpectrum, roof: float) -> float:
        """The secant period and damping already hold the ductility: it divides nothing."""
        state = self.secant(roof)
        ordinate = capped_ordinate(spectrum, state.Teff, state.damping)
        return self.mode.roof_displacement(ordinate, state.Teff)

    def equal_displacement(self, spectrum: DampedSpectrum) -> float:
        period = self.mode.period(self.strength, self.equal_area_yield)
        return self.mode.roof_displacement(float(spectrum(np.array([period]))[0]), period)

    def converged(self, spectrum: DampedSpectrum) -> tuple[Secant, float]:
        """The state that equals its demand, and its ordinate."""
        start = self.equal_displacement(spectrum)
        state = self.secant(
            trial_displacements(lambda roof: self.demand(spectrum, roof), start)[-1]
        )
        return state, capped_ordinate(spectrum, state.Teff, state.damping)
