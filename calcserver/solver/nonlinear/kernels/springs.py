"""Uniaxial laws, kinematic and peak-oriented, with loss of strength."""

import numpy as np

from calcserver.base.arrays import Array
from calcserver.solver.nonlinear.kernels.compiled import called, inlined
from calcserver.solver.nonlinear.kernels.layout import (
    BROKEN,
    INTACT,
    NEGATIVE,
    POSITIVE,
    RESIDUAL,
    Record,
    Records,
)

_ROUNDING = 1e-11
_SIMULTANEOUS = 1e-6  # of a step


@inlined
def _backbone(spring: Record, sense: int, x: float) -> tuple[float, float]:
    """Force and slope of the branch past yield, with `x` and the force positive in `sense`."""
    strength = spring["strength"][sense]
    if spring["stage"][sense] != INTACT:
        return spring["retained"][sense] * strength, 0.0
    slope = spring["slope"][sense]
    force = strength + slope * (x - strength / spring["k"])
    if slope < 0.0 and force < spring["least_strength"][sense]:
        return spring["least_strength"][sense], 0.0
    return force, slope


@inlined
def _kinematic(spring: Record, x: float) -> tuple[float, float]:
    force, slope = spring["force"] + spring["k"] * (x - spring["x"]), spring["k"]
    upper, upper_slope = _backbone(spring, POSITIVE, x)
    lower, lower_slope = _backbone(spring, NEGATIVE, -x)
    if force > upper:
        force, slope = upper, upper_slope
    # Should the two bounds cross, the one that has lost its strength governs.
    if force < -lower and (-lower <= upper or spring["stage"][POSITIVE] == INTACT):
        force, slope = -lower, lower_slope
    return force, slope


@inlined
def _peak_oriented(spring: Record, x: float) -> tuple[float, float]:
    sense = POSITIVE if spring["force"] >= 0.0 else NEGATIVE
    sign = 1.0 - 2.0 * sense
    zero = spring["x"] - spring["force"] / spring["unloading"][sense]
    spring["trial_origin"][POSITIVE] = spring["origin"][POSITIVE]
    spring["trial_origin"][NEGATIVE] = spring["origin"][NEGATIVE]
    crossed = sign * (x - zero) < 0.0
    if crossed:
        sense, sign = 1 - sense, -sign
    if crossed or spring["force"] == 0.0:
        spring["trial_origin"][sense] = sign * zero
    along, origin = sign * x, spring["trial_origin"][sense]
    reach = max(spring["reach"][sense], spring["strength"][sense] / spring["k"])
    force, slope = _backbone(spring, sense, max(along, reach))
    if origin <= along < reach:
        slope = force / (reach - origin)
        force = slope * (along - origin)
    elastic = spring["unloading"][sense] * (along - sign * zero)
    if elastic < force:
        force, slope = elastic, spring["unloading"][sense]
    return sign * force, slope


@called
def respond(spring: Record, x: float) -> tuple[float, float]:
    """Force and tangent at `x`, reached monotonically from the last converged state."""
    force, slope = _peak_oriented(spring, x) if spring["peak_oriented"] else _kinematic(spring, x)
    spring["trial_x"], spring["trial_force"] = x, force
    return force, slope


@inlined
def plastic_part(spring: Record, before: float) -> float:
    """The trial deformation that is not elastic; exactly `before` when only rounding moved it."""
    plastic = spring["trial_x"] - spring["trial_force"] / spring["k"]
    size = abs(spring["trial_x"]) + abs(spring["x"])
    return before if abs(plastic - before) <= _ROUNDING * size else plastic


@called
def accept(spring: Record, plastic: float, at: float) -> None:
    spring["x"], spring["force"] = spring["trial_x"], spring["trial_force"]
    if plastic != 0.0 and np.isnan(spring["first_yield"]):
        spring["first_yield"] = at
    for sense in range(2):
        spring["accepted_stage"][sense] = spring["stage"][sense]
        spring["accepted_retained"][sense] = spring["retained"][sense]
        if not spring["peak_oriented"]:
            continue
        spring["origin"][sense] = spring["trial_origin"][sense]
        along = (1.0 - 2.0 * sense) * spring["x"]
        at_yield = spring["strength"][sense] / spring["k"]
        if along > max(spring["reach"][sense], at_yield):
            spring["reach"][sense] = along
            degraded = spring["k"] * (at_yield / along) ** spring["unloading_exponent"]
            spring["unloading"][sense] = max(degraded, abs(spring["force"]) / along)


@called
def elastic_range(spring: Record, plastic: float) -> tuple[float, float]:
    """The forces between which the law need not be asked; empty when it always must be."""
    yielded = spring["reach"][POSITIVE] + spring["reach"][NEGATIVE] > 0.0
    damaged = spring["stage"][POSITIVE] + spring["stage"][NEGATIVE] != INTACT
    if yielded or damaged or spring["curve_stop"] > spring["curve_start"]:
        return np.inf, -np.inf
    k, up, down = spring["k"], spring["slope"][POSITIVE], spring["slope"][NEGATIVE]
    return (
        plastic * down * k / (k - down) - spring["strength"][NEGATIVE],
        plastic * up * k / (k - up) + spring["strength"][POSITIVE],
    )


@inlined
def _next_loss(spring: Record, sense: int, before: float, now: float) -> float:
    """The fraction of the step at which the next point of loss was passed; infinite if not."""
    stage, sign = spring["stage"][sense], 1.0 - 2.0 * sense
    limit = spring["loss_at"][sense] if stage == INTACT else spring["break_at"][sense]
    if stage == BROKEN or sign * now <= limit:
        return np.inf
    if sign * before >= limit:
        return 0.0
    return (limit - sign * before) / (sign * (now - before))


@called
def earliest_loss(springs: Records, before: Array, now: Array) -> float:
    """The fraction of the increment at which a hinge first passed a point of loss, or infinity."""
    earliest = np.inf
    for row in range(len(springs)):
        for sense in range(2):
            earliest = min(earliest, _next_loss(springs[row], sense, before[row], now[row]))
    return earliest


@called
def start_losses(springs: Records, before: Array, now: Array, earliest: float) -> None:
    """Only the first hinges to pass a point of loss take it, since their drop unloads the rest."""
    for row in range(len(springs)):
        spring = springs[row]
        for sense in range(2):
            if _next_loss(spring, sense, before[row], now[row]) <= earliest + _SIMULTANEOUS:
                spring["stage"][sense] += 1
                if spring["stage"][sense] == BROKEN:
                    spring["stage"][1 - sense] = BROKEN


@called
def lower_strengths(springs: Records, most: float) -> bool:
    """Carry on with the drops under way, by `most` of the strength. False if there are none."""
    lowered = False
    for row in range(len(springs)):
        spring = springs[row]
        for sense in range(2):
            stage = spring["stage"][sense]
            goal = spring["residual"][sense] if stage == RESIDUAL else 0.0
            if stage != INTACT and spring["retained"][sense] > goal:
                spring["retained"][sense] = max(goal, spring["retained"][sense] - most)
                lowered = True
    return lowered


@called
def undo_losses(springs: Records) -> None:
    for row in range(len(springs)):
        spring = springs[row]
        for sense in range(2):
            spring["stage"][sense] = spring["accepted_stage"][sense]
            spring["retained"][sense] = spring["accepted_retained"][sense]
