"""The time step behind a column of times, which are rounded when printed."""

from collections.abc import Callable

import numpy as np

from calcserver.base import Array, InputError, Text

_UNEVEN = Text(
    "el paso de tiempo no es constante: de {before:g} a {after:g} s, cuando el usual es {dt:g} s",
    "the time step is not constant: from {before:g} to {after:g} s, where it is usually {dt:g} s",
)
_SLACK = 0.01
_MOST_SLACK = 0.3
_SHOWS_ROUNDING = 20


def _sample(index: int) -> Text:
    return Text("muestra {n}", "sample {n}").format(n=index + 1)


def step_of(times: Array, place: Callable[[int], Text | str] = _sample) -> float | None:
    """Refuses gaps, repeats and drift; None when there is no second time."""
    if len(times) < 2:
        return None
    steps = len(times) - 1
    offsets, centred = np.arange(-steps / 2, steps / 2 + 0.5), times - times.sum() / len(times)
    dt = float(offsets @ centred / (offsets @ offsets))
    straying = float(np.abs(centred - dt * offsets).max())
    if not (dt > 0 and (straying <= _SLACK * dt or _is_rounding(straying, times, dt))):
        gaps = np.diff(times)
        usual = float(np.median(gaps))
        worst = int(np.abs(gaps - usual).argmax())
        text = _UNEVEN.format(before=times[worst], after=times[worst + 1], dt=usual)
        raise InputError(text).at(place(worst + 1))
    shortened = (float(f"{dt:.{digits}g}") for digits in range(1, 18))
    return next(short for short in shortened if abs(short - dt) <= straying / steps + 1e-9 * dt)


def _is_rounding(straying: float, times: Array, dt: float) -> bool:
    """Whether the times stray from an even step by less than their last decimal place."""
    if len(times) < _SHOWS_ROUNDING or straying > _MOST_SLACK * dt:
        return False
    return any(
        straying <= 0.75 * 10.0**-decimals and np.abs(times - times.round(decimals)).max() < 1e-9
        for decimals in range(7)
    )
