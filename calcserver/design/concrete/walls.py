"""The checks of a wall in its own plane. End 0 is its start; a positive moment compresses end 1."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from calcserver.base import Array
from calcserver.design.concrete.bars import Spaced
from calcserver.design.concrete.columns import axial_cap, nominal_diagram
from calcserver.design.concrete.factors import BoundaryFactors
from calcserver.design.concrete.findings import Finding, applicable, worst_of_each, worst_row
from calcserver.design.concrete.layout import edge_ring, wall_layout, with_attached
from calcserver.design.concrete.loads import Loads
from calcserver.design.concrete.members import WallSection, WallSetting, WallSteel
from calcserver.design.concrete.rules import Boundary, Provisions
from calcserver.design.concrete.transverse import Cage, confinement_findings
from calcserver.solver.sections import interaction
from calcserver.solver.sections.interaction import Diagram
from calcserver.solver.sections.shapes import Section
from calcserver.solver.sections.strength import Strength, strength

ENDS = (0, 1)


@lru_cache(maxsize=1024)
def _design_diagram(wall: WallSection, layout: Section, code: Provisions) -> Diagram:
    materials = code.nominal(wall.grades)
    strains = np.linspace(*code.transition(wall.grades.fy), 7).tolist()
    states = interaction.plane_states(layout, materials, strains)
    reduced = interaction.reduced(states, code.wall_phi(wall, layout.area, states))
    return Diagram(reduced, axial_cap(layout, materials, code.wall.flexure))


def hinge_height(length: float, loads: Loads) -> float:
    """How far above the critical section its detailing goes on: max(lw, Mu / 4Vu)."""
    rows = loads.in_earthquake
    moment, shear = np.abs(loads.moment[rows]).max(), np.abs(loads.shear[rows]).max()
    return max(length, float(moment / (4 * shear))) if shear > 0 else length


def limiting_depth(length: float, drift: float) -> float:
    """The neutral-axis depth from which an edge needs confinement."""
    return length / (600 * max(drift, 1e-9))


def curvature_demand(length: float, height: float, displacement: float) -> float:
    """With all the displacement from a hinge half as high as the wall is long."""
    return 2 * displacement / (height * length)


@dataclass(frozen=True)
class WallCheck:
    section: WallSection
    steel: WallSteel
    loads: Loads
    code: Provisions
    setting: WallSetting

    @cached_property
    def layout(self) -> Section:
        return wall_layout(self.section, self.steel)

    @property
    def diagram(self) -> Diagram:
        return _design_diagram(self.section, self.layout, self.code)

    @property
    def aspect(self) -> float:
        return self.setting.height / self.section.length

    @property
    def in_hinge(self) -> bool:
        height = self.setting.hinge_height or hinge_height(self.section.length, self.loads)
        elevation, setback = self.setting.elevation, self.setting.setback
        over_setback = setback > 0 and elevation - setback < self.section.length * (1 - 1e-9)
        return over_setback or elevation < height * (1 - 1e-9)

    def nominal_moments(self, overstrength: float = 1.0) -> Array:
        """Under each row's axial load, in the sense of its moment."""
        diagram = nominal_diagram(self.layout, self.code.nominal(self.section.grades, overstrength))
        positive, negative = (diagram.moment_under(self.loads.axial, sense) for sense in (0, 1))
        flanged = max(self._flanged(end, overstrength).moment for end in ENDS)
        return np.fmax(np.where(self.loads.moment >= 0, positive, negative), flanged)

    @cached_property
    def _flanged_layouts(self) -> tuple[Section, Section]:
        parts = self.setting.flanged.parts if self.setting.flanged else ()
        whole = with_attached(self.section, self.layout, parts)
        return whole.turned(2), whole

    def _flanged(self, end: int, overstrength: float = 1.0) -> Strength:
        """Of the leg and the walls that meet it, as one section; nil for a wall on its own."""
        if self.setting.flanged is None:
            return Strength(0.0, 0.0, 0.0)
        materials = self.code.nominal(self.section.grades, overstrength)
        return strength(self._flanged_layouts[end], materials, self.setting.flanged.axial)

    @cached_property
    def most_loaded(self) -> int:
        """The seismic row with the largest compression."""
        return int(np.where(self.loads.in_earthquake, self.loads.axial, -np.inf).argmax())

    @property
    def seismic_axial(self) -> float:
        return float(self.loads.axial[self.most_loaded])

    def neutral_depth(self, end: int) -> float:
        """With that end compressed, under the largest seismic axial load, alone or with flanges."""
        layout = self.layout if end or self.section.symmetric else self.layout.turned(2)
        depth = strength(layout, self.code.nominal(self.section.grades), self.seismic_axial).depth
        depth = float(np.maximum(depth, self._flanged(end).depth))
        beyond_reach = self.section.length if self.seismic_axial > 0 else 0.0
        return beyond_reach if np.isnan(depth) else depth

    def depth_test(self, end: int, drift: float) -> Finding:
        limit = limiting_depth(self.section.length, drift)
        values = {"Pu": self.seismic_axial, "lw": self.section.length, "drift": drift}
        return Finding("wall.boundary", self.neutral_depth(end), limit, self.most_loaded, values)

    def stress_test(self, end: int, share: float) -> Finding:
        """The elastic stress at that end of the gross section, against `share` of f'c."""
        outline, loads = self.layout.outline, self.loads
        inertia = sum(
            (x1 * y2 - x2 * y1) * (y1 * y1 + y1 * y2 + y2 * y2) / 12
            for (x1, y1), (x2, y2) in pairwise((*outline, outline[0]))
        )
        edge = self.layout.top - (0.0 if end else self.section.length)
        # An earthquake reverses, so either sign of a moment may compress either end.
        stress = loads.axial / self.layout.area + np.abs(loads.moment * edge) / inertia
        limit = share * self.section.grades.fc
        seismic = np.maximum(stress, 0.0) * loads.in_earthquake
        return worst_row("wall.boundary.stress", seismic, limit, Pu=loads.axial, Mu=loads.moment)

    @cached_property
    def boundaries(self) -> list[Boundary]:
        return [self.code.boundary(self, end) for end in ENDS]

    @property
    def confined_length(self) -> float:
        """What the worse end needs; nil when neither needs a boundary element."""
        return max(boundary.length for boundary in self.boundaries)

    def flexure(self) -> Finding:
        axial, moment = self.loads.axial, self.loads.moment
        return worst_row(
            "wall.flexure", self.diagram.ratio(axial, moment), 1.0, Pu=axial, Mu=moment
        )

    @cached_property
    def _shear(self) -> Array:
        return self.code.wall_design_shear(self)

    @cached_property
    def _concrete_shear(self) -> Array:
        return self.code.wall_concrete_shear(
            self.section, self.aspect, self.loads.axial, self.steel.edge.area
        )

    @property
    def _most_shear(self) -> float:
        root = self.code.shear_root(self.section.grades.fc)
        return self.code.wall.most_shear * root * self.section.web_area

    @cached_property
    def _shear_at_flexural_strength(self) -> Array:
        moments = np.maximum(np.abs(self.loads.moment), 1e-9)
        return self._shear * self.nominal_moments() / moments

    def _phi_shear(self, nominal: float | Array) -> Array:
        factors = self.code.wall
        # Flanges add so much to Mn that the shear which develops it is seldom reached.
        if not factors.phi_shear_ductile or self.setting.flanged:
            return np.full(len(self.loads), factors.phi_shear)
        ductile = ~self.loads.seismic | (nominal >= self._shear_at_flexural_strength)
        return np.where(ductile, factors.phi_shear_ductile, factors.phi_shear)

    def _ratio(self, curtains: Spaced) -> float:
        return curtains.area() / (curtains.middle * self.section.thickness)

    def _steel_shear(self, curtains: Spaced) -> float:
        return (
            self._ratio(curtains) * self.code.shear_fy(self.section.grades) * self.section.web_area
        )

    def _curtain_findings(self, curtains: Spaced) -> list[Finding]:
        factors, section = self.code.wall, self.section
        spacing = min(
            factors.most_spacing,
            factors.spacing_of_length * section.length,
            factors.spacing_of_thickness * section.thickness,
        )
        threshold = factors.two_curtains_above * self.code.shear_root(section.grades.fc)
        two = (
            section.thickness > factors.two_curtains_thicker
            or self._shear.max() >= threshold * section.web_area
        )
        findings = [Finding("wall.spacing", curtains.middle, spacing)]
        if two and curtains.legs[0] < 2:
            findings.append(Finding("wall.curtains", 2, curtains.legs[0]))
        return findings

    def horizontal(self, curtains: Spaced) -> list[Finding]:
        ratio, concrete = self._ratio(curtains), self._concrete_shear
        steel = self._steel_shear(curtains)
        phi = self._phi_shear(np.minimum(concrete + steel, self._most_shear))
        return [
            worst_row(
                "wall.shear",
                self._shear,
                phi * (concrete + steel),
                Pu=self.loads.axial,
                phi=phi,
                Vc=concrete,
                Vs=steel,
            ),
            Finding("wall.horizontal_steel", self.code.wall.least_ratio, ratio),
            *self._curtain_findings(curtains),
        ]

    def vertical(self, curtains: Spaced) -> list[Finding]:
        steel = (self._shear / self.code.wall.phi_shear - self._concrete_shear).max()
        required = float(steel) / (self.code.shear_fy(self.section.grades) * self.section.web_area)
        least = self.code.least_vertical_ratio(
            self.aspect, self._ratio(self.steel.horizontal), required
        )
        return [
            Finding("wall.vertical_steel", least, self._ratio(curtains)),
            *self._curtain_findings(curtains),
        ]

    def _edge_width(self, end: int) -> float:
        return self.section.edge_width(end, self.steel.edge_length)

    def confined(self, end: int, hoops: Spaced, factors: BoundaryFactors) -> list[Finding]:
        section, steel = self.section, self.steel
        sizes, ring = (self._edge_width(end), steel.edge_length), edge_ring(section, steel, end)
        cage = Cage(sizes, section.cover, ring, steel.edge.thinnest, section.grades)
        along_first = hoops._replace(legs=hoops.legs[::-1], spacing=hoops.middle)
        return confinement_findings("wall", cage, along_first, factors.confinement)

    def _tied(self, end: int, hoops: Spaced | None) -> list[Finding]:
        factors, steel = self.code.wall, self.steel
        ratio = steel.edge.area / (self._edge_width(end) * steel.edge_length)
        stress, fy = factors.tied_above, self.section.grades.fy
        untied = Finding("wall.untied_edge", ratio, stress / fy, None, {"f_lim": stress, "fy": fy})
        if hoops is None or untied.ratio <= 1:
            return applicable(untied) if hoops is None else []
        bars = factors.tie_spacing_bars * steel.edge.thinnest if self.in_hinge else np.inf
        return [Finding("wall.tie_spacing", hoops.middle, min(factors.tie_spacing, bars))]

    def edge_hoops(self, hoops: Spaced | None) -> list[Finding]:
        """What the hoops of the edges, or their absence, must satisfy."""
        findings, factors = [], self.code.wall
        for end, boundary in zip(ENDS, self.boundaries, strict=True):
            if not boundary.length or factors.boundary is None:
                findings += self._tied(end, hoops)
            elif hoops:
                findings += self.confined(end, hoops, factors.boundary)
            else:
                findings.append(Finding("wall.boundary_length", boundary.length, 0.0))
        if hoops:
            values = {"k": factors.tie_of_bar, "db": self.steel.edge.thickest}
            least = values["k"] * values["db"]
            findings += applicable(
                Finding("wall.hoop_size", least, hoops.bar.diameter, None, values)
            )
        return findings

    def _boundary_length(self) -> Finding:
        end = max(ENDS, key=lambda end: self.boundaries[end].length)
        values = {"Pu": self.seismic_axial, "c": self.neutral_depth(end)}
        return Finding(
            "wall.boundary_length",
            self.confined_length,
            self.steel.edge_length,
            self.most_loaded,
            values,
        )

    def _edges(self) -> list[Finding]:
        findings, factors, steel = [], self.code.wall, self.steel
        for end, (length, test) in zip(ENDS, self.boundaries, strict=True):
            if test and not (length and steel.hoops):
                findings.append(test)
            if length and factors.boundary:
                by_height = factors.boundary.thickness_of_height * float(self.loads.length.max())
                least = max(factors.boundary.least_thickness, by_height)
                findings += applicable(
                    Finding("wall.boundary_thickness", least, self._edge_width(end))
                )
            k, side = factors.bar_of_thickness, min(self._edge_width(end), steel.edge_length)
            findings += applicable(
                Finding("wall.bar_size", steel.edge.thickest, k * side, None, {"k": k, "t": side})
            )
        return findings

    def proportions(self) -> list[Finding]:
        """What no reinforcement cures."""
        factors, section, loads = self.code.wall, self.section, self.loads
        least = max(
            factors.least_thickness, factors.thickness_of_height * float(loads.length.max())
        )
        k, area, fc = factors.most_axial, self.layout.area, section.grades.fc
        provided = self._concrete_shear + self._steel_shear(self.steel.horizontal)
        phi = self._phi_shear(np.minimum(provided, self._most_shear))
        return [
            worst_row(
                "wall.shear_limit",
                self._shear,
                phi * self._most_shear,
                phi=phi,
                Vn_max=self._most_shear,
            ),
            *applicable(
                Finding("wall.thickness", least, section.thickness),
                worst_row("wall.axial", loads.axial, k * area * fc, k=k, Ag=area, fc=fc),
            ),
            *self.code.material_findings("wall", section.grades),
            *self.code.further_wall_findings(self),
        ]

    def steel_findings(self) -> list[Finding]:
        """What the right reinforcement satisfies."""
        steel = self.steel
        return [
            self.flexure(),
            *self.horizontal(steel.horizontal),
            *self.vertical(steel.vertical),
            *applicable(self._boundary_length()),
            *self.edge_hoops(steel.hoops),
        ]

    def findings(self) -> list[Finding]:
        return worst_of_each([*self.steel_findings(), *self._edges(), *self.proportions()])
