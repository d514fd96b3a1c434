"""The isolated version: one kind of bearing, sized on the spectrum at both bounds."""

import math
from dataclasses import dataclass, replace

import numpy as np

from calcserver.base import (
    PASS,
    Array,
    Label,
    Text,
    collecting_notes,
    overall_verdict,
    units,
    warn,
)
from calcserver.solver.nonlinear import (
    Bearing,
    FrictionPendulum,
    NonlinearFrame,
    Output,
    Push,
    RubberBearing,
    pushover,
)
from calcserver_devices.common.bounds import LOWER, UPPER
from calcserver_devices.common.loops import Loop, stiffness_for
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.comparison.base_slab import BaseSlab
from calcserver_devices.comparison.choices import PENDULUM, Isolators
from calcserver_devices.isolators import rubber as bearings
from calcserver_devices.isolators.rubber import Rubber
from calcserver_devices.isolators.system import IsolatedMass

_DIAMETER_STEP, _CORE_STEP, _LARGEST_DIAMETER = 5 * units.CM, 0.5 * units.CM, 160 * units.CM
_LEAST_DIAMETER_OVER_CORE = 3
# A slider's movement before it slips, and its shortening under the mean load.
_SLIP, _SHORTENING = 0.5 * units.MM, 0.5 * units.MM

_NO_SIZE = Text(
    "Ningún aislador de hasta 160 cm cumple con el desplazamiento estimado; se analizó el mayor. "
    "Acorte el período o aumente la resistencia.",
    "No bearing of up to 160 cm passes at the estimated displacement; the largest was analysed. "
    "Shorten the period or raise the strength.",
)


@dataclass(frozen=True, eq=False)
class IsolationSystem:
    """`weight` is all that the bearings carry. Friction pendulums have no `rubber`."""

    choice: Isolators
    slab: BaseSlab
    weight: float
    fixed_period: float
    structure_damping: float
    rubber: Rubber | None = None

    @property
    def count(self) -> int:
        return len(self.slab.positions)

    @property
    def radius(self) -> float:
        return self.weight / stiffness_for(self.weight, self.choice.period)

    def loop(self, bound: Label) -> Loop:
        """Of all the bearings together."""
        choice = self.choice
        factor = choice.strength_bounds.at(bound)
        if self.rubber is None:
            return Loop(
                factor * choice.strength_share * self.weight, self.weight / self.radius, 0.0
            )
        nominal = self.rubber.loop(choice.lead_yield, choice.hardening)
        return nominal.modified(factor, choice.slope_bounds.at(bound)).times(self.count)

    def simplified(self, spectrum: DampedSpectrum, bound: Label) -> IsolatedMass:
        return IsolatedMass(
            self.weight, self.loop(bound), spectrum, self.fixed_period, 0.0, self.structure_damping
        )

    def frame(self, bound: Label) -> NonlinearFrame:
        """The bearings take no moment: the slab's beams hold the feet of the columns."""
        loop = self.loop(bound).times(1 / self.count)
        bearing: Bearing
        if self.rubber is None:
            load = self.weight / self.count
            bearing = FrictionPendulum(
                loop.strength / _SLIP, loop.strength / load, self.radius, load / _SHORTENING, 0.0
            )
        else:
            stiffness = loop.yield_force / loop.yield_displacement
            vertical = self.rubber.vertical_stiffness
            bearing = RubberBearing(
                stiffness, loop.yield_force, self.choice.hardening, vertical, 0.0
            )
        return self.slab.on([bearing] * self.count)


def design_isolation(system: IsolationSystem, spectrum: DampedSpectrum) -> IsolationSystem:
    """The smallest rubber bearing that passes its checks at the estimated displacement."""
    if system.choice.kind == PENDULUM:
        return system
    sizes = [replace(system, rubber=rubber) for rubber in _candidates(system)]
    if len(sizes) == 1:
        return sizes[0]
    overturning = _overturning(sizes[0])
    with collecting_notes(pass_on=False):
        chosen = next((size for size in sizes if _suffices(size, spectrum, overturning)), None)
    if chosen is None:
        warn(_NO_SIZE)
    return chosen or sizes[-1]


def _candidates(system: IsolationSystem) -> list[Rubber]:
    choice, each = system.choice, system.weight / system.count
    lead = bearings.disc_diameter(choice.strength_share * each / choice.lead_yield)
    core = choice.core or bearings.rounded_up(lead, _CORE_STEP)
    pressed = bearings.disc_diameter(system.slab.loads.service.max() / bearings.PRESSURE)
    first = bearings.rounded_up(max(pressed, _LEAST_DIAMETER_OVER_CORE * core), _DIAMETER_STEP)
    steps = max(round((_LARGEST_DIAMETER - first) / _DIAMETER_STEP), 0)
    diameters = [first + step * _DIAMETER_STEP for step in range(steps + 1)]
    rubbers = []
    for diameter in [choice.diameter] if choice.diameter else diameters:
        single = Rubber(diameter, core, choice.layer, 1, choice.shear_modulus)
        layers = math.ceil(single.shear_stiffness / stiffness_for(each, choice.period))
        rubbers.append(replace(single, layers=choice.layers or layers))
    return rubbers


def _overturning(system: IsolationSystem) -> Array:
    """Each bearing's change of load per unit of base shear, in the worst direction."""
    frame = replace(system.frame(UPPER), ends={}, gravity=None, pdelta=False)
    masses, heights = frame.model.floor_mass, frame.model.floor_z
    above = masses * heights * masses.sum() / (masses @ heights)
    pattern = np.append(system.slab.weight / units.GRAVITY, above)
    changes = []
    for direction in (0, 1):
        pushed = pushover(frame, Push(pattern, _SLIP, 1, direction), Output())
        changes.append(pushed.isolator_force.last[:, 2] / pushed.base_shear[-1])
    return np.hypot(*changes)


def _suffices(system: IsolationSystem, spectrum: DampedSpectrum, overturning: Array) -> bool:
    rubber, loads = system.rubber, system.slab.loads
    assert rubber is not None
    checks = bearings.rest_checks(rubber, float(loads.service.max()))
    for bound in (LOWER, UPPER):
        state, margin = system.simplified(spectrum, bound).converged(), system.choice.margin
        load = loads.greatest(loads.seismic + margin * state.V * overturning).max()
        checks += bearings.displaced_checks(rubber, float(load), margin * state.D)
    return overall_verdict(checks) == PASS
