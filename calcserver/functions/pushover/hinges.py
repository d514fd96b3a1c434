"""PO_ functions of plastic hinges, by FEMA 356's tables."""

import math
from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    SECONDARY,
    Choice,
    Flag,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    units,
    utilisation,
    warn,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.assessment import hinge_tables as tables
from calcserver.design.assessment import options
from calcserver.design.assessment.hinge_tables import HingeRules
from calcserver.functions.pushover.arguments import Level
from calcserver.solver.sections.strength import STEEL_MODULUS, balanced_ratio, nominal_materials

_BACKBONE = Source("FEMA 356 §6.4.1.2", SECONDARY)
_MOST_SHEAR_WALL_LOAD = 0.15
_GENEROUS_ABOVE = 0.05


def _size(help: Text) -> Number:
    return Number(help, 5, 3000, units.SIZE)


def _steel(help: Text) -> Number:
    return Number(help, 0, 1e4, units.SECTION_AREA)


def _rotation(help: Text) -> Number:
    return Number(help, 0, 0.2, units.ROTATION)


_A = Text("Rotación plástica al perder resistencia", "Plastic rotation at strength loss")
_B = Text("Rotación plástica última", "Ultimate plastic rotation")
_C = Text("Fracción residual de la resistencia", "Residual share of the strength")

Width = Annotated[float, _size(Text("Ancho del alma, o espesor", "Web width, or thickness"))]
Depth = Annotated[
    float, _size(Text("Altura útil, o largo del muro", "Effective depth, or the wall's length"))
]
Component = Annotated[
    Label, Choice(Text("Componente", "Component"), (tables.PRIMARY, tables.SECONDARY_COMPONENT))
]


def _rules(dimension: units.Dimension, a: Text, b: Text) -> dict[str, Value]:
    limits = {str(level): Value(level.text, dimension) for level in options.LEVELS}
    return {"a": Value(a, dimension), "b": Value(b, dimension), "c": Value(_C), **limits}


@cell_function(
    "PO_SHEAR_INDEX",
    Text("V / (bw·d·√f'c) en psi, como lo piden las tablas", "V / (bw·d·√f'c) in the tables' psi"),
    tables.ALL_TABLES,
    Value(Text("Índice de corte", "Shear index")),
)
def shear_index(
    shear: Annotated[float, Number(Text("Corte", "Shear"), -1e5, 1e5, units.FORCE)],
    width: Width,
    effective_depth: Depth,
    fc: Fc,
) -> float:
    return tables.shear_index(shear, width * effective_depth, fc)


@cell_function(
    "PO_STEEL_INDEX",
    Text("(ρ − ρ') / ρbal de una viga", "(ρ − ρ') / ρbal of a beam"),
    tables.SOURCES[tables.BEAM],
    Value(Text("Índice de acero", "Steel index")),
)
def steel_index(
    width: Width,
    effective_depth: Depth,
    steel_area: Annotated[float, _steel(Text("Acero en tracción", "Steel in tension"))],
    compression_area: Annotated[float, _steel(Text("Acero en compresión", "Steel in compression"))],
    fc: Fc,
    fy: Fy,
    es: Annotated[
        float, Number(Text("Módulo del acero", "Steel modulus"), 1.5e6, 2.3e6, units.STRESS)
    ] = STEEL_MODULUS,
) -> float:
    balanced = balanced_ratio(nominal_materials(fc, fy, es))
    return (steel_area - compression_area) / (width * effective_depth * balanced)


@cell_function(
    "PO_AXIAL_INDEX",
    Text(
        "P / (Ag·f'c) de una columna; en un muro, P incluye (As − As')·fy",
        "P / (Ag·f'c) of a column; in a wall, P includes (As − As')·fy",
    ),
    tables.ALL_TABLES,
    Value(Text("Índice axial", "Axial index")),
)
def axial_index(
    axial_load: Annotated[
        float, Number(Text("Compresión positiva", "Compression positive"), -1e5, 1e5, units.FORCE)
    ],
    width: Width,
    depth: Annotated[float, _size(Text("Altura total, o largo", "Whole depth, or length"))],
    fc: Fc,
) -> float:
    return axial_load / (width * depth * fc)


