"""What the engineer tells each edition about the site and the building."""

from calcserver.base import Choice, Field, Flag, Number, Text, units
from calcserver.design.parameters import optional
from calcserver_mexico.common import arguments as common
from calcserver_mexico.common.parameters import (
    LOAD_FACTOR_PARAMETERS,
    MINIMUM_SHEAR_PARAMETER,
    procedure_parameters,
)
from calcserver_mexico.irregularity.functions.floors import DIAPHRAGM_REDUCTION
from calcserver_mexico.ntc import arguments as ntc
from calcserver_mexico.ntc.editions import CURRENT
from calcserver_mexico.ntc.functions.regularity import conditions_of
from calcserver_mexico.ntc.systems import DUCTILITY, SYSTEM

SPECTRUM_KEYS = ("a0", "c", "ta", "tb", "k")

_SHAPE = [
    Field(key, Text(symbol, symbol), ntc.SITE.parts[symbol])
    for key, symbol in zip(SPECTRUM_KEYS, ntc.SITE.parts, strict=False)
]


def site_parameters(edition: str) -> list[Field]:
    fields = [
        *_SHAPE,
        Field("site_period", Text("Ts", "Ts"), common.SITE_PERIOD),
        optional("site_edition", "Edición en el SASID", "Edition in SASID", ntc.EDITION),
        Field("group", Text("Grupo", "Group"), ntc.GROUP),
    ]
    if edition != CURRENT:
        return fields
    infrequent = Text(", sismo infrecuente (grupo A)", ", infrequent (group A)")
    return [
        *fields,
        Field("site_damping", Text("Amortiguamiento", "Damping"), ntc.SITE_DAMPING, 0.05),
        *(Field(f"{one.key}_infrequent", one.label + infrequent, one.kind, None) for one in _SHAPE),
    ]


_SYSTEM = [
    Field("system", Text("Sistema estructural", "Structural system"), SYSTEM),
    optional("ductility", "Ductilidad", "Ductility", DUCTILITY),
    optional("system_y", "Sistema en Y, si difiere", "System in Y, if different", SYSTEM),
    optional(
        "ductility_y", "Ductilidad en Y, si difiere", "Ductility in Y, if different", DUCTILITY
    ),
    optional("bays_x", "Crujías en X", "Bays in X", ntc.BAYS),
    optional("bays_y", "Crujías en Y", "Bays in Y", ntc.BAYS),
    Field("slender_walls", Text("Muros esbeltos", "Slender walls"), ntc.SLENDER_WALLS, False),
    Field(
        "dual_frames",
        Text("Marcos para el 30 %", "Frames for 30 %"),
        Flag(
            Text(
                "¿Diseñar los marcos del sistema dual para resistir solos el 30 % del cortante?",
                "Design the dual system's frames to resist 30 % of the shear on their own?",
            )
        ),
        False,
    ),
    Field("rs", Text("Rs del diafragma", "Rs of the diaphragm"), DIAPHRAGM_REDUCTION, 1.0),
]
_OVERRIDES = [
    optional("q", "Q propio", "Own Q", common.Q),
    optional("k1", "k1 propio", "Own k1", ntc.K1),
    optional("drift_limit", "Distorsión límite propia", "Own drift limit", common.DRIFT_LIMIT),
    optional(
        "dual_share",
        "Parte propia de los marcos",
        "Own share of the frames",
        Number(
            Text("Fracción del cortante, en vez de 0.30", "Share of the shear, in place of 0.30"),
            0.1,
            1,
            units.FRACTION,
        ),
    ),
    optional(
        "record_pairs",
        "Pares de registros",
        "Pairs of records",
        Number(
            Text("Para el análisis no lineal", "For the nonlinear analysis"), 1, 100, whole=True
        ),
    ),
    MINIMUM_SHEAR_PARAMETER,
    optional("base_rotation", "Giro de la base propio", "Own base rotation", common.BASE_ROTATION),
    Field(
        "concentration",
        Text("Amplificar por concentración", "Amplify for concentration"),
        Flag(
            Text(
                "¿Multiplicar por 1.25 el sismo de los elementos con más del 35 % del cortante?",
                "Multiply by 1.25 the seismic forces of members with over 35 % of the shear?",
            )
        ),
        True,
    ),
]
_EARLIER = [
    Field(
        "drift_load_factor",
        Text("1.1 en el colapso", "1.1 at collapse"),
        ntc.DRIFT_LOAD_FACTOR,
        True,
    ),
    *LOAD_FACTOR_PARAMETERS,
]
_CURRENT = [
    optional(
        "seismic_zone",
        "Zona sísmica propia",
        "Own seismic zone",
        Choice(Text("Vacío: según Ts", "Blank: from Ts"), "ABC"),
    ),
    optional("occupancy_limit", "γOI propia", "Own γOI", common.DRIFT_LIMIT),
    optional("mass_ratio", "m1/mT propia", "Own m1/mT", common.MASS_RATIO),
    optional(
        "modal_mass",
        "Masa modal exigida propia",
        "Own required modal mass",
        Number(Text("Fracción de la masa", "Share of the mass"), 0.9, 1, units.FRACTION),
    ),
]


def building_parameters(edition: str) -> list[Field]:
    zone = Field("zone", Text("Zona geotécnica", "Geotechnical zone"), common.GEOTECHNICAL_ZONE)
    return [
        zone,
        *_SYSTEM,
        *procedure_parameters(conditions_of(edition)),
        *_OVERRIDES,
        *(_CURRENT if edition == CURRENT else _EARLIER),
    ]
