"""The tables of COVENIN 1756-1:2019, from two public transcriptions of it."""

from collections.abc import Mapping
from typing import NamedTuple

from calcserver.base import SECONDARY, Label, Source, cite
from calcserver.design.building import CROWDS, PARKING, ROOF, STORAGE, TANK

EDITION = "COVENIN 1756-1:2019"


def clause(number: str, status: Label = SECONDARY) -> Source:
    return cite(f"{EDITION} {number}", status)


DESIGN = Label("design", "diseño", "design")
EXTREME = Label("extreme", "extremo", "extreme")
FREQUENT = Label("frequent", "frecuente", "frequent")
IMPORTANCE: Mapping[str, Mapping[str, float]] = {
    DESIGN: {"A1": 2.0, "A2": 1.5, "B1": 1.2, "B2": 1.0, "C": 0.7},
    EXTREME: {"A1": 3.5, "A2": 2.8, "B1": 2.4, "B2": 2.2},
    FREQUENT: {"A1": 0.45, "A2": 0.30},
}
FREQUENT_TL = 0.85


class SiteClass(NamedTuple):
    """`fa` runs over α·A0 and `fv` over α·A1, at INTENSITIES."""

    fa: tuple[float, ...]
    fv: tuple[float, ...]
    fd: float
    q: float


INTENSITIES = (0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5)
SITE_CLASSES = {
    "A": SiteClass((0.80,) * 7, (0.80,) * 7, 0.85, 1.5),
    "AB": SiteClass((0.85,) * 7, (0.85,) * 7, 0.90, 1.5),
    "B": SiteClass((0.90,) * 7, (0.90,) * 7, 0.95, 1.5),
    "BC": SiteClass((1.00,) * 7, (1.00,) * 7, 1.00, 1.7),
    "C": SiteClass((1.30, 1.30, 1.25, 1.25, 1.20, 1.20, 1.15), (1.40,) * 7, 1.20, 1.7),
    "CD": SiteClass(
        (1.60, 1.50, 1.45, 1.35, 1.25, 1.20, 1.15),
        (1.80, 1.75, 1.75, 1.70, 1.70, 1.65, 1.65),
        1.40,
        1.9,
    ),
    "D": SiteClass(
        (1.90, 1.75, 1.60, 1.40, 1.25, 1.15, 1.00),
        (2.30, 2.20, 2.10, 2.00, 1.95, 1.90, 1.85),
        1.70,
        1.9,
    ),
    "DE": SiteClass(
        (2.40, 2.05, 1.75, 1.35, 1.10, 0.95, 0.80),
        (3.30, 3.00, 2.70, 2.50, 2.30, 2.15, 2.00),
        2.25,
        2.0,
    ),
    "E": SiteClass(
        (2.70, 2.20, 1.85, 1.35, 1.00, 0.85, 0.70),
        (4.00, 3.30, 3.00, 2.70, 2.45, 2.30, 2.15),
        2.65,
        2.0,
    ),
}

# Each has the factors on FA, FV and FD.
TOPOGRAPHY: Mapping[str, tuple[float, float, float]] = {
    Label("mild", "leve", "mild"): (1.00, 1.00, 1.00),
    Label("moderate", "moderada", "moderate"): (1.20, 1.10, 1.05),
    Label("severe", "severa", "severe"): (1.40, 1.20, 1.10),
}
DEPTHS = (0, 10, 30, 60, 100, 200, 300, 500, 750, 1000)
DEPTH_FACTORS = (
    (1.00, 1.00, 1.00, 1.00, 1.01, 1.02, 1.03, 1.05, 1.07, 1.10),
    (0.98, 1.00, 1.00, 1.02, 1.05, 1.08, 1.10, 1.20, 1.30, 1.40),
    (0.93, 0.96, 1.00, 1.05, 1.10, 1.20, 1.30, 1.60, 2.10, 2.80),
)


class Vertical(NamedTuple):
    """γ at the shortest, peak and long periods; η0 and ηC as (constant, slope on α·A0)."""

    first: float
    peak: float
    last: float
    corner: float
    eta_first: tuple[float, float]
    eta_last: tuple[float, float]


