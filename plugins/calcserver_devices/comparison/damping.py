"""The damped version: plates on chevrons, sized from the frame's own strength."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Label, ModelError, Text
from calcserver.design.drift import AXES
from calcserver.design.structure import Structure
from calcserver.solver.nonlinear import (
    Bilinear,
    Chevron,
    NonlinearFrame,
    Output,
    Push,
    Spring,
    pushover,
)
from calcserver_devices.comparison.chevrons import Place, Tube, tube_for
from calcserver_devices.comparison.choices import Choices, Dampers
from calcserver_devices.dampers.frame import DampedFrame, FirstMode

PUSHED_DRIFT = 0.02
_PUSH_STEPS = 100

_NO_STRENGTH = Text(
    "No se pudo obtener la resistencia lateral del marco en {axis}: ",
    "The frame's lateral strength in {axis} could not be found: ",
)


class Damper(NamedTuple):
    place: Place
    plates: int
    tube: Tube

    @property
    def brace_stiffness(self) -> float:
        return self.place.shape.stiffness(self.tube.area)


class Capacity(NamedTuple):
    """The bare frame along one direction."""

    mode: FirstMode
    period: float
    strength: float


@dataclass(frozen=True, eq=False)
class DamperLayout:
    choice: Dampers
    capacities: Sequence[Capacity]
    dampers: Sequence[Damper]
    inherent_damping: float

    def links(self, bound: Label) -> list[Chevron]:
        """A bound changes the steel's strength, and not its stiffness."""
        plate, factor = self.choice.plate, self.choice.bounds.at(bound)
        return [
            Chevron(
                damper.place.feet,
                damper.place.top,
                Spring.device(
                    Bilinear(
                        damper.plates * plate.stiffness,
                        damper.plates * plate.plastic_force * factor,
                        self.choice.hardening,
                    ),
                    damper.brace_stiffness,
                ),
            )
            for damper in self.dampers
        ]

    def plates(self, direction: int) -> Array:
        """In each storey."""
        counts = np.zeros(len(self.capacities[direction].mode.shape))
        for damper in self._along(direction):
            counts[damper.place.bay.storey] += damper.plates
        return counts

    def simplified(self, direction: int, bound: Label) -> DampedFrame:
        """The weakest storey sets the dampers' strength, and the softest brace their yield."""
        (mode, period, strength), plate = self.capacities[direction], self.choice.plate
        force, counts = plate.plastic_force * self.choice.bounds.at(bound), self.plates(direction)
        provided = force * float((counts / mode.shear_shares)[counts > 0].min())
        brace = max(damper.plates / damper.brace_stiffness for damper in self._along(direction))
        drift = force * (1 / plate.stiffness + brace)
        return DampedFrame(mode, period, strength, provided, drift, self.inherent_damping)

    def _along(self, direction: int) -> list[Damper]:
        return [damper for damper in self.dampers if damper.place.direction == direction]


def equal_area_strength(displacements: Array, shears: Array) -> float:
    """The plateau of the elastoplastic curve with the same first slope, end and area."""
    slope, end = shears[1] / displacements[1], displacements[-1]
    area = np.diff(displacements) @ (shears[1:] + shears[:-1]) / 2
    return float(slope * (end - math.sqrt(max(end**2 - 2 * area / slope, 0.0))))


def first_mode_along(structure: Structure, direction: int) -> FirstMode:
    shape = structure.modes.shapes[structure.dominant_mode(direction), :, direction]
    return FirstMode(structure.levels.weights, np.abs(shape))


def _capacity(structure: Structure, bare: NonlinearFrame, direction: int) -> Capacity:
    levels, mode = structure.levels, first_mode_along(structure, direction)
    push = Push(mode.force_shares, PUSHED_DRIFT * levels.heights[-1], _PUSH_STEPS, direction)
    curve = pushover(replace(bare, pdelta=False), push, Output(storey_forces=False))
    if not curve.outcome.completed:
        raise ModelError(_NO_STRENGTH.format(axis=AXES[direction]) + curve.outcome.message)
    strength = equal_area_strength(curve.roof_displacement, curve.base_shear)
    return Capacity(mode, structure.dominant_period(direction), strength)


def design_dampers(
    structure: Structure, bare: NonlinearFrame, places: Sequence[Place], choices: Choices
) -> DamperLayout:
    choice, plate = choices.dampers, choices.dampers.plate
    plate.warn_of_stiffness()
    capacities = [_capacity(structure, bare, direction) for direction in (0, 1)]
    counts = [
        mode.plate_counts(strength / choice.strength_ratio, plate.plastic_force)
        for mode, _, strength in capacities
    ]
    dampers = []
    for place in places:
        share = math.ceil(counts[place.direction][place.bay.storey] / place.sharing)
        plates = place.bay.plates or share
        force = choice.overstrength * choice.bounds.upper * plates * plate.plastic_force
        stiffness = choice.brace_ratio * plates * plate.stiffness
        dampers.append(
            Damper(place, plates, tube_for(place.shape, force, choices.braces, stiffness))
        )
    return DamperLayout(choice, capacities, dampers, choices.damping)
