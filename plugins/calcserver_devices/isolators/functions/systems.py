"""DV_ functions for an isolation system: its displacement, and its other kinds of bearing."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    MECHANICS,
    SECONDARY,
    Check,
    InputError,
    Rows,
    Source,
    Text,
    cell_function,
    check_values,
    units,
    warn,
)
from calcserver_devices.common.arguments import (
    BEARING_COUNT,
    EFFECTIVE_DAMPING,
    KD,
    KEFF,
    QD,
    TEFF,
    Bearings,
    Dampings,
    Displacement,
    FixedPeriod,
    IsolatedWeight,
    Rule,
    SpectrumTable,
    between,
    force,
    one,
    positive,
    spectrum_of,
    system_of,
)
from calcserver_devices.common.loops import Loop, period_of
from calcserver_devices.common.spectra import REFERENCE_DAMPING
from calcserver_devices.isolators import arguments as kinds
from calcserver_devices.isolators import system
from calcserver_devices.isolators.rubber import disc_area
from calcserver_devices.isolators.system import Cycle, HighDamping, IsolatedMass

ITERATION = Source("Hernández Mazariegos 2019, §4.1 (MDOC 2015)", SECONDARY)
PENDULUM = Source("Qd = μ·W; Kd = W/R", MECHANICS)
CYCLE = {
    "D": one("Desplazamiento", "Displacement", units.SIZE),
    "Keff": KEFF,
    "Teff": TEFF,
    "damping": EFFECTIVE_DAMPING,
    "Sa": one("Ordenada con ese amortiguamiento", "Ordinate at that damping", units.ORDINATE),
    "V": one("Corte en los aisladores", "Shear in the isolators", units.FORCE),
}
_NEXT = {"D_next": one("Desplazamiento resultante", "Resulting displacement", units.SIZE)}
_RECENTRING_RADII = 20.0

ViscousDamping = Annotated[
    float,
    between(
        "Amortiguamiento viscoso del aislador", "Bearings' viscous damping", 0, 0.3, units.FRACTION
    ),
]
StructureDamping = Annotated[
    float,
    between("Amortiguamiento de la estructura", "Structure's damping", 0, 0.2, units.FRACTION),
]
Thickness = Annotated[float, between("Espesor total de goma", "Total rubber", 2, 150, units.SIZE)]
Compound = Annotated[
    Sequence[Mapping[str, float]],
    Rows(
        Text(
            "Tabla del fabricante: deformación de corte, G y amortiguamiento",
            "The maker's table: shear strain, G and damping",
        ),
        {
            "strain": positive("Deformación de corte", "Shear strain", 5, units.FRACTION),
            "G": kinds.SHEAR_MODULUS,
            "damping": positive("Amortiguamiento", "Damping", 0.4, units.FRACTION),
        },
    ),
]
Radius = Annotated[
    float, between("Radio de curvatura", "Radius of curvature", 0.3, 20, units.LENGTH)
]
PivotHeight = Annotated[
    float,
    between("Del pivote a la superficie", "From the pivot to the surface", 0, 100, units.SIZE),
]

_RISING_STRAINS = Text(
    "compound: se necesitan dos o más filas, con deformaciones crecientes",
    "compound: two or more rows are needed, with rising strains",
)
_NO_LOOP = Text(
    "ningún lazo bilineal con ese Dy da este amortiguamiento; reduzca yield_displacement",
    "no bilinear loop with that Dy gives this damping; reduce yield_displacement",
)
_NO_RECENTRING = Text(
    "el radio pasa de 20·D: el péndulo no cumple el recentrado",
    "the radius is above 20·D: the pendulum does not meet recentring",
)
_NO_RADIUS = Text(
    "las alturas del deslizador deben sumar menos que los radios",
    "the slider's heights must add up to less than the radii",
)


@cell_function(
    "DV_ISOLATION",
    Text("Desplazamiento de un sistema de aislamiento", "Displacement of an isolation system"),
    ITERATION,
    CYCLE,
)
def isolation(
    weight: IsolatedWeight,
    bearings: Bearings,
    spectrum: SpectrumTable,
    rule: Rule | None = None,
    dampings: Dampings | None = None,
    fixed_period: FixedPeriod | None = None,
    viscous_damping: ViscousDamping = 0.0,
    structure_damping: StructureDamping = REFERENCE_DAMPING,
) -> Cycle:
    demand, devices = spectrum_of(spectrum, rule, dampings), system_of(bearings)
    mass = IsolatedMass(weight, devices, demand, fixed_period, viscous_damping, structure_damping)
    return mass.converged()


@cell_function(
    "DV_ISOLATION_TABLE",
    Text("Cada ciclo de la iteración de DV_ISOLATION", "Each cycle of DV_ISOLATION's iteration"),
    ITERATION,
    {key: value._replace(many=True) for key, value in (CYCLE | _NEXT).items()},
)
def isolation_table(
    weight: IsolatedWeight,
    bearings: Bearings,
    spectrum: SpectrumTable,
    rule: Rule | None = None,
    dampings: Dampings | None = None,
    fixed_period: FixedPeriod | None = None,
    viscous_damping: ViscousDamping = 0.0,
    structure_damping: StructureDamping = REFERENCE_DAMPING,
    start: Annotated[
        float, positive("Primer desplazamiento de prueba", "First trial", 300, units.SIZE)
    ] = system.FIRST_TRIAL,
) -> dict[str, Any]:
    demand, devices = spectrum_of(spectrum, rule, dampings), system_of(bearings)
    mass = IsolatedMass(weight, devices, demand, fixed_period, viscous_damping, structure_damping)
    return dict(zip(Cycle._fields, np.transpose(mass.cycles(start)), strict=True))


@cell_function(
    "DV_RECENTRING",
    Text("Revisa el recentrado de los aisladores", "Checks that the isolators recentre"),
    system.RECENTRING,
    check_values(units.STIFFNESS),
)
def recentring(
    weight: IsolatedWeight,
    post_yield_stiffness: Annotated[
        float,
        between("Suma de los Kd", "Sum of the Kd", 0, 1e6, units.STIFFNESS),
    ],
    displacement: Displacement,
) -> Check:
    return system.recentring_check(weight, post_yield_stiffness, displacement)


def _high_damping(
    area: float, thickness: float, rows: Sequence[Mapping[str, float]]
) -> HighDamping:
    strains, moduli, dampings = np.transpose([list(row.values()) for row in rows])
    if len(strains) < 2 or (np.diff(strains) <= 0).any():
        raise InputError(_RISING_STRAINS)
    return HighDamping(area, thickness, strains, moduli, dampings)


@cell_function(
    "DV_HDR",
    Text(
        "Aislador de goma de alto amortiguamiento, y su lazo bilineal equivalente",
        "A high-damping rubber bearing, and its equivalent bilinear loop",
    ),
    Source("Keff = G(γ)·A/Tr; Qd = π·ζ·Keff·D² / (2·(D − Dy))", MECHANICS),
    {
        "Keff": KEFF,
        "damping": EFFECTIVE_DAMPING,
        "strain": one("Deformación de corte", "Shear strain"),
        "Qd": QD,
        "Kd": KD,
    },
)
def high_damping_bearing(
    diameter: Annotated[float, kinds.DIAMETER],
    thickness: Thickness,
    compound: Compound,
    displacement: Displacement,
    yield_displacement: Annotated[
        float, positive("Dy, de 0.05 a 0.1 del espesor", "Dy, 0.05 to 0.1 of Tr", 20, units.SIZE)
    ],
) -> dict[str, float]:
    bearing = _high_damping(disc_area(diameter), thickness, compound)
    secant, damping = bearing.stiffness(displacement), bearing.damping(displacement)
    energy = 2 * math.pi * damping * secant * displacement**2
    if energy >= 4 * secant * displacement * (displacement - yield_displacement):
        raise InputError(_NO_LOOP)
    strength = energy / (4 * (displacement - yield_displacement))
    return {
        "Keff": secant,
        "damping": damping,
        "strain": displacement / thickness,
        "Qd": strength,
        "Kd": secant - strength / displacement,
    }


@cell_function(
    "DV_HDR_ISOLATION",
    Text(
        "Desplazamiento sobre aisladores de goma de alto amortiguamiento",
        "Displacement on high-damping rubber bearings",
    ),
    ITERATION,
    CYCLE,
)
def high_damping_isolation(
    weight: IsolatedWeight,
    count: Annotated[int, BEARING_COUNT],
    diameter: Annotated[float, kinds.DIAMETER],
    thickness: Thickness,
    compound: Compound,
    spectrum: SpectrumTable,
    rule: Rule | None = None,
    dampings: Dampings | None = None,
    fixed_period: FixedPeriod | None = None,
    structure_damping: StructureDamping = REFERENCE_DAMPING,
) -> Cycle:
    bearings = _high_damping(count * disc_area(diameter), thickness, compound)
    demand = spectrum_of(spectrum, rule, dampings)
    mass = IsolatedMass(weight, bearings, demand, fixed_period, 0.0, structure_damping)
    return mass.converged(thickness * float(bearings.strains.mean()))


@cell_function(
    "DV_PENDULUM",
    Text("Propiedades de un péndulo de fricción", "Properties of a friction pendulum"),
    PENDULUM,
    {
        "Qd": QD,
        "Kd": KD,
        "Keff": KEFF,
        "Teff": TEFF,
        "damping": EFFECTIVE_DAMPING,
        "rise": one("Levantamiento", "Rise", units.SIZE),
    },
)
def pendulum(
    weight: Annotated[float, force("Carga vertical", "Vertical load")],
    friction: Annotated[float, kinds.FRICTION],
    radius: Radius,
    displacement: Displacement,
) -> dict[str, float]:
    if radius > _RECENTRING_RADII * displacement:
        warn(_NO_RECENTRING)
    system.warn_of_angle(radius, displacement)
    loop = Loop(friction * weight, weight / radius, 0.0)
    return {
        "Qd": loop.strength,
        "Kd": loop.slope,
        "Keff": loop.stiffness(displacement),
        "Teff": period_of(weight, loop.stiffness(displacement)),
        "damping": loop.damping(displacement),
        "rise": displacement**2 / (2 * radius),
    }


@cell_function(
    "DV_PENDULUM_RADIUS",
    Text(
        "Radio efectivo de un péndulo doble con igual fricción en ambas caras",
        "Effective radius of a double pendulum with equal friction on both surfaces",
    ),
    Source("R = R1 + R2 − h1 − h2", MECHANICS),
    one("Radio efectivo", "Effective radius", units.LENGTH),
)
def double_pendulum_radius(
    radius_1: Radius, radius_2: Radius, height_1: PivotHeight, height_2: PivotHeight
) -> float:
    radius = radius_1 + radius_2 - height_1 - height_2
    if radius <= 0:
        raise InputError(_NO_RADIUS)
    return radius
