"""The damped version with fluid viscous dampers on chevrons, sized to add a damping ratio."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Label
from calcserver.design.structure import Structure
from calcserver.solver.nonlinear import Chevron, Spring, Viscous
from calcserver_devices.common.bounds import Bounds
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison.chevrons import Place, Tube, tube_for
from calcserver_devices.comparison.choices import Choices, Fluid
from calcserver_devices.comparison.damping import first_mode_along
from calcserver_devices.dampers.viscous import Cycle, ViscousFrame

# Kb over the damper's peak force per stroke; a linear damper then loses 4 % of its effect.
_BRACE_RATIO = 5.0


class FluidDamper(NamedTuple):
    place: Place
    constant: float
    tube: Tube


@dataclass(frozen=True, eq=False)
class ViscousLayout:
    """`frames` and `constants`, the sums of each storey, are along X and along Y."""

    choice: Fluid
    bounds: Bounds
    frames: Sequence[ViscousFrame]
    constants: Sequence[Array]
    dampers: Sequence[FluidDamper]
    inherent_damping: float

    def links(self, bound: Label) -> list[Chevron]:
        """A bound changes the constant, and not the exponent."""
        return [
            Chevron(
                place.feet,
                place.top,
                Spring.device(
                    Viscous(constant * self.bounds.at(bound), self.choice.exponent),
                    place.shape.stiffness(tube.area),
                ),
            )
            for place, constant, tube in self.dampers
        ]

    def estimate(self, direction: int, bound: Label, spectrum: DampedSpectrum) -> Cycle:
        """For an elastic frame and rigid chevrons."""
        constants = self.constants[direction] * self.bounds.at(bound)
        return self.frames[direction].converged(constants, spectrum, self.inherent_damping)


def design_viscous(
    structure: Structure,
    places: Sequence[Place],
    spectrum: DampedSpectrum,
    choices: Choices,
    fluid: Fluid,
) -> ViscousLayout:
    """The constants follow the first mode's shear, in the storeys that have bays."""
    frames, constants, cycles = [], [], []
    for direction in (0, 1):
        mode = first_mode_along(structure, direction)
        frame = ViscousFrame(mode, structure.dominant_period(direction), np.ones(1), fluid.exponent)
        storeys = [place.bay.storey for place in places if place.direction == direction]
        shares = mode.shear_shares * np.isin(np.arange(len(mode.shape)), storeys)
        roof = frame.roof_at(spectrum, choices.damping + fluid.damping)
        frames.append(frame)
        constants.append(frame.constants_for(fluid.damping, shares, roof))
        cycles.append(frame.cycle(constants[-1], roof))

    def damper(place: Place) -> FluidDamper:
        cycle, storey, choice = cycles[place.direction], place.bay.storey, choices.dampers
        force = choice.bounds.upper * float(cycle.force[storey]) / place.sharing
        stiffness = _BRACE_RATIO * force / float(cycle.stroke[storey])
        tube = tube_for(place.shape, choice.overstrength * force, choices.braces, stiffness)
        return FluidDamper(place, float(constants[place.direction][storey]) / place.sharing, tube)

    dampers = [damper(place) for place in places]
    return ViscousLayout(fluid, choices.dampers.bounds, frames, constants, dampers, choices.damping)
