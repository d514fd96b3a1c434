"""Moment against curvature under a constant axial load, by fibres that never unload."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Label, Text
from calcserver.solver.sections.laws import (
    SPALLING_STRAIN,
    Elastoplastic,
    Law,
    LinearConcrete,
    ParkPaulay,
    Spalling,
)
from calcserver.solver.sections.roots import first_root
from calcserver.solver.sections.shapes import Outline, Section, part_beyond

CRUSHING = Label("concrete", "aplastamiento del concreto", "concrete crushing")
FRACTURE = Label("steel", "fractura del acero", "bar fracture")
AXIAL_FAILURE = Label("axial", "pérdida de la capacidad axial", "loss of axial capacity")

STRENGTH_LOSS = Label("strength", "pérdida de resistencia", "loss of strength")

_STRIPS = 160
_STEEL_STRAIN_SOUGHT = 1.0
_OUT_OF_REACH = Text(
    "la sección no resiste esa carga axial ni siquiera sin flexión",
    "the section cannot carry that axial load even without bending",
)


class Core(NamedTuple):
    """Confined concrete, in the section's coordinates. The rest is cover, and spalls."""

    outlines: Sequence[Outline]
    law: Law
    spalling: float = SPALLING_STRAIN


class CurvePoint(NamedTuple):
    curvature: float
    moment: float
    depth: float


class Curve(NamedTuple):
    """From zero curvature to the ultimate point. There may be no yield before it."""

    curvature: Array
    moment: Array
    first_yield: CurvePoint | None
    ultimate: CurvePoint
    limit: Label

    @property
    def peak_moment(self) -> float:
        return float(self.moment.max())

    @property
    def ductility(self) -> float | None:
        return self.ultimate.curvature / self.first_yield.curvature if self.first_yield else None


class _Fibres(NamedTuple):
    law: Law
    y: Array
    area: Array


def _strips(outlines: Sequence[Outline], levels: Array) -> Array:
    """(2, strips): the area between each two levels, and its first moment."""
    total = np.zeros((2, len(levels) - 1))
    for outline in outlines:
        x, y = np.array(outline).T
        area, _, first = part_beyond(x, y, levels)
        total -= np.diff([area, first])
    return total


def _fibres(law: Law, strips: Array) -> _Fibres:
    area, first = strips[:, strips[0] > 1e-9 * strips[0].max()]
    return _Fibres(law, first / area, area)


