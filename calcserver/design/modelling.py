"""A building's analysis model: its frame, its gravity loads and its masses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calcserver.base import Array, Indices, Mistakes, limits, units
from calcserver.design import plausibility
from calcserver.design.building import Beam, Brace, Building, Member
from calcserver.design.floors import LiveShare, floors_of
from calcserver.design.framing import Bar, Framing, frame_building
from calcserver.design.levels import Levels, levels_of
from calcserver.design.take_down import TakeDown
from calcserver.design.wall_setbacks import warn_of_setbacks
from calcserver.solver.model import Flags, FrameModel, LoadCase


@dataclass(frozen=True, eq=False)
class BuildingModel:
    """`members` and `tributary_areas` run over the frame's bars; a wall's arm has no member.

    A beam cut by joints appears once for each of its pieces.
    """

    building: Building
    frame: FrameModel
    members: Sequence[Member | None]
    loads: Mapping[str, LoadCase]
    levels: Levels
    tributary_areas: Array
    carried_loads: Array  # (bars, gravity cases) from the slabs and point weights

    @cached_property
    def storeys(self) -> Indices:
        """The storey of each bar; -1 for an arm."""
        return np.array([member.storey if member else -1 for member in self.members])

    def bars_of(self, *kinds: type) -> Indices:
        return np.flatnonzero([isinstance(member, kinds) for member in self.members])

    def loads_of(self, factors: Mapping[str, float]) -> LoadCase:
        """The factored sum of the gravity cases among `factors`."""
        cases = (self.loads[case] * k for case, k in factors.items() if case in self.loads)
        return sum(cases, LoadCase())


def build_model(building: Building, live_share: LiveShare) -> BuildingModel:
    """Raises InputError with every mistake in the geometry."""
    mistakes = Mistakes()
    plausibility.check_members(building, mistakes)
    framing = Framing()
    if not mistakes.found:
        framing = frame_building(building, mistakes)
    floors = floors_of(building, live_share, mistakes)
    mistakes.raise_any()
    plausibility.check_against_slabs(building, floors, mistakes)
    mistakes.raise_any()
    plausibility.warn_of_near_misses(building)
    warn_of_setbacks(building)
    limits.MEMBERS.check(len(framing.bars))
    massless = _frame(building, framing)
    levels = levels_of(building, framing.bars, massless, floors)
    take_down = TakeDown(building, framing.bars, massless, floors)
    frame = replace(
        massless,
        floor_mass=levels.weights / units.GRAVITY,
        floor_cm=levels.centres,
        floor_inertia=levels.inertia,
    )
    members = [None if bar.is_arm else bar.member for bar in framing.bars]
    return BuildingModel(
        building, frame, members, take_down.cases, levels, take_down.areas, take_down.carried
    )


def _frame(building: Building, framing: Framing) -> FrameModel:
    bars, nodes = framing.bars, np.array(framing.nodes)
    ends = np.array([bar.ends for bar in bars])
    chords = nodes[ends[:, 1]] - nodes[ends[:, 0]]
    headings = chords / np.linalg.norm(chords, axis=1, keepdims=True)
    rigid = np.array([bar.rigid_ends for bar in bars]) * [1, -1]
    sections = {
        section: index for index, section in enumerate(dict.fromkeys(b.section for b in bars))
    }
    count = len(building.storeys)
    return FrameModel(
        nodes=nodes,
        supports=np.array(framing.supports),
        floor_z=np.cumsum([storey.height for storey in building.storeys]),
        floor_mass=np.zeros(count),
        floor_cm=np.zeros((count, 2)),
        floor_inertia=np.zeros(count),
        sections=tuple(sections),
        ends=ends,
        section_index=np.array([sections[bar.section] for bar in bars]),
        offsets=rigid[:, :, None] * headings[:, None, :] + 0.0,
        angles=np.array([bar.angle for bar in bars]),
        releases=_releases(bars),
        floor_names=[storey.name for storey in building.storeys],
        member_names=[_name(bar.member) for bar in bars],
    )


def _releases(bars: Sequence[Bar]) -> Flags:
    """Torsion, My and Mz at each end. A beam's bending in plan is the floor's business."""
    pinned = np.array([bar.pinned for bar in bars])
    is_beam = np.array([isinstance(bar.member, Beam) for bar in bars])
    releases = np.zeros((len(bars), 2, 3), bool)
    releases[:, 0, 0] = [isinstance(bar.member, Brace) for bar in bars]
    releases[:, :, 1] = pinned
    releases[:, :, 2] = pinned & ~is_beam[:, None]
    return releases


def _name(member: Member) -> str:
    return f"{member.name} [{member.origin}]" if member.origin else member.name
