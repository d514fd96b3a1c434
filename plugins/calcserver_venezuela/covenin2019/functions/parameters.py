"""Look-ups: system, redundancy, irregularity, seismic weight and drift."""

import math
from typing import Annotated

from calcserver.base import (
    Choice,
    InputError,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    joined,
    note,
    units,
    warn,
)
from calcserver.base.common_arguments import Heights, LevelDisplacements
from calcserver_venezuela.common import deformations
from calcserver_venezuela.common.arguments import DeadWeight, DesignLevel, LiveWeight
from calcserver_venezuela.common.regularity import IRREGULARITIES
from calcserver_venezuela.covenin2019 import tables
from calcserver_venezuela.covenin2019.arguments import Cd, Earthquake, Elements, Group
from calcserver_venezuela.covenin2019.functions.spectra import importance
from calcserver_venezuela.covenin2019.tables import DESIGN, clause

DRIFT_SOURCE = clause("10.1 a 10.4, Tabla 25")
CLASSES_OF_2001 = Unconfirmed(
    clause("Tabla 14").clause,
    Text(
        "las irregularidades se nombran y se miden como en la edición de 2001",
        "irregularities are named and measured as in the 2001 edition",
    ),
    "fi",
)

SYSTEM = Choice(Text("Sistema estructural", "Structural system"), tables.SYSTEMS)
_USE = Choice(Text("Uso del nivel", "Use of the level"), tables.LIVE_SHARES)
_PLANES = Number(Text("Planos resistentes", "Resisting planes"), 1, 1000, whole=True)
_BAYS = Number(Text("Vanos de cada plano", "Bays in each plane"), 1, 1000, whole=True)
_NO_LEVEL = Text(
    "«{system}» no admite {level}; se admite {levels}",
    '"{system}" does not permit {level}; allowed: {levels}',
)
_SOURCES_DIFFER = Text(
    "las fuentes discrepan en Ω0 de los pórticos de acero ND2 y ND1: se da el mayor",
    "the sources differ on Ω0 of ND2 and ND1 steel frames: the greater is given",
)
_SHORT_COLUMN = Text(
    "no se conoce el factor de la columna corta (a.9): no se incluye en FI",
    "the factor for a short column (a.9) is not known: it is left out of FI",
)


@cell_function(
    "VE_COVENIN2019_SYSTEM",
    Text("R, Cd y Ω0 de los sistemas que se conocen", "R, Cd and Ω0 of the systems that are known"),
    clause("Tabla 15"),
    {
        "R": Value(Text("Factor de reducción", "Reduction factor")),
        "Cd": Value(Text("Amplificación del desplazamiento", "Displacement amplification")),
        "Omega0": Value(Text("Factor de sobrerresistencia", "Overstrength factor")),
    },
)
def system_factors(system: Annotated[str, SYSTEM], design_level: DesignLevel) -> dict[str, float]:
    levels, overstrength = tables.SYSTEMS[system]
    if design_level not in levels:
        text = _NO_LEVEL.format(system=system, level=design_level, levels=joined(levels))
        raise InputError(text).at("design_level")
    if system == tables.STEEL_FRAMES and design_level != "ND3":
        note(_SOURCES_DIFFER)
    r, cd = levels[design_level]
    return {"R": r, "Cd": cd, "Omega0": overstrength}


@cell_function(
    "VE_COVENIN2019_REDUNDANCY",
    Text("Factor de redundancia de una dirección", "Redundancy factor of one direction"),
    clause("Tabla 13"),
    Value(Text("Factor de redundancia", "Redundancy factor")),
)
def redundancy(planes: Annotated[int, _PLANES], bays: Annotated[int, _BAYS]) -> float:
    return next(rho for lines, spans, rho in tables.REDUNDANCY if planes >= lines and bays >= spans)


@cell_function(
    "VE_COVENIN2019_FI",
    Text("Factor de irregularidad", "Irregularity factor"),
    clause("Tabla 14"),
    Value(Text("Factor de irregularidad", "Irregularity factor")),
)
def irregularity_factor(irregularities: Annotated[tuple[str, ...], IRREGULARITIES]) -> float:
    CLASSES_OF_2001.flag()
    if "a.9" in irregularities:
        warn(_SHORT_COLUMN)
    product = math.prod(tables.IRREGULARITY_FACTORS.get(one, 1.0) for one in irregularities)
    return min(float(product), tables.GREATEST_IRREGULARITY)


@cell_function(
    "VE_COVENIN2019_WEIGHT",
    Text("Peso sísmico de un nivel", "Seismic weight of a level"),
    clause("Tabla 20"),
    Value(Text("Peso sísmico", "Seismic weight"), units.FORCE),
)
def level_weight(dead: DeadWeight, live: LiveWeight, use: Annotated[str, _USE]) -> float:
    return dead + tables.LIVE_SHARES[use] * live


@cell_function(
    "VE_COVENIN2019_DRIFT_LIMIT",
    Text("Límite de la deriva", "Drift limit"),
    clause("Tabla 25"),
    deformations.DRIFT_LIMIT,
)
def drift_limit(group: Group, elements: Elements, earthquake: Earthquake = DESIGN) -> float:
    importance(group, earthquake)  # refuses an earthquake that the group does not have
    if earthquake == tables.FREQUENT:
        return tables.FREQUENT_DRIFT_LIMITS[elements == tables.BRITTLE]
    limit = tables.DRIFT_LIMITS[elements][tables.DRIFT_COLUMNS[group]]
    return limit * (tables.EXTREME_DRIFT_FACTOR if earthquake == tables.EXTREME else 1)


@cell_function(
    "VE_COVENIN2019_DRIFT",
    Text(
        "Derivas, con los desplazamientos elásticos de un caso estático",
        "Drifts, from a static case's elastic displacements",
    ),
    DRIFT_SOURCE,
    deformations.DRIFTS,
)
def drift(
    displacements: LevelDisplacements,
    heights: Heights,
    cd: Cd,
    group: Group,
    elements: Elements,
    earthquake: Earthquake = DESIGN,
) -> deformations.Drifts:
    return deformations.drifts(displacements, heights, cd, drift_limit(group, elements, earthquake))
