"""The bilinear loop of a device, and its equivalent linear properties."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from calcserver.base import units


class Loop(NamedTuple):
    """Characteristic `strength` Qd and post-yield `slope` Kd. A slider yields at zero."""

    strength: float
    slope: float
    yield_displacement: float

    @classmethod
    def from_yield(cls, force: float, displacement: float, hardening: float) -> "Loop":
        return cls((1 - hardening) * force, hardening * force / displacement, displacement)

    @property
    def yield_force(self) -> float:
        return self.strength + self.slope * self.yield_displacement

    @property
    def slides(self) -> bool:
        return self.strength > 0 and self.yield_displacement == 0

    def stiffness(self, displacement: float) -> float:
        """Secant, at that amplitude."""
        return self.slope + self.strength / max(displacement, self.yield_displacement)

    def force(self, displacement: float) -> float:
        return self.stiffness(displacement) * displacement

    def energy(self, displacement: float) -> float:
        """Dissipated in one cycle."""
        return 4 * self.strength * max(displacement - self.yield_displacement, 0.0)

    def damping(self, displacement: float) -> float:
        return loop_damping(self.energy(displacement), self.stiffness(displacement), displacement)

    def times(self, count: float) -> "Loop":
        return Loop(count * self.strength, count * self.slope, self.yield_displacement)

    def modified(self, strength: float, slope: float) -> "Loop":
        """With those factors on Qd and Kd, and the same ratio of the two slopes."""
        yields_at = self.yield_displacement * strength / slope
        return Loop(self.strength * strength, self.slope * slope, yields_at)


class Parallel:
    """Devices that move together."""

    def __init__(self, loops: Iterable[Loop]) -> None:
        self.loops = tuple(loops)

    @property
    def activation_force(self) -> float:
        """The force at which the last of them yields."""
        last = max(loop.yield_displacement for loop in self.loops)
        return sum(loop.strength + loop.slope * last for loop in self.loops)

    def stiffness(self, displacement: float) -> float:
        return sum(loop.stiffness(displacement) for loop in self.loops)

    def force(self, displacement: float) -> float:
        return self.stiffness(displacement) * displacement

    def keeps_its_stiffness(self, displacement: float) -> bool:
        """The codes' test of a system that equivalent linear methods can represent."""
        return self.stiffness(displacement) > self.stiffness(0.2 * displacement) / 3

    def restoring_force(self, displacement: float) -> float:
        """What the force gains over the second half of the displacement."""
        return self.force(displacement) - self.force(displacement / 2)

    def energy(self, displacement: float) -> float:
        return sum(loop.energy(displacement) for loop in self.loops)

    def damping(self, displacement: float) -> float:
        return loop_damping(self.energy(displacement), self.stiffness(displacement), displacement)

    def modified(self, strength: float, slope: float) -> "Parallel":
        """A slider's slope is its geometry, which takes no factor."""
        return Parallel(
            loop.modified(strength, 1.0 if loop.slides else slope) for loop in self.loops
        )


def loop_damping(energy: float, stiffness: float, displacement: float) -> float:
    return energy / (2 * math.pi * stiffness * displacement**2) if energy else 0.0


def period_of(weight: float, stiffness: float) -> float:
    return 2 * math.pi * math.sqrt(weight / (units.GRAVITY * stiffness))


def stiffness_for(weight: float, period: float) -> float:
    return weight / units.GRAVITY * (2 * math.pi / period) ** 2


def spectral_displacement(ordinate: float, period: float) -> float:
    return ordinate * units.GRAVITY * (period / (2 * math.pi)) ** 2
