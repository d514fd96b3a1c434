"""DV_ functions for one rubber bearing: its size, properties and checks."""

import math
from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    SECONDARY,
    Check,
    Choice,
    InputError,
    Label,
    Source,
    Text,
    cell_function,
    overall_verdict,
    units,
    warn,
)
from calcserver_devices.common.arguments import (
    BEARING_COUNT,
    DY,
    KD,
    QD,
    VERDICT,
    Displacement,
    IsolatedWeight,
    between,
    force,
    one,
    positive,
    stiffness,
)
from calcserver_devices.common.loops import Loop
from calcserver_devices.isolators import arguments as kinds
from calcserver_devices.isolators import rubber
from calcserver_devices.isolators.rubber import IncompressibleRubber, Rubber

DESIGN = Label("design", "diseño", "design")
PUBLISHED = Label("Hernandez2019", "Hernández 2019", "Hernández 2019")

Diameter = Annotated[float, kinds.DIAMETER]
Core = Annotated[float, kinds.CORE]
AnyCore = Annotated[float, kinds.ANY_CORE]
Layer = Annotated[float, kinds.LAYER]
Layers = Annotated[int, kinds.LAYERS]
ShearModulus = Annotated[float, kinds.SHEAR_MODULUS]
BulkModulus = Annotated[float, kinds.BULK_MODULUS]
LeadYield = Annotated[float, kinds.LEAD_YIELD]
Hardening = Annotated[float, kinds.HARDENING]
Shim = Annotated[float, between("Lámina de acero", "Steel shim", 0.1, 1.5, units.SIZE)]
EndPlate = Annotated[float, between("Placa de extremo", "End plate", 0.5, 10, units.SIZE)]
ServiceLoad = Annotated[float, force("Mayor carga de servicio", "Largest service load")]
Limit = Annotated[float, between("Reemplaza el límite", "Replaces the limit", 1, 10)]
Convention = Annotated[
    Label,
    Choice(
        Text(
            "La de diseño, o la del ejemplo publicado, solo para reproducirlo",
            "That for design, or the published example's, only to reproduce it",
        ),
        (DESIGN, PUBLISHED),
    ),
]

_HEIGHT = one("Altura del aislador", "Height of the bearing", units.SIZE)
_SHAPE_FACTOR = one("Factor de forma", "Shape factor")
_EC = one("Módulo de compresión", "Compression modulus", units.STRESS)
_FY = one("Fuerza de fluencia", "Yield force", units.FORCE)
_KE = one("Rigidez inicial", "Initial stiffness", units.STIFFNESS)
_DIAMETER_STEP, _CORE_STEP = 5 * units.CM, 0.1 * units.CM

_NOT_FOR_DESIGN = Text(
    "esta convención sobrestima la carga de pandeo; no la use para diseñar",
    "this convention overrates the buckling load; do not design with it",
)
_UNCHECKED = Text(
    "es un predimensionamiento: revise estabilidad y deformaciones con DV_BEARING_CHECKS",
    "this is a first size: check stability and strains with DV_BEARING_CHECKS",
)
_BELOW_NEEDED = Text(
    "{name} es menor que lo requerido, {needed:.3g} cm",
    "{name} is below what is required, {needed:.3g} cm",
)
_TENSION = Text(
    "el aislador queda en tracción, que el fabricante debe aceptar",
    "the bearing goes into tension, which the maker must accept",
)
_NO_COMPRESSION = Text(
    "least_load: un aislador con pasadores necesita compresión para no volcar",
    "least_load: a dowelled bearing needs compression in order not to roll out",
)


def _rubber(convention: Label, *sizes: Any) -> Rubber:
    if convention == DESIGN:
        return Rubber(*sizes)
    warn(_NOT_FOR_DESIGN)
    return IncompressibleRubber(*sizes)


def _chosen(name: str, given: float | None, needed: float, step: float) -> float:
    if given is not None and given < needed * (1 - 1e-9):
        warn(_BELOW_NEEDED.format(name=name, needed=needed / units.CM))
    return given or rubber.rounded_up(needed, step)


