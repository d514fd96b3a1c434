"""The tables of COVENIN 1756-1:2001."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from calcserver.base import SECONDARY, Label, Source, cite
from calcserver.design.building import CROWDS, ORDINARY, PARKING, ROOF, STORAGE, TANK

EDITION = "COVENIN 1756:2001"


def clause(number: str, status: Label = SECONDARY) -> Source:
    return cite(f"{EDITION} {number}", status)


GROUND_ACCELERATION = {1: 0.10, 2: 0.15, 3: 0.20, 4: 0.25, 5: 0.30, 6: 0.35, 7: 0.40}
FIRST_HIGH_ZONE = 5
VERTICAL_SHARE = 0.7
IMPORTANCE = {"A": 1.30, "B1": 1.15, "B2": 1.00}
ACCIDENTAL_ECCENTRICITY = 0.06


class Form(NamedTuple):
    corner: float  # T*
    beta: float
    p: float


FORMS = {
    "S1": Form(0.4, 2.4, 1.0),
    "S2": Form(0.7, 2.6, 1.0),
    "S3": Form(1.0, 2.8, 1.0),
    "S4": Form(1.3, 3.0, 0.8),
}


class Site(NamedTuple):
    form: str
    phi: float


class SiteRow(NamedTuple):
    """Holds up to that velocity and depth. `weak_form` replaces the form where A0 <= 0.15."""

    velocity: float
    depth: float
    low_zones: Site
    high_zones: Site
    weak_form: str | None = None


def _under(limit: float) -> float:
    return math.nextafter(limit, 0)


SITES = (
    SiteRow(_under(170), 15, Site("S3", 0.70), Site("S2", 0.90)),
    SiteRow(_under(170), math.inf, Site("S3", 0.70), Site("S3", 0.80), "S4"),
    SiteRow(_under(250), 50, Site("S3", 0.70), Site("S2", 0.95)),
    SiteRow(_under(250), math.inf, Site("S3", 0.70), Site("S3", 0.75), "S4"),
    SiteRow(400, _under(15), Site("S1", 0.80), Site("S1", 1.00)),
    SiteRow(400, 50, Site("S2", 0.80), Site("S2", 0.90)),
    SiteRow(400, math.inf, Site("S3", 0.75), Site("S2", 0.90)),
    SiteRow(500, _under(30), Site("S1", 0.85), Site("S1", 1.00)),
    SiteRow(500, 50, Site("S2", 0.80), Site("S2", 0.90)),
    SiteRow(500, math.inf, Site("S3", 0.70), Site("S2", 0.90)),
    SiteRow(math.inf, math.inf, Site("S1", 0.85), Site("S1", 1.00)),
)
INTERBEDDED = SiteRow(math.inf, math.inf, Site("S2", 0.65), Site("S2", 0.70))
SHARED_VELOCITIES = (170, 250, 400)  # limits that the table gives to two rows, or to none


class SizeLimit(NamedTuple):
    storeys: int
    height: float

    def admits(self, storeys: int, height: float) -> bool:
        return storeys <= self.storeys and round(height, 6) <= self.height


MID_RISE = SizeLimit(10, 30.0)
LOW_RISE = SizeLimit(2, 8.0)

_ESSENTIAL = {(1, 2): {"ND2": None, "ND3": None}, (3, 4, 5, 6, 7): {"ND3": None}}
PERMITTED_LEVELS: Mapping[str, Mapping[tuple[int, ...], Mapping[str, SizeLimit | None]]] = {
    "A": _ESSENTIAL,
    "B1": _ESSENTIAL,
    "B2": {
        (1, 2): {"ND1": MID_RISE, "ND2": None, "ND3": None},
        (3, 4): {"ND2": MID_RISE, "ND3": None},
        (5, 6, 7): {"ND2": LOW_RISE, "ND3": None},
    },
}

CONCRETE = Label("concrete", "concreto", "concrete")
STEEL = Label("steel", "acero", "steel")
COMPOSITE = Label("composite", "mixta", "composite")
TYPES = ("I", "II", "III", "IIIa", "IV")

# By material and design level, over TYPES; None is not permitted.
REDUCTIONS: Mapping[str, Mapping[str, tuple[float | None, ...]]] = {
    CONCRETE: {
        "ND3": (6.0, 5.0, 4.5, 5.0, 2.0),
        "ND2": (4.0, 3.5, 3.0, 3.5, 1.5),
        "ND1": (2.0, 1.75, 1.5, 2.0, 1.25),
    },
    STEEL: {
        "ND3": (6.0, 5.0, 4.0, 6.0, 2.0),
        "ND2": (4.5, 4.0, None, None, 1.5),
        "ND1": (2.5, 2.25, 2.0, None, 1.25),
    },
    COMPOSITE: {
        "ND3": (6.0, 5.0, 4.0, 6.0, 2.0),
        "ND2": (4.0, 4.0, None, None, 1.5),
        "ND1": (2.25, 2.5, 2.25, None, 1.0),
    },
}
GREATEST_R = 6.0
R_PENALTY, R_PENALISED = 0.75, frozenset({"a.4", "b.1", "b.2"})
ACTION_PENALTY, ACTION_PENALISED = 1.3, frozenset({"a.1", "a.2", "a.7", "a.8", "a.9"})
OVERSTRENGTH = {"I": 3.0, "II": 2.5, "III": 2.5, "IIIa": 2.5, "IV": 2.0}

EQUIVALENT_STATIC = Label("static", "estático equivalente", "equivalent static")
PLANE_DYNAMIC = Label("plane", "dinámico plano", "plane dynamic")
SPATIAL_DYNAMIC = Label("spatial", "dinámico espacial", "spatial dynamic")
FLEXIBLE_DYNAMIC = Label(
    "flexible", "dinámico con diafragma flexible", "dynamic with flexible diaphragm"
)
METHODS = (EQUIVALENT_STATIC, PLANE_DYNAMIC, SPATIAL_DYNAMIC, FLEXIBLE_DYNAMIC)
METHOD_FOR = {
    **dict.fromkeys(("a.3", "a.5", "a.6"), PLANE_DYNAMIC),
    **dict.fromkeys(("a.1", "a.2", "a.4", "a.7", "a.8", "b.1", "b.2", "b.3"), SPATIAL_DYNAMIC),
    "b.4": FLEXIBLE_DYNAMIC,
}

LIVE_SHARES: Mapping[str, float] = {
    ORDINARY: 0.25,
    CROWDS: 0.50,
    PARKING: 0.50,
    STORAGE: 1.00,
    TANK: 1.00,
    ROOF: 0.0,
}

FRAME_PERIOD_COEFFICIENTS: Mapping[str, float] = {CONCRETE: 0.07, COMPOSITE: 0.07, STEEL: 0.08}
OTHER_PERIOD_COEFFICIENT = 0.05
PERIOD_CAP = 1.4
CONTROL_PERIOD = 1.6

# By whether the non-structural elements can be damaged.
DRIFT_LIMITS = {
    True: {"A": 0.012, "B1": 0.015, "B2": 0.018},
    False: {"A": 0.016, "B1": 0.020, "B2": 0.024},
}
