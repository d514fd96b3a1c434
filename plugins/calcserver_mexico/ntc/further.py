"""What NTC-Sismo asks beyond drifts: nonlinear analysis, modes, columns and slender walls."""

from typing import TYPE_CHECKING

import numpy as np

from calcserver.base import (
    Check,
    Step,
    Text,
    Unconfirmed,
    units,
    warn,
)
from calcserver.design import building
from calcserver.design.drift import AXES
from calcserver_mexico.common.provisions import Facts
from calcserver_mexico.common.regularity import IRREGULAR, MEASURED, REGULAR
from calcserver_mexico.ntc import dual
from calcserver_mexico.ntc.regularity import DISCONTINUITY
from calcserver_mexico.ntc.shares import frame_shares
from calcserver_mexico.ntc.systems import CONCRETE_FRAMES, CONCRETE_WALLS, STEEL_FRAMES

if TYPE_CHECKING:
    from calcserver.design.structure import Structure
    from calcserver_mexico.ntc.provisions import Ntc

_NONLINEAR_HEIGHTS = {REGULAR: 120.0, IRREGULAR: 100.0}
_LOWEST_NONLINEAR_HEIGHT = 80.0
_LEAST_IN_FRAMES = 0.8  # below it, a system called "frames" is worth a second look
_SLENDERNESS = 4.0
_SHORTEST_PERIOD = 0.4

NONLINEAR_2023 = Unconfirmed(
    "NTC-Sismo 2023 §7.4",
    Text(
        "las alturas que exigen análisis no lineal se toman de la edición anterior",
        "the heights that call for nonlinear analysis are taken from the earlier edition",
    ),
    "zone",
)
FEWER_RECORDS = Unconfirmed(
    "NTC-Sismo 2017/2020 §6.2; 2023 §7.4",
    Text("8 pares de registros si Ts ≤ 1 s", "8 pairs of records where Ts ≤ 1 s"),
    "record_pairs",
)

_NONLINEAR = Text("Análisis no lineal paso a paso", "Nonlinear time-history analysis")
_NOT_IN_TABLES = Text(
    "estas tablas no permiten verificarlo", "these tables do not allow it to be checked"
)
_CONCENTRATION_UNKNOWN = Text(
    "Un muro, columna o contraviento con más del 35 % de la resistencia de su entrepiso lleva sus "
    "fuerzas × 1.25; las tablas no permiten identificarlo y los factores dados no lo incluyen.",
    "A wall, column or brace with over 35 % of its storey's strength has its forces × 1.25; the "
    "tables cannot show which, and the factors given do not include it.",
)


def checks(code: "Ntc", facts: Facts, structure: "Structure | None") -> list[Check]:
    if structure is not None:
        _warn_of_other_system(code, structure)
    elif code.values["concentration"]:
        warn(_CONCENTRATION_UNKNOWN)
    return [
        *_nonlinear(code, facts),
        *_long_modes(code, facts),
        *(check for d in range(2) for check in dual.checks(code, structure, d)),
        *_unbraced_columns(code, facts),
        *_slender_walls(code, structure),
    ]


def _nonlinear(code: "Ntc", facts: Facts) -> list[Check]:
    limit = _NONLINEAR_HEIGHTS.get(facts.regularity.grade, _LOWEST_NONLINEAR_HEIGHT)
    tall = facts.heights is not None and facts.heights[-1] > limit and code.values["zone"] != "I"
    if not tall and not facts.regularity.needs_nonlinear:
        return []
    if tall and code.current:
        NONLINEAR_2023.flag()
    soft_ground = code.site.value.Ts > 1
    if not (soft_ground or code.values["record_pairs"]):
        FEWER_RECORDS.flag()
    reason = Text(
        "la norma lo exige por {cause}, con al menos {pairs} pares de registros; aquí no se hace",
        "the code requires it for {cause}, with at least {pairs} pairs of records; not done here",
    ).format(
        cause=Text("la altura", "the height")
        if tall
        else Text("la irregularidad", "the irregularity"),
        pairs=code.values["record_pairs"] or (12 if soft_ground else 8),
    )
    return [Check("nonlinear", _NONLINEAR, code.source("nonlinear"), reason=reason)]


