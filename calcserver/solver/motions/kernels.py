"""Compiled time stepping of single oscillators.

The elastic kernels work on a block of oscillators held in one flat array, a row of BLOCK values
for each quantity, and take STRIDE time steps for each pass over it. The loop over oscillators
then vectorises, with the coefficients in registers.
"""

import cmath
import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from calcserver.base import Array, Indices

F = TypeVar("F", bound=Callable[..., Any])
Recurrence = tuple[float, float, float, float, float, float, float, float]

BLOCK = 64
STRIDE = 8

# Rows 0 to 7 of a block hold the recurrence. The absolute acceleration is -ω² (u + lag v).
_U, _V, _PEAK_U, _PEAK_V, _PEAK_A, _OMEGA, _LAG, _LAST_U, _LAST_V, _SLACK, _EXCESS, _END = range(
    8 * BLOCK, 20 * BLOCK, BLOCK
)
_OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": True, "error_model": "numpy"}


def _kernel(function: F) -> F:
    return cast("F", numba.njit(cache=True, **_OPTIONS)(function))


def _inlined(function: F) -> F:
    return cast("F", numba.njit(forceinline=True, **_OPTIONS)(function))


@_kernel
def _recurrence(omega: float, damping: float, dt: float) -> Recurrence:
    """Nigam and Jennings' exact step, in a form that keeps its digits when ω·dt is small."""
    decay, damped = damping * omega, omega * math.sqrt(1 - damping**2)
    x = complex(-decay, damped) * dt
    growth = cmath.exp(x)
    if omega * dt < 0.1:
        ramp = 1 + 0j
        for order in range(12, 2, -1):
            ramp = 1 + ramp * x / order
        ramp /= 2
    else:
        ramp = (growth - 1 - x) / (x * x)
    from_u = growth * complex(decay, damped)
    from_start, from_end = -dt * (1 + x * ramp - ramp), -dt * ramp
    uu, uv = from_u.imag / damped, growth.imag / damped
    u0, u1 = from_start.imag / damped, from_end.imag / damped
    vu, vv = from_u.real - decay * uu, growth.real - decay * uv
    return uu, uv, u0, u1, vu, vv, from_start.real - decay * u0, from_end.real - decay * u1


@_inlined
def _step(r: Recurrence, u: float, v: float, start: float, end: float) -> tuple[float, float]:
    return (
        r[2] * start + r[3] * end + r[0] * u + r[1] * v,
        r[6] * start + r[7] * end + r[4] * u + r[5] * v,
    )


@_inlined
def _stored(block: Array, j: int) -> Recurrence:
    return (
        block[j],
        block[BLOCK + j],
        block[2 * BLOCK + j],
        block[3 * BLOCK + j],
        block[4 * BLOCK + j],
        block[5 * BLOCK + j],
        block[6 * BLOCK + j],
        block[7 * BLOCK + j],
    )


@_inlined
def _block_at_rest(omegas: Array, damping: float, dt: float) -> Array:
    block = np.zeros(_END)
    for j in range(BLOCK):
        omega = omegas[min(j, len(omegas) - 1)]
        block[_OMEGA + j], block[_LAG + j] = omega, 2 * damping / omega
        for row, coefficient in enumerate(_recurrence(omega, damping, dt)):
            block[row * BLOCK + j] = coefficient
    return block


@_inlined
def _advance(block: Array, ground: Array, steps: int, every_peak: bool) -> None:
    for j in range(BLOCK):
        recurrence, lag = _stored(block, j), block[_LAG + j]
        u, v = block[_U + j], block[_V + j]
        peak_u, peak_v, peak_a = block[_PEAK_U + j], block[_PEAK_V + j], block[_PEAK_A + j]
        for k in range(steps):
            u, v = _step(recurrence, u, v, ground[k], ground[k + 1])
            peak_u = max(peak_u, abs(u))
            if every_peak:
                peak_v = max(peak_v, abs(v))
                peak_a = max(peak_a, abs(u + lag * v))
        block[_U + j], block[_V + j], block[_PEAK_U + j] = u, v, peak_u
        if every_peak:
            block[_PEAK_V + j], block[_PEAK_A + j] = peak_v, peak_a


