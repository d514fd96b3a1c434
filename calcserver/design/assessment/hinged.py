"""A designed building with a plastic hinge at each end of its concrete members."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Label, Text, Unconfirmed
from calcserver.design.assessment import hinge_tables as tables
from calcserver.design.assessment.members import Adjustment, Member, Strengths
from calcserver.design.code import DEAD, LIVE, ROOF_LIVE, SEISMIC_LIVE
from calcserver.design.concrete.building_design import MemberDesign
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.connections import Connections
from calcserver.design.structure import Structure
from calcserver.solver.nonlinear import Backbone, Hinges, Interaction, NonlinearFrame, PlasticHinge

HEAVY = Label("heavy", "1.1(D+0.25L)", "1.1(D+0.25L)")
LIGHT = Label("light", "0.9D", "0.9D")
SEISMIC = Label("seismic", "peso sísmico", "seismic weight")
GRAVITY_LOADS = {
    HEAVY: {DEAD: 1.1, LIVE: 1.1 * 0.25, ROOF_LIVE: 1.1 * 0.25},
    LIGHT: {DEAD: 0.9},
    SEISMIC: {DEAD: 1.0, SEISMIC_LIVE: 1.0},
}
GRAVITY_BOUNDS = Unconfirmed(
    "FEMA 356 §3.2.8",
    Text("cargas de gravedad 1.1(D + 0.25L) y 0.9D", "gravity loads 1.1(D + 0.25L) and 0.9D"),
    "gravity",
)

SHEAR_COLUMNS = ((2, 8), (1, 7))
"""Where each direction's shear lies among a bar's twelve end forces."""

OVERLOADED = Text(
    "En algún momento del análisis hay columnas o muros con más carga axial de la que resisten, "
    "como ocurre en tracción en alas y columnas de borde. Las rótulas no fluyen axialmente: desde "
    "ahí el modelo sobrestima la resistencia. Vea las verificaciones de carga axial.",
    "At some stage of the analysis columns or walls bear more axial load than they can, as flanges "
    "and edge columns do in tension. The hinges do not yield axially: from there on the model "
    "overstates the strength. See the checks of axial load.",
)

_EVERY_NTH_STATE = 3
# A bar that its gravity load crushes keeps a token hinge, and fails the check of axial force.
_LEAST_STRENGTH = 0.01


class Modelling(NamedTuple):
    """`peak` is Mc / My. `takeda` is an unloading exponent; None keeps the loops full."""

    peak: float
    component: Label = tables.PRIMARY
    loses_strength: bool = True
    takeda: float | None = None
    pdelta: bool = True


def members_of(
    design: MemberDesign, adjustments: Mapping[tuple[str, int], Adjustment]
) -> list[Member]:
    return [
        Member(name, storey, bars, reinforced.member, adjustments.get((name, storey), Adjustment()))
        for name, storey, bars, reinforced in (*design.walls, *design.columns, *design.beams)
    ]


@dataclass(frozen=True, eq=False)
class HingedBuilding:
    """Under one gravity load. Without `strengths` nothing yields."""

    structure: Structure
    members: Sequence[Member]
    modelling: Modelling
    gravity: Label
    strengths: Strengths | None

    @property
    def gravity_factors(self) -> Mapping[str, float]:
        if self.gravity != SEISMIC:
            GRAVITY_BOUNDS.flag()
        return GRAVITY_LOADS[self.gravity]

    @cached_property
    def at_rest(self) -> Array:
        """(bars, 12) the elastic forces under gravity."""
        cases = self.structure.gravity
        return np.sum([k * cases[c].member_forces for c, k in self.gravity_factors.items()], axis=0)

    @cached_property
    def elastic(self) -> Structure:
        """With the stiffness from which the analysis starts."""
        if self.modelling.pdelta:
            return self.structure.second_order(self.gravity_factors)
        return self.structure

    @cached_property
    def storey_loads(self) -> Array:
        """The gravity load that each storey carries."""
        levels, factors = self.structure.levels, self.gravity_factors
        parts = {DEAD: levels.dead, LIVE: levels.live, SEISMIC_LIVE: levels.seismic_live}
        loads = np.sum([factors.get(case, 0.0) * part for case, part in parts.items()], axis=0)
        return np.asarray(loads[::-1].cumsum()[::-1])

    @cached_property
    def member_of(self) -> dict[int, Member]:
        return {bar: member for member in self.members for bar in member.bars}

    @cached_property
    def span_ratios(self) -> Array:
        """Each bar's length between hinges over its length between faces."""
        joints, lengths = Connections(self.structure.model), self.structure.model.frame.lengths
        ratios = np.ones(len(lengths))
        for bar in joints.beams:
            span = joints.span(bar)
            ratios[bar] = span.flexible_length / span.clear_length
        for bar in joints.columns:
            ratios[bar] = lengths[bar] / joints.clear_height(bar)
        return ratios

    def yield_moments(self, bar: int, direction: int) -> tuple[float, float]:
        """In each sense, under the gravity load."""
        member, factors = self.member_of[bar], self.strengths or Strengths()
        positive, negative = member.moments(direction, float(self.at_rest[bar, 0]), factors)
        if member.kind == tables.BEAM:
            return positive, negative
        least = _LEAST_STRENGTH * float(member.diagram(direction, factors).states.moment.max())
        return max(positive, least), max(negative, least)

    def yield_rotations(self, bar: int, direction: int) -> Array:
        """Lp·My / EI in each sense: the plastic rotation that adds one to the ductility."""
        frame = self.structure.model.frame
        section = frame.sections[frame.section_index[bar]]
        length = self.member_of[bar].hinge_length(direction, float(frame.lengths[bar]))
        rigidity = section.E * (section.Iz if direction else section.Iy)
        return np.array(self.yield_moments(bar, direction)) * length / rigidity

    def _expected_forces(self, bar: int, direction: int) -> tuple[float, float]:
        """The compression of the seismic design, and the shear of the bar's own mechanism."""
        member, moments = self.member_of[bar], self.yield_moments(bar, direction)
        check, loads = member.check, member.check.loads
        per_bar = len(loads) // len(member.bars)
        rows = np.arange(per_bar) + per_bar * member.bars.index(bar)
        rows = rows[loads.in_earthquake[rows]]
        resting = float(np.abs(self.at_rest[bar, SHEAR_COLUMNS[direction]]).max())
        if not rows.size:
            return float(self.at_rest[bar, 0]), resting
        axial = max(float(loads.axial[rows].max()), float(self.at_rest[bar, 0]))
        if member.kind == tables.WALL:
            arm = np.abs(loads.moment[rows]).max() / max(np.abs(loads.shear[rows]).max(), 1e-9)
            return axial, max(moments) / max(float(arm), float(loads.length[rows[0]]) / 2)
        ends = np.array(moments)
        if isinstance(check, ColumnCheck) and check.framed:
            ends = np.minimum(ends, check.framed.delivered[rows, :, direction].max(axis=0))
        return axial, float(ends.sum() / loads.length[rows[0]]) + resting

    def _hinge(self, bar: int, direction: int, factors: Strengths) -> PlasticHinge:
        member, modelling = self.member_of[bar], self.modelling
        backbones = [Backbone(moment) for moment in self.yield_moments(bar, direction)]
        if direction in member.directions:
            axial, shear = self._expected_forces(bar, direction)
            for sense, plain in enumerate(backbones):
                a, b, c, *_ = member.rules(direction, sense, axial, shear, modelling.component)
                whole = Backbone.peaking(plain.strength, a, b, c, modelling.peak)
                lasting = Backbone(whole.strength, whole.hardening)
                backbones[sense] = whole if modelling.loses_strength else lasting
        interaction = None if member.kind == tables.BEAM else surface(member, direction, factors)
        return PlasticHinge(backbones[0], backbones[1], interaction, modelling.takeda)

    def _ends(self, bar: int, factors: Strengths) -> Hinges:
        """A wall also yields across its thickness, or it would add strength without limit."""
        released = self.structure.model.frame.releases[bar]
        planes = []
        for direction in (0,) if self.member_of[bar].kind == tables.BEAM else (0, 1):
            hinge = self._hinge(bar, direction, factors)
            i, j = (None if released[end, 1 + direction] else hinge for end in (0, 1))
            planes.append((i, j))
        return Hinges(*planes)

    @cached_property
    def frame(self) -> NonlinearFrame:
        model, factors = self.structure.model, self.strengths
        ends = {bar: self._ends(bar, factors) for bar in self.member_of} if factors else {}
        gravity = model.loads_of(self.gravity_factors)
        return NonlinearFrame(model.frame, ends, gravity=gravity, pdelta=self.modelling.pdelta)

    @property
    def drift_points(self) -> Array:
        """Opposite corners of each floor: on a rigid floor no point drifts more than both."""
        return self.structure.levels.bounds.transpose(2, 0, 1)


def surface(member: Member, direction: int, factors: Strengths) -> Interaction:
    diagram = member.diagram(direction, factors)
    states = diagram.states
    balanced = states.axial[0, states.moment[0].argmax()]
    axial = np.unique([*states.axial[0, ::_EVERY_NTH_STATE], states.axial[0].max(), balanced])
    axial = axial[np.diff(axial, prepend=-np.inf) > 1e-6 * np.ptp(axial)]
    positive, negative = (diagram.moment_under(axial, sense).tolist() for sense in (0, 1))
    return Interaction(axial.tolist(), positive, negative)
