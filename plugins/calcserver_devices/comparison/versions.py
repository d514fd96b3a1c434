"""A building's devices designed, and each version of it as a nonlinear model."""

from dataclasses import dataclass, replace

import numpy as np

from calcserver.base import Array, Label
from calcserver.design.structure import Structure
from calcserver.solver.linear import Modes
from calcserver.solver.nonlinear import Damping, NonlinearFrame
from calcserver_devices.common.bounds import LOWER, NOMINAL, UPPER
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison.base_slab import base_slab
from calcserver_devices.comparison.bracing import Bracing, design_bracing
from calcserver_devices.comparison.chevrons import places_of
from calcserver_devices.comparison.choices import BARE, BRACED, DAMPED, ISOLATED, SYSTEMS, Choices
from calcserver_devices.comparison.damping import DamperLayout, design_dampers
from calcserver_devices.comparison.hinges import bare_frame
from calcserver_devices.comparison.isolation import IsolationSystem, design_isolation
from calcserver_devices.comparison.viscous import ViscousLayout, design_viscous

_SECOND_DAMPED_MODE = 4
_LONGEST_STEP, _STEPS_PER_PERIOD = 0.01, 20


@dataclass(frozen=True, eq=False)
class Version:
    """All that a time history needs. `points` (5, floors, 2) are each centre, then its corners."""

    system: Label
    bound: Label
    frame: NonlinearFrame
    damping: Damping
    points: Array
    yield_displacement: float | None = None  # of a rubber bearing
    shift: tuple[float, float] | None = None  # of the masses, over the plan's sizes

    @property
    def eccentricity(self) -> str:
        shares = (f"{100 * share:+g}".replace("-", "−") for share in self.shift or ())
        return f"e = ({', '.join(shares)}) %"

    def shifted(self, shift: tuple[float, float], plan_sizes: Array) -> "Version":
        """With an accidental eccentricity along X and along Y."""
        moves, frame = np.multiply(shift, plan_sizes), self.frame
        frame = replace(frame, model=replace(frame.model, floor_cm=frame.model.floor_cm + moves))
        if slab := frame.isolation:
            frame = replace(frame, isolation=replace(slab, cm=tuple(moves[0] + slab.cm)))
        return replace(self, frame=frame, shift=shift)


@dataclass(frozen=True, eq=False)
class Systems:
    """A part is None when no version that was asked for uses it."""

    choices: Choices
    bare: NonlinearFrame
    modes: Modes
    points: Array
    bracing: Bracing | None
    dampers: DamperLayout | None
    isolation: IsolationSystem | None
    viscous: ViscousLayout | None = None

    @property
    def period(self) -> float:
        """The bare frame's longest."""
        return float(self.modes.periods[0])

    @property
    def longest_step(self) -> float:
        """For a time history of the stiffest version."""
        modes = self.bracing.modes if self.bracing else self.modes
        return min(_LONGEST_STEP, float(modes.periods[0]) / _STEPS_PER_PERIOD)

    def versions(self) -> list[Version]:
        """The bare frame first; those with devices at the lower bound, then at the upper."""
        return [
            self.version(system, bound)
            for system in SYSTEMS
            if system == BARE or system in self.choices.systems
            for bound in ((LOWER, UPPER) if system in (DAMPED, ISOLATED) else (NOMINAL,))
        ]

    def version(self, system: Label, bound: Label = NOMINAL) -> Version:
        """Rayleigh damping is fitted to the fixed-base structure, without its devices."""
        frame, modes, points, yields_at = self.bare, self.modes, self.points, None
        if system == BRACED and self.bracing:
            frame, modes = replace(frame, links=self.bracing.links), self.bracing.modes
        elif system == DAMPED and (layout := self.dampers or self.viscous):
            frame = replace(frame, links=layout.links(bound))
        elif system == ISOLATED and self.isolation:
            frame = self.isolation.frame(bound)
            modes = self.bracing.modes if self.bracing and frame.links else modes
            points = np.concatenate([points[:, :1], points], axis=1)
            yields_at = self.isolation.loop(bound).yield_displacement or None
        elif system != BARE:
            raise LookupError(f"the {system} version was not among the choices")
        periods = modes.periods[:_SECOND_DAMPED_MODE]
        damping = Damping.rayleigh(periods[0], periods[-1], self.choices.damping)
        return Version(system, bound, frame, damping, points, yields_at)


def design_systems(structure: Structure, spectrum: DampedSpectrum, choices: Choices) -> Systems:
    """The result can be pickled. Isolators and viscous dampers need the spectrum above 5 %."""
    wanted, model = choices.systems, structure.model
    bare = bare_frame(model, choices.strengths, pdelta=choices.pdelta)
    braced_on_isolators = ISOLATED in wanted and choices.isolators.braced
    needs_braces = BRACED in wanted or braced_on_isolators
    places = places_of(model, choices.bays) if needs_braces or DAMPED in wanted else []
    bracing = design_bracing(bare, places, spectrum, choices.braces) if needs_braces else None
    dampers = viscous = isolation = None
    if DAMPED in wanted and (fluid := choices.dampers.fluid):
        viscous = design_viscous(structure, places, spectrum, choices, fluid)
    elif DAMPED in wanted:
        dampers = design_dampers(structure, bare, places, choices)
    if ISOLATED in wanted:
        above, modes = bare, structure.modes
        if bracing and braced_on_isolators:
            above, modes = replace(bare, links=bracing.links), bracing.modes
        slab = base_slab(structure, above, choices.isolators.slab_weight)
        weight, period = structure.weight + slab.weight, float(modes.periods[0])
        unsized = IsolationSystem(choices.isolators, slab, weight, period, choices.damping)
        isolation = design_isolation(unsized, spectrum)
    return Systems(
        choices, bare, structure.modes, _points(structure), bracing, dampers, isolation, viscous
    )


def _points(structure: Structure) -> Array:
    levels = structure.levels
    xs, ys = levels.bounds[:, 0].T, levels.bounds[:, 1].T
    return np.array([levels.centres, *(np.column_stack([x, y]) for x in xs for y in ys)])
