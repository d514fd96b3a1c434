"""What the structural system decides: Q, the drift limits, R0 and k1."""

from typing import Annotated, NamedTuple

from calcserver.base import (
    SECONDARY,
    UNCONFIRMED,
    Choice,
    Flag,
    InputError,
    Label,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    note,
    units,
)
from calcserver.base.common_arguments import Period, Storeys
from calcserver.design.cross_sections import CONCRETE, MASONRY, OTHER, STEEL
from calcserver_mexico.common.arguments import PLATEAU_START, Behaviour
from calcserver_mexico.ntc.arguments import SLENDER_WALLS, Bays, Edition, Level
from calcserver_mexico.ntc.editions import CURRENT, LIFE_SAFETY, clause, known_from_reissue
from calcserver_mexico.ntc.functions.spectrum import level_share, short_period_overstrength
from calcserver_mexico.ntc.systems import CONCRETE_WALLS, DUCTILITY, SYSTEM, SYSTEMS

LOW_MASONRY_STOREYS = 6
_SLENDER_WALL_INCREMENT = 0.005
_REDUNDANT_BAYS = 3

RECALLED_ROW = Unconfirmed(
    "NTC-Sismo 2017/2020 §4.2",
    Text(
        "Q y la distorsión límite de este sistema no se cotejaron con ninguna fuente",
        "Q and the drift limit of this system were not compared with any source",
    ),
    "q, drift_limit",
)
SLENDER_INCREMENT = Unconfirmed(
    "NTC-Sismo 2023 §4.3; 2020 §4.2",
    Text(
        "el 0.005 por muros esbeltos se suma antes del factor de irregularidad, y nunca a γOI",
        "the 0.005 for slender walls is added before the irregularity factor, and never to γOI",
    ),
    "drift_limit",
)
TALL_MASONRY = Unconfirmed(
    "NTC-Sismo 2017/2020 §4.2",
    Text(
        "en mampostería de más de seis pisos se resta 0.5 a Q, como en 2023",
        "masonry over six storeys has 0.5 taken from Q, as in 2023",
    ),
    "q",
)
MIXED_BAYS = Unconfirmed(
    "NTC-Sismo 2017/2020 §3.5",
    Text(
        "con tres o más crujías en una sola dirección se toma k1 = 0.8",
        "with three or more bays in one direction only, k1 = 0.8 is taken",
    ),
    "k1",
)

Material = Annotated[
    Label,
    Choice(
        Text("Material del sistema", "Material of the system"),
        (CONCRETE, STEEL, MASONRY, OTHER),
        aliases=dict.fromkeys(("compuesto", "composite"), STEEL),
    ),
]
Dual = Annotated[
    bool, Flag(Text("¿Es un sistema dual de las tablas?", "Is it a tabulated dual system?"))
]


class SystemValues(NamedTuple):
    Q: float
    drift_limit: float
    occupancy_limit: float | None
    trust: Label


def tall_masonry_limit(drift_limit: float) -> float:
    """Less 0.004, down to 0.002; a limit that is already lower stays."""
    return min(drift_limit, max(0.002, drift_limit - 0.004))


