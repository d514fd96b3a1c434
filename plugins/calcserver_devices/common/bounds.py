"""Lower and upper bounds of a device's properties, as factors on the nominal ones."""

from typing import NamedTuple

from calcserver.base import Label, Text, Unconfirmed

LOWER = Label("lower", "inferior", "lower")
NOMINAL = Label("nominal", "nominal", "nominal")
UPPER = Label("upper", "superior", "upper")


class Bounds(NamedTuple):
    lower: float = 1.0
    upper: float = 1.0

    def at(self, bound: Label) -> float:
        return {LOWER: self.lower, NOMINAL: 1.0, UPPER: self.upper}[bound]


class LeastSpread(NamedTuple):
    bounds: Bounds
    doubt: Unconfirmed

    def widen(self, bounds: Bounds) -> Bounds:
        wider = Bounds(min(bounds.lower, self.bounds.lower), max(bounds.upper, self.bounds.upper))
        if wider != bounds:
            self.doubt.flag()
        return wider


UNQUALIFIED_ISOLATOR = Unconfirmed(
    "ASCE 7-16 §17.2.8.4",
    Text(
        "sin ensayos de calificación aprobados, λmin ≤ 0.6 y λmax ≥ 1.8",
        "without approved qualification tests, λmin ≤ 0.6 and λmax ≥ 1.8",
    ),
    "qualified",
)
UNQUALIFIED_DAMPER = Unconfirmed(
    "ASCE 7-16 §18.2.4.5",
    Text("en disipadores, λmin ≤ 0.85 y λmax ≥ 1.2", "for dampers, λmin ≤ 0.85 and λmax ≥ 1.2"),
    "least_spread",
)
ISOLATOR_SPREAD = LeastSpread(Bounds(0.6, 1.8), UNQUALIFIED_ISOLATOR)
DAMPER_SPREAD = LeastSpread(Bounds(0.85, 1.2), UNQUALIFIED_DAMPER)
