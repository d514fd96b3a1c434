"""Baseline correction, filtering and integration. Whatever changes a record leaves a note."""

from dataclasses import replace

import numpy as np

from calcserver.base import Array, InputError, Text, joined, note
from calcserver.solver.motions.record import Record

FILTER_ORDER = 4
BASELINE_DEGREE = 2

_TAPERED_SHARE = 0.05
_PAD_CYCLES_PER_ORDER = 0.75

_BAD_CORNER = Text(
    "la frecuencia de corte {corner:g} Hz debe estar entre {low:.3g} Hz y la de Nyquist, "
    "{nyquist:g} Hz",
    "the corner frequency {corner:g} Hz must lie between {low:.3g} Hz and Nyquist's, "
    "{nyquist:g} Hz",
)
_CORNERS_CROSSED = Text(
    "el corte pasa-altos ({high_pass:g} Hz) debe ser menor que el pasa-bajos ({low_pass:g} Hz)",
    "the high-pass corner ({high_pass:g} Hz) must be below the low-pass one ({low_pass:g} Hz)",
)
_FILTERED = Text(
    "se quitó la media, se suavizó el 5 % de cada extremo y se aplicó un filtro Butterworth de "
    "orden {order}, de ida y vuelta: {corners}",
    "the mean was removed, 5 % of each end tapered, and a Butterworth filter of order {order} "
    "run forwards and backwards: {corners}",
)
_CORNER_NAMES = {
    "highpass": Text("pasa-altos de {corner:g} Hz", "high-pass at {corner:g} Hz"),
    "lowpass": Text("pasa-bajos de {corner:g} Hz", "low-pass at {corner:g} Hz"),
}
_BASELINE = Text(
    "línea base corregida con un polinomio de grado {degree}",
    "baseline corrected with a polynomial of degree {degree}",
)


def integral(values: Array, dt: float) -> Array:
    """The running trapezoidal integral, from zero."""
    return np.concatenate([[0.0], np.cumsum(values[1:] + values[:-1]) * (dt / 2)])


def velocity_and_displacement(record: Record) -> tuple[Array, Array]:
    velocity = integral(record.acceleration, record.dt)
    return velocity, integral(velocity, record.dt)


def baseline_corrected(record: Record, degree: int = BASELINE_DEGREE) -> Record:
    """Less the polynomial that leaves the smallest velocity, in the least-squares sense."""
    shapes = np.polynomial.legendre.legvander(np.linspace(-1, 1, record.points), degree)
    drifts = np.column_stack([integral(shape, record.dt) for shape in shapes.T])
    weights = np.linalg.lstsq(drifts, integral(record.acceleration, record.dt), rcond=None)[0]
    note(_BASELINE.format(degree=degree))
    return replace(record, acceleration=record.acceleration - shapes @ weights)


def filtered(
    record: Record, high_pass: float | None, low_pass: float | None, order: int = FILTER_ORDER
) -> Record:
    """Zero-phase Butterworth filtering, on zero pads that are then cut off again."""
    corners = {kind: hz for kind, hz in (("highpass", high_pass), ("lowpass", low_pass)) if hz}
    if not corners:
        return record
    _check_corners(record, high_pass, low_pass)
    from scipy import signal

    sections = np.vstack(
        [
            signal.butter(order, hz, kind, fs=1 / record.dt, output="sos")
            for kind, hz in corners.items()
        ]
    )
    taper = signal.windows.tukey(record.points, 2 * _TAPERED_SHARE)
    pad = int(np.ceil(_PAD_CYCLES_PER_ORDER * order / min(corners.values()) / record.dt))
    centred = (record.acceleration - record.acceleration.mean()) * taper
    result = signal.sosfiltfilt(sections, np.pad(centred, pad), padtype=None)[pad:-pad]
    names = joined(_CORNER_NAMES[kind].format(corner=hz) for kind, hz in corners.items())
    note(_FILTERED.format(order=order, corners=names))
    known = max(high_pass or 0, record.high_pass or 0) or None
    return replace(record, acceleration=result, high_pass=known)


def _check_corners(record: Record, high_pass: float | None, low_pass: float | None) -> None:
    low, nyquist = 0.5 / record.duration, 0.5 / record.dt
    for corner in (high_pass, low_pass):
        if corner and not low <= corner < nyquist:
            raise InputError(_BAD_CORNER.format(corner=corner, low=low, nyquist=nyquist))
    if high_pass and low_pass and high_pass >= low_pass:
        raise InputError(_CORNERS_CROSSED.format(high_pass=high_pass, low_pass=low_pass))
