"""Strength by strain compatibility, with a rectangular stress block and elastoplastic bars."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base import Array
from calcserver.base.units import KGF_CM2
from calcserver.solver.sections.roots import first_root
from calcserver.solver.sections.shapes import Section, part_beyond

CRUSHING_STRAIN = 0.003
BLOCK_SHARE = 0.85
STEEL_MODULUS = 2e6 * KGF_CM2

_NEARLY_NONE = 1e-10


class Materials(NamedTuple):
    """`stress` acts over `beta1` times the neutral-axis depth, when the top reaches `strain`.

    With `displaced`, the concrete that the bars displace carries nothing.
    """

    stress: float
    beta1: float
    fy: float
    es: float = STEEL_MODULUS
    strain: float = CRUSHING_STRAIN
    displaced: bool = False

    @property
    def yield_strain(self) -> float:
        return self.fy / self.es


class States(NamedTuple):
    """Forces at failure. `steel_strain` is that of the farthest bar, positive in tension."""

    axial: Array
    moment: Array
    cross_moment: Array
    depth: Array
    steel_strain: Array


class Strength(NamedTuple):
    moment: float
    depth: float
    steel_strain: float


class YieldSurface(NamedTuple):
    """The corners of the polygon that hinge models use; moments are magnitudes.

    Each pair holds the sense that compresses the top, then the one that compresses the bottom.
    """

    compression: float
    tension: float
    moments: tuple[float, float]
    balanced_moments: tuple[float, float]
    balanced_loads: tuple[float, float]


def block_depth_factor(fc: float, constant_up_to: float = 280 * KGF_CM2) -> float:
    """β1."""
    if fc <= constant_up_to * (1 + 1e-9):
        return 0.85
    return min(0.85, max(0.65, 1.05 - fc / (1400 * KGF_CM2)))


def nominal_materials(fc: float, fy: float, es: float = STEEL_MODULUS) -> Materials:
    return Materials(BLOCK_SHARE * fc, block_depth_factor(fc), fy, es)


def axial_strengths(area: float, steel_area: float, materials: Materials) -> tuple[float, float]:
    """In pure compression and in pure tension, both positive."""
    tension = steel_area * materials.fy
    return materials.stress * (area - steel_area) + tension, tension


def balanced_ratio(materials: Materials) -> float:
    """As / (b·d) at which a rectangle with tension steel alone crushes as that steel yields."""
    depth = materials.strain / (materials.strain + materials.yield_strain)
    return materials.stress / materials.fy * materials.beta1 * depth


class Bending:
    """A section compressed from each of `angles`, measured from +y towards +x."""

    def __init__(self, section: Section, materials: Materials, angles: ArrayLike = 0.0) -> None:
        self.materials = materials
        turn = np.atleast_1d(np.asarray(angles, dtype=float))[:, None, None]
        self._cos, self._sin = np.cos(turn), np.sin(turn)
        x, y = np.array(section.outline).T
        self._u, self._v = x * self._cos - y * self._sin, y * self._cos + x * self._sin
        self._bar_x, self._bar_y, self._areas = np.array(section.bars).T
        self._top = self._v.max(axis=-1)
        self._bar_depths = self._top[..., None] - self._bar_y * self._cos - self._bar_x * self._sin
        self.height: Array = self._top - self._v.min(axis=-1)
        self.steel_depth: Array = self._bar_depths.max(axis=-1)

    def at_depth(self, depth: Array) -> States:
        """The states for neutral-axis depths shaped (angles, any)."""
        m = self.materials
        block = np.minimum(m.beta1 * depth, self.height)
        area, first_u, first_v = part_beyond(self._u, self._v, self._top - block)
        strains = m.strain * (1 - self._bar_depths / depth[..., None])
        stresses = np.clip(m.es * strains, -m.fy, m.fy)
        if m.displaced:
            # A bar enters the block over its own diameter, which keeps the forces continuous.
            diameters = np.sqrt(4 / np.pi * self._areas)
            inside = np.clip((block[..., None] - self._bar_depths) / diameters + 0.5, 0, 1)
            stresses -= m.stress * inside
        forces = stresses * self._areas
        cos, sin = self._cos[..., 0], self._sin[..., 0]
        return States(
            axial=m.stress * area + forces.sum(axis=-1),
            moment=m.stress * (first_v * cos - first_u * sin) + forces @ self._bar_y,
            cross_moment=m.stress * (first_u * cos + first_v * sin) + forces @ self._bar_x,
            depth=depth,
            steel_strain=m.strain * (self.steel_depth / depth - 1),
        )

    def at_share(self, share: Array) -> States:
        """From pure tension at 0 to pure compression at 1; 0.5 leaves the last bar unstrained."""
        share = np.clip(share, _NEARLY_NONE, 1 - _NEARLY_NONE)
        return self.at_depth(self.steel_depth * share / (1 - share))

    def share_at(self, steel_strain: ArrayLike) -> Array:
        return self.materials.strain / (2 * self.materials.strain + np.asarray(steel_strain))


def strengths_under(section: Section, materials: Materials, axial: ArrayLike) -> States:
    """The state with the top compressed under each axial load; NaN for a load out of reach."""
    loads = np.atleast_1d(np.asarray(axial, dtype=float))
    bending = Bending(section, materials)

    def excess(share: Array) -> Array:
        return bending.at_share(share.reshape(1, -1)).axial.reshape(share.shape) - loads[:, None]

    share = first_root(excess, np.zeros(len(loads)), 1.0)
    share[loads < -section.steel_area * materials.fy * (1 + 1e-9)] = np.nan
    return States(*(values[0] for values in bending.at_share(share[None])))


@lru_cache(maxsize=4096)
def strength(section: Section, materials: Materials, axial: float = 0.0) -> Strength:
    """`strengths_under` one load. For the other senses, turn the section."""
    state = strengths_under(section, materials, axial)
    return Strength(float(state.moment[0]), float(state.depth[0]), float(state.steel_strain[0]))


def yield_surface(section: Section, materials: Materials) -> YieldSurface:
    both = Bending(section, materials, [0.0, np.pi])
    balanced = both.at_share(both.share_at([materials.yield_strain]))
    return YieldSurface(
        *axial_strengths(section.area, section.steel_area, materials),
        (strength(section, materials).moment, strength(section.turned(2), materials).moment),
        (float(balanced.moment[0, 0]), -float(balanced.moment[1, 0])),
        (float(balanced.axial[0, 0]), float(balanced.axial[1, 0])),
    )