@cell_function(
    "MX_NTC_SYSTEM",
    Text("Q y distorsiones límite de un sistema", "Q and drift limits of a structural system"),
    clause("systems"),
    {
        "Q": Value(Text("Factor de comportamiento sísmico", "Seismic behaviour factor")),
        "drift_limit": Value(Text("γmax, o γSV en 2023", "γmax, or γSV in 2023"), units.FRACTION),
        "occupancy_limit": Value(Text("γOI, solo en 2023", "γOI, 2023 only"), units.FRACTION),
        "trust": Value(Text("Cómo se conocen los valores", "How the values are known")),
    },
)
def system_values(
    system: Annotated[Label, SYSTEM],
    edition: Edition,
    ductility: Annotated[Label | None, DUCTILITY] = None,
    storeys: Storeys | None = None,
    slender_walls: Annotated[bool, SLENDER_WALLS] = False,
) -> SystemValues:
    listed = SYSTEMS[system]
    row = listed.row(ductility, edition)
    q, limit = row.q, row.drift_limit
    recalled = listed.recalled and edition != CURRENT
    if recalled:
        RECALLED_ROW.flag()
    else:
        known_from_reissue(edition)
    if slender_walls and system == CONCRETE_WALLS:
        SLENDER_INCREMENT.flag()
        limit += _SLENDER_WALL_INCREMENT
    elif slender_walls:
        unused = Text(
            "el incremento por muros esbeltos no se aplica a «{system}»",
            'the increment for slender walls does not apply to "{system}"',
        )
        note(unused.format(system=system))
    if listed.material == MASONRY and _is_tall(storeys):
        q = max(1.0, q - 0.5)
        if edition == CURRENT:
            limit = tall_masonry_limit(limit)
        else:
            TALL_MASONRY.flag()
    occupancy = row.occupancy_limit if edition == CURRENT else None
    return SystemValues(q, limit, occupancy, UNCONFIRMED if recalled else SECONDARY)


def _is_tall(storeys: int | None) -> bool:
    if storeys is None:
        raise InputError(
            Text(
                "storeys: en mampostería, Q y el límite dependen del número de pisos",
                "storeys: for masonry, Q and the limit depend on the number of storeys",
            )
        )
    return storeys > LOW_MASONRY_STOREYS


@cell_function(
    "MX_NTC_R0",
    Text("Sobrerresistencia básica R0", "Basic overstrength R0"),
    clause("overstrength"),
    Value(Text("Factor R0", "Factor R0")),
)
def basic_overstrength(material: Material, q: Behaviour) -> float:
    if material == OTHER:
        return 1.0
    return 2.0 if material == MASONRY or q >= 3 else 1.75


@cell_function(
    "MX_NTC_K1",
    Text("Corrección de R por hiperestaticidad, k1", "Correction of R for redundancy, k1"),
    clause("overstrength"),
    Value(Text("Factor k1", "Factor k1")),
)
def redundancy(
    edition: Edition,
    material: Material,
    bays_x: Bays | None = None,
    bays_y: Bays | None = None,
    dual: Dual = False,
) -> float:
    known_from_reissue(edition)
    if material in (MASONRY, OTHER):
        return 1.0
    if dual and edition != CURRENT:
        return 1.25
    if bays_x is None or bays_y is None:
        raise InputError(
            Text(
                "bays_x, bays_y: k1 depende de las crujías resistentes en las dos direcciones",
                "bays_x, bays_y: k1 depends on the resisting bays in both directions",
            )
        )
    if min(bays_x, bays_y) >= _REDUNDANT_BAYS:
        return 1.25 if dual else 1.0
    if edition != CURRENT and max(bays_x, bays_y) >= _REDUNDANT_BAYS:
        MIXED_BAYS.flag()
    return 0.8


@cell_function(
    "MX_NTC_R_FACTORS",
    Text("Sobrerresistencia a partir del sistema", "Overstrength from the structural system"),
    clause("overstrength"),
    {
        "R": Value(Text("R, o R' en 2023", "R, or R' in 2023")),
        "k1": Value(Text("Corrección por hiperestaticidad", "Redundancy correction")),
        "R0": Value(Text("Sobrerresistencia básica", "Basic overstrength")),
        "k2": Value(Text("Incremento en períodos cortos", "Increment at short periods")),
    },
)
def overstrength_factors(
    period: Period,
    edition: Edition,
    ta: Annotated[float, PLATEAU_START],
    material: Material,
    q: Behaviour,
    bays_x: Bays | None = None,
    bays_y: Bays | None = None,
    dual: Dual = False,
    level: Level = LIFE_SAFETY,
) -> dict[str, float]:
    k1, r0 = redundancy(edition, material, bays_x, bays_y, dual), basic_overstrength(material, q)
    k2 = 0.0 if material == OTHER else float(short_period_overstrength(period, ta))
    return {"R": level_share(level, edition) * (k1 * r0 + k2), "k1": k1, "R0": r0, "k2": k2}