@_kernel
def sample_peaks(
    ground: Array, dt: float, omegas: Array, damping: float, every_peak: bool
) -> Array:
    """Rows: last u, last v, peak u and, with `every_peak`, peak v and absolute acceleration."""
    results = np.empty((5, len(omegas)))
    whole = (len(ground) - 1) // STRIDE * STRIDE
    for first in range(0, len(omegas), BLOCK):
        block = _block_at_rest(omegas[first : first + BLOCK], damping, dt)
        for i in range(0, whole, STRIDE):
            if every_peak:
                _advance(block, ground[i:], STRIDE, True)
            else:
                _advance(block, ground[i:], STRIDE, False)
        _advance(block, ground[whole:], len(ground) - 1 - whole, True)
        for j in range(min(BLOCK, len(omegas) - first)):
            for row in range(5):
                results[row, first + j] = block[_U + row * BLOCK + j]
            results[4, first + j] *= omegas[first + j] ** 2
    return results


@_inlined
def _free_part(
    u: float, v: float, start: float, slope: float, inverse: float, damping: float
) -> float:
    """The squared size of the free vibration in a step, which can only decay along it."""
    lag = slope * inverse
    offset = u + (start - 2 * damping * lag) * inverse**2
    speed = v * inverse + lag * inverse**2
    return offset**2 + speed**2


@_inlined
def _advance_with_bound(block: Array, ground: Array, steps: int, dt: float, damping: float) -> int:
    """Count the oscillators that might have passed their peak between these samples."""
    doubtful = 0
    for j in range(BLOCK):
        recurrence, inverse = _stored(block, j), 1 / block[_OMEGA + j]
        u, v = block[_U + j], block[_V + j]
        block[_LAST_U + j], block[_LAST_V + j] = u, v
        largest, free = abs(u), 0.0
        for k in range(steps):
            slope = (ground[k + 1] - ground[k]) / dt
            free = max(free, _free_part(u, v, ground[k], slope, inverse, damping))
            u, v = _step(recurrence, u, v, ground[k], ground[k + 1])
            largest = max(largest, abs(u))
        excess = block[_SLACK + j] ** 2 * free - max(block[_PEAK_U + j] - largest, 0.0) ** 2
        block[_U + j], block[_V + j], block[_EXCESS + j] = u, v, excess
        doubtful += excess > 0
    return doubtful


@_inlined
def _look_between(
    block: Array, j: int, ground: Array, dt: float, damping: float, fine: Array, parts: int
) -> None:
    """Take the last steps of oscillator `j` again, subdividing those that may hold its peak."""
    coarse, short, inverse = _stored(block, j), _stored(fine, j), 1 / block[_OMEGA + j]
    u, v, peak = block[_LAST_U + j], block[_LAST_V + j], block[_PEAK_U + j]
    for k in range(len(ground) - 1):
        start, rise = ground[k], ground[k + 1] - ground[k]
        free = _free_part(u, v, start, rise / dt, inverse, damping)
        next_u, next_v = _step(coarse, u, v, start, start + rise)
        if block[_SLACK + j] ** 2 * free > max(peak - max(abs(u), abs(next_u)), 0.0) ** 2:
            for _ in range(parts - 1):
                u, v = _step(short, u, v, start, start + rise / parts)
                start += rise / parts
                peak = max(peak, abs(u))
        u, v = next_u, next_v
    block[_PEAK_U + j] = peak


