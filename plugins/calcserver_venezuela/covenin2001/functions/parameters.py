"""Look-ups: zone, site, importance, design level, R and the seismic weight."""

from typing import Annotated

from calcserver.base import (
    Choice,
    Flag,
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
from calcserver.base.common_arguments import Height, Storeys
from calcserver.design.building import ORDINARY, ROOF, STORAGE, TANK, USES
from calcserver_venezuela.common.arguments import LIVE_SHARE, DeadWeight, DesignLevel, LiveWeight
from calcserver_venezuela.covenin2001 import tables
from calcserver_venezuela.covenin2001.arguments import (
    DEPTH,
    R_FACTOR,
    VELOCITY,
    Group,
    Material,
    StructuralType,
    Zone,
)
from calcserver_venezuela.covenin2001.tables import Site, clause

SITE_BOUNDARY = Unconfirmed(
    clause("Tabla 5.1").clause,
    Text(
        "Vsp cae en el límite entre dos filas; la fila elegida es una interpretación",
        "Vsp falls on the limit between two rows; the row chosen is an interpretation",
    ),
    "form, phi",
)
LEVEL_LIMITS = Unconfirmed(
    clause("Tabla 6.2").clause,
    Text(
        "el menor nivel de diseño del grupo B2 se limita a 10 pisos y 30 m (2 pisos y 8 m en las "
        "zonas 5 a 7)",
        "the lowest design level of group B2 is limited to 10 storeys and 30 m (2 storeys and "
        "8 m in zones 5 to 7)",
    ),
    "within_limits",
)
LIVE_SHARES = Unconfirmed(
    clause("7.1").clause,
    Text(
        "carga variable en el peso: 100 % en depósitos y tanques, 50 % en estacionamientos y "
        "aglomeraciones",
        "live load in the weight: 100 % in storage and tanks, 50 % in parking and crowds",
    ),
    "live_share",
)
ROOF_SHARE = Unconfirmed(
    clause("7.1").clause,
    Text(
        "la carga variable de los techos no accesibles no entra en el peso",
        "the live load of inaccessible roofs is no part of the weight",
    ),
    "seismic_live",
)

WITHIN_LIMITS = Flag(
    Text(
        "¿Cumple el límite de pisos y altura de la Tabla 6.2? Vacío: se calcula",
        "Within the storey and height limit of Table 6.2? Blank: it is worked out",
    )
)
_USE = Choice(
    Text("Uso del nivel", "Use of the level"),
    USES,
    aliases={"vivienda": ORDINARY, "azotea": ROOF, "depósito": STORAGE, "tanque": TANK},
)
_INTERBEDDED = Flag(
    Text(
        "¿Estratos con Vs < 170 m/s, de más de 0,1·H, entre suelos más rígidos?",
        "Layers with Vs < 170 m/s, thicker than 0.1·H, between stiffer soils?",
    )
)
_SOFT_DEPTH = Number(
    Text("Profundidad H1 del estrato blando", "Depth H1 to the soft layer"), 0, 2000, units.LENGTH
)
_NO_SOFT_DEPTH = Text(
    "sin H1 se toma la forma S3; con H1 < 0,25·H sería S2",
    "without H1 the form S3 is taken; with H1 < 0.25·H it would be S2",
)
_SPECIAL_SOILS = Text(
    "la Tabla 5.1 no cubre los suelos licuables o que se degradan: requieren un estudio de sitio",
    "Table 5.1 does not cover liquefiable or degrading soils: they need a site study",
)
_SOFT_DEPTH_UNUSED = Text(
    "H1 solo se admite con estratos blandos intercalados, y no puede superar H",
    "H1 is allowed only with interbedded soft layers, and cannot exceed H",
)
_NOT_PERMITTED = Text(
    "la Tabla 6.4 no admite el tipo {type} con {level} en estructura de material «{material}»",
    'Table 6.4 does not permit type {type} at {level} for the material "{material}"',
)
_LESSER_R = Text(
    "R = 5 en pórticos de acero con vigas de celosía, en el tipo IIIa de acero con conexiones "
    "parcialmente restringidas y en el IIIa mixto con muros de planchas de acero",
    "R = 5 for steel truss-girder frames, steel type IIIa with partially restrained joints and "
    "composite IIIa with steel-plated walls",
)


@cell_function(
    "VE_COVENIN2001_A0",
    Text("Coeficiente de aceleración de la zona", "Ground acceleration of the zone"),
    clause("Tabla 4.1"),
    Value(Text("Coeficiente de aceleración", "Ground acceleration"), units.ORDINATE),
)
def ground_acceleration(
    zone: Zone,
    vertical: Annotated[bool, Flag(Text("¿Componente vertical?", "Vertical component?"))] = False,
) -> float:
    return tables.GROUND_ACCELERATION[zone] * (tables.VERTICAL_SHARE if vertical else 1)


@cell_function(
    "VE_COVENIN2001_SITE",
    Text("Forma espectral y factor φ del terreno", "Spectral form and factor φ of the ground"),
    clause("Tabla 5.1"),
    {
        "form": Value(Text("Forma espectral", "Spectral form")),
        "phi": Value(Text("Factor de corrección de A0", "Correction factor on A0")),
    },
)
def site(
    zone: Zone,
    vs: Annotated[float, VELOCITY],
    depth: Annotated[float, DEPTH],
    interbedded: Annotated[bool, _INTERBEDDED] = False,
    soft_depth: Annotated[float | None, _SOFT_DEPTH] = None,
) -> Site:
    if soft_depth is not None and (not interbedded or soft_depth > depth):
        raise InputError(_SOFT_DEPTH_UNUSED).at("soft_depth")
    note(_SPECIAL_SOILS)
    row = tables.INTERBEDDED if interbedded else _site_row(vs, depth)
    found = row.high_zones if zone >= tables.FIRST_HIGH_ZONE else row.low_zones
    a0 = ground_acceleration(zone)
    if row.weak_form and a0 <= 0.15:
        return found._replace(form=row.weak_form)
    if interbedded and a0 <= 0.20:
        if soft_depth is None:
            warn(_NO_SOFT_DEPTH)
        if soft_depth is None or soft_depth >= 0.25 * depth:
            return found._replace(form="S3")
    return found


def _site_row(velocity: float, depth: float) -> tables.SiteRow:
    if velocity in tables.SHARED_VELOCITIES:
        SITE_BOUNDARY.flag()
    return next(row for row in tables.SITES if velocity <= row.velocity and depth <= row.depth)


@cell_function(
    "VE_COVENIN2001_ALPHA",
    Text("Factor de importancia", "Importance factor"),
    clause("Tabla 6.1"),
    Value(Text("Factor de importancia", "Importance factor")),
)
def importance(group: Group) -> float:
    return tables.IMPORTANCE[group]


def levels_of(group: str, zone: int) -> dict[str, tables.SizeLimit | None]:
    rows = tables.PERMITTED_LEVELS[group].items()
    return next(dict(levels) for zones, levels in rows if zone in zones)


@cell_function(
    "VE_COVENIN2001_DESIGN_LEVELS",
    Text("Niveles de diseño permitidos", "Permitted design levels"),
    clause("Tabla 6.2"),
    {
        "levels": Value(Text("Niveles permitidos", "Permitted levels")),
        "least": Value(Text("Menor nivel de diseño permitido", "Lowest permitted design level")),
    },
)
def design_levels(
    group: Group,
    zone: Zone,
    storeys: Storeys,
    height: Height,
    within_limits: Annotated[bool | None, WITHIN_LIMITS] = None,
) -> dict[str, Text | str]:
    permitted = []
    for level, limit in levels_of(group, zone).items():
        if limit and within_limits is None:
            LEVEL_LIMITS.flag()
            within_limits = limit.admits(storeys, height)
        if not limit or within_limits:
            permitted.append(level)
    return {"levels": joined(permitted), "least": permitted[0]}


@cell_function(
    "VE_COVENIN2001_R",
    Text("Factor de reducción máximo", "Greatest response reduction factor"),
    clause("Tabla 6.4"),
    Value(Text("Factor de reducción de respuesta", "Response reduction factor")),
)
def reduction(
    material: Material,
    structural_type: StructuralType,
    design_level: DesignLevel,
    r_factor: Annotated[float, R_FACTOR] = 1.0,
) -> float:
    r = tables.REDUCTIONS[material][design_level][tables.TYPES.index(structural_type)]
    if r is None:
        text = _NOT_PERMITTED.format(type=structural_type, level=design_level, material=material)
        raise InputError(text)
    if r == tables.GREATEST_R and material != tables.CONCRETE:
        note(_LESSER_R)
    return max(r * r_factor, 1.0)


def share_of_live_load(use: str, given: float | None) -> float:
    if given is not None:
        return given
    if use != ORDINARY:
        (ROOF_SHARE if use == ROOF else LIVE_SHARES).flag()
    return tables.LIVE_SHARES[use]


@cell_function(
    "VE_COVENIN2001_WEIGHT",
    Text("Peso sísmico de un nivel", "Seismic weight of a level"),
    clause("7.1"),
    Value(Text("Peso sísmico", "Seismic weight"), units.FORCE),
)
def level_weight(
    dead: DeadWeight,
    live: LiveWeight,
    use: Annotated[str, _USE],
    *,
    live_share: Annotated[float | None, LIVE_SHARE] = None,
    seismic_live: LiveWeight | None = None,
) -> float:
    return dead + max(share_of_live_load(use, live_share) * live, seismic_live or 0.0)
