"""What an isolated building has that a fixed one lacks: a slab and beams over the bearings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Text, note, units
from calcserver.design.code import DEAD, LIVE, ROOF_LIVE, SEISMIC_LIVE
from calcserver.design.structure import Structure
from calcserver.solver.model import LoadCase
from calcserver.solver.nonlinear import Bearing, Isolation, NonlinearFrame
from calcserver_devices.comparison.footings import on_footings

_DEAD_SPREAD = 0.2  # 1.2·D and 0.8·D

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
    """`frame` has the slab's beams and weight, and a support where each bearing goes."""

    frame: NonlinearFrame
    weight: float
    loads: BearingLoads

    @property
    def positions(self) -> Array:
        return self.frame.model.nodes[self.frame.model.supports, :2]

    @property
    def sizes(self) -> Array:
        """Between the outer bearings, along X and along Y."""
        return np.asarray(np.ptp(self.positions, axis=0))

    @property
    def reach(self) -> Array:
        """From the centre of the bearings to the farthest, along X and along Y."""
        return np.asarray(np.abs(self.positions - self.positions.mean(axis=0)).max(axis=0))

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
    if weight is None:
        weight = float(structure.levels.weights[0])
        note(_ASSUMED_SLAB.format(weight=weight / units.TF))
    model, shares = on_footings(structure.model)
    dead, live, roof, seismic = (
        shares @ _reactions(structure, case) for case in (DEAD, LIVE, ROOF_LIVE, SEISMIC_LIVE)
    )
    own, gravity = weight * dead / dead.sum(), fixed.gravity or LoadCase()
    on_nodes = np.zeros((len(model.nodes), 6))
    if gravity.node is not None:
        on_nodes[: len(gravity.node)] = gravity.node
    on_nodes[model.supports, 2] -= own
    gravity = replace(gravity, node=on_nodes)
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