@_kernel
def subdivided_peaks(
    ground: Array, dt: float, omegas: Array, damping: float, parts: Indices, at_samples: Array
) -> Array:
    """Peak u with every step cut into `parts`, given the peak at the samples.

    Within a step u is a straight line plus a free vibration, so it strays from its chord by a
    bounded multiple of the latter. Only the few steps that could beat the peak are cut.
    """
    peaks = at_samples.copy()
    fine = np.empty(8 * BLOCK)
    for first in range(0, len(omegas), BLOCK):
        block = _block_at_rest(omegas[first : first + BLOCK], damping, dt)
        count = min(BLOCK, len(omegas) - first)
        for j in range(count):
            omega = omegas[first + j]
            block[_PEAK_U + j] = peaks[first + j]
            block[_SLACK + j] = min(2.0, (omega * dt) ** 2 / 8 * math.sqrt(1 + 4 * damping**2))
            for row, coefficient in enumerate(_recurrence(omega, damping, dt / parts[first + j])):
                fine[row * BLOCK + j] = coefficient
        for i in range(0, len(ground) - 1, STRIDE):
            stretch = ground[i : i + STRIDE + 1]
            if len(stretch) > STRIDE:
                doubtful = _advance_with_bound(block, stretch, STRIDE, dt, damping)
            else:
                doubtful = _advance_with_bound(block, stretch, len(stretch) - 1, dt, damping)
            for j in range(count if doubtful else 0):
                if block[_EXCESS + j] > 0:
                    _look_between(block, j, stretch, dt, damping, fine, parts[first + j])
        for j in range(count):
            peaks[first + j] = block[_PEAK_U + j]
    return peaks


@_kernel
def orbit_peaks(
    first: Array, second: Array, dt: float, omega: float, damping: float, parts: int, angles: Array
) -> tuple[float, Array, tuple[float, float, float, float]]:
    """Under two components: the farthest distance, the peak along each angle, the last state."""
    recurrence = _recurrence(omega, damping, dt / parts)
    cosines, sines, peaks = np.cos(angles), np.sin(angles), np.zeros(len(angles))
    x = x_speed = y = y_speed = farthest = 0.0
    smallest = 0.0 if len(angles) else 1e300
    for i in range(len(first) - 1):
        x_rise, y_rise = (first[i + 1] - first[i]) / parts, (second[i + 1] - second[i]) / parts
        for k in range(parts):
            x_ground, y_ground = first[i] + k * x_rise, second[i] + k * y_rise
            x, x_speed = _step(recurrence, x, x_speed, x_ground, x_ground + x_rise)
            y, y_speed = _step(recurrence, y, y_speed, y_ground, y_ground + y_rise)
            farthest = max(farthest, x * x + y * y)
            if x * x + y * y > smallest:
                smallest = 1e300
                for n in range(len(angles)):
                    peaks[n] = max(peaks[n], abs(x * cosines[n] + y * sines[n]))
                    smallest = min(smallest, peaks[n] ** 2)
    return math.sqrt(farthest), peaks, (x, x_speed, y, y_speed)


@_kernel
def bilinear_peaks(
    ground: Array,
    dt: float,
    parts: int,
    omega: float,
    damping: float,
    hardening: float,
    strengths: Array,
) -> tuple[Array, Array]:
    """Peak u of a unit mass for each yield force, and the history of the first.

    Newmark's average acceleration. The spring is linear on each of its three branches, so each
    step is solved exactly, without iterating.
    """
    h, stiffness, viscosity = dt / parts, omega**2, 2 * damping * omega
    dynamic, plastic = 4 / h**2 + 2 * viscosity / h, hardening * stiffness
    count = len(strengths)
    u, v, force, peaks = np.zeros(count), np.zeros(count), np.zeros(count), np.zeros(count)
    history = np.zeros(len(ground))
    for i in range(len(ground) - 1):
        rise = (ground[i + 1] - ground[i]) / parts
        for k in range(parts):
            both_ends = 2 * ground[i] + (2 * k + 1) * rise
            for j in range(count):
                load = 4 / h * v[j] - force[j] - both_ends
                reach = (1 - hardening) * strengths[j]
                elastic = (load - force[j]) / (dynamic + stiffness)
                upper = (load - plastic * u[j] - reach) / (dynamic + plastic)
                lower = (load - plastic * u[j] + reach) / (dynamic + plastic)
                move = min(max(elastic, upper), lower)
                force[j] = load - dynamic * move
                v[j] = 2 / h * move - v[j]
                u[j] += move
                peaks[j] = max(peaks[j], abs(u[j]))
        history[i + 1] = u[0]
    return peaks, history
