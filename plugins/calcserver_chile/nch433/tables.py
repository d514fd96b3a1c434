"""The tables of NCh433, by edition."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from calcserver.base import SECONDARY, STANDARD, Label, Source, cite
from calcserver_chile.common.arguments import entry


class Soil(NamedTuple):
    """Table 6.3: S, T0, T', n and p."""

    s: float
    t0: float
    t_prime: float
    n: float
    p: float


class System(NamedTuple):
    """Table 5.1. A system without `r0` may not use the modal method."""

    r: float
    r0: float | None


RC_WALLS = Label("rc_walls", "muros de hormigón armado", "RC walls")
RC_FRAMES = Label("rc_frames", "pórticos de hormigón armado", "RC frames")
MIXED_RC = Label(
    "rc_masonry_a", "hormigón y albañilería, criterio A", "RC and masonry, criterion A"
)
MIXED_MASONRY = Label(
    "rc_masonry", "hormigón y albañilería, sin criterio A", "RC and masonry, other"
)
CONFINED_MASONRY = Label("confined_masonry", "albañilería confinada", "confined masonry")
OTHER = Label("other", "otro", "other")

WALL_SYSTEMS = (RC_WALLS, MIXED_RC)
CONCRETE_SYSTEMS = (RC_WALLS, RC_FRAMES, MIXED_RC, MIXED_MASONRY, OTHER)
STOREY_FORMULA_SYSTEMS = (*WALL_SYSTEMS, MIXED_MASONRY, CONFINED_MASONRY)

_SHARED_SYSTEMS: Mapping[str, System] = {
    RC_WALLS: System(7, 11),
    RC_FRAMES: System(7, 11),
    MIXED_RC: System(6, 9),
    MIXED_MASONRY: System(4, 4),
    CONFINED_MASONRY: System(4, 4),
    Label("grouted_masonry", "albañilería armada llena", "grouted masonry"): System(4, 4),
    Label("hollow_masonry", "albañilería armada parcial", "partly grouted masonry"): System(3, 3),
    Label("timber", "madera", "timber"): System(5.5, 7),
    OTHER: System(2, None),
}


class Edition(NamedTuple):
    """`amended` is the text that DS61 changed: there S multiplies every ordinate and Qmin."""

    key: str
    name: str
    amended: bool
    soils: Mapping[str, Soil]
    importances: Mapping[str, float]
    systems: Mapping[str, System]

    def soil(self, name: str) -> Soil:
        return entry(self.soils, name, "soil", self.name)

    def importance(self, category: str) -> float:
        return entry(self.importances, category, "category", self.name)

    def system(self, name: str) -> System:
        return entry(self.systems, name, "system", self.name)

    def soil_factor(self, soil: str) -> float:
        """The S of the spectrum, of C and of their minima. Cmax holds S in both editions."""
        s = self.soil(soil).s
        return s if self.amended else 1.0

    def clause(self, number: str, article: str = "") -> Source:
        """`article` is the one of DS61 that replaces the clause."""
        if self.amended and article:
            return Source(f"DS61 Art. {article}", STANDARD)
        return cite(f"NCh433 {number}")

    @property
    def minimum_shear(self) -> Source:
        return self.clause("6.3.7.1", "14")

    def table(self, number: str) -> Source:
        """For the tables that changed in 2009, whose 1996 print is known at second hand."""
        return cite(f"NCh433 Tabla {number}", STANDARD if self.amended else SECONDARY)


OF96 = Edition(
    "Of96",
    "NCh433.Of96",
    amended=False,
    soils={
        "I": Soil(0.90, 0.15, 0.20, 1.00, 2.0),
        "II": Soil(1.00, 0.30, 0.35, 1.33, 1.5),
        "III": Soil(1.20, 0.75, 0.85, 1.80, 1.0),
        "IV": Soil(1.30, 1.20, 1.35, 1.80, 1.0),
    },
    importances={"A": 1.2, "B": 1.2, "C": 1.0, "D": 0.6},
    systems={
        **_SHARED_SYSTEMS,
        Label("steel_frames", "acero, pórticos", "steel frames"): System(7, 11),
        Label("steel_braced", "acero, arriostrado", "braced steel"): System(7, 11),
    },
)
DS61 = Edition(
    "DS61",
    "NCh433 + DS61",
    amended=True,
    soils={
        "A": Soil(0.90, 0.15, 0.20, 1.00, 2.0),
        "B": Soil(1.00, 0.30, 0.35, 1.33, 1.5),
        "C": Soil(1.05, 0.40, 0.45, 1.40, 1.6),
        "D": Soil(1.20, 0.75, 0.85, 1.80, 1.0),
        "E": Soil(1.30, 1.20, 1.35, 1.80, 1.0),
    },
    importances={"I": 0.6, "II": 1.0, "III": 1.2, "IV": 1.2},
    systems={
        **_SHARED_SYSTEMS,
        Label("steel_omf", "acero OMF", "steel OMF"): System(4, 5),
        Label("steel_imf", "acero IMF", "steel IMF"): System(5, 6),
        Label("steel_smf", "acero SMF", "steel SMF"): System(7, 11),
        Label("steel_stmf", "acero STMF", "steel STMF"): System(6, 10),
        Label("steel_ocbf", "acero OCBF", "steel OCBF"): System(3, 5),
        Label("steel_scbf", "acero SCBF", "steel SCBF"): System(5.5, 8),
        Label("steel_ebf", "acero EBF", "steel EBF"): System(6, 10),
    },
)
EDITIONS = {edition.key: edition for edition in (OF96, DS61)}

# Table 6.4: Cmax / (S·A0/g) by R.
MAXIMUM_COEFFICIENT = {2.0: 0.90, 3.0: 0.60, 4.0: 0.55, 5.5: 0.40, 6.0: 0.35, 7.0: 0.35}

MODAL_MASS = 0.90
MODAL_MASS_SOURCE = Source("NCh433 6.3.3", STANDARD)
LEAST_WALL_SHARE = 0.5  # of the storey shear, for the factor f and for criterion A of Table 5.1

# 5.5.1: the least share of the live load in the seismic weight.
ORDINARY_LIVE_SHARE = 0.25
CROWDED_LIVE_SHARE = 0.50


class Branch(NamedTuple):
    """Cd* = a·T² + b·T + c, up to and including `last_period`."""

    last_period: float
    a: float
    b: float
    c: float


LONGEST_DISPLACEMENT_PERIOD = 5.0
DISPLACEMENT_FACTOR = {
    "A": (
        Branch(0.23, 0, 0, 1),
        Branch(2.52, -0.055, 0.36, 0.92),
        Branch(math.inf, 0.08, -0.9, 3.24),
    ),
    "B": (Branch(0.47, 0, 0, 1), Branch(2.02, 0, 0.95, 0.55), Branch(math.inf, 0.065, -0.75, 3.72)),
    "C": (Branch(0.65, 0, 0, 1), Branch(2.02, 0, 0.57, 0.63), Branch(math.inf, 0.055, -0.63, 2.83)),
    "D": (Branch(0.90, 0, 0, 1), Branch(1.75, 0, 1.1, 0), Branch(math.inf, 0, 0, 1.93)),
}
