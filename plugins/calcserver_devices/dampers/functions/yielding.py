"""DV_ functions for one yielding device: plates, their chevron, and restrained braces."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated

from calcserver.base import (
    MECHANICS,
    UNCONFIRMED,
    Check,
    Label,
    Rows,
    Source,
    Text,
    Unconfirmed,
    cell_function,
    check_values,
    units,
    warn,
)
from calcserver_devices.common.arguments import between, force, one, positive, stiffness
from calcserver_devices.dampers import arguments as kinds
from calcserver_devices.dampers import plates as yielding
from calcserver_devices.dampers.plates import STEEL_MODULUS, Chevron, Plate

BRB_RULES = Unconfirmed(
    "AISC 341-16 §F4",
    Text(
        "φ = 0.9, y deformación al mayor entre 2 % de la altura y dos veces la deriva de diseño",
        "φ = 0.9, and deformation at the greater of 2 % of the height and twice the design drift",
    ),
    "phi, expected_drift",
)
_PHI, _LEAST_DRIFT, _DRIFT_FACTOR, _CASING_SAFETY = 0.9, 0.02, 2.0, 1.5
_USUAL_STIFFNESS_RATIOS = (2.0, 4.0)

Shape = Annotated[Label, kinds.SHAPE]
Height = Annotated[float, kinds.HEIGHT]
Thickness = Annotated[float, kinds.THICKNESS]
Fy = Annotated[float, kinds.FY]
Modulus = Annotated[float, kinds.MODULUS]
Drift = Annotated[float, between("Deriva del piso", "Storey drift", 0, 100, units.SIZE)]
StoreyHeight = Annotated[float, between("Altura del piso", "Storey height", 1, 30, units.LENGTH)]
SteelArea = Annotated[float, positive("Área de acero", "Steel area", 5000, units.SECTION_AREA)]
_LENGTH = positive("Largo", "Length", 40, units.LENGTH)

_UNUSUAL_STIFFNESS = Text(
    "el conjunto es {ratio:.2g} veces más rígido que el marco; lo usual es de 2 a 4",
    "the assembly is {ratio:.2g} times as stiff as the frame; 2 to 4 is usual",
)
_BEYOND_TESTS = Text(
    "la deformación del núcleo, {strain:.3g}, pasa de la ensayada: ω y β no son válidos",
    "the core strain, {strain:.3g}, is above the tested one: ω and β do not hold",
)


@cell_function(
    "DV_PLATES",
    Text("Rigidez y resistencia de un disipador TADAS o ADAS", "A TADAS or ADAS plate damper"),
    Source(Text("Curvatura uniforme", "Uniform curvature"), MECHANICS),
    {
        "K": one("Rigidez", "Stiffness", units.STIFFNESS),
        "Vy": one("Fuerza de primera fluencia", "Force at first yield", units.FORCE),
        "Vp": one("Fuerza plástica", "Plastic force", units.FORCE),
        "Dp": one("Desplazamiento de fluencia, Vp/K", "Yield displacement, Vp/K", units.SIZE),
    },
)
def plate_damper(
    shape: Shape,
    plates: Annotated[int, kinds.PLATES],
    height: Height,
    width: Annotated[float, kinds.WIDTH],
    thickness: Thickness,
    fy: Fy,
    es: Modulus = STEEL_MODULUS,
) -> dict[str, float]:
    plate = Plate(shape, height, width, thickness, fy, es)
    plate.warn_of_stiffness()
    return {
        "K": plates * plate.stiffness,
        "Vy": plates * plate.first_yield_force,
        "Vp": plates * plate.plastic_force,
        "Dp": plate.yield_displacement,
    }


@cell_function(
    "DV_PLATE_STRAIN",
    Text("Revisa la deformación unitaria de las placas", "Checks the strain of the plates"),
    yielding.PLATE_STRAIN,
    check_values(),
)
def plate_strain(
    shape: Shape,
    height: Height,
    thickness: Thickness,
    deformation: Annotated[
        float, between("Deformación del dispositivo", "Device deformation", 0, 100, units.SIZE)
    ],
    limit: Annotated[float, kinds.STRAIN_LIMIT] = yielding.DESIGN_STRAIN,
) -> Check:
    return yielding.strain_check(shape, height, thickness, deformation, limit)


@cell_function(
    "DV_DAMPER_ON_CHEVRON",
    Text(
        "Disipador en serie con su contraviento en V invertida",
        "A damper in series with its chevron",
    ),
    Source("Kb = 2·E·A·cos²θ/L; Ka = 1/(1/Kb + 1/Kdev)", MECHANICS),
    {
        "Kb": one("Rigidez del contraviento", "Stiffness of the chevron", units.STIFFNESS),
        "Ka": one("Rigidez del conjunto", "Stiffness of the assembly", units.STIFFNESS),
        "brace_ratio": one("Kb / Kdev", "Kb / Kdev"),
        "frame_ratio": one("Ka / rigidez del marco", "Ka / the frame's stiffness"),
        "yield_drift": one("Deriva a la fluencia", "Storey drift at yield", units.SIZE),
        "deformation": one("Deformación del dispositivo", "Device deformation", units.SIZE),
        "ductility": one("Ductilidad del dispositivo", "Device ductility"),
        "brace_force": one(
            "Fuerza de diseño por diagonal", "Design force of a diagonal", units.FORCE
        ),
    },
)
def damper_on_chevron(
    device_stiffness: Annotated[float, stiffness("Rigidez del dispositivo", "Device stiffness")],
    plastic_force: Annotated[float, force("Fuerza plástica, Vp", "Plastic force, Vp")],
    brace_area: SteelArea,
    span: Annotated[float, between("Luz del vano", "Span of the bay", 1, 40, units.LENGTH)],
    height: StoreyHeight,
    drift: Drift,
    overstrength: Annotated[float, kinds.OVERSTRENGTH] = yielding.OVERSTRENGTH,
    frame_stiffness: Annotated[
        float | None, stiffness("Rigidez del piso sin disipador", "Storey stiffness without it")
    ] = None,
    es: Modulus = STEEL_MODULUS,
) -> dict[str, float | None]:
    chevron = Chevron(span, height)
    brace = chevron.stiffness(brace_area, es)
    assembly = yielding.in_series(device_stiffness, brace)
    deformation = drift - min(assembly * drift, plastic_force) / brace
    ratio = assembly / frame_stiffness if frame_stiffness else None
    if ratio and not _USUAL_STIFFNESS_RATIOS[0] <= ratio <= _USUAL_STIFFNESS_RATIOS[1]:
        warn(_UNUSUAL_STIFFNESS.format(ratio=ratio))
    return {
        "Kb": brace,
        "Ka": assembly,
        "brace_ratio": brace / device_stiffness,
        "frame_ratio": ratio,
        "yield_drift": plastic_force / assembly,
        "deformation": deformation,
        "ductility": deformation * device_stiffness / plastic_force,
        "brace_force": chevron.diagonal_force(overstrength * plastic_force),
    }


@cell_function(
    "DV_BRB",
    Text("Contraviento restringido al pandeo", "A buckling-restrained brace"),
    Source(BRB_RULES.clause, UNCONFIRMED),
    {
        "Pysc": one("Fluencia del núcleo", "Yield force of the core", units.FORCE),
        "design_strength": one("Resistencia de diseño", "Design strength", units.FORCE),
        "K": one("Rigidez axial", "Axial stiffness", units.STIFFNESS),
        "elongation": one("Alargamiento esperado", "Expected elongation", units.SIZE),
        "strain": one("Deformación del núcleo", "Core strain"),
        "T": one("Tracción ajustada", "Adjusted tension", units.FORCE),
        "C": one("Compresión ajustada", "Adjusted compression", units.FORCE),
        "unbalance": one(
            "Desbalance vertical en V", "Vertical unbalance of a chevron", units.FORCE
        ),
        "casing_load": one(
            "Carga de Euler mínima de la funda", "Casing's least Euler load", units.FORCE
        ),
    },
)
def restrained_brace(
    core_area: SteelArea,
    fy: Fy,
    core_length: Annotated[float, positive("Largo que fluye", "Yield length", 40, units.LENGTH)],
    run: Annotated[float, positive("Proyección horizontal", "Horizontal run", 40, units.LENGTH)],
    height: StoreyHeight,
    drift: Annotated[float, between("Deriva de diseño", "Design storey drift", 0, 100, units.SIZE)],
    omega: Annotated[float, between("Endurecimiento ω, de ensayos", "Hardening ω, tested", 1, 3)],
    beta: Annotated[float, between("Factor de compresión β", "Compression factor β", 1, 1.5)],
    ry: Annotated[
        float, between("Ry; 1 si fy es de probetas", "Ry; 1 if fy is of coupons", 1, 1.6)
    ],
    segments: Annotated[
        Sequence[Mapping[str, float]],
        Rows(
            Text("Largo y área de cada tramo elástico", "Length and area of each elastic part"),
            {"length": _LENGTH, "area": positive("Área", "Area", 5000, units.SECTION_AREA)},
        ),
    ] = (),
    *,
    tested_strain: Annotated[
        float | None, positive("Deformación ensayada", "Tested strain", 0.1, units.FRACTION)
    ] = None,
    phi: Annotated[
        float | None, between("Factor de resistencia", "Resistance factor", 0.5, 1)
    ] = None,
    expected_drift: Drift | None = None,
    es: Modulus = STEEL_MODULUS,
) -> dict[str, float]:
    if phi is None or expected_drift is None:
        BRB_RULES.flag()
    if expected_drift is None:
        expected_drift = max(_LEAST_DRIFT * height, _DRIFT_FACTOR * drift)
    angle, yield_force = math.atan2(height, run), fy * core_area
    elongation = expected_drift * math.cos(angle)
    if tested_strain and elongation > tested_strain * core_length:
        warn(_BEYOND_TESTS.format(strain=elongation / core_length))
    tension = omega * ry * yield_force
    return {
        "Pysc": yield_force,
        "design_strength": (phi or _PHI) * yield_force,
        "K": es / (core_length / core_area + sum(s["length"] / s["area"] for s in segments)),
        "elongation": elongation,
        "strain": elongation / core_length,
        "T": tension,
        "C": beta * tension,
        "unbalance": (beta - 1) * tension * math.sin(angle),
        "casing_load": max(_CASING_SAFETY * yield_force, beta * tension),
    }
