"""The numbers of the hand method, each from the cell function that an engineer would use."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array
from calcserver.design.building import Column
from calcserver.design.statics import from_above
from calcserver.design.structure import Structure
from calcserver_venezuela.common import earthquakes, static
from calcserver_venezuela.common.calculation import CoveninCalculation
from calcserver_venezuela.common.torsion import Torques, TorsionPlan, torsion_plan
from calcserver_venezuela.covenin2001.functions import frames as formulas
from calcserver_venezuela.covenin2001.functions import static as static_method
from calcserver_venezuela.covenin2001.functions.torsion import frame_shears
from calcserver_venezuela.covenin2001.hand.plane_frames import PlaneFrame, place_of, plane_frames


class Frames(NamedTuple):
    """`stiffness` is (frames, storeys) for each direction. `storeys` has arrays for fields."""

    modulus: float
    along: Sequence[Sequence[PlaneFrame]]
    stiffness: Sequence[Array]
    storeys: formulas.Rigidity

    def positions(self, direction: int) -> Array:
        return np.array([frame.position for frame in self.along[direction]])

    @property
    def centres(self) -> Array:
        return np.column_stack([self.storeys.xr, self.storeys.yr])


class Lateral(NamedTuple):
    """One direction up to its level forces. `moves` are under Rayleigh's `loads`."""

    loads: Array
    moves: Array
    rayleigh: float
    period: float
    shear: static.BaseShear
    forces: static.Distribution


class Twist(NamedTuple):
    """`by_hand` and `in_model` are (frames, storeys): each frame's shear with the worse torque."""

    shear_centres: Array
    plan: TorsionPlan
    torques: Torques
    by_hand: Array
    in_model: Array


def frames_of(structure: Structure) -> Frames:
    modulus, along = plane_frames(structure.building)
    heights = structure.levels.heights
    kx, ky = (
        np.array([formulas.wilbur(modulus, heights, frame.columns, frame.beams) for frame in some])
        for some in along
    )
    y, x = (np.array([frame.position for frame in some]) for some in along)
    storeys = [formulas.rigidity_centre(a, y, b, x) for a, b in zip(kx.T, ky.T, strict=True)]
    return Frames(modulus, along, (kx, ky), formulas.Rigidity(*np.array(storeys).T))


def lateral(
    calculation: CoveninCalculation, structure: Structure, frames: Frames, direction: int
) -> Lateral:
    weights, heights = structure.levels.weights, structure.levels.heights
    loads = static_method.rayleigh_loads(weights, heights)
    moves = np.cumsum(from_above(loads) / frames.stiffness[direction].sum(axis=0))
    keys = calculation.arguments(direction)
    system = (calculation[keys[name]] for name in ("structural_type", "material"))
    periods = static_method.rayleigh_period(weights, heights, moves, *system)
    site = [calculation[keys[name]] for name in ("zone", "group", "form", "phi")]
    site.append(calculation.of("r_used", direction))
    shear = static_method.base_shear(structure.weight, len(weights), periods["T"], *site)
    forces = static.distribution(shear.V0, shear.Ft, weights, heights)
    return Lateral(loads, moves, periods["rayleigh"], periods["T"], shear, forces)


def twist(
    calculation: CoveninCalculation,
    structure: Structure,
    frames: Frames,
    direction: int,
    forces: static.Distribution,
) -> Twist:
    """Raises InputError where equivalent static torsion is not allowed."""
    levels, storeys = structure.levels, frames.storeys
    centres = np.column_stack([formulas.shear_centre(forces.F, axis) for axis in levels.centres.T])
    radii = np.asarray((storeys.rtx, storeys.rty)[direction])
    plan = torsion_plan(levels, direction, centres, frames.centres, radii)
    torques = calculation.torques(forces.V, plan)
    rows = zip(
        forces.V,
        torques.Mt1,
        torques.Mt2,
        frames.stiffness[direction].T,
        [frames.positions(direction)] * len(radii),
        centres[:, 1 - direction],
        np.asarray(storeys.Kt),
        strict=True,
    )
    by_hand = np.array([frame_shears(*row)["design"] for row in rows]).T
    in_model = _model_shears(structure, frames, direction, forces.F, torques)
    return Twist(centres, plan, torques, by_hand, in_model)


def _model_shears(
    structure: Structure, frames: Frames, direction: int, forces: Array, torques: Torques
) -> Array:
    """The 3D model under the very loads of the hand method."""
    across, model = 1 - direction, structure.model
    lines = {place_of((at, at))[0]: k for k, at in enumerate(frames.positions(direction).tolist())}
    columns = [(bar, m) for bar, m in enumerate(model.members) if isinstance(m, Column)]
    bars = [bar for bar, _ in columns]
    in_frame = np.array([lines[place_of(column.point)[across]] for _, column in columns])
    cases = earthquakes.twisted(structure, direction, forces, torques, frames.centres)
    shears = np.zeros((len(cases), *frames.stiffness[direction].shape))
    for total, case in zip(shears, cases, strict=True):
        np.add.at(
            total, (in_frame, model.storeys[bars]), structure.member_shears(case)[bars, direction]
        )
    return np.abs(shears).max(axis=0)
