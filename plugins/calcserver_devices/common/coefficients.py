"""The coefficients B that divide a 5 % spectrum, by table."""

from typing import NamedTuple

import numpy as np

from calcserver.base import (
    SECONDARY,
    STANDARD,
    UNCONFIRMED,
    Label,
    Source,
    Text,
    Unconfirmed,
    note,
)

ASCE_ISOLATION = Label("ASCE7-16-17", "ASCE 7-16 aisladores", "ASCE 7-16 isolators")
ASCE_DAMPERS = Label("ASCE7-16-18", "ASCE 7-16 disipadores", "ASCE 7-16 dampers")
FEMA_LONG = Label("FEMA356-B1", "FEMA 356 B1", "FEMA 356 B1")
FEMA_SHORT = Label("FEMA356-BS", "FEMA 356 BS", "FEMA 356 BS")
NCH2745 = Label("NCh2745-2003", "NCh2745:2003", "NCh2745:2003")

FEMA_VALUES = Unconfirmed(
    "FEMA 356 Table 1-6",
    Text("los coeficientes B1 y BS", "the coefficients B1 and BS"),
    "dampings",
)
_HELD = Text(
    "el amortiguamiento {damping:.3g} queda fuera de {table}; se usa su valor extremo, B = {b:g}",
    "the damping {damping:.3g} is outside {table}; its end value, B = {b:g}, is used",
)


class _Table(NamedTuple):
    source: Source
    by_percent: dict[int, float]


_LOW = {2: 0.8, 5: 1.0, 10: 1.2, 20: 1.5}
_ISOLATION = _LOW | {30: 1.7, 40: 1.9, 50: 2.0}
_FEMA = Source(FEMA_VALUES.clause, UNCONFIRMED)
TABLES = {
    ASCE_ISOLATION: _Table(Source("ASCE 7-16 Table 17.5-1", SECONDARY), _ISOLATION),
    ASCE_DAMPERS: _Table(
        Source("ASCE 7-16 Table 18.7-1", SECONDARY),
        _LOW | {30: 1.8, 40: 2.1, 50: 2.4, 60: 2.7, 70: 3.0, 80: 3.3, 90: 3.6, 100: 4.0},
    ),
    FEMA_LONG: _Table(_FEMA, _ISOLATION),
    FEMA_SHORT: _Table(_FEMA, {2: 0.8, 5: 1.0, 10: 1.3, 20: 1.8, 30: 2.3, 40: 2.7, 50: 3.0}),
    NCH2745: _Table(
        Source("NCh2745:2003 Tabla 2", STANDARD),
        {2: 0.65, 5: 1.0, 10: 1.37, 15: 1.67, 20: 1.94, 25: 2.17, 30: 2.38, 50: 3.02},
    ),
}


def coefficient(rule: Label, damping: float) -> float:
    source, values = TABLES[rule]
    if source is _FEMA:
        FEMA_VALUES.flag()
    found = float(np.interp(100 * damping, list(values), list(values.values())))
    if not min(values) <= 100 * damping <= max(values):
        note(_HELD.format(damping=damping, table=source.clause, b=found))
    return found
