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
    dt = float(times[-1] - times[0]) / steps
    slack = _SLACK * dt
    if steps >= _SHOWS_ROUNDING:
        slack = max(slack, min(1.001 * _last_digit(times), _MOST_SLACK * dt))
    if not dt > 0 or np.abs(times - times[0] - dt * np.arange(len(times))).max() > slack:
        gaps = np.diff(times)
        usual = float(np.median(gaps))
        worst = int(np.abs(gaps - usual).argmax())
        text = _UNEVEN.format(before=times[worst], after=times[worst + 1], dt=usual)
        raise InputError(text).at(place(worst + 1))
    shortened = (float(f"{dt:.{digits}g}") for digits in range(1, 18))
    blur = slack / 2 / steps if steps >= _SHOWS_ROUNDING else 1e-9 * dt
    return next(short for short in shortened if abs(short - dt) <= blur)


def _last_digit(times: Array) -> float:
    """The size of the last decimal place that the times use."""
    for decimals in range(7):
        if np.abs(times - times.round(decimals)).max() < 1e-9:
            return 10.0**-decimals
    return 0.0