@cell_function(
    "DV_LRB_SIZE",
    Text("Predimensiona un aislador de goma y plomo", "First size of a lead-rubber bearing"),
    Source("Hernández Mazariegos 2019, §4.1 (MDOC 2015)", SECONDARY),
    {
        "least_diameter": one("Diámetro mínimo", "Least diameter", units.SIZE),
        "diameter": one("Diámetro", "Diameter", units.SIZE),
        "least_core": one("Diámetro mínimo del núcleo", "Least core diameter", units.SIZE),
        "core": one("Diámetro del núcleo", "Core diameter", units.SIZE),
        "Fy": _FY,
        "Dy": DY,
        "Ke": _KE,
        "Tr": one("Espesor de goma requerido", "Rubber thickness required", units.SIZE),
        "layers": one("Capas de goma", "Rubber layers"),
        "height": _HEIGHT,
    },
)
def lead_rubber_size(
    weight: IsolatedWeight,
    count: Annotated[int, BEARING_COUNT],
    service_load: ServiceLoad,
    shear_modulus: ShearModulus,
    layer: Layer,
    diameter: Diameter | None = None,
    core: Core | None = None,
    *,
    pressure: Annotated[
        float, between("Presión admisible", "Allowable pressure", 20, 300, units.STRESS)
    ] = rubber.PRESSURE,
    lead_yield: LeadYield = rubber.LEAD_YIELD,
    yield_share: Annotated[
        float, positive("Fuerza de fluencia / peso", "Yield force / weight", 0.5, units.FRACTION)
    ] = 0.15,
    hardening: Hardening = rubber.HARDENING,
    ductility: Annotated[float, between("Ductilidad a B/2", "Ductility at B/2", 2, 60)] = 12,
    shim: Shim = rubber.SHIM,
    end_plate: EndPlate = rubber.END_PLATE,
) -> dict[str, float]:
    least_diameter = rubber.disc_diameter(service_load / pressure)
    least_core = rubber.disc_diameter(yield_share * weight / count / lead_yield)
    diameter = _chosen("diameter", diameter, least_diameter, _DIAMETER_STEP)
    core = _chosen("core", core, least_core, _CORE_STEP)
    strength, yields_at = lead_yield * rubber.disc_area(core), diameter / 2 / ductility
    area = Rubber(diameter, core, layer, 1, shear_modulus).area
    thickness = shear_modulus * area * yields_at / (hardening * strength)
    bearing = Rubber(diameter, core, layer, math.ceil(thickness / layer - 1e-9), shear_modulus)
    bearing.warn_of_proportions()
    warn(_UNCHECKED)
    return {
        "least_diameter": least_diameter,
        "diameter": diameter,
        "least_core": least_core,
        "core": core,
        "Fy": strength,
        "Dy": yields_at,
        "Ke": strength / yields_at,
        "Tr": thickness,
        "layers": bearing.layers,
        "height": bearing.height(shim, end_plate),
    }


@cell_function(
    "DV_BEARING",
    Text("Propiedades de un aislador de goma, con o sin plomo", "Properties of a rubber bearing"),
    Source(Text("Goma laminada", "Laminated rubber"), MECHANICS),
    {
        "Qd": QD,
        "Kd": KD,
        "Dy": DY,
        "Fy": _FY,
        "S": _SHAPE_FACTOR,
        "Ec": _EC,
        "Kv": one("Rigidez vertical", "Vertical stiffness", units.STIFFNESS),
        "Tr": one("Espesor total de goma", "Total rubber thickness", units.SIZE),
        "height": _HEIGHT,
    },
)
def bearing_properties(
    diameter: Diameter,
    core: AnyCore,
    layer: Layer,
    layers: Layers,
    shear_modulus: ShearModulus,
    lead_yield: LeadYield = rubber.LEAD_YIELD,
    hardening: Hardening = rubber.HARDENING,
    *,
    convention: Convention = DESIGN,
    bulk_modulus: BulkModulus = rubber.BULK_MODULUS,
    shim: Shim = rubber.SHIM,
    end_plate: EndPlate = rubber.END_PLATE,
) -> dict[str, float]:
    bearing = _rubber(convention, diameter, core, layer, layers, shear_modulus, bulk_modulus)
    bearing.warn_of_proportions()
    loop = bearing.loop(lead_yield, hardening)
    if convention == PUBLISHED and core:
        loop = Loop.from_yield(loop.strength, hardening * loop.strength / loop.slope, hardening)
    return {
        "Qd": loop.strength,
        "Kd": loop.slope,
        "Dy": loop.yield_displacement,
        "Fy": loop.yield_force,
        "S": bearing.shape_factor,
        "Ec": bearing.compression_modulus,
        "Kv": bearing.vertical_stiffness,
        "Tr": bearing.thickness,
        "height": bearing.height(shim, end_plate),
    }


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


