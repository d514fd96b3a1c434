"""Member forces under a design's load combinations."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Indices
from calcserver.design.code import Combination, Design
from calcserver.solver.linear import span_moments
from calcserver.solver.model import LoadCase

STATIONS = np.linspace(0.0, 1.0, 9)


class Combined(NamedTuple):
    """Each value lies anywhere in `signed` ± `spread`: the spread is what has lost its sign."""

    signed: Array
    spread: Array

    @property
    def most(self) -> Array:
        return self.signed + self.spread

    @property
    def least(self) -> Array:
        return self.signed - self.spread

    @property
    def magnitude(self) -> Array:
        return np.abs(self.signed) + self.spread


def combined_forces(design: Design, combination: Combination) -> Combined:
    """(bars, 12) end forces in local axes, as the solver gives them: Fx at i > 0 compresses."""
    shape = (len(design.structure.model.members), 12)
    signed, spread = np.zeros(shape), np.zeros(shape)
    for case, factor in combination.factors.items():
        if case not in design.cases:
            signed += factor * design.structure.gravity[case].member_forces
        elif design.cases[case].signed:
            signed += factor * design.cases[case].member_forces
        else:
            spread += abs(factor) * design.cases[case].member_forces
    return Combined(signed, spread)


def combined_moments(design: Design, combinations: Sequence[Combination]) -> list[Combined]:
    """For each combination, (bars, STATIONS) of bending across the depth; sagging is positive."""
    model = design.structure.model
    cases = {case for combination in combinations for case in combination.factors}
    none = np.zeros((len(model.members), len(STATIONS)))
    parts = {}
    for case in cases:
        if case not in design.cases:
            forces = design.structure.gravity[case].member_forces
            parts[case] = span_moments(model.frame, model.loads[case], forces, STATIONS), none
        elif design.cases[case].signed:
            forces = design.cases[case].member_forces
            parts[case] = span_moments(model.frame, LoadCase(), forces, STATIONS), none
        else:
            parts[case] = (
                none,
                _unsigned_moments(design.cases[case].member_forces, model.frame.lengths),
            )
    return [
        Combined(
            sum((k * parts[case][0] for case, k in combination.factors.items()), none),
            sum((abs(k) * parts[case][1] for case, k in combination.factors.items()), none),
        )
        for combination in combinations
    ]


def _unsigned_moments(forces: Array, lengths: Array) -> Array:
    """A combined moment along an unloaded span; the shear tells how its ends are correlated."""
    at_i, at_j = forces[:, 4:5], forces[:, 10:11]
    change = np.clip(forces[:, 2:3] * lengths[:, None], np.abs(at_i - at_j), at_i + at_j)
    s = STATIONS
    return np.sqrt(np.maximum((1 - s) * at_i**2 + s * at_j**2 - s * (1 - s) * change**2, 0.0))


class Extreme(NamedTuple):
    """Per bar: the value, and the index of the combination that gives it."""

    value: Array
    combination: Indices


class ForceEnvelope(NamedTuple):
    """Compression and sagging are positive; shears, torsion and `cross_moment` are magnitudes.

    `shear` and the moments act across the section's depth (in a wall's plane), and the `cross_`
    ones across its width. The extremes need not occur together.
    """

    axial_max: Extreme
    axial_min: Extreme
    shear: Extreme
    cross_shear: Extreme
    torsion: Extreme
    moment_max: Extreme
    moment_min: Extreme
    cross_moment: Extreme


def force_envelope(design: Design) -> ForceEnvelope:
    rows = []
    moments = combined_moments(design, design.combinations)
    for combination, moment in zip(design.combinations, moments, strict=True):
        forces = combined_forces(design, combination)
        sizes = forces.magnitude.reshape(-1, 2, 6).max(axis=1)
        rows.append(
            [
                forces.most[:, 0],
                -forces.least[:, 0],
                sizes[:, 2],
                sizes[:, 1],
                sizes[:, 3],
                moment.most.max(axis=1),
                -moment.least.min(axis=1),
                sizes[:, 5],
            ]
        )
    table = np.array(rows)
    signs = (-1 if name.endswith("_min") else 1 for name in ForceEnvelope._fields)
    extremes = zip(signs, table.max(axis=0), table.argmax(axis=0), strict=True)
    return ForceEnvelope(*(Extreme(sign * value, index) for sign, value, index in extremes))
