"""The earthquake of one direction, analysed with NCh433's accidental torsion."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcserver.base import Array, Label, Source
from calcserver.design.building import CROWDS, ROOF, STORAGE, TANK
from calcserver.design.code import DEAD, LIVE, ROOF_LIVE, Combination
from calcserver.design.combinations import Factors, combination_name
from calcserver.design.response import Response, envelope
from calcserver.design.structure import Structure
from calcserver_chile.common import distribution
from calcserver_chile.common.shear import Scaling
from calcserver_chile.nch433.tables import CROWDED_LIVE_SHARE, ORDINARY_LIVE_SHARE
from calcserver_chile.nch3171.combinations import EARTHQUAKES, REVERSIBLE, unfolded

# Crowds are of people or of things. A tank's contents are for the engineer to give.
_LIVE_SHARES = {ROOF: 0.0, CROWDS: CROWDED_LIVE_SHARE, STORAGE: CROWDED_LIVE_SHARE, TANK: None}


def live_share(use: Label) -> float | None:
    return _LIVE_SHARES.get(use, ORDINARY_LIVE_SHARE)


def building_combinations(rules: Iterable[Factors], source: Source) -> list[Combination]:
    """The earthquakes have lost their signs, so each combination stands for both senses."""
    rows = unfolded(rules, (DEAD, LIVE, ROOF_LIVE, *EARTHQUAKES))
    return [Combination(combination_name(row, REVERSIBLE), row, source) for row in rows]


@dataclass(frozen=True)
class Earthquake:
    """Design values. `plain` has no accidental torsion, and `cases` has each torsion case."""

    direction: int
    plain: Response
    cases: Sequence[Response]
    moments: Array | None = None

    @property
    def base_shear(self) -> float:
        return float(abs(self.plain.shears[0, self.direction]))

    @property
    def response(self) -> Response:
        return envelope(self.cases)

    @property
    def excess_drifts(self) -> Array:
        """Of the worst point over the centre of mass: within each case, then the largest."""
        excesses = [case.worst_drifts - np.abs(case.drifts) for case in self.cases]
        return np.max(excesses, axis=0)[:, self.direction]


def without_torsion(direction: int, response: Response, scaling: Scaling) -> Earthquake:
    plain = response.scaled(*scaling)
    return Earthquake(direction, plain, [plain])


def with_moments(
    structure: Structure, direction: int, response: Response, scaling: Scaling
) -> Earthquake:
    """NCh433 6.2.8 and 6.3.4 b): static moments of one sign at all levels, then of the other.

    Scaling comes last, so that a factor on forces alone leaves the twist as it is.
    """
    levels = structure.levels
    arms = distribution.eccentricities(levels.heights, levels.width_across(direction))
    moments = response.level_forces(direction) * arms
    twist = structure.torsion(moments)
    # A spectral peak is taken as positive; its negative gives the same two cases, swapped.
    peak = replace(response, signed=True)
    cases = [(peak + twist.scaled(sign)).scaled(*scaling) for sign in (1, -1)]
    return Earthquake(direction, response.scaled(*scaling), cases, moments * scaling.force_factor)


def with_shifted_masses(
    structure: Structure,
    direction: int,
    ordinates: Callable[[Array], Array],
    scaling_of: Callable[[float], Scaling],
    damping: float = 0.05,
) -> Earthquake:
    """NCh433 6.3.4 a). Each model is brought within the limits by its own base shear."""
    across = np.eye(2)[1 - direction]
    offsets = distribution.MASS_SHIFT * np.outer(structure.levels.width_across(direction), across)
    models = (
        structure.spectral(direction, ordinates, damping, shift=shift)
        for shift in (None, offsets, -offsets)
    )
    cases = [one.scaled(*scaling_of(float(one.shears[0, direction]))) for one in models]
    return Earthquake(direction, cases[0], cases)


def static_response(structure: Structure, direction: int, base_shear: float) -> Response:
    levels = structure.levels
    forces = distribution.level_forces(levels.weights, levels.heights, base_shear)
    return structure.lateral(direction, forces)
