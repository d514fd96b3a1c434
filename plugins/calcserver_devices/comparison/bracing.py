"""The braced version: chevrons that take the whole reduced lateral load."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcserver.base import Array, units
from calcserver.solver.combination import combine
from calcserver.solver.linear import Modes, storey_shears
from calcserver.solver.nonlinear import (
    BucklingBrace,
    Chevron,
    NonlinearFrame,
    Spring,
    initial_modes,
)
from calcserver_devices.common.spectra import REFERENCE_DAMPING, DampedSpectrum
from calcserver_devices.comparison.chevrons import Place, Tube, tube_for
from calcserver_devices.comparison.choices import Braces

BRACES = "braces"

_TENSION_HARDENING = 0.01
_RESIDUAL, _RESIDUAL_AT = 0.3, 5.0


@dataclass(frozen=True, eq=False)
class Bracing:
    """A tube for each place. `shears` (storeys, 2) are those that sized them."""

    places: Sequence[Place]
    tubes: Sequence[Tube]
    shears: Array
    modes: Modes

    @property
    def links(self) -> list[Chevron]:
        return _links(self.places, self.tubes)


def _links(places: Sequence[Place], tubes: Sequence[Tube]) -> list[Chevron]:
    """Each diagonal by its horizontal effect, under a beam that holds the apex at its level."""
    links = []
    for place, tube in zip(places, tubes, strict=True):
        cosine = place.shape.cosine
        law = BucklingBrace(
            place.shape.stiffness(tube.area) / 2,
            tube.yield_force * cosine,
            tube.buckling_force * cosine,
            _TENSION_HARDENING,
            _RESIDUAL,
            _RESIDUAL_AT,
        )
        spring = Spring(law, group=BRACES)
        links += [Chevron(feet, place.top, spring) for feet in (place.feet, place.feet[::-1])]
    return links


def _elastic_shears(modes: Modes, spectrum: DampedSpectrum) -> Array:
    accelerations = units.GRAVITY * spectrum(modes.periods)
    by_mode = (storey_shears(modes.forces(d, accelerations)[:, :, d]) for d in (0, 1))
    return np.column_stack([combine(v, modes.periods, "CQC", REFERENCE_DAMPING) for v in by_mode])


def design_bracing(
    bare: NonlinearFrame, places: Sequence[Place], spectrum: DampedSpectrum, choice: Braces
) -> Bracing:
    """Tubes only grow, until they carry the shears of the frame that they stiffen."""
    tubes = [tube_for(place.shape, 0.0, choice) for place in places]
    while True:
        modes = initial_modes(replace(bare, links=_links(places, tubes)))
        shears = _elastic_shears(modes, spectrum) / choice.reduction
        needed = [
            max(tube, tube_for(p.shape, shears[p.bay.storey, p.direction] / p.sharing, choice))
            for p, tube in zip(places, tubes, strict=True)
        ]
        if needed == tubes:
            return Bracing(places, tubes, shears, modes)
        tubes = needed