VERTICAL = {
    **dict.fromkeys(
        ("A", "AB", "B", "BC"), Vertical(0.7, 1.0, 0.42, 0.2, (0.85, 0.5), (1.45, -1.5))
    ),
    **dict.fromkeys(("C", "CD"), Vertical(0.8, 1.3, 0.36, 0.3, (0.70, 1.0), (1.36, -1.2))),
    **dict.fromkeys(("D", "DE", "E"), Vertical(0.9, 1.6, 0.30, 0.4, (0.55, 1.5), (1.30, -1.0))),
}


class System(NamedTuple):
    """`levels` has R and Cd by design level."""

    levels: Mapping[str, tuple[float, float]]
    overstrength: float


CONCRETE_FRAMES = Label("concrete_frames", "I-a pórticos de concreto", "I-a concrete frames")
STEEL_FRAMES = Label("steel_frames", "I-a pórticos de acero", "I-a steel frames")
TRUSS_FRAMES = Label("truss_frames", "I-b acero, vigas de celosía", "I-b steel truss girders")
PINNED_FRAMES = Label("pinned_frames", "I-c acero, base articulada", "I-c steel, pinned bases")
OTHER = Label("other", "otro", "other")
SYSTEMS: Mapping[str, System] = {
    CONCRETE_FRAMES: System({"ND3": (6, 4.25), "ND2": (4, 3.75), "ND1": (2, 1.75)}, 3),
    STEEL_FRAMES: System({"ND3": (6, 4.25), "ND2": (3.5, 3.25), "ND1": (2.5, 2.25)}, 3),
    Label("composite_frames", "I-a pórticos mixtos", "I-a composite frames"): System(
        {"ND3": (6, 4.25), "ND2": (4, 3.75), "ND1": (2.25, 2)}, 3
    ),
    TRUSS_FRAMES: System({"ND3": (5, 4), "ND1": (2, 1.75)}, 3),
    PINNED_FRAMES: System({"ND3": (4.5, 3.25), "ND2": (3.5, 3), "ND1": (2, 1.75)}, 3),
    Label("eccentric_dual", "II-a acero dual, excéntricas", "II-a steel dual, eccentric"): System(
        {"ND3": (6, 4.25), "ND2": (5, 3.75)}, 2.5
    ),
    Label(
        "concentric_dual", "II-b acero dual, concéntricas", "II-b steel dual, concentric"
    ): System({"ND3": (5, 4), "ND2": (4, 3.5), "ND1": (3, 3)}, 2.5),
}
STEEL_FRAME_SYSTEMS = (STEEL_FRAMES, TRUSS_FRAMES, PINNED_FRAMES)
STEEL_FRAME_CT = 0.08

# The least planes and bays for each ρ, best first.
REDUNDANCY = ((3, 3, 1.0), (2, 2, 1.2), (2, 1, 1.5), (1, 1, 2.0))

IRREGULARITY_FACTORS = {
    **dict.fromkeys(("a.1", "a.2", "a.7", "b.1", "b.2"), 1.3),
    "a.8": 1.2,
    **dict.fromkeys(("a.3", "a.4", "a.5", "a.6", "b.3", "b.4"), 1.1),
}
GREATEST_IRREGULARITY = 1.4

# σ, up to each AA.
PERIOD_CAPS = ((0.10, 1.7), (0.20, 1.55), (float("inf"), 1.4))

BRITTLE = Label("brittle", "frágiles", "brittle")
DRIFT_COLUMNS = {"A1": 0, "A2": 0, "B1": 1, "B2": 2, "C": 2}
DRIFT_LIMITS: Mapping[str, tuple[float, float, float]] = {
    BRITTLE: (0.008, 0.010, 0.012),
    Label("ductile", "dúctiles", "ductile"): (0.012, 0.016, 0.018),
    Label("undamaged", "no susceptibles", "not liable to damage"): (0.016, 0.020, 0.022),
}
EXTREME_DRIFT_FACTOR = 2
FREQUENT_DRIFT_LIMITS = {True: 0.003, False: 0.005}  # by whether the elements are brittle

DWELLINGS = Label("dwellings", "viviendas", "dwellings")
OFFICES = Label("offices", "oficinas o comercios", "offices or shops")
LIVE_SHARES: Mapping[str, float] = {
    DWELLINGS: 0.15,
    OFFICES: 0.25,
    CROWDS: 0.50,
    PARKING: 0.50,
    STORAGE: 0.80,
    TANK: 1.0,
    ROOF: 0.0,
}
