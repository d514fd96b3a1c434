"""What an isolated building has that a fixed one lacks: a slab and beams over the bearings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Text, joined, note, units
from calcserver.design.building import Beam
from calcserver.design.code import DEAD, LIVE, ROOF_LIVE, SEISMIC_LIVE
from calcserver.design.cross_sections import elastic_section
from calcserver.design.modelling import BuildingModel
from calcserver.design.structure import Structure
from calcserver.solver.model import FrameModel, LoadCase
from calcserver.solver.nonlinear import Bearing, Isolation, NonlinearFrame
from calcserver_devices.comparison.chevrons import node_at

_DEAD_SPREAD = 0.2  # 1.2·D and 0.8·D

_WALLS = Text(
    "El modelo aislado pone un aislador bajo cada columna y no admite muros en el primer piso "
    "({names}); desactive esa versión.",
    "The isolated model puts a bearing under each column, and takes no walls in the first storey "
    "({names}); switch that version off.",
)
_ASSUMED_SLAB = Text(
    "No se dio el peso de la losa sobre los aisladores; se tomó el del primer nivel, "
    "{weight:.4g} tf.",
    "The weight of the slab on the isolators was not given; the first level's, {weight:.4g} tf, "
    "was taken.",
)


class BearingLoads(NamedTuple):
    """Gravity compression on each bearing, by case."""

    dead: Array
    live: Array
    seismic_live: Array

    @property
    def service(self) -> Array:
        return self.dead + self.live

    @property
    def seismic(self) -> Array:
        return self.dead + self.seismic_live

    def greatest(self, load: Array) -> Array:
        """1.2·D + L + E, from a `load` that is D + Ls + E."""
        return load + _DEAD_SPREAD * self.dead + self.live - self.seismic_live

    def least(self, load: Array) -> Array:
        """0.8·D − E, from a `load` that is D + Ls − E."""
        return load - _DEAD_SPREAD * self.dead - self.seismic_live


@dataclass(frozen=True, eq=False)
class BaseSlab:
    """`frame` has the slab's beams and weight, and still stands on fixed supports."""

    frame: NonlinearFrame
    weight: float
    loads: BearingLoads

    @property
    def positions(self) -> Array:
        return self.frame.model.nodes[self.frame.model.supports, :2]

    def on(self, bearings: Sequence[Bearing]) -> NonlinearFrame:
        """The slab has the centre and the radius of gyration of the first floor."""
        model, mass = self.frame.model, self.weight / units.GRAVITY
        isolation = Isolation(
            dict(zip(model.supports.tolist(), bearings, strict=True)),
            mass,
            mass * model.floor_inertia[0] / model.floor_mass[0],
            tuple(model.floor_cm[0]),
        )
        return replace(self.frame, isolation=isolation)


def base_slab(structure: Structure, fixed: NonlinearFrame, weight: float | None) -> BaseSlab:
    """The slab's weight is dead load, shared among the bearings as the building's is."""
    if walls := [wall.name for wall in structure.building.walls if wall.storey == 0]:
        raise InputError(_WALLS.format(names=joined(walls)))
    if weight is None:
        weight = float(structure.levels.weights[0])
        note(_ASSUMED_SLAB.format(weight=weight / units.TF))
    dead, live, roof, seismic = (
        _reactions(structure, case) for case in (DEAD, LIVE, ROOF_LIVE, SEISMIC_LIVE)
    )
    own = weight * dead / dead.sum()
    model = _with_beams(structure.model)
    on_nodes = np.zeros((len(model.nodes), 6))
    on_nodes[model.supports, 2] = -own
    gravity = LoadCase(on_nodes) + (fixed.gravity or LoadCase())
    if gravity.member is not None:
        added = len(model.ends) - len(gravity.member)
        gravity = replace(gravity, member=np.pad(gravity.member, (0, added)))
    return BaseSlab(
        replace(fixed, model=model, gravity=gravity),
        weight + structure.levels.base_weight,
        BearingLoads(dead + own, live + roof, seismic),
    )


def _reactions(structure: Structure, case: str) -> Array:
    frame, loads = structure.model.frame, structure.model.loads[case]
    forces = structure.gravity[case].member_forces.reshape(-1, 2, 6)[:, :, :3]
    upwards = np.zeros(len(frame.nodes))
    np.add.at(upwards, frame.ends, np.einsum("mel,ml->me", forces, frame.axes[:, :, 2]))
    if loads.node is not None:
        upwards -= loads.node[:, 2]
    return upwards[frame.supports]


def _with_beams(model: BuildingModel) -> FrameModel:
    """An elastic copy of each first-floor beam that spans between two supports."""
    frame = model.frame
    beams: list[Beam] = []
    ends = []
    for beam in (beam for beam in model.building.beams if beam.storey == 0):
        pair = node_at(model, beam.start, 0), node_at(model, beam.end, 0)
        if None not in pair:
            beams.append(beam)
            ends.append(pair)
    sections = [
        elastic_section(b.section.material, b.section.properties, b.section.modifiers)
        for b in beams
    ]
    added = [(0, len(beams)), (0, 0), (0, 0)]
    return replace(
        frame,
        sections=(*frame.sections, *sections),
        ends=np.vstack([frame.ends, np.reshape(np.array(ends, np.intp), (-1, 2))]),
        section_index=np.append(frame.section_index, len(frame.sections) + np.arange(len(beams))),
        offsets=np.pad(frame.offsets, added),
        angles=np.pad(frame.angles, added[0]),
        releases=np.pad(frame.releases, added),
        member_names=[*frame.member_names, *(f"{beam.name} (base)" for beam in beams)],
    )
