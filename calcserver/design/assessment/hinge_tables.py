"""FEMA 356's modelling parameters and acceptance limits for concrete hinges."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    SECONDARY,
    UNCONFIRMED,
    Array,
    Indices,
    InputError,
    Label,
    Source,
    Text,
    Unconfirmed,
    joined,
)
from calcserver.base.checks import PASSING_RATIO

BEAM = Label("beam", "viga", "beam")
COLUMN = Label("column", "columna", "column")
WALL = Label("wall", "muro", "wall")
COUPLING_BEAM = Label("coupling_beam", "viga de acople", "coupling beam")
UNDER_WALL = Label(
    "under_wall", "columna bajo muro discontinuo", "column under a discontinued wall"
)
MEMBERS = (BEAM, COLUMN, WALL, COUPLING_BEAM, UNDER_WALL)

FLEXURE = Label("flexure", "flexión", "flexure")
SHEAR = Label("shear", "corte", "shear")
SPLICE = Label("splice", "traslape", "splice")
EMBEDMENT = Label("embedment", "anclaje en el nudo", "embedment")
HIGH_AXIAL = Label("high_axial", "carga axial alta", "high axial load")
DIAGONAL = Label("diagonal", "barras diagonales", "diagonal bars")
CONDITIONS = (FLEXURE, SHEAR, SPLICE, EMBEDMENT, HIGH_AXIAL, DIAGONAL)

PRIMARY = Label("primary", "primario", "primary")
SECONDARY_COMPONENT = Label("secondary", "secundario", "secondary")

STATES = (
    Label("elastic", "elástica", "elastic"),
    Label("<=IO", "hasta IO", "up to IO"),
    Label("IO-LS", "IO a LS", "IO to LS"),
    Label("LS-CP", "LS a CP", "LS to CP"),
    Label(">CP", "más de CP", "past CP"),
)
HIGH_AXIAL_SHARE = 0.70
_PSI = 6.894757293168361
NO_ROTATION = 1e-9


def _table(number: str, status: Label) -> Source:
    return Source(Text(f"FEMA 356, tabla {number}", f"FEMA 356, Table {number}"), status)


SOURCES = {
    BEAM: _table("6-7", SECONDARY),
    COLUMN: _table("6-8", SECONDARY),
    **dict.fromkeys((WALL, COUPLING_BEAM, UNDER_WALL), _table("6-18", UNCONFIRMED)),
}
ALL_TABLES = Source(
    Text("FEMA 356, tablas 6-7, 6-8 y 6-18", "FEMA 356, Tables 6-7, 6-8 and 6-18"), SECONDARY
)
SHEAR_WALL_SOURCE = _table("6-19", UNCONFIRMED)

WALL_TABLE = Unconfirmed(
    SOURCES[WALL].clause,
    Text(
        "parámetros y límites de muros, vigas de acople y columnas bajo muros",
        "parameters and limits of walls, coupling beams and columns under walls",
    ),
    "hinges",
)
SHEAR_WALL_TABLE = Unconfirmed(
    SHEAR_WALL_SOURCE.clause,
    Text("derivas de muros que fallan por corte", "drifts of walls governed by shear"),
)
_NO_ROW = Text(
    "la tabla de {member} no tiene la condición «{condition}»; se admite {allowed}",
    'the table for a {member} has no condition "{condition}"; allowed: {allowed}',
)


class HingeRules(NamedTuple):
    """Plastic rotations, but for `c`, the share of the strength that is left after `a`."""

    a: float
    b: float
    c: float
    IO: float
    LS: float
    CP: float


Row = tuple[float, ...]
"""a, b, c, IO, then LS and CP of a primary component, then of a secondary one. Nil for a dash."""

# For each detailing: the low index at low and at high shear, then the high index likewise.
_FLEXURE: Mapping[Label, Mapping[bool, tuple[Row, ...]]] = {
    BEAM: {
        True: (
            (0.025, 0.05, 0.2, 0.010, 0.02, 0.025, 0.02, 0.05),
            (0.02, 0.04, 0.2, 0.005, 0.01, 0.02, 0.02, 0.04),
            (0.02, 0.03, 0.2, 0.005, 0.01, 0.02, 0.02, 0.03),
            (0.015, 0.02, 0.2, 0.005, 0.005, 0.015, 0.015, 0.02),
        ),
        False: (
            (0.02, 0.03, 0.2, 0.005, 0.01, 0.02, 0.02, 0.03),
            (0.01, 0.015, 0.2, 0.0015, 0.005, 0.01, 0.01, 0.015),
            (0.01, 0.015, 0.2, 0.005, 0.01, 0.01, 0.01, 0.015),
            (0.005, 0.01, 0.2, 0.0015, 0.005, 0.005, 0.005, 0.01),
        ),
    },
    COLUMN: {
        True: (
            (0.02, 0.03, 0.2, 0.005, 0.015, 0.02, 0.02, 0.03),
            (0.016, 0.024, 0.2, 0.005, 0.012, 0.016, 0.016, 0.024),
            (0.015, 0.025, 0.2, 0.003, 0.012, 0.015, 0.018, 0.025),
            (0.012, 0.02, 0.2, 0.003, 0.01, 0.012, 0.013, 0.02),
        ),
        False: (
            (0.006, 0.015, 0.2, 0.005, 0.005, 0.006, 0.01, 0.015),
            (0.005, 0.012, 0.2, 0.005, 0.004, 0.005, 0.006, 0.012),
            (0.003, 0.01, 0.2, 0.002, 0.002, 0.003, 0.006, 0.01),
            (0.002, 0.008, 0.2, 0.002, 0.002, 0.002, 0.005, 0.008),
        ),
    },
    WALL: {
        True: (
            (0.015, 0.020, 0.75, 0.005, 0.010, 0.015, 0.015, 0.020),
            (0.010, 0.015, 0.40, 0.004, 0.008, 0.010, 0.010, 0.015),
            (0.009, 0.012, 0.60, 0.003, 0.006, 0.009, 0.009, 0.012),
            (0.005, 0.010, 0.30, 0.0015, 0.003, 0.005, 0.005, 0.010),
        ),
        False: (
            (0.008, 0.015, 0.60, 0.002, 0.004, 0.008, 0.008, 0.015),
            (0.006, 0.010, 0.30, 0.002, 0.004, 0.006, 0.006, 0.010),
            (0.003, 0.005, 0.25, 0.001, 0.002, 0.003, 0.003, 0.005),
            (0.002, 0.004, 0.20, 0.001, 0.001, 0.002, 0.002, 0.004),
        ),
    },
    COUPLING_BEAM: {
        True: 2
        * (
            (0.025, 0.050, 0.75, 0.010, 0.020, 0.025, 0.025, 0.050),
            (0.020, 0.040, 0.50, 0.005, 0.010, 0.020, 0.020, 0.040),
        ),
        False: 2
        * (
            (0.020, 0.035, 0.50, 0.006, 0.012, 0.020, 0.020, 0.035),
            (0.010, 0.025, 0.25, 0.005, 0.008, 0.010, 0.010, 0.025),
        ),
    },
}
_INDEX_RANGES = {BEAM: (0, 0.5), COLUMN: (0.1, 0.4), WALL: (0.1, 0.25), COUPLING_BEAM: (0, 1)}
_SHEAR_RANGE = (3, 6)

_BRITTLE: Row = (0.0,) * 8
# The good detailing, then the poor one: for shear and splices, hoops within d/2 or beyond it.
_OTHERS: Mapping[tuple[Label, Label], tuple[Row, ...]] = {
    (BEAM, SHEAR): (
        (0.003, 0.02, 0.2, 0.0015, 0.002, 0.003, 0.01, 0.02),
        (0.003, 0.01, 0.2, 0.0015, 0.002, 0.003, 0.005, 0.01),
    ),
    (BEAM, SPLICE): (
        (0.003, 0.02, 0, 0.0015, 0.002, 0.003, 0.01, 0.02),
        (0.003, 0.01, 0, 0.0015, 0.002, 0.003, 0.005, 0.01),
    ),
    (BEAM, EMBEDMENT): 2 * ((0.015, 0.03, 0.2, 0.01, 0.01, 0.015, 0.02, 0.03),),
    (COLUMN, SHEAR): 2 * ((0, 0, 0, 0, 0, 0, 0.003, 0.004),),
    (COLUMN, SPLICE): (
        (0.01, 0.02, 0.4, 0.005, 0.005, 0.01, 0.01, 0.02),
        (0, 0.01, 0.2, 0, 0, 0, 0.005, 0.01),
    ),
    (COLUMN, HIGH_AXIAL): ((0.015, 0.025, 0.02, 0, 0.005, 0.01, 0.01, 0.02), _BRITTLE),
    (COUPLING_BEAM, DIAGONAL): 2 * ((0.030, 0.050, 0.80, 0.006, 0.018, 0.030, 0.030, 0.050),),
    (UNDER_WALL, FLEXURE): ((0.010, 0.015, 0.20, 0.003, 0.007, 0.010, 0, 0), _BRITTLE),
}
_SHEAR_WALL_DRIFTS: Row = (0.0075, 0.02, 0.40, 0.004, 0.006, 0.0075, 0.0075, 0.015)


def shear_index(shear: float, area: float, fc: float) -> float:
    """V / (A·√f'c), which the tables take in lb, in and psi."""
    return abs(shear) / area / _PSI / math.sqrt(fc / _PSI)


def _rules(row: Row | Array, component: Label) -> HingeRules:
    a, b, c, immediate, *later = map(float, row)
    safety, collapse = later[:2] if component == PRIMARY else later[2:]
    return HingeRules(a, b, c, min(immediate, safety), safety, collapse)


def _interpolated(rows: tuple[Row, ...], by_index: float, by_shear: float) -> Array:
    weights = np.outer([1 - by_index, by_index], [1 - by_shear, by_shear]).ravel()
    return weights @ np.array(rows)


def conditions_of(member: Label) -> list[Label]:
    return list(dict.fromkeys([FLEXURE, *(known for kind, known in _OTHERS if kind == member)]))


def hinge_rules(
    member: Label,
    condition: Label,
    index: float,
    shear: float,
    *,
    conforming: bool,
    component: Label = PRIMARY,
) -> HingeRules:
    """`index` is that of the steel for a beam, and of the axial load otherwise.

    The tables' first and last rows hold for every index beyond them.
    """
    if SOURCES[member].status == UNCONFIRMED:
        WALL_TABLE.flag()
    if (member, condition) in _OTHERS:
        return _rules(_OTHERS[member, condition][0 if conforming else 1], component)
    if condition != FLEXURE:
        allowed = conditions_of(member)
        raise InputError(
            _NO_ROW.format(member=member, condition=condition, allowed=joined(allowed))
        )
    by_index = float(np.interp(index, _INDEX_RANGES[member], [0, 1]))
    by_shear = float(np.interp(shear, _SHEAR_RANGE, [0, 1]))
    return _rules(_interpolated(_FLEXURE[member][conforming], by_index, by_shear), component)


def least_of(*rules: HingeRules) -> HingeRules:
    """Where several conditions apply."""
    return HingeRules._make(map(min, zip(*rules, strict=True)))


def shear_wall_rules(component: Label) -> HingeRules:
    """Total drifts in place of plastic rotations."""
    SHEAR_WALL_TABLE.flag()
    return _rules(_SHEAR_WALL_DRIFTS, component)


def states_of(rotations: Array, limits: Array) -> Indices:
    """Into STATES; `limits` has IO, LS and CP on a last axis. A rotation on a limit meets it."""
    size = np.abs(rotations)
    passed = (size[..., None] > limits * PASSING_RATIO).sum(axis=-1)
    return np.where(size > NO_ROTATION, 1 + passed, 0)