def _long_modes(code: "Ntc", facts: Facts) -> list[Check]:
    """Only when modes were left out can one of 0.4 s or more be missing."""
    last, ratios = facts.last_period, facts.mass_ratios
    if last is None or ratios is None or not (code.current and code.modal):
        return []
    if len(ratios) >= 3 * len(facts.measures.storeys) > 0 or code.values["modal_mass"]:
        return []
    title = Text("Período del último modo incluido", "Period of the last mode included")
    source = code.source("modal")
    return [
        Check("last_mode", title, source, last, _SHORTEST_PERIOD, units.PERIOD, "", "T ≤ 0.4 s")
    ]


def _unbraced_columns(code: "Ntc", facts: Facts) -> list[Check]:
    loose = facts.measures.values.get("unbraced_columns")
    measured_none = loose is not None and not loose.any()
    if not (code.current and facts.regularity.fails(DISCONTINUITY)) or (
        measured_none and facts.regularity.findings[DISCONTINUITY].origin == MEASURED
    ):
        return []
    title = Text("Pandeo de columnas de doble altura", "Buckling of double-height columns")
    reason = Text(
        "requieren la mitad de la carga de pandeo de las contiguas de un piso; no se calcula",
        "they need half the buckling load of the single-storey ones beside them; not computed here",
    )
    return [Check("double_height", title, code.source("regularity"), reason=reason)]


def _slender_walls(code: "Ntc", structure: "Structure | None") -> list[Check]:
    in_use = any(code.system(direction).name == CONCRETE_WALLS for direction in range(2))
    if not (in_use and code.values["slender_walls"]) or code.values["drift_limit"]:
        return []
    title = Text("Esbeltez de los muros", "Slenderness of the walls")
    source = code.source("systems")
    if structure is None or not structure.building.walls:
        reason = _NOT_IN_TABLES if structure is None else Text("no hay muros", "there are no walls")
        return [Check("slender_walls", title, source, reason=reason)]
    stacks: dict[tuple[float, ...], list[building.Wall]] = {}
    for wall in structure.building.walls:
        stacks.setdefault(tuple(np.round([*wall.centre, wall.angle], 2)), []).append(wall)
    heights = structure.levels.storey_heights
    sizes = (
        (sum(heights[w.storey] for w in stack), max(w.length for w in stack), stack[0].name)
        for stack in stacks.values()
    )
    height, length, name = min(sizes, key=lambda wall: (wall[0] / wall[1], wall[2]))
    return [
        Check(
            "slender_walls",
            title,
            source,
            _SLENDERNESS,
            float(height / length),
            place=name,
            expression="4 ≤ H / L",
            steps=[
                Step("", Text("Altura del muro", "Wall height"), height, units.LENGTH, symbol="H"),
                Step("", Text("Largo del muro", "Wall length"), length, units.LENGTH, symbol="L"),
            ],
        )
    ]


def _warn_of_other_system(code: "Ntc", structure: "Structure") -> None:
    for direction, axis in enumerate(AXES):
        name = code.system(direction).name
        if name in (CONCRETE_FRAMES, STEEL_FRAMES):
            in_columns = frame_shares(structure, direction)[0]
            if in_columns < _LEAST_IN_FRAMES:
                other = Text(
                    "El sistema en {axis} es «{name}», pero las columnas toman solo {share:.0%} "
                    "del cortante basal; revise Q y la distorsión límite.",
                    'The system in {axis} is "{name}", but columns take only {share:.0%} of the '
                    "base shear; check Q and the drift limit.",
                )
                warn(other.format(axis=axis, name=name, share=in_columns))
