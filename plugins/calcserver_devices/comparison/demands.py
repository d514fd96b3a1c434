"""One version under one record pair, reduced to its peak demands."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Label, Progress, Text, units
from calcserver.solver.motions.record import Record
from calcserver.solver.nonlinear import COMPLETED, Ground, History, Output, history
from calcserver_devices.comparison.hinges import COLUMNS
from calcserver_devices.comparison.versions import Version

COMPARED = ("base_shear", "column_shear", "drift", "velocity", "acceleration", "input_energy")
"""The demands that are also given over the bare frame's."""

Numbers = tuple[float, ...]


class Demands(NamedTuple):
    """Peaks of the vector norm of X and Y, over the record and over the storeys.

    Storeys are those above the isolators. Velocities and accelerations are absolute, at the
    centres of mass. Unless `completed`, everything runs only up to where the analysis ended.
    What a version lacks is None or empty.
    """

    status: Label
    message: Text
    drift: float  # ratio, at the centre of mass
    corner_drift: float
    base_shear: float  # of the first storey
    column_shear: float  # the part of it in columns and walls
    velocity: float  # over the PGV
    acceleration: float  # over the PGA
    pgv: float
    pga: float  # g
    hinge_rotation: float
    overloaded: int  # members whose axial force left their interaction diagram
    ductility: float | None  # of the dampers, the rubber bearings, or else the braces
    input_energy: float  # at the end, as are its parts
    damping_energy: float
    hinge_energy: float
    device_energy: float  # dampers, isolators and braces
    energy_error: float
    roof: Numbers  # along X and along Y, over the base or the slab
    base_shears: Numbers  # along X and along Y
    drifts: Numbers
    shears: Numbers
    column_shears: Numbers
    velocities: Numbers  # m/s
    accelerations: Numbers  # g
    link_deformations: Numbers
    link_forces: Numbers
    isolator_displacement: float | None  # of the slab's centre of mass
    isolator_shear: float | None
    bearing_displacements: Numbers
    resting_bearing_loads: Numbers
    greatest_bearing_loads: Numbers
    least_bearing_loads: Numbers
    member_shears: Numbers = ()  # on request: each bar's along its depth, then across it

    @property
    def completed(self) -> bool:
        return self.status == COMPLETED


def ground_of(components: Sequence[Record], longest_step: float = math.inf) -> Ground:
    """X, then Y if there is one, of the same step and length. A longer step is split evenly."""
    ground = Ground(np.column_stack([part.acceleration for part in components]), components[0].dt)
    parts = math.ceil(ground.dt / longest_step - 1e-9)
    return ground.resampled(ground.dt / parts) if parts > 1 else ground


def history_of(
    version: Version,
    ground: Ground,
    progress: Callable[[Progress], None] | None = None,
    *,
    member_forces: bool = False,
) -> History:
    output = Output(series=True, member_forces=member_forces, drift_points=version.points)
    return history(version.frame, ground, version.damping, output, progress=progress)


def run(version: Version, ground: Ground) -> Demands:
    return demands_of(version, history_of(version, ground))


def ratios(demands: Demands, bare: Demands) -> dict[str, float] | None:
    """Over the bare frame's under the same record; None unless both analyses reached the end."""
    if not (demands.completed and bare.completed):
        return None
    return {key: getattr(demands, key) / getattr(bare, key) for key in COMPARED}


def _peak(series: Array) -> Array:
    return np.hypot(series[..., 0], series[..., 1]).max(axis=0, initial=0.0)


def _numbers(values: Array) -> Numbers:
    return tuple(values.tolist())


def roof_series(version: Version, result: History) -> Array:
    """(steps, 2), measured from the isolated slab where there is one."""
    moves = result.displacement.series[:, :, :2]
    return moves[:, -1] - (moves[:, 0] if version.frame.isolation else 0.0)


def demands_of(version: Version, result: History) -> Demands:
    isolated = version.frame.isolation is not None
    above = slice(int(isolated), None)
    drifts = _peak(result.drift.series)[:, above] / np.diff(
        version.frame.model.floor_z, prepend=0.0
    )
    shears = _peak(result.storey_shear.series)
    columns = _peak(result.group_shear[COLUMNS].series)[above]
    ground_velocity = result.ground_velocity
    velocities = _peak(result.velocity.series[..., :2] + ground_velocity[:, None])[above]
    accelerations = _peak(result.acceleration.series)[above] / units.GRAVITY
    pgv, pga = (
        float(_peak(ground_velocity)),
        float(_peak(result.ground_acceleration)) / units.GRAVITY,
    )
    bearings, energy = _peak(result.isolator_displacement.series), result.energy
    return Demands(
        status=result.outcome.status,
        message=result.outcome.message,
        drift=float(drifts[0].max()),
        corner_drift=float(drifts.max()),
        base_shear=float(shears[above][0]),
        column_shear=float(columns[0]),
        velocity=float(velocities.max() / pgv) if pgv else 0.0,
        acceleration=float(accelerations.max() / pga) if pga else 0.0,
        pgv=pgv,
        pga=pga,
        hinge_rotation=round(float(result.hinge_rotation.peak.max(initial=0.0)), 12),
        overloaded=len(result.overloaded),
        ductility=_ductility(version, result, bearings),
        input_energy=float(energy.input),
        damping_energy=float(energy.damping),
        hinge_energy=float(energy.hinges),
        device_energy=float(energy.links + energy.isolators),
        energy_error=result.energy_error,
        roof=_numbers(np.abs(roof_series(version, result)).max(axis=0)),
        base_shears=_numbers(result.storey_shear.peak[above][0]),
        drifts=_numbers(drifts[0]),
        shears=_numbers(shears[above]),
        column_shears=_numbers(columns),
        velocities=_numbers(velocities),
        accelerations=_numbers(accelerations),
        link_deformations=_numbers(result.link_deformation.peak),
        link_forces=_numbers(result.link_force.peak),
        isolator_displacement=float(_peak(result.displacement.series)[0]) if isolated else None,
        isolator_shear=float(shears[0]) if isolated else None,
        bearing_displacements=_numbers(bearings),
        resting_bearing_loads=_numbers(result.isolator_force.series[0, :, 2]),
        greatest_bearing_loads=_numbers(result.isolator_force.maximum[:, 2]),
        least_bearing_loads=_numbers(result.isolator_force.minimum[:, 2]),
        member_shears=_numbers(_shears(result.member_forces.peak).ravel()),
    )


def _shears(forces: Array) -> Array:
    return np.asarray(forces.reshape(-1, 2, 6)[:, :, [2, 1]].max(axis=1))


def _ductility(version: Version, result: History, bearings: Array) -> float | None:
    if version.frame.isolation:
        yields_at = version.yield_displacement
        return float(bearings.max() / yields_at) if yields_at else None
    yielding = result.link_ductility[np.isfinite(result.link_ductility)]
    return float(yielding.max()) if yielding.size else None
