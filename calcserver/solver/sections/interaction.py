"""Interaction of axial load and bending, in one plane or two.

A utilisation is radial: the load over the strength on the same ray from the origin. It exists
for any load, and does not need the axial strength to grow steadily along the curve. Between
computed points the strength is the chord, which lies inside the curve where that is convex.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from calcserver.base import Array
from calcserver.solver.sections.shapes import Section
from calcserver.solver.sections.strength import Bending, Materials, States

# Closer together at shallow neutral axes, where walls and beams work.
_SHARES = np.concatenate([0.5 * np.linspace(0, 1, 49) ** 1.5, np.linspace(0.51, 0.7, 12), [0.8, 1]])
_ANGLES, _ANGLES_IF_CONVEX = 192, 48
_BESIDE = 1e-9


def meridians(
    section: Section, materials: Materials, angles: Sequence[float], strains: Sequence[float] = ()
) -> States:
    """(angles, points) from pure tension to pure compression.

    There is a point on each side of the balanced one, and one at each of the steel `strains`.
    """
    bending = Bending(section, materials, angles)
    balanced = materials.yield_strain
    corners = bending.share_at([balanced - _BESIDE, balanced + _BESIDE, *strains])
    return bending.at_share(np.sort(np.concatenate([_SHARES, corners])))


def plane_states(section: Section, materials: Materials, strains: Sequence[float] = ()) -> States:
    """The top compressed, then the bottom, with the neutral axis held parallel to x."""
    return meridians(section, materials, [0.0, np.pi], strains)


def biaxial_states(section: Section, materials: Materials, strains: Sequence[float] = ()) -> States:
    """All round the section, at angles that are even once it is scaled to a square.

    The surface of a T or an L has hollows, where a chord lies outside it: those get more angles.
    """
    count = _ANGLES_IF_CONVEX if section.is_convex else _ANGLES
    even = np.linspace(0, 2 * np.pi, count, endpoint=False)
    angles = np.arctan2(np.sin(even) / section.width, np.cos(even) / section.depth)
    return meridians(section, materials, angles.tolist(), strains)


def reduced(states: States, factors: Array) -> States:
    axial, moment, cross_moment = (factors * values for values in states[:3])
    return states._replace(axial=axial, moment=moment, cross_moment=cross_moment)


class Diagram:
    """The closed P-M curve of `plane_states`, cut off at the compression `cap`."""

    def __init__(self, states: States, cap: float = np.inf) -> None:
        self.states, self.cap = states, cap

    @cached_property
    def corners(self) -> tuple[Array, Array]:
        """Moments and axial loads round the curve, before the cap."""
        moment, axial = self.states.moment, self.states.axial
        return np.append(moment[0], moment[1, ::-1]), np.append(axial[0], axial[1, ::-1])

    def outline(self) -> tuple[Array, Array]:
        """Moments and axial loads round the curve, for drawing."""
        moment, axial = self.corners
        over = axial > self.cap
        cuts = np.flatnonzero(over[1:] != over[:-1])
        share = (self.cap - axial[cuts]) / (axial[cuts + 1] - axial[cuts])
        moment = np.insert(moment, cuts + 1, moment[cuts] + share * np.diff(moment)[cuts])
        axial = np.insert(axial, cuts + 1, self.cap)
        return moment[axial <= self.cap], axial[axial <= self.cap]

    def ratio(self, axial: Array, moment: Array) -> Array:
        on_curve = polygon_ratio(*self.corners, moment, axial)
        return np.maximum(on_curve, axial / self.cap)

    def moment_under(self, axial: Array, sense: int = 0) -> Array:
        """The magnitude, with the top (0) or the bottom (1) compressed; nil out of reach."""
        loads = np.maximum.accumulate(self.states.axial[sense])
        moments = self.states.moment[sense] * (-1 if sense else 1)
        return np.maximum(np.interp(axial, loads, moments, left=0.0, right=0.0), 0.0)


def polygon_ratio(corners_x: Array, corners_y: Array, x: Array, y: Array) -> Array:
    """The radial utilisation of points in a polygon that is wholly seen from the origin."""
    width, height = np.ptp(corners_x), np.ptp(corners_y)
    angles, first = np.unique(
        np.arctan2(corners_y / height, corners_x / width).round(12), return_index=True
    )
    after = np.searchsorted(angles, np.arctan2(y / height, x / width))
    one, two = first[after - 1], first[after % len(first)]
    dx, dy = corners_x[two] - corners_x[one], corners_y[two] - corners_y[one]
    return (x * dy - y * dx) / (corners_x[one] * dy - corners_y[one] * dx)


def _with_pure_bending(forces: Array) -> Array:
    """(3, angles, points) with a point added at no axial load, where the latitude has a kink."""
    angles, count = np.arange(forces.shape[1]), forces.shape[2]
    after = (forces[0] > 0).argmax(axis=1)
    one, two = forces[:, angles, after - 1], forces[:, angles, after]
    crossing = one + one[0] / (one[0] - two[0]) * (two - one)
    order = np.column_stack([np.tile(np.arange(count), (len(angles), 1)), after - 0.5]).argsort()
    return np.take_along_axis(np.dstack([forces, crossing]), order[None], axis=2)


class Surface:
    """The P-M-M surface of `biaxial_states`, cut off at the compression `cap`."""

    def __init__(self, states: States, cap: float = np.inf) -> None:
        self.states, self.cap = states, cap
        forces = _with_pure_bending(np.array(states[:3]))
        self._scales = np.abs(forces).max(axis=(1, 2))
        self._poles = forces[1:, 0, [0, -1]] / forces[0, 0, [0, -1]]
        latitude, size, moments = self._spherical(*forces)
        self._latitudes = np.maximum.accumulate(latitude, axis=1)
        self._nearness = 1 / size
        # At a pole the moments vanish: the meridian keeps the heading that it had beside it.
        self._headings = np.unwrap(np.arctan2(moments[1], moments[0]), axis=1)
        for heading, bends in zip(self._headings, np.hypot(*moments) > 1e-7, strict=True):
            heading[:] = np.interp(np.arange(len(bends)), np.flatnonzero(bends), heading[bends])

    def _spherical(self, axial: Array, moment: Array, cross: Array) -> tuple[Array, Array, Array]:
        """Latitude from -1 to 1, size, and the two scaled moments.

        Moments are taken about the line from the origin to the pole on that side. This keeps
        rays straight, and puts both poles on the axis whatever the layout of the bars.
        """
        lever = self._poles[:, (axial > 0).astype(int)]
        moments = np.array([moment, cross]) - lever * axial
        moments /= self._scales[1:].reshape(2, *[1] * axial.ndim)
        load = axial / self._scales[0]
        size = np.maximum(np.abs(load) + np.hypot(*moments), 1e-300)
        return load / size, size, moments

    def ratio(self, axial: Array, moment: Array, cross_moment: Array) -> Array:
        latitude, size, moments = self._spherical(axial, moment, cross_moment)
        nearness, headings = (
            np.array([np.interp(latitude, *pair) for pair in zip(self._latitudes, t, strict=True)])
            for t in (self._nearness, self._headings)
        )
        # The ring of the surface at the load's latitude, and the side of it that the load faces.
        turn = (headings - np.arctan2(moments[1], moments[0])) % (2 * np.pi)
        ahead, behind, loads = turn.argmin(axis=0), turn.argmax(axis=0), np.arange(len(axial))
        a, b = turn[ahead, loads], 2 * np.pi - turn[behind, loads] + _BESIDE
        chord = nearness[ahead, loads] * np.sin(b) + nearness[behind, loads] * np.sin(a)
        middle = (nearness[ahead, loads] * b + nearness[behind, loads] * a) / (a + b)
        # The chord cuts the corner of the moments only; the axial part is the same all round.
        bending = 1 - np.abs(latitude)
        on_surface = size * (bending * chord / np.sin(a + b) + (1 - bending) * middle)
        return np.maximum(on_surface, axial / self.cap)

    def contour(self, axial: float) -> tuple[Array, Array]:
        """Moments and cross moments round the surface at one axial load."""
        loads = np.maximum.accumulate(self.states.axial, axis=1)
        moment, cross_moment = (
            np.array([np.interp(axial, *pair) for pair in zip(loads, values, strict=True)])
            for values in (self.states.moment, self.states.cross_moment)
        )
        return moment, cross_moment
