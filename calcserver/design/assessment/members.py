"""A reinforced member as an assessment sees it: its strengths, and its row of the hinge tables.

Direction 0 bends a member about its local y: a beam's depth, a column's depth, a wall's length.
Sense 0 compresses the top of the section, as when a beam sags.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Label
from calcserver.design.assessment import hinge_tables as tables
from calcserver.design.assessment.hinge_tables import HingeRules
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck, nominal_diagram
from calcserver.design.concrete.ductility import section_of
from calcserver.design.concrete.findings import satisfied
from calcserver.design.concrete.results import MemberCheck
from calcserver.design.concrete.transverse import ShearDemand, WebShear
from calcserver.design.concrete.walls import ENDS, WallCheck
from calcserver.solver.sections.interaction import Diagram
from calcserver.solver.sections.strength import Materials, axial_strengths, balanced_ratio, strength

ELASTIC = Label("elastic", "elástico", "elastic")
NOMINAL = Label("nominal", "nominal", "nominal")
OVERSTRENGTH = Label("overstrength", "sobrerresistencia", "overstrength")
CASES = (ELASTIC, NOMINAL, OVERSTRENGTH)

_CONFORMING_SPACING = 1 / 3
_CONFORMING_STEEL_SHARE = 0.75


class Strengths(NamedTuple):
    """Factors on the specified f'c and fy."""

    concrete: float = 1.0
    steel: float = 1.0


SPECIFIED = Strengths()


class Adjustment(NamedTuple):
    """What the engineer knows better: another table, a further condition, or values outright."""

    table: Label | None = None
    condition: Label | None = None
    values: Mapping[str, float] = {}


