"""Viscous dampers and isolators."""

import math

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import called, inlined
from calcserver.solver.nonlinear.kernels.layout import LEAST_TANGENT, Record

# m/s. Below it a dashpot is linear: with alpha < 1 its slope at rest would be infinite.
_CREEP = 1e-8
_MOST_ITERATIONS = 50


@inlined
def _dashpot_force(damper: Record, velocity: float) -> float:
    return damper["c"] * velocity * max(abs(velocity), _CREEP) ** (damper["alpha"] - 1.0)


@inlined
def _dashpot_velocity(damper: Record, force: float) -> float:
    speed = (abs(force) / damper["c"]) ** (1.0 / damper["alpha"])
    if speed < _CREEP:
        return force / damper["c"] * _CREEP ** (1.0 - damper["alpha"])
    return math.copysign(speed, force)


@inlined
def _dashpot_slope(damper: Record, velocity: float, force: float) -> float:
    if abs(velocity) <= _CREEP:
        return damper["c"] * _CREEP ** (damper["alpha"] - 1.0)
    return damper["alpha"] * force / velocity


@called
def dashpot(damper: Record, velocity: float, expected: float) -> tuple[float, float]:
    """Force of a damper on a rigid brace, and its slope against velocity.

    The slope is the chord to the point that has the force `expected` by the last linear solution.
    The answer lies between the two, whereas the tangent overshoots it near rest.
    """
    damper["trial_velocity"] = velocity
    force = _dashpot_force(damper, velocity)
    if abs(force - expected) <= 1e-3 * abs(force):
        return force, _dashpot_slope(damper, velocity, force)
    return force, (force - expected) / (velocity - _dashpot_velocity(damper, expected))


@called
def maxwell(damper: Record, stretch: float, rate_factor: float) -> tuple[float, float]:
    """Force of a damper in series with its brace, and its slope against deformation.

    `stretch` is the deformation less the dashpot's last stroke, integrated by the trapezoid rule.
    """
    half_step, flexibility = 1.0 / rate_factor, damper["flexibility"]
    gap = stretch - half_step * damper["velocity"]
    force = min(abs(gap) / flexibility, _dashpot_force(damper, abs(gap) * rate_factor))
    for _ in range(_MOST_ITERATIONS):
        velocity = _dashpot_velocity(damper, force)
        slope = 1.0 / (flexibility + half_step / _dashpot_slope(damper, velocity, force))
        excess = flexibility * force + half_step * velocity - abs(gap)
        if abs(excess) <= 1e-12 * abs(gap):
            break
        force -= slope * excess
    damper["trial_velocity"] = math.copysign(velocity, gap)
    return math.copysign(force, gap), slope


@called
def isolate(
    bearing: Record,
    row: int,
    vertical_stiffness: float,
    deformation: Array,
    plastic: Array,
    force: Array,
    tangent: Array,
) -> None:
    """Radial return to a circle in plan. A slider follows its load and lifts under tension."""
    shortening = deformation[row + 2]
    lifted = bearing["friction"] > 0.0 and shortening < 0.0
    load = 0.0 if lifted else vertical_stiffness * shortening
    force[row + 2], plastic[row + 2] = load, shortening if lifted else 0.0
    tangent[0, row + 2] = vertical_stiffness * (LEAST_TANGENT if lifted else 1.0)
    strength = bearing["strength"] + bearing["friction"] * load
    slope, k = bearing["slope"] + bearing["curvature"] * load, bearing["hysteretic_k"]
    x, y = deformation[row] - bearing["slip"][0], deformation[row + 1] - bearing["slip"][1]
    stretch = math.sqrt(x * x + y * y)
    kept, radial = 1.0, 0.0
    if k * stretch > strength:
        kept = strength / (k * stretch)
        radial = k * kept / (stretch * stretch)
    for axis, along in enumerate((x, y)):
        moved = deformation[row + axis]
        bearing["trial_slip"][axis] = moved - kept * along
        force[row + axis] = slope * moved + k * kept * along
        plastic[row + axis] = moved - force[row + axis] / bearing["k"]
        tangent[0, row + axis] = max(slope, LEAST_TANGENT * k) + k * kept - radial * along * along
    tangent[1, row] = -radial * x * y