class FibreSection:
    """The section with its top compressed. Bars do not displace concrete."""

    def __init__(
        self,
        section: Section,
        concrete: Law,
        steel: Elastoplastic | ParkPaulay,
        core: Core | None = None,
    ) -> None:
        self.top, self.depth, self.steel = section.top, section.depth, steel
        # Thinner towards the top, where a shallow compression zone needs them.
        levels = self.top - self.depth * np.linspace(1, 0, _STRIPS + 1) ** 1.5
        whole = _strips([section.outline], levels)
        _, bar_y, bar_areas = np.array(section.bars).T
        self.lowest_bar = float(bar_y.min())
        self._groups = [_Fibres(steel, bar_y, bar_areas)]
        self._crushing_at = self.top
        if core is None:
            self._groups.append(_fibres(concrete, whole))
        else:
            inside = _strips(core.outlines, levels)
            cover = Spalling(concrete, core.spalling)
            self._groups += [_fibres(core.law, inside), _fibres(cover, whole - inside)]
            self._crushing_at = max(y for outline in core.outlines for _, y in outline)

    def forces(self, strain: Array, curvature: Array) -> tuple[Array, Array]:
        """Axial force and moment, for the strain at the centroid."""
        axial = moment = np.zeros(())
        for law, y, area in self._groups:
            stress = law.stress(strain[..., None] + curvature[..., None] * y)
            axial, moment = axial + stress @ area, moment + stress @ (area * y)
        return axial, moment

    def _point(self, strain: Array, curvature: Array) -> CurvePoint:
        moment = self.forces(strain, curvature)[1]
        depth = self.top + strain / curvature
        return CurvePoint(curvature.item(), moment.item(), depth.item())

    def first_yield(self, axial: float, crushing: float) -> CurvePoint | None:
        """Where the lowest bar yields in tension; None if the concrete crushes first."""
        yielding = self.steel.fy / self.steel.es

        def strain(curvature: Array) -> Array:
            return -yielding - curvature * self.lowest_bar

        most = (crushing + yielding) / (self._crushing_at - self.lowest_bar)
        curvature = first_root(lambda k: self.forces(strain(k), k)[0] - axial, 0.0, most)
        return self._point(strain(curvature), curvature) if curvature[0] > 0 else None

    def _strain_under(self, axial: float, curvature: Array, crushing: float) -> Array:
        """The centroid's strain in equilibrium; NaN where there is none short of crushing."""
        bend = curvature[:, None]

        def excess(strain: Array) -> Array:
            return self.forces(strain, bend)[0] - axial

        cracked, crushed = -curvature * self.top, crushing - curvature * self._crushing_at
        unstressed = np.minimum(cracked, crushed) - self.steel.fy / self.steel.es
        return first_root(excess, unstressed, crushed, points=12)

    def _ultimate_curvature(self, axial: float, crushing: float, fracture: float) -> float:
        """The last curvature short of a limit: a wide scan, then narrower ones."""
        span = self._crushing_at - self.lowest_bar
        trials = np.geomspace(1e-6, crushing + fracture, 24) / span
        for _ in range(6):
            strain = self._strain_under(axial, trials, crushing)
            standing = -(strain + trials * self.lowest_bar) <= fracture
            if not standing[0]:
                raise InputError(_OUT_OF_REACH)
            standing[-1] = False
            fallen = int(standing.argmin())
            trials = np.linspace(trials[fallen - 1], trials[fallen], 8)
        return float(trials[0])

    def curve(
        self, axial: float, crushing: float, points: int = 60, retained: float = 0.0
    ) -> Curve:
        """Up to the strain `crushing` at the top of the core, or of the section without one.

        It ends sooner if, past its peak, the moment falls below the share `retained` of it.
        """
        _, y, areas = self._groups[0]
        if axial <= -self.steel.fy * areas.sum():
            raise InputError(_OUT_OF_REACH)
        steel = self.steel
        fracture = steel.ultimate_strain if isinstance(steel, ParkPaulay) else _STEEL_STRAIN_SOUGHT
        last = self._ultimate_curvature(axial, crushing, fracture)
        yielding = self.first_yield(axial, crushing)
        if yielding and yielding.curvature > last:
            yielding = None
        curvature = last * np.linspace(0, 1, points) ** 2
        if yielding:
            curvature = np.sort(np.append(curvature, yielding.curvature))
        strain = self._strain_under(axial, curvature, crushing)
        reached = {
            CRUSHING: (strain[-1] + last * self._crushing_at) / crushing,
            FRACTURE: -(strain[-1] + last * y.min()) / fracture,
            AXIAL_FAILURE: 0.98,
        }
        moment = self.forces(strain, curvature)[1].round(9) + 0.0
        limit, peak = max(reached, key=reached.__getitem__), int(moment.argmax())
        fallen = np.flatnonzero(moment[peak:] < retained * moment[peak])
        if retained and fallen.size and moment[peak] > 0:
            limit, kept = STRENGTH_LOSS, max(peak + int(fallen[0]), 2)
            curvature, moment, strain = curvature[:kept], moment[:kept], strain[:kept]
        if yielding and yielding.curvature > curvature[-1]:
            yielding = None
        return Curve(curvature, moment, yielding, self._point(strain[-1:], curvature[-1:]), limit)


def elastic_yield(
    section: Section, modulus: float, steel: Elastoplastic, axial: float
) -> CurvePoint | None:
    """First yield with concrete that stays linear."""
    return FibreSection(section, LinearConcrete(modulus), steel).first_yield(axial, 0.01)
