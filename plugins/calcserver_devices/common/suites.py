"""What each code asks of a suite of record pairs."""

from typing import NamedTuple

from calcserver.base import SECONDARY, STANDARD, Label, Source, Text, Unconfirmed
from calcserver.solver.motions.spectra import ROTD100, SRSS
from calcserver.solver.motions.target import Band
from calcserver_devices.common.coefficients import ASCE_DAMPERS, ASCE_ISOLATION, NCH2745

ASCE_SUITES = Unconfirmed(
    "ASCE 7-10 §16.1.3.2; ASCE 7-16 §16.2, §17.3, §18.2.2.2",
    Text(
        "la cantidad, la medida, el nivel y el intervalo de períodos del conjunto de registros",
        "the count, measure, level and period range of the suite of records",
    ),
    "suite_rule",
)


class Scaling(NamedTuple):
    """The mean `measure` of so many `pairs` must reach `level` times the target, from `start`
    times the structure's shorter period to `end` times its longer one.
    """

    source: Source
    pairs: int
    measure: Label
    level: float
    start: float
    end: float

    def band(self, shorter: float, longer: float) -> Band:
        if self.source.status != STANDARD:
            ASCE_SUITES.flag()
        return Band(self.start * shorter, self.end * longer)


SCALINGS = {
    Label("ASCE7-10-16", "ASCE 7-10", "ASCE 7-10"): Scaling(
        Source("ASCE 7-10 §16.1.3.2", SECONDARY), 3, SRSS, 1.0, 0.2, 1.5
    ),
    Label("ASCE7-16-16", "ASCE 7-16", "ASCE 7-16"): Scaling(
        Source("ASCE 7-16 §16.2", SECONDARY), 11, ROTD100, 0.9, 0.2, 2.0
    ),
    ASCE_ISOLATION: Scaling(Source("ASCE 7-16 §17.3", SECONDARY), 7, SRSS, 1.0, 0.75, 1.25),
    ASCE_DAMPERS: Scaling(Source("ASCE 7-16 §18.2.2.2", SECONDARY), 7, ROTD100, 1.0, 0.2, 1.25),
    NCH2745: Scaling(Source("NCh2745:2003 §8.4.2", STANDARD), 3, SRSS, 1.17, 0.5, 1.25),
}