@cell_function(
    "PO_HINGE",
    Text("Parámetros y límites de una rótula", "A hinge's parameters and limits"),
    tables.ALL_TABLES,
    _rules(units.ROTATION, _A, _B),
)
def hinge(
    member: Annotated[Label, Choice(Text("Elemento", "Member"), tables.MEMBERS)],
    index: Annotated[float, Number(Text("Índice de acero o axial", "Steel or axial index"), -3, 3)],
    shear_index: Annotated[float, Number(Text("Índice de corte, psi", "Shear index, psi"), 0, 50)],
    conforming: Annotated[
        bool,
        Flag(
            Text(
                "Estribos conformes, o borde confinado; en corte y traslape, a d/2 o menos",
                "Conforming hoops, or a confined edge; for shear and splices, hoops within d/2",
            )
        ),
    ],
    component: Component = tables.PRIMARY,
    condition: Annotated[
        Label, Choice(Text("Lo que gobierna", "What governs"), tables.CONDITIONS)
    ] = tables.FLEXURE,
) -> HingeRules:
    rules = tables.hinge_rules(
        member, condition, index, shear_index, conforming=conforming, component=component
    )
    if not rules.a:
        warn(
            Text(
                "la tabla no da capacidad dúctil: la acción se revisa por fuerza",
                "the table gives no ductile capacity: the action is force-controlled",
            )
        )
    return rules


@cell_function(
    "PO_SHEAR_WALL",
    Text("Derivas totales de un muro que falla por corte", "Total drifts of a shear-governed wall"),
    tables.SHEAR_WALL_SOURCE,
    _rules(
        units.FRACTION,
        Text("Deriva al perder resistencia", "Drift at strength loss"),
        Text("Deriva última", "Ultimate drift"),
    ),
)
def shear_wall(
    axial_index: Annotated[
        float,
        Number(
            Text(
                "P / (Ag·f'c); con más de 0.15 el muro se revisa por fuerza",
                "P / (Ag·f'c); above 0.15 the wall is force-controlled",
            ),
            -1,
            _MOST_SHEAR_WALL_LOAD,
        ),
    ],
    component: Component = tables.PRIMARY,
) -> HingeRules:
    if axial_index > _GENEROUS_ABOVE:
        warn(
            Text(
                "con esta carga axial ASCE 41 es más estricta: la resistencia termina en 0.01",
                "under this axial load ASCE 41 is stricter: the strength ends at 0.01",
            )
        )
    return tables.shear_wall_rules(component)


@cell_function(
    "PO_BACKBONE",
    Text("Puntos A a E de la envolvente de una rótula", "Points A to E of a hinge's backbone"),
    _BACKBONE,
    {
        "rotation": Value(Text("Rotación plástica", "Plastic rotation"), units.ROTATION, many=True),
        "moment": Value(Text("Momento", "Moment"), units.MOMENT, many=True),
    },
)
def backbone(
    yield_moment: Annotated[
        float, Number(Text("Momento de fluencia", "Yield moment"), 0, 1e6, units.MOMENT, above=True)
    ],
    a: Annotated[float, _rotation(_A)],
    b: Annotated[float, _rotation(_B)],
    c: Annotated[float, Number(_C, 0, 1, units.FRACTION)],
    peak: Annotated[float, options.PEAK],
) -> dict[str, Any]:
    if b < a:
        raise InputError(Text("b no puede ser menor que a", "b cannot be less than a"))
    return {
        "rotation": np.array([0, 0, a, a, b]),
        "moment": yield_moment * np.array([0, 1, peak, c, c]),
    }


@cell_function(
    "PO_HINGE_STATE",
    Text("Estado de una rótula", "State of a hinge"),
    _BACKBONE,
    {
        "state": Value(Text("Estado", "State")),
        "ratio": Value(Text("Rotación / límite del nivel", "Rotation / the level's limit")),
    },
)
def hinge_state(
    rotation: Annotated[
        float, Number(Text("Rotación plástica", "Plastic rotation"), -1, 1, units.ROTATION)
    ],
    io: Annotated[float, _rotation(options.IO.text)],
    ls: Annotated[float, _rotation(options.LS.text)],
    cp: Annotated[float, _rotation(options.CP.text)],
    level: Level = options.LS,
) -> dict[str, Any]:
    if not io <= ls <= cp:
        raise InputError(Text("se requiere io ≤ ls ≤ cp", "io ≤ ls ≤ cp is required"))
    limits = np.array([io, ls, cp])
    ratio = utilisation(abs(rotation), limits[options.LEVELS.index(level)])
    return {
        "state": tables.STATES[int(tables.states_of(np.array(rotation), limits))],
        "ratio": ratio if math.isfinite(ratio) else None,
    }
