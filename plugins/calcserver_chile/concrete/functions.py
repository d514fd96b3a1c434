"""CL_RC_ functions for concrete members, and the curvature demand of DS60."""

from typing import Annotated

from calcserver.base import (
    SECONDARY,
    STANDARD,
    InputError,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    note,
    units,
    verdict_of,
)
from calcserver.design.concrete.arguments import Displacement, WallHeight, WallLength, length
from calcserver.design.concrete.functions import member_functions
from calcserver.design.concrete.functions.walls import NeutralDepth
from calcserver.design.concrete.walls import curvature_demand
from calcserver_chile.concrete.ds60_2011 import EDGE_STRAIN, SLENDER_FROM
from calcserver_chile.concrete.rules import MEMBER_RULES

FUNCTIONS = member_functions(MEMBER_RULES, Source("NCh430, DS60, ACI 318-08", SECONDARY))

HingeLength = Annotated[
    float, length("Largo de la rótula; vacío da lw/2", "Hinge length; blank gives lw/2", 50)
]

_NOT_SLENDER = Text(
    "la cláusula rige para Ht/lw ≥ 3; este muro no está obligado a cumplirla",
    "the clause applies for Ht/lw ≥ 3; this wall need not meet it",
)
_USUAL_YIELD_DISPLACEMENT = Text(
    "δe = (11/40)·φe·Ht², según la práctica; la norma pide justificarlo",
    "δe = (11/40)·φe·Ht², as in practice; the standard asks for it to be justified",
)
_HINGE = Text(
    "hinge_length no puede pasar de la mitad del largo del muro ni de su altura",
    "hinge_length cannot exceed half the wall's length, nor its height",
)
_NEEDS_YIELD = Text(
    "hinge_length y yield_displacement solo sirven junto con yield_curvature",
    "hinge_length and yield_displacement are of use only with yield_curvature",
)


def _with_elastic_part(
    height: float, displacement: float, curvature: float, elastic: float | None, hinge: float
) -> float:
    """Equation 21-7b. A wall that does not yield bends in proportion."""
    if elastic is None:
        note(_USUAL_YIELD_DISPLACEMENT)
        elastic = 11 / 40 * curvature * height**2
    if displacement < elastic:
        return curvature * displacement / elastic
    return curvature + (displacement - elastic) / (hinge * (height - hinge / 2))


@cell_function(
    "CL_DS60_CURVATURE",
    Text(
        "Demanda de curvatura de un muro y deformación de su borde",
        "A wall's curvature demand and the strain of its edge",
    ),
    Source("DS60 21.9.5.4", STANDARD),
    {
        "phi_u": Value(Text("Demanda de curvatura", "Curvature demand"), units.CURVATURE),
        "c_max": Value(
            Text("Mayor eje neutro admisible", "Deepest neutral axis allowed"), units.SIZE
        ),
        "strain": Value(Text("Deformación del borde, φu·c", "Strain of the edge, φu·c")),
        "verdict": Value(Text("Resultado", "Verdict")),
    },
)
def curvature(
    length: WallLength,
    height: WallHeight,
    displacement: Displacement,
    neutral_depth: NeutralDepth,
    yield_curvature: Annotated[
        float,
        Number(
            Text("φe, para usar 21-7b en lugar de 21-7a", "φe, to use 21-7b in place of 21-7a"),
            0,
            0.05,
            units.CURVATURE,
            above=True,
        ),
    ]
    | None = None,
    yield_displacement: Displacement | None = None,
    hinge_length: HingeLength | None = None,
) -> dict[str, object]:
    if height < SLENDER_FROM * length:
        note(_NOT_SLENDER)
    if yield_curvature is not None:
        hinge = hinge_length or length / 2
        if hinge > min(length / 2, height) * (1 + 1e-9):
            raise InputError(_HINGE)
        demand = _with_elastic_part(
            height, displacement, yield_curvature, yield_displacement, hinge
        )
    elif hinge_length is not None or yield_displacement is not None:
        raise InputError(_NEEDS_YIELD)
    else:
        demand = curvature_demand(length, height, displacement)
    strain = demand * neutral_depth
    return {
        "phi_u": demand,
        "c_max": EDGE_STRAIN / demand if demand else None,
        "strain": strain,
        "verdict": verdict_of(strain / EDGE_STRAIN),
    }
