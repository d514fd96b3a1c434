"""Fluid viscous dampers, F = C·|v|^a, in a building that vibrates in its first mode."""

import math
from typing import NamedTuple

from calcserver.base import Array, Text, same_length, units, warn
from calcserver_devices.common.iteration import trial_displacements
from calcserver_devices.common.spectra import MOST_DAMPING, DampedSpectrum, capped_ordinate
from calcserver_devices.dampers.frame import FirstMode

_NOT_LINEAR = Text(
    "con amortiguamiento efectivo mayor que 0.30 no se admiten procedimientos lineales",
    "linear procedures are not allowed at an effective damping above 0.30",
)


def energy_factor(exponent: float) -> float:
    """λ, the energy of a harmonic cycle over its peak force and amplitude."""
    return 2 ** (2 + exponent) * math.gamma(1 + exponent / 2) ** 2 / math.gamma(2 + exponent)


def warn_of_damping(effective: float) -> None:
    if effective > MOST_DAMPING:
        warn(_NOT_LINEAR)


class Cycle(NamedTuple):
    """At the roof amplitude `D`: the damping added, and the peaks of each storey."""

    D: float
    damping: float
    stroke: Array
    velocity: Array
    force: Array


class ViscousFrame:
    """`factors` are stroke over drift. A storey's constant is the sum of its dampers'."""

    def __init__(self, mode: FirstMode, period: float, factors: Array, exponent: float) -> None:
        if len(factors) > 1:
            same_length(weights=mode.weights, factors=factors)
        self.mode, self.period, self.factors, self.exponent = mode, period, factors, exponent

    def cycle(self, constants: Array, roof: float) -> Cycle:
        same_length(weights=self.mode.weights, constants=constants)
        frequency, stroke = 2 * math.pi / self.period, self.factors * self.mode.drifts * roof
        forces = constants * (frequency * stroke) ** self.exponent
        strain_energy = self.mode.generalised_weight / units.GRAVITY * (frequency * roof) ** 2 / 2
        dissipated = energy_factor(self.exponent) * float(forces @ stroke)
        damping = dissipated / (4 * math.pi * strain_energy)
        return Cycle(roof, damping, stroke, frequency * stroke, forces)

    def constants_for(self, damping: float, shares: Array, roof: float) -> Array:
        """In proportion to `shares`, so as to add that damping at that amplitude."""
        return shares * damping / self.cycle(shares, roof).damping

    def roof_at(self, spectrum: DampedSpectrum, damping: float) -> float:
        ordinate = capped_ordinate(spectrum, self.period, damping)
        return self.mode.roof_displacement(ordinate, self.period)

    def converged(self, constants: Array, spectrum: DampedSpectrum, inherent: float) -> Cycle:
        """The frame stays elastic."""

        def demand(roof: float) -> float:
            return self.roof_at(spectrum, inherent + self.cycle(constants, roof).damping)

        last = trial_displacements(demand, self.roof_at(spectrum, inherent))[-1]
        cycle = self.cycle(constants, demand(last))
        warn_of_damping(inherent + cycle.damping)
        return cycle
