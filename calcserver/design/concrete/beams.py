"""The checks of a beam. Sense 0 is sagging, and sense 1 hogging."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcserver.base import Text
from calcserver.design.concrete.bars import Bars, Spaced
from calcserver.design.concrete.factors import root
from calcserver.design.concrete.findings import Finding, applicable, worst_of_each, worst_row
from calcserver.design.concrete.layout import BeamLayout, beam_layout
from calcserver.design.concrete.loads import Loads
from calcserver.design.concrete.members import BeamSection, BeamSteel, Grades
from calcserver.design.concrete.rules import Provisions, Web
from calcserver.design.concrete.transverse import ShearDemand, WebShear
from calcserver.solver.sections.strength import Strength, balanced_ratio, strength

_BEAM_AXIAL_SHARE = 0.1
_SENSES = ("positive", "negative")
DEEP_BEAM = Text(
    "la luz libre es menor que {least:g} veces la altura: es una viga alta o de acople, y estas "
    "fórmulas de cortante no le aplican",
    "the clear span is under {least:g} depths: it is a deep or coupling beam, which these shear "
    "formulas do not cover",
)


def least_steel_ratio(code: Provisions, grades: Grades) -> float:
    return max(code.beam.least_steel * root(grades.fc), code.beam.least_steel_floor) / grades.fy


def most_steel_ratio(code: Provisions, grades: Grades) -> float:
    balanced = balanced_ratio(code.nominal(grades))
    return min(code.beam.most_ratio, code.beam.most_of_balanced * balanced)


def least_steel_strain(code: Provisions, grades: Grades) -> float:
    controlled = code.transition(grades.fy)[1] if code.beam.tension_controlled else 0.0
    return max(code.beam.least_strain, controlled)


@dataclass(frozen=True)
class BeamCheck:
    """Tension lowers the strength; compression raises only the moments that load other members."""

    section: BeamSection
    steel: BeamSteel
    loads: Loads
    code: Provisions

    @cached_property
    def layout(self) -> BeamLayout:
        return beam_layout(self.section, self.steel)

    def bars(self, sense: int) -> Bars:
        return self.steel.top if sense else self.steel.bottom

    @cached_property
    def _axial_range(self) -> tuple[float, float]:
        return min(float(self.loads.axial.min()), 0.0), max(float(self.loads.axial.max()), 0.0)

    @cached_property
    def _spans(self) -> tuple[float, float]:
        """The shortest and the longest, among the beams that an earthquake bends."""
        spans = self.loads.length[self.loads.in_earthquake]
        return float(spans.min()), float(spans.max())

    def _strength(self, sense: int, overstrength: float, axial: float) -> Strength:
        materials = self.code.nominal(self.section.grades, overstrength)
        found = strength(self.layout.sections[sense], materials, axial)
        return found if found.moment > 0 else Strength(0.0, 0.0, 1.0)

    def nominal(self, sense: int) -> Strength:
        return self._strength(sense, 1.0, self._axial_range[0])

    def capacity(self, sense: int, overstrength: float = 1.0) -> float:
        """The moment that the end can reach, with its steel at `overstrength` times fy."""
        return self._strength(sense, overstrength, self._axial_range[1]).moment

    def flexure(self, sense: int) -> Finding:
        nominal, fy = self.nominal(sense), self.section.grades.fy
        phi = float(self.code.phi(self.code.beam.flexure, fy, np.array(nominal.steel_strain)))
        return worst_row(
            f"beam.flexure.{_SENSES[sense]}",
            np.maximum(self.loads.moment * (-1 if sense else 1), 0.0),
            phi * nominal.moment,
            As=self.bars(sense).area,
            d=self.layout.effective_depths[sense],
            c=nominal.depth,
            Mn=nominal.moment,
            phi=phi,
        )

    def needs(self, sense: int) -> list[Finding]:
        """What more steel on that face satisfies."""
        factors, bars, flexure = self.code.beam, self.bars(sense), self.flexure(sense)
        web = self.section.width * self.layout.effective_depths[sense]
        least = least_steel_ratio(self.code, self.section.grades) * web
        if np.isfinite(factors.least_steel_waiver):
            least = min(least, factors.least_steel_waiver * flexure.ratio * bars.area)
        share = factors.least_share if sense else factors.positive_share
        opposite = self.nominal(1 - sense).moment if share else 0.0
        balance = {"k": share, "opposite": opposite}
        return [
            flexure,
            *applicable(
                Finding("beam.least_steel", least, bars.area),
                Finding(
                    "beam.balance", share * opposite, self.nominal(sense).moment, None, balance
                ),
                Finding("beam.bar_size", factors.least_bar, bars.thinnest),
            ),
        ]

    def excesses(self, sense: int) -> list[Finding]:
        """What too much steel on that face breaks."""
        grades = self.section.grades
        most = most_steel_ratio(self.code, grades) * self.section.width
        return applicable(
            Finding(
                "beam.most_steel", self.bars(sense).area, most * self.layout.effective_depths[sense]
            ),
            Finding(
                "beam.strain",
                least_steel_strain(self.code, grades),
                self.nominal(sense).steel_strain,
            ),
        )

    @cached_property
    def shear(self) -> WebShear:
        """With both ends hinged, where the standard designs by capacity."""
        factors, loads, section = self.code.beam, self.loads, self.section
        shear = np.abs(loads.shear)
        sway = np.maximum(shear - loads.gravity_shear, 0.0) * loads.seismic
        if factors.overstrength:
            hinges = sum(self.capacity(sense, factors.overstrength) for sense in (0, 1))
            sway = hinges / loads.length * loads.seismic
            shear = np.maximum(shear, (sway + loads.gravity_shear) * loads.seismic)
        areas = self.steel.top.area, self.steel.bottom.area
        web = Web(
            section.width,
            min(self.layout.effective_depths),
            section.depth,
            section.width * section.depth,
            min(areas),
            sum(areas),
            section.grades,
        )
        demand = ShearDemand(shear, sway, loads.axial, loads.seismic)
        return WebShear("beam", web, demand, factors.shear, self.code)

    @property
    def end_zone(self) -> float:
        return self.code.hinge_zone(self.section.depth, self._spans[1])

    def at_ends(self, hoops: Spaced) -> list[Finding]:
        factors, thinnest = self.code.beam, min(self.steel.top.thinnest, self.steel.bottom.thinnest)
        spacing = factors.hinge_spacing.limit(
            self.shear.web.effective_depth, thinnest, hoops.bar.diameter, self.section.grades.fy
        )
        return self.shear.findings(hoops.area(), hoops.spacing, at_ends=True) + applicable(
            Finding("beam.end_spacing", hoops.spacing, spacing, None, {"end_zone": self.end_zone}),
            Finding("beam.hoop_size", factors.least_hoop, hoops.bar.diameter),
        )

    def in_middle(self, hoops: Spaced) -> list[Finding]:
        """Under the shear of the ends, which is on the safe side."""
        return self.shear.findings(hoops.area(), hoops.middle, at_ends=False)

    def proportions(self) -> list[Finding]:
        """What no reinforcement changes."""
        factors, section, loads = self.code.beam, self.section, self.loads
        widths = factors.least_width, factors.width_of_depth * section.depth
        width = max(
            min(widths) if factors.either_width else max(widths),
            self._spans[1] / factors.span_of_width,
        )
        span = max(
            factors.span_of_depth * section.depth,
            factors.span_of_effective_depth * max(self.layout.effective_depths),
        )
        area, fc = section.width * section.depth, section.grades.fc
        return self.code.material_findings("beam", section.grades) + applicable(
            Finding("beam.width", width, section.width),
            Finding("beam.span", span, self._spans[0]),
            worst_row("beam.axial", loads.axial, _BEAM_AXIAL_SHARE * area * fc, Ag=area, fc=fc),
        )

    def findings(self) -> list[Finding]:
        hoops, least = self.steel.hoops, self.code.beam.least_slenderness
        shear = [*self.at_ends(hoops), *self.in_middle(hoops), self.shear.section_limit()]
        if self._spans[0] < least * self.section.depth * (1 - 1e-9):
            reason = DEEP_BEAM.format(least=least)
            shear = [
                f._replace(reason=reason) if f.topic.startswith("beam.shear") else f for f in shear
            ]
        bending = [f for sense in (0, 1) for f in (*self.needs(sense), *self.excesses(sense))]
        return worst_of_each([*bending, *shear, *self.proportions()])
