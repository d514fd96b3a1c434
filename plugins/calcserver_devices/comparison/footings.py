"""The frame as it stands on bearings: one under each column and each end of a wall."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcserver.base import Array
from calcserver.design.building import Beam, Point, Wall
from calcserver.design.cross_sections import elastic_section
from calcserver.design.modelling import BuildingModel
from calcserver.solver.model import FrameModel, Section

_SAME_BEARING = 0.1  # m
_RIGID = 1000.0  # a wall's foot, over the wall's own stiffness in its plane


class Footed(NamedTuple):
    """`shares` (bearings, supports) take the fixed base's vertical reactions to the bearings."""

    frame: FrameModel
    shares: Array


class _Bar(NamedTuple):
    name: str
    ends: tuple[int, int]
    section: Section


class _Base:
    """The joints at the level of the bearings, by their node."""

    def __init__(self, frame: FrameModel) -> None:
        self.joints = {node: complex(*frame.nodes[node, :2]) for node in frame.supports.tolist()}
        self._first_new = len(frame.nodes)
        self.new_nodes: list[tuple[float, float, float]] = []

    def node(self, point: Point) -> int:
        """The one that is there, or a new one."""
        at = complex(*point)
        node = min(self.joints, key=lambda one: abs(self.joints[one] - at))
        if abs(self.joints[node] - at) > _SAME_BEARING:
            node = self._first_new + len(self.new_nodes)
            self.joints[node] = at
            self.new_nodes.append((*point, 0.0))
        return node

    def bars_along(self, line: Wall | Beam, section: Section) -> list[_Bar]:
        """From each joint on the line to the next."""
        start, run = complex(*line.start), complex(*line.end) - complex(*line.start)
        local = {node: (at - start) * abs(run) / run for node, at in self.joints.items()}
        chain = sorted(
            (at.real, node)
            for node, at in local.items()
            if max(abs(at.imag), -at.real, at.real - abs(run)) <= _SAME_BEARING
        )
        return [_Bar(f"{line.name} (base)", (i, j), section) for (_, i), (_, j) in pairwise(chain)]


def on_footings(model: BuildingModel) -> Footed:
    """With a rigid foot along each wall, and an elastic copy of the first floor's beams."""
    frame, base = model.frame, _Base(model.frame)
    standing = [bar for bar in range(len(frame.ends)) if frame.ends[bar, 0] in base.joints]
    walls = {bar: wall for bar in standing if isinstance(wall := model.members[bar], Wall)}
    tips = {bar: [base.node(wall.start), base.node(wall.end)] for bar, wall in walls.items()}
    feet = [int(frame.ends[bar, 0]) for bar in standing if bar not in walls]
    bearings = np.unique([*feet, *(node for pair in tips.values() for node in pair)])
    shares = np.equal.outer(bearings, frame.supports).astype(float)
    bars = []
    for bar, wall in walls.items():
        if (centre := frame.ends[bar, 0]) not in bearings:
            shares[np.ix_(np.isin(bearings, tips[bar]), frame.supports == centre)] = 1.0
        own = frame.sections[frame.section_index[bar]]
        bars += base.bars_along(wall, replace(own, Iy=_RIGID * own.Iy, Asz=None))
    for beam in (beam for beam in model.building.beams if beam.storey == 0):
        made = beam.section
        bars += base.bars_along(
            beam, elastic_section(made.material, made.properties, made.modifiers)
        )
    nodes = np.vstack([frame.nodes, np.reshape(base.new_nodes, (-1, 3))])
    widened = replace(_with_bars(frame, bars), nodes=nodes, supports=bearings)
    return Footed(widened, shares / shares.sum(axis=0))


def _with_bars(frame: FrameModel, bars: Sequence[_Bar]) -> FrameModel:
    added = [(0, len(bars)), (0, 0), (0, 0)]
    return replace(
        frame,
        sections=(*frame.sections, *(bar.section for bar in bars)),
        ends=np.vstack([frame.ends, np.array([bar.ends for bar in bars], np.intp).reshape(-1, 2)]),
        section_index=np.append(frame.section_index, len(frame.sections) + np.arange(len(bars))),
        offsets=np.pad(frame.offsets, added),
        angles=np.pad(frame.angles, added[0]),
        releases=np.pad(frame.releases, added),
        member_names=[*frame.member_names, *(bar.name for bar in bars)],
    )
