"""The checks of a column. Direction 0 runs along its depth, and direction 1 along its width."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from calcserver.base import Array
from calcserver.design.concrete.bars import Spaced
from calcserver.design.concrete.factors import Confinement, Reduction
from calcserver.design.concrete.findings import Finding, applicable, worst_of_each, worst_row
from calcserver.design.concrete.layout import column_layout, column_ring
from calcserver.design.concrete.loads import Loads
from calcserver.design.concrete.members import ColumnSection, ColumnSteel, Grades
from calcserver.design.concrete.rules import Provisions, Web
from calcserver.design.concrete.transverse import Cage, ShearDemand, WebShear, confinement_findings
from calcserver.solver.sections import interaction
from calcserver.solver.sections.interaction import Diagram, Surface
from calcserver.solver.sections.shapes import Section
from calcserver.solver.sections.strength import Materials, States, axial_strengths

_CIRCLE_EFFECTIVE_DEPTH = 0.8


class Framed(NamedTuple):
    """What the joints ask of a column, by row of its loads.

    `required` (rows, direction) is its share of the strong-column rule. `delivered` (rows, end,
    direction) is the most that beams can apply at each end: nil at a pin, infinite at a footing.
    """

    required: Array
    delivered: Array
    confined_throughout: bool = False


def unframed(rows: int) -> Framed:
    return Framed(np.zeros((rows, 2)), np.full((rows, 2, 2), np.inf))


@lru_cache(maxsize=1024)
def nominal_diagram(section: Section, materials: Materials) -> Diagram:
    return Diagram(interaction.plane_states(section, materials))


def axial_cap(section: Section, materials: Materials, factors: Reduction) -> float:
    squash, _ = axial_strengths(section.area, section.steel_area, materials)
    return factors.cap * factors.compression * squash


def design_states(
    section: Section, grades: Grades, factors: Reduction, code: Provisions, *, biaxial: bool
) -> tuple[States, float]:
    """The reduced strengths, and the largest axial load."""
    materials, strains = code.nominal(grades), np.linspace(*code.transition(grades.fy), 7).tolist()
    states_of = interaction.biaxial_states if biaxial else interaction.plane_states
    states = states_of(section, materials, strains)
    phi = code.phi(factors, grades.fy, states.steel_strain)
    return interaction.reduced(states, phi), axial_cap(section, materials, factors)


@lru_cache(maxsize=256)
def _surface(section: Section, grades: Grades, factors: Reduction, code: Provisions) -> Surface:
    return Surface(*design_states(section, grades, factors, code, biaxial=True))


def end_zone(section: ColumnSection, height: float, code: Provisions) -> float:
    return max(section.width, section.depth, height / 6, code.column.least_end_zone)


def spiral_ratio(section: ColumnSection, factors: Confinement | None) -> float:
    """The least volumetric ratio of a circular column's hoops or spiral."""
    core = ((section.depth - 2 * section.cover) / section.depth) ** 2
    least = factors.spiral_least if factors else 0.0
    by_core = (factors or Confinement).spiral_core * (1 / core - 1)
    return max(by_core, least) * section.grades.fc / section.grades.fyt