@cell_function(
    "DV_BEARING_CHECKS",
    Text("Pandeo y deformaciones de un aislador de goma", "Buckling and strains of a bearing"),
    rubber.STRAINS,
    {
        "verdict": VERDICT,
        "buckling_ratio": one("P / Pcr desplazado", "P / displaced Pcr"),
        "strain_ratio": one("Deformación total / límite", "Total strain / limit"),
        "rest_buckling_ratio": one("3·P de servicio / Pcr", "3 × service P / Pcr"),
        "rest_strain_ratio": one("γc en reposo / límite", "γc at rest / limit"),
        "Pcr": one("Carga crítica en reposo", "Buckling load at rest", units.FORCE),
        "Pcr_displaced": one("Carga crítica desplazado", "Displaced buckling load", units.FORCE),
        "overlap": one("Área de traslape", "Overlap area", units.SECTION_AREA),
        "gamma_c": one("Deformación por compresión", "Strain from compression"),
        "gamma_s": one("Deformación por corte", "Strain from shear"),
        "gamma_r": one("Deformación por giro", "Strain from rotation"),
        "tension_ratio": one(
            "Tracción / límite, con least_load", "Tension / limit, with least_load"
        ),
    },
)
def bearing_checks(
    diameter: Diameter,
    core: AnyCore,
    layer: Layer,
    layers: Layers,
    shear_modulus: ShearModulus,
    displacement: Annotated[
        Displacement,
        positive("Desplazamiento total, con torsión", "Total displacement", 300, units.SIZE),
    ],
    axial_load: Annotated[
        float, force("Carga mayorada, con volcamiento", "Factored load, overturning in")
    ],
    service_load: ServiceLoad,
    *,
    least_load: Annotated[
        float | None,
        between(
            "Menor carga; tracción negativa", "Least load; tension < 0", -1e5, 1e5, units.FORCE
        ),
    ] = None,
    rotation: Annotated[
        float, between("Giro de diseño", "Design rotation", rubber.ROTATION, 0.1, units.ROTATION)
    ] = rubber.ROTATION,
    f1: Annotated[float, between("Factor f1 de compresión", "Compression factor f1", 1, 3)] = 1.0,
    convention: Convention = DESIGN,
    bulk_modulus: BulkModulus = rubber.BULK_MODULUS,
    total_strain_limit: Limit | None = None,
    rest_strain_limit: Limit | None = None,
    rest_safety: Limit | None = None,
    tension_limit: Annotated[float | None, kinds.TENSION_LIMIT] = None,
) -> dict[str, Any]:
    bearing = _rubber(convention, diameter, core, layer, layers, shear_modulus, bulk_modulus)
    bearing.warn_of_proportions(displacement)
    if least_load is not None and least_load < 0:
        warn(_TENSION)
    checks: list[Check] = [
        *rubber.displaced_checks(
            bearing, axial_load, displacement, rotation, f1, total_strain_limit
        ),
        *rubber.rest_checks(bearing, service_load, f1, rest_strain_limit, rest_safety),
    ]
    if least_load is not None:
        checks.append(rubber.cavitation_check(bearing, -least_load, tension_limit))
    return {
        "verdict": overall_verdict(checks),
        "tension_ratio": None,
        **{f"{check.id.removeprefix('bearing_')}_ratio": _finite(check.ratio) for check in checks},
        "Pcr": bearing.buckling_load,
        "Pcr_displaced": bearing.displaced_buckling_load(displacement),
        "overlap": bearing.overlap(displacement),
        "gamma_c": _finite(bearing.compression_strain(axial_load, displacement, f1)),
        "gamma_s": displacement / bearing.thickness,
        "gamma_r": bearing.rotation_strain(rotation),
    }


@cell_function(
    "DV_ROLLOUT",
    Text(
        "Desplazamiento al que vuelca un aislador con pasadores", "Roll-out of a dowelled bearing"
    ),
    Source("D = Pmin·B / (Pmin + Keff·H)", MECHANICS),
    one("Desplazamiento de vuelco", "Roll-out displacement", units.SIZE),
)
def rollout(
    diameter: Diameter,
    height: Annotated[float, between("Altura del aislador", "Bearing height", 3, 300, units.SIZE)],
    least_load: Annotated[float, between("Menor carga", "Least load", -1e5, 1e5, units.FORCE)],
    effective_stiffness: Annotated[float, stiffness("Rigidez efectiva", "Effective stiffness")],
) -> float:
    if least_load <= 0:
        raise InputError(_NO_COMPRESSION)
    return least_load * diameter / (least_load + effective_stiffness * height)
