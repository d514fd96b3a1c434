"""The forces of an analysed building, as the loads of its members.

Columns and wall legs are symmetric, so the largest magnitude of each moment, with the largest and
the least axial load, covers every sign that a modal force may take.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcserver.base import Array
from calcserver.design.building import Wall
from calcserver.design.code import Design
from calcserver.design.concrete.connections import Connections, End, Span
from calcserver.design.concrete.loads import Loads, load_rows
from calcserver.design.concrete.members import WallSetting
from calcserver.design.concrete.walls import WallCheck, hinge_height
from calcserver.design.forces import STATIONS, combined_forces, combined_moments

_ROWS_OF_AN_UPRIGHT = 4


class BuildingLoads:
    def __init__(self, design: Design, connections: Connections) -> None:
        self.design, self.connections = design, connections
        combinations, model = design.combinations, design.structure.model
        self._cases = np.array([combination.name for combination in combinations], dtype=object)
        self._seismic = np.array(
            [not design.cases.keys().isdisjoint(c.factors) for c in combinations]
        )
        # A name tells the members of a group apart, and a wall is a group of its own.
        names = ["" if m is None or isinstance(m, Wall) else m.name for m in model.members]
        self._names = np.array(names, dtype=object)
        forces = [combined_forces(design, combination) for combination in combinations]
        self._signed, self._spread = (np.stack(part, axis=1) for part in zip(*forces, strict=True))
        moments = combined_moments(design, combinations)
        self._most = np.stack([moment.most for moment in moments], axis=1)
        self._least = np.stack([moment.least for moment in moments], axis=1)
        self._gravity = sum(
            result.member_forces[:, None]
            * np.array([c.factors.get(case, 0.0) for c in combinations])[:, None]
            for case, result in design.structure.gravity.items()
        ) + np.zeros_like(self._signed)

    def _sizes(self, bars: Sequence[int]) -> Array:
        """(bars, combinations, end, 6) magnitudes."""
        sizes = np.abs(self._signed[bars]) + self._spread[bars]
        return sizes.reshape(len(bars), len(self._cases), 2, 6)

    def uprights(self, bars: Sequence[int], heights: Sequence[float]) -> Loads:
        """Rows run over the bars, the combinations, the two ends and the two axial extremes."""
        sizes = self._sizes(bars)[..., None, :]
        axial = self._signed[bars][..., [0, 6], None] * np.array([[1], [-1]])
        return load_rows(
            self._cases[:, None, None],
            np.reshape(heights, (-1, 1, 1, 1)),
            seismic=self._seismic[:, None, None],
            members=self._names[bars].reshape(-1, 1, 1, 1),
            axial=axial + self._spread[bars][..., [0, 6], None] * [1, -1],
            moment=sizes[..., 4],
            shear=sizes[..., 2],
            cross_moment=sizes[..., 5],
            cross_shear=sizes[..., 1],
        )

    @property
    def rows_per_upright(self) -> int:
        return _ROWS_OF_AN_UPRIGHT * len(self._cases)

    def gravity_axial(self, bar: int) -> float:
        """At its foot: the largest factored gravity load that goes with an earthquake."""
        return float(self._gravity[bar, self._seismic, 0].max(initial=0.0))

    def _simple_shear(self, span: Span) -> Array:
        """By combination: the larger reaction of the span, were it simply supported."""
        reactions, sagging = [], []
        for bar, end in span.ends:
            reactions.append(self._gravity[bar, :, 2 + 6 * end])
            sagging.append(self._gravity[bar, :, 4 + 6 * end] * (1 - 2 * end))
        continuity = (sagging[1] - sagging[0]) / span.flexible_length
        return np.maximum(np.abs(reactions[0] - continuity), np.abs(reactions[1] + continuity))

    def _between_faces(self, bars: Sequence[int], moments: Array) -> Array:
        """`moments` (bars, combinations, stations), those inside a column taken at its face."""
        lengths = self.design.structure.model.frame.lengths[bars, None]
        faces = [[self.connections.face(End(bar, end)) for end in (0, 1)] for bar in bars]
        inside = np.minimum(faces / lengths, 0.4)
        places = np.clip(STATIONS, inside[:, :1], 1 - inside[:, 1:]) * (len(STATIONS) - 1)
        weights = np.maximum(1 - np.abs(places[:, None, :] - np.arange(len(STATIONS))[:, None]), 0)
        return moments @ weights

    def beams(self, bars: Sequence[int]) -> Loads:
        """Rows run over the bars, the combinations and the two extreme moments."""
        spans = [self.connections.span(bar) for bar in bars]
        most = self._between_faces(bars, self._most[bars]).max(axis=2)
        least = self._between_faces(bars, self._least[bars]).min(axis=2)
        return load_rows(
            self._cases[:, None],
            np.reshape([span.clear_length for span in spans], (-1, 1, 1)),
            seismic=np.outer([span.sways for span in spans], self._seismic)[..., None],
            members=self._names[bars].reshape(-1, 1, 1),
            moment=np.stack([most, least], axis=2),
            shear=self._sizes(bars)[..., 2].max(axis=2, keepdims=True),
            gravity_shear=np.array([self._simple_shear(span) for span in spans])[..., None],
        )

    def _sway(self, angle: float) -> Array | None:
        """The inelastic displacement of the base and of each floor along a wall, where known."""
        parts = []
        for axis, (direction, share) in enumerate(
            zip(self.design.directions, (np.cos(angle), np.sin(angle)), strict=True)
        ):
            if direction.roof_displacement is None:
                return None
            shape = np.append(0.0, np.abs(direction.response.displacements[:, axis]))
            parts.append(share * direction.roof_displacement * shape / max(shape[-1], 1e-12))
        return np.hypot(parts[0], parts[1])

    def wall_setting(self, bar: int) -> WallSetting:
        """With a critical section at the wall's foot, and another at each setback."""
        walls, foot = self.connections.walls, self.connections.foot_of(bar)
        base, here, top = (
            walls[foot].storey,
            walls[bar].storey,
            self.connections.top_storey[foot] + 1,
        )
        levels = np.append(0.0, self.design.structure.levels.heights)
        setting = WallSetting(
            float(levels[top] - levels[base]),
            elevation=float(levels[here] - levels[base]),
            storeys=top - base,
            setback=float(levels[walls[self.connections.critical_of(bar)].storey] - levels[base]),
        )
        sway = self._sway(walls[bar].angle)
        if sway is None:
            return setting
        return setting._replace(
            displacement=float(sway[top] - sway[base]),
            displacement_at=float(sway[here] - sway[base]),
        )


def carried_up(
    loads: Loads, setting: WallSetting, length: float, foot: WallCheck, below: WallCheck | None
) -> tuple[Loads, WallSetting]:
    """What an upper storey of a wall takes from the wall's foot and from the storey below."""
    setting = setting._replace(
        hinge_height=hinge_height(foot.section.length, foot.loads),
        boundary_below=below is not None and below.confined_length > 0,
    )
    is_slender = foot.aspect >= 2 and math.isclose(foot.section.length, length)
    if foot.code.wall.holds_base_moment and is_slender:
        return _with_base_moment(loads, foot.loads, setting), setting
    return loads, setting


def _with_base_moment(loads: Loads, base: Loads, setting: WallSetting) -> Loads:
    """Moments no less than the base's over the hinge, then falling as on a line to the top."""
    beyond = max(setting.elevation - (setting.hinge_height or 0.0), 0.0)
    at_base = base.moment.reshape(-1, _ROWS_OF_AN_UPRIGHT)[:, :1] * (1 - beyond / setting.height)
    held = np.maximum(loads.moment.reshape(-1, _ROWS_OF_AN_UPRIGHT), at_base).ravel()
    return replace(loads, moment=np.where(loads.seismic, held, loads.moment))
