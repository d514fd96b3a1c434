"""Rectangular walls, in cells."""

from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    Check,
    InputError,
    Number,
    Text,
    Value,
    check_values,
    governing,
    note,
    units,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete.arguments import (
    Axial,
    ClearLength,
    Cover,
    Displacement,
    LongitudinalBars,
    Moment,
    Shear,
    SteelArea,
    Thickness,
    WallHeight,
    WallLength,
    size,
)
from calcserver.design.concrete.bars import Spaced, SpacedKind
from calcserver.design.concrete.functions.family import Code, cite, member_function
from calcserver.design.concrete.loads import load_rows
from calcserver.design.concrete.members import Grades, WallSection, WallSetting, WallSteel
from calcserver.design.concrete.results import Reinforced, warn_of_tension
from calcserver.design.concrete.walls import WallCheck, limiting_depth

Curtains = Annotated[
    Spaced,
    SpacedKind(Text("Mallas: número, barra y separación", "Curtains: number, bar and spacing")),
]
NeutralDepth = Annotated[
    float, size("Profundidad del eje neutro, c", "Neutral-axis depth, c", 1, 10000)
]

_NO_BOUNDARY_RULE = Text(
    "la norma no pide elementos de borde para ese nivel de ductilidad",
    "the standard asks for no boundary elements at that level of ductility",
)


@member_function(
    "WALL_SHEAR",
    Text("Resistencia a cortante de un muro en su plano", "In-plane shear strength of a wall"),
    {
        "VR": Value(
            Text("Resistencia de diseño, con su tope", "Design strength, within its cap"),
            units.FORCE,
        ),
        "Vn": Value(
            Text("Resistencia nominal, sin el tope", "Nominal strength, before the cap"),
            units.FORCE,
        ),
        "Vc": Value(
            Text("Aporte nominal del concreto", "Nominal share of the concrete"), units.FORCE
        ),
        "Vn_max": Value(
            Text("Tope de la resistencia nominal", "Cap on the nominal strength"), units.FORCE
        ),
        "rho_h": Value(
            Text(
                "Cuantía horizontal que pide el cortante dado",
                "Horizontal ratio that the given shear needs",
            )
        ),
    },
)
def wall_shear(
    code: Code,
    length: WallLength,
    thickness: Thickness,
    height: WallHeight,
    fc: Fc,
    fy: Fy,
    horizontal_ratio: Annotated[
        float, Number(Text("Cuantía horizontal", "Horizontal steel ratio"), 0, 0.05, units.FRACTION)
    ],
    axial_load: Axial = 0.0,
    edge_area: Annotated[
        float,
        SteelArea(
            Text("Acero de un borde, si influye en Vc", "Steel of one edge, where Vc depends on it")
        ),
    ] = 0.0,
    shear: Shear | None = None,
) -> dict[str, float | None]:
    factors, wall = code.wall, WallSection(length, thickness, Grades(fc, fy, fy), 0.0)
    concrete = float(
        code.wall_concrete_shear(wall, height / length, np.array([axial_load]), edge_area)[0]
    )
    warn_of_tension(code, wall, height / length, axial_load)
    per_ratio = code.shear_fy(wall.grades) * wall.web_area
    nominal, most = (
        concrete + horizontal_ratio * per_ratio,
        factors.most_shear * code.shear_root(fc) * wall.web_area,
    )
    cite(code, "wall.shear", *["wall.shear_limit"] * (nominal > most))
    needed = None
    if shear is not None and abs(shear) <= factors.phi_shear * most:
        needed = max((abs(shear) / factors.phi_shear - concrete) / per_ratio, factors.least_ratio)
    return {
        "VR": factors.phi_shear * min(nominal, most),
        "Vn": nominal,
        "Vc": concrete,
        "Vn_max": most,
        "rho_h": needed,
    }


@member_function(
    "WALL_BOUNDARY",
    Text(
        "Necesidad y largo de un elemento de borde, por desplazamiento",
        "Need and length of a boundary element, by displacement",
    ),
    {
        "needed": Value(Text("Si se requiere", "Whether one is needed")),
        "c_limit": Value(
            Text("Eje neutro desde el que se requiere", "Neutral axis from which one is needed"),
            units.SIZE,
        ),
        "length": Value(Text("Largo por confinar", "Length to confine"), units.SIZE),
    },
)
def wall_boundary(
    code: Code,
    length: WallLength,
    thickness: Thickness,
    height: WallHeight,
    displacement: Displacement,
    neutral_depth: NeutralDepth,
) -> dict[str, Any]:
    if code.wall.boundary is None:
        raise InputError(_NO_BOUNDARY_RULE)
    cite(code, "wall.boundary", "wall.boundary_length")
    drift = code.boundary_drift(WallSetting(height, displacement), code.wall.boundary.least_drift)
    limit = limiting_depth(length, drift or 0.0)
    needed = neutral_depth >= limit
    confined = code.boundary_length(length, thickness, neutral_depth, limit)
    return {"needed": needed, "c_limit": limit, "length": confined if needed else 0.0}


@member_function(
    "WALL",
    Text(
        "Revisa la sección crítica de un muro y da la verificación que rige",
        "Checks a wall's critical section and gives the governing check",
    ),
    {"check": Value(Text("Verificación que rige", "Governing check"))}
    | {key: value for key, value in check_values().items() if key not in ("demand", "limit")}
    | {
        "flexure": Value(Text("Utilización en flexocompresión", "Utilisation in bending")),
        "c": Value(Text("Eje neutro", "Neutral axis"), units.SIZE),
    },
)
def wall(
    code: Code,
    length: WallLength,
    thickness: Thickness,
    height: WallHeight,
    clear_height: ClearLength,
    cover: Cover,
    edge_bars: LongitudinalBars,
    edge_length: Annotated[float, size("Largo de cada borde", "Length of each edge", 10)],
    vertical: Curtains,
    horizontal: Curtains,
    fc: Fc,
    fy: Fy,
    axial_load: Axial,
    moment: Moment,
    shear: Shear,
    displacement: Displacement | None = None,
    hoops: Annotated[Spaced, SpacedKind(Text("Estribos de los bordes", "Hoops of the edges"))]
    | None = None,
) -> dict[str, Any]:
    member = WallCheck(
        WallSection(length, thickness, Grades(fc, fy, fy), cover),
        WallSteel(edge_bars, edge_length, vertical, horizontal, hoops),
        load_rows("", clear_height, axial=axial_load, moment=moment, shear=shear),
        code,
        WallSetting(height, displacement),
    )
    worst: Check = governing(Reinforced(member, "", designed=False).checks)
    if worst.reason:
        note(worst.reason)
    return {
        "check": worst.title,
        "ratio": None if worst.ratio == np.inf else worst.ratio,
        "verdict": worst.verdict,
        "clause": worst.source.cited(),
        "flexure": member.flexure().ratio,
        "c": member.neutral_depth(1),
    }