@dataclass(frozen=True)
class ColumnCheck:
    section: ColumnSection
    steel: ColumnSteel
    loads: Loads
    code: Provisions
    framed: Framed | None = None

    @cached_property
    def layout(self) -> Section:
        return column_layout(self.section, self.steel)

    @cached_property
    def _framed(self) -> Framed:
        return self.framed or unframed(len(self.loads))

    @property
    def reduction(self) -> Reduction:
        return self.code.column.spiral if self.section.spiral else self.code.column.tied

    @property
    def surface(self) -> Surface:
        return _surface(self.layout, self.section.grades, self.reduction, self.code)

    def diagram(self, direction: int) -> Diagram:
        """The design strength in one plane."""
        turned = self.layout.turned(direction)
        return Diagram(
            *design_states(turned, self.section.grades, self.reduction, self.code, biaxial=False)
        )

    def nominal(self, direction: int, overstrength: float = 1.0) -> Diagram:
        materials = self.code.nominal(self.section.grades, overstrength)
        return nominal_diagram(self.layout.turned(direction), materials)

    def design_moments(self, direction: int) -> Array:
        """Magnitudes, as the section is symmetric; not below the least eccentricity."""
        factors, loads = self.code.column, self.loads
        least = max(factors.eccentricity * self.section.size(direction), factors.least_eccentricity)
        moments = loads.cross_moment if direction else loads.moment
        return np.maximum(np.abs(moments), least * loads.axial)

    def flexure(self) -> Finding:
        axial, moment, cross = self.loads.axial, self.design_moments(0), self.design_moments(1)
        ratios = self.surface.ratio(axial, moment, cross)
        return worst_row("column.flexure", ratios, 1.0, Pu=axial, Mu=moment, Mu_cross=cross)

    def joint_needs(self) -> list[Finding]:
        """Its own share of the strong-column rule, which a design aims at."""
        required, axial = self._framed.required * self.loads.seismic[:, None], self.loads.axial
        return [
            worst_row("joint.strong_column", required[:, d], self.nominal(d).moment_under(axial))
            for d in (0, 1)
            if required[:, d].any()
        ]

    def least_moments(self, members: int = 1) -> Array:
        """(members, direction): nominal, under the seismic axial load that gives the least.

        The rows of the loads run over the members first.
        """
        moments = np.stack([self.nominal(d).moment_under(self.loads.axial) for d in (0, 1)], axis=1)
        seismic = np.where(self.loads.in_earthquake[:, None], moments, np.inf)
        return seismic.reshape(members, -1, 2).min(axis=1)

    def steel_limits(self) -> list[Finding]:
        ratio, factors = self.steel.bars.area / self.section.area, self.code.column
        return applicable(
            Finding("column.least_steel", factors.least_ratio, ratio),
            Finding("column.most_steel", ratio, factors.most_ratio),
        )

    def _probable_moment(self, direction: int) -> float:
        """The largest over the range of the seismic axial loads."""
        diagram = self.nominal(direction, self.code.column.overstrength)
        axial = self.loads.axial[self.loads.in_earthquake]
        between = np.clip(diagram.states.axial[0], axial.min(), axial.max())
        return float(diagram.moment_under(between).max())

    def _web(self, direction: int) -> Web:
        section, layout = self.section, self.layout.turned(direction)
        depth, lowest = section.size(direction), min(bar.y for bar in layout.bars)
        effective = _CIRCLE_EFFECTIVE_DEPTH * depth if section.circular else depth / 2 - lowest
        reach = -depth / 4 if section.circular else lowest + 1e-9
        tension = sum(bar.area for bar in layout.bars if bar.y <= reach)
        width = section.size(1 - direction)
        return Web(
            width, effective, depth, section.area, tension, layout.steel_area, section.grades
        )

    def _shear(self, direction: int) -> WebShear:
        loads, shear = self.loads, self.loads.shears(direction)
        sway = shear * loads.seismic
        if self.code.column.overstrength:
            ends = np.minimum(
                self._framed.delivered[..., direction], self._probable_moment(direction)
            )
            sway = np.maximum(ends.sum(axis=1) / loads.length * loads.seismic, sway)
        demand = ShearDemand(np.maximum(shear, sway), sway, loads.axial, loads.seismic)
        return WebShear("column", self._web(direction), demand, self.code.column.shear, self.code)

    @cached_property
    def shears(self) -> list[WebShear]:
        return [self._shear(direction) for direction in (0, 1)]

    def _stirrups(self, hoops: Spaced, spacing: float, *, at_ends: bool) -> list[Finding]:
        return [
            finding
            for direction, shear in enumerate(self.shears)
            for finding in shear.findings(hoops.area(direction), spacing, at_ends=at_ends)
        ]

    def _spiral(self, hoops: Spaced, spacing: float) -> Finding:
        provided = 4 * hoops.bar.area / ((self.section.depth - 2 * self.section.cover) * spacing)
        return Finding(
            "column.spiral", spiral_ratio(self.section, self.code.column.confinement), provided
        )

    def confinement(self, hoops: Spaced, factors: Confinement) -> list[Finding]:
        section, bars = self.section, self.steel.bars
        if section.circular:
            most = factors.spacing.limit(
                section.depth, bars.thinnest, hoops.bar.diameter, section.grades.fy
            )
            return [
                self._spiral(hoops, hoops.spacing),
                Finding("column.end_spacing", hoops.spacing, most),
            ]
        ring = column_ring(section, bars, hoops.bar)
        cage = Cage(
            (section.width, section.depth), section.cover, ring, bars.thinnest, section.grades
        )
        return confinement_findings("column", cage, hoops, factors, float(self.loads.axial.max()))

    @property
    def end_zone(self) -> float:
        return end_zone(self.section, float(self.loads.length.max()), self.code)

    def at_ends(self, hoops: Spaced) -> list[Finding]:
        factors = self.code.column
        findings = self._stirrups(hoops, hoops.spacing, at_ends=True)
        if factors.confinement:
            zone = {"end_zone": self.end_zone}
            confined = self.confinement(hoops, factors.confinement)
            findings += [f._replace(values={**f.values, **zone}) for f in confined]
        return findings + applicable(
            Finding("column.hoop_size", factors.least_hoop, hoops.bar.diameter)
        )

    def in_middle(self, hoops: Spaced) -> list[Finding]:
        section, factors = self.section, self.code.column
        short = factors.confinement and 2 * self.end_zone >= self.loads.length.min()
        if short or self._framed.confined_throughout:
            findings = self.at_ends(hoops._replace(spacing=hoops.middle))
        else:
            findings = self._stirrups(hoops, hoops.middle, at_ends=False)
        if section.spiral:
            findings.append(self._spiral(hoops, hoops.middle))
        most = factors.spacing.limit(
            min(section.width, section.depth),
            self.steel.bars.thinnest,
            hoops.bar.diameter,
            section.grades.fy,
        )
        return findings + applicable(Finding("column.spacing.ties", hoops.middle, most))

    def proportions(self) -> list[Finding]:
        """What no reinforcement changes."""
        section, factors, loads = self.section, self.code.column, self.loads
        short, long = sorted((section.width, section.depth))
        least = max(
            factors.least_side,
            long / factors.side_ratio,
            float(loads.length.max()) / factors.height_of_side,
        )
        k, area, fc = factors.most_axial, section.area, section.grades.fc
        return self.code.material_findings("column", section.grades) + applicable(
            Finding("column.side", least, short),
            worst_row("column.axial", loads.axial, k * area * fc, k=k, Ag=area, fc=fc),
        )

    def findings(self) -> list[Finding]:
        hoops = self.steel.hoops
        return worst_of_each(
            [
                self.flexure(),
                *self.steel_limits(),
                *self.at_ends(hoops),
                *self.in_middle(hoops),
                *(shear.section_limit() for shear in self.shears),
                *self.proportions(),
            ]
        )
