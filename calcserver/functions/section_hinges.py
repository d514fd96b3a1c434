"""SEC_ functions: the length, the capacity and the demand of a plastic hinge."""

from typing import Annotated

from calcserver.base import (
    MECHANICS,
    RESEARCH,
    Choice,
    Flag,
    InputError,
    Number,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    note,
    units,
)
from calcserver.base.common_arguments import Fc
from calcserver.design.concrete.arguments import (
    Ec,
    EffectiveDepth,
    moment,
    size,
)
from calcserver.functions.section_arguments import (
    all_given,
)
from calcserver.solver.sections import hinges

HingeLength = Annotated[
    float, size("Longitud de la rótula plástica", "Length of the plastic hinge", 1)
]

RECALLED_HINGE = Unconfirmed(
    "Baker; Corley",
    Text(
        "los coeficientes de Baker y las unidades de la fórmula de Corley",
        "Baker's coefficients and the units of Corley's formula",
    ),
)


@cell_function(
    "SEC_HINGE_LENGTH",
    Text("Longitud de una rótula plástica", "Length of a plastic hinge"),
    Source("Mattock; Sawyer; Corley; Baker", RESEARCH),
    Value(Text("Longitud de la rótula", "Hinge length"), units.SIZE),
)
def hinge_length(
    method: Annotated[
        str,
        Choice(
            Text("Autor; «d» da la altura útil", 'Author; "d" gives the effective depth'),
            ("d", *hinges.HINGE_LENGTHS, "Baker"),
        ),
    ],
    effective_depth: EffectiveDepth,
    shear_span: Annotated[
        float,
        Number(
            Text("Distancia al punto de inflexión, z", "Distance to contraflexure, z"),
            0.1,
            100,
            units.LENGTH,
        ),
    ],
    *,
    fc: Fc | None = None,
    axial_ratio: Annotated[
        float, Number(Text("Pu/P0, para Baker", "Pu/P0, for Baker"), 0, 1)
    ] = 0.0,
    cold_worked: Annotated[
        bool, Flag(Text("Acero trabajado en frío, para Baker", "Cold-worked steel, for Baker"))
    ] = False,
    neutral_depth: Annotated[
        float,
        size(
            "Eje neutro último, para Baker confinado",
            "Ultimate neutral axis, for confined Baker",
            1,
        ),
    ]
    | None = None,
) -> float:
    if method in ("Baker", "Corley"):
        RECALLED_HINGE.flag()
    if method == "d":
        return effective_depth
    if method != "Baker":
        return hinges.HINGE_LENGTHS[method](effective_depth, shear_span)
    _, strength = all_given(method=method, fc=fc)
    if not 11.7 <= strength / units.MPA <= 35.2:
        note(
            Text(
                "k3 se tomó del extremo más cercano de 11.7 a 35.2 MPa",
                "k3 was taken at the nearer end of 11.7 to 35.2 MPa",
            )
        )
    return hinges.baker_length(
        effective_depth, shear_span, strength, axial_ratio, neutral_depth, cold_worked=cold_worked
    )


Curvature = Annotated[
    float, Number(Text("Curvatura", "Curvature"), 0, 10, units.CURVATURE, above=True)
]


@cell_function(
    "SEC_PLASTIC_ROTATION",
    Text("Capacidad de rotación plástica de una rótula", "Plastic rotation capacity of a hinge"),
    Source("θp = (φu − φy)·Lp", MECHANICS),
    Value(Text("Rotación plástica", "Plastic rotation"), units.ROTATION),
)
def plastic_rotation(
    yield_curvature: Curvature, ultimate_curvature: Curvature, hinge_length: HingeLength
) -> float:
    if ultimate_curvature < yield_curvature:
        raise InputError(
            Text(
                "ultimate_curvature no puede ser menor que yield_curvature",
                "ultimate_curvature cannot be less than yield_curvature",
            )
        )
    return (ultimate_curvature - yield_curvature) * hinge_length


@cell_function(
    "SEC_LOCAL_DUCTILITY",
    Text(
        "Demanda de ductilidad de curvatura de una rótula", "Curvature ductility demand of a hinge"
    ),
    Source("μ = 1 + (|θp|/Lp) / (My/EI)", MECHANICS),
    Value(Text("Ductilidad; 1 si no fluye", "Ductility; 1 if it does not yield")),
)
def local_ductility(
    rotation: Annotated[
        float, Number(Text("Rotación plástica", "Plastic rotation"), -0.5, 0.5, units.ROTATION)
    ],
    hinge_length: HingeLength,
    yield_moment: Annotated[float, moment("Momento de fluencia", "Yield moment", 1e-3)],
    ec: Ec,
    inertia: Annotated[
        float,
        Number(
            Text("Inercia del modelo", "Inertia of the model"), 100, 1e13, units.SECTION_INERTIA
        ),
    ],
) -> float:
    return 1 + abs(rotation) / hinge_length * ec * inertia / yield_moment