@dataclass(frozen=True)
class Member:
    """The bars of one section, or one wall, in one storey. They share their steel."""

    name: str
    storey: int
    bars: list[int]
    check: MemberCheck
    adjustment: Adjustment

    @property
    def kind(self) -> Label:
        kinds = {BeamCheck: tables.BEAM, ColumnCheck: tables.COLUMN, WallCheck: tables.WALL}
        return kinds[type(self.check)]

    @property
    def table(self) -> Label:
        return self.adjustment.table or self.kind

    @property
    def directions(self) -> tuple[int, ...]:
        """Those in which it is judged."""
        return (0, 1) if self.kind == tables.COLUMN else (0,)

    def _materials(self, factors: Strengths) -> Materials:
        grades = self.check.section.grades
        raised = grades._replace(fc=factors.concrete * grades.fc)
        return self.check.code.nominal(raised, factors.steel)

    def diagram(self, direction: int, factors: Strengths) -> Diagram:
        return nominal_diagram(section_of(self.check).turned(direction), self._materials(factors))

    def moments(self, direction: int, axial: float, factors: Strengths) -> tuple[float, float]:
        """In each sense. A beam's are those without axial load, which the floor takes."""
        if isinstance(self.check, BeamCheck):
            sagging, hogging = (
                strength(section, self._materials(factors)).moment
                for section in self.check.layout.sections
            )
            return sagging, hogging
        diagram = self.diagram(direction, factors)
        top, bottom = (float(diagram.moment_under(np.array(axial), sense)) for sense in (0, 1))
        return top, bottom

    def axial_strengths(self, factors: Strengths = SPECIFIED) -> tuple[float, float]:
        """In compression and in tension."""
        return axial_strengths(*self._areas, self._materials(factors))

    @cached_property
    def _areas(self) -> tuple[float, float]:
        section = section_of(self.check)
        return section.area, section.steel_area

    def hinge_length(self, direction: int, length: float) -> float:
        """The effective depth; for a wall, half its length and no more than the storey."""
        if isinstance(self.check, WallCheck):
            return min(self.check.section.length / 2, length)
        return _web_shear(self.check, direction).web.effective_depth

    def shear_strength(
        self, direction: int, axial: Array, hinged: Array | bool, factors: Strengths = SPECIFIED
    ) -> Array:
        """Nominal, by the member's standard, which may leave out the concrete where `hinged`."""
        check, concrete_gain = self.check, math.sqrt(factors.concrete)
        if isinstance(check, WallCheck):
            concrete, steel, most = _wall_shear(check, axial)
            return np.minimum(
                concrete_gain * concrete + factors.steel * steel, concrete_gain * most
            )
        design, hoops, ones = _web_shear(check, direction), check.steel.hoops, np.ones_like(axial)
        demand = ShearDemand(ones, ones, axial, ones * hinged > 0)
        web = WebShear(design.member, design.web, demand, design.factors, check.code)
        steel_force = factors.steel * _stirrups(check, direction)
        most_steel = web.factors.most * web.root * web.web.area
        bounds = (
            concrete_gain * web.at_ends + steel_force / hoops.spacing,
            concrete_gain * web.in_middle + steel_force / hoops.middle,
            concrete_gain * (most_steel + web.factors.on_steel * web.at_ends),
        )
        return np.asarray(np.min(bounds, axis=0))

    @cached_property
    def _confined(self) -> bool:
        """Edges with the hoops of a boundary element, over half the compressed depth or more."""
        wall, factors = self.check, self.check.code.wall.boundary
        if not isinstance(wall, WallCheck) or wall.steel.hoops is None or factors is None:
            return False
        needed = max(wall.confined_length, *(wall.neutral_depth(end) / 2 for end in ENDS))
        findings = [f for end in ENDS for f in wall.confined(end, wall.steel.hoops, factors)]
        return needed <= wall.steel.edge_length * (1 + 1e-9) and satisfied(findings)

    @cached_property
    def _steel_indices(self) -> tuple[float, ...]:
        beam = self.check
        if not isinstance(beam, BeamCheck):
            return ()
        balanced = balanced_ratio(self._materials(SPECIFIED)) * beam.section.width
        return tuple(
            (beam.bars(sense).area - beam.bars(1 - sense).area) / (balanced * depth)
            for sense, depth in enumerate(beam.layout.effective_depths)
        )

    def rules(
        self, direction: int, sense: int, axial: float, shear: float, component: Label
    ) -> HingeRules:
        """Under the largest compression and shear that the hinge bears."""
        check, fc = self.check, self.check.section.grades.fc
        index = self._steel_indices[sense] if self._steel_indices else axial / (self._areas[0] * fc)
        if isinstance(check, WallCheck):
            area, detailing = check.section.web_area, {tables.FLEXURE: self._confined}
        else:
            area = _web_shear(check, direction).web.area
            detailing = self._detailing(check, direction, axial, shear)
        stress = tables.shear_index(shear, area, fc)
        rows = (
            tables.hinge_rules(
                self.table, condition, index, stress, conforming=good, component=component
            )
            for condition, good in detailing.items()
        )
        return tables.least_of(*rows)._replace(**self.adjustment.values)

    def _detailing(
        self, check: BeamCheck | ColumnCheck, direction: int, axial: float, shear: float
    ) -> dict[Label, bool]:
        """Each condition that applies, and whether the hoops earn its better row."""
        hoops, depth = check.steel.hoops, _web_shear(check, direction).web.effective_depth
        close = hoops.spacing <= _CONFORMING_SPACING * depth * (1 + 1e-9)
        carried = _stirrups(check, direction) / hoops.spacing
        conforming = close and carried >= _CONFORMING_STEEL_SHARE * shear
        condition = self.adjustment.condition
        if condition == tables.DIAGONAL:
            return {tables.DIAGONAL: True}
        found = {tables.FLEXURE: conforming}
        if condition:
            found[condition] = hoops.spacing <= depth / 2
        heavy = axial > tables.HIGH_AXIAL_SHARE * self.axial_strengths()[0]
        if self.table == tables.COLUMN and heavy:
            found[tables.HIGH_AXIAL] = conforming and hoops.middle <= hoops.spacing
        return found


def _web_shear(check: BeamCheck | ColumnCheck, direction: int) -> WebShear:
    return check.shear if isinstance(check, BeamCheck) else check.shears[direction]


def _stirrups(check: BeamCheck | ColumnCheck, direction: int) -> float:
    """Av·fy·d: over a spacing, the shear that the hoops carry."""
    design = _web_shear(check, direction)
    return check.steel.hoops.area(direction) * design.fy * design.web.effective_depth


def _wall_shear(wall: WallCheck, axial: Array) -> tuple[Array, float, float]:
    """The concrete's part, which tension wears away as in a column; the steel's; and the cap."""
    code, section, curtains = wall.code, wall.section, wall.steel.horizontal
    loaded, unloaded = (
        code.wall_concrete_shear(section, wall.aspect, load, wall.steel.edge.area)
        for load in (axial, np.zeros_like(axial))
    )
    left = np.clip(1 + axial / (section.web_area * code.column.shear.tension_stress), 0, None)
    return (
        np.minimum(loaded, left * unloaded),
        curtains.area() / curtains.middle * code.shear_fy(section.grades) * section.length,
        code.wall.most_shear * code.shear_root(section.grades.fc) * section.web_area,
    )
